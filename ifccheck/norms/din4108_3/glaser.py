"""The period balance of A.2 for layers with known thermal resistances and s_d values, inside first."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import accumulate
from typing import NamedTuple

from ifccheck.norms.din4108_3.vapour import saturation_pressure

# A.2.2, Table A.3 and C.2.4
R_SI, R_SE = 0.25, 0.04
THETA_I, THETA_E = 20.0, -5.0
P_I, P_E = 1168.0, 321.0
P_SUMMER = 1200.0
P_DRYING_WALL, P_DRYING_ROOF = 1700.0, 2000.0
PERIOD = 7776e3
DELTA_0 = 2e-10

_FIRST_STEP = 1.0  # K of temperature drop per sub-layer
_MOST_HALVINGS = 6
_SETTLED = 0.02
_NEGLIGIBLE_MASS = 1e-5
_LEAST_SD = 1e-9


class Node(NamedTuple):
    """`depth` counts layers: 2.0 is the face between the second and the third, 2.5 the middle of the third."""

    sd: float
    pressure: float
    depth: float


# A search makes millions of nodes, and this takes half the time of `Node(...)`.
_node = partial(tuple.__new__, Node)


@dataclass(frozen=True)
class WetPlace:
    """A plane where `first` is `last`, else a zone."""

    first: Node
    last: Node
    mass: float

    @property
    def middle(self) -> float:
        return (self.first.sd + self.last.sd) / 2

    @property
    def is_zone(self) -> bool:
        return self.first != self.last

    def layers(self, count: int) -> range:
        """The layers that the water touches."""
        return range(max(0, math.ceil(self.first.depth) - 1), min(count, math.floor(self.last.depth) + 1))


@dataclass(frozen=True)
class Balance:
    """`humidity` is the highest p/p_sat that the straight line from p_i to p_e would give."""

    temperatures: list[float]
    saturation: list[Node]
    polygon: list[Node]
    humidity: float
    places: list[WetPlace]
    evaporable: float
    left_over: list[float]

    @property
    def condensate(self) -> float:
        return math.inf if self.wet_surface else sum(place.mass for place in self.places)

    @property
    def wet_surface(self) -> bool:
        return self.saturation[0].pressure <= P_I

    @property
    def case(self) -> str:
        """A.2.5.2 to A.2.5.5"""
        return "d" if any(place.is_zone for place in self.places) else "abc"[min(2, len(self.places))]


def temperatures(resistances: Sequence[float]) -> list[float]:
    """At the inner surface and behind each layer: (C.1) to (C.4)."""
    flux = (THETA_I - THETA_E) / (R_SI + sum(resistances) + R_SE)
    return [THETA_I - flux * resistance for resistance in accumulate(resistances, initial=R_SI)]


def balance(resistances: Sequence[float], sds: Sequence[float], drying_pressure: float) -> Balance:
    """With sub-layers so thin that halving them again changes neither mass by 2 %."""
    faces = temperatures(resistances)
    result = _balance(faces, sds, drying_pressure, 1)
    if result.wet_surface or result.humidity < 1 - _SETTLED:
        return result
    for halvings in range(1, _MOST_HALVINGS + 1):
        coarser, result = result, _balance(faces, sds, drying_pressure, 2**halvings)
        pairs = (coarser.condensate, result.condensate), (coarser.evaporable, result.evaporable)
        if all(math.isclose(a, b, rel_tol=_SETTLED, abs_tol=_NEGLIGIBLE_MASS) for a, b in pairs):
            break
    return result


def _balance(faces: list[float], sds: Sequence[float], drying_pressure: float, fineness: int) -> Balance:
    curve = _saturation_curve(faces, sds, fineness)
    total = curve[-1].sd
    slope = (P_I - P_E) / total
    humidity = max((P_I - slope * sd) / pressure for sd, pressure, _ in curve)
    ends = [Node(0.0, P_I, 0.0), Node(total, P_E, len(sds))]
    if humidity <= 1 or curve[0].pressure <= P_I:
        return Balance(faces, curve, ends, humidity, [], 0.0, [])
    points = [ends[0], *curve[1:-1], ends[1]]
    corners = _lower_hull(points)
    places = _wet_places(points, corners)
    evaporable, left_over = dry(places, total, drying_pressure)
    return Balance(faces, curve, [points[corner] for corner in corners], humidity, places, evaporable, left_over)


def _saturation_curve(faces: list[float], sds: Sequence[float], fineness: int) -> list[Node]:
    """A layer that resists neither heat nor vapour adds no node."""
    curve = [Node(0.0, saturation_pressure(faces[0]), 0.0)]
    for layer, sd in enumerate(sds):
        start, warm, drop = curve[-1].sd, faces[layer], faces[layer] - faces[layer + 1]
        if sd <= 0 and drop <= 0:
            continue
        shares, pressures = _sub_layers(warm, drop, math.ceil(drop / _FIRST_STEP) * fineness if drop > 0 else 1)
        sd = max(sd, _LEAST_SD)
        curve += [_node((start + sd * share, p, layer + share)) for share, p in zip(shares, pressures, strict=True)]
    return curve if len(curve) > 1 else [*curve, Node(_LEAST_SD, curve[0].pressure, len(sds))]


@lru_cache(maxsize=1024)
def _sub_layers(warm: float, drop: float, parts: int) -> tuple[list[float], list[float]]:
    """Where each ends, and p_sat there. A search through the values of s_d meets the same temperatures again."""
    shares = [part / parts for part in range(1, parts + 1)]
    return shares, [saturation_pressure(warm - drop * share) for share in shares]


def _lower_hull(points: Sequence[Node]) -> list[int]:
    """The tangent polygon of A.2.4 is the lower convex hull of the saturation curve between p_i and p_e."""
    hull: list[int] = []
    for index, (x, y, _) in enumerate(points):
        while len(hull) > 1:
            (x0, y0, _), (x1, y1, _) = points[hull[-2]], points[hull[-1]]
            if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append(index)
    return hull


def _wet_places(points: Sequence[Node], corners: list[int]) -> list[WetPlace]:
    """(A.3) to (A.11): a place keeps what flows in less what flows out."""

    def flow(warm: Node, cold: Node) -> float:
        return DELTA_0 * (warm.pressure - cold.pressure) / (cold.sd - warm.sd)

    polygon = [points[corner] for corner in corners]
    places, start = [], 1
    for here in range(1, len(corners) - 1):
        if here + 2 < len(corners) and _one_zone(points, corners[here], corners[here + 1]):
            continue
        rate = flow(polygon[start - 1], polygon[start]) - flow(polygon[here], polygon[here + 1])
        places.append(WetPlace(polygon[start], polygon[here], rate * PERIOD))
        start = here + 1
    return places


def _one_zone(points: Sequence[Node], warm: int, cold: int) -> bool:
    # The curve's kink at 0 °C lifts the polygon off it for a moment; within one layer that is still one zone.
    return cold == warm + 1 or math.floor(points[warm].depth) == math.ceil(points[cold].depth) - 1


def dry(places: Sequence[WetPlace], total_sd: float, drying_pressure: float) -> tuple[float, list[float]]:
    """M_ev, and the water left in each place: (A.12) to (A.28).

    The innermost wet place dries inwards and the outermost outwards. The last one counts as drying to both sides
    until the period ends.
    """
    potential = DELTA_0 * (drying_pressure - P_SUMMER)
    water = [place.mass for place in places]
    wet = list(range(len(places)))
    remaining, evaporated = PERIOD, 0.0
    while wet and remaining > 0:
        rates = {wet[0]: potential / places[wet[0]].middle}
        rates[wet[-1]] = rates.get(wet[-1], 0.0) + potential / (total_sd - places[wet[-1]].middle)
        next_dry = min(rates, key=lambda place: water[place] / rates[place])
        time = remaining if len(wet) == 1 else min(remaining, water[next_dry] / rates[next_dry])
        for place, rate in rates.items():
            water[place] = max(0.0, water[place] - rate * time)
            evaporated += rate * time
        remaining -= time
        wet.remove(next_dry)
    return evaporated, [mass if mass > 1e-12 else 0.0 for mass in water]
