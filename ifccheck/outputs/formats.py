"""The output formats. Each has a module with `write(results, job, stream)`, imported only when it is asked for."""

import importlib
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.core.errors import InputError
from ifccheck.core.files import whole_files
from ifccheck.core.messages import Text
from ifccheck.outputs.job import Job

if TYPE_CHECKING:
    from ifccheck.core.results import Results

# The ending of each format's file, and its module.
FORMATS = {
    "json": (".json", "json_results"),
    "ifc": (".checked.ifc", "checked_ifc"),
    "bcf": (".bcf", "bcf"),
    "html": (".html", "html"),
    "xlsx": (".xlsx", "xlsx"),
    "junit": (".junit.xml", "junit"),
}
DEFAULT_FORMATS = ("json", "ifc", "bcf", "html")
_WITHOUT_MODEL = {"json", "junit"}


def targets_of(output: str, folder: Path, stem: str, members: Sequence[str] = ()) -> list[Path]:
    """The files of one format. A building has a checked IFC for each of its `members`, beside its other outputs."""
    ending = FORMATS[output][0]
    whole = folder / f"{stem}{ending}"
    return [whole.with_name(Path(name).stem + ending) for name in members] if output == "ifc" and members else [whole]


def write_outputs(results: "Results", job: Job, folder: Path, stem: str, formats: Sequence[str]) -> list[Path]:
    """No file is replaced before all have been written."""
    for name in formats:
        if name not in FORMATS:
            raise InputError(Text("mapping.not_a_choice", value=name, choices=", ".join(FORMATS)))
    opened, members = job.opened, [member.model.name for member in job.opened.members]
    models = [file.path for file in opened.files if file.path and file.path.exists()]
    with whole_files() as drafts:
        for name in dict.fromkeys(formats):
            sources = opened.files if name == "ifc" else (opened,)
            for source, target in zip(sources, targets_of(name, folder, stem, members), strict=True):
                if target.exists() and any(map(target.samefile, models)):
                    raise InputError(Text("outputs.would_overwrite", file=target))
                with drafts.open(target) as stream, nullcontext() if name in _WITHOUT_MODEL else source.unchanged():
                    writer = importlib.import_module(f"{__package__}.{FORMATS[name][1]}")
                    writer.write(results, replace(job, opened=source), stream)
    return drafts.targets
