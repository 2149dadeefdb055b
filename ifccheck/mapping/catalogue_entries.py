"""The files of mappings/catalogue, read once. docs/materials.md describes their keys."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ifccheck.core.quantities import Span
from ifccheck.mapping.catalogue_words import Vocabulary
from ifccheck.mapping.tables import MAPPINGS, Table

_INHERITED = ("kind", "traits", "capillary", "lambda", "mu", "sd", "density")
_QUALIFIERS = "words"


@dataclass(frozen=True)
class Entry:
    """What a name tells. Whatever it does not tell is None.

    `families` holds the entry's id and those of the more general entries; `label` is its name for users, by language.
    """

    id: str
    kind: str | None
    traits: tuple[str, ...]
    capillary: bool | None
    conductivity: Span | None
    mu: Span | None
    sd: Span | None
    density: Span | None
    families: tuple[str, ...] = ()
    label: Mapping[str, str] = field(default_factory=dict, compare=False)


@dataclass
class Catalogue:
    """`rows` holds materials and qualifying words as they are written; `entries` only the materials."""

    rows: dict[str, Mapping[str, Any]] = field(default_factory=dict)
    entries: dict[str, Entry] = field(default_factory=dict)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    patterns: dict[str, re.Pattern[str]] = field(default_factory=dict)
    combinations: list[tuple[list[str], str]] = field(default_factory=list)

    def lineage(self, name: str) -> list[str]:
        """The entry, its parent, and so on."""
        parent = self.rows[name].get("is")
        return [name, *(self.lineage(parent) if parent else ())]

    def fits(self, name: str, wanted: str) -> bool:
        """ "wood" wants that entry alone, "wood*" also its descendants."""
        return wanted[:-1] in self.lineage(name) if wanted.endswith("*") else name == wanted

    def beats(self, name: str, other: str) -> bool:
        lists = (self.rows[ancestor].get("beats", "") for ancestor in self.lineage(name))
        beaten = any(self.fits(other, wanted) for text in lists for wanted in items(text))
        return beaten and name not in self.lineage(other)


def items(text: str, separator: str = ",") -> list[str]:
    return [item.strip() for item in text.split(separator) if item.strip()]


@cache
def load() -> Catalogue:
    catalogue, materials = Catalogue(), list[str]()
    for path in sorted((MAPPINGS / "catalogue").glob("*.toml")):
        rows = Table.load(path).values
        catalogue.rows |= rows
        materials += rows if path.stem != _QUALIFIERS else ()
    for name, row in catalogue.rows.items():
        catalogue.vocabulary.add(row.get("names", ""), name)
        catalogue.combinations += [(items(parts, "+"), name) for parts in items(row.get("from", ""))]
        if "pattern" in row:
            catalogue.patterns[name] = re.compile(row["pattern"])
    catalogue.combinations.sort(key=lambda combination: -len(combination[0]))
    for name in materials:
        lineage = [catalogue.rows[ancestor] for ancestor in reversed(catalogue.lineage(name))]
        values = {key: row[key] for row in lineage for key in _INHERITED if key in row}
        conductivity, mu, sd, density = (Span(*map(float, values[k])) if k in values else None for k in _INHERITED[3:])
        traits = tuple(values.get("traits", ()))
        families, label = tuple(catalogue.lineage(name)), catalogue.rows[name]["label"]
        catalogue.entries[name] = Entry(
            name, values.get("kind"), traits, values.get("capillary"), conductivity, mu, sd, density, families, label
        )
    return catalogue
