"""Bounds: what is stated of a number without giving it, such as "≥ 2 m" or "0.032 to 0.040"."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from ifccheck.core.quantities import Span

# How far inside a strict bound its last value lies. The checks' own tolerances are smaller.
_STRICTLY = 1e-5
_STEPS = 32
# The places in a bound at which a model is read, as shares of the way from its stated end to the other.
STATED_END, MIDDLE, FAR_END = 0.0, 0.5, 1.0


@dataclass(frozen=True)
class Bound:
    """`lower` and `upper` are as stated, and None at an open end. It holds the values from `low` to `high`."""

    lower: float | None
    upper: float | None
    low: float
    high: float
    is_whole: bool = False

    @classmethod
    def of(
        cls,
        lower: float | None,
        upper: float | None,
        limits: tuple[float, float],
        *,
        strict: tuple[bool, bool] = (False, False),
        is_whole: bool = False,
    ) -> "Bound":
        """An open end is the input's plausible limit. `strict` says which stated ends are left out."""

        def step(end: float) -> float:
            return 1 if is_whole else _STRICTLY * (abs(end) or min(1.0, limits[1] - limits[0]))

        low = limits[0] if lower is None else lower + strict[0] * step(lower)
        high = limits[1] if upper is None else upper - strict[1] * step(upper)
        return cls(lower, upper, low, high, is_whole)

    @property
    def ends(self) -> tuple[float, float]:
        """The end that is stated, and then the other."""
        return (self.high, self.low) if self.lower is None else (self.low, self.high)

    @property
    def span(self) -> Span:
        """Its typical value is the middle of a range, and the stated end of an open bound."""
        middle = self.low if self.low == self.high else Span(self.low, None, self.high).at(0.5)
        return Span(self.low, self.ends[0] if None in (self.lower, self.upper) else middle, self.high)

    def at(self, share: float) -> float:
        """The value at this share of the way between its `ends`."""
        if share in (0, 1) or self.low == self.high:
            return self.ends[share == 1]
        value = self.span.at(1 - share if self.lower is None else share)
        return round(value) if self.is_whole else value

    def holds(self, number: float) -> bool:
        return self.low <= number <= self.high or any(math.isclose(number, end, rel_tol=1e-6) for end in self.ends)

    def overlaps(self, other: "Bound") -> bool:
        return self.low <= other.high and other.low <= self.high


def at_share(bounds: Sequence[Bound], share: float, *, is_list: bool) -> Any:
    """An input's value with each of its bounds at the stated end (0), at the other (1), or in between."""
    values = tuple(bound.at(share) for bound in bounds)
    return values if is_list else values[0]


def values_within(bounds: Sequence[Bound]) -> tuple[list[tuple[float, ...]], list[tuple[float, ...]]]:
    """Values for a list's items: a line from their stated ends to the others, and the corners that lie off it."""
    line = list(dict.fromkeys(tuple(bound.at(step / _STEPS) for bound in bounds) for step in range(_STEPS + 1)))
    corners = product(*(dict.fromkeys(bound.ends) for bound in bounds))
    return line, [corner for corner in corners if corner not in line]
