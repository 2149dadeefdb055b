"""Reads advanced B-reps whose faces are planes and plain strips of cylinders, with lines and arcs as edges."""

import math
from itertools import chain
from typing import Any

import numpy as np

from ifccheck.core.arrays import Floats, Integers
from ifccheck.geometry.errors import NeedsKernel
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.polygons import Face, Point, Rings, twice_area
from ifccheck.ifc.shapes.curves import CONICS, Curves

_WIDEST_STEP = 0.3  # rad; the corners of an edge that runs around a cylinder lie closer than this


def curved_brep(brep: Any, curves: Curves, length_unit: float) -> Mesh:
    """Meshes an IfcAdvancedBrep. Raises `NeedsKernel` for other faces, and unless the triangles close a solid."""
    faces = [(face[1], face[0]) for face in brep[0][0]]
    if not {surface.is_a() for surface, _ in faces} <= {"IfcPlane", "IfcCylindricalSurface"}:
        raise NeedsKernel
    edges = _Edges(curves)
    outlined = [(surface, [edges.loop(bound) for bound in bounds]) for surface, bounds in faces]
    points = np.array(edges.points, dtype=float)
    planes, strips = [], []
    for surface, loops in outlined:
        if surface.is_a() == "IfcPlane":
            planes.append(loops)
            continue
        axes = curves.axes(surface[0])
        local = (points[loops[0]] - axes[:3, 3]) @ axes[:3, :3]
        if len(loops) > 1 or not np.abs(np.hypot(local[:, 0], local[:, 1]) - surface[1]).max() <= curves.gap:
            raise NeedsKernel
        strips += [[loops[0][corner] for corner in triangle] for triangle in _strip(_unrolled(local, surface[1]))]
    vertices, rings = points * length_unit, list(chain(*planes))
    face_of = np.arange(len(planes)).repeat([len(loops) for loops in planes])
    flat, _ = Rings(np.concatenate(rings), np.array(list(map(len, rings))), face_of).triangles(vertices)
    triangles = np.concatenate([flat, np.array(strips, dtype=np.int64).reshape(-1, 3)])
    if not _is_closed(triangles):
        raise NeedsKernel
    inside_out = np.linalg.det((vertices - vertices[0])[triangles]).sum() < 0
    return Mesh.of_item(vertices, triangles[:, ::-1] if inside_out else triangles, brep.id())


class _Edges:
    """Divides each edge once, so that the two faces beside it share its corners. Those are numbers in `points`."""

    def __init__(self, curves: Curves) -> None:
        self._curves = curves
        self.points: list[Point] = []
        self._vertices: dict[Point, int] = {}
        self._edges: dict[int, list[int]] = {}

    def loop(self, bound: Any) -> list[int]:
        if bound[0].is_a() != "IfcEdgeLoop":
            raise NeedsKernel
        edges = [self._edge(oriented[2])[:: 1 if oriented[3] else -1] for oriented in bound[0][0]]
        if any(edges[number - 1][-1] != edge[0] for number, edge in enumerate(edges)):
            raise NeedsKernel
        return [corner for edge in edges for corner in edge[:-1]][:: 1 if bound[1] else -1]

    def _edge(self, edge: Any) -> list[int]:
        if edge.id() not in self._edges:
            ends = edge[0][0][0], edge[1][0][0]
            between = self._between(edge[2], ends, edge[3])
            start, stop = map(self._vertex, ends)
            self._edges[edge.id()] = [start, *range(len(self.points), len(self.points) + len(between)), stop]
            self.points += between
        return self._edges[edge.id()]

    def _vertex(self, point: Point) -> int:
        if point not in self._vertices:
            self._vertices[point] = len(self.points)
            self.points.append(point)
        return self._vertices[point]

    def _between(self, curve: Any, ends: tuple[Point, Point], forwards: bool) -> list[Point]:
        if curve.is_a() == "IfcTrimmedCurve":
            curve, forwards = curve[0], forwards == curve[3]
        kind = curve.is_a()
        if kind == "IfcLine" or (kind == "IfcPolyline" and len(curve[0]) == 2):
            return []
        if kind not in CONICS or 0 < math.dist(*ends) <= self._curves.gap:
            raise NeedsKernel
        return self._curves.conic(curve, ends, forwards)[1:-1]


def _unrolled(local: Floats, radius: float) -> list[Point]:
    """A loop on a cylinder around the z axis, laid out flat."""
    angles = np.arctan2(local[:, 1], local[:, 0])
    angles = np.unwrap(np.append(angles, angles[0]))
    if not np.abs(np.diff(angles)).max() < _WIDEST_STEP or abs(angles[-1] - angles[0]) > math.pi:
        raise NeedsKernel
    return list(zip((angles[:-1] * radius).tolist(), local[:, 2].tolist(), strict=True))


def _strip(ring: list[Point]) -> list[Face]:
    """Triangles between the lower and the upper side of a ring, from left to right, so that none cuts the cylinder."""
    count, area = len(ring), twice_area(ring)
    ahead = behind = min(range(count), key=ring.__getitem__)
    ahead, triangles = (ahead + 1) % count, []
    for _ in range(count - 2):
        following, preceding = (ahead + 1) % count, (behind - 1) % count
        onwards = ring[following][0] <= ring[preceding][0]
        triangles.append((behind, ahead, following if onwards else preceding))
        ahead, behind = (following, behind) if onwards else (ahead, preceding)
    xs = [x for x, _ in ring]
    widths = [abs(x - xs[number - 1]) for number, x in enumerate(xs)]
    turns_back = sum(widths) > 2 * (max(xs) - min(xs)) * (1 + 1e-4)
    if turns_back or any(twice_area([ring[n] for n in corners]) * area < -1e-6 * area**2 for corners in triangles):
        raise NeedsKernel
    return triangles


def _is_closed(triangles: Integers) -> bool:
    """Whether each side of a triangle is also that of another, which runs along it the other way."""
    starts, ends, count = triangles.ravel(), triangles[:, [1, 2, 0]].ravel(), triangles.max() + 1
    return np.array_equal(np.sort(starts * count + ends), np.sort(ends * count + starts))
