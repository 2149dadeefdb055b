"""Fills in the sizes that a tank's own property set lacks, and holds the stated ones against its body."""

from collections.abc import Iterator
from typing import TypeVar

from ifccheck.core.inputs import Given, Inputs, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.extract.tanks.body import Body
from ifccheck.norms.tanks.subject import CommonTank

Record = TypeVar("Record", bound=Inputs)
_TOLERANCE = 0.02
# What a body may have beyond the clear size: bottom beams, stiffeners, a top angle.
_FITTINGS = 0.15
# A crown ring cuts the apex off, and the body shows the outside of the skin.
_RISE_TOLERANCE, _SKIN = 0.12, 0.02
_NOMINAL_PLAN = ("nominal_length_or_diameter", "nominal_width_or_diameter")


def completed(record: Record, common: CommonTank, body: Body | None) -> Record:
    """Fills in the nominal or measured sizes. Where no body can settle it, a nominal size rivals a stated one."""
    nominal_length, nominal_width = _NOMINAL_PLAN
    sources = {
        "diameter": (nominal_length, body and body.length),
        "length": (nominal_length, body and body.length),
        "width": (nominal_width, body and body.width),
        "clear_height": ("nominal_depth", body and body.wall_height),
    }
    for spec in record.specs():
        if spec.field in sources:
            nominal, size = sources[spec.field]
            for entry in (common.entries.get(nominal), measured(size) if size else None):
                if isinstance(entry, Given) and spec.is_plausible(entry.value):
                    record = record.filled(**{spec.field: entry})
                    if body is None and entry.value > (record.peek(spec.field) or 0) * (1 + _TOLERANCE) + _FITTINGS:
                        record = record.witnessed(**{spec.field: entry})
    return record


def measured(value: object, doubt: Text | None = None) -> Given:
    return Given(value, Origin.GEOMETRY, Text("tanks.measured"), doubt)


def with_roof(record: Record, body: Body) -> Record:
    """Adds the modelled roof's shape and rise as witnesses."""
    if body.roof is None or body.roof.shape is None:
        return record
    record, rise = record.witnessed(shape=measured(body.roof.shape)), body.roof.rise
    differs = abs((record.peek("rise") or 0.0) - rise) > _RISE_TOLERANCE * rise + _SKIN
    return record.witnessed(rise=measured(rise)) if differs and record.specs("rise")[0].is_plausible(rise) else record


def contradictions(record: Inputs, common: CommonTank, body: Body) -> Iterator[Text]:
    walls = 2 * (record.peek("wall_thickness") or 0.0)
    if body.form == "CYLINDER":
        for holder, name in ((record, "diameter"), (common, "nominal_length_or_diameter")):
            yield from _outside(holder, name, body.length, body.length - walls, body.length)
    else:
        for holder, names in ((record, ("length", "width")), (common, _NOMINAL_PLAN)):
            yield from _plan_contradictions(holder, names, body)
    for holder, name in ((record, "course_heights"), (record, "clear_height"), (common, "nominal_depth")):
        yield from _outside(holder, name, body.wall_height, body.wall_height - _FITTINGS, body.height)
    yield from _outside(record, "fill_height", body.height, 0.0, body.height)


def rise_contradictions(roof: Inputs, body: Body) -> Iterator[Text]:
    """Only a rise above the body's is sure to be wrong, since vents and railings stand on a roof."""
    if body.roof:
        yield from _outside(roof, "rise", body.roof.headroom, 0.0, body.roof.headroom + _FITTINGS)


def _plan_contradictions(record: Inputs, names: tuple[str, str], body: Body) -> list[Text]:
    """Either side may be called the length."""
    readings = [
        [
            text
            for name, side in zip(names, sides, strict=True)
            for text in _outside(record, name, side, side - _FITTINGS, side)
        ]
        for sides in ((body.length, body.width), (body.width, body.length))
    ]
    return min(readings, key=len)


def _outside(record: Inputs, name: str, modelled: float, low: float, high: float) -> Iterator[Text]:
    entry = record.entries.get(name)
    if isinstance(entry, Given) and entry.origin != Origin.GEOMETRY:
        size = sum(entry.value) if isinstance(entry.value, tuple) else entry.value
        if not low * (1 - _TOLERANCE) <= size <= high * (1 + _TOLERANCE):
            shown = {"stated": Measure(size, LENGTH, 4), "measured": Measure(modelled, LENGTH, 4)}
            yield Text("tanks.contradiction", name=record.specs(name)[0].key, **shown)
