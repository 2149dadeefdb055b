import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import pytest

import ifccheck
from samples import house
from tests.support import ETICS, Hut, checked

NAME = "It's a \\X2\\ Wölle \U0001f3e0\n#1=IFCWALL();"


def psets(path, element):
    file = ifcopenshell.open(path)
    return ifcopenshell.util.element.get_psets(file.by_guid(element.GlobalId))


@pytest.mark.parametrize(
    ("schema", "unit", "per_metre"), [("IFC2X3", "ft", 1 / 0.3048), ("IFC4", "mm", 1000), ("IFC4X3_ADD2", "m", 1)]
)
def test_valid_in_its_schema_and_typed_in_its_units(schema, unit, per_metre, tmp_path):
    model = house.build(schema=schema, unit=unit)
    (written,) = checked(model, tmp_path).write(tmp_path, ["ifc"])
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(written), log)
    file = ifcopenshell.open(written)
    (wall,) = (wall for wall in file.by_type("IfcWall") if wall.Name == "Anbau Ost")
    found = ifcopenshell.util.element.get_psets(wall, verbose=True)
    assert log.statements == []
    assert {name: found["IfcCheck_Result"][name]["value"] for name in ("Status", "FailedChecks")} == {
        "Status": "fail",
        "FailedChecks": "din4108-3/condensation",
    }
    # 12.5 mm with μ = 8, 100 mm with 1, and 200 mm with 130
    sd = found["IfcCheck_DIN4108_3"]["s_d_T"]
    assert (sd["value"], sd["value_type"]) == (pytest.approx(26.2 * per_metre), "IfcLengthMeasure")


def test_text_from_the_model_stays_text(tmp_path):
    hut = Hut([(NAME, 0.3)])
    (written,) = checked(hut.model, tmp_path).write(tmp_path, ["ifc"])
    assert NAME in psets(written, hut.walls[0])["IfcCheck_Result"]["MissingInputs"]


def test_earlier_results_are_replaced_also_after_another_tool_saved_the_file(tmp_path):
    hut = Hut(ETICS[::-1])
    (written,) = checked(hut.model, tmp_path).write(tmp_path, ["ifc"])
    assert psets(written, hut.walls[0])["IfcCheck_Result"]["Status"] == "fail"
    file = ifcopenshell.open(written)
    layers = file.by_id(hut.layers.id())
    layers.MaterialLayers = layers.MaterialLayers[::-1]
    later = file.create_entity("IfcMaterial", "added after the check")
    file.write(tmp_path / "edited.ifc")
    (again,) = ifccheck.check(tmp_path / "edited.ifc").write(tmp_path, ["ifc"])
    result = ifcopenshell.open(again)
    assert psets(again, hut.walls[0])["IfcCheck_Result"]["Status"] == "pass"
    assert len(result.by_type("IfcPropertySet")) == len(file.by_type("IfcPropertySet"))
    assert result.by_id(later.id()).Name == later.Name


def test_the_input_is_never_an_output(tmp_path):
    path = Hut().model.save(tmp_path / "a.checked.ifc")
    before = path.read_bytes()
    with pytest.raises(ifccheck.InputError, match="replace the model"):
        ifccheck.check(path).write(tmp_path, ["json", "ifc"], stem="a")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])


def test_a_model_that_changed_since_it_was_read_gets_no_output(tmp_path):
    report = checked(Hut().model, tmp_path)
    Hut(walls=3).model.save(tmp_path / "model.ifc")
    with pytest.raises(ifccheck.InputError, match="changed"):
        report.write(tmp_path / "out", ["json", "ifc"])
    assert list((tmp_path / "out").iterdir()) == []
