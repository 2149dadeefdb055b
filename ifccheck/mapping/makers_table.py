"""Reads makers' tables of trapezoidal sheeting: a row per designation and gauge, with sizes or tested resistances."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ifccheck.core.inputs import Given, InputSpec
from ifccheck.core.messages import Text
from ifccheck.mapping.names import folded, nearest
from ifccheck.mapping.profile import Profile
from ifccheck.mapping.spreadsheet import Cell, Spreadsheet, read_rows

_KEYS = ("designation", "nominal_thickness")


@dataclass(frozen=True)
class Row:
    """What a table gives for one designation and gauge, as inputs by field."""

    designation: str
    gauge: float
    inputs: Mapping[str, Given]


class MakersTable:
    """The rows of all makers' tables. Columns are named like the properties in `specs`, or like their aliases."""

    def __init__(self, paths: Sequence[Path], specs: Sequence[InputSpec], profile: Profile) -> None:
        self._profile = profile
        self._specs = {folded(alias.name): spec for spec in specs for alias in profile.aliases.get(spec.key, ())}
        self._specs |= {folded(spec.name): spec for spec in specs}
        self._rows: dict[str, dict[tuple[float, str], Row]] = {}
        self.warnings: list[Text] = []
        for path in paths:
            self._read(read_rows(path, self._is_header))

    def rows(self, designation: str) -> list[Row]:
        """Lists the rows of this designation, thinnest first."""
        return sorted(self._rows.get(folded(designation), {}).values(), key=lambda row: row.gauge)

    def _is_header(self, names: list[str]) -> bool:
        return set(_KEYS) <= {spec.field for name in names if (spec := self._specs.get(folded(name)))}

    def _read(self, spreadsheet: Spreadsheet) -> None:
        for column in spreadsheet.columns:
            if column.name and folded(column.name) not in self._specs:
                similar = nearest(column.name, (spec.name for spec in self._specs.values()))
                self.warnings.append(
                    Text("din18807.unknown_column", file=spreadsheet.file.name, name=column.name, similar=similar)
                )
        for cells in spreadsheet.rows:
            known = [(spec, cell) for cell in cells if (spec := self._specs.get(folded(cell.column.name)))]
            inputs: dict[str, Given] = {}
            for spec, cell in known:
                if not cell.is_empty and cell.text not in ("-", "–"):
                    given = spreadsheet.given(cell, spec, cell.reading, cell.column.unit, self._profile)
                    if inputs.setdefault(spec.field, given).value != given.value:
                        raise spreadsheet.error(cell, Text("din18807.column_twice", name=spec.name))
            if inputs:
                self._add(spreadsheet, {spec.field: cell for spec, cell in known}, inputs)

    def _add(self, spreadsheet: Spreadsheet, cells: Mapping[str, Cell], inputs: Mapping[str, Given]) -> None:
        for key in _KEYS:
            if key not in inputs:
                raise spreadsheet.error(cells[key], Text("din18807.key_empty"))
        row = Row(inputs["designation"].value, round(inputs["nominal_thickness"].value, 7), inputs)
        position = inputs["position"].value if "position" in inputs else "POSITIVE"
        if self._rows.setdefault(folded(row.designation), {}).setdefault((row.gauge, position), row) is not row:
            raise spreadsheet.error(cells["designation"], Text("din18807.row_twice", name=row.designation))
