"""The thermal resistances of surfaces and of air layers, in m²·K/W."""

import math
from typing import Literal

from ifccheck.core.tables import interpolate

Flow = Literal["up", "horizontal", "down"]

R_SE = 0.04
R_SI: dict[Flow, float] = {"up": 0.10, "horizontal": 0.13, "down": 0.17}
STILL_UP_TO, VENTILATED_FROM = 500e-6, 1500e-6  # m² of openings, per m of wall or m² of roof
_STEEP_FROM = math.radians(60)
_THICKNESSES = (0.0, 0.005, 0.007, 0.010, 0.015, 0.025, 0.050, 0.100, 0.300)
_STILL_AIR: dict[Flow, tuple[float, ...]] = {
    "up": (0.0, 0.11, 0.13, 0.15, 0.16, 0.16, 0.16, 0.16, 0.16),
    "horizontal": (0.0, 0.11, 0.13, 0.15, 0.17, 0.18, 0.18, 0.18, 0.18),
    "down": (0.0, 0.11, 0.13, 0.15, 0.17, 0.19, 0.21, 0.22, 0.23),
}


def flow_through(pitch: float, *, room_below: bool) -> Flow:
    """The direction of heat flow. Within 30° of the horizontal it counts as horizontal."""
    if pitch >= _STEEP_FROM - 1e-9:
        return "horizontal"
    return "up" if room_below else "down"


def still_air(thickness: float, flow: Flow) -> float:
    """The resistance of an unventilated air layer. One thicker than the table's 300 mm gets no more."""
    return interpolate(thickness, dict(zip(_THICKNESSES, _STILL_AIR[flow], strict=True)), above="hold")


def ventilated_share(openings: float) -> float:
    """How far an air layer with these openings counts as well ventilated, from 0 to 1."""
    share = (openings - STILL_UP_TO) / (VENTILATED_FROM - STILL_UP_TO)
    return min(1.0, max(0.0, round(share, 9)))
