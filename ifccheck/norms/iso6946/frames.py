"""The total thermal resistance of layers with studs or rafters in them, by its lower and upper bound."""

from collections.abc import Hashable, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

MOST_RATIO = 1.5  # of the upper to the lower bound, for their mean to count


class Course(NamedTuple):
    """A layer's resistance in the bay and in its frame, which takes up `share` of its area.

    Frames with the same `grid` lie behind each other; all others cross.
    """

    bay: float
    frame: float = 0.0
    share: float = 0.0
    grid: Hashable = None


def lower_bound(courses: Sequence[Course], surfaces: float) -> float:
    """R″: each mixed layer gets 1/R_j = Σ f_i/R_ij."""
    return surfaces + sum(
        1 / (share / frame + (1 - share) / bay) if share and bay else bay for bay, frame, share, _ in courses
    )


def upper_bound(courses: Sequence[Course], surfaces: float) -> float:
    """R′: 1/R′ = Σ f_i/R_T,i over the paths through the build-up."""
    plain = surfaces + sum(course.bay for course in courses if not course.share)
    grids: dict[Hashable, list[Course]] = {}
    for course in (course for course in courses if course.share):
        grids.setdefault(course.grid, []).append(course)
    choices = []
    for aligned in grids.values():
        share = max(course.share for course in aligned)
        choices.append([(share, sum(c.frame for c in aligned)), (1 - share, sum(c.bay for c in aligned))])
    return 1 / sum(prod(f for f, _ in path) / (plain + sum(r for _, r in path)) for path in product(*choices))
