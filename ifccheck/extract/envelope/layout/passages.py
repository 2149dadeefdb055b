"""From the faces that lines hit to the solids that they pass, for many lines at once."""

from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers
from ifccheck.geometry.rays import Hits

WIDEST_OWN_CAVITY = 0.45
_SAME_FACE = 1e-7


@dataclass(frozen=True)
class Passages:
    """One element's solids along one line, as far as no more than a cavity parts them. Sorted by line, mesh and start.

    Passage n has the (start, end, item) of `solids[edges[n] : edges[n + 1]]`.
    """

    line: Integers
    mesh: Integers
    start: Floats
    end: Floats
    edges: Integers
    solids: list[tuple[float, float, int]]


def passages(hits: Hits) -> Passages:
    entries, exits = _solids(hits)
    start, end = hits.distance[entries], hits.distance[exits]
    order = np.lexsort((end, start, hits.mesh[entries], hits.ray[entries]))
    entered, start, end = hits.only(entries[order]), start[order], end[order]
    line, mesh, item = entered.ray, entered.mesh, entered.item
    # Each element's stretch of its line is moved past those before it, so that one running maximum serves all.
    shift = np.cumsum(_changes(line, mesh)) * (2 * np.abs(hits.distance).max(initial=0.0) + 2 * WIDEST_OWN_CAVITY)
    reached = np.append(-np.inf, np.maximum.accumulate(end + shift))[:-1]
    first = np.flatnonzero(start + shift > reached + WIDEST_OWN_CAVITY)
    solids = list(zip(start.tolist(), end.tolist(), item.tolist(), strict=True))
    ends = np.maximum.reduceat(end, first)
    return Passages(line[first], mesh[first], start[first], ends, np.append(first, len(solids)), solids)


def _solids(hits: Hits) -> tuple[Integers, Integers]:
    """The hits at which lines enter and leave each item. One with an odd number is solid from its first to its last."""
    order = np.lexsort((hits.item, hits.mesh, hits.ray))
    is_first = _changes(hits.ray[order], hits.mesh[order], hits.item[order])
    distinct = is_first | (np.diff(hits.distance[order], prepend=0.0) > _SAME_FACE)
    order, is_first = order[distinct], is_first[distinct]
    firsts, item = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    count, rank = np.diff(firsts, append=len(order))[item], np.arange(len(order)) - firsts[item]
    is_even = count % 2 == 0
    entries = np.flatnonzero(np.where(is_even, rank % 2 == 0, is_first & (count > 1)))
    return order[entries], order[entries + np.where(is_even, 1, count - 1)[entries]]


def _changes(*columns: Integers) -> Flags:
    return np.asarray(np.any([np.diff(column, prepend=-1) != 0 for column in columns], axis=0))
