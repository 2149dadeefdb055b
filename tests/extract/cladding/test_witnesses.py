"""What is stated against what is modelled. A fixing of the usual panel takes 1.5 · 1 kN/m² · 0.72 m² / 4 = 270 N."""

import math

import pytest
from pytest import approx

import ifccheck
from ifccheck.extract.cladding.materials import substrate_named
from samples.builder import rectangle
from samples.facade import BEARING, CAVITY, DOWN, GRANITE, PROOFS, RETAINING, Facade, mm, mpa
from tests.conftest import ROOT
from tests.extract.cladding.test_cladding import LAYOUT, POINTS, inputs, number, single, status
from tests.stated import asked, assert_sound
from tests.support import checked, finding_of

STATED = {"Substrate": "C25/30", "SubstrateThickness": mm(250), "EdgeDistance": mm(200), "Cantilever": mm(60)}


def for_named(name, pset, line):
    return f'[[elements]]\nselect = {{ name = "{name}" }}\n[elements.{pset}]\n{line}\n'


def test_an_anchor_stated_as_shared_carries_twice(tmp_path):
    model, _, anchors = single(extra={"SharedInJoint": True})
    assert number(checked(model, tmp_path), anchors[3], "anchorage", "F_Ed") == approx(540, rel=1e-3)


def test_what_a_panel_states_of_its_anchors_completes_the_modelled_ones(tmp_path):
    model, panel, anchors = single()
    model.pset(panel, "DIN18516_Anchor", {"SharedInJoint": True})
    assert number(checked(model, tmp_path), anchors[3], "anchorage", "F_Ed") == approx(540, rel=1e-3)


@pytest.mark.parametrize(
    ("stated", "check", "expected"),
    [
        ({"Width": mm(1210)}, "bending", "pass"),
        ({"Width": mm(2400)}, "bending", "incomplete"),  # σ = 6 · 1500 · 2.4²/8 / 0.03² = 7.2 > 12/1.8 N/mm².
        ({"Thickness": mm(20)}, "thickness", "incomplete"),
        ({"Tilt": "30°"}, "thickness", "incomplete"),  # 7.1 asks for 40 mm.
        ({"Height": "hoch"}, "bending", "incomplete"),
    ],
)
def test_a_size_beside_the_body_counts_where_it_changes_the_verdict(tmp_path, stated, check, expected):
    model, panel, _ = single(values=GRANITE | stated)
    found = finding_of(checked(model, tmp_path), panel, f"din18516/{check}")
    assert (found.status, asked(found)) == (expected, set() if expected == "pass" else set(stated))


def test_the_project_file_settles_the_size(tmp_path):
    model, panel, anchors = single(values=GRANITE | {"Width": mm(2400)})
    report = checked(model, tmp_path, for_named("Platte", "DIN18516_Panel", 'Width = "2.4 m"'))
    assert status(report, panel, "bending") == "fail"
    assert number(report, anchors[3], "fixing", "N_Ed") == approx(540, rel=1e-3)


def shaped(section, values=LAYOUT):
    model = Facade()
    panel = model.element("IfcCovering", "Platte", [model.prism(section, 0.6)])
    model.pset(panel, "DIN18516_Panel", values)
    model.pset(panel, "DIN18516_Anchor", RETAINING)
    return model, panel


def rebated(width, depth):
    """Plan of a panel of 1200 by 40 mm with a rebate at both ends."""
    left = [(width, 0.04), (width, 0.04 - depth), (0, 0.04 - depth), (0, 0)]
    return [(1.2 - x, y) for x, y in reversed(left)] + left


def details(report):
    return [f for f in report.findings if f.check == "din18516/fixing-details"]


def test_a_rebate_leaves_less_stone_beside_the_pin_and_a_small_one_does_not(tmp_path):
    report = checked(shaped(rebated(0.035, 0.016))[0], tmp_path)
    left = [c.provided for f in details(report) for c in f.criteria if not c.met]
    assert left == approx([(0.024 - 0.008) / 2] * 2)
    assert {f.status for f in report.findings if f.check == "din18516/fixing"} == {"incomplete"}
    assert {f.status for f in details(checked(shaped(rebated(0.004, 0.016))[0], tmp_path))} == {"pass"}


def test_a_panel_that_needs_its_rebated_edges_to_carry_does_not_pass(tmp_path):
    # σ = 6 · 270 / 0.04² = 1.01 against 0.5 · 3.8 / 1.8 = 1.06 N/mm², of which 1130/1200 are left.
    weak = LAYOUT | {"FlexuralStrength": mpa(3.8)}
    for section, expected in ((rectangle(1.2, 0.04), "pass"), (rebated(0.035, 0.016), "out_of_scope")):
        model, panel = shaped(section, weak)
        assert status(checked(model, tmp_path), panel, "bending") == expected


def test_a_pin_modelled_off_the_middle_is_a_second_witness(tmp_path):
    model, _, _ = single(points=POINTS[:3])
    near_face = model.anchor("Halte", (1.2, 0.007, 0.48), RETAINING)  # 15 − 7 − 4 = 4 mm of stone.
    assert asked(finding_of(checked(model, tmp_path), near_face, "din18516/fixing-details")) == {"StoneThickness"}


def test_an_anchor_beyond_the_wall_does_not_pass_until_the_project_file_names_its_substrate(tmp_path):
    model, _, anchors = single(extra=STATED)
    model.backing(2, 3, (-1, CAVITY, -1))
    report = checked(model, tmp_path)
    assert [status(report, anchor, "anchorage") for anchor in anchors[2:]] == ["pass", "incomplete"]
    assert status(report, anchors[3], "anchor-steel") == "incomplete"
    report = checked(model, tmp_path, for_named("Halte", "DIN18516_Anchor", 'Substrate = "C25/30"'))
    assert status(report, anchors[3], "anchorage") == "pass"


def test_a_facade_alone_relies_on_what_is_stated_but_a_demolished_wall_holds_nothing(tmp_path):
    model, _, anchors = single(extra=STATED)
    assert status(checked(model, tmp_path), anchors[3], "anchorage") == "pass"
    model.pset(model.backing(3, 3, (-1, CAVITY, -1)), "Pset_WallCommon", {"Status": "DEMOLISH"})
    assert status(checked(model, tmp_path), anchors[3], "anchorage") == "incomplete"


@pytest.mark.parametrize("material", ["Ytong PP2-0,35", "Brettsperrholz", "Stahl", "Beton C16/20"])
def test_the_walls_material_contradicts_the_stated_concrete(tmp_path, material):
    model, _, anchors = single(extra=STATED)
    model.backing(3, 3, (-1, CAVITY, -1), material)
    found = finding_of(checked(model, tmp_path), anchors[3], "din18516/anchorage")
    assert found.status == "incomplete"
    assert material in found.missing[0]


def test_a_timber_frame_is_no_substrate(tmp_path):
    model, _, anchors = single(extra=STATED)
    model.wall("Wand", (-1, 0.3), (3, 0.3), -1, 3, model.layer_set("Holzbau", [("OSB", 0.02), ("Steinwolle", 0.18)]))
    assert "OSB" in finding_of(checked(model, tmp_path), anchors[3], "din18516/anchorage").missing[0]


@pytest.mark.parametrize(("material", "expected"), [("Mineralfaser WLG 035", "fail"), ("Xy 17", "incomplete")])
def test_the_cantilever_runs_through_insulation_and_may_run_through_what_is_unknown(tmp_path, material, expected):
    # The web of 26 by 7 mm holds 100 mm, as in the sample. Over 500 mm, 386 N and the skew take it past 323 N/mm².
    model, _, anchors = single(extra=STATED)
    model.backing(3, 3, (-1, CAVITY, -1), material, thickness=0.4)
    model.backing(3, 3, (-1, CAVITY + 0.4, -1))
    assert status(checked(model, tmp_path), anchors[1], "anchor-steel") == expected


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Stahlbeton C 30/37", "C30/37"),
        ("C8/10", "C8/10"),
        ("Leichtbeton LC25/28", "LIGHTWEIGHT_CONCRETE"),
        ("Ytong", "SOLID_MASONRY"),
        ("KS L 12", "PERFORATED_MASONRY"),
        ("Hohlblock", "PERFORATED_MASONRY"),
        ("Betonhohlstein", "PERFORATED_MASONRY"),
        ("Hbl 4", "PERFORATED_MASONRY"),
        ("Poroton T7", "PERFORATED_MASONRY"),
        ("Kalksandstein", "MASONRY"),
        ("Foamglas", "FINISH"),
        ("Rohbau", None),
    ],
)
def test_substrates_by_name(name, kind):
    assert substrate_named(name) == kind


def test_a_level_anchor_under_a_level_panel_is_a_cantilever(tmp_path):
    model = Facade()
    model.backing(3, 3, (-1, 0.05, -1))
    model.panel("Sturz", rectangle(1.2, 0.3), 0.04, (0, 0, 0), GRANITE | {"Facing": "DOWN"}, outward=DOWN)
    level = [model.anchor("Anker", (x, -0.06, 0), RETAINING) for x in (0, 1.2)]
    for x in (0.3, 0.9):
        model.anchor("Anker vorn", (x, -0.3, 0), RETAINING)
    report = checked(model, tmp_path)
    assert [inputs(report, level[0])[name] for name in ("AngleToPanel", "Cantilever")] == [0, 0.11]
    # The lever rule leaves 150/240 of the load to this pair. It bends the bar of 8 mm over more than 110 mm.
    load = (1.35 * 0.04 * 2700 * 9.81 + 1500) * 0.36 * 150 / 240 / 2
    assert number(report, level[0], "bearing-pressure", "F_V") == approx(load, rel=0.02)
    assert number(report, level[0], "anchor-steel", "sigma_Ed") > load * 0.11 / (math.pi * 0.008**3 / 32)
    assert status(report, level[0], "anchor-steel") == "fail"


def test_the_material_and_the_anchors_are_witnesses_of_the_panel(tmp_path):
    model = Facade()
    cast, glass = (
        model.panel(name, rectangle(1.2, 0.6), 0.03, (x, 0, 0), values, material=name)
        for x, name, values in (
            (0, "Granit", LAYOUT | {"StoneKind": "CAST", "FlexuralVariation": 0.7, "FlexuralStrength": mpa(7)}),
            (2, "Glas", LAYOUT),
        )
    )
    report = checked(model, tmp_path)
    # σ = 1.8 N/mm². As cast stone it has (2.23 + 0.32 · 7)/1.8 = 2.5; as natural stone 7/(1.8 · 2.65) = 1.5.
    assert [asked(finding_of(report, panel, "din18516/bending")) for panel in (cast, glass)] == [{"StoneKind"}] * 2
    model, panel, _ = single(values=LAYOUT)
    assert status(checked(model, tmp_path), panel, "bending") == "pass"
    model, panel, _ = single(values=LAYOUT | {"FixingLayout": "TOP_BOTTOM"})
    assert finding_of(checked(model, tmp_path), panel, "din18516/bending").message_key == "din18516.layout_differs"


def test_proofs_on_a_panel_hold_for_its_anchors(tmp_path):
    model, panel, anchors = single(points=POINTS[1:])
    own = model.anchor("Trag", (0, 0, 0.12), BEARING)
    model.pset(own, "DIN18516_Nachweise", {"Lastweiterleitung": "Statik W4"})
    report = checked(model, tmp_path)
    statuses = [status(report, element, "further-proofs") for element in (panel, anchors[0], own)]
    assert statuses == ["incomplete", "incomplete", "pass"]
    model.pset(panel, "DIN18516_Proofs", PROOFS)
    found = finding_of(checked(model, tmp_path), anchors[0], "din18516/further-proofs")
    assert (found.status, [PROOFS["LoadPath"] in criterion.text for criterion in found.criteria]) == ("pass", [True])


def test_every_check_of_the_sample_declares_what_it_reads():
    findings = ifccheck.check(ROOT / "samples" / "facade.ifc", only="din18516").findings
    assert len({finding.check for finding in findings}) > 9
    for finding in findings:
        assert_sound(finding)
