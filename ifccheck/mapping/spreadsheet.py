"""Tables as Excel saves them, in Germany and elsewhere: XLSX, or CSV in any of its dialects and encodings."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import text_of, unreadable
from ifccheck.core.inputs import Given, InputSpec, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.core.unit_text import parse_unit
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.profile import Profile
from ifccheck.mapping.values import interpret

Value = float | str | bool
Grid = list[list[Value]]

_DELIMITERS = ";\t,|"
_HEADER_WITHIN = 50
_XLSX, _XLS = b"PK", b"\xd0\xcf\x11\xe0"
_BRACKETED_UNIT = re.compile(r"(.+?)\s*\[(.*)\]")
_PLAIN_UNITS = (re.compile(r"(.+?)\s*\((.*)\)"), re.compile(r"(.+)\s+in\s+(.+)"))


@dataclass(frozen=True)
class Column:
    """ "Dicke [mm]", "Dicke (mm)" and "Dicke in mm" all have the name "Dicke" and the unit "mm"."""

    title: str
    name: str
    unit: str | None

    @classmethod
    def titled(cls, title: str) -> "Column":
        title = " ".join(title.split())
        if match := _BRACKETED_UNIT.fullmatch(title):
            return cls(title, match[1], match[2].strip(" -–") or None)
        for pattern in _PLAIN_UNITS:
            if (match := pattern.fullmatch(title)) and (not match[2].strip(" -–") or parse_unit(match[2])):
                return cls(title, match[1], match[2].strip(" -–") or None)
        return cls(title, title, None)


@dataclass(frozen=True)
class Cell:
    """`value` is "" in an empty cell. A CSV's numbers stay text, for `values.interpret` to read."""

    address: str
    column: Column
    value: Value

    @property
    def is_empty(self) -> bool:
        return self.value == ""

    @property
    def text(self) -> str:
        return f"{self.value:.15g}" if isinstance(self.value, float) else str(self.value)

    @property
    def reading(self) -> Reading:
        return Reading(self.value)


@dataclass(frozen=True)
class Spreadsheet:
    """`rows` are those below the header that are not empty, each with one cell per column.

    `caption` is the text above the header, and `worksheet` the title of a workbook's worksheet.
    """

    file: Path
    columns: list[Column]
    rows: list[list[Cell]]
    caption: str = ""
    worksheet: str = ""

    def where(self, cell: Cell) -> str:
        return f"{self.file.name}: {cell.address}"

    def given(
        self,
        cell: Cell,
        spec: InputSpec,
        reading: Reading,
        unit: str | None,
        profile: Profile,
        *,
        bounded: bool = False,
    ) -> Given:
        """A value that cannot be used is an error that names its cell. So is a bound, unless it may be `bounded`."""
        aliases = profile.value_aliases.get(spec.key)
        entry = interpret(spec, [reading], Origin.SHEET, self.where(cell), unit=unit, aliases=aliases)
        if isinstance(entry, Unusable):
            raise self.error(cell, entry.reason.values["problem"])
        if entry.bounds and not bounded:
            raise self.error(cell, Text("questions.bound_refused"))
        return entry

    def error(self, cell: Cell, problem: Text) -> InputError:
        place = f"{cell.address} ({cell.column.title})" if cell.column.title else cell.address
        return InputError(Text("mapping.at", file=self.file, key=place, problem=problem))


def read_rows(path: Path, is_header: Callable[[list[str]], bool]) -> Spreadsheet:
    """The table below the first row whose column names, without their units, `is_header` accepts."""
    return read_worksheets(path, is_header)[0]


def read_worksheets(path: Path, is_header: Callable[[list[str]], bool]) -> list[Spreadsheet]:
    """As `read_rows`, for each worksheet that has such a row. A hidden one counts only where no other does."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error
    if data.startswith(_XLS):
        raise InputError(Text("mapping.not_a_workbook", file=path))
    is_workbook = data.startswith(_XLSX) and b"\0" in data[:30]
    grids = _worksheets(path, data) if is_workbook else ((grid, "", False) for grid in _dialects(text_of(path, data)))
    found: list[Spreadsheet] = []
    for grid, title, is_visible in grids:
        for index, row in enumerate(grid[:_HEADER_WITHIN] if is_visible or not found else ()):
            columns = [Column.titled(str(value)) for value in row]
            if any(row) and is_header([column.name for column in columns]):
                found.append(replace(_spreadsheet(path, columns, grid, index, is_workbook), worksheet=title))
                break
    if not found:
        raise InputError(Text("mapping.no_header", file=path))
    return [found[0], *map(_addressed_by_worksheet, found[1:])]


def _addressed_by_worksheet(spreadsheet: Spreadsheet) -> Spreadsheet:
    rows = [[replace(c, address=f"{spreadsheet.worksheet}!{c.address}") for c in row] for row in spreadsheet.rows]
    return replace(spreadsheet, rows=rows)


def address(column: int, row: int) -> str:
    """ "C7" for the indexes 2 and 6."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def _spreadsheet(path: Path, columns: list[Column], grid: Grid, header: int, is_workbook: bool) -> Spreadsheet:
    rows = []
    for index, values in enumerate(grid[header + 1 :], header + 1):
        if not is_workbook and any(values[len(columns) :]):
            raise InputError(Text("mapping.row_too_long", file=path, row=index + 1))
        padded = [*values, *[""] * len(columns)]
        cells = [Cell(address(n, index), column, padded[n]) for n, column in enumerate(columns)]
        if not all(cell.is_empty for cell in cells):
            rows.append(cells)
    return Spreadsheet(path, columns, rows, " ".join(str(value) for row in grid[:header] for value in row))


def _dialects(text: str) -> list[Grid]:
    """The text split by each delimiter; first by the one that gives most of its rows the most cells."""
    text = re.sub(r"\A\"?sep=.\"?(\r\n|\r|\n)", "", text).replace("\0", "").rstrip("\x1a")
    grids: list[Grid] = []
    for delimiter in _DELIMITERS:
        try:
            rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
            grids.append([[value.strip() for value in row] for row in rows])
        except csv.Error:
            continue
    return sorted(grids, key=_usual_width, reverse=True)


def _usual_width(grid: Grid) -> int:
    widths = sorted(len(row) for row in grid if row)
    return widths[len(widths) // 2] if widths else 0


def _worksheets(path: Path, data: bytes) -> Iterator[tuple[Grid, str, bool]]:
    """Yields each one's cells, its title, and whether it is visible."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            results, formulas = (openpyxl.load_workbook(io.BytesIO(data), data_only=only) for only in (True, False))
    except Exception as error:  # openpyxl has no error type of its own for a damaged file.
        raise InputError(Text("mapping.not_a_workbook", file=path)) from error
    for worksheet in sorted(results.worksheets, key=lambda worksheet: worksheet.sheet_state != "visible"):
        written = formulas[worksheet.title]
        grid = [_row(cells, written) for cells in worksheet.iter_rows(max_col=min(worksheet.max_column, 500))]
        yield grid, worksheet.title, worksheet.sheet_state == "visible"


def _row(cells: Sequence[Any], written: Any) -> list[Value]:
    values: list[Value] = []
    for cell in cells:
        value = cell.value
        if value is None and cell.data_type != "str":
            # A formula that was never calculated must not look like an empty cell.
            value = written[cell.coordinate].value
        if isinstance(value, bool):
            values.append(value)
        elif isinstance(value, int | float):
            values.append(f"{value * 100:.9f} %" if re.search(r"[0#] ?%", cell.number_format) else float(value))
        else:
            values.append("" if value is None else str(value).strip())
    return values
