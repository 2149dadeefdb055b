"""Files as they come give the clean file's result."""

import codecs
import os
import re
import sys
import zipfile

import ifcopenshell
import pytest

import ifccheck
from samples.builder import Builder
from tests.support import ETICS, Hut, checked, finding_of

CONDENSATION = "din4108-3/condensation"
WALL = [*ETICS[:2], ("Wärmedämmung Größe 'ü' #9; Mineralwolle", 0.16), ETICS[3]]


def raw_letters(data, encoding):
    return re.sub(r"\\X2\\(\w+)\\X0\\", lambda m: bytes.fromhex(m[1]).decode("utf-16-be"), data.decode()).encode(
        encoding
    )


FORMS = {
    "bom": lambda data: codecs.BOM_UTF8 + data,
    "utf8": lambda data: raw_letters(data, "utf-8"),
    "cp1252": lambda data: raw_letters(data, "cp1252"),
    "utf16": lambda data: raw_letters(data, "utf-16"),
    "utf16be": lambda data: raw_letters(data, "utf-16-be"),
    "crlf": lambda data: data.replace(b"\n", b"\r\n"),
    "cr": lambda data: data.replace(b"\n", b"\r"),
    "one line": lambda data: data.replace(b"\n", b""),
    "comments": lambda data: data.replace(b"DATA;", b"DATA;\n/* it's #99999 = nothing */"),
    "spaces": lambda data: re.sub(rb"(?m)^(#\d+)=", rb"\1 = ", data),
    "old schema name": lambda data: data.replace(b"'IFC2X3'", b"'IFC2X_FINAL'"),
}


def essence(report):
    return [(report.subject_of(f).layers, f.check, f.status, f.message) for f in report.findings], report.warnings


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    path = Hut(WALL, schema="IFC2X3").model.save(tmp_path_factory.mktemp("clean") / "model.ifc")
    return path.read_bytes(), essence(ifccheck.check(path))


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_clean_result_and_keeps_its_bytes(form, clean, tmp_path):
    original = FORMS[form](clean[0])
    (tmp_path / "MODEL.IFC").write_bytes(original)
    report = ifccheck.check(tmp_path / "MODEL.IFC")
    (written,) = report.write(tmp_path / "out", ["ifc"])
    tail = len(original) - original.rindex(
        "ENDSEC".encode({"utf16": "utf-16-le", "utf16be": "utf-16-be"}.get(form, "ascii"))
    )
    assert essence(report) == clean[1]
    assert written.read_bytes().startswith(original[:-tail]) and written.read_bytes().endswith(original[-tail:])
    (again,) = ifccheck.check(written).write(tmp_path / "again", ["ifc"])
    assert again.read_bytes() == written.read_bytes() != original


def test_zipped(clean, tmp_path):
    with zipfile.ZipFile(tmp_path / "model.ifcZIP", "w") as archive:
        archive.writestr("folder/Model.IFC", clean[0])
    assert essence(ifccheck.check(tmp_path / "model.ifcZIP")) == clean[1]


def test_the_short_name_of_ifc4x3(clean, tmp_path):
    path = Hut(WALL, schema="IFC4X3_ADD2").model.save(tmp_path / "model.ifc")
    path.write_bytes(path.read_bytes().replace(b"IFC4X3_ADD2", b"IFC4X3"))
    assert essence(ifccheck.check(path)) == clean[1]


@pytest.mark.parametrize(
    "lost", ["IfcMaterialLayer", "IfcMaterial", "IfcMaterialLayerSetUsage", "IfcExtrudedAreaSolid"]
)
def test_what_an_absent_entity_touches_is_incomplete(lost, tmp_path):
    hut = Hut()
    path = hut.model.save(tmp_path / "model.ifc")
    gone = hut.model.file.by_type(lost)[0].id()
    path.write_bytes(re.sub(rb"#%d=.*\n" % gone, b"", path.read_bytes()))
    report = ifccheck.check(path)
    assert f"#{gone}" in report.warnings[0]
    assert finding_of(report, hut.walls[0], CONDENSATION).status == "incomplete"
    assert finding_of(report, hut.roof, "din4108-3/surface").status == "pass"


def conductivity_read(model, value, tmp_path, unit=None):
    material = model.material("X")
    model.pset(material, "Pset_MaterialThermal", {"ThermalConductivity": value})
    model.file.by_type("IfcPropertySingleValue")[-1].Unit = unit
    checked_model = checked(Hut([(material, 0.3)], None, model=model).model, tmp_path)
    found = [
        i.value
        for s in checked_model.subjects
        for i in s.inputs
        if i.id == "X/Pset_MaterialThermal.ThermalConductivity"
    ]
    return found[0] if found else None


def conductivity_unit(model, power_prefix=None, length_prefix=None):
    parts = [
        ("POWERUNIT", power_prefix, "WATT", 1),
        ("LENGTHUNIT", length_prefix, "METRE", -1),
        ("THERMODYNAMICTEMPERATUREUNIT", None, "KELVIN", -1),
    ]
    elements = [model.new("IfcDerivedUnitElement", model.new("IfcSIUnit", None, *part[:3]), part[3]) for part in parts]
    return model.new("IfcDerivedUnit", elements, "THERMALCONDUCTANCEUNIT")


def assign(model, unit):
    model.project.UnitsInContext.Units += (unit,)


def test_conductivity_is_si_in_a_model_in_feet_without_its_unit(tmp_path):
    model = Builder(unit="ft")
    assert conductivity_read(model, model.new("IfcThermalConductivityMeasure", 0.18), tmp_path) == 0.18


def test_a_derived_unit_with_prefixes(tmp_path):
    """2 mW/(cm·K) = 0.2 W/(m·K)"""
    model = Builder()
    assign(model, conductivity_unit(model, "MILLI", "CENTI"))
    assert conductivity_read(model, model.new("IfcThermalConductivityMeasure", 2.0), tmp_path) == pytest.approx(0.2)


def test_a_user_defined_unit_stands_for_what_it_converts_to(tmp_path):
    """1 BTU/(h·ft·°F) = 1.7307 W/(m·K)"""
    model = Builder()
    factor = model.new(
        "IfcMeasureWithUnit", model.new("IfcThermalConductivityMeasure", 1.7307), conductivity_unit(model)
    )
    assign(
        model,
        model.new(
            "IfcConversionBasedUnit", model.new("IfcDimensionalExponents", *[0] * 7), "USERDEFINED", "BTU", factor
        ),
    )
    assert conductivity_read(model, model.new("IfcThermalConductivityMeasure", 1.329), tmp_path) == pytest.approx(
        2.3, abs=0.001
    )


def test_a_unit_on_the_property_wins(tmp_path):
    model = Builder()
    value = model.new("IfcThermalConductivityMeasure", 35.0)
    assert conductivity_read(model, value, tmp_path, conductivity_unit(model, "MILLI")) == pytest.approx(0.035)


@pytest.mark.parametrize(("value", "read"), [(0.0, None), ("0,035 W/(mK)", 0.035), ("n/a", None), (True, None)])
def test_placeholders_and_text(value, read, tmp_path):
    assert conductivity_read(Builder(), value, tmp_path) == read


def test_a_value_of_another_quantity_is_not_used(tmp_path):
    model = Builder()
    assert conductivity_read(model, model.new("IfcLengthMeasure", 0.04), tmp_path) is None


def test_similar_property_names_are_not_mistaken(tmp_path):
    model = Builder()
    material = model.material("X")
    model.pset(material, "Thermal", {"ThermalConductivityTemperatureDerivative": 0.04, "Permeability": 50.0})
    report = checked(Hut([(material, 0.3)], None, model=model).model, tmp_path)
    assert [i.name for s in report.subjects for i in s.inputs if i.owner == "X"] == []


def test_the_material_entities_of_ifc2x3(tmp_path):
    model = Builder(schema="IFC2X3")
    material = model.material("X")
    model.new("IfcThermalMaterialProperties", material, ThermalConductivity=0.1)
    model.new("IfcHygroscopicMaterialProperties", material, 10.0, 5.0)
    model.new("IfcGeneralMaterialProperties", material, MassDensity=400.0)
    report = checked(Hut([(material, 0.3)], model=model).model, tmp_path)
    assert sorted(i.value for s in report.subjects for i in s.inputs if i.owner == "X") == [0.1, 5, 10, 400]


def test_an_open_file_is_checked_and_left_unchanged():
    file = Hut().model.file
    before = file.to_string()
    assert ifccheck.check(file).counts["pass"] > 0
    assert file.to_string() == before == ifcopenshell.file.from_string(before).to_string()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such names")
def test_a_file_name_in_a_legacy_code_page(clean, tmp_path):
    path = tmp_path / os.fsdecode(b"B\xfcro.ifc")
    path.write_bytes(clean[0])
    report = ifccheck.check(path)
    assert essence(report) == clean[1]
    assert all(written.stat().st_size for written in report.write(tmp_path))
