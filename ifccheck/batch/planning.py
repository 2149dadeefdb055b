"""One task for each model or building."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ifccheck.batch.buildings import Building
from ifccheck.batch.discovery import Found, output_names
from ifccheck.batch.summary import read_summary
from ifccheck.batch.tasks import Settings, Task
from ifccheck.outputs.job import previous_bcf


def plan(
    found: Found,
    buildings: Mapping[Path, Building],
    output: Path,
    settings: Settings,
    previous: Path | None,
    timeout: float,
    *,
    skip_unchanged: bool,
    verbose: bool = False,
) -> list[Task]:
    alone = len(found.models) + len(found.problems) == 1 and not found.has_folders
    recorded = skip_unchanged or not alone
    tasks = []
    for model, name in output_names(found.models, in_batch=recorded).items():
        task = Task(model, name, output, settings, None, timeout, alone, recorded, verbose=verbose)
        if building := buildings.get(model):
            own = replace(settings, project=settings.project or building.project)
            task = replace(task, model=model.with_suffix(""), members=building.files, settings=own)
        tasks.append(task)
    earlier = read_summary(output) if skip_unchanged else {}
    stems = Counter(model.stem.casefold() for model in found.models)
    planned = []
    for model, task in zip(found.models, _kept_apart(tasks), strict=True):
        # BCFs may come back in the folders that we wrote them to, or all in one.
        names = [task.name, model.stem] if stems[model.stem.casefold()] == 1 else [task.name]
        bcf = previous and next(filter(None, (previous_bcf(previous, option) for option in names)), previous)
        planned.append(replace(task, previous=bcf, earlier=earlier.get(task.name)))
    return planned


def _kept_apart(tasks: list[Task]) -> list[Task]:
    """Gives a building a folder of its own if one of its checked files would have the name of another's."""

    def checked_files(task: Task) -> list[str]:
        return [str(file).casefold() for file in replace(task, settings=Settings(("ifc",))).targets]

    uses = Counter(file for task in tasks for file in checked_files(task))
    return [
        replace(task, name=f"{task.name}/{task.model.name}")
        if task.members and any(uses[file] > 1 for file in checked_files(task))
        else task
        for task in tasks
    ]
