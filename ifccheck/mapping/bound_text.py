"""Bounds as people type them: "≥ 2 m", "mind. 2 m", "< 21 °C", "0,032 bis 0,040"."""

import re

from ifccheck.ifc.properties import Reading

_WORDS = {
    "≥": r"≥|⩾|≧|>=|=>|mindestens|mind\.?|min\.?|minimum|at least|ab|not? less than|nicht unter",
    "≤": r"≤|⩽|≦|<=|=<|h(?:ö|oe)chstens|maximal|maximum|max\.?|at most|up to|bis(?: zu)?|not? more than|nicht über",
    ">": r">|über|ueber|mehr als|größer(?: als)?|more than|greater than|above|over",
    "<": r"<|unter|weniger als|kleiner(?: als)?|less than|below|under",
}
_OPEN = {sign: re.compile(rf"(?:{words})\s*(\S.*)", re.I) for sign, words in _WORDS.items()}
_NUMBER = r"[+\-−]?[\d.,]*\d"
_RANGES = (
    re.compile(r"(?:von |from )?(?!up )(.+?)(?:\s+(?:bis|to|[-–—])\s+|\s*(?:\.{2,3}|…)\s*)(.+)", re.I),
    re.compile(r"(?:zwischen|between) (.+?) (?:und|and) (.+)", re.I),
    re.compile(r"([>≥].+?)\s*(?:und|and|,)?\s*([<≤].+)", re.I),
    # A dash without spaces may be an exponent's sign, so only a bare number or a plain unit may stand before it.
    re.compile(rf"({_NUMBER})\s*(?:[-–—]|bis|to)\s*({_NUMBER}.*)", re.I),
    re.compile(rf"({_NUMBER} ?(?P<unit>[^\d\s.,+-]+))[-–—]({_NUMBER} ?(?P=unit))"),
)
_BARE = re.compile(_NUMBER)
_UNIT = re.compile(rf"{_NUMBER}\s*(.*)")
_LONGEST = 200


def ends(text: str) -> list[Reading]:
    """Splits a bound into its one or two ends, each with its relation. Other text has none."""
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return []
    for pattern in _RANGES:
        if match := pattern.fullmatch(text):
            first, second = (_end(part, sign) for part, sign in ((match[1], "≥"), (match[pattern.groups], "≤")))
            unit = _UNIT.fullmatch(str(second.value))
            if unit and _BARE.fullmatch(str(first.value)):
                first = Reading(f"{first.value} {unit[1]}".strip(), relation=first.relation)
            return [first, second]
    return [end] if (end := _end(text, "")).relation else []


def _end(text: str, otherwise: str) -> Reading:
    for sign, pattern in _OPEN.items():
        if match := pattern.fullmatch(text.strip()):
            return Reading(match[1], relation=sign)
    return Reading(text.strip(), relation=otherwise)
