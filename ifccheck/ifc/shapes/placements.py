"""Turns IFC placements into 4×4 matrices in metres: from a table of the whole file, else entity by entity.

Attributes are read by index here and in `solids`: by name they cost four times as much, and these are the hot paths.
"""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ifccheck.core.arrays import Floats, Integers, places_in
from ifccheck.geometry.errors import BadGeometry
from ifccheck.geometry.mesh import cross
from ifccheck.ifc.attributes import DEEPEST_NESTING
from ifccheck.step.index import Index
from ifccheck.step.literals import links, vectors

Vector = tuple[float, float, float]
IDENTITY = np.eye(4)
IDENTITY.flags.writeable = False
_PLACED = (
    *("IfcLocalPlacement", "IfcExtrudedAreaSolid", "IfcRepresentationMap"),
    *("IfcHalfSpaceSolid", "IfcPolygonalBoundedHalfSpace"),
)


@dataclass(frozen=True)
class PlacementTable:
    """Holds a file's placements as 4×4 matrices in the model's unit, with the number of each by its entity's id.

    `axes` are its IfcAxis2Placement3D, and `worlds` its local placements.
    """

    matrices: Floats = field(default_factory=lambda: np.empty((0, 4, 4)))
    axes: dict[int, int] = field(default_factory=dict)
    worlds: dict[int, int] = field(default_factory=dict)

    @classmethod
    def read(cls, index: Index) -> "PlacementTable":
        """Works out all placements of a file together. Any that is not plainly sound is left out."""
        users = index.rows_of(*_PLACED)
        _, used = index.references(users)
        used = np.where(index.is_a(used, "IfcPlane"), index.reference(used), used)
        rows, placements = (
            index.distinct(used[index.is_a(used, "IfcAxis2Placement3D")]),
            users[index.is_a(users, _PLACED[0])],
        )
        try:
            with np.errstate(all="ignore"):
                axes = _axes(index, rows)
                matrices = np.concatenate([axes, _worlds(index, placements, rows, axes)])
        except ValueError:
            return cls()
        ids, sound = (
            index.ids[np.concatenate([rows, placements])],
            np.flatnonzero(np.isfinite(matrices).all(axis=(1, 2))),
        )
        parts = np.split(sound, [np.searchsorted(sound, len(rows))])
        return cls(matrices, *(dict(zip(ids[part].tolist(), part.tolist(), strict=True)) for part in parts))


class Placements:
    """Gives the matrix of any placement, whether the table has it or not."""

    def __init__(self, table: PlacementTable, length_unit: float) -> None:
        self._table, self._matrices = table, table.matrices.copy()
        self._matrices[:, :3, 3] *= length_unit
        self._length_unit = length_unit
        self._origin = IDENTITY
        self._known: dict[int, Floats] = {}
        self._turns: dict[tuple[int, int], tuple[Vector, Vector, Vector]] = {}

    def move(self, matrix: Floats) -> None:
        """Moves the file's whole world by a 4×4 matrix."""
        worlds = list(self._table.worlds.values())
        self._matrices[worlds] = matrix @ self._matrices[worlds]
        self._origin = matrix @ self._origin
        self._known.clear()

    def world(self, placement: Any, depth: int = 0) -> Floats:
        """Returns the matrix of an IfcLocalPlacement, with all placements above it applied."""
        if placement is None:
            return self._origin
        number = placement.id()
        if number in self._table.worlds:
            return self._ready(self._table.worlds[number])
        if number not in self._known:
            if depth > DEEPEST_NESTING or placement.is_a() != "IfcLocalPlacement":
                raise BadGeometry
            self._known[number] = self.world(placement[0], depth + 1) @ self.axes(placement[1])
        return self._known[number]

    def _ready(self, number: int) -> Floats:
        matrix: Floats = self._matrices[number]
        return matrix

    def axes(self, placement: Any) -> Floats:
        """Returns the matrix of an IfcAxis2Placement2D or 3D."""
        if placement is None:
            return IDENTITY
        if (number := self._table.axes.get(placement.id())) is not None:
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
    """Reads an IfcDirection as a unit vector, or gives the default where it is unset."""
    if entity is None:
        return default
    ratios = entity[0]
    return normalised(ratios if len(ratios) == 3 else (ratios[0], ratios[1], 0.0))


def crossed(a: Vector, b: Vector) -> Vector:
    """Returns the cross product of two vectors."""
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normalised(vector: Vector) -> Vector:
    """Scales a vector to the length 1, or raises `BadGeometry` where it has none."""
    length = math.hypot(*vector)
    if not 1e-12 < length < math.inf:
        raise BadGeometry
    return vector[0] / length, vector[1] / length, vector[2] / length


def _axes(index: Index, rows: Integers) -> Floats:
    (origin, up, along), plain = links(index, rows, 3)
    z = _unit(np.where(up[:, None] < 0, (0.0, 0.0, 1.0), vectors(index, up, "IfcDirection", 3)))
    otherwise = np.where(np.abs(z[:, :1]) > 1 - 1e-9, (0.0, 1.0, 0.0), (1.0, 0.0, 0.0))
    y = _unit(cross(z, _unit(np.where(along[:, None] < 0, otherwise, vectors(index, along, "IfcDirection", 3)))))
    matrices = np.tile(np.eye(4), (len(rows), 1, 1))
    matrices[:, :3] = np.stack([cross(y, z), y, z, vectors(index, origin, "IfcCartesianPoint", 3)], axis=2)
    matrices[~plain] = np.nan
    return matrices


def _worlds(index: Index, placements: Integers, rows: Integers, axes: Floats) -> Floats:
    (parent, relative), plain = links(index, placements, 2)
    unknown = np.full((1, 4, 4), np.nan)
    local = np.concatenate([axes, unknown])[np.where(plain, places_in(rows, relative), -1)]
    above, done = places_in(placements, parent), np.append(parent < 0, False)
    worlds = np.where(done[:-1, None, None], local, unknown)
    for _ in range(DEEPEST_NESTING):
        if not len(ready := np.flatnonzero(done[above] & ~done[:-1])):
            break
        worlds[ready], done[ready] = worlds[above[ready]] @ local[ready], True
    return worlds


def _unit(directions: Floats) -> Floats:
    lengths = np.linalg.norm(directions, axis=1, keepdims=True)
    return np.asarray(directions / np.where((lengths > 1e-12) & np.isfinite(lengths), lengths, np.nan))
