"""6.2 and 6.4: bending along the height in load cases 2, 3 and 4."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ifccheck.core.calculation import Calculation, NotApplicable, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.drawing import Axis, Drawing, Shape
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, GRAVITY, LENGTH, MOMENT, PERCENT, Measure
from ifccheck.mechanics.cantilever import Floats, from_above, lumped, supported_moments
from ifccheck.norms.din4228.inputs import NORM, Mast
from ifccheck.norms.din4228.loads import (
    CONDUCTORS,
    SEGMENTS,
    WIND_INPUTS,
    Loads,
    Wind,
    carries_lines,
    on_any_terrain,
    refuse_guys,
)
from ifccheck.norms.din4228.resistance import EXCEPTIONAL, NORMAL, curvatures, resistances
from ifccheck.norms.din4228.shaft import SHAPE, STEEL, need_steel

TILT = 0.005
SECTION = (*SHAPE, "prestressed", "spun", "concrete_class")
LOADING = (*WIND_INPUTS, *CONDUCTORS, "guyed", "joint_heights")
OPENINGS = ("openings", "openings_verified")


@dataclass(frozen=True, eq=False)
class Combination:
    """Design forces and resistances along the shaft. The shares are those of 6.4 (3), where they were found."""

    levels: Floats
    axial: Floats
    moments: Floats
    resistances: Floats
    stable: bool = True
    sway: float | None = None
    first_order: Floats | None = None
    added_shares: tuple[float, float] | None = None

    @property
    def utilisations(self) -> Floats:
        return _utilisations(self.moments, self.resistances)


def second_order_negligible(at_foot: float, at_worst_section: float) -> bool:
    """6.4 (3), from the added moments' shares of the first-order ones."""
    return at_foot < 0.05 and at_worst_section < 0.10


def hold_openings(mast: Mast, calc: Calculation) -> None:
    """Only the closed ring is calculated, so a door or hatch needs the engineer's verification."""
    if mast.openings is None and not mast.has("openings_verified"):
        calc.assume(Text("din4228.no_openings"))
    elif mast.has("openings_verified") and mast.openings is not False:
        calc.require(Text("din4228.openings_verified"), mast.openings_verified, "6.2")
    elif mast.openings:
        calc.ask(mast, "openings_verified", Text("din4228.has_openings"))


def normal_combinations(mast: Mast, loads: Loads, calc: Calculation) -> list[Combination]:
    """Load case 2 with and without ice, and with weight and prestress each favourable and unfavourable."""
    refuse_guys(mast)
    lines = ("conductor_heights", "conductor_forces", "conductor_weights", "shaft_wind_load")
    need_steel(mast, *SECTION, *(lines if carries_lines(mast) else ()))
    if mast.lacks("concrete_modulus"):
        calc.ask(mast, "concrete_modulus")
    prestress = NORMAL.prestress if mast.prestressed else (1.0,)
    return [_normal(mast, loads, *case, calc) for case in product(loads.normal_winds(), NORMAL.permanent, prestress)]


def _normal(mast: Mast, loads: Loads, wind: Wind, gamma_g: float, gamma_p: float, calc: Calculation) -> Combination:
    if wind.ice.any():
        calc.assume(Text("din4228.ice_factor"))
    weights = gamma_g * (loads.weights + loads.conductors("conductor_weights")) + NORMAL.wind * wind.ice
    first = loads.moments(NORMAL.wind * wind.forces + NORMAL.conductors * loads.conductors("conductor_forces"))
    first += NORMAL.permanent[1] * loads.eccentric_moments + NORMAL.wind * wind.ice_moments
    shaft = slice(loads.on_shaft)
    levels, axial = loads.levels[shaft], from_above(weights)[shaft]
    resisting = resistances(mast, loads.shaft, levels, axial, NORMAL, gamma_p, calc)
    if mast.lacks("concrete_modulus"):
        return Combination(levels, axial, first[shaft], resisting)
    bent = curvatures(mast, loads.shaft, levels, axial, gamma_p)
    second, sway, stable = loads.cantilever.second_order(first, weights, TILT, bent)
    if not stable:
        return Combination(levels, axial, second[shaft], resisting, stable=False, first_order=first[shaft])
    added = (second - first) / np.maximum(first, 1e-9)
    shares = float(added[0]), float(added[_utilisations(second[shaft], resisting).argmax()])
    moments = first if second_order_negligible(*shares) else second
    return Combination(levels, axial, moments[shaft], resisting, True, sway[shaft][-1], first[shaft], shares)


@check(
    NORM,
    "bending",
    "6.2, 6.4",
    Text("din4228.bending"),
    on=Mast,
    needs=Mast.specs(*SECTION, "wind_zone", "free_standing", "concrete_modulus"),
    uses=Mast.specs(*STEEL, *LOADING, *OPENINGS),
)
def bending(mast: Mast, calc: Calculation) -> None:
    on_any_terrain(mast, calc, _normal_load)
    hold_openings(mast, calc)


def _normal_load(mast: Mast, calc: Calculation) -> None:
    loads = Loads(mast, calc)
    combinations = normal_combinations(mast, loads, calc)
    worst, node = _verify(combinations, calc)
    shear = NORMAL.wind * max(wind.forces.sum() for wind in loads.normal_winds())
    shear += NORMAL.conductors * loads.conductors("conductor_forces").sum()
    calc.value("V_Ed", shear, FORCE, Text("din4228.v_ed"), "6.2.1")
    if worst.first_order is not None:
        calc.value("M_I", worst.first_order[node], MOMENT, Text("din4228.first_order"), "6.2.1")
        if not calc.require(Text("din4228.stable"), all(case.stable for case in combinations), "6.4 (1)"):
            calc.note(Text("din4228.unstable"))
    if worst.sway is not None and worst.added_shares:
        calc.value("f_top", worst.sway, LENGTH, Text("din4228.sway"), "6.4 (2)")
        calc.value("dM_foot", worst.added_shares[0], PERCENT, Text("din4228.added_at_foot"), "6.4 (3)")
        calc.value("dM_section", worst.added_shares[1], PERCENT, Text("din4228.added_at_section"), "6.4 (3)")
        if second_order_negligible(*worst.added_shares):
            calc.note(Text("din4228.second_order_left_out"))


@check(
    NORM,
    "exceptional-load",
    "6.1.3, 6.2",
    Text("din4228.exceptional"),
    on=Mast,
    needs=Mast.specs(*SECTION, "conductor_heights", "conductor_weights", "exceptional_conductor_forces"),
    uses=Mast.specs("free_standing", *STEEL, *LOADING, *OPENINGS),
)
def exceptional_load(mast: Mast, calc: Calculation) -> None:
    """Load case 3, which only line masts have: no wind, first order."""
    if not mast.has(*CONDUCTORS) and (mast.lacks("free_standing") or mast.free_standing or mast.guyed):
        raise NotApplicable
    refuse_guys(mast)
    need_steel(mast, *SECTION)
    loads = Loads(mast, calc)
    shaft = slice(loads.on_shaft)
    moments = EXCEPTIONAL.conductors * loads.moments(loads.conductors("exceptional_conductor_forces"))
    moments += EXCEPTIONAL.permanent[1] * loads.eccentric_moments
    combinations = []
    for gamma_g in EXCEPTIONAL.permanent:
        levels, axial = loads.levels[shaft], gamma_g * from_above(loads.weights + loads.conductors("conductor_weights"))
        resisting = resistances(mast, loads.shaft, levels, axial[shaft], EXCEPTIONAL, 1.0, calc)
        combinations.append(Combination(levels, axial[shaft], moments[shaft], resisting))
    _verify(combinations, calc)
    hold_openings(mast, calc)


@check(
    NORM,
    "transport",
    "6.1.4, 6.2",
    Text("din4228.transport"),
    on=Mast,
    needs=Mast.specs(*SECTION, "wind_zone", "lifting_points", "embedment_depth"),
    uses=Mast.specs("lifting_factor", *STEEL, *WIND_INPUTS, "conductor_heights", "joint_heights", *OPENINGS),
)
def transport(mast: Mast, calc: Calculation) -> None:
    """Load case 4: the bare shaft lies level on two points, or on its butt and one, with the wind across it."""
    on_any_terrain(mast, calc, _lifted)
    hold_openings(mast, calc)


def _lifted(mast: Mast, calc: Calculation) -> None:
    need_steel(mast, *SECTION, "lifting_points", "embedment_depth")
    loads = Loads(mast, calc)
    shaft, butt = loads.shaft, -mast.embedment_depth
    points = sorted({round(butt + distance, 6) for distance in mast.lifting_points})
    if len(points) > 2 or points[-1] > shaft.height + 1e-6:
        raise Undecidable(Text("din4228.bad_lifting_points"))
    supports = [butt, *points][-2:]
    ends = [end for end in mast.bar_top_heights or () if end < shaft.height]
    levels = np.unique(np.round([*np.linspace(butt, shaft.height, SEGMENTS + 1), *supports, *ends], 6))
    middles = ((levels[:-1] + levels[1:]) / 2).tolist()
    first, second = (int(np.abs(levels - support).argmin()) for support in supports)
    weight = EXCEPTIONAL.permanent[1] * mast.lifting_factor * mast.concrete_density * GRAVITY
    wind = EXCEPTIONAL.wind * loads.force_coefficient() * loads.pressure(0.0)
    down, across = (
        supported_moments(levels, lumped(levels, np.array(line_load)), first, second)
        for line_load in ([weight * shaft.area(z) for z in middles], [wind * shaft.diameter(z) for z in middles])
    )
    axial = np.zeros_like(levels)
    resisting = resistances(mast, shaft, levels, axial, EXCEPTIONAL, 1.0, calc)
    calc.assume(Text("din4228.lifted_whole"))
    _verify([Combination(levels, axial, np.hypot(down, across), resisting)], calc)


def _utilisations(moments: Floats, resisting: Floats) -> Floats:
    return moments / np.maximum(resisting, 1e-3)


def _verify(combinations: Sequence[Combination], calc: Calculation) -> tuple[Combination, int]:
    worst = max(combinations, key=lambda case: (not case.stable, case.utilisations.max()))
    node = int(worst.utilisations.argmax())
    z = Measure(calc.value("z", worst.levels[node], LENGTH, Text("din4228.z")), LENGTH)
    calc.value("N_Ed", worst.axial[node], FORCE, Text("din4228.n_ed"), "6.2.1")
    acting = calc.value("M_Ed", float(worst.moments[node]), MOMENT, Text("din4228.m_ed"), "6.2.1")
    resisting = calc.value("M_Rd", worst.resistances[node], MOMENT, Text("din4228.m_rd"), "6.2.2")
    if not calc.at_most(Text("din4228.moment_at", z=z), acting, resisting, MOMENT, "6.2"):
        calc.fix = Text("din4228.fix_bending", z=z)
    levels = worst.levels.tolist()
    lines = [
        Shape("line", list(zip(worst.moments.tolist(), levels, strict=True)), "provided", Text("din4228.m_ed")),
        Shape("line", list(zip(worst.resistances.tolist(), levels, strict=True)), "required", Text("din4228.m_rd")),
    ]
    axes = Axis(Text("din4228.moment"), MOMENT), Axis(Text("din4228.height"), LENGTH)
    calc.draw(Drawing(Text("din4228.moment_diagram"), lines, *axes))
    return worst, node
