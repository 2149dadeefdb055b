from math import cos, sin, tau
from pathlib import Path

import pytest
from pytest import approx

import ifccheck
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.norms import all_checks
from ifccheck.norms.din4119.inputs import Tank
from samples import tank_farm
from samples.builder import Builder, rectangle
from samples.tank_farm import FAULTS, RIBBED, SLOPED, STIFFENED_BOX, changed, cylinder, describe, tank
from tests.support import checked, finding_of, subjects_of

SAMPLE = Path(tank_farm.__file__).with_suffix(".ifc")


def verdicts(report):
    return {(report.subject_of(finding).name, finding.check): finding.status for finding in report.findings}


def norms_of(report, element):
    ids = {subject.id for subject in subjects_of(report, element)}
    return {finding.check.split("/")[0] for finding in report.findings if finding.subject in ids}


@pytest.fixture(scope="module")
def farm():
    return verdicts(ifccheck.check(SAMPLE, lang="de"))


def test_the_sample_has_its_faults_and_reaches_every_check(farm):
    assert {key for key, status in farm.items() if status == "fail"} == set(FAULTS)
    assert {name for (name, _), status in farm.items() if status == "incomplete"} == {"T4 Reserve"}
    ours = {check.id for check in all_checks() if check.norm.id in ("din4119", "din6625-2", "dvs2205-2", "tanks")}
    assert {check for (_, check), status in farm.items() if status != "incomplete"} == ours


def test_the_sample_is_what_its_script_builds(tmp_path):
    assert tank_farm.build().save(tmp_path / SAMPLE.name).read_text() == SAMPLE.read_text()


def test_schema_unit_and_position_do_not_matter(farm, tmp_path):
    model = tank_farm.build(schema="IFC2X3", unit="ft", turn=31, shift=(4e5, 5.6e6, 80))
    assert verdicts(checked(model, tmp_path)) == farm


@pytest.mark.parametrize(
    ("shape", "material", "norm", "status"),
    [
        ("cylinder", "Stahl S235", "din4119", "incomplete"),
        ("cylinder", "PE-HD", "dvs2205-2", "incomplete"),
        ("box", "1.4301", "din6625-2", "incomplete"),
        ("cylinder", None, "tanks", "incomplete"),
        (None, "Steel", "tanks", "incomplete"),
        ("cylinder", "Stahlbeton", "tanks", "out_of_scope"),
        ("cylinder", "Glasfaserverstärkter Kunststoff", "tanks", "out_of_scope"),
        ("box", "PP", "tanks", "out_of_scope"),
        ("lying", "Stahl", "tanks", "out_of_scope"),
        ("wedge", "Stahl", "tanks", "out_of_scope"),
    ],
)
def test_a_plain_tank_gets_one_question_and_then_its_norm(shape, material, norm, status, tmp_path):
    model = Builder()
    bodies = {
        "cylinder": cylinder(model, 4, 5),
        "box": model.prism(rectangle(2, 2), 2),
        "lying": cylinder(model, 2, 2, x=(0, 1, 0), z=(1, 0, 0)),
        "wedge": model.prism([(0, 0), (3, 0), (0, 2)], 2),
    }
    element = model.element("IfcTank", "Tank", [bodies[shape]] if shape else [])
    if material:
        model.assign(element, model.material(material))
    (question,) = checked(model, tmp_path).findings
    assert (question.check, question.status) == ("tanks/scope", status)
    assert [entry.name for entry in question.missing_inputs] == ["Tank_Scope.Kind"] * (status == "incomplete")
    if kind := {"din4119": "UPRIGHT_STEEL", "din6625-2": "RECTANGULAR_STEEL", "dvs2205-2": "UPRIGHT_PLASTIC"}.get(norm):
        assert kind in question.message
        model.pset(element, "Tank_Scope", {"Kind": kind})
    report = checked(model, tmp_path)
    assert [subject.id for subject in report.subjects] == [question.subject]
    assert norms_of(report, element) == {norm}
    assert {finding.status for finding in report.findings} == {status}
    assert all(finding.missing_inputs for finding in report.with_status("incomplete"))


def test_an_assembly_is_measured_by_its_courses_and_not_by_its_fittings(tmp_path):
    model = Builder()
    whole = model.element("IfcElementAssembly", "Tank")
    for level in range(0, 12, 2):
        model.element("IfcPlate", "Course", [cylinder(model, 20, 2)], (0, 0, level), whole=whole)
    model.element("IfcStair", "Stair", [model.prism(rectangle(2, 2, 12, 0), 13)], whole=whole)
    part = model.element("IfcTank", "Sump", [cylinder(model, 0.6, 3, (9, 0, 1), x=(0, 1, 0), z=(1, 0, 0))], whole=whole)
    describe(model, whole, changed(RIBBED, Tank, diameter=None))
    report = checked(model, tmp_path)
    assert finding_of(report, whole, "din4119/shell-stress").status == "pass"
    diameter = next(value for value in report.subjects[0].inputs if value.name == "DIN4119_Tank.Diameter")
    assert (diameter.value, diameter.source) == (approx(20, rel=1e-3), "geometry")
    assert report.skipped[0].elements == [part.GlobalId]


def test_the_common_set_gives_shape_and_size(tmp_path):
    model = Builder()
    element = model.element("IfcTank", "Tank")
    model.assign(element, model.material("Steel"))
    model.pset(element, "Tank_Scope", {"Art": "Flachbodentank"})
    model.pset(
        element,
        "Pset_TankTypeCommon",
        {"PatternType": "VERTICALCYLINDER", "NominalLengthOrDiameter": Measure(20, LENGTH)},
    )
    finding = finding_of(checked(model, tmp_path), element, "din4119/bottom-sag")
    assert finding.values["f_allowed"].value == approx(0.2 * 3.75**0.5)


def test_nothing_passes_while_data_and_model_disagree_but_a_failure_stands(tmp_path):
    model = Builder()
    ell = [(0, 0), (3, 0), (3, 1), (1.5, 1), (1.5, 2), (0, 2)]
    describe(model, data_alone := model.element("IfcTank", "k"), RIBBED)
    tanks = {
        "Diameter gives 20 m, but the model measures 24 m": tank(model, "a", RIBBED, body=cylinder(model, 24, 12)),
        "CourseHeights gives 12 m": tank(model, "b", RIBBED, body=cylinder(model, 20, 15)),
        "is for an upright cylinder": tank(model, "c", RIBBED, body=model.prism(rectangle(20, 20), 12)),
        "material": tank(model, "d", RIBBED, material=model.material("Beton")),
        "ClearHeight gives 2 m": tank(model, "e", STIFFENED_BOX, body=model.prism(rectangle(3, 2), 3)),
        "FillHeight gives 4 m": tank(model, "f", SLOPED, body=cylinder(model, 2.04, 3)),
        "NominalLengthOrDiameter gives 18 m": tank(model, "g", RIBBED),
        "no usable body": model.element("IfcTank", "h", [cylinder(model, 20, 0.0)]),
        "is for a rectangular": tank(model, "j", STIFFENED_BOX, body=model.prism(ell, 2)),
    }
    describe(model, tanks["no usable body"], RIBBED)
    model.pset(tanks["NominalLengthOrDiameter gives 18 m"], "Pset_TankTypeCommon", {"NominalLengthOrDiameter": "18 m"})
    symbol = tank(model, "i", changed(RIBBED, Tank, schematic_body=True), body=model.prism(rectangle(1, 1), 1))
    report = checked(model, tmp_path)
    for reason, element in tanks.items():
        (subject,) = subjects_of(report, element)
        findings = [finding for finding in report.findings if finding.subject == subject.id]
        assert {finding.status for finding in findings} == {"fail", "incomplete"}
        assert all(reason in " ".join([finding.message, *finding.notes]) for finding in findings), reason
    assert [finding_of(report, x, "din4119/shell-stress").status for x in (symbol, data_alone)] == ["pass", "pass"]


def test_proxies_with_german_text_values_share_a_subject(tmp_path):
    model = Builder()
    proxies = [model.element("IfcBuildingElementProxy", "Tank", [cylinder(model, 20, 4)], (x, 0, 0)) for x in (0, 30)]
    texts = {
        "Schusshöhen": "2; 2 m",
        "Schussdicken": "5; 6 mm",
        "Streckgrenze": "2400 kp/cm²",
        "Dichte": "0,85 kg/l",
        "Dachart": "Schwimmdach",
        "Durchhang": "-9 m",
    }
    model.pset(proxies, "DIN4119_Tank", texts)
    report = checked(model, tmp_path)
    assert len(report.subjects) == 1
    # 3.5 m · 1000 kp/m³ · 10 m / 6 mm over 0.8 · 1600 kp/cm²
    assert finding_of(report, proxies[0], "din4119/shell-stress").utilisation == approx(583.33 / 1280, rel=1e-3)


def test_a_negative_size_is_named(tmp_path):
    model = Builder()
    element = tank(model, "Tank", changed(RIBBED, Tank, course_thicknesses=[0.01] * 5 + [-0.01]))
    finding = finding_of(checked(model, tmp_path), element, "din4119/shell-stress")
    assert (finding.status, finding.utilisation) == ("incomplete", None)
    assert "CourseThicknesses" in finding.missing[0] and "-10 mm" in finding.missing[0]


def test_a_profile_picks_a_proxy(tmp_path):
    model = Builder()
    element = model.element("IfcBuildingElementProxy", "Säuretank", [cylinder(model, 2, 5)])
    (tmp_path / "tanks.toml").write_text('[kinds.dvs2205_tank]\nselect = { name = "*tank" }\n', encoding="utf-8")
    assert norms_of(checked(model, tmp_path, 'profiles = ["tanks.toml"]\n'), element) == {"dvs2205-2"}


def revolved(model, profile, sides=32):
    """A mesh from pairs of radius and height."""
    points = [(r * cos(tau * i / sides), r * sin(tau * i / sides), z) for r, z in profile for i in range(sides)]
    edges = [
        (k * sides + i + 1, k * sides + (i + 1) % sides + 1) for k in range(len(profile) - 1) for i in range(sides)
    ]
    return model.new(
        "IfcTriangulatedFaceSet",
        Coordinates=model.new("IfcCartesianPointList3D", [[x / model.unit for x in point] for point in points]),
        CoordIndex=[face for a, b in edges for face in ((a, b, b + sides), (a, b + sides, a + sides))],
    )


def test_the_modelled_roof_and_bottom_are_held_against_the_data(tmp_path):
    model = Builder()
    steel = model.material("Stahl")
    sagging = revolved(model, [(0.01, -0.3), (10, 0), (10, 12), (6, 13.1), (0.01, 13.716)])
    sound = tank(model, "sound", RIBBED, (0, 0, 5), sagging)
    flatter = tank(model, "flatter", RIBBED, body=revolved(model, [(0.01, 0), (10, 0), (10, 12), (0.01, 12.6)]))
    funnel = [(0.01, 0), (10, 4), (10, 16), (0.01, 17.716)]
    hopper = tank(model, "hopper", RIBBED, body=revolved(model, funnel))
    plain = tank(model, "plain", {}, body=revolved(model, funnel), material=steel)
    report = checked(model, tmp_path)
    assert finding_of(report, sound, "din4119/roof-framing").status == "pass"
    assert (
        "Rise gives 1.716 m, but the model measures 0.6 m" in finding_of(report, flatter, "din4119/roof-ring").message
    )
    assert finding_of(report, hopper, "din4119/bottom").status == "incomplete"
    assert finding_of(report, plain, "tanks/scope").status == "out_of_scope"
