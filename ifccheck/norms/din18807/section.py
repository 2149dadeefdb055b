"""The effective section of one rib: DIN 18807-1, 4.2.3, 4.2.7 and 4.2.8.1. Its top flange is in compression."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ifccheck.mechanics.thin_walled import (
    Strip,
    area,
    centroid,
    distances,
    portion,
    rounding,
    second_moment,
    yield_moment,
)
from ifccheck.norms.din18807 import buckling
from ifccheck.norms.din18807.rib import Rib

Reach = tuple[float, float]
WidthRule = Callable[[float, float, float], float]


@dataclass(frozen=True)
class Bending:
    """`moment` is M_d per width; `axis` is z_d. The factors are t_red/t, and `curling` is u where it counts."""

    strips: Sequence[Strip]
    axis: float
    moment: float
    flange_width: float
    flange_factor: float
    web_factor: float
    curling: float


@dataclass(frozen=True)
class _Plate:
    """Effective reaches along a developed flange or web: `plain` ones, and those that belong to a stiffener."""

    plain: list[Reach]
    stiffened: list[Reach]

    def strips(self, line: Sequence[tuple[float, float]], t: float, factor: float = 1.0) -> list[Strip]:
        plain = [strip for reach in self.plain for strip in portion(line, t, *reach)]
        return plain + [strip for reach in self.stiffened for strip in portion(line, t * factor, *reach)]

    @property
    def stiffener_length(self) -> float:
        return self.stiffened[0][1] - self.stiffened[0][0]


def gross(rib: Rib) -> list[Strip]:
    return _assembled(rib, portion(rib.top.line, rib.t), portion(rib.web, rib.t))


@lru_cache(maxsize=256)
def bending(rib: Rib) -> Bending:
    """The steps of 4.2.3.1."""
    t, strength = rib.t, rib.yield_strength
    if rib.is_ideal:
        axis, modulus = yield_moment(gross(rib))
        return Bending(gross(rib), axis, modulus * strength / rib.width, rib.top.width, 1.0, 1.0, 0.0)
    flange = _flange(rib, buckling.effective_width)
    first_axis, _ = yield_moment(_assembled(rib, flange.strips(rib.top.line, t), portion(rib.web, t)))
    web, steps = _web(rib, first_axis, buckling.web_width(t, strength))
    stress_share = 1 - (rib.steps[steps[0]].level + rib.steps[steps[0]].height / 2) / first_axis if steps else 1.0
    flange_factor, web_factor = _factors(rib, flange, web, steps, stress_share, rib.web_width)
    top, side = flange.strips(rib.top.line, t, flange_factor), web.strips(rib.web, t, web_factor)
    strips = _assembled(rib, top, side)
    axis, modulus = yield_moment(strips)
    tension = strength * min(1.0, (rib.height - axis) / axis)
    curls = (
        _curling(rib, rib.top.width, strength * area(top) / (t * rib.top.developed), axis),
        _curling(rib, rib.bottom.width, tension, rib.height - axis),
    )
    if any(curls):
        shifted = [strip.shifted(curls[0] / 2) for strip in top]
        strips = _assembled(rib, shifted, side, portion(rib.bottom.line, t), curls[1] / 2)
        axis, modulus = yield_moment(strips)
    width = buckling.effective_width(rib.top.outer_flat - _corner_gap(rib) * (1 if rib.top.count else 2), t, strength)
    return Bending(strips, axis, modulus * strength / rib.width, width, flange_factor, web_factor, max(curls))


@lru_cache(maxsize=256)
def service_inertia(rib: Rib) -> float:
    """I_ef per width (4.2.3.3 b, 4.2.3.5 b); stiffeners count in full."""
    if rib.is_ideal:
        return second_moment(gross(rib)) / rib.width
    top = _flange(rib, buckling.service_width).strips(rib.top.line, rib.t)
    axis = centroid(_assembled(rib, top, portion(rib.web, rib.t)))
    web, _ = _web(rib, axis, buckling.web_width(rib.t, rib.yield_strength, service=True))
    return second_moment(_assembled(rib, top, web.strips(rib.web, rib.t))) / rib.width


@lru_cache(maxsize=256)
def compressed(rib: Rib) -> list[Strip]:
    """Under axial compression (4.2.8.1)."""
    if rib.is_ideal:
        return gross(rib)
    flanges, web_factors = [], []
    for side in (rib.flipped(), rib):
        steps = _acting_steps(side, side.height)
        web = _uniform_web(side, steps)
        flange = _flange(side, buckling.effective_width)
        flange_factor, web_factor = _factors(side, flange, web, steps, 1.0, None)
        flanges.append(flange.strips(side.top.line, side.t, flange_factor))
        web_factors.append(web_factor)
    return _assembled(rib, flanges[1], web.strips(rib.web, rib.t, min(web_factors)), flanges[0])


def step_inertia(rib: Rib, index: int) -> float:
    """I_s: a web stiffener with a strip of s_ef1 on each side, about its axis parallel to the web (Figure 10)."""
    folds, strip = distances(rib.web)[2 * index : 2 * index + 4], buckling.web_width(rib.t, rib.yield_strength)
    sine, cosine = math.sin(rib.slope), math.cos(rib.slope)
    turned = [(y * cosine + z * sine, y * sine - z * cosine) for y, z in rib.web]
    return second_moment(portion(turned, rib.t, max(folds[0], folds[1] - strip), min(folds[3], folds[2] + strip)))


def _is_rounded(rib: Rib) -> bool:
    """4.2.3.2."""
    radius = rib.radius + rib.t / 2
    return radius >= 10 * rib.t or radius * math.tan(rib.slope / 2) >= 0.15 * rib.top.outer_flat


def _corner_gap(rib: Rib) -> float:
    """g_c (Figure 6 b): widths count from the middle of the rounding."""
    return (rib.radius + rib.t / 2) * (math.tan(rib.slope / 2) - math.sin(rib.slope / 2)) if _is_rounded(rib) else 0.0


def _assembled(
    rib: Rib, top: list[Strip], web: list[Strip], bottom: list[Strip] | None = None, lift: float = 0.0
) -> list[Strip]:
    """Both flanges and both webs. `bottom` is given as if it were a top flange."""

    def placed(strips: list[Strip], y: float, z: float, y_sense: int, z_sense: int) -> list[Strip]:
        def moved(point: tuple[float, float]) -> tuple[float, float]:
            return y + y_sense * point[0], z + z_sense * point[1]

        return [Strip(moved(strip.start), moved(strip.end), strip.thickness) for strip in strips]

    if _is_rounded(rib):
        radius, foot = rib.radius + rib.t / 2, rib.web[-1]
        web = web + rounding((-1.0, 0.0), rib.web[0], rib.web[1], radius, rib.t)
        web += rounding(rib.web[-2], foot, (foot[0] + 1.0, foot[1]), radius, rib.t)
    lower = placed(bottom or portion(rib.bottom.line, rib.t), rib.run, rib.height - lift, -1, -1)
    return top + web + placed(web, -rib.top.width, 0.0, -1, 1) + lower


def _flange(rib: Rib, rule: WidthRule) -> _Plate:
    """Of three stiffeners only the outer two count (4.2.3.6)."""
    flange, gap = rib.top, _corner_gap(rib)
    outer = rule(max(rib.t, flange.outer_flat - gap * (1 if flange.count else 2)), rib.t, rib.yield_strength) / 2
    inner = outer if flange.count == 1 else rule(flange.inner_flat, rib.t, rib.yield_strength) / 2
    total = flange.developed
    start, end = max(0.0, flange.outer_flat - outer), flange.outer_flat + flange.groove_length + inner
    stiffened = [(start, end), (total - end, total - start)][: flange.count]
    # Beside a flat that is narrower than the rounding, nothing may count twice.
    edge = min(gap + outer, start if flange.count else total / 2)
    return _Plate([(0.0, edge), (total - edge, total)], stiffened)


def _acting_steps(rib: Rib, axis: float) -> list[int]:
    """The web stiffeners in the compression zone that 4.2.3.7 lets count."""
    acting = []
    for index, step in enumerate(rib.steps):
        (y_0, z_0), (y_1, z_1) = rib.web[2 * index + 1 : 2 * index + 3]
        is_bent = rib.slope - math.atan2(z_1 - z_0, y_1 - y_0) > math.radians(30) - 1e-9
        if z_1 < axis and step.offset > 0.005 - 1e-9 and is_bent:
            acting.append(index)
    return acting


def _web(rib: Rib, axis: float, s_ef1: float) -> tuple[_Plate, list[int]]:
    """4.2.3.5: each flat part in compression keeps a width at either end."""
    folds, levels = distances(rib.web), [z for _, z in rib.web]
    below = next(n for n, level in enumerate(levels) if level >= axis)
    share = (axis - levels[below - 1]) / (levels[below] - levels[below - 1])
    neutral = folds[below - 1] + share * (folds[below] - folds[below - 1])
    steps = _acting_steps(rib, axis)
    edges = [
        (_corner_gap(rib), 0.0),
        *((folds[n], levels[n]) for i in steps for n in (2 * i + 1, 2 * i + 2)),
        (neutral, axis),
    ]
    cuts = [0.0]
    for (start, upper), (end, lower) in zip(edges[::2], edges[1::2], strict=True):
        first, second = ((1 + 0.5 * level / axis) * s_ef1 for level in (upper, lower))
        scale = min(1.0, (end - start) / (first + second))
        cuts += [start + first * scale, end - second * scale]
    return _plate([*cuts, folds[-1]]), steps


def _uniform_web(rib: Rib, steps: list[int]) -> _Plate:
    folds, gap = distances(rib.web), _corner_gap(rib)
    edges = [gap, *(folds[n] for i in steps for n in (2 * i + 1, 2 * i + 2)), folds[-1] - gap]
    cuts = [0.0]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        half = buckling.effective_width(end - start, rib.t, rib.yield_strength) / 2
        cuts += [start + half, end - half]
    return _plate([*cuts, folds[-1]])


def _plate(cuts: list[float]) -> _Plate:
    reaches = list(zip(cuts[::2], cuts[1::2], strict=True))
    return _Plate([reaches[0], reaches[-1]], reaches[1:-1])


def _factors(
    rib: Rib, flange: _Plate, web: _Plate, steps: list[int], stress_share: float, restraint: float | None
) -> tuple[float, float]:
    """t_red/t of the flange's and the web's stiffeners (4.2.3.6 to 4.2.3.8). `stress_share` is σ_2/β_S."""
    t, strength = rib.t, rib.yield_strength
    web_force = _web_force(rib, steps[0]) if steps else math.inf
    if not rib.top.count:
        factor = buckling.stiffener_factor(strength, web_force / (t * web.stiffener_length)) if steps else 1.0
        return 1.0, min(1.0, factor / stress_share)
    force = buckling.flange_stiffener_force(rib.top, _groove_inertia(rib), t, restraint)
    if steps:
        force = buckling.combined_force(force, web_force, stress_share * web.stiffener_length / flange.stiffener_length)
    factor = buckling.stiffener_factor(strength, force / (t * flange.stiffener_length))
    return factor, factor if steps else 1.0


def _groove_inertia(rib: Rib) -> float:
    """I_r, with the wider of s_ef1 and b_ef/2 on each side."""
    flange, t, strength = rib.top, rib.t, rib.yield_strength
    outer, inner = (
        min(flat, max(buckling.web_width(t, strength), buckling.effective_width(flat, t, strength) / 2))
        for flat in (flange.outer_flat, flange.inner_flat)
    )
    start = flange.outer_flat
    return second_moment(portion(flange.line, t, start - outer, start + flange.groove_length + inner))


def _web_force(rib: Rib, index: int) -> float:
    folds = distances(rib.web)
    middle = (folds[2 * index + 1] + folds[2 * index + 2]) / 2
    a_2 = 0.9 * folds[-1]
    if (index == 0 and _acting_steps(rib, rib.height) == [0, 1]) or a_2 <= middle:
        a_2 = (folds[-2] + folds[-1]) / 2
    return buckling.web_stiffener_force(step_inertia(rib, index), rib.t, a_2 - middle, a_2)


def _curling(rib: Rib, width: float, stress: float, distance: float) -> float:
    """u, where 4.2.3.4 asks for it."""
    if width / rib.t < 250 * rib.height / width:
        return 0.0
    curl = buckling.curling(stress, width, rib.t, distance)
    return min(curl, 2 * distance) if curl > 0.05 * rib.height else 0.0
