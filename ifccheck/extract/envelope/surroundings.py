"""What lies at each end of a line: a room, an enclosure, open air or the ground."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ifccheck.extract.context import Context
from ifccheck.extract.envelope.sheets import Sheet
from ifccheck.extract.envelope.stacks import Line
from ifccheck.ifc.mesh import Floats, Mesh, cross
from ifccheck.ifc.model import Element
from ifccheck.ifc.rays import Scene
from ifccheck.norms.din4108_3.inputs import Stated

_UP = np.array([0.0, 0.0, 1.0])
_SIGHT = 80.0
_CLEAR = 0.03
# How far from a face a room may begin: behind a lining, above a raised floor, under a suspended ceiling.
# Each probe goes this far out and this far down.
_PROBES = {
    "wall": ((0.12, 0.0), (0.4, 0.0), (0.2, 0.7), (0.2, 1.4)),
    "above": ((0.12, 0.0), (0.5, 0.0)),
    "below": ((0.12, 0.0), (0.6, 0.0), (1.3, 0.0)),
}
_FAN = np.radians([-70.0, -42.0, -14.0, 14.0, 42.0, 70.0])
_ROUND = np.radians([11.0, 71.0, 131.0, 191.0, 251.0, 311.0])
_STONE_PANEL = "DIN18516_Panel"
_BURIED = 0.35
_LOW_FLOOR = 1.2
_PITCHED = 0.996
_THINNEST_SPACE = 0.05
_LEAST_ROOM = 0.9


class Side(Enum):
    ROOM = auto()  # in a heated space
    UNHEATED = auto()  # in a space that is named as unheated
    LOFT = auto()  # in no space, straight under a pitched roof
    ENCLOSED = auto()  # in no space, with walls around and something above
    VOID = auto()  # enclosed, but too narrow for a room
    YARD = auto()  # with walls around, under the sky
    OPEN = auto()
    GROUND = auto()


@dataclass(frozen=True)
class _Faces:
    points: Floats
    outwards: Floats
    upright: NDArray[np.bool_]


class Surroundings:
    def __init__(self, context: Context, sheets: Sequence[Sheet]) -> None:
        self._context = context
        model, geometry = context.model, context.geometry
        glazing = model.elements("IfcPlate", "IfcCurtainWall")
        if model.has_pset(_STONE_PANEL):
            glazing = [plate for plate in glazing if _STONE_PANEL not in model.pset_names(plate)]
        meshes = [sheet.mesh for sheet in sheets] + [geometry.mesh(element) for element in glazing]
        self.scene = Scene([mesh for mesh in meshes if mesh])
        self._is_covering = np.array(
            [s.kind == "covering" for s in sheets] + [False] * (len(self.scene.bounds) - len(sheets))
        )
        rooms = list(self._rooms())
        self._spaces = Scene([mesh for mesh, _ in rooms])
        self._space_sides = [side for _, side in rooms]
        self.has_rooms = Side.ROOM in self._space_sides
        terrain = [
            *model.elements("IfcSite"),
            *(e for e in model.elements("IfcGeographicElement") if model.predefined_type(e) == "TERRAIN"),
        ]
        self._terrain = Scene([mesh for element in terrain if (mesh := geometry.mesh(element))])
        self._levels: dict[Element | None, float] = {}

    def sides(self, lines: Sequence[Line]) -> list[tuple[Side, Side]]:
        """For each line: against its normal, and along it."""
        if not lines:
            return []
        centres, normals = np.array([(line.point, line.normal) for line in lines]).swapaxes(0, 1)[:, :, None]
        ends = np.array([(line.stack[0].start, line.stack[-1].end) for line in lines])[..., None]
        points, outwards = (centres + normals * ends).reshape(-1, 3), (normals * [[-1], [1]]).reshape(-1, 3)
        faces = _Faces(points, outwards, np.repeat([line.sheet.upright for line in lines], 2))
        found = self._in_spaces(faces)
        rest = np.array([index for index, side in enumerate(found) if side in (None, Side.OPEN)], dtype=np.int64)
        level_of = cache(self._ground_level)
        levels = np.array([level_of(lines[index // 2].sheet.element) for index in rest], dtype=float)
        outdoors = np.array([found[index] is Side.OPEN for index in rest], dtype=bool)
        others = self._by_enclosure(_Faces(points[rest], outwards[rest], faces.upright[rest]), levels, outdoors)
        sides = [side if side and side is not Side.OPEN else next(others) for side in found]
        return list(zip(sides[::2], sides[1::2], strict=True))

    def _rooms(self) -> Iterator[tuple[Mesh, Side]]:
        """A space flagged as external is often a room all the same, so it is left to the test for enclosure.

        Where most are flagged, the flag means nothing.
        """
        context = self._context
        ignored, unheated, outdoor = (set(context.pick(f"{kind}_space")) for kind in ("ignored", "unheated", "outdoor"))
        spaces = [space for space in context.model.elements("IfcSpace") if space not in ignored]
        flagged = {space for space in spaces if is_stated_external(context, space)}
        for space in spaces:
            mesh = context.geometry.mesh(space)
            if mesh is None or np.ptp(mesh.bounds, axis=0).min() < _THINNEST_SPACE:
                continue
            if space in outdoor or space in unheated:
                yield mesh, Side.OPEN if space in outdoor else Side.UNHEATED
            elif space not in flagged or len(flagged) >= len(spaces) / 2:
                yield mesh, Side.ROOM

    def _in_spaces(self, faces: _Faces) -> list[Side | None]:
        """Spaces often end at a suspended ceiling, so the void above one counts with the space below it."""
        space = np.full(len(faces.points), -1)
        places = np.where(faces.upright, "wall", np.where(faces.outwards[:, 2] > 0, "above", "below"))
        for attempt in range(max(map(len, _PROBES.values())) if self._space_sides else 0):
            reach, drop = np.full((2, len(space)), np.nan)
            for place, probes in _PROBES.items():
                if attempt < len(probes):
                    reach[places == place], drop[places == place] = probes[attempt]
            asked = np.flatnonzero((space < 0) & ~np.isnan(reach))
            starts = faces.points[asked] + faces.outwards[asked] * _CLEAR
            ends = faces.points[asked] + faces.outwards[asked] * reach[asked, None] - _UP * drop[asked, None]
            found = self._space_at(ends)
            inside = np.flatnonzero(found >= 0)
            ways = ends[inside] - starts[inside]
            lengths = np.linalg.norm(ways, axis=1)
            hits = self.scene.cast(starts[inside], ways / lengths[:, None], 0.0, float(lengths.max(initial=0.0)))
            found[inside[hits.ray[~self._is_covering[hits.mesh] & (hits.distance < lengths[hits.ray])]]] = -1
            space[asked] = found
        return [self._space_sides[number] if number >= 0 else None for number in space.tolist()]

    def _space_at(self, points: Floats) -> NDArray[np.int64]:
        """The number of a space around each point, or -1. Where spaces overlap, one that is no heated room wins."""
        count = len(self._space_sides)
        hits = self._spaces.cast(points, np.tile(_UP, (len(points), 1)), 0.0, 10 * _SIGHT, around_origin=True)
        pairs, crossings = np.unique(hits.ray * count + hits.mesh, return_counts=True)
        point, space = np.divmod(pairs[crossings % 2 == 1], count)
        found = np.full(len(points), -1)
        found[point] = space
        special = np.array([side is not Side.ROOM for side in self._space_sides])[space]
        found[point[special]] = space[special]
        return found

    def _by_enclosure(self, faces: _Faces, ground_levels: Floats, outdoors: NDArray[np.bool_]) -> Iterator[Side]:
        """Where a space claims to be `outdoors`, a single way out confirms it."""
        starts, upright = faces.points + faces.outwards * _CLEAR, faces.upright
        up = np.tile(_UP, (len(starts), 1))
        soffit = ~upright & (faces.outwards[:, 2] < 0)
        vertical = self.scene.cast(starts, np.where(soffit[:, None], -up, up), 0.0, _SIGHT)
        first = np.unique(vertical.ray, return_index=True)[1]
        facing = np.full(len(starts), np.nan)
        facing[vertical.ray[first]] = vertical.facing[first]
        clear = np.isnan(facing)
        narrow = np.zeros(len(starts), dtype=bool)
        ahead = self.scene.cast(starts, faces.outwards, 0.0, _LEAST_ROOM)
        narrow[ahead.ray[~self._is_covering[ahead.mesh]]] = True
        terrain = self._terrain.cast(starts, up, -_SIGHT, _SIGHT)
        height = starts[:, 2] - ground_levels
        height[terrain.ray] = -terrain.distance
        on_ground = soffit & (clear | narrow) & (height <= _LOW_FLOOR)
        under_sky = ~upright & ~soffit & clear

        flat = np.where(upright[:, None], faces.outwards * (1, 1, 0), (1.0, 0.0, 0.0))
        flat /= np.linalg.norm(flat, axis=1, keepdims=True)
        angles = np.where(upright[:, None], _FAN, _ROUND)[..., None]
        level = np.cos(angles) * flat[:, None] + np.sin(angles) * cross(up, flat)[:, None]
        # Well below a soffit, so that its downstand beams do not enclose it.
        low = starts - up * np.where(soffit, 0.3, 0.0)[:, None]
        around = self._ways_out(low, level[:, 1:5], ~on_ground & ~under_sky)
        around += self._ways_out(low, level[:, ::5], np.isin(around, (1, 2)) | outdoors)
        skywards = self._ways_out(starts, (level[:, 1::2] + _UP) / np.sqrt(2), ~soffit & ~under_sky & (around < 3))
        sky = skywards + (clear & ~soffit)
        is_open = under_sky | (around >= 3) | (outdoors & (around + sky > 0))
        rules = {
            Side.GROUND: on_ground | (upright & (height < -_BURIED) & (is_open | (sky >= 2))),
            Side.OPEN: is_open,
            Side.YARD: sky >= 2,
            Side.LOFT: ~upright & ~soffit & (facing < _PITCHED),
            Side.VOID: narrow,
            Side.ENCLOSED: np.ones(len(starts), dtype=bool),
        }
        sides = list(rules)
        return (sides[number] for number in np.argmax(list(rules.values()), axis=0).tolist())

    def _ways_out(self, starts: Floats, directions: Floats, asked: NDArray[np.bool_]) -> NDArray[np.int64]:
        """For each start that is asked for, in how many of its directions nothing is in the way."""
        count, ways = directions.shape[1], np.zeros(len(starts), dtype=np.int64)
        blocked = self.scene.is_blocked(
            np.repeat(starts[asked], count, axis=0), directions[asked].reshape(-1, 3), _SIGHT
        )
        ways[asked] = count - blocked.reshape(-1, count).sum(axis=1)
        return ways

    def _ground_level(self, element: Element) -> float:
        """That of the building's storey nearest to elevation zero, or the lowest where all lie far above it."""
        model, geometry = self._context.model, self._context.geometry
        storey = model.storey_of(element)
        building = storey and model.parent(storey)
        if building not in self._levels:
            storeys = model.parts(building) if building else model.elements("IfcBuildingStorey")
            placed = [(s, matrix[2, 3]) for s in storeys if (matrix := geometry.placement(s)) is not None]

            def distance(entry: tuple[Element, float]) -> tuple[float, float]:
                stated = model.attribute(entry[0], "Elevation")
                return abs(stated * model.units.length if isinstance(stated, float) else entry[1]), entry[1]

            nearest = min(placed, key=distance, default=None)
            self._levels[building] = nearest[1] if nearest else 0.0
        return self._levels[building]


def is_stated_external(context: Context, element: Element) -> bool | None:
    stated = context.read.element(Stated, element)
    return None if stated.lacks("is_external") else stated.is_external
