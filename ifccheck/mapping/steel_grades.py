"""Steel grades as names give them, such as S235JR, S320GD, RSt 37-2, Fe 360 and the boiler plate H II."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ifccheck.core.unit_text import KILOPOND

_GRADE = re.compile(
    r"(?:(?<![a-z\d])|(?<=stahl)|(?<=steel)|(?<=\d)(?=S\d{3} ?GD))"
    r"(?:(?:[SP]|(?:St|Fe)[ _-]?E)[ _-]?(?P<strength>[1-9]\d\d)(?!\d)(?=(?P<coated> ?[GD])?)[a-z\d]*"
    r"|(?:(?:U|RR?)?St[ _-]?(?:E[ _-]?)?|Fe[ _-]?(?=\d{3}))(?P<tensile>\d{2,3})(?:[-–.][123])?(?!\d)"
    r"|H[ -]?(?P<boiler>II?)\b)",
    re.I,
)
# Yield strengths of thin plate in kp/mm², model-compiled. They only ever dispute a stated value.
_OLD_STEELS = {"33": 19, "34": 21, "37": 24, "42": 26, "44": 28, "50": 30, "52": 36, "60": 34, "70": 37}
_BOILER_PLATES = {"I": 23, "II": 26}


@dataclass(frozen=True)
class Grade:
    """`text` is the grade as written, and `number` its figure. `yield_strength` is in Pa, or None where unknown."""

    text: str
    number: int | None
    yield_strength: float | None
    is_named_by_yield: bool = False
    is_coated_strip: bool = False


def grades_in(name: str) -> Iterator[Grade]:
    """Yields each grade that a name holds."""
    for found in _GRADE.finditer(name):
        if found["strength"]:
            number = int(found["strength"])
            strength = number * 1e6 if number % 5 == 0 and number < 700 else None
            yield Grade(found[0], number, strength, True, bool(found["coated"]))
        else:
            old = (_OLD_STEELS | _BOILER_PLATES).get((found["tensile"] or found["boiler"]).upper())
            yield Grade(found[0], int(found["tensile"]) if found["tensile"] else None, old and old * 1e6 * KILOPOND)
