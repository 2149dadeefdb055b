"""Inputs: declared once as fields, filled with values that know their source, and watched while a check reads them."""

import dataclasses
import types
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field

from ifccheck.core.bounds import Bound, at_end, values_within
from ifccheck.core.messages import Text
from ifccheck.core.quantities import NUMBER, Quantity, Span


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
    Where `bounds` were stated, one for each item of a list, the value is a `Span` or one of their ends.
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
    def is_at_an_end(self) -> bool:
        is_list = isinstance(self.value, tuple)
        return bool(self.bounds) and any(self.value == at_end(self.bounds, end, is_list=is_list) for end in (0, 1))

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


@dataclass(frozen=True)
class InputSpec:
    """One declared input. `type` is float, int, bool or str; a list input holds a tuple of that type."""

    field: str
    pset: str
    name: str
    quantity: Quantity
    low: float | None
    high: float | None
    type: type
    is_list: bool
    choices: tuple[Any, ...]
    required: bool
    default: Any
    descriptions: Mapping[str, str] = dataclasses.field(compare=False)
    likeliest: tuple[Any, ...] = ()

    @property
    def key(self) -> str:
        return f"{self.pset}.{self.name}"

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the greatest plausible number."""
        low, high = (min(self.choices), max(self.choices)) if self.choices else (-1e30, 1e30)
        return low if self.low is None else self.low, high if self.high is None else self.high

    def is_plausible(self, number: float) -> bool:
        low = -1e30 if self.low is None else self.low
        high = 1e30 if self.high is None else self.high
        return low - 1e-9 * abs(low) <= number <= high + 1e-9 * abs(high)


@dataclass(frozen=True)
class _Declaration:
    quantity: Quantity
    low: float | None
    high: float | None
    descriptions: dict[str, str]
    pset: str | None
    likeliest: tuple[Any, ...]


def declare(
    quantity: Quantity = NUMBER,
    low: float | None = None,
    high: float | None = None,
    *,
    en: str,
    de: str,
    default: Any = ...,
    name: str | None = None,
    pset: str | None = None,
    likeliest: tuple[Any, ...] = (),
) -> Any:
    """Declares a field of an `Inputs` class: its quantity, plausible SI range and description.

    Without `default` the input is required by whatever reads it. `default=None` makes it optional. Any other
    default is an assumption, which the finding shows. `name` is the property name if not the field's in CamelCase.
    A question offers the `likeliest` choices first, and then the others in their order, with no before yes.
    """
    info: Any = Field(default, description=en, title=name)
    info.metadata.append(_Declaration(quantity, low, high, {"en": en, "de": de}, pset, likeliest))
    return info


def proof(*, en: str, de: str, name: str | None = None, pset: str | None = None) -> Any:
    """Declares a proof that the norm requires and we do not make. Its value is the reference to where it was made."""
    return declare(default=None, en=f"{en}: proven in", de=f"{de}: nachgewiesen in", name=name, pset=pset)


class Missing(Exception):
    """Raised on reading inputs that nobody gave; ends the check, or a part of it, as incomplete."""

    def __init__(self, record: "Inputs", *fields: str) -> None:
        super().__init__(*fields)
        self.record = record
        self.fields = fields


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


class Inputs(BaseModel):
    """The inputs of one property set. Reading a field gives its SI value, or raises `Missing`.

    Fields are float, int, bool, str, a `Literal`, or `tuple[..., ...]` of those. Records with equal values are
    equal, whatever their sources.
    """

    model_config = ConfigDict(defer_build=True)
    pset: ClassVar[str]
    on: ClassVar[Literal["element", "material", "site"]] = "element"
    # Whether the checks take a `Span` for each of its numbers. They then get a bound as one.
    holds_spans: ClassVar[bool] = False
    # Whether its values decide which cases an extractor makes.
    shapes_cases: ClassVar[bool] = False

    if TYPE_CHECKING:
        _entries: dict[str, Given | Unusable]
        _owner: str
    else:

        def __getattr__(self, name: str) -> Any:
            if name in _specs(type(self)):
                return self._read(name)
            raise AttributeError(name)

    @classmethod
    def specs(cls, *fields: str) -> tuple[InputSpec, ...]:
        """The named fields' declarations, or all."""
        return _named_specs(cls, fields)

    @classmethod
    def of(cls, entries: Mapping[str, Given | Unusable], owner: str = "") -> Self:
        """`owner` tells records of one class apart within a subject, such as a material's name."""
        record = object.__new__(cls)
        record.__dict__.update(_entries={**_defaults(cls), **entries}, _owner=owner)
        return record

    @classmethod
    def given(cls, **values: Any) -> Self:
        """A record of plain SI values, as if a project file gave them."""
        return cls.of({cls.specs(name)[0].field: Given(value, Origin.PROJECT) for name, value in values.items()})

    @property
    def entries(self) -> Mapping[str, Given | Unusable]:
        return self._entries

    @property
    def owner(self) -> str:
        return self._owner

    def has(self, *fields: str) -> bool:
        """Whether somebody gave any of these, usable or not. Defaults do not count."""
        found = [self._entries.get(spec.field) for spec in self.specs(*fields)]
        found += [] if fields else [self._entries.get(STRAY)]
        return any(isinstance(e, Unusable) or (e is not None and e.origin != Origin.DEFAULT) for e in found)

    def peek(self, name: str) -> Any:
        """The usable value or None, without making a finding rest on it."""
        entry = self._glimpsed(name)
        if isinstance(entry, Unusable) and not entry.blank and (running := trial.get()):
            running.peeked[self, name] = None
        return self._picked(name, entry).value if isinstance(entry, Given) else None

    def either(self, name: str, *options: Any) -> Any:
        """The given value; or, where nobody gave one, each of these in turn. The verdict must hold for all of them."""
        if self.has(name):
            return self._read(name)
        running, given = trial.get(), tuple(Given(option, Origin.DEFAULT) for option in options)
        return running.pick(Unknown(self, name, given)).value if running else options[0]

    def number(self, name: str) -> float:
        """Reads a field of a record that `holds_spans` as one number. The verdict must hold throughout its bound."""
        value, entry, running = self._read(name), self._entries[name], trial.get()
        if not isinstance(value, Span):
            return float(value)
        if running is None:
            return value.low if value.typical is None else value.typical
        assert isinstance(entry, Given)
        bounds = self._picked(name, entry).bounds or (Bound(value.low, value.high, value.low, value.high),)
        options, line = _within(dataclasses.replace(entry, value=bounds[0].ends[0], rivals=(), bounds=bounds))
        return float(running.pick(Unknown(self, name, options, line=line)).value)

    def lacks(self, name: str) -> bool:
        entry = self._entries.get(name)
        return isinstance(entry, Unusable) or (entry is None and self.specs(name)[0].required)

    def need(self, *fields: str) -> None:
        """Raises `Missing` for all of these at once, also for optional ones that this case cannot do without."""
        absent = [s.field for s in self.specs(*fields) if not isinstance(self._entries.get(s.field), Given)]
        if absent:
            raise Missing(self, *absent)

    def replaced(self, **entries: Given | Unusable) -> Self:
        return self.of(self._entries | entries, self._owner)

    def filled(self, **entries: Given | Unusable) -> Self:
        """With these where nobody gave a value."""
        return self.replaced(**{name: entry for name, entry in entries.items() if name == STRAY or not self.has(name)})

    def witnessed(self, **others: Given) -> Self:
        """With what another witness, such as the body, says: as the value where none is given, else as its rival.

        Pass only values that differ by more than their tolerance. What the project file gives has no rivals.
        """
        record = self.filled(**others)
        for name, other in others.items():
            entry = record.entries[name]
            if not isinstance(entry, Given) or entry.origin == Origin.PROJECT:
                continue
            if not any(witness.admits(other.value) for witness in (entry, *entry.rivals)):
                record = record.replaced(**{name: dataclasses.replace(entry, rivals=(*entry.rivals, other))})
        return record

    def _picked(self, name: str, entry: Given) -> Given:
        if not (entry.rivals or entry.bounds) or (running := trial.get()) is None:
            return entry
        if entry.rivals:
            entry = running.pick(Unknown(self, name, (entry, *entry.rivals), contested=True))
        if not entry.bounds or isinstance(entry.value, Span):
            return entry
        options, line = _within(entry)
        return running.pick(Unknown(self, name, options, line=line))

    def _glimpsed(self, name: str) -> Given | Unusable | None:
        if (seen := glimpses.get()) is not None:
            seen.add((type(self), name))
        return self._entries.get(name)

    def _read(self, name: str) -> Any:
        entry = self._glimpsed(name)
        if self.lacks(name):
            raise Missing(self, name)
        if not isinstance(entry, Given):
            return None
        if (log := reads.get()) is not None:
            log[id(self), name] = self
        return self._picked(name, entry).value

    def _identity(self) -> tuple[Any, ...]:
        if "_key" not in self.__dict__:
            values = (
                (name, rounded(e.value), e.assumed, *e.bounds, *((rounded(x.value), x.bounds) for x in e.rivals))
                if isinstance(e, Given)
                else (name, e.reason.key)
                for name, e in sorted(self._entries.items())
            )
            self.__dict__["_key"] = (type(self), self._owner, *values)
        key: tuple[Any, ...] = self.__dict__["_key"]
        return key

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Inputs) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._entries!r})"

    __str__ = __repr__

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).of, (self._entries, self._owner)


@lru_cache(maxsize=256)
def _within(entry: Given) -> tuple[tuple[Given, ...], int]:
    """The options for a bounded input, and how many of them form a line. A value that an extractor set is one too."""
    line, corners = values_within(entry.bounds)
    values = [items if isinstance(entry.value, tuple) else items[0] for items in (*line, *corners)]
    values += [] if entry.value in values else [entry.value]
    return tuple(dataclasses.replace(entry, value=value) for value in values), len(line)


def rounded(value: Any) -> Any:
    """Cuts an input's value to the six digits by which values are told apart."""
    if isinstance(value, float):
        return float(f"{value:.6g}")
    if isinstance(value, Span):
        return rounded((value.low, value.high))
    return tuple(map(rounded, value)) if isinstance(value, tuple) else value


@cache
def _defaults(record: type[Inputs]) -> dict[str, Given]:
    return {spec.field: Given(spec.default, Origin.DEFAULT) for spec in record.specs() if spec.default is not None}


@cache
def _named_specs(record: type[Inputs], fields: tuple[str, ...]) -> tuple[InputSpec, ...]:
    declared = _specs(record)
    return tuple(declared[name] for name in fields or declared)


@cache
def _specs(record: type[Inputs]) -> dict[str, InputSpec]:
    specs = {}
    for name, info in record.model_fields.items():
        declared = next(item for item in info.metadata if isinstance(item, _Declaration))
        kind: Any = info.annotation
        if get_origin(kind) in (Union, types.UnionType):
            kind = next(option for option in get_args(kind) if option is not type(None))
        is_list = get_origin(kind) is tuple
        kind = get_args(kind)[0] if is_list else kind
        choices = get_args(kind) if get_origin(kind) is Literal else ()
        specs[name] = InputSpec(
            field=name,
            pset=declared.pset or record.pset,
            name=info.title or name.title().replace("_", ""),
            quantity=declared.quantity,
            low=declared.low,
            high=declared.high,
            type=type(choices[0]) if choices else kind,
            is_list=is_list,
            choices=choices,
            required=info.is_required(),
            default=None if info.is_required() else info.default,
            descriptions=declared.descriptions,
            likeliest=declared.likeliest,
        )
    return specs
