"""Stone in models that carry none of our property sets. Zone 2 inland gives q_p = 585 Pa up to 7 m."""

import pytest
import shapely
from pytest import approx

import ifccheck
from ifccheck.norms.din18516.layouts import layout_points
from samples.builder import Builder, rectangle
from tests.support import checked, finding_of, subjects_of

SITE = '[site]\nwind_zone = 2\nterrain = "INLAND"\naltitude = "200 m"\n'
BLOCK = '[[elements]]\nselect = { name = "Fassade*" }\n[elements.DIN18516_Panel]\n'
LAYOUT = 'FixingLayout = "SIDES_AT_FIFTHS"\n'
LARGEST = 'LargestWidth = "1.2 m"\nLargestHeight = "0.6 m"\n'
STONE = 'FlexuralStrength = "12 N/mm2"\nFrostStrengthRatio = "90 %"\n'
SOUND = 'FlexuralVariation = "15 %"\nBreakoutVariation = "15 %"\nTestsOlderThanTwoYears = false\n'
WORST = '\n[elements.EN1991_Element]\nPressureZone = "A"\nSlenderness = 5'
VENTILATED = [("Naturstein", 0.04), ("Luftschicht", 0.04), ("Mineralwolle", 0.14), ("Stahlbeton", 0.25)]


def wall(model, layers, name="Fassade", y=0.0):
    """6 by 3 m, with its first layer at `y`."""
    element = model.element("IfcWall", name, [model.prism(rectangle(6, sum(d for _, d in layers)), 3)], (0, y, 0))
    model.assign(element, model.layer_set(name, layers))
    return element


def stone(model, places, size=(1.2, 0.6, 0.04), ifc_class="IfcPlate", name="Fassade", material="Granit", **options):
    solids = [model.prism(rectangle(size[0], size[2], x), size[1], (0, 0, z)) for x, z in places]
    element = model.element(ifc_class, name, solids, **options)
    if material:
        model.assign(element, model.material(material))
    return element


def facade(form):
    model = Builder(unit="mm")
    if form == "layer":
        return model, wall(model, VENTILATED)
    # The air layer touches the stone, and is no structure.
    wall(model, VENTILATED[1:], "Rohbau", 0.04)
    if form == "wall":
        return model, wall(model, VENTILATED[:1])
    if form == "covering":
        return model, stone(model, [(0, 0)], (6, 3, 0.04), "IfcCovering")
    if form == "body":
        return model, stone(model, [(0, 0), (1.21, 0), (0, 0.61)], ifc_class="IfcCurtainWall")
    if form == "parts":
        whole = model.element("IfcCurtainWall", "Natursteinfassade")
        return model, stone(model, [(0, 0)], material=None, whole=whole)
    return model, stone(model, [(0, 0)], name="Fassade:Sandstein 40", material=None)


def bending(tmp_path, model, element, project):
    return finding_of(checked(model, tmp_path, project, only="din18516"), element, "din18516/bending")


def asked(finding):
    return {entry.name.partition(".")[2] for entry in finding.missing_inputs}


@pytest.mark.parametrize("form", ["layer", "wall", "covering", "body", "parts", "name"])
def test_a_plain_facade_comes_to_a_verdict_with_at_most_eight_answers(tmp_path, form):
    model, element = facade(form)
    largest = LARGEST if form in ("layer", "wall", "covering") else ""
    answers = SITE + LAYOUT + largest + STONE
    keys = [line.partition(" =")[0] for line in answers.splitlines() if " = " in line]
    assert len(keys) <= 8
    assert asked(bending(tmp_path, model, element, "")) == {"WindZone", "Terrain", *keys[3:]}
    found = bending(tmp_path, model, element, SITE + BLOCK + LAYOUT + largest + STONE)
    assert found.status == "pass"
    # A lone wall shows no zone, so the worst counts: A of a slender building. The panel spans 1.2 m as a beam.
    assert found.values["m_Ed"].value == approx(1.5 * 1.7 * 585 * 1.2**2 / 8, rel=0.025)


def test_the_strengths_that_are_named_pass_and_less_does_not(tmp_path):
    model, element = facade("name")
    project = SITE + BLOCK + LAYOUT + SOUND + 'FrostStrengthRatio = "80 %"\n'
    pin = '\n[elements.DIN18516_Anchor]\nGapWidth = "4 mm"'
    report = checked(model, tmp_path, project + pin)
    values = {name: v.value for f in report.findings for name, v in f.values.items() if "required" in name}
    # Each pin takes a quarter of 1.5 · 1.7 · 585 Pa · 0.72 m² = 269 N; γ_M is 1.8.
    # σ_Ed is 1.01 N/mm², and wetting halves a strength below 5 N/mm².
    assert values == {"F_required": approx(490), "sigma_required": approx(3.7e6, abs=0.11e6)}
    for less, status in ((0, "pass"), (0.1e6, "fail")):
        given = f'FlexuralStrength = "{(values["sigma_required"] - less) / 1e6:.1f} N/mm2"'
        assert bending(tmp_path, model, element, project + given + WORST).status == status


def test_the_size_that_is_named_passes_and_a_larger_one_does_not(tmp_path):
    model, element = facade("covering")
    project = SITE + BLOCK + LAYOUT + SOUND + STONE.replace("12", "4")
    side = bending(tmp_path, model, element, project).values["b_max"].value
    for size, status in ((side, "pass"), (1.03 * side, "fail")):
        given = f'LargestWidth = "{size:.3f} m"\nLargestHeight = "{size:.3f} m"'
        assert bending(tmp_path, model, element, project + given + WORST).status == status
    assert asked(bending(tmp_path, model, element, project + given)) == {"PressureZone"}


def test_zones_follow_the_corners_of_a_box(tmp_path):
    # 30 by 10 m and 6 m high: e = 10 m along the long side, so A reaches 2 m and B reaches 10 m.
    model = Builder(turn=25.0)
    for outline in (rectangle(30, 0.3), rectangle(30, 0.3, 0, 9.7), rectangle(0.3, 10), rectangle(0.3, 10, 29.7)):
        model.element("IfcWall", "Rohbau", [model.prism(outline, 6)], (0, 0.1, 0))
    panels = [stone(model, [(x, 0)]) for x in (1.5, 5, 14, 27.5)]
    report = checked(model, tmp_path, SITE, only="din18516")
    found = [finding_of(report, panel, "din18516/bending").values["w_suction"].value for panel in panels]
    assert found == approx([585 * c for c in (1.4, 1.1, 0.5, 1.4)])
    model.element("IfcWall", "Flügel", [model.prism(rectangle(0.3, 10), 6)], (0, 10.1, 0))
    assert bending(tmp_path, model, panels[2], SITE).values["w_suction"].value == approx(585 * 1.7)


def test_a_stated_wind_load_wins(tmp_path):
    found = bending(tmp_path, *facade("name"), SITE + BLOCK + LAYOUT + 'WindSuction = "2 kN/m2"')
    assert found.values["q_Ed"].value == approx(3000)


def test_pins_of_an_l_shaped_panel_meet_its_edges():
    outline = shapely.Polygon([(0, 0), (1, 0), (1, 0.5), (0.6, 0.5), (0.6, 1), (0, 1)])
    assert layout_points(outline, "SIDES_AT_FIFTHS") == [(0, 0.2), (1, 0.2), (0, 0.8), (0.6, 0.8)]
    assert layout_points(outline, "TOP_BOTTOM_AT_FIFTHS") == [(0.2, 0), (0.8, 0), (0.2, 1), (0.8, 0.5)]


def test_approved_anchors_are_held_against_the_resistance_of_their_role(tmp_path):
    model, _ = facade("name")
    project = f"""{SITE}{BLOCK}FixingLayout = "BACK_AT_FIFTHS"
WindSuction = "1 kN/m2"
[elements.Pset_MaterialCommon]
MassDensity = "2600 kg/m3"
[elements.DIN18516_Anchor]
Fixing = "Hinterschnitt"
OtherAnchor = "APPROVED"
ApprovedTension = "1 kN"
ApprovedShear = "2 kN"
[elements.DIN18516_BearingAnchor]
ApprovedResistance = "0.5 kN"
[elements.DIN18516_RetainingAnchor]
ApprovedResistance = "0.3 kN"
"""
    report = checked(model, tmp_path, project, only="din18516")

    def usages(check):
        return sorted(f.utilisation for f in report.findings if f.check == f"din18516/{check}")

    normal, weight = 1500 * 0.72 / 4, 1.35 * 0.72 * 0.04 * 2600 * 9.81 / 2
    assert usages("fixing") == approx([normal / 1000, normal / 1000 + weight / 2000], rel=1e-3)
    assert usages("anchorage") == approx([normal / 300, (normal**2 + weight**2) ** 0.5 / 500], rel=1e-3)


@pytest.mark.parametrize(
    ("layers", "reason"),
    [
        ([("Naturstein", 0.5)], None),
        ([("Bruchstein", 0.5), ("Kalkputz", 0.02)], None),
        ([("Naturstein", 0.03), ("Stahlbeton", 0.25)], "no air layer"),
        ([("Naturstein", 0.115), *VENTILATED[1:]], "masonry"),
        ([("Schiefer", 0.005), *VENTILATED[1:]], "tiles"),
    ],
)
def test_other_stone_is_no_subject_and_is_listed_if_it_looks_like_cladding(tmp_path, layers, reason):
    model = Builder()
    element = wall(model, layers, "Wand")
    report = checked(model, tmp_path, only="din18516")
    assert not subjects_of(report, element)
    assert [reason in entry.reason for entry in report.skipped if "18516" in entry.reason] == [True] * bool(reason)


@pytest.mark.parametrize(
    ("names", "is_judged"),
    [(["Granit", "Luft", "Mineralwolle", "Beton"], True), (["Limestone", "Air", "Brick"], False)],
)
def test_a_list_of_materials_is_cladding_only_in_the_order_of_a_ventilated_facade(tmp_path, names, is_judged):
    model = Builder()
    element = model.element("IfcWall", "Wand", [model.prism(rectangle(6, 0.4), 3)])
    model.assign(element, model.new("IfcMaterialList", [model.material(name) for name in names]))
    report = checked(model, tmp_path, only="din18516")
    assert ["Thickness" in asked(f) for f in report.findings if f.check.endswith("bending")] == [True] * is_judged
    assert any("18516" in entry.reason for entry in report.skipped) != is_judged


def test_an_upright_plate_of_stone_is_a_panel_whatever_its_class_and_name(tmp_path):
    model = Builder(unit="mm", turn=17.0)
    panels = [
        stone(model, [(0, 0)], ifc_class="IfcBuildingElementProxy", name="Platte 12"),
        stone(model, [(2, 0)], ifc_class="IfcCovering", PredefinedType="USERDEFINED"),
        stone(model, [(4, 0)], name="Stone cladding ground floor"),
        stone(model, [(6, 0)], name="Fassadenplatte mit Hinterschnittanker"),
    ]
    others = [
        stone(model, [(8, 0)], (1.2, 0.04, 0.3), name="Fensterbank"),
        stone(model, [(10, 0)], (1.2, 0.17, 0.03), name="Setzstufe"),
        stone(model, [(12, 0)], (2, 0.04, 0.6), "IfcBuildingElementProxy", "Arbeitsplatte"),
        stone(model, [(15, 0)], (1, 1, 0.8), "IfcBuildingElementProxy", "Findling"),
    ]
    soffit = stone(model, [(17, 3)], (1.2, 0.04, 0.6), "IfcCovering", PredefinedType="CEILING")
    report = checked(model, tmp_path, only="din18516")
    assert [bool(subjects_of(report, element)) for element in (*panels, *others)] == [True] * 4 + [False] * 4
    assert [entry.elements for entry in report.skipped if "18516" in entry.reason] == [[soffit.GlobalId]]


@pytest.mark.parametrize(
    ("form", "ifc_class", "at", "is_asked"),
    [
        ("name", "IfcLightFixture", (0.5, -0.1, 0.2), True),
        ("name", "IfcBuildingElementProxy", (0.5, -0.1, 0.2), True),
        ("name", "IfcLightFixture", (0.5, -0.2, 0.2), False),
        ("name", "IfcLightFixture", (1.2, -0.1, 0.2), False),
        ("covering", "IfcLightFixture", (4, -0.1, 2), True),
        ("layer", "IfcLightFixture", (4, -0.1, 2), True),
    ],
)
def test_what_touches_the_face_may_hang_from_it(tmp_path, form, ifc_class, at, is_asked):
    model, element = facade(form)
    model.element(ifc_class, "Leuchte", [model.prism(rectangle(0.2, 0.1), 0.2)], at)
    project = SITE + BLOCK + LAYOUT + (LARGEST if form != "name" else "")
    found = finding_of(checked(model, tmp_path, project, only="din18516/support"), element, "din18516/support")
    assert (found.status, asked(found)) == (("incomplete", {"CarriesFixtures"}) if is_asked else ("pass", set()))


def test_a_fixture_from_another_file_may_hang_from_a_panel_too(tmp_path):
    model, element = facade("name")
    (tmp_path / "ifccheck.toml").write_text(SITE + BLOCK + LAYOUT, encoding="utf-8")
    for y, expected in ((-0.1, ("incomplete", {"CarriesFixtures"})), (-0.5, ("pass", set()))):
        lighting = Builder()
        lighting.element("IfcLightFixture", "Leuchte", [lighting.prism(rectangle(0.2, 0.1), 0.2)], (0.5, y, 0.2))
        files = [model.save(tmp_path / "facade.ifc"), lighting.save(tmp_path / "lighting.ifc")]
        found = finding_of(ifccheck.check(files, only="din18516/support"), element, "din18516/support")
        assert (found.status, asked(found)) == expected


@pytest.mark.parametrize(("kind", "is_judged"), [(None, False), ("NOTDEFINED", False), ("CLADDING", True)])
def test_a_level_stone_covering_is_cladding_only_if_it_is_said_to_be(tmp_path, kind, is_judged):
    model = Builder()
    stone(model, [(0, 0)], (1.2, 0.03, 0.8), "IfcCovering", "Belag Foyer", PredefinedType=kind)
    report = checked(model, tmp_path, only="din18516")
    is_listed = any("floor finish" in entry.reason for entry in report.skipped)
    assert (len(report.subjects), is_listed) == (is_judged, not is_judged)


def test_a_radiator_on_the_room_side_of_a_layered_wall_is_no_fixture(tmp_path):
    for y, status in ((0.0, "pass"), (-0.57, "incomplete")):
        model = Builder()
        element = model.wall("Fassade", (0, 0), (6, 0), 0, 3, model.layer_set("Wand", VENTILATED[::-1]))
        model.element("IfcSpaceHeater", "Heizkörper", [model.prism(rectangle(1, 0.1), 0.6)], (2, y, 0.2))
        report = checked(model, tmp_path, SITE + BLOCK + LAYOUT + LARGEST, only="din18516/support")
        assert finding_of(report, element, "din18516/support").status == status


def test_storeys_above_the_model_show_a_higher_building(tmp_path):
    # At 585 Pa the panel needs 3.7 N/mm² (see above). At 60 m, q_p is 2.1 · 390 · 6^0.24 = 1259 Pa.
    model, element = facade("name")
    project = SITE + BLOCK + LAYOUT + SOUND + STONE.replace("12", "4")
    assert bending(tmp_path, model, element, project).status == "pass"
    for level in (30, 60):
        model.storey(f"+{level}", level)
    assert "BuildingHeight" in asked(bending(tmp_path, model, element, project))
