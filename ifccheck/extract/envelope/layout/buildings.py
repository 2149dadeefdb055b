"""Gathers all that can enclose a room, and sorts it into buildings that stand apart."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
import shapely

from ifccheck.core.arrays import Floats, Integers, spread
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.geometry.lattice import connected
from ifccheck.geometry.mesh import UP, Mesh, cross, ends_of
from ifccheck.ifc.model import Element
from ifccheck.ifc.shapes.bodies import Geometry

GLAZING = ("IfcCurtainWall", "IfcPlate", "IfcWindow", "IfcDoor")
STRUCTURE = ("IfcMember", "IfcColumn", "IfcBeam", "IfcBuildingElementProxy")
_APART = 6.0  # m between buildings
_WORTH_THE_KERNEL, _MOST_SLOW_BODIES = ("IfcDoor", "IfcWindow", "IfcBuildingElementProxy"), 12
_REACH = 3.0  # m from a gap to the placement of what may close it
_EAVES = 3.0
_THICKEST_PROXY = 0.6
_THINNEST_SPACE = 0.05
_FACES_OF_A_PLAIN_WALL = 20
_MOST_FACES = 2000  # more than any proxy has that is a roof or a wall, rather than a tree or a car
_BOX_CORNERS = np.array([(x, y, z) for x in (0, 3) for y in (1, 4) for z in (2, 5)])
_BOX_SIDES = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])
_BOX_FACES = _BOX_SIDES[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


class Role(IntEnum):
    """What closes a place. Where several do, the last of these counts."""

    NOTHING = 0
    STRUCTURE = 1
    GLAZING = 2
    DIVIDER = 3


@dataclass(frozen=True)
class Encloser:
    """A body that air cannot pass. The glazing in the holes of a wall's body has the wall as its `element`."""

    element: Element
    role: Role
    mesh: Mesh
    divider: Divider | None = None


@dataclass(frozen=True)
class Parts:
    """What one building is made of. `enclosers` stand in the order of their roles, and `spaces` largest first."""

    enclosers: list[Encloser]
    spaces: list[tuple[Element, Mesh]]

    @property
    def dividers(self) -> list[Divider]:
        return [encloser.divider for encloser in self.enclosers if encloser.divider]

    def with_more(self, enclosers: Sequence[Encloser]) -> "Parts":
        return Parts(sorted([*self.enclosers, *enclosers], key=lambda encloser: encloser.role), self.spaces)

    def box(self, axes: Floats) -> Floats:
        """The ends of all rooms along these axes. What is far from any wall or space, as a road is, widens nothing."""
        spaces = [mesh for _, mesh in self.spaces]
        walls = [e.mesh for e in self.enclosers if (e.divider.upright if e.divider else e.role is Role.GLAZING)]

        def ends(meshes: Sequence[Mesh]) -> Floats:
            local = axes @ np.concatenate([mesh.vertices for mesh in meshes]).T
            return np.array([local.min(axis=1), local.max(axis=1)])

        whole = ends([*spaces, *(encloser.mesh for encloser in self.enclosers)])
        low, high = ends([*spaces, *walls]) if spaces or walls else whole
        margin = np.array([_EAVES, _EAVES, np.inf])
        return np.clip(whole, low - margin, high + margin)

    @property
    def axes(self) -> Floats:
        """The two level directions that most of the dividers' upright faces follow, and the upright one."""
        vectors = np.concatenate([divider.mesh.area_vectors for divider in self.dividers if divider.mesh])
        angles, areas = np.arctan2(vectors[:, 1], vectors[:, 0]) % (np.pi / 2), np.hypot(vectors[:, 0], vectors[:, 1])
        degrees = np.rint(np.degrees(angles)).astype(np.int64) % 90
        usual = degrees == np.bincount(degrees, areas).argmax()
        bearing = np.angle((areas[usual] * np.exp(4j * angles[usual])).sum()) / 4
        cosine, sine = np.cos(bearing), np.sin(bearing)
        return np.array([(cosine, sine, 0.0), (-sine, cosine, 0.0), UP])


def buildings(
    geometry: Geometry, dividers: Sequence[Divider], others: Sequence[Encloser], spaces: Sequence[Element]
) -> Iterator[Parts]:
    """Yields the parts of each group of dividers that stands apart from the rest."""
    enclosers = [Encloser(d.element, Role.DIVIDER, d.mesh, d) for d in dividers if d.mesh]
    enclosers += [Encloser(d.element, Role.GLAZING, pane) for d in dividers if (pane := _pane(d))]
    enclosers += others
    enclosers.sort(key=lambda encloser: encloser.role)
    rooms = [(s, m) for s, m in geometry.meshes(spaces).items() if np.ptp(m.bounds, axis=0).min() >= _THINNEST_SPACE]
    rooms.sort(key=lambda room: -round(room[1].volume, 3))
    meshes = [*(encloser.mesh for encloser in enclosers), *(mesh for _, mesh in rooms)]
    groups = _groups(np.array([mesh.bounds[:, :2] for mesh in meshes]).reshape(-1, 2, 2))
    found = {int(group): Parts([], []) for group, e in zip(groups, enclosers, strict=False) if e.divider}
    for group, encloser in zip(groups.tolist(), enclosers, strict=False):
        found.get(group, Parts([], [])).enclosers.append(encloser)
    for group, room in zip(groups[len(enclosers) :].tolist(), rooms, strict=True):
        found.get(group, Parts([], [])).spaces.append(room)
    yield from found.values()


class Fittings:
    """The enclosers other than dividers. Those that are slow to mesh and seldom needed wait until a gap calls."""

    def __init__(self, geometry: Geometry, roles: dict[Element, Role], in_walls: Sequence[Element]) -> None:
        self._geometry, self._roles = geometry, roles | dict.fromkeys(in_walls, Role.GLAZING)
        geometry.prepare(roles)
        meshes = {e: geometry.mesh(e, quick=not e.is_a("IfcCurtainWall", "IfcPlate")) for e in roles}
        self.ready = self._enclosers(meshes)
        self._waiting = [*in_walls, *(e for e, mesh in meshes.items() if not mesh and e.is_a(*_WORTH_THE_KERNEL))]

    def near(self, gaps: Floats) -> list[Encloser]:
        """Meshes the waiting elements that are placed near these points; by the geometry kernel, only the nearest."""
        if not len(gaps):
            return []
        elements, places = self._places
        some = gaps[:: len(gaps) // 500 + 1]
        around = np.flatnonzero(
            ((places > some.min(axis=0) - _REACH) & (places < some.max(axis=0) + _REACH)).all(axis=1)
        )
        x, y, z = (places[around, axis, None] - some[:, axis] for axis in range(3))
        distances = np.sqrt((x * x + y * y + z * z).min(axis=1))
        nearest = [elements[around[n]] for n in np.argsort(distances, kind="stable") if distances[n] < _REACH]
        meshes: dict[Element, Mesh | None] = dict(self._geometry.meshes(nearest, quick=True))
        slow = [element for element in nearest if element not in meshes][:_MOST_SLOW_BODIES]
        return self._enclosers(meshes | {element: self._geometry.mesh(element) for element in slow})

    @cached_property
    def _places(self) -> tuple[list[Element], Floats]:
        placed = {e: matrix[:3, 3] for e in self._waiting if (matrix := self._geometry.placement(e)) is not None}
        return list(placed), np.array(list(placed.values())).reshape(-1, 3)

    def _enclosers(self, meshes: dict[Element, Mesh | None]) -> list[Encloser]:
        bodies = {element: _enclosing_body(self._geometry, element, mesh) for element, mesh in meshes.items() if mesh}
        return [Encloser(element, self._roles[element], body) for element, body in bodies.items() if body]


def _groups(boxes: Floats) -> Integers:
    """Boxes in plan belong together where they reach into the same square of a coarse grid."""
    if not len(boxes):
        return np.empty(0, dtype=np.int64)
    side = max(_APART / 2, float(np.ptp(boxes, axis=1).max()) / 300)
    low = ((boxes[:, 0] - boxes[0, 0] - _APART / 4) // side).astype(np.int64)
    counts = ((boxes[:, 1] - boxes[0, 0] + _APART / 4) // side).astype(np.int64) - low + 1
    box, rank = spread(np.zeros(len(boxes), dtype=np.int64), counts.prod(axis=1))
    x, y = (low[box] + np.column_stack(np.divmod(rank, counts[box, 1]))).T
    _, first, square = np.unique(x * (1 << 31) + y, return_index=True, return_inverse=True)
    return connected(len(boxes), box, box[first][square])


def _enclosing_body(geometry: Geometry, element: Element, mesh: Mesh) -> Mesh | None:
    """A door or a window closes its whole frame. A proxy encloses only if it is thin, as a roof is."""
    if element.is_a("IfcDoor", "IfcWindow") and (placement := geometry.placement(element)) is not None:
        ends = ends_of((mesh.vertices - placement[:3, 3]) @ placement[:3, :3])
        box = Mesh.of_item(ends.take(_BOX_CORNERS), _BOX_FACES, 0).transformed(placement)
        return box if (ends[1] - ends[0]).min() < _THICKEST_PROXY else mesh
    if element.is_a("IfcBuildingElementProxy"):
        is_thin = len(mesh.faces) <= _MOST_FACES and mesh.volume < _THICKEST_PROXY * (mesh.areas.sum() / 2)
        return mesh if is_thin else None
    return mesh


def _pane(divider: Divider) -> Mesh | None:
    """A flat wall's outline in its middle plane, since tessellated bodies come with their windows cut out."""
    mesh = divider.mesh
    is_flat_wall = divider.upright and divider.flat and len(divider.normals)
    if not (mesh and is_flat_wall) or len(mesh.faces) <= _FACES_OF_A_PLAIN_WALL:
        return None
    normal = divider.normals[0]
    along = cross(UP, normal) / np.hypot(normal[0], normal[1])
    axes = np.array([along, cross(normal, along), normal])
    local = mesh.vertices @ axes.T
    outline = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(local[:, :2])))[:-1]
    middle = np.full(len(outline), (local[:, 2].min() + local[:, 2].max()) / 2)
    faces = np.array([(0, n - 1, n) for n in range(2, len(outline))], dtype=np.int64)
    return Mesh.of_item(np.column_stack([outline, middle]) @ axes, faces, 0) if len(faces) else None
