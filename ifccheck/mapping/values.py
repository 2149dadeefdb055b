"""From what a property, a cell or a project file holds to an input's value."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ifccheck.core.bounds import Bound
from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given, InputSpec, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import DAYS, PERCENT, PRESSURE, Measure
from ifccheck.core.showing import shown
from ifccheck.core.unit_text import split_list, split_number, to_si
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.bound_text import ends
from ifccheck.mapping.choices import IDENTITY as IDENTITY
from ifccheck.mapping.choices import choice_named, listed_choices
from ifccheck.mapping.concrete_classes import cube_strength
from ifccheck.mapping.names import folded

_TRUTH = dict.fromkeys(("true", "t", "yes", "y", "ja", "j", "wahr", "x", "1", "oui"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "nein", "falsch", "0", "non"), False
)
LONGEST_LIST = 10_000
_MOST_BOUNDS = 7


def interpret(
    spec: InputSpec,
    readings: Sequence[Reading],
    origin: Origin,
    where: Text | str,
    *,
    unit: str | None = None,
    aliases: Mapping[str, Any] | None = None,
    length_unit: float | None = None,
) -> Given | Unusable:
    """`unit` is that of bare numbers, where a profile or a column states it; `length_unit` is the model's."""
    doubts: list[Text | None] = []

    def read(reading: Reading) -> Any:
        value = reading.value if reading.unit else (aliases or {}).get(folded(_as_text(reading.value)), reading.value)
        if spec.type in (float, int):
            value, doubt = _number(spec, Reading(value, reading.unit), unit, length_unit)
            doubts.append(doubt)
        return _typed(spec, value)

    try:
        items = _items(spec, readings, aliases or {})
        values = [{reading.relation: read(reading) for reading in item} for item in items]
        bounds = _bounds(spec, values) if any(item[0].relation for item in items) else ()
    except InputError as error:
        return Unusable(Text("mapping.unusable", where=where, problem=error.text), blank=_is_blank(readings))
    stated = tuple(bound.ends[0] for bound in bounds) or tuple(item[""] for item in values)
    ranged = bounds if any(bound.low != bound.high for bound in bounds) else ()
    return Given(stated if spec.is_list else stated[0], origin, where, next(filter(None, doubts), None), bounds=ranged)


def _is_blank(readings: Sequence[Reading]) -> bool:
    """Exporters write zero, or a dash, for a value that nobody entered."""
    return bool(readings) and all(r.value in (0, "0", "-", "–") and not isinstance(r.value, bool) for r in readings)


def _items(spec: InputSpec, readings: Sequence[Reading], aliases: Mapping[str, Any]) -> list[Sequence[Reading]]:
    """Splits the readings into the items of a list. An item is one value, or the ends of a bound."""
    numeric = spec.type in (float, int)
    if any(reading.relation for reading in readings):
        if not numeric:
            raise InputError(Text("questions.bound_refused"))
        return [readings]
    if spec.is_list and len(readings) == 1 and isinstance(text := readings[0].value, str):
        readings = [Reading(item.strip()) for item in (split_list(text) if numeric else text.split(";"))]
    if not 0 < len(readings) <= (LONGEST_LIST if spec.is_list else 1):
        raise InputError(Text("mapping.list_length", count=len(readings), limit=LONGEST_LIST if spec.is_list else 1))
    texts = (
        r.value if numeric and isinstance(r.value, str) and folded(r.value) not in aliases else "" for r in readings
    )
    items = [(text and ends(text)) or [reading] for text, reading in zip(texts, readings, strict=True)]
    if any(len(item) == 2 and (item[0].relation not in "≥>" or item[1].relation not in "≤<") for item in items):
        raise InputError(Text("questions.bound_unclear"))
    return list(items)


def _bounds(spec: InputSpec, items: Sequence[Mapping[str, float]]) -> tuple[Bound, ...]:
    """Makes a bound of each item's values by relation. A plain value among them is one with equal ends."""
    bounds = []
    for item in items:
        lower, upper = (
            next((item[sign] for sign in signs if sign in item), None) for signs in (("≥", ">", ""), ("≤", "<", ""))
        )
        bound = Bound.of(lower, upper, spec.limits, strict=(">" in item, "<" in item), is_whole=spec.type is int)
        if bound.low > bound.high:
            raise InputError(Text("questions.bound_empty", bound=shown(bound, spec)))
        bounds.append(bound)
    if sum(bound.low != bound.high for bound in bounds) > _MOST_BOUNDS:
        raise InputError(Text("questions.bounds_too_many", limit=_MOST_BOUNDS))
    return tuple(bounds)


def _as_text(value: float | str | bool) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _typed(spec: InputSpec, value: Any) -> Any:
    if spec.type is bool:
        truth = _TRUTH.get(folded(_as_text(value)))
        if truth is None:
            raise InputError(Text("mapping.not_boolean", value=value))
        return truth
    if spec.type is int:
        if abs(value - round(value)) > 1e-9:
            raise InputError(Text("mapping.not_whole", value=value))
        value = round(value)
    if spec.choices:
        wanted = choice_named(spec, _as_text(value)) if spec.type is str else value
        if wanted in spec.choices:
            return spec.choices[spec.choices.index(wanted)]
        raise InputError(Text("mapping.not_a_choice", value=value, choices=listed_choices(spec)))
    if spec.type is str and not any(map(str.isalnum, _as_text(value))):
        raise InputError(Text("mapping.no_text", value=value))
    if spec.key == IDENTITY:
        from ifccheck.mapping.catalogue import named

        named(_as_text(value))
    return _as_text(value) if spec.type is str else value


def _number(
    spec: InputSpec, reading: Reading, unit: str | None, length_unit: float | None
) -> tuple[float, Text | None]:
    """The one plausible reading in SI, and what had to be assumed for it."""
    quantity, raw = spec.quantity, reading.value
    if isinstance(raw, bool) or (not isinstance(raw, str) and not abs(raw) < math.inf):
        raise InputError(Text("core.not_a_number", value=str(raw)))
    if quantity.takes_class and isinstance(raw, str) and (strength := cube_strength(raw)):
        raw, reading = strength, Reading(strength, quantity.unit)
    numbers, stated = split_number(raw) if isinstance(raw, str) else ((float(raw),), reading.unit or "")
    stated = "" if stated == "-" else stated
    if stated == "1" and quantity.unit != "1":  # Exporters type any plain number as a ratio.
        stated = ""
    stated = stated or unit or ""
    if stated:
        candidates = {to_si(number, stated, quantity): stated for number in numbers}
    else:
        candidates = {n * size: name for name, size in _bare_units(spec, length_unit).items() for n in numbers}
        if quantity.factor >= 1e3 and max(map(abs, numbers)) < 0.02 * quantity.factor:
            # Nobody means a load of 0.6 Pa, though it is as plausible as one of 0.
            candidates = {value: name for value, name in candidates.items() if name != quantity.unit}
    plausible = [value for value in candidates if spec.is_plausible(value)]
    if not plausible:
        low, high = (Measure(math.inf if limit is None else limit, quantity) for limit in (spec.low, spec.high))
        typed = Measure(next(iter(candidates)), quantity) if stated else _as_text(raw)
        raise InputError(Text("mapping.implausible", value=typed, low=low, high=high))
    if len(plausible) > 1:
        options = [Measure(value, quantity, digits=6) for value in plausible]
        raise InputError(Text("mapping.ambiguous", value=_as_text(raw), options=options))
    value = plausible[0]
    # People follow the units that we document. A model, which has a `length_unit`, may follow its own.
    by_custom = quantity.bare_is_shown and quantity != DAYS and length_unit is not None
    guessed = not stated and value != 0 and (by_custom or len(_bare_units(spec, length_unit)) > 1)
    return value, Text("mapping.unit_assumed", unit=candidates[value]) if guessed else None


def _bare_units(spec: InputSpec, length_unit: float | None) -> dict[str, float]:
    """What a number without a unit may be in."""
    quantity = spec.quantity
    if quantity.bare_is_shown:
        return {quantity.symbol: quantity.factor}
    if quantity == PERCENT:
        return {"1": 1.0}
    units = {quantity.unit: 1.0, quantity.shown: quantity.factor}
    if quantity == PRESSURE:
        units |= {"mbar": 1e2, "kPa": 1e3, "bar": 1e5}
    if quantity.unit == "m":
        units["mm"] = 1e-3
        if length_unit is not None and length_unit not in units.values():
            units[f"{length_unit:g} m"] = length_unit
    return {name: size for size, name in {size: name for name, size in units.items()}.items()}
