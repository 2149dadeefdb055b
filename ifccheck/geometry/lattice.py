"""Evenly spaced nodes in space, with the links between neighbours that faces cut and the nodes that solids hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, spread
from ifccheck.geometry.mesh import Mesh, cross

# No simple fractions, so that no row of nodes lies in a face or on a joint.
_OFFSETS = np.array([0.4637, 0.5291, 0.4813])
_CROSSINGS_AT_ONCE = 200_000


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
    """Meshes laid into a lattice. `owners` holds each face's mesh, and `normals` its normal in the lattice's axes."""

    def __init__(self, lattice: Lattice, meshes: Sequence[Mesh]) -> None:
        self._lattice = lattice
        joined = Mesh.joined(meshes)
        self._corners = lattice.local(joined.vertices).take(joined.faces, axis=0)
        self.owners = np.repeat(np.arange(len(meshes)), [len(mesh.faces) for mesh in meshes])
        vectors = cross(self._corners[:, 1] - self._corners[:, 0], self._corners[:, 2] - self._corners[:, 0])
        self._sizes = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
        self.normals = vectors / np.maximum(self._sizes, 1e-30)[:, None]
        self._solids = np.cumsum((np.diff(joined.items, prepend=0) != 0) | (np.diff(self.owners, prepend=0) != 0))

    def crossings(self, axis: int) -> Iterator[tuple[Integers, Integers, Floats]]:
        """Yields where the rows of nodes along an axis pass faces: the face, the row's first node, and how far along.

        The faces come in their order.
        """
        projected = np.abs(self.normals[:, axis]) * self._sizes
        faces = np.flatnonzero((projected > 1e-9) & (np.abs(self.normals[:, axis]) > 1e-4))
        cuts = np.flatnonzero(np.diff(np.cumsum(projected[faces]) // (2 * _CROSSINGS_AT_ONCE))) + 1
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
        which, nodes = spread(row[entries] + low, np.maximum(high - low, 0))
        return nodes, self.owners[face[entries]][which]

    def _scan(self, faces: Integers, axis: int) -> tuple[Integers, Integers, Floats]:
        first, second = (other for other in range(3) if other != axis)
        shape, strides = self._lattice.shape, self._lattice.strides
        across = self._corners[faces, :, first]
        order = across.argsort(axis=1)
        u = np.take_along_axis(across, order, axis=1).T
        v = np.take_along_axis(self._corners[faces, :, second], order, axis=1).T
        low = _ceiling(u[0], shape[first])
        face, i = spread(low, _ceiling(u[2], shape[first]) - low)
        u, v = u[:, face], v[:, face]

        def on_edge(a: int, b: int) -> Floats:
            return np.asarray(v[a] + (v[b] - v[a]) * (i - u[a]) / np.maximum(u[b] - u[a], 1e-12))

        one, other = on_edge(0, 2), np.where(i < u[1], on_edge(0, 1), on_edge(1, 2))
        low = _ceiling(np.minimum(one, other), shape[second])
        span, j = spread(low, _ceiling(np.maximum(one, other), shape[second]) - low)
        face = faces[face]
        normal, corner = self.normals[face], self._corners[face, 0]
        slope = -normal[:, second] / normal[:, axis]
        base = corner[:, axis] - (i - corner[:, first]) * normal[:, first] / normal[:, axis] - slope * corner[:, second]
        return face[span], (i * strides[first])[span] + j * strides[second], base[span] + slope[span] * j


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
    return np.asarray(np.clip(np.ceil(values), 0, most).astype(np.int64))
