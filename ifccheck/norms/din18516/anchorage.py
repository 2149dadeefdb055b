"""6.3.6, 6.3.7 and 7.4.3: does the mortared anchor hold in the substrate?"""

import math

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import COUNT, FORCE, NUMBER, STRESS, THICKNESS, Measure
from ifccheck.core.tables import interpolate
from ifccheck.norms.din18516 import mortared as steel
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.anchor_steel import PRESSURE_INPUTS, press_on_mortar
from ifccheck.norms.din18516.approved import approved_anchor
from ifccheck.norms.din18516.limits import Limit, Limits
from ifccheck.norms.din18516.mortared import concrete_strength, in_masonry, mortared
from ifccheck.norms.din18516.site_tests import TEST_INPUTS, is_tested, tested_resistance
from ifccheck.norms.din18516.sizes import with_sized_panels
from ifccheck.norms.din18516.statics import STATICS_INPUTS, anchor_forces
from ifccheck.norms.din18516.stone import MPA
from ifccheck.norms.din18516.subjects import KIND, NORM, Anchor, Part
from ifccheck.norms.din18516.wind import WIND_INPUTS

# Table 5 of part 3.
C_CR, S_CR = 0.12, 0.24
_LEAST_THICKNESS = {0.032: {0.08: 0.15, 0.1: 0.16, 0.12: 0.18}, 0.05: {0.08: 0.18, 0.1: 0.2, 0.12: 0.22}}
_DEEPEST = 0.12
_MASONRY_CAP = 4000.0


def bond_resistance(perimeter: float, depth: float, bond: float) -> float:
    """(13) and (14) of part 3."""
    return perimeter * min(depth, _DEEPEST) * bond


def variable_bond(mortar_strength: float) -> float:
    """τ_Rk of method C in cracked concrete (6.3.7.4)."""
    return 0.22 * math.pow(min(mortar_strength / MPA, 40), 2 / 3) * MPA


def distance_factor(c_1: float, c_2: float, spacing: float) -> float:
    """(15) of part 3."""
    return min(c_1 / C_CR, 1) * min(c_2 / C_CR, 1) * (1 + min(spacing / S_CR, 1)) / 2


def table_thickness(depth: float, hole: float) -> float:
    """Least thickness of the member for method A (Table 5 of part 3)."""
    return interpolate(depth, _LEAST_THICKNESS[0.032 if hole <= 0.032 + 1e-9 else 0.05], below="hold", above="hold")


def pry_out_factor(slenderness: float) -> float:
    """k_3 for h_ef / d_nom (6.3.7.3)."""
    return interpolate(slenderness, {2.0: 1.0, 4.0: 2.0}, above="hold", name="k_3")


def nearest_edge(anchor: AnchorInputs) -> float:
    return min(anchor.edge_distance, anchor.second_edge_distance or math.inf)


def counted_depth(anchor: AnchorInputs) -> float:
    """h_ef, less what an anchor set aslant must add: d_0 at 60° (6.3.1)."""
    if anchor.setting_angle is None:
        return anchor.embedment_depth
    return anchor.embedment_depth - anchor.hole_diameter * max(90 - math.degrees(anchor.setting_angle), 0) / 30


@check(
    NORM,
    "anchorage",
    "7.4.3",
    Text("din18516.anchorage"),
    on=Anchor,
    uses=KIND
    + WIND_INPUTS
    + AnchorInputs.specs(
        "hole_diameter",
        "substrate_thickness",
        "edge_distance",
        "second_edge_distance",
        "spacing",
        "second_spacing",
        "cracked",
        "drilling",
        "setting_angle",
        "parapet",
        "unit_length",
        "method",
        "characteristic_resistance",
        "bond_strength",
        "approved_resistance",
        "bearing_thickness",
        "anchors_in_hole",
        "crosswise",
    )
    + steel.SHAPE_INPUTS
    + PRESSURE_INPUTS
    + TEST_INPUTS
    + STATICS_INPUTS,
)
def anchorage(anchor: Anchor, calc: Calculation) -> None:
    anchor = with_sized_panels(anchor)
    if not anchor.is_angle and anchor.inputs.other_anchor == "APPROVED":
        approved_anchor(anchor, calc)
        return
    part, inputs = mortared(anchor, calc), anchor.inputs
    load = resistance = None
    with calc.part():
        load = float(anchor_forces(anchor, calc).resultant.max())
        calc.value("F_Ed", load, FORCE, Text("din18516.f_ed"), "(A.3)")
    with calc.part():
        _fits_its_hole(inputs)
    if inputs.lacks("substrate"):
        inputs.need("substrate", "embedment_depth", "hole_diameter", "substrate_thickness", "edge_distance")
    limits = Limits(inputs, calc)
    with calc.part():
        (_masonry_limits if in_masonry(inputs) else _concrete_limits)(anchor, limits, part)
    with calc.part():
        strength = _in_masonry(anchor, part, calc) if in_masonry(inputs) else _in_concrete(anchor, part, calc)
        gamma = calc.value("gamma_M", steel.substrate_partial_factor(inputs), NUMBER, Text("din18516.gamma_m"), "7.3.3")
        resistance = calc.value("F_Rd", strength / gamma, FORCE, Text("din18516.f_rd"), part.equation(19))
    shared = (inputs.anchors_in_hole or 1) > 1
    if load is not None and resistance is not None:
        label = Text("din18516.f_ed_shared" if shared else "din18516.f_ed")
        calc.at_most(
            label, load, resistance * (0.4 if shared else 1.0), FORCE, "7.3.3" if shared else part.equation(25)
        )
    if shared:
        calc.at_most(Text("din18516.anchors_in_hole"), inputs.anchors_in_hole or 1, 2, COUNT, "7.3.3", rated=False)
        if calc.require(Text("din18516.both_flat"), steel.shape(inputs) in steel.FLAT, "7.3.3"):
            limits.affirm("crosswise", "7.3.3")


def _fits_its_hole(a: AnchorInputs) -> None:
    """An anchor that is wider than its hole is misstated, and would get too large a perimeter."""
    size, hole = (
        a.peek("diameter" if a.peek("anchor_type") in steel.ROUND + steel.TUBE else "web_height"),
        a.peek("hole_diameter"),
    )
    if size and hole and size > hole + 1e-9:
        raise Undecidable(
            Text("din18516.wider_than_hole", size=Measure(size, THICKNESS), hole=Measure(hole, THICKNESS))
        )


def _masonry_limits(anchor: Anchor, limits: Limits, part: Part) -> None:
    a, clause = anchor.inputs, "6.3.6"
    limits.hold("hole_diameter", clause, high=0.05)
    limits.hold("embedment_depth", clause, lambda: max(0.12 if anchor.is_bearing else 0.08, 2 * a.hole_diameter + 0.01))
    limits.hold("substrate_thickness", clause, lambda: max(0.24, 1.5 * a.embedment_depth))
    if a.substrate == "SOLID_MASONRY":
        limits.hold("spacing", clause, lambda: max(0.3, 20 * steel.tension_diameter(a)))
        _edges(limits, clause, lambda: max(0.15, 10 * steel.tension_diameter(a), 3 * a.hole_diameter))
    else:
        limits.hold("spacing", clause, lambda: max(0.3, a.unit_length))
        _edges(limits, clause, lambda: max(0.15, a.unit_length / 2, 6 * a.hole_diameter))
    limits.hold("mortar_strength", clause, lambda: a.unit_strength)
    if a.setting_angle is not None:
        limits.hold("setting_angle", "6.3.1", math.radians(89.9))


def _concrete_limits(anchor: Anchor, limits: Limits, part: Part) -> None:
    a, calc, clause = anchor.inputs, limits.calc, "6.3.7.1"
    limits.hold("hole_diameter", clause, high=0.05)
    limits.hold(
        "embedment_depth", clause, lambda: max(0.08, 2 * a.hole_diameter + 0.01) + a.embedment_depth - counted_depth(a)
    )
    _edges(limits, clause, lambda: max(0.08, 2 * a.hole_diameter))
    limits.hold("spacing", clause, lambda: max(0.1, 3 * a.hole_diameter))
    if a.setting_angle is not None:
        limits.hold("setting_angle", "6.3.1", math.radians(60))
    calc.require(Text("din18516.no_diamond"), not a.drilling.startswith("DIAMOND"), "6.3.3.2")
    with calc.part():
        if steel.shape(a) in steel.ROUND + steel.TUBE:
            limits.hold("diameter", clause, 0.005)
        elif steel.shape(a):
            limits.hold("web_thickness", clause, 0.002)
            limits.hold("web_height", clause, 0.015)
    simplified = a.method in (None, "A")
    if simplified and a.second_spacing is not None and max(a.spacing, a.second_spacing) < S_CR - 1e-9:
        limits.hold("second_spacing", "6.3.7.2", S_CR)
    in_parapet = simplified and a.parapet and a.embedment_depth < _DEEPEST + 1e-9
    if in_parapet and nearest_edge(a) > C_CR - 1e-9 and a.spacing > 0.28 - 1e-9:
        limits.hold("substrate_thickness", "6.3.7.2", 0.15)
        return
    limits.hold(
        "substrate_thickness",
        clause,
        lambda: max(0.15 if anchor.is_bearing else 0.12, a.embedment_depth + 2 * a.hole_diameter),
    )
    if simplified:
        limits.hold("substrate_thickness", part.table(5), lambda: table_thickness(a.embedment_depth, a.hole_diameter))


def _edges(limits: Limits, clause: str, least: Limit) -> None:
    limits.hold("edge_distance", clause, least)
    if limits.anchor.has("second_edge_distance"):
        limits.hold("second_edge_distance", clause, least)


def _in_masonry(anchor: Anchor, part: Part, calc: Calculation) -> float:
    strength = steel.at_most_stated(anchor.inputs, "characteristic_resistance", _MASONRY_CAP)
    strength = min(tested_resistance(anchor, part, calc), strength)
    return calc.value("F_Rk", strength, FORCE, Text("din18516.f_rk"), "6.3.6")


def _in_concrete(anchor: Anchor, part: Part, calc: Calculation) -> float:
    a, f_ck = anchor.inputs, concrete_strength(anchor.inputs)
    method = a.method or "A"
    if a.substrate == "CONCRETE" and not is_tested(a):
        calc.ask(a, "substrate", Text("din18516.class_needed"))
        f_ck = 20
    if (f_ck is not None and f_ck < 12) or (method in "BC" and (f_ck or 0) < 20) or (method == "D" and not f_ck):
        raise OutOfScope(Text("din18516.method_not_for", method=method, substrate=a.substrate))
    perimeter = calc.value("U", steel.bonded_perimeter(a), THICKNESS, Text("din18516.perimeter"), part.table(6))
    depth = calc.value("h_ef", min(counted_depth(a), _DEEPEST), THICKNESS, Text("din18516.counted_depth"), "6.3.7.2")
    with Calculation().part():  # The bond needs no web height, so none is asked for.
        if anchor.is_bearing and depth > 8 * steel.height(a) + 1e-9:
            calc.assume(Text("din18516.whole_bond"))
    by_test = (f_ck or 0) < 20 or a.drilling != "HAMMER" or a.other_anchor is not None
    if method == "D":
        bond = a.bond_strength
    else:
        uncracked = not a.cracked and (method != "A" or (a.drilling == "HAMMER" and a.other_anchor is None))
        bond = (variable_bond(a.mortar_strength) if method == "C" else MPA) * (1.4 if uncracked else 1.0)
        bond = steel.at_most_stated(a, "bond_strength", bond)
    calc.value("tau_Rk", bond, STRESS, Text("din18516.tau_rk"), "6.3.7")
    strength = perimeter * counted_depth(a) * bond if method == "D" else bond_resistance(perimeter, depth, bond)
    calc.value("F_Rk_bond", strength, FORCE, Text("din18516.f_rk_bond"), part.equation(13))
    if (by_test and (method == "A" or a.drilling == "AIR")) or is_tested(a):
        strength = min(strength, tested_resistance(anchor, part, calc))
    if method == "A":
        strength = steel.at_most_stated(a, "characteristic_resistance", strength * _reduction(a, part, calc))
    else:
        strength = min(strength, _by_other_method(anchor, calc))
    return calc.value("F_Rk", strength, FORCE, Text("din18516.f_rk"), "6.3.7")


def _reduction(a: AnchorInputs, part: Part, calc: Calculation) -> float:
    a.need("edge_distance", "spacing")
    if a.second_edge_distance is None:
        calc.assume(Text("din18516.one_edge"))
    factor = distance_factor(a.edge_distance, a.second_edge_distance or C_CR, a.spacing)
    return calc.value("k_red", factor, NUMBER, Text("din18516.k_red"), part.equation(15))


def _by_other_method(anchor: Anchor, calc: Calculation) -> float:
    """The engineer's F_Rk. As k_3 is at least 1, pry-out never governs over the bond."""
    a = anchor.inputs
    calc.assume(Text("din18516.other_method", method=a.method))
    with calc.part():
        press_on_mortar(anchor, calc)
    if a.method != "D":
        with calc.part():
            d_nom = calc.value("d_nom", steel.bending_diameter(a), THICKNESS, Text("din18516.d_nom"), "6.3.7.3")
            slenderness = min(counted_depth(a), _DEEPEST) / d_nom
            if calc.at_least(Text("din18516.slenderness"), slenderness, 2, NUMBER, "6.3.7.3", rated=False):
                calc.value("k_3", pry_out_factor(slenderness), NUMBER, Text("din18516.k_3"), "6.3.7.3")
            if anchor.is_bearing:
                width = steel.bearing_width(a)
                calc.at_least(Text("din18516.bearing_width"), width, 5 / 6 * d_nom, THICKNESS, "6.3.7.3", rated=False)
                if a.bearing_width:
                    Limits(a, calc).hold("bearing_thickness", "6.3.7.3", 0.002)
    return a.characteristic_resistance
