"""Turns an input's SI value into something that a message can show."""

from typing import Any

from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Measure, Span


def shown(value: Any, spec: InputSpec) -> Any:
    """Gives numbers their unit, also within ranges and lists."""
    if isinstance(value, Span):
        low, high = shown(value.low, spec), shown(value.high, spec)
        return low if value.is_exact else Text("core.range", low=low, high=high)
    if isinstance(value, tuple):
        return [shown(item, spec) for item in value]
    return Measure(value, spec.quantity, digits=4) if spec.type is float else value
