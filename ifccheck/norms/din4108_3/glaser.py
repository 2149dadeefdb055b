"""The period balance of A.2 for layers with known thermal resistances and s_d values, inside first."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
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


class _Curve(NamedTuple):
    """The saturation curve as columns of the nodes' fields. A search draws so many that nodes would be too slow."""

    sds: list[float]
    pressures: list[float]
    depths: list[float]

    def node(self, index: int) -> Node:
        return Node(self.sds[index], self.pressures[index], self.depths[index])

    def humidities(self) -> list[float]:
        """p/p_sat at each node, on the straight line from p_i to p_e."""
        slope = (P_I - P_E) / self.sds[-1]
        return [(P_I - slope * sd) / pressure for sd, pressure in zip(self.sds, self.pressures, strict=True)]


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
    """`humidity` is the highest p/p_sat that the straight line from p_i to p_e would give.

    `fineness` is the number of sub-layers for each kelvin, and `surface_pressure` p_sat at the inner surface.
    """

    temperatures: tuple[float, ...]
    sds: tuple[float, ...]
    fineness: int
    surface_pressure: float
    humidity: float
    polygon: list[Node]
    places: list[WetPlace]
    evaporable: float
    left_over: list[float]

    @property
    def saturation(self) -> list[Node]:
        return list(map(Node, *_saturation_curve(self.temperatures, self.sds, self.fineness)))

    @property
    def total_sd(self) -> float:
        return self.polygon[-1].sd

    @property
    def condensate(self) -> float:
        return math.inf if self.wet_surface else sum([place.mass for place in self.places])

    @property
    def wet_surface(self) -> bool:
        return self.surface_pressure <= P_I

    def dampest(self, first: float, last: float) -> Node:
        """The node between these depths, or else any, that the straight line brings closest to saturation."""
        curve = _saturation_curve(self.temperatures, self.sds, self.fineness)
        near = range(bisect_left(curve.depths, first), bisect_right(curve.depths, last)) or range(len(curve.depths))
        return curve.node(max(near, key=curve.humidities().__getitem__))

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
    return _settled_balance(tuple(resistances), tuple(sds), drying_pressure)


@lru_cache(maxsize=8192)
def _settled_balance(resistances: tuple[float, ...], sds: tuple[float, ...], drying_pressure: float) -> Balance:
    """Several checks, and the options of one question, search through many of the same points."""
    faces = tuple(temperatures(resistances))
    result = _balance(faces, sds, drying_pressure, 1)
    if result.wet_surface or result.humidity < 1 - _SETTLED:
        return result
    for halvings in range(1, _MOST_HALVINGS + 1):
        coarser, result = result, _balance(faces, sds, drying_pressure, 2**halvings)
        pairs = (coarser.condensate, result.condensate), (coarser.evaporable, result.evaporable)
        if all(math.isclose(a, b, rel_tol=_SETTLED, abs_tol=_NEGLIGIBLE_MASS) for a, b in pairs):
            break
    return result


def _balance(faces: tuple[float, ...], sds: tuple[float, ...], drying_pressure: float, fineness: int) -> Balance:
    curve = _saturation_curve(faces, sds, fineness)
    humidities, total, surface = curve.humidities(), curve.sds[-1], curve.pressures[0]
    humidity, inside, outside = max(humidities), Node(0.0, P_I, 0.0), Node(total, P_E, len(sds))
    if humidity <= 1 or surface <= P_I:
        return Balance(faces, sds, fineness, surface, humidity, [inside, outside], [], 0.0, [])
    # Only a node below the straight line can be a corner.
    below = [index for index in range(1, len(humidities) - 1) if humidities[index] > 1]
    corners = _lower_hull(curve, below)
    polygon = [inside, *map(curve.node, corners), outside]
    places = _wet_places(polygon, corners)
    return Balance(faces, sds, fineness, surface, humidity, polygon, places, *dry(places, total, drying_pressure))


def _saturation_curve(faces: tuple[float, ...], sds: Sequence[float], fineness: int) -> _Curve:
    """A layer that resists neither heat nor vapour adds no node."""
    places, pressures, depths = curve = _Curve([0.0], [saturation_pressure(faces[0])], [0.0])
    for layer, sd in enumerate(sds):
        start, warm, drop = places[-1], faces[layer], faces[layer] - faces[layer + 1]
        if sd <= 0 and drop <= 0:
            continue
        parts = math.ceil(drop / _FIRST_STEP) * fineness if drop > 0 else 1
        sd = max(sd, _LEAST_SD)
        places += [start + sd * share for share in _ends(0, parts)]
        pressures += _pressures(warm, drop, parts)
        depths += _ends(layer, parts)
    return curve if len(places) > 1 else _Curve([0.0, _LEAST_SD], pressures * 2, [0.0, len(sds)])


@lru_cache(maxsize=1024)
def _ends(layer: int, parts: int) -> list[float]:
    """The depth at which each sub-layer ends."""
    return [layer + part / parts for part in range(1, parts + 1)]


@lru_cache(maxsize=1024)
def _pressures(warm: float, drop: float, parts: int) -> list[float]:
    """p_sat at the end of each sub-layer. A search through the values of s_d meets the same temperatures again."""
    return [saturation_pressure(warm - drop * share) for share in _ends(0, parts)]


def _lower_hull(curve: _Curve, candidates: Sequence[int]) -> list[int]:
    """The tangent polygon of A.2.4 is the lower convex hull of the saturation curve between p_i and p_e.

    Returns the nodes at its corners, without the two ends.
    """
    xs, ys = curve.sds, [P_I, *curve.pressures[1:-1], P_E]
    hull = [0]
    for index in (*candidates, len(xs) - 1):
        x, y = xs[index], ys[index]
        while last := hull[-1]:
            x0, y0 = xs[hull[-2]], ys[hull[-2]]
            if (xs[last] - x0) * (y - y0) > (ys[last] - y0) * (x - x0):
                break
            hull.pop()
        hull.append(index)
    return hull[1:-1]


def _wet_places(polygon: Sequence[Node], corners: Sequence[int]) -> list[WetPlace]:
    """(A.3) to (A.11): a place keeps what flows in less what flows out."""

    def flow(warm: Node, cold: Node) -> float:
        return DELTA_0 * (warm.pressure - cold.pressure) / (cold.sd - warm.sd)

    places, start = [], 1
    for here in range(1, len(corners) + 1):
        if here < len(corners) and (corners[here] == corners[here - 1] + 1 or _in_one_layer(*polygon[here : here + 2])):
            continue
        rate = flow(polygon[start - 1], polygon[start]) - flow(polygon[here], polygon[here + 1])
        places.append(WetPlace(polygon[start], polygon[here], rate * PERIOD))
        start = here + 1
    return places


def _in_one_layer(warm: Node, cold: Node) -> bool:
    # The curve's kink at 0 °C lifts the polygon off it for a moment; within one layer that is still one zone.
    return math.floor(warm.depth) == math.ceil(cold.depth) - 1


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
