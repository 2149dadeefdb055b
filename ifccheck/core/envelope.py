"""The boundary of the heated rooms as a whole, and how each element and room was read. It is in no language."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ifccheck.core.messages import Text

if TYPE_CHECKING:  # The command reads results without loading numpy.
    from ifccheck.core.arrays import Floats

NOT_IN_JSON = {"json": False}
# The first three are judged. What is `outside` borders no heated room; what is `not_judged` may well do so.
Reading = Literal["air", "ground", "unheated", "interior", "outside", "glazed", "not_judged"]
Climate = Literal["HEATED", "HUMID", "UNHEATED", "OUTDOOR"]


@dataclass(frozen=True)
class OpenPart:
    """Where nothing closes a heated room. `at` is a point of it in the model's coordinates, in metres.

    `space` is the room's GlobalId and `room` its name, if it has a space. `quads` holds the four corners of each of
    the squares that make up the part, and `normals` their directions out of the room.
    """

    area: float
    at: list[float]
    facing: Literal["up", "down", "side"]
    storey: str
    room: str
    space: str
    quads: "Floats" = field(repr=False, compare=False, metadata=NOT_IN_JSON)
    normals: "Floats" = field(repr=False, compare=False, metadata=NOT_IN_JSON)


@dataclass(frozen=True)
class ElementReading:
    """What an element was taken to be, and why. One that is envelope in several ways has the most exposed."""

    reading: Reading
    reason: Text
    assumed: bool = False


@dataclass(frozen=True)
class RoomReading:
    """What a room was taken to be, and why. `at` is a point in it. Without a space, `space` and `name` are empty."""

    space: str
    name: str
    storey: str
    climate: Climate
    reason: Text
    assumed: bool
    volume: float
    at: list[float]


@dataclass(frozen=True)
class Envelope:
    """The boundary of the heated rooms in m², by what closes it. `elements` stand under their GlobalIds."""

    opaque: float = 0.0
    glazed: float = 0.0
    not_judged: float = 0.0
    open: float = 0.0
    open_parts: list[OpenPart] = field(default_factory=list)
    elements: dict[str, ElementReading] = field(default_factory=dict, repr=False, metadata=NOT_IN_JSON)
    rooms: list[RoomReading] = field(default_factory=list, repr=False, metadata=NOT_IN_JSON)
    warnings: list[Text] = field(default_factory=list, repr=False, metadata=NOT_IN_JSON)
