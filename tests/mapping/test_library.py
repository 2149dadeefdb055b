import pytest

import ifccheck
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs
from tests.support import Hut, finding_of

CONDENSATION = "din4108-3/condensation"
WALL = [("Kalksandstein", 0.175), ("Dämmung - hart", 0.16), ("Klinker", 0.115)]


def sheet(path, *rows):
    path.write_text("\n".join(["Material;Ist;λ;μ;s_d", *rows]), encoding="utf-8")
    return path


def test_the_library_answers_and_its_other_rows_change_nothing(tmp_path):
    hut = Hut(WALL)
    model = hut.model.save(tmp_path / "hut.ifc")
    before = ifccheck.check(model)
    # A near miss, in a sheet with no match at all: in the project's own sheet, each would block.
    others = ("Kalksandstien;;0,99;15;", "Fremd;;1;1;")
    unmatched = ifccheck.check(model, library=sheet(tmp_path / "office.csv", *others))
    assert (unmatched.findings, unmatched.warnings) == (before.findings, before.warnings)
    sheet(tmp_path / "office.csv", *others, "Dämmung - hart;XPS;;;")
    (tmp_path / "ifccheck.toml").write_text('library = "office.csv"', encoding="utf-8")
    after = ifccheck.check(model)
    assert [finding_of(x, hut.walls[0], CONDENSATION).status for x in (before, after)] == ["incomplete", "pass"]
    assert after.warnings == before.warnings


@pytest.mark.parametrize(
    ("own", "left"),
    [
        ("A;;;;", {"B2", "C2", "D2"}),
        ("A;;0,04;;", {"B2", "D2"}),
        ("A;;;;2", {"B2", "C2"}),  # s_d and μ say the same thing
        ("A;Steinwolle;;;", set()),  # the library's values are those of another material
    ],
)
def test_the_projects_own_sheet_wins(tmp_path, own, left):
    library = sheet(tmp_path / "office.csv", "A;EPS;0,032;40;")
    project = Project.load(None, declared_inputs, sheet(tmp_path / "own.csv", own), library)
    assert {given.where.removeprefix("office.csv: ") for given in project.from_library("A").values()} == left


def test_the_library_passes_nothing_that_the_models_own_value_fails(tmp_path):
    hut = Hut(WALL)
    (material,) = (x for x in hut.model.file.by_type("IfcMaterial") if x.Name == "Dämmung - hart")
    hut.model.pset(material, "Pset_MaterialThermal", {"ThermalConductivity": "0.9 W/(m*K)"})
    model, values = hut.model.save(tmp_path / "hut.ifc"), sheet(tmp_path / "a.csv", "Dämmung - hart;;0,035;40;")
    # R is 0.16 / 0.035 = 4.6 m²·K/W by the sheet, and about 0.5 in all by the model; 1.2 is required.
    reports = ifccheck.check(model, materials=values), ifccheck.check(model, library=values)
    statuses = [finding_of(report, hut.walls[0], "din4108-2/minimum-insulation").status for report in reports]
    assert statuses == ["pass", "incomplete"]
