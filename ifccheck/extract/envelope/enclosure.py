"""What lies beside a face where no space says so, from the rays that get out of the building."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Flags, Floats
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.obstacles import Obstacles, fan, grain
from ifccheck.extract.envelope.sides import SIGHT, UP, Faces, Side
from ifccheck.extract.envelope.stacks import LEAST_ROOM
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.model import Element

_FAN = (-70.0, -42.0, -14.0, 14.0, 42.0, 70.0)
_ROUND = (11.0, 71.0, 131.0, 191.0, 251.0, 311.0)
_COMPASS = tuple(0.5 + 45.0 * n for n in range(8))
_BURIED, _CELLAR_TOP, _CELLAR_FOOT = 0.35, 0.1, 1.5  # m below the ground
_LOW_FLOOR = 1.2
_PITCHED = 0.996
_STEP_BACK, _EYE_LEVEL, _STOREY = 1.0, 1.6, 3.0
_LEAST_HEADROOM = 1.5


@dataclass(frozen=True)
class _Outlook:
    """From where a person would stand before a face: clear of eaves, copings and parapets."""

    ways_out: NDArray[np.int64]
    under_sky: Flags
    floorless: Flags
    under_low_floor: Flags


class Enclosure:
    def __init__(self, context: Context, dividers: Sequence[Divider], obstacles: Obstacles) -> None:
        self._context, self._dividers, self._obstacles = context, dividers, obstacles
        model = context.model
        terrain = [
            *model.elements("IfcSite"),
            *(e for e in model.elements("IfcGeographicElement") if model.predefined_type(e) == "TERRAIN"),
        ]
        self._terrain = Scene(list(context.geometry.meshes(terrain).values()))

    def sides(self, faces: Faces, outdoors: Flags, backs_on_room: Flags) -> list[Side]:
        """Where a space claims to be `outdoors`, a single way out confirms it."""
        obstacles, starts, upright, soffit = self._obstacles, faces.starts, faces.upright, faces.soffit
        gap, facing = obstacles.nearest(starts, np.where(soffit[:, None], -UP, UP), SIGHT)
        clear = np.isinf(gap)
        depth, _ = obstacles.nearest(starts, faces.outwards, 2 * _STEP_BACK, coverings=False)
        narrow = depth <= LEAST_ROOM
        height = self._above_ground(faces)
        on_ground = soffit & (clear | narrow) & (height <= _LOW_FLOOR)
        under_sky = ~upright & ~soffit & clear

        ahead = self._bearings(faces)
        level = np.where(upright[:, None, None], fan(ahead, _FAN), fan(ahead, _ROUND))
        # Well below a soffit, so that its downstand beams do not enclose it.
        low = starts - UP * np.where(soffit, np.minimum(0.3, gap / 2), 0.0)[:, None]
        around = obstacles.ways_out(low, level[:, 1:5], ~on_ground & ~under_sky)
        around += obstacles.ways_out(low, level[:, ::5], np.isin(around, (1, 2)) | outdoors)
        is_open = under_sky | (around >= 3)
        asked = ~is_open & ~on_ground
        sky = obstacles.ways_out(starts, (level[:, 1::2] + UP) / np.sqrt(2), asked & ~soffit) + (clear & ~soffit)
        seen = self._outlook(faces, ahead, depth, height, asked & (sky < 2))
        is_yard = (sky >= 2) | seen.under_sky
        is_loft = ~upright & ~soffit & (facing < _PITCHED)
        leaks = around + seen.ways_out > 0
        is_open |= (outdoors & (leaks | is_yard | (sky > 0))) | (backs_on_room & ~is_loft & (seen.ways_out >= 3))
        is_open |= (soffit | ~seen.floorless) & ~is_loft & (seen.ways_out >= 4)
        # A ground floor's wall begins somewhat below its level. A cellar's wall ends there.
        foot, top = obstacles.scene.bounds[faces.divider, :, 2].T + height - starts[:, 2]
        buried = upright & ((height < -_BURIED) | ((top < -_CELLAR_TOP) & (foot < -_CELLAR_FOOT)))
        unbuilt = is_open | is_yard | (seen.floorless & (backs_on_room | (seen.ways_out >= 3)))
        rules = {
            Side.GROUND: on_ground | (buried & unbuilt) | seen.under_low_floor,
            Side.OPEN: is_open,
            Side.YARD: is_yard,
            Side.LOFT: is_loft,
            Side.VOID: narrow & ~(upright & (seen.ways_out >= 2)),
            Side.RECESS: leaks,
            Side.ENCLOSED: np.ones(len(starts), dtype=bool),
        }
        sides = list(rules)
        return [sides[number] for number in np.argmax(list(rules.values()), axis=0).tolist()]

    def is_exposed(self, faces: Faces) -> Flags:
        """A quick test: nothing above a slab, or nothing ahead of a wall."""
        starts, upright = faces.starts, faces.upright
        exposed = ~self._obstacles.scene.is_blocked(starts, np.tile(UP, (len(starts), 1)), SIGHT)
        level = fan(faces.outwards[upright], _FAN[2:4])
        exposed[upright] = self._obstacles.ways_out(starts[upright], level, np.ones(len(level), dtype=bool)) == 2
        return exposed

    def is_roofed(self, faces: Faces) -> Flags:
        """Farther out than eaves reach."""
        return np.isfinite(self._obstacles.nearest(faces.points + 1.5 * _STEP_BACK * faces.outwards, UP, SIGHT)[0])

    def _outlook(self, faces: Faces, ahead: Floats, depth: Floats, height: Floats, asked: Flags) -> _Outlook:
        obstacles, upright = self._obstacles, faces.upright
        spots = faces.starts + faces.outwards * (np.minimum(_STEP_BACK, depth / 2) * upright)[:, None]
        above, below, facing = np.zeros((3, len(spots)))
        above[asked], facing[asked] = obstacles.nearest(spots[asked], UP, SIGHT)
        below[asked], _ = obstacles.nearest(spots[asked], -UP, SIGHT)
        floorless, under_sky = np.isinf(below), upright & np.isinf(above)
        below = np.where(floorless, np.maximum(height, 0.0), below)
        rise = np.minimum(_EYE_LEVEL, 0.6 * (above + below)) - below
        eyes = spots + UP * np.clip(rise, -_STOREY, np.where(floorless, 0.0, _EYE_LEVEL))[:, None]
        headroom = spots[:, 2] + above - obstacles.scene.bounds[faces.divider, 0, 2]
        is_low = (facing >= _PITCHED) & (headroom < _LEAST_HEADROOM) & (height + above <= _LOW_FLOOR)
        ways_out = obstacles.ways_out(eyes, fan(ahead, _COMPASS), asked & ~under_sky)
        return _Outlook(ways_out, under_sky, floorless, upright & floorless & is_low)

    def _bearings(self, faces: Faces) -> Floats:
        grains = np.zeros((len(self._dividers), 3))
        for number in np.unique(faces.divider[~faces.upright]).tolist():
            if mesh := self._dividers[number].mesh:
                grains[number] = grain(mesh)
        return np.where(faces.upright[:, None], faces.outwards, grains[faces.divider])

    def _above_ground(self, faces: Faces) -> Floats:
        model, starts = self._context.model, faces.starts
        numbers, which = np.unique(faces.divider, return_inverse=True)
        storeys = [model.storey_of(self._dividers[number].element) for number in numbers.tolist()]
        buildings = [storey and model.parent(storey) for storey in storeys]
        level_of = {building: self._ground_level(building) for building in set(buildings)}
        levels = np.array([level_of[building] for building in buildings], dtype=float)
        height: Floats = starts[:, 2] - levels[which]
        terrain = self._terrain.cast(starts, np.tile(UP, (len(starts), 1)), -SIGHT, SIGHT)
        height[terrain.ray] = -terrain.distance
        return height

    def _ground_level(self, building: Element | None) -> float:
        """That of the storey nearest to elevation zero, unless that floats far above all that is built."""
        model, geometry = self._context.model, self._context.geometry
        storeys = model.parts(building) if building else model.elements("IfcBuildingStorey")
        placed = [(s, matrix[2, 3]) for s in storeys if (matrix := geometry.placement(s)) is not None]

        def distance(entry: tuple[Element, float]) -> tuple[float, float]:
            stated = model.attribute(entry[0], "Elevation")
            return abs(stated * model.units.length if isinstance(stated, float) else entry[1]), entry[1]

        level = min(placed, key=distance)[1] if placed else 0.0
        heights = self._obstacles.scene.bounds[:, :, 2]
        return level if level < heights.max() + _STOREY else float(heights.min())
