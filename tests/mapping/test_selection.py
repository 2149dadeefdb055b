"""Selectors for a property's value and a construction's name. What is expected is how each model was built."""

import pytest

from ifccheck.core.errors import InputError
from ifccheck.core.quantities import LENGTH, Measure
from tests.support import Hut, checked, subjects_of


def picked(hut, select, folder):
    """The names of the elements that the selector picks."""
    report = checked(hut.model, folder, f"[[elements]]\nselect = {{ {select} }}\nbuilt = false")
    return sorted(name for entry in report.skipped if "built" in entry.reason for name in entry.names)


@pytest.mark.parametrize(
    ("criterion", "expected"),
    [
        ('"Büro.Bauteil-Nr." = "AW*"', ["Wall 0", "Wall 1"]),
        ('"Büro.Bauteil-Nr." = ["!AW 1"]', ["Wall 1"]),
        ('"Andere.Bauteil-Nr." = "AW*"', []),
        ("Pset_WallCommon.LoadBearing = true", ["Wall 2"]),
        ("LoadBearing = false", ["Wall 3"]),
        ('Sockel = 0.3, "*.Bauteil-Nr." = "AW ?"', ["Wall 0"]),
    ],
)
def test_a_propertys_value(criterion, expected, tmp_path):
    hut = Hut(unit="mm")
    hut.model.pset(hut.walls[0], "Büro", {"Bauteil-Nr.": "AW 1", "Sockel": Measure(0.3, LENGTH)})
    hut.model.pset(hut.walls[1], "Büro", {"Bauteil-Nr.": "AW 2", "Sockel": Measure(0.5, LENGTH)})
    hut.model.pset(hut.walls[2], "Pset_WallCommon", {"LoadBearing": True})
    hut.model.pset(hut.walls[3], "Pset_WallCommon", {"LoadBearing": False})
    assert picked(hut, f"property = {{ {criterion} }}", tmp_path) == expected


@pytest.mark.parametrize("criterion", ['"Status"', "{}", "{ Status = [] }", "{ Status = 2020-01-01 }"])
def test_a_property_without_a_value_is_refused(criterion, tmp_path):
    with pytest.raises(InputError, match=r"select\.property"):
        picked(Hut(), f"property = {criterion}", tmp_path)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Vorsatz + Wall", ["Lining", "Wall 0"]),
        ("Wall + Vorsatz", ["Lining", "Wall 0"]),
        ("Vorsatz", ["Lining"]),
        ("Roof + Wall", []),
    ],
)
def test_a_stacks_name_picks_only_the_elements_in_that_stack(name, expected, tmp_path):
    hut = Hut()
    hut.model.wall("Lining", (0, 0), (6, 0), 0, 3, hut.model.layer_set("Vorsatz", [("EPS", 0.08)]), left=True)
    assert picked(hut, f'construction = "{name}"', tmp_path) == expected


@pytest.mark.parametrize(
    ("criterion", "is_picked"),
    [('"Pos.-Nr." = "7"', True), ('Dicke = "300 mm"', True), ('Dicke = "0,3 m"', True), ('Dicke = "!30 cm"', False)],
)
def test_properties_as_users_write_them(criterion, is_picked, tmp_path):
    hut = Hut(unit="mm")
    hut.model.pset(hut.walls[0], "Daten", {"Pos.-Nr.": "7", "Dicke": hut.model.new("IfcLengthMeasure", 300.0)})
    report = checked(hut.model, tmp_path, f"[[elements]]\nselect.property.{criterion}\nbuilt = false")
    assert bool(subjects_of(report, hut.walls[0])) != is_picked
