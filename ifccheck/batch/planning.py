"""One task for each model."""

from collections import Counter
from pathlib import Path

from ifccheck.batch.discovery import Found, output_names
from ifccheck.batch.summary import read_summary
from ifccheck.batch.tasks import Settings, Task
from ifccheck.outputs.job import previous_bcf


def plan(
    found: Found, output: Path, settings: Settings, previous: Path | None, timeout: float, *, skip_unchanged: bool
) -> list[Task]:
    alone = len(found.models) + len(found.problems) == 1 and not found.has_folders
    recorded = skip_unchanged or not alone
    earlier = read_summary(output) if skip_unchanged else {}
    stems = Counter(model.stem.casefold() for model in found.models)
    tasks = []
    for model, name in output_names(found.models, in_batch=recorded).items():
        # BCFs may come back in the folders that we wrote them to, or all in one.
        names = [name, model.stem] if stems[model.stem.casefold()] == 1 else [name]
        bcf = previous and next(filter(None, (previous_bcf(previous, option) for option in names)), previous)
        tasks.append(Task(model, name, output, settings, bcf, timeout, alone, recorded, earlier.get(name)))
    return tasks
