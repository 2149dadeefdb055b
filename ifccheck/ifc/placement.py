"""Placements as 4×4 matrices in metres."""

import math
from typing import Any

import numpy as np

from ifccheck.ifc.mesh import Floats, cross
from ifccheck.ifc.model import DEEPEST_NESTING


class BadGeometry(Exception):
    """A placement or shape that is cyclic, degenerate or not finite."""


class Placements:
    def __init__(self, length_unit: float) -> None:
        self._length_unit = length_unit
        self._known: dict[int, Floats] = {}

    def world(self, placement: Any, depth: int = 0) -> Floats:
        if placement is None:
            return np.eye(4)
        if depth > DEEPEST_NESTING or not placement.is_a("IfcLocalPlacement"):
            raise BadGeometry
        if placement.id() not in self._known:
            parent = self.world(placement.PlacementRelTo, depth + 1)
            self._known[placement.id()] = parent @ self.axes(placement.RelativePlacement)
        return self._known[placement.id()]

    def axes(self, placement: Any) -> Floats:
        """Of an IfcAxis2Placement2D or 3D."""
        matrix = np.eye(4)
        if placement is None:
            return matrix
        z = direction(getattr(placement, "Axis", None), (0.0, 0.0, 1.0))
        x = direction(placement.RefDirection, (0.0, 1.0, 0.0) if abs(z[0]) > 1 - 1e-9 else (1.0, 0.0, 0.0))
        x = _unit(x - (x @ z) * z)
        matrix[:3, 0], matrix[:3, 1], matrix[:3, 2] = x, cross(z, x), z
        matrix[:3, 3] = _padded(placement.Location.Coordinates) * self._length_unit
        if not np.isfinite(matrix).all():
            raise BadGeometry
        return matrix


def direction(entity: Any, default: tuple[float, float, float]) -> Floats:
    return np.array(default) if entity is None else _unit(_padded(entity.DirectionRatios))


def _padded(coordinates: tuple[float, ...]) -> Floats:
    return np.array((*coordinates, 0.0, 0.0)[:3], dtype=float)


def _unit(vector: Floats) -> Floats:
    length = math.sqrt(vector @ vector)
    if not 1e-12 < length < np.inf:
        raise BadGeometry
    return vector / length
