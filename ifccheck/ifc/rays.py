"""Casting many rays at many meshes at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.core.threads import in_threads
from ifccheck.ifc.mesh import Floats, Mesh, cross, spread

Indices = NDArray[np.int64]
Columns = tuple[Indices, Floats, Indices, Indices, Floats]
_NO_HITS: Columns = (np.empty(0, np.int64), np.empty(0), np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))
_RAYS_AT_ONCE = 2048
_PATCH = 12
_PATCHES_AT_ONCE = 4096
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
        corners = np.concatenate([np.empty((0, 3, 3)), *(mesh.triangles for mesh in meshes)])
        items = np.concatenate([np.empty(0, dtype=np.int64), *(mesh.items for mesh in meshes)])
        # Each mesh's faces in patches of neighbours, whose boxes most rays miss.
        counts = np.array([len(mesh.faces) for mesh in meshes], dtype=np.int64)
        owner = np.repeat(np.arange(len(meshes)), counts)
        longest = np.ptp(self.bounds, axis=1).argmax(axis=1)[owner]
        along = corners[np.arange(len(owner)), :, longest]
        low, high = np.minimum.reduce(along.T), np.maximum.reduce(along.T)
        is_long = high - low > 0.3 * np.ptp(self.bounds, axis=1).max(axis=1, initial=0.0)[owner]
        order = np.lexsort((low + high, is_long, owner))
        corners, self._items = corners[order], items[order]
        self._patches = -(-counts // _PATCH)
        self._first_patch = np.cumsum(self._patches) - self._patches
        which, rank = spread(np.zeros_like(counts), self._patches)
        self._first_face = (np.cumsum(counts) - counts)[which] + rank * _PATCH
        self._faces = np.minimum(_PATCH, counts[which] - rank * _PATCH)
        extremes = [ufunc.reduceat(corners.reshape(-1, 3), 3 * self._first_face) for ufunc in (np.minimum, np.maximum)]
        self._patch_boxes, self._boxes = _boxes(*extremes), _boxes(self.bounds[:, 0], self.bounds[:, 1])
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

        def batch(first: int) -> list[Columns]:
            starts, steps = origins[first : first + _RAYS_AT_ONCE], directions[first : first + _RAYS_AT_ONCE]
            rays, meshes, patches = self._candidates(starts, steps, near, far, around_origin)
            parts = (slice(start, start + _PATCHES_AT_ONCE) for start in range(0, len(rays), _PATCHES_AT_ONCE))
            return [
                self._crossings(origins, directions, rays[p] + first, meshes[p], patches[p], near, far) for p in parts
            ]

        found = [_NO_HITS, *chain.from_iterable(in_threads(batch, range(0, len(origins), _RAYS_AT_ONCE)))]
        ray, distance, mesh, item, facing = (np.concatenate(column) for column in zip(*found, strict=True))
        order = np.lexsort((distance, ray))
        return Hits(ray[order], distance[order], mesh[order], item[order], facing[order])

    def _candidates(
        self, origins: Floats, directions: Floats, near: float, far: float, around_origin: bool
    ) -> tuple[Indices, Indices, Indices]:
        """Rays, meshes and patches whose boxes those cross."""
        reach = near if around_origin else far
        ends = np.stack([origins + near * directions, origins + reach * directions], axis=1)
        rays, meshes = self._tree.query(shapely.linestrings(ends[:, :, :2]))
        starts, inverse = origins.T.copy(), 1 / np.where(np.abs(directions) < 1e-12, 1e-12, directions).T.copy()
        crossed = _through_boxes(starts, inverse, rays, self._boxes, meshes, near, reach)
        rays, meshes = rays[crossed], meshes[crossed]
        pair, patches = spread(self._first_patch[meshes], self._patches[meshes])
        crossed = _through_boxes(starts, inverse, rays[pair], self._patch_boxes, patches, near, far)
        return rays[pair[crossed]], meshes[pair[crossed]], patches[crossed]

    def _crossings(
        self,
        origins: Floats,
        directions: Floats,
        rays: Indices,
        meshes: Indices,
        patches: Indices,
        near: float,
        far: float,
    ) -> Columns:
        counts = self._faces[patches]
        pair, face = spread(self._first_face[patches], counts)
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


def _boxes(low: Floats, high: Floats) -> Floats:
    """By end and axis, a little larger than given."""
    return np.array([low.T - 1e-6, high.T + 1e-6])


def _through_boxes(
    starts: Floats, inverse: Floats, rays: Indices, boxes: Floats, which: Indices, near: float, far: float
) -> Indices:
    """Of pairs of a ray and a box, those that meet."""
    pairs, enter, leave = np.arange(len(rays)), np.full(len(rays), near), np.full(len(rays), far)
    for axis in (2, 0, 1):
        start, scale = starts[axis].take(rays), inverse[axis].take(rays)
        low, high = ((boxes[end, axis].take(which) - start) * scale for end in (0, 1))
        enter, leave = np.maximum(enter, np.minimum(low, high)), np.minimum(leave, np.maximum(low, high))
        kept = np.flatnonzero(enter <= leave)
        pairs, rays, which, enter, leave = pairs[kept], rays[kept], which[kept], enter[kept], leave[kept]
    return pairs
