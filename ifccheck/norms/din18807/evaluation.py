"""From test results to characteristic values: DIN 18807-2, 5 and 7."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, linear_regression, stdev

from ifccheck.core.calculation import OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    THICKNESS,
    Measure,
)
from ifccheck.core.tables import interpolate
from ifccheck.norms.din18807.rib import ZINC

_C = {3: 2.92, 4: 2.35, 5: 2.13, 6: 2.02, 8: 1.90, 10: 1.83, 12: 1.80, 20: 1.73, math.inf: 1.65}
_SLACK = 1e-8


@dataclass(frozen=True)
class Curve:
    """M_B ≤ M_d⁰ − (R_B/C)^ε (part 3, 3.3.3.6.2), by its intercepts M_d⁰ and R_B⁰ and its two caps."""

    moment: float
    reaction: float
    exponent: int
    max_moment: float
    max_reaction: float

    def times(self, share: float) -> "Curve":
        return Curve(
            self.moment * share,
            self.reaction * share,
            self.exponent,
            self.max_moment * share,
            self.max_reaction * share,
        )

    def moment_at(self, reaction: float) -> float:
        return min(self.max_moment, self.moment * (1 - (reaction / self.reaction) ** self.exponent))


def is_thin(gauge: float) -> bool:
    return gauge < 0.6e-3 - _SLACK


def corrected(value: float, gauge: float, core: float, strength_ratio: float = 1.0) -> float:
    """A result at nominal thickness and strength (7.2.1). `strength_ratio` is β_S,N/β_S,V."""
    ratio = (gauge - ZINC) / core
    return value * math.sqrt(strength_ratio) * (ratio if ratio >= 1 else ratio**2)


def fractile_factor(count: int) -> float:
    """c (Table 2). Between its columns it runs with 1/n."""
    if count < 3:
        raise Undecidable(Text("din18807.small_population", count=count))
    return interpolate(1 / count, {1 / n: c for n, c in _C.items()})


def characteristic(population: Mapping[float, Sequence[float]]) -> dict[float, float]:
    """S_c of each group of equal tests, with the scatter of the whole population (7.2.1)."""
    ratios = [value / fmean(group) for group in population.values() for value in group]
    share = 1 - fractile_factor(len(ratios)) * stdev(ratios)
    if share <= 0:
        raise Undecidable(Text("din18807.scatter"))
    return {key: fmean(group) * share for key, group in population.items()}


def for_gauge(values: Mapping[float, float], gauge: float) -> float:
    """5.1: linear between tested gauges; beyond them in proportion upwards, and by the square downwards."""
    for tested, value in values.items():
        if abs(tested - gauge) < _SLACK:
            return value
    below = max((tested for tested in values if tested < gauge and not is_thin(tested)), default=None)
    above = min((tested for tested in values if tested > gauge), default=None)
    if below and above:
        if _are_near(below, above):
            return interpolate(gauge, {below: values[below], above: values[above]})
    elif below and _are_near(below, gauge):
        return values[below] * gauge / below
    elif above and _are_near(gauge, above):
        return values[above] * ((gauge - ZINC) / (above - ZINC)) ** 2
    shown = [Measure(tested, THICKNESS) for tested in sorted(values)]
    raise OutOfScope(Text("din18807.gauge_untested", gauge=Measure(gauge, THICKNESS), tested=shown))


def fitted_curve(points: Sequence[tuple[float, float]], exponent: int) -> Curve:
    """7.4.2: the best fit to characteristic (R_B, M_B), lowered to the least favourable of them."""
    powers, moments = [reaction**exponent for reaction, _ in points], [moment for _, moment in points]
    slope = linear_regression(powers, moments).slope if len(set(powers)) > 1 else 0.0
    if slope >= 0:
        raise Undecidable(Text("din18807.no_curve"))
    intercept = min(moment - slope * power for power, moment in zip(powers, moments, strict=True))
    return Curve(intercept, math.pow(-intercept / slope, 1 / exponent), exponent, max(moments), max(points)[0])


def is_walkable(at_edge: bool, span: float, load: float, deflection: float, permanent_set: float) -> bool:
    """Table 3 and 7.7 for one test."""
    if not at_edge:
        return load >= 2e3
    return permanent_set < 0.003 and load >= (2e3 if deflection < span / 100 else 1.5e3)


def residual_moment(span: float, greatest: float, min_span: float, max_span: float) -> float:
    """M_R (7.4.3)."""
    if span >= max(min_span, max_span):
        return greatest
    return 0.0 if span <= min_span else greatest * (span - min_span) / (max_span - min_span)


def _are_near(thinner: float, thicker: float) -> bool:
    return thicker - thinner <= (0.25e-3 if thinner < 1e-3 - _SLACK else 0.5e-3) + _SLACK
