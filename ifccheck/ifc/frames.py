"""The placements of a whole file, worked out together. Any that is not plainly sound is left to `Placements`."""

from dataclasses import dataclass, field

import numpy as np

from ifccheck.ifc.faults import DEEPEST_NESTING
from ifccheck.ifc.index import Index
from ifccheck.ifc.literals import links, number_lists
from ifccheck.ifc.mesh import Floats, Integers, cross

_PLACED = ("IfcLocalPlacement", "IfcExtrudedAreaSolid", "IfcPolygonalBoundedHalfSpace", "IfcRepresentationMap")


@dataclass(frozen=True)
class Frames:
    """4×4 matrices in the model's unit, and the number of each by its entity's id. `worlds` are local placements."""

    matrices: Floats = field(default_factory=lambda: np.empty((0, 4, 4)))
    axes: dict[int, int] = field(default_factory=dict)
    worlds: dict[int, int] = field(default_factory=dict)


def read_frames(index: Index) -> Frames:
    users = index.rows_of(*_PLACED)
    _, used = index.references(users)
    rows, placements = np.unique(used[index.is_a(used, "IfcAxis2Placement3D")]), users[index.is_a(users, _PLACED[0])]
    try:
        with np.errstate(all="ignore"):
            axes = _axes(index, rows)
            matrices = np.concatenate([axes, _worlds(index, placements, rows, axes)])
    except ValueError:
        return Frames()
    ids, sound = index.ids[np.concatenate([rows, placements])], np.flatnonzero(np.isfinite(matrices).all(axis=(1, 2)))
    parts = np.split(sound, [np.searchsorted(sound, len(rows))])
    return Frames(matrices, *(dict(zip(ids[part].tolist(), part.tolist(), strict=True)) for part in parts))


def _axes(index: Index, rows: Integers) -> Floats:
    (origin, up, along), plain = links(index, rows, 3)
    z = _unit(np.where(up[:, None] < 0, (0.0, 0.0, 1.0), _vectors(index, up, "IfcDirection")))
    otherwise = np.where(np.abs(z[:, :1]) > 1 - 1e-9, (0.0, 1.0, 0.0), (1.0, 0.0, 0.0))
    y = _unit(cross(z, _unit(np.where(along[:, None] < 0, otherwise, _vectors(index, along, "IfcDirection")))))
    matrices = np.tile(np.eye(4), (len(rows), 1, 1))
    matrices[:, :3] = np.stack([cross(y, z), y, z, _vectors(index, origin, "IfcCartesianPoint")], axis=2)
    matrices[~plain] = np.nan
    return matrices


def _worlds(index: Index, placements: Integers, rows: Integers, axes: Floats) -> Floats:
    (parent, relative), plain = links(index, placements, 2)
    unknown = np.full((1, 4, 4), np.nan)
    local = np.concatenate([axes, unknown])[np.where(plain, _places(rows, relative), -1)]
    above, done = _places(placements, parent), np.append(parent < 0, False)
    worlds = np.where(done[:-1, None, None], local, unknown)
    for _ in range(DEEPEST_NESTING):
        if not len(ready := np.flatnonzero(done[above] & ~done[:-1])):
            break
        worlds[ready], done[ready] = worlds[above[ready]] @ local[ready], True
    return worlds


def _places(ordered: Integers, rows: Integers) -> Integers:
    """Of each row among those, or -1."""
    places = np.searchsorted(ordered, rows)
    return np.where(np.append(ordered, -2)[places] == rows, places, -1)


def _vectors(index: Index, rows: Integers, ifc_class: str) -> Floats:
    """NaN where the entity is of another class, or does not hold three numbers."""
    distinct = np.unique(rows[index.is_a(rows, ifc_class)])
    lists, vectors = number_lists(index, distinct), np.full((len(distinct) + 1, 3), np.nan)
    whole = (lists.sizes == 3) & (np.bincount(lists.which)[lists.which] == 1)
    vectors[lists.which[whole]] = lists.values[whole.repeat(lists.sizes)].reshape(-1, 3)
    return vectors[_places(distinct, rows)]


def _unit(vectors: Floats) -> Floats:
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    return np.asarray(vectors / np.where((lengths > 1e-12) & np.isfinite(lengths), lengths, np.nan))
