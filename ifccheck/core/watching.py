"""What is noted while inputs are read: which ones a verdict rests on, and which value each unknown one takes."""

import dataclasses
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from ifccheck.core.bounds import values_within
from ifccheck.core.given import Given

if TYPE_CHECKING:
    from ifccheck.core.inputs import Inputs

reads: ContextVar[dict[tuple[int, str], "Inputs"] | None] = ContextVar("reads", default=None)
# The inputs that extractors look at, stated or not. An answer to one of these may change the cases themselves.
glimpses: ContextVar[set[tuple[type["Inputs"], str]] | None] = ContextVar("glimpses", default=None)


@dataclass(frozen=True)
class Unknown:
    """An input that may have any of several values. It is `contested` where witnesses differ.

    For one that is stated as a bound, the first `line` options run from one of its ends to the other.
    """

    record: "Inputs"
    field: str
    options: tuple[Given, ...] = dataclasses.field(hash=False)
    contested: bool = False
    line: int = 0

    @property
    def corners(self) -> range:
        """The numbers of the options that, beside the first, are tried with those of every other unknown."""
        return range(max(1, self.line - 1), len(self.options))


@dataclass
class Trial:
    """One run of a check. `picks` holds the number of the option that each unknown takes, by default its first.

    The run leaves the unknowns that it `met`, and the unusable inputs that it `peeked` at.
    """

    picks: Mapping[Unknown, int] = dataclasses.field(default_factory=dict)
    met: dict[Unknown, int] = dataclasses.field(default_factory=dict)
    peeked: dict[tuple["Inputs", str], None] = dataclasses.field(default_factory=dict)

    def pick(self, unknown: Unknown) -> Given:
        # A record that was derived from another holds the same unknown.
        known = (other for other in (*self.met, *self.picks) if _is_same(other, unknown))
        unknown = next(known, unknown)
        return unknown.options[self.met.setdefault(unknown, self.picks.get(unknown, 0))]


def _is_same(first: Unknown, second: Unknown) -> bool:
    return (first.field, first.record.owner, first.options) == (second.field, second.record.owner, second.options)


trial: ContextVar[Trial | None] = ContextVar("trial", default=None)


@contextmanager
def unwatched() -> Iterator[None]:
    """Inputs read in this block do not count as ones that the verdict rests on."""
    token = reads.set(None)
    try:
        yield
    finally:
        reads.reset(token)


@dataclass
class Glance:
    """A quick look, which tries ranges at their corners alone. If it `is_rough`, its verdict is yet to be proven."""

    is_rough: bool = False


glance: ContextVar[Glance | None] = ContextVar("glance", default=None)


@contextmanager
def at_a_glance() -> Iterator[Glance]:
    token = glance.set(look := Glance())
    try:
        yield look
    finally:
        glance.reset(token)


def skips_search() -> bool:
    """Whether a search between the corners is to be left out. The glance that wants this is rough from then on."""
    if look := glance.get():
        look.is_rough = True
    return look is not None


@lru_cache(maxsize=256)
def options_within(entry: Given) -> tuple[tuple[Given, ...], int]:
    """The options for a bounded input, and how many of them form a line. A value that an extractor set is one too."""
    line, corners = values_within(entry.bounds)
    values = [items if isinstance(entry.value, tuple) else items[0] for items in (*line, *corners)]
    values += [] if entry.value in values else [entry.value]
    return tuple(dataclasses.replace(entry, value=value) for value in values), len(line)
