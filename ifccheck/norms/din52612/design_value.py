"""Sheet 2: the design value λ_R against the declared one; and sheet 1's acceptance test."""

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.inputs import Given, Origin, unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import CONDUCTIVITY, PERCENT, TEMPERATURE, Measure
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din52612.conditions import ACCEPTANCE, RECORD, hold_to_rules
from ifccheck.norms.din52612.groups import BOUND, FOAMS, ROWS, by_volume, dry_density, knows_moisture, moisture_of
from ifccheck.norms.din52612.inputs import NORM, PART_1, PART_2, PlateTest, Tested
from ifccheck.norms.din52612.runs import runs_of

# Only bounds what an unknown density could change.
_DENSEST_FIBRE = 500.0


def dried(conductivity: float, moisture: float, sensitivity: float) -> float:
    """(1) to (3), with the moisture content as a fraction."""
    return conductivity / (1 + sensitivity * moisture)


@check(
    NORM,
    "design-value",
    "3",
    Text("din52612.design_value"),
    on=Tested,
    needs=PlateTest.specs("material_group"),
    uses=(*PlateTest.specs(*RECORD, "binder", *ACCEPTANCE), *Material.specs("conductivity")),
)
def design_value(tested: Tested, calc: Calculation) -> None:
    test, material = tested.test, tested.material
    calc.citation = PART_2
    if test.has(*ACCEPTANCE) and len(runs_of(test, calc).temperatures) < 3:
        raise NotApplicable
    lowest, design = _design_values(test, calc)
    if not _is_valid(test, calc, least_runs=3):
        return
    shown = Measure(design, CONDUCTIVITY)
    if not material.has("conductivity"):
        calc.require(Text("din52612.valid"), True, "3.3")
        calc.message = Text("din52612.none_declared", design=shown)
        return
    declared = calc.value("lambda_declared", material.number("conductivity"), CONDUCTIVITY, Text("din52612.declared"))
    if lowest <= declared < design * (1 - 1e-9):
        calc.ask(test, "moisture_content" if not knows_moisture(test) else "specimen_densities")
    elif not calc.at_most(Text("din52612.against_declared"), design, declared, CONDUCTIVITY, "1.1"):
        calc.fix = Text("din52612.fix", design=shown)


@check(
    NORM,
    "acceptance",
    "10.4",
    Text("din52612.acceptance"),
    on=Tested,
    needs=PlateTest.specs("material_group", *ACCEPTANCE),
    uses=PlateTest.specs(*RECORD),
)
def acceptance(tested: Tested, calc: Calculation) -> None:
    test = tested.test
    if not test.has(*ACCEPTANCE):
        raise NotApplicable
    calc.citation = PART_1
    _refuse_layers(test)
    label = Text("din52612.at_reference", temperature=Measure(test.reference_temperature, TEMPERATURE))
    found = calc.value("lambda_ref", runs_of(test, calc).at(test.reference_temperature), CONDUCTIVITY, label, "10.4")
    if _is_valid(test, calc, least_runs=2):
        if not knows_moisture(test) and found > test.maximum_conductivity:
            test.need("moisture_content")
        calc.at_most(label, found, test.maximum_conductivity, CONDUCTIVITY, "10.4")


@check(
    NORM,
    "further-proofs",
    "3.3",
    Text("records.further_proofs"),
    on=Tested,
    uses=PlateTest.specs("material_group", "closed_cell_proof"),
)
def further_proofs(tested: Tested, calc: Calculation) -> None:
    if tested.test.peek("material_group") != "FOAM_CLOSED_CELL":
        raise NotApplicable
    calc.citation = PART_2
    calc.proven_elsewhere(tested.test, "closed_cell_proof", "3.3")


def tested_conductivity(test: PlateTest) -> Given | None:
    """λ_R as an input for other checks, if the test is complete, valid and uncontested."""
    if any(isinstance(entry, Given) and entry.rivals for entry in test.entries.values()):
        return None
    calc = Calculation()
    with unwatched(), calc.part():
        _, design = _design_values(test, calc)
        if _is_valid(test, calc, least_runs=3):
            return Given(design, Origin.TEST, Text("din52612.source"), next(iter(calc.assumptions), None))
    return None


def _design_values(test: PlateTest, calc: Calculation) -> tuple[float, float]:
    """The lowest λ_R that unknown moisture or density could give, and λ_R with no credit for them."""
    _refuse_layers(test)
    measured = calc.value(
        "lambda_10_measured", runs_of(test, calc).at(10.0), CONDUCTIVITY, Text("din52612.at_10"), "3.2"
    )
    group = test.material_group
    row = ROWS[group]
    if knows_moisture(test):
        least = most = moisture_of(test)
    else:
        calc.assume(Text("din52612.taken_as_dry"))
        least, most = 0.0, row.most_moisture
    if group == "MINERAL_FIBRE":
        density = dry_density(test)
        if density is None and least:
            calc.assume(Text("din52612.no_density"))
        least, most = by_volume(least, density or 0.0), by_volume(most, density or _DENSEST_FIBRE)
    sensitivity = BOUND if group in ("CORK", *FOAMS) and test.binder else row.sensitivity
    dry = calc.value("lambda_10", dried(measured, least, sensitivity), CONDUCTIVITY, Text("din52612.dry"), "3.3")
    if row.supplement is None:
        raise OutOfScope(Text("din52612.no_supplement"))
    if group == "FOAM_CLOSED_CELL" and not test.has("closed_cell_proof"):
        calc.assume(Text("din52612.closed_cells"))
    factor = 1 + calc.value("Z", row.supplement, PERCENT, Text("din52612.supplement"), "3.3")
    design = calc.value("lambda_R", dry * factor, CONDUCTIVITY, Text("din52612.lambda_r"), "3.3")
    return dried(measured, most, sensitivity) * factor, design


def _refuse_layers(test: PlateTest) -> None:
    if test.layered:
        raise OutOfScope(Text("din52612.layered"))


def _is_valid(test: PlateTest, calc: Calculation, least_runs: int) -> bool:
    """A test that breaks sheet 1 proves nothing, for or against. Unknown moisture can only have raised λ."""
    rules = Calculation()
    hold_to_rules(test, rules, least_runs, moisture=knows_moisture(test))
    if rules.failed and rules.governing:
        raise Undecidable(Text("din52612.invalid", rule=rules.governing.text))
    calc.missing += rules.missing
    calc.doubts += rules.doubts
    calc.beyond_scope += rules.beyond_scope
    return not (rules.missing or rules.doubts or rules.beyond_scope)
