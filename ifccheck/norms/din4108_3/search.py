"""Whether a verdict holds for every value in the layers' ranges.

The method is not monotonic in its inputs, so this hunts for a counter-example: first at the corners that physics
makes extreme, then by climbing from the most promising ones. M_ev jumps where a plane turns into a zone, so the climb
closes in on each such change. A close call counts as undecided.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.assessment import Outcome, assess, gain_limit
from ifccheck.norms.din4108_3.layers import Layer

Point = tuple[float, ...]
_MARGIN = 0.04
_RANDOM_POINTS = 24
_CLIMBS = 3
_SWEEPS = 3
_LEVELS = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
_FAR_FROM_WET = -0.03
_FAR_ABOVE_LIMIT = 2.0  # kg/m²
_BISECTIONS = 5
_WORTH_ASKING = 0.15


@dataclass(frozen=True)
class Unknown:
    """A layer's thermal resistance or s_d. A point holds, for each, its share of the way from low to high."""

    layer: int
    is_sd: bool
    span: Span

    def at(self, share: float) -> float:
        return float(self.span.low * (self.span.high / self.span.low) ** share)


class Search:
    def __init__(self, layers: Sequence[Layer], drying_pressure: float) -> None:
        self.layers = layers
        self._drying = drying_pressure
        self.unknowns = [
            Unknown(index, is_sd, span)
            for index, layer in enumerate(layers)
            for is_sd, span in ((False, layer.resistance), (True, layer.sd))
            if not span.is_exact
        ]
        self.tried: dict[Point, Outcome] = {}
        self._margin = _MARGIN if self.unknowns else 0.0

    def outcome(self, point: Point) -> Outcome:
        if point not in self.tried:
            resistances = [layer.resistance.low for layer in self.layers]
            sds = [layer.sd.low for layer in self.layers]
            for unknown, share in zip(self.unknowns, point, strict=True):
                (sds if unknown.is_sd else resistances)[unknown.layer] = unknown.at(share)
            self.tried[point] = assess(self.layers, resistances, sds, self._drying)
        return self.tried[point]

    @cached_property
    def typical(self) -> Outcome | None:
        resistances = [x.resistance.typical for x in self.layers if x.resistance.typical is not None]
        sds = [x.sd.typical for x in self.layers if x.sd.typical is not None]
        known = len(resistances) == len(sds) == len(self.layers)
        return assess(self.layers, resistances, sds, self._drying) if known else None

    @cached_property
    def passes(self) -> bool | None:
        """True or False where that holds throughout the ranges; None where it does not, or only just."""
        for point in self._seeds():
            self.outcome(point)
        for harsh in (True, False):
            if self._holds(harsh):
                self._climb(harsh)
                if self._holds(harsh):
                    return harsh
        return None

    def passes_at(self, point: Point) -> bool:
        return self.outcome(point).score(harsh=True) <= 1 - self._margin

    @property
    def outcomes(self) -> list[Outcome]:
        return [*self.tried.values(), *filter(None, [self.typical])]

    def extreme(self, harsh: bool) -> Point:
        """The worst point tried if `harsh`, else the best."""
        return max(self.tried, key=lambda point: self._merit(point, harsh))

    def deciding(self) -> list[tuple[Layer, str]]:
        """The inputs that move the verdict most, first."""
        best, worst = self.extreme(harsh=False), self.extreme(harsh=True)
        closest = min(self.tried, key=lambda point: abs(self.tried[point].score(True) - 1))
        swings = [
            max(self._swing(point, index) for point in (best, worst, closest, (0.5,) * len(best)))
            for index in range(len(best))
        ]
        ranked = sorted(zip(swings, self.unknowns, strict=True), key=lambda pair: -pair[0])
        asked = [
            (layer, layer.sd_field if unknown.is_sd else layer.resistance_field)
            for swing, unknown in ranked
            if (swing > 0 and swing >= _WORTH_ASKING * ranked[0][0]) or unknown.span.typical is None
            for layer in [self.layers[unknown.layer]]
        ]
        return list(dict.fromkeys([*asked, *self._deciding_kinds()]))

    def _deciding_kinds(self) -> Iterator[tuple[Layer, str]]:
        for outcome in self.outcomes:
            if outcome.utilisation(harsh=False) <= 1 < outcome.utilisation(harsh=True):
                if outcome.balance.condensate > outcome.limit(harsh=True):
                    yield from ((layer, "capillary") for layer in outcome.wetted if layer.capillary is None)
                for gain in outcome.gains(harsh=True):
                    if gain.value > gain.limit:
                        yield gain.layer, "density" if gain_limit(gain.layer, harsh=False) else "kind"

    def _swing(self, point: Point, index: int) -> float:
        ends = (self.outcome((*point[:index], share, *point[index + 1 :])).score(True) for share in (0.0, 1.0))
        low, high = (min(2.0, max(0.0, score)) for score in ends)
        return abs(high - low)

    def _holds(self, harsh: bool) -> bool:
        """Whether all outcomes so far pass when read harshly, or all fail when read leniently."""
        if harsh:
            return all(outcome.score(harsh) <= 1 - self._margin for outcome in self.outcomes)
        return all(outcome.score(harsh) > 1 + self._margin for outcome in self.outcomes)

    def _merit(self, point: Point, harsh: bool) -> float:
        score = self.outcome(point).score(harsh)
        return score if harsh else -score

    def _seeds(self) -> Iterator[Point]:
        yield (0.5,) * len(self.unknowns)
        for change in range(len(self.layers) + 1):
            for inner_r, inner_sd in ((1.0, 0.0), (0.0, 1.0), (1.0, 1.0), (0.0, 0.0)):
                inner = (inner_sd if unknown.is_sd else inner_r for unknown in self.unknowns)
                yield tuple(x if u.layer < change else 1 - x for x, u in zip(inner, self.unknowns, strict=True))
        dice = random.Random(0)
        for _ in range(_RANDOM_POINTS if self.unknowns else 0):
            yield tuple(dice.random() for _ in self.unknowns)

    def _seek_zones(self) -> None:
        """A zone within a tight insulation hardly dries. It forms just before its warm face stays dry."""

        def share(unknown: Unknown, tight: int, inner: float, own: float) -> float:
            if unknown.is_sd:
                return float(unknown.layer >= tight)
            return inner if unknown.layer < tight else own if unknown.layer == tight else 0.0

        for tight in (index for index, layer in enumerate(self.layers) if index and layer.insulates):
            # From its coldest to its warmest: by its own resistance, then by that of the layers inside it.
            path = [(1.0, level) for level in _LEVELS] + [(1 - level, 1.0) for level in _LEVELS[1:]]
            for pair in pairwise(tuple(share(unknown, tight, *step) for unknown in self.unknowns) for step in path):
                list(self._towards_change(*pair))

    def _towards_change(self, first: Point, second: Point, depth: int = _BISECTIONS) -> Iterator[Point]:
        """Points that close in on each change of the wet places between these two."""
        if depth and self._pattern(first) != self._pattern(second):
            middle = tuple((a + b) / 2 for a, b in zip(first, second, strict=True))
            yield middle
            yield from self._towards_change(first, middle, depth - 1)
            yield from self._towards_change(middle, second, depth - 1)

    def _pattern(self, point: Point) -> list[tuple[bool, range]]:
        return [(place.is_zone, place.layers(len(self.layers))) for place in self.outcome(point).balance.places]

    def _climb(self, harsh: bool) -> None:
        starts = sorted(self.tried, key=lambda point: -self._merit(point, harsh))[:_CLIMBS]
        lead = self.tried[starts[0]]
        far = lead.score(harsh) < _FAR_FROM_WET or (not harsh and lead.balance.condensate > _FAR_ABOVE_LIMIT)
        if harsh and not far:
            self._seek_zones()
        for point in starts[:1] if far else starts:
            for _ in range(_SWEEPS):
                before = point
                for index in range(len(point)):
                    line = [(*point[:index], share, *point[index + 1 :]) for share in ((0.0, 1.0) if far else _LEVELS)]
                    if not far:
                        line += [between for pair in pairwise(line) for between in self._towards_change(*pair)]
                    point = max([point, *line], key=lambda other: self._merit(other, harsh))
                if not self._holds(harsh):
                    return
                if point == before:
                    break
