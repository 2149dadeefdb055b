"""Bounds in text, in a model and in the material sheet. Expected ends are those typed, or the declared limits."""

import pytest

import ifccheck
from ifccheck.core.inputs import Origin, Unusable
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.profile import Profile
from ifccheck.mapping.values import interpret
from ifccheck.norms import declared_inputs
from samples.builder import Builder
from tests.support import Hut, checked, finding_of

CONDENSATION = "din4108-3/condensation"
SD, LAMBDA = "DIN4108_Material.Sd", "Pset_MaterialThermal.ThermalConductivity"


def read(key, text):
    pset, name = key.split(".")
    aliases = Profile.load((), declared_inputs).value_aliases.get(key)
    return interpret(declared_inputs()[pset][name], [Reading(text)], Origin.PROJECT, "here", aliases=aliases)


@pytest.mark.parametrize(
    ("key", "texts", "ends"),
    [
        (SD, ["≥ 2 m", ">=2", "mind. 2 m", "Mindestens 200 cm", "min 2m", "at least 2 m", "ab 2 m"], [(2, 1e7)]),
        (SD, ["≤ 0,3 m", "max. 0.3", "höchstens 30 cm", "bis 0,3 m", "bis zu 0,3 m", "up to 0.3 m"], [(0.001, 0.3)]),
        (SD, ["2-5 m", "2 – 5m", "2m-5m", "von 2 bis 5 m", "200 cm to 5 m", "2..5", "≥ 2 m und ≤ 5 m"], [(2, 5)]),
        (LAMBDA, ["0,032 bis 0,040", "0.032-0.04 W/(mK)", "zwischen 32 und 40 mW/(m·K)"], [(0.032, 0.04)]),
        ("Site.OutdoorTemperature", ["-12 bis -5 °C", "-12 … -5"], [(-12, -5)]),
        ("Site.RainGroup", ["≤ II", "< 3", "I bis II"], [(1, 2)]),
        ("DIN4119_Tank.CourseThicknesses", ["6; 7 bis 8 mm", "6 mm; 7-8 mm"], [(0.006, 0.006), (0.007, 0.008)]),
    ],
)
def test_a_bound_is_read_as_people_type_it(key, texts, ends):
    for text in texts:
        assert [(b.low, b.high) for b in read(key, text).bounds] == [pytest.approx(pair) for pair in ends], text


def test_a_strict_bound_leaves_its_end_out():
    (below,), (up_to,) = (read("DIN6625_Tank.FlashPoint", text).bounds for text in ("< 21 °C", "≤ 21 °C"))
    assert 20.99 < below.high < 21 == up_to.high


@pytest.mark.parametrize("text", ["5 bis 2 m", "≥", "≥ viel", "≤ 2 bis ≥ 5", "> 1e7 m", "≥ 2 kg", "5/10"])
def test_a_bound_that_says_nothing_usable_is_refused(text):
    assert isinstance(read(SD, text), Unusable)


@pytest.mark.parametrize("text", ["4e-2", "0.04 W m-1 K-1", "0,04 bis 0,04"])
def test_a_dash_in_one_value_makes_no_range(text):
    assert (read(LAMBDA, text).value, read(LAMBDA, text).bounds) == (0.04, ())


def surface(hut, folder, **options):
    report = checked(hut.model, folder, only="din4108-3/surface", **options)
    return report, finding_of(report, hut.walls[0], "din4108-3/surface")


# f_Rsi = 0.70 needs R = 0.25 / 0.3 - 0.29 = 0.543 m²K/W, which 300 mm give up to λ = 0.552 W/(m·K).
@pytest.mark.parametrize(
    ("lower", "upper", "status"), [(None, 0.5, "pass"), (0.5, None, "incomplete"), (0.6, 0.9, "fail")]
)
def test_a_bounded_property_is_a_bound_and_not_its_end(tmp_path, lower, upper, status):
    hut = Hut([("Stoff", 0.3)])
    file = hut.model.file
    high, low = (end and file.create_entity("IfcThermalConductivityMeasure", end) for end in (upper, lower))
    bounded = file.createIfcPropertyBoundedValue("ThermalConductivity", None, high, low)
    material = hut.layers.MaterialLayers[0].Material
    file.createIfcMaterialProperties("Pset_MaterialThermal", None, [bounded], material)
    _, finding = surface(hut, tmp_path)
    assert finding.status == status


def test_the_sheet_takes_bounds_and_keeps_a_pair_of_mu(tmp_path):
    sheet = tmp_path / "materials.csv"
    sheet.write_text("Material;λ;μ\nStoff;0,3 bis 0,5;5-10\n", encoding="utf-8")
    report, finding = surface(Hut([("Stoff", 0.3)]), tmp_path, materials=sheet)
    inputs = {value.name.split(".")[1]: value for value in report.subject_of(finding).inputs}
    assert (finding.status, inputs["ThermalConductivity"].min, inputs["ThermalConductivity"].max) == ("pass", 0.3, 0.5)
    assert [inputs[f"{end}VaporResistanceFactor"].value for end in ("Lower", "Upper")] == [5, 10]


def test_a_bound_on_a_choice_is_refused_with_its_place(tmp_path):
    with pytest.raises(ifccheck.InputError, match=r"site\.use"):
        surface(Hut(), tmp_path, project='[site]\nuse = "≥ 2"')


def test_a_bound_is_on_one_number_for_all_layers_of_its_material(tmp_path):
    """Boards of μ 50 to 400 on both faces. Only an open one inside with a tight one outside could gather much water."""
    model = Builder()
    board = model.material("Platte", conductivity=0.13, density=600)
    hut = Hut([(board, 0.06), (model.material("Stoff", 0.04, 1), 0.16), (board, 0.01)], model=model)
    text = '[[material]]\nname = "Platte"\nPset_MaterialHygroscopic.LowerVaporResistanceFactor = "{}"'
    found = [
        finding_of(checked(model, tmp_path, text.format(mu), only=CONDENSATION), hut.walls[0], CONDENSATION)
        for mu in ("50 bis 400", "50", "400")
    ]
    ranged, *ends = (finding.values["M_c"] for finding in found)
    assert [finding.status for finding in found] == ["pass"] * 3
    assert (ranged.min, ranged.max) == pytest.approx(sorted(end.value for end in ends))
