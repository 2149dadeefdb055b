"""Bodies, sites and materials as witnesses of masts and test records. Expected sizes are those that were modelled."""

import pytest
from pytest import approx

from samples.builder import Builder, rectangle
from samples.masts_and_tests import FOAM_TEST, GIRDER, LIGHTING_MAST, LINE_MAST, SPRING_TEST, block, tube
from tests.stated import asked, finding_on
from tests.support import checked, finding_of

SIZES = {"Height": 8, "TopDiameter": 0.16, "BaseDiameter": 0.28, "TopWallThickness": 0.05, "BaseWallThickness": 0.06}
UNSIZED = {name: value for name, value in LIGHTING_MAST.items() if name not in SIZES}
RINGS = [(-1.7, 0.28, 0.06), (0.0, 0.28, 0.06), (8.0, 0.16, 0.05)]


def mast_model(values, rings=RINGS, corners=16, at=(3.0, 4.0, 0.0)):
    model = Builder(unit="mm", turn=30)
    column = model.element("IfcColumn", "Mast", [tube(model, rings, corners)], at, form="Brep")
    model.pset(column, "DIN4228_Mast", values)
    return model, column


def inputs_of(report):
    (subject,) = report.subjects
    return {value.name.partition(".")[2]: value.value for value in subject.inputs}


@pytest.mark.parametrize("corners", [6, 24])
def test_a_hollow_body_gives_the_sizes(tmp_path, corners):
    found = inputs_of(checked(mast_model(UNSIZED, corners=corners)[0], tmp_path, only="din4228/wind"))
    flats = 0.866 if corners == 6 else 1.0  # cos 30°
    expected = {name: size * (flats if "Wall" in name else 1.0) for name, size in SIZES.items()}
    assert {name: found[name] for name in SIZES} == approx(expected, abs=0.001)
    assert found["Corners"] == (6 if corners == 6 else 0)


def test_parts_give_sizes_and_joints_and_attachments_do_not_count(tmp_path):
    model = Builder()
    whole = model.element("IfcElementAssembly", "Mast")
    for rings in ([RINGS[1], (4.0, 0.22, 0.055)], [(4.0, 0.22, 0.055), RINGS[2]]):
        model.element("IfcColumn", "Schuss", [tube(model, rings)], whole=whole, form="Brep")
    for size, height, z in (((2.0, 0.3), 0.6, 7.0), ((0.02, 0.02), 1.0, 8.0)):
        outline = rectangle(*size, -size[0] / 2, -size[1] / 2)
        model.element("IfcMember", "Anbau", [model.prism(outline, height)], (0, 0, z), whole=whole)
    model.pset(whole, "DIN4228_Mast", UNSIZED)
    report = checked(model, tmp_path, only="din4228/further-proofs")
    found = inputs_of(report)
    assert {name: found[name] for name in SIZES} == approx(SIZES, abs=0.001)
    assert tuple(found["JointHeights"]) == (4.0,)
    assert "Joints" in asked(report.findings[0])


@pytest.mark.parametrize(
    ("rings", "status", "contested"),
    [
        (RINGS, "pass", set()),
        ([(z + 1.7, *sizes) for z, *sizes in RINGS], "pass", set()),
        ([*RINGS[:2], (9.9, 0.16, 0.05)], "incomplete", {"Height"}),
        ([(0.0, 0.19, 0.06), (8.0, 0.16, 0.05)], "incomplete", {"BaseDiameter"}),
    ],
)
def test_the_body_is_held_against_the_stated_sizes(tmp_path, rings, status, contested):
    lamp = {"Heights": "8 m", "Areas": "0.85 m²", "ForceCoefficients": 1.2, "Weights": "0.2 kN"}
    model, _ = mast_model(LIGHTING_MAST | {f"Attachment{name}": value for name, value in lamp.items()}, rings)
    (finding,) = checked(model, tmp_path, only="din4228/bending").findings
    assert (finding.status, asked(finding)) == (status, contested)


def test_the_sites_elevation_raises_the_wind(tmp_path):
    model, _ = mast_model(LIGHTING_MAST | {"WindZone": 1})
    model.site.RefElevation = 1200e3
    (finding,) = checked(model, tmp_path, only="din4228/wind").findings
    assert finding.values["q_0"].value == approx(100 + 7 * 1200 / 6)  # A.1.2 (3)


@pytest.mark.parametrize(("material", "status"), [("Beton C45/55", "pass"), ("Beton C25/30", "incomplete")])
def test_the_materials_class_is_held_against_the_stated_one(tmp_path, material, status):
    model, column = mast_model(LIGHTING_MAST)
    model.assign(column, model.material(material))
    assert checked(model, tmp_path, only="din4228/materials").findings[0].status == status


@pytest.mark.parametrize(
    ("material", "stated", "status"),
    [
        ("Stahl S235JR", {}, "pass"),
        ("Stahl", {}, "pass"),
        ("Baustahl S 460 N", {}, "out_of_scope"),
        ("Edelstahl", {}, "out_of_scope"),
        ("St 52-3", {"SteelGrade": "St 37"}, "incomplete"),
    ],
)
def test_the_materials_grade_counts(tmp_path, material, stated, status):
    model = Builder()
    model.assign(plate := block(model, "Platte", (0.3, 0.02, 0.5), 0.0, "IfcPlate"), model.material(material))
    model.pset(plate, "DIN18800_Welding", {"Qualification": "SMALL", "PlateStress": "Zug"} | stated)
    assert finding_of(checked(model, tmp_path), plate, "din18800-7/end-plates").status == status


REBOUND = SPRING_TEST | {"Device": "REBOUND"}


@pytest.mark.parametrize(
    ("changes", "status"),
    [  # Table 4: B 225 needs a mean rebound of 34.
        ({"Readings": [32.0] * 9 + [63.0]}, "incomplete"),
        ({"Readings": [36.0] * 9 + [3.6]}, "incomplete"),
        ({"Readings": [40.0] * 9 + [63.0]}, "pass"),
        ({"Readings": [30.0] * 10, "GroundReadings": [38.0] * 10}, "incomplete"),
        ({"Readings": [33.0] * 10, "GroundReadings": [35.0] * 10, "AgeInDays": 900}, "fail"),
        ({"Readings": [33.0] * 10, "GroundReadings": [35.0] * 10, "AgeInDays": 10}, "pass"),
    ],
)
def test_no_verdict_rests_on_a_wild_reading_or_time_factor(tmp_path, changes, status):
    assert finding_on(tmp_path, "din4240/strength", "DIN4240_Test", REBOUND | changes).status == status


@pytest.mark.parametrize(
    ("results", "status"), [([0.033, 0.034, 0.035], "pass"), ([0.023, 0.024, 0.025], "incomplete")]
)
def test_stated_conductivities_are_held_against_the_measurements(tmp_path, results, status):
    # 3.3 W · 0.05 m / (2 · 0.25 m² · 10 K) = 0.033 W/(m·K)
    values = FOAM_TEST | {"MeanTemperatures": "20; 30; 40 °C", "Conductivities": results}
    assert finding_on(tmp_path, "din52612/design-value", "DIN52612_Test", values, on_material=True).status == status


@pytest.mark.parametrize(
    ("norm", "pset", "values", "proofs"),
    [
        ("din4228", "DIN4228_Mast", LINE_MAST, {"Shear", "Anchorage", "CrossArms", "SpunStrength"}),
        ("din4227", "DIN4227_Member", GIRDER | {"PrestressShear": "-50 kN"}, {"Design", "Shear"}),
        ("din18800-7", "DIN18800_Welding", {"Qualification": "SMALL"}, {"Scope"}),
        ("din4240", "DIN4240_Test", SPRING_TEST | {"Surface": "GROUND"}, {"CubeTests", "ControlTests"}),
        ("din52612", "DIN52612_Test", FOAM_TEST | {"MaterialGroup": "FOAM_CLOSED_CELL"}, {"ClosedCells"}),
    ],
)
def test_proofs_that_we_do_not_make_are_asked_for(tmp_path, norm, pset, values, proofs):
    check, given = f"{norm}/further-proofs", {f"{pset.partition('_')[0]}_Proofs": dict.fromkeys(proofs, "Statik 3")}
    assert asked(finding_on(tmp_path, check, pset, values)) == proofs
    assert finding_on(tmp_path, check, None, {pset: values} | given).status == "pass"
