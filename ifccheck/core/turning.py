"""Finds the values of one input at which a verdict turns, rounded to the safe side."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence

from ifccheck.core.inputs import InputSpec

# The lower and the upper end of a range. An end that is None is open.
Ends = tuple[float | None, float | None]
_DECADES_ABOVE_ZERO = 5


def round_values(spec: InputSpec) -> list[float]:
    """The plausible values of an input that have two significant digits in the unit that people use, rising."""
    low, high = spec.limits
    if spec.choices:
        return sorted(spec.choices)
    factor = spec.quantity.factor
    top = math.ceil(math.log10(max(abs(low), abs(high)) / factor))
    bottom = math.floor(math.log10(low / factor)) if low > 0 else top - _DECADES_ABOVE_ZERO
    sizes = [float(f"{digits}e{power - 1}") for power in range(bottom, top + 1) for digits in range(10, 100)]
    shown = (
        number
        for number in (*(-size for size in reversed(sizes)), 0.0, *sizes)
        if spec.type is float or number % 1 == 0
    )
    return [number * factor for number in shown if spec.is_plausible(number * factor)]


def nearest(values: Sequence[float], wanted: float) -> float:
    at = bisect_left(values, wanted)
    return min(values[max(0, at - 1) : at + 1], key=lambda value: abs(value - wanted))


def widest(holds: Callable[[Ends], bool], values: Sequence[float], start: float, within: Ends = (None, None)) -> Ends:
    """Widens a range from `start`, at which the verdict `holds`, for as long as it holds throughout.

    The range ends at one of `values`, or where `within` does. Asking of whole ranges keeps it sound for a method
    that is not monotonic.
    """
    lower: float | None = start
    upper: float | None = start
    reaches_top = holds((start, within[1]))
    if reaches_top:
        upper = within[1]
    reaches_bottom = holds((within[0], upper))
    if reaches_bottom:
        lower = within[0]
    else:
        below = [value for value in reversed(values) if value < start and (within[0] is None or value > within[0])]
        lower = _last(start, below, lambda value: holds((value, upper)))
    if not reaches_top:
        above = [value for value in values if value > start and (within[1] is None or value < within[1])]
        upper = _last(start, above, lambda value: holds((lower, value)))
    return lower, upper


def _last(start: float, further: Sequence[float], holds: Callable[[float], bool]) -> float:
    count = bisect_left(further, True, key=lambda value: not holds(value))
    return further[count - 1] if count else start
