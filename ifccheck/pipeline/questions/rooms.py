"""Asks whether a room is heated, where that was taken from its name or its walls and changes a verdict."""

from collections.abc import Iterator, Sequence

from ifccheck.core.checks import Case
from ifccheck.core.envelope import RoomReading
from ifccheck.core.results import Finding, Status
from ifccheck.mapping.choices import choice_label
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.rooms import Room
from ifccheck.pipeline.questions.topics import Offer, Topic
from ifccheck.pipeline.questions.trials import Trials, worst
from ifccheck.pipeline.surveying import Survey

# Each costs a survey of the whole envelope, so only the largest are asked about.
_MOST_ROOMS = 3


def room_topics(survey: Survey, findings: Sequence[Finding], trials: Trials) -> Iterator[Topic]:
    """Yields a topic for the rooms of each name. Its elements are those whose verdicts the other climate changes."""
    checks = [check.id for check in trials.checks if check.on is BuildUp]
    by_name: dict[tuple[str, str], list[RoomReading]] = {}
    for room in survey.envelope.rooms if checks else ():
        if room.assumed and room.space:
            by_name.setdefault((room.name, room.climate), []).append(room)
    known = {(finding.subject, finding.check): finding.status for finding in findings}
    before = survey.cases_by_element
    (spec,) = Room.specs("climate")
    largest = sorted(by_name, key=lambda key: (-sum(room.volume for room in by_name[key]), key))
    for name, climate in largest[:_MOST_ROOMS]:
        select = {"class": ["IfcSpace"], "guid": sorted(room.space for room in by_name[name, climate])}
        topic = Topic("room", spec, "element", {name}, climate, select=select)
        values = climate, "UNHEATED" if climate == "HEATED" else "HEATED"
        as_read, other = topic.offers = [Offer(choice_label(spec, value), value) for value in values]
        after = trials.surveyed([(topic, other)], ["envelope"]).cases_by_element
        changed: dict[str, list[tuple[Status | None, Status | None]]] = {}
        for guid in sorted(before.keys() | after.keys()):
            old, new = before.get(guid, {}), after.get(guid, {})
            if _readings(old) != _readings(new):
                changed[guid] = [
                    (
                        worst(known.get((subject, check)) for subject in old),
                        worst(trials.verdict_on(case, check) for case in new.values()),
                    )
                    for check in checks
                ]
        # Where an element merely starts or ceases to be judged and passes, nothing hangs on the answer.
        turning = [n for n in range(len(checks)) if any(_differ(*found[n]) for found in changed.values())]
        for guid, found in changed.items():
            if any(_differ(*found[n]) for n in turning):
                for side, offer in enumerate((as_read, other)):
                    offer.elements[guid] = worst(found[n][side] for n in turning) or Status.OUT_OF_SCOPE
                topic.more_subjects += before.get(guid, {})
        topic.more_checks = [checks[n] for n in turning]
        if turning:
            yield topic


def _readings(cases: dict[str, Case]) -> set[object]:
    build_ups = (case for case in cases.values() if isinstance(case.data, BuildUp))
    return {(case.kind, case.identity, tuple(case.layers)) for case in build_ups}


def _differ(first: Status | None, second: Status | None) -> bool:
    return (first or Status.PASS) != (second or Status.PASS)
