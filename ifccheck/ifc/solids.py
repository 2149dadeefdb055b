"""Extrusions, their plain cuts and faceted shapes, read directly at a fraction of the geometry kernel's cost."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from ifccheck.ifc.clipping import Plane, Polygon, plane_through, subtract
from ifccheck.ifc.mesh import Floats, Mesh
from ifccheck.ifc.placement import IDENTITY, BadGeometry, Placements, crossed, direction
from ifccheck.ifc.polygons import Face, NeedsKernel, Point, facet, is_convex, triangulate, turning

_DEEPEST_MAPPING = 8
_MOST_CUTS = _MOST_PIECES = 64
_UP = (0.0, 0.0, 1.0)
_BOOLEANS = ("IfcBooleanClippingResult", "IfcBooleanResult")
_BREPS = ("IfcFacetedBrep", "IfcAdvancedBrep")
_SURFACE_MODELS = ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel")


class Solids:
    def __init__(self, placements: Placements, length_unit: float) -> None:
        self._placements = placements
        self._length_unit = length_unit
        self._mapped: dict[int, Mesh | None] = {}

    def mesh(self, representation: Any, depth: int = 0) -> Mesh:
        """In the element's own coordinates."""
        return Mesh.joined([self._item(item, depth) for item in representation[3]])

    def pierced(self, representation: Any, openings: Sequence[tuple[Any, Floats]]) -> Mesh:
        """Less the openings, each a representation and its placement in the element's coordinates."""
        holes = [hole for shape, at in openings for item in shape[3] for hole in _planes(self._prisms(item, at))]
        return Mesh.joined([_mesh(*self._cut(item, holes), item.id()) for item in representation[3]])

    def _item(self, item: Any, depth: int) -> Mesh:
        kind = item.is_a()
        if kind == "IfcMappedItem":
            return self._mapped_item(item, depth)
        if kind == "IfcExtrudedAreaSolid":
            return Mesh.of_item(*self._extrusion(item), item.id())
        if kind in _BOOLEANS:
            vertices, faces = self._cut(item, [])
        elif kind in _BREPS or kind in _SURFACE_MODELS:
            vertices, faces = self._shells([item[0]] if kind in _BREPS else item[0])
        elif kind in ("IfcPolygonalFaceSet", "IfcTriangulatedFaceSet"):
            vertices, faces = self._face_set(item)
        else:
            raise NeedsKernel
        return _mesh(vertices, faces, item.id())

    def _mapped_item(self, item: Any, depth: int) -> Mesh:
        source, target = item[0], item[1]
        if depth > _DEEPEST_MAPPING:
            raise BadGeometry
        if source.id() not in self._mapped:
            self._mapped[source.id()] = None
            self._mapped[source.id()] = self.mesh(source[1], depth + 1).transformed(self._placements.axes(source[0]))
        mesh = self._mapped[source.id()]
        if mesh is None or target.is_a() != "IfcCartesianTransformationOperator3D":
            raise NeedsKernel
        x, y, z = (
            direction(target[0], (1.0, 0.0, 0.0)),
            direction(target[1], (0.0, 1.0, 0.0)),
            direction(target[4], _UP),
        )
        if max(abs(a - b) for a, b in zip(crossed(x, y), z, strict=True)) > 1e-9:
            raise NeedsKernel
        matrix = np.eye(4)
        matrix[:3, :3] = np.array([x, y, z]).T * (target[3] or 1.0)
        matrix[:3, 3] = np.array(target[2][0]) * self._length_unit
        return mesh.transformed(matrix)

    def _swept(self, solid: Any, at: Floats = IDENTITY) -> tuple[list[list[Point]], Floats, bool]:
        """The profile's rings, their corners at both ends, and whether the sweep goes along the profile's normal."""
        rings = [turning(ring, left=number == 0) for number, ring in enumerate(self._profile(solid[0]))]
        (u, v, w), depth, unit = direction(solid[2], _UP), solid[3], self._length_unit
        if not abs(w * depth) > 0:
            raise BadGeometry
        ends = [(x + u * d, y + v * d, w * d) for d in (0.0, depth) for ring in rings for x, y in ring]
        position = self._placements.axes(solid[1])
        position = position if at is IDENTITY else at @ position
        return rings, np.array(ends) @ (position[:3, :3].T * unit) + position[:3, 3], w * depth > 0

    def _extrusion(self, solid: Any) -> tuple[Floats, Any]:
        rings, vertices, upwards = self._swept(solid)
        faces = _prism_faces(tuple(map(len, rings)), tuple(triangulate(rings)))
        return vertices, faces if upwards else faces[:, ::-1]

    def _prisms(self, solid: Any, at: Floats = IDENTITY) -> list[list[tuple[Plane, Polygon]]]:
        """An extrusion as convex pieces, each with its faces. A face between two pieces has no corners."""
        if solid.is_a() != "IfcExtrudedAreaSolid":
            raise NeedsKernel
        rings, vertices, upwards = self._swept(solid, at)
        corners, count = list(map(tuple, vertices.tolist())), len(vertices) // 2
        pieces = [range(count)] if len(rings) == 1 and is_convex(rings[0]) else triangulate(rings)
        if len(pieces) > _MOST_PIECES:
            raise NeedsKernel
        edges = {(piece[i - 1], piece[i]) for piece in pieces for i in range(len(piece))}
        prisms = []
        for piece in pieces:
            outlines: list[Sequence[int]] = [piece[::-1], [index + count for index in piece]]
            outlines += [(a, b, b + count, a + count) for a, b in pairwise((piece[-1], *piece))]
            faces = []
            for number, outline in enumerate(outlines):
                polygon = [corners[index] for index in (outline if upwards else outline[::-1])]
                inner = number > 1 and (outline[1], outline[0]) in edges
                faces.append((plane_through(polygon[0], _normal(polygon)), [] if inner else polygon))
            prisms.append(faces)
        return prisms

    def _cut(self, item: Any, holes: list[list[Plane]]) -> tuple[Floats, list[Face]]:
        regions = list(holes)
        while item.is_a() in _BOOLEANS and len(regions) <= _MOST_CUTS:
            if item[0] != "DIFFERENCE":
                raise NeedsKernel
            regions += self._regions(item[2])
            item = item[1]
        if len(regions) > _MOST_CUTS:
            raise NeedsKernel
        corners: Polygon = []
        faces: list[Face] = []
        for polygon in (polygon for prism in self._prisms(item) for polygon in subtract(prism, regions)):
            first = len(corners)
            faces += [(first, first + i, first + i + 1) for i in range(1, len(polygon) - 1)]
            corners += polygon
        return np.array(corners).reshape(-1, 3), faces

    def _regions(self, tool: Any) -> list[list[Plane]]:
        """What an operand takes away, as convex regions."""
        kind = tool.is_a()
        if kind not in ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace", "IfcPolygonalBoundedHalfSpace"):
            return _planes(self._prisms(tool))
        if tool[0].is_a() != "IfcPlane":
            raise NeedsKernel
        *_, normal, origin = self._placements.axes(tool[0][0])[:3].T.tolist()
        base = plane_through(origin, normal if tool[1] else [-part for part in normal])
        if kind != "IfcPolygonalBoundedHalfSpace":
            return [[base]]
        ring, position = turning(_distinct(polyline(tool[3])), left=True), self._placements.axes(tool[2])
        corners = (np.array(ring) @ (position[:3, :2].T * self._length_unit) + position[:3, 3]).tolist()
        axis = tuple(position[:3, 2].tolist())
        regions = []
        for piece in [range(len(ring))] if is_convex(ring) else triangulate([ring]):
            edges = [(corners[piece[i - 1]], corners[piece[i]]) for i in range(len(piece))]
            sides = (plane_through(a, crossed((b[0] - a[0], b[1] - a[1], b[2] - a[2]), axis)) for a, b in edges)
            regions.append([base, *sides])
        return regions

    def _profile(self, profile: Any) -> list[list[Point]]:
        kind = profile.is_a()
        if kind == "IfcRectangleProfileDef":
            x, y = profile[3] / 2, profile[4] / 2
            (a, b, _, left), (c, d, _, front) = self._placements.axes(profile[2])[:2].tolist()
            left, front = left / self._length_unit, front / self._length_unit
            return [
                _distinct(
                    [(a * u + b * v + left, c * u + d * v + front) for u, v in ((-x, -y), (x, -y), (x, y), (-x, y))]
                )
            ]
        if kind not in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
            raise NeedsKernel
        return [_distinct(polyline(curve)) for curve in (profile[2], *(profile[3] if kind.endswith("Voids") else ()))]

    def _shells(self, shells: Sequence[Any]) -> tuple[Floats, list[Face]]:
        numbers: dict[int, int] = {}
        points: list[Point] = []
        faces: list[Face] = []
        for face in (face for shell in shells for face in shell[0]):
            rings = []
            for bound in face[0]:
                loop, ring = bound[0], []
                for point in loop[0] if loop.is_a() == "IfcPolyLoop" else _edge_corners(face, loop):
                    number = numbers.setdefault(point.id(), len(points))
                    if number == len(points):
                        points.append(point[0])
                    ring.append(number)
                rings.append(ring if bound[1] else ring[::-1])
            faces += facet(points, rings)
        return np.array(points, dtype=float) * self._length_unit, faces

    def _face_set(self, face_set: Any) -> tuple[Floats, list[Face]]:
        points = face_set[0][0]
        if order := face_set.PnIndex:
            points = [points[index - 1] for index in order]
        faces: list[Face] = []
        if face_set.is_a() == "IfcTriangulatedFaceSet":
            faces = [(a - 1, b - 1, c - 1) for a, b, c in face_set.CoordIndex]
        else:
            for face in face_set[2]:
                rings = (face[0], *(face[1] if face.is_a().endswith("Voids") else ()))
                faces += facet(points, [[index - 1 for index in ring] for ring in rings])
        return np.array(points, dtype=float) * self._length_unit, faces


def polyline(curve: Any, *, arcs_as_chords: bool = False) -> list[Point]:
    """The corners of a curve made of straight pieces, in the model's unit."""
    kind = curve.is_a()
    if kind == "IfcPolyline":
        return [point[0] for point in curve[0]]
    if kind == "IfcCompositeCurve":
        pieces = ((polyline(segment[2], arcs_as_chords=arcs_as_chords), segment[1]) for segment in curve[0])
        return [point for piece, forwards in pieces for point in (piece if forwards else piece[::-1])]
    if kind != "IfcIndexedPolyCurve":
        raise NeedsKernel
    points, segments = curve[0][0], curve[1]
    if not arcs_as_chords and any(segment.is_a() != "IfcLineIndex" for segment in segments or ()):
        raise NeedsKernel
    return [points[index - 1] for segment in segments for index in segment[0]] if segments else list(points)


def _edge_corners(face: Any, loop: Any) -> list[Any]:
    """Of a plane face with straight edges, as Revit writes many in its advanced breps."""
    if loop.is_a() != "IfcEdgeLoop" or not face.is_a("IfcFaceSurface") or face[1].is_a() != "IfcPlane":
        raise NeedsKernel
    corners = []
    for oriented in loop[0]:
        edge = oriented[2]
        curve = edge[2][0] if edge[2].is_a() == "IfcTrimmedCurve" else edge[2]
        if curve.is_a() != "IfcLine" and not (curve.is_a() == "IfcPolyline" and len(curve[0]) == 2):
            raise NeedsKernel
        corners.append(edge[0 if oriented[3] else 1][0])
    return corners


def _mesh(vertices: Floats, faces: list[Face], item: int) -> Mesh:
    corners = np.array(faces, dtype=np.int64).reshape(-1, 3)
    if len(corners) and not 0 <= corners.min() <= corners.max() < len(vertices):
        raise BadGeometry
    return Mesh.of_item(vertices, corners, item)


@lru_cache(maxsize=256)
def _prism_faces(ring_sizes: tuple[int, ...], cap: tuple[Face, ...]) -> Any:
    count, start = sum(ring_sizes), 0
    faces = [(c, b, a) for a, b, c in cap] + [(a + count, b + count, c + count) for a, b, c in cap]
    for size in ring_sizes:
        for step in range(size):
            a, b = start + step, start + (step + 1) % size
            faces += [(a, b, b + count), (a, b + count, a + count)]
        start += size
    return np.array(faces, dtype=np.int64)


def _planes(prisms: list[list[tuple[Plane, Polygon]]]) -> list[list[Plane]]:
    return [[plane for plane, _ in faces] for faces in prisms]


def _normal(polygon: Polygon) -> list[float]:
    x0, y0, z0 = polygon[0]
    spokes = [(x - x0, y - y0, z - z0) for x, y, z in polygon[1:]]
    return [sum(parts) for parts in zip(*map(crossed, spokes, spokes[1:]), strict=True)]


def _distinct(points: list[Point]) -> list[Point]:
    ring = [point[:2] for point in points]
    corners = [
        point
        for point, before in zip(ring, ring[-1:] + ring[:-1], strict=True)
        if abs(point[0] - before[0]) + abs(point[1] - before[1]) > 1e-9
    ]
    if len(corners) < 3:
        raise BadGeometry
    return corners
