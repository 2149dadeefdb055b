"""A line through a divider, and the stack of dividers that lie against each other along it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ifccheck.core.arrays import Floats
from ifccheck.extract.envelope.dividers import Divider

TOUCHING = 0.012
LEAST_ROOM = 0.9
_OVERLAP = 0.025
WIDEST_CAVITY = 0.16


@dataclass(slots=True)
class Crossing:
    """A divider from `start` to `end` along a line. `along` is false where its normals point against the line."""

    divider: Divider
    start: float
    end: float
    along: bool = True


@dataclass(slots=True)
class Line:
    """`solids` holds (start, end, item) for the divider's own solids. A `blocked` line runs into a wall's end or so.

    `parallel` holds all other dividers that it crosses squarely, whether in the stack or not.
    """

    divider: Divider
    point: Floats
    normal: Floats
    solids: list[tuple[float, float, int]]
    thickness: float
    stack: list[Crossing]
    blocked: bool = False
    parallel: Sequence[Crossing] = ()

    def stack_up(self, parallel: Sequence[Crossing]) -> None:
        self.parallel = parallel
        _extend(self.stack, parallel, WIDEST_CAVITY, WIDEST_CAVITY)


def _extend(stack: list[Crossing], parallel: Sequence[Crossing], gap_before: float, gap_after: float) -> None:
    for crossing in sorted(parallel, key=lambda crossing: (crossing.start, crossing.divider.element.guid)):
        if _adjoins(crossing.start - stack[-1].end, crossing.end - stack[-1].end, gap_after):
            stack.append(crossing)
    for crossing in sorted(parallel, key=lambda crossing: (-crossing.end, crossing.divider.element.guid)):
        if _adjoins(stack[0].start - crossing.end, stack[0].start - crossing.start, gap_before):
            stack.insert(0, crossing)


def _adjoins(gap: float, protrusion: float, widest: float) -> bool:
    """A divider that is sunk into the stack counts only if it hides the stack's face."""
    return gap <= widest and protrusion > (1e-6 if gap >= -_OVERLAP else _OVERLAP)


def overlapping(stack: Sequence[Crossing]) -> list[Divider]:
    """The first two dividers that are sunk into each other, if any are."""
    return next(([a.divider, b.divider] for a, b in pairwise(stack) if a.end - b.start > _OVERLAP), [])


def bridged(line: Line, at_end: bool) -> Line | None:
    """The line with its stack carried on across a void at its end or its start, if a divider lies beyond that."""
    stack = list(line.stack)
    _extend(stack, line.parallel, WIDEST_CAVITY if at_end else LEAST_ROOM, LEAST_ROOM if at_end else WIDEST_CAVITY)
    return replace(line, stack=stack) if len(stack) > len(line.stack) else None
