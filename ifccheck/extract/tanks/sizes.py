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
_NOMINAL_PLAN = ("nominal_length_or_diameter", "nominal_width_or_diameter")


def completed(record: Record, common: CommonTank, body: Body | None) -> Record:
    nominal_length, nominal_width = _NOMINAL_PLAN
    sources = {
        "diameter": (nominal_length, body and body.length),
        "length": (nominal_length, body and body.length),
        "width": (nominal_width, body and body.width),
        "clear_height": ("nominal_depth", body and body.wall_height),
    }
    for spec in record.specs():
        if spec.field in sources:
            nominal, measured = sources[spec.field]
            on_body = Given(measured, Origin.GEOMETRY, Text("tanks.measured")) if measured else None
            for entry in (common.entries.get(nominal), on_body):
                if isinstance(entry, Given) and spec.is_plausible(entry.value):
                    record = record.filled(**{spec.field: entry})
    return record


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
    if body.headroom is not None:
        yield from _outside(roof, "rise", body.headroom, 0.0, body.headroom + _FITTINGS)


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


def _outside(record: Inputs, name: str, measured: float, low: float, high: float) -> Iterator[Text]:
    entry = record.entries.get(name)
    if isinstance(entry, Given) and entry.origin != Origin.GEOMETRY:
        size = sum(entry.value) if isinstance(entry.value, tuple) else entry.value
        if not low * (1 - _TOLERANCE) <= size <= high * (1 + _TOLERANCE):
            shown = {"stated": Measure(size, LENGTH, 4), "measured": Measure(measured, LENGTH, 4)}
            yield Text("tanks.contradiction", name=record.specs(name)[0].key, **shown)
