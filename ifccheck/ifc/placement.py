"""Placements as 4×4 matrices in metres.

Attributes are read by index here and in `solids`: by name they cost four times as much, and these are the hot paths.
"""

import math
from typing import Any

import numpy as np

from ifccheck.ifc.faults import DEEPEST_NESTING, BadGeometry
from ifccheck.ifc.frames import Frames
from ifccheck.ifc.mesh import Floats

Vector = tuple[float, float, float]
IDENTITY = np.eye(4)
IDENTITY.flags.writeable = False


class Placements:
    def __init__(self, frames: Frames, length_unit: float) -> None:
        self._frames, self._matrices = frames, frames.matrices.copy()
        self._matrices[:, :3, 3] *= length_unit
        self._length_unit = length_unit
        self._known: dict[int, Floats] = {}
        self._turns: dict[tuple[int, int], tuple[Vector, Vector, Vector]] = {}

    def world(self, placement: Any, depth: int = 0) -> Floats:
        if placement is None:
            return IDENTITY
        number = placement.id()
        if number in self._frames.worlds:
            return self._ready(self._frames.worlds[number])
        if number not in self._known:
            if depth > DEEPEST_NESTING or placement.is_a() != "IfcLocalPlacement":
                raise BadGeometry
            self._known[number] = self.world(placement[0], depth + 1) @ self.axes(placement[1])
        return self._known[number]

    def _ready(self, number: int) -> Floats:
        matrix: Floats = self._matrices[number]
        return matrix

    def axes(self, placement: Any) -> Floats:
        """Of an IfcAxis2Placement2D or 3D."""
        if placement is None:
            return IDENTITY
        if (number := self._frames.axes.get(placement.id())) is not None:
            return self._ready(number)
        up, along = (None, placement[1]) if placement.is_a() == "IfcAxis2Placement2D" else (placement[1], placement[2])
        key = -1 if up is None else up.id(), -1 if along is None else along.id()
        if key not in self._turns:
            z = direction(up, (0.0, 0.0, 1.0))
            y = normalised(crossed(z, direction(along, (0.0, 1.0, 0.0) if abs(z[0]) > 1 - 1e-9 else (1.0, 0.0, 0.0))))
            self._turns[key] = crossed(y, z), y, z
        x, y, z = self._turns[key]
        at = [value * self._length_unit for value in (*placement[0][0], 0.0)]
        if not math.isfinite(sum(at)):
            raise BadGeometry
        rows = (x[0], y[0], z[0], at[0], x[1], y[1], z[1], at[1], x[2], y[2], z[2], at[2], 0.0, 0.0, 0.0, 1.0)
        return np.array(rows).reshape(4, 4)


def direction(entity: Any, default: Vector) -> Vector:
    if entity is None:
        return default
    ratios = entity[0]
    return normalised(ratios if len(ratios) == 3 else (ratios[0], ratios[1], 0.0))


def crossed(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normalised(vector: Vector) -> Vector:
    length = math.hypot(*vector)
    if not 1e-12 < length < math.inf:
        raise BadGeometry
    return vector[0] / length, vector[1] / length, vector[2] / length
