"""Holes and openings: DIN 18807-3, 3.4 and 4.8."""

from dataclasses import replace

import numpy as np

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    COUNT,
    LENGTH,
    NUMBER,
    THICKNESS,
)
from ifccheck.mechanics.beam import Beam, solve
from ifccheck.norms.din18807 import joints, loads, spreading, statics
from ifccheck.norms.din18807.bearing import BEARING, check_deflection, has_deflection_limit
from ifccheck.norms.din18807.detail_inputs import Details, Opening
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.special_inputs import Diaphragm
from ifccheck.norms.din18807.verdicts import sheet_check

_SLACK = 1e-6


def sagging_zone(beam: Beam, position: float) -> tuple[float, float] | None:
    """The points of zero moment on either side, under uniform load. None in a zone of support moments."""
    field, station = beam.locate(position)
    moments, places = solve(beam, 1.0).moment[field], beam.stations[field]
    sagging = np.flatnonzero(moments > -1e-9 * np.abs(moments).max())
    if station not in sagging or moments.max() <= 0:
        return None
    return float(places[sagging[0]]), float(places[sagging[-1]])


@sheet_check(
    "holes",
    "18807-3, 4.8.2",
    Text("din18807.holes"),
    needs=Details.specs("hole_diameter", "hole_spacing"),
    uses=Details.specs("holes_per_group", "spacing_in_group"),
)
def holes(sheet: Sheet, calc: Calculation) -> None:
    details = sheet.details
    if not details.has("hole_diameter", "hole_spacing", "holes_per_group", "spacing_in_group"):
        raise NotApplicable
    diameter, count = details.hole_diameter, details.holes_per_group
    calc.at_most(Text("din18807.hole_diameter"), diameter, 0.01, THICKNESS, "18807-3, 4.8.2", rated=False)
    least = 0.08 if diameter < 0.004 + _SLACK and count == 1 else 0.2
    calc.at_least(Text("din18807.hole_spacing"), details.hole_spacing, least, THICKNESS, "18807-3, 4.8.2", rated=False)
    if count > 1:
        calc.at_most(Text("din18807.hole_count"), count, 4, COUNT, "18807-3, 4.8.2", rated=False)
        calc.at_least(
            Text("din18807.group_spacing"),
            details.spacing_in_group,
            max(4 * diameter, 0.03),
            THICKNESS,
            "18807-3, 4.8.2",
            rated=False,
        )


@sheet_check(
    "openings",
    "18807-3, 4.8.3",
    Text("din18807.openings"),
    uses=(
        *Opening.specs(),
        *BEARING,
        *spreading.CONCENTRATED,
        *Diaphragm.specs(),
        *Details.specs("end_joint", "end_lap"),
    ),
)
def openings(sheet: Sheet, calc: Calculation) -> None:
    if not sheet.openings:
        raise NotApplicable
    factors = []
    for opening in sheet.openings:
        with calc.part():
            factors.append(_load_factor(sheet, opening, calc))
    if factor := max(filter(None, factors), default=None):
        calc.value("alpha", factor, NUMBER, Text("din18807.load_factor"), "18807-3, 4.8.3.1")
        plain = loads.downward(sheet, calc)
        raised = replace(plain, permanent=plain.permanent * factor, variable=plain.variable * factor)
        statics.check_all(sheet, statics.analyse(sheet, raised, calc), calc)
        if has_deflection_limit(sheet):
            check_deflection(sheet, calc, factor)


def _load_factor(sheet: Sheet, opening: Opening, calc: Calculation) -> float | None:
    """Checks one opening, and gives α if the sheet must carry more for it."""
    name = opening.owner
    trimming = Text("din18807.trimming", name=name)
    if opening.has("trimmed") and opening.trimmed:
        calc.require(trimming, True, "18807-3, 3.4")
        return None
    size = max(opening.length, opening.width)
    is_simple = size < 0.3 + _SLACK and not sheet.is_wall and _has_only_area_loads(sheet)
    if is_simple:
        spreading.require_on_sheet(sheet.beam, opening.position)
        if joints.may_be_jointed(sheet) and joints.is_jointed(sheet):
            calc.ask(sheet.sheeting, "spans", Text("din18807.jointed"))
    zone = sagging_zone(sheet.beam, opening.position) if is_simple else None
    if zone is None:
        reason = Text("din18807.needs_trimmers")
        if not opening.has("trimmed"):
            calc.ask(opening, "trimmed", reason)
        elif not calc.require(trimming, opening.trimmed, "18807-3, 4.8.3"):
            calc.fix = Text("din18807.fix_trimmers", name=name)
        return None
    if opening.has("neighbour_distance"):
        calc.at_least(
            Text("din18807.neighbour", name=name),
            opening.neighbour_distance,
            1.0,
            LENGTH,
            "18807-3, 4.8.3.1",
            rated=False,
        )
    from_zero = min(opening.position - zone[0], zone[1] - opening.position)
    if size < 0.125 + _SLACK and from_zero < 0.1 * (zone[1] - zone[0]) + _SLACK:
        calc.require(Text("din18807.small_opening", name=name), True, "18807-3, 4.8.3.2")
        return None
    _cover_plate(sheet, opening, size, calc)
    return opening.load_factor


def _has_only_area_loads(sheet: Sheet) -> bool:
    sheeting = sheet.sheeting
    is_pushed = any(sheeting.has(name) and getattr(sheeting, name) for name in ("compression", "tension"))
    return not (is_pushed or sheet.point_loads.has() or sheet.diaphragm.has())


def _cover_plate(sheet: Sheet, opening: Opening, size: float, calc: Calculation) -> None:
    name, clause = opening.owner, "18807-3, 4.8.3.1"
    with calc.part():
        least = max(1.5 * sheet.product.nominal_thickness, 1.13e-3)
        calc.at_least(
            Text("din18807.cover_thickness", name=name), opening.cover_thickness, least, THICKNESS, clause, rated=False
        )
    with calc.part():
        calc.at_least(Text("din18807.cover_size", name=name), opening.cover_size, 0.6, THICKNESS, clause, rated=False)
    with calc.part():
        calc.at_most(
            Text("din18807.cover_fasteners", name=name),
            opening.cover_fastener_spacing,
            0.12,
            THICKNESS,
            clause,
            rated=False,
        )
    with calc.part():
        least_webs = 1 if size < 0.125 + _SLACK else 2
        calc.at_least(
            Text("din18807.covered_webs", name=name), opening.covered_webs, least_webs, COUNT, clause, rated=False
        )
    calc.note(Text("din18807.cover_note"))
