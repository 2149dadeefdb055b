"""Finds the values of one input at which a verdict turns, rounded to the safe side."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence

from ifccheck.core.inputs import InputSpec

# The lower and the upper end of a range. An end that is None is open.
Ends = tuple[float | None, float | None]
Holds = Callable[[Ends], bool]
# Counts how many of the values, from the first on, fit.
_Count = Callable[[Sequence[float], Callable[[float], bool]], int]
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


def widest(
    holds: Holds, values: Sequence[float], start: float, within: Ends = (None, None), seems: Holds | None = None
) -> Ends | None:
    """Widens a range from `start` for as long as the verdict `holds` throughout. None if it does not even hold there.

    The range ends at one of `values`, or where `within` does. Asking of whole ranges keeps it sound for a method
    that is not monotonic. `seems` is a cheaper test that may say yes too often: the search goes by it, and `holds`
    has the last word.
    """
    if seems:
        if not seems((start, start)):
            return None
        if holds(within := _widened(seems, values, start, within, _by_halves)):
            return within
    return (
        _widened(holds, values, start, within, _from_afar if seems else _by_halves) if holds((start, start)) else None
    )


def _widened(holds: Holds, values: Sequence[float], start: float, within: Ends, count: _Count) -> Ends:
    def last(further: Sequence[float], fits: Callable[[float], bool]) -> float:
        return [start, *further][count(further, fits)]

    reaches_top = holds((start, within[1]))
    lower, upper = within[0], within[1] if reaches_top else start
    if not holds((lower, upper)):
        below = [value for value in reversed(values) if value < start and (within[0] is None or value > within[0])]
        lower = last(below, lambda value: holds((value, upper)))
    if not reaches_top:
        above = [value for value in values if value > start and (within[1] is None or value < within[1])]
        upper = last(above, lambda value: holds((lower, value)))
    return lower, upper


def _by_halves(values: Sequence[float], fits: Callable[[float], bool]) -> int:
    return bisect_left(values, True, key=lambda value: not fits(value))


def _from_afar(values: Sequence[float], fits: Callable[[float], bool]) -> int:
    """Expects nearly all to fit. It is quick to find that one does not, and slow to prove that one does."""
    end, stride = len(values), 1
    while end >= stride and not fits(values[end - stride]):
        end, stride = end - stride, 2 * stride
    known = max(0, end - stride + 1)
    return known + _by_halves(values[known:end], fits)
