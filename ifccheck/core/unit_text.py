"""Numbers with units as people type them: "0,035 W/(mK)", "30 mm", "6; 6; 7 mm"."""

import math
import re
import unicodedata
from functools import lru_cache

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.core.quantities import DENSITY, TEMPERATURE, Quantity

Dimension = tuple[float, ...]
KILOPOND = 9.80665
ZERO_CELSIUS = 273.15

# Exponents of metre, kilogram, second, kelvin and radian, with the size of each unit in those.
_UNITS_BY_DIMENSION: dict[Dimension, dict[str, float]] = {
    (0, 0, 0, 0, 0): {"%": 0.01, "‰": 0.001},
    (1, 0, 0, 0, 0): {"m": 1, "dm": 0.1, "cm": 0.01, "mm": 1e-3, "μm": 1e-6, "km": 1e3, "ft": 0.3048, "in": 0.0254},
    (3, 0, 0, 0, 0): {"l": 1e-3},
    (0, 1, 0, 0, 0): {"kg": 1, "g": 1e-3, "t": 1e3, "lb": 0.45359237},
    (0, 0, 1, 0, 0): {"s": 1, "min": 60, "h": 3600, "hr": 3600, "d": 86400, "Tage": 86400, "days": 86400},
    (0, 0, 0, 1, 0): {"K": 1, "grd": 1, "°C": 1, "°F": 5 / 9, "F": 5 / 9},
    (0, 0, 0, 0, 1): {"rad": 1, "°": math.pi / 180, "deg": math.pi / 180, "Grad": math.pi / 180},
    (1, 1, -2, 0, 0): {"N": 1, "kN": 1e3, "MN": 1e6, "kp": KILOPOND, "Mp": 1e3 * KILOPOND},
    (-1, 1, -2, 0, 0): {"Pa": 1, "hPa": 100, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "mbar": 100}
    | {"at": 1e4 * KILOPOND, "atü": 1e4 * KILOPOND, "mWS": 1e3 * KILOPOND},
    # The weight of water, which makes a pressure of a length: "mm WS".
    (-2, 1, -2, 0, 0): dict.fromkeys(("WS", "Ws", "H2O"), 1e3 * KILOPOND),
    (2, 1, -2, 0, 0): {"J": 1, "BTU": 1055.05585262, "Btu": 1055.05585262, "kcal": 4186.8},
    (2, 1, -3, 0, 0): {"W": 1, "mW": 1e-3, "kW": 1e3},
}
_UNITS = {name: (size, dim) for dim, units in _UNITS_BY_DIMENSION.items() for name, size in units.items()}
_NAMES = "|".join(sorted(map(re.escape, _UNITS), key=len, reverse=True))
_FACTOR = re.compile(rf"({_NAMES})(?:\^?(-?\d(?:[.,]\d)?))?")
_NUMBER = re.compile(r"([+-]?(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][+-]?\d+)?)\s*(.*)", re.S)
_BEFORE_LAST_END = re.compile(r"^(?:.*\d(?:\s*(?:bis|to|[-–…]|\.\.+)\s*)(?=[\d<≤]))?(?:[<>≤≥=\s]|[^\W\d]+\.?)*")
_FREEZING = {"°C": 0, "K": ZERO_CELSIUS, "°F": 32, "F": 32}
_LONGEST_TEXT = 100


@lru_cache(maxsize=512)
def parse_unit(text: str) -> tuple[float, Dimension] | None:
    """Size in SI and dimension. All that follows the first slash divides, as in "W/mK"."""
    size, dimension = 1.0, [0.0] * 5
    text = re.sub(r"√(\w)", r" \1^0.5", text)
    for position, part in enumerate(unicodedata.normalize("NFKC", text).replace("−", "-").split("/")):
        if not position and part.strip(" ()[]") == "1":  # As in "1/K". Elsewhere a digit is no unit: "10/12 mm".
            continue
        for word in re.split(r"[\s*·⋅()\[\]]+|[.,](?!\d)", part):
            if _FACTOR.sub("", word):
                return None
            for name, power in _FACTOR.findall(word):
                exponent = float(power.replace(",", ".") or 1) * (-1 if position else 1)
                size *= _UNITS[name][0] ** exponent
                dimension = [d + exponent * u for d, u in zip(dimension, _UNITS[name][1], strict=True)]
    return (size, tuple(dimension)) if 0 < size < math.inf else None


def to_si(number: float, unit: str, quantity: Quantity) -> float:
    given, wanted = parse_unit(unit), parse_unit(quantity.unit)
    if given and wanted and given[1] != wanted[1]:
        # Older norms write loads and strengths as masses, and densities as weights.
        if quantity == DENSITY:
            wanted = parse_unit("kp/m3")
        else:
            given = parse_unit(re.sub(r"\bt(?=m?\b)", "Mp", unit.replace("kg", "kp")))
    scale = unicodedata.normalize("NFKC", unit).strip(" ()[].")
    if not given or not wanted or given[1] != wanted[1] or (quantity == TEMPERATURE and scale not in _FREEZING):
        raise InputError(Text("core.wrong_unit", unit=unit, expected=quantity.symbol or "1"))
    if quantity == TEMPERATURE:
        return (number - _FREEZING[scale]) * given[0]
    return number * given[0] / wanted[0]


def split_number(text: str) -> tuple[tuple[float, ...], str]:
    """The ways to read the leading number ("1.200" has two), and the unit behind it."""
    cleaned = re.sub(r"\s", " ", text.replace("−", "-").replace("’", "'")).lstrip(" Øø⌀").strip()
    match = _NUMBER.fullmatch(cleaned) if len(cleaned) <= _LONGEST_TEXT else None
    readings = _readings(re.sub("[ ']", "", match[1])) if match else ()
    if not match or not readings or not all(map(math.isfinite, readings)):
        raise InputError(Text("core.not_a_number", value=text[:_LONGEST_TEXT]))
    return readings, match[2].strip()


def _readings(digits: str) -> tuple[float, ...]:
    found = set()
    for decimal, group in (".,", ",."):
        grouped = rf"[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+"
        if re.fullmatch(rf"[+-]?(?:{grouped}|\d*)(?:[{decimal}]\d*)?(?:[eE][+-]?\d+)?", digits):
            found.add(float(digits.replace(group, "").replace(decimal, ".")))
    return tuple(sorted(found))


def split_list(text: str) -> list[str]:
    """The items of "6; 6; 7 mm". A unit that only the last item has holds for all."""
    items = [item.strip() for item in re.split(r"[;|\n]|,\s", text) if item.strip()]
    # The unit stands behind an item's last number, also where the item is a bound.
    units = [split_number(_BEFORE_LAST_END.sub("", item))[1] for item in items]
    if items and not any(units[:-1]):
        return [f"{item} {units[-1]}" for item in items[:-1]] + items[-1:]
    return items
