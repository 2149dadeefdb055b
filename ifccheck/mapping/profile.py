"""Mapping profiles: which elements are which kind of subject, and which properties feed which input."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from ifccheck.core.inputs import InputSpec
from ifccheck.core.unit_text import parse_unit
from ifccheck.ifc.model import Element, Model
from ifccheck.mapping.names import folded
from ifccheck.mapping.selection import Selector, Sets
from ifccheck.mapping.tables import MAPPINGS, Table

# Every declared input by set and property name. A function, because getting them imports every norm.
Declared = Callable[[], Mapping[str, Mapping[str, InputSpec]]]


@dataclass(frozen=True)
class Alias:
    """Another property that feeds an input. `pset` is None for the input's own set and "*" for any."""

    pset: str | None
    name: str
    unit: str | None = None


@dataclass
class Kind:
    """`extractor` is the module of `ifccheck.extract` that handles it: the name of the default file that has it."""

    extractor: str
    select: list[Selector] = field(default_factory=list)
    exclude: list[Selector] = field(default_factory=list)


@dataclass
class Profile:
    kinds: dict[str, Kind] = field(default_factory=dict)
    set_aliases: dict[str, list[str]] = field(default_factory=dict)
    aliases: dict[str, list[Alias]] = field(default_factory=dict)
    value_aliases: dict[str, dict[str, Any]] = field(default_factory=dict)
    # Folded names of properties that may stand in our sets without being inputs.
    ignored: set[str] = field(default_factory=set)

    @classmethod
    def load(cls, extensions: Sequence[Path], declared: Declared) -> "Profile":
        """The default profile, extended by users' profiles, of which later ones win."""
        profile = cls()
        for table in default_tables():
            profile.kinds |= {name: Kind(table.file.stem) for name in table.table("kinds").values}
            profile.extend(table, None)
        for path in extensions:
            profile.extend(Table.load(path), declared)
        return profile

    def pick(self, model: Model, kind: str, sets: Sets | None = None) -> list[Element]:
        """`sets` adds the property sets that the project file gives."""
        sets = sets or Sets(model)
        select, exclude = (
            [*map(self._widened, rules)] for rules in (self.kinds[kind].select, self.kinds[kind].exclude)
        )
        picked = dict.fromkeys(element for rule in select for element in rule.pick(model, sets))
        return [element for element in picked if not any(rule.matches(model, element, sets) for rule in exclude)]

    def extend(self, table: Table, declared: Declared | None) -> None:
        """Names are held against `declared`, where it is given."""
        table.allow(("format", "kinds", "sets", "properties", "values", "ignore"))
        self.ignored |= set(map(folded, table.texts("ignore")))
        kinds = table.table("kinds")
        kinds.allow(self.kinds)
        for name in kinds.values:
            rules = kinds.table(name)
            rules.allow(("select", "exclude"))
            self.kinds[name].select += map(Selector.read, rules.tables("select"))
            self.kinds[name].exclude += map(Selector.read, rules.tables("exclude"))
        sets, properties, values = (table.table(key) for key in ("sets", "properties", "values"))
        for section in (sets, properties, values) if declared else ():
            assert declared is not None
            section.allow(declared())
            for pset in section.values if section is not sets else ():
                section.table(pset).allow(declared()[pset])
        for pset in sets.values:
            self.set_aliases.setdefault(pset, []).extend(sets.texts(pset))
        for pset in properties.values:
            for name in (section := properties.table(pset)).values:
                self.aliases.setdefault(f"{pset}.{name}", [])[:0] = _aliases(section, name)
        for pset in values.values:
            for name in (section := values.table(pset)).values:
                meanings = section.table(name)
                words = {folded(word): meaning for meaning in meanings.values for word in meanings.texts(meaning)}
                self.value_aliases.setdefault(f"{pset}.{name}", {}).update(words)

    def _widened(self, rule: Selector) -> Selector:
        others = [alias for name in rule.pset for alias in self.set_aliases.get(name, ())]
        return replace(rule, pset=(*rule.pset, *others)) if others else rule


@cache
def default_tables() -> list[Table]:
    return [Table.load(path) for path in sorted((MAPPINGS / "default").glob("*.toml"))]


def _aliases(section: Table, name: str) -> list[Alias]:
    """Each is "Property", "Set.Property", "*.Property", or a table with set, property and unit."""
    aliases = []
    items = section.values[name]
    for item in items if isinstance(items, list) else [items]:
        if isinstance(item, str):
            pset, dot, prop = item.partition(".")
            aliases.append(Alias(pset, prop) if dot else Alias(None, item))
            continue
        (table,) = Table(section.file, section.place, {name: item}).tables(name)
        table.allow(("set", "property", "unit"))
        unit = table.get("unit", str)
        if not table.get("property", str):
            raise table.error("mapping.expected_str", "property")
        if unit and parse_unit(unit) is None:
            raise table.error("mapping.unknown_unit", "unit", unit=unit)
        aliases.append(Alias(table.get("set", str), table.values["property"], unit))
    return aliases
