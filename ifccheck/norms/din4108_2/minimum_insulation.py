"""The check of an element's minimum insulation. It also gives each build-up's U-value."""

from collections.abc import Sequence

from ifccheck.core.calculation import Calculation
from ifccheck.core.checks import Norm, check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_MASS, THERMAL_RESISTANCE, THICKNESS, Measure
from ifccheck.core.results import Status
from ifccheck.norms.din4108_2.table_3 import Proof, mass_of
from ifccheck.norms.din4108_3 import heat_findings
from ifccheck.norms.din4108_3.heat import Section, readings
from ifccheck.norms.din4108_3.heat_findings import SOURCE, closest, ends, leave_open, show, typical
from ifccheck.norms.din4108_3.inputs import BuildUp, Details, Site
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din4108_3.tapers import with_hidden_falls

NORM = Norm("din4108-2", "DIN 4108-2", "2013-02")
_TABLE = "Tab. 3"


@check(
    NORM,
    "minimum-insulation",
    _TABLE,
    Text("din4108_2.minimum_insulation"),
    on=BuildUp,
    uses=heat_findings.USES
    + Material.specs("density")
    + Details.specs("over_garage", "outer_layers_count", "inner_field", "thinnest_taper")
    + Site.specs("minimum_resistance", "minimum_resistance_light"),
)
def minimum_insulation(build_up: BuildUp, calc: Calculation) -> None:
    build_up = with_hidden_falls(build_up)
    ways = readings(build_up)
    heat_findings.state_layers(build_up, calc, ways)
    proofs = [Proof(build_up, way) for way in ways]
    verdicts = {proof.passes for proof in proofs}
    _show(calc, proofs, or_worst=verdicts == {True})
    with calc.part():
        loose = {layer.ply for proof in proofs for layer in proof.left_out if not layer.insulates}
        sections = [Section(build_up, way, left_out=[x for x in way.active if x.ply in loose]) for way in ways]
        heat_findings.show_u_value(build_up, calc, sections, or_worst=verdicts == {True})
    for layer in ways[0].active:
        if taper := layer.ply.taper:
            calc.note(Text("din4108_2.thinnest", layer=layer.name, thickness=Measure(taper.thinnest, THICKNESS)))
    if build_up.part == "floor" and build_up.position.beyond == "GROUND":
        if verdicts != {True} and _is_inner_field(build_up):
            calc.require(Text("din4108_2.inner_field"), True, _TABLE)
            calc.utilisation = None
            return
        calc.note(Text("din4108_2.outer_strip"))
    if verdicts not in ({True}, {False}):
        _leave_open(build_up, calc, proofs)
        return
    _require(calc, proofs, harsh=verdicts == {True})
    heat_findings.say_which_end(calc, (flux.resistance() for proof in proofs for flux in proof.outcomes))
    if calc.failed and not calc.verdict_only:
        calc.fix = heat_findings.more_insulation(ways, lambda way: Proof(build_up, way))


def _is_inner_field(build_up: BuildUp) -> bool:
    """The slabs around it may be paving, so the geometry only makes this a question."""
    details = build_up.details
    return bool(details.either("inner_field", False, True) if build_up.is_far_from_edge else details.inner_field)


def _show(calc: Calculation, proofs: Sequence[Proof], *, or_worst: bool) -> None:
    first = proofs[0]
    if first.left_out:
        calc.note(Text("din4108_2.left_out", layers=[layer.name for layer in first.left_out]))
    if (mass := first.minimum.mass).typical is not None and not first.minimum.is_framed:
        show(calc, "m", AREA_MASS, Text("din4108_2.m"), _TABLE, mass.typical, (mass.low, mass.high))
    if flux := typical(first.section, or_worst=or_worst):
        corners = ends([proof.section for proof in proofs])
        others = [each.resistance(harsh) for each in corners for harsh in (True, False)]
        show(calc, "R", THERMAL_RESISTANCE, Text("din4108_2.R"), SOURCE, flux.resistance(), others)
        if first.section.frames:
            bays = [each.bay for each in corners]
            show(calc, "R_bay", THERMAL_RESISTANCE, Text("din4108_2.R_bay"), SOURCE, flux.bay, bays)
        calc.utilisation = first.minimum.utilisation(flux, None)


def _require(calc: Calculation, proofs: Sequence[Proof], *, harsh: bool) -> None:
    """The requirements as they stand at the outcome that is closest to the other verdict."""
    proof, flux = closest(proofs, harsh)
    assert isinstance(proof, Proof)
    minimum, resistance = proof.minimum, flux.resistance(harsh)
    label = Text("din4108_2.R")
    if minimum.is_framed:
        calc.assume(Text("din4108_2.bay_rule"))
        calc.at_least(Text("din4108_2.R_bay"), flux.bay, minimum.light, THERMAL_RESISTANCE, _TABLE)
        label = Text("din4108_2.R_mean")
    elif minimum.mean(harsh) > minimum.heavy:
        label = Text("din4108_2.R_light")
    proof.use_densities()
    calc.at_least(label, resistance, minimum.mean(harsh), THERMAL_RESISTANCE, _TABLE)


def _leave_open(build_up: BuildUp, calc: Calculation, proofs: Sequence[Proof]) -> None:
    leave_open(build_up, calc, proofs)
    for proof in (proof for proof in proofs if proof.passes is None):
        minimum, layers = proof.minimum, proof.section.variant.active
        resistances = [flux.resistance() for flux in proof.outcomes]
        if min(resistances) < minimum.mean(True) > minimum.mean(False) <= max(resistances):
            least = (minimum.mass.high - minimum.mass.low) / (2 * len(layers))
            for layer in (layer for layer in layers if mass_of(layer).high - mass_of(layer).low >= least):
                calc.ask(layer.material, "density", Text("din4108_2.mass_decides"))
    if calc.utilisation is not None:
        calc.leaning = Status.PASS if calc.utilisation <= 1 else Status.FAIL
