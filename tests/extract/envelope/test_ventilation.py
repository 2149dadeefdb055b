"""What tells that an air layer is ventilated.

The wall is dry without its gap and sheet, since its resistance to vapour falls outwards. With them, light blocks let
about 0.0015552 kg/(m·Pa) · 750 Pa / 1 m = 1.2 kg/m² reach a tight sheet, far above the 0.5 of 5.2.1 c.
"""

import pytest

from tests.support import Hut, checked, finding_of

EQUITONE = "Faserzementplatte (Equitone natura)"


def verdict(folder, cladding=EQUITONE, air="Luft", gap=0.04, project=""):
    hut = Hut([("Porenbeton", 0.1), ("Mineralwolle", 0.16), (air, gap), (cladding, 0.008)])
    tight = f'[[material]]\nname = "{cladding}"\nDIN4108_Material.Sd = "100 m"\n'
    return finding_of(checked(hut.model, folder, tight + project), hut.walls[0], "din4108-3/condensation")


def test_a_cladding_that_is_made_for_it(tmp_path):
    found = verdict(tmp_path)
    assert (found.status, any("ventilated gap" in text for text in found.assumptions)) == ("pass", True)


@pytest.mark.parametrize(
    "given",
    [
        {"cladding": "Faserzementplatte"},
        {"cladding": "Equitone, nicht hinterlüftet"},
        {"cladding": "Equitone ohne Hinterlüftung"},
        {"cladding": "Swisspearl unbelüftet"},
        {"cladding": "Equitone, gering hinterlüftet"},
        {"air": "Luftschicht, schwach belüftet"},
        {"air": "Luftschicht teilbelüftet", "cladding": "Stahlblech"},
        {"air": "Luftschicht ohne Hinterlüftung"},
        {"gap": 0.01},
    ],
)
def test_what_keeps_it_from_passing(given, tmp_path):
    assert verdict(tmp_path, **given).status in ("incomplete", "fail")


def test_the_air_layer_and_the_project_file_outrank_the_cladding(tmp_path):
    assert verdict(tmp_path, air="Luftschicht ruhend").status == "fail"
    project = '[[elements]]\nselect = { class = "IfcWall" }\nventilated = false\n'
    assert verdict(tmp_path, project=project).status == "fail"
