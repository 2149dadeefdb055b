"""Casting many rays at many meshes at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.ifc.mesh import Flags, Floats, Integers, Mesh, spread

Columns = tuple[Integers, Floats, Integers, Integers, Floats]
_NO_HITS: Columns = (np.empty(0, np.int64), np.empty(0), np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))
_RAYS_AT_ONCE = 4096
_PATCH = 16
_PATCHES_AT_ONCE = 2048
_STAGES = (3.0, 12.0)
_EDGE = 1e-9
_SLACK = 1e-6


@dataclass(frozen=True)
class Hits:
    """Sorted by ray, then by distance. `facing` is the cosine between the ray and the face's normal, unsigned."""

    ray: Integers
    distance: Floats
    mesh: Integers
    item: Integers
    facing: Floats

    def per_ray(self, count: int) -> list[slice]:
        edges = np.searchsorted(self.ray, np.arange(count + 1)).tolist()
        return [slice(start, end) for start, end in pairwise(edges)]


class Scene:
    """Each mesh's faces lie in patches of neighbours, whose boxes most rays miss."""

    def __init__(self, meshes: Sequence[Mesh]) -> None:
        vertices = np.concatenate([np.empty((0, 3)), *(mesh.vertices for mesh in meshes)]).T.copy()
        sizes, counts = np.array([(len(m.vertices), len(m.faces)) for m in meshes], dtype=np.int64).reshape(-1, 2).T
        starts, owner = np.cumsum(sizes) - sizes, np.repeat(np.arange(len(meshes)), counts)
        faces = (np.concatenate([np.empty((0, 3), np.int64), *(mesh.faces for mesh in meshes)]) + starts[owner, None]).T
        self._boxes = np.array([ufunc.reduceat(vertices, starts, axis=1) for ufunc in (np.minimum, np.maximum)])
        self.bounds = self._boxes.transpose(2, 0, 1).copy()
        self._tree = shapely.STRtree(shapely.box(*self._boxes[:, :2].reshape(4, -1)))
        self._patches = -(-counts // _PATCH)
        self._first_patch = np.cumsum(self._patches) - self._patches
        # A mesh's last patch is filled up with its last face, which is then given no plane.
        which, rank = spread(np.zeros_like(counts), self._patches * _PATCH)
        is_real = rank < counts[which]
        order = self._along(vertices, faces, owner)[
            (np.cumsum(counts) - counts)[which] + np.minimum(rank, counts[which] - 1)
        ]
        self._items = np.concatenate([np.empty(0, dtype=np.int64), *(mesh.items for mesh in meshes)])[order]
        self._patch_boxes = np.empty((2, 3, len(order) // _PATCH))
        # Each face as three planes: its own, and those on which its barycentric coordinates are zero.
        self._planes, self._sides = np.empty((len(order) // _PATCH, 4, _PATCH)), np.empty((len(order), 2, 4))
        for first in range(0, len(self._planes), _PATCHES_AT_ONCE):
            part = slice(first * _PATCH, (first + _PATCHES_AT_ONCE) * _PATCH)
            self._lay_out(first, vertices.take(faces.take(order[part], axis=1), axis=1), is_real[part])
        for boxes in (self._boxes, self._patch_boxes):
            boxes += np.reshape([-_SLACK, _SLACK], (2, 1, 1))

    def _along(self, vertices: Floats, faces: Integers, owner: Integers) -> Integers:
        """An order of each mesh's faces along its longest axis, with those apart that span much of it."""
        extents = self.bounds[:, 1] - self.bounds[:, 0]
        axis = extents.argmax(axis=1)
        start, length = self.bounds[np.arange(len(axis)), 0, axis], np.maximum(extents.max(axis=1, initial=0.0), _SLACK)
        shares = (vertices[axis[owner], faces] - start[owner]) / length[owner]
        low, high = shares.min(axis=0), shares.max(axis=0)
        return np.argsort(8.0 * owner + 4.0 * (high - low > 0.3) + low + high, kind="stable")

    def _lay_out(self, first: int, corners: Floats, is_real: Flags) -> None:
        """`corners` by axis, corner and face."""
        patches = slice(first, first + len(is_real) // _PATCH)
        for end, ufunc in enumerate((np.minimum, np.maximum)):
            extremes = ufunc.reduce(corners, axis=1)
            self._patch_boxes[end, :, patches] = ufunc.reduceat(extremes, np.arange(0, len(is_real), _PATCH), axis=1)
        origin, u, v = corners[:, 0], corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
        normal = _cross(u, v)
        size = np.sqrt((normal * normal).sum(axis=0))
        scale = (is_real & (size > 1e-12)) / np.maximum(size, 1e-15)
        normal *= scale
        own, *sides = (
            np.vstack([plane, -(plane * origin).sum(axis=0)])
            for plane in (normal, _cross(v, normal) * scale, _cross(normal, u) * scale)
        )
        self._planes[patches] = own.reshape(4, -1, _PATCH).swapaxes(0, 1)
        self._sides[patches.start * _PATCH : patches.stop * _PATCH] = np.array(sides).transpose(2, 0, 1)

    def is_blocked(self, origins: Floats, directions: Floats, far: float) -> Flags:
        return np.isfinite(self.nearest(origins, directions, far)[0])

    def nearest(
        self, origins: Floats, directions: Floats, far: float, among: Flags | None = None
    ) -> tuple[Floats, Floats]:
        """How far each ray gets `among` these meshes, and its `facing` there. Infinity and NaN where nothing stops it.

        Most rays end nearby, so the rest of the way is looked at only for the others.
        """
        distances, facings = np.full(len(origins), np.inf), np.full(len(origins), np.nan)
        for start, end in pairwise((0.0, *(stage for stage in _STAGES if stage < far), far)):
            free = np.flatnonzero(np.isinf(distances))
            for ray, distance, mesh, _, facing in self._hits(origins[free], directions[free], start, end, end):
                counted = slice(None) if among is None else among[mesh]
                ray, distance, facing = free[ray[counted]], distance[counted], facing[counted]
                np.minimum.at(distances, ray, distance)
                first = distances[ray] == distance
                facings[ray[first]] = facing[first]
        return distances, facings

    def cast(
        self, origins: Floats, directions: Floats, near: float, far: float, *, around_origin: bool = False
    ) -> Hits:
        """Every crossing between the distances `near` and `far`. Directions have the length 1.

        With `around_origin`, only meshes whose box holds the ray's origin are looked at.
        """
        found = [_NO_HITS, *self._hits(origins, directions, near, far, near if around_origin else far)]
        ray, distance, mesh, item, facing = (np.concatenate(column) for column in zip(*found, strict=True))
        order = np.lexsort((distance, ray))
        return Hits(ray[order], distance[order], mesh[order], item[order], facing[order])

    def _hits(self, origins: Floats, directions: Floats, near: float, far: float, reach: float) -> Iterator[Columns]:
        """With the meshes whose boxes the rays meet between `near` and `reach`."""
        for first in range(0, len(origins) if len(self._planes) else 0, _RAYS_AT_ONCE):
            starts, steps = origins[first : first + _RAYS_AT_ONCE], directions[first : first + _RAYS_AT_ONCE]
            rays, meshes, patches, enter, leave = self._candidates(starts, steps, near, far, reach)
            lines = np.zeros((len(starts), 2, 4))
            lines[:, 0, :3], lines[:, 0, 3], lines[:, 1, :3] = starts, 1.0, steps
            for start in range(0, len(rays), _PATCHES_AT_ONCE):
                part = slice(start, start + _PATCHES_AT_ONCE)
                pair, face, distance, facing = self._crossings(
                    lines.take(rays[part], axis=0), patches[part], enter[part], leave[part]
                )
                yield rays[part][pair] + first, distance, meshes[part][pair], self._items[face], facing

    def _candidates(
        self, origins: Floats, directions: Floats, near: float, far: float, reach: float
    ) -> tuple[Integers, Integers, Integers, Floats, Floats]:
        """Rays, meshes, the patches whose boxes those cross, and from where to where."""
        ends = np.stack([origins + near * directions, origins + reach * directions], axis=1)
        rays, meshes = self._tree.query(shapely.linestrings(ends[:, :, :2]))
        starts, inverse = origins.T.copy(), 1 / np.where(np.abs(directions) < 1e-12, 1e-12, directions).T.copy()
        crossed, *_ = _through_boxes(starts, inverse, rays, self._boxes, meshes, near, reach)
        rays, meshes = rays[crossed], meshes[crossed]
        pair, patches = spread(self._first_patch[meshes], self._patches[meshes])
        crossed, enter, leave = _through_boxes(starts, inverse, rays[pair], self._patch_boxes, patches, near, far)
        return rays[pair[crossed]], meshes[pair[crossed]], patches[crossed], enter, leave

    def _crossings(
        self, lines: Floats, patches: Integers, enter: Floats, leave: Floats
    ) -> tuple[Integers, Integers, Floats, Floats]:
        """Of pairs of a line and a patch: the pair, the face, the distance and the facing of each hit."""
        height, slant = (lines @ self._planes.take(patches, axis=0)).swapaxes(0, 1)
        with np.errstate(divide="ignore", invalid="ignore"):
            distances = -height / slant
        kept = np.flatnonzero((distances >= enter[:, None]) & (distances <= leave[:, None]))
        pair = kept // _PATCH
        within = kept - pair * _PATCH
        face, distance, facing = patches[pair] * _PATCH + within, distances.take(kept), np.abs(slant[pair, within])
        line = lines.take(pair, axis=0)
        u, v = np.einsum("ijk,ik->ji", self._sides.take(face, axis=0), line[:, 0] + line[:, 1] * distance[:, None])
        hit = np.flatnonzero((u >= -_EDGE) & (v >= -_EDGE) & (u + v <= 1 + _EDGE) & (facing > 1e-9))
        return pair[hit], face[hit], distance[hit], facing[hit]


def _cross(a: Floats, b: Floats) -> Floats:
    """Of vectors that stand in columns."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _through_boxes(
    starts: Floats, inverse: Floats, rays: Integers, boxes: Floats, which: Integers, near: float, far: float
) -> tuple[Integers, Floats, Floats]:
    """Of pairs of a ray and a box, those that meet, and from where to where. `boxes` is by end and axis."""
    pairs, enter, leave = np.arange(len(rays)), np.full(len(rays), near), np.full(len(rays), far)
    for axis in (2, 0, 1):
        start, scale = starts[axis].take(rays), inverse[axis].take(rays)
        low, high = ((boxes[end, axis].take(which) - start) * scale for end in (0, 1))
        enter, leave = np.maximum(enter, np.minimum(low, high)), np.minimum(leave, np.maximum(low, high))
        kept = np.flatnonzero(enter <= leave)
        pairs, rays, which, enter, leave = pairs[kept], rays[kept], which[kept], enter[kept], leave[kept]
    return pairs, enter, leave
