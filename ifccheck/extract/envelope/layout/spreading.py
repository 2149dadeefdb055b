"""Points spread evenly over many surfaces, in places that do not depend on how those are divided into triangles.

Each point of a surface has a level of its own, with equal areas between the levels. A narrow band along one edge, such
as the top of a cellar wall, therefore gets its true share of the points.
"""

from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, spread
from ifccheck.extract.envelope.layout.passages import WIDEST_OWN_CAVITY
from ifccheck.extract.envelope.stacks import LEAST_ROOM
from ifccheck.geometry.mesh import cross

# Two of seven levels lie in the top fifth. Neither number is a simple fraction, since joints and ridges lie at those.
_WITHIN_BAND, _FIRST_PLACE = 0.61, 0.11
_GOLDEN = 0.6180339887
_MARGIN = 0.03
_THINNEST = 1e-6


@dataclass(frozen=True)
class Surfaces:
    """Triangles, surface after surface, and for each surface its two directions.

    Where a surface is `layered`, triangles that lie behind each other are one place. That gets a point on the front of
    each piece, if it has several with more than a cavity between them.
    """

    corners: Floats
    areas: Floats
    owner: Integers
    along: Floats
    rising: Floats
    layered: Flags

    def measured(self, directions: Floats) -> Floats:
        """Each corner's place in its surface's direction, from 0 to 1."""
        places = np.einsum("ijk,ik->ij", self.corners, directions[self.owner])
        low, high = np.full(len(directions), np.inf), np.full(len(directions), -np.inf)
        np.minimum.at(low, self.owner, places.min(axis=1))
        np.maximum.at(high, self.owner, places.max(axis=1))
        return np.asarray((places - low[self.owner, None]) / np.maximum(high - low, 1e-9)[self.owner, None])


def spread_points(surfaces: Surfaces, counts: Integers) -> tuple[Floats, Integers]:
    """About so many on each surface, with the triangle of each."""
    if not counts.any():
        return np.empty((0, 3)), np.empty(0, dtype=np.int64)
    owner, rank = spread(np.zeros_like(counts), counts)
    heights = surfaces.measured(surfaces.rising)
    order = heights.argsort(axis=1)
    # The surfaces are stacked on one scale, and so are the levels.
    heights = np.take_along_axis(heights, order, axis=1) + 2 * surfaces.owner[:, None]
    levels = _levels(surfaces, heights, owner, (rank + _WITHIN_BAND) / counts[owner])
    first, last = np.searchsorted(levels, heights[:, ::2]).T
    triangle, level = spread(first, last - first)
    if not len(level):
        return np.empty((0, 3)), triangle
    corners = np.dstack([surfaces.corners, surfaces.measured(surfaces.along)])[triangle[:, None], order[triangle]]
    starts, ends = _sections(corners, heights[triangle], levels[level])
    left, right = _spans(starts, ends, level, surfaces.layered[owner[level]])
    places = _places(left, right, level, _MARGIN + (1 - 2 * _MARGIN) * ((_FIRST_PLACE + _GOLDEN * rank) % 1))[level]
    section = np.flatnonzero((left <= places) & (places < right))
    shares = (places - left)[section] / (right - left)[section]
    points = (starts[section] + (ends[section] - starts[section]) * shares[:, None])[:, :3]
    across = cross(surfaces.along, surfaces.rising)[owner[level[section]]]
    fronts = _fronts(level[section], (points * across).sum(axis=1) / -np.linalg.norm(across, axis=1))
    return points[fronts], triangle[section[fronts]]


def _levels(surfaces: Surfaces, heights: Floats, owner: Integers, shares: Floats) -> Floats:
    """The heights below which these shares of the surfaces' areas lie. A triangle widens evenly, and then narrows."""
    low = heights[:, 0]
    middle = np.maximum(heights[:, 1], low + _THINNEST)
    high = np.maximum(heights[:, 2], middle + _THINNEST)
    widest = 2 * surfaces.areas / np.bincount(surfaces.owner, surfaces.areas)[surfaces.owner] / (high - low)
    widening, narrowing = widest / (middle - low), widest / (high - middle)
    marks = np.concatenate([low, middle, high])
    order = marks.argsort()
    marks, holder = marks[order], np.tile(surfaces.owner, 3)[order]
    first = np.searchsorted(holder, np.arange(holder[-1] + 1))[holder]

    def before(values: Floats) -> Floats:
        """The sum within the surface, up to each mark."""
        sums = np.cumsum(values) - values
        return np.asarray(sums - sums[first])

    bends = np.concatenate([widening, -widening - narrowing, narrowing])[order]
    slopes, steps = before(bends) + bends, np.diff(marks, append=marks[-1]) * (np.diff(holder, append=-1) == 0)
    widths = before(slopes * steps)
    below = before(np.maximum(widths + slopes * steps / 2, 0) * steps)
    mark = np.searchsorted(below + 2 * holder, shares + 2 * owner) - 1
    rest, width = shares - below[mark], widths[mark]
    rise = 2 * rest / np.maximum(width + np.sqrt(np.maximum(width**2 + 2 * slopes[mark] * rest, 0)), _THINNEST)
    return np.asarray(marks[mark] + np.minimum(rise, steps[mark]))


def _sections(corners: Floats, heights: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """Where triangles meet their levels. The corners rise, and have their place along as a fourth coordinate."""
    rows, lower = np.arange(len(levels)), (levels >= heights[:, 1]).astype(np.int64)

    def on_edge(a: Integers | int, b: Integers | int) -> Floats:
        start, share = corners[rows, a], (levels - heights[rows, a]) / (heights[rows, b] - heights[rows, a])
        return np.asarray(start + (corners[rows, b] - start) * share[:, None])

    one, other = on_edge(0, 2), on_edge(lower, lower + 1)
    ordered = (one[:, 3] <= other[:, 3])[:, None]
    return np.where(ordered, one, other), np.where(ordered, other, one)


def _spans(starts: Floats, ends: Floats, level: Integers, layered: Flags) -> tuple[Floats, Floats]:
    """Where the sections begin and end, from 0 to 1. Those of a surface that is not layered are laid end to end."""
    lengths = np.linalg.norm((ends - starts)[:, :3], axis=1)
    totals, order = np.bincount(level, lengths), np.argsort(starts[:, 3] + 2 * level, kind="stable")
    passed = np.empty(len(order))
    passed[order] = np.cumsum(lengths[order])
    laid = (np.array([passed - lengths, passed]) - (np.cumsum(totals) - totals)[level]) / (totals[level] + 1e-12)
    return np.where(layered, starts[:, 3], laid[0]), np.where(layered, ends[:, 3], laid[1])


def _places(first: Floats, last: Floats, level: Integers, shares: Floats) -> Floats:
    """For each level, the place with its share of the spans before it. A skin that runs on alone thus weighs little."""
    marks = np.append(first, last) + 2 * np.tile(level, 2)
    order = marks.argsort(kind="stable")
    marks, covering = marks[order], np.cumsum(np.repeat([1, -1], len(level))[order])
    passed = np.append(0.0, np.cumsum(covering[:-1] * np.diff(marks)))
    totals = np.bincount(level, last - first, minlength=len(shares))
    places = np.interp(np.cumsum(totals) - totals * (1 - shares), passed, marks) - 2 * np.arange(len(shares))
    return np.where(totals > _THINNEST, places, np.nan)


def _fronts(level: Integers, depths: Floats) -> Integers:
    """Of the faces met at each level's place, the first of each piece. Solid and void take turns between them."""
    order = np.lexsort((depths, level))
    rank = np.arange(len(order)) - np.searchsorted(level[order], level[order])
    widest = np.where(rank % 2, LEAST_ROOM, WIDEST_OWN_CAVITY)
    return np.asarray(order[(rank == 0) | (np.diff(depths[order], prepend=0.0) > widest)])
