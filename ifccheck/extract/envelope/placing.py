"""Whether a stack of dividers is part of the envelope, which side is in, and what lies beyond it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifccheck.core.envelope import ElementReading, Reading
from ifccheck.core.inputs import Given, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.climates import GUESSED_GROUND, Side, is_stated_external
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout.settings import Setting
from ifccheck.extract.envelope.open_places import SHELTER
from ifccheck.extract.envelope.stacks import Crossing, Line, overlapping
from ifccheck.norms.din4108_3.inputs import Beyond, Position

BY_EXPOSURE = ("AIR", "UNHEATED", "GROUND")
LEAST_SHARE = 0.2
_BY_SPACE = Text("envelope.by_space")
_LOFT_INSULATION = 0.08  # more than a floor has against impact sound
_TALLEST_CELLAR_WINDOW = 1.1
_UNCLOSED = (Setting.BREACHED, Setting.ROOFLESS)
Sides = tuple[Side, Side]


@dataclass(frozen=True)
class Evidence:
    """What is known beyond one divider. `is_building` is false for loose elements, which enclose nothing.

    `is_closed` is false where the divider's building plainly lacks its roof, its slabs or its glazing.
    """

    is_building: bool
    is_closed: bool
    insulation: Callable[[Divider], float]


@dataclass(slots=True)
class Placing:
    """`inside` is -1 where the room lies against the divider's normal, 1 along it, and 0 where that is unknown.

    `share` is the part of the divider's face that lies so, between the sides `inner` and `outer`.
    """

    stack: tuple[Crossing, ...]
    inside: int
    beyond: Given
    external: Given
    pitch_cosine: float = 1.0
    share: float = 1.0
    inner: Side | None = None
    outer: Side | None = None
    level: float = 0.0  # of its line
    is_repeat: bool = False  # of a place that is judged with a lining too

    @property
    def use(self) -> Given | Unusable | None:
        """The use of the room behind it, if that is a humid one or may be."""
        if self.inner and self.inner.unusable:
            return self.inner.unusable
        if self.inner is None or self.inner.climate != "HUMID":
            return None
        return self.inner.given or Given("HUMID", Origin.MODEL, doubt=self.inner.doubt)

    def is_outermost(self, divider: Divider) -> bool:
        return self.stack[0 if self.inside > 0 else -1].divider is divider


def place(
    context: Context, divider: Divider, lines: Sequence[Line], sides: Sequence[Sides], evidence: Evidence
) -> list[Placing] | ElementReading:
    """Each way in which a fair share of the divider is envelope, or why it is none."""
    position = context.read.element(Position, divider.element)
    if divider.whole:
        position = context.read.element(Position, divider.whole).replaced(**position.entries)
    given = {name: entry for name, entry in position.entries.items() if isinstance(entry, Given)}
    if "external" in given and not given["external"].value:
        return ElementReading("not_judged", Text("envelope.set_internal", where=given["external"].where))
    claims = _Claims(context, divider)
    placings = _main_placings(list(_placings(lines, sides, claims, evidence)), len(lines))
    if not placings:
        if "external" not in given and "beyond" not in given:
            is_placed = evidence.is_building or any(side.is_heated for pair in sides for side in pair)
            if lines and is_placed and not (_stands_in_the_open(divider, sides, evidence) and claims.external):
                return _reading(sides, claims)
            if claims.external is False:
                return ElementReading("interior", Text("envelope.stated_internal"), assumed=True)
            if claims.external is None and (evidence.is_building or divider.kind == "covering"):
                parts = context.model.parts(divider.element)
                is_glazing = any(part.is_a("IfcPlate") for part in parts)
                return ElementReading("glazed" if is_glazing else "not_judged", Text("envelope.no_geometry"))
        placings = [_unplaced(context, divider, lines, sides, claims.external)]
    return [
        replace(placing, external=given.get("external", placing.external), beyond=given.get("beyond", placing.beyond))
        for placing in placings
    ]


def _stands_in_the_open(divider: Divider, sides: Sequence[Sides], evidence: Evidence) -> bool:
    """Whether a wall of a storey's height may have lost its room, because the building is not closed."""
    outdoors = sum(first.climate == second.climate == "OUTDOOR" for first, second in sides)
    return not evidence.is_closed and divider.is_tall_wall and 2 * outdoors > len(sides)


class _Claims:
    """What the model says of a divider. It is looked up only where the geometry leaves something open."""

    def __init__(self, context: Context, divider: Divider) -> None:
        self._context, self._divider = context, divider
        self._holders = [holder for holder in (divider.element, divider.whole) if holder]

    @cached_property
    def external(self) -> bool | None:
        """IsExternal and the space boundaries, where they do not contradict each other."""
        flags = (is_stated_external(self._context, holder) for holder in self._holders)
        flag = next((flag for flag in flags if flag is not None), None)
        bounded = any(side.startswith("EXTERNAL") for side in self._boundaries) if self._boundaries else None
        claims = {flag, bounded} - {None}
        return claims.pop() if len(claims) == 1 else None

    @cached_property
    def on_ground(self) -> bool:
        return (
            self._context.model.predefined_type(self._holders[0]) == "BASESLAB" or "EXTERNAL_EARTH" in self._boundaries
        )

    @cached_property
    def has_tall_opening(self) -> bool:
        """A door or a full window, which shows that a wall below the ground floor stands free, as on a slope."""
        openings = map(self._context.geometry.mesh, self._context.model.openings(self._divider.element))
        return any(np.ptp(mesh.bounds[:, 2]) > _TALLEST_CELLAR_WINDOW for mesh in openings if mesh)

    @cached_property
    def _boundaries(self) -> set[str]:
        return {side for holder in self._holders for side in self._context.model.boundary_sides(holder)} - {
            "NOTDEFINED"
        }


def _placings(lines: Sequence[Line], sides: Sequence[Sides], claims: _Claims, evidence: Evidence) -> Iterator[Placing]:
    """Yields a placing for each line that runs from a heated room to what is not. Most are like one before."""
    known: dict[tuple[object, ...], tuple[int, Given, Given] | None] = {}
    for line, pair in zip(lines, sides, strict=True):
        if pair[0] is not pair[1]:
            key = pair, *[crossing.divider for crossing in line.stack]
            if key not in known:
                known[key] = _how_placed(line, pair, claims, evidence)
            if how := known[key]:
                inner, outer = pair[:: -how[0]]
                cosine, level = abs(float(line.normal[2])), float(line.point[2])
                yield Placing(tuple(line.stack), *how, cosine, 1 / len(lines), inner, outer, level)


def _how_placed(line: Line, sides: Sides, claims: _Claims, evidence: Evidence) -> tuple[int, Given, Given] | None:
    """A placing's `inside`, `beyond` and `external`."""
    divider = line.divider
    for inside, (inner, outer) in ((-1, sides), (1, sides[::-1])):
        if not inner.is_heated or outer.climate is None:
            continue
        is_cover = inside < 0 and not divider.upright
        if outer.is_heated:
            found = _between_rooms(line, inner, outer, is_cover, claims, evidence)
        elif not evidence.is_closed and _may_be_indoors(inner, outer, is_cover) and claims.external is False:
            found = None
        else:
            found = outer.beyond, (None if outer.climate == "UNHEATED" else outer.doubt) or _doubt_of_heating(inner)
        if not found or (divider.is_trim and not inner.space and not (is_cover and divider.kind != "covering")):
            continue
        beyond, doubt = found
        if beyond == "AIR" and inside > 0 and not divider.upright and claims.on_ground:
            beyond = "GROUND"
        elif outer is GUESSED_GROUND and claims.has_tall_opening and not claims.on_ground:
            beyond, doubt = "AIR", Text("envelope.taken_as_unburied")
        if outer.setting is Setting.LOFT:
            doubt = Text("envelope.taken_as_loft")
        basis = _BY_SPACE if inner.space else Text("envelope.by_enclosure")
        return inside, _beyond(beyond), Given(True, Origin.GEOMETRY, basis, doubt)
    return None


def _may_be_indoors(inner: Side, outer: Side, is_cover: bool) -> bool:
    """Whether the outer side could be a room too, if more of the building were there. The sky above could not."""
    return outer.setting is Setting.RECESS or (
        not is_cover and (outer.setting is Setting.YARD or inner.setting in _UNCLOSED)
    )


def _doubt_of_heating(side: Side) -> Text | None:
    return side.doubt if side.climate == "HEATED" else None


def _between_rooms(
    line: Line, inner: Side, outer: Side, is_cover: bool, claims: _Claims, evidence: Evidence
) -> tuple[Beyond, Text | None] | None:
    """What lies beyond, if the outer room is so uncertain that the divider must hold without it."""
    if outer.given:
        return None
    if outer.setting is Setting.LOFT and inner.setting is not Setting.LOFT and is_cover:
        insulation = sum(evidence.insulation(crossing.divider) for crossing in line.stack)
        return ("UNHEATED", None) if inner.space or claims.external or insulation >= _LOFT_INSULATION else None
    if is_cover and outer.setting is Setting.ROOFLESS and inner.setting is not Setting.ROOFLESS:
        return ("AIR", Text("envelope.taken_as_roof"))
    is_uncertain = not outer.space or outer.setting in _UNCLOSED
    if is_uncertain and _certainty(inner) > _certainty(outer) and claims.external:
        return "AIR", Text("envelope.taken_from_flag")
    return None


def _certainty(side: Side) -> tuple[bool, bool]:
    return side.space is not None, side.setting not in _UNCLOSED


def _beyond(beyond: Beyond) -> Given:
    return Given(
        beyond, Origin.GEOMETRY, doubt=None if beyond == "AIR" else Text(f"envelope.taken_as_{beyond.lower()}")
    )


def _main_placings(placings: Sequence[Placing], lines: int) -> list[Placing]:
    """Keeps one placing for each stack that has a fair share of the lines, and apart from it one for a humid room.

    Two lines suffice on a slab, where a terrace can be a small part of a large floor. Rather than pass the divider
    over, one line is enough that runs from a room into the open.
    """
    groups: dict[tuple[object, ...], list[Placing]] = {}
    for placing in placings:
        groups.setdefault((placing.inside, *(crossing.divider for crossing in placing.stack)), []).append(placing)
    found: list[Placing] = []
    for alike in sorted(groups.values(), key=len, reverse=True):
        flat = not alike[0].stack[0].divider.upright
        if found and len(alike) < max(2, LEAST_SHARE * lines) and overlapping(alike[0].stack):
            continue
        fair = len(alike) >= LEAST_SHARE * lines or (flat and len(alike) > 1)
        if fair or (not found and (len(placings) >= 2 * LEAST_SHARE * lines or any(map(_is_plain, alike)))):
            by_use = ([p for p in alike if (p.use is None) == is_ordinary] for is_ordinary in (True, False))
            found += [_most_exposed(same, flat) for same in by_use if same]
    return found


def _most_exposed(alike: Sequence[Placing], flat: bool) -> Placing:
    """Picks the air before an unheated room, and that before the ground, unless it is a stray line's.

    A wall's highest line is never stray, since a plinth is a narrow band. Another may have met a dip in the terrain.
    """
    shares, top = Counter(placing.beyond.value for placing in alike), max(placing.level for placing in alike)

    def counts(placing: Placing) -> bool:
        is_sure = _is_plain(placing) and (flat or "GROUND" not in shares)
        is_plinth = not flat and placing.level == top and placing.beyond.value == "AIR" and "GROUND" in shares
        return is_sure or is_plinth or shares[placing.beyond.value] >= LEAST_SHARE * len(alike)

    chosen = min(
        filter(counts, alike), key=lambda p: (BY_EXPOSURE.index(p.beyond.value), p.external.assumed, -p.pitch_cosine)
    )
    return replace(chosen, share=sum(placing.share for placing in alike))


def _is_plain(placing: Placing) -> bool:
    return placing.external.where == _BY_SPACE and not placing.external.assumed


def _reading(sides: Sequence[Sides], claims: _Claims) -> ElementReading:
    """What a divider that is no envelope is instead, by most of its lines."""

    def kind(pair: Sides) -> str:
        first, second = pair
        if first.is_heated and second.is_heated and (first.space is None) != (second.space is None):
            return "beside_no_space"
        if all(side.is_heated or side.climate is None for side in pair):
            return "internal"
        if (first.is_heated or second.is_heated) and claims.external is False:
            return "stated_internal"
        if "UNHEATED" in (first.climate, second.climate):
            return "unheated"
        if SHELTER in (first.doubt, second.doubt):
            return "around_shelter"
        return "against_solid" if None in (first.climate, second.climate) else "free_standing"

    kinds: Counter[str] = Counter()
    for pair, count in Counter(sides).items():
        kinds[kind(pair)] += count
    usual = kinds.most_common(1)[0][0]
    reading: Reading = "interior" if usual in ("internal", "beside_no_space", "stated_internal") else "outside"
    assumed = usual in ("beside_no_space", "stated_internal", "around_shelter")
    return ElementReading(reading, Text(f"envelope.{usual}"), assumed=assumed)


def _unplaced(
    context: Context, divider: Divider, lines: Sequence[Line], sides: Sequence[Sides], claimed: bool | None
) -> Placing:
    """External by the user's or the model's word, or for want of any other."""
    stacks = Counter(tuple(crossing.divider for crossing in line.stack) for line in lines)
    line = max(lines, key=lambda line: stacks[tuple(crossing.divider for crossing in line.stack)], default=None)
    rooms = sum(_is_room(pair[1]) - _is_room(pair[0]) for pair in sides)
    inside = (rooms > 0) - (rooms < 0)
    beyond: Beyond = "AIR"
    if not inside and not divider.upright:
        kind = context.model.predefined_type(divider.element)
        if kind == "ROOF" or any(holder.is_a("IfcRoof") for holder in (divider.element, divider.whole) if holder):
            inside = -1
        elif kind == "BASESLAB" or any(pair[0].is_ground for pair in sides):
            inside, beyond = 1, "GROUND"
    external = Given(
        True, Origin.MODEL, doubt=Text("envelope.taken_from_flag" if claimed else "envelope.taken_as_external")
    )
    stack = tuple(line.stack) if line else (Crossing(divider, 0.0, 0.0),)
    inner = next((pair[inside > 0] for pair in sides if inside and pair[inside > 0].is_heated), None)
    return Placing(stack, inside, _beyond(beyond), external, abs(float(line.normal[2])) if line else 1.0, inner=inner)


def _is_room(side: Side) -> bool:
    return side.is_heated and side.space is not None
