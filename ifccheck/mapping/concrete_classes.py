"""Concrete classes, such as C25/30, B 25, Bn 250 and B 225, as the cube strengths that they are named after."""

import re

from ifccheck.core.unit_text import KILOPOND

# Exporters that allow no slash in a name write C25_30 or C25-30.
_CLASS = re.compile(
    r"(?:(?<![^\W_])|(?<=beton))(?:L?C ?\d{1,3} ?[/_-] ?(?P<cube>\d{2,3})|(?P<series>Bn?) ?(?P<old>\d{1,3}))"
    r"(?![^\W_]|[.,]\d)(?:[ ,;]+(?:X[A-Z]\d|X0|W[OFAS]))*",
    re.I,
)
# Older classes are named in kp/cm². No number was used in both ways.
_IN_NEWTONS = (5, 10, 15, 25, 35, 45, 55, 65, 75, 85, 95, 105, 115)
_IN_KILOPONDS = (50, 80, 120, 160, 225, 300, 450, 600)


def cube_strength(text: str, *, anywhere: bool = False) -> float | None:
    """Returns the strength in Pa of the class that the text is, or on request of one that it holds `anywhere`."""
    found = _CLASS.search(text) if anywhere else _CLASS.fullmatch(text.strip())
    if found is None:
        return None
    number = int(found["cube"] or found["old"])
    if (found["series"] or "").casefold() == "bn":
        return number * KILOPOND * 1e4
    if found["cube"] or number in _IN_NEWTONS:
        return number * 1e6
    return number * KILOPOND * 1e4 if number in _IN_KILOPONDS else None
