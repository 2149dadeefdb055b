"""Sheeting in models that carry none of our property sets."""

import pytest
from pytest import approx

from ifccheck.extract.sheeting.names import is_other_metal, sizes_in
from samples.builder import Builder, rectangle
from samples.hall import beam
from tests.extract.sheeting.test_sheeting import X, inputs_of, purlins
from tests.extract.sheeting.test_witnesses import drawn, outcome
from tests.norms.din18807.decks import NO_SIZES, describe, findings_in, slab
from tests.support import checked

FIELDS = ("profile_height", "rib_width", "nominal_thickness", "position", "form")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Trapezblech 135/310 t=0,88, Negativlage", (0.135, 0.31, 0.00088, "NEGATIVE", None)),
        ("T 150.1/280-0.75 positiv", (0.15, 0.28, 0.00075, "POSITIVE", None)),
        ("Dach:TR35/207/0,63 gelocht", (0.035, 0.207, 0.00063, None, "PERFORATED")),
        ("Stahltrapezprofil 85/280 x 1,00 mm", (0.085, 0.28, 0.001, None, None)),
        ("Trapezblech 45/1000 tN = 1 mm", (0.045, None, 0.001, None, None)),
        ("Trapezblech Achse 3/4, b = 1,25 m, Stand 12/2024", (None,) * 5),
        ("T 135/310-0,88 N", (0.135, 0.31, 0.00088, "NEGATIVE", None)),
        ("Trapezblech 135/310 AK", (0.135, 0.31, None, None, "PERFORATED")),
        ("Metal Deck 150mm:384712", (None,) * 5),
    ],
)
def test_what_a_name_says(name, expected):
    assert tuple(map(dict(sizes_in(name)).get, FIELDS)) == expected


@pytest.mark.parametrize("ifc_class", ["IfcSlab", "IfcPlate", "IfcBeam", "IfcMember", "IfcBuildingElementProxy"])
def test_found_by_its_outline_alone(tmp_path, ifc_class):
    model = Builder(unit="mm")
    drawn(model, "Pos. 17", ifc_class=ifc_class)
    assert {name: f.status for name, f in findings_in(model, tmp_path).items()} == {"bending": "incomplete"}


def test_a_name_gives_sizes_but_no_flanges(tmp_path):
    model = Builder()
    purlins(model, (0.05, 4.0, 7.95))
    slab(model, name="Trapezblech 135/310 t=0,88, Negativlage")
    (found,) = inputs_of(model, tmp_path)
    assert [found[name] for name in ("ProfileHeight", "RibWidth", "NominalThickness")] == approx([0.135, 0.31, 88e-5])
    (finding,) = findings_in(model, tmp_path).values()
    assert {"TopFlangeWidth", "BottomFlangeWidth"} <= set(outcome(finding))


@pytest.mark.parametrize(
    ("name", "material", "reason"),
    [
        ("Alu-Trapezblech 35/207", "Metall", "made of"),
        ("Trapezblech", "Aluminium", "made of"),
        ("Dämmung auf Trapezblech", "Mineralwolle", "made of “Mineralwolle”"),
        ("Wellblech 18/76", "Stahl", "not like trapezoidal"),
    ],
)
def test_what_only_looks_like_sheeting_is_skipped(tmp_path, name, material, reason):
    model = Builder()
    model.assign(slab(model, name=name), model.material(material))
    report = checked(model, tmp_path, only=["din18807"])
    assert report.subjects == []
    assert [reason in entry.reason for entry in report.skipped].count(True) == 1


@pytest.mark.parametrize(
    ("name", "layers", "is_listed"),
    [
        ("Hoesch T 135.1", [], True),
        ("T 150.1", [], True),
        ("Dach", [("Tragschale", 0.135), ("Mineralwolle", 0.2), ("Bitumenbahn", 0.01)], True),
        ("Dach", [("Hoesch T 135", 0.135), ("Mineralwolle", 0.2)], True),
        ("Dach", [("Tragschale Stahlbeton", 0.2), ("Mineralwolle", 0.2)], False),
        ("Decke T 20.1", [("Stahlbeton", 0.2)], False),
    ],
)
def test_what_may_be_sheeting_by_a_designation_or_a_layers_name_is_listed(tmp_path, name, layers, is_listed):
    model = Builder()
    roof = slab(model, name=name)
    if layers:
        model.assign(roof, model.layer_set("Aufbau", layers))
    report = checked(model, tmp_path)
    assert any("could mean trapezoidal" in entry.reason for entry in report.skipped) == is_listed


def test_a_bar_named_after_the_sheeting_is_skipped_and_still_carries_it(tmp_path):
    model = Builder()
    for y in (0.05, 7.95):
        beam(model, "Auflagerwinkel Trapezblech", model.material("Stahl"), (0.0, y, 3.0), X, 5.0, (0.1, 0.1))
    slab(model, name="Trapezblech")
    assert [found["Spans"] for found in inputs_of(model, tmp_path)] == [approx((7.9,))]
    assert any("not shaped like a sheet" in entry.reason for entry in checked(model, tmp_path).skipped)


def test_a_plain_plate_is_no_sheeting(tmp_path):
    model = Builder()
    model.element("IfcPlate", "Blech", [model.prism(rectangle(2, 3), 0.002)])
    assert checked(model, tmp_path, only=["din18807"]).subjects == []


@pytest.mark.parametrize(
    ("load", "stated", "expected"),
    [(1.4, {}, "pass"), (1.7, {}, ["TopStiffenerCount"]), (1.7, {"TopStiffenerCount": 0}, "fail"), (3.6, {}, "fail")],
)
def test_stiffeners_that_a_body_leaves_out_are_unknown(tmp_path, load, stated, expected):
    # M = 3.4·(0.4 + p). Flat, the section has 6.44 kNm/m; fully plastic it would have 320·11260/275 = 13.1 kNm/m.
    model = Builder(unit="mm")
    describe(model, drawn(model, gauge=0.00088), **NO_SIZES, VariableLoad=f"{load} kN/m2", **stated)
    assert outcome(findings_in(model, tmp_path)["bending"]) == expected


def test_a_named_profile_keeps_its_unknown_stiffeners_when_flanges_and_radius_are_added(tmp_path):
    model = Builder()
    sheet = slab(model, name="Trapezblech 100/275")
    describe(model, sheet, ProfileHeight=None, RibWidth=None, VariableLoad="1.7 kN/m2")
    assert outcome(findings_in(model, tmp_path)["bending"]) == ["TopStiffenerCount"]


@pytest.mark.parametrize(("position", "status"), [("Positivlage", "pass"), ("Negativlage", "fail")])
def test_a_plain_hall_comes_to_a_verdict_with_a_table_and_three_answers(tmp_path, position, status):
    # M = 1.7·1.2·4.9²/8 = 6.1 kNm/m.
    model = Builder()
    purlins(model, (0.05, 4.95))
    slab(model, length=5, name=f"Trapezblech 135/310 t=0,88, {position}")
    rows = (
        "Profil;t_N [mm];Lage;M_dF [kNm/m]",
        "FI 135/310;0,75;positiv;5",
        ";0,88;;7",
        ";0,88;negativ;6",
        "FI 85/280;0,88;;9",
    )
    (tmp_path / "table.csv").write_text("\n".join(rows), encoding="utf-8")
    answers = 'Use = "ROOF_DECK", PermanentLoad = "0.45 kN/m2", VariableLoad = "0.75 kN/m2"'
    project = (
        f'sheeting_tables = ["table.csv"]\n[[elements]]\nselect.class = "IfcSlab"\nDIN18807_Sheeting = {{{answers}}}'
    )
    finding = findings_in(model, tmp_path, project)["bending"]
    assert finding.status == status
    assert any("only product" in text for text in finding.assumptions)


def test_names_that_no_pattern_of_the_profile_has(tmp_path):
    model = Builder()
    judged = ("TRP 135/310", "T135/310-0.88", "FischerTRAPEZ 135/310", "Trapezbl. 135/310", "Werk X 135.1")
    expected = dict.fromkeys(judged, "judged") | dict.fromkeys(("Dachtragschale", "Dachblech 35/207"), "listed")
    expected |= {"Gitterrost 30/100": None}
    elements = {name: slab(model, name=name) for name in expected}
    for element in elements.values():
        model.assign(element, model.material("Stahl"))
    for name, material, result in (("Dach", "Metal - Deck", "judged"), ("Tragschale", "Stahlbeton", None)):
        elements[name], expected[name] = slab(model, name=name), result
        model.assign(elements[name], model.material(material))
    (tmp_path / "table.csv").write_text("Profil;t_N [mm];M_dF [kNm/m]\nX 135.1;0,88;9", encoding="utf-8")
    report = checked(model, tmp_path, 'sheeting_tables = ["table.csv"]', only=["din18807"])
    found = {guid: "listed" for entry in report.skipped if "18807" in entry.reason for guid in entry.elements}
    found |= {guid: "judged" for subject in report.subjects for guid in subject.elements}
    assert {name: found.get(element.GlobalId) for name, element in elements.items()} == expected


@pytest.mark.parametrize(
    ("name", "is_other"),
    [
        ("Alu-Trapezblech", True),
        ("Aluminiumtrapezprofil", True),
        ("Kupfer Trapezblech", True),
        ("Trapezblech RAL 9006 Weißaluminium", False),
        ("Trapezblech weiß-aluminium", False),
        ("Trapezblech kupferbraun", False),
        ("Trapezblech Aluzink", False),
    ],
)
def test_a_colour_or_a_coating_is_not_the_metal(name, is_other):
    assert is_other_metal(name) == is_other
