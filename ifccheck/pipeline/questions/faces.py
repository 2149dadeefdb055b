"""Tells the two faces of a build-up apart by their layers, since nobody knows which one the model lists first."""

from itertools import takewhile

from ifccheck.core.messages import Text
from ifccheck.norms.din4108_3.inputs import BuildUp, Position
from ifccheck.norms.din4108_3.plies import Ply
from ifccheck.pipeline.questions.topics import Topic

_MOST_LAYERS = 4


def describe_faces(topic: Topic) -> None:
    """Words each tried option of "which face is inside" by its layers. Insulation is likelier to lie far out."""
    outcomes = [offer.outcome.data for offer in topic.offers if offer.outcome]
    orders = [data.plies for data in outcomes if isinstance(data, BuildUp)]
    names = [tuple(ply.name for ply in plies) for plies in orders]
    if topic.kind != "choice" or (topic.spec,) != Position.specs("inside") or len(set(names)) != len(topic.offers):
        return
    for offer, layers in zip(topic.offers, names, strict=True):
        shown = [*layers[:_MOST_LAYERS], *(["…"] if len(layers) > _MOST_LAYERS else [])]
        offer.label = Text("questions.from_inside", layers=" | ".join(shown))
    depths = {id(offer): _depth_of_insulation(plies) for offer, plies in zip(topic.offers, orders, strict=True)}
    topic.offers.sort(key=lambda offer: -depths[id(offer)])


def _depth_of_insulation(plies: tuple[Ply, ...]) -> float:
    inner = takewhile(lambda ply: ply.material.peek("kind") != "INSULATION", plies)
    return round(sum(ply.thickness for ply in inner), 4)
