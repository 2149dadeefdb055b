"""Takes one model through the four steps of a check: `reading`, `surveying`, `judging`, and writing the `report`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ifccheck.pipeline.judging import judge
from ifccheck.pipeline.options import Options, StrPath
from ifccheck.pipeline.progress import begin
from ifccheck.pipeline.reading import given_files, read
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
    library: StrPath | None = None,
) -> Report:
    """Checks a model, given as a path or an open `ifcopenshell.file`. Raises `InputError` for unusable input.

    A list of these is checked as one building.
    `previous` is the BCF that came back from the team, or a folder that holds it as `<stem>.bcf`.
    `stem` also names the outputs, and is by default that of the model's file, or "building" for a list.
    `library` is the office's material sheet, which counts beneath the project's own `materials`.
    """
    is_building = isinstance(model, list | tuple)
    files = given_files(model if is_building else [model])
    paths = [file for file in files if isinstance(file, Path)]
    options = Options.of(paths, project, materials, lang, only, stem or ("building" if is_building else None), library)
    begin("reading")
    opened, previous_round = read(files, Path(previous) if previous else None, options.stem, together=is_building)
    with opened.unchanged():
        begin("surveying")
        surveyed = survey(opened, options.project)
        begin("judging")
        results = judge(surveyed, options.language, options.checks)
        report = Report.of(results, opened, options, previous_round, surveyed)
        if len(paths) < len(files):
            _ = report.questions  # The caller may change an open file at any time.
        return report
