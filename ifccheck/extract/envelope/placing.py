"""Whether a stack of dividers is part of the envelope, which side is in, and what lies beyond it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.rooms import is_stated_external
from ifccheck.extract.envelope.sides import INDOORS, OUTDOORS, Pair, Side
from ifccheck.extract.envelope.stacks import Crossing, Line, overlapping
from ifccheck.norms.din4108_3.inputs import Position

_LEAST_SHARE = 0.2
_BY_SPACE = Text("envelope.by_space")
_LOFT_INSULATION = 0.08  # more than a floor has against impact sound
_TALLEST_CELLAR_WINDOW = 1.1


@dataclass(frozen=True)
class Setting:
    """`is_building` is false for models of a few loose elements, where the geometry can enclose nothing."""

    is_building: bool
    has_rooms: bool
    insulation: Callable[[Divider], float]


@dataclass(slots=True)
class Placing:
    """`inside` is -1 where the room lies against the divider's normal, 1 along it, and 0 where that is unknown."""

    stack: tuple[Crossing, ...]
    inside: int
    beyond: Given
    external: Given
    pitch_cosine: float = 1.0


def place(
    context: Context, divider: Divider, lines: Sequence[Line], sides: Sequence[Pair], setting: Setting
) -> list[Placing] | Text:
    """Each way in which a fair share of the divider is envelope, or why it is none."""
    position = context.read.element(Position, divider.element)
    if divider.whole:
        position = context.read.element(Position, divider.whole).replaced(**position.entries)
    given = {name: entry for name, entry in position.entries.items() if isinstance(entry, Given)}
    if "external" in given and not given["external"].value:
        return Text("envelope.set_internal", where=given["external"].where)
    claims = _Claims(context, divider)
    placings = _main_placings(list(_placings(lines, sides, claims, setting)), len(lines))
    if not placings:
        enclosed = any(side in INDOORS for pair in sides for side in pair)
        if "external" not in given and "beyond" not in given:
            if lines and (setting.is_building or enclosed):
                return _reason(sides)
            claimed = claims.external
            if claimed is False or (claimed is None and (setting.is_building or divider.kind == "covering")):
                return Text("envelope.stated_internal" if claimed is False else "envelope.no_geometry")
        placings = [_unplaced(context, divider, lines, sides, claims.external)]
    return [
        replace(placing, external=given.get("external", placing.external), beyond=given.get("beyond", placing.beyond))
        for placing in placings
    ]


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


def _placings(lines: Sequence[Line], sides: Sequence[Pair], claims: _Claims, setting: Setting) -> Iterator[Placing]:
    """Of the lines that are envelope. Most have the same sides and dividers as one before."""
    known: dict[tuple[object, ...], tuple[int, Given, Given] | None] = {}
    for line, pair in zip(lines, sides, strict=True):
        if pair[0] is not pair[1]:
            key = pair, *[crossing.divider for crossing in line.stack]
            if key not in known:
                known[key] = _how_placed(line, pair, claims, setting)
            if how := known[key]:
                yield Placing(tuple(line.stack), *how, abs(float(line.normal[2])))


def _how_placed(line: Line, sides: Pair, claims: _Claims, setting: Setting) -> tuple[int, Given, Given] | None:
    """A placing's `inside`, `beyond` and `external`."""
    upright = line.divider.upright
    for inside, (inner, outer) in ((-1, sides), (1, sides[::-1])):
        if not (found := _parting(line, inner, outer, claims, setting)):
            continue
        may_be_roof = inside < 0 and line.divider.kind != "covering" and inner is not Side.RECESS
        if inner is not Side.ROOM and not may_be_roof and line.divider.is_trim:
            continue
        beyond, doubt = found
        if beyond is Side.OPEN and inside > 0 and not upright and claims.on_ground:
            beyond = Side.GROUND
        elif beyond is Side.GROUND and upright and claims.has_tall_opening and not claims.on_ground:
            beyond, doubt = Side.OPEN, "taken_as_unburied"
        basis = _BY_SPACE if inner is Side.ROOM else Text("envelope.by_enclosure")
        external = Given(True, Origin.GEOMETRY, basis, Text(f"envelope.{doubt}") if doubt else None)
        return inside, _beyond(beyond), external
    return None


def _parting(line: Line, inner: Side, outer: Side, claims: _Claims, setting: Setting) -> tuple[Side, str] | None:
    """If a room on the `inner` side makes this envelope: what lies beyond, and the key of what that assumes."""
    match inner, outer:
        case Side.ROOM, Side.OPEN | Side.YARD | Side.GROUND | Side.UNHEATED:
            return outer, ""
        case Side.ROOM, Side.LOFT:
            return Side.UNHEATED, "taken_as_loft"
        case Side.ROOM, Side.RECESS:
            return Side.OPEN, "taken_as_recess"
        case Side.ROOM, Side.AIRY if claims.external is not False:
            return Side.OPEN, "taken_as_terrace"
        case Side.ROOM, Side.ENCLOSED if claims.external:
            return Side.OPEN, "taken_from_flag"
        case Side.ENCLOSED | Side.LOFT, _ if outer in OUTDOORS:
            return outer, "taken_as_heated" if setting.has_rooms else ""
        case Side.ENCLOSED, Side.RECESS if claims.external is not False:
            return Side.OPEN, "taken_as_recess"
        case Side.ENCLOSED | Side.RECESS, Side.LOFT if (
            claims.external or sum(setting.insulation(c.divider) for c in line.stack) >= _LOFT_INSULATION
        ):
            return Side.UNHEATED, "taken_as_loft"
        case Side.RECESS, _ if outer in OUTDOORS and (
            not setting.has_rooms or not line.divider.upright or line.divider.is_tall_wall
        ):
            return outer, "taken_as_closed"
        case Side.YARD, Side.OPEN | Side.GROUND if line.divider.is_tall_wall and claims.external is not False:
            return outer, "taken_as_roofless"
    return None


def _beyond(side: Side) -> Given:
    if side is Side.GROUND:
        return Given("GROUND", Origin.GEOMETRY, doubt=Text("envelope.taken_as_ground"))
    if side is Side.UNHEATED:
        return Given("UNHEATED", Origin.GEOMETRY, doubt=Text("envelope.taken_as_unheated"))
    return Given("AIR", Origin.GEOMETRY)


def _main_placings(placings: Sequence[Placing], lines: int) -> list[Placing]:
    """Two lines suffice on a slab, where a terrace can be a small part of a large floor.

    Rather than pass the divider over, one line is enough that runs from a room into the open.
    """
    groups: dict[tuple[object, ...], list[Placing]] = {}
    for placing in placings:
        groups.setdefault((placing.inside, *(crossing.divider for crossing in placing.stack)), []).append(placing)
    found: list[Placing] = []
    for alike in sorted(groups.values(), key=len, reverse=True):
        flat = not alike[0].stack[0].divider.upright
        if found and len(alike) < max(2, _LEAST_SHARE * lines) and overlapping(alike[0].stack):
            continue
        fair = len(alike) >= _LEAST_SHARE * lines or (flat and len(alike) > 1)
        if fair or (not found and (len(placings) >= 2 * _LEAST_SHARE * lines or any(map(_is_plain, alike)))):
            aired = [placing for placing in alike if placing.beyond.value != "GROUND"]
            # What is partly buried is judged by its part in the air, which sorts first, or by a fair unheated part.
            counts = len(aired) >= _LEAST_SHARE * len(alike) or (flat and sum(map(_is_plain, aired)) > 1)
            exposed = aired if counts else alike
            found.append(min(exposed, key=lambda s: (s.beyond.value, s.external.assumed, -s.pitch_cosine)))
    return found


def _is_plain(placing: Placing) -> bool:
    return placing.external.where == _BY_SPACE and not placing.external.assumed


def _reason(sides: Sequence[Pair]) -> Text:
    def kind(pair: Pair) -> str:
        if Side.ROOM in pair and (Side.ENCLOSED in pair or Side.RECESS in pair):
            return "beside_no_space"
        if all(side in (*INDOORS, Side.VOID, Side.AIRY) for side in pair):
            return "internal"
        return "unheated" if Side.UNHEATED in pair else "free_standing"

    kinds: Counter[str] = Counter()
    for pair, count in Counter(sides).items():
        kinds[kind(pair)] += count
    return Text(f"envelope.{kinds.most_common(1)[0][0]}")


def _unplaced(
    context: Context, divider: Divider, lines: Sequence[Line], sides: Sequence[Pair], claimed: bool | None
) -> Placing:
    """External by the user's or the model's word, or for want of any other."""
    stacks = Counter(tuple(crossing.divider for crossing in line.stack) for line in lines)
    line = max(lines, key=lambda line: stacks[tuple(crossing.divider for crossing in line.stack)], default=None)
    rooms = sum((pair[1] is Side.ROOM) - (pair[0] is Side.ROOM) for pair in sides)
    inside, outer = (rooms > 0) - (rooms < 0), Side.OPEN
    if not inside and not divider.upright:
        kind = context.model.predefined_type(divider.element)
        if kind == "ROOF" or any(holder.is_a("IfcRoof") for holder in (divider.element, divider.whole) if holder):
            inside = -1
        elif kind == "BASESLAB" or any(pair[0] is Side.GROUND for pair in sides):
            inside, outer = 1, Side.GROUND
    external = Given(
        True, Origin.MODEL, doubt=Text("envelope.taken_from_flag" if claimed else "envelope.taken_as_external")
    )
    stack = tuple(line.stack) if line else (Crossing(divider, 0.0, 0.0),)
    return Placing(stack, inside, _beyond(outer), external, abs(float(line.normal[2])) if line else 1.0)
