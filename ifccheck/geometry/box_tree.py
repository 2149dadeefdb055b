"""Finds which of many boxes each of many rays crosses.

The boxes are slightly enlarged, so that single precision will do.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Floats, Integers

Singles = NDArray[np.float32]
_BRANCHES = 4
_SLACK, _ROUNDING = 1e-3, 5e-7
_PAIRS_AT_ONCE = 16384


class Pairs(NamedTuple):
    """Rays, the boxes that they cross, and from where to where."""

    rays: Integers
    boxes: Integers
    enter: Singles
    leave: Singles

    def only(self, chosen: Integers | slice) -> "Pairs":
        """Keeps the chosen pairs."""
        return Pairs(self.rays[chosen], self.boxes[chosen], self.enter[chosen], self.leave[chosen])


_NO_PAIRS = Pairs(np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0, np.float32), np.empty(0, np.float32))


class BoxTree:
    """A tree of nested boxes, by which a ray passes over most of them unseen.

    `levels` holds the boxes of each node's children, by end, axis, child and node. NaN fills the gaps.
    """

    def __init__(self, boxes: Floats) -> None:
        """`boxes` by end, axis and number."""
        self.centre = np.median(boxes[0], axis=1, keepdims=True)
        boxes = boxes - self.centre
        boxes += np.reshape([-1, 1], (2, 1, 1)) * (_SLACK + _ROUNDING * np.abs(boxes).max(axis=(0, 1)))
        self.leaves = _neighbours_together(boxes.sum(axis=0))
        self.levels: list[Singles] = []
        level = boxes[..., self.leaves].astype(np.float32)
        while not self.levels or level.shape[2] > 1:
            filled = np.pad(level, ((0, 0), (0, 0), (0, -level.shape[2] % _BRANCHES)), constant_values=np.nan)
            children = filled.reshape(2, 3, -1, _BRANCHES).swapaxes(2, 3).copy()
            self.levels.insert(0, children)
            level = np.array([np.fmin.reduce(children[0], axis=1), np.fmax.reduce(children[1], axis=1)])


class Walk:
    """Rays, which stand in columns, on their way through a tree. Most end nearby, so what lies farther is put off."""

    def __init__(self, tree: BoxTree, origins: Floats, directions: Floats, near: float, far: float) -> None:
        self._tree, self._near, self._far = tree, np.float32(near), np.float32(far)
        inverse = 1 / np.where(np.abs(directions) < 1e-12, 1e-12, directions)
        self._rays = np.array([origins - tree.centre, inverse], dtype=np.float32)
        rays, start = np.arange(origins.shape[1]), np.full(origins.shape[1], self._near)
        self._put_off = [Pairs(rays, np.zeros_like(rays), start, start), *[_NO_PAIRS] * len(tree.levels)]

    def up_to(self, limits: Floats) -> Pairs:
        """Finds the boxes that each ray enters within its limit, other than those that it has already been given."""
        found: list[Pairs] = []
        for depth, level in enumerate(self._tree.levels):
            due = self._due(depth, found, limits)
            parts = (slice(start, start + _PAIRS_AT_ONCE) for start in range(0, len(due.rays), _PAIRS_AT_ONCE))
            found = [self._children(level, due.only(part)) for part in parts]
        due = self._due(-1, found, limits)
        return due._replace(boxes=self._tree.leaves[due.boxes])

    def _due(self, depth: int, found: list[Pairs], limits: Floats) -> Pairs:
        if not found and not len(self._put_off[depth].rays):
            return _NO_PAIRS
        pairs = Pairs(*map(np.concatenate, zip(self._put_off[depth], *found, strict=True)))
        later = pairs.enter > limits.take(pairs.rays)
        self._put_off[depth] = pairs.only(np.flatnonzero(later))
        return pairs.only(np.flatnonzero(~later)) if later.any() else pairs

    def _children(self, level: Singles, pairs: Pairs) -> Pairs:
        # Wrapping spares numpy the check of the indices.
        starts, inverse = self._rays.take(pairs.rays, axis=2, mode="wrap")[:, :, None]
        distances = level.take(pairs.boxes, axis=3, mode="wrap")
        distances -= starts
        distances *= inverse
        enter = np.minimum(*distances).max(axis=0, initial=self._near)
        leave = np.maximum(*distances).min(axis=0, initial=self._far)
        crossed = np.flatnonzero(enter <= leave)
        child = crossed // len(pairs.rays)
        pair = crossed - child * len(pairs.rays)
        return Pairs(pairs.rays[pair], pairs.boxes[pair] * _BRANCHES + child, enter.take(crossed), leave.take(crossed))


def _neighbours_together(centres: Floats) -> Integers:
    """An order in which runs of 2, 4, 8 and so on are halved across their longest side."""
    order = np.arange(centres.shape[1])
    for power in range(math.ceil(math.log2(len(order))), 1, -1):
        points, places = centres[:, order], np.arange(len(order))
        low, high = (end.reduceat(points, places[:: 1 << power], axis=1) for end in (np.minimum, np.maximum))
        run = places >> power
        axis = (high - low).argmax(axis=0)[run]
        order = order[np.argsort(2 * run + (points[axis, places] - low[axis, run]) / ((high - low)[axis, run] + 1))]
    return order
