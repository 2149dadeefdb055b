"""The checks under distributed loads: DIN 18807-3, 3.1.3 and 3.3."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.inputs import Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    AREA_LOAD,
    AREA_PER_LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
    NUMBER,
    THICKNESS,
)
from ifccheck.mechanics import thin_walled
from ifccheck.mechanics.beam import Beam, Floats, Response, field_by_field, solve
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din18807 import buckling, drawings, loads, section, spreading, statics, weather
from ifccheck.norms.din18807.detail_inputs import Details
from ifccheck.norms.din18807.inputs import DIMENSIONS, INERTIA, Product, Resistance, Sheeting, SupportingWall
from ifccheck.norms.din18807.rib import E
from ifccheck.norms.din18807.sheet import ULTIMATE, Sheet
from ifccheck.norms.din18807.special_inputs import Diaphragm, EndTests, FieldTests, SupportTests
from ifccheck.norms.din18807.statics import Effects
from ifccheck.norms.din18807.strength import Strength
from ifccheck.norms.din18807.verdicts import sheet_check

SYSTEM = Sheeting.specs("use", "spans")
BEARING = (
    *Product.specs(),
    *Sheeting.specs(),
    *Resistance.specs(),
    *FieldTests.specs(),
    *SupportTests.specs(),
    *EndTests.specs(),
    *SupportingWall.specs(),
    *Material.specs("density", "kind"),
    *weather.SITE_INPUTS,
)
FIXING = Details.specs("ribs_per_fixing", "ribs_per_end_fixing")
_WATER = 10e3
PONDS_BELOW = math.atan(0.02)
_SPAN_PER_DEFLECTION = {"ROOF_DECK": 300, "FLOOR_FILLED": 300, "FLOOR": 500}


def _under_gravity(sheet: Sheet, calc: Calculation) -> Effects:
    return statics.analyse(sheet, loads.downward(sheet, calc), calc)


@sheet_check(
    "bending",
    "18807-3, 3.3.3",
    Text("din18807.bending"),
    needs=(*SYSTEM, *Product.specs("nominal_thickness")),
    uses=BEARING,
    sizing=True,
)
def bending(sheet: Sheet, calc: Calculation) -> None:
    strength = Strength(sheet, calc)
    with calc.part():
        loads.permanent(sheet, calc)
    with calc.part():
        weather.variable_load(sheet, calc)
    with calc.part():
        calc.value("M_d", strength.field_moment(), LINE_MOMENT, Text("din18807.moment_resistance"), "18807-1, 4.2.7")
        _show_section(strength, calc)
    if sheet.table and not sheet.rows:
        calc.note(Text("din18807.other_position", name=sheet.product.designation))
    elif sheet.product.has("designation") and not sheet.is_listed:
        calc.note(Text("din18807.not_in_table", name=sheet.product.designation))
    elif not strength.is_tested and not sheet.product.has(*DIMENSIONS):
        calc.note(Text("din18807.table_instead"))
    effects = _under_gravity(sheet, calc)
    statics.check_field(sheet, effects, calc)
    calc.draw(drawings.moment_line(effects, strength.field_moment()))


def _show_section(strength: Strength, calc: Calculation) -> None:
    if strength.tested_field_moment():
        return
    rib = strength.rib(flipped=strength.up)
    result = section.bending(rib)
    calc.value("t", rib.t, THICKNESS, Text("din18807.core"), "18807-1, 4.2.1")
    calc.value("b_ef", result.flange_width, THICKNESS, Text("din18807.effective_width"), "18807-1, 4.2.3.3")
    calc.value("z_d", result.axis, THICKNESS, Text("din18807.neutral_axis"), "18807-1, 4.2.3.1")
    if rib.top.count:
        calc.value(
            "t_red_flange", result.flange_factor * rib.t, THICKNESS, Text("din18807.reduced_flange"), "18807-1, 4.2.3.6"
        )
    if rib.steps:
        calc.value("t_red_web", result.web_factor * rib.t, THICKNESS, Text("din18807.reduced_web"), "18807-1, 4.2.3.7")
    if result.curling:
        calc.value("u", result.curling, THICKNESS, Text("din18807.curling"), "18807-1, 4.2.3.4")
    calc.draw(drawings.effective_section(rib, strength.up))


@sheet_check("shear", "18807-1, 4.2.5", Text("din18807.shear"), needs=SYSTEM, uses=BEARING, sizing=True)
def shear(sheet: Sheet, calc: Calculation) -> None:
    with calc.part():
        if (limit := Strength(sheet, calc).shear()) is None:
            raise NotApplicable
        calc.value("V_d", limit, LINE_LOAD, Text("din18807.shear_resistance"), "18807-1, 4.2.5")
    statics.check_shear(sheet, _under_gravity(sheet, calc), calc)


@sheet_check(
    "end-support",
    "18807-1, 4.2.6.3",
    Text("din18807.end_support"),
    needs=(*SYSTEM, *Sheeting.specs("end_support_width")),
    uses=(*BEARING, *Diaphragm.specs()),
    sizing=True,
)
def end_support(sheet: Sheet, calc: Calculation) -> None:
    if sheet.sheeting.start_cantilever and sheet.sheeting.end_cantilever:
        raise NotApplicable
    contact = 0.0
    with calc.part():
        calc.value(
            "R_dA",
            Strength(sheet, calc).end_reaction()[0],
            LINE_LOAD,
            Text("din18807.end_resistance"),
            "18807-1, 4.2.6.3",
        )
    with calc.part():
        contact = sheet.diaphragm.contact_force if sheet.diaphragm.has() else 0.0
    statics.check_ends(sheet, _under_gravity(sheet, calc), calc, contact)


@sheet_check(
    "inner-support",
    "18807-3, 3.3.3.6",
    Text("din18807.inner_support"),
    needs=SYSTEM,
    uses=(*BEARING, *Diaphragm.specs()),
    sizing=True,
)
def inner_support(sheet: Sheet, calc: Calculation) -> None:
    if len(sheet.beam.spans) == 1 and not any(sheet.beam.cantilevers):
        raise NotApplicable
    contact = 0.0
    with calc.part():
        contact = sheet.diaphragm.contact_force if sheet.diaphragm.has() and any(sheet.beam.cantilevers) else 0.0
    statics.check_supports(sheet, _under_gravity(sheet, calc), calc, contact)
    with suppress(Missing, OutOfScope):
        if not Strength(sheet, calc).tested_curve():
            calc.draw(drawings.effective_section(Strength(sheet, calc).rib(flipped=True), True))


def is_exposed(sheet: Sheet) -> bool:
    return sheet.sheeting.has("wind_suction") or sheet.is_roof or sheet.is_wall


@sheet_check(
    "uplift",
    "18807-3, 3.1.4",
    Text("din18807.uplift"),
    needs=Sheeting.specs("use", "spans"),
    uses=(*BEARING, *FIXING),
    sizing=True,
)
def uplift(sheet: Sheet, calc: Calculation) -> None:
    if not is_exposed(sheet):
        raise NotApplicable
    strength = Strength(sheet, calc, up=True)
    loading = loads.upward(sheet, calc, weather.suction(sheet, calc))
    label = Text("din18807.suction")
    weight = -float(np.max(loading.permanent))
    if loading.variable <= weight:
        calc.at_most(label, loading.variable, weight, AREA_LOAD, "18807-3, 3.1.4", rated=False)
        return
    effects = statics.analyse(sheet, loading, calc)
    statics.check_all(sheet, effects, calc)
    if sheet.is_wall:
        with calc.part():
            _limit_deflection(strength, effects.high.deflection.max(axis=1), calc)
    _show_section(strength, calc)
    calc.draw(drawings.moment_line(effects, strength.field_moment()))


@sheet_check(
    "deflection",
    "18807-3, 3.3.4",
    Text("din18807.deflection"),
    needs=SYSTEM,
    uses=(*BEARING, *spreading.CONCENTRATED),
    sizing=True,
)
def deflection(sheet: Sheet, calc: Calculation) -> None:
    if not has_deflection_limit(sheet):
        raise NotApplicable
    check_deflection(sheet, calc)


def has_deflection_limit(sheet: Sheet) -> bool:
    return sheet.sheeting.use != "FORMWORK" and bool(_limited_fields(sheet).any())


def check_deflection(sheet: Sheet, calc: Calculation, factor: float = 1.0) -> None:
    """Under `factor` times the load. A floor's field counts with its own imposed loads alone."""
    beam = sheet.beam
    if sheet.sheeting.use.startswith("FLOOR"):
        own = np.array([unit.deflection[field] for field, unit in enumerate(field_by_field(beam))])
        own *= sheet.sheeting.variable_load
        for load in spreading.point_loads(sheet, calc):
            own[load.at[0]] += solve(beam, point=load.at).deflection[load.at[0]] * load.for_field
    else:
        in_service = replace(spreading.full_load(sheet, calc), variable=weather.variable_load(sheet, calc))
        own = statics.elastic(sheet, in_service).high.deflection
    _limit_deflection(Strength(sheet, calc), factor * own.max(axis=1), calc)


def _reference_lengths(beam: Beam) -> Floats:
    """A cantilever is held to the limit of a span of twice its length."""
    return np.array([2 * beam.cantilevers[0], *beam.spans, 2 * beam.cantilevers[1]])


def _limited_fields(sheet: Sheet) -> NDArray[np.bool_]:
    """A floor's short spans have no limit."""
    return _reference_lengths(sheet.beam) > {"FLOOR": 3 + 1e-9, "FLOOR_FILLED": 3 - 1e-9}.get(sheet.sheeting.use, 0.0)


def _limit_deflection(strength: Strength, sags: Floats, calc: Calculation) -> None:
    """`sags` holds each field's greatest deflection times E·I."""
    sheet = strength.sheet
    counts = _limited_fields(sheet)
    if counts[0] or counts[-1]:
        calc.assume(Text("din18807.cantilever_limit"))
    limits = _reference_lengths(sheet.beam) / _SPAN_PER_DEFLECTION.get(sheet.sheeting.use, 150)
    inertia = calc.value("I_ef", strength.inertia(), INERTIA, Text("din18807.inertia"), "18807-1, 4.2.3")
    worst = max(np.flatnonzero(counts), key=lambda field: sags[field] / limits[field])
    sag = calc.value("f", max(0.0, float(sags[worst])) / (E * inertia), THICKNESS, Text("din18807.deflection"))
    calc.at_most(Text("din18807.deflection"), sag, float(limits[worst]), THICKNESS, "18807-3, 3.3.4.2")


@sheet_check(
    "normal-force",
    "18807-3, 3.3.3.6.1",
    Text("din18807.normal_force"),
    needs=SYSTEM,
    uses=(*BEARING, *FIXING, *spreading.CONCENTRATED),
    sizing=True,
)
def normal_force(sheet: Sheet, calc: Calculation) -> None:
    sheeting = sheet.sheeting
    if not sheeting.has("compression", "tension"):
        raise NotApplicable
    rib = Strength(sheet, calc).rib()
    full = section.gross(rib)
    shares = []
    if sheeting.has("tension"):
        limit = rib.yield_strength * thin_walled.area(full) / rib.width
        calc.value("N_dZ", limit, LINE_LOAD, Text("din18807.tension_resistance"), "18807-1, 4.2.4")
        shares.append(ULTIMATE * sheeting.tension / limit)
    if sheeting.has("compression"):
        Strength(sheet, calc).rib(flipped=True)
        beam, effective = sheet.beam, section.compressed(rib)
        length = sheeting.buckling_length if sheeting.has("buckling_length") else _buckling_length(beam, calc)
        area = thin_walled.area(effective)
        alpha = length / math.pi * math.sqrt(area / thin_walled.second_moment(effective) * rib.yield_strength / E)
        euler = math.pi**2 * E * thin_walled.second_moment(full) / length**2
        limit = min(buckling.column_factor(alpha) * rib.yield_strength * area, 0.8 * euler) / rib.width
        calc.value("A_ef", area / rib.width, AREA_PER_LENGTH, Text("din18807.effective_area"), "18807-1, 4.2.8.1")
        calc.value("alpha", alpha, NUMBER, Text("din18807.slenderness"), "18807-1, 4.2.8.2")
        calc.value("N_dD", limit, LINE_LOAD, Text("din18807.compression_resistance"), "18807-1, 4.2.8.2")
        share = ULTIMATE * sheeting.compression / limit
        shares.append(share * (1 + 0.5 * min(alpha, 1.0) * max(0.0, 1 - share)))
    label = Text("din18807.normal_share")
    calc.at_most(label, max(shares), 1.0, NUMBER, "18807-3, 3.3.3.6.1")
    with calc.part():
        _add_bending(sheet, spreading.full_load(sheet, calc), max(shares), calc)
    if is_exposed(sheet):
        _add_bending(sheet, loads.upward(sheet, calc, weather.suction(sheet, calc)), max(shares), calc)


def _buckling_length(beam: Beam, calc: Calculation) -> float:
    calc.assume(Text("din18807.buckling_length"))
    return max(beam.spans) + 2 * max(beam.cantilevers)


def _add_bending(sheet: Sheet, loading: loads.Loading, share: float, calc: Calculation) -> None:
    effects, strength = statics.elastic(sheet, loading), Strength(sheet, calc, loading.up)
    usages = [effects.field_moment / strength.field_moment() if effects.field_moment else 0.0]
    for support in effects.supports:
        if support.moment:
            limit = statics.support_moment_limit(strength, support, strength.support_curve(support.width))
            usages.append(support.moment / limit if limit > 0 else math.inf)
    label = Text("din18807.with_suction") if loading.up else Text("din18807.with_pressure")
    calc.at_most(label, share + max(usages), 1.0, NUMBER, "18807-3, 3.3.3.6.1")


@sheet_check(
    "ponding",
    "18807-3, 3.1.3",
    Text("din18807.ponding"),
    needs=Sheeting.specs("use", "spans"),
    uses=(*BEARING, *Details.specs("drains_at_low_points", "emergency_overflows"), *spreading.CONCENTRATED),
    by_system=True,
)
def ponding(sheet: Sheet, calc: Calculation) -> None:
    details = sheet.details
    if not may_pond(sheet):
        raise NotApplicable
    if details.emergency_overflows is not None:
        calc.require(Text("din18807.overflows"), details.emergency_overflows, "18807-3, 4.1.3")
    if details.drains_at_low_points:
        calc.require(Text("din18807.drains"), True, "18807-3, 3.1.3")
        return
    before = len(calc.requirements)
    weight, stiffness = loads.permanent(sheet, calc), E * Strength(sheet, calc).inertia()
    dry = solve(sheet.beam, weight)
    for load in spreading.point_loads(sheet, calc):
        calc.assume(Text("din18807.points_permanent"))
        dry += statics.under(sheet.beam, load)
    ponds = [pond(sheet.beam, dry.deflection, stiffness, wet) for wet in _wet_fields(sheet.beam)]
    settled = [depth for depth in ponds if depth is not None]
    if calc.require(Text("din18807.pond_settles"), len(settled) == len(ponds), "18807-3, 3.1.3"):
        calc.value(
            "f", max(float(depth.max()) for depth in settled), THICKNESS, Text("din18807.pond_depth"), "18807-3, 3.1.3"
        )
        states = [dry + solve(sheet.beam, _WATER * depth) for depth in settled]
        low, high = (Response(*map(pick, zip(*(s.parts for s in states), strict=True))) for pick in (_least, _most))
        statics.check_all(sheet, Effects(sheet.beam, False, low, high), calc)
    if details.drains_at_low_points is None and not all(r.met for r in calc.requirements[before:]):
        del calc.requirements[before:]
        calc.ask(details, "drains_at_low_points", Text("din18807.pond_fails"))


def may_pond(sheet: Sheet) -> bool:
    return sheet.sheeting.use in ("ROOF_DECK", "ROOF_COVERING") and sheet.sheeting.pitch < PONDS_BELOW - 1e-6


def pond(beam: Beam, dry: Floats, stiffness: float, wet: Floats) -> Floats | None:
    """The depth of water in the `wet` fields, which sag by `dry`/E·I without it. None if it grows without end."""
    depth = np.zeros(beam.stations.shape)
    for _ in range(400):
        last, depth = depth, np.maximum((dry + solve(beam, _WATER * depth).deflection) / stiffness, 0.0) * wet
        if depth.max() > max(beam.spans):
            break
        if np.abs(depth - last).max() < 1e-7:
            return depth
    return None


def _wet_fields(beam: Beam) -> list[Floats]:
    """All spans, and every second one. Water runs off a cantilever."""
    number = np.arange(len(beam.lengths))[:, None]
    spans = ((number > 0) & (number <= len(beam.spans))).astype(float)
    return [spans, spans * (number % 2), spans * (1 - number % 2)]


def _least(values: tuple[Floats, ...]) -> Floats:
    return np.asarray(np.min(values, axis=0))


def _most(values: tuple[Floats, ...]) -> Floats:
    return np.asarray(np.max(values, axis=0))
