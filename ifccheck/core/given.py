"""What is given for an input: a value that knows its source, or the reason why it cannot be used."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from ifccheck.core.bounds import FAR_END, MIDDLE, STATED_END, Bound, at_share
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Span


class Origin(StrEnum):
    MODEL = "model"
    GEOMETRY = "geometry"
    PROJECT = "project"
    SHEET = "sheet"
    TEST = "test"
    CATALOGUE = "catalogue"
    DEFAULT = "default"


@dataclass(frozen=True)
class Given:
    """A value in SI and where it came from. `doubt` says what had to be assumed to get it.

    `rivals` are what other witnesses say instead. A verdict stands only if it holds for those too.
    Where `bounds` were stated, one for each item of a list, the value is a `Span` or lies within them.
    """

    value: Any
    origin: Origin
    where: Text | str = ""
    doubt: Text | None = None
    rivals: tuple["Given", ...] = ()
    bounds: tuple[Bound, ...] = ()

    @property
    def assumed(self) -> bool:
        return self.origin in (Origin.CATALOGUE, Origin.DEFAULT) or self.doubt is not None

    @property
    def stands_for_its_bounds(self) -> bool:
        """Whether the value is only the place in its bounds at which the model was read."""
        is_list, shares = isinstance(self.value, tuple), (STATED_END, FAR_END, MIDDLE) if self.bounds else ()
        return any(self.value == at_share(self.bounds, share, is_list=is_list) for share in shares)

    def admits(self, value: Any) -> bool:
        """Whether another witness's value is this one, or lies within its bounds."""
        items = value if isinstance(value, tuple) else (value,)
        if self.bounds and len(items) == len(self.bounds) and not isinstance(value, Span):
            return all(bound.holds(item) for bound, item in zip(self.bounds, items, strict=True))
        return bool(rounded(value) == rounded(self.value))


@dataclass(frozen=True)
class Unusable:
    """A value was given but cannot be used. No default stands in for it, and no check that may read it passes.

    A `blank` is an exporter's placeholder, such as a λ of 0. It states nothing, and counts only as missing.
    """

    reason: Text
    blank: bool = False


# The key of an `Unusable` entry for a property that stands in the record's set and is none of its inputs.
STRAY = "?"


def rounded(value: Any) -> Any:
    """Cuts an input's value to the six digits by which values are told apart."""
    if isinstance(value, float):
        return float(f"{value:.6g}")
    if isinstance(value, Span):
        return rounded((value.low, value.high))
    return tuple(map(rounded, value)) if isinstance(value, tuple) else value
