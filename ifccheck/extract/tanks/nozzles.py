"""Nozzles and manholes that are modelled on a cylinder's wall."""

from typing import NamedTuple

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, THICKNESS, Measure
from ifccheck.extract.tanks.body import Body
from ifccheck.extract.tanks.sizes import measured
from ifccheck.geometry.mesh import Mesh
from ifccheck.norms.din4119.inputs import Nozzles

# What stands out less is a course or a reinforcing ring.
_PROUD = 0.04
# Thinner pipes are taken for the brackets of a railing.
_NARROWEST = 0.05
_SAME_LEVEL, _SAME_SIZE = 0.15, 0.03


class Nozzle(NamedTuple):
    """`wall` is 0 where the pipe is modelled solid."""

    level: float
    diameter: float
    length: float
    wall: float


def find(mesh: Mesh, body: Body) -> list[Nozzle]:
    """The round pipes that stand out of the wall, lowest first."""
    points, radius = mesh.vertices - body.foot, body.length / 2
    outside = (np.hypot(points[:, 0], points[:, 1]) > radius + _PROUD)[mesh.faces].any(axis=1)
    if not outside.any():
        return []
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    corners = points[mesh.faces[outside]]
    keys = np.column_stack([corners.reshape(-1, 3).round(5), mesh.items[outside].repeat(3)])
    faces = np.unique(keys, axis=0, return_inverse=True)[1].reshape(-1, 3)
    links = faces[:, :2].ravel(), faces[:, 1:].ravel()
    graph = coo_matrix((np.ones(len(links[0])), links), shape=(faces.max() + 1,) * 2)
    pieces = connected_components(graph, directed=False)[1][faces[:, 0]]
    pipes = (_pipe(corners[pieces == piece].reshape(-1, 3), radius) for piece in np.unique(pieces))
    return sorted(pipe for pipe in pipes if pipe and 0 < pipe.level < body.wall_height)


def compared(record: Nozzles, modelled: list[Nozzle]) -> tuple[Nozzles, tuple[Text, ...]]:
    """Fills in the modelled nozzles where none are listed, and else describes those that the list lacks."""
    if not modelled:
        return record, ()
    stated = [e.value for e in record.entries.values() if isinstance(e, Given) and e.origin != Origin.DEFAULT]
    # Values for single nozzles cannot be matched to ours without their levels.
    if not record.has("levels", "diameters") and all(len(x) == 1 for x in stated if isinstance(x, tuple)):
        levels, diameters, lengths, walls = zip(*modelled, strict=True)
        record = record.filled(levels=measured(levels), diameters=measured(diameters), outer_lengths=measured(lengths))
        return record.filled(wall_thicknesses=measured(walls, Text("tanks.as_modelled"))) if all(walls) else record, ()
    levels, diameters = record.peek("levels") or (), record.peek("diameters") or ()
    listed = list(zip(levels, diameters * len(levels) if len(diameters) == 1 else diameters, strict=False))
    return record, tuple(
        Text("tanks.modelled_nozzle", diameter=Measure(pipe.diameter, THICKNESS), level=Measure(pipe.level, LENGTH))
        for pipe in modelled
        if not any(abs(at - pipe.level) <= _SAME_LEVEL and abs(d - pipe.diameter) <= _SAME_SIZE for at, d in listed)
    )


def _pipe(points: Floats, radius: float) -> Nozzle | None:
    """The piece with these corners as a nozzle, if it starts at the wall and is round there."""
    plan = points[:, 0] + 1j * points[:, 1]
    neck = np.abs(plan) <= radius + _PROUD
    if neck.sum() < 6 or abs(outward := np.unique(plan[neck].round(5)).mean()) < radius / 2:
        return None
    plan = plan * abs(outward) / outward
    section = np.unique((plan.imag + 1j * points[:, 2])[neck].round(5))
    middle = complex(*((part.min() + part.max()) / 2 for part in (section.real, section.imag)))
    distances = np.abs(section - middle)
    outer = float(distances.max())
    rim = section[distances > 0.9 * outer] - middle
    gaps = np.diff(turns := np.sort(np.angle(rim)), append=turns[0] + 2 * np.pi)
    if 2 * outer < _NARROWEST or gaps.max() > np.pi / 2.9:
        return None
    wall = outer - float(distances.min())
    wall = round(wall, 4) if 0.002 <= wall <= 0.04 and (distances < outer - wall * 0.9).sum() >= 6 else 0.0
    return Nozzle(round(middle.imag, 3), round(2 * outer, 3), round(float(plan.real.max()) - radius, 3), wall)
