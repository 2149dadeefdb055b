import zipfile

import pytest
from openpyxl import load_workbook

import ifccheck
from samples.builder import Builder
from tests.support import Hut, checked


def rows(sheet):
    header, *others = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in others]


@pytest.fixture(scope="module")
def written(house, tmp_path_factory):
    report = ifccheck.check(house)
    return report, load_workbook(report.write(tmp_path_factory.mktemp("xlsx"), ["xlsx"])[0])


def test_each_finding_is_a_row_with_real_numbers(written):
    report, book = written
    found = rows(book["Findings"])
    assert [row["Check id"] for row in found] == [finding.check for finding in report.findings]
    worst = found[0]
    assert (worst["Status"], worst["Required"], worst["Unit"], worst["Elements"]) == ("fail", 0.5, "kg/m²", 3)  # 5.2.1
    assert worst["Utilisation"] == pytest.approx(worst["Provided"] / 0.5)


def test_each_element_is_one_row_with_its_worst_status(written):
    report, book = written
    found = rows(book["Elements"])
    status = {row["GlobalId"]: row["Status"] for row in found}
    assert len(status) == len(found)
    assert list(status.values()).count("fail") == 6  # samples/house.py: three annex walls, an upper one, two gables
    assert {status[guid] for guid in report.skipped[0].elements} == {"not checked"}
    assert (found[0]["Storey"], found[0]["IFC class"]) == ("Erdgeschoss", "IfcWall")


def test_each_construction_is_a_row_with_one_for_each_layer_below(written):
    """samples/house.py: 12.5 mm of board, 100 mm of wool with λ = 0.035 and μ = 1, and 200 mm of concrete."""
    report, book = written
    annex, _, wool, *_ = found = rows(book["Constructions"])
    assert (annex["Kind"], annex["Status"], annex["Thickness [mm]"]) == ("Wall to outside air", "fail", 312.5)
    assert annex["U [W/(m²·K)]"] == pytest.approx(1 / (0.13 + 0.0125 / 0.25 + 0.1 / 0.035 + 0.2 / 2.3 + 0.04))
    numbers = [wool[column] for column in ("d [mm]", "λ [W/(m·K)]", "R [m²·K/W]", "μ", "s_d [m]")]
    assert numbers == pytest.approx([100, 0.035, 0.1 / 0.035, 1, 0.1])
    assert sum(row["Area [m²]"] or 0 for row in found) == pytest.approx(sum(s.area for s in report.subjects))


def test_values_stand_in_the_units_that_people_read(written):
    humidities = [row for row in rows(written[1]["Values"]) if row["Symbol"] == "phi_si"]
    # The room has 50 %, and every surface is colder than the room.
    assert humidities and all(row["Unit"] == "%" and 50 < row["Value"] < 100 for row in humidities)


def test_headers_are_frozen_and_filter_all_rows(written):
    for sheet in written[1]:
        assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)


def test_german_from_the_command_line(run, house, tmp_path):
    run("check", house, "-o", tmp_path, "--format", "xlsx", "--lang", "de")
    book = load_workbook(tmp_path / "house.xlsx")
    worst = rows(book["Befunde"])[0]
    assert book.sheetnames[:2] == ["Befunde", "Bauteile"]
    assert (worst["Status"], worst["Gefordert"], worst["Mit Annahmen"]) == ("nicht erfüllt", 0.5, "nein")


def test_the_models_text_stays_text(tmp_path):
    hut = Hut()
    for wall, name in zip(hut.walls, ["=1+1", "#N/A", "a\x07b", "0815"], strict=True):
        wall.Name = name
    (file,) = checked(hut.model, tmp_path).write(tmp_path, ["xlsx"])
    names = {cell.value: cell.data_type for cell in load_workbook(file)["Elements"]["B"]}
    assert [names[name] for name in ("=1+1", "#N/A", "a\ufffdb", "0815")] == ["s"] * 4
    with zipfile.ZipFile(file) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


def test_an_empty_workbook_says_that_it_is_no_pass(tmp_path):
    book = load_workbook(checked(Builder(), tmp_path).write(tmp_path, ["xlsx"])[0])
    assert rows(book["Findings"]) == []
    assert "not a pass" in rows(book["About"])[-1]["Value"]
