"""What the bodies show at a fixing: how thick the stone is there, and which way the anchor runs."""

import math

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.extract.cladding.faces import Face
from ifccheck.geometry.mesh import Mesh
from ifccheck.mechanics.plate_grid import Point
from ifccheck.norms.din18516.subjects import ON_EDGE

# From the edge inwards: past a chamfer, and as far as the shortest pin reaches.
_ALONG_PIN = (0.006, 0.015, 0.024)
# A shorter body may be the pin alone, which lies in the panel's plane whichever way its anchor runs.
_SHORTEST_SHANK = 0.08
_NEARLY_AXIAL = math.cos(math.radians(15))


def stone_at(face: Face, mesh: Mesh, point: Point) -> tuple[float, float]:
    """The back and the front of the stone along a pin, measured from the panel's middle plane."""
    back, front = -face.thickness / 2, face.thickness / 2
    if len(mesh.faces) <= 12 and face.full_share == 1:
        return back, front
    outline, at = face.outline, shapely.Point(point)
    if outline.boundary.distance(at) > ON_EDGE:
        return back, front
    inwards = np.array(outline.intersection(at.buffer(0.004)).centroid.coords[0]) - point
    triangles = face.local(mesh.triangles)
    for depth in _ALONG_PIN:
        levels = _levels(triangles, point + depth * inwards / np.linalg.norm(inwards))
        if len(levels):
            back, front = max(back, float(levels.min())), min(front, float(levels.max()))
    return back, front


def shank_of(face: Face, mesh: Mesh, fixing: Floats) -> tuple[Floats, float] | None:
    """The direction and length of an anchor's body. None where it runs square to the panel, or shows no direction."""
    offsets = mesh.vertices - fixing
    distances = np.linalg.norm(offsets, axis=1)
    length = float(distances.max())
    if length < _SHORTEST_SHANK:
        return None
    end = offsets[distances > 0.85 * length]
    run = face.axes @ (end.min(axis=0) + end.max(axis=0)) / 2
    if (reach := float(np.linalg.norm(run))) < 0.7 * length:
        return None
    run, axis = run / reach, int(np.abs(run).argmax())
    if abs(run[axis]) > _NEARLY_AXIAL:
        return None if axis == 2 else (np.sign(run[axis]) * face.axes[axis], length)
    return run @ face.axes, length


def _levels(triangles: Floats, at: Floats) -> Floats:
    """The heights at which a line square to the panel crosses the triangles."""
    corners = triangles[..., :2] - at
    first, second = np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)
    weights = first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
    totals = weights.sum(axis=1, keepdims=True)
    seen = np.abs(totals[:, 0]) > 1e-10
    weights = weights[seen] / totals[seen]
    return np.asarray((weights * triangles[seen, :, 2]).sum(axis=1)[(weights > -1e-9).all(axis=1)])
