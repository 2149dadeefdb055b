"""6.3.4 and 6.3.5: the anchor as a cantilever in the mortar, and the pin as one on the anchor."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, STRESS, THICKNESS
from ifccheck.norms.din18516 import mortared as steel
from ifccheck.norms.din18516.actions import WIND_INPUTS
from ifccheck.norms.din18516.anchor_inputs import TORQUE, AnchorInputs
from ifccheck.norms.din18516.bounds import Bounds, bounded
from ifccheck.norms.din18516.mortared import in_masonry, mortared
from ifccheck.norms.din18516.statics import STATICS_INPUTS, anchor_forces, fixing_forces
from ifccheck.norms.din18516.subjects import KIND, NORM, Anchor, stated

PRESSURE_INPUTS = AnchorInputs.specs(
    "cantilever", "embedment_depth", "bearing_width", "mortar_strength", "unit_strength", "substrate"
)


@dataclass(frozen=True)
class Clamping:
    """Figure 11 for a load of 1: the forces V_1 and V_2, the length b under V_1, and the rounded moment over it."""

    front: float
    back: float
    length: float
    moment: float


def clamping(cantilever: float, depth: float) -> Clamping:
    """The forces lie 2/3 of the depth apart, on rectangular blocks of equal pressure at the two ends."""
    arm = 2 * depth / 3
    # b = arm·V_1/(V_1 + V_2) with V_2 = (l_K + b/2)/arm and V_1 = 1 + V_2 is a quadratic in b.
    p = 2 * cantilever + arm / 2
    length = (math.sqrt(p**2 + 4 * arm * (arm + cantilever)) - p) / 2
    back = (cantilever + length / 2) / arm
    return Clamping(1 + back, back, length, cantilever + length / 2 - (1 + back) * length / 8)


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
    needs=WIND_INPUTS,
    uses=KIND + PRESSURE_INPUTS + steel.SHAPE_INPUTS + STATICS_INPUTS,
)
@bounded
def bearing_pressure(anchor: Anchor, calc: Calculation, bounds: Bounds) -> None:
    if stated(anchor.inputs, "role") == "RETAINING" or anchor.inputs.other_anchor == "APPROVED":
        raise NotApplicable
    mortared(anchor, calc)
    if not press_on_mortar(anchor, calc, bounds):
        raise NotApplicable


def press_on_mortar(anchor: Anchor, calc: Calculation, bounds: Bounds) -> bool:
    """False where nothing acts across the anchor."""
    a = anchor.inputs
    load = float(anchor_forces(anchor, calc, bounds).shear.max())
    if load < 1e-6:
        return False
    calc.value("F_V", load, FORCE, Text("din18516.f_v"), "(A.3)")
    if a.lacks("cantilever") or a.lacks("embedment_depth"):
        a.need("cantilever", "embedment_depth", "mortar_strength")
    depth = calc.value("h_calc", _clamped_depth(a), THICKNESS, Text("din18516.clamped_depth"), "6.3.4")
    held = clamping(a.cantilever, depth)
    front = calc.value("V_1", load * held.front, FORCE, Text("din18516.v_1"), "6.3.4")
    calc.value("V_2", load * held.back, FORCE, Text("din18516.v_2"), "6.3.4")
    pressure = calc.value("q_1", front / (held.length * steel.bearing_width(a)), STRESS, Text("din18516.q_1"), "6.3.5")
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
    needs=WIND_INPUTS,
    uses=KIND
    + AnchorInputs.specs(
        "yield_strength",
        "steel_partial_factor",
        "cantilever",
        "embedment_depth",
        "substrate",
        "section_area",
        "section_modulus",
        "weak_section_modulus",
        "pin_diameter",
        "pin_yield_strength",
        "gap_width",
        "pocket_depth",
    )
    + steel.SHAPE_INPUTS
    + STATICS_INPUTS,
)
@bounded
def anchor_steel(anchor: Anchor, calc: Calculation, bounds: Bounds) -> None:
    mortared(anchor, calc)
    with calc.part():
        _shank(anchor, calc, bounds)
    if anchor.inputs.fixing == "PIN":
        _pin(anchor, calc, bounds)


def _clamped_depth(anchor: AnchorInputs) -> float:
    return min(anchor.embedment_depth, 8 * steel.height(anchor))


def _shank(anchor: Anchor, calc: Calculation, bounds: Bounds) -> None:
    """Elastic, at the axis of V_1. The skew offsets the load sideways, where it does most harm."""
    a = anchor.inputs
    a.need("yield_strength", "cantilever", "embedment_depth", "substrate")
    forces, section = anchor_forces(anchor, calc, bounds), steel.section(a)
    skew = max(a.cantilever / 20, 0.0 if in_masonry(a) else 0.015)
    calc.value("e", skew, THICKNESS, Text("din18516.skew"), "6.3.5")
    lever = clamping(a.cantilever, _clamped_depth(a)).moment
    upright, sideways = forces.shear * lever, forces.friction * lever + forces.normal * skew
    calc.value("M_Ed", np.hypot(upright, sideways).max(), TORQUE, Text("din18516.anchor_moment"), "6.3.5")
    bending = upright / section.upright, sideways / section.sideways
    normal = forces.normal / section.area + (np.hypot(*bending) if section.is_round else bending[0] + bending[1])
    stress = float(np.sqrt(normal**2 + 3 * (forces.shear * skew / section.torsion) ** 2).max())
    calc.value("sigma_Ed", stress, STRESS, Text("din18516.steel_stress"), "6.3.5")
    limit = calc.value("sigma_Rd", a.yield_strength / a.steel_partial_factor, STRESS, Text("din18516.steel_limit"))
    calc.assume(Text("din18516.steel_model"))
    calc.note(Text("din18516.no_buckling"))
    calc.at_most(Text("din18516.steel_stress"), stress, limit, STRESS, "6.3.5")


def _pin(anchor: Anchor, calc: Calculation, bounds: Bounds) -> None:
    """Its free length is 70 % of the gap (5.3.1). Weight along a pin in a level edge does not bend it."""
    a = anchor.inputs
    a.need("pin_diameter", "pin_yield_strength", "gap_width")
    loads = []
    for hold in anchor.holds:
        forces = fixing_forces(hold.panel, hold.index, calc, bounds, amplified=False, in_plane=True)
        stands_on_edge = hold.fixing.point[1] < 1e-3 and not hold.panel.reveals
        loads.append(float(np.hypot(forces.normal, 0 if stands_on_edge else forces.shear).max()))
    bending = max(loads) * 0.7 * (a.gap_width + (a.pocket_depth or 0.0)) / (math.pi * a.pin_diameter**3 / 32)
    shear = 4 / 3 * max(loads) / (math.pi * a.pin_diameter**2 / 4)
    stress = calc.value("sigma_pin", max(bending, math.sqrt(3) * shear), STRESS, Text("din18516.pin_stress"), "5.3.1")
    calc.at_most(Text("din18516.pin_stress"), stress, a.pin_yield_strength / a.steel_partial_factor, STRESS, "5.3.1")
