"""The formulas of the worked example, by its section numbers. Pressures are design values times A_1·A_2."""

import math
from typing import NamedTuple

GAMMA_FILLING, GAMMA_PRESSURE, GAMMA_MATERIAL = 1.35, 1.5, 1.3
EXAMPLE_COEFFICIENTS = (1.5201, 2.5455, 1.3757, 1.6147, 1.4777, 2.2876, 1.9558, 4.2176, 1.4489, 2.1617, 1.9683, 4.2856)
EXAMPLE_STIFFENERS, EXAMPLE_SLOPE = 7, math.radians(5)
EXAMPLE_ASPECT, EXAMPLE_BUCKLING_COEFFICIENT = 1.856, 2.3
_EDGE_FACTOR = 1.87


class Fit(NamedTuple):
    """A pair of coefficients of Table 1, such as A and B."""

    slope: float
    offset: float

    def stress(self, pressure: float, thickness: float, diameter: float) -> float:
        """p / e^(A·ln(s/d) + B) (3.2, 3.3)."""
        return pressure / math.exp(self.slope * math.log(thickness / diameter) + self.offset)

    def thickness(self, pressure: float, strength: float, diameter: float) -> float:
        """s_2 (3.1)."""
        return diameter * math.exp((math.log(pressure / strength) - self.offset) / self.slope)


class Fits(NamedTuple):
    """In the order of the letters: A B, C D, E F, G H, K L, M N."""

    cylinder_filling: Fit
    cylinder_pressure: Fit
    bottom_b_filling: Fit
    bottom_c_filling: Fit
    bottom_b_pressure: Fit
    bottom_c_pressure: Fit


def edge_stress(filling: float, overpressure: float, thickness: float, diameter: float) -> float:
    """At point A, where `filling` is the pressure at the bottom's lowest point (3.2)."""
    return (_EDGE_FACTOR * filling + (_EDGE_FACTOR + 0.5) * overpressure) * diameter / 2 / thickness


def edge_thickness(filling: float, strength: float, diameter: float) -> float:
    """s_1 (3.1)."""
    return _EDGE_FACTOR * filling * diameter / 2 / strength


def stiffener_stress(pressure: float, spacing: float, thickness: float) -> float:
    """σ_S,d, with the spacing d/(m + 1) (4.1.1, 4.1.2)."""
    return 1.15 * pressure * spacing / thickness


def panel_height(clearance: float, count: int, diameter: float, slope: float) -> float:
    """h_S of the tallest buckling panel (4.1.2)."""
    return clearance + (count + 0.5) / (count + 1) * diameter * math.tan(slope)


def euler_stress(modulus: float, poisson: float, spacing: float, thickness: float) -> float:
    """σ_e (4.1.2)."""
    return math.pi**2 * modulus / (12 * (1 - poisson**2)) * (thickness / spacing) ** 2
