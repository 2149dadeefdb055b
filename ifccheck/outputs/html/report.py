"""Fills the report's templates.

The first findings stand in the page as plain HTML. The others are rendered alike but packed, and the script unpacks
them when they are wanted, so that the page opens at once however many there are.
"""

import base64
import gzip
import json
import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any, BinaryIO

from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS, Measure
from ifccheck.core.results import Finding, InputValue, Issue, IssueState, Results, Skipped, Status, Subject, Value
from ifccheck.outputs.html import gaps, svg
from ifccheck.outputs.html.page import counted, encoded, environment
from ifccheck.outputs.html.symbols import Typesetter, symbol
from ifccheck.outputs.job import Job

FINDINGS_AT_ONCE = 100


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    templates = environment(results.language)
    report = _Report(results, job)
    context = {"results": results, "report": report, "typeset": report.typeset, "symbol": symbol}
    one_finding = templates.get_template("finding.html").make_module(context).finding  # type: ignore[attr-defined]
    findings = results.findings
    batches = (
        [one_finding(finding) for finding in findings[start : start + FINDINGS_AT_ONCE]]
        for start in range(0, len(findings), FINDINGS_AT_ONCE)
    )
    first = next(batches, [])
    index = report.index | {"batch": FINDINGS_AT_ONCE, "packs": [_packed(batch) for batch in batches]}
    page = templates.get_template("report.html").render(context, first=first, index=index)
    stream.write(encoded(page))


def anchor(finding: Finding) -> str:
    """Stays the same from one export to the next, as the subject's id does."""
    return re.sub(r"[^A-Za-z0-9-]", "-", f"{finding.check}-{finding.subject}")


def _packed(batch: Sequence[str]) -> str:
    data = json.dumps([encoded(html).decode() for html in batch], ensure_ascii=False).encode()
    return base64.b64encode(gzip.compress(data, compresslevel=4, mtime=0)).decode()


class _Report:
    """What the templates ask for beyond the results themselves."""

    anchor = staticmethod(anchor)

    def __init__(self, results: Results, job: Job) -> None:
        self._results = results
        self._job = job
        self._findings = {(finding.check, finding.subject): finding for finding in results.findings}
        self._issues = results.issues_by_finding()
        self.subject_numbers = {subject.id: number for number, subject in enumerate(results.subjects)}
        guids = dict.fromkeys(guid for subject in results.subjects for guid in subject.elements)
        self._elements = {guid: job.opened.model.by_guid(guid) for guid in guids}
        self.names = {guid: element.name if element else "" for guid, element in self._elements.items()}
        self.typeset = Typesetter(self._model_words())

    def _model_words(self) -> set[str]:
        words = set(self.names.values())
        for subject in self._results.subjects:
            words.update([subject.name], (layer.name for layer in subject.layers), (v.owner for v in subject.inputs))
            words.update(value.value for value in subject.inputs if isinstance(value.value, str))
        return words | {entry.owner for finding in self._results.findings for entry in finding.missing_inputs}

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

    @cached_property
    def needed(self) -> list[gaps.Holder]:
        model = self._job.opened.model
        return gaps.needed_data(self._results, lambda guid: model.type_name(e) if (e := self._elements[guid]) else "")

    @cached_property
    def beyond_scope(self) -> list[gaps.Gap]:
        return gaps.beyond_scope(self._results)

    @property
    def index(self) -> dict[str, Any]:
        """What the script filters and searches. The skipped elements follow the subjects."""
        results = self._results
        groups = [(s.name, s.storeys, s.elements, [self.names[g] for g in s.elements]) for s in results.subjects]
        groups += [("", [], skipped.elements, skipped.names) for skipped in results.skipped]
        layers = [" ".join(layer.name for layer in subject.layers) for subject in results.subjects]
        findings = [
            (anchor(f), f.status, f.norm, issue.state if issue else "", self.subject_numbers[f.subject], f.title)
            for f in results.findings
            for issue in [self.issue_of(f)]
        ]
        return {"findings": findings, "groups": groups, "layers": layers}

    def whereabouts(self, subject: Subject) -> str:
        """Tells apart the subjects that bear one type's name."""
        count = len(subject.elements)
        name = self.names[subject.elements[0]] if count == 1 else ""
        if not name or name == subject.name:
            name = counted("elements", count, self._results.language)
        storeys = ", ".join(subject.storeys[:2] + ["…"] * (len(subject.storeys) > 2))
        return f"{name} · {storeys}" if storeys else name

    def names_of(self, skipped: Skipped) -> dict[str, str]:
        return dict(zip(skipped.elements, skipped.names, strict=True))

    def issue_of(self, finding: Finding) -> Issue | None:
        return self._issues.get((finding.check, finding.subject))

    def finding_of(self, issue: Issue) -> Finding | None:
        return self._findings.get((issue.check, issue.subject or ""))

    def picture(self, finding: Finding) -> str | None:
        """Only of a failure, and only if its elements have a shape to show."""
        if finding.status != Status.FAIL:
            return None
        elements = self._results.subject_of(finding).elements
        if not any((e := self._elements[guid]) and self._job.opened.geometry.whole_mesh(e) for guid in elements):
            return None
        return "data:image/png;base64," + base64.b64encode(self._job.scenes.pictures.view(elements).png).decode()

    def figures(self, finding: Finding) -> list[svg.Figure]:
        drawn = (svg.figure(drawing, self._results.language, self.typeset) for drawing in finding.drawings)
        return [figure for figure in drawn if figure]

    def inputs(self, finding: Finding) -> dict[str, list[InputValue]]:
        """By owner, in the order of the subject's own list, which follows the layers."""
        read = set(finding.inputs)
        owners: dict[str, list[InputValue]] = {"": []}
        for value in self._results.subject_of(finding).inputs:
            if value.id in read:
                owners.setdefault(value.owner, []).append(value)
        return {owner: values for owner, values in owners.items() if values}

    def typical_and_range(self, step: Value) -> tuple[str, str]:
        if step.min is None or step.max is None or step.min == step.max:
            return step.text, ""
        language = self._results.language
        span = Text("core.range", low=step.min / step.quantity.factor, high=step.max / step.quantity.factor)
        return Measure(step.value, step.quantity).render(language), f"({span.render(language)})"

    def thickness(self, metres: float) -> str:
        return Measure(metres, THICKNESS, digits=4).render(self._results.language)
