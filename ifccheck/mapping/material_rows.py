"""Finds the rows of the material sheet and the project file that miss the material that they were meant for."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher
from functools import cache

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.mapping.names import is_slip, loose, nearest, plain
from ifccheck.mapping.values import IDENTITY

_ALIKE_BUT_FOR_A_WORD = 0.8
_EXPORTERS_ID = re.compile(r"(?<=\S)\s+\d{5,}$")


class MaterialRows:
    """Holds the rows, by name, against the names of a model's materials."""

    def __init__(self, rows: Mapping[str, Mapping[str, Given]], materials: Iterable[str]) -> None:
        self._rows, self._materials = rows, sorted({name.strip() for name in materials} - {""})
        spellings = Counter(map(loose, rows))
        unique = {loose(row): row for row in rows if spellings[loose(row)] == 1}
        own = {name: name if name in rows else unique.get(loose(name)) for name in self._materials}
        self._matched = set(own.values())
        self._unused = [row for row, inputs in rows.items() if inputs and row not in self._matched]
        self._near = {name: self._rows_near(name) for name, row in own.items() if row is None}
        self._of_sheet = {row for row in rows if all(given.origin == Origin.SHEET for given in rows[row].values())}
        # Any row of a sheet that matches nothing may have been meant for any material.
        self._astray = self._astray_among(self._of_sheet)

    def doubts(self, material: str) -> dict[str, Text]:
        """The inputs, as "Set.Property", that a row may have been meant to give this material, and why it did not."""
        name = material.strip()
        near = {key: _near_miss(row, name) for row in self._near.get(name, ()) for key in self._rows[row]}
        if not self._astray:
            return near
        reason = Text("sheet.no_row", material=name, nearest=nearest(name, self._astray))
        return {key: reason for row in self._astray for key in self._rows[row]} | near

    def warnings(self) -> list[Text]:
        """Names near misses, and a material sheet or project file none of whose rows match."""
        warnings = [_near_miss(row, name) for name, rows in self._near.items() for row in rows]
        blocks = self._astray_among(set(self._rows) - self._of_sheet)
        for key, rows in (("none_matches", self._astray), ("no_block_matches", blocks)):
            if rows:
                warnings.append(Text(f"sheet.{key}", row=rows[0], nearest=nearest(rows[0], self._materials)))
        near = {row for rows in self._near.values() for row in rows}
        answers = ((row, self._rows[row].get(IDENTITY)) for row in self._unused if row not in near)
        for row, answer in answers if self._materials else ():
            if answer and answer.origin == Origin.PROJECT:
                known = nearest(row, self._materials)
                warnings.append(Text("questions.not_in_model", where=answer.where, name=row, nearest=known))
        return warnings

    def _astray_among(self, source: set[str]) -> list[str]:
        """The rows with values that are near no material, if no row of their source matches one."""
        if not self._materials or not source.isdisjoint(self._matched):
            return []
        near = {row for rows in self._near.values() for row in rows}
        return [row for row in self._unused if row in source and row not in near]

    def _rows_near(self, material: str) -> list[str]:
        """Several rows that each add a word, such as a grade, are a range of products and no slip."""
        longer_or_shorter = [row for row in self._unused if _differ_by_a_word(row, material)]
        misspelt = [row for row in self._unused if _differ_by_a_slip(row, material)]
        return misspelt or (longer_or_shorter if len(longer_or_shorter) == 1 else [])


def _near_miss(row: str, material: str) -> Text:
    return Text("sheet.near_miss", row=row, material=material)


@cache
def _words(name: str) -> list[str]:
    """Splits a name into words, and numbers without their leading zeros. Leaves out the ids that exporters append."""
    words = re.findall(r"\d+|[^\W\d_]+", _EXPORTERS_ID.sub("", plain(name).strip()))
    return [word.lstrip("0") or "0" for word in words]


def _differ_by_a_slip(first: str, second: str) -> bool:
    """Other numbers or abbreviations make another product: EPS 032, EPS 035 and XPS 035 are three."""
    one, other = _words(first), _words(second)
    if [word for word in one if word.isdigit()] != [word for word in other if word.isdigit()]:
        return False
    return is_slip("".join(w for w in one if w not in other), "".join(w for w in other if w not in one))


def _differ_by_a_word(first: str, second: str) -> bool:
    fewer, more = sorted((_words(first), _words(second)), key=len)
    if len(more) != len(fewer) + 1 or not set(fewer) <= set(more):
        return False
    return SequenceMatcher(None, "".join(fewer), "".join(more)).ratio() >= _ALIKE_BUT_FOR_A_WORD
