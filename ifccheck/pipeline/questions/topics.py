"""Gathers the inputs that incomplete findings ask for into topics: one for each input of a material, type or site."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ifccheck.core.bounds import Bound
from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Inputs, InputSpec, Origin, Unusable, rounded
from ifccheck.core.messages import Text
from ifccheck.core.questions import QuestionKind
from ifccheck.core.results import Finding, MissingInput, Status
from ifccheck.core.structure import records_in
from ifccheck.mapping.project import Project
from ifccheck.pipeline.questions.materials import IDENTITY_SPEC, candidates
from ifccheck.pipeline.questions.selecting import Selecting
from ifccheck.pipeline.surveying import Survey

# A subject's id and a check's.
Pair = tuple[str, str]
# What people want to know first of a panel, a sheet and a tank.
MAIN_CHECKS = ("din18516/bending", "din18807/bending", "din4119/shell-stress")


@dataclass(frozen=True)
class Need:
    """One finding's want of one input. `rank` is its place among the finding's wants, which start with what decides."""

    finding: Finding
    record: Inputs
    spec: InputSpec
    rank: int

    @property
    def entry(self) -> Given | Unusable | None:
        return self.record.entries.get(self.spec.field)


@dataclass
class Offer:
    """An option in no language but for its `value`, which is what the project file would say.

    Once it is tried, it has a verdict for each subject and check, and the worst for each element. Where the model was
    read anew for it, `outcome` is what became of the largest subject, and it `is_dead_end` if the model belies it.
    """

    label: Any
    value: Any
    bound: Bound | None = None
    verdicts: dict[Pair, Status | None] = field(default_factory=dict)
    elements: dict[str, Status] = field(default_factory=dict)
    outcome: Case | None = None
    is_dead_end: bool = False


@dataclass(eq=False)
class Topic:
    """A question in the making. `names` say whose input it is, and `holders` are the elements that take the answer."""

    kind: QuestionKind
    spec: InputSpec
    on: str
    names: set[str]
    variant: Any = None
    material: str | None = None
    # Whether its material is also asked for by name.
    is_vague: bool = False
    holders: set[str] = field(default_factory=set)
    needs: dict[Pair, Need] = field(default_factory=dict)
    select: dict[str, list[str]] = field(default_factory=dict)
    offers: list[Offer] = field(default_factory=list)
    # The bound that the question names, and the option that affirms it.
    bound: Text | None = None
    yes: Offer | None = None
    # The findings that its bound decides, alone or with further ones, if that is the likeliest answer.
    decided: list[Pair] = field(default_factory=list)
    # The subjects and checks of a question that no finding asks.
    more_subjects: list[str] = field(default_factory=list)
    more_checks: list[str] = field(default_factory=list)

    @property
    def id(self) -> str:
        key = self.spec.key, min(self.names, default=""), self.variant
        return f"q-{hashlib.sha256(ascii(key).encode()).hexdigest()[:12]}"

    @property
    def subjects(self) -> list[str]:
        return list(dict.fromkeys([*(subject for subject, _ in self.needs), *self.more_subjects]))

    @property
    def checks(self) -> list[str]:
        return sorted({check for _, check in self.needs} | set(self.more_checks))

    @property
    def first(self) -> Need:
        return next(iter(self.needs.values()))


def gather(survey: Survey, findings: Sequence[Finding], project: Project, selecting: Selecting) -> list[Topic]:
    """Each topic's needs start with the subject that has most elements."""

    def size(pair: Pair) -> tuple[int, Pair]:
        return -len(survey.cases[pair[0]].elements), pair

    known: dict[tuple[str, Any], list[Topic]] = {}
    for finding in sorted(findings, key=lambda finding: size((finding.subject, finding.check))):
        case = survey.cases[finding.subject]
        for need in _needs(finding, case) if finding.status == Status.INCOMPLETE and not case.defect else ():
            for topic in _topics(need, case, project, selecting):
                _merge(known.setdefault((topic.spec.key, topic.variant), []), topic)
    topics = [topic for alike in known.values() for topic in alike]
    for topic in topics:
        topic.needs = {pair: topic.needs[pair] for pair in sorted(topic.needs, key=size)}
    return topics


def _needs(finding: Finding, case: Case) -> Iterator[Need]:
    def matching(records: Sequence[Inputs], missing: MissingInput) -> list[tuple[Inputs, InputSpec]]:
        owned = (record for record in records if (record.owner, record.on) == (missing.owner, missing.on))
        return [(record, spec) for record in owned for spec in record.specs() if spec.key == missing.name]

    for rank, missing in enumerate(finding.missing_inputs):
        for record, spec in (matching(case.records, missing) or matching(records_in(case.data), missing))[:1]:
            yield Need(finding, record, spec, rank)


def _topics(need: Need, case: Case, project: Project, selecting: Selecting) -> Iterator[Topic]:
    record, spec, entry = need.record, need.spec, need.entry
    needs, kind = {(need.finding.subject, need.finding.check): need}, _kind(need)
    if record.on == "site":
        yield Topic(kind, spec, "site", {""}, needs=needs)
    elif record.on == "material" and record.owner in selecting.materials:
        name = project.name_of(record.owner)
        is_guessed = entry is None or (entry.origin == Origin.CATALOGUE if isinstance(entry, Given) else entry.blank)
        is_vague = is_guessed and bool(candidates(record, [case]))
        if is_vague:
            yield Topic("material", IDENTITY_SPEC, "material", {record.owner}, material=name, needs=dict(needs))
        # What the material is answers its kind and its capillarity, and is easier to say.
        if not (is_vague and kind == "choice"):
            yield Topic(kind, spec, "material", {record.owner}, material=name, is_vague=is_vague, needs=needs)
    else:
        holders = selecting.holders(record, case)
        witnesses = (entry, *entry.rivals) if kind == "witness" and isinstance(entry, Given) else ()
        variant = tuple(rounded(witness.value) for witness in witnesses) or None
        yield Topic(kind, spec, "element", selecting.names(holders), variant, holders=set(holders), needs=needs)


def _kind(need: Need) -> QuestionKind:
    spec = need.spec
    if isinstance(need.entry, Given) and need.entry.rivals:
        return "witness"
    if not spec.is_list and (spec.type is bool or spec.choices):
        return "choice"
    return "proof" if spec.pset.endswith("_Proofs") and spec.type is str else "value"


def _merge(alike: list[Topic], new: Topic) -> None:
    """Topics on one input become one where they share a material or a type."""
    for other in [other for other in alike if other.names & new.names]:
        alike.remove(other)
        other.names |= new.names
        other.holders |= new.holders
        other.needs |= {pair: need for pair, need in new.needs.items() if pair not in other.needs}
        new = other
    alike.append(new)
