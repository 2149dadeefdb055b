import csv
import json
import re

import openpyxl
import pytest

import ifccheck
from ifccheck.core.questions import Option, Question
from ifccheck.mapping.catalogue import named
from ifccheck.mapping.choices import IDENTITY
from ifccheck.mapping.material_sheet import MU, read_materials
from ifccheck.mapping.profile import Profile
from ifccheck.norms import declared_inputs
from ifccheck.outputs.material_sheet import MaterialUse, material_uses, write_sheet
from tests.support import Hut, finding_of

CONDENSATION = "din4108-3/condensation"
OPEN = ["incomplete", "out_of_scope"]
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
    assert (sheet["A3"].value, sheet["A3"].data_type, sheet["C3"].value) == (FORMULA, "s", 4)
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
    rows[1][4] = "0.035"
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([*rows, ["Not in the model", "", "", "", "1.0"]])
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
    rows = {row[0]: row[4] for row in openpyxl.load_workbook(tmp_path / "materials-2.xlsx").active.values}
    assert (rows[FORMULA], rows["Stahlblech"]) == (0.035, None)


def test_a_deleted_sheet_is_written_anew(run, model, tmp_path):
    run("init", model)
    (tmp_path / "materials.xlsx").unlink()
    assert run("init", tmp_path).exit_code == 0
    assert (tmp_path / "materials.xlsx").exists()


def verdicts(report, question):
    """The question's elements by their worst verdict in its checks, counted as its options count them."""
    worst = {}
    for finding in report.findings:
        if finding.check in question.checks and finding.subject in question.subjects:
            for guid in report.subject_of(finding).elements:
                worst.setdefault(guid, finding.status.value)
    failed, still_open = (sum(status in some for status in worst.values()) for some in (["fail"], OPEN))
    # A check that no longer applies gives no finding, and counts as passed.
    return {"pass": question.elements - failed - still_open, "fail": failed, "open": still_open}


@pytest.mark.parametrize("language", ["en", "de"])
def test_uncommenting_any_one_option_gives_that_answer(run, tmp_path, language):
    model = Hut([("Stahlbeton", 0.1), *CAVITY_WALL[1:]]).model.save(tmp_path / "hut.ifc")
    questions = [q for q in ifccheck.check(model, lang=language).questions if q.material is None]
    run("init", model, "--lang", language)
    file = tmp_path / "ifccheck.toml"
    text = file.read_text(encoding="utf-8")
    lines = list(re.finditer(r"→.*\n(# )", text))
    options = [(question, option) for question in questions for option in question.options]
    assert "DIN4108_Element.Ventilated" in [question.input for question, _ in options]
    for line, (question, option) in zip(lines, options, strict=True):
        file.write_text(text[: line.start(1)] + text[line.end(1) :], encoding="utf-8")
        report = ifccheck.check(model)
        given = {(x.name, x.value) for s in report.subjects for x in s.inputs if x.source == "project"}
        assert (given, report.warnings) == ({(question.input, option.value)}, [])
        assert verdicts(report, question) == option.gives


def test_new_questions_go_into_a_copy_of_the_project_file(run, model, tmp_path):
    (tmp_path / "ifccheck.toml").write_text("[site]\nrain_group = 1\n", encoding="utf-8")
    Hut([("Stahlbeton", 0.1), *CAVITY_WALL[1:]]).model.save(model)
    assert "ifccheck-2.toml" in run("init", model).output
    text = (tmp_path / "ifccheck-2.toml").read_text(encoding="utf-8")
    assert text.startswith("[site]\nrain_group = 1\n") and text.count("# ventilated = true") == 1
    (tmp_path / "ifccheck-2.toml").replace(tmp_path / "ifccheck.toml")
    assert "ifccheck-2.toml" not in run("init", model).output


def drop_down(book, address):
    (rule,) = (rule for rule in book.active.data_validations.dataValidation if address in rule.sqref)
    name, cells = rule.formula1.split("!")
    assert not rule.showErrorMessage  # or nothing else could be typed
    return [cell.value for (cell,) in book[name.strip("'")][cells.replace("$", "")]]


def test_the_first_column_to_fill_offers_the_likeliest_entries_and_then_all(run, tmp_path):
    model = Hut([WALL[1], ("Dämmung - hart", 0.16), ("Klinker", 0.115)]).model.save(tmp_path / "hut.ifc")
    questions = ifccheck.check(model, lang="de").questions
    question = next(q for q in questions if q.kind == "material")
    run("init", model, "--lang", "de")
    book = openpyxl.load_workbook(tmp_path / "materials.xlsx")
    assert [book.active[address].value for address in ("A3", "B2")] == ["Dämmung - hart", "Was ist es? (auswählen)"]
    entries = drop_down(book, "B3")
    assert entries[: len(question.options)] == [option.label for option in question.options]
    assert {"Steinwolle", "Stahlbeton"} <= set(entries)
    assert not re.search("[A-Z]{6}", " ".join(str(cell) for row in book.active.values for cell in row[1:]))
    fill(tmp_path / "materials.xlsx", **{"Was ist": entries[1]})
    assert verdicts(ifccheck.check(model), question) == question.options[1].gives == {"pass": 4, "fail": 0, "open": 0}


@pytest.mark.parametrize(("language", "name"), [("de", "a.csv"), ("en", "a.csv"), ("de", "a.xlsx")])
def test_a_copy_keeps_bounds_and_choices(tmp_path, language, name):
    (tmp_path / "old.csv").write_text(
        "Material;Ist;λ;μ;s_d [m];Stoffart;Merkmale\n"
        'A;eps;0,032 bis 0,040;≥ 20 und < 100;> 2,5;WOOD_BASED;"STILL; SOIL"\n',
        encoding="utf-8",
    )

    def read(file):
        return read_materials(tmp_path / file, declared_inputs(), Profile.load((), declared_inputs))

    write_sheet(tmp_path / name, material_uses([], [], read("old.csv")), language)
    old, new = ({key: (x.value, x.bounds) for key, x in read(file)["A"].items()} for file in ("old.csv", name))
    assert named(new.pop(IDENTITY)[0]).id == old.pop(IDENTITY)[0]
    assert new == old


def test_a_range_of_mu_is_not_offered_as_the_norms_pair(tmp_path):
    option = Option("Ja", {}, "", "67 bis 290")
    question = Question("q", "", [], [], 1, [option], "bound", MU, "", "", "material", "OSB")
    write_sheet(tmp_path / "a.xlsx", [MaterialUse("OSB", questions={MU: question})], "de")
    assert drop_down(openpyxl.load_workbook(tmp_path / "a.xlsx"), "F3") == ["≥ 67, ≤ 290"]


def test_an_unreadable_model_is_named_and_nothing_is_written_for_it(run, model, tmp_path):
    result = run("init", tmp_path / "absent.ifc")
    assert (result.exit_code, "absent.ifc" in result.output) == (2, True)
    assert list(tmp_path.iterdir()) == [model]
    assert run("init", tmp_path / "absent.ifc", model).exit_code == 2
    assert (tmp_path / "materials.xlsx").exists()
