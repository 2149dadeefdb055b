"""The formulas of Annex A."""

from ifccheck.core.calculation import OutOfScope
from ifccheck.core.messages import Text
from ifccheck.core.quantities import TIME, Measure

ZONE_PRESSURES = {1: 800.0, 2: 1050.0, 3: 1300.0, 4: 1700.0}
HIGHEST_LOWLAND = 600.0
HILL_PRESSURE = 150.0
ICED_PRESSURE_SHARE = 0.75
ROUND_COEFFICIENT = 0.75
POLYGON_COEFFICIENTS = {5: 1.65, 6: 1.55, 8: 1.40, 12: 1.10, 16: 1.00}
# The largest that Table A.2 gives a round shaft beside cables or ladders.
SHAFT_BESIDE_ATTACHMENTS = 1.1
AIR_DENSITY = 1.25
LEAST_SCRUTON = 25.0


def ground_pressure(zone: int, altitude: float) -> float:
    """q_0 by A.1.2 (3)."""
    return max(ZONE_PRESSURES[zone], 100 + 7 * altitude / 6 if altitude > HIGHEST_LOWLAND else 0.0)


def pressure(q_0: float, z: float) -> float:
    """(A.2)."""
    return q_0 + 3.0 * z


def constant_pressure(q_0: float, height: float) -> float:
    """(A.3), for masts up to 50 m."""
    return 0.75 * (1 + height / 100) * q_0


def slenderness_factor(height: float, mid_diameter: float) -> float:
    """ψ by (A.5)."""
    return min(0.65 + 0.0035 * height / mid_diameter, 1.0)


def polygon_coefficient(corners: int) -> float:
    """Table A.1. A polygon that it does not list gets the next one with fewer corners."""
    return POLYGON_COEFFICIENTS[max(listed for listed in POLYGON_COEFFICIENTS if listed <= corners)]


def gust_factor(period: float, damping: float, height: float) -> float:
    """Φ_B by (A.8) to (A.10)."""
    if period > 10:
        raise OutOfScope(Text("din4228.period_too_long", period=Measure(period, TIME)))
    size_factor = 1.0 if height <= 50 else 1.05 - height / 1000
    return float(size_factor * (1 + (0.042 * period - 0.0019 * period**2) * damping**-0.63))


def estimated_period(height: float, top: float, base: float, top_wall: float, base_wall: float) -> float:
    """(A.12), with mid-wall diameters."""
    return float(height**2 / (600 * base) * (top / base) ** 0.1 * (top_wall / base_wall) ** 0.22)


def scruton_number(mass: float, damping: float, diameter: float) -> float:
    """(A.13), with the mass per metre."""
    return 2 * mass * damping / (AIR_DENSITY * diameter**2)
