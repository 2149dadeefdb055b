"""Cutting solids: what walls get under roofs, at their joins and at openings."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType

from ifccheck.ifc.faults import BadGeometry, NeedsKernel
from ifccheck.ifc.mesh import FARTHEST, Floats, Integers, Mesh
from ifccheck.ifc.polygons import Point, prism_faces

# What cuts is this much larger than drawn, so that no skin stays where it ends flush with a face.
_OVERCUT = 1e-6


class Tool:
    """A solid to be taken out of others."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self.bounds = mesh.bounds.tolist()

    @cached_property
    def solid(self) -> Manifold:
        closed = _mesh_of(_solid_of(self._mesh), 0)
        return _closed(closed.vertices + _OVERCUT * _outwards(closed), closed.faces)


class Blank:
    """A solid, and the cuts that are to be made in it. Most cuts that exporters write miss it, and cost nothing."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self._planes: list[tuple[Floats, float]] = []
        self._tools: list[Manifold] = []
        self._columns: set[tuple[object, ...]] = set()

    def remove(self, tools: Sequence[Tool]) -> None:
        low, high = self._mesh.bounds.tolist()
        self._tools += [tool.solid for tool in tools if _overlap(low, high, *tool.bounds)]

    def clip(self, normal: Floats, offset: float) -> None:
        """Takes away where normal · point exceeds the offset."""
        if self.reaches(normal, offset):
            self._planes.append((-normal, _OVERCUT - offset))

    def clip_within(self, normal: Floats, offset: float, ring: list[Point], position: Floats) -> None:
        """Likewise, but only in the column over a ring that turns left in the plane of this placement."""
        column_key = normal.tobytes(), offset, position.tobytes(), *ring
        if column_key in self._columns:  # Some exporters write one cut several times.
            return
        self._columns.add(column_key)
        local = (self._mesh.vertices - position[:3, 3]) @ position[:3, :3]
        low, high = local.min(axis=0).tolist(), local.max(axis=0).tolist()
        xs, ys = zip(*ring, strict=True)
        if not _overlap(low[:2], high[:2], (min(xs), min(ys)), (max(xs), max(ys))):
            return
        corners = local.tolist()
        edges = zip(ring, ring[1:] + ring[:1], strict=True)
        if all(_is_left(corners, *edge) for edge in edges):
            self.clip(normal, offset)
            return
        column = np.array([(x, y, z) for z in (low[2] - 1, high[2] + 1) for x, y in _widened(ring)])
        solid = _closed(column @ position[:3, :3].T + position[:3, 3], prism_faces([ring]))
        self._tools.append(solid.trim_by_plane(normal, offset - _OVERCUT))

    def cut(self, item: int) -> Mesh:
        if not self._planes and not self._tools:
            return Mesh.of_item(self._mesh.vertices, self._mesh.faces, item)
        solid = _solid_of(self._mesh)
        for normal, offset in self._planes:
            solid = solid.trim_by_plane(normal, offset)
        return _mesh_of(Manifold.batch_boolean([solid, *self._tools], OpType.Subtract), item)

    def reaches(self, normal: Floats, offset: float) -> bool:
        return bool((self._mesh.vertices @ normal).max() > offset + _OVERCUT)


def joined(operator: str, first: Mesh, second: Mesh) -> Mesh:
    operation = {"UNION": OpType.Add, "INTERSECTION": OpType.Intersect}[operator]
    return _mesh_of(Manifold.batch_boolean([_solid_of(first), _solid_of(second)], operation), 0)


def _overlap(*boxes: Sequence[float]) -> bool:
    """Of two boxes, each as its lowest and its highest corner. Touching is not enough."""
    return all(min(high, top) - max(low, bottom) > _OVERCUT for low, high, bottom, top in zip(*boxes, strict=True))


def _is_left(points: Sequence[Sequence[float]], start: Point, end: Point) -> bool:
    (x0, y0), dx, dy = start, end[0] - start[0], end[1] - start[1]
    return min(dx * (y - y0) - dy * (x - x0) for x, y, _ in points) >= -_OVERCUT * math.hypot(dx, dy)


def _widened(ring: list[Point]) -> list[Point]:
    wider: list[Point] = []
    for (ax, ay), (x, y), (bx, by) in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True):
        before, after = math.hypot(x - ax, y - ay), math.hypot(bx - x, by - y)
        u, v = (y - ay) / before + (by - y) / after, (ax - x) / before + (x - bx) / after
        scale = 2 * _OVERCUT / max(u * u + v * v, 1e-3)
        wider.append((x + u * scale, y + v * scale))
    return wider


def _outwards(mesh: Mesh) -> Floats:
    """For each vertex, the step that best moves all faces around it out by one."""
    vectors = mesh.area_vectors
    normals = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)
    terms = normals[:, :, None] * np.column_stack([normals, np.ones(len(normals))])[:, None]
    sums = np.zeros((len(mesh.vertices), 3, 4))
    np.add.at(sums, mesh.faces, terms[:, None])
    return np.asarray(np.linalg.solve(sums[..., :3] + 1e-3 * np.eye(3), sums[..., 3:])[..., 0])


def _solid_of(mesh: Mesh) -> Manifold:
    solid = _closed(mesh.vertices, mesh.faces)
    return solid if solid.volume() >= 0 else _closed(mesh.vertices, mesh.faces[:, ::-1])


def _closed(vertices: Floats, faces: Integers) -> Manifold:
    if not np.abs(vertices).max(initial=0.0) < FARTHEST:
        raise BadGeometry
    mesh = Mesh64(np.ascontiguousarray(vertices), np.ascontiguousarray(faces, dtype=np.uint64))
    try:
        return Manifold(mesh.merge())  # Some exporters give each face points of its own.
    except ManifoldError as error:
        raise NeedsKernel from error


def _mesh_of(solid: Manifold, item: int) -> Mesh:
    try:
        mesh = solid.to_mesh64()
    except ManifoldError as error:
        raise NeedsKernel from error
    return Mesh.of_item(np.array(mesh.vert_properties), np.array(mesh.tri_verts, dtype=np.int64), item)
