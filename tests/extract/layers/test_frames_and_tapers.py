"""Studs and falls as modelled. Expected values are closed forms and hand calculations."""

import math

import pytest

from samples.builder import Builder, rectangle
from tests.support import INSULATED_FLOOR, Hut, checked, finding_of, subjects_of

approx = pytest.approx
MINIMUM = "din4108-2/minimum-insulation"
LIMIT = '[[elements]]\nselect.name = "Roof"\nmaximum_u_value = {}\n'


def framed_hut(ifc_class="IfcMember", **options):
    """The south wall is 6 m long, with ten studs of 60 mm in its wool: a tenth."""
    model = Builder(**options)
    board, timber = model.material("Gipskartonplatte", 0.25, 8, 900), model.material("Fichte", 0.13, 40, 450)
    layers = [(board, 0.0125), (model.material("Mineralwolle", 0.04, 1, 30), 0.16), (board, 0.0125)]
    hut = Hut(layers, model=model)
    for number in range(10):
        stud = model.prism(rectangle(0.06, 0.16, 0.2 + 0.6 * number, -0.1725), 3)
        model.assign(model.element(ifc_class, "Stud", [stud]), timber)
    return hut


@pytest.mark.parametrize(("ifc_class", "options"), [("IfcMember", {}), ("IfcColumn", {"unit": "mm", "turn": 33})])
def test_modelled_studs_give_the_frames_share(tmp_path, ifc_class, options):
    hut = framed_hut(ifc_class, **options)
    report = checked(hut.model, tmp_path)
    (subject,) = subjects_of(report, hut.walls[0])
    assert [layer.frame_share and layer.frame_share.value for layer in subject.layers] == [None, 0.1, None]
    assert len(subject.elements) == 4
    upper, lower = 1 / (0.9 / 4.27 + 0.1 / (0.27 + 0.16 / 0.13)), 0.27 + 0.16 / 0.049
    assert finding_of(report, hut.walls[0], MINIMUM).values["U"].value == approx(2 / (upper + lower))


def roof_to_falls(thinnest, thickest, listed, *, apart=False, wedge="EPS"):
    """A hut under 200 mm of concrete and a wedge of λ 0.04, in one element or in two."""
    model = Builder()
    hut = Hut(roof=None, floor=INSULATED_FLOOR, model=model)
    concrete, foam = (model.material("Stahlbeton", 2.0, 100, 2400), 0.2), model.material(wedge, 0.04, 50, 20)
    deck = 0.0 if apart else 0.2
    side = [(0, 0), (7, 0), (7, deck + thickest), (0, deck + thinnest)]
    solid = model.prism(side, 5, (-0.5, 4.5, 0), z=(0, -1, 0))
    roof = model.element("IfcSlab", "Roof", [solid], (0, 0, 3.2 - deck), PredefinedType="ROOF")
    if apart:
        model.slab("Deck", hut.outline, 3, model.layer_set("Deck", [concrete]), "ROOF")
        model.assign(roof, foam)
    else:
        layers = model.layer_set("Roof", [concrete, (foam, listed)])
        model.assign(roof, model.new("IfcMaterialLayerSetUsage", layers, "AXIS3", "POSITIVE", 0.0))
    return model, roof


@pytest.mark.parametrize("apart", [False, True])
def test_a_wedge_has_the_u_value_of_its_formula(tmp_path, apart):
    """U = ln(1 + R₂/R₀)/R₂, with R₀ = 0.14 + 0.1 + 0.06 / 0.04 and R₂ = 0.16 / 0.04."""
    model, roof = roof_to_falls(0.06, 0.22, 0.14, apart=apart)
    report = checked(model, tmp_path)
    found = finding_of(report, roof, MINIMUM)
    assert (found.status, found.values["U"].value) == ("pass", approx(math.log(1 + 4 / 1.74) / 4, rel=0.005))
    assert found.values["R"].value == approx(1.6)
    wedge = report.subject_of(found).layers[-1]
    assert (wedge.thinnest, wedge.thickest) == (0.06, 0.22)


def test_nothing_passes_on_a_thickness_that_a_wedge_has_only_in_places(tmp_path):
    """At 10 mm, R = 0.35: below the 0.54 that the surface needs."""
    model, roof = roof_to_falls(0.01, 0.27, 0.14)
    report = checked(model, tmp_path)
    assert [finding_of(report, roof, check).status for check in (MINIMUM, "din4108-3/surface")] == ["fail", "fail"]
    assert finding_of(report, roof, "din4108-3/condensation").values["R_T"].value == approx(0.29 + 0.35)
    assert "44 mm thick at its thinnest" in finding_of(report, roof, MINIMUM).fix
    (cause,) = report.causes
    assert {MINIMUM, "din4108-3/surface"} <= {finding.check for finding in cause.findings}


@pytest.mark.parametrize(("wedge", "status"), [("EPS", "incomplete"), ("EPS Gefälledämmung", "pass")])
def test_a_limit_rests_on_a_wedge_only_if_that_is_known_to_insulate(tmp_path, wedge, status):
    """100 mm give U = 0.365, and with the wedge ln(1 + 5 / 2.74) / 5 = 0.208."""
    model, roof = roof_to_falls(0.1, 0.3, 0.1, wedge=wedge)
    assert finding_of(checked(model, tmp_path, LIMIT.format(0.24)), roof, "din4108-3/u-value").status == status


@pytest.mark.parametrize(
    ("name", "base", "thinnest", "status"),
    [
        ("EPS Gefälledämmung", 0, None, "incomplete"),
        ("EPS 035, i.M. 160", 0, None, "incomplete"),
        ("EPS im Mittel", 0, "10 mm", "fail"),
        ("EPS Gefälledämmung", 0, "80 mm", "pass"),
        ("EPS Gefälledämmung", 0.1, None, "pass"),
        ("EPS ohne Gefälle", 0, None, "pass"),
    ],
)
def test_insulation_named_as_tapered_in_an_even_body_is_judged_where_thinnest(tmp_path, name, base, thinnest, status):
    """At λ = 0.04, 10 mm give R = 0.25 and 80 mm give 2. The surface needs 0.54, and Table 3 needs 1.2."""
    model = Builder()
    foam = [(model.material(label, 0.04, 50, 20), size) for label, size in (("EPS", base), (name, 0.16)) if size]
    hut = Hut(roof=[("Stahlbeton", 0.2), *foam, ("Bitumenbahn", 0.01)], model=model)
    project = thinnest and f'[[elements]]\nselect.name = "Roof"\nDIN4108_Element.ThinnestTaper = "{thinnest}"\n'
    report = checked(model, tmp_path, project)
    for found in (finding_of(report, hut.roof, check) for check in (MINIMUM, "din4108-3/surface")):
        asked = [entry.name for entry in found.missing_inputs]
        assert (found.status, asked) == (status, ["DIN4108_Element.ThinnestTaper"] * (status == "incomplete"))
    condensation = finding_of(report, hut.roof, "din4108-3/condensation")
    assert (condensation.status == "incomplete") == (status == "incomplete")
    assert status != "fail" or condensation.values["R_T"].value < 1


def test_the_layers_values_and_the_mean_u_value(tmp_path):
    model = Builder()
    hut = Hut(walls=0, model=model)
    brick = model.material("Ziegel", 0.1, (5, 10), 700)
    sets = [model.layer_set("Wall", [(brick, size)]) for size in (0.3, 0.4)]
    walls = [model.wall("Wall", *line, 0, 3, sets[number % 2]) for number, line in enumerate(hut.lines)]
    report = checked(model, tmp_path)
    (layer,) = subjects_of(report, walls[0])[0].layers
    assert (layer.conductivity.value, layer.resistance.value, layer.resistance.assumed) == (0.1, approx(3), False)
    assert (layer.mu.min, layer.mu.max, layer.sd.max) == approx((5, 10, 3))
    foam = subjects_of(report, hut.roof)[0].layers[2]
    assert foam.conductivity.assumed and foam.conductivity.min < foam.conductivity.max
    (mean,) = [mean for mean in report.mean_u_values if mean.kind == "wall"]
    assert (mean.area, mean.value) == approx((60, (36 / 3.17 + 24 / 4.17) / 60))


@pytest.mark.parametrize(("room", "least"), [("Tiefgarage", 1.75), ("Keller unbeheizt", 0.9)])
def test_the_room_below_says_which_row_holds(tmp_path, room, least):
    hut = Hut()
    for line in hut.lines:
        hut.model.wall("Cellar wall", *line, -2.7, 2.5, hut.layers)
    hut.model.slab("Base", hut.outline, -2.9, hut.model.layer_set("Base", [("Stahlbeton", 0.2)]))
    hut.model.space(room, rectangle(6, 4), -2.7, 2.5)
    assert finding_of(checked(hut.model, tmp_path), hut.floor, MINIMUM).criteria[0].required == least


def test_the_project_chooses_limits_and_gives_the_altitude(tmp_path):
    hut = Hut([("Porenbeton", 0.5)])
    report = checked(hut.model, tmp_path, '[site]\nu_limits = "BEG"\naltitude = 900\n')
    assert finding_of(report, hut.roof, "din4108-3/u-value").values["U_max"].value == 0.14
    assert finding_of(report, hut.walls[0], "din4108-3/later-limits").norm == "DIN 4108-3:2024-03"
