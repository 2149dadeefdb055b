"""What the material catalogue says of an anchor's substrate."""

import re
from functools import cache
from typing import get_args

from ifccheck.extract.cladding.stone_names import by_lineage, meanings_of
from ifccheck.mapping.catalogue_entries import load
from ifccheck.mapping.names import plain
from ifccheck.norms.din18516.anchor_inputs import Substrate

# Beside the choices of Substrate: masonry of unknown units, what an anchor passes through, and what cannot hold one.
MASONRY, FINISH, UNFIT = "MASONRY", "FINISH", "UNFIT"
# By catalogue entry, which also stands for its descendants; failing that, by kind.
_SUBSTRATES = {
    "lightweight_concrete": "LIGHTWEIGHT_CONCRETE",
    **dict.fromkeys(("perforated_brick", "perforated_sand_lime", "perforated_block"), "PERFORATED_MASONRY"),
    **dict.fromkeys(("hollow_concrete_block", "hollow_lightweight_block"), "PERFORATED_MASONRY"),
    **dict.fromkeys(("solid_brick", "solid_sand_lime", "solid_block", "aerated_concrete"), "SOLID_MASONRY"),
    **dict.fromkeys(("lean_concrete", "hollow_core_slab", "earth_wall", "hemp_lime", "gypsum_block"), UNFIT),
}
_BY_KIND: dict[str | None, str | None] = {
    None: None,
    "CONCRETE": "CONCRETE",
    **dict.fromkeys(("MASONRY", "STONE"), MASONRY),
    **dict.fromkeys(("INSULATION", "AIR", "RENDER", "MEMBRANE", "COATING"), FINISH),
}
_GRADE = re.compile(r"(?<![a-z])c ?(\d+) ?[/_ -] ?(\d+)")


def concrete_grade(text: str) -> str | None:
    """The strength class that a text names, such as C25/30."""
    grade = _GRADE.search(plain(text))
    return found if grade and (found := f"C{grade[1]}/{grade[2]}") in get_args(Substrate) else None


@cache
def substrate_named(name: str) -> str | None:
    """A choice of Substrate, MASONRY, FINISH or UNFIT. None where the name is unknown or may mean several."""
    meanings = {_substrate(meaning) for meaning in meanings_of(name)}
    meanings = meanings - {FINISH} or meanings  # "Concrete, insulated" is concrete.
    if meanings <= {"CONCRETE"} and (grade := concrete_grade(name)):
        return grade
    if len(meanings) > 1:
        return MASONRY if all(kind and kind.endswith(MASONRY) for kind in meanings) else None
    return next(iter(meanings), None)


def _substrate(meaning: str) -> str | None:
    return by_lineage(meaning, _SUBSTRATES) or _BY_KIND.get(load().entries[meaning].kind, UNFIT)
