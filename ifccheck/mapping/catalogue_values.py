"""Values that a material's name states: "WLG 035", "λ=0,09", "sd > 100 m"."""

import re
from dataclasses import replace

from ifccheck.core.quantities import Span

_NUMBER = r"(\d{1,5}(?:[.,]\d+)?)"
_GROUP = re.compile(r"(?<![a-z])wl[gs][ _:=-]*(?:0[.,])?0?([1-9]\d)(?!\d)")
_BARE_GROUP = re.compile(r"(?<=[a-z])[ _-]*0([2-5]\d)(?![\d.,]|[ _]*[mc]m)")
_CONDUCTIVITY = re.compile(rf"(?:λ|lambda)[ _]?[rdb]?[ _:=]*(\d[.,]\d+)|(?<![\d.,]){_NUMBER} ?w/\(?m[ *·.]?k")
# Makers of clay blocks name them after λ in hundredths: "Poroton T7", "Unipor WS09".
_BLOCK = re.compile(
    r"(?:poroton|unipor|thermoplan)[ _-]*(?:plan|block)?(?:ziegel)?[ _-]*(?:t|ts|s|u|fz|ws?)[ -]?"
    r"(0?[6-9](?:[.,]5)?|1[0-468])(?![.,]?\d| ?[mc]m)"
)
_SD = re.compile(
    rf"(?<![a-z])s_?d(?:[ -]?(?:wert|value))?[ _:]*([<>≤≥]?)[= ]*{_NUMBER}"
    rf"(?: ?m)?(?: ?(?:-|–|/|bis|to|\.\.+) ?{_NUMBER})?(?![\d.,]*\d| ?[mc]m)"
)
_MU = re.compile(rf"μ[ _:=]+{_NUMBER}(?: ?[-–/] ?{_NUMBER})?")
_THOUSANDS = re.compile(r"[1-9]\d?[.,]\d{3}")
# A group (WLG) is named after its highest λ and is 0.005 wide; a design value may lie 0.001 above a declared one.
_GROUP_WIDTH, _DESIGN_MARGIN = 0.005, 0.001
_NARROW = 2.0
_USUAL_THICKNESSES = (20, 25, 30, 40, 50)  # mm
_LEAST_SD, _MOST_SD = 0.001, 1e5


def conductivity(name: str, known: Span | None, is_insulation: bool) -> Span | None:
    """`name` is `plain`. A bare "035" must suit the insulation. For a vague one, "040" may be a thickness."""
    if (match := _CONDUCTIVITY.search(name)) and _is_conductivity(value := _number(match[1] or match[2])):
        return _with(Span.exactly(value), known)
    if groups := [int(number) for number in _GROUP.findall(name)]:
        return _with(replace(_group(max(groups)), low=_group(min(groups)).low), known)
    if match := _BLOCK.search(name):
        return _with(Span.exactly(_number(match[1]) / 100), known)
    if is_insulation and known and (match := _BARE_GROUP.search(name)):
        is_group = known.high <= _NARROW * known.low or int(match[1]) not in _USUAL_THICKNESSES
        return _group(int(match[1])) if is_group and known.low <= int(match[1]) / 1000 <= known.high else known
    return known


def sd(name: str, known: Span | None) -> Span | None:
    if not (match := _SD.search(name)) or (value := _number(match[2])) < _LEAST_SD:
        return known
    if match[1] in (">", "≥"):
        return Span(value, value, known.high if known and known.high > value else max(value, _MOST_SD))
    if match[1]:
        return Span(known.low if known and known.low < value else min(value, _LEAST_SD), value, value)
    return _between(value, _number(match[3]) if match[3] else value) or known


def mu(name: str, known: Span | None) -> Span | None:
    match = _MU.search(name)
    stated = _between(_number(match[1]), _number(match[2] or match[1])) if match else None
    return _with(stated, known) if stated and stated.low >= 1 else known


def hull(first: Span | None, second: Span | None) -> Span | None:
    """With the first one's typical value."""
    if first is None or second is None:
        return None
    return Span(min(first.low, second.low), first.typical, max(first.high, second.high))


def _is_conductivity(value: float) -> bool:
    return 0.003 <= value <= 450


def _group(number: int) -> Span:
    value = number / 1000
    width = _GROUP_WIDTH if number % 5 == 0 else _DESIGN_MARGIN
    return Span(round(value - width, 3), value, round(value + _DESIGN_MARGIN, 3))


def _with(stated: Span, known: Span | None) -> Span | None:
    """A value that does not suit the named material casts doubt on both."""
    suits = known is None or (stated.low <= known.high and known.low <= stated.high)
    return stated if suits else hull(stated, known)


def _between(first: float, second: float) -> Span | None:
    low, high = sorted((first, second))
    return Span(low, low if low == high else (low * high) ** 0.5, high) if low >= _LEAST_SD else None


def _number(text: str) -> float:
    """Zero for "1.500", which can be read in two ways."""
    return 0.0 if _THOUSANDS.fullmatch(text) else float(text.replace(",", "."))
