"""What an element's type says of its layers: by a layer set, or by a name such as "STB 200 + WD 160"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.layers.accounts import SAME_THICKNESS, Layering, NamedSide, alike, differs, kind_of, total
from ifccheck.ifc.materials import Component, Composition, Material

# A number that starts with 0 is a conductivity group, and one that a letter touches is a grade, as in C25.
_NUMBER = r"(?<![\d.,])([1-9]\d{0,2}(?:[.,]\d)?)(?![\d.,])\s*(?:[cm]m(?![^\W\d_]))?"
_WORD = r"([^\W\d_]{2,})"
_WORD_FIRST, _NUMBER_FIRST = re.compile(rf"{_WORD}[\s_-]*{_NUMBER}"), re.compile(rf"{_NUMBER}[\s_-]*{_WORD}")
_LONGEST_NAME = 200
_INSIDE = re.compile(r"innen[ _-]?(ge)?d(ä|ae)mm|(interior|internal)(ly| wall)? insulat|(?<![a-z])iwi(?![a-z])", re.I)
_OUTSIDE = re.compile(
    r"au(ß|ss)en[ _-]?(ge)?d(ä|ae)mm|d(ä|ae)mmverbund|vollw(ä|ae)rmeschutz|(exterior|external)(ly| wall)? insulat"
    r"|(?<![a-z])(wdvs|etics|eifs|ewi)(?![a-z])",
    re.I,
)
_DENIED = re.compile(r"(?<![a-z])(ohne|keine?|statt|without|no)[ _-]*$", re.I)


def named_layer_sets(context: Context, divider: Divider, thickness: float | None) -> Iterator[Composition]:
    """Yields the layer sets that share only their name with the element's type, if they are as thick as the body."""
    model = context.model
    holders = filter(None, (divider.element, divider.whole))
    names = [n for e in holders for n in (model.type_name(e), str(model.attribute(e, "ObjectType") or ""), e.name) if n]
    # Revit appends an element's number to the type's name.
    for name in dict.fromkeys(option for full in names for option in (full, full.rpartition(":")[0]) if option):
        for found in model.materials.layer_sets_named(name):
            if found.components and (thickness is None or not differs(total(found.components), thickness)):
                yield found


def by_type(context: Context, divider: Divider, found: Layering, thickness: float | None) -> Iterator[Layering]:
    """Yields the layers that the type gives, where they are not the element's."""
    model, own = context.model, found.components
    kind = model.type_of(divider.element)
    sets = [model.composition(kind)] if kind else []
    if len(own) == 1 and divider.composition and divider.composition.form == "single":
        sets += named_layer_sets(context, divider, thickness)
    for made in (made for made in sets if made and made.form == "layers"):
        other = made.components
        fits = all(c.thickness is not None for c in other) and not differs(total(other), thickness or total(own))
        if fits and len(other) > 1 and not alike(other, own) and not alike(other[::-1], own):
            yield Layering(other, doubt=Text("layers.by_type_set", name=made.name), source="TYPE_NAME")
            return
    for name in _names(context, divider):
        for listed in _layers_in(name):
            if layers := _instead_of_one(own[0], listed) if len(own) == 1 else _with_sizes(own, listed):
                direction = found.direction if len(own) > 1 else 0
                yield Layering(layers, direction, doubt=Text("layers.by_type_name", name=name), source="TYPE_NAME")
                return


def named_side(context: Context, divider: Divider) -> NamedSide | None:
    """Where a name such as "AW KS + WDVS" puts a wall's insulation."""
    for name in _names(context, divider) if divider.upright else ():
        hits = (_INSIDE.search(name), _OUTSIDE.search(name))
        inside, outside = (bool(hit and not _DENIED.search(name[: hit.start()])) for hit in hits)
        if inside != outside:
            return NamedSide(name, inside)
    return None


def _names(context: Context, divider: Divider) -> list[str]:
    own = context.model.type_name(divider.element) or divider.element.name
    return [name[:_LONGEST_NAME] for name in (own, divider.composition and divider.composition.name) if name]


@lru_cache(maxsize=1 << 12)
def _layers_in(name: str) -> list[list[Component]]:
    """Each way to read a name as two or more materials with thicknesses, in millimetres or centimetres."""
    ways = [_WORD_FIRST.findall(name), [pair[::-1] for pair in _NUMBER_FIRST.findall(name)]]
    known = [[(word, number) for word, number in pairs if kind_of(Material(0, word))] for pairs in ways]
    return [
        [Component(Material(0, word), thickness=float(number.replace(",", ".")) * unit) for word, number in pairs]
        for pairs in known
        if len(pairs) > 1
        for unit in (0.001, 0.01)
    ]


def _instead_of_one(only: Component, listed: Sequence[Component]) -> tuple[Component, ...] | None:
    """The named layers count if together they are as thick as the element."""
    if differs(total(listed), only.thickness or 0.0):
        return None
    kind = kind_of(only.material)
    return tuple(replace(c, material=only.material) if kind_of(c.material) == kind else c for c in listed)


def _with_sizes(own: Sequence[Component], listed: Sequence[Component]) -> tuple[Component, ...] | None:
    """The named thicknesses count if one of them or their sum is right: that shows what they are, and their unit."""
    kinds = {kind_of(named.material) for named in listed}
    sums = total(own), total([component for component in own if kind_of(component.material) in kinds])
    is_confirmed = is_summed = any(abs(total(listed) - size) <= SAME_THICKNESS for size in sums)
    layers = list(own)
    for named in listed:
        size = named.thickness or 0.0
        places = [n for n, component in enumerate(own) if kind_of(component.material) == kind_of(named.material)]
        sizes = [own[n].thickness or 0.0 for n in places]
        if any(abs(size - other) <= SAME_THICKNESS for other in (*sizes, sum(sizes))):
            is_confirmed = True
        elif len(places) == 1 and differs(sizes[0], size) and (is_summed or differs(total(own), size)):
            layers[places[0]] = replace(own[places[0]], thickness=round(size, 6))
    return tuple(layers) if is_confirmed and layers != list(own) else None
