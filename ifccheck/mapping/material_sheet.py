"""Reading the material sheet: a row per material, a column per input. Other columns are notes."""

import difflib
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given, InputSpec
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.choices import IDENTITY
from ifccheck.mapping.names import folded
from ifccheck.mapping.profile import Profile
from ifccheck.mapping.spreadsheet import Cell, Column, Spreadsheet, read_rows

Specs = Mapping[str, Mapping[str, InputSpec]]

# What Excel takes for the start of a formula. In a CSV, such a name stands behind an apostrophe.
FORMULA_STARTS = ("=", "+", "-", "@")
_SETS = ("Pset_MaterialThermal", "Pset_MaterialHygroscopic", "Pset_MaterialCommon", "DIN4108_Material")
_NAME_TITLES = ("material", "materialname", "baustoff", "name", "bezeichnung")
MU, _SECOND_MU = (f"Pset_MaterialHygroscopic.{end}VaporResistanceFactor" for end in ("Lower", "Upper"))
_PAIR = re.compile(r"([\d.,]+)\s*(?:/|-|–|bis|to)\s*([\d.,]+)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d\d(\d\d)?|\d\d?[.-] ?[A-ZÄ][a-zä]{2}|[A-Z][a-zä]{2}[ -]\d\d")
_EMPTY = ("", "-", "–", "—", "n/a", "k.a.", "k. a.")
_LIKELY_TYPO = 0.8
# Titles so short that those of notes, such as "ISO" and "List", would pass for their typos.
_COMMON_WORDS = ("is", "ist")


def sheet_inputs(declared: Specs) -> list[InputSpec]:
    """The inputs that have a column of their own name. Any other has one titled "Set.Property"."""
    return [spec for pset in _SETS for spec in declared[pset].values()]


def read_materials(path: Path, declared: Specs, profile: Profile) -> dict[str, dict[str, Given]]:
    """Inputs by material name and "Set.Property"."""
    titles = _titles(declared, profile)

    def is_header(names: list[str]) -> bool:
        return any(folded(name) in _NAME_TITLES for name in names) and any(_input(name, titles) for name in names)

    try:
        spreadsheet = read_rows(path, is_header)
    except InputError as error:
        if error.text.key == "mapping.no_header":
            raise InputError(Text("sheet.no_header", file=path)) from error
        raise
    names = [folded(column.name) for column in spreadsheet.columns]
    name_at = next(names.index(title) for title in _NAME_TITLES if title in names)
    specs = [_input(column.name, titles) for column in spreadsheet.columns]
    _refuse_typos(spreadsheet, [index for index, spec in enumerate(specs) if spec is None], titles)
    materials: dict[str, dict[str, Given]] = {}
    for row in spreadsheet.rows:
        if all(cell.column == Column.titled(cell.text) for cell in row):
            continue  # The header once more, as on a second page.
        name = _name(row[name_at])
        inputs = materials.setdefault(name, {}) if name else {}
        for cell, spec, reading in _filled(spreadsheet, row, specs, titles[folded(_SECOND_MU)]):
            if not name:
                raise spreadsheet.error(row[name_at], Text("sheet.no_name"))
            given = _given(spreadsheet, cell, spec, reading, profile)
            first = inputs.setdefault(spec.key, given)
            if (first.value, first.bounds) != (given.value, given.bounds):
                raise spreadsheet.error(cell, Text("sheet.twice", material=name, other=inputs[spec.key].where))
    return materials


def _name(cell: Cell) -> str:
    guarded = cell.text.startswith("'") and cell.text[1:].startswith(FORMULA_STARTS)
    return cell.text[1:] if guarded else cell.text


def _refuse_typos(spreadsheet: Spreadsheet, unknown: list[int], titles: Mapping[str, InputSpec]) -> None:
    """Values under a mistyped title would be passed over as notes."""
    likely = [title for title in titles if title not in _COMMON_WORDS]
    for index in unknown:
        near = difflib.get_close_matches(folded(spreadsheet.columns[index].name), likely, n=1, cutoff=_LIKELY_TYPO)
        if near and (cell := next((row[index] for row in spreadsheet.rows if not row[index].is_empty), None)):
            raise spreadsheet.error(cell, Text("sheet.unknown_column", nearest=titles[near[0]].name))


def _filled(
    spreadsheet: Spreadsheet, row: list[Cell], specs: list[InputSpec | None], second_mu: InputSpec
) -> Iterator[tuple[Cell, InputSpec, Reading]]:
    for cell, spec in zip(row, specs, strict=True):
        if spec is None or cell.text.lower() in _EMPTY:
            continue
        if spec.type is float and _DATE.fullmatch(cell.text):
            raise spreadsheet.error(cell, Text("sheet.date", value=cell.text))
        if spec.key == MU and (pair := _PAIR.fullmatch(cell.text)):
            yield cell, spec, Reading(pair[1])
            yield cell, second_mu, Reading(pair[2])
        else:
            yield cell, spec, cell.reading


def _given(spreadsheet: Spreadsheet, cell: Cell, spec: InputSpec, reading: Reading, profile: Profile) -> Given:
    unit, symbol = cell.column.unit, spec.quantity.symbol
    unit = symbol if unit and unit.lower() == symbol.lower() else unit  # Titles get written in capitals.
    return spreadsheet.given(cell, spec, reading, unit, profile, bounded=True)


def _titles(declared: Specs, profile: Profile) -> dict[str, InputSpec]:
    titles = {folded(spec.key): spec for specs in declared.values() for spec in specs.values()}
    for spec in sheet_inputs(declared):
        descriptions = [spec.descriptions[language] for language in LANGUAGES]
        aliases = [alias.name for alias in profile.aliases.get(spec.key, ())]
        if spec.key == IDENTITY:
            aliases += [Text("sheet.is").render(language) for language in LANGUAGES]
        for title in (spec.name, *descriptions, *map(_latin, descriptions), *aliases):
            titles.setdefault(folded(title), spec)
    return titles


def _input(title: str, titles: Mapping[str, InputSpec]) -> InputSpec | None:
    return titles.get(folded(title)) or titles.get(_latin(title))


def _latin(title: str) -> str:
    """Excel saves λ as "?" in a CSV of the Western code page."""
    return re.sub(r"[^a-z\d]", "", folded(title))
