"""What names such as "Trapezblech 135/310 t=0,88, Negativlage" and "S320GD" say of a sheet."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from ifccheck.mapping import catalogue
from ifccheck.mapping.names import plain
from ifccheck.mapping.steel_grades import Grade, grades_in

_SHEET = r"(?:trapez\w*|profilblech\w*|tragschale|deck|sheet\w*|tafel|profile?)"
# The figures follow a word for a sheet or a maker's short code, or stand first.
_SIZES = re.compile(
    rf"(?:{_SHEET}|blech|^|(?<![a-z])[a-z]{{1,4}})[\s.:_,(-]*(?<![\d.,]\d)"
    r"([1-9]\d{1,2})(?:\.\d)?\s*/\s*([1-9]\d{1,3})(?!\d)"
)
_GAUGE = re.compile(
    r"(?<![a-z])(?:t_?n?|d|s)\s*[=:]?\s*([0-2][.,]\d\d?|[12](?=\s*mm))(?![\d.,]\d|\d|\s*(?:m\b|cm))"
    r"|(?<![\d.,])([0-2][.,]\d\d?)\s*mm"
    r"|\d/\s*\d{2,4}[a-z]?\s*[-/x×,;_ ]\s*([0-2][.,]\d\d)(?!\d|\s*(?:m\b|cm|kn))"
)
_POSITIONS = {
    "NEGATIVE": re.compile(r"negativ|(?<![a-z])(?:neg|nl)(?![a-z])|(?:/\d{3}|[.,]\d\d)[ -]?n$"),
    "POSITIVE": re.compile(r"positiv"),
}
_FORMS = {
    "PERFORATED": re.compile(r"(?<!un)gelocht|lochung|lochblech|(?<!un)perfor[ia]|akustik|acoustic|(?<=\d)[ -]?ak\b"),
    "CASSETTE": re.compile("[ck]assette"),
    "STANDING_SEAM": re.compile("stehfalz|standing seam"),
}
_CODE = re.compile(r"(?<![a-z\d])(?:(tr?p? ?\d{2,3}\.\d)(?![\d.,]| ?[cm]?m\b)|[a-z]{0,3} ?\d{2,3}(?!\d))")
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


def grade_in(name: str) -> Grade | None:
    """The steel grade in a name, if it is one that sheets are rolled from."""
    usual = (g for g in grades_in(name) if g.is_named_by_yield and 200e6 <= (g.yield_strength or 0.0) < 600e6)
    return next((grade for grade in usual if grade.text[0] not in "Pp"), None)


def sheet_part(name: str) -> str:
    """The piece of a whole build-up's name that is about its sheeting."""
    found = re.search(rf"{_SHEET}.*?(?=[+;|]|, (?!neg|pos|t)| (?:mit|with|und|and) |$)", plain(name))
    return found[0] if found else ""


def is_sheeting(name: str) -> bool:
    """Whether a layer's name is that of a profiled sheet."""
    entry = catalogue.match(name)
    return is_catalogued_sheet(name) or (has_sheet_word(name) and (entry is None or entry.kind == "METAL"))


def is_catalogued_sheet(name: str) -> bool:
    entry = catalogue.match(name)
    return entry is not None and entry.id.split("/")[0] == "profiled_sheet"


@cache
def names_profile(name: str) -> bool:
    """Whether a name gives a profile's height together with a gauge or a word for a sheet, as "TRP 135/310" does."""
    sizes = dict(sizes_in(name)) if "/" in name else {}
    return "profile_height" in sizes and ("nominal_thickness" in sizes or has_sheet_word(name))


def hints_at_sheeting(name: str) -> bool:
    """Whether a name has a word for a sheet, or figures like a profile's. On its own that proves nothing."""
    return has_sheet_word(name) or "rib_width" in dict(sizes_in(name))


@cache
def names_product(name: str) -> bool:
    """Whether a name is like a maker's designation, such as "Hoesch T 135.1" or "TR 150.1"."""
    found = _CODE.search(plain(name))
    return bool(found and (found[1] or "sheet_maker" in catalogue.mentions(name)))


@cache
def hints_at_layer(name: str) -> bool:
    """Whether a layer's name, such as "Tragschale", leaves open that it is a sheet."""
    return is_sheeting(name) or names_product(name)


def has_sheet_word(name: str) -> bool:
    return not catalogue.mentions(name).isdisjoint(("profiled_sheet", "sheet_word"))


def is_other_metal(name: str) -> bool:
    """Whether a name says that the sheet is of a metal other than steel. Zinc is taken as the coating."""
    named = catalogue.mentions(name)
    return bool(named & _OTHER_METALS and not named & _STEEL)
