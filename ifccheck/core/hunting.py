"""Finds out whether a verdict holds for every value in many ranges at once, by hunting for a counter-example.

A method need not be monotonic in its inputs. The hunt starts at corners and random points, and climbs from the most
promising ones. Results jump where the method changes its regime, so it closes in on each such change. A close call
counts as undecided. It suits a fast function of plain numbers; `unknowns` does the same for a whole check.
"""

import random
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Generic, TypeVar

from ifccheck.core.quantities import Span
from ifccheck.core.watching import glance, skips_search

Outcome = TypeVar("Outcome")
# For each range that is not exact, the share of the way from its low end to its high end.
Point = tuple[float, ...]

LEVELS = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
_MARGIN = 0.04
_RANDOM_POINTS = 24
_CLIMBS = 3
_SWEEPS = 3
_BISECTIONS = 5
_WORTH_ASKING = 0.15


class Hunt(Generic[Outcome]):
    """Hunts through `spans`. `evaluate` takes a value for each, and gives a utilisation, which passes up to 1.

    For an outcome that is more than a number, override `score`. What a method knows of itself goes into `seeds`,
    `regime`, `is_far` and `explore`. A `hasty` hunt gives the same verdict, but may not find the extremes.
    """

    def __init__(
        self,
        spans: Sequence[Span],
        evaluate: Callable[[list[float]], Outcome],
        *,
        margin: float = _MARGIN,
        hasty: bool = False,
    ) -> None:
        self.spans = spans
        self.ranged = [index for index, span in enumerate(spans) if not span.is_exact]
        self._evaluate = evaluate
        self._margin = margin if self.ranged else 0.0
        self._hasty = hasty
        self._tried: dict[Point, Outcome] = {}
        self._scores: dict[tuple[Point, bool], float] = {}

    def score(self, outcome: Outcome, harsh: bool) -> float:
        """The utilisation, with whatever else is unknown at its worst if `harsh`, and else at its best."""
        assert isinstance(outcome, float | int)
        return outcome

    def seeds(self) -> Iterator[Point]:
        """The corners at which the method is likely to be extreme."""
        yield from ((end,) * len(self.ranged) for end in (0.0, 1.0))

    def regime(self, outcome: Outcome) -> Hashable:
        """What stays the same between two outcomes unless the score jumps between them."""
        return None

    def is_far(self, outcome: Outcome, harsh: bool) -> bool:
        """Whether the most promising outcome is so far from the other verdict that the ranges' ends suffice."""
        return False

    def explore(self) -> None:
        """Tries the places where a failure may hide between the seeds."""

    @cached_property
    def passes(self) -> bool | None:
        """True or False where that holds throughout the ranges; None where it does not, or only just."""
        possible = {True, False}
        if self._hasty and self.typical is not None:
            possible = {harsh for harsh in possible if self._meets(self.score(self.typical, harsh), harsh)}
        for point in self._starts():
            self.outcome(point)
            possible = {harsh for harsh in possible if self._meets(self._score(point, harsh), harsh)}
            if self._hasty and not possible:
                return None
        for harsh in (True, False):
            if self._holds(harsh):
                if not (self.ranged and skips_search()):
                    self._climb(harsh)
                if self._holds(harsh):
                    return harsh
        return None

    @cached_property
    def typical(self) -> Outcome | None:
        """The outcome for typical values, if each range has one."""
        values = [span.typical for span in self.spans if span.typical is not None]
        return self._evaluate(values) if len(values) == len(self.spans) else None

    @property
    def outcomes(self) -> list[Outcome]:
        """All that were tried so far. Ask for `passes` first."""
        return [*self._tried.values(), *([] if self.typical is None else [self.typical])]

    def outcome(self, point: Point) -> Outcome:
        if point not in self._tried:
            values = [span.low for span in self.spans]
            for index, share in zip(self.ranged, point, strict=True):
                values[index] = self.spans[index].at(share)
            self._tried[point] = self._evaluate(values)
        return self._tried[point]

    def passes_at(self, point: Point) -> bool:
        return self._meets(self._score(point, harsh=True), harsh=True)

    def extreme(self, harsh: bool) -> Point:
        """The worst point tried if `harsh`, else the best."""
        return max(self._tried, key=lambda point: self._merit(point, harsh))

    def deciding(self) -> list[int]:
        """The indices of the spans that move the verdict most, first, and of those without a typical value."""
        best, worst = self.extreme(harsh=False), self.extreme(harsh=True)
        closest = min(self._tried, key=lambda point: abs(self._score(point, harsh=True) - 1))
        swings = [
            max(self._swing(point, axis) for point in (best, worst, closest, (0.5,) * len(best)))
            for axis in range(len(best))
        ]
        ranked = sorted(zip(swings, self.ranged, strict=True), key=lambda pair: -pair[0])
        return [
            index
            for swing, index in ranked
            if (swing > 0 and swing >= _WORTH_ASKING * ranked[0][0]) or self.spans[index].typical is None
        ]

    def towards_change(self, first: Point, second: Point, depth: int = _BISECTIONS) -> Iterator[Point]:
        """Yields points that close in on each change of regime between these two."""
        if depth and self.regime(self.outcome(first)) != self.regime(self.outcome(second)):
            middle = tuple((a + b) / 2 for a, b in zip(first, second, strict=True))
            yield middle
            yield from self.towards_change(first, middle, depth - 1)
            yield from self.towards_change(middle, second, depth - 1)

    def _starts(self) -> Iterator[Point]:
        yield (0.5,) * len(self.ranged)
        yield from self.seeds()
        dice = random.Random(0)
        for _ in range(_RANDOM_POINTS if self.ranged and not glance.get() else 0):
            yield tuple(dice.random() for _ in self.ranged)

    def _score(self, point: Point, harsh: bool) -> float:
        if (point, harsh) not in self._scores:
            self._scores[point, harsh] = self.score(self.outcome(point), harsh)
        return self._scores[point, harsh]

    def _merit(self, point: Point, harsh: bool) -> float:
        return self._score(point, harsh) * (1 if harsh else -1)

    def _swing(self, point: Point, axis: int) -> float:
        ends = (self._score((*point[:axis], share, *point[axis + 1 :]), harsh=True) for share in (0.0, 1.0))
        low, high = (min(2.0, max(0.0, score)) for score in ends)
        return abs(high - low)

    def _meets(self, score: float, harsh: bool) -> bool:
        return score <= 1 - self._margin if harsh else score > 1 + self._margin

    def _holds(self, harsh: bool) -> bool:
        """Whether all outcomes so far pass when read harshly, or all fail when read leniently."""
        if self.typical is not None and not self._meets(self.score(self.typical, harsh), harsh):
            return False
        return all(self._meets(self._score(point, harsh), harsh) for point in self._tried)

    def _climb(self, harsh: bool) -> None:
        starts = sorted(self._tried, key=lambda point: -self._merit(point, harsh))[:_CLIMBS]
        far = self.is_far(self._tried[starts[0]], harsh)
        if harsh and not far:
            self.explore()
        for point in starts[:1] if far else starts:
            for _ in range(_SWEEPS):
                before = point
                for axis in range(len(point)):
                    line = [(*point[:axis], share, *point[axis + 1 :]) for share in ((0.0, 1.0) if far else LEVELS)]
                    if self._hasty and not all(self._meets(self._score(other, harsh), harsh) for other in line):
                        return
                    if not far:
                        line += [between for pair in pairwise(line) for between in self.towards_change(*pair)]
                    point = max([point, *line], key=lambda other: self._merit(other, harsh))
                    if self._hasty and not self._meets(self._score(point, harsh), harsh):
                        return
                if not self._holds(harsh):
                    return
                if point == before:
                    break
