"""Elements that are to be demolished, or are temporary. What is expected is how each model was built."""

import pytest

from samples.builder import rectangle
from tests.support import ETICS, Hut, checked, subjects_of


def lined_hut():
    """Returns a hut, and a lining inside its south wall."""
    hut = Hut()
    return hut, hut.model.wall("Lining", (0, 0), (6, 0), 0, 3, hut.model.layer_set("L", [("EPS", 0.08)]), left=True)


def reasons(report, element):
    return [entry.reason for entry in report.skipped if element.GlobalId in entry.elements]


@pytest.mark.parametrize(
    ("pset", "name", "value", "built"),
    [
        ("Pset_WallCommon", "Status", "DEMOLISH", False),
        ("Pset_WallCommon", "Status", "Temporary", False),
        ("Pset_WallCommon", "Status", "EXISTING", True),
        ("Pset_WallCommon", "Status", ["NEW", "EXISTING", "DEMOLISH"], True),
        ("AC_Pset_RenovationAndPhasing", "Renovation Status", "To Be Demolished", False),
        ("ArchiCADProperties", "Umbau-Status", "Abbruch", False),
        ("ArchiCADProperties", "Umbau-Status", "Bestand", True),
        ("Phasing", "Phase Demolished", "New Construction", False),
        ("Phasen", "Phase abgebrochen", "Phase 2", False),
        ("Phasen", "Phase abgebrochen", "Keine", True),
        ("Phasen", "Phase abgebrochen", "Nicht abgebrochen", True),
        ("Phasing", "Phase Demolished", "Phase Demolished", True),
        ("Phasing", "Phase Created", "Demolition", True),
    ],
)
def test_what_goes_is_listed_and_in_no_stack(pset, name, value, built, tmp_path):
    hut, lining = lined_hut()
    hut.model.pset(lining, pset, {name: value})
    report = checked(hut.model, tmp_path)
    assert bool(subjects_of(report, lining)) == built
    if not built:
        assert [len(subject.layers) for subject in subjects_of(report, hut.walls[0])] == [len(ETICS)]
        (reason,) = reasons(report, lining)
        assert f"{pset}.{name} = {value}" in reason


def test_a_part_follows_its_whole_and_an_enumerated_value_counts(tmp_path):
    model = Hut().model
    roof = model.element("IfcRoof", "Old roof")
    slab = model.element("IfcSlab", "Pitch", [model.prism(rectangle(7, 5), 0.2)], (0, 0, 4), whole=roof)
    status = model.new("IfcPropertyEnumeratedValue", "Status", None, [model.value("DEMOLISH")])
    model.pset(roof, "Pset_RoofCommon", {"Reference": "R"}).HasProperties = [status]
    assert "Pset_RoofCommon.Status = DEMOLISH" in reasons(checked(model, tmp_path), slab)[0]


def test_an_elements_status_hides_its_types(tmp_path):
    hut = Hut()
    hut.model.pset(hut.model.type_of(hut.walls[:2], "IfcWallType", "Old"), "Pset_WallCommon", {"Status": "DEMOLISH"})
    hut.model.pset(hut.walls[0], "Pset_WallCommon", {"Status": "EXISTING"})
    report = checked(hut.model, tmp_path)
    assert [bool(subjects_of(report, wall)) for wall in hut.walls[:2]] == [True, False]


def test_the_project_file_overrules_both_ways_and_a_profile_adds_words(tmp_path):
    hut, lining = lined_hut()
    hut.model.pset(lining, "Pset_WallCommon", {"Status": "DEMOLISH"})
    tank = hut.model.element("IfcTank", "Tank")
    hut.model.pset(tank, "Büro", {"Zustand": "entfällt"})
    (tmp_path / "office.toml").write_text('kinds.not_built.select.property.Zustand = "entfaellt"', encoding="utf-8")
    blocks = [
        f'[[elements]]\nselect.name = "{name}"\nbuilt = {built}'
        for name, built in (("Lining", "true"), ("Floor", "false"))
    ]
    report = checked(hut.model, tmp_path, "\n".join(['profiles = ["office.toml"]', *blocks]))
    assert subjects_of(report, lining)
    assert "elements[2].built" in reasons(report, hut.floor)[0]
    assert "Büro.Zustand = entfällt" in reasons(report, tank)[0]
