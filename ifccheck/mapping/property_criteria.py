"""The part of a selector that asks for a property's value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.properties import Property
from ifccheck.mapping.names import matches
from ifccheck.mapping.tables import Table

_SETS_BY_PATTERN: WeakKeyDictionary[Model, dict[str, frozenset[str]]] = WeakKeyDictionary()
# The dots in a name such as "Pos.-Nr." part no set from it.
_NAMES_SET = re.compile(r"\.[\w*?]")
_SIZE = re.compile(r"(!?)(-?\d+(?:[.,]\d+)?) ?(mm|cm|m)")
_METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0}


@dataclass(frozen=True)
class PropertyCriterion:
    """`name` is a pattern for "Set.Property". The value must match one of `wanted` and none of `barred`."""

    name: str
    wanted: tuple[str, ...]
    barred: tuple[str, ...] = ()

    @classmethod
    def read(cls, table: Table, prefix: str = "") -> Iterator["PropertyCriterion"]:
        """Reads `"Set.Property" = value`, also as TOML's dotted keys. A name without a set stands in any."""
        if not table.values:
            raise table.error("mapping.expected_value")
        for key, value in table.values.items():
            if isinstance(value, dict):
                yield from cls.read(table.table(key), f"{prefix}{key}.")
                continue
            items = value if isinstance(value, list) else [value]
            if not items or not all(isinstance(item, str | int | float) for item in items):
                raise table.error("mapping.expected_value", key)
            words, name = [as_word(item) for item in items], prefix + key
            sizes = filter(None, map(_SIZE.fullmatch, words))
            words += [size[1] + as_word(float(size[2].replace(",", ".")) * _METRES[size[3]]) for size in sizes]
            wanted = tuple(word for word in words if not word.startswith("!"))
            barred = tuple(word[1:] for word in words if word.startswith("!"))
            yield cls(name if _NAMES_SET.search(name) else f"*.{name}", wanted or ("*",), barred)

    def sets(self, model: Model) -> frozenset[str]:
        """The model's sets in which the property may stand, in lower case. No others are read."""
        known = _SETS_BY_PATTERN.setdefault(model, {})
        if self.name not in known:
            starts = tuple(self.name[:place] for place, letter in enumerate(self.name) if letter == ".")
            known[self.name] = frozenset(name.casefold() for name in model.set_names if matches(starts, name))
        return known[self.name]

    def met_by(self, model: Model, element: Element) -> Property | None:
        """The property that meets this criterion. The element's own hides its type's."""
        if not (sets := self.sets(model)):
            return None
        for holder in filter(None, (element, model.type_of(element))):
            found = model.own_properties(holder, sets)
            if named := [prop for prop in found if matches((self.name,), f"{prop.pset.strip()}.{prop.name}")]:
                return next(filter(self._accepts, named), None)
        return None

    def _accepts(self, prop: Property) -> bool:
        # Some exporters write all of an enumeration's options as its value, which chooses none of them.
        words = [as_word(reading.value) for reading in prop.readings]
        return all(matches(self.wanted, word) and not (self.barred and matches(self.barred, word)) for word in words)


def as_word(value: float | str | bool) -> str:
    """A value as the text that patterns are held against."""
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else f"{value:.10g}"
