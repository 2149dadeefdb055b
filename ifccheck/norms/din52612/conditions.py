"""Sheet 1: whether the test is a valid one."""

from collections.abc import Sequence

import numpy as np

from ifccheck.core.calculation import Calculation, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    CONDUCTIVITY,
    COUNT,
    DENSITY,
    PERCENT,
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    THERMAL_RESISTANCE,
    THICKNESS,
    Measure,
)
from ifccheck.norms.din52612.groups import FOAMS, ROWS, dry_density, moisture_of
from ifccheck.norms.din52612.inputs import NORM, PART_1, PlateTest, Tested
from ifccheck.norms.din52612.runs import MEASUREMENTS, RESULTS, Floats, runs_of

# 2 kcal/(m·h·K).
MOST_CONDUCTIVE = 2 * 1.163
ACCEPTANCE = ("maximum_conductivity", "reference_temperature")
_STANDARD_PLATE = 0.5
# An oven holds its temperature no better than this.
_OVEN_TOLERANCE = 5.0
_MAYBE_SENSITIVE = ("ASPHALT", "PLANT_FIBRE_BOUND", "PLANT_FIBRE_UNBOUND", "WOOD", "CORK")
_SPECIMENS = (
    "guard_width",
    "specimen_size",
    "specimen_densities",
    "joint_share",
    "loosely_stacked",
    "drying_temperature",
)
RECORD = (
    *(*RESULTS, *MEASUREMENTS, *_SPECIMENS, "moisture_content", "dry_mass", "moist_mass", "specimen_volume"),
    *("heat_sensitive", "layered"),
)


@check(
    NORM,
    "test-conditions",
    "6, 8, 10",
    Text("din52612.conditions"),
    on=Tested,
    needs=PlateTest.specs("material_group"),
    uses=PlateTest.specs(*RECORD, *ACCEPTANCE),
)
def conditions(tested: Tested, calc: Calculation) -> None:
    test = tested.test
    calc.citation = PART_1
    calc.note(Text("din52612.not_checked"))
    absent = [
        spec.name for spec in test.specs("plate_size", "specimen_thicknesses", *_SPECIMENS) if not test.has(spec.field)
    ]
    if absent:
        calc.assume(Text("din52612.rules_presumed", names=", ".join(absent)))
    hold_to_rules(test, calc, least_runs=2 if test.has(*ACCEPTANCE) else 3)


def hold_to_rules(test: PlateTest, calc: Calculation, least_runs: int, *, moisture: bool = True) -> None:
    with calc.part():
        _temperatures(test, calc, least_runs)
    for rule in (_apparatus, _specimens, _drying, *((_moisture,) if moisture else ())):
        with calc.part():
            rule(test, calc)


def _temperatures(test: PlateTest, calc: Calculation, least_runs: int) -> None:
    runs = runs_of(test, calc)
    for n, (temperature, conductivity) in enumerate(zip(runs.temperatures, runs.conductivities, strict=True), 1):
        calc.value(f"t_m_{n}", temperature, TEMPERATURE, Text("din52612.run_temperature", n=n), "(4)")
        if not test.layered:
            calc.value(f"lambda_{n}_measured", conductivity, CONDUCTIVITY, Text("din52612.run_lambda", n=n), "11.2")
        if runs.resistances is not None:
            label = Text("din52612.run_resistance", n=n)
            calc.value(f"R_{n}", runs.resistances[n - 1], THERMAL_RESISTANCE, label, "(5), (6)")
    clause = "10.3" if least_runs == 3 else "10.4"
    if calc.at_least(Text("din52612.runs"), len(runs.temperatures), least_runs, COUNT, clause, rated=False):
        step = _widest_step(runs.temperatures, least_runs)
        calc.at_least(Text("din52612.step"), round(step, 6), 8.0, TEMPERATURE_DIFFERENCE, "10.3", rated=False)
    if runs.differences is not None and round(runs.differences.min(), 6) < 10:
        calc.note(Text("din52612.small_difference"))
    if runs.temperatures.min() < 20:
        calc.note(Text("din52612.dew"))
    if runs.conductivities.max() >= MOST_CONDUCTIVE:
        raise OutOfScope(Text("din52612.too_conductive", limit=Measure(MOST_CONDUCTIVE, CONDUCTIVITY)))


def _widest_step(temperatures: Floats, runs: int) -> float:
    """Between the two or three runs that lie furthest apart; further runs do no harm."""
    above, below = temperatures - temperatures.min(), temperatures.max() - temperatures
    return float(np.max(above if runs == 2 else np.minimum(above, below)))


def _apparatus(test: PlateTest, calc: Calculation) -> None:
    if not test.has("plate_size", "guard_width", "specimen_size"):
        return
    plate = round(test.plate_size, 6)
    calc.at_least(Text("din52612.plate"), plate, 0.12, THICKNESS, "6.1", rated=False)
    if test.guard_width is not None:
        calc.at_least(Text("din52612.guard"), test.guard_width, plate / 4, THICKNESS, "6.1", rated=False)
        if plate < 0.2:
            calc.require(Text("din52612.wider_guard"), test.guard_width > plate / 4 + 1e-6, "6.1")
    if test.specimen_size is not None:
        calc.at_least(Text("din52612.specimen_size"), test.specimen_size, plate, THICKNESS, "8.1", rated=False)


def _specimens(test: PlateTest, calc: Calculation) -> None:
    if test.has("specimen_thicknesses"):
        _thicknesses(test, calc)
    if (density := dry_density(test)) is not None:
        calc.value("rho_R", density, DENSITY, Text("din52612.density"), "(7)")
    _alike(Text("din52612.density_difference"), test.specimen_densities or (), calc)
    if test.joint_share is not None:
        calc.at_most(Text("din52612.joints"), test.joint_share, 0.05, PERCENT, "8.5", rated=False)
    if test.loosely_stacked is not None:
        calc.require(Text("din52612.not_stacked"), not test.loosely_stacked, "8.7")


def _thicknesses(test: PlateTest, calc: Calculation) -> None:
    thinnest, thickest = min(test.specimen_thicknesses), max(test.specimen_thicknesses)
    _alike(Text("din52612.thickness_difference"), test.specimen_thicknesses, calc)
    if not test.has("plate_size"):
        calc.assume(Text("din52612.standard_apparatus"))
    plate = round(test.plate_size, 6) if test.has("plate_size") else _STANDARD_PLATE
    if plate == _STANDARD_PLATE:
        calc.at_least(Text("din52612.thickness"), thinnest, 0.010, THICKNESS, "8.1", rated=False)
        calc.at_most(Text("din52612.thickness"), thickest, 0.125, THICKNESS, "8.1", rated=False)
    elif plate > _STANDARD_PLATE:
        calc.note(Text("din52612.large_plate"))
    elif round(thinnest, 6) < 0.005 or round(thickest, 6) > (0.020 if plate >= 0.2 else 0.010):
        calc.note(Text("din52612.beyond_table_2"))


def _alike(label: Text, values: Sequence[float], calc: Calculation) -> None:
    if len(values) > 1:
        calc.at_most(label, max(values) / min(values) - 1, 0.10, PERCENT, "8.3", rated=False)


def _drying(test: PlateTest, calc: Calculation) -> None:
    if test.drying_temperature is None:
        return
    if test.material_group in _MAYBE_SENSITIVE and test.drying_temperature <= 40 + _OVEN_TOLERANCE:
        test.need("heat_sensitive")
    sensitive = test.material_group in ("GYPSUM", *FOAMS) if test.heat_sensitive is None else test.heat_sensitive
    nominal = 40.0 if sensitive else 105.0
    # The notes to 8.8 let a maker name less than 40 °C.
    met = test.drying_temperature <= nominal + _OVEN_TOLERANCE and (
        sensitive or test.drying_temperature >= nominal - _OVEN_TOLERANCE
    )
    shown = {"nominal": Measure(nominal, TEMPERATURE), "used": Measure(test.drying_temperature, TEMPERATURE)}
    calc.require(Text("din52612.drying", **shown), met, "8.8")


def _moisture(test: PlateTest, calc: Calculation) -> None:
    row, moisture = ROWS[test.material_group], moisture_of(test)
    symbol = "u_v" if row.by_volume else "u_g"
    calc.value(symbol, moisture, PERCENT, Text(f"din52612.{symbol}"), "11.6")
    if not calc.at_most(Text(f"din52612.{symbol}"), moisture, row.most_moisture, PERCENT, "8.8", rated=False):
        calc.fix = Text("din52612.fix_moisture")
    elif test.material_group == "ASPHALT":
        calc.require(Text("din52612.dry_asphalt"), moisture < row.most_moisture, "8.8")
