"""What gets a topic, and what that says: a cause of failure or, on request, a missing input."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ifccheck.core.messages import Text, render
from ifccheck.core.results import Cause, Finding, MissingInput, Results, Subject
from ifccheck.outputs.bcf import viewpoint
from ifccheck.outputs.bcf.marks import MISSING, signed_guid
from ifccheck.outputs.bcf.xml import clean
from ifccheck.outputs.typesetting import Typesetter

_MOST_LINES = 40

# Checks, each with the elements on which a topic is about it.
Scope = dict[str, set[str]]


@dataclass(frozen=True)
class Concern:
    """For a missing input, `check` is "missing/<its name>" and there is no subject or cause.

    `undecided` holds further elements that the topic had, and that now neither pass nor fail.
    `related` is the GUID of the topic that holds the whole cause, if this one holds only a part.
    """

    guid: str
    check: str
    subject: str | None
    elements: list[str]
    scope: Scope
    title: str
    description: str
    priority: str
    labels: list[str]
    cause: str | None = None
    undecided: tuple[str, ...] = ()
    related: str | None = None

    @property
    def selection(self) -> list[str]:
        return [*self.elements, *self.undecided][: viewpoint.MOST_COMPONENTS]


def topic_guid(results: Results, finding: Finding) -> str:
    return signed_guid(finding.check, results.model.project, finding.subject)


def priority(utilisation: float | None) -> str:
    """A failure without a utilisation broke a rule outright."""
    if utilisation is None:
        return "High"
    return "Critical" if utilisation >= 2 else "High" if utilisation >= 1.2 else "Normal"


def cause_guid(results: Results, cause: Cause) -> str:
    """The GUID of a new topic on the cause: that of its leading finding."""
    check, subject = cause.diagnosis.lead
    return signed_guid(check, results.model.project, subject)


def scope_of(results: Results, findings: Iterable[Finding]) -> Scope:
    scope: Scope = {}
    for finding in findings:
        scope.setdefault(finding.check, set()).update(results.subject_of(finding).elements)
    return scope


def of_cause(results: Results, cause: Cause) -> Concern:
    check, subject = cause.diagnosis.lead
    findings = cause.findings
    return Concern(
        cause_guid(results, cause),
        check,
        subject,
        cause.elements,
        {check: set()} | scope_of(results, findings),
        clean(cause.title),
        _description(results, cause),
        "Low" if cause.is_question else priority(findings[0].utilisation),
        list(dict.fromkeys(map(_norm, findings))),
        cause.id,
    )


def of_part(results: Results, cause: Cause, findings: list[Finding], main_topic: str) -> Concern:
    """For a further topic on a cause. It stays with its own findings, and points to the topic that has them all."""
    first = findings[0]
    subjects = list({finding.subject: results.subject_of(finding) for finding in findings}.values())
    title = Text("causes.failed_check", check=first.title, norm=_norm(first), subject=subjects[0].name)
    is_single = all(finding.check == first.check for finding in findings)
    diagnosis = replace(
        cause.diagnosis,
        title=title.render(results.language) if is_single else cause.title,
        lead=(first.check, first.subject),
    )
    concern = of_cause(results, replace(cause, diagnosis=diagnosis, findings=findings, subjects=subjects))
    description = _joined([concern.description, Text("bcf.same_cause", title=cause.title)], results.language)
    return replace(concern, description=description, related=main_topic)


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
    check = f"{MISSING}/{''.join(name.split())}"
    return Concern(
        signed_guid(MISSING, results.model.project, name),
        check,
        None,
        elements,
        {check: set(elements)},
        _joined([Text("bcf.missing_title", label=needs[0][0].label, name=name)], results.language),
        _joined(lines, results.language),
        "Low",
        sorted({_norm(finding) for _, finding in needs}),
    )


def _description(results: Results, cause: Cause) -> str:
    """Its first line has the numbers of the worst finding."""
    findings, count, most = cause.findings, len(cause.elements), viewpoint.MOST_COMPONENTS
    build_ups = {_layers(subject) for subject in cause.subjects}
    storeys = sorted({storey for subject in cause.subjects for storey in subject.storeys})
    assumptions = list(dict.fromkeys(assumption for finding in findings for assumption in finding.assumptions))
    layers = [Text("bcf.layer", name=name, thickness=thickness * 1e3) for name, thickness in min(build_ups)]
    lines: list[Text | str | None] = [
        *(_verdicts(results, cause) if findings[1:] else _verdict(findings[0])),
        cause.fix if cause.is_question or not cause.fix else Text("bcf.fix", fix=cause.fix),
        Text("bcf.layers", layers=layers) if layers and len(build_ups) == 1 else None,
        Text("bcf.elements", count=count),
        Text("bcf.some_selected", limit=most) if count > most else None,
        Text("bcf.storeys", storeys=storeys) if storeys else None,
        Text("bcf.assumptions" if assumptions else "bcf.no_assumptions"),
        *_listed(assumptions),
    ]
    return Typesetter.of_cause(cause, results).plain(_joined(lines, results.language))


def _layers(subject: Subject) -> tuple[tuple[str, float], ...]:
    return tuple((layer.name, layer.thickness) for layer in subject.layers)


def _verdict(finding: Finding) -> list[Text | str]:
    broken = [c.text for c in finding.criteria if not c.met and c.text not in finding.message]
    return [finding.message, *broken, Text("bcf.clause", norm=finding.norm, clause=finding.clause)]


def _verdicts(results: Results, cause: Cause) -> list[Text | str]:
    lines = []
    for f in cause.findings:
        line = Text("bcf.finding", check=f.title, norm=f.norm, clause=f.clause, message=f.message)
        if cause.subjects[1:]:
            line = Text("bcf.on_subject", subject=results.subject_of(f).name, finding=line)
        lines.append(line.render(results.language))
    return [
        cause.findings[0].message,
        Text("bcf.findings", count=len(cause.findings)),
        *_listed(list(dict.fromkeys(lines))),
    ]


def _listed(lines: Sequence[str]) -> list[Text | str]:
    rest = [Text("bcf.missing_more", count=len(lines) - _MOST_LINES)] if lines[_MOST_LINES:] else []
    return [*(f"- {line}" for line in lines[:_MOST_LINES]), *rest]


def _joined(lines: Iterable[Text | str | None], language: str) -> str:
    return clean("\n".join(render(line, language) for line in lines if line))


def _norm(finding: Finding) -> str:
    return finding.norm.split(":")[0]
