"""The check that a timber build-up which is closed on both sides can dry more than it wets."""

from collections.abc import Sequence

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import Norm, check
from ifccheck.core.inputs import unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_MASS
from ifccheck.core.results import Status
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.heat_findings import say_which_end, show
from ifccheck.norms.din4108_3.inputs import BuildUp, Details, Site
from ifccheck.norms.din4108_3.layers import Variant, ask_reading, state_reading, variants
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din4108_3.retarder import STEPS
from ifccheck.norms.din4108_3.scope import limit_of_method
from ifccheck.norms.din4108_3.tapers import at_worst_place
from ifccheck.norms.din4108_3.timber import hidden_timber
from ifccheck.norms.din68800_2.reserve import ELSEWHERE, Reserve, is_open_and_exempt, keeping_retarder, retarder_fix

NORM = Norm("din68800-2", "DIN 68800-2", "")
_CLAUSE = "DIN 4108-3, 5.2.1 c"


@check(
    NORM,
    "drying-reserve",
    _CLAUSE,
    Text("din68800_2.drying_reserve"),
    on=BuildUp,
    uses=Material.specs("conductivity", "air_resistance", "mu_lower", "mu_upper", "sd", "kind", "traits", "frame_share")
    + Details.specs("ventilated", "air_layer_openings", "dark_and_unshaded", "green_roof", "use", "thinnest_taper")
    + Site.specs("use", "indoor_temperature", "indoor_humidity", "outdoor_temperature"),
)
@at_worst_place
def drying_reserve(build_up: BuildUp, calc: Calculation) -> None:
    ways = variants(build_up) if any(ply.thickness for ply in build_up.plies) else []
    found = [(way, Reserve.of(build_up, way, hasty=calc.verdict_only)) for way in ways]
    if not (reserves := [reserve for _, reserve in found if reserve]):
        raise NotApplicable
    state_reading(build_up, calc, ways)
    if hidden := hidden_timber(ways[0]):
        calc.assume(Text("din68800_2.hidden_timber", layer=hidden.name))
    if build_up.position.beyond == "GROUND":
        calc.beyond_scope.append(Text("din68800_2.against_ground"))
        return
    with unwatched():
        exempt = [reserve is None or is_open_and_exempt(build_up, way) for way, reserve in found]
    calculated = [reserve for (_, reserve), is_free in zip(found, exempt, strict=True) if reserve and not is_free]
    verdicts = [(way, is_free or (r and r.passes)) for (way, r), is_free in zip(found, exempt, strict=True)]
    if not calc.verdict_only:
        _show(calc, reserves, rated=bool(calculated))
    if {verdict for _, verdict in verdicts} == {False}:
        _require(calc, calculated, harsh=False)
        if not calc.verdict_only:
            calc.fix = retarder_fix(calculated, keeping_retarder(calculated, STEPS[0]))
    elif not all(verdict for _, verdict in verdicts):
        _leave_open(build_up, calc, verdicts, calculated)
    elif limit := next(filter(None, (limit_of_method(build_up, way, exempt=True) for way in ways)), None):
        calc.beyond_scope.append(limit)
    elif calculated:
        _require(calc, calculated, harsh=True)
    else:
        calc.require(Text("din68800_2.open_and_exempt"), True, "DIN 4108-3, 5.3")


def _require(calc: Calculation, reserves: Sequence[Reserve], *, harsh: bool) -> None:
    """The requirement as it stands at the outcome that is closest to the other verdict."""
    tried = [(reserve, outcome) for reserve in reserves for outcome in reserve.outcomes]
    reserve, outcome = (min if harsh else max)(tried, key=lambda pair: pair[0].reserve(pair[1]))
    if not outcome.balance.places and not outcome.balance.wet_surface:
        calc.assume(Text("din68800_2.without_condensate"))
    if harsh and reserve.drying == glaser.P_DRYING_ROOF:
        calc.note(Text("din68800_2.in_the_sun"))
    calc.at_least(Text("din68800_2.M_reserve"), reserve.reserve(outcome), reserve.least, AREA_MASS)
    say_which_end(calc, (each.reserve(found) for each, found in tried))


def _show(calc: Calculation, reserves: Sequence[Reserve], *, rated: bool) -> None:
    """The calculation with typical values. Where it decides, the finding also says what that rests on."""
    first = reserves[0]
    for layer in dict.fromkeys(layer for reserve in reserves for layer in reserve.layers):
        layer.use_resistance(calc)
        layer.use_sd()
    for layer in first.timber:
        layer.use("kind", "traits")
    if rated and first.least == ELSEWHERE:
        calc.assume(Text("din68800_2.wall_reserve"))
    if (typical := first.typical) is None or typical.balance.wet_surface:
        return
    _ = [reserve.passes for reserve in reserves]  # The hunt finds the range that is shown.
    others = [reserve.reserve(outcome) for reserve in reserves for outcome in reserve.outcomes]
    calc.value("M_c", typical.balance.condensate, AREA_MASS, Text("din4108_3.M_c"), "DIN 4108-3, A.2.5")
    calc.value("M_ev", first.evaporable(typical), AREA_MASS, Text("din4108_3.M_ev"), "DIN 4108-3, A.2.6")
    show(calc, "M_reserve", AREA_MASS, Text("din68800_2.M_reserve"), "", first.reserve(typical), others)
    if rated:
        calc.utilisation = first.score(typical, harsh=True)


def _leave_open(
    build_up: BuildUp, calc: Calculation, verdicts: Sequence[tuple[Variant, object]], reserves: Sequence[Reserve]
) -> None:
    ask_reading(build_up, calc, verdicts)
    for reserve in (reserve for reserve in reserves if reserve.passes is None and not calc.verdict_only):
        for layer, field in reserve.deciding_ranges():
            calc.ask(layer.material, field, Text("din4108_3.decides") if layer.peek(field) is not None else None)
    if not calc.missing:
        calc.doubts.append(Text("din68800_2.too_close"))
    if calc.utilisation is not None:
        calc.leaning = Status.PASS if calc.utilisation <= 1 else Status.FAIL
