"""Turns an input's SI value into something that a message can show."""

from typing import Any

from ifccheck.core.bounds import Bound
from ifccheck.core.inputs import Given, InputSpec
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Measure, Span


def shown(value: Any, spec: InputSpec) -> Any:
    """Gives numbers their unit, also within bounds, ranges and lists."""
    if isinstance(value, Given):
        return shown(value.bounds or value.value, spec)
    if isinstance(value, Bound):
        return _bound(value, spec)
    if isinstance(value, Span):
        low, high = shown(value.low, spec), shown(value.high, spec)
        return low if value.is_exact else Text("core.range", low=low, high=high)
    if isinstance(value, tuple):
        return [shown(item, spec) for item in value]
    return Measure(value, spec.quantity, digits=4) if spec.type is float else value


def _bound(bound: Bound, spec: InputSpec) -> Any:
    def end(stated: float | None, held: float, signs: str) -> list[Text]:
        return (
            [] if stated is None else [Text("questions.bound", sign=signs[stated != held], value=shown(stated, spec))]
        )

    if (bound.lower, bound.upper) == (bound.low, bound.high):
        return shown(Span(bound.low, None, bound.high), spec)
    return end(bound.lower, bound.low, "≥>") + end(bound.upper, bound.high, "≤<")
