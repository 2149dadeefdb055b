"""Casting many rays at many meshes at once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, spread
from ifccheck.core.threads import in_threads
from ifccheck.geometry.box_tree import BoxTree, Pairs, Walk
from ifccheck.geometry.mesh import Mesh

Result = TypeVar("Result")
# The ray, the distance, the face and the facing of hits.
Columns = tuple[Integers, Floats, Integers, Floats]
_NO_HITS: Columns = (np.empty(0, np.int64), np.empty(0), np.empty(0, np.int64), np.empty(0))
_FEWEST_TO_SHARE, _RAYS_AT_ONCE = 6000, 16384
_PATCH = 16
_PATCHES_AT_ONCE, _LAID_OUT_AT_ONCE = 8192, 2048
_STAGES = (3.0, 12.0)
_EDGE = 1e-9
_SLACK = 1e-6


@dataclass(frozen=True)
class Hits:
    """The places where rays cross faces, sorted by ray and then by distance.

    `facing` is the cosine between the ray and the face's normal, unsigned.
    """

    ray: Integers
    distance: Floats
    mesh: Integers
    item: Integers
    facing: Floats

    def only(self, chosen: Integers | Flags) -> "Hits":
        """Keeps the chosen hits."""
        return Hits(self.ray[chosen], self.distance[chosen], self.mesh[chosen], self.item[chosen], self.facing[chosen])

    def per_ray(self, count: int) -> list[slice]:
        """Returns, for each of so many rays, the slice that holds its hits."""
        edges = np.searchsorted(self.ray, np.arange(count + 1)).tolist()
        return [slice(start, end) for start, end in pairwise(edges)]


class Scene:
    """Meshes made ready for rays. Each mesh's faces lie in patches of neighbours, whose boxes most rays miss."""

    def __init__(self, meshes: Sequence[Mesh]) -> None:
        vertices = np.concatenate([np.empty((0, 3)), *(mesh.vertices for mesh in meshes)]).T.copy()
        sizes, counts = np.array([(len(m.vertices), len(m.faces)) for m in meshes], dtype=np.int64).reshape(-1, 2).T
        starts, owner = np.cumsum(sizes) - sizes, np.repeat(np.arange(len(meshes)), counts)
        faces = (np.concatenate([np.empty((0, 3), np.int64), *(mesh.faces for mesh in meshes)]) + starts[owner, None]).T
        boxes = np.array([ufunc.reduceat(vertices, starts, axis=1) for ufunc in (np.minimum, np.maximum)])
        self.bounds = boxes.transpose(2, 0, 1).copy()
        # A mesh's last patch is filled up with its last face, which is then given no plane.
        which, rank = spread(np.zeros_like(counts), -(-counts // _PATCH) * _PATCH)
        self._owners = which[::_PATCH].copy()
        is_real = rank < counts[which]
        order = self._along(vertices, faces, owner)[
            (np.cumsum(counts) - counts)[which] + np.minimum(rank, counts[which] - 1)
        ]
        self._items = np.concatenate([np.empty(0, dtype=np.int64), *(mesh.items for mesh in meshes)])[order]
        self._patch_boxes = np.empty((2, 3, len(order) // _PATCH))
        # Each face as three planes: its own, and those on which its barycentric coordinates are zero.
        # They are measured from the patch's anchor, so that single precision can rule most of them out.
        self._anchors = self._patch_boxes[0]
        self._planes = np.empty((len(order), 3, 4))
        self._rough_planes = np.empty((4, _PATCH, len(self._owners)), dtype=np.float32)

        def lay_out(first: int) -> None:
            part = slice(first * _PATCH, (first + _LAID_OUT_AT_ONCE) * _PATCH)
            self._lay_out(first, vertices.take(faces.take(order[part], axis=1), axis=1), is_real[part])

        in_threads(lay_out, range(0, len(self._owners), _LAID_OUT_AT_ONCE))
        self._slack = (_SLACK * (1 + np.ptp(self._patch_boxes, axis=0).sum(axis=0))).astype(np.float32)
        self._tree = BoxTree(self._patch_boxes) if len(order) else None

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
        origin = origin - self._anchors[:, patches].repeat(_PATCH, axis=1)
        normal = _cross(u, v)
        size = np.sqrt((normal * normal).sum(axis=0))
        scale = (is_real & (size > 1e-12)) / np.maximum(size, 1e-15)
        normal *= scale
        own, *sides = (
            np.vstack([plane, -(plane * origin).sum(axis=0)])
            for plane in (normal, _cross(v, normal) * scale, _cross(normal, u) * scale)
        )
        self._planes[patches.start * _PATCH : patches.stop * _PATCH] = np.array([own, *sides]).transpose(2, 0, 1)
        self._rough_planes[..., patches] = np.where(scale > 0, own, np.nan).reshape(4, -1, _PATCH).swapaxes(1, 2)

    def is_blocked(self, origins: Floats, directions: Floats, far: float) -> Flags:
        """Tells which rays meet a face within the distance `far`."""
        return np.isfinite(self.nearest(origins, directions, far)[0])

    def nearest(
        self, origins: Floats, directions: Floats, far: float, among: Flags | None = None
    ) -> tuple[Floats, Floats]:
        """Finds how far each ray gets `among` these meshes, and its `facing` where it is stopped.

        They are infinity and NaN if nothing stops it.
        """
        distances, facings = np.full(len(origins), np.inf), np.full(len(origins), np.nan)

        def trace(tree: BoxTree, part: slice) -> None:
            starts, steps = origins[part].T.copy(), directions[part].T.copy()
            walk = Walk(tree, starts, steps, 0.0, far)
            reached, facing_there = distances[part], facings[part]
            for stage in (*(stage for stage in _STAGES if stage < far), far):
                pairs = walk.up_to(np.minimum(reached, stage))
                if among is not None:
                    pairs = pairs.only(np.flatnonzero(among[self._owners[pairs.boxes]]))
                for ray, distance, _, facing in self._hits(starts, steps, pairs, 0.0, far):
                    np.minimum.at(reached, ray, distance)
                    first = reached[ray] == distance
                    facing_there[ray[first]] = facing[first]

        self._in_parts(trace, len(origins))
        return distances, facings

    def cast(
        self, origins: Floats, directions: Floats, near: float, far: float, *, around_origin: bool = False
    ) -> Hits:
        """Finds every crossing between the distances `near` and `far`. Directions have the length 1.

        With `around_origin`, only meshes whose box holds the ray's origin are looked at.
        """

        def trace(tree: BoxTree, part: slice) -> Columns:
            starts, steps = origins[part].T.copy(), directions[part].T.copy()
            pairs = Walk(tree, starts, steps, near, far).up_to(np.full(starts.shape[1], np.inf))
            if around_origin:
                low, high = (self.bounds[self._owners[pairs.boxes]] - starts.T[pairs.rays, None]).swapaxes(0, 1)
                pairs = pairs.only(np.flatnonzero(np.maximum(low, -high).max(axis=1) <= _SLACK))
            ray, distance, face, facing = _joined(self._hits(starts, steps, pairs, near, far))
            order = np.lexsort((face, distance, ray))
            return ray[order] + part.start, distance[order], face[order], facing[order]

        ray, distance, face, facing = _joined(self._in_parts(trace, len(origins)))
        return Hits(ray, distance, self._owners[face // _PATCH], self._items[face], facing)

    def _in_parts(self, trace: Callable[[BoxTree, slice], Result], count: int) -> list[Result]:
        """Of equal size, and even in number, so that two threads finish together."""
        number = 1 if count < _FEWEST_TO_SHARE else 2 * -(-count // (2 * _RAYS_AT_ONCE))
        parts = [slice(start, end) for start, end in pairwise(count * n // number for n in range(number + 1))]
        return in_threads(partial(trace, self._tree), parts) if self._tree and count else []

    def _hits(self, origins: Floats, directions: Floats, pairs: Pairs, near: float, far: float) -> Iterator[Columns]:
        """The rays stand in columns."""
        for first in range(0, len(pairs.rays), _PATCHES_AT_ONCE):
            rays, patches, enter, leave = pairs.only(slice(first, first + _PATCHES_AT_ONCE))
            start, step = origins.take(rays, axis=1), directions.take(rays, axis=1)
            start -= self._anchors.take(patches, axis=1)
            pair, face = self._planes_passed(patches, start + enter * step, start + leave * step)
            start, step = start.take(pair, axis=1), step.take(pair, axis=1)
            own, *sides = self._planes.take(face, axis=0).transpose(1, 2, 0).copy()
            slant = _dot(own, step)
            distance = -(_dot(own, start) + own[3]) / np.where(is_met := np.abs(slant) > 1e-9, slant, 1.0)
            start += distance * step
            u, v = (_dot(side, start) + side[3] for side in sides)
            is_met &= (distance >= near) & (distance <= far)
            hit = np.flatnonzero(is_met & (u >= -_EDGE) & (v >= -_EDGE) & (u + v <= 1 + _EDGE))
            yield rays[pair[hit]], distance[hit], face[hit], np.abs(slant[hit])

    def _planes_passed(self, patches: Integers, starts: Floats, ends: Floats) -> tuple[Integers, Integers]:
        """Of pairs of a stretch and a patch: each pair and face where the stretch may pass the face's plane."""
        planes = self._rough_planes.take(patches, axis=2, mode="wrap")
        before, after = (_dot(planes, end.astype(np.float32)) + planes[3] for end in (starts, ends))
        slack = self._slack.take(patches)
        passed = np.flatnonzero((np.minimum(before, after) <= slack) & (np.maximum(before, after) >= -slack))
        within = passed // len(patches)
        pair = passed - within * len(patches)
        return pair, patches.take(pair) * _PATCH + within


def _dot(a: Any, b: Any) -> Any:
    """Of vectors that stand in columns."""
    total = a[0] * b[0]
    total += a[1] * b[1]
    total += a[2] * b[2]
    return total


def _cross(a: Floats, b: Floats) -> Floats:
    """Of vectors that stand in columns."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _joined(found: Iterable[Columns]) -> Columns:
    ray, distance, face, facing = map(np.concatenate, zip(_NO_HITS, *found, strict=True))
    return ray, distance, face, facing
