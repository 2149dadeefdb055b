"""The options of a question whose answers can be listed: materials, choices and witnesses."""

import re
from typing import Any

from ifccheck.core.bounds import Bound
from ifccheck.core.inputs import Given, InputSpec
from ifccheck.core.messages import Text, Wording
from ifccheck.core.quantities import Span, format_number
from ifccheck.core.showing import shown
from ifccheck.mapping.choices import choice_label
from ifccheck.pipeline.questions.materials import candidates
from ifccheck.pipeline.questions.topics import Offer, Topic
from ifccheck.pipeline.surveying import Survey

_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")


def offer_choices(topic: Topic, survey: Survey, language: str) -> None:
    """Gives the topic its options, likeliest first, unless it asks for a number or a text."""
    spec, need = topic.spec, topic.first
    if topic.kind == "material":
        entries = candidates(need.record, [survey.cases[subject] for subject in topic.subjects])
        topic.offers = [Offer(Wording(entry.label), entry.id) for entry in entries]
    elif topic.kind == "choice":
        values = dict.fromkeys((*spec.likeliest, *(spec.choices or (False, True))))
        topic.offers = [Offer(choice_label(spec, value), value) for value in values]
    elif topic.kind == "witness":
        assert isinstance(need.entry, Given)
        offers = [_witness(witness, spec, language) for witness in (need.entry, *need.entry.rivals)]
        topic.offers = [x for n, x in enumerate(offers) if all(x.value != other.value for other in offers[:n])]


def written(value: Any, spec: InputSpec, language: str) -> Any:
    """A value as people would type it into the project file, with its unit."""
    if isinstance(value, tuple):
        return [written(item, spec, language) for item in value]
    if isinstance(value, Span):
        value = Bound(value.low, value.high, value.low, value.high)
    if isinstance(value, Bound):
        return _bound(value, spec, language)
    if spec.type is not float:
        return round(value) if spec.type is int else value
    number = format_number(value / spec.quantity.factor, language, digits=6)
    return f"{number}{'0' if _LIKE_THOUSANDS.fullmatch(number) else ''} {spec.quantity.symbol}".strip()


def _bound(bound: Bound, spec: InputSpec, language: str) -> str:
    if bound.low == bound.high:
        return str(written(bound.low, spec, language))
    if (bound.lower, bound.upper) == (bound.low, bound.high):
        low, high = (written(end, spec, language) for end in (bound.low, bound.high))
        return Text("core.range", low=low, high=high).render(language)
    ends = ((bound.lower, bound.low, "≥>"), (bound.upper, bound.high, "≤<"))
    return ", ".join(
        f"{signs[end != held]} {written(end, spec, language)}" for end, held, signs in ends if end is not None
    )


def _witness(witness: Given, spec: InputSpec, language: str) -> Offer:
    is_word = spec.type is bool or (spec.choices and not spec.is_list)
    value = choice_label(spec, witness.value) if is_word and not witness.bounds else shown(witness, spec)
    label = Text("core.witness", value=value, where=witness.where or Text(f"core.source_{witness.origin.value}"))
    stated = (witness.bounds if spec.is_list else witness.bounds[0]) if witness.bounds else witness.value
    return Offer(label, written(stated, spec, language))
