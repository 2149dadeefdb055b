"""What the material catalogue says of a name: whether it is stone, and which, or air or insulation."""

from functools import cache

from ifccheck.mapping.catalogue import match
from ifccheck.mapping.catalogue_entries import load

_STONES = {"cast_stone": "CAST", "natural_stone": "NATURAL"}


@cache
def stone_kind_named(name: str) -> str | None:
    """NATURAL or CAST, where the name leaves no doubt."""
    kinds = {by_lineage(meaning, _STONES) for meaning in meanings_of(name)}
    return kinds.pop() if len(kinds) == 1 else None


@cache
def names_stone(name: str) -> bool:
    meanings = meanings_of(name)
    return bool(meanings) and all(m == "stone" or load().entries[m].kind == "STONE" for m in meanings)


@cache
def may_be_stone(name: str) -> bool:
    """False only for a name that is known as something else. Cast stone is often called concrete."""
    meanings = meanings_of(name)
    return not meanings or any(load().entries[meaning].kind in ("STONE", "CONCRETE", None) for meaning in meanings)


def names_air(name: str) -> bool:
    return _kinds(name) == {"AIR"}


def names_insulation(name: str) -> bool:
    return _kinds(name) == {"INSULATION"}


@cache
def _kinds(name: str) -> set[str | None]:
    return {load().entries[meaning].kind for meaning in meanings_of(name)}


def meanings_of(name: str) -> list[str]:
    """The catalogue's entries that the name may mean."""
    entry = match(name)
    return [meaning for meaning in entry.id.split("/") if meaning in load().entries] if entry else []


def by_lineage(meaning: str, table: dict[str, str]) -> str | None:
    """What the table says of this entry, or else of its nearest ancestor."""
    return next((table[ancestor] for ancestor in load().lineage(meaning) if ancestor in table), None)
