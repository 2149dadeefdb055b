"""From a mean reading to cube strengths, by table or calibration, corrected for direction and age."""

import math

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.norms.din4240 import tables
from ifccheck.norms.din4240.calibration import PAIRS, calibration_of
from ifccheck.norms.din4240.inputs import ImpactTest
from ifccheck.norms.din4240.readings import before_and_after_grinding

_CURVES = {
    "SPRING": (tables.SPRING_FULL, tables.SPRING_HALF),
    "PENDULUM": (tables.PENDULUM_FULL, tables.PENDULUM_HALF),
    "REBOUND": (tables.REBOUND, tables.REBOUND),
}
_BALLS = {"SPRING": 10.0, "PENDULUM": 25.0, "REBOUND": 0.0}
# Allowed indentations as shares of the ball: 3 to 7 mm and 7 to 14 mm.
_INDENTATIONS = {"SPRING": (0.30, 0.70), "PENDULUM": (0.28, 0.56)}
UP, DOWN = math.pi / 2, -math.pi / 2
_PLUMB = math.radians(1)


class Hammer:
    """`ball` is in mm, like the readings."""

    def __init__(self, test: ImpactTest, calc: Calculation) -> None:
        self._test, self._calc, self.device = test, calc, test.device
        self.half_blow = self.device != "REBOUND" and test.half_blow
        self._curve = _CURVES[self.device][self.half_blow]
        self.ball = standard = _BALLS[self.device]
        if standard and test.ball_diameter is not None:
            self.ball = round(test.ball_diameter * 1e3, 3)
        self.calibration = calibration_of(test, self.ball, calc) if test.has(*PAIRS) else None
        if self.calibration:
            calc.assume(Text("din4240.calibrated"))
        elif self.ball != standard or test.special_concrete:
            raise OutOfScope(Text("din4240.needs_calibration"))
        elif self._curve is tables.PENDULUM_HALF:
            calc.assume(Text("din4240.doubtful_column"))

    @property
    def clause(self) -> str:
        if self.calibration:
            return "8.7" if self.device == "REBOUND" else "6.6"
        return {"SPRING": "6.5", "PENDULUM": "7.5", "REBOUND": "8.4"}[self.device]

    def horizontal(self, reading: float, angle: float) -> float:
        """8.5: the rebound that a horizontal blow would have given."""
        return reading + tables.rebound_supplement(reading, angle) if self.device == "REBOUND" else reading

    def mean(self, reading: float, angle: float) -> float:
        """W_M without the time factor."""
        if self.calibration and self.device != "REBOUND":
            low, high = (share * self.ball for share in _INDENTATIONS[self.device])
            if not low - 1e-9 <= reading <= high + 1e-9:
                raise OutOfScope(Text("din4240.bad_indentation", value=reading, low=low, high=high))
        return self._factor(angle) * (self.calibration or self._curve).mean(self.horizontal(reading, angle))

    def minimum(self, reading: float, angle: float) -> float:
        """W_90 without the time factor."""
        if self.calibration is None:
            return self._factor(angle) * self._curve.minimum(self.horizontal(reading, angle))
        mean = self.mean(reading, angle)
        return mean * min(self._curve.minimum_share(mean), self.calibration.minimum_share)

    def time_factor(self) -> float | None:
        """α_t, measured by grinding or from Table 2; None for an unknown age."""
        test = self._test
        if test.ground_readings is not None:
            self._calc.note(Text("din4240.repeat_grinding"))
            area, ground = before_and_after_grinding(test)
            angle = 0.0 if test.lacks("blow_angle") else test.blow_angle
            return self._credible(self.mean(ground.mean, angle) / self.mean(area.mean, angle))
        if self.calibration:
            return 1.0
        if not test.has("age_in_days"):
            return None
        factor = tables.time_factor(test.age_in_days)
        if factor > 1:
            self._calc.assume(Text("din4240.air_cured"))
        return factor

    def _credible(self, measured: float) -> float:
        """A surface hardens faster than the core (6.5), so only young concrete has a factor above 1."""
        if measured > tables.YOUNGEST_TIME_FACTOR:
            raise Undecidable(Text("din4240.beyond_table_2", factor=measured, most=tables.YOUNGEST_TIME_FACTOR))
        if measured <= 1:
            return measured
        most = max(tables.time_factor(self._test.age_in_days), 1.0)
        if measured > most:
            self._calc.assume(Text("din4240.factor_capped", factor=measured, most=most))
        return min(measured, most)

    def _factor(self, angle: float) -> float:
        factor = 1 - (self._test.deduction or 0.0)
        if self.device == "PENDULUM" and abs(angle) > _PLUMB and not (self.half_blow and angle < DOWN + _PLUMB):
            raise OutOfScope(Text("din4240.pendulum_direction"))
        if self.device != "SPRING":
            return factor
        if _PLUMB < abs(angle) < UP - _PLUMB:
            self._calc.assume(Text("din4240.oblique"))
        return factor * tables.direction_factor(angle, half_blow=self.half_blow)
