"""What names such as "Trapezblech 135/310 t=0,88, Negativlage" and "S320GD" say of a sheet."""

import re
from collections.abc import Iterator
from typing import Any

from ifccheck.mapping import catalogue
from ifccheck.mapping.names import plain

_SHEET = r"(?:trapez\w*|profilblech\w*|tragschale|deck|sheet\w*|tafel|profile?)"
_SHEET_WORD = re.compile(r"trapez\w*|profilblech\w*|tragschale|(?<=metal )deck|(?<=steel )deck")
_COLOURS = re.compile(r"(?:weiss|grau|white|gr[ae]y)[ -]?alu\w*|kupfer[ -]?(?:braun|farb)\w*|copper brown")
# The figures follow a word for a sheet or a maker's short code, or stand first.
_SIZES = re.compile(
    rf"(?:{_SHEET}|^|(?<![a-z])[a-z]{{1,4}})[\s:_,(-]*(?<![\d.,]\d)([1-9]\d{{1,2}})(?:\.\d)?\s*/\s*([1-9]\d{{1,3}})(?!\d)"
)
_GAUGE = re.compile(
    r"(?<![a-z])(?:t_?n?|d|s)\s*[=:]?\s*([0-2][.,]\d\d?|[12](?=\s*mm))(?![\d.,]\d|\d|\s*(?:m\b|cm))"
    r"|(?<![\d.,])([0-2][.,]\d\d?)\s*mm"
    r"|\d/\s*\d{2,4}[a-z]?\s*[-/x×,;_ ]\s*([0-2][.,]\d\d)(?!\d|\s*(?:m\b|cm|kn))"
)
_POSITIONS = {
    "NEGATIVE": re.compile(r"negativ|(?<![a-z])neg(?![a-z])"),
    "POSITIVE": re.compile(r"positiv"),
}
_FORMS = {
    "PERFORATED": re.compile(r"(?<!un)gelocht|(?<!un)perfor[ia]|akustik(?:profil|trapez|loch|blech)"),
    "CASSETTE": re.compile("[ck]assette"),
    "STANDING_SEAM": re.compile("stehfalz|standing seam"),
}
_GRADE = re.compile(r"(?<![a-z])(?:s|fe ?e|ste) ?([2-5]\d[05]) ?(g?d?)(?!\d)")
# A greater second figure is the cover width of the whole sheet.
_WIDEST_RIB = 500
_STEEL = {"steel", "stainless_steel", "zinc"}
_OTHER_METALS = {"aluminium", "copper", "lead"}


def sizes_in(name: str) -> Iterator[tuple[str, Any]]:
    """Yields the fields of `Product` that a name gives, each with its value."""
    text = plain(name)
    for found in _SIZES.finditer(text):
        height, rib = map(int, found.groups())
        if 15 <= height <= 250 and rib >= max(70, 1.2 * height):
            yield "profile_height", height / 1e3
            yield from [("rib_width", rib / 1e3)] if rib <= _WIDEST_RIB else []
    for found in _GAUGE.finditer(text):
        gauge = float(next(filter(None, found.groups())).replace(",", "."))
        yield from [("nominal_thickness", round(gauge / 1e3, 7))] if 0.4 <= gauge <= 2 else []
    yield from (("position", value) for value, words in _POSITIONS.items() if words.search(text))
    yield from (("form", value) for value, words in _FORMS.items() if words.search(text))


def grade_in(name: str) -> tuple[float, bool] | None:
    """The yield strength that a steel grade names, and whether it is a grade for coated strip, such as S320GD."""
    found = _GRADE.search(plain(name))
    return (int(found[1]) * 1e6, bool(found[2])) if found else None


def sheet_part(name: str) -> str:
    """The piece of a whole build-up's name that is about its sheeting."""
    found = re.search(rf"{_SHEET}.*?(?=[+;|]|, (?!neg|pos|t)| (?:mit|with|und|and) |$)", plain(name))
    return found[0] if found else ""


def is_sheeting(name: str) -> bool:
    """Whether a layer's name is that of a profiled sheet."""
    entry = catalogue.match(name)
    if entry and entry.id.split("/")[0] == "profiled_sheet":
        return True
    return has_sheet_word(name) and (entry is None or entry.kind == "METAL")


def has_sheet_word(name: str) -> bool:
    return bool(_SHEET_WORD.search(plain(name)))


def is_other_metal(name: str) -> bool:
    """Whether a name says that the sheet is of a metal other than steel. Zinc is taken as the coating."""
    # The catalogue lets the form of a profiled sheet stand for its metal, so it is asked about the other words.
    entry = catalogue.match(_SHEET_WORD.sub(" ", _COLOURS.sub(" ", plain(name))))
    named = set(entry.id.split("/")) if entry else set()
    return bool(named & _OTHER_METALS and not named & _STEEL)
