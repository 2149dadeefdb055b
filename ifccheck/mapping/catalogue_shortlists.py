"""Which catalogue entries a vaguely named layer may be, by its name, its thickness and its place."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from ifccheck.mapping.catalogue_entries import Entry, items, load
from ifccheck.mapping.names import folded
from ifccheck.mapping.tables import MAPPINGS, Table

_UNKNOWN = "unknown"


@dataclass(frozen=True)
class Place:
    """Where a layer of this `name` lies. `side` is "inner", "middle" or "outer"; what is not known is empty."""

    thickness: float
    part: str = ""
    beyond: str = ""
    side: str = ""
    name: str = ""


def shortlist(named: Entry | None, place: Place) -> list[Entry]:
    """The entries that a layer may be, likeliest first. There are none where its name leaves no choice."""
    entries = load().entries
    meanings = [name for name in named.id.split("/") if name in entries] if named else []
    found = [name for meaning in meanings or [_UNKNOWN] for name in _listed(meaning, place) or [meaning]]
    return [entries[name] for name in dict.fromkeys(found) if name in entries and [name] != meanings]


def _listed(meaning: str, place: Place) -> list[str]:
    return next((items(row["may_be"]) for row in rows() if meaning in items(row["of"]) and _fits(row, place)), [])


def _fits(row: Mapping[str, Any], place: Place) -> bool:
    wanted = (getattr(place, key) in items(row[key]) for key in ("part", "beyond", "side") if key in row)
    is_named = "named" not in row or any(folded(word) in folded(place.name) for word in items(row["named"]))
    return is_named and all(wanted) and place.thickness <= row.get("up_to", math.inf)


@cache
def rows() -> list[Mapping[str, Any]]:
    return [table.values for table in Table.load(MAPPINGS / "shortlists.toml").tables("list")]
