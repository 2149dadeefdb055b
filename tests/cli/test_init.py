import csv
import json

import openpyxl
import pytest

import ifccheck
from tests.support import Hut, finding_of

CONDENSATION = "din4108-3/condensation"
FORMULA = '=HYPERLINK("x")'
WALL = [("Gipsputz", 0.015), ("Kalksandstein", 0.175), (FORMULA, 0.16), ("Kalkzementputz", 0.01)]
CAVITY_WALL = [("Gipskarton", 0.0125), ("Mineralwolle", 0.16), ("Luftschicht", 0.04), ("Stahlblech", 0.001)]


@pytest.fixture
def hut():
    return Hut(WALL)


@pytest.fixture
def model(hut, tmp_path):
    return hut.model.save(tmp_path / "hut.ifc")


def fill(path, **values):
    """Types values into the first material's row, under the titles that start with their keys."""
    book = openpyxl.load_workbook(path)
    for title in book.active[2]:
        for start, value in values.items():
            if title.value.startswith(start):
                book.active.cell(3, title.column, value)
    book.save(path)


@pytest.mark.parametrize("options", [[], ["--csv"], ["--csv", "--lang", "de"]])
def test_unedited_files_change_nothing(run, model, options):
    before = ifccheck.check(model, lang="en")
    assert run("init", model, *options).exit_code == 0
    after = ifccheck.check(model, lang="en")
    assert (after.findings, after.subjects, after.warnings) == (before.findings, before.subjects, before.warnings)


def test_the_deciding_material_stands_first_and_filling_it_in_decides(run, hut, model, tmp_path):
    assert finding_of(ifccheck.check(model), hut.walls[0], CONDENSATION).status == "incomplete"
    run("init", model)
    sheet = openpyxl.load_workbook(tmp_path / "materials.xlsx").active
    names = [cell.value for cell in sheet["A"][2:]]
    assert set(names) >= {name for name, _ in WALL} | {"EPS", "Stahlbeton"}
    assert (sheet["A3"].value, sheet["A3"].data_type, sheet["B3"].value) == (FORMULA, "s", 4)
    assert "20 to 100 (assumed)" in sheet[3 + names.index("EPS")][-1].value
    fill(tmp_path / "materials.xlsx", **{"Thermal conductivity": 0.035, "Vapour": 40, "Kind": "Dämmung"})
    report = ifccheck.check(model)
    finding = finding_of(report, hut.walls[0], CONDENSATION)
    assert finding.status == "pass"
    assert {value.source for value in report.subject_of(finding).inputs if value.owner == FORMULA} == {"sheet"}


def test_a_csv_holds_no_formula_and_its_names_still_match(run, model, tmp_path):
    run("init", model, "--csv", "-o", tmp_path / "setup")
    path = tmp_path / "setup" / "materials.csv"
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    assert rows[1][0] == f"'{FORMULA}"
    rows[1][3] = "0.035"
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([*rows, ["Not in the model", "", "", "1.0"]])
    run("check", model, "--materials", path, "--format", "json", "-o", tmp_path)
    subjects = json.loads((tmp_path / "hut.json").read_text(encoding="utf-8"))["subjects"]
    assert [(x["owner"], x["value"]) for s in subjects for x in s["inputs"] if x["source"] == "sheet"] == [
        (FORMULA, 0.035)
    ]


def test_a_second_run_keeps_both_files_and_carries_values_into_a_copy(run, model, tmp_path):
    run("init", model)
    fill(tmp_path / "materials.xlsx", **{"Thermal conductivity": 0.035})
    files = [tmp_path / "materials.xlsx", tmp_path / "ifccheck.toml"]
    before = [file.read_bytes() for file in files]
    run("init", model)
    assert not (tmp_path / "materials-2.xlsx").exists()
    result = run("init", Hut(CAVITY_WALL).model.save(model))
    assert [file.read_bytes() for file in files] == before
    assert "materials-2.xlsx" in result.output
    rows = {row[0]: row[3] for row in openpyxl.load_workbook(tmp_path / "materials-2.xlsx").active.values}
    assert (rows[FORMULA], rows["Stahlblech"]) == (0.035, None)


def test_a_deleted_sheet_is_written_anew(run, model, tmp_path):
    run("init", model)
    (tmp_path / "materials.xlsx").unlink()
    assert run("init", tmp_path).exit_code == 0
    assert (tmp_path / "materials.xlsx").exists()


def test_an_open_question_is_answered_in_one_line(run, tmp_path):
    hut = Hut([("Stahlbeton", 0.1), *CAVITY_WALL[1:]])
    model = hut.model.save(tmp_path / "hut.ifc")
    assert finding_of(ifccheck.check(model), hut.walls[0], CONDENSATION).status == "incomplete"
    run("init", model)
    head, question = (tmp_path / "ifccheck.toml").read_text(encoding="utf-8").split("## Open for", 1)
    answered = question.replace("# ventilated =", "ventilated = true")
    (tmp_path / "ifccheck.toml").write_text(f"{head}## {answered}", encoding="utf-8")
    assert finding_of(ifccheck.check(model), hut.walls[0], CONDENSATION).status == "pass"


def test_an_unreadable_model_is_named_and_nothing_is_written_for_it(run, model, tmp_path):
    result = run("init", tmp_path / "absent.ifc")
    assert (result.exit_code, "absent.ifc" in result.output) == (2, True)
    assert list(tmp_path.iterdir()) == [model]
    assert run("init", tmp_path / "absent.ifc", model).exit_code == 2
    assert (tmp_path / "materials.xlsx").exists()
