"""Takes one model through the four steps of a check: `reading`, `surveying`, `judging`, and writing the `report`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ifccheck.ifc.opening import is_open_file
from ifccheck.pipeline.judging import judge
from ifccheck.pipeline.options import Options, StrPath
from ifccheck.pipeline.reading import read
from ifccheck.pipeline.report import Report
from ifccheck.pipeline.surveying import survey

__all__ = ["Report", "check"]


def check(
    model: Any,
    *,
    project: StrPath | None = None,
    materials: StrPath | None = None,
    lang: str | None = None,
    only: Iterable[str] = (),
    previous: StrPath | None = None,
    stem: str | None = None,
) -> Report:
    """Checks a model, given as a path or an open `ifcopenshell.file`. Raises `InputError` for unusable input.

    `previous` is the BCF that came back from the team, or a folder that holds it as `<stem>.bcf`.
    `stem` also names the outputs, and is by default that of the model's file.
    """
    path = None if is_open_file(model) else Path(model)
    options = Options.of(path, project, materials, lang, only, stem)
    opened, previous_round = read(path or model, Path(previous) if previous else None, options.stem)
    surveyed = survey(opened, options.project)
    results = judge(surveyed, options.language, options.checks)
    return Report.of(results, opened, options, previous_round)
