"""Section 5: the dimensions and materials that each kind of fixing must have."""

import re

from ifccheck.core.calculation import Calculation, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import STRESS, THICKNESS
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.fixing import LEAST_EDGE_DISTANCE, bolt_edge_distance, least_corner_distance
from ifccheck.norms.din18516.limits import Limits
from ifccheck.norms.din18516.panel_inputs import LAYOUT, PanelInputs
from ifccheck.norms.din18516.sizes import SIZE_INPUTS, with_sized_panels
from ifccheck.norms.din18516.stone import CLASS_LEAST_TESTED, MPA, remaining_stone, thickness_at
from ifccheck.norms.din18516.subjects import KIND, NORM, ON_EDGE, Anchor, Hold

_MM = 0.001
_SCREW_GRADE = re.compile(r"([ACDF])(\d)L?\W*(\d{2,3})", re.I)


@check(
    NORM,
    "fixing-details",
    "5",
    Text("din18516.fixing_details"),
    on=Anchor,
    needs=AnchorInputs.specs("fixing"),
    uses=AnchorInputs.specs(
        "corrosion_class",
        "role",
        "pin_diameter",
        "pin_hole_diameter",
        "pin_embedment",
        "pin_yield_strength",
        "remaining_stone",
        "sleeve_length",
        "movement_play",
        "gap_width",
        "bolt_diameter",
        "bolt_hole_diameter",
        "torque",
        "screw_grade",
        "countersink_depth",
        "washer_hardness",
        "steel_washer",
        "kerf_width",
        "kerf_web_thickness",
        "kerf_bearing_length",
        "kerf_lined",
        "angle_leg",
        "stone_thickness",
        "shared_in_joint",
    )
    + PanelInputs.specs("breakout_radius", "flexural_strength", "strength_class", "tested_remaining_stone", *LAYOUT)
    + KIND
    + SIZE_INPUTS,
)
def fixing_details(anchor: Anchor, calc: Calculation) -> None:
    anchor = with_sized_panels(anchor)
    anchor.cite(calc)
    kind, limits = anchor.inputs.fixing, Limits(anchor.inputs, calc)
    if kind == "OTHER":
        raise OutOfScope(Text("din18516.other_fixing"))
    limits.hold("corrosion_class", "5.2", 3)
    itself, in_panel = _KINDS[kind]
    itself(anchor, limits)
    for hold in anchor.holds:
        with calc.part():
            hold.panel.need_fixings(calc)
            in_panel(hold, limits)
    # Two like panels would list each limit twice.
    calc.requirements = list(dict.fromkeys(calc.requirements))


def _pin(anchor: Anchor, limits: Limits) -> None:
    pin = anchor.inputs
    limits.hold("pin_yield_strength", "5.2", 355 * MPA)
    limits.hold("pin_diameter", "4.2.2", 5 * _MM)
    # "About 3 mm" wider than the pin is read as 2 to 4 mm.
    limits.hold("pin_hole_diameter", "5.3.1", lambda: pin.pin_diameter + 2 * _MM, lambda: pin.pin_diameter + 4 * _MM)
    limits.hold("pin_embedment", "5.3.1", 25 * _MM)
    limits.hold("sleeve_length", "5.3.1", lambda: pin.pin_embedment + 5 * _MM)
    limits.hold("movement_play" if pin.has("movement_play") else "gap_width", "5.3.1", 2 * _MM)


def _pin_in_panel(hold: Hold, limits: Limits) -> None:
    limits.calc.require(Text("din18516.in_edge"), hold.edge_distance <= ON_EDGE, "5.3.1")
    _length(limits, Text("din18516.corner_distance"), hold.corner_distance, least_corner_distance(hold), "5.3.1")
    if hold.panel.slab.inputs.breakout_radius is None:
        limits.calc.assume(Text("din18516.small_radius"))
    _stone_left(hold, limits, 10 * _MM, "5.3.1")


def _plug_pin(anchor: Anchor, limits: Limits) -> None:
    limits.hold("pin_yield_strength", "5.4.1", 355 * MPA)
    limits.hold("pin_diameter", "5.4.1", 5 * _MM, 8 * _MM)
    limits.hold("pin_hole_diameter", "5.4.1", 8 * _MM, 10 * _MM)
    limits.hold("pin_embedment", "5.4.1", 25 * _MM)
    limits.hold("bolt_diameter", "5.4.1", 8 * _MM, 12 * _MM)
    limits.hold("bolt_hole_diameter", "5.4.2", high=lambda: anchor.inputs.bolt_diameter + 4 * _MM)


def _plug_pin_in_panel(hold: Hold, limits: Limits) -> None:
    calc, slab = limits.calc, hold.panel.slab
    least = LEAST_EDGE_DISTANCE
    with calc.part():
        least = max(least, 2 * (remaining_stone(slab, limits.anchor) + 5 * _MM))
        _stone_left(hold, limits, 10 * _MM, "5.3.1")
    _length(limits, Text("din18516.panel_edge"), hold.edge_distance, least, "5.4.2")
    calc.assume(Text("din18516.figure_2"))
    if hold.on_reveal:
        _length(limits, Text("din18516.parent_edge"), hold.parent_edge_distance, 20 * _MM, "5.4.1")
    table, stone = hold.panel.cite(calc).table(2), slab.inputs
    by_class = not stone.has("flexural_strength") and stone.strength_class
    strength = CLASS_LEAST_TESTED[by_class] if by_class else stone.flexural_strength
    strong = strength > 5 * MPA * (1 + 1e-9)
    calc.at_least(Text("din18516.flexural_strength"), strength, 1.5 * MPA, STRESS, table, rated=False)
    limits.hold("torque", table, 3.0, 10.0 if strong else 6.0)
    if not strong:
        limits.hold("pin_diameter", table, 6 * _MM)
    if strength < 3 * MPA * (1 - 1e-9):
        _length(limits, Text("din18516.d"), slab.thickness, 50 * _MM, table)
        _stone_left(hold, limits, 20 * _MM, table)


def _screw(anchor: Anchor, limits: Limits) -> None:
    limits.hold("bolt_diameter", "5.5.1", lambda: (10 if anchor.is_bearing else 8) * _MM)
    limits.hold("washer_hardness", "5.5.1", 40, 60)
    limits.affirm("steel_washer", "5.5.1")
    with limits.calc.part():
        if grade := _SCREW_GRADE.fullmatch(anchor.inputs.screw_grade.strip()):
            good = grade[1].upper() in "AD" and int(grade[2]) >= 4 and int(grade[3]) >= 70
            limits.calc.require(Text("din18516.screw_grade", grade=grade[0]), good, "5.5.1")
        else:
            limits.calc.ask(anchor.inputs, "screw_grade", Text("din18516.no_grade", grade=anchor.inputs.screw_grade))


def _screw_in_panel(hold: Hold, limits: Limits) -> None:
    slab = hold.panel.slab
    _length(limits, Text("din18516.panel_edge"), bolt_edge_distance(limits.anchor, hold), LEAST_EDGE_DISTANCE, "5.5.1")
    thickness = thickness_at(slab, limits.anchor)
    limits.hold("countersink_depth", "5.5.1", high=thickness / 2)
    least = max(15 * _MM, (slab.inputs.tested_remaining_stone or 0.0) + 5 * _MM)
    _length(limits, Text("din18516.stone_behind"), thickness - limits.anchor.countersink_depth, least, "5.5.1")


def _kerf(anchor: Anchor, limits: Limits) -> None:
    limits.hold("kerf_width", "5.6.1", lambda: anchor.inputs.kerf_web_thickness + 3 * _MM)
    limits.hold("kerf_bearing_length", "5.6.1", 20 * _MM, 50 * _MM)
    limits.affirm("kerf_lined", "5.6.1")
    with limits.calc.part():
        if anchor.inputs.role == "RETAINING" or len(anchor.holds) > 1 or anchor.inputs.shared_in_joint:
            limits.hold("movement_play", "5.6.1", 2 * _MM)


def _kerf_in_panel(hold: Hold, limits: Limits) -> None:
    limits.calc.require(Text("din18516.in_edge"), hold.edge_distance <= ON_EDGE, "5.6.1")
    _stone_left(hold, limits, 10 * _MM, "5.6.1")


def _stone_left(hold: Hold, limits: Limits, least: float, clause: str) -> None:
    if limits.anchor.remaining_stone is None:
        limits.calc.assume(Text("din18516.centred"))
    _length(limits, Text("din18516.remaining_stone"), remaining_stone(hold.panel.slab, limits.anchor), least, clause)


def _length(limits: Limits, label: Text, provided: float, least: float, clause: str) -> None:
    limits.calc.at_least(label, provided, least, THICKNESS, clause, rated=False)


_KINDS = {
    "PIN": (_pin, _pin_in_panel),
    "PLUG_PIN": (_plug_pin, _plug_pin_in_panel),
    "SCREW": (_screw, _screw_in_panel),
    "KERF": (_kerf, _kerf_in_panel),
}
