"""The model's spaces, and which of them lies beside a face."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Flags, Floats
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.obstacles import Obstacles, fan, grain
from ifccheck.extract.envelope.sides import SIGHT, UP, Faces, Side
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.model import Element
from ifccheck.norms.din4108_3.inputs import Stated

# How far from a face a room may begin: behind a lining, above a raised floor, under a suspended ceiling.
# Each probe goes this far out and this far down.
_PROBES = {
    "wall": ((0.12, 0.0), (0.4, 0.0), (0.2, 0.7), (0.2, 1.4)),
    "above": ((0.12, 0.0), (0.5, 0.0)),
    "below": ((0.12, 0.0), (0.6, 0.0), (1.3, 0.0)),
}
_THINNEST_SPACE = 0.05
_ROUND = (15.0, 75.0, 135.0, 195.0, 255.0, 315.0)
_EYE_LEVEL = 1.6


class Rooms:
    """`sides` has what each space stands for, and ends with None for the number -1."""

    def __init__(self, context: Context) -> None:
        found = list(_spaces(context))
        self._meshes = [mesh for mesh, _ in found]
        self._scene = Scene([_floors_and_ceilings(mesh) for mesh in self._meshes])
        self.sides: list[Side | None] = [*(side for _, side in found), None]
        self.any = Side.ROOM in self.sides

    def beside(self, faces: Faces, obstacles: Obstacles) -> NDArray[np.int64]:
        """Spaces often end at a suspended ceiling, so the void above one counts with the space below it."""
        space = np.full(len(faces.points), -1)
        places = np.where(faces.upright, "wall", np.where(faces.soffit, "below", "above"))
        for attempt in range(max(map(len, _PROBES.values())) if self._meshes else 0):
            reach, drop = np.full((2, len(space)), np.nan)
            for place, probes in _PROBES.items():
                if attempt < len(probes):
                    reach[places == place], drop[places == place] = probes[attempt]
            asked = np.flatnonzero((space < 0) & ~np.isnan(reach))
            ends = faces.points[asked] + faces.outwards[asked] * reach[asked, None] - UP * drop[asked, None]
            found = self._space_at(ends)
            inside = np.flatnonzero(found >= 0)
            starts = faces.starts[asked[inside]]
            lengths = np.linalg.norm(ends[inside] - starts, axis=1)
            ways = (ends[inside] - starts) / lengths[:, None]
            free, _ = obstacles.nearest(starts, ways, float(lengths.max(initial=0.0)), coverings=False)
            found[inside[free < lengths]] = -1
            space[asked] = found
        return space

    def airy(self, obstacles: Obstacles) -> Flags:
        """For each space, whether one looks out from its middle as from a terrace or a balcony."""
        if not self._meshes:
            return np.zeros(1, dtype=bool)
        eyes = np.array([_eye(mesh) for mesh in self._meshes])
        level = fan(np.array([grain(mesh) for mesh in self._meshes]), _ROUND)
        ways = obstacles.ways_out(eyes, level[:, ::2], np.ones(len(eyes), dtype=bool))
        ways += obstacles.ways_out(eyes, level[:, 1::2], ways > 0)
        ways += obstacles.ways_out(eyes, np.tile(UP, (len(eyes), 1, 1)), ways == 2)
        return np.append(ways >= 3, False)

    def _space_at(self, points: Floats) -> NDArray[np.int64]:
        """The number of a space around each point, or -1. Where spaces overlap, one that is no heated room wins."""
        count = len(self._meshes)
        hits = self._scene.cast(points, np.tile(UP, (len(points), 1)), 0.0, 10 * SIGHT, around_origin=True)
        pairs, crossings = np.unique(hits.ray * count + hits.mesh, return_counts=True)
        point, space = np.divmod(pairs[crossings % 2 == 1], count)
        found = np.full(len(points), -1)
        found[point] = space
        special = np.array([side is not Side.ROOM for side in self.sides])[space]
        found[point[special]] = space[special]
        return found


def is_stated_external(context: Context, element: Element) -> bool | None:
    stated = context.read.element(Stated, element)
    return None if stated.lacks("is_external") else stated.is_external


def _spaces(context: Context) -> Iterator[tuple[Mesh, Side]]:
    """A space flagged as external is often a room all the same, so it is left to the test for enclosure.

    Where most are flagged, the flag means nothing.
    """
    ignored, unheated, outdoor = (set(context.pick(f"{kind}_space")) for kind in ("ignored", "unheated", "outdoor"))
    spaces = sorted((s for s in context.model.elements("IfcSpace") if s not in ignored), key=lambda s: s.guid)
    flagged = {space for space in spaces if is_stated_external(context, space)}
    for space, mesh in context.geometry.meshes(spaces).items():
        if (mesh.bounds[1] - mesh.bounds[0]).min() < _THINNEST_SPACE:
            continue
        if space in outdoor or space in unheated:
            yield mesh, Side.OPEN if space in outdoor else Side.UNHEATED
        elif space not in flagged or len(flagged) >= len(spaces) / 2:
            yield mesh, Side.ROOM


def _floors_and_ceilings(mesh: Mesh) -> Mesh:
    """All that an upright ray can cross."""
    kept = np.abs(mesh.area_vectors[:, 2]) > 1e-9
    return Mesh(mesh.vertices, mesh.faces[kept], mesh.items[kept])


def _eye(mesh: Mesh) -> Floats:
    x, y, _ = mesh.vertices[mesh.faces[np.abs(mesh.area_vectors[:, 2]).argmax()]].sum(axis=0) / 3
    bottom, top = mesh.bounds[:, 2]
    return np.array([x, y, bottom + min(_EYE_LEVEL, 0.6 * (top - bottom))])
