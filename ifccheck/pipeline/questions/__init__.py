"""Turns what the findings leave open into questions, each with its options and what these would give.

`topics` gathers what is asked once per material or type, and `selecting` picks its elements. `options` and `bounds`
find the answers on offer, `trials` tries them, `rooms` asks about the rooms, and `faces` and `wording` word it all.
"""

from collections import Counter
from collections.abc import Sequence

from ifccheck.core.quantities import FORCE, STRESS
from ifccheck.core.questions import Question
from ifccheck.core.results import Finding, Status
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.project import Project
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.questions.bounds import offer_bounds, tidy_bounds
from ifccheck.pipeline.questions.faces import describe_faces
from ifccheck.pipeline.questions.options import offer_choices
from ifccheck.pipeline.questions.rooms import room_topics
from ifccheck.pipeline.questions.selecting import Selecting
from ifccheck.pipeline.questions.topics import MAIN_CHECKS, Need, Pair, Topic, gather
from ifccheck.pipeline.questions.trials import Trials
from ifccheck.pipeline.questions.wording import worded
from ifccheck.pipeline.surveying import Survey

__all__ = ["ask"]

# Among questions that decide equally much, the easier one comes first.
_EASE = ("material", "choice", "witness", "bound", "value", "proof", "room")


def ask(
    opened: Opened,
    project: Project,
    survey: Survey,
    findings: Sequence[Finding],
    language: str,
    chosen: set[str] | None = None,
    memory: Memory | None = None,
) -> list[Question]:
    """Returns the questions on a survey's findings, first what decides most. `memory` saves work between calls."""
    selecting = Selecting(survey)
    trials = Trials(opened, project, survey, chosen, memory or Memory())
    topics = gather(survey, findings, project, selecting)
    for topic in topics:
        offer_choices(topic, survey, language)
    topics = offer_bounds(topics, trials, language)
    for topic in topics:
        topic.select = selecting.selector(topic.holders, topic.spec) if topic.on == "element" else {}
    trials.try_options(topics)
    asking = Counter(pair for topic in topics for pair in topic.needs)
    tidy_bounds(topics, trials, language)
    for topic in topics:
        describe_faces(topic)
        topic.offers.sort(key=lambda offer: offer.is_dead_end and topic.kind == "choice")
    topics += room_topics(survey, findings, trials)
    weights = {topic: _weight(topic, survey, asking) for topic in topics}
    # What a material is comes before any bound on it, since that is what people know.
    for named in (topic for topic in topics if topic.kind == "material"):
        weights[named] = max(weights[topic] for topic in topics if topic.material == named.material)
    # A proof made elsewhere brings no calculation nearer.
    topics.sort(key=lambda topic: (topic.kind == "proof", -weights[topic], _EASE.index(topic.kind), topic.id))
    return [worded(topic, survey, language) for topic in topics]


def _weight(topic: Topic, survey: Survey, asking: Counter[Pair]) -> float:
    """How many open verdicts on elements it decides. One that it only brings nearer counts in part."""

    def share(pair: Pair, need: Need) -> float:
        verdicts = [offer.verdicts.get(pair) for offer in topic.offers]
        decided = [verdict != Status.INCOMPLETE for verdict in verdicts]
        is_lacking = need.record.lacks(need.spec.field) and not need.record.holds_spans
        if topic.kind == "bound" and not topic.decided:
            return 0.25 / asking[pair]
        # An option that fails at once is no progress while the others still wait for further inputs.
        if any(decided) and not (is_lacking and set(verdicts) == {Status.INCOMPLETE, Status.FAIL}):
            return 1.0 if decided[0] else 0.75
        if not is_lacking:
            return (0.5 if topic.offers else 0.2) / asking[pair] / (1 + 0.1 * need.rank)
        # A finding needs all that it lacks, so those that lack least are finished first. A strength waits until it is
        # the last, when a bound can take its place.
        waits = need.spec.quantity in (STRESS, FORCE) and asking[pair] > 1
        ease = 1.0 if topic.offers else 0.2 if waits else 0.7
        return (4 if pair[1] in MAIN_CHECKS else 1) * ease / max(2, asking[pair] ** 2) / (1 + 0.1 * need.rank)

    return sum(len(survey.cases[pair[0]].elements) * share(pair, need) for pair, need in topic.needs.items())
