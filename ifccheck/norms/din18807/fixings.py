"""Forces in fasteners: fixings, moment-stiff laps and diaphragms. DIN 18807-3, 3.3.5, 3.5 and 3.6."""

import math

import numpy as np

from ifccheck.core.calculation import Calculation, NotApplicable, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    COUNT,
    FORCE,
    LINE_LOAD,
    NUMBER,
    THICKNESS,
    Measure,
)
from ifccheck.norms.din18807 import loads, spreading, statics, weather
from ifccheck.norms.din18807.bearing import BEARING, FIXING, SYSTEM, is_exposed
from ifccheck.norms.din18807.detail_inputs import Details
from ifccheck.norms.din18807.inputs import Sheeting
from ifccheck.norms.din18807.rib import ZINC, rib_of
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.special_inputs import (
    Diaphragm,
    Lap,
)
from ifccheck.norms.din18807.verdicts import sheet_check


def lap_force(moment: float, shear: float, length: float, slope: float, rib_width: float) -> float:
    """K per web (Figure 4). The shear counts only where the overhanging end lies above."""
    return (abs(moment) / length + abs(shear)) / (2 * math.sin(slope)) * rib_width


def washer_thickness(gauge: float, flange: float, washer: float) -> float:
    """min d (3.6.2.4)."""
    return max(0.002, 2.7 * gauge * math.cbrt(flange / washer))


def _pulls(sheet: Sheet, calc: Calculation) -> list[float]:
    """The greatest force per width that lifts the sheet off each support, without γ."""
    sheeting = sheet.sheeting
    pulls = np.zeros(len(sheet.beam.spans) + 1)
    if len(pulls) > 2 or any(sheet.beam.cantilevers):
        pulls = np.maximum(pulls, -statics.elastic(sheet, spreading.full_load(sheet, calc)).low.reactions)
    if any(sheet.beam.cantilevers) and not sheet.is_wall:
        pulls = np.maximum(pulls, -statics.elastic(sheet, spreading.tip_load(sheet, calc)).low.reactions)
    if is_exposed(sheet):
        suction = weather.suction(sheet, calc, at_fixing=True)
        if sheeting.has("edge_wind_suction"):
            suction = max(suction, sheeting.edge_wind_suction)
        elif sheeting.has("wind_suction"):
            calc.assume(Text("din18807.no_edge_zone"))
        pulls = np.maximum(pulls, statics.elastic(sheet, loads.upward(sheet, calc, suction)).high.reactions)
    return [float(pull) for pull in pulls]


@sheet_check(
    "connections",
    "18807-3, 3.3.5",
    Text("din18807.connections"),
    needs=(*Sheeting.specs("use", "spans"), *Details.specs("fastener_tension")),
    uses=(*FIXING, *Details.specs("bearing_part"), *BEARING, *spreading.CONCENTRATED),
    by_system=True,
)
def connections(sheet: Sheet, calc: Calculation) -> None:
    details, pulls = sheet.details, _pulls(sheet, calc)
    if not is_exposed(sheet) and not any(pulls):
        raise NotApplicable
    if not any(pulls):
        calc.require(Text("din18807.no_pull"), True, "18807-3, 3.1.4")
        return
    if details.peek("bearing_part") == "UNLOADED_PINS":
        calc.require(Text("din18807.pins_unloaded"), False, "18807-3, 4.2.2.2")
    per_rib = max(pulls[0], pulls[-1]) * sheet.ribs_per_end_fixing
    if len(pulls) > 2:
        per_rib = max(per_rib, max(pulls[1:-1]) * details.ribs_per_fixing)
    label = Text("din18807.pull")
    force = calc.value("F_Z", per_rib * sheet.product.rib_width, FORCE, label, "18807-3, 3.1.4")
    if not calc.at_most(label, force, details.fastener_tension, FORCE, "18807-3, 3.3.5"):
        calc.fix = Text("din18807.fix_fixings", force=Measure(force, FORCE))


@sheet_check(
    "lap", "18807-3, 3.5", Text("din18807.lap"), needs=(*SYSTEM, *Lap.specs()), uses=(*BEARING, *spreading.CONCENTRATED)
)
def lap(sheet: Sheet, calc: Calculation) -> None:
    joint = sheet.lap
    if not joint.has():
        raise NotApplicable
    calc.require(Text("din18807.lap_at_support"), joint.at_support, "18807-3, 3.5.1")
    with calc.part():
        d, spacing = joint.hole_diameter, Text("din18807.lap_spacing")
        calc.at_least(
            Text("din18807.lap_end"), joint.end_distance, max(3 * d, 0.02), THICKNESS, "18807-3, 4.6.3", rated=False
        )
        calc.at_least(Text("din18807.lap_side"), joint.side_distance, 0.03, THICKNESS, "18807-3, 4.6.3", rated=False)
        if joint.fasteners_per_web > 1:
            calc.at_least(spacing, joint.hole_spacing, max(4 * d, 0.04), THICKNESS, "18807-3, 4.6.3", rated=False)
            calc.at_most(spacing, joint.hole_spacing, 10 * d, THICKNESS, "18807-3, 4.6.3", rated=False)
    cases = [statics.elastic(sheet, spreading.full_load(sheet, calc))]
    with calc.part():
        if is_exposed(sheet):
            cases.append(statics.elastic(sheet, loads.upward(sheet, calc, weather.suction(sheet, calc))))
    rib, is_above = rib_of(sheet.product), joint.overhanging_end == "ABOVE"
    forces = [
        lap_force(support.moment, support.shear * is_above, joint.length, rib.mean_slope, rib.width) / support.gamma
        for effects in cases
        for support in effects.supports
    ]
    if not forces:
        raise Undecidable(Text("din18807.lap_single"))
    label = Text("din18807.lap_force")
    force = calc.value("K", max(forces), FORCE, label, "18807-3, 3.5.2")
    count, rows = joint.fasteners_per_web, joint.fastener_rows
    counted = min(count, min(rows, 2) * min(math.ceil(count / rows), 2))
    calc.at_most(label, force, counted * joint.fastener_shear, FORCE, "18807-3, 3.5.3")


@sheet_check(
    "diaphragm",
    "18807-3, 3.6",
    Text("din18807.diaphragm"),
    needs=Diaphragm.specs("shear_force", "length"),
    uses=(
        *Diaphragm.specs(),
        *Details.specs("side_lap_spacing", "edge_spacing", "fastener_shear", "fastener_tension"),
        *FIXING,
        *spreading.CONCENTRATED,
        *BEARING,
    ),
)
def diaphragm(sheet: Sheet, calc: Calculation) -> None:
    field = sheet.diaphragm
    if not field.has():
        raise NotApplicable
    with calc.part():
        calc.require(Text("din18807.framed"), field.framed, "18807-3, 3.6.1.2")
    with calc.part():
        calc.require(Text("din18807.marked"), field.marked, "18807-3, 4.1.2")
    for part in (_rib_load, _washers):
        with calc.part():
            part(sheet, calc)
    flow = calc.value(
        "T", field.shear_force / field.length, LINE_LOAD, Text("din18807.shear_flow"), "18807-3, 3.6.2.2.1"
    )
    is_rigid = sheet.topping.has() and spreading.unmet_by_topping(sheet) is None
    for joint in (*(() if is_rigid else (_flow_limits, _side_laps)), _long_edges, _ends, _edge_beams):
        with calc.part():
            joint(sheet, flow, calc)


def _flow_limits(sheet: Sheet, flow: float, calc: Calculation) -> None:
    field = sheet.diaphragm

    def hold(number: int) -> None:
        label = Text("din18807.flow_limit", number=number)
        calc.at_most(label, flow, getattr(field, f"allowed_t{number}"), LINE_LOAD, "18807-3, 3.6.2.2.1")

    with calc.part():
        hold(1)
    with calc.part():
        hold(3)
        stiffness = calc.value(
            "G_S", 750 * field.allowed_t3, LINE_LOAD, Text("din18807.shear_modulus"), "18807-3, 3.6.2.5"
        )
        calc.value("gamma_S", flow / stiffness, NUMBER, Text("din18807.shear_angle"), "18807-3, 3.6.2.5")
    holds_anyway = field.has("allowed_t2") and flow <= field.allowed_t2 and not field.has("bitumen_bonded")
    if sheet.sheeting.use == "ROOF_DECK" and (holds_anyway or field.bitumen_bonded):
        hold(2)


def _side_laps(sheet: Sheet, flow: float, calc: Calculation) -> None:
    spacing = sheet.details.side_lap_spacing
    _within_spacing(Text("din18807.side_lap_spacing"), spacing, calc)
    count = math.floor(min(sheet.beam.spans) / spacing + 1e-9)
    calc.at_least(Text("din18807.lap_fasteners"), count, 4, COUNT, "18807-3, 4.5.2", rated=False)
    calc.at_most(
        Text("din18807.side_lap_force"), flow * spacing, sheet.diaphragm.side_lap_shear, FORCE, "18807-3, 3.6.2.3.1"
    )


def _long_edges(sheet: Sheet, flow: float, calc: Calculation) -> None:
    spacing = sheet.details.edge_spacing
    _within_spacing(Text("din18807.edge_spacing"), spacing, calc)
    calc.at_most(Text("din18807.edge_force"), flow * spacing, sheet.diaphragm.edge_shear, FORCE, "18807-3, 3.6.2.3.2")


def _within_spacing(label: Text, spacing: float, calc: Calculation) -> None:
    calc.at_least(label, spacing, 0.05, THICKNESS, "18807-3, 3.6.2.3", rated=False)
    calc.at_most(label, spacing, 0.666, THICKNESS, "18807-3, 3.6.2.3", rated=False)


def _ends(sheet: Sheet, flow: float, calc: Calculation) -> None:
    field, details, rib_width = sheet.diaphragm, sheet.details, sheet.product.rib_width
    calc.at_most(Text("din18807.end_ribs"), sheet.ribs_per_end_fixing, 1, COUNT, "18807-3, 4.4.2", rated=False)
    label = Text("din18807.end_force")
    shear = calc.value(
        "F_Q", math.hypot(flow, field.transverse_load or 0.0) * rib_width, FORCE, label, "18807-3, 3.6.2.4"
    )
    calc.at_most(label, shear, details.fastener_shear, FORCE, "18807-3, 3.6.2.4")
    pulls = _pulls(sheet, calc)
    pull = calc.value(
        "F_Z",
        (max(pulls[0], pulls[-1]) + field.contact_force) * rib_width,
        FORCE,
        Text("din18807.pull"),
        "18807-3, 3.6.2.4",
    )
    calc.assume(Text("din18807.linear_fixing"))
    usage = shear / details.fastener_shear + (pull and pull / details.fastener_tension)
    calc.at_most(Text("din18807.fixing_together"), usage, 1.0, NUMBER, "18807-3, 3.6.2.4")


def _edge_beams(sheet: Sheet, flow: float, calc: Calculation) -> None:
    """3.6.2.1: each beam of the hinged frame gathers the shear flow along its length."""
    field, clause = sheet.diaphragm, "18807-3, 3.6.2.1"
    is_rated = field.has("allowed_beam_force")
    forces = [calc.value("N_along", flow * field.length, FORCE, Text("din18807.beam_along"), clause)]
    if is_rated or field.has("width"):
        forces.append(calc.value("N_across", flow * field.width, FORCE, Text("din18807.beam_across"), clause))
    if is_rated:
        calc.at_most(Text("din18807.beam_force"), max(forces), field.allowed_beam_force, FORCE, clause)


def _rib_load(sheet: Sheet, calc: Calculation) -> None:
    field = sheet.diaphragm
    if field.has("rib_load") and field.rib_load:
        calc.at_least(
            Text("din18807.entry_length"), field.rib_load_length, 0.13, THICKNESS, "18807-3, 3.6.1.5", rated=False
        )
        limit = field.allowed_rib_load * (sheet.product.nominal_thickness - ZINC)
        calc.at_most(Text("din18807.rib_load"), field.rib_load, limit, FORCE, "18807-3, 3.6.1.5")


def _washers(sheet: Sheet, calc: Calculation) -> None:
    field = sheet.diaphragm
    if not field.has("washer_thickness", "washer_length", "washer_width"):
        return
    rib = rib_of(sheet.product)
    least = washer_thickness(rib.gauge, rib.bottom.width, field.washer_length)
    calc.at_least(Text("din18807.washer"), field.washer_thickness, least, THICKNESS, "18807-3, 3.6.2.4", rated=False)
    flat = rib.bottom.width - 2 * (rib.radius + rib.t / 2) * math.tan(rib.slope / 2)
    calc.at_least(Text("din18807.washer_width"), field.washer_width, flat, THICKNESS, "18807-3, 3.6.2.4", rated=False)
