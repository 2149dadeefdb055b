"""The placements of a whole file, worked out together. Any that is not plainly sound is left to `Placements`."""

from dataclasses import dataclass, field

import numpy as np

from ifccheck.ifc.faults import DEEPEST_NESTING
from ifccheck.ifc.index import Index
from ifccheck.ifc.literals import links, vectors
from ifccheck.ifc.mesh import Floats, Integers, cross, places_in

_PLACED = (
    *("IfcLocalPlacement", "IfcExtrudedAreaSolid", "IfcRepresentationMap"),
    *("IfcHalfSpaceSolid", "IfcPolygonalBoundedHalfSpace"),
)


@dataclass(frozen=True)
class Frames:
    """4×4 matrices in the model's unit, and the number of each by its entity's id. `worlds` are local placements."""

    matrices: Floats = field(default_factory=lambda: np.empty((0, 4, 4)))
    axes: dict[int, int] = field(default_factory=dict)
    worlds: dict[int, int] = field(default_factory=dict)


def read_frames(index: Index) -> Frames:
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
        return Frames()
    ids, sound = index.ids[np.concatenate([rows, placements])], np.flatnonzero(np.isfinite(matrices).all(axis=(1, 2)))
    parts = np.split(sound, [np.searchsorted(sound, len(rows))])
    return Frames(matrices, *(dict(zip(ids[part].tolist(), part.tolist(), strict=True)) for part in parts))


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
