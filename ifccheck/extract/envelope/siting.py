"""Whether a stack of sheets is part of the envelope, which side is in, and what lies beyond it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.sheets import Sheet
from ifccheck.extract.envelope.stacks import Crossing, Line
from ifccheck.extract.envelope.surroundings import Side, is_stated_external
from ifccheck.norms.din4108_3.inputs import Position

_INDOORS = (Side.ROOM, Side.ENCLOSED, Side.LOFT)
_OUTDOORS = (Side.OPEN, Side.YARD, Side.GROUND)
_HIGHEST_PARAPET = 1.8
_LEAST_SHARE = 0.2


@dataclass(frozen=True)
class Site:
    """`inside` is -1 where the room lies against the sheet's normal, 1 along it, and 0 where that is unknown."""

    stack: tuple[Crossing, ...]
    inside: int
    beyond: Given
    external: Given
    pitch_cosine: float = 1.0


def site_sheet(
    context: Context,
    sheet: Sheet,
    lines: Sequence[Line],
    sides: Sequence[tuple[Side, Side]],
    is_building: bool,
    has_rooms: bool,
) -> list[Site] | Text:
    """Each way in which a fair share of the sheet is envelope, or why it is none.

    `is_building` is false for models of a few loose elements, where the geometry can enclose nothing.
    """
    position = context.read.element(Position, sheet.element)
    if sheet.whole:
        position = context.read.element(Position, sheet.whole).replaced(**position.entries)
    given = {name: entry for name, entry in position.entries.items() if isinstance(entry, Given)}
    if "external" in given and not given["external"].value:
        return Text("envelope.set_internal", where=given["external"].where)
    claims = _Claims(context, sheet)
    judged = [_site(line, pair, claims, has_rooms) for line, pair in zip(lines, sides, strict=True)]
    sites = _main_sites([site for site in judged if site], len(lines))
    if not sites:
        enclosed = any(side in _INDOORS for pair in sides for side in pair)
        if "external" not in given and "beyond" not in given:
            if lines and (is_building or enclosed):
                return _reason(sides)
            claimed = claims.external
            if claimed is False or (claimed is None and (is_building or sheet.kind == "covering")):
                return Text("envelope.stated_internal" if claimed is False else "envelope.no_geometry")
        sites = [_unplaced(context, sheet, lines, sides, claims.external)]
    return [
        replace(site, external=given.get("external", site.external), beyond=given.get("beyond", site.beyond))
        for site in sites
    ]


class _Claims:
    """What the model says of a sheet. It is looked up only where the geometry leaves something open."""

    def __init__(self, context: Context, sheet: Sheet) -> None:
        self._context = context
        self._holders = [holder for holder in (sheet.element, sheet.whole) if holder]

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
    def _boundaries(self) -> set[str]:
        return {side for holder in self._holders for side in self._context.model.boundary_sides(holder)} - {
            "NOTDEFINED"
        }


def _site(line: Line, sides: tuple[Side, Side], claims: _Claims, has_rooms: bool) -> Site | None:
    sheet = line.sheet
    for inside, (inner, outer) in ((-1, sides), (1, sides[::-1])):
        doubt = None
        if (
            inner in _INDOORS
            and outer in (*_OUTDOORS, Side.UNHEATED)
            and (inner is Side.ROOM or outer is not Side.UNHEATED)
        ):
            basis = "by_space" if inner is Side.ROOM else "by_enclosure"
            doubt = Text("envelope.taken_as_heated") if inner is not Side.ROOM and has_rooms else None
        elif inner is Side.ROOM and outer is Side.LOFT and inside == -1:
            basis, doubt, outer = "by_space", Text("envelope.taken_as_loft"), Side.UNHEATED
        elif inner is Side.ROOM and outer in _INDOORS[1:] and claims.external:
            basis, doubt, outer = "by_space", Text("envelope.taken_from_flag"), Side.OPEN
        elif (
            inner is Side.YARD
            and outer in (Side.OPEN, Side.GROUND)
            and _is_tall_wall(sheet)
            and claims.external is not False
        ):
            basis, doubt = "by_enclosure", Text("envelope.taken_as_roofless")
        else:
            continue
        if outer is Side.OPEN and inside > 0 and not sheet.upright and claims.on_ground:
            outer = Side.GROUND
        external = Given(True, Origin.GEOMETRY, Text(f"envelope.{basis}"), doubt)
        return Site(tuple(line.stack), inside, _beyond(outer), external, abs(float(line.normal[2])))
    return None


def _is_tall_wall(sheet: Sheet) -> bool:
    return (
        sheet.upright
        and sheet.mesh is not None
        and sheet.mesh.bounds[1, 2] - sheet.mesh.bounds[0, 2] > _HIGHEST_PARAPET
    )


def _beyond(side: Side) -> Given:
    if side is Side.GROUND:
        return Given("GROUND", Origin.GEOMETRY, doubt=Text("envelope.taken_as_ground"))
    if side is Side.UNHEATED:
        return Given("UNHEATED", Origin.GEOMETRY, doubt=Text("envelope.taken_as_unheated"))
    return Given("AIR", Origin.GEOMETRY)


def _main_sites(sites: Sequence[Site], lines: int) -> list[Site]:
    """A single line counts only on a slab, where a terrace can be a small part of a large floor."""

    def key(site: Site) -> tuple[object, ...]:
        return site.inside, tuple(crossing.sheet for crossing in site.stack)

    counts = Counter(map(key, sites))
    found: list[Site] = []
    for wanted, count in counts.most_common():
        alike = [site for site in sites if key(site) == wanted]
        fair = count >= _LEAST_SHARE * lines or (count > 1 and not alike[0].stack[0].sheet.upright)
        if fair or (not found and len(sites) >= 2 * _LEAST_SHARE * lines):
            aired = [site for site in alike if site.beyond.value != "GROUND"]
            # A wall that is partly buried is judged by its part in the air.
            exposed = aired if len(aired) >= _LEAST_SHARE * count else alike
            found.append(min(exposed, key=lambda s: (s.beyond.value, s.external.assumed, -s.pitch_cosine)))
    return found


def _reason(sides: Sequence[tuple[Side, Side]]) -> Text:
    def kind(pair: tuple[Side, Side]) -> str:
        return (
            "internal"
            if all(side in (*_INDOORS, Side.VOID) for side in pair)
            else "unheated"
            if Side.UNHEATED in pair
            else "free_standing"
        )

    return Text(f"envelope.{Counter(map(kind, sides)).most_common(1)[0][0]}")


def _unplaced(
    context: Context, sheet: Sheet, lines: Sequence[Line], sides: Sequence[tuple[Side, Side]], claimed: bool | None
) -> Site:
    """External by the user's or the model's word, or for want of any other."""
    stacks = Counter(tuple(crossing.sheet for crossing in line.stack) for line in lines)
    line = max(lines, key=lambda line: stacks[tuple(crossing.sheet for crossing in line.stack)], default=None)
    rooms = sum((pair[1] is Side.ROOM) - (pair[0] is Side.ROOM) for pair in sides)
    inside, outer = (rooms > 0) - (rooms < 0), Side.OPEN
    if not inside and not sheet.upright:
        kind = context.model.predefined_type(sheet.element)
        if kind == "ROOF" or any(holder.is_a("IfcRoof") for holder in (sheet.element, sheet.whole) if holder):
            inside = -1
        elif kind == "BASESLAB" or any(pair[0] is Side.GROUND for pair in sides):
            inside, outer = 1, Side.GROUND
    external = Given(
        True, Origin.MODEL, doubt=Text("envelope.taken_from_flag" if claimed else "envelope.taken_as_external")
    )
    stack = tuple(line.stack) if line else (Crossing(sheet, 0.0, 0.0),)
    return Site(stack, inside, _beyond(outer), external, abs(float(line.normal[2])) if line else 1.0)
