"""The expected values are those that each test writes into its file."""

import openpyxl
import pytest

from ifccheck.core.errors import InputError
from ifccheck.mapping.spreadsheet import Column, address, read_rows


def is_header(names):
    return "Name" in names and "Dicke" in names


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(("delimiter", "end"), [(";", "\r\n"), ("\t", "\n"), (",", "\r")])
def test_csv_dialects_give_the_same_cells(tmp_path, encoding, delimiter, end):
    rows = [["Tabelle 1"], [], ["Name", "Dicke [mm]"], ["", ""], ['"Dämmung, hart"', ' "0,75"'], ["Putz"]]
    path = tmp_path / "table.csv"
    path.write_bytes(end.join(delimiter.join(row) for row in rows).encode(encoding))
    sheet = read_rows(path, is_header)
    assert [(cell.address, cell.value) for row in sheet.rows for cell in row] == [
        ("A5", "Dämmung, hart"),
        ("B5", "0,75"),
        ("A6", "Putz"),
        ("B6", ""),
    ]
    assert sheet.columns[1].unit == "mm"


def test_a_workbook_keeps_numbers_percentages_and_uncalculated_formulas(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Deckblatt"])
    table = book.create_sheet()
    for row in (["Titel"], ["Name", "Dicke"], ["a", 1.2], ["b", 0.18], ["c", "=1+1"]):
        table.append(row)
    table["B4"].number_format = "0%"
    book.save(tmp_path / "table.xlsx")
    rows = read_rows(tmp_path / "table.xlsx", is_header).rows
    assert [row[1].reading.value for row in rows] == [1.2, "18.000000000 %", "=1+1"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Name,Dicke\nPutz,0,75\n", "row 2 has more cells"),
        (b"a;b\n1;2\n", "column titles"),
        (b"", "column titles"),
        (b"PK\x03\x04\0\0cut off", "workbook"),
        (b"\xd0\xcf\x11\xe0", "save it as XLSX"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, content, cause):
    (tmp_path / "table.csv").write_bytes(content)
    with pytest.raises(InputError, match=f"table.csv.*{cause}"):
        read_rows(tmp_path / "table.csv", is_header)


@pytest.mark.parametrize(
    ("title", "name", "unit"),
    [
        ("λ [W/(m·K)]", "λ", "W/(m·K)"),
        ("λ (W/(mK))", "λ", "W/(mK)"),
        ("Dicke\nin mm", "Dicke", "mm"),
        ("μ [-]", "μ", None),
        ("Dicke (neu)", "Dicke (neu)", None),
    ],
)
def test_a_title_may_state_the_unit(title, name, unit):
    assert (Column.titled(title).name, Column.titled(title).unit) == (name, unit)


def test_addresses_are_excels():
    assert [address(2, 6), address(25, 0), address(26, 0)] == ["C7", "Z1", "AA1"]
