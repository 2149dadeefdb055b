"""What is stated is used or reported: rows that miss their material, hidden values, and inputs that nothing reads."""

import pytest
from pytest import approx

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.quantities import AREA_LOAD, DENSITY, PRESSURE, STRESS
from ifccheck.core.unit_text import to_si
from ifccheck.mapping.concrete_classes import cube_strength
from ifccheck.mapping.material_rows import MaterialRows
from samples.builder import Builder
from samples.masts_and_tests import SPRING_TEST, block
from tests.support import Hut, checked, finding_of

ROW = {"Pset_MaterialThermal.ThermalConductivity": Given(0.04, Origin.SHEET)}


@pytest.mark.parametrize(
    ("number", "unit", "quantity", "expected"),
    [  # By definition, 1 kp is 9.80665 N, and 1 mm of water is 1 kp/m².
        (200, "mm WS", PRESSURE, 1961.33),
        (200, "mmH₂O", PRESSURE, 1961.33),
        (2, "mWS", PRESSURE, 19613.3),
        (0.5, "atü", PRESSURE, 49033.25),
        (1.2, "Mp/m³", DENSITY, 1200),
        (9.80665, "kN/m³", DENSITY, 1000),
        (2400, "kp/cm²", STRESS, 235.3596e6),
        (2, "t/m²", AREA_LOAD, 19613.3),
    ],
)
def test_the_norms_own_units(number, unit, quantity, expected):
    assert to_si(number, unit, quantity) == approx(expected)


def test_concrete_classes_name_their_cube_strength():
    found = map(cube_strength, ("C25/30", "c 30 / 37", "B25", "B 225", "B 26", "B500B"))
    assert list(found) == [30e6, 37e6, 25e6, approx(225 * 98066.5), None, None]


@pytest.mark.parametrize(
    ("rows", "material", "doubted"),
    [
        (["Mineralwole"], "Mineralwolle", True),
        (["Dämmung hart"], "Dämmung - hart", True),
        (["EPS35"], "EPS 035", True),
        (["Mineralwolle 035"], "Mineralwolle WLG 035", True),
        (["Leichtbeton"], "Leichtbeton 102890359", True),
        (["EPS 032"], "EPS 035", False),
        (["Dämmung XPS 035"], "Dämmung EPS 035", False),
        (["Zementputz"], "Kalkzementputz", False),
        (["Mineralwolle 032", "Mineralwolle 035"], "Mineralwolle", False),
        (["Mineralwole", "mineralwolle"], "Mineralwolle", False),
    ],
)
def test_which_rows_are_near(rows, material, doubted):
    assert bool(MaterialRows(dict.fromkeys([*rows, "Kork"], ROW), [material, "Kork"]).doubts(material)) == doubted


@pytest.mark.parametrize(
    ("rows", "status", "warned"),
    [(["Mineralwolle", "Kork"], "pass", 0), (["Mineralwole"], "incomplete", 1), (["Schafwolle"], "incomplete", 1)],
)
def test_a_sheet_that_misses_its_material(tmp_path, rows, status, warned):
    hut, sheet = Hut(), tmp_path / "own.csv"
    sheet.write_text("Material;Lambda\n" + "".join(f"{row};0,04\n" for row in rows), encoding="utf-8")
    report = checked(hut.model, tmp_path, materials=sheet, only="din4108-3/condensation")
    assert finding_of(report, hut.walls[0], "din4108-3/condensation").status == status
    assert sum("Mineralwolle" in warning for warning in report.warnings) == warned


def test_project_inputs_that_nothing_reads_are_reported(tmp_path):
    hut = Hut()
    block(hut.model, "Stütze", (0.3, 0.3, 3.0), 20.0)
    blocks = (
        f'[[elements]]\nselect.name = "{name}"\nDIN4108_Element.MaximumUValue = 0.3\n' for name in ("Wall*", "Stütze")
    )
    (warning,) = [w for w in checked(hut.model, tmp_path, "".join(blocks)).warnings if "MaximumUValue" in w]
    assert "Stütze" in warning


def column_with(own):
    model = Builder()
    column = block(model, "Stütze", (0.3, 0.3, 3.0), 0.0)
    model.pset(column, "DIN4240_Test", SPRING_TEST | own)
    return model, column


@pytest.mark.parametrize(
    ("own", "on_type", "status", "warned"), [("-", "B 300", "fail", False), ("B 225", "hoch", "pass", True)]
)
def test_a_types_value_is_not_hidden_in_silence(tmp_path, own, on_type, status, warned):
    model, column = column_with({"RequiredStrength": own})
    model.pset(model.type_of([column], "IfcColumnType", "S"), "DIN4240_Test", {"RequiredStrength": on_type})
    report = checked(model, tmp_path)
    assert finding_of(report, column, "din4240/strength").status == status
    assert any(on_type in warning for warning in report.warnings) == warned


def test_a_material_that_says_otherwise_is_a_witness(tmp_path):
    model, column = column_with({})
    model.assign(column, concrete := model.material("Beton"))
    model.pset(concrete, "DIN4240_Test", {"RequiredStrength": "C25/30"})
    assert finding_of(checked(model, tmp_path), column, "din4240/strength").message_key == "core.contested"


def test_a_table_property_is_not_taken_for_an_absent_one(tmp_path):
    model, column = column_with({})
    table = model.new("IfcPropertyTableValue", "Deduction", None, [model.value(1.0)], [model.value(0.2)])
    pset = model.pset(column, "DIN4240_Test", {"Bemerkung": "Abzug je Fläche"})
    pset.HasProperties = [*pset.HasProperties, table]
    assert finding_of(checked(model, tmp_path), column, "din4240/strength").status == "incomplete"


@pytest.mark.parametrize(("angle", "assumed"), [(30.0, True), ("30°", False)])
def test_a_bare_number_in_a_model_is_marked(tmp_path, angle, assumed):
    model, column = column_with({"Device": "REBOUND", "Readings": [40.0] * 10, "BlowAngle": angle})
    assert finding_of(checked(model, tmp_path), column, "din4240/strength").assumed == assumed


@pytest.mark.parametrize("name", ["Pset_DIN4240_Test", "DN4240_Test", "DIN 4 240 Test"])
def test_a_set_with_a_prefix_or_a_slip_is_read(tmp_path, name):
    model = Builder()
    model.pset(column := block(model, "Stütze", (0.3, 0.3, 3.0), 0.0), name, SPRING_TEST)
    assert finding_of(checked(model, tmp_path), column, "din4240/strength").status == "pass"
