"""Gives each building its climates and places its dividers. A trial does so anew only where its answers reach."""

from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from functools import partial

from ifccheck.core.envelope import ElementReading
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.climates import Claims, Climates, is_stated_external
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout import Layout
from ifccheck.extract.envelope.layout.faces import whole_face
from ifccheck.extract.envelope.layout.settings import Setting
from ifccheck.extract.envelope.open_places import OpenPlaces
from ifccheck.extract.envelope.patches import Patch, patches, with_patches
from ifccheck.extract.envelope.placing import Evidence, Placing, place

Placed = dict[Divider, list[Placing] | ElementReading]


def climates_of(context: Context, layout: Layout, insulation: Callable[[Divider], float]) -> list[Climates]:
    has_answers = any(map(context.touches, context.model.elements("IfcSpace")))
    claims = context.recall("claims", lambda: Claims(context), unless=has_answers)
    outside = OpenPlaces(layout.buildings, insulation, lambda wall: is_stated_external(context, wall.element))
    found = []
    for building in layout.buildings:
        places = context.recall(("open places", building), partial(outside.of, building), unless=True)
        differs = has_answers or places != context.kept(("open places", building))
        work_out = partial(Climates, context, building, claims, places)
        found.append(context.recall(("climates", building), work_out, unless=differs))
    return found


def placings_of(
    context: Context,
    layout: Layout,
    buildings: Sequence[Climates],
    insulation: Callable[[Divider], float],
    touched: Set[Divider],
) -> Placed:
    """Places each divider between the sides that its building's climates give it, and then the patches missed so."""
    home = {divider: climates for climates in buildings for divider in climates.building.sides}
    is_building = context.recall("is building", lambda: _enclosing(buildings) >= max(4, len(home) / 4))
    changed = touched | {divider for climates in buildings for divider in _reached(context, layout, climates, touched)}

    def evidence(divider: Divider) -> Evidence:
        return Evidence(is_building, divider not in home or home[divider].is_closed, insulation)

    def by_lines(divider: Divider) -> list[Placing] | ElementReading:
        climates = home.get(divider)
        sides = [(climates[a], climates[b]) for a, b in climates.building.sides[divider]] if climates else []
        return place(context, divider, layout.lines.get(divider, []), sides, evidence(divider))

    found = {d: context.recall(("placed", d), partial(by_lines, d), unless=d in changed) for d in layout.dividers}
    placed = {divider: placings for divider, placings in found.items() if isinstance(placings, list)}
    for climates in buildings:
        building = climates.building
        moved = any(found[d] != context.kept(("placed", d)) for d in building.sides if d in changed)
        differs = moved or climates is not context.kept(("climates", building))
        missed = context.recall(("patches", building), partial(_patches, context, climates, placed), unless=differs)
        differs = differs or not changed.isdisjoint(building.sides)
        work_out = partial(_patched, context, layout, missed, placed, evidence)
        found |= context.recall(("patched", building), work_out, unless=differs)
    return found


def _enclosing(buildings: Sequence[Climates]) -> int:
    """How many dividers have a room on some side. That follows from the layout alone."""
    return sum(
        any(climates[number].setting >= Setting.CLOSED for pair in pairs for number in pair)
        for climates in buildings
        for pairs in climates.building.sides.values()
    )


def _reached(context: Context, layout: Layout, climates: Climates, touched: Set[Divider]) -> Iterator[Divider]:
    """The dividers for which a trial changes a side, or another divider in one of their stacks."""
    building = climates.building
    before = context.kept(("climates", building))
    if before is None or before.is_closed != climates.is_closed:
        yield from building.sides
        return
    if before is not climates:
        volumes = {number for number in range(len(building.setting)) if vars(before[number]) != vars(climates[number])}
        yield from (d for d, pairs in building.sides.items() if any(a in volumes or b in volumes for a, b in pairs))
    if not touched.isdisjoint(building.sides):
        yield from (d for d in building.sides if any(c.divider in touched for x in layout.lines[d] for c in x.stack))


def _patches(context: Context, climates: Climates, placed: Mapping[Divider, Sequence[Placing]]) -> list[Patch]:
    return list(patches(climates, placed, context.measured(("probed", climates.building), dict)))


def _patched(
    context: Context,
    layout: Layout,
    missed: Sequence[Patch],
    placed: Mapping[Divider, Sequence[Placing]],
    evidence: Callable[[Divider], Evidence],
) -> Placed:
    """All placings of those of a building's dividers that have patches."""
    measured: dict[Divider, list[Placing]] = {}
    for patch in missed:
        divider = patch.divider
        placings = place(context, divider, patch.lines, patch.sides, evidence(divider))
        for placing in placings if isinstance(placings, list) and layout.lines[divider] else ():
            if area := patch.confirmed(placing):
                share = min(1.0, area / whole_face(divider, layout.lines[divider]))
                measured.setdefault(divider, []).append(replace(placing, share=share))
    return {divider: with_patches(placed.get(divider, []), more) for divider, more in measured.items()}
