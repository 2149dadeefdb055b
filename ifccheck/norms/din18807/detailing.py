"""Least sizes and spacings: DIN 18807-3, 2, 3.3.3.7 and 4.1 to 4.6."""

import math

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    COUNT,
    LENGTH,
    THICKNESS,
    Measure,
)
from ifccheck.norms.din18807.detail_inputs import Details
from ifccheck.norms.din18807.inputs import Product, Resistance, Sheeting
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.special_inputs import (
    WalkTests,
)
from ifccheck.norms.din18807.strength import Strength
from ifccheck.norms.din18807.verdicts import sheet_check

# Least gauges for spans up to 1.5 m and above (2.1).
_LEAST_GAUGES = {
    "ROOF_DECK": (0.5e-3, 0.75e-3),
    "ROOF_LINER": (0.5e-3, 0.75e-3),
    "ROOF_COVERING": (0.5e-3, 0.63e-3),
    "FLOOR": (0.88e-3, 0.88e-3),
    "FLOOR_FILLED": (0.88e-3, 0.88e-3),
    "FORMWORK": (0.75e-3, 0.75e-3),
    "WALL": (0.5e-3, 0.5e-3),
    "WALL_CLADDING": (0.5e-3, 0.5e-3),
}
# Table 5: end and inner supports.
_LEAST_WIDTHS = {"STEEL": (0.04, 0.06), "CONCRETE": (0.04, 0.06), "MASONRY": (0.1, 0.1), "TIMBER": (0.06, 0.06)}
_LEAST_BEARING_PARTS = {"STEEL_FLAT": 0.008, "STEEL_SECTION": 0.006, "TIMBER": 0.04}
_SLACK = 1e-9


def least_end_lap(pitch: float) -> float | None:
    """Table 6, for sheets that are the roof covering. None where no end lap is allowed."""
    degrees = round(math.degrees(pitch), 4)
    return None if degrees <= 3 else 0.2 if degrees <= 5 else 0.15 if degrees <= 20 else 0.1


@sheet_check(
    "gauge",
    "18807-3, 2",
    Text("din18807.gauge"),
    needs=(*Product.specs("nominal_thickness"), *Sheeting.specs("use")),
    uses=(*Sheeting.specs("spans"), *Details.specs("spacer_thickness")),
    sizing=True,
)
def gauge(sheet: Sheet, calc: Calculation) -> None:
    if sheet.details.has("spacer_thickness"):
        calc.at_least(
            Text("din18807.spacer"), sheet.details.spacer_thickness, 0.88e-3, THICKNESS, "18807-3, 2.2", rated=False
        )
    provided, (short, long) = sheet.product.nominal_thickness, _LEAST_GAUGES[sheet.sheeting.use]
    is_open = short < long and (sheet.sheeting.has("spans") or short - _SLACK < provided < long - _SLACK)
    least = long if (max(sheet.sheeting.spans) > 1.5 + _SLACK if is_open else provided > short) else short
    calc.at_least(Text("din18807.nominal"), provided, least, THICKNESS, "18807-3, 2.1", rated=False)


@sheet_check(
    "walkability",
    "18807-3, 4.1.5",
    Text("din18807.walkability"),
    needs=Sheeting.specs("use", "spans"),
    uses=(*Resistance.specs("walkable_span"), *WalkTests.specs(), *Product.specs()),
    by_system=True,
)
def walkability(sheet: Sheet, calc: Calculation) -> None:
    if sheet.is_wall:
        raise NotApplicable
    spans = sheet.sheeting.spans
    limit = Strength(sheet, calc).walkable_span() * (1.25 if len(spans) > 1 else 1.0)
    calc.value("l_walkable", limit, LENGTH, Text("din18807.walkability"), "18807-2, 7.7")
    if not calc.at_most(Text("din18807.longest"), max(spans), limit, LENGTH, "18807-3, 4.1.5") and limit:
        calc.fix = Text("din18807.fix_walk", span=Measure(math.floor(limit * 20 + _SLACK) / 20, LENGTH))


@sheet_check(
    "support-width",
    "18807-3, 4.2",
    Text("din18807.support_width"),
    needs=Sheeting.specs("spans", "end_support_width"),
    uses=(
        *Sheeting.specs("use", "inner_support_width", "end_overhang", "start_cantilever", "end_cantilever"),
        *Details.specs(
            "support_material", "fixed_at_once", "end_joint", "bearing_part", "bearing_part_thickness", "driven_pins"
        ),
    ),
)
def support_width(sheet: Sheet, calc: Calculation) -> None:
    sheeting, details = sheet.sheeting, sheet.details
    with calc.part():
        _bearing_part(sheet, calc)
    inner = sheeting.inner_support_width if len(sheeting.spans) > 1 else math.inf
    ends = [sheeting.end_support_width]
    if details.has("end_joint") and details.end_joint == "BUTT" and inner < math.inf:
        # Two sheets end on one support (4.6.2).
        ends.append(inner / 2)
    # Widths that do for masonry do for every material.
    is_ample = min(*ends, inner) > 0.1 - _SLACK and not details.has("support_material")
    material = "MASONRY" if is_ample else details.support_material
    least_end, least_inner = _LEAST_WIDTHS[material]
    if material in ("CONCRETE", "MASONRY") and details.has("bearing_part") and details.bearing_part == "TIMBER":
        least_end = max(least_end, 0.06)
    usual = 0.1 if material == "MASONRY" else 0.08
    calc.at_least(Text("din18807.end_width"), min(ends), least_end, THICKNESS, "18807-3, 4.2.1", rated=False)
    if inner < math.inf:
        calc.at_least(Text("din18807.inner_width"), inner, least_inner, THICKNESS, "18807-3, 4.2.1", rated=False)
    if calc.failed or min(*ends, inner) > usual - _SLACK or (details.has("fixed_at_once") and details.fixed_at_once):
        return
    overhang = min(sheet.beam.cantilevers) or (sheeting.end_overhang if ends[0] < usual else 0.0)
    seat = min(ends[0] + overhang, *ends[1:], inner)
    if seat > usual - _SLACK or not details.fixed_at_once:
        calc.at_least(Text("din18807.seat"), seat, usual, THICKNESS, "18807-3, 4.2.1", rated=False)


def _bearing_part(sheet: Sheet, calc: Calculation) -> None:
    details = sheet.details
    if not details.has("support_material") or details.support_material not in ("CONCRETE", "MASONRY"):
        return
    part = details.bearing_part
    calc.require(Text("din18807.bearing_part"), part != "NONE", "18807-3, 4.2.2")
    if details.support_material == "MASONRY" and sheet.sheeting.use in ("FLOOR_FILLED", "FORMWORK"):
        calc.require(Text("din18807.ring_beam"), part == "RING_BEAM", "18807-3, 4.2.4.2")
    if part == "STEEL_SECTION" and not _is_for_pins(details):
        return
    if part in _LEAST_BEARING_PARTS:
        calc.at_least(
            Text("din18807.part_thickness"),
            details.bearing_part_thickness,
            _LEAST_BEARING_PARTS[part],
            THICKNESS,
            "18807-3, 4.2.2.1",
            rated=False,
        )
    elif part == "RING_BEAM":
        calc.at_least(
            Text("din18807.end_width"),
            sheet.sheeting.end_support_width,
            0.1,
            THICKNESS,
            "18807-3, 4.2.2.2",
            rated=False,
        )


def _is_for_pins(details: Details) -> bool:
    """Figure 9 asks for a wall of 6 mm only where pins are driven into it."""
    if details.has("driven_pins"):
        return details.driven_pins
    return details.bearing_part_thickness > _LEAST_BEARING_PARTS["STEEL_SECTION"] - _SLACK or details.driven_pins


_SPACINGS = ("side_lap_spacing", "edge_member", "edge_spacing", "fastener_diameter", "side_distance", "end_distance")


@sheet_check(
    "fasteners",
    "18807-3, 4.4, 4.5",
    Text("din18807.fasteners"),
    needs=Details.specs(*_SPACINGS),
    uses=(
        *Details.specs(
            "ribs_per_fixing",
            "ribs_per_end_fixing",
            "edge_plate_thickness",
            "timber_distance",
            "support_material",
            "end_joint",
        ),
        *Sheeting.specs("spans"),
    ),
)
def fasteners(sheet: Sheet, calc: Calculation) -> None:
    details = sheet.details

    def between(label: Text, name: str, low: float, high: float | None = None, clause: str = "18807-3, 4.5.2") -> None:
        with calc.part():
            calc.at_least(label, getattr(details, name), low, THICKNESS, clause, rated=False)
            if high:
                calc.at_most(label, getattr(details, name), high, THICKNESS, clause, rated=False)

    between(Text("din18807.side_lap_spacing"), "side_lap_spacing", 0.05, 0.666)
    with calc.part():
        calc.at_most(Text("din18807.end_ribs"), sheet.ribs_per_end_fixing, 1, COUNT, "18807-3, 4.4.2", rated=False)
        if len(sheet.sheeting.spans) > 1:
            calc.at_most(Text("din18807.inner_ribs"), details.ribs_per_fixing, 2, COUNT, "18807-3, 4.4.2", rated=False)
    is_plate, diameter = False, 0.0
    with calc.part():
        is_plate = details.edge_member == "PLATE"
    between(Text("din18807.edge_spacing"), "edge_spacing", 0.05, 0.333 if is_plate else 0.666)
    if is_plate:
        between(Text("din18807.edge_plate"), "edge_plate_thickness", 0.001)
    with calc.part():
        diameter = details.fastener_diameter
    between(Text("din18807.side_distance"), "side_distance", max(0.01, 1.5 * diameter))
    between(Text("din18807.end_distance"), "end_distance", max(0.02, 2 * diameter))
    on_timber = details.has("support_material") and details.support_material == "TIMBER"
    if details.has("timber_distance") or (on_timber and details.has("end_joint") and details.end_joint == "BUTT"):
        between(Text("din18807.timber_distance"), "timber_distance", 5 * diameter, clause="18807-3, 4.6.2")


@sheet_check(
    "end-lap",
    "18807-3, 4.6.1",
    Text("din18807.end_lap"),
    uses=(*Details.specs("end_joint", "end_lap"), *Sheeting.specs("use", "pitch")),
)
def end_lap(sheet: Sheet, calc: Calculation) -> None:
    details, use = sheet.details, sheet.sheeting.use
    joint = "LAP" if details.has("end_lap") and not details.has("end_joint") else None
    if use == "ROOF_DECK" and details.has("end_lap", "end_joint") and (joint or details.end_joint) == "LAP":
        calc.at_least(Text("din18807.end_lap"), details.end_lap, 0.05, THICKNESS, "18807-3, 4.6.1", rated=False)
        if details.end_lap > 0.15 + _SLACK:
            calc.note(Text("din18807.long_lap"))
        return
    if use != "ROOF_COVERING":
        raise NotApplicable
    joint = joint or details.end_joint
    if joint == "NONE":
        calc.require(Text("din18807.no_joint"), True, "18807-3, 4.6.1")
    elif (least := least_end_lap(sheet.sheeting.pitch)) is None:
        calc.require(Text("din18807.flat_joint"), False, "18807-3, 4.6.1")
    else:
        calc.at_least(
            Text("din18807.end_lap"),
            details.end_lap if joint == "LAP" else 0.0,
            least,
            THICKNESS,
            "18807-3, 4.6.1",
            rated=False,
        )


@sheet_check(
    "roof-details",
    "18807-3, 3.3.3.7, 4.1.4",
    Text("din18807.roof_details"),
    uses=(*Details.specs("slope_restraint", "top_flange_sag"), *Sheeting.specs("use", "pitch")),
)
def roof_details(sheet: Sheet, calc: Calculation) -> None:
    details = sheet.details
    is_steep = sheet.is_roof and sheet.sheeting.pitch > math.radians(30) + 1e-6
    if not is_steep and not details.has("top_flange_sag"):
        raise NotApplicable
    if details.has("top_flange_sag"):
        calc.require(Text("din18807.not_domed"), details.top_flange_sag >= 0, "18807-3, 4.1.4")
        calc.at_most(
            Text("din18807.flange_sag"), details.top_flange_sag, 0.003, THICKNESS, "18807-3, 4.1.4", rated=False
        )
    if is_steep:
        calc.require(Text("din18807.thrust"), details.slope_restraint, "18807-3, 3.3.3.7")
