"""The output formats. Each has a module with `write(results, job, stream)`, imported only when it is asked for."""

import importlib
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.core.errors import InputError
from ifccheck.core.files import whole_file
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


def write_outputs(results: "Results", job: Job, folder: Path, stem: str, formats: Sequence[str]) -> list[Path]:
    """No file is replaced before all have been written."""
    for name in formats:
        if name not in FORMATS:
            raise InputError(Text("mapping.not_a_choice", value=name, choices=", ".join(FORMATS)))
    targets = {name: folder / f"{stem}{FORMATS[name][0]}" for name in formats}
    with ExitStack() as drafts:
        for name, target in targets.items():
            if job.opened.path and target.exists() and target.samefile(job.opened.path):
                raise InputError(Text("outputs.would_overwrite", file=target))
            stream = drafts.enter_context(whole_file(target))
            importlib.import_module(f"{__package__}.{FORMATS[name][1]}").write(results, job, stream)
            stream.flush()
    return list(targets.values())
