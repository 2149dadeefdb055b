"""What the check left open: the data still needed, and the cases that no method covers."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from ifccheck.core.results import Finding, MissingInput, Results, Status


@dataclass
class Gap:
    """One missing input, or with no `input` one other reason, and what waits for it."""

    input: MissingInput | None
    reason: str
    elements: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)


@dataclass
class Holder:
    """Where inputs are to be entered: `kind` is "material", "element" (a type of element) or "site"."""

    kind: str
    name: str
    gaps: list[Gap]

    @property
    def elements(self) -> set[str]:
        return {guid for gap in self.gaps for guid in gap.elements}


def needed_data(results: Results, type_of: Callable[[str], str]) -> list[Holder]:
    """Those that most elements wait for come first. Only incomplete findings count: a failure is decided."""
    holders: dict[tuple[str, str], dict[tuple[str, str], Gap]] = {}
    for finding in results.with_status(Status.INCOMPLETE):
        subject = results.subject_of(finding)
        types: dict[str, list[str]] = {}
        for guid in subject.elements:
            types.setdefault(type_of(guid) or subject.name, []).append(guid)
        for entry, reason in _lacks(finding):
            kind = entry.on if entry else "element"
            places = {entry.owner: subject.elements} if entry and kind != "element" else types
            for name, elements in places.items():
                gaps = holders.setdefault((kind, name), {})
                gap = gaps.setdefault((entry.name if entry else "", reason), Gap(entry, reason))
                gap.elements.update(elements)
                if not gap.findings or gap.findings[-1] is not finding:
                    gap.findings.append(finding)
    found = [Holder(*key, sorted(gaps.values(), key=_reach)) for key, gaps in holders.items()]
    return sorted(found, key=lambda holder: (-len(holder.elements), holder.name))


def beyond_scope(results: Results) -> list[Gap]:
    gaps: dict[tuple[str, str], Gap] = {}
    for finding in results.with_status(Status.OUT_OF_SCOPE):
        gap = gaps.setdefault((finding.check, finding.message), Gap(None, finding.message))
        gap.elements.update(results.subject_of(finding).elements)
        gap.findings.append(finding)
    return sorted(gaps.values(), key=_reach)


def _lacks(finding: Finding) -> Iterator[tuple[MissingInput | None, str]]:
    yield from ((entry, entry.reason) for entry in finding.missing_inputs)
    if not finding.missing_inputs:
        yield from ((None, reason) for reason in finding.missing or [finding.message])


def _reach(gap: Gap) -> int:
    return -len(gap.elements)
