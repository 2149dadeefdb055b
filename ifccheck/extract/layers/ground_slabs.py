"""Whether a part of a slab on the ground lies far from the building's edge, where it needs no insulation."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import WIDEST_CAVITY
from ifccheck.geometry.mesh import Mesh

_OUTER_STRIP = 5.0  # m, DIN 4108-2, Table 3
_SAME_LEVEL = 2.0  # takes in pits and steps
_JOINT = 0.1
_SLIVER = 0.4  # Half the widest strip that is taken to lie under a wall.


def is_far_from_edge(stacks: Collection[Sequence[Divider]], dividers: Collection[Divider]) -> bool:
    """Whether the places where just these dividers lie on each other all keep out of the outer strip."""
    flat = {divider: divider.mesh for divider in dividers if divider.mesh is not None and not divider.upright}
    return all(set(stack) <= flat.keys() and _is_inner(stack, flat) for stack in stacks)


def _is_inner(stack: Sequence[Divider], flat: dict[Divider, Mesh]) -> bool:
    bottom, top = min(flat[x].bounds[0, 2] for x in stack), max(flat[x].bounds[1, 2] for x in stack)
    gaps = {x: max(mesh.bounds[0, 2] - top, bottom - mesh.bounds[1, 2]) for x, mesh in flat.items()}
    level = [divider for divider, gap in gaps.items() if gap < _SAME_LEVEL]
    corners = np.concatenate([flat[divider].bounds[:, :2] for divider in level])
    if len(level) == len(stack) == 1 or np.ptp(corners, axis=0).min() <= 2 * _OUTER_STRIP:
        return False
    import shapely

    plans = {divider: _plan(flat[divider]) for divider in level}
    others = [plans[divider] for divider in level if divider not in stack and gaps[divider] <= WIDEST_CAVITY]
    own = shapely.intersection_all([plans[divider] for divider in stack]).difference(shapely.union_all(others))
    joined = shapely.union_all(list(plans.values())).buffer(_JOINT, join_style="mitre")
    ground = shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(joined)])
    return bool(ground.buffer(-_OUTER_STRIP).covers(own.buffer(-_SLIVER)))


def _plan(mesh: Mesh) -> Any:
    import shapely

    upwards = mesh.triangles[mesh.area_vectors[:, 2] > 1e-6]
    return shapely.union_all(shapely.polygons(upwards[:, :, :2]), grid_size=1e-4)
