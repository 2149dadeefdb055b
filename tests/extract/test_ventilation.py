"""What tells that an air layer is ventilated.

The wall is dry without its gap and sheet, since its resistance to vapour falls outwards. With them, light blocks let
about 0.0015552 kg/(m·Pa) · 750 Pa / 1 m = 1.2 kg/m² reach a tight sheet, far above the 0.5 of 5.2.1 c.
"""

import pytest

from tests.support import Hut, checked, finding_of

STEEL = "Stahlblech"


def verdict(folder, cladding=STEEL, type_name="AW", gap=0.04, project=None):
    hut = Hut([("Porenbeton", 0.1), ("Mineralwolle", 0.16), ("Luft", gap), (cladding, 0.008)])
    hut.model.type_of(hut.walls, "IfcWallType", type_name)
    return finding_of(checked(hut.model, folder, project), hut.walls[0], "din4108-3/condensation")


@pytest.mark.parametrize("name", ["AW hinterlüftet", "Basiswand:VHF 420", "AW_VHF", "Mit Hinterlueftung", "Rainscreen"])
def test_the_name_of_the_type(name, tmp_path):
    found = verdict(tmp_path, type_name=name)
    assert (found.status, any("name of its type" in text for text in found.assumptions)) == ("pass", True)


@pytest.mark.parametrize("name", ["Stahlblech hinterlüftet", "VHF Aluminium", "Faserzementplatte (Equitone natura)"])
def test_the_name_of_the_cladding(name, tmp_path):
    found = verdict(tmp_path, name)
    assert (found.status, any("ventilated gap" in text for text in found.assumptions)) == ("pass", True)


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"type_name": "AW nicht hinterlüftet"},
        {"type_name": "AW ohne Hinterlüftung"},
        {"type_name": "AW schwach hinterlüftet"},
        {"type_name": "Unventilated facade"},
        {"cladding": "Stahlblech, nicht hinterlüftet"},
        {"cladding": "Stahlblech, schwach hinterlüftet"},
        {"cladding": "Stahlblech hinterlüftet", "gap": 0.01},
    ],
)
def test_what_leaves_it_open(given, tmp_path):
    found = verdict(tmp_path, **given)
    assert (found.status, "DIN4108_Element.Ventilated" in [m.name for m in found.missing_inputs]) == (
        "incomplete",
        True,
    )


def test_the_project_file_outranks_the_names(tmp_path):
    project = '[[elements]]\nselect = { class = "IfcWall" }\nventilated = false\n'
    assert verdict(tmp_path, "Stahlblech hinterlüftet", "VHF", project=project).status == "fail"
