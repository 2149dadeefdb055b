"""Cutting solids: what walls get under roofs, at their joins and at openings."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, chain
from operator import sub

import numpy as np
from manifold3d import MIN_RELATIVE_PRECISION, CrossSection, JoinType, Manifold, ManifoldError, Mesh64, OpType

from ifccheck.core.arrays import Floats, Integers
from ifccheck.geometry.errors import BadGeometry, NeedsKernel
from ifccheck.geometry.mesh import FARTHEST, Mesh
from ifccheck.geometry.polygons import Point, twice_area

# What cuts is this much larger than drawn, so that no skin stays where it ends flush with a face.
_OVERCUT = 1e-6
_MARGIN = 0.1
_STEEPEST_SHEAR = 0.05
_MOST_STEPS = 24
Box = tuple[list[float], list[float]]  # the lowest and the highest corner


class Tool:
    """A solid to be taken out of others."""

    def __init__(self, mesh: Mesh, widened: Floats, box: Box) -> None:
        self._mesh, self._widened, self.box = mesh, widened, box

    @classmethod
    def all_of(cls, meshes: Sequence[Mesh]) -> list["Tool"]:
        """Makes a tool of each mesh. Widening many costs hardly more than widening one."""
        if not meshes:
            return []
        whole, edges = Mesh.joined(meshes), [0, *accumulate(len(mesh.vertices) for mesh in meshes)]
        widened = whole.vertices + _OVERCUT * _outwards(whole)
        low, high = (end.reduceat(whole.vertices, edges[:-1]).tolist() for end in (np.minimum, np.maximum))
        return [cls(mesh, widened[edges[n] : edges[n + 1]], (low[n], high[n])) for n, mesh in enumerate(meshes)]

    @cached_property
    def solid(self) -> Manifold:
        """The widened tool as a closed solid."""
        with suppress(ManifoldError):
            if (solid := Manifold(_mesh64(self._widened, self._mesh.faces))).volume() > 0:
                return solid
        # It is inside out, or its faces have points of their own.
        closed = _mesh_of(_solid_of(self._mesh), 0)
        return _closed(closed.vertices + _OVERCUT * _outwards(closed), closed.faces)


class Blank:
    """A solid, and the cuts that are to be made in it. Most cuts that exporters write miss it, and cost nothing."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self._planes: list[tuple[Floats, float]] = []
        self._tools: list[Manifold] = []
        self._columns: set[tuple[object, ...]] = set()
        self._shadows: dict[bytes, tuple[CrossSection, CrossSection, Box]] = {}

    def remove(self, tools: Sequence[Tool]) -> None:
        """Notes that these tools are to be taken out of the solid."""
        self._tools += [tool.solid for tool in tools if _overlap(self._box, tool.box)]

    def clip(self, normal: Floats, offset: float) -> None:
        """Takes away where normal · point exceeds the offset."""
        if self.reaches(normal, offset):
            self._planes.append((-normal, _OVERCUT - offset))

    def clip_within(self, normal: Floats, offset: float, ring: list[Point], position: Floats) -> None:
        """Takes away where normal · point exceeds the offset, but only in the column over a ring.

        The ring turns left in the plane of the placement `position`.
        """
        column_key = normal.tobytes(), offset, position.tobytes(), *ring
        if column_key in self._columns:  # Some exporters write one cut several times.
            return
        self._columns.add(column_key)
        if not math.hypot(*chain(*ring)) < FARTHEST:
            raise BadGeometry
        shadow, surrounds, (low, high) = self._shadow(position)
        a, b, c = (normal @ position[:3, :3]).tolist()
        d = offset - float(normal @ position[:3, 3])
        section = _enclosed_by(ring) ^ surrounds
        if abs(c) < _STEEPEST_SHEAR:
            # Where the half-space only touches the column's side, widening both would cut a slit.
            section ^= _half_plane(a, b, d - max(c * low[2], c * high[2]), (low, high))
            section = section.offset(-_OVERCUT, JoinType.Miter).offset(_OVERCUT, JoinType.Miter)
        if (section ^ shadow).offset(-_OVERCUT, JoinType.Miter).is_empty():
            return
        section = section.offset(_OVERCUT, JoinType.Miter)
        if (shadow - section).is_empty():
            self.clip(normal, offset)
        else:
            plane = a, b, c, d - _OVERCUT
            self._tools.append(_column(section, plane, low[2] - 1, high[2] + 1).transform(position[:3]))

    def cut(self, item: int) -> Mesh:
        """Makes all the noted cuts, and returns what is left as a mesh of this item."""
        if not self._planes and not self._tools:
            return Mesh.of_item(self._mesh.vertices, self._mesh.faces, item)
        solid = _solid_of(self._mesh)
        for normal, offset in self._planes:
            solid = solid.trim_by_plane(normal, offset)
        if len(self._tools) > _MOST_STEPS:
            return _mesh_of(solid - Manifold.batch_boolean(self._tools, OpType.Add), item)
        # While the steps are held, manifold takes them in turn, which for a few costs half as much as uniting them.
        steps = list(accumulate(self._tools, sub, initial=solid))
        return _mesh_of(steps[-1], item)

    def reaches(self, normal: Floats, offset: float) -> bool:
        """Tells whether any of the solid lies where normal · point exceeds the offset."""
        return bool((self._mesh.vertices @ normal).max() > offset + _OVERCUT)

    @cached_property
    def _box(self) -> Box:
        return _box(self._mesh.vertices)

    def _shadow(self, position: Floats) -> tuple[CrossSection, CrossSection, Box]:
        """Along a placement's third axis: the solid's convex outline, a rectangle around that, and the solid's box."""
        if (key := position.tobytes()) not in self._shadows:
            local = (self._mesh.vertices - position[:3, 3]) @ position[:3, :3]
            if not np.abs(local).max() < FARTHEST:
                raise BadGeometry
            box = (left, front, _), (right, back, _) = _box(local)
            rectangle = CrossSection.square((right - left + 2 * _MARGIN, back - front + 2 * _MARGIN))
            outline = CrossSection.hull_points(np.ascontiguousarray(local[:, :2]))
            self._shadows[key] = outline, rectangle.translate((left - _MARGIN, front - _MARGIN)), box
        return self._shadows[key]


def joined(operator: str, first: Mesh, second: Mesh) -> Mesh:
    """Returns the UNION or the INTERSECTION of two solids."""
    operation = {"UNION": OpType.Add, "INTERSECTION": OpType.Intersect}[operator]
    return _mesh_of(Manifold.batch_boolean([_solid_of(first), _solid_of(second)], operation), 0)


def _box(points: Floats) -> Box:
    return points.min(axis=0).tolist(), points.max(axis=0).tolist()


def _overlap(first: Box, second: Box) -> bool:
    """Touching is not enough."""
    for low, high, bottom, top in zip(*first, *second, strict=True):
        if not min(high, top) - max(low, bottom) > _OVERCUT:
            return False
    return True


def _enclosed_by(ring: list[Point]) -> CrossSection:
    section = CrossSection([ring])
    if not math.isclose(section.area(), twice_area(ring) / 2, rel_tol=1e-5, abs_tol=1e-5):
        raise NeedsKernel  # The ring crosses itself.
    return section


def _half_plane(a: float, b: float, d: float, box: Box) -> CrossSection:
    """Where a·x + b·y exceeds d, at least in and around the box."""
    (left, front, _), (right, back, _) = box
    x, y, reach = (left + right) / 2, (front + back) / 2, right - left + back - front + 1
    start = min(max((d - a * x - b * y) / math.hypot(a, b), -reach), reach)
    square = CrossSection.square((2 * reach, 2 * reach)).translate((start, -reach))
    return square.rotate(math.degrees(math.atan2(b, a))).translate((x, y))


def _column(section: CrossSection, plane: tuple[float, ...], bottom: float, top: float) -> Manifold:
    """Over a section, at least from bottom to top, where a·x + b·y + c·z exceeds d."""
    a, b, c, d = plane
    prism = Manifold.extrude(section, 1.0).with_precision(MIN_RELATIVE_PRECISION)
    if abs(c) < _STEEPEST_SHEAR:
        return prism.scale((1, 1, top - bottom)).translate((0, 0, bottom)).trim_by_plane((a, b, c), d)
    left, front, right, back = section.bounds()
    heights = [(d - a * x - b * y) / c for x in (left, right) for y in (front, back)]
    length = max(top - min(heights), 1.0) if c > 0 else min(bottom - max(heights), -1.0)
    return prism.transform(((1, 0, 0, 0), (0, 1, 0, 0), (-a / c, -b / c, length, d / c)))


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


def _mesh64(vertices: Floats, faces: Integers) -> Mesh64:
    if not np.abs(vertices).max(initial=0.0) < FARTHEST:
        raise BadGeometry
    return Mesh64(np.ascontiguousarray(vertices), np.ascontiguousarray(faces, dtype=np.uint64))


def _closed(vertices: Floats, faces: Integers) -> Manifold:
    try:
        return Manifold(_mesh64(vertices, faces).merge())  # Some exporters give each face points of its own.
    except ManifoldError as error:
        raise NeedsKernel from error


def _mesh_of(solid: Manifold, item: int) -> Mesh:
    try:
        mesh = solid.to_mesh64()
    except ManifoldError as error:
        raise NeedsKernel from error
    return Mesh.of_item(np.array(mesh.vert_properties), np.array(mesh.tri_verts, dtype=np.int64), item)
