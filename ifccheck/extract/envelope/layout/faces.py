"""Measures a divider's broad face, and the openings in it."""

from collections.abc import Sequence
from statistics import median

import numpy as np
from manifold3d import CrossSection, OpType

from ifccheck.core.arrays import Floats
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import Line
from ifccheck.geometry.mesh import Mesh, cross

_FACING = 0.7


def whole_face(divider: Divider, lines: Sequence[Line]) -> float:
    """Returns the area of one broad face. Each solid that a line passes has two."""
    return divider.broad_area / (2 * median(len(line.solids) for line in lines))


def face_areas(divider: Divider, lines: Sequence[Line], openings: Sequence[Mesh]) -> tuple[float, float]:
    """Returns the area of one broad face less the openings, and the area that these take from it."""
    if divider.mesh is None or not lines:
        return 0.0, 0.0
    whole = whole_face(divider, lines)
    by_normal: dict[tuple[float, ...], list[Mesh]] = {}
    for opening in openings:
        nearest = np.linalg.norm(divider.points - opening.bounds.mean(axis=0), axis=1).argmin()
        by_normal.setdefault(tuple(divider.normals[nearest].round(3).tolist()), []).append(opening)
    taken = sum(_covered(divider.mesh, np.array(normal), holes) for normal, holes in by_normal.items())
    return max(whole - taken, 0.0), min(taken, whole)


def _covered(mesh: Mesh, normal: Floats, openings: Sequence[Mesh]) -> float:
    """How much of the body the openings cover, seen along the normal. What is cut out already does not count again."""
    along = cross(np.eye(3)[np.abs(normal).argmin()], normal)
    axes = np.array([along, cross(normal, along)]).T
    axes /= np.linalg.norm(axes, axis=0)
    origin, vectors = mesh.vertices[0], mesh.area_vectors
    facing = vectors @ normal > _FACING * np.linalg.norm(vectors, axis=1) + 1e-6
    face = CrossSection(((mesh.triangles[facing] - origin) @ axes).round(4).tolist())
    holes = [CrossSection.hull_points((hole.vertices - origin) @ axes) for hole in openings]
    return float((face ^ CrossSection.batch_boolean(holes, OpType.Add)).area())
