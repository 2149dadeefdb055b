"""Which of many boxes each of many rays crosses. The boxes are slightly enlarged, so that single precision will do."""

import math

import numpy as np
from numpy.typing import NDArray

from ifccheck.ifc.mesh import Floats, Integers

Singles = NDArray[np.float32]
# Rays, the boxes that they cross, and from where to where.
Pairs = tuple[Integers, Integers, Singles, Singles]
_BRANCHES = 4
_SLACK, _ROUNDING = 1e-3, 5e-7
_PAIRS_AT_ONCE = 16384


class BoxTree:
    """`levels` holds the boxes of each node's children, by end, axis, child and node. NaN fills the gaps."""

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
    """Rays on their way through a tree. Most rays end nearby, so what lies farther is put off."""

    def __init__(self, tree: BoxTree, origins: Floats, directions: Floats, near: float, far: float) -> None:
        self._tree, self._near, self._far = tree, np.float32(near), np.float32(far)
        inverse = 1 / np.where(np.abs(directions) < 1e-12, 1e-12, directions)
        self._rays = np.array([origins - tree.centre, inverse], dtype=np.float32)
        count = origins.shape[1]
        root = np.arange(count), np.zeros(count, dtype=np.int64), *np.full((2, count), near, dtype=np.float32)
        self._put_off: list[list[Pairs]] = [[root], *([] for _ in tree.levels)]

    def up_to(self, limits: Floats) -> Pairs:
        """The boxes that each ray enters within its limit, other than those it has already been given."""
        found: list[Pairs] = []
        for depth, waiting in enumerate(self._put_off):
            if not (found := found + waiting):
                continue
            pairs = found[0] if len(found) == 1 else tuple(map(np.concatenate, zip(*found, strict=True)))
            is_due = pairs[2] <= limits.take(pairs[0])
            waiting[:] = [] if is_due.all() else [chosen(pairs, np.flatnonzero(~is_due))]
            rays, nodes, enter, leave = chosen(pairs, np.flatnonzero(is_due)) if waiting else pairs
            if depth == len(self._tree.levels):
                return rays, self._tree.leaves[nodes], enter, leave
            parts = (slice(start, start + _PAIRS_AT_ONCE) for start in range(0, len(rays), _PAIRS_AT_ONCE))
            found = [self._children(self._tree.levels[depth], rays[part], nodes[part]) for part in parts]
        return *np.empty((2, 0), dtype=np.int64), *np.empty((2, 0), dtype=np.float32)

    def _children(self, level: Singles, rays: Integers, nodes: Integers) -> Pairs:
        starts, inverse = self._rays.take(rays, axis=2, mode="wrap")[:, :, None]
        distances = level.take(nodes, axis=3, mode="wrap")
        distances -= starts
        distances *= inverse
        enter = np.minimum(*distances).max(axis=0, initial=self._near)
        leave = np.maximum(*distances).min(axis=0, initial=self._far)
        crossed = np.flatnonzero(enter <= leave)
        child = crossed // len(rays)
        pair = crossed - child * len(rays)
        return rays.take(pair), nodes.take(pair) * _BRANCHES + child, enter.take(crossed), leave.take(crossed)


def chosen(pairs: Pairs, which: Integers) -> Pairs:
    rays, nodes, enter, leave = pairs
    return rays.take(which), nodes.take(which), enter.take(which), leave.take(which)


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
