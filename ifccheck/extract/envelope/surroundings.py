"""What lies at each end of a line: a room, an enclosure, open air or the ground."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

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
_DEPTHS = {"wall": (0.12, 0.4), "above": (0.12, 0.5), "below": (0.12, 0.6, 1.3)}
_FAN = np.radians([-70.0, -42.0, -14.0, 14.0, 42.0, 70.0])
_ROUND = np.radians([11.0, 71.0, 131.0, 191.0, 251.0, 311.0])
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
        glazing = [plate for plate in model.elements("IfcPlate", "IfcCurtainWall") if not _is_cladding(context, plate)]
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
        points = np.array([line.beyond(side) for line in lines for side in (-1, 1)])
        outwards = np.array([line.normal * side for line in lines for side in (-1, 1)])
        faces = _Faces(points, outwards, np.repeat([line.sheet.upright for line in lines], 2))
        found = self._in_spaces(faces)
        rest = np.array([index for index, side in enumerate(found) if side in (None, Side.OPEN)], dtype=np.int64)
        levels = np.array([self._ground_level(lines[index // 2].sheet.element) for index in rest], dtype=float)
        outdoors = [found[index] is Side.OPEN for index in rest]
        others = self._by_enclosure(_Faces(points[rest], outwards[rest], faces.upright[rest]), levels, outdoors)
        sides = [side if side and side is not Side.OPEN else next(others) for side in found]
        return list(zip(sides[::2], sides[1::2], strict=True))

    def _rooms(self) -> Iterator[tuple[Mesh, Side]]:
        """A space flagged as external is often a room all the same, so it is left to the test for enclosure."""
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
            elif space not in flagged or len(flagged) == len(spaces):
                yield mesh, Side.ROOM

    def _in_spaces(self, faces: _Faces) -> list[Side | None]:
        found: list[Side | None] = [None] * len(faces.points)
        if not self._space_sides:
            return found
        hits = self.scene.cast(faces.points, faces.outwards, _CLEAR, max(_DEPTHS["below"]))
        solid = ~self._is_covering[hits.mesh]
        free = np.full(len(found), np.inf)
        np.minimum.at(free, hits.ray[solid], hits.distance[solid])
        places = np.where(faces.upright, "wall", np.where(faces.outwards[:, 2] > 0, "above", "below"))
        for attempt in range(max(map(len, _DEPTHS.values()))):
            depths = np.zeros(len(found))
            for place, options in _DEPTHS.items():
                depths[places == place] = options[attempt] if attempt < len(options) else np.inf
            asked = np.flatnonzero((depths < free) & np.array([side is None for side in found]))
            probes = faces.points[asked] + faces.outwards[asked] * depths[asked, None]
            above = self._spaces.cast(probes, np.tile(_UP, (len(asked), 1)), 0.0, 10 * _SIGHT)
            pairs, counts = np.unique(above.ray * len(self._space_sides) + above.mesh, return_counts=True)
            for pair in pairs[counts % 2 == 1].tolist():
                ray, space = divmod(pair, len(self._space_sides))
                if found[asked[ray]] in (None, Side.ROOM):
                    found[asked[ray]] = self._space_sides[space]
        return found

    def _by_enclosure(self, faces: _Faces, ground_levels: Floats, outdoors: list[bool]) -> Iterator[Side]:
        """Where a space claims to be `outdoors`, a single way out confirms it."""
        starts = faces.points + faces.outwards * _CLEAR
        up = np.tile(_UP, (len(starts), 1))
        flat = np.where(faces.upright[:, None], faces.outwards * (1, 1, 0), (1.0, 0.0, 0.0))
        flat /= np.linalg.norm(flat, axis=1, keepdims=True)
        angles = np.where(faces.upright[:, None], _FAN, _ROUND)[..., None]
        level = np.cos(angles) * flat[:, None] + np.sin(angles) * cross(up, flat)[:, None]
        skywards = np.concatenate([up[:, None], (level[:, 1::2] + _UP) / np.sqrt(2)], axis=1)
        is_soffit = ~faces.upright & (faces.outwards[:, 2] < 0)
        vertical = self.scene.cast(starts, np.where(is_soffit[:, None], -up, up), 0.0, _SIGHT)
        first = np.unique(vertical.ray, return_index=True)[1]
        facing = np.full(len(starts), np.nan)
        facing[vertical.ray[first]] = vertical.facing[first]
        nothing_vertical = np.isnan(facing)
        narrow = np.zeros(len(starts), dtype=bool)
        ahead = self.scene.cast(starts, faces.outwards, 0.0, _LEAST_ROOM)
        narrow[ahead.ray[~self._is_covering[ahead.mesh]]] = True
        # Well below a soffit, so that its downstand beams do not enclose it.
        around = self._escapes(starts - up * np.where(is_soffit, 0.3, 0.0)[:, None], level)
        sky = np.where(is_soffit, 0.0, self._escapes(starts, skywards))
        terrain = self._terrain.cast(starts, up, -_SIGHT, _SIGHT)
        height = starts[:, 2] - ground_levels
        height[terrain.ray] = -terrain.distance
        for index in range(len(starts)):
            is_open = around[index] > 0.4 or (outdoors[index] and around[index] + sky[index] > 0)
            if is_soffit[index]:
                if (nothing_vertical[index] or narrow[index]) and height[index] <= _LOW_FLOOR:
                    yield Side.GROUND
                else:
                    yield Side.OPEN if is_open else Side.VOID if narrow[index] else Side.ENCLOSED
            elif faces.upright[index] and height[index] < -_BURIED and (is_open or sky[index] >= 0.5):
                yield Side.GROUND
            elif is_open or (not faces.upright[index] and nothing_vertical[index]):
                yield Side.OPEN
            elif sky[index] >= 0.5:
                yield Side.YARD
            elif facing[index] < _PITCHED and not faces.upright[index]:
                yield Side.LOFT
            else:
                yield Side.VOID if narrow[index] else Side.ENCLOSED

    def _escapes(self, starts: Floats, directions: Floats) -> Floats:
        """For each start, the share of its directions in which nothing is in the way."""
        count = directions.shape[1]
        free = np.ones(len(starts) * count)
        free[self.scene.cast(np.repeat(starts, count, axis=0), directions.reshape(-1, 3), 0.0, _SIGHT).ray] = 0.0
        return np.asarray(free.reshape(-1, count).mean(axis=1))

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


def _is_cladding(context: Context, plate: Element) -> bool:
    return "DIN18516_Panel" in context.model.pset_names(plate)
