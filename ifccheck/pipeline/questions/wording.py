"""Words a topic as a question in one language."""

from collections import Counter

from ifccheck.core.checks import REGISTER
from ifccheck.core.inputs import InputSpec, Unusable
from ifccheck.core.messages import Text, Wording, render, wordings
from ifccheck.core.questions import Option, Question
from ifccheck.core.results import Status
from ifccheck.mapping.answers import block
from ifccheck.mapping.choices import as_typed
from ifccheck.pipeline.questions.topics import Offer, Topic
from ifccheck.pipeline.surveying import Survey

_MOST_NAMES = 3


def worded(topic: Topic, survey: Survey, language: str) -> Question:
    spec = topic.spec
    elements = {guid for subject in topic.subjects for guid in survey.cases[subject].elements}
    return Question(
        id=topic.id,
        text=_text(topic).render(language),
        checks=topic.checks,
        subjects=topic.subjects,
        elements=len(topic.offers[0].elements if topic.offers else elements),
        options=[_option(topic, offer, language) for offer in topic.offers],
        kind=topic.kind,
        input=spec.key,
        unit=spec.quantity.symbol if spec.type is float else "",
        hint=" ".join(text.render(language) for text in _hints(topic)),
        on=topic.on,
        material=topic.material,
        select=topic.select,
    )


def _option(topic: Topic, offer: Offer, language: str) -> Option:
    counts = Counter(offer.elements.values())
    gives = {"pass": counts[Status.PASS], "fail": counts[Status.FAIL]}
    gives["open"] = counts[Status.INCOMPLETE] + counts[Status.OUT_OF_SCOPE]
    toml = block(topic.spec, as_typed(topic.spec, offer.value, language), topic.material, topic.select)
    return Option(render(offer.label, language), gives, toml, offer.value, counts[Status.OUT_OF_SCOPE])


def _text(topic: Topic) -> Text:
    spec, names = topic.spec, sorted(topic.names)
    name = ", ".join(names[:_MOST_NAMES]) + (", …" if len(names) > _MOST_NAMES else "")
    label = Wording(spec.descriptions)
    own = f"ask_bound_{spec.name}" if topic.kind == "bound" else f"ask_{spec.pset}_{spec.name}"
    if topic.kind != "witness" and own in wordings("questions"):
        return Text(f"questions.{own}", name=name, bound=topic.bound or "")
    kind: str = "yes_no" if topic.kind == "choice" and spec.type is bool else topic.kind
    if kind == "value" and spec.type is float and spec.quantity.symbol:
        kind = "number"
    if kind == "yes_no":
        asked = Text("questions.ask_yes_no", label=label)
        return asked if topic.on == "site" else Text("questions.about", name=name, question=asked)
    if kind == "proof":  # Its label ends in ": proven in".
        label = Wording({language: words.rpartition(": ")[0] or words for language, words in spec.descriptions.items()})
    what = Text("questions.input" if topic.on == "site" else "questions.input_of", label=label, name=name)
    return Text(f"questions.ask_{kind}", what=what, bound=topic.bound or "", unit=spec.quantity.symbol)


def _hints(topic: Topic) -> list[Text]:
    """Why a stated value does not serve, what a tender can say, and where the answer is usually found."""
    hints = []
    if topic.needs and topic.kind != "material" and isinstance(entry := topic.first.entry, Unusable):
        hints += [] if entry.blank else [Text("questions.unusable", reason=entry.reason)]
    if topic.yes and set(topic.yes.elements.values()) == {Status.PASS}:
        label, titles = Wording(topic.spec.descriptions), [REGISTER[check].title for check in topic.checks]
        hints.append(Text("questions.passes_if", checks=titles, label=label, bound=topic.bound))
    return [
        *hints,
        Text(f"questions.hint_{topic.kind}")
        if topic.kind in ("material", "witness", "room", "proof")
        else _source(topic.spec),
    ]


def _source(spec: InputSpec) -> Text:
    norm = spec.pset.partition("_")[0]
    keys = (f"found_{spec.pset}_{spec.name}", f"found_{spec.pset}", f"found_{norm}", "found")
    return next(Text(f"questions.{key}") for key in keys if key in wordings("questions"))
