"""What can lie beside a face, and the faces at the ends of lines."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Flags, Floats

UP = np.array([0.0, 0.0, 1.0])
SIGHT = 80.0
CLEAR = 0.03  # rays start this far off a face


class Side(Enum):
    ROOM = auto()  # in a heated space
    AIRY = auto()  # in a space that lies open to the outside, while that on the other side does not
    UNHEATED = auto()  # in a space that is named as unheated
    LOFT = auto()  # in no space, straight under a pitched roof
    ENCLOSED = auto()  # in no space, with walls around and something above
    RECESS = auto()  # covered, but with a way out: a loggia, a passage, the eaves, or a room that lacks a wall
    VOID = auto()  # enclosed, but too narrow for a room
    YARD = auto()  # with walls around, under the sky
    OPEN = auto()
    GROUND = auto()

    __hash__ = object.__hash__  # An enumeration's own is slow, and each line's sides are hashed.


Pair = tuple[Side, Side]
INDOORS = (Side.ROOM, Side.ENCLOSED, Side.LOFT, Side.RECESS)
OUTDOORS = (Side.OPEN, Side.YARD, Side.GROUND)


@dataclass(frozen=True)
class Faces:
    """`divider` holds the number of each face's divider in the scene."""

    points: Floats
    outwards: Floats
    upright: Flags
    divider: NDArray[np.int64]

    def only(self, chosen: NDArray[np.int64]) -> "Faces":
        return Faces(self.points[chosen], self.outwards[chosen], self.upright[chosen], self.divider[chosen])

    @property
    def starts(self) -> Floats:
        return self.points + self.outwards * CLEAR

    @property
    def soffit(self) -> Flags:
        return ~self.upright & (self.outwards[:, 2] < 0)
