"""The findings by subject, as the report, the 3D view and the workbook show them."""

import math
import re
from dataclasses import dataclass

from ifccheck.core.messages import Text, wordings
from ifccheck.core.quantities import AREA, Measure
from ifccheck.core.results import Cause, Criterion, Finding, InputValue, Results, Status, Subject, Value

_GIVES_U = "din4108-2/minimum-insulation"


@dataclass(frozen=True)
class Judged:
    """A subject with its findings, worst first."""

    subject: Subject
    findings: list[Finding]

    @property
    def status(self) -> Status:
        return self.findings[0].status

    @property
    def utilisation(self) -> float | None:
        """That of the worst finding, so that a pass never lends its number to an open subject."""
        return shown_utilisation(self.findings[0]) if self.status in (Status.FAIL, Status.PASS) else None

    @property
    def passes_in_part(self) -> bool:
        """Whether some checks pass, and the others are out of scope."""
        return {finding.status for finding in self.findings} == {Status.PASS, Status.OUT_OF_SCOPE}

    @property
    def anchor(self) -> str:
        return _safe(f"subject-{self.subject.id}")

    @property
    def u_value(self) -> Value | None:
        findings = sorted(self.findings, key=lambda finding: finding.check != _GIVES_U)
        return next((f.values["U"] for f in findings if "U" in f.values), None) if self.subject.layers else None

    @property
    def thickness(self) -> float:
        return sum(layer.thickness for layer in self.subject.layers)

    def greatest(self, name: str) -> Value | None:
        """The greatest value that any check gives for a step."""
        return max((f.values[name] for f in self.findings if name in f.values), key=lambda v: v.value, default=None)

    def input(self, name: str, owner: str | None = None) -> InputValue | None:
        return next((v for v in self.subject.inputs if v.name == name and owner in (None, v.owner)), None)

    def kind(self, language: str) -> str:
        """What it is, in a few words: "Wall to ground"."""
        beyond = self.input("DIN4108_Element.Beyond")
        return kind_of(self.subject.kind, beyond.value if beyond else "", language)


def by_subject(results: Results) -> list[Judged]:
    """Every subject with its findings. The one with the worst finding comes first."""
    judged: dict[str, Judged] = {}
    for finding in results.findings:
        judged.setdefault(finding.subject, Judged(results.subject_of(finding), [])).findings.append(finding)
    return list(judged.values())


def governing(finding: Finding) -> Criterion | None:
    return max(finding.criteria, key=lambda each: (not each.met, each.utilisation or 0.0), default=None)


def shown_utilisation(finding: Finding) -> float | None:
    """That of the numbers which prove a verdict, and stand beside it. The finding's own is from typical values."""
    proof = governing(finding)
    if proof and finding.status == (Status.PASS if proof.met else Status.FAIL) and finding.utilisation is not None:
        return finding.utilisation if proof.utilisation is None else proof.utilisation
    return finding.utilisation


def agenda(results: Results) -> list[Cause]:
    """The causes in the order of the utilisations that the pages show."""

    def worst(cause: Cause) -> float:
        return max(math.inf if shown is None else shown for shown in map(shown_utilisation, cause.findings))

    return sorted(results.causes, key=lambda cause: (cause.is_question, -worst(cause)))


def anchor(finding: Finding) -> str:
    """A finding's place in the report. It stays the same from one export to the next, as the subject's id does."""
    return _safe(f"{finding.check}-{finding.subject}")


def kind_of(kind: str, beyond: str, language: str) -> str:
    """A kind of subject in words, with what lies beyond it. A kind that has no words is left unsaid."""
    if f"kind_{kind}" not in wordings("report"):
        return ""
    name = Text(f"report.kind_{kind}")
    return (Text(f"report.beyond_{beyond}", kind=name) if f"beyond_{beyond}" in wordings("report") else name).render(
        language
    )


def area(square_metres: float, language: str) -> str:
    """An area to a tenth of a square metre at best. One that is not zero never reads so."""
    shown = max(round(square_metres, 1), 0.1) if square_metres > 0 else 0.0
    return Measure(shown, AREA).render(language).replace(" ", "\u00a0")


def _safe(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9-]", "-", name)
