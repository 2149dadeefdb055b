"""Whether a part of a slab on the ground lies far from the building's edge, where it needs no insulation."""

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np

from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import WIDEST_CAVITY
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.remembering import once_per_mesh

_OUTER_STRIP = 5.0  # m, DIN 4108-2, Table 3
_SAME_LEVEL = 2.0  # takes in pits and steps
_JOINT = 0.1
_SLIVER = 0.4  # Half the widest strip that is taken to lie under a wall.


class GroundSlabs:
    """The lying dividers of a model. What is found of a level serves all stacks on it."""

    def __init__(self, dividers: Collection[Divider]) -> None:
        self._flat = {divider: divider.mesh for divider in dividers if divider.mesh is not None and not divider.upright}
        self._numbers = {divider: number for number, divider in enumerate(self._flat)}
        self._meshes = list(self._flat.values())
        self._boxes = np.array([mesh.bounds for mesh in self._meshes]).reshape(-1, 2, 3)
        self._inner: dict[tuple[Divider, ...], bool] = {}
        self._cores: dict[bytes, Any] = {}

    def is_far_from_edge(self, stack: tuple[Divider, ...]) -> bool:
        """Whether the place where just these dividers lie on each other keeps out of the outer strip."""
        if stack not in self._inner:
            self._inner[stack] = set(stack) <= self._flat.keys() and self._is_inner([self._numbers[x] for x in stack])
        return self._inner[stack]

    def _is_inner(self, stack: list[int]) -> bool:
        low, high = self._boxes[:, 0], self._boxes[:, 1]
        gaps = np.maximum(low[:, 2] - high[stack, 2].max(), low[stack, 2].min() - high[:, 2])
        level = np.flatnonzero(gaps < _SAME_LEVEL)
        extent = np.ptp(self._boxes[level, :, :2], axis=(0, 1))
        if len(level) == len(stack) == 1 or extent.min() <= 2 * _OUTER_STRIP:
            return False
        import shapely

        overlaps = ((low <= high[stack].max(axis=0)) & (high >= low[stack].min(axis=0)))[:, :2].all(axis=1)
        others = [n for n in np.flatnonzero(overlaps & (gaps <= WIDEST_CAVITY)).tolist() if n not in stack]
        own = shapely.intersection_all(self._plans(stack)).difference(shapely.union_all(self._plans(others)))
        if (key := level.tobytes()) not in self._cores:
            joined = shapely.union_all(self._plans(level)).buffer(_JOINT, join_style="mitre")
            ground = shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(joined)])
            self._cores[key] = ground.buffer(-_OUTER_STRIP)
        return bool(self._cores[key].covers(own.buffer(-_SLIVER)))

    def _plans(self, numbers: Iterable[int]) -> list[Any]:
        return [_plan(self._meshes[number]) for number in numbers]


@once_per_mesh
def _plan(mesh: Mesh) -> Any:
    import shapely

    upwards = mesh.triangles[mesh.area_vectors[:, 2] > 1e-6]
    return shapely.union_all(shapely.polygons(upwards[:, :, :2]), grid_size=1e-4)
