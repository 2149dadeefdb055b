"""A placed stack's layers from the inside out, and the other orders that cannot be ruled out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.placing import Placing
from ifccheck.extract.envelope.stacks import TOUCHING, Crossing, overlapping
from ifccheck.extract.layers.accounts import CAVITY, Layering, NamedSide
from ifccheck.extract.layers.stand_ins import stand_in
from ifccheck.ifc.materials import Component, Material
from ifccheck.norms.din4108_3.inputs import Rival
from ifccheck.norms.din4108_3.layers import Layer
from ifccheck.norms.din4108_3.plies import Ply

_MOST_UNORDERED_DIVIDERS = 3
_Member = tuple[Crossing, Layering]


@dataclass(frozen=True)
class Ordered:
    """`rivals` are the layers as other witnesses give them; `source` names all witnesses, or the user's choice."""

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
    """Lines up the layers of a stack. `corrections` says for some dividers whether the first or last one is inside."""
    if sunk := overlapping(placing.stack):
        return Ordered((), (), None, Text("envelope.sheets_overlap", names=sorted(s.element.name for s in sunk)))
    accounts = [layering_of(crossing.divider) or _unnamed(crossing) for crossing in placing.stack]
    members = list(zip(placing.stack, accounts, strict=True))
    stated = [found.stated for found in accounts if found.stated]
    # Taken for each element, the layers of a whole stack would count twice.
    if repeated := next((given for given in stated if stated.count(given) > 1), None):
        return Ordered((), (), None, Text("layers.stated_twice", where=repeated.where))
    if problem := next(filter(None, (found.problem for found in accounts)), None):
        return Ordered((), (), None, problem)
    first = _lined_up(placing, members, corrections, ply_of)
    if first.problem:
        return first
    rivals = _rivals(placing, members, corrections, ply_of)
    rivals.pop(Rival(first.plies, first.other_orders), None)
    is_corrected = any(crossing.divider in corrections for crossing in placing.stack)
    if not (is_corrected or first.other_orders) and (side := _contradicted_side(accounts, first.plies)):
        if side.chosen:
            return replace(first, plies=first.plies[::-1], inside=None, source=side.chosen)
        why = Text("layers.named_inside" if side.is_inside else "layers.named_outside", name=side.name)
        if side.is_inside:
            rivals.setdefault(Rival(first.plies[::-1]), Layering((), doubt=why, source="TYPE_NAME"))
        else:  # Insulation inside is the harder case, and a wall that is drawn the wrong way round must fail.
            first = replace(first, inside=first.inside and replace(first.inside, doubt=why))
    accepted = {ply_of(c) for found in accounts if found.settled for c in found.components}
    first = replace(first, problem=stand_in(first.plies, accepted))
    if not rivals:
        chosen = next((found.settled for found in accounts if found.settled and not found.stated), None)
        guessed = (Given(a.source, Origin.GEOMETRY, Text("layers.as_read"), a.guess) for a in accounts if a.guess)
        return replace(first, source=next(guessed, chosen), stated=next(iter(stated), None))
    doubt = Text("layers.contradicted", others=list(dict.fromkeys(account.doubt for account in rivals.values())))
    others = tuple(_witness(account, account.doubt, rival.plies) for rival, account in rivals.items())
    source = _witness(
        next((found for found in accounts if found.rivals), accounts[0]), Text("layers.as_read"), first.plies
    )
    return replace(first, rivals=tuple(rivals), source=replace(source, doubt=doubt, rivals=others))


def _contradicted_side(accounts: Sequence[Layering], plies: Sequence[Ply]) -> NamedSide | None:
    """What a name says of the insulation's side, if all of it lies on the other side of the leaves."""
    sides = [found.named_side for found in accounts if found.named_side]
    if len({side.is_inside for side in sides}) != 1:
        return None
    layers = list(map(Layer, plies[:: 1 if sides[0].is_inside else -1]))
    leaves = [index for index, layer in enumerate(layers) if layer.is_leaf]
    insulated = [index for index, layer in enumerate(layers) if layer.insulates]
    return sides[0] if leaves and insulated and insulated[0] > leaves[-1] else None


def _unnamed(crossing: Crossing) -> Layering:
    """An element without a material is one layer under its own name."""
    material = Material(0, crossing.divider.element.name)
    return Layering((Component(material, thickness=round(crossing.end - crossing.start, 6)),), 1)


def _rivals(
    placing: Placing,
    members: Sequence[_Member],
    corrections: Mapping[Divider, Given],
    ply_of: Callable[[Component], Ply],
) -> dict[Rival, Layering]:
    """The stack with each combination of its elements' other accounts, and the first such account in each."""
    rivals: dict[Rival, Layering] = {}
    for accounts in islice(product(*((found, *found.rivals) for _, found in members)), 1, None):
        pairs = list(zip(members, accounts, strict=True))
        # "First layer" speaks of the model's list, and says nothing of layers that were measured.
        measured = {c.divider for (c, own), other in pairs if other is not own and other.source == "STYLES"}
        kept = {divider: given for divider, given in corrections.items() if divider not in measured}
        found = _lined_up(placing, [(crossing, account) for (crossing, _), account in pairs], kept, ply_of)
        # Layers that cannot be ordered are none, which no check passes.
        rivals.setdefault(Rival(found.plies, found.other_orders), next(a for (_, own), a in pairs if a is not own))
    return rivals


def _witness(account: Layering, why: Text | None, plies: Sequence[Ply]) -> Given:
    layers = [Text("layers.layer", name=ply.name, thickness=round(ply.thickness * 1e3, 1)) for ply in plies]
    return Given(account.source, Origin.GEOMETRY, Text("layers.account", why=why, layers=layers))


def _lined_up(
    placing: Placing,
    members: Sequence[_Member],
    corrections: Mapping[Divider, Given],
    ply_of: Callable[[Component], Ply],
) -> Ordered:
    plies: list[Ply] = []
    blocks: list[tuple[list[int], int]] = []  # the indices of a divider's layers, and their direction along the line
    bases, doubts = [], []
    inside, chosen = placing.inside, None
    for (crossing, found), before in zip(members, (None, *(crossing for crossing, _ in members)), strict=False):
        if before and crossing.start - before.end > TOUCHING:
            blocks.append(([len(plies)], 1))
            plies.append(ply_of(Component(CAVITY, thickness=round(crossing.start - before.end, 3))))
        direction = found.direction * (1 if crossing.along else -1)
        correction = replace(found.stated, value="FIRST_LAYER") if found.stated else corrections.get(crossing.divider)
        if correction and len(found.components) > 1:
            chosen, outwards = correction, 1 if correction.value == "FIRST_LAYER" else -1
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
