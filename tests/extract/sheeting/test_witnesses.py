"""What carries a sheet, and what its properties, names, table and body say against each other.

decks.py has the standard sheet: under 1 kN/m² it spans 4 m (M = 3.4 ≤ 6.44 kNm/m) but not 7.9 m (13.3 kNm/m).
"""

import pytest
from pytest import approx

from samples.builder import Builder, rectangle
from samples.hall import beam, ribbed
from tests.extract.sheeting.test_sheeting import FROM_SUPPORTS, X, inputs_of, purlins
from tests.norms.din18807.decks import NO_SIZES, describe, findings_in, missing, slab, values
from tests.support import checked

TABLE = """Designation;t_N [mm];f_yk [N/mm2];h [mm];b_o [mm];b_u [mm];b_R [mm];M_dF [kNm/m];I_ef [cm4/m];g [kN/m2]
P 100;1,00;320;100;140;40;275;5;300;0,12
"""
LISTED = NO_SIZES | {"Designation": "P 100", "NominalThickness": None, "YieldStrength": None}


def outcome(finding):
    return missing(finding) or finding.status


def over(tmp_path, add_middle):
    model = Builder()
    purlins(model, (0.05, 7.95))
    add_middle(model)
    describe(model, slab(model), **FROM_SUPPORTS)
    return outcome(findings_in(model, tmp_path)["bending"])


@pytest.mark.parametrize(
    ("name", "top", "depth", "status", "expected"),
    [
        ("Pfette", 3.0, 0.2, "NEW", "pass"),
        ("Pfette", 3.0, 0.2, "DEMOLISH", "fail"),
        ("Dachverband", 3.0, 0.2, "NEW", "fail"),
        ("Pos. 12", 2.96, 0.2, "NEW", ["Spans"]),
        ("Pos. 12", 3.0, 0.04, "NEW", ["Spans"]),
    ],
)
def test_which_member_is_a_support(tmp_path, name, top, depth, status, expected):
    def add(model):
        member = beam(model, name, model.material("Stahl"), (0.0, 4.0, top), X, 5.0, (0.08, depth))
        model.pset(member, "Pset_BeamCommon", {"Status": status})

    assert over(tmp_path, add) == expected


def test_a_diagonal_is_not_trusted_to_carry(tmp_path):
    def add(model):
        beam(model, "Pos. 3", model.material("Stahl"), (-0.5, 2.9, 3.0), (0.94, 0.342, 0.0), 6.5, (0.06, 0.2))

    model = Builder()
    purlins(model, (0.05, 7.95))
    add(model)
    describe(model, slab(model), **FROM_SUPPORTS)
    assert {f.status for f in checked(model, tmp_path, only=["din18807/bending"]).findings} == {"incomplete"}


@pytest.mark.parametrize(
    ("name", "material", "bears", "expected"),
    [
        ("IW", "Kalksandstein", True, "pass"),
        ("IW", "Kalksandstein", None, ["Spans"]),
        ("Trennwand", "Kalksandstein", None, "fail"),
        ("IW", "Gipskarton", None, "fail"),
        ("IW", "Gipskarton", True, ["Spans"]),
    ],
)
def test_which_inner_wall_is_a_support(tmp_path, name, material, bears, expected):
    def add(model):
        wall = model.wall(name, (0, 3.9), (5, 3.9), 0, 3, model.layer_set(name, [(material, 0.115)]), left=True)
        if bears:
            model.pset(wall, "Pset_WallCommon", {"LoadBearing": bears})

    assert over(tmp_path, add) == expected


def test_a_thick_solid_wall_carries_without_being_marked(tmp_path):
    def add(model):
        model.wall("IW", (0, 3.9), (5, 3.9), 0, 3, model.layer_set("IW", [("Kalksandstein", 0.24)]), left=True)

    assert over(tmp_path, add) == "pass"


@pytest.mark.parametrize(("span", "expected"), [("4.9 m", "pass"), ("2 m", ["Spans"])])
def test_stated_spans_between_supports_on_all_sides(tmp_path, span, expected):
    # A span of 4.9 m has M = 5.1 kNm/m under 1 kN/m², and 10.2 kNm/m under 2 kN/m².
    model = Builder()
    purlins(model, (0.05, 7.95))
    for x in (0.05, 4.95):
        beam(model, "Rand", model.material("Stahl"), (x, 0.0, 3.0), (0.0, 1.0, 0.0), 8.0, (0.1, 0.2))
    describe(model, slab(model), Spans=span, VariableLoad="0.6 kN/m2" if expected == "pass" else "1.6 kN/m2")
    assert outcome(findings_in(model, tmp_path)["bending"]) == expected


@pytest.mark.parametrize(
    ("name", "expected"), [("Alu-Trapezblech", "incomplete"), ("Trapezblech RAL 9006 Weißaluminium", "pass")]
)
def test_a_name_that_says_aluminium(tmp_path, name, expected):
    model = Builder()
    describe(model, slab(model, name=name))
    assert outcome(findings_in(model, tmp_path)["bending"]) == expected


def test_stated_support_widths_are_held_against_the_modelled_ones(tmp_path):
    model = Builder()
    for y in (0.015, 4.0):
        beam(model, "Pfette", model.material("Stahl"), (0.0, y, 3.0), X, 5.0, (0.03, 0.2))
    describe(model, slab(model, length=4.015), EndSupportWidth="100 mm")
    # Table 5 asks for 40 mm on steel.
    assert "EndSupportWidth" in missing(findings_in(model, tmp_path)["support-width"])


@pytest.mark.parametrize(("load", "status", "expected"), [(0.4, "NEW", ["PermanentLoad"]), (0.4, "DEMOLISH", "pass")])
def test_a_stated_load_under_modelled_gravel(tmp_path, load, status, expected):
    # 0.1 m at 1800 kg/m³ gives M = 1.7·(1.8 + 0.1 + 0.6)·2 = 8.5 kNm/m.
    model = Builder()
    describe(model, slab(model), PermanentLoad=f"{load} kN/m2")
    layers = model.layer_set("Kies", [(model.material("Kies", density=1800), 0.1)])
    model.pset(model.slab("Kies", rectangle(5, 8), 3.1, layers), "Pset_SlabCommon", {"Status": status})
    assert outcome(findings_in(model, tmp_path)["bending"]) == expected


def test_a_stated_pitch_on_a_level_roof(tmp_path):
    model = Builder()
    describe(model, slab(model), {"Details": {"EndLap": "200 mm"}}, Use="ROOF_COVERING", Pitch="10°")
    assert missing(findings_in(model, tmp_path)["end-lap"]) == ["Pitch"]


def test_a_stated_opening_that_is_smaller_than_the_modelled_one(tmp_path):
    model = Builder()
    sheet = describe(model, slab(model), {"Opening": {"Length": "100 mm", "Width": "100 mm", "Position": "0.2 m"}})
    model.opening(sheet, model.prism(rectangle(1.0, 1.0), 0.3), (1.0, 0.2, 2.9))
    assert findings_in(model, tmp_path)["openings"].status == "incomplete"


def drawn(model, name="Tafel", top=0.14, gauge=0.001, ifc_class="IfcPlate", at=(0, 0, 0)):
    bottom = 0.18 - top
    rib = [(0, 0), (bottom / 2, 0), (bottom / 2 + 0.0475, 0.1), (0.2275 - bottom / 2, 0.1), (0.275 - bottom / 2, 0)]
    return model.element(ifc_class, name, [model.prism(ribbed(rib, 0.275, 4, gauge), 4)], at, z=(0.0, -1.0, 0.0))


@pytest.mark.parametrize(
    ("body", "material", "stated", "expected"),
    [
        ({}, "S320GD", {}, "pass"),
        # By part 2, 5.1, 0.75 mm has 5·(0.71/0.96)² = 2.7 kNm/m.
        ({"gauge": 0.00075}, "Stahl", {}, "fail"),
        ({"gauge": 0.00075}, "Stahl", {"NominalThickness": "1 mm"}, ["NominalThickness"]),
        ({"name": "Tafel t=0,75"}, "Stahl", {"NominalThickness": "1 mm"}, ["NominalThickness"]),
        ({"name": "Tafel 85/280"}, "Stahl", {}, ["ProfileHeight"]),
        ({}, "Stahl", {"YieldStrength": "280 N/mm2"}, "incomplete"),
        ({}, "Stahl", {"YieldStrength": "280 N/mm2", "Spans": "6 m"}, "fail"),
        ({}, "Stahl", {"YieldStrength": "350 N/mm2"}, "pass"),
        ({}, "S280GD+Z275", {}, "incomplete"),
        ({}, "S280GD+Z275", {"YieldStrength": "320 N/mm2"}, ["YieldStrength"]),
    ],
)
def test_a_tables_values_hold_only_for_its_product(tmp_path, body, material, stated, expected):
    (tmp_path / "table.csv").write_text(TABLE, encoding="utf-8")
    model = Builder(unit="mm")
    model.assign(describe(model, drawn(model, **body), **LISTED | stated), model.material(material))
    assert outcome(findings_in(model, tmp_path, 'sheeting_tables = ["table.csv"]')["bending"]) == expected


def test_a_body_drawn_upside_down_is_judged_so(tmp_path):
    model = Builder(unit="mm")
    describe(model, drawn(model, top=0.04, gauge=0.00088))
    assert inputs_of(model, tmp_path)[0]["Position"] == "NEGATIVE"
    plain = Builder()
    describe(plain, slab(plain), Position="NEGATIVE")
    moments = [values(findings_in(each, tmp_path)["bending"], "M_d")[0] for each in (model, plain)]
    assert moments[0] == approx(moments[1]) != approx(6443.5, rel=0.01)


def test_a_drawn_position_against_the_stated_one_is_shown(tmp_path):
    (tmp_path / "table.csv").write_text(TABLE, encoding="utf-8")
    model = Builder(unit="mm")
    describe(model, drawn(model, top=0.04), **LISTED, Position="POSITIVE", VariableLoad="1 kN/m2", Spans="4 m")
    found = findings_in(model, tmp_path, 'sheeting_tables = ["table.csv"]')
    assert any("NEGATIVE" in text for text in (found["bending"].message, *found["bending"].notes))


@pytest.mark.parametrize(
    ("use", "degrees", "pitch", "expected"),
    [("WALL", 0, "", ["Use"]), ("ROOF_DECK", 90, "", ["Use"]), ("WALL", 90, "", "pass"), ("WALL", 0, "90°", "pass")],
)
def test_the_use_must_fit_the_body(tmp_path, use, degrees, pitch, expected):
    model = Builder()
    describe(model, slab(model, degrees=degrees), Use=use)
    project = pitch and f'[[elements]]\nselect.class = "IfcSlab"\nDIN18807_Sheeting.Pitch = "{pitch}"'
    assert outcome(findings_in(model, tmp_path, project)["bending"]) == expected
