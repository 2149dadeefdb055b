"""The check for condensation inside a build-up (5.2, 5.3, A.2)."""

import math
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.inputs import Unusable, unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    AREA_MASS,
    LENGTH,
    PERCENT,
    PRESSURE,
    THERMAL_RESISTANCE,
    TRANSMITTANCE,
    Measure,
    Quantity,
)
from ifccheck.core.results import Status
from ifccheck.norms.din4108_3 import diagrams, glaser
from ifccheck.norms.din4108_3.assessment import LIMIT, LIMIT_NOT_CAPILLARY, Outcome, drying_pressure
from ifccheck.norms.din4108_3.exempt_walls import Claim
from ifccheck.norms.din4108_3.exemptions import claims
from ifccheck.norms.din4108_3.inputs import NORM, BuildUp, Details, Position, Site
from ifccheck.norms.din4108_3.layers import Variant, ask_reading, state_reading, variants
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din4108_3.retarder import least_retarder, warm_side
from ifccheck.norms.din4108_3.scope import limit_of_method, other_climate
from ifccheck.norms.din4108_3.search import Search
from ifccheck.norms.din4108_3.tapers import at_worst_place
from ifccheck.norms.din68800_2 import reserve


@dataclass(frozen=True)
class Reading:
    """One variant, its calculation, and the exemptions that it may claim."""

    variant: Variant
    search: Search
    claims: list[Claim]

    @property
    def exemption(self) -> Claim | None:
        return next((claim for claim in self.claims if not claim.lacking), None)

    @property
    def passes(self) -> bool | None:
        return True if self.exemption else self.search.passes


@check(
    NORM,
    "condensation",
    "5.2.1",
    Text("din4108_3.condensation"),
    on=BuildUp,
    uses=Material.specs() + Position.specs() + Details.specs() + Site.specs(),
)
@at_worst_place
def condensation(build_up: BuildUp, calc: Calculation) -> None:
    ways = variants(build_up)
    state_reading(build_up, calc, ways)
    if build_up.position.beyond == "GROUND":
        _against_ground(build_up, calc, ways)
        return
    drying = drying_pressure(build_up)
    hasty = calc.verdict_only
    with unwatched():
        readings = [Reading(way, Search(way.active, drying, hasty=hasty), claims(build_up, way)) for way in ways]
        if hasty and any(reading.passes in (None, not readings[0].passes) for reading in readings):
            raise Undecidable(Text("din4108_3.decides"))
        verdicts = {reading.passes for reading in readings}
        # The search finds the ranges that are shown, so it runs under an exemption too.
        _ = hasty or [reading.search.passes for reading in readings]
    if not hasty:
        _show(calc, readings, drying)
    with unwatched() if verdicts == {False} else nullcontext():  # A fail stands whatever the limits say.
        limits = [limit_of_method(build_up, each.variant, exempt=bool(each.exemption)) for each in readings]
    if verdicts == {True} and all(limits):
        calc.beyond_scope += filter(None, limits[:1])
    elif verdicts == {True} and not any(limits):
        _pass(build_up, calc, readings)
    elif verdicts == {False}:
        _fail(build_up, calc, readings, drying)
    else:
        _leave_open(build_up, calc, readings, limits)
    for limit in filter(None, limits):
        if not calc.beyond_scope:
            calc.note(limit)


def _against_ground(build_up: BuildUp, calc: Calculation, ways: Sequence[Variant]) -> None:
    """Table A.3 has no climate for the ground, so only an exemption can decide."""
    found = [claims(build_up, way) for way in ways]
    if limit := other_climate(build_up) or (None if all(found) else Text("din4108_3.scope_ground")):
        raise OutOfScope(limit)
    _exempt(build_up, calc, ways[0], found[0][0])


def _exempt(build_up: BuildUp, calc: Calculation, variant: Variant, claim: Claim) -> None:
    claims(build_up, variant)  # Once more, watched, so that the finding lists what the claim read.
    for layer in variant.layers:
        layer.use("kind", "traits")
    for layer in variant.active:
        layer.use_resistance(calc)
    calc.require(claim.construction, True, claim.clause)
    calc.assume(Text("din4108_3.exemption_presumes"))
    if claim.construction == Text("din4108_3.exempt_composite_system"):
        calc.assume(Text("din4108_3.approved_system"))
    calc.clause = claim.clause
    calc.message = Text("din4108_3.exempt", clause=claim.clause, construction=claim.construction)


def _pass(build_up: BuildUp, calc: Calculation, readings: Sequence[Reading]) -> None:
    calc.note(Text("din4108_3.not_examined"))
    unseen = calc.verdict_only and all(reading.exemption for reading in readings)
    if exempt := next((reading for reading in readings if unseen or not reading.search.passes), None):
        assert exempt.exemption is not None
        _exempt(build_up, calc, exempt.variant, exempt.exemption)
        calc.note(Text("din4108_3.calculation_for_information"))
        return
    worst = _extreme(readings, harsh=True)
    _require(calc, worst, harsh=True)
    message = Text("din4108_3.dry")
    if worst.balance.places:
        mass, limit_mass = Measure(worst.balance.condensate, AREA_MASS), Measure(worst.limit(True), AREA_MASS)
        message = Text(
            "din4108_3.harmless", mass=mass, limit=limit_mass, dries=Measure(worst.balance.evaporable, AREA_MASS)
        )
        message = Text("din4108_3.at_worst", text=message) if _varies(readings) else message
    if any(map(_wets_metal, readings)):
        calc.proven_elsewhere(build_up.details, "corrosion", "5.2.1 a")
    if all(reading.exemption for reading in readings) and (claim := readings[0].exemption):
        message = Text("din4108_3.also_exempt", text=message, clause=claim.clause)
    calc.message = message
    calc.utilisation = _typical_utilisation(readings)


def _wets_metal(reading: Reading) -> bool:
    """5.2.1 a sets no figure. Wood has its own in d, and an exempt build-up needs no proof."""
    wetted = (layer for outcome in reading.search.outcomes for layer in outcome.wetted)
    return not reading.exemption and any(layer.kind == "METAL" for layer in wetted)


def _fail(build_up: BuildUp, calc: Calculation, readings: Sequence[Reading], drying: float) -> None:
    best = _extreme(readings, harsh=False)
    _require(calc, best, harsh=False)
    if calc.verdict_only:
        return
    calc.utilisation = _typical_utilisation(readings)
    if best.balance.wet_surface:
        calc.clause, calc.utilisation = "5.1.1", None
        calc.message = Text(
            "din4108_3.wet_surface",
            saturation=Measure(best.balance.saturation[0].pressure, PRESSURE),
            room=Measure(glaser.P_I, PRESSURE),
        )
        calc.fix = Text("din4108_3.fix_insulate")
        return
    if _varies(readings):
        assert calc.governing is not None
        calc.message = Text("din4108_3.at_best", text=calc.governing.text)
    sd = least_retarder([reading.search for reading in readings], drying)
    reserves = list(filter(None, (reserve.Reserve.of(build_up, reading.variant) for reading in readings)))
    if sd is None:
        calc.fix = Text("din4108_3.fix_none")
    elif reserves:
        sd = reserve.keeping_retarder(reserves, sd)
        calc.fix = reserve.retarder_fix(reserves, sd)
    else:
        layers = readings[0].variant.active
        calc.fix = Text("din4108_3.fix_retarder", sd=Measure(sd, LENGTH), layer=layers[warm_side(layers)].name)
    if sd is not None:
        calc.value("s_d_retarder", sd, LENGTH, Text("din4108_3.retarder"), "5.2.1")
    _hint_at_exemption(calc, readings)


def _leave_open(
    build_up: BuildUp, calc: Calculation, readings: Sequence[Reading], limits: Sequence[Text | None]
) -> None:
    verdicts = [
        (each.variant, (each.passes, each.passes and bool(limit))) for each, limit in zip(readings, limits, strict=True)
    ]
    ask_reading(build_up, calc, verdicts)
    for reading in readings:
        for layer, field in reading.search.deciding_inputs() if reading.passes is None else ():
            unusable = isinstance(layer.material.entries.get(field), Unusable)
            calc.ask(
                layer.material,
                field,
                Text("din4108_3.decides") if layer.peek(field) is not None and not unusable else None,
            )
    utilisation = calc.utilisation = _typical_utilisation(readings)
    typical = readings[0].search.typical
    names = list(dict.fromkeys(record.owner or record.specs(field)[0].name for record, field, _ in calc.missing))
    if typical is None:
        calc.doubts.append(Text("din4108_3.unknown_materials", names=names))
    else:
        holds = utilisation <= 1 or readings[0].exemption
        calc.leaning = (Status.OUT_OF_SCOPE if limits[0] else Status.PASS) if holds else Status.FAIL
        verdict = Text(f"core.status_{calc.leaning}")
        calc.doubts.append(Text("din4108_3.undecided", verdict=verdict, names=names))
    _hint_at_exemption(calc, readings)


def _hint_at_exemption(calc: Calculation, readings: Sequence[Reading]) -> None:
    for claim in (claim for reading in readings if not reading.passes for claim in reading.claims):
        inputs = [record.specs(field)[0].key for record, field in claim.lacking]
        calc.note(Text("din4108_3.may_be_exempt", clause=claim.clause, construction=claim.construction, inputs=inputs))


def _varies(readings: Sequence[Reading]) -> bool:
    return len(readings) > 1 or bool(readings[0].search.ranged)


def _extreme(readings: Sequence[Reading], harsh: bool) -> Outcome:
    outcomes = [outcome for reading in readings for outcome in reading.search.outcomes]
    return (max if harsh else min)(outcomes, key=lambda outcome: outcome.score(harsh))


def _typical_utilisation(readings: Sequence[Reading]) -> float:
    typical = readings[0].search.typical
    return typical.utilisation(harsh=None) if typical else math.nan


def _require(calc: Calculation, outcome: Outcome, harsh: bool) -> None:
    """The requirements as they stand at the outcome that is closest to the other verdict."""
    balance = outcome.balance
    if balance.wet_surface:
        calc.at_most(
            Text("din4108_3.surface_pressure"),
            glaser.P_I,
            balance.saturation[0].pressure * (1 - 1e-8),
            PRESSURE,
            "5.1.1",
        )
        return
    calc.at_most(Text("din4108_3.M_c"), balance.condensate, outcome.limit(harsh), AREA_MASS, "5.2.1 c")
    if not balance.places:
        return
    calc.at_most(Text("din4108_3.dries_out"), balance.condensate, balance.evaporable, AREA_MASS, "5.2.1 b")
    for gain in outcome.gains(harsh):
        gain.layer.use("kind", "density")
        calc.at_most(Text("din4108_3.gain", layer=gain.layer.name), gain.value, gain.limit, PERCENT, "5.2.1 d")
    for layer in outcome.wetted:
        if LIMIT_NOT_CAPILLARY < balance.condensate <= LIMIT:
            layer.use("capillary", "water_absorption")
        if harsh:
            layer.use("kind", "traits")
        if harsh and layer.kind == "INSULATION" and layer.capillary is None and "WOOD_FIBRE" not in layer.traits:
            calc.assume(Text("din4108_3.not_wood_fibre", layer=layer.name))
    calc.note(Text("din4108_3.damage", layers=[layer.name for layer in outcome.wetted]))


def _show(calc: Calculation, readings: Sequence[Reading], drying: float) -> None:
    """The calculation with typical values, and the range of each result."""
    for layer in dict.fromkeys(layer for reading in readings for layer in reading.variant.active):
        layer.use_resistance(calc)
        layer.use_sd()
    typical = readings[0].search.typical
    if typical is None:
        return
    outcomes = [outcome for reading in readings for outcome in reading.search.outcomes]

    def show(name: str, quantity: Quantity, reference: str, of: Callable[[Outcome], float], wet: bool = False) -> None:
        found = [of(outcome) for outcome in outcomes if outcome.balance.places or not wet]
        low, high = (min(found), max(found)) if _varies(readings) else (None, None)
        calc.value(name, of(typical), quantity, Text(f"din4108_3.{name}"), reference, low=low, high=high)

    show("R_T", THERMAL_RESISTANCE, "C.1.3", lambda outcome: outcome.total_resistance)
    show("U", TRANSMITTANCE, "C.1.4", lambda outcome: 1 / outcome.total_resistance)
    show("s_d_T", LENGTH, "(C.5)", lambda outcome: sum(outcome.sds))
    show("M_c", AREA_MASS, "A.2.5", lambda outcome: outcome.balance.condensate)
    balance = typical.balance
    for number, (place, left) in enumerate(zip(balance.places, balance.left_over, strict=True), 1):
        names = [typical.layers[index].name for index in place.layers(len(typical.layers))]
        where = Text("din4108_3.zone" if place.is_zone else "din4108_3.plane", layers=" / ".join(names))
        calc.value(f"M_c{number}", place.mass, AREA_MASS, where, "A.2.5")
        if left:
            calc.note(Text("din4108_3.stays_wet", place=where, mass=Measure(left, AREA_MASS)))
    if balance.places:
        show("M_ev", AREA_MASS, "A.2.6", lambda outcome: outcome.balance.evaporable, wet=True)
        if gains := [gain.value for gain in typical.gains(harsh=None)]:
            calc.value("delta_u", max(gains), PERCENT, Text("din4108_3.delta_u"), "5.2.1 d")
    if not balance.wet_surface:
        calc.note(Text(f"din4108_3.case_{balance.case}"))
    for drawing in diagrams.drawings(readings[0].variant, typical, drying):
        calc.draw(drawing)
