"""Records of inputs, which checks read. All that a norm or an extractor needs for them is imported from here."""

import dataclasses
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from pydantic import BaseModel, ConfigDict

from ifccheck.core.bounds import Bound
from ifccheck.core.declaring import InputSpec, declare, proof, specs_of
from ifccheck.core.given import STRAY, Given, Origin, Unusable, rounded
from ifccheck.core.quantities import Span
from ifccheck.core.watching import Unknown, glimpses, options_within, reads, trial, unwatched

__all__ = [
    "STRAY",
    "Given",
    "InputSpec",
    "Inputs",
    "Missing",
    "Origin",
    "Unusable",
    "declare",
    "proof",
    "rounded",
    "unwatched",
]


class Missing(Exception):
    """Raised on reading inputs that nobody gave; ends the check, or a part of it, as incomplete."""

    def __init__(self, record: "Inputs", *fields: str) -> None:
        super().__init__(*fields)
        self.record = record
        self.fields = fields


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
            if name in specs_of(type(self)):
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
        options, line = options_within(dataclasses.replace(entry, value=bounds[0].ends[0], rivals=(), bounds=bounds))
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
        options, line = options_within(entry)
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


@cache
def _defaults(record: type[Inputs]) -> dict[str, Given]:
    return {spec.field: Given(spec.default, Origin.DEFAULT) for spec in record.specs() if spec.default is not None}


@cache
def _named_specs(record: type[Inputs], fields: tuple[str, ...]) -> tuple[InputSpec, ...]:
    declared = specs_of(record)
    return tuple(declared[name] for name in fields or declared)
