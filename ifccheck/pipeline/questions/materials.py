"""Finds the catalogue entries that a material may be, from where it lies in the subjects that have it."""

from collections.abc import Iterator, Sequence

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Inputs, Origin
from ifccheck.extract.materials import is_ruled_out
from ifccheck.mapping import catalogue
from ifccheck.mapping.catalogue_shortlists import Place, shortlist
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import suits
from ifccheck.norms.din4108_3.plies import Material

(IDENTITY_SPEC,) = Material.specs("identity")


def candidates(record: Inputs, cases: Sequence[Case]) -> list[catalogue.Entry]:
    """Those for its place in the first case that suit all its thicknesses and what is stated of it, likeliest first."""
    places = [place for case in cases for place in _places(record.owner, case)]
    if not isinstance(record, Material) or record.has("identity") or not places:
        return []
    named, stated = catalogue.match(record.owner), record.entries.get("kind")
    if named and named.kind and not suits(named.kind, places[0].thickness):
        named = None
    kind = stated.value if isinstance(stated, Given) and stated.origin != Origin.CATALOGUE else None
    found = [entry for entry in shortlist(named, places[0]) if kind in (None, entry.kind)]
    fitting = [
        [entry for entry in found if all(suits(entry.kind or "", p.thickness) for p in some)]
        for some in (places, places[:1])
    ]
    found = fitting[0] or fitting[1]
    return [entry for entry in found if not is_ruled_out(record, entry)] or found


def _places(name: str, case: Case) -> Iterator[Place]:
    beyond = case.data.position.peek("beyond") if isinstance(case.data, BuildUp) else ""
    for index, layer in enumerate(case.layers):
        if layer.name == name:
            side = "inner" if index == 0 else "outer" if index == len(case.layers) - 1 else "middle"
            yield Place(layer.thickness, case.kind, beyond, side, name)
