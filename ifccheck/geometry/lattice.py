"""Evenly spaced nodes in space, with the links between neighbours that faces cut and the nodes that solids hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, members
from ifccheck.geometry.mesh import Mesh

# No simple fractions, so that no row of nodes lies in a face or on a joint.
_OFFSETS = np.array([0.4637, 0.5291, 0.4813])
_CROSSINGS_AT_ONCE = 200_000
_ORDERS = np.array([(0, 1, 2), (1, 0, 2), (0, 1, 2), (1, 2, 0), (0, 2, 1), (0, 1, 2), (2, 0, 1), (2, 1, 0)]).T


@dataclass(frozen=True)
class Lattice:
    """Node (i, j, k) lies at `origin + pitch * (i, j, k) @ axes`. The last axis is upright, and runs fastest."""

    origin: Floats
    axes: Floats
    pitch: float
    shape: tuple[int, int, int]

    @classmethod
    def around(cls, box: Floats, axes: Floats, pitch_for: "Pitches") -> "Lattice":
        """Makes a lattice whose outermost nodes lie clear of a box, given by its two ends along these axes."""
        low, extent = box[0], box[1] - box[0]
        pitch = pitch_for.box(extent)
        nx, ny, nz = (np.ceil(extent / pitch) + 4).astype(int).tolist()
        return cls((low - pitch * (1 + _OFFSETS)) @ axes, axes, pitch, (nx, ny, nz))

    @property
    def strides(self) -> tuple[int, int, int]:
        """How far a node's number moves with a step along each axis."""
        return self.shape[1] * self.shape[2], self.shape[2], 1

    def local(self, points: Floats) -> Floats:
        return np.asarray((points - self.origin) @ (self.axes.T / self.pitch))

    def places(self, nodes: Integers) -> Floats:
        return np.asarray(self.origin + self.pitch * np.column_stack(np.unravel_index(nodes, self.shape)) @ self.axes)

    def holds(self, points: Floats) -> Flags:
        local = self.local(points)
        return np.asarray(((local > 1) & (local < np.array(self.shape) - 2)).all(axis=1))

    def nearest(self, points: Floats) -> Integers:
        indices = np.rint(self.local(points)).astype(np.int64)
        return np.asarray(np.ravel_multi_index(tuple(indices.T), self.shape, mode="clip"))


@dataclass(frozen=True)
class Pitches:
    """The pitch grows from `finest` to `coarsest` to keep to the `usual` number of nodes, and beyond for the `most`."""

    finest: float
    coarsest: float
    usual: float
    most: float

    def box(self, extent: Floats) -> float:
        pitch = float(np.clip((extent.prod() / self.usual) ** (1 / 3), self.finest, self.coarsest))
        while (extent / pitch + 5).prod() > self.most:
            pitch *= 1.1
        return pitch


class Raster:
    """Meshes laid into a lattice. `owners` holds each face's mesh, and `normals` a row for each of its axes."""

    def __init__(self, lattice: Lattice, meshes: Sequence[Mesh]) -> None:
        self._lattice = lattice
        joined = Mesh.joined(meshes)
        # By axis, corner and face.
        self._corners = lattice.local(joined.vertices).T.copy().take(joined.faces.T, axis=1)
        self.owners = np.repeat(np.arange(len(meshes)), [len(mesh.faces) for mesh in meshes])
        (ax, ay, az), (bx, by, bz) = (self._corners[:, end] - self._corners[:, 0] for end in (1, 2))
        vectors = np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
        self._sizes = np.sqrt((vectors * vectors).sum(axis=0))
        self.normals = vectors / np.maximum(self._sizes, 1e-30)
        # Along each axis, whether a face reaches across a plane of nodes. Most small ones do not.
        self._spans = np.ceil(self._corners.min(axis=1)) < np.ceil(self._corners.max(axis=1))
        self._solids = np.cumsum((np.diff(joined.items, prepend=0) != 0) | (np.diff(self.owners, prepend=0) != 0))

    def crossings(self, axis: int) -> Iterator[tuple[Integers, Integers, Floats]]:
        """Yields where the rows of nodes along an axis pass faces: the face, the row's first node, and how far along.

        The faces come in their order.
        """
        facing = np.abs(self.normals[axis])
        projected = facing * self._sizes
        faces = np.flatnonzero((projected > 1e-9) & (facing > 1e-4) & self._spans[axis - 1] & self._spans[axis - 2])
        cuts = np.flatnonzero(np.diff(np.cumsum(projected[faces] / (2 * _CROSSINGS_AT_ONCE)).astype(np.int64))) + 1
        for part in np.split(faces, cuts):
            yield self._scan(part, axis)

    def held(self, face: Integers, row: Integers, height: Floats) -> tuple[Integers, Integers]:
        """Finds the nodes within solids, with the mesh of each, from all upright crossings. Meshes stay in order."""
        nodes_in_all = int(np.prod(self._lattice.shape))
        column = self._solids[face] * nodes_in_all + row
        order = np.argsort(column + np.clip(height, 0, self._lattice.shape[2] - 1), kind="stable")
        column, face, row, height = column[order], face[order], row[order], height[order]
        is_first = np.diff(column, prepend=-1) != 0
        firsts, group = np.flatnonzero(is_first), np.cumsum(is_first) - 1
        # A row that meets a solid an odd number of times has met an open surface, which holds nothing.
        is_closed = np.diff(firsts, append=len(order)) % 2 == 0
        entries = np.flatnonzero(is_closed[group] & ((np.arange(len(order)) - firsts[group]) % 2 == 0))
        low, high = (_ceiling(height[ends], self._lattice.shape[2]) for ends in (entries, entries + 1))
        counts = np.maximum(high - low, 0)
        return members(row[entries] + low, counts), self.owners[face[entries]].repeat(counts)

    def _scan(self, faces: Integers, axis: int) -> tuple[Integers, Integers, Floats]:
        first, second = (other for other in range(3) if other != axis)
        shape, strides = self._lattice.shape, self._lattice.strides
        corners, normal = self._corners.take(faces, axis=2), self.normals.take(faces, axis=1)
        order = _ranked(corners[first]) * len(faces) + np.arange(len(faces))
        u, v = corners[first].take(order), corners[second].take(order)
        low = _ceiling(u[0], shape[first])
        counts = _ceiling(u[2], shape[first]) - low
        i = members(low, counts)
        u, v, at = u.repeat(counts, axis=1), v.repeat(counts, axis=1), i.astype(np.float64)

        def on_edge(a: int, b: int) -> Floats:
            return np.asarray(v[a] + (v[b] - v[a]) * (at - u[a]) / np.maximum(u[b] - u[a], 1e-12))

        one, other = on_edge(0, 2), np.where(at < u[1], on_edge(0, 1), on_edge(1, 2))
        low = _ceiling(np.minimum(one, other), shape[second])
        lengths = _ceiling(np.maximum(one, other), shape[second]) - low
        j = members(low, lengths)
        normal, corner = normal.repeat(counts, axis=1), corners[:, 0].repeat(counts, axis=1)
        slope = -normal[second] / normal[axis]
        base = corner[axis] - (at - corner[first]) * normal[first] / normal[axis] - slope * corner[second]
        rows = (i * strides[first]).repeat(lengths) + j * strides[second]
        return faces.repeat(counts).repeat(lengths), rows, base.repeat(lengths) + slope.repeat(lengths) * j


def _ranked(values: Floats) -> Integers:
    """As a stable `argsort` of three rows along the first axis, which costs several times as much."""
    a, b, c = values
    return np.asarray(_ORDERS.take((a > b) + 2 * (a > c) + 4 * (b > c), axis=1))


def connected(count: int, first: Integers, second: Integers) -> Integers:
    """Numbers the groups that these pairs join so many members into, and gives each member's group."""
    root = np.arange(count)
    while len(first):
        root[np.maximum(first, second)] = np.minimum(first, second)
        while not np.array_equal(higher := root[root], root):
            root = higher
        first, second = root[first], root[second]
        apart = first != second
        first, second = first[apart], second[apart]
    return np.asarray((np.cumsum(root == np.arange(count)) - 1)[root])


def _ceiling(values: Floats, most: int) -> Integers:
    return np.asarray(np.ceil(values).clip(0.0, float(most)).astype(np.int64))
