"""The anchor as a cantilever in the mortar (6.3.4, 6.3.5), its pin (5.3.1), and a reveal's angle (5.7)."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.core.calculation import Calculation, NotApplicable, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, NUMBER, STRESS, THICKNESS
from ifccheck.norms.din18516 import mortared as steel
from ifccheck.norms.din18516.anchor_inputs import TORQUE, AnchorInputs
from ifccheck.norms.din18516.mortared import Section, in_masonry, mortared
from ifccheck.norms.din18516.sizes import with_sized_panels
from ifccheck.norms.din18516.statics import STATICS_INPUTS, fixing_forces, is_square, shank_forces
from ifccheck.norms.din18516.subjects import KIND, NORM, Anchor
from ifccheck.norms.din18516.wind import WIND_INPUTS

PRESSURE_INPUTS = AnchorInputs.specs(
    "angle_to_panel",
    "cantilever",
    "embedment_depth",
    "bearing_width",
    "bearing_length",
    "twist_angle",
    "mortar_strength",
    "unit_strength",
    "substrate",
)
_STEEL_POISSON = 0.3


@dataclass(frozen=True)
class Clamping:
    """Figure 11 for a load of 1: the forces V_1 and V_2, the lengths b and c under them, and the rounded moment."""

    front: float
    back: float
    length: float
    back_length: float
    moment: float


def clamping(cantilever: float, depth: float, widening: float = 1.0) -> Clamping:
    """The forces lie 2/3 of the depth apart, on rectangular blocks of equal pressure at the two ends.

    `widening` is the front block's width over that of the rear one.
    """
    arm = 2 * depth / 3
    # widening·b·V_2 = c·V_1 with c = arm − b, V_2 = (l_K + b/2)/arm and V_1 = 1 + V_2 is a quadratic in b.
    square, linear = (1 + widening) / 2, (1 + widening) * cantilever + arm / 2
    length = (math.sqrt(linear**2 + 4 * square * arm * (arm + cantilever)) - linear) / (2 * square)
    back = (cantilever + length / 2) / arm
    return Clamping(1 + back, back, length, arm - length, cantilever + length / 2 - (1 + back) * length / 8)


def critical_loads(section: Section, length: float, modulus: float) -> tuple[float, float]:
    """Of an elastic cantilever: Euler's load along it, and Prandtl's at the tip, under which it tips sideways."""
    bending = modulus * section.least_second_moment
    torsion = _shear_modulus(modulus) * section.torsion_constant
    tipping = math.inf if section.is_round else 4.013 * math.sqrt(bending * torsion) / length**2
    return math.pi**2 * bending / (2 * length) ** 2, tipping


def allowed_pressure(anchor: AnchorInputs) -> float:
    """Characteristic, under the web (6.3.5)."""
    if not in_masonry(anchor):
        return 3 * anchor.mortar_strength
    anchor.need("mortar_strength", "unit_strength")
    return 1.5 * min(anchor.mortar_strength, anchor.unit_strength)


@check(
    NORM,
    "bearing-pressure",
    "6.3.5",
    Text("din18516.bearing_pressure"),
    on=Anchor,
    uses=WIND_INPUTS + KIND + PRESSURE_INPUTS + steel.SHAPE_INPUTS + STATICS_INPUTS,
)
def bearing_pressure(anchor: Anchor, calc: Calculation) -> None:
    only_pulled = anchor.inputs.peek("role") == "RETAINING" and is_square(anchor.inputs)
    if only_pulled or anchor.inputs.other_anchor == "APPROVED":
        raise NotApplicable
    anchor = with_sized_panels(anchor)
    mortared(anchor, calc)
    if not press_on_mortar(anchor, calc):
        raise NotApplicable


def press_on_mortar(anchor: Anchor, calc: Calculation) -> bool:
    """False where nothing acts across the anchor."""
    a = anchor.inputs
    forces = shank_forces(anchor, calc)
    load = float((forces.shear if is_square(a) else np.hypot(forces.shear, forces.friction)).max())
    if load < 1e-6:
        return False
    calc.value("F_V", load, FORCE, Text("din18516.f_v"), "(A.3)")
    if a.lacks("cantilever") or a.lacks("embedment_depth"):
        a.need("cantilever", "embedment_depth", "mortar_strength")
    depth = calc.value("h_calc", _clamped_depth(a), THICKNESS, Text("din18516.clamped_depth"), "6.3.4")
    # Without a plate the web is narrowest at the mouth, and a twisted end gets no credit.
    width, rear = steel.bearing_width(a), min(steel.end_width(a), steel.bearing_width(a))
    held = clamping(a.cantilever, depth, width / rear)
    area = held.length * width
    if a.bearing_width:
        (spec,) = a.specs("bearing_length")
        beyond = max(held.length - a.either(spec.field, spec.low or 0.0, spec.high or 0.0), 0.0)
        area -= beyond * max(width - steel.own_width(a), 0.0)
    front = calc.value("V_1", load * held.front, FORCE, Text("din18516.v_1"), "6.3.4")
    back = calc.value("V_2", load * held.back, FORCE, Text("din18516.v_2"), "6.3.4")
    calc.value("q_2", back / (held.back_length * rear), STRESS, Text("din18516.q_2"), "6.3.5")
    pressure = calc.value("q_1", front / area, STRESS, Text("din18516.q_1"), "6.3.5")
    limit = allowed_pressure(a) / steel.substrate_partial_factor(a)
    calc.value("q_Rd", limit, STRESS, Text("din18516.q_rd"), "6.3.5")
    calc.assume(Text("din18516.figure_11"))
    calc.at_most(Text("din18516.q_1"), pressure, limit, STRESS, "6.3.5")
    return True


@check(
    NORM,
    "anchor-steel",
    "6.3.5",
    Text("din18516.anchor_steel"),
    on=Anchor,
    uses=WIND_INPUTS
    + KIND
    + AnchorInputs.specs(
        "yield_strength",
        "steel_partial_factor",
        "angle_to_panel",
        "cantilever",
        "embedment_depth",
        "substrate",
        "pin_diameter",
        "pin_yield_strength",
        "gap_width",
        "pocket_depth",
        "steel_modulus",
        "angle_width",
        "angle_thickness",
        "bolt_hole_diameter",
    )
    + steel.SHAPE_INPUTS
    + STATICS_INPUTS,
)
def anchor_steel(anchor: Anchor, calc: Calculation) -> None:
    anchor = with_sized_panels(anchor)
    with calc.part():
        (_angle if anchor.is_angle else _shank)(anchor, calc)
    if anchor.inputs.fixing == "PIN":
        _pin(anchor, calc)


def _shear_modulus(modulus: float) -> float:
    return modulus / (2 * (1 + _STEEL_POISSON))


def _clamped_depth(anchor: AnchorInputs) -> float:
    return min(anchor.embedment_depth, 8 * steel.height(anchor))


def _shank(anchor: Anchor, calc: Calculation) -> None:
    """Elastic and of second order, at the axis of V_1. The skew offsets the load sideways, where it does most harm."""
    mortared(anchor, calc)
    a = anchor.inputs
    a.need("yield_strength", "cantilever", "embedment_depth", "substrate")
    forces, section = shank_forces(anchor, calc), steel.section(a)
    skew = max(a.cantilever / 20, 0.0 if in_masonry(a) else 0.015)
    calc.value("e", skew, THICKNESS, Text("din18516.skew"), "6.3.5")
    held = clamping(a.cantilever, _clamped_depth(a))
    length = a.cantilever + held.length / 2
    euler, tipping = critical_loads(section, length, a.steel_modulus)
    instability = forces.pressing / euler + (forces.shear / tipping) ** 2
    calc.value("N_cr", euler, FORCE, Text("din18516.n_cr"))
    calc.value("F_cr", tipping, FORCE, Text("din18516.f_cr"))
    calc.assume(Text("din18516.steel_model"))
    if a.angle_to_panel is None:
        calc.assume(Text("din18516.runs_square"))
    calc.note(Text("din18516.elastic_buckling"))
    if not calc.at_most(Text("din18516.instability"), float(instability.max()), 0.999, NUMBER, "6.3.5", rated=False):
        return
    twist = forces.shear * skew * length / (_shear_modulus(a.steel_modulus) * section.torsion_constant)
    upright = forces.shear * held.moment
    sideways = (forces.friction * held.moment + forces.normal * skew + upright * twist) / (1 - instability)
    calc.value("M_Ed", np.hypot(upright, sideways).max(), TORQUE, Text("din18516.anchor_moment"), "6.3.5")
    bending = upright / section.upright, sideways / section.sideways
    normal = forces.normal / section.area + (np.hypot(*bending) if section.is_round else bending[0] + bending[1])
    stress = float(np.sqrt(normal**2 + 3 * (forces.shear * skew / section.torsion) ** 2).max())
    calc.value("sigma_Ed", stress, STRESS, Text("din18516.steel_stress"), "6.3.5")
    limit = calc.value("sigma_Rd", a.yield_strength / a.steel_partial_factor, STRESS, Text("din18516.steel_limit"))
    calc.at_most(Text("din18516.steel_stress"), stress, limit, STRESS, "6.3.5")


def _angle(anchor: Anchor, calc: Calculation) -> None:
    """Elastic, through the bolt's hole. A force in one leg's plane bends that leg on edge and twists the other."""
    a, calc.clause = anchor.inputs, "5.7"
    anchor.cite(calc)
    a.need("angle_width", "angle_thickness", "bolt_hole_diameter", "yield_strength")
    each = [fixing_forces(h.panel, h.index, calc, amplified=True, in_plane=True) for h in anchor.holds]
    normal, shear = np.max([(forces.normal, forces.shear) for forces in each], axis=0)
    width, thickness, hole = a.angle_width, a.angle_thickness, a.bolt_hole_diameter
    if hole >= width:
        raise Undecidable(Text("din18516.hole_too_wide"))
    area, on_edge = (width - hole) * thickness, thickness * (width**3 - hole**3) / (6 * width)
    calc.value("M_Ed", normal.max() * a.angle_leg, TORQUE, Text("din18516.angle_moment"), "5.7")
    direct = shear / area + normal * a.angle_leg / (area * thickness / 6) + shear * a.angle_leg / on_edge
    stress = float(np.sqrt(direct**2 + 3 * (shear * a.angle_leg / (area * thickness / 3)) ** 2).max())
    calc.value("sigma_Ed", stress, STRESS, Text("din18516.angle_stress"), "5.7")
    limit = calc.value("sigma_Rd", a.yield_strength / a.steel_partial_factor, STRESS, Text("din18516.steel_limit"))
    calc.at_most(Text("din18516.angle_stress"), stress, limit, STRESS, "5.7")


def _pin(anchor: Anchor, calc: Calculation) -> None:
    """Its free length is 70 % of the gap (5.3.1). Weight along a pin in a level edge does not bend it.

    7.2 frees only the anchorage of α_G.
    """
    a = anchor.inputs
    a.need("pin_diameter", "pin_yield_strength", "gap_width")
    loads = []
    for hold in anchor.holds:
        forces = fixing_forces(hold.panel, hold.index, calc, amplified=True, in_plane=True)
        stands_on_edge = hold.fixing.point[1] < 1e-3 and not hold.panel.reveals
        loads.append(float(np.hypot(forces.normal, 0 if stands_on_edge else forces.shear).max()))
    bending = max(loads) * 0.7 * (a.gap_width + (a.pocket_depth or 0.0)) / (math.pi * a.pin_diameter**3 / 32)
    shear = 4 / 3 * max(loads) / (math.pi * a.pin_diameter**2 / 4)
    stress = calc.value("sigma_pin", max(bending, math.sqrt(3) * shear), STRESS, Text("din18516.pin_stress"), "5.3.1")
    calc.at_most(Text("din18516.pin_stress"), stress, a.pin_yield_strength / a.steel_partial_factor, STRESS, "5.3.1")
