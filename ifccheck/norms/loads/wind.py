"""Wind on a building with a rectangular plan and a flat roof: DIN EN 1991-1-4/NA:2010, from secondary sources."""

import math

from ifccheck.core.tables import interpolate

# From the strongest suction to the weakest.
WALL_ZONES, ROOF_ZONES = ("A", "B", "C"), ("F", "G", "H", "I")
# The h/d up to which, and from which, a wall's coefficients no longer change.
SQUAT, SLENDER = 1.0, 5.0
HIGHEST_LOWLAND = 800.0
STEEPEST_FLAT_ROOF = math.radians(5)
# Zone I may also be pressed down.
ROOF_PRESSURE = 0.2

_BASIC_PRESSURE = {1: 320.0, 2: 390.0, 3: 470.0, 4: 560.0}
# Up to which height, the factor on q_b, and the exponent on z/10 m.
_PROFILES = {
    "INLAND": ((7.0, 1.5, 0.0), (50.0, 1.7, 0.37), (300.0, 2.1, 0.24)),
    "COAST": ((4.0, 1.8, 0.0), (50.0, 2.3, 0.27), (300.0, 2.6, 0.19)),
}
# c_pe,10 and c_pe,1. Suction is negative.
_SQUAT_WALL = {"A": (-1.2, -1.4), "B": (-0.8, -1.1), "C": (-0.5, -0.5), "D": (0.8, 1.0)}
_SLENDER_WALL = {"A": (-1.4, -1.7), "B": (-0.8, -1.1), "C": (-0.5, -0.7), "D": (0.8, 1.0)}
_FLAT_ROOF = {"F": (-1.8, -2.5), "G": (-1.2, -2.0), "H": (-0.7, -1.2), "I": (-0.6, -0.6)}


def peak_pressure(zone: int, terrain: str, height: float) -> float:
    """q_p inland or on the coast, at a height of up to 300 m."""
    for top, factor, exponent in _PROFILES[terrain]:
        if height <= top:
            return factor * _BASIC_PRESSURE[zone] * math.pow(height / 10, exponent)
    raise ValueError(f"no wind profile at a height of {height} m")


def island_pressure(height: float) -> float:
    """q_p on the North Sea islands, where the wind zone does not count."""
    return 1100.0 if height <= 2 else 1500.0 * math.pow(height / 10, 0.19)


def altitude_factor(altitude: float) -> float:
    """The factor on q_p for a site above 800 m."""
    return 0.2 + altitude / 1000 if altitude > HIGHEST_LOWLAND else 1.0


def wall_coefficient(zone: str, slenderness: float, area: float) -> float:
    """c_pe of a wall in zone A to D, for the building's h/d and a loaded area."""
    table = {SQUAT: _for_area(*_SQUAT_WALL[zone], area), SLENDER: _for_area(*_SLENDER_WALL[zone], area)}
    return interpolate(slenderness, table, below="hold", above="hold")


def roof_coefficient(zone: str, area: float) -> float:
    """c_pe for suction on a flat roof with sharp eaves, in zone F to I."""
    return _for_area(*_FLAT_ROOF[zone], area)


def zone_scale(breadth: float, height: float) -> float:
    """e, by which the zones are measured. `breadth` lies across the wind."""
    return min(breadth, 2 * height)


def wall_zone(distance: float, scale: float) -> str:
    """The zone of a side wall at a distance from its windward edge."""
    return "A" if distance < scale / 5 else "B" if distance < scale else "C"


def roof_zone(behind: float, beside: float, scale: float) -> str:
    """The zone of a flat roof at a point `behind` the windward edge and `beside` the nearer side."""
    if behind < scale / 10:
        return "F" if beside < scale / 4 else "G"
    return "H" if behind < scale / 2 else "I"


def _for_area(large: float, small: float, area: float) -> float:
    """Between c_pe,1 and c_pe,10."""
    return small + (large - small) * math.log10(min(max(area, 1.0), 10.0))
