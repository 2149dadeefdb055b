"""Everything that encloses a room, and how far one can see past it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.core.arrays import Flags, Floats
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.sides import SIGHT, UP
from ifccheck.geometry.mesh import Mesh, cross
from ifccheck.geometry.rays import Scene

_STONE_PANEL = "DIN18516_Panel"
_FACES_OF_A_PLAIN_WALL = 20


class Obstacles:
    """The scene's first meshes are those of the dividers."""

    def __init__(self, context: Context, dividers: Sequence[Divider], has_rooms: bool) -> None:
        self._context, self._dividers, self._has_rooms = context, dividers, has_rooms
        model = context.model
        glazing = model.elements("IfcPlate", "IfcCurtainWall")
        if model.has_pset(_STONE_PANEL):
            glazing = [plate for plate in glazing if _STONE_PANEL not in model.pset_names(plate)]
        meshes = [*(divider.mesh for divider in dividers), *context.geometry.meshes(glazing).values()]
        self.scene = Scene([mesh for mesh in meshes if mesh])
        self._is_covering = np.zeros(len(self.scene.bounds), dtype=bool)
        self._is_covering[: len(dividers)] = [divider.kind == "covering" for divider in dividers]

    def nearest(
        self, starts: Floats, directions: Floats, far: float, *, coverings: bool = True
    ) -> tuple[Floats, Floats]:
        """How far each ray gets, and its cosine with the face that stops it. Infinity and NaN where none does."""
        among = None if coverings else ~self._is_covering
        return self.scene.nearest(starts, np.broadcast_to(directions, starts.shape), far, among)

    def ways_out(self, starts: Floats, directions: Floats, asked: Flags) -> NDArray[np.int64]:
        """For each start that is asked for, in how many of its directions nothing is in the way."""
        count, ways = directions.shape[1], np.zeros(len(starts), dtype=np.int64)
        origins, towards = np.repeat(starts[asked], count, axis=0), directions[asked].reshape(-1, 3)
        free = ~self.scene.is_blocked(origins, towards, SIGHT)
        free[free] = ~self._infill.is_blocked(origins[free], towards[free], SIGHT)
        ways[asked] = free.reshape(-1, count).sum(axis=1)
        return ways

    @cached_property
    def _infill(self) -> Scene:
        """What closes the gaps in and between walls. Columns matter only where no spaces show the rooms."""
        columns = [] if self._has_rooms else self._context.model.elements("IfcColumn")
        meshes = [*map(_pane, self._dividers), *self._context.geometry.meshes(columns, quick=True).values()]
        return Scene([mesh for mesh in meshes if mesh])


def fan(ahead: Floats, degrees: Sequence[float]) -> Floats:
    """For each direction, the level ones at these angles to it."""
    flat = ahead * (1, 1, 0)
    flat /= np.linalg.norm(flat, axis=1, keepdims=True)
    angles = np.radians(degrees)[:, None]
    return np.asarray(np.cos(angles) * flat[:, None] + np.sin(angles) * cross(UP, flat)[:, None])


def grain(mesh: Mesh) -> Floats:
    """The direction in plan of the mesh's largest upright face. Passages and recesses mostly follow it."""
    vectors = mesh.area_vectors
    merit = np.hypot(vectors[:, 0], vectors[:, 1]) - np.abs(vectors[:, 2])
    return np.asarray(vectors[merit.argmax()]) if merit.max() > 0 else np.array([1.0, 0.0, 0.0])


def _pane(divider: Divider) -> Mesh | None:
    """A flat wall's outline in its middle plane, since tessellated bodies come with their windows cut out."""
    mesh = divider.mesh
    if (
        not (mesh and divider.upright and divider.flat and len(divider.normals))
        or len(mesh.faces) <= _FACES_OF_A_PLAIN_WALL
    ):
        return None
    normal = divider.normals[0]
    along = cross(UP, normal) / np.hypot(normal[0], normal[1])
    axes = np.array([along, cross(normal, along), normal])
    local = mesh.vertices @ axes.T
    outline = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(local[:, :2])))[:-1]
    middle = np.full(len(outline), (local[:, 2].min() + local[:, 2].max()) / 2)
    faces = np.array([(0, n - 1, n) for n in range(2, len(outline))], dtype=np.int64)
    return Mesh.of_item(np.column_stack([outline, middle]) @ axes, faces, 0) if len(faces) else None
