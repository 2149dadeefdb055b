"""Plain extrusions and faceted shapes read directly, at a fraction of the geometry kernel's cost."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ifccheck.ifc.mesh import Floats, Mesh, cross
from ifccheck.ifc.placement import BadGeometry, Placements, direction

Point = tuple[float, ...]
Face = tuple[int, int, int]
_DEEPEST_MAPPING = 8


class NeedsKernel(Exception):
    """The shape has curves, cuts or a form that only the kernel reads."""


class Solids:
    def __init__(self, placements: Placements, length_unit: float) -> None:
        self._placements = placements
        self._length_unit = length_unit
        self._mapped: dict[int, Mesh] = {}

    def mesh(self, representation: Any, depth: int = 0) -> Mesh:
        """In the element's own coordinates."""
        return Mesh.joined([self._item(item, depth) for item in representation.Items])

    def _item(self, item: Any, depth: int) -> Mesh:
        kind = item.is_a()
        if kind == "IfcMappedItem":
            return self._mapped_item(item, depth)
        if kind == "IfcExtrudedAreaSolid":
            vertices, faces = self._extrusion(item)
        elif kind == "IfcFacetedBrep":
            vertices, faces = self._brep(item)
        elif kind in ("IfcPolygonalFaceSet", "IfcTriangulatedFaceSet"):
            vertices, faces = self._face_set(item)
        else:
            raise NeedsKernel
        corners = np.array(faces, dtype=np.int64).reshape(-1, 3)
        if len(corners) and not 0 <= corners.min() <= corners.max() < len(vertices):
            raise BadGeometry
        return Mesh(vertices, corners, np.full(len(corners), item.id()))

    def _mapped_item(self, item: Any, depth: int) -> Mesh:
        source, target = item.MappingSource, item.MappingTarget
        if depth > _DEEPEST_MAPPING:
            raise BadGeometry
        if source.id() not in self._mapped:
            origin = self._placements.axes(source.MappingOrigin)
            self._mapped[source.id()] = self.mesh(source.MappedRepresentation, depth + 1).transformed(origin)
        if target.is_a() != "IfcCartesianTransformationOperator3D":
            raise NeedsKernel
        x, y, z = (direction(target[at], axis) for at, axis in ((0, (1.0, 0, 0)), (1, (0, 1.0, 0)), (4, (0, 0, 1.0))))
        if np.abs(cross(x, y) - z).max() > 1e-9:
            raise NeedsKernel
        matrix = np.eye(4)
        matrix[:3, :3] = np.array([x, y, z]).T * (target.Scale or 1.0)
        matrix[:3, 3] = np.array(target.LocalOrigin.Coordinates) * self._length_unit
        return self._mapped[source.id()].transformed(matrix)

    def _extrusion(self, solid: Any) -> tuple[Floats, list[Face]]:
        rings = [_turning(ring, left=number == 0) for number, ring in enumerate(self._profile(solid.SweptArea))]
        sweep = direction(solid.ExtrudedDirection, (0.0, 0.0, 1.0)) * solid.Depth * self._length_unit
        if not abs(sweep[2]) > 0:
            raise BadGeometry
        base = np.array([(x, y, 0.0) for ring in rings for x, y in ring]) * self._length_unit
        count, start = len(base), 0
        cap = _triangulate(rings)
        faces = [(c, b, a) for a, b, c in cap] + [(a + count, b + count, c + count) for a, b, c in cap]
        for ring in rings:
            for step in range(len(ring)):
                a, b = start + step, start + (step + 1) % len(ring)
                faces += [(a, b, b + count), (a, b + count, a + count)]
            start += len(ring)
        position = self._placements.axes(solid.Position)
        vertices = np.concatenate([base, base + sweep]) @ position[:3, :3].T + position[:3, 3]
        return vertices, faces if sweep[2] > 0 else [(c, b, a) for a, b, c in faces]

    def _profile(self, profile: Any) -> list[list[Point]]:
        kind = profile.is_a()
        if kind == "IfcRectangleProfileDef":
            x, y = profile.XDim / 2, profile.YDim / 2
            position = self._placements.axes(profile.Position)
            corners = np.array([(-x, -y), (x, -y), (x, y), (-x, y)]) @ position[:2, :2].T
            return [list(map(tuple, (corners + position[:2, 3] / self._length_unit).tolist()))]
        if kind not in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
            raise NeedsKernel
        curves = (profile.OuterCurve, *(profile.InnerCurves if kind.endswith("Voids") else ()))
        return [_distinct([point[:2] for point in polyline(curve)]) for curve in curves]

    def _brep(self, brep: Any) -> tuple[Floats, list[Face]]:
        numbers: dict[int, int] = {}
        points: list[Point] = []
        faces: list[Face] = []
        for face in brep.Outer[0]:
            rings = []
            for bound in face[0]:
                loop = bound[0]
                if loop.is_a() != "IfcPolyLoop":
                    raise NeedsKernel
                ring = []
                for point in loop[0]:
                    number = numbers.setdefault(point.id(), len(points))
                    if number == len(points):
                        points.append(point[0])
                    ring.append(number)
                rings.append(ring if bound[1] else ring[::-1])
            faces += _facet(points, rings)
        return np.array(points, dtype=float) * self._length_unit, faces

    def _face_set(self, face_set: Any) -> tuple[Floats, list[Face]]:
        points = face_set.Coordinates.CoordList
        if face_set.PnIndex:
            points = [points[index - 1] for index in face_set.PnIndex]
        faces: list[Face] = []
        if face_set.is_a() == "IfcTriangulatedFaceSet":
            faces = [(a - 1, b - 1, c - 1) for a, b, c in face_set.CoordIndex]
        else:
            for face in face_set.Faces:
                rings = (face[0], *(face[1] if len(face) > 1 else ()))
                faces += _facet(points, [[index - 1 for index in ring] for ring in rings])
        return np.array(points, dtype=float) * self._length_unit, faces


def polyline(curve: Any, *, arcs_as_chords: bool = False) -> list[Point]:
    """The corners of a curve made of straight pieces, in the model's unit."""
    if curve.is_a("IfcPolyline"):
        return [point[0] for point in curve[0]]
    if curve.is_a() == "IfcCompositeCurve":
        pieces = ((polyline(s.ParentCurve, arcs_as_chords=arcs_as_chords), s.SameSense) for s in curve.Segments)
        return [point for piece, forwards in pieces for point in (piece if forwards else piece[::-1])]
    if not curve.is_a("IfcIndexedPolyCurve"):
        raise NeedsKernel
    points, segments = curve.Points.CoordList, curve.Segments
    if not arcs_as_chords and any(segment.is_a() != "IfcLineIndex" for segment in segments or ()):
        raise NeedsKernel
    return [points[index - 1] for segment in segments for index in segment.wrappedValue] if segments else list(points)


def _distinct(ring: list[Point]) -> list[Point]:
    corners = [point for point, before in zip(ring, ring[-1:] + ring[:-1], strict=True) if point != before]
    if len(corners) < 3:
        raise BadGeometry
    return corners


def _twice_area(ring: Sequence[Point]) -> float:
    x0, y0 = ring[0]
    return sum((a[0] - x0) * (b[1] - y0) - (b[0] - x0) * (a[1] - y0) for a, b in pairwise(ring))


def _turning(ring: list[Point], left: bool) -> list[Point]:
    return ring if (_twice_area(ring) > 0) == left else ring[::-1]


def _facet(points: Sequence[Point], rings: list[list[int]]) -> list[Face]:
    """A plane face in space, by the indices of its rings' corners."""
    if len(rings) == 1 and len(rings[0]) <= 3:
        return [(rings[0][0], rings[0][1], rings[0][2])] if len(rings[0]) == 3 else []
    views = ((0, 1), (1, 2), (2, 0))
    flat = {(u, v): [(points[i][u], points[i][v]) for i in rings[0]] for u, v in views}
    u, v = max(flat, key=lambda view: abs(_twice_area(flat[view])))
    if len(rings) > 1:
        rings = sorted(rings, key=lambda ring: -abs(_twice_area([(points[i][u], points[i][v]) for i in ring])))
    plane: list[list[Point]] = [[(points[i][u], points[i][v]) for i in ring] for ring in rings]
    if _twice_area(plane[0]) < 0:
        plane = [[(y, x) for x, y in ring] for ring in plane]
    indices = [index for ring in rings for index in ring]
    return [(indices[a], indices[b], indices[c]) for a, b, c in _triangulate(plane)]


def _triangulate(rings: list[list[Point]]) -> list[Face]:
    """The outer ring turns left, and so do the triangles. Indices count through all rings."""
    outer = rings[0]
    turns = (_twice_area((outer[i - 2], outer[i - 1], outer[i])) for i in range(len(outer)))
    if len(rings) == 1 and all(turn >= 0 for turn in turns):
        return [(0, i, i + 1) for i in range(1, len(outer) - 1)]
    import shapely

    points = [point for ring in rings for point in ring]
    index = {point: number for number, point in enumerate(points)}
    try:
        triangles = shapely.constrained_delaunay_triangles(shapely.Polygon(outer, rings[1:]))
        corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2).tolist()
        faces = [(index[tuple(a)], index[tuple(b)], index[tuple(c)]) for a, b, c, _ in corners]
    except (shapely.errors.ShapelyError, KeyError) as error:
        raise NeedsKernel from error
    return [(a, b, c) if _twice_area((points[a], points[b], points[c])) > 0 else (c, b, a) for a, b, c in faces]
