"""What the check left open, and no question asks about."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ifccheck.core.results import Finding, Results, Status
from ifccheck.outputs.typesetting import in_words


@dataclass
class Gap:
    """One reason for which findings have no verdict."""

    reason: str
    elements: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)


def unasked(results: Results) -> list[Gap]:
    """The incomplete findings that no answer would decide, such as those of a faulty body."""
    asked = {(check, subject) for q in results.questions for check in q.checks for subject in q.subjects}
    return _gaps(results, (f for f in results.with_status(Status.INCOMPLETE) if (f.check, f.subject) not in asked))


def beyond_scope(results: Results) -> list[Gap]:
    return _gaps(results, results.with_status(Status.OUT_OF_SCOPE))


def _gaps(results: Results, findings: Iterable[Finding]) -> list[Gap]:
    gaps: dict[tuple[str, str], Gap] = {}
    for finding in findings:
        gap = gaps.setdefault((finding.check, finding.message), Gap(in_words(finding)))
        gap.elements.update(results.subject_of(finding).elements)
        gap.findings.append(finding)
    return sorted(gaps.values(), key=lambda gap: -len(gap.elements))
