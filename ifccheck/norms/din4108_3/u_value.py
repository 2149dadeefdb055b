"""The check of the U-value against the element's own limit, or that of the set which the project has chosen."""

from dataclasses import replace

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THERMAL_RESISTANCE, TRANSMITTANCE, Measure
from ifccheck.core.results import Status
from ifccheck.norms.din4108_3 import heat_findings
from ifccheck.norms.din4108_3.construction import COVERINGS, uncounted
from ifccheck.norms.din4108_3.heat import Heat, Section, readings
from ifccheck.norms.din4108_3.heat_findings import SOURCE, closest, ends, leave_open, show, typical
from ifccheck.norms.din4108_3.inputs import NORM, BuildUp, Details, Site
from ifccheck.norms.din4108_3.layers import FLAT_BELOW, Layer, Variant, has_room_below

# W/(m²·K), for rooms at 19 °C or more. EXISTING is Anlage 7 of the building energy act, and SIMPLIFIED its Anlage 5.
_LIMITS = {
    "EXISTING": {"to_air": 0.24, "roof": 0.24, "sealed_roof": 0.20, "to_ground": 0.30},
    "SIMPLIFIED": {"to_air": 0.20, "roof": 0.14, "sealed_roof": 0.14, "to_ground": 0.25},
    "BEG": {"to_air": 0.20, "roof": 0.14, "sealed_roof": 0.14, "to_ground": 0.25},
}
_STATED_TOLERANCE = 0.05


@check(
    NORM,
    "u-value",
    "C.1.4",
    Text("din4108_3.u_value"),
    on=BuildUp,
    needs=Details.specs("maximum_u_value"),
    uses=heat_findings.USES
    + Details.specs("waterproofed", "tapered_insulation", "outer_layers_count")
    + Site.specs("u_limits"),
)
def u_value(build_up: BuildUp, calc: Calculation) -> None:
    """The norm sets no limit, so this runs only where the project does."""
    if build_up.details.maximum_u_value is None and build_up.site.u_limits is None:
        raise NotApplicable
    ways = [_with_wedge_as_meant(build_up, way) for way in readings(build_up)]
    heat_findings.state_layers(build_up, calc, ways)
    limit, source = _limit(build_up, ways[0])

    def hunt(way: Variant) -> Heat:
        most = _limit(build_up, ways[0])[0]
        section = Section(build_up, way, left_out=uncounted(build_up, way))
        return Heat(section, lambda flux, harsh: flux.transmittance(harsh) / most)

    hunts = [hunt(way) for way in ways]
    sections, verdicts = [each.section for each in hunts], {each.passes for each in hunts}
    if left_out := uncounted(build_up, ways[0]):
        calc.note(Text("din4108_2.left_out", layers=[layer.name for layer in left_out]))
    calc.value("U_max", limit, TRANSMITTANCE, source)
    heat_findings.show_u_value(build_up, calc, sections, or_worst=verdicts == {True})
    if flux := typical(sections[0]):
        others = [each.resistance(harsh) for each in ends(sections) for harsh in (True, False)]
        show(calc, "R", THERMAL_RESISTANCE, Text("din4108_3.R"), SOURCE, flux.resistance(), others)
        calc.utilisation = flux.transmittance() / limit
    if verdicts not in ({True}, {False}):
        calc.leaning = flux and (Status.PASS if flux.transmittance() <= limit else Status.FAIL)
        leave_open(build_up, calc, hunts)
        return
    passes = verdicts == {True}
    calc.at_most(Text("din4108_3.u_value"), closest(hunts, passes)[1].transmittance(passes), limit, TRANSMITTANCE)
    heat_findings.say_which_end(calc, (flux.transmittance() for each in hunts for flux in each.outcomes))
    if not passes and not calc.verdict_only:
        calc.fix = heat_findings.more_insulation(ways, hunt)
    elif passes and (stated := max(build_up.stated_u_values, default=0.0)) > limit * (1 + _STATED_TOLERANCE):
        calc.doubts.append(Text("din4108_3.stated_above_limit", stated=Measure(stated, TRANSMITTANCE)))


def _limit(build_up: BuildUp, variant: Variant) -> tuple[float, Text]:
    """The highest U-value allowed, and where it comes from."""
    if (own := build_up.details.maximum_u_value) is not None:
        return own, Text("iso6946.own_limit")
    chosen = build_up.site.u_limits
    assert chosen is not None
    limits, row = _LIMITS[chosen], _row(build_up)
    if row == "roof" and limits["sealed_roof"] != limits["roof"] and _is_sealed(build_up, variant):
        row = "sealed_roof"
    source = Text("iso6946.limit", set=Text(f"iso6946.set_{chosen.lower()}"), row=Text(f"iso6946.row_{row}"))
    return limits[row], source


def _row(build_up: BuildUp) -> str:
    beyond = build_up.position.beyond
    if beyond == "GROUND" or (beyond == "UNHEATED" and build_up.part != "ceiling"):
        return "to_ground"
    return "roof" if build_up.part != "wall" and has_room_below(build_up) else "to_air"


def _is_sealed(build_up: BuildUp, variant: Variant) -> bool:
    """Whether a roof lies under waterproofing. A flat one that shows no covering at all may well."""
    if build_up.position.beyond != "AIR":
        return False
    if build_up.details.has("waterproofed"):
        return bool(build_up.details.waterproofed)
    is_on_top = True  # A metal sheet below the insulation is the deck.
    for layer in reversed(variant.layers):
        if "WATERPROOFING" in layer.traits or (is_on_top and layer.kind in COVERINGS):
            layer.use("kind", "traits")
            return layer.kind not in COVERINGS
        is_on_top &= not layer.insulates
    options = (True, False) if build_up.pitch >= FLAT_BELOW else (True,)
    return bool(build_up.details.either("waterproofed", *options))


def _with_wedge_as_meant(build_up: BuildUp, variant: Variant) -> Variant:
    """Where only the body says that a roof grows thicker than its layers, the wedge need not be insulation."""

    def as_meant(layer: Layer) -> Layer:
        taper = layer.ply.taper
        if not (taper and taper.is_guessed and layer.insulates and taper.thickest > layer.thickness):
            return layer
        if build_up.details.either("tapered_insulation", False, True):
            return layer
        sizes = tuple(min(size, layer.thickness) for size in taper.thicknesses)
        cut = replace(taper, thinnest=min(taper.thinnest, layer.thickness), thickest=layer.thickness, thicknesses=sizes)
        return Layer(replace(layer.ply, taper=cut))

    return replace(variant, active=tuple(map(as_meant, variant.active)))
