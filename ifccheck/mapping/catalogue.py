"""The material catalogue: typical ranges for materials that are known only by name."""

import re
from dataclasses import dataclass
from functools import cache

from ifccheck.core.quantities import Span
from ifccheck.mapping.names import plain
from ifccheck.mapping.tables import MAPPINGS, Table


@dataclass(frozen=True)
class Entry:
    """What a name tells. Whatever it does not tell is None."""

    id: str
    kind: str | None
    traits: tuple[str, ...]
    capillary: bool | None
    conductivity: Span | None
    mu: Span | None
    sd: Span | None
    density: Span | None


@cache
def match(name: str) -> Entry | None:
    """The entry whose longest word occurs in the name."""
    text = plain(name)
    found = [
        (len(word), entry)
        for word, entry in _words()
        if re.search(re.escape(word) if len(word) > 3 else rf"\b{word}\b", text)
    ]
    return max(found, key=lambda pair: pair[0])[1] if found else None


@cache
def _words() -> list[tuple[str, Entry]]:
    words = []
    for name, row in Table.load(MAPPINGS / "catalogue.toml").values.items():
        spans = (Span(*map(float, row[key])) if key in row else None for key in ("lambda", "mu", "sd", "density"))
        entry = Entry(name, row["kind"], tuple(row.get("traits", ())), row.get("capillary"), *spans)
        words += [(plain(word), entry) for word in row["names"]]
    return words
