"""Casting many rays at many meshes at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.ifc.mesh import Floats, Mesh, cross

Indices = NDArray[np.int64]
_RAYS_AT_ONCE = 2048
_TESTS_AT_ONCE = 20_000
_STAGES = (3.0, 12.0)
_EDGE = 1e-9


@dataclass(frozen=True)
class Hits:
    """Sorted by ray, then by distance. `facing` is the cosine between the ray and the face's normal, unsigned."""

    ray: Indices
    distance: Floats
    mesh: Indices
    item: Indices
    facing: Floats

    def per_ray(self, count: int) -> list[slice]:
        edges = np.searchsorted(self.ray, np.arange(count + 1)).tolist()
        return [slice(start, end) for start, end in pairwise(edges)]


class Scene:
    def __init__(self, meshes: Sequence[Mesh]) -> None:
        self.bounds = np.array([mesh.bounds for mesh in meshes]).reshape(-1, 2, 3)
        self._tree = shapely.STRtree(shapely.box(*self.bounds[:, :, :2].reshape(-1, 4).T))
        self._counts = np.array([len(mesh.faces) for mesh in meshes], dtype=np.int64)
        self._starts = np.cumsum(self._counts) - self._counts
        corners = np.concatenate([np.empty((0, 3, 3)), *(mesh.triangles for mesh in meshes)])
        self._items = np.concatenate([np.empty(0, dtype=np.int64), *(mesh.items for mesh in meshes)])
        # Each face as three planes: its own, and those on which its barycentric coordinates are zero.
        origin, u, v = corners[:, 0], corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
        normal = cross(u, v)
        size = np.maximum(np.linalg.norm(normal, axis=1, keepdims=True), 1e-15)
        normal = np.where(size > 1e-12, normal / size, 0.0)
        planes = (normal, cross(v, normal) / size, cross(normal, u) / size)
        self._planes = [np.array([*plane.T, (plane * origin).sum(axis=1)]) for plane in planes]

    def is_blocked(self, origins: Floats, directions: Floats, far: float) -> NDArray[np.bool_]:
        """Most rays end nearby, so the rest of the way is looked at only for the others."""
        blocked = np.zeros(len(origins), dtype=bool)
        for start, end in pairwise((0.0, *(stage for stage in _STAGES if stage < far), far)):
            free = np.flatnonzero(~blocked)
            blocked[free[self.cast(origins[free], directions[free], start, end).ray]] = True
        return blocked

    def cast(
        self, origins: Floats, directions: Floats, near: float, far: float, *, around_origin: bool = False
    ) -> Hits:
        """Every crossing between the distances `near` and `far`. Directions have the length 1.

        With `around_origin`, only meshes whose box holds the ray's origin are looked at.
        """
        found = [(np.empty(0, np.int64), np.empty(0), np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))]
        for first in range(0, len(origins), _RAYS_AT_ONCE):
            batch = slice(first, first + _RAYS_AT_ONCE)
            rays, meshes = self._candidates(origins[batch], directions[batch], near, near if around_origin else far)
            group = np.cumsum(self._counts[meshes]) // _TESTS_AT_ONCE
            for pairs in np.split(np.arange(len(rays)), np.flatnonzero(np.diff(group)) + 1):
                found.append(self._crossings(origins, directions, rays[pairs] + first, meshes[pairs], near, far))
        ray, distance, mesh, item, facing = (np.concatenate(column) for column in zip(*found, strict=True))
        order = np.lexsort((distance, ray))
        return Hits(ray[order], distance[order], mesh[order], item[order], facing[order])

    def _candidates(self, origins: Floats, directions: Floats, near: float, far: float) -> tuple[Indices, Indices]:
        ends = np.stack([origins + near * directions, origins + far * directions], axis=1)
        rays, meshes = self._tree.query(shapely.linestrings(ends[:, :, :2]))
        inverse = 1 / np.where(np.abs(directions) < 1e-12, 1e-12, directions)
        enter, leave = np.full(len(rays), near), np.full(len(rays), far)
        for axis in (2, 0, 1):
            start, scale = origins[rays, axis], inverse[rays, axis]
            low = (self.bounds[meshes, 0, axis] - 1e-6 - start) * scale
            high = (self.bounds[meshes, 1, axis] + 1e-6 - start) * scale
            enter, leave = np.maximum(enter, np.minimum(low, high)), np.minimum(leave, np.maximum(low, high))
            crossed = enter <= leave
            rays, meshes, enter, leave = rays[crossed], meshes[crossed], enter[crossed], leave[crossed]
        return rays, meshes

    def _crossings(
        self, origins: Floats, directions: Floats, rays: Indices, meshes: Indices, near: float, far: float
    ) -> tuple[Indices, Floats, Indices, Indices, Floats]:
        counts = self._counts[meshes]
        face = np.repeat(self._starts[meshes] - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
        pair = np.repeat(np.arange(len(rays)), counts)
        start, step = np.repeat(origins[rays].T, counts, axis=1), np.repeat(directions[rays].T, counts, axis=1)
        plane = self._planes[0].take(face, axis=1)
        slant = _dot(plane, step)
        with np.errstate(divide="ignore", invalid="ignore"):
            distance = (plane[3] - _dot(plane, start)) / slant
        keep = np.flatnonzero((distance >= near) & (distance <= far) & (np.abs(slant) > 1e-9))
        face, distance = face[keep], distance[keep]
        point = start.take(keep, axis=1) + step.take(keep, axis=1) * distance
        u, v = (_dot(side, point) - side[3] for side in (planes.take(face, axis=1) for planes in self._planes[1:]))
        hit = np.flatnonzero((u >= -_EDGE) & (v >= -_EDGE) & (u + v <= 1 + _EDGE))
        pair = pair[keep[hit]]
        return rays[pair], distance[hit], meshes[pair], self._items[face[hit]], np.abs(slant[keep[hit]])


def _dot(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
