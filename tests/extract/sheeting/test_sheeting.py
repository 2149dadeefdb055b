"""What the geometry of a model tells about its sheeting, against the sizes that it was built with."""

from pathlib import Path

import pytest
import shapely
from pytest import approx

import ifccheck
from samples import hall
from samples.builder import Builder, rectangle
from samples.hall import beam, ribbed
from tests.norms.din18807.decks import NO_SIZES, describe, findings_in, missing, slab, values
from tests.support import checked

SAMPLES = Path(hall.__file__).parent
FROM_SUPPORTS = dict.fromkeys(("Spans", "EndSupportWidth", "InnerSupportWidth", "EndOverhang"))
X, Y = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0)


def purlins(model, places, length=5.0, start=0.0):
    steel = model.material("Stahl")
    for y in places:
        beam(model, "Purlin", steel, (start, y, 3.0), X, length, (0.1, 0.2))


def inputs_of(model, folder):
    report = checked(model, folder, only=["din18807"])
    return [{value.name.partition(".")[2]: value.value for value in subject.inputs} for subject in report.subjects]


@pytest.mark.parametrize("options", [{}, {"schema": "IFC2X3", "unit": "ft", "turn": 133, "shift": (5e5, 4e6, 90)}])
def test_spans_and_cantilever_from_purlins(tmp_path, options):
    model = Builder(**options)
    purlins(model, (0.1, 3.1, 7.0))
    describe(model, slab(model), **FROM_SUPPORTS)
    (found,) = inputs_of(model, tmp_path)
    assert found["Spans"] == approx((3.0, 3.9))
    names = ("EndCantilever", "EndSupportWidth", "InnerSupportWidth", "EndOverhang")
    assert [found[name] for name in names] == approx([1.0, 0.1, 0.1, 0.05])
    assert found["SupportMaterial"] == "STEEL"


def test_a_short_purlin_helps_only_where_it_lies(tmp_path):
    model = Builder()
    purlins(model, (0.05, 7.95))
    purlins(model, (4.0,), length=2.5)
    describe(model, slab(model), **FROM_SUPPORTS)
    assert sorted(tuple(found["Spans"]) for found in inputs_of(model, tmp_path)) == [(3.95, 3.95), (7.9,)]


@pytest.mark.parametrize(("bearing", "spans"), [(True, (3.8, 3.8)), (False, (7.6,))])
def test_walls_bear_unless_they_say_otherwise(tmp_path, bearing, spans):
    model = Builder()
    layers = model.layer_set("Wall", [("Kalksandstein", 0.3)])
    walls = [model.wall("Wall", (0, y), (5, y), 0, 3, layers, left=True) for y in (0, 3.85, 7.7)]
    model.pset(walls[1], "Pset_WallCommon", {"LoadBearing": bearing})
    describe(model, slab(model), **FROM_SUPPORTS)
    assert inputs_of(model, tmp_path)[0]["Spans"] == approx(spans)


@pytest.mark.parametrize(("axis", "spans"), [(None, None), ("X", (4.9,)), ("Y", (7.9,))])
def test_supports_on_all_sides_need_the_direction(tmp_path, axis, spans):
    model = Builder()
    purlins(model, (0.05, 7.95))
    for x in (0.05, 4.95):
        beam(model, "Edge", model.material("Stahl"), (x, 0.0, 3.0), Y, 8.0, (0.1, 0.2))
    describe(model, slab(model), **FROM_SUPPORTS, SpanAxis=axis)
    assert inputs_of(model, tmp_path)[0].get("Spans") == (spans and approx(spans))


STIFFENED = [(0, 0), (20, 0), (48, 70), (58, 74), (68.4, 100), (126.4, 100), (138.4, 93), (150.4, 100), (208.4, 100)]
STIFFENED += [(218.8, 74), (228.8, 70), (256.8, 0)]


@pytest.mark.parametrize("rounded", [False, True])
def test_profile_from_the_outline(tmp_path, rounded):
    model = Builder(unit="mm", turn=20)
    outline = ribbed([(x / 1e3, y / 1e3) for x, y in STIFFENED], 0.2768, 4, 0.00088)
    if rounded:
        line = shapely.LineString([(x / 1e3 + n * 0.2768, y / 1e3) for n in range(4) for x, y in STIFFENED])
        line = line.offset_curve(0.002, join_style="mitre").offset_curve(-0.002, quad_segs=4)
        outline = list(line.buffer(0.00044, cap_style="flat", join_style="mitre").exterior.coords)[:-1]
    sheet = model.element("IfcBuildingElementProxy", "Sheet", [model.prism(outline, 4)], z=(0.0, -1.0, 0.0))
    describe(model, sheet, **NO_SIZES, NominalThickness=None)
    (found,) = inputs_of(model, tmp_path)
    sizes = {"ProfileHeight": 100, "TopFlangeWidth": 140, "BottomFlangeWidth": 40, "RibWidth": 276.8}
    sizes |= {"NominalThickness": 0.88, "TopStiffenerWidth": 24, "TopStiffenerDepth": 7}
    assert {name: found[name] * 1e3 for name in sizes} == approx(sizes, rel=0.02)
    # The offset is (10·70 − 4·28)/√(70² + 28²) = 7.8 mm.
    assert (*found["WebStiffenerLevels"], *found["WebStiffenerOffsets"]) == approx((0.026, 0.0078), rel=0.02)


def test_profile_from_a_centre_line(tmp_path):
    model = Builder(unit="mm")
    rib = [(0, 0), (0.02, 0), (0.0675, 0.1), (0.2075, 0.1), (0.255, 0)]
    line = model.new("IfcPolyline", [model.point(x + n * 0.275, y) for n in range(3) for x, y in rib])
    outline = model.new("IfcCenterLineProfileDef", "AREA", None, line, 0.88)
    solid = model.new("IfcExtrudedAreaSolid", outline, model.axes(), model.new("IfcDirection", (0.0, 0.0, 1.0)), 4000.0)
    describe(model, model.element("IfcPlate", "Sheet", [solid], z=(0.0, -1.0, 0.0)), **NO_SIZES)
    # As worked out in norms/din18807/test_section.py.
    assert values(findings_in(model, tmp_path)["bending"], "M_d")[0] == approx(6443.5, rel=1e-3)


def test_a_slanted_edge_gives_its_extreme_strips(tmp_path):
    model = Builder()
    purlins(model, (0.05, 3.0), length=10)
    describe(
        model,
        model.element("IfcSlab", "Deck", [model.prism([(0, 0), (10, 0), (10, 5.5), (0, 3.5)], 0.1)], (0, 0, 3)),
        **FROM_SUPPORTS,
    )
    # The strips are 0.5 m wide, so their middles lie 0.25 m from the sides.
    assert sorted(found["EndCantilever"] for found in inputs_of(model, tmp_path)) == approx([0.55, 2.45])


OWN_WEIGHT = 80e3 * 0.88e-3 * (180 + 221.4) / 275


def layered(model, *layers):
    made = model.layer_set("Roof", [("Trapezblech", 0.1), *layers])
    return model.slab("Roof", rectangle(5, 8), 3, made, "ROOF")


def test_the_layers_add_their_weight(tmp_path):
    model = Builder()
    describe(model, layered(model, (model.material("Wool", density=150), 0.2)), PermanentLoad=None)
    found = findings_in(model, tmp_path)
    assert values(found["bending"], "M")[0] == approx(1.7 * (OWN_WEIGHT + 300 + 600) * 2, rel=1e-3)


def test_a_layer_of_unknown_density_is_asked_for(tmp_path):
    model = Builder()
    describe(model, layered(model, ("Qwertz", 0.2)), PermanentLoad=None)
    assert missing(findings_in(model, tmp_path)["bending"]) == ["MassDensity"]


def test_an_element_laid_on_the_deck_adds_its_weight(tmp_path):
    model = Builder()
    describe(model, slab(model), PermanentLoad=None)
    model.slab("Gravel", rectangle(5, 8), 3.1, model.layer_set("Gravel", [(model.material("G", density=1800), 0.05)]))
    assert values(findings_in(model, tmp_path)["bending"], "g_layers")[0] == approx(900)


def test_a_bare_deck_needs_its_load(tmp_path):
    model = Builder()
    describe(model, slab(model), PermanentLoad=None)
    assert missing(findings_in(model, tmp_path)["bending"]) == ["PermanentLoad"]


def test_a_named_layer_without_data_gets_one_finding(tmp_path):
    model = Builder()
    layered(model, ("EPS", 0.2))
    assert {name: f.status for name, f in findings_in(model, tmp_path).items()} == {"bending": "incomplete"}


def test_openings_are_placed_along_the_spans(tmp_path):
    model = Builder(turn=70)
    purlins(model, (0.05, 4.0, 7.95))
    sheet = describe(model, slab(model), **FROM_SUPPORTS)
    for x in (1.0, 1.6):
        model.opening(sheet, model.prism(rectangle(0.1, 0.1), 0.3), (x, 0.2, 2.9))
    finding = findings_in(model, tmp_path)["openings"]
    assert [(c.met, c.provided) for c in finding.criteria] == [(False, approx(0.6)), (True, None)] * 2


def test_the_slabs_of_a_roof_inherit_its_data(tmp_path):
    model = Builder()
    roof = describe(model, model.element("IfcRoof", "Roof"))
    for x in (0, 5):
        model.element("IfcSlab", "Plane", [model.prism(rectangle(5, 4), 0.1)], (x, 0, 3), whole=roof)
    report = checked(model, tmp_path, only=["din18807/bending"])
    assert [(len(subject.elements), f.status) for subject in report.subjects for f in report.findings] == [(3, "pass")]


def test_a_folded_roof_gets_no_spans_from_its_purlins(tmp_path):
    model = Builder()
    purlins(model, (0.05, 7.95))
    gable = [(0, 0), (4, 1), (8, 0), (8, 0.1), (4, 1.1), (0, 0.1)]
    describe(model, model.element("IfcRoof", "Roof", [model.prism(gable, 5)], (0, 0, 3), Y, X), **FROM_SUPPORTS)
    assert missing(findings_in(model, tmp_path)["bending"]) == ["Spans"]


def test_a_sheet_that_is_data_alone_is_judged(tmp_path):
    model = Builder()
    describe(model, model.element("IfcSlab", "Deck"))
    assert findings_in(model, tmp_path)["bending"].status == "pass"


def test_a_degenerate_body_never_passes(tmp_path):
    model = Builder()
    describe(model, model.element("IfcSlab", "Deck", [model.prism([(0, 0), (4, 0), (4, 4)], 0.0)]))
    assert {finding.status for finding in findings_in(model, tmp_path).values()} == {"incomplete"}


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_hall_has_the_faults_built_into_it(language):
    report = ifccheck.check(SAMPLES / "hall.ifc", project=SAMPLES / "hall.toml", lang=language, only=["din18807"])
    faults = {(report.subject_of(f).name, f.check[9:], f.status) for f in report.findings if f.status != "pass"}
    expected = [("Hallendach: Stahltrapezblech", "openings"), ("Vordach", "end-lap"), ("Bühne", "gauge")]
    expected += [("Giebelwand West", check) for check in ("bending", "deflection", "uplift")]
    assert faults == {(*fault, "fail") for fault in expected}


def test_the_built_hall_is_current(tmp_path):
    assert hall.build().save(tmp_path / "hall.ifc").read_bytes() == (SAMPLES / "hall.ifc").read_bytes()


@pytest.mark.parametrize(
    ("details", "status", "asked"),
    [
        (None, "incomplete", ["EndJoint"]),
        ({"EndJoint": "NONE"}, "pass", []),
        ({"EndLap": "100 mm"}, "incomplete", ["Spans"]),
    ],
)
def test_a_pass_that_rests_on_an_unbroken_sheet(tmp_path, details, status, asked):
    # With E·I = 210 kNm²/m, one span of 3.95 m sags 15.1 mm and two at most 8.9 mm; l/300 is 13.2 mm.
    model = Builder()
    purlins(model, (0.05, 4.0, 7.95))
    sets = {"Resistance": {"Inertia": "100 cm4/m"}} | ({"Details": details} if details else {})
    describe(model, slab(model), sets, **FROM_SUPPORTS)
    found = findings_in(model, tmp_path)
    assert (found["deflection"].status, missing(found["deflection"])) == (status, asked)
    assert (found["bending"].status, found["bending"].notes) == ("pass", [])


def test_given_spans_keep_a_modelled_cantilever(tmp_path):
    model = Builder()
    purlins(model, (0.05, 4.05))
    describe(model, slab(model))
    assert values(findings_in(model, tmp_path)["inner-support"], "M_B")[0] == approx(1.7 * 1000 * 3.95**2 / 2)


def test_a_longer_modelled_span_keeps_the_stated_one_from_passing(tmp_path):
    model = Builder()
    purlins(model, (0.05, 7.95))
    describe(model, slab(model))
    assert missing(findings_in(model, tmp_path)["bending"]) == ["Spans"]
    settled = '[[elements]]\nselect.class = "IfcSlab"\nDIN18807_Sheeting.Spans = "4 m"'
    assert findings_in(model, tmp_path, settled)["bending"].status == "pass"


@pytest.mark.parametrize(("suction", "outcome"), [(0.5, "pass"), (1.5, "Pitch"), (2.5, "fail")])
def test_an_unknown_pitch_holds_nothing_down(tmp_path, suction, outcome):
    # The pull per fixing is (w − 0.9·g·cos α)·2 m·0.275 m, so 0.5 kN allow w = 0.91 to 1.81 kN/m².
    model = Builder()
    gable = [(0, 0), (4, 4), (8, 0), (8, 0.1), (4, 4.1), (0, 0.1)]
    roof = model.element("IfcRoof", "Roof", [model.prism(gable, 5)], (0, 0, 3), Y, X)
    describe(
        model, roof, {"Details": {"FastenerTension": "0.5 kN"}}, PermanentLoad="1 kN/m2", WindSuction=f"{suction} kN/m2"
    )
    finding = findings_in(model, tmp_path)["connections"]
    assert (missing(finding) or [finding.status]) == [outcome]


def test_openings_at_both_ends_of_a_span_cut_the_same_ribs(tmp_path):
    model = Builder()
    purlins(model, (0.05, 4.0, 7.95))
    sheet = describe(model, slab(model), **FROM_SUPPORTS)
    for x, y in ((1.0, 0.2), (1.3, 2.8)):
        model.opening(sheet, model.prism(rectangle(0.1, 0.1), 0.3), (x, y, 2.9))
    assert findings_in(model, tmp_path)["openings"].status == "fail"


def test_a_hole_in_a_body_of_many_faces(tmp_path):
    model = Builder()
    solid = model.prism(list(shapely.Point(0, 0).buffer(4, quad_segs=40).exterior.coords)[:-1], 0.1)
    hole = model.new("IfcPolyline", [model.point(*corner) for corner in (*rectangle(1, 1), (0, 0))])
    solid.SweptArea = model.new("IfcArbitraryProfileDefWithVoids", "AREA", None, solid.SweptArea.OuterCurve, [hole])
    describe(model, model.element("IfcSlab", "Deck", [solid]))
    assert missing(findings_in(model, tmp_path)["openings"]) == ["Trimmed"]


@pytest.mark.parametrize(("name", "status"), [("Aluminium", "incomplete"), ("Stahl, Alu-Zink", "pass")])
def test_aluminium_does_not_pass_as_steel(tmp_path, name, status):
    model = Builder()
    model.assign(describe(model, slab(model)), model.material(name))
    assert findings_in(model, tmp_path)["deflection"].status == status
