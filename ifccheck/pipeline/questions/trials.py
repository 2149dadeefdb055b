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
from ifccheck.extract.materials import answered
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.answers import as_given, block
from ifccheck.mapping.project import Project
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.pipeline.causes import with_causes
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.questions.topics import Offer, Pair, Topic
from ifccheck.pipeline.surveying import Survey, survey_aside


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

    def verdict(self, pair: Pair, answers: Sequence[Answer]) -> Status | None:
        return self.verdict_on(self.survey.cases[pair[0]], pair[1], answers)

    def verdict_on(self, case: Case, check: str, answers: Sequence[Answer] = ()) -> Status | None:
        if not isinstance(case.data, REGISTER[check].on):
            return None
        if id(case) not in self._prints:
            self._prints[id(case)] = case, self._memory.print_of(case)
        said = tuple(
            (x.spec.key, json.dumps(x.value), x.material, x.instead and fingerprint(x.instead)) for x in answers
        )
        return self._memory.recall(
            (self._prints[id(case)][1], check, said, self.survey.is_shell),
            lambda: self._status(self._with(case, answers), check),
        )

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
            record = topic.first.record
            if record.holds_spans or not (record.shapes_cases or topic.spec.key in self.survey.shaping):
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

    def surveyed(self, answers: Iterable[tuple[Topic, Offer]], extractors: Collection[str]) -> Survey:
        """Reads the model as if the project file ended with these answers, but only for these extractors."""
        blocks = (block(topic.spec, offer.value, topic.material, topic.select) for topic, offer in answers)
        return survey_aside(self._opened, self._project.extended("\n".join(blocks)), extractors)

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
            answers = [Answer.to(topic, subject, offer.value)]
            found = {(subject, check): self.verdict((subject, check), answers) for check in topic.checks}
            offer.verdicts |= found
            for guid in self.survey.cases[subject].elements:
                offer.elements[guid] = worst([offer.elements.get(guid), *found.values()]) or Status.PASS

    def _try_on_model(self, topic: Topic, offer: Offer, survey: Survey) -> None:
        """An answer may regroup the elements, or make another kind of subject of them, which other checks judge."""
        for subject in topic.subjects:
            old = self.survey.cases[subject]
            for guid in old.elements:
                cases = survey.cases_by_element.get(guid, {})
                heirs = [cases[subject]] if subject in cases else list(cases.values())
                kin = [case for case in heirs if isinstance(case.data, type(old.data))]
                offer.outcome = offer.outcome or next(iter(kin), None)
                checks = topic.checks if kin else [check.id for check in self.checks]
                found = {check: worst(self.verdict_on(case, check) for case in kin or heirs) for check in checks}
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


def worst(statuses: Iterable[Status | None]) -> Status | None:
    return min(filter(None, statuses), key=lambda status: status.rank, default=None)
