"""A worksheet for people to fill in, with drop-down lists."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ifccheck.mapping.material_sheet import FORMULA_STARTS

Value = str | float
_WANTED_COLOUR, _NOTE_COLOUR, _TITLE_COLOUR = "FFF2A8", "666666", "DDE5EE"
_CAPTION_COLUMNS = 7


@dataclass(frozen=True)
class Field:
    """One cell. Its drop-down offers the `choices`, and anything else can still be typed."""

    value: Value
    choices: tuple[str, ...] = ()
    is_wanted: bool = False
    is_note: bool = False
    wraps: bool = False


def form_workbook(
    name: str, caption: str, columns: Sequence[tuple[str, int]], rows: Sequence[Sequence[Field]], lists_name: str
) -> Any:
    """Puts the caption, the columns' titles and the rows on one worksheet. Each column comes with its width."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill

    book = Workbook()
    worksheet = book.worksheets[0]
    worksheet.title = name
    worksheet.cell(1, 1, caption).alignment = Alignment(wrap_text=True, vertical="top")
    worksheet.merge_cells(start_row=1, start_column=1, end_row=1, end_column=_CAPTION_COLUMNS)
    for column, (title, width) in enumerate(columns, 1):
        cell = worksheet.cell(2, column, title)
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", start_color=_TITLE_COLOUR)
        cell.alignment = Alignment(wrap_text=True, vertical="top")
        worksheet.column_dimensions[cell.column_letter].width = width
    choosing: dict[tuple[str, ...], list[str]] = {}
    for number, row in enumerate(rows, 3):
        for column, field in enumerate(row, 1):
            cell = _put(worksheet, number, column, field.value)
            cell.alignment = Alignment(wrap_text=field.wraps, vertical="top")
            if field.is_wanted:
                cell.fill = PatternFill("solid", start_color=_WANTED_COLOUR)
            if field.is_note:
                cell.font = Font(color=_NOTE_COLOUR)
            if field.choices:
                choosing.setdefault(field.choices, []).append(cell.coordinate)
    _add_drop_downs(worksheet, book.create_sheet(lists_name), choosing)
    worksheet.row_dimensions[1].height, worksheet.row_dimensions[2].height = 48, 64
    worksheet.freeze_panes = "B3"
    return book


def _add_drop_downs(worksheet: Any, lists: Any, choosing: dict[tuple[str, ...], list[str]]) -> None:
    """The lists stand on a hidden worksheet, since one within the rule takes no comma and only 255 letters."""
    from openpyxl.worksheet.datavalidation import DataValidation

    lists.sheet_state = "hidden"
    for column, (choices, addresses) in enumerate(choosing.items(), 1):
        cells = [_put(lists, row, column, choice) for row, choice in enumerate(choices, 1)]
        source = "'{0}'!${1}$1:${1}${2}".format(lists.title, cells[0].column_letter, len(cells))
        rule = DataValidation("list", source, allow_blank=True, showErrorMessage=False, sqref=" ".join(addresses))
        worksheet.add_data_validation(rule)


def _put(worksheet: Any, row: int, column: int, value: Value) -> Any:
    """Text stays text, also where it looks like a formula."""
    cell = worksheet.cell(row, column, None if value == "" else value)
    if value and isinstance(value, str):
        cell.data_type, cell.quotePrefix = "s", value.startswith(FORMULA_STARTS)
    return cell
