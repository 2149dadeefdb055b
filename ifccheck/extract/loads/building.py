"""The building as wind and snow meet it: its height, its plan, and what rises above a roof."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element
from ifccheck.norms.loads import wind

_UPRIGHT = ("IfcWall", "IfcCurtainWall", "IfcColumn")
_FRAME = ("IfcColumn", "IfcBeam", "IfcMember")
_SHELL = ("IfcWall", "IfcCurtainWall", "IfcSlab", "IfcRoof", "IfcPlate", "IfcCovering")
_ON_ROOFS = (
    "IfcBuildingElementProxy",
    "IfcChimney",
    "IfcEnergyConversionDevice",
    "IfcFlowMovingDevice",
    "IfcFlowStorageDevice",
)
# A narrower model shows a piece of façade, not the building's plan.
_NARROWEST = 2.0
_FULL = 0.95
_TALLEST = 300.0
# Cavities and joints of up to twice this width are closed in the plan.
_CLOSED = 0.3
# An element this near a side of the plan lies on it.
_ON_SIDE = 1.0
_PARALLEL = 0.98
# What ends this near the top belongs to the highest roof.
_TOP_BAND = 1.5
# A roof's own layers and edge trim are lower than this.
_LOWEST_OBSTACLE = 0.4


@dataclass(frozen=True, eq=False)
class Box:
    """A rectangular plan, whose `axes` run along its sides. `walls` are the walls' lowest and highest coordinates."""

    origin: Floats
    axes: Floats
    size: Floats
    walls: Floats

    def extent(self, points: Floats) -> Floats:
        """The lowest and the highest coordinates of these points in the plan."""
        local = (points[:, :2] - self.origin) @ self.axes.T
        return np.array([local.min(axis=0), local.max(axis=0)])


class Building:
    """All built walls, floors, roofs and frames of a model, and the `loaded` elements whatever their class."""

    def __init__(self, context: Context, loaded: Iterable[Element]) -> None:
        self._context = context
        model = context.model
        parts = [part for part in model.elements("IfcBuildingElementPart") if model.parent(part)]
        self._loaded = set(loaded)
        self._meshes = self._built([*model.elements(*_SHELL, *_FRAME), *parts, *self._loaded])

    @cached_property
    def top(self) -> float:
        return max(float(mesh.bounds[1, 2]) for mesh in self._meshes.values())

    @cached_property
    def heights(self) -> tuple[float, ...]:
        """Each height that the model allows, the least first.

        The ground may be the building's zero level or the model's base. Storeys above all bodies show a higher top.
        """
        if not self._meshes:
            return ()
        storeys = self._levels("IfcBuildingStorey")
        lowest = min(float(mesh.bounds[0, 2]) for mesh in self._meshes.values())
        # A level far below all bodies is a datum, such as the sea.
        base = min([lowest, *(level for level in storeys if level > self.top - _TALLEST)])
        zeros = [zero for zero in self._levels("IfcBuilding") if self.top - _TALLEST < zero < self.top - 1]
        low, high = sorted(round(self.top - ground, 2) for ground in (base, min(zeros, default=base)))
        heights = (low, high) if high - low > 1 else (high,)
        return (*heights, round(high + self.unmodelled, 2)) if self.unmodelled else heights

    @cached_property
    def unmodelled(self) -> float:
        """How far the storeys go on above all bodies, as in a model of the lower floors' façade."""
        above = [level - self.top for level in self._levels("IfcBuildingStorey") if level > self.top + _TOP_BAND]
        # A template may bring one level that nobody uses.
        return max(above) if len(above) > 1 and max(above) < _TALLEST else 0.0

    @cached_property
    def box(self) -> Box | None:
        """None unless the plan is one rectangle that keeps its size up to the top."""
        if not self._meshes:
            return None
        plan = np.concatenate([mesh.vertices[:, :2] for mesh in self._meshes.values()])
        # A line through the points is much cheaper to make than as many points.
        whole = shapely.oriented_envelope(shapely.LineString(plan).convex_hull)
        corners = shapely.get_coordinates(whole)
        if len(corners) < 5:
            return None
        sides = corners[[1, 3]] - corners[0]
        size = np.linalg.norm(sides, axis=1)
        high = [e for e, mesh in self._meshes.items() if mesh.bounds[1, 2] > self.top - _TOP_BAND]
        if size.min() < _NARROWEST or self._covered(high) < _FULL * whole.area:
            return None
        box = Box(corners[0], sides / size[:, None], size, np.array([np.zeros(2), size]))
        upright = [mesh.vertices for element, mesh in self._meshes.items() if element.is_a(*_UPRIGHT)]
        walls = box.extent(np.concatenate(upright)) if upright else box.walls
        return Box(box.origin, box.axes, size, walls if np.ptp(walls, axis=0).min() >= _NARROWEST else box.walls)

    def on_wall(self, mesh: Mesh, normal: Floats, height: float) -> tuple[str, str, float] | None:
        """The worst and the mildest zone of an upright element, and h/d. None unless it lies on a side of the box."""
        if (box := self.box) is None:
            return None
        cosines, (low, high) = np.abs(box.axes @ normal[:2]), box.extent(mesh.vertices)
        across, along = int(cosines.argmax()), int(cosines.argmin())
        inset = min(high[across] - box.walls[0, across], box.walls[1, across] - low[across])
        if cosines[across] < _PARALLEL or inset > _ON_SIDE:
            return None
        scale = wind.zone_scale(float(box.size[across]), height)
        nearest, farthest = _from_ends(low[along], high[along], *box.walls[:, along])
        depth = float(np.ptp(box.walls[:, along]))
        return wind.wall_zone(nearest, scale), wind.wall_zone(farthest, scale), height / depth

    def on_roof(self, mesh: Mesh, height: float) -> tuple[str, str] | None:
        """The worst and the mildest zone that a flat element gets in any wind. None unless it is on top of the box."""
        if (box := self.box) is None or mesh.bounds[1, 2] < self.top - _TOP_BAND:
            return None
        low, high = box.extent(mesh.vertices)
        ends = [_from_ends(low[axis], high[axis], *box.walls[:, axis]) for axis in (0, 1)]
        worst, mildest = [], []
        for along, across in ((0, 1), (1, 0)):
            scale = wind.zone_scale(float(box.size[across]), height)
            worst.append(wind.roof_zone(ends[along][0], ends[across][0], scale))
            mildest.append(wind.roof_zone(max(high[along], box.size[along] - low[along]), ends[across][1], scale))
        return min(worst), max(mildest)

    def rises_above(self, mesh: Mesh, normal: Floats) -> bool:
        """Whether anything stands above this roof's plane: a parapet, a higher part, plant, or a valley's far side."""
        points, level = self._obstacles, float((mesh.vertices @ normal).max())
        return bool(((points @ normal > level + _LOWEST_OBSTACLE) & (points[:, 2] > mesh.bounds[0, 2])).any())

    @cached_property
    def _obstacles(self) -> Floats:
        solid = [mesh for e, mesh in self._meshes.items() if e in self._loaded or not e.is_a(*_FRAME)]
        solid += self._built(self._context.model.elements(*_ON_ROOFS)).values()
        return np.concatenate([np.zeros((0, 3)), *(mesh.vertices for mesh in solid)])

    def _built(self, elements: list[Element]) -> dict[Element, Mesh]:
        return self._context.geometry.meshes([e for e in dict.fromkeys(elements) if self._context.is_built(e)])

    def _levels(self, ifc_class: str) -> list[float]:
        placements = map(self._context.geometry.placement, self._context.model.elements(ifc_class))
        return [float(matrix[2, 3]) for matrix in placements if matrix is not None]

    def _covered(self, elements: list[Element]) -> float:
        """The area of the largest piece of plan that these cover or enclose."""
        corners = np.concatenate([self._meshes[element].triangles[..., :2] for element in elements])
        triangles = np.asarray(shapely.polygons(corners))
        plan = shapely.union_all(triangles[shapely.area(triangles) > 1e-6], grid_size=1e-3)
        pieces = shapely.get_parts(plan.buffer(_CLOSED, join_style="mitre"))
        filled = (shapely.Polygon(piece.exterior).buffer(-_CLOSED, join_style="mitre") for piece in pieces)
        return max((float(piece.area) for piece in filled), default=0.0)


def _from_ends(low: float, high: float, start: float, end: float) -> tuple[float, float]:
    """The least and the greatest distance that a point between `low` and `high` has to the nearer end."""
    innermost = min(max((start + end) / 2, low), high)
    return float(min(low - start, end - high)), float(min(innermost - start, end - innermost))
