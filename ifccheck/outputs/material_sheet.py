"""Writing the material sheet: empty cells to fill in, and beside them what was used so far."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ifccheck.core.files import whole_file
from ifccheck.core.inputs import Given, InputSpec, Origin
from ifccheck.core.messages import Text, render
from ifccheck.core.results import InputValue, Results, Status
from ifccheck.mapping import catalogue
from ifccheck.mapping.material_sheet import FORMULA_STARTS, sheet_inputs
from ifccheck.norms import declared_inputs

Value = str | float
_SYMBOLS = {
    "ThermalConductivity": "λ",
    "LowerVaporResistanceFactor": "μ",
    "UpperVaporResistanceFactor": "μ₂",
    "Sd": "s_d",
    "MassDensity": "ρ",
}
_CONTROL = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_LEADING = ("material", "open_elements", "decides")
_TRAILING = ("elements", "recognised", "used")
_WANTED_COLOUR, _NOTE_COLOUR, _TITLE_COLOUR = "FFF2A8", "666666", "DDE5EE"


@dataclass
class MaterialUse:
    """`deciding` counts, by "Set.Property", the elements whose verdict is open for want of it."""

    name: str
    elements: set[str] = field(default_factory=set)
    open_elements: set[str] = field(default_factory=set)
    deciding: Counter[str] = field(default_factory=Counter)
    used: dict[str, InputValue] = field(default_factory=dict)
    filled: Mapping[str, Given] = field(default_factory=dict)


def material_uses(
    results: Iterable[Results], others: Iterable[tuple[str, str]], filled: Mapping[str, Mapping[str, Given]]
) -> list[MaterialUse]:
    """Those that keep most elements open come first. `others` pairs further materials with an element each."""
    uses: dict[str, MaterialUse] = {}

    def use(name: str) -> MaterialUse:
        return uses.setdefault(name.strip(), MaterialUse(name.strip()))

    for result in results:
        for subject in result.subjects:
            for layer in subject.layers:
                use(layer.name).elements.update(subject.elements)
                use(layer.name).used |= {value.name: value for value in subject.inputs if value.owner == layer.name}
        for finding in result.with_status(Status.INCOMPLETE):
            elements = result.subject_of(finding).elements
            for missing in finding.missing_inputs:
                if missing.on == "material":
                    use(missing.owner).open_elements.update(elements)
                    use(missing.owner).deciding[missing.name] += len(elements)
    for name, element in others:
        use(name).elements.add(element)
    for name, inputs in filled.items():
        use(name).filled = inputs
    return sorted((found for found in uses.values() if found.name), key=_urgency)


def _urgency(use: MaterialUse) -> tuple[Any, ...]:
    """Among equals, first the material that nothing is known of: it may be all that keeps the others open."""
    has_no_values = bool(use.deciding) and not use.used
    return -len(use.open_elements), not has_no_values, -use.deciding.total(), not use.used, -len(use.elements), use.name


def write_sheet(path: Path, uses: Sequence[MaterialUse], language: str) -> None:
    """As CSV where the path says so, else as XLSX."""
    declared = {spec.key: spec for specs in declared_inputs().values() for spec in specs.values()}
    usual = sorted(
        sheet_inputs(declared_inputs()), key=lambda spec: (spec.name not in _SYMBOLS, spec.name == "MassDensity")
    )
    further = {key for use in uses for key in (*use.deciding, *use.filled)} - {spec.key for spec in usual}
    specs = usual + [declared[key] for key in sorted(further)]
    titles = [
        *(Text(f"sheet.{key}").render(language) for key in _LEADING),
        *(_with_unit(spec.descriptions[language] if spec in usual else spec.key, spec) for spec in specs),
        *(Text(f"sheet.{key}").render(language) for key in _TRAILING),
    ]
    rows = [_row(use, specs, language) for use in uses]
    with whole_file(path) as stream:
        if path.suffix.lower() == ".csv":
            stream.write(_as_csv([titles, *rows], language))
        else:
            _workbook(titles, rows, uses, specs, language).save(stream)


def _with_unit(title: str, spec: InputSpec) -> str:
    return f"{title} [{spec.quantity.symbol}]" if spec.quantity.symbol else title


def _row(use: MaterialUse, specs: Sequence[InputSpec], language: str) -> list[Value]:
    labels = {spec.key: _SYMBOLS.get(spec.name, spec.descriptions[language]) for spec in specs}
    entry = catalogue.match(use.name)
    used = [
        f"{labels[key]}: {value.text} ({Text(f'sheet.from_{_source(value)}').render(language)})"
        for key in labels
        if (value := use.used.get(key))
    ]
    row = [
        use.name,
        len(use.open_elements) or "",
        ", ".join(labels[key] for key, _ in use.deciding.most_common()),
        *(_shown(use.filled[spec.key].value, spec, language) if spec.key in use.filled else "" for spec in specs),
        len(use.elements),
        entry.id.replace("_", " ") if entry else Text("sheet.not_recognised").render(language),
        "; ".join(used),
    ]
    return [_CONTROL.sub(" ", value) if isinstance(value, str) else value for value in row]


def _source(value: InputValue) -> str:
    if value.source in (Origin.CATALOGUE, Origin.DEFAULT):
        return "catalogue"
    return "user" if value.source in (Origin.PROJECT, Origin.SHEET) else "model"


def _shown(value: Any, spec: InputSpec, language: str) -> Value:
    if isinstance(value, tuple):
        return "; ".join(_as_text(_shown(item, spec, language), language) for item in value)
    return float(f"{value / spec.quantity.factor:.12g}") if isinstance(value, float) else render(value, language)


def _as_text(value: Value, language: str) -> str:
    if isinstance(value, str):
        return value
    # A fourth decimal, so that 1.234 cannot be taken for a thousand.
    text = re.sub(r"^([1-9]\d{0,2}\.\d{3})$", r"\g<1>0", f"{value:.12g}")
    return text.replace(".", ",") if language == "de" else text


def _as_csv(rows: Iterable[Sequence[Value]], language: str) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if language == "de" else ",")
    for row in rows:
        writer.writerow(
            f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else _as_text(value, language)
            for value in row
        )
    return stream.getvalue().encode("utf-8-sig")


def _workbook(
    titles: list[str], rows: list[list[Value]], uses: Sequence[MaterialUse], specs: list[InputSpec], language: str
) -> Any:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Workbook()
    worksheet = book.worksheets[0]
    worksheet.title = Text("sheet.title").render(language)
    worksheet.append([Text("sheet.how").render(language)])
    worksheet.append(titles)
    keys = [*[""] * len(_LEADING), *(spec.key for spec in specs), *[""] * len(_TRAILING)]
    for number, (use, row) in enumerate(zip(uses, rows, strict=True), 3):
        for column, (key, value) in enumerate(zip(keys, row, strict=True), 1):
            cell = worksheet.cell(number, column, None if value == "" else value)
            if value and isinstance(value, str):
                cell.data_type, cell.quotePrefix = "s", value.startswith(FORMULA_STARTS)
            if key in use.deciding:
                cell.fill = PatternFill("solid", start_color=_WANTED_COLOUR)
            elif not key and column > 1:
                cell.font = Font(color=_NOTE_COLOUR)
    for column, width in enumerate([44, 11, 24, *[17] * len(specs), 10, 24, 150], 1):
        worksheet.column_dimensions[get_column_letter(column)].width = width
        title = worksheet.cell(2, column)
        title.font, title.fill = Font(bold=True), PatternFill("solid", start_color=_TITLE_COLOUR)
        title.alignment = Alignment(wrap_text=True, vertical="top")
    for column, spec in enumerate(specs, len(_LEADING) + 1):
        choices = (True, False) if spec.type is bool else () if spec.is_list else spec.choices
        if choices and rows:
            options = DataValidation(type="list", formula1='"' + ",".join(render(x, language) for x in choices) + '"')
            options.add("{0}3:{0}{1}".format(get_column_letter(column), len(rows) + 2))
            worksheet.add_data_validation(options)
    worksheet.row_dimensions[2].height = 64
    worksheet.freeze_panes = "B3"
    return book
