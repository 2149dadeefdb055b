"""5.3 to 5.7 and 7.4.2: does the fixing hold in the stone?"""

from dataclasses import replace

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, NUMBER, THICKNESS, Measure
from ifccheck.core.tables import interpolate
from ifccheck.norms.din18516 import stone
from ifccheck.norms.din18516.advice import advise_on_breakout
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.approved import FIXING_RESISTANCES, approved_fixing
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.sizes import with_sized_panels
from ifccheck.norms.din18516.statics import STATICS_INPUTS, Forces, fixing_forces
from ifccheck.norms.din18516.subjects import NORM, ON_EDGE, Anchor, Hold, Part
from ifccheck.norms.din18516.wind import WIND_INPUTS

LEAST_EDGE_DISTANCE = 0.05
BOLTED = ("PLUG_PIN", "SCREW")
_SCREW_FREE_OF_SHEAR = 0.2
_NORMAL_EQUATION = {"PLUG_PIN": 5, "SCREW": 9, "KERF": 12}


def shear_factor(edge_distance: float) -> float:
    """V_Rk / F_Rk,0 of a plug pin or screw, (6), (7), (10) and (11) of part 3."""
    table = {0.05: 1.0, 0.1: 2.0}
    return interpolate(edge_distance, table, above="hold", name=Text("din18516.edge_table"), quantity=THICKNESS)


def lever_factor(thickness: float, stand_off: float) -> float:
    """(8) of part 3."""
    return thickness / (thickness + 2 * stand_off)


def reveal_factor(edge_distance: float) -> float:
    """What is left to a plug pin near the edge towards the parent panel (5.4.1)."""
    table = {0.02: 0.5, 0.04: 1.0}
    return interpolate(edge_distance, table, above="hold", name=Text("din18516.edge_table"), quantity=THICKNESS)


@check(
    NORM,
    "fixing",
    "7.4.2",
    Text("din18516.fixing"),
    on=Anchor,
    needs=PanelInputs.specs("stone_kind"),
    uses=AnchorInputs.specs("gap_width", "pocket_depth", "stand_off", "loaded_edge_distance", "angle_toe")
    + PanelInputs.specs("breakout_radius")
    + stone.BREAKOUT_INPUTS
    + AnchorInputs.specs(*FIXING_RESISTANCES, "approved_interaction")
    + WIND_INPUTS
    + STATICS_INPUTS,
)
def fixing(anchor: Anchor, calc: Calculation) -> None:
    """Each panel breaks out for itself. The values shown are those of the worse one."""
    anchor, shown = with_sized_panels(anchor), []
    for hold in anchor.holds:
        calc.steps, first = {}, len(calc.requirements)
        with calc.part():
            _in_panel(anchor.inputs, hold, calc)
        utilisation = max((requirement.utilisation or 0.0 for requirement in calc.requirements[first:]), default=0.0)
        shown.append((utilisation, calc.steps, hold))
    _, calc.steps, worse = max(shown, key=lambda entry: entry[0])
    worse.panel.cite(calc)
    if len(anchor.holds) > 1:
        calc.note(Text("din18516.worse_panel", count=len(anchor.holds)))
    calc.fix = Text("din18516.fix_fixing")


def _in_panel(anchor: AnchorInputs, hold: Hold, calc: Calculation) -> None:
    part, slab = hold.panel.cite(calc), hold.panel.slab
    bolted = anchor.peek("fixing") in BOLTED
    approved = anchor.peek("fixing") == "OTHER"
    forces = None
    with calc.part():
        forces = fixing_forces(hold.panel, hold.index, calc, amplified=True, in_plane=bolted or approved)
        if hold.fixing.heel:
            forces = replace(forces, normal=forces.normal * _prying(anchor, calc))
        calc.value("N_Ed", float(forces.normal.max()), FORCE, Text("din18516.n_ed"), "(A.3)")
    hold.panel.need_shape(calc)
    if approved:
        approved_fixing(anchor, forces, calc)
        stone.within_scope(slab, calc)
        return
    share = None
    with calc.part():
        share = _normal_share(anchor, hold, calc)
    if forces is not None and not slab.inputs.has("breakout_load"):
        _advise(anchor, hold, forces, share, calc)
    breakout, gamma = stone.breakout_strength(slab, anchor, calc)
    if share is None:
        return
    if hold.on_reveal and anchor.fixing == "PLUG_PIN":
        breakout *= calc.value(
            "k_edge", reveal_factor(hold.parent_edge_distance), NUMBER, Text("din18516.k_edge"), "5.4.1"
        )
    reference = part.table(1) if anchor.fixing == "PIN" else part.equation(_NORMAL_EQUATION[anchor.fixing])
    strength = calc.value("N_Rk", share * breakout, FORCE, Text("din18516.n_rk"), reference)
    resistance = calc.value("N_Rd", strength / gamma, FORCE, Text("din18516.n_rd"), part.equation(17))
    if forces is None:
        return
    calc.at_most(Text("din18516.n_ed"), float(forces.normal.max()), resistance, FORCE, part.equation(22))
    stone.within_scope(slab, calc)
    with calc.part():
        _clear_of_edges(anchor, hold)
    if bolted and forces.shear.max() > 1e-6:
        _shear(anchor, hold, forces, breakout / gamma, resistance, part, calc)


def _advise(anchor: AnchorInputs, hold: Hold, forces: Forces, share: float | None, calc: Calculation) -> None:
    """Names the least breakout load. A bolt's shear counts at the least edge distance, and a pin's open gap as wide."""
    kind, slab = anchor.peek("fixing"), hold.panel.slab
    if share is None and kind == "PIN" and not anchor.has("gap_width"):
        share = stone.gap_factor(stone.WIDEST_GAP)
        calc.note(Text("din18516.any_gap"))
    stand_off = anchor.peek("stand_off") if kind in BOLTED else 0.0
    if share is None or stand_off is None or hold.on_reveal:
        return
    normal = forces.normal / share
    shear = forces.shear / lever_factor(stone.thickness_at(slab, anchor), stand_off) * (kind in BOLTED)
    advise_on_breakout(slab, anchor, float(max(normal.max(), shear.max(), (normal + shear).max() / 1.2)), calc)


def _prying(angle: AnchorInputs, calc: Calculation) -> float:
    """A heel cannot pull. Under the opposite moment the stone bears on the leg's end, which may be nearer the bolt."""
    (spec,) = angle.specs("angle_toe")
    toe = angle.either(spec.field, spec.low or 0.0, angle.angle_leg)
    return calc.value("k_toe", max(angle.angle_leg / toe, 1.0), NUMBER, Text("din18516.k_toe"), "5.7")


def _normal_share(anchor: AnchorInputs, hold: Hold, calc: Calculation) -> float:
    """N_Rk / F_Rk,0."""
    if anchor.fixing in BOLTED:
        return 2.0
    if hold.edge_distance > ON_EDGE:
        raise Undecidable(Text("din18516.pin_off_edge", distance=Measure(hold.edge_distance, THICKNESS)))
    if anchor.fixing == "KERF":
        return 1.0
    gap = calc.value("a_sp", anchor.gap_width + (anchor.pocket_depth or 0.0), THICKNESS, Text("din18516.gap"), "5.3.1")
    return stone.gap_factor(gap)


def least_corner_distance(hold: Hold) -> float:
    """Of a pin (5.3.1)."""
    return max(LEAST_EDGE_DISTANCE, hold.panel.slab.inputs.breakout_radius or 0.0)


def _clear_of_edges(anchor: AnchorInputs, hold: Hold) -> None:
    if anchor.fixing == "PIN":
        distance, least = hold.corner_distance, least_corner_distance(hold)
    elif anchor.fixing == "KERF":
        return
    else:
        distance, least = bolt_edge_distance(anchor, hold), LEAST_EDGE_DISTANCE
    if distance < least - 1e-9:
        raise OutOfScope(
            Text("din18516.near_edge", distance=Measure(distance, THICKNESS), least=Measure(least, THICKNESS))
        )


def bolt_edge_distance(anchor: AnchorInputs, hold: Hold) -> float:
    """Only a plug pin may come closer to the edge towards its parent panel."""
    return hold.edge_distance if anchor.fixing == "PLUG_PIN" else min(hold.edge_distance, hold.parent_edge_distance)


def _shear(
    anchor: AnchorInputs,
    hold: Hold,
    forces: Forces,
    breakout: float,
    normal: float,
    part: Part,
    calc: Calculation,
) -> None:
    """`breakout` is F_Rk,0 / γ_M and `normal` is N_Rd."""
    shear = calc.value("V_Ed", float(forces.shear.max()), FORCE, Text("din18516.v_ed"), "(A.3)")
    edge = anchor.either("loaded_edge_distance", hold.edge_distance, hold.farthest_edge_distance)
    edge = calc.value("c_1", min(edge, hold.farthest_edge_distance), THICKNESS, Text("din18516.loaded_edge"))
    if anchor.fixing == "SCREW" and edge >= _SCREW_FREE_OF_SHEAR - 1e-9:
        calc.note(Text("din18516.shear_waived"))
        return
    lever = lever_factor(stone.thickness_at(hold.panel.slab, anchor), anchor.stand_off)
    calc.value("k_lever", lever, NUMBER, Text("din18516.k_lever"), part.equation(8))
    resistance = calc.value(
        "V_Rd", shear_factor(edge) * lever * breakout, FORCE, Text("din18516.v_rd"), part.equation(18)
    )
    calc.at_most(Text("din18516.v_ed"), shear, resistance, FORCE, part.equation(23))
    both = float((forces.normal / normal + forces.shear / resistance).max())
    calc.value("interaction", both, NUMBER, Text("din18516.interaction"), part.equation(24))
    calc.at_most(Text("din18516.interaction"), both, 1.2, NUMBER, part.equation(24))
