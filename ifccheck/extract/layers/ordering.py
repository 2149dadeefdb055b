"""A placed stack's layers from the inside out, and the other orders that cannot be ruled out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.placing import Placing
from ifccheck.extract.envelope.stacks import TOUCHING, overlapping
from ifccheck.extract.layers.layering import CAVITY, Layering
from ifccheck.ifc.materials import Component, Material
from ifccheck.norms.din4108_3.inputs import Ply, Rival
from ifccheck.norms.din4108_3.layers import Layer

_MOST_UNORDERED_DIVIDERS = 3


@dataclass(frozen=True)
class Ordered:
    plies: tuple[Ply, ...]
    other_orders: tuple[tuple[int, ...], ...]
    inside: Given | None
    problem: Text | None = None
    rivals: tuple[Rival, ...] = ()
    source: Given | None = None
    stated: Given | None = None

    @property
    def entries(self) -> dict[str, Given]:
        """What the subject's `Position` records of this."""
        found = {"inside": self.inside, "layers_from": self.source, "layers": self.stated}
        return {name: entry for name, entry in found.items() if entry}


def ordered(
    placing: Placing,
    layering_of: Callable[[Divider], Layering | None],
    corrections: Mapping[Divider, Given],
    ply_of: Callable[[Component], Ply],
) -> Ordered:
    """`corrections` says, for some dividers, whether their first or last layer is inside."""
    if sunk := overlapping(placing.stack):
        return Ordered((), (), None, Text("envelope.sheets_overlap", names=sorted(s.element.name for s in sunk)))
    plies: list[Ply] = []
    blocks: list[tuple[list[int], int]] = []  # the indices of a divider's layers, and their direction along the line
    bases, doubts = [], []
    inside, chosen = placing.inside, None
    for crossing, before in zip(placing.stack, (None, *placing.stack), strict=False):
        divider = crossing.divider
        unnamed = Component(Material(0, divider.element.name), thickness=round(crossing.end - crossing.start, 6))
        found = layering_of(divider) or Layering((unnamed,), 1)
        if found.problem:
            return Ordered((), (), None, found.problem)
        if before and crossing.start - before.end > TOUCHING:
            blocks.append(([len(plies)], 1))
            plies.append(ply_of(Component(CAVITY, thickness=round(crossing.start - before.end, 3))))
        direction = found.direction * (1 if crossing.along else -1)
        if divider in corrections and len(found.components) > 1:
            chosen, outwards = corrections[divider], 1 if corrections[divider].value == "FIRST_LAYER" else -1
            inside = inside or -outwards * (direction or 1)
            direction = -inside * outwards
        blocks.append((list(range(len(plies), len(plies) + len(found.components))), direction))
        plies += map(ply_of, found.components)
        bases.append(found.basis)
        doubts.append(found.doubt)
    if sum(direction == 0 for _, direction in blocks) > _MOST_UNORDERED_DIVIDERS:
        return Ordered((), (), None, Text("envelope.unordered_stack"))
    orders = _orders(blocks, inside, plies)
    scores = [_face_score([plies[index] for index in order]) for order in orders] if len(orders) > 1 else [0]
    by_names = max(scores) > 0 and scores.count(max(scores)) == 1
    first = orders[scores.index(max(scores))] if by_names else orders[0]
    others = () if by_names else tuple(tuple(first.index(index) for index in order) for order in orders[1:])
    doubt = Text("envelope.order_by_names") if by_names else next(filter(None, doubts), None)
    if chosen and not doubt:
        decided: Given | None = chosen
    elif others or (len(plies) == 1 and not doubt):
        decided = None
    else:
        where = (
            Text("envelope.and", first=placing.external.where, second=basis)
            if (basis := next(filter(None, bases), None)) and not by_names
            else ""
        )
        decided = Given("FIRST_LAYER" if first[0] < first[-1] else "LAST_LAYER", Origin.GEOMETRY, where, doubt)
    return Ordered(tuple(plies[index] for index in first), others, decided)


def _orders(blocks: Sequence[tuple[list[int], int]], inside: int, plies: Sequence[Ply]) -> list[tuple[int, ...]]:
    """Each differing sequence once, in an order that does not depend on how the element was drawn."""
    orders: list[tuple[int, ...]] = []
    for directions in product(*((direction,) if direction else (1, -1) for _, direction in blocks)):
        along = [index for (indices, _), step in zip(blocks, directions, strict=True) for index in indices[::step]]
        orders += (tuple(along[::-side]) for side in ((inside,) if inside else (-1, 1)))
    if len(orders) == 1:
        return orders
    distinct: dict[tuple[Ply, ...], tuple[int, ...]] = {}
    for order in orders:
        distinct.setdefault(tuple(plies[index] for index in order), order)
    return sorted(
        distinct.values(),
        key=lambda order: [(Layer(plies[i]).insulates, plies[i].name, plies[i].thickness) for i in order],
    )


def _face_score(plies: Sequence[Ply]) -> int:
    """How well the end layers' names suit this order. Where insulation lies says nothing."""
    inner, outer = Layer(plies[0]).traits, Layer(plies[-1]).traits
    return ("INNER_FACE" in inner) + ("OUTER_FACE" in outer) - ("OUTER_FACE" in inner) - ("INNER_FACE" in outer)
