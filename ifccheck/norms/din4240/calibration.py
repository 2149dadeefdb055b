"""6.6 and 8.7: the site's own relation between reading and strength."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean, linear_regression

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.core.quantities import STRESS
from ifccheck.norms.din4240.inputs import ImpactTest

PAIRS = ("calibration_readings", "calibration_strengths")
# How far beyond the calibrated readings the relation is trusted.
_REACH = 0.10
_NORMAL_90 = 1.2816


def indentation_constant(diameters: Sequence[float], strengths: Sequence[float], ball: float) -> float:
    """C in W = C·(d/D)⁻⁴."""
    return fmean(strength * (diameter / ball) ** 4 for diameter, strength in zip(diameters, strengths, strict=True))


@dataclass(frozen=True)
class Calibration:
    """`minimum_share` is W_90/W_M by the scatter of the cubes alone."""

    relation: Callable[[float], float]
    lowest: float
    highest: float
    minimum_share: float

    def mean(self, reading: float) -> float:
        if not (1 - _REACH) * self.lowest <= reading <= (1 + _REACH) * self.highest or self.relation(reading) <= 0:
            raise OutOfScope(Text("din4240.beyond_calibration", value=reading, low=self.lowest, high=self.highest))
        return self.relation(reading)


def calibration_of(test: ImpactTest, ball: float, calc: Calculation) -> Calibration:
    readings, strengths = (column.tolist() for column in columns(test, *PAIRS))
    if len(readings) < 2:
        raise Undecidable(Text("din4240.bad_calibration"))
    rebound = test.device == "REBOUND"
    relation = _line(readings, strengths, calc) if rebound else _power_law(readings, strengths, ball, calc)
    misses = [1 - strength / max(relation(reading), 1.0) for reading, strength in zip(readings, strengths, strict=True)]
    scatter = math.sqrt(sum(miss**2 for miss in misses) / max(len(misses) - (2 if rebound else 1), 1))
    return Calibration(relation, min(readings), max(readings), max(1 - _NORMAL_90 * scatter, 0.0))


def _power_law(
    diameters: list[float], strengths: list[float], ball: float, calc: Calculation
) -> Callable[[float], float]:
    constant = calc.value(
        "C", indentation_constant(diameters, strengths, ball), STRESS, Text("din4240.constant"), "6.6"
    )
    return lambda diameter: constant * (diameter / ball) ** -4


def _line(rebounds: list[float], strengths: list[float], calc: Calculation) -> Callable[[float], float]:
    if len(set(rebounds)) < 2 or (line := linear_regression(rebounds, strengths)).slope <= 0:
        raise Undecidable(Text("din4240.bad_calibration"))
    calc.value("a", line.intercept, STRESS, Text("din4240.constant"), "8.7")
    calc.value("b", line.slope, STRESS, Text("din4240.constant"), "8.7")
    return lambda rebound: line.intercept + line.slope * rebound
