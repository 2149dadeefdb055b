"""Fills the report's templates.

The first subjects stand in the page as plain HTML. The others are rendered alike but packed, and the script unpacks
them when they are wanted, so that the page opens at once however many there are.
"""

import base64
import gzip
import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, BinaryIO

from markupsafe import Markup

from ifccheck.core.results import Cause, Finding, Issue, IssueState, Results, Skipped, Status
from ifccheck.outputs import viewer
from ifccheck.outputs.html import gaps
from ifccheck.outputs.html.page import encoded, environment, static
from ifccheck.outputs.html.subject_pages import SUBJECT_STYLES, SubjectPages
from ifccheck.outputs.html.titles import title
from ifccheck.outputs.job import Job
from ifccheck.outputs.subjects import agenda, anchor

SUBJECTS_AT_ONCE = 50


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    report = _Report(results, job)
    pages, subjects = report.pages, list(report.pages.judged)
    batches = (
        [pages.html(subject) for subject in subjects[start : start + SUBJECTS_AT_ONCE]]
        for start in range(0, len(subjects), SUBJECTS_AT_ONCE)
    )
    first = next(batches, [])
    index = report.index | {"batch": SUBJECTS_AT_ONCE, "packs": list(map(_packed, batches)), "view": report.view}
    styles = [*map(static, (*SUBJECT_STYLES, "report.css")), Markup(viewer.style()), static("print.css")]
    script = Markup(viewer.script()) + static("report.js")
    context = {"results": results, "report": report, "pages": pages, "typeset": pages.typeset, "anchor": anchor}
    template = environment(results.language).get_template("report.html")
    stream.write(
        encoded(template.render(context, first=first, index=index, style=Markup().join(styles), script=script))
    )


def _packed(data: object) -> str:
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    return base64.b64encode(gzip.compress(text, compresslevel=4, mtime=0)).decode()


class _Report:
    """What the templates ask for beyond the results themselves."""

    def __init__(self, results: Results, job: Job) -> None:
        self._results = results
        self._job = job
        self._findings = {(finding.check, finding.subject): finding for finding in results.findings}
        guids = dict.fromkeys(guid for subject in results.subjects for guid in subject.elements)
        self._elements = {guid: job.opened.model.by_guid(guid) for guid in guids}
        self.pages = SubjectPages(results, {guid: e.name if e else "" for guid, e in self._elements.items()})
        self.title = title(results.model)
        self.causes = agenda(results)
        self.colourings = viewer.colourings(results)
        self.unasked, self.beyond_scope = gaps.unasked(results), gaps.beyond_scope(results)

    @cached_property
    def by_norm(self) -> dict[str, Counter[Status]]:
        counts: dict[str, Counter[Status]] = {}
        for finding in self._results.findings:
            counts.setdefault(finding.norm, Counter())[finding.status] += 1
        return dict(sorted(counts.items()))

    @cached_property
    def storeys(self) -> list[str]:
        def natural(name: str) -> list[str]:
            return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", name.casefold())]

        return sorted({storey for subject in self._results.subjects for storey in subject.storeys}, key=natural)

    @cached_property
    def issues_by_state(self) -> dict[IssueState, list[Issue]]:
        groups = {state: [issue for issue in self._results.issues if issue.state == state] for state in IssueState}
        return {state: issues for state, issues in groups.items() if issues}

    @property
    def index(self) -> dict[str, Any]:
        """What the script filters, searches and lights up. The skipped elements follow the subjects."""
        pages = self.pages
        subjects = [each.subject for each in pages.judged.values()]
        groups = [(s.name, s.storeys, s.elements, [pages.names[g] for g in s.elements]) for s in subjects]
        groups += [("", [], skipped.elements, skipped.names) for skipped in self._results.skipped]
        listed = [
            (each.anchor, " ".join(layer.name for layer in each.subject.layers), list(map(self._row, each.findings)))
            for each in pages.judged.values()
        ]
        return {"subjects": listed, "groups": groups}

    def _row(self, finding: Finding) -> tuple[str, ...]:
        issue = self.pages.issue_of(finding)
        return anchor(finding), finding.status, finding.norm, issue.state if issue else "", finding.title

    @property
    def view(self) -> dict[str, Any]:
        """All that the 3D view needs."""
        results = self._results
        return {
            "scene": viewer.embedded(viewer.scene(results, self._job.opened)),
            "results": _packed({"colourings": self.colourings, "descriptions": viewer.descriptions(results)}),
            "words": viewer.words(results.language),
        }

    def groups(self, subjects: Iterable[str]) -> str:
        """The subjects' numbers in the index, by which the script lights up their elements."""
        return " ".join(str(self.pages.numbers[s]) for s in dict.fromkeys(subjects) if s in self.pages.numbers)

    def names_of(self, skipped: Skipped) -> dict[str, str]:
        return dict(zip(skipped.elements, skipped.names, strict=True))

    def finding_of(self, issue: Issue) -> Finding | None:
        return self._findings.get((issue.check, issue.subject or ""))

    def picture(self, cause: Cause) -> str | None:
        """Only if its elements have a shape to show."""
        geometry = self._job.opened.geometry
        has_shape = any((e := self._elements[guid]) and geometry.whole_mesh(e) for guid in cause.elements)
        return self._picture(cause.elements) if has_shape else None

    @property
    def whole_picture(self) -> str | None:
        """Stands in for the 3D view where no failure brings a picture."""
        return None if self.causes else self._picture([])

    def _picture(self, guids: Sequence[str]) -> str | None:
        view = self._job.scenes.pictures.view(guids)
        return "data:image/png;base64," + base64.b64encode(view.png).decode() if view.camera else None
