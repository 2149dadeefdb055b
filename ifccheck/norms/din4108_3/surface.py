"""The check of the humidity at the inner surface (5.1, A.1)."""

from collections.abc import Sequence

from ifccheck.core.calculation import Calculation, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.inputs import unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import NUMBER, PERCENT, TEMPERATURE, THERMAL_RESISTANCE, TRANSMITTANCE, Measure, Span
from ifccheck.core.results import Status
from ifccheck.norms.din4108_3.glaser import R_SE, R_SI, THETA_E
from ifccheck.norms.din4108_3.heat import Section
from ifccheck.norms.din4108_3.heat_findings import point_out_stated
from ifccheck.norms.din4108_3.inputs import NORM, BuildUp, Details, Site
from ifccheck.norms.din4108_3.layers import Variant, ask_reading, doubt_ventilation, resistance, state_reading, variants
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din4108_3.scope import indoor_climate, other_use
from ifccheck.norms.din4108_3.tapers import at_worst_place
from ifccheck.norms.din4108_3.vapour import least_surface_temperature, saturation_pressure

MOULD_HUMIDITY = 0.8
STANDARD_FACTOR = 0.70
_CLIMATE = ("indoor_temperature", "indoor_humidity", "outdoor_temperature", "critical_humidity")
_THERMAL = Material.specs("conductivity", "air_resistance", "kind") + Details.specs("ventilated", "air_layer_openings")


def temperature_factor(layers_resistance: float) -> float:
    """f_Rsi: (A.2), solved for it."""
    return 1 - R_SI / (R_SI + layers_resistance + R_SE)


def least_resistance(factor: float) -> float:
    """(A.2)"""
    return R_SI / (1 - factor) - (R_SI + R_SE)


@check(
    NORM,
    "surface",
    "5.1.1",
    Text("din4108_3.surface"),
    on=BuildUp,
    uses=_THERMAL + Details.specs("thinnest_taper") + Site.specs(*_CLIMATE, "use"),
)
@at_worst_place
def surface(build_up: BuildUp, calc: Calculation) -> None:
    site, ways = build_up.site, variants(build_up)
    layers = _resistance(build_up, calc, ways)
    inside, pressure = indoor_climate(site)
    outside = THETA_E if site.outdoor_temperature is None else site.outdoor_temperature
    coldest = least_surface_temperature(pressure, site.critical_humidity or MOULD_HUMIDITY)
    required = (coldest - outside) / (inside - outside) if site.has(*_CLIMATE) else STANDARD_FACTOR
    calc.value("theta_si_min", coldest, TEMPERATURE, Text("din4108_3.theta_si_min"), "(A.1)")
    calc.value("f_Rsi_min", required, NUMBER, Text("din4108_3.f_Rsi_min"), "A.1.1")
    worst, best = temperature_factor(layers.low), temperature_factor(layers.high)
    if layers.typical is not None:
        low, high = (None, None) if layers.is_exact else (worst, best)
        factor = calc.value(
            "f_Rsi", temperature_factor(layers.typical), NUMBER, Text("din4108_3.f_Rsi"), "(A.2)", low=low, high=high
        )
        temperature = calc.value(
            "theta_si", outside + factor * (inside - outside), TEMPERATURE, Text("din4108_3.theta_si"), "(C.2)"
        )
        # Beyond saturation the vapour condenses.
        humidity = min(1.0, pressure / saturation_pressure(temperature))
        calc.value("phi_si", humidity, PERCENT, Text("din4108_3.phi_si"), "(3)")
        calc.value("U", 1 / (R_SI + layers.typical + R_SE), TRANSMITTANCE, Text("din4108_3.U"), "C.1.4")
        calc.utilisation = required / factor
    if required >= 1:
        calc.at_least(Text("din4108_3.f_Rsi"), best, required, clause="5.1.1")
        return
    needed = calc.value("R_min", least_resistance(required), THERMAL_RESISTANCE, Text("din4108_3.R_min"), "(A.2)")
    if worst < required and build_up.position.beyond == "GROUND":
        raise OutOfScope(Text("din4108_3.surface_ground"))
    if worst >= required:
        if (use := other_use(build_up)) and not site.has("indoor_humidity"):
            calc.ask(site, "indoor_humidity", use)
        calc.at_least(Text("din4108_3.f_Rsi"), worst, required, clause="5.1.1")
        calc.note(Text("din4108_3.plain_area"))
    elif best < required:
        calc.at_least(Text("din4108_3.f_Rsi"), best, required, clause="5.1.1")
        calc.fix = Text("din4108_3.fix_resistance", more=Measure(needed - layers.low, THERMAL_RESISTANCE))
    else:
        _ask_resistances(build_up, calc, ways, needed)


def _resistance(build_up: BuildUp, calc: Calculation, ways: Sequence[Variant]) -> Span:
    """Of the layers, over all variants."""
    if len({frozenset(way.active) for way in ways}) > 1:
        state_reading(build_up, calc, ways)
    doubt_ventilation(build_up, calc, ways)
    _ = build_up.position.external, build_up.position.beyond
    for layer in dict.fromkeys(layer for way in ways for layer in way.active):
        layer.use_resistance(calc)
    spans = [resistance(way.active) for way in ways]
    layers = Span(min(span.low for span in spans), spans[0].typical, max(span.high for span in spans))
    if layers.typical is not None:
        low, high = (None, None) if layers.is_exact else (layers.low, layers.high)
        calc.value("R", layers.typical, THERMAL_RESISTANCE, Text("din4108_3.R"), "C.1.2", low=low, high=high)
    if build_up.stated_u_values:
        with unwatched():
            point_out_stated(build_up, calc, [Section(build_up, way, whole=False) for way in ways])
    return layers


def _ask_resistances(build_up: BuildUp, calc: Calculation, ways: Sequence[Variant], needed: float) -> None:
    spans = [resistance(way.active) for way in ways]
    if spans[0].typical is not None:
        calc.leaning = Status.PASS if spans[0].typical >= needed else Status.FAIL
    ask_reading(
        build_up, calc, [(way, (s.low >= needed, s.high >= needed)) for way, s in zip(ways, spans, strict=True)]
    )
    for way, span in zip(ways, spans, strict=True):
        for layer in way.active if span.low < needed <= span.high else ():
            if layer.resistance.high - layer.resistance.low >= (span.high - span.low) / (2 * len(way.active)):
                known = layer.resistance.typical is not None
                calc.ask(layer.material, layer.resistance_field, Text("din4108_3.decides") if known else None)
