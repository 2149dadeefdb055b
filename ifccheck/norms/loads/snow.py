"""Snow on the ground and on a roof: DIN EN 1991-1-3/NA, from secondary sources."""

import math

HIGHEST_SITE = 1500.0
# The accidental case of the North German lowland, as a factor on s_k.
LOWLAND_FACTOR = 2.3
# The constant, the factor on the altitude's term, and the least value.
_ZONES = {"1": (190.0, 910.0, 650.0), "2": (250.0, 1910.0, 850.0), "3": (310.0, 2910.0, 1100.0)}


def ground_snow(zone: str, altitude: float) -> float:
    """s_k in zone 1, 1a, 2, 2a or 3, at up to 1500 m above the sea."""
    if altitude > HIGHEST_SITE:
        raise ValueError(f"no snow load at an altitude of {altitude} m")
    constant, factor, least = _ZONES[zone[0]]
    load = max(constant + factor * ((altitude + 140) / 760) ** 2, least)
    return 1.25 * load if zone.endswith("a") else load


def shape_factor(pitch: float) -> float:
    """μ_1 of a roof from which snow can slide."""
    return 0.8 * min(max((60 - math.degrees(pitch)) / 30, 0.0), 1.0)
