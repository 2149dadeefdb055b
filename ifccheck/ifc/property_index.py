"""Which property sets a model has, and on what. Each is read only when it is asked for."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from ifccheck.ifc.attributes import MALFORMED, several
from ifccheck.ifc.properties import Property, PropertyReader


class PropertyIndex:
    """`distrust` is told of a set that cannot be read, whoever holds it."""

    def __init__(self, file: Any, reader: PropertyReader, distrust: Callable[[Any], None]) -> None:
        self._file = file
        self._reader = reader
        self._distrust = distrust
        self._holders: dict[str, dict[int, list[Any]]] = {}
        self._holders_of_any: dict[frozenset[str], dict[int, list[Any]]] = {}
        self._sets_of: dict[int, list[Any]] = {}
        self._read: dict[int, tuple[Property, ...]] = {}

    @cached_property
    def by_name(self) -> dict[str, list[int]]:
        """The ids of all sets, by their name in lower case."""
        as_written: dict[Any, list[int]] = defaultdict(list)
        for pset in self._file.by_type("IfcPropertySetDefinition"):
            try:
                as_written[pset[2]].append(pset.id())
            except MALFORMED:
                self._distrust(pset)
        named: dict[str, list[int]] = {}
        for name, ids in as_written.items():
            named.setdefault(str(name or "").strip().casefold(), []).extend(ids)
        return named

    def all_of(self, holder: Any) -> list[Any]:
        if holder.id() not in self._sets_of:
            if holder.is_a("IfcTypeObject"):
                found = [holder.HasPropertySets]
            else:
                found = [rel[5] for rel in holder.IsDefinedBy if rel.is_a() == "IfcRelDefinesByProperties"]
                found = [one if one is None or isinstance(one, tuple) or one.id() else one[0] for one in found]
            self._sets_of[holder.id()] = [pset for definition in found for pset in several(definition)]
        return self._sets_of[holder.id()]

    def named_of(self, holder_id: int, names: frozenset[str]) -> list[Any]:
        if names not in self._holders_of_any:
            holders: dict[int, list[Any]] = defaultdict(list)
            for name in sorted(name for name in names if name in self.by_name):
                for holder, psets in self._holding(name).items():
                    holders[holder] += psets
            self._holders_of_any[names] = holders
        return self._holders_of_any[names].get(holder_id, [])

    def properties(self, psets: Iterable[Any]) -> list[Property]:
        found: list[Property] = []
        for pset in psets:
            if pset.id() not in self._read:
                self._read[pset.id()] = tuple(self._reader.read(pset))
            found += self._read[pset.id()]
        return found

    def _holding(self, name: str) -> dict[int, list[Any]]:
        """The sets of this name by element or type. Far fewer entities are read than from the elements' side."""
        if name not in self._holders:
            holders = self._holders[name] = defaultdict(list)
            for pset in map(self._file.by_id, self.by_name[name]):
                try:
                    for user in self._file.get_inverse(pset):
                        for holder in several(user[4]) if user.is_a() == "IfcRelDefinesByProperties" else (user,):
                            holders[holder.id()].append(pset)
                except MALFORMED:
                    self._distrust(pset)
        return self._holders[name]
