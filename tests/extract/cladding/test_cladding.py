"""From IFC to findings. Expected values are statics worked here: a fixing takes 1.5 · 1 kN/m² on its share."""

import json
import math

import pytest
from pytest import approx

import ifccheck
from samples import facade
from samples.builder import rectangle
from samples.facade import ANGLE, BEARING, CAVITY, DOWN, GRANITE, RETAINING, Facade, mm
from tests.conftest import ROOT
from tests.support import checked, finding_of, subjects_of

POINTS = [(0, 0.12), (1.2, 0.12), (0, 0.48), (1.2, 0.48)]
LAYOUT = GRANITE | {"FixingLayout": "SIDES", "FixingInset": mm(120)}


def single(model=None, outline=None, values=GRANITE, points=POINTS, extra=None):
    model = model or Facade()
    panel = model.panel("Platte", outline or rectangle(1.2, 0.6), 0.03, (0, 0, 0), values)
    kinds = [("Trag", BEARING)] * 2 + [("Halte", RETAINING)] * 2
    anchors = [
        model.anchor(name, (x, 0, z), given | (extra or {}))
        for (x, z), (name, given) in zip(points, kinds, strict=False)
    ]
    return model, panel, anchors


def number(report, element, check, name):
    return finding_of(report, element, f"din18516/{check}").values[name].value


def status(report, element, check):
    return finding_of(report, element, f"din18516/{check}").status


def inputs(report, element):
    (subject,) = subjects_of(report, element)
    return {value.name.partition(".")[2]: value.value for value in subject.inputs if not value.owner}


@pytest.mark.parametrize(
    "options",
    [{}, {"unit": "ft", "turn": 217.0, "shift": (4e5, 5.6e6, 90)}, {"schema": "IFC2X3", "unit": "mm", "turn": 90.0}],
)
def test_units_schema_and_orientation_change_nothing(tmp_path, options):
    model, panel, anchors = single(Facade(**options))
    model.backing(3, 3, (-0.09, CAVITY, -1))
    report = checked(model, tmp_path)
    assert number(report, panel, "bending", "m_Ed") == approx(1500 * 1.2**2 / 8, rel=0.025)
    assert number(report, anchors[3], "fixing", "N_Ed") == approx(270, rel=1e-3)
    seen = inputs(report, anchors[2])
    assert [seen[name] for name in ("Substrate", "SubstrateThickness", "EdgeDistance", "Cantilever")] == [
        "C25/30",
        0.25,
        0.09,
        0.1,
    ]
    assert number(report, anchors[2], "anchorage", "F_Rd") == approx(math.pi * 800 * 0.75 / 1.8)


def test_a_mesh_with_anchors_placed_at_the_world_origin(tmp_path):
    model = Facade()
    corners = [(x, y, z) for x in (0.0, 1.2) for y in (-0.015, 0.015) for z in (0.0, 0.6)]
    quads = [(1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5), (2, 6, 8, 4)]
    triangles = [triangle for a, b, c, d in quads for triangle in ((a, b, c), (a, c, d))]
    mesh = model.new("IfcTriangulatedFaceSet", model.new("IfcCartesianPointList3D", corners), CoordIndex=triangles)
    panel = model.element("IfcPlate", "Platte", [mesh], form="Tessellation")
    model.pset(panel, "DIN18516_Platte", {"Steinart": "Naturstein", "Winddruck": "0,7 kN/m²", "Windsog": "1,0 kN/m²"})
    bars = [model.prism(rectangle(0.01, 0.2, x - 0.005), 0.01, (0, 0, z - 0.005)) for x, z in POINTS]
    anchors = [model.element("IfcMechanicalFastener", "Bolzen", [bar]) for bar in bars]
    report = checked(model, tmp_path)
    assert number(report, anchors[0], "fixing", "N_Ed") == approx(270, rel=1e-3)
    assert "FlexuralStrength" in finding_of(report, panel, "din18516/bending").message


def test_an_anchor_in_a_joint_carries_both_panels_and_equal_situations_are_one_subject(tmp_path):
    model = Facade()
    model.backing(8, 3, (-1, CAVITY, -1))
    panels = model.course("Platte", [1.2] * 4, 0.6, 0.03, (0, 0, 0), GRANITE)
    report = checked(model, tmp_path)
    assert len(subjects_of(report, panels[0])[0].elements) == 4
    retaining = [
        f for f in report.findings if f.check == "din18516/anchorage" and report.subject_of(f).name == "Halteanker"
    ]
    loads = {len(report.subject_of(f).elements): f.values["F_Ed"].value for f in retaining}
    assert loads == approx({2: 270, 3: 540}, rel=1e-3)


def test_an_anchor_in_a_level_joint_bears_only_the_panel_above(tmp_path):
    model = Facade()
    model.backing(4, 4, (-1, CAVITY, -1))
    for z in (0, 0.61):
        model.panel("Platte", rectangle(1.2, 0.6), 0.03, (0, 0, z), GRANITE)
    anchors = [model.anchor("Anker", (x, 0, z), BEARING) for z in (-0.005, 0.605, 1.215) for x in (0.25, 0.95)]
    report = checked(model, tmp_path)
    assert number(report, anchors[2], "bearing-pressure", "F_V") == approx(1.35 * 0.72 * 0.03 * 2700 * 9.81 / 2)


def test_a_relationship_wins_over_position_and_a_stray_one_is_named(tmp_path):
    model, panel, anchors = single(points=[(x + (0.04 if x else -0.04), z) for x, z in POINTS])
    assert status(checked(model, tmp_path), panel, "bending") == "incomplete"
    for anchor in anchors:
        model.root("IfcRelConnectsElements", RelatingElement=panel, RelatedElement=anchor)
    assert status(checked(model, tmp_path), panel, "bending") == "pass"
    model.root("IfcRelConnectsElements", RelatingElement=panel, RelatedElement=model.anchor("Fern", (9, 0, 0), BEARING))
    assert "Fern" in finding_of(checked(model, tmp_path), panel, "din18516/bending").message


def test_the_project_file_can_give_everything(tmp_path):
    model, panel, _ = single(values={}, points=[])
    project = """[[elements]]
select = { name = "Platte" }
[elements.DIN18516_Panel]
StoneKind = "CAST"
FlexuralStrength = "5 N/mm2"
BreakoutLoad = "1.5 kN"
WindPressure = "0.7 kN/m2"
WindSuction = "1 kN/m2"
FixingX = "0; 1200; 600 mm"
FixingY = "100; 100; 600 mm"
[elements.DIN18516_Anchor]
Fixing = "Dorn"
GapWidth = "4 mm"
"""
    report = checked(model, tmp_path, project)
    # Moments about the lower pair: 1080 N · 0.2 m / 0.5 m on the top pin, and the rest in halves.
    loads = sorted(f.values["N_Ed"].value for f in report.findings if f.check == "din18516/fixing")
    assert loads == approx([324, 432], rel=1e-3)
    assert status(report, panel, "support") == "pass"


@pytest.mark.parametrize(
    ("values", "named"),
    [
        (GRANITE, "FixingLayout"),
        (GRANITE | {"FixingX": "0; 1200; 0 mm", "FixingY": "100; 100 mm"}, "FixingY"),
        (GRANITE | {"FixingX": "0; 1500; 0 mm", "FixingY": "100; 100; 500 mm"}, "FixingX"),
        (LAYOUT | {"FixingInset": mm(300)}, "FixingInset"),
        (LAYOUT | {"FixingRoles": "oben"}, "FixingRoles"),
        (LAYOUT | {"FlexuralStrength": "hoch"}, "FlexuralStrength"),
        (LAYOUT | {"WindSuction": "-1 kN/m2"}, "WindSuction"),
    ],
)
def test_wrong_or_missing_values_are_named(tmp_path, values, named):
    model, panel, _ = single(values=values, points=[])
    found = finding_of(checked(model, tmp_path), panel, "din18516/bending")
    assert found.status == "incomplete"
    assert named in found.message


def test_a_notch_or_an_opening_is_solved_and_not_taken_for_the_box(tmp_path):
    notched = [(0, 0), (1.2, 0), (1.2, 0.6), (0.8, 0.6), (0.8, 0.2), (0.4, 0.2), (0.4, 0.6), (0, 0.6)]
    model, panel, _ = single(outline=notched)
    cut, other, _ = single()
    cut.opening(other, cut.prism(rectangle(0.4, 1, 0.4, -0.5), 1), (0, 0, 0.2))
    moments = [number(checked(m, tmp_path), p, "bending", "m_Ed") for m, p in ((model, panel), (cut, other))]
    # As a beam: 420·0.6 − 360·0.4 − 60·0.1 = 102 N·m on the 0.2 m that are left.
    assert moments[0] > 102 / 0.2
    assert moments[1] == approx(moments[0], rel=0.01)


@pytest.mark.parametrize(
    "section",
    [[(0, 0), (1.2, 0), (1.2, 0.2), (1.17, 0.2), (1.17, 0.03), (0, 0.03)], [(0, 0), (1.2, 0), (1.2, 0.06), (0, 0.03)]],
)
def test_a_corner_piece_or_a_wedge_is_out_of_scope(tmp_path, section):
    model = Facade()
    panel = model.element("IfcCovering", "Platte", [model.prism(section, 0.6)])
    model.pset(panel, "DIN18516_Panel", LAYOUT)
    report = checked(model, tmp_path)
    assert {status(report, panel, check) for check in ("bending", "thickness")} == {"out_of_scope"}


def test_a_panel_without_a_body_or_a_size_and_its_anchor_never_pass(tmp_path):
    model = Facade()
    panel = model.element("IfcCovering", "Platte")
    model.pset(panel, "DIN18516_Panel", LAYOUT)
    model.root("IfcRelConnectsElements", RelatingElement=panel, RelatedElement=model.anchor("A", (0, 0, 0), BEARING))
    lonely = model.anchor("B", (5, 0, 0), BEARING)
    report = checked(model, tmp_path)
    assert {(finding.status, finding.message_key) for finding in report.findings} == {
        ("incomplete", "din18516.no_body")
    }
    assert "DIN18516_Panel.Tilt" in {
        entry.name for entry in finding_of(report, panel, "din18516/bending").missing_inputs
    }
    assert lonely.GlobalId in report.skipped[0].elements


@pytest.mark.parametrize(("outward", "facing"), [(DOWN, "DOWN"), ((0, -0.6, 0.8), "UP")])
def test_the_anchors_show_which_way_a_tilted_panel_faces(tmp_path, outward, facing):
    model = Facade()
    panel = model.panel("Platte", rectangle(1.2, 0.6), 0.04, (0, 0, 0), GRANITE, outward=outward)
    for x, y in POINTS:
        model.anchor("Anker", (x, y * outward[2], -y * outward[1]), BEARING, outward=outward)
    report = checked(model, tmp_path)
    assert inputs(report, panel)["Facing"] == facing
    assert number(report, panel, "thickness", "alpha") == approx(math.acos(abs(outward[2])), abs=1e-3)


def test_the_model_overrules_kinder_properties(tmp_path):
    model, _, anchors = single(extra={"EdgeDistance": mm(200), "SubstrateThickness": mm(250), "Substrate": "C25/30"})
    wall = model.backing(3, 3, (-1, CAVITY, -1), thickness=0.14)
    model.opening(wall, model.prism(rectangle(0.5, 1), 1), (1.26, 0, 0))
    report = checked(model, tmp_path)
    assert [inputs(report, anchors[3])[name] for name in ("EdgeDistance", "SubstrateThickness")] == [0.06, 0.14]
    assert status(report, anchors[3], "anchorage") == "fail"
    model, _, anchors = single(extra={"Substrate": "C25/30"})
    model.backing(3, 3, (-1, CAVITY, -1), "Kalksandstein")
    assert "Kalksandstein" in finding_of(checked(model, tmp_path), anchors[3], "din18516/anchorage").missing[0]


def test_the_concrete_class_may_stand_on_the_wall_and_is_otherwise_asked_for(tmp_path):
    model, _, anchors = single()
    wall = model.backing(3, 3, (-1, CAVITY, -1), "Ortbeton")
    assert "Substrate" in finding_of(checked(model, tmp_path), anchors[3], "din18516/anchorage").message
    model.pset(wall, "Pset_ConcreteElementGeneral", {"StrengthClass": "C 30/37"})
    assert inputs(checked(model, tmp_path), anchors[3])["Substrate"] == "C30/37"


def test_a_mitre_leaves_a_flat_panel(tmp_path):
    model = Facade()
    panel = model.element("IfcCovering", "Platte", [model.prism([(0, 0), (1.2, 0), (1.17, 0.03), (0, 0.03)], 0.6)])
    model.pset(panel, "DIN18516_Panel", LAYOUT)
    assert number(checked(model, tmp_path), panel, "bending", "m_Ed") == approx(270, rel=0.025)


def test_anchors_side_by_side_share_a_hole(tmp_path):
    model, _, anchors = single()
    model.backing(5, 3, (-1, CAVITY, -1))
    model.panel("Platte", rectangle(1.2, 0.6), 0.03, (1.21, 0, 0), GRANITE)
    for x, z in POINTS:
        model.anchor("Halte", (x + 1.21, 0, z), RETAINING)
    report = checked(model, tmp_path)
    assert inputs(report, anchors[3])["AnchorsInHole"] == 2
    assert status(report, anchors[3], "anchorage") == "fail"


def test_a_reveal_hangs_from_its_parent(tmp_path):
    model, parent, anchors = single(points=[(0.2, 0), (1.0, 0), (0.2, 0.6), (1.0, 0.6)])
    model.backing(2.1, 3, (-1, CAVITY, -1))
    reveal = model.panel("Leibung", rectangle(0.2, 0.6), 0.03, (1.185, 0.015, 0), GRANITE, (0, 1, 0), (1, 0, 0))
    angles = [model.anchor("Winkel", (1.17, 0.015, z), ANGLE) for z in (0.15, 0.45)]
    report = checked(model, tmp_path)
    # Each angle takes half of 1500 · 0.12 N at 100 mm from its heel, on a leg of 45 mm.
    assert number(report, angles[0], "fixing", "N_Ed") >= 0.999 * 90 * 100 / 45
    assert [status(report, reveal, check) for check in ("bending", "support")] == ["pass", "pass"]
    assert [f.check for f in report.findings if angles[0].GlobalId in report.subject_of(f).elements] == [
        "din18516/further-proofs",
        "din18516/anchor-steel",
        "din18516/fixing",
        "din18516/fixing-details",
    ]
    # The reveal's weight at x = 1.185 m and the parent's at 0.6 m, on anchors at 0.2 and 1.0 m. The reveal's wind of
    # 180 N, 0.3 m above them, adds 90 N sideways and a couple.
    weight = 1.35 * 0.03 * 2700 * 9.81 * (0.72 / 2 + 0.12 * 0.985 / 0.8)
    assert number(report, anchors[1], "bearing-pressure", "F_V") == approx(
        math.hypot(weight + 180 * 0.3 / 0.8, 90), rel=1e-3
    )
    assert status(report, parent, "bending") == "pass"


def test_the_parts_of_a_curtain_wall_take_its_set_but_the_glass_does_not(tmp_path):
    model = Facade()
    whole = model.element("IfcCurtainWall", "Fassade")
    model.pset(whole, "DIN18516_Panel", LAYOUT)
    model.pset(whole, "DIN18516_Anchor", RETAINING)
    stone, glass = (
        model.element("IfcPlate", "Feld", [model.prism(rectangle(1.2, 0.03), 0.6)], (x, 0, 0), whole=whole)
        for x in (0, 2)
    )
    model.assign(glass, model.material("Glas"))
    report = checked(model, tmp_path)
    assert status(report, stone, "bending") == "pass"
    assert not subjects_of(report, glass)
    assert {f.status for f in report.findings if f.check == "din18516/fixing"} == {"pass"}


@pytest.mark.parametrize(("second", "whole_reading"), [("Granit", "outside"), ("Glas", "glazed")])
def test_stone_in_a_curtain_wall_is_not_read_as_glazing(tmp_path, second, whole_reading):
    model = Facade()
    whole, plates = model.element("IfcCurtainWall", "Fassade"), []
    model.pset(whole, "DIN18516_Panel", LAYOUT)
    for x, material in ((0, "Granit"), (2, second)):
        plates.append(
            model.element("IfcPlate", "Feld", [model.prism(rectangle(1.2, 0.03), 0.6)], (x, 0, 0), whole=whole)
        )
        model.assign(plates[-1], model.material(material))
    readings = checked(model, tmp_path, only="din18516/thickness").envelope.elements
    assert (readings[plates[0].GlobalId].reading, readings[whole.GlobalId].reading) == ("outside", whole_reading)


def test_only_plain_ventilated_stone_is_picked_without_our_set(tmp_path):
    model = Facade()
    model.backing(20, 3, (-1, CAVITY, -1))
    materials = ["Granit", "Glas", "Gipskarton", "Kalksandstein", "Steinwolle"]
    stone, *_ = (
        model.panel(m, rectangle(1.2, 0.6), 0.03, (2 * n, 0, 0), {}, material=m) for n, m in enumerate(materials)
    )
    mortared = model.panel("Sockel", rectangle(1.2, 0.6), 0.02, (12, CAVITY - 0.02, 0), {})
    report = checked(model, tmp_path, only="din18516")
    assert {element for subject in report.subjects for element in subject.elements} == {stone.GlobalId}
    assert {f.status for f in report.findings if f.check != "din18516/thickness"} == {"incomplete"}
    bending = finding_of(report, stone, "din18516/bending")
    assert all(name in bending.message for name in ("Site.WindZone", "FlexuralStrength", "FixingLayout"))
    assert "WindPressure" in "".join(bending.missing)
    assert any(mortared.GlobalId in entry.elements for entry in report.skipped)


def test_the_sample_is_current_and_shows_the_faults_built_into_it(tmp_path, run):
    sample = ROOT / "samples" / "facade.ifc"
    assert (
        facade.build().save(tmp_path / "facade.ifc").read_bytes().split(b"DATA;")[1]
        == sample.read_bytes().split(b"DATA;")[1]
    )
    assert (
        run("check", sample, "-o", tmp_path, "--only", "din18516", "--lang", "de", "--format", "json,html").exit_code
        == 1
    )
    results = json.loads((tmp_path / "facade.json").read_text(encoding="utf-8"))
    names = {subject["id"]: subject["name"] for subject in results["subjects"]}
    others = {(names[f["subject"]], f["check"], f["status"]) for f in results["findings"] if f["status"] != "pass"}
    assert others == {(name, check, "fail") for name, check in facade.FAULTS.items()}


def test_masonry_brackets_of_a_real_export_are_no_stone_anchors(shared):
    report = ifccheck.check(shared / "exports" / "x-revit15-jordahl-brackets.ifc", only="din18516")
    assert (report.subjects, report.skipped) == ([], [])
