"""Expected sizes are those that the bodies are built with here."""

from math import cos, sin, sqrt, tau

import pytest
from pytest import approx

from ifccheck.norms.din4119.inputs import Nozzles, Tank
from samples.builder import Builder, rectangle
from samples.tank_farm import RIBBED, SLENDER, STIFFENED_BOX, changed, cylinder, describe
from tests.extract.tanks.test_tanks import revolved
from tests.support import checked, finding_of, subjects_of


def pipe(model, diameter, wall, height, at=(0, 0, 0), **axes):
    solid = cylinder(model, diameter, height, at, **axes)
    circle = solid.SweptArea
    solid.SweptArea = model.new(
        "IfcCircleHollowProfileDef", "AREA", None, circle.Position, circle.Radius, wall / model.unit
    )
    return solid


def dome(model):
    """The body of `SLENDER`, on a sphere of 9 m."""
    cap = [(r, 10 + sqrt(81 - r**2) - sqrt(72)) for r in (3, 2.4, 1.8, 1.2, 0.6, 0.01)]
    return revolved(model, [(0.01, 0), (3, 0), *cap])


def manhole(model, radius, level):
    return pipe(model, 0.5, 0.008, 0.3, (0, radius - 0.05, level), x=(1, 0, 0), z=(0, 1, 0))


def element(model, name, solids, data, ifc_class="IfcTank"):
    made = model.element(ifc_class, name, solids, (40, 7, 1))
    model.assign(made, model.material("Stahl"))
    describe(model, made, data)
    return made


def measured(report, tank):
    (subject,) = subjects_of(report, tank)
    return {value.name.split(".")[1]: value.value for value in subject.inputs if value.source == "geometry"}


def test_a_roof_is_a_witness_and_a_railing_is_no_shell(tmp_path):
    model = Builder()
    posts = [cylinder(model, 0.05, 1.1, (2.97 * cos(tau * i / 16), 2.97 * sin(tau * i / 16), 10)) for i in range(16)]
    rails = [pipe(model, 6.0, 0.04, 0.05, (0, 0, level)) for level in (10.5, 11.05)]
    railed = element(model, "railed", [dome(model), *posts, *rails], SLENDER)
    flat = element(model, "flat", [cylinder(model, 6, 10), pipe(model, 6.0, 0.04, 0.3, (0, 0, 10.8))], SLENDER)
    parapet = element(model, "parapet", [dome(model), pipe(model, 6.0, 0.004, 1.1, (0, 0, 10))], SLENDER)
    cone = element(model, "cone", [revolved(model, [(0.01, 0), (3, 0), (3, 10), (0.01, 10.515)])], SLENDER)
    report = checked(model, tmp_path)
    findings = [finding_of(report, tank, "din4119/roof-snap-through") for tank in (railed, flat, parapet, cone)]
    assert [finding.status for finding in findings] == ["pass"] * 3 + ["incomplete"]
    assert "CONE" in findings[-1].message


def test_modelled_nozzles_are_measured_or_held_against_the_list(tmp_path):
    model = Builder()
    padded = changed(RIBBED, Nozzles, levels=[0.5, 1.0], diameters=[0.22, 0.5], pad_widths=[0.11, 0.3])
    step = model.prism(rectangle(0.8, 0.25, 2.99, 0), 0.25, (0, 0, 2))
    bare = element(model, "bare", [dome(model), manhole(model, 3, 1.0), step], SLENDER)
    listed = element(model, "listed", [cylinder(model, 20, 12), manhole(model, 10, 1.0)], padded)
    unlisted = element(model, "unlisted", [cylinder(model, 20, 12)], padded)
    model.element("IfcPipeFitting", "Mannloch", [manhole(model, 10, 3.0)], (40, 7, 1), whole=unlisted)
    report = checked(model, tmp_path)
    sizes = measured(report, bare)
    assert [*sizes["Levels"], *sizes["Diameters"], *sizes["WallThicknesses"]] == approx([1.0, 0.5, 0.008], rel=0.01)
    findings = [finding_of(report, tank, "din4119/nozzles") for tank in (bare, listed, unlisted)]
    assert [finding.status for finding in findings] == ["incomplete", "pass", "incomplete"]
    assert "500 mm at 3 m" in findings[-1].message


def test_courses_come_from_a_hollow_body_or_from_parts(tmp_path):
    model = Builder()

    def shell():
        steps = ((0.009, 3, 0), (0.007, 3, 3), (0.004, 4, 6))
        return [pipe(model, 6 + 2 * t, t, height, (0, 0, level)) for t, height, level in steps]

    hollow = element(model, "hollow", [*shell(), cylinder(model, 6.1, 0.007, (0, 0, -0.007))], {})
    parts = element(model, "Lagertank", [], {}, "IfcElementAssembly")
    for course in shell():
        model.element("IfcPlate", "Schuss", [course], whole=parts)
    stated = element(model, "stated", shell(), changed(SLENDER, Tank, course_thicknesses=[0.006] * 5))
    insulated = element(model, "insulated", [cylinder(model, 6, 10), pipe(model, 6.06, 0.03, 10)], {})
    report = checked(model, tmp_path)
    for tank in (hollow, parts):
        sizes = measured(report, tank)
        assert sizes["CourseHeights"] == approx((4, 3, 3)) and sizes["CourseThicknesses"] == approx(
            (0.004, 0.007, 0.009)
        )
        finding = finding_of(report, tank, "din4119/shell-thickness")
        assert (finding.status, finding.assumed) == ("fail", True)
    assert measured(report, hollow)["BottomThickness"] == approx(0.007)
    assert finding_of(report, stated, "din4119/shell-thickness").status == "incomplete"
    assert finding_of(report, insulated, "tanks/scope").status == "incomplete"


@pytest.mark.parametrize("turn", [0, 25])
def test_a_box_of_plates_gives_their_thicknesses(turn, tmp_path):
    model = Builder(turn=turn)

    def plates():
        sides = (3, 0.002, 0, 0), (3, 0.004, 0, 1.996), (0.004, 2, 0, 0), (0.004, 2, 2.996, 0)
        lids = [model.prism(rectangle(3, 2), t, (0, 0, level)) for t, level in ((0.005, -0.005), (0.003, 2))]
        return [*(model.prism(rectangle(*side), 2) for side in sides), *lids]

    plain, stated = element(model, "plain", plates(), {}), element(model, "stated", plates(), STIFFENED_BOX)
    report = checked(model, tmp_path)
    sizes = measured(report, plain)
    assert [sizes[f"{plate}Thickness"] for plate in ("Wall", "Bottom", "Roof")] == approx([0.002, 0.005, 0.003])
    assert "but also 2 mm" in finding_of(report, stated, "din6625-2/walls").message


def test_a_plant_room_by_names_sizes_and_sets(tmp_path):
    model = Builder()
    proxy = "IfcBuildingElementProxy"
    expected = {
        ("Dieseltank 20 m³", proxy, 2.5): "incomplete",
        ("Öltank Heizraum", proxy, 2.5): "incomplete",
        ("Flat bottom tank_02", proxy, 2.5): "incomplete",
        ("Löschwasser-Speicher", proxy, 2.5): "incomplete",
        ("B-17", "IfcFlowStorageDevice", 2.5): "incomplete",
        ("Warmwasserspeicher", proxy, 1.8): "out_of_scope",
        ("Expansion vessel", proxy, 1.8): "out_of_scope",
        ("Behälter 6 bar", "IfcTank", 2.5): "out_of_scope",
        ("narrow", "IfcTank", 0.6): "out_of_scope",
        ("with a set", "IfcTank", 2.5): "out_of_scope",
        ("approved", "IfcTank", 2.5): "out_of_scope",
        ("Tankdeckel", proxy, 2.5): "skipped",
        ("Fundament Öltank", proxy, 2.5): "skipped",
        ("Tank pump", proxy, 2.5): "skipped",
        ("Abfallbehälter", proxy, 2.5): "skipped",
        ("Batterie", "IfcElectricFlowStorageDevice", 2.5): None,
    }
    made = {name: element(model, name, [cylinder(model, d, 3)], {}, ifc_class) for name, ifc_class, d in expected}
    model.pset(made["with a set"], "Pset_TankTypePressureVessel", {"ReliefValveSetting": "6 bar"})
    model.pset(made["approved"], "Tank_Scope", {"Kind": "APPROVED_PRODUCT"})
    report = checked(model, tmp_path)
    found = [(report.subject_of(finding).name, finding.status) for finding in report.findings]
    skipped = {guid for entry in report.skipped for guid in entry.elements}
    found += [(name, "skipped") for name, tank in made.items() if tank.GlobalId in skipped]
    assert sorted(found) == sorted((name, status) for (name, _, _), status in expected.items() if status)
