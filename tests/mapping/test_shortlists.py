"""The stock names of Revit's and Archicad's templates, with the entries that they likeliest are (model-labelled)."""

import pytest

from ifccheck.mapping.catalogue import identified, match, named
from ifccheck.mapping.catalogue_entries import items, load
from ifccheck.mapping.catalogue_shortlists import Place, rows, shortlist


def test_every_list_names_entries_of_the_catalogue():
    for row in rows():
        assert set(row) <= {"of", "named", "may_be", "up_to", "part", "beyond", "side"}, row
        assert set(items(row["of"]) + items(row["may_be"])) - {"unknown"} <= set(load().entries), row


def test_every_entry_can_be_named_by_its_key_and_its_labels():
    for key, entry in load().entries.items():
        assert named(key).id == key
        assert all(label in named(label).label.values() for label in entry.label.values()), key


@pytest.mark.parametrize(
    ("name", "place", "first"),
    [
        ("Dämmung - hart", Place(0.16, "wall", "AIR", "outer"), ["eps", "xps"]),
        ("Dämmung - hart", Place(0.12, "wall", "GROUND", "outer"), ["xps", "perimeter_eps"]),
        ("Rigid insulation", Place(0.2, "roof", "AIR", "middle"), ["eps", "polyurethane_board"]),
        ("Dämmung, weich", Place(0.06, "wall", "AIR", "middle"), ["mineral_wool", "wood_fibre"]),
        ("Insulation - plastic hard", Place(0.1, "wall", "AIR", "middle"), ["eps", "xps"]),
        ("Isoliermaterial", Place(0.0, "wall", "AIR", "middle"), ["wind_barrier"]),
        ("Metal - Stud Layer", Place(0.152, "wall", "AIR", "middle"), ["mineral_wool", "empty_bay"]),
        ("Mauerwerk - Ziegel", Place(0.3, "wall", "AIR", "inner"), ["perforated_brick"]),
        ("Masonry - Brick", Place(0.09, "wall", "AIR", "outer"), ["facing_brick", "clinker"]),
        ("Dachdeckung - Dampfbremse", Place(0.0, "roof", "AIR", "middle"), ["polyethylene_film"]),
        ("Dachdeckung - Holz", Place(0.02, "roof", "AIR", "middle"), ["softwood", "osb"]),
        ("Roof finishing", Place(0.02, "roof", "AIR", "outer"), ["bitumen_sheet"]),
        ("Plaster", Place(0.015, "wall", "AIR", "inner"), ["gypsum_plaster"]),
        ("EPS / Mineralwolle", Place(0.1), ["eps", "mineral_wool"]),
    ],
)
def test_a_stock_name_gets_its_short_list(name, place, first):
    assert [entry.id for entry in shortlist(match(name), place)][: len(first)] == first


def test_a_precise_name_leaves_no_choice():
    assert shortlist(match("EPS 035"), Place(0.1)) == []


def test_an_answer_keeps_what_the_name_says_besides():
    assert "METAL_FRAME" in identified("Metal - Stud Layer", "mineral_wool").traits
    assert identified("Dämmung WLG 032", "eps").conductivity.typical == 0.032
    assert "VENTILATED" in identified("Luftschicht, ruhend", "ventilated_air").traits
