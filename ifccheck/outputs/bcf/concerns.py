"""What gets a topic, and what that says: a failed finding or, on request, a missing input."""

from collections.abc import Iterable
from dataclasses import dataclass

from ifccheck.core.messages import Text, render
from ifccheck.core.results import Finding, MissingInput, Results, Status
from ifccheck.outputs.bcf.marks import signed_guid
from ifccheck.outputs.bcf.viewpoint import MOST_COMPONENTS
from ifccheck.outputs.bcf.xml import clean

MISSING = "missing"
_MOST_LINES = 40


@dataclass(frozen=True)
class Concern:
    """For a missing input, `check` is "missing/<its name>" and there is no subject.

    `undecided` holds elements that the topic had, and that now neither pass nor fail.
    """

    guid: str
    check: str
    subject: str | None
    elements: list[str]
    title: str
    description: str
    priority: str
    labels: list[str]
    undecided: tuple[str, ...] = ()


def topic_guid(results: Results, finding: Finding) -> str:
    return signed_guid(finding.check, results.model.project, finding.subject)


def priority(utilisation: float | None) -> str:
    """A failure without a utilisation broke a rule outright."""
    if utilisation is None:
        return "High"
    return "Critical" if utilisation >= 2 else "High" if utilisation >= 1.2 else "Normal"


def failures(results: Results) -> list[Concern]:
    concerns = []
    for finding in results.with_status(Status.FAIL):
        subject = results.subject_of(finding)
        title = Text("bcf.title", check=finding.title, subject=subject.name, norm=_norm(finding))
        concerns.append(
            Concern(
                topic_guid(results, finding),
                finding.check,
                subject.id,
                subject.elements,
                _joined([title], results.language),
                _description(results, finding),
                priority(finding.utilisation),
                [_norm(finding)],
            )
        )
    return concerns


def missing_inputs(results: Results) -> list[Concern]:
    """One for each property, with the materials or types that lack it."""
    lacking: dict[str, list[tuple[MissingInput, Finding]]] = {}
    for finding in results.findings:
        for missing in finding.missing_inputs:
            lacking.setdefault(missing.name, []).append((missing, finding))
    concerns = [_missing_input(results, name, needs) for name, needs in lacking.items()]
    return sorted(concerns, key=lambda concern: -len(concern.elements))


def _missing_input(results: Results, name: str, needs: list[tuple[MissingInput, Finding]]) -> Concern:
    places: dict[str, dict[str, None]] = {}
    for missing, finding in needs:
        subject = results.subject_of(finding)
        place = f"{subject.name}: {missing.text}" if missing.on == "element" else missing.text
        places.setdefault(place, {}).update(dict.fromkeys(subject.elements))
    elements = list({guid: None for guids in places.values() for guid in guids})
    ordered = sorted(places, key=lambda place: -len(places[place]))
    lines = [
        Text("bcf.missing_summary", name=name, count=len(elements)),
        *(Text("bcf.missing_place", place=place, count=len(places[place])) for place in ordered[:_MOST_LINES]),
        Text("bcf.missing_more", count=len(ordered) - _MOST_LINES) if ordered[_MOST_LINES:] else None,
        Text("bcf.missing_checks", checks=sorted({f"{finding.title} ({finding.norm})" for _, finding in needs})),
    ]
    return Concern(
        signed_guid(MISSING, results.model.project, name),
        f"{MISSING}/{''.join(name.split())}",
        None,
        elements,
        _joined([Text("bcf.missing_title", label=needs[0][0].label, name=name)], results.language),
        _joined(lines, results.language),
        "Low",
        sorted({_norm(finding) for _, finding in needs}),
    )


def _description(results: Results, finding: Finding) -> str:
    subject = results.subject_of(finding)
    broken = [
        criterion.text for criterion in finding.criteria if not criterion.met and criterion.text not in finding.message
    ]
    layers = [Text("bcf.layer", name=layer.name, thickness=layer.thickness * 1e3) for layer in subject.layers]
    lines: list[Text | str | None] = [
        finding.message,
        *broken,
        Text("bcf.clause", norm=finding.norm, clause=finding.clause),
        Text("bcf.fix", fix=finding.fix) if finding.fix else None,
        Text("bcf.layers", layers=layers) if layers else None,
        Text("bcf.elements", count=len(subject.elements)),
        Text("bcf.some_selected", limit=MOST_COMPONENTS) if len(subject.elements) > MOST_COMPONENTS else None,
        Text("bcf.storeys", storeys=subject.storeys) if subject.storeys else None,
        Text("bcf.assumptions" if finding.assumptions else "bcf.no_assumptions"),
        *(f"- {assumption}" for assumption in finding.assumptions),
    ]
    return _joined(lines, results.language)


def _joined(lines: Iterable[Text | str | None], language: str) -> str:
    return clean("\n".join(render(line, language) for line in lines if line))


def _norm(finding: Finding) -> str:
    return finding.norm.split(":")[0]
