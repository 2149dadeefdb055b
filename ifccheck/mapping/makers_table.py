"""Reads makers' tables of trapezoidal sheeting: sizes or tested resistances, by designation and gauge.

A gauge's values may differ by position, steel, support width and fixing. Tables print those either as further
rows, or as further columns whose titles say what they hold for.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given, InputSpec, Origin
from ifccheck.core.messages import Text
from ifccheck.core.unit_text import parse_unit
from ifccheck.mapping.names import folded, nearest, plain
from ifccheck.mapping.profile import Profile
from ifccheck.mapping.spreadsheet import Cell, Spreadsheet, read_worksheets

_KEYS = ("designation", "nominal_thickness")
_FIXING = "uplift_ribs_per_fixing"
_CONDITIONS = ("position", "yield_strength", "end_width", "inner_width", _FIXING)
# A row that names no product goes on from the one above, as under a merged cell.
_CARRIED_DOWN = (*_KEYS, "position", "yield_strength")
_WIDTH = re.compile(r"(?<![a-z])[bl](?:_?[ab](?:,[ab])?)?\s*(?:>=|[=≥>])\s*(\d+)(?:\s*mm)?")
_POSITION = re.compile(r"(positiv|negativ)(?:lage|e)?")
_NAMED_POSITION = re.compile(r"[\s,(-]*\b(?:positiv|negativ)(?:lage|e)?\b\)?", re.I)
_UPLIFT = re.compile(r"abhebend\w*(?: last)?|(?:bei )?(?:wind)?sog|uplift\b|suction")
_EVERY_RIB = re.compile(
    r"(?:in )?(?:jede[rm]?|every|each) ?(2\.?(?:nd)?|zweiten?|second|other)? ?(?:anliegende[nr]? )?"
    r"(?:rippe|rib|(?:unter)?gurt|flange)"
)

Conditions = tuple[tuple[str, float | str], ...]


@dataclass(frozen=True)
class Row:
    """What a table gives for one designation and gauge under one set of conditions, as inputs by field."""

    designation: str
    gauge: float
    inputs: Mapping[str, Given]

    @property
    def position(self) -> str:
        return str(self.inputs["position"].value) if "position" in self.inputs else "POSITIVE"


@dataclass(frozen=True)
class _Heading:
    """The input that a column gives, and what its title says that the values hold for."""

    spec: InputSpec
    conditions: Conditions = ()


class MakersTable:
    """The rows of all makers' tables. Columns are named like the properties in `specs`, or like their aliases."""

    def __init__(self, paths: Sequence[Path], specs: Sequence[InputSpec], profile: Profile) -> None:
        self._profile = profile
        self._fields = {spec.field: spec for spec in specs}
        self._specs = {folded(alias.name): spec for spec in specs for alias in profile.aliases.get(spec.key, ())}
        self._specs |= {folded(spec.name): spec for spec in specs}
        self._rows: dict[str, list[Row]] = {}
        self.warnings: list[Text] = []
        for path in paths:
            first, *further = read_worksheets(path, self._is_header)
            self._read(first)
            for worksheet in further:
                self._read_or_warn(worksheet)

    @property
    def products(self) -> list[list[Row]]:
        """The rows of each designation."""
        return [self.rows(designation) for designation in self._rows]

    def rows(self, designation: str) -> list[Row]:
        """Lists the rows of this designation, thinnest first."""
        return sorted(self._rows.get(folded(designation), []), key=lambda row: row.gauge)

    def rows_named_in(self, name: str) -> list[Row]:
        """Lists the rows of the longest designation that stands in a name as words of its own."""
        text = plain(name)
        for designation in sorted(self._rows, key=len, reverse=True):
            letters = r"[\s_.-]*".join(map(re.escape, designation))
            if re.search(rf"(?<![^\W_]){letters}(?![^\W_]|[.,]\d|/[1-9]\d)", text):
                return self.rows(designation)
        return []

    def _is_header(self, names: list[str]) -> bool:
        return set(_KEYS) <= {spec.field for name in names if (spec := self._specs.get(folded(name)))}

    def _heading(self, title: str) -> _Heading | None:
        """Reads titles such as "M0_B b=160", "M_dF Negativlage" or "max M_B abhebend, jede 2. Rippe"."""
        if spec := self._specs.get(folded(title)):
            return _Heading(spec)
        text = plain(title)
        marks = (_WIDTH, _POSITION, _UPLIFT, _EVERY_RIB)
        width, position, uplift, fixing = (mark.search(text) for mark in marks)
        for mark in marks:
            text = mark.sub(" ", text)
        spec = self._specs.get(folded(text.strip(" ,;:()")))
        if spec and (uplift or fixing) and not spec.field.startswith("uplift_"):
            spec = self._fields.get(f"uplift_{spec.field}")
        if spec is None or spec.field in (*_KEYS, *_CONDITIONS):
            return None
        conditions: dict[str, float | str] = {}
        if position:
            conditions["position"] = f"{position[1].upper()}E"
        if width:
            conditions["end_width" if "end_" in spec.field else "inner_width"] = int(width[1]) / 1e3
        if fixing:
            conditions[_FIXING] = 2 if fixing[1] else 1
        return _Heading(spec, tuple(conditions.items()))

    def _read_or_warn(self, worksheet: Spreadsheet) -> None:
        """A further worksheet may be a draft or an old copy, so a fault leaves out only that one, and all of it."""
        before = {designation: list(rows) for designation, rows in self._rows.items()}
        try:
            self._read(worksheet)
        except InputError as error:
            self._rows = before
            self.warnings.append(Text("din18807.worksheet_unread", name=worksheet.worksheet, problem=error.text))

    def _read(self, spreadsheet: Spreadsheet) -> None:
        headings = [self._heading(column.name) for column in spreadsheet.columns]
        for column, heading in zip(spreadsheet.columns, headings, strict=True):
            if column.name and heading is None:
                similar = nearest(column.name, (spec.name for spec in self._specs.values()))
                self.warnings.append(
                    Text("din18807.unknown_column", file=spreadsheet.file.name, name=column.name, similar=similar)
                )
        above: dict[str, Given] = {}
        file = spreadsheet.file.name
        section = _position_in(spreadsheet.caption, file) or _position_in(spreadsheet.worksheet, file)
        for cells in _with_units(spreadsheet.rows):
            filled = [cell for cell in cells if not cell.is_empty]
            if len(filled) == 1 and _POSITION.fullmatch(plain(filled[0].text)):
                section = _position_in(filled[0].text, spreadsheet.where(filled[0]))
                above |= section
                continue
            known = [(heading, cell) for heading, cell in zip(headings, cells, strict=True) if heading]
            groups = self._groups(spreadsheet, known)
            if not any(groups.values()):
                continue
            if "designation" not in groups[()]:
                groups[()] = above | groups[()]
            groups[()] = section | _without_position_word(groups[()])
            above = {name: given for name, given in groups[()].items() if name in _CARRIED_DOWN}
            places = {heading.spec.field: cell for heading, cell in known}
            for key in _KEYS:
                if key not in above:
                    raise spreadsheet.error(places[key], Text("din18807.key_empty"))
            for conditions, inputs in groups.items():
                self._add(spreadsheet, places["designation"], self._in_context(inputs, groups[()], conditions))

    def _groups(
        self, spreadsheet: Spreadsheet, cells: list[tuple[_Heading, Cell]]
    ) -> dict[Conditions, dict[str, Given]]:
        """One line's values, by the conditions in their columns' titles."""
        groups: dict[Conditions, dict[str, Given]] = {(): {}}
        for heading, cell in cells:
            if cell.is_empty or cell.text in ("-", "–"):
                continue
            spec, inputs = heading.spec, groups.setdefault(heading.conditions, {})
            if spec.field == _FIXING and (words := _EVERY_RIB.fullmatch(plain(cell.text))):
                cell = replace(cell, value=2.0 if words[1] else 1.0)
            given = spreadsheet.given(cell, spec, cell.reading, cell.column.unit, self._profile)
            if inputs.setdefault(spec.field, given).value != given.value:
                raise spreadsheet.error(cell, Text("din18807.column_twice", name=spec.name))
            inputs |= {name: Given(value, Origin.SHEET, given.where) for name, value in heading.conditions}
        return groups

    def _in_context(self, inputs: dict[str, Given], line: dict[str, Given], conditions: Conditions) -> dict[str, Given]:
        """Gives a group of columns what its whole line says of the product, the conditions and the exponents."""
        product = self._fields["designation"].pset
        shared = (n for n in line if self._fields[n].pset == product or n in _CONDITIONS or n.endswith("exponent"))
        return {name: line[name] for name in shared} | inputs if conditions else inputs

    def _add(self, spreadsheet: Spreadsheet, cell: Cell, inputs: Mapping[str, Given]) -> None:
        row = Row(inputs["designation"].value, round(inputs["nominal_thickness"].value, 7), inputs)
        rows = self._rows.setdefault(folded(row.designation), [])
        for other in (other for other in rows if _key(other) == _key(row)):
            if any(
                other.inputs[name].value != inputs[name].value
                for name in inputs.keys() & other.inputs.keys() - {"designation"}
            ):
                raise spreadsheet.error(cell, Text("din18807.row_twice", name=row.designation))
            rows[rows.index(other)] = replace(other, inputs={**inputs, **other.inputs})
            return
        rows.append(row)


def _position_in(text: str, where: str) -> dict[str, Given]:
    """The position as an input, if the text names just one."""
    named = {f"{word.upper()}E" for word in _POSITION.findall(plain(text))}
    return {"position": Given(named.pop(), Origin.SHEET, where)} if len(named) == 1 else {}


def _without_position_word(line: dict[str, Given]) -> dict[str, Given]:
    """Reads "T 135 Negativlage" as the product T 135 in that position."""
    given = line.get("designation")
    if given is None or not (name := _NAMED_POSITION.sub("", given.value).strip()) or name == given.value:
        return line
    return _position_in(given.value, str(given.where)) | line | {"designation": replace(given, value=name)}


def _with_units(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Where the first row holds nothing but units, gives them to the cells below it."""
    units = [cell.text.strip("[]() -–") for cell in rows[0]] if rows else []
    if not any(units) or not all(parse_unit(unit) for unit in units if unit):
        return rows
    columns = [replace(c.column, unit=c.column.unit or unit or None) for c, unit in zip(rows[0], units, strict=True)]
    return [[replace(cell, column=column) for cell, column in zip(row, columns, strict=True)] for row in rows[1:]]


def _key(row: Row) -> tuple[object, ...]:
    others = (row.inputs[name].value if name in row.inputs else None for name in _CONDITIONS[1:])
    return row.gauge, row.position, *others
