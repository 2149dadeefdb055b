"""Divides plane polygons into triangles."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import manifold3d
import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, spread
from ifccheck.geometry.errors import NeedsKernel
from ifccheck.geometry.mesh import cross

Point = tuple[float, ...]
Face = tuple[int, int, int]
_STRAIGHT = 1e-9


def twice_area(ring: Sequence[Point]) -> float:
    """Returns twice the area within a ring, positive where the ring turns left."""
    x0, y0 = ring[0]
    total, ax, ay = 0.0, 0.0, 0.0
    for x, y in ring:
        bx, by = x - x0, y - y0
        total += ax * by - bx * ay
        ax, ay = bx, by
    return total


def turning(ring: list[Point], left: bool) -> list[Point]:
    """Returns the ring in the order in which it turns left, or right."""
    return ring if (twice_area(ring) > 0) == left else ring[::-1]


def prism_faces(rings: list[list[Point]]) -> Integers:
    """Lists the triangles of a prism whose vertices are the rings' corners, at the bottom and then at the top.

    The outer ring turns left, and the others right.
    """
    return _prism_faces(tuple(map(len, rings)), tuple(_triangulate(rings)))


@lru_cache(maxsize=256)
def _prism_faces(ring_sizes: tuple[int, ...], cap: tuple[Face, ...]) -> Integers:
    count, start = sum(ring_sizes), 0
    faces = [(c, b, a) for a, b, c in cap] + [(a + count, b + count, c + count) for a, b, c in cap]
    for size in ring_sizes:
        for step in range(size):
            a, b = start + step, start + (step + 1) % size
            faces += [(a, b, b + count), (a, b + count, a + count)]
        start += size
    return np.array(faces, dtype=np.int64)


def _triangulate(rings: list[list[Point]]) -> list[Face]:
    """The outer ring turns left, and so do the triangles. Indices count through all rings."""
    outer = rings[0]
    if len(rings) == 1 and _is_convex(outer):
        return [(0, i, i + 1) for i in range(1, len(outer) - 1)]
    area = sum(map(twice_area, rings))
    if not 0 < area < math.inf:
        raise NeedsKernel
    points = [point for ring in rings for point in ring]
    faces = list(map(tuple, manifold3d.triangulate([np.array(ring) for ring in rings]).tolist()))
    if any(twice_area((points[a], points[b], points[c])) < -1e-6 * area for a, b, c in faces):
        raise NeedsKernel  # The rings cross.
    return faces


def _is_convex(ring: Sequence[Point]) -> bool:
    """For a ring that turns left."""
    (ax, ay), (bx, by) = ring[-2], ring[-1]
    for x, y in ring:
        if (bx - ax) * (y - by) - (by - ay) * (x - bx) < -_STRAIGHT:
            return False
        ax, ay, bx, by = bx, by, x, y
    return True


@dataclass(frozen=True)
class Rings:
    """The outlines and holes of plane faces in space, face after face.

    `corners` holds the vertices of all rings, `sizes` their number in each, and `faces` each ring's face.
    """

    corners: Integers
    sizes: Integers
    faces: Integers

    def only(self, chosen: Flags) -> "Rings":
        """Keeps the chosen rings."""
        return Rings(self.corners[chosen.repeat(self.sizes)], self.sizes[chosen], self.faces[chosen])

    def triangles(self, vertices: Floats) -> tuple[Integers, Integers]:
        """Divides the faces into triangles, and returns those in order with the face of each.

        They turn as the face's largest ring does.
        """
        rings = self if self.sizes.min(initial=3) >= 3 else self.only(self.sizes >= 3)
        alone = np.bincount(rings.faces)[rings.faces] == 1
        three, four = alone & (rings.sizes == 3), alone & (rings.sizes == 4)
        found = [(rings.only(three).corners.reshape(-1, 3), rings.faces[three])]
        found += [(_halved(vertices, rings.only(four).corners.reshape(-1, 4)), rings.faces[four].repeat(2))]
        if (others := ~three & ~four).any():
            found += _filled(vertices, rings.only(others))
        triangles, faces = map(np.concatenate, zip(*found, strict=True))
        order = np.argsort(faces, kind="stable")
        return triangles.take(order, axis=0), faces[order]


def _halved(vertices: Floats, quadrilaterals: Integers) -> Integers:
    """Along the diagonal a-c if b and d lie on opposite sides of it."""
    a, b, c, d = vertices.take(quadrilaterals.T, axis=0)
    b, c, d = b - a, c - a, d - a
    opposite = _dot(b, d) * _dot(c, c) <= _dot(b, c) * _dot(d, c)
    halves = quadrilaterals[:, [0, 1, 2, 0, 2, 3]]
    halves[~opposite] = quadrilaterals[~opposite][:, [0, 1, 3, 1, 2, 3]]
    return halves.reshape(-1, 3)


def _filled(vertices: Floats, rings: Rings) -> list[tuple[Integers, Integers]]:
    """Convex faces as fans, and the others one by one."""
    starts = np.cumsum(rings.sizes) - rings.sizes
    ring, following = np.arange(len(starts)).repeat(rings.sizes), np.arange(1, len(rings.corners) + 1)
    following[starts + rings.sizes - 1] = starts
    points = vertices.take(rings.corners, axis=0)
    spokes = points - points.take(starts[ring], axis=0)
    normals = np.add.reduceat(cross(spokes, spokes.take(following, axis=0)), starts)
    _, first_rings, face, counts = np.unique(rings.faces, return_index=True, return_inverse=True, return_counts=True)
    outlines = np.lexsort((-_dot(normals, normals), face))[first_rings]
    normal = normals[outlines[face]]
    # Each face is seen along the axis nearest to its normal, from the side on which its outline turns left.
    axis = np.abs(normal).argmax(axis=1)
    sense = np.where(normal[np.arange(len(axis)), axis] < 0, -1, 1)
    flat = np.take_along_axis(points, (np.column_stack([axis + sense, axis - sense]) % 3)[ring], axis=1)
    edges = flat.take(following, axis=0) - flat
    turns = edges[:, 0] * edges[following, 1] - edges[:, 1] * edges[following, 0]
    onwards = _dot(edges, edges.take(following, axis=0))
    convex = np.logical_and.reduceat(turns > -_STRAIGHT * np.maximum(onwards, 0), starts) & (counts[face] == 1)
    which, middle = spread(starts[convex] + 1, rings.sizes[convex] - 2)
    fans = np.column_stack([starts[convex][which], middle, middle + 1])

    backwards = _dot(normals, normal) > 0
    backwards[outlines] = False
    order = np.arange(len(ring))
    order = np.where(backwards[ring], (2 * starts + rings.sizes - 1)[ring] - order, order)
    flat, bounds = flat.take(order, axis=0), [*starts.tolist(), len(ring)]
    firsts = first_rings[~convex[first_rings]]
    pieces = [
        manifold3d.triangulate([flat[a:b] for a, b in pairwise(bounds[first : first + count + 1])])
        for first, count in zip(firsts.tolist(), counts[face[firsts]].tolist(), strict=True)
    ]
    owner = firsts.repeat([len(piece) for piece in pieces])
    rest = order[np.concatenate([np.empty((0, 3), dtype=np.int64), *pieces]) + starts[owner, None]]
    return [(rings.corners[fans], rings.faces[convex][which]), (rings.corners[rest], rings.faces[owner])]


def _dot(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", a, b))
