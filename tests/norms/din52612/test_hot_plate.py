"""The brick's runs lie on λ = 0.39 + 0.001·t, so λ_10 is 0.4; the foam's give 0.033, 0.034 and 0.035."""

import math

import pytest
from pytest import approx

from samples.masts_and_tests import BRICK_TEST, FOAM_TEST
from tests.stated import asked, finding_on, numbers


@pytest.fixture
def tested(tmp_path):
    def run(values, declared=None, check="design-value"):
        sets = {"DIN52612_Test": values} | (
            {"Pset_MaterialThermal": {"ThermalConductivity": declared}} if declared else {}
        )
        return finding_on(tmp_path, f"din52612/{check}", None, sets, on_material=True)

    return run


@pytest.mark.parametrize(
    ("group", "moisture", "divisor", "supplement"),
    [
        ("BRICK_SOLID", 0.5, 1.03, 20),
        ("Hochlochziegel", 0, 1, 25),
        ("NO_FINES_CONCRETE", 2, 1.12, 40),
        ("Kalksandstein", 2.5, 1.15, 60),
        ("GYPSUM", 1, 1.06, 25),
        ("ASPHALT", 0.4, 1.024, 10),
        ("MINERAL_FIBRE", 3, 1 + 6 * 0.3 / 100, 10),
        ("PLANT_FIBRE_BOUND", 15, 1.15, 20),
        ("PLANT_FIBRE_UNBOUND", 15, 1.075, 10),
        ("CORK", 5, 1.025, 10),
        ("FOAM_CLOSED_CELL", 2, 1.01, 10),
        ("Schaumkunststoff", 2, 1.01, 20),
        ("POLYSTYRENE_FOAM", 2, 1.01, 10),
    ],
)
def test_each_row_of_the_tables(tested, group, moisture, divisor, supplement):
    record = BRICK_TEST | {"MaterialGroup": group, "SpecimenDensities": 100.0}
    finding = tested(record | {"MoistureContent": f"{moisture} %"}, 0.7)
    assert finding.status == "pass"
    assert (numbers(finding)["lambda_10"], numbers(finding)["lambda_R"]) == approx(
        (0.4 / divisor, 0.4 / divisor * (1 + supplement / 100))
    )
    assert tested(record | {"MoistureContent": f"{moisture + 0.6} %"}, 0.7).status == "incomplete"


ONE_PLATE = {"Method": "ONE_PLATE", "SpecimenThicknesses": "50 mm", "SpecimenDensities": None}
SECOND = {"SecondWarmTemperatures": "25; 35; 45 °C", "SpecimenThicknesses": "50; 54 mm"}


@pytest.mark.parametrize(
    ("changes", "first_run"),
    [
        ({}, 3.3 * 0.05 / (2 * 0.25 * 10)),
        (ONE_PLATE, 3.3 * 0.05 / (0.25 * 10)),
        ({"SpecimenThicknesses": "50 mm"}, 0.033),
        ({"RoundPlate": True}, 3.3 * 0.05 / (2 * math.pi * 0.25**2 * 10)),
        ({"HeatFlows": None, "Voltages": [11, 11, 11], "Currents": [0.3, 0.31, 0.32]}, 0.033),
        (SECOND | {"SecondColdTemperatures": "14; 24; 34 °C"}, 3.3 * 0.052 / (2 * 0.25 * 10.5)),
        (SECOND | {"SecondColdTemperatures": "11; 21; 31 °C"}, 3.3 / (0.25 * (10 / 0.05 + 14 / 0.054))),
    ],
)
def test_conductivity_from_measurements(tested, changes, first_run):
    assert numbers(tested(FOAM_TEST | changes, check="test-conditions"))["lambda_1_measured"] == approx(first_run)


def test_moisture_from_weighings(tested):
    """u_g = 0.25 % at 1600 kg/m³ is u_v = 0.4 %."""
    weighed = {"MoistureContent": None, "DryMass": "20 kg", "MoistMass": "20.05 kg", "SpecimenVolume": "12.5 l"}
    assert numbers(tested(BRICK_TEST | weighed))["lambda_10"] == approx(0.4 / 1.024)


@pytest.mark.parametrize(
    ("changes", "declared", "status", "missing"),
    [
        ({}, 0.5, "pass", set()),
        ({}, 0.499, "fail", set()),
        ({}, None, "pass", set()),
        ({}, "viel", "incomplete", {"ThermalConductivity"}),
        ({"MoistureContent": None}, 0.5, "pass", set()),
        ({"MoistureContent": None}, 0.49, "incomplete", {"MoistureContent"}),
        ({"MoistureContent": None}, 0.48, "fail", set()),
        ({"MaterialGroup": None}, 0.5, "incomplete", {"MaterialGroup"}),
        ({"Conductivities": [0.4, 0.41]}, 0.5, "incomplete", set()),
        ({"MaterialGroup": "WOOD"}, 0.5, "out_of_scope", set()),
        ({"Conductivities": [0.41, 0.42, 0.63]}, 0.45, "incomplete", set()),
        ({"MeanTemperatures": "20; 21; 30; 40 °C", "Conductivities": [0.41, 0.411, 0.42, 0.43]}, 0.5, "pass", set()),
        ({"MaterialGroup": "CORK", "DryingTemperature": "40 °C"}, 0.5, "incomplete", {"HeatSensitive"}),
        ({"MaterialGroup": "CORK", "DryingTemperature": "40 °C", "HeatSensitive": True}, 0.5, "pass", set()),
        ({"Layered": True}, 0.5, "out_of_scope", set()),
        ({"Conductivities": [2.4, 2.4, 2.4]}, 5.0, "out_of_scope", set()),
    ],
)
def test_verdicts(tested, changes, declared, status, missing):
    finding = tested(BRICK_TEST | changes, declared)
    assert (finding.status, asked(finding)) == (status, missing)


TWO_RUNS = {"WarmTemperatures": "25; 35 °C", "ColdTemperatures": "15; 25 °C", "HeatFlows": "3.3; 3.4 W"}


@pytest.mark.parametrize(
    "changes",
    [
        TWO_RUNS,
        {"WarmTemperatures": "25; 32; 45 °C", "ColdTemperatures": "15; 22; 35 °C"},
        {"PlateSize": "110 mm"},
        {"GuardWidth": "120 mm"},
        {"PlateSize": "160 mm", "GuardWidth": "40 mm"},
        {"SpecimenSize": "490 mm"},
        {"SpecimenThicknesses": "130; 130 mm"},
        {"SpecimenThicknesses": "9; 9 mm"},
        {"SpecimenThicknesses": "50; 56 mm"},
        {"SpecimenDensities": [20, 23]},
        {"JointShare": "6 %"},
        {"LooselyStacked": True},
        {"DryingTemperature": "105 °C"},
        {"MaterialGroup": "MINERAL_FIBRE"},
        {"MoistureContent": "2.1 %"},
    ],
)
def test_a_broken_rule_fails_the_test_and_leaves_the_design_value_open(tested, changes):
    assert tested(FOAM_TEST | changes, check="test-conditions").status == "fail"
    assert tested(FOAM_TEST | changes, 5.0).status == "incomplete"


def test_an_acceptance_test_needs_only_two_runs(tested):
    record = FOAM_TEST | TWO_RUNS | {"ReferenceTemperature": "0 °C"}
    assert tested(record | {"MaximumConductivity": 0.031}, check="acceptance").status == "pass"
    assert tested(record | {"MaximumConductivity": 0.030}, check="acceptance").status == "fail"
    assert tested(record, check="test-conditions").status == "pass"
    assert tested(record) is None
    assert tested(FOAM_TEST, check="acceptance") is None
