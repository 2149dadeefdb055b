import pytest
from pytest import approx

from samples.builder import Builder, rectangle
from samples.masts_and_tests import BRICK_TEST, LIGHTING_MAST, SPRING_TEST, block
from tests.support import Hut, checked, finding_of, subjects_of


def brick_hut(declared=None, **changes):
    model = Builder()
    brick = model.material("Hochlochziegel", declared, (5, 10))
    model.pset(brick, "DIN52612_Test", BRICK_TEST | changes)
    return Hut([("Gipsputz", 0.015), (brick, 0.365), ("Kalkzementputz", 0.02)], model=model)


@pytest.mark.parametrize(
    ("declared", "changes", "source", "value"),
    [(None, {}, "test", 0.5), (0.6, {}, "model", 0.6), (None, {"MoistureContent": "3 %"}, "catalogue", None)],
)
def test_a_valid_test_feeds_din_4108_3_where_nothing_is_declared(tmp_path, declared, changes, source, value):
    hut = brick_hut(declared, **changes)
    subjects = {subject.kind: subject for subject in subjects_of(checked(hut.model, tmp_path), hut.walls[0])}
    assert len(subjects["tested_material"].elements) == 4
    (used,) = [x for x in subjects["wall"].inputs if x.id == "Hochlochziegel/Pset_MaterialThermal.ThermalConductivity"]
    assert used.source == source
    assert value is None or (used.value, used.assumed) == (approx(value), False)


def test_records_that_only_the_project_file_gives(tmp_path):
    hut = Hut()
    column = block(hut.model, "Stütze", (0.3, 0.3, 3.0), 20.0)
    project = """
        [[elements]]
        select = { name = "Stütze" }
        [elements.DIN4240_Test]
        Device = "Prellhammer"
        Readings = [35, 35, 35, 35, 35, 35, 35, 35, 35, 35]
        BlowAngle = 0
        AgeInDays = 28
        RequiredStrength = "B 300"

        [[material]]
        name = "Kalksandstein"
        [material.DIN52612_Test]
        MaterialGroup = "Kalksandstein"
        MeanTemperatures = [20, 30, 40]
        Conductivities = [0.51, 0.52, 0.53]
        MoistureContent = 0
    """
    report = checked(hut.model, tmp_path, project)
    assert finding_of(report, column, "din4240/strength").status == "fail"
    assert finding_of(report, hut.walls[0], "din52612/design-value").values["lambda_R"].value == approx(0.5 * 1.6)


def test_a_plate_test_on_a_layered_element_is_passed_over(tmp_path):
    hut = Hut()
    hut.model.pset(hut.walls[0], "DIN52612_Test", BRICK_TEST)
    (skipped,) = [entry for entry in checked(hut.model, tmp_path).skipped if "DIN52612_Test" in entry.reason]
    assert skipped.elements == [hut.walls[0].GlobalId]


def test_equal_records_are_one_subject_and_a_degenerate_body_never_passes(tmp_path):
    model = Builder()
    columns = [block(model, "A", (0.3, 0.3, 3.0), 0.0), block(model, "B", (0.3, 0.3, 3.0), 2.0)]
    bodiless = model.element("IfcColumn", "C")
    flat = block(model, "D", (0.3, 0.3, 0.0), 4.0)
    emptied = block(model, "E", (0.3, 0.3, 3.0), 6.0)
    emptied.Representation.Representations[0].Items = ()
    model.pset([*columns, bodiless, flat, emptied], "DIN4240_Test", SPRING_TEST)
    report = checked(model, tmp_path)
    assert sorted(len(subject.elements) for subject in report.subjects) == [2, 3]
    assert [finding_of(report, x, "din4240/strength").status for x in (bodiless, flat)] == ["pass", "incomplete"]


def test_a_mast_far_taller_than_stated_never_passes(tmp_path):
    model = Builder()
    model.pset(block(model, "Mast", (0.3, 0.3, 16.0), 0.0, "IfcBuildingElementProxy"), "DIN4228_Mast", LIGHTING_MAST)
    (finding,) = checked(model, tmp_path, only="din4228/wind").findings
    assert (finding.status, finding.message_key) == ("incomplete", "din4228.body_taller")


def test_a_record_on_one_of_several_materials(tmp_path):
    model = Builder()
    column, concrete = block(model, "Stütze", (0.3, 0.3, 3.0), 0.0), model.material("Beton")
    model.assign(column, model.new("IfcMaterialList", [concrete, model.material("Betonstahl")]))
    model.pset(concrete, "DIN4240_Test", SPRING_TEST)
    assert finding_of(checked(model, tmp_path), column, "din4240/strength").status == "pass"


def test_an_assembled_mast_far_taller_than_stated_never_passes(tmp_path):
    model = Builder()
    whole, part = model.element("IfcElementAssembly", "Mast"), block(model, "Schuss", (0.3, 0.3, 16.0), 0.0)
    model.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=[part])
    model.pset(whole, "DIN4228_Mast", LIGHTING_MAST)
    (finding,) = checked(model, tmp_path, only="din4228/wind").findings
    assert finding.message_key == "din4228.body_taller"


@pytest.mark.parametrize(("void_height", "status"), [(0.4, "incomplete"), (8.0, "pass")])
def test_a_door_in_the_mast_needs_a_verification_and_its_bore_does_not(tmp_path, void_height, status):
    model = Builder()
    column = block(model, "Mast", (0.28, 0.28, 8.0), 0.0)
    model.opening(column, model.prism(rectangle(0.1, 0.1), void_height), (0.05, -6.0, 0.0))
    model.pset(column, "DIN4228_Mast", {name: value for name, value in LIGHTING_MAST.items() if name != "Openings"})
    assert finding_of(checked(model, tmp_path), column, "din4228/bending").status == status


@pytest.mark.parametrize(("thickness", "status"), [(0.06, "out_of_scope"), (0.1, "pass")])
def test_a_thin_member_is_known_by_its_body(tmp_path, thickness, status):
    model = Builder(turn=30)
    panel = block(model, "Tafel", (3.0, thickness, 2.0), 0.0, "IfcBuildingElementProxy")
    model.pset(panel, "DIN4240_Test", SPRING_TEST)
    assert finding_of(checked(model, tmp_path), panel, "din4240/strength").status == status


@pytest.mark.parametrize(
    ("body", "stated", "status"),
    [(0.02, {}, "pass"), (0.025, {}, "fail"), (0.025, {"PlateThickness": "20 mm"}, "incomplete")],
)
def test_a_welded_plate_is_as_thick_as_its_body(tmp_path, body, stated, status):
    model = Builder(unit="ft", turn=30)
    plate = block(model, "Stirnplatte", (0.3, body, 0.5), 0.0, "IfcPlate")
    model.pset(plate, "DIN18800_Welding", {"Qualification": "SMALL", "PlateStress": "Zug"} | stated)
    assert finding_of(checked(model, tmp_path), plate, "din18800-7/end-plates").status == status
