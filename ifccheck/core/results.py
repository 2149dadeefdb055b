"""What a run found, as plain data in one language. The JSON is these classes, field by field."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import zip_longest
from typing import Any

from ifccheck.core.drawing import Drawing
from ifccheck.core.envelope import NOT_IN_JSON as NOT_IN_JSON
from ifccheck.core.envelope import Envelope
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Quantity
from ifccheck.core.questions import Question

FORMAT = 1


class Status(StrEnum):
    """Worst first."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    OUT_OF_SCOPE = "out_of_scope"
    PASS = "pass"

    @property
    def rank(self) -> int:
        return list(Status).index(self)


@dataclass(frozen=True)
class Value:
    """One step of a calculation. `reference` is its equation, table or clause."""

    value: float
    unit: str
    min: float | None
    max: float | None
    label: str
    reference: str
    text: str
    quantity: Quantity = field(metadata=NOT_IN_JSON)


@dataclass(frozen=True)
class Criterion:
    """One requirement. Rules that are simply met or not have no numbers."""

    label: str
    clause: str
    met: bool
    provided: float | None
    relation: str
    required: float | None
    unit: str
    utilisation: float | None
    provided_text: str
    required_text: str
    text: str
    quantity: Quantity = field(metadata=NOT_IN_JSON)


@dataclass(frozen=True)
class InputValue:
    """`name` is "PropertySet.Property"; `owner` the material or part that it belongs to, if any."""

    id: str
    name: str
    owner: str
    label: str
    value: Any
    unit: str
    min: float | None
    max: float | None
    text: str
    source: str
    where: str
    assumed: bool


@dataclass(frozen=True)
class MissingInput:
    """`on` is where it belongs: on the "element", its "material", or the "site" of the project file."""

    name: str
    owner: str
    on: str
    label: str
    unit: str
    reason: str
    text: str


@dataclass(frozen=True)
class LayerValue:
    """One of a layer's values, in SI. Where it is a range, `value` is the typical one."""

    value: float
    min: float | None
    max: float | None
    assumed: bool


@dataclass(frozen=True)
class Layer:
    """A value is None where the layer has none, or nothing is known of it. A tapered layer has `thinnest`."""

    name: str
    thickness: float
    conductivity: LayerValue | None = None
    resistance: LayerValue | None = None
    mu: LayerValue | None = None
    sd: LayerValue | None = None
    frame_share: LayerValue | None = None
    thinnest: float | None = None
    thickest: float | None = None


@dataclass(frozen=True)
class MeanU:
    """The mean U-value of the elements of one kind that have the same thing `beyond` them, weighted by their `area`.

    `area_unknown` is that of further such elements, whose U-value could not be worked out.
    """

    kind: str
    beyond: str
    area: float
    area_unknown: float
    value: float | None
    min: float | None
    max: float | None


@dataclass(frozen=True)
class Subject:
    id: str
    kind: str
    name: str
    elements: list[str]
    storeys: list[str]
    layers: list[Layer]
    inputs: list[InputValue]
    area: float | None = None  # m² of envelope


@dataclass(frozen=True)
class Diagnosis:
    """What the failures of one cause have in common.

    `lead` is the check and subject that the cause is named after; `kin` are the checks that only this change mends.
    """

    title: str
    fix: str | None
    is_question: bool
    lead: tuple[str, str]
    kin: tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    """One check's verdict on one subject. `inputs` holds the ids of the subject's inputs that it read.

    `leaning` is what typical values give for an incomplete finding, where they give a pass or a failure.
    """

    check: str
    subject: str
    title: str
    norm: str
    clause: str
    status: Status
    assumed: bool
    utilisation: float | None
    message: str
    message_key: str
    missing: list[str]
    missing_inputs: list[MissingInput]
    values: dict[str, Value]
    criteria: list[Criterion]
    inputs: list[str]
    assumptions: list[str]
    notes: list[str]
    fix: str | None
    drawings: list[Drawing] = field(metadata=NOT_IN_JSON)
    cause: str | None = None  # shared by the failures that one change mends
    diagnosis: Diagnosis | None = field(default=None, repr=False, metadata=NOT_IN_JSON)
    advice: Text | None = field(default=None, repr=False, compare=False, metadata=NOT_IN_JSON)  # `fix`, unworded
    leaning: Status | None = None


@dataclass(frozen=True)
class Skipped:
    elements: list[str]
    reason: str
    names: list[str]


class IssueState(StrEnum):
    NEW = "new"
    OPEN = "open"
    REOPENED = "reopened"
    FIXED = "fixed"
    ACCEPTED = "accepted"  # closed by a person while it still fails
    UNDECIDED = "undecided"  # failed before, and is now neither pass nor fail
    GONE = "gone"  # its elements are no longer in the model


@dataclass(frozen=True)
class Issue:
    """One of our BCF topics, held against the previous BCF. `comment` is a person's reason for accepting it."""

    guid: str
    state: IssueState
    title: str
    check: str
    subject: str | None
    comment: str = ""
    cause: str | None = None  # while it fails


@dataclass(frozen=True)
class Cause:
    """The failures that one change mends, worst first. `issues` are its topics, if there is a previous BCF."""

    id: str
    diagnosis: Diagnosis
    findings: list[Finding]
    subjects: list[Subject]
    issues: list[Issue]

    @property
    def title(self) -> str:
        return self.diagnosis.title

    @property
    def fix(self) -> str | None:
        return self.diagnosis.fix

    @property
    def is_question(self) -> bool:
        return self.diagnosis.is_question

    @property
    def elements(self) -> list[str]:
        """The subjects take turns, so that a selection that is cut short still shows each."""
        turns = zip_longest(*(subject.elements for subject in self.subjects))
        return list(dict.fromkeys(guid for turn in turns for guid in turn if guid is not None))

    @property
    def issue(self) -> Issue | None:
        """The topic that speaks for the cause. That is an accepted one only if all are."""
        return min(self.issues, key=lambda issue: issue.state == IssueState.ACCEPTED, default=None)


@dataclass(frozen=True)
class ModelInfo:
    """`header_name` and `header_date` are those of the IFC header.

    For a building in several files, `file` is the building's name and `files` describes each of them.
    """

    file: str
    schema: str
    project: str
    project_name: str
    header_name: str
    header_date: str
    files: list["ModelInfo"] = field(default_factory=list)


@dataclass
class Results:
    """Findings stand worst first. `warnings` concern the model as a whole. `issues` needs a previous BCF."""

    format: int
    version: str
    created: str
    language: str
    model: ModelInfo
    subjects: list[Subject]
    findings: list[Finding]
    skipped: list[Skipped]
    warnings: list[str]
    issues: list[Issue]
    envelope: Envelope = field(default_factory=Envelope, kw_only=True)
    questions: list[Question] = field(default_factory=list, kw_only=True)
    mean_u_values: list[MeanU] = field(default_factory=list, kw_only=True)

    @cached_property
    def _subjects_by_id(self) -> dict[str, Subject]:
        return {subject.id: subject for subject in self.subjects}

    def subject_of(self, finding: Finding) -> Subject:
        return self._subjects_by_id[finding.subject]

    def with_status(self, status: Status | str) -> list[Finding]:
        return [finding for finding in self.findings if finding.status == status]

    @property
    def causes(self) -> list[Cause]:
        """The failures by cause: faults of design, worst first, and then what is put as a question."""
        groups: dict[tuple[str, Diagnosis], list[Finding]] = {}
        for finding in self.with_status(Status.FAIL):
            assert finding.cause and finding.diagnosis, "judging gives each failure a cause"
            groups.setdefault((finding.cause, finding.diagnosis), []).append(finding)
        causes = []
        for (name, diagnosis), findings in groups.items():
            subjects = [self._subjects_by_id[subject] for subject in dict.fromkeys(f.subject for f in findings)]
            causes.append(Cause(name, diagnosis, findings, subjects, [i for i in self.issues if i.cause == name]))
        return sorted(causes, key=lambda cause: cause.is_question)

    def issues_by_finding(self) -> dict[tuple[str, str | None], Issue]:
        """The topic to show beside a finding, by its check and subject."""
        issues = {(issue.check, issue.subject): issue for issue in reversed(self.issues)}
        return issues | {(f.check, f.subject): c.issue for c in self.causes if c.issue for f in c.findings}

    @property
    def counts(self) -> dict[Status, int]:
        counted = Counter(finding.status for finding in self.findings)
        return {status: counted[status] for status in Status}


def severity(finding: Finding) -> tuple[int, bool, float]:
    """Sort key, worst first. A failure without a utilisation broke a rule outright, and leads.

    Of the incomplete findings, those that lean to fail come first.
    """
    unrated = float("inf") if finding.status == Status.FAIL else 0.0
    utilisation = unrated if finding.utilisation is None else finding.utilisation
    return finding.status.rank, finding.leaning != Status.FAIL, -utilisation
