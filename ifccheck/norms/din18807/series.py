"""Reads test records and gives their characteristic values by gauge."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.inputs import Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    COUNT,
    PERCENT,
    THICKNESS,
    Measure,
)
from ifccheck.norms.din18807 import evaluation
from ifccheck.norms.din18807.evaluation import Curve, is_thin
from ifccheck.norms.din18807.special_inputs import LoadSeries, Series, SupportTests, WalkTests

# One of these cannot stand for several tests.
_OUTCOMES = ("moments", "inertias", "reactions", "second_peaks", "failure_loads")


@dataclass(frozen=True)
class Specimen:
    gauge: float
    core: float
    strength: float
    suction: bool
    results: dict[str, Any]

    @property
    def span(self) -> float:
        return round(float(self.results.get("spans", 0.0)), 4)

    def corrected(self, name: str, nominal_strength: float) -> float:
        ratio = 1.0 if name == "inertias" else nominal_strength / self.strength
        return evaluation.corrected(self.results[name], self.gauge, self.core, ratio)


def specimens(series: Series, *names: str) -> list[Specimen]:
    fields = ("gauges", "core_thicknesses", "yield_strengths", *names)
    series.need(*fields)
    suction = series.suction if isinstance(series, LoadSeries) else None
    columns = [suction or (False,), *(getattr(series, name) for name in fields)]
    count = max(map(len, columns))
    outcomes = [getattr(series, name) for name in names if name in _OUTCOMES]
    if any(len(column) not in (1, count) for column in columns) or any(len(column) < count for column in outcomes):
        raise Undecidable(Text("din18807.uneven_lists", pset=series.pset))
    rows = zip(*(column * (count // len(column)) for column in columns), strict=True)
    return [Specimen(round(g, 7), t, s, up, dict(zip(names, rest, strict=True))) for up, g, t, s, *rest in rows]


def judge_series(series: Series, tests: Sequence[Specimen], strength: float, calc: Calculation) -> None:
    """3.1 and 5.2. Table 1 asks for two to four tests; which of these is an input."""
    worst = max(abs(test.strength / strength - 1) for test in tests)
    calc.at_most(
        Text("din18807.strength_deviation", pset=series.pset), worst, 0.25, PERCENT, "18807-2, 3.1", rated=False
    )
    if isinstance(series, WalkTests):
        return
    for (gauge, *_), count in Counter((test.gauge, test.span, test.suction) for test in tests).items():
        label = Text("din18807.test_count", gauge=Measure(gauge, THICKNESS), pset=series.pset)
        with calc.part():
            calc.at_least(label, count, _required(series, gauge, count), COUNT, "18807-2, 5.2", rated=False)


def values(series: LoadSeries, name: str, suction: bool, strength: float) -> dict[float, float]:
    """Field or end tests. Gauges under 0.6 mm form a population of their own."""
    if not series.has(name):
        return {}
    tests = _valid(series, (name,), suction, strength)
    found: dict[float, float] = {}
    for thin in {is_thin(test.gauge) for test in tests}:
        groups = defaultdict(list)
        for test in tests:
            if is_thin(test.gauge) == thin:
                groups[test.gauge].append(test.corrected(name, strength))
        found |= evaluation.characteristic(groups)
    return found


def curves(series: SupportTests, suction: bool, strength: float) -> dict[float, Curve]:
    """Each gauge is a population. Three spans give a parabola, and two a line (5.3)."""
    tests = _valid(series, ("spans", "moments", "reactions"), suction, strength)
    points = {}
    for gauge in {test.gauge for test in tests}:
        pair = []
        for name in ("reactions", "moments"):
            groups = defaultdict(list)
            for test in tests:
                if test.gauge == gauge:
                    groups[test.span].append(test.corrected(name, strength))
            pair.append(evaluation.characteristic(groups).values())
        points[gauge] = list(zip(pair[0], pair[1], strict=True))
    exponent = 2 if all(len(found) > 2 for found in points.values()) else 1
    return {gauge: evaluation.fitted_curve(found, exponent) for gauge, found in points.items()}


def walkable_spans(series: WalkTests, strength: float) -> dict[float, float]:
    """7.7: the longest span at which all tests hold, of edge and middle the shorter; 0 if there is none."""
    names = ("spans", "ribs", "failure_loads", "failure_deflections", "permanent_sets")
    groups = defaultdict(list)
    for test in _valid(series, names, False, strength):
        groups[test.gauge, test.results["ribs"], test.span].append(test)
    longest = {(gauge, rib): 0.0 for gauge, rib, _ in groups}
    for (gauge, rib, span), tests in sorted(groups.items(), reverse=True):
        held = all(evaluation.is_walkable(rib == "EDGE", span, *(t.results[n] for n in names[2:])) for t in tests)
        if held and not longest[gauge, rib] and len(tests) >= _required(series, gauge, len(tests)):
            longest[gauge, rib] = min(test.corrected("spans", strength) for test in tests)
    gauges = {gauge for gauge, _ in longest}
    if len(longest) < 2 * len(gauges):
        raise Undecidable(Text("din18807.walk_both"))
    return {gauge: min(longest[gauge, "EDGE"], longest[gauge, "MIDDLE"]) for gauge in gauges}


def _required(series: Series, gauge: float, count: int) -> int:
    if is_thin(gauge):
        return 4
    return series.required_count if 2 <= count < 4 or series.has("required_count") else min(4, max(2, count))


def _valid(series: Series, names: Sequence[str], suction: bool, strength: float) -> list[Specimen]:
    tests = [test for test in specimens(series, *names) if test.suction == suction]
    trial = Calculation()
    if tests:
        judge_series(series, tests, strength, trial)
    if trial.failed:
        raise Undecidable(Text("din18807.invalid_tests", pset=series.pset))
    if trial.missing:
        raise Missing(series, "required_count")
    return tests
