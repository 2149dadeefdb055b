"""Tables 1 to 5."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ifccheck.core.messages import Text
from ifccheck.core.quantities import DAYS, Quantity
from ifccheck.core.tables import interpolate
from ifccheck.core.unit_text import KILOPOND

# The norm's kg/cm².
CUBE_STRENGTH = Quantity("Pa", "kp/cm2", KILOPOND * 1e4, "IfcPressureMeasure")
DAY = DAYS.factor


@dataclass(frozen=True)
class Curve:
    """W_M and W_90 in kp/cm² by the mean reading."""

    number: str
    means: Mapping[float, float]
    minima: Mapping[float, float]

    def mean(self, reading: float) -> float:
        return self._at(reading, self.means, "W_M")

    def minimum(self, reading: float) -> float:
        return self._at(reading, self.minima, "W_90")

    def minimum_share(self, mean: float) -> float:
        """W_90/W_M where the table has this W_M."""
        shares = {self.means[reading]: low / self.means[reading] for reading, low in self.minima.items()}
        name = Text("din4240.table_column", number=self.number, column="W_M")
        rows = {strength * CUBE_STRENGTH.factor: share for strength, share in shares.items()}
        return interpolate(mean, rows, above="hold", name=name, quantity=CUBE_STRENGTH)

    def _at(self, reading: float, column: Mapping[float, float], symbol: str) -> float:
        name = Text("din4240.table_column", number=self.number, column=symbol)
        return interpolate(reading, column, name=name) * CUBE_STRENGTH.factor


# fmt: off
SPRING_FULL = Curve(
    "1",
    {4: 840, 4.1: 760, 4.2: 690, 4.3: 620, 4.4: 560, 4.5: 510, 4.6: 470, 4.7: 430, 4.8: 390, 4.9: 360, 5: 330,
     5.1: 300, 5.2: 280, 5.3: 260, 5.4: 240, 5.5: 220, 5.6: 200, 5.8: 180, 6: 160, 6.2: 140, 6.4: 120, 6.6: 105,
     6.8: 95, 7: 80},
    {4: 700, 4.1: 630, 4.2: 560, 4.3: 500, 4.4: 450, 4.5: 410, 4.6: 370, 4.7: 340, 4.8: 310, 4.9: 280, 5: 250,
     5.1: 230, 5.2: 210, 5.3: 190, 5.4: 170, 5.5: 160, 5.6: 140, 5.8: 120, 6: 100, 6.2: 80, 6.4: 60, 6.6: 50},
)
SPRING_HALF = Curve(
    "1",
    {4: 210, 4.1: 190, 4.2: 170, 4.3: 150, 4.4: 130, 4.5: 120, 4.6: 100, 4.7: 90, 4.8: 80, 4.9: 70, 5: 65,
     5.1: 60, 5.2: 55, 5.3: 50, 5.4: 45, 5.5: 40},
    {4: 180, 4.1: 160, 4.2: 140, 4.3: 130, 4.4: 120, 4.5: 100, 4.6: 90, 4.7: 80, 4.8: 70, 4.9: 60, 5: 55,
     5.1: 50, 5.2: 40, 5.3: 35},
)
PENDULUM_FULL = Curve(
    "3",
    {7: 790, 7.2: 710, 7.4: 640, 7.6: 580, 7.8: 520, 8: 480, 8.2: 430, 8.4: 390, 8.6: 360, 8.8: 330, 9: 300,
     9.2: 280, 9.4: 260, 9.6: 240, 9.8: 220, 10: 200, 10.2: 190, 10.4: 175, 10.6: 160, 10.8: 150, 11: 140,
     11.2: 130, 11.4: 120, 11.6: 115, 11.8: 105, 12: 100},
    {7: 700, 7.2: 610, 7.4: 550, 7.6: 500, 7.8: 450, 8: 410, 8.2: 370, 8.4: 330, 8.6: 300, 8.8: 270, 9: 240,
     9.2: 220, 9.4: 200, 9.6: 180, 9.8: 160, 10: 140, 10.2: 130, 10.4: 120, 10.6: 110, 10.8: 100, 11: 90,
     11.2: 80, 11.4: 70, 11.6: 60, 11.8: 55, 12: 50},
)
PENDULUM_HALF = Curve(
    "3",
    {8: 150, 8.2: 140, 8.4: 130, 8.6: 120, 8.8: 115, 9: 110, 9.2: 100, 9.4: 95, 9.6: 90, 9.8: 80, 10: 75,
     10.2: 70, 10.4: 70, 10.6: 65, 10.8: 60, 11: 60, 11.2: 55, 11.4: 50, 11.6: 50, 11.8: 45, 12: 40},
    {8: 130, 8.2: 120, 8.4: 110, 8.6: 100, 8.8: 95, 9: 90, 9.2: 85, 9.4: 80, 9.6: 70, 9.8: 65, 10: 60, 10.2: 55,
     10.4: 50, 10.6: 50, 10.8: 45, 11: 45, 11.2: 40, 11.4: 35, 11.6: 35, 11.8: 30, 12: 30},
)
REBOUND = Curve(
    "4",
    {20: 110, 21: 120, 22: 130, 23: 140, 24: 150, 25: 160, 26: 170, 27: 190, 28: 200, 29: 220, 30: 230, 31: 250,
     32: 270, 33: 290, 34: 310, 35: 330, 36: 350, 37: 370, 38: 390, 39: 410, 40: 430, 41: 450, 42: 470, 43: 490,
     44: 510, 45: 530, 46: 550, 47: 570, 48: 590, 49: 610, 50: 630},
    {20: 60, 21: 60, 22: 70, 23: 80, 24: 90, 25: 90, 26: 100, 27: 120, 28: 130, 29: 140, 30: 150, 31: 170,
     32: 190, 33: 210, 34: 230, 35: 250, 36: 270, 37: 280, 38: 300, 39: 320, 40: 340, 41: 360, 42: 380, 43: 400,
     44: 420, 45: 440, 46: 460, 47: 470, 48: 490, 49: 510, 50: 530},
)
_TIME_FACTORS = {10: 1.20, 20: 1.04, 30: 1.00, 50: 0.98, 100: 0.95, 150: 0.91, 200: 0.86, 300: 0.78, 500: 0.70,
                 1000: 0.63}
# fmt: on
OLDEST_TIME_FACTOR, YOUNGEST_TIME_FACTOR = 0.60, 1.20
_ANGLES = (90, 60, 30, 0, -30)
_REBOUND_SUPPLEMENTS = {
    20: (-7, -5, -3, 0, 2),
    30: (-6, -4, -2, 0, 2),
    40: (-5, -3, -2, 0, 2),
    50: (-4, -3, -2, 0, 2),
    60: (-3, -2, -1, 0, 1),
}


def time_factor(age: float) -> float:
    """α_t by Table 2. From 28 days to two months the strength tables hold as they are (6.5)."""
    if 28 * DAY <= age <= 60 * DAY:
        return 1.0
    if age > 1000 * DAY:
        return OLDEST_TIME_FACTOR
    rows = {days * DAY: factor for days, factor in _TIME_FACTORS.items()}
    return interpolate(age, rows, name=Text("din4240.table", number=2), quantity=DAYS)


def rebound_supplement(rebound: float, angle: float) -> float:
    """ΔR by Table 5, linear between its rows and columns."""
    if not angle:
        return 0.0
    rows: dict[float, float] = {
        row: interpolate(math.degrees(angle), dict(zip(_ANGLES, cells, strict=True)), below="hold", above="hold")
        for row, cells in _REBOUND_SUPPLEMENTS.items()
    }
    return interpolate(rebound, rows, name=Text("din4240.table", number=5))


def direction_factor(angle: float, *, half_blow: bool) -> float:
    """6.5, for the spring hammer. Gravity's share, and so the correction, goes with the sine."""
    return 1 - (0.10 if half_blow else 0.05) * math.sin(angle)
