"""Fixings and anchors with an approval of their own, held against the design resistances that it gives."""

from ifccheck.core.calculation import Calculation, OutOfScope
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, NUMBER
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.statics import Forces, anchor_forces
from ifccheck.norms.din18516.subjects import Anchor

FIXING_RESISTANCES = ("approved_tension", "approved_shear")


def approved_fixing(anchor: AnchorInputs, forces: Forces | None, calc: Calculation) -> None:
    """An undercut anchor or the like, in the stone."""
    shear = calc.value("V_Ed", float(forces.shear.max()), FORCE, Text("din18516.v_ed"), "(A.3)") if forces else 0.0
    if not anchor.has(*FIXING_RESISTANCES):
        raise OutOfScope(Text("din18516.give_fixing_resistance"))
    anchor.need(*FIXING_RESISTANCES[: 2 if shear > 1e-6 else 1])
    calc.assume(Text("din18516.approval_holds"))
    tension = calc.value("N_Rd", anchor.approved_tension or 0.0, FORCE, Text("din18516.n_rd"))
    if forces is None:
        return
    calc.at_most(Text("din18516.n_ed"), float(forces.normal.max()), tension, FORCE, "7.4.2")
    if shear > 1e-6:
        across = calc.value("V_Rd", anchor.approved_shear or 0.0, FORCE, Text("din18516.v_rd"))
        calc.at_most(Text("din18516.v_ed"), shear, across, FORCE, "7.4.2")
        both = float((forces.normal / tension + forces.shear / across).max())
        calc.value("interaction", both, NUMBER, Text("din18516.interaction"))
        calc.at_most(Text("din18516.interaction"), both, anchor.approved_interaction, NUMBER, "7.4.2")


def approved_anchor(anchor: Anchor, calc: Calculation) -> None:
    """A bracket or a dowelled anchor, with its hold in the substrate."""
    anchor.cite(calc)
    stated = anchor.inputs.has("approved_resistance")
    if not stated:
        calc.beyond_scope.append(Text("din18516.give_anchor_resistance"))
    load = calc.value("F_Ed", float(anchor_forces(anchor, calc).resultant.max()), FORCE, Text("din18516.f_ed"), "(A.3)")
    if stated:
        calc.assume(Text("din18516.approval_holds"))
        resistance = calc.value("F_Rd", anchor.inputs.approved_resistance or 0.0, FORCE, Text("din18516.f_rd"))
        calc.at_most(Text("din18516.f_ed"), load, resistance, FORCE, "7.4.3")
