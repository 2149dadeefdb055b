"""Tries answers: on a case's records where that is enough, and else on the model, read anew."""

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ifccheck.core import judging
from ifccheck.core.checks import REGISTER, Case
from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given, Inputs, InputSpec, Unusable
from ifccheck.core.results import Status
from ifccheck.core.structure import fingerprint, rebuilt
from ifccheck.core.watching import at_a_glance
from ifccheck.extract.materials import answered
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.answers import as_given, block
from ifccheck.mapping.project import Project
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.pipeline.causes import with_causes
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.questions.topics import Offer, Pair, Topic
from ifccheck.pipeline.surveying import Survey, survey_with


@dataclass(frozen=True)
class Answer:
    """A value as the project file would give it: for a material, or in place of nothing or of the entry `instead`."""

    spec: InputSpec
    value: Any
    material: str | None = None
    instead: Given | Unusable | None = None

    @classmethod
    def to(cls, topic: Topic, subject: str, value: Any) -> "Answer":
        need = next((need for pair, need in topic.needs.items() if pair[0] == subject), topic.first)
        return (
            cls(topic.spec, value, need.record.owner)
            if topic.material is not None
            else cls(topic.spec, value, None, need.entry)
        )


class Trials:
    """The verdicts that answers would give on one survey's subjects."""

    def __init__(
        self, opened: Opened, project: Project, survey: Survey, chosen: set[str] | None, memory: Memory
    ) -> None:
        self.survey = survey
        self._opened, self._project, self._memory = opened, project, memory
        self.checks = [check for check in REGISTER.values() if chosen is None or check.id in chosen]
        self._prints: dict[int, tuple[Case, str]] = {}
        self._answered = Memory()

    def verdict(self, pair: Pair, answers: Sequence[Answer], *, glance: bool = False) -> Status | None:
        """A `glance` is quick, but may give a verdict where a closer look leaves the finding open."""
        return self.verdict_on(self.survey.cases[pair[0]], pair[1], answers, glance=glance)

    def verdict_on(
        self, case: Case, check: str, answers: Sequence[Answer] = (), *, glance: bool = False
    ) -> Status | None:
        if not isinstance(case.data, REGISTER[check].on):
            return None
        if id(case) not in self._prints:
            self._prints[id(case)] = case, self._memory.print_of(case)
        said = tuple(
            (x.spec.key, json.dumps(x.value), x.material, x.instead and fingerprint(x.instead)) for x in answers
        )
        key = self._prints[id(case)][1], said, self.survey.is_shell

        def closely() -> Status | None:
            return self._status(self._answered.recall(key, lambda: self._with(case, answers)), check)

        def quickly() -> tuple[Status | None, bool]:
            with at_a_glance() as look:
                return closely(), look.is_rough

        status, is_rough = self._memory.recall((*key, check, "glance"), quickly)
        return self._memory.recall((*key, check), closely) if is_rough and not glance else status

    def _verdicts(self, case: Case, checks: Sequence[str], answers: Sequence[Answer] = ()) -> dict[str, Status | None]:
        """The worst of them is proven. Those that cannot be worse than it rest on a glance."""
        found = {check: self.verdict_on(case, check, answers, glance=True) for check in checks}
        proven: Status | None = None
        for check in sorted(checks, key=lambda check: (found[check] or Status.PASS).rank):
            if proven == Status.FAIL or (proven == Status.INCOMPLETE and found[check] != Status.FAIL):
                break
            found[check] = self.verdict_on(case, check, answers)
            proven = worst([proven, found[check]])
        return found

    def _status(self, case: Case, check: str) -> Status | None:
        status = judging.verdict(REGISTER[check], case)
        # A shell model's failures for want of insulation are left open, and only the whole finding tells those.
        if status == Status.FAIL and self.survey.is_shell and (found := judging.judge(REGISTER[check], case, "", "en")):
            return with_causes([found], {"": case}, "en", is_shell=True)[0].status
        return status

    def try_options(self, topics: Iterable[Topic]) -> None:
        """Fills in what each option gives. Questions on different elements share the surveys that they need."""
        rounds: list[tuple[set[str], list[Topic]]] = []
        for topic in (topic for topic in topics if topic.offers):
            topic.offers = [offer for offer in topic.offers if self._is_readable(topic, offer)]
            if not self._shapes_cases(topic):
                for offer in topic.offers:
                    self._try_on_records(topic, offer)
                continue
            elements = topic.holders | set(self._elements(topic))
            free = next((each for each in rounds if each[0].isdisjoint(elements)), None)
            if free is None:
                rounds.append(free := (set(), []))
            free[0].update(elements)
            free[1].append(topic)
        for _, together in rounds:
            for number in range(max(len(topic.offers) for topic in together)):
                tried = [(topic, topic.offers[number]) for topic in together if number < len(topic.offers)]
                asked = {self.survey.cases[subject].extractor for topic, _ in tried for subject in topic.subjects}
                survey = self.surveyed(tried, asked)
                for topic, offer in tried:
                    self._try_on_model(topic, offer, survey)

    def try_offer(self, topic: Topic, offer: Offer) -> None:
        """Fills in what one further option gives."""
        if self._shapes_cases(topic):
            asked = {self.survey.cases[subject].extractor for subject in topic.subjects}
            self._try_on_model(topic, offer, self.surveyed([(topic, offer)], asked))
        else:
            self._try_on_records(topic, offer)

    def _shapes_cases(self, topic: Topic) -> bool:
        record = topic.first.record
        return not record.holds_spans and (record.shapes_cases or topic.spec.key in self.survey.shaping)

    def surveyed(self, answers: Iterable[tuple[Topic, Offer]], extractors: Collection[str]) -> Survey:
        """Reads the model as if the project file ended with these answers, but only for these extractors."""
        blocks = (block(topic.spec, offer.value, topic.material, topic.select) for topic, offer in answers)
        return survey_with("\n".join(blocks), self.survey, self._opened, self._project, extractors)

    def _is_readable(self, topic: Topic, offer: Offer) -> bool:
        """What a witness shows may lie beyond what the project file takes."""
        try:
            as_given(topic.spec, offer.value, self._project)
        except InputError:
            return False
        return True

    def _elements(self, topic: Topic) -> Iterator[str]:
        return (guid for subject in topic.subjects for guid in self.survey.cases[subject].elements)

    def _try_on_records(self, topic: Topic, offer: Offer) -> None:
        for subject in topic.subjects:
            found = self._verdicts(self.survey.cases[subject], topic.checks, [Answer.to(topic, subject, offer.value)])
            offer.verdicts |= {(subject, check): status for check, status in found.items()}
            for guid in self.survey.cases[subject].elements:
                offer.elements[guid] = worst([offer.elements.get(guid), *found.values()]) or Status.PASS

    def _try_on_model(self, topic: Topic, offer: Offer, survey: Survey) -> None:
        """An answer may regroup the elements, or make another kind of subject of them, which other checks judge."""
        judged: dict[tuple[int, bool], dict[str, Status | None]] = {}
        for subject in topic.subjects:
            old = self.survey.cases[subject]
            for guid in old.elements:
                cases = survey.cases_by_element.get(guid, {})
                heirs = [cases[subject]] if subject in cases else list(cases.values())
                kin = [case for case in heirs if isinstance(case.data, type(old.data))]
                offer.outcome = offer.outcome or next(iter(kin), None)
                checks = topic.checks if kin else [check.id for check in self.checks]
                for case in (case for case in kin or heirs if (id(case), not kin) not in judged):
                    judged[id(case), not kin] = own_verdicts = self._verdicts(case, checks)
                    offer.is_dead_end = offer.is_dead_end or (not kin and _is_belied(case, own_verdicts))
                found = {check: worst(judged[id(case), not kin][check] for case in kin or heirs) for check in checks}
                status = worst(found.values()) or (Status.PASS if kin else Status.OUT_OF_SCOPE)
                offer.elements[guid] = worst([offer.elements.get(guid), status]) or status
                for check in topic.checks:
                    own = found[check] if kin else None
                    offer.verdicts[subject, check] = worst([offer.verdicts.get((subject, check)), own])

    def _with(self, case: Case, answers: Sequence[Answer]) -> Case:
        given = [(answer, as_given(answer.spec, answer.value, self._project)) for answer in answers]

        def change(record: Inputs) -> Inputs:
            entries: dict[str, Given] = {}
            for answer, entry in given:
                for spec in (spec for spec in record.specs() if spec.key == answer.spec.key):
                    is_meant = not record.has(spec.field) or record.entries[spec.field] == answer.instead
                    if record.owner == answer.material if answer.material is not None else is_meant:
                        spans = record.holds_spans and entry.bounds
                        entries[spec.field] = replace(entry, value=entry.bounds[0].span) if spans else entry
            if entries and isinstance(record, Material) and isinstance(case.data, BuildUp):
                return answered(record, entries)
            return record.replaced(**entries) if entries else record

        return rebuilt(case, change) if answers else case


def _is_belied(case: Case, verdicts: dict[str, Status | None]) -> bool:
    """Whether the model speaks against the kind of subject that an answer has made of it."""
    undecided = [REGISTER[check] for check, status in verdicts.items() if status == Status.INCOMPLETE]
    return bool(undecided) and judging.is_doubted(undecided[0], case)


def worst(statuses: Iterable[Status | None]) -> Status | None:
    return min(filter(None, statuses), key=lambda status: status.rank, default=None)
