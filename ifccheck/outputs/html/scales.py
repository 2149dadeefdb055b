"""From a drawing's numbers to places on the canvas."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_PADDING = 0.04


@dataclass(frozen=True)
class Scale:
    """Maps `low` to `start` and `high` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)


def extent(values: Sequence[float]) -> tuple[float, float]:
    """A range with room around the values. It starts at zero where that wastes little."""
    low, high = min(values), max(values)
    size = max(abs(low), abs(high))
    if size < 1e-12:
        return 0.0, 1.0
    if high - low < 1e-6 * size or min(abs(low), abs(high)) < size / 2:
        low, high = min(low, 0.0), max(high, 0.0)
    room = _PADDING * (high - low)
    return low and low - room, high and high + room


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is not below `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least * (1 - 1e-9))


def ticks(low: float, high: float, most: int, language: str, *, whole: bool = False) -> list[tuple[float, str]]:
    """Round values in the range, all with the same number of decimals."""
    step = max(round_step((high - low) / most), float(whole))
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    values = [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    form = ".7g" if decimals > 5 or step >= 1e7 else f".{decimals}f"
    signs = str.maketrans({"-": "−", ".": "," if language == "de" else "."})
    return [(value, format(value, form).translate(signs) if value else "0") for value in values]
