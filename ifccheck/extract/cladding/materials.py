"""What the material catalogue says of a panel's stone and of an anchor's substrate."""

import re
from functools import cache
from typing import get_args

from ifccheck.mapping.catalogue import match
from ifccheck.mapping.catalogue_entries import load
from ifccheck.mapping.names import plain
from ifccheck.norms.din18516.anchor_inputs import Substrate

# Beside the choices of Substrate: masonry of unknown units, what an anchor passes through, and what cannot hold one.
MASONRY, FINISH, UNFIT = "MASONRY", "FINISH", "UNFIT"
# By catalogue entry, which also stands for its descendants; failing that, by kind.
_SUBSTRATES = {
    "lightweight_concrete": "LIGHTWEIGHT_CONCRETE",
    **dict.fromkeys(("perforated_brick", "perforated_sand_lime", "perforated_block"), "PERFORATED_MASONRY"),
    **dict.fromkeys(("solid_brick", "solid_sand_lime", "solid_block", "aerated_concrete"), "SOLID_MASONRY"),
    **dict.fromkeys(("lean_concrete", "hollow_core_slab", "earth_wall", "hemp_lime", "gypsum_block"), UNFIT),
}
_BY_KIND: dict[str | None, str | None] = {
    None: None,
    "CONCRETE": "CONCRETE",
    **dict.fromkeys(("MASONRY", "STONE"), MASONRY),
    **dict.fromkeys(("INSULATION", "AIR", "RENDER", "MEMBRANE", "COATING"), FINISH),
}
_STONES = {"cast_stone": "CAST", "natural_stone": "NATURAL"}
# The catalogue does not tell hollow concrete blocks from solid ones.
_HOLLOW = re.compile(r"hohl|hollow|\bhb[ln]\b")
_GRADE = re.compile(r"(?<![a-z])c ?(\d+) ?[/_ -] ?(\d+)")


def concrete_grade(text: str) -> str | None:
    """The strength class that a text names, such as C25/30."""
    grade = _GRADE.search(plain(text))
    return found if grade and (found := f"C{grade[1]}/{grade[2]}") in get_args(Substrate) else None


@cache
def substrate_named(name: str) -> str | None:
    """A choice of Substrate, MASONRY, FINISH or UNFIT. None where the name is unknown or may mean several."""
    meanings = {_substrate(meaning) for meaning in _meanings(name)}
    meanings = meanings - {FINISH} or meanings  # "Concrete, insulated" is concrete.
    if meanings <= {"CONCRETE"} and (grade := concrete_grade(name)):
        return grade
    if meanings == {MASONRY} and _HOLLOW.search(plain(name)):
        return "PERFORATED_MASONRY"
    if len(meanings) > 1:
        return MASONRY if all(kind and kind.endswith(MASONRY) for kind in meanings) else None
    return next(iter(meanings), None)


@cache
def stone_kind_named(name: str) -> str | None:
    """NATURAL or CAST, where the name leaves no doubt."""
    kinds = {_inherited(meaning, _STONES) for meaning in _meanings(name)}
    return kinds.pop() if len(kinds) == 1 else None


@cache
def names_stone(name: str) -> bool:
    meanings = _meanings(name)
    return bool(meanings) and all(m == "stone" or load().entries[m].kind == "STONE" for m in meanings)


@cache
def may_be_stone(name: str) -> bool:
    """False only for a name that is known as something else. Cast stone is often called concrete."""
    meanings = _meanings(name)
    return not meanings or any(load().entries[meaning].kind in ("STONE", "CONCRETE", None) for meaning in meanings)


def _meanings(name: str) -> list[str]:
    """The catalogue's entries that the name may mean."""
    entry = match(name)
    return [meaning for meaning in entry.id.split("/") if meaning in load().entries] if entry else []


def _inherited(meaning: str, table: dict[str, str]) -> str | None:
    return next((table[ancestor] for ancestor in load().lineage(meaning) if ancestor in table), None)


def _substrate(meaning: str) -> str | None:
    return _inherited(meaning, _SUBSTRATES) or _BY_KIND.get(load().entries[meaning].kind, UNFIT)
