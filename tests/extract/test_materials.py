"""Names that mislead, and stated values that are unusable or at odds with the name.

The plain wall passes by 5.3.2.1 and the plain roof by 5.3.3.2 b; the other verdicts follow from what is changed.
"""

import pytest

from samples.builder import Builder
from tests.support import ETICS, FLAT_ROOF, Hut, checked, finding_of

SURFACE, CONDENSATION = "din4108-3/surface", "din4108-3/condensation"


def wall_finding(folder, layers, check=CONDENSATION, model=None, project=None):
    hut = Hut(layers, model=model)
    return finding_of(checked(hut.model, folder, project), hut.walls[0], check)


@pytest.mark.parametrize(
    ("pset", "values", "status"),
    [
        ("Pset_MaterialThermal", {"ThermalConductivity": 0.0}, "pass"),
        ("Pset_MaterialThermal", {"ThermalConductivity": "siehe Datenblatt"}, "incomplete"),
        ("Pset_MaterialThermal", {"ThermalConductivty": 0.035}, "incomplete"),
        ("Pset_MaterialHygroscopic", {"LowerVaporResistanceFactor": "offen"}, "incomplete"),
        (
            "Pset_MaterialHygroscopic",
            {"LowerVaporResistanceFactor": 1.0, "UpperVaporResistanceFactor": "offen"},
            "incomplete",
        ),
    ],
)
def test_the_catalogue_stands_in_only_for_a_blank(tmp_path, pset, values, status):
    model = Builder()
    model.pset(wool := model.material("Mineralwolle"), pset, values)
    assert wall_finding(tmp_path, [*ETICS[:2], (wool, 0.16), ETICS[3]], model=model).status == status


def test_the_density_of_air_cannot_matter(tmp_path):
    model = Builder()
    layers = [*ETICS[:3], (model.material("Hinterlüftung", density=1.2), 0.04), ("Faserzement", 0.008)]
    assert wall_finding(tmp_path, layers, model=model).status == "pass"


@pytest.mark.parametrize(
    ("project", "status"),
    [
        (None, "incomplete"),
        ('[[material]]\nname = "Stahlbeton"\nPset_MaterialThermal.ThermalConductivity = 0.023', "pass"),
    ],
)
def test_a_value_far_from_its_name_counts_only_from_the_project_file(tmp_path, project, status):
    """f_Rsi = 0.70 needs R = 0.54. 200 mm give 8.7 at λ = 0.023, and 0.1 as concrete."""
    model = Builder()
    layers = [(model.material("Stahlbeton", 0.023), 0.2)]
    assert wall_finding(tmp_path, layers, SURFACE, model, project).status == status


def test_a_film_named_like_wool_is_unknown(tmp_path):
    """As wool it would leave the OSB without a retarder, and fail."""
    layers = [("Gipskarton", 0.0125), ("Steinwolle X", 0.0002), ("Mineralwolle", 0.2), ("OSB", 0.015), ("Zink", 0.001)]
    found = wall_finding(tmp_path, layers)
    assert found.status == "incomplete"
    assert any("Steinwolle X" in note and "not used" in note for note in found.notes)


@pytest.mark.parametrize(
    ("core", "status"), [("KVH", "incomplete"), ("Fichte C24", "incomplete"), ("Massivholz", "pass")]
)
def test_sawn_timber_between_boards_may_be_a_stud_zone(tmp_path, core, status):
    """260 mm of wood have R > 1 and stay above 0.54; an empty bay does not."""
    layers = [("Gipskarton", 0.0125), (core, 0.26), ("Spanplatte", 0.015)]
    assert wall_finding(tmp_path, layers, SURFACE).status == status


@pytest.mark.parametrize(
    ("top", "stated", "status"),
    [
        ("Kies", None, "pass"),
        ("Erde", None, "out_of_scope"),
        ("Gras", None, "out_of_scope"),
        ("Gras", False, "incomplete"),
    ],
)
def test_soil_and_grass_make_a_green_roof(tmp_path, top, stated, status):
    hut = Hut(roof=[*FLAT_ROOF[:1], ("Dampfsperre Alu", 0.004), *FLAT_ROOF[2:], (top, 0.1)])
    if stated is not None:
        hut.model.pset(hut.roof, "DIN4108_Element", {"GreenRoof": stated})
    assert finding_of(checked(hut.model, tmp_path), hut.roof, CONDENSATION).status == status
