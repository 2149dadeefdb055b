"""Panels without a body, and properties that the model contradicts. A fixing takes 1.5 · 1 kN/m² on its share."""

import pytest
from pytest import approx

from samples.builder import rectangle
from samples.facade import ANGLE, BEARING, CAVITY, DOWN, GRANITE, PROOFS, Facade, mm
from tests.extract.cladding.test_cladding import LAYOUT, inputs, number, single, status
from tests.support import checked, finding_of

SIZE = {"Breite": "1,20 m", "Höhe": "60 cm", "Dicke": "30 mm", "Neigung": "90°", "MassDensity": "2700 kg/m3"}
IN_WALL = {name: value for name, value in BEARING.items() if name != "Role"} | {
    "AnchorType": 2,
    "Substrate": "C25/30",
    "SubstrateThickness": mm(250),
    "EdgeDistance": mm(200),
    "Spacing": mm(500),
    "Cantilever": mm(100),
}


def stated_panel(model, body=(), at=(0, 0, 0), size=SIZE, **anchor):
    panel = model.element("IfcCovering", "Platte", body, at)
    model.pset(panel, "DIN18516_Panel", LAYOUT | size)
    model.pset(panel, "DIN18516_Anchor", IN_WALL | anchor)
    model.pset(panel, "DIN18516_Proofs", PROOFS)
    return panel


def least_anchor_load(report):
    return min(f.values["F_Ed"].value for f in report.findings if f.check == "din18516/anchorage")


@pytest.mark.parametrize(("shared", "load"), [({}, 540), ({"SharedInJoint": False}, 270)])
def test_properties_stand_in_for_an_absent_body(tmp_path, shared, load):
    model = Facade()
    panel, _ = (stated_panel(model, **shared) for _ in range(2))
    anchor = model.anchor("A", (0, 0, 0), BEARING)
    model.root("IfcRelConnectsElements", RelatingElement=panel, RelatedElement=anchor)
    report = checked(model, tmp_path)
    assert {finding.status for finding in report.findings} == {"pass"}
    assert number(report, panel, "bending", "m_Ed") == approx(1500 * 1.2**2 / 8, rel=0.025)
    assert least_anchor_load(report) == approx(load, rel=1e-3)
    assert [entry.elements for entry in report.skipped] == [[anchor.GlobalId]]


def test_a_stated_panel_can_fail_and_its_own_fixings_limit_the_spacing(tmp_path):
    model = Facade()
    panel = stated_panel(model, size=SIZE | {"Dicke": "20 mm", "Höhe": "320 mm"})
    report = checked(model, tmp_path)
    assert status(report, panel, "thickness") == "fail"
    assert {f.status for f in report.findings if f.check == "din18516/anchorage"} == {"fail"}


@pytest.mark.parametrize("depth", [0.0, 1e-5])
def test_properties_never_stand_in_for_a_degenerate_body(tmp_path, depth):
    model = Facade()
    stated_panel(model, [model.prism(rectangle(1.2, 0.6), depth)])
    assert {finding.status for finding in checked(model, tmp_path).findings} == {"incomplete"}


def test_the_angles_show_that_a_lintel_faces_down(tmp_path):
    model, _, _ = single(points=[(0.2, 0), (1.0, 0), (0.2, 0.6), (1.0, 0.6)])
    lintel = model.panel("Sturz", rectangle(1.2, 0.2), 0.04, (0, 0.22, 0.02), GRANITE, outward=DOWN)
    for x in (0.3, 0.9):
        model.anchor("Winkel", (x, 0.015, 0.04), ANGLE)
    report = checked(model, tmp_path)
    assert number(report, lintel, "bending", "q_Ed") == approx(1.35 * 2.5 * 0.04 * 2700 * 9.81 + 1500)


def test_an_anchor_may_be_a_point_but_not_a_degenerate_body(tmp_path):
    model, _, anchors = single()
    anchors[3].Representation = None
    assert status(checked(model, tmp_path), anchors[3], "fixing") == "pass"
    flat = model.element("IfcMember", "Flach", [model.prism(rectangle(0.01, 0.01), 1e-5)])
    anchors[3].Representation, flat.Representation = flat.Representation, None
    assert finding_of(checked(model, tmp_path), anchors[3], "din18516/fixing").message_key == "din18516.broken_anchor"


def test_a_panel_with_its_insulation_is_not_taken_for_thick_stone(tmp_path):
    model = Facade()
    layered = stated_panel(model, [model.prism(rectangle(1.2, 0.13), 0.6)], size={})
    model.assign(layered, model.layer_set("Aufbau", [("Granit", 0.03), ("Mineralwolle", 0.1)]))
    skins = [model.prism(rectangle(1.2, 0.02, y=y), 0.6) for y in (0, 0.1)]
    hollow = stated_panel(model, skins, (3, 0, 0), size={})
    report = checked(model, tmp_path)
    assert [status(report, panel, "bending") for panel in (layered, hollow)] == ["out_of_scope"] * 2


def test_the_model_overrules_a_short_cantilever_a_narrow_gap_and_a_lone_anchor(tmp_path):
    model, _, _ = single(points=[])
    model.backing(5, 3, (-1, CAVITY, -1))
    model.panel("Platte", rectangle(1.2, 0.6), 0.03, (1.231, 0, 0), GRANITE)
    kind = BEARING | {"Cantilever": mm(60), "AnchorsInHole": 1}
    anchor = model.anchor("Anker", (1.2155, 0, 0.12), kind)
    pair = [model.anchor("Paar", (x, 0, 0.48), kind) for x in (1.205, 1.226)]
    report = checked(model, tmp_path)
    # A web of 7 mm in a joint of 31 mm leaves 12 mm on each side.
    assert [inputs(report, anchor)[name] for name in ("Cantilever", "GapWidth")] == [0.1, 0.012]
    assert any(inputs(report, one)["AnchorsInHole"] == 2 for one in pair)


def test_a_kinder_distance_in_the_project_file_shows_as_assumed(tmp_path):
    model, _, anchors = single()
    model.backing(3, 3, (-0.06, CAVITY, -1))
    project = '[[elements]]\nselect = { name = "Halte" }\n[elements.DIN18516_Anchor]\nEdgeDistance = "200 mm"\n'
    report = checked(model, tmp_path, project)
    near, far = (finding_of(report, anchor, "din18516/anchorage").assumptions for anchor in anchors[2:])
    assert [any("less favourable" in text for text in texts) for texts in (near, far)] == [True, False]
