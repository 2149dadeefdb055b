"""The check for a pass that rests on a calculation which the editions of 2018 and 2024 no longer accept."""

from collections.abc import Iterator
from dataclasses import replace

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import check
from ifccheck.core.inputs import Given, Origin, unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_MASS, METRES, Measure
from ifccheck.core.results import Status
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.assessment import drying_pressure
from ifccheck.norms.din4108_3.exempt_roofs import BARRIER_FROM
from ifccheck.norms.din4108_3.exemptions import is_exempt
from ifccheck.norms.din4108_3.inputs import NORM, BuildUp, Details, Site
from ifccheck.norms.din4108_3.layers import FLAT_BELOW, Layer, Variant, ask_reading, state_reading, variants
from ifccheck.norms.din4108_3.scope import limit_of_method
from ifccheck.norms.din4108_3.search import Search
from ifccheck.norms.din4108_3.tapers import at_worst_place
from ifccheck.norms.din4108_3.timber import enclosed_timber
from ifccheck.norms.loads.inputs import Location

HIGHEST_SITE = 700.0
_OF_2018, _OF_2024 = "DIN 4108-3:2018-10", "DIN 4108-3:2024-03"
_BALLAST = ("FILL", "STONE", "TILE", "CONCRETE", "SCREED", "MASONRY", "FLOORING", "WOOD")
_THINNEST_BALLAST = 0.008


@check(
    NORM,
    "later-limits",
    "A.2",
    Text("later_limits.title"),
    on=BuildUp,
    uses=Details.specs("dark_and_unshaded", "thinnest_taper") + Site.specs("later_limits") + Location.specs("altitude"),
)
@at_worst_place
def later_limits(build_up: BuildUp, calc: Calculation) -> None:
    if build_up.site.later_limits is False or build_up.position.beyond == "GROUND":
        raise NotApplicable
    is_roof = drying_pressure(build_up) == glaser.P_DRYING_ROOF
    is_high = (build_up.location.peek("altitude") or 0.0) > HIGHEST_SITE
    if not (is_roof or is_high) or not any(ply.thickness for ply in build_up.plies):
        raise NotApplicable
    every = variants(build_up)
    if not (ways := _passed_by_calculation(build_up, every)):
        raise NotApplicable
    state_reading(build_up, calc, every)
    calc.citation = _OF_2018
    calc.note(Text("later_limits.why"))
    refusals = [list(_refusals(build_up, calc, way)) if is_roof else [] for way in ways]
    calc.beyond_scope += dict.fromkeys(reason for reasons in refusals for reason in reasons)
    if is_high:
        calc.citation = _OF_2018 if calc.beyond_scope else _OF_2024
        calc.beyond_scope.append(Text("later_limits.altitude", altitude=Measure(build_up.location.altitude, METRES)))
    for layer in dict.fromkeys(layer for way in ways for layer in _barriers_that_would_exempt(build_up, way)):
        calc.ask(layer.material, "sd", Text("later_limits.barrier_exempts"))
    if not calc.beyond_scope:
        _in_the_shade(build_up, calc, every, ways)


def _passed_by_calculation(build_up: BuildUp, every: list[Variant]) -> list[Variant]:
    """The variants that no exemption covers, provided that the edition of 2014 passes them all."""
    with unwatched():
        ways = [way for way in every if not is_exempt(build_up, way)]
        passes = all(Search(way.active, drying_pressure(build_up), hasty=True).passes for way in ways)
        return ways if passes and not any(limit_of_method(build_up, way, exempt=False) for way in ways) else []


def _barriers_that_would_exempt(build_up: BuildUp, variant: Variant) -> Iterator[Layer]:
    """The vapour retarders whose range reaches the s_d from which 5.3.3 asks for no calculation."""
    for layer in variant.active:
        if "VAPOUR_RETARDER" in layer.traits and layer.sd_range.low < BARRIER_FROM <= layer.sd_range.high:
            material = layer.material.replaced(sd=Given(BARRIER_FROM, Origin.DEFAULT))
            tight = Layer(replace(layer.ply, material=material))
            with unwatched():
                active = tuple(tight if other is layer else other for other in variant.active)
                helps = is_exempt(build_up, replace(variant, active=active))
            if helps:
                yield layer


def _refusals(build_up: BuildUp, calc: Calculation, variant: Variant) -> Iterator[Text]:
    """Why the period balance may not be used for this roof."""
    layers = variant.layers
    if cover := _ballast(build_up, variant):
        cover.use("kind")
        calc.assume(Text("later_limits.one_source"))
        yield Text("later_limits.covered", layer=cover.name)
    timber = enclosed_timber(build_up, variant)
    if timber and not variant.gap:
        above = layers[layers.index(timber[0]) :]
        is_bare_film = above[-1].kind == "MEMBRANE" and not above[-1].is_open
        if is_bare_film or any("WATERPROOFING" in layer.traits or layer.kind == "METAL" for layer in above):
            yield Text("later_limits.timber_roof")


def _ballast(build_up: BuildUp, variant: Variant) -> Layer | None:
    """The gravel or paving that lies on top of a roof's membrane."""
    *below, top = [layer for layer in variant.layers if layer.kind != "COATING"] or variant.layers
    is_sealed = any("WATERPROOFING" in layer.traits for layer in below)
    is_sealed |= build_up.pitch < FLAT_BELOW and any(layer.kind == "MEMBRANE" for layer in below)
    return top if is_sealed and top.kind in _BALLAST and top.thickness >= _THINNEST_BALLAST else None


def _in_the_shade(build_up: BuildUp, calc: Calculation, every: list[Variant], ways: list[Variant]) -> None:
    """Only a dark and unshaded roof dries at 2000 Pa. Any other must pass at the 1700 Pa of a wall."""
    if build_up.details.peek("dark_and_unshaded"):
        raise NotApplicable
    searches = [Search(way.active, glaser.P_DRYING_WALL, hasty=calc.verdict_only) for way in ways]
    verdicts = {search.passes for search in searches}
    if verdicts == {True}:
        raise NotApplicable
    for layer in dict.fromkeys(layer for way in ways for layer in way.active):
        layer.use_resistance(calc)
        layer.use_sd()
    if (typical := searches[0].typical) and typical.balance.places:
        calc.value("M_c", typical.balance.condensate, AREA_MASS, Text("din4108_3.M_c"), "A.2.5")
        calc.value("M_ev_shaded", typical.balance.evaporable, AREA_MASS, Text("later_limits.M_ev"), "A.2.6")
        calc.utilisation = typical.utilisation(harsh=None)
    if build_up.details.dark_and_unshaded is None:
        calc.ask(build_up.details, "dark_and_unshaded", Text("later_limits.dark_decides"))
        calc.doubts.append(Text("later_limits.only_in_the_sun"))
    elif verdicts == {False} and len(ways) == len(every) and not calc.missing:
        best = min((o for search in searches for o in search.outcomes), key=lambda outcome: outcome.score(False))
        calc.at_most(Text("later_limits.dries_out"), best.balance.condensate, best.balance.evaporable, AREA_MASS)
        calc.fix = Text("later_limits.fix")
    else:
        shaded = dict(zip(ways, (search.passes for search in searches), strict=True))
        ask_reading(build_up, calc, [(way, shaded.get(way, True)) for way in every])
        for search in (search for search in searches if search.passes is None and not calc.verdict_only):
            for layer, field in search.deciding_inputs():
                calc.ask(layer.material, field, Text("din4108_3.decides"))
        calc.doubts.append(Text("later_limits.undecided"))
        if typical:
            calc.leaning = Status.PASS if typical.utilisation(harsh=None) <= 1 else Status.FAIL
