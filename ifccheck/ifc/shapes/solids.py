"""Extrusions, faceted shapes and their cuts, read directly at a fraction of the geometry kernel's cost."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from typing import Any

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.cuts import Blank, Tool, joined
from ifccheck.geometry.errors import BadGeometry, NeedsKernel
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.polygons import Point, prism_faces, turning
from ifccheck.ifc.attributes import MALFORMED
from ifccheck.ifc.shapes.curves import Curves
from ifccheck.ifc.shapes.faceted import FACE_SET, ITEMS, Faceted, MeshOrError
from ifccheck.ifc.shapes.outlines import Outlines
from ifccheck.ifc.shapes.placements import Placements, crossed, direction
from ifccheck.ifc.shapes.prefetched import Prefetched

_DEEPEST_MAPPING = 8
_MOST_CUTS = 1000
_SIDES = 96
_UP = (0.0, 0.0, 1.0)
_BOOLEANS = ("IfcBooleanClippingResult", "IfcBooleanResult")
_HALF_SPACES = ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace", "IfcPolygonalBoundedHalfSpace")
# Faceted items that follow each other in a representation are read as one mesh, known by their ids.
Run = tuple[int, ...]


class Solids:
    """Turns the items of shape representations into meshes, or raises `NeedsKernel`."""

    def __init__(
        self, file: Any, prefetched: Prefetched, placements: Placements, curves: Curves, length_unit: float
    ) -> None:
        self._file, self._faceted, self._outlines = file, prefetched.faceted, Outlines(prefetched.outlines, curves)
        self._fallback: Callable[[Any], Mesh] | None = None
        self._placements = placements
        self._length_unit = length_unit
        self._mapped: dict[int, Mesh | None] = {}
        self._pieces: dict[int, list[Any]] = {}
        self._runs: dict[Run, MeshOrError] = {}

    def with_fallback(self, fallback: Callable[[Any], Mesh]) -> "Solids":
        """Gives a reader that has the `fallback` mesh just those items that this one cannot read."""
        other = copy(self)
        other._fallback, other._mapped = fallback, {}
        return other

    def prepare(self, representations: Iterable[Any]) -> None:
        """Reads the faceted items of these representations in one go, which costs far less than one by one."""
        runs: list[Run] = []
        for representation in representations:
            with suppress(*MALFORMED, BadGeometry):
                runs += self._new_runs(representation, 0)
        with suppress(*MALFORMED):  # Each body is then read, and fails, alone.
            self._read(runs)

    def mesh(self, representation: Any, depth: int = 0) -> Mesh:
        """Meshes a representation, in the element's own coordinates."""
        pieces = self._pieces.get(representation.id()) or _pieces(representation[3])
        return Mesh.joined([mesh for piece in pieces for mesh in self._meshes(piece, depth)])

    def pierced(self, representation: Any, openings: Sequence[tuple[Any, Floats]]) -> Mesh:
        """Meshes a representation less its openings, each a representation with its placement in the element."""
        holes = [mesh.transformed(at) for shape, at in openings for item in shape[3] for mesh in self._parts(item, 0)]
        tools = Tool.all_of(holes)
        return Mesh.joined([mesh for item in representation[3] for mesh in self._cut(item, 0, tools)])

    def known_corners(self, representation: Any, depth: int = 0) -> Iterator[Floats]:
        """Yields the vertices of those items of a representation that can be read, and passes over the others."""
        items = representation[3]
        self._read((item.id(),) for item in items if item.is_a() in ITEMS)
        for item in items:
            with suppress(NeedsKernel):
                if item.is_a() == "IfcMappedItem" and depth < _DEEPEST_MAPPING:
                    matrix = self._operator(item[1]) @ self._placements.axes(item[0][0])
                    inner = self.known_corners(item[0][1], depth + 1)
                    yield from (corners @ matrix[:3, :3].T + matrix[:3, 3] for corners in inner)
                else:
                    yield from (mesh.vertices[mesh.faces.ravel()] for mesh in self._parts(item, depth))

    def _new_runs(self, representation: Any, depth: int) -> Iterator[Run]:
        if representation.id() in self._pieces or depth > _DEEPEST_MAPPING:
            return
        pieces = self._pieces[representation.id()] = _pieces(representation[3])
        for piece in pieces:
            if isinstance(piece, tuple):
                yield piece
            elif (kind := piece.is_a()) == "IfcMappedItem":
                yield from self._new_runs(piece[0][1], depth + 1)
            elif kind in _BOOLEANS:
                first, cuts = _unwound(piece)
                yield from ((item.id(),) for item in (first, *(tool for _, tool in cuts)) if item.is_a() in ITEMS)

    def _read(self, runs: Iterable[Run]) -> None:
        if new := [run for run in dict.fromkeys(runs) if run not in self._runs]:
            faceted = self._faceted or Faceted.of_entities(self._file.by_id(item) for run in new for item in run)
            self._runs.update(zip(new, faceted.meshes(new, self._length_unit), strict=True))

    def _meshes(self, piece: Any, depth: int = 0) -> list[Mesh]:
        """Of a run, or of an item that is not faceted."""
        try:
            return self._direct(piece, depth)
        except NeedsKernel:
            if self._fallback is None:
                raise
        if not isinstance(piece, tuple):
            return [self._fallback(piece)]
        if len(piece) == 1:
            return [self._fallback(self._file.by_id(piece[0]))]
        self._read((item,) for item in piece)
        return [mesh for item in piece for mesh in self._meshes((item,), depth)]

    def _direct(self, piece: Any, depth: int) -> list[Mesh]:
        if isinstance(piece, tuple):
            self._read([piece])
            if not isinstance(found := self._runs[piece], Mesh):
                raise found
            return [found]
        kind = piece.is_a()
        if kind == "IfcExtrudedAreaSolid":
            return self._extrusion(piece)
        if kind == "IfcMappedItem":
            return [self._mapped_item(piece, depth)]
        if kind in _BOOLEANS:
            return self._cut(piece, depth)
        if kind == "IfcTriangulatedFaceSet":
            return [self._triangulated(piece)]
        if kind == "IfcCsgSolid":
            return [Mesh.of_item(mesh.vertices, mesh.faces, piece.id()) for mesh in self._parts(piece[0], depth)]
        if kind in ("IfcBlock", "IfcRightCircularCylinder", "IfcRightCircularCone"):
            return [self._primitive(piece, kind)]
        raise NeedsKernel

    def _mapped_item(self, item: Any, depth: int) -> Mesh:
        source, target = item[0], item[1]
        if depth > _DEEPEST_MAPPING:
            raise BadGeometry
        if source.id() not in self._mapped:
            self._mapped[source.id()] = None
            self._mapped[source.id()] = self.mesh(source[1], depth + 1).transformed(self._placements.axes(source[0]))
        mesh = self._mapped[source.id()]
        if mesh is None:
            raise NeedsKernel
        return mesh.transformed(self._operator(target))

    def _operator(self, target: Any) -> Floats:
        if target.is_a() != "IfcCartesianTransformationOperator3D":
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
        return matrix

    def _extrusion(self, solid: Any) -> list[Mesh]:
        """A mesh for each of the outline's areas, such as a wall's layers."""
        (u, v, w), depth, position = direction(solid[2], _UP), solid[3], self._placements.axes(solid[1])
        if not abs(w * depth) > 0:
            raise BadGeometry
        meshes = []
        for area in self._outlines.areas(solid[0]):
            corners = [(x + u * d, y + v * d, w * d) for d in (0.0, depth) for ring in area for x, y in ring]
            vertices = np.array(corners) @ (position[:3, :3].T * self._length_unit) + position[:3, 3]
            faces = prism_faces(area)
            meshes.append(Mesh.of_item(vertices, faces if w * depth > 0 else faces[:, ::-1], solid.id()))
        return meshes

    def _primitive(self, solid: Any, kind: str) -> Mesh:
        """The kernel fails on cylinders and cones."""
        ring: list[Point]
        if kind == "IfcBlock":
            ring, height = [(0.0, 0.0), (solid[1], 0.0), (solid[1], solid[2]), (0.0, solid[2])], solid[3]
        else:
            turns = np.linspace(0, 2 * np.pi, _SIDES, endpoint=False)
            ring, height = (
                [(solid[2] * float(np.cos(turn)), solid[2] * float(np.sin(turn))) for turn in turns],
                solid[1],
            )
        if not min(solid[1], solid[2], height) > 0:
            raise BadGeometry
        top = [(0.0, 0.0)] * len(ring) if kind == "IfcRightCircularCone" else ring
        corners = np.array([(x, y, z) for z, points in ((0.0, ring), (height, top)) for x, y in points])
        mesh = Mesh.of_item(corners * self._length_unit, prism_faces([ring]), solid.id())
        faces = mesh.faces[mesh.area_vectors.any(axis=1)]
        return Mesh.of_item(mesh.vertices, faces, solid.id()).transformed(self._placements.axes(solid[0]))

    def _triangulated(self, face_set: Any) -> Mesh:
        vertices = np.array(face_set[0][0], dtype=float).reshape(-1, 3) * self._length_unit
        if order := face_set.PnIndex:
            vertices = vertices[np.array(order) - 1]
        faces = np.array(face_set.CoordIndex, dtype=np.int64).reshape(-1, 3) - 1
        if not 0 <= faces.min() <= faces.max() < len(vertices):
            raise BadGeometry
        return Mesh.of_item(vertices, faces, face_set.id())

    def _parts(self, item: Any, depth: int) -> list[Mesh]:
        if depth > _DEEPEST_MAPPING:
            raise BadGeometry
        meshes = self._meshes((item.id(),) if item.is_a() in ITEMS else item, depth + 1)
        if item.is_a() == "IfcMappedItem":  # Its solids may touch or overlap.
            meshes = list(meshes[0].by_item().values())
        return [mesh for mesh in meshes if len(mesh.faces)]

    def _cut(self, item: Any, depth: int, holes: Sequence[Tool] = ()) -> list[Mesh]:
        first, cuts = _unwound(item)
        blanks = list(map(Blank, self._parts(first, depth)))
        solids: list[Mesh] = []
        for operator, tool in cuts:
            if operator != "DIFFERENCE":
                others = self._parts(tool, depth)
                if len(blanks) != 1 or len(others) != 1:
                    raise NeedsKernel
                blanks[0].remove(Tool.all_of(solids))
                blanks, solids = [Blank(joined(operator, blanks[0].cut(0), others[0]))], []
            elif tool.is_a() in _HALF_SPACES:
                self._clip(blanks, tool)
            else:
                solids += self._parts(tool, depth)
        tools = [*Tool.all_of(solids), *holes]
        for blank in blanks:
            blank.remove(tools)
        return [blank.cut(item.id()) for blank in blanks]

    def _clip(self, blanks: list[Blank], half_space: Any) -> None:
        surface = half_space[0]
        if surface.is_a() != "IfcPlane":
            raise NeedsKernel
        if surface[0] is None:
            raise BadGeometry
        plane = self._placements.axes(surface[0])
        normal = -plane[:3, 2] if half_space[1] else plane[:3, 2]
        offset = float(normal @ plane[:3, 3])
        if half_space.is_a() != "IfcPolygonalBoundedHalfSpace":
            for blank in blanks:
                blank.clip(normal, offset)
        elif reached := [blank for blank in blanks if blank.reaches(normal, offset)]:
            unit, position = self._length_unit, self._placements.axes(half_space[2])
            corners = self._outlines.corners(half_space[3])
            ring = turning([(x * unit, y * unit) for x, y in corners], left=True)
            for blank in reached:
                blank.clip_within(normal, offset, ring, position)


def _pieces(items: Iterable[Any]) -> list[Any]:
    """The items, with the faceted ones as runs. Face sets and shells do not mix."""
    pieces: list[Any] = []
    of_sets: bool | None = None
    for item in items:
        kind = item.is_a()
        if kind not in ITEMS:
            pieces.append(item)
        elif of_sets is (kind == FACE_SET):
            pieces[-1].append(item.id())
        else:
            pieces.append([item.id()])
        of_sets = kind == FACE_SET if kind in ITEMS else None
    return [tuple(piece) if isinstance(piece, list) else piece for piece in pieces]


def _unwound(item: Any) -> tuple[Any, list[tuple[str, Any]]]:
    """The solid that a chain of booleans starts from, and each operator with its tool."""
    cuts = []
    while item.is_a() in _BOOLEANS:
        cuts.append((item[0], item[2]))
        if len(cuts) > _MOST_CUTS:
            raise BadGeometry
        item = item[1]
    return item, cuts[::-1]
