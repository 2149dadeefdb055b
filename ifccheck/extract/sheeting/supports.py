"""Spans and support widths from the beams and walls that a sheet lies on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.core.arrays import Floats
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.sheeting.carriers import TOUCHING, Carrier, Carriers
from ifccheck.extract.sheeting.plane import Plane, united
from ifccheck.ifc.model import Element

_CLEAR_GAP = 0.01
_SLENDER = 0.08
_ASKEW_BELOW = 0.96  # cosine of 16°
_WIDEST_SUPPORT = 0.8
_LONGEST_SPAN = 15.0
_LONGEST_OVERHANG = 0.3
# A wider end support adds nothing to the resistance, and so nothing to the span (part 3, 3.3.2).
_WIDEST_BEARING = 0.2
_LINE_SPACING, _MOST_LINES = 0.5, 60


@dataclass(frozen=True)
class System:
    """The supports along one line of ribs. `origin` is where the first one lies along that line.

    `sure_spans` are what is left of the spans without the `doubtful` inner supports.
    """

    spans: tuple[float, ...]
    cantilevers: tuple[float, float]
    end_width: float
    inner_width: float | None
    overhang: float | None
    origin: float
    supports: tuple[Element, ...]
    sure_spans: tuple[float, ...]
    doubtful: tuple[Element, ...]

    @property
    def sizes(self) -> tuple[object, ...]:
        return self.spans, self.sure_spans, self.cantilevers, self.end_width, self.inner_width, self.overhang


@dataclass(frozen=True, eq=False)
class Layout:
    """`systems` has each different line once; `lines` says where across the sheet each line lies."""

    frame: Floats
    systems: list[System]
    lines: list[tuple[float, System]]
    doubt: Text | None = None

    def at(self, across: float) -> System:
        return min(self.lines, key=lambda line: abs(line[0] - across))[1]


@dataclass(frozen=True, eq=False)
class _Contact:
    """Where an element meets the sheet. `gap` is its distance from the sheet, and `depth` its size square to it."""

    carrier: Carrier
    area: BaseGeometry
    gap: float
    depth: float

    @cached_property
    def run(self) -> Floats:
        """The longer side of the area."""
        sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(self.area))[:3], axis=0)
        return np.asarray(max(sides, key=lambda side: float(side @ side)))


@dataclass(frozen=True)
class _Seat:
    """A support's extent along one line of ribs. One that `is_loose` may be bracing or may not touch."""

    start: float
    end: float
    elements: tuple[Element, ...]
    is_sure: bool
    is_loose: bool


class Supports:
    def __init__(self, context: Context, carriers: Carriers) -> None:
        self._context = context
        self._carriers = carriers

    def layout(
        self, element: Element, plane: Plane, along: Floats | None, stated: Sequence[float] | None
    ) -> Layout | Text | None:
        """None where no supports are modelled, and a text where they do not tell the spans.

        Of several directions, `stated` spans pick the one that is most like them.
        """
        near = self._carriers.near(plane)
        found: list[Layout] = []
        for side in (1, -1) if plane.is_upright else (1,):
            directions = [along] if along is not None else _directions(plane, near, side)
            found += filter(
                None, (_layout(plane, plane.frame(forwards(self._context, element, d), side), near) for d in directions)
            )
        if found and stated:
            return min(found, key=lambda layout: abs(max(max(s.spans) for s in layout.systems) - max(stated)))
        over_purlins = [layout for layout in found if any(len(system.spans) > 1 for system in layout.systems)]
        if len(found) > 1 and len(over_purlins) == 1:
            doubt = Text("din18807.across_purlins")
            return replace(over_purlins[0], doubt=doubt)
        if len(found) > 1:
            return Text("din18807.two_ways")
        return found[0] if found else None


def forwards(context: Context, element: Element, direction: Floats) -> Floats:
    """Turned to run with the element's own axis nearest to it, so that it turns with the building."""
    placement = context.geometry.placement(element)
    local = direction if placement is None else direction @ placement[:3, :3]
    return direction if local[np.abs(local).round(6).argmax()] > 0 else -direction


def _contacts(plane: Plane, frame: Floats, near: Sequence[Carrier]) -> list[_Contact]:
    """The faces that reach the sheet from the side of its supports."""
    heights = plane.mesh.vertices @ frame[2]
    under, over = heights.min(), heights.max()
    contacts = []
    for carrier in near:
        mesh = carrier.mesh
        corners = mesh.triangles @ frame.T
        if corners[..., 2].min() > under - 0.01:
            continue
        is_level = np.abs(mesh.area_vectors @ frame[2]) > 0.9 * mesh.areas
        lowest, highest = corners[..., 2].min(axis=1), corners[..., 2].max(axis=1)
        touches = is_level & (lowest > under - TOUCHING) & (highest < over + 0.01)
        if touches.any():
            # Only the uppermost face bears, not a flange or a lip just below it.
            touches &= highest > lowest[touches].max() - 0.002
            gap, area = max(0.0, under - highest[touches].max()), united(corners[touches][..., :2])
            contacts += [] if area.is_empty else [_Contact(carrier, area, gap, float(np.ptp(corners[..., 2])))]
    return contacts


def _loose(contacts: list[_Contact]) -> set[_Contact]:
    """Those that keep clear of the sheet where others touch it, or look like bracing beside the main supports."""
    nearest = min(contact.gap for contact in contacts)
    main = max(contacts, key=lambda contact: contact.area.area)
    members = [contact for contact in contacts if not contact.carrier.element.is_a("IfcWall")]
    deepest = max((contact.depth for contact in members), default=0.0)
    loose = {contact for contact in contacts if contact.gap > nearest + _CLEAR_GAP}
    for contact in members:
        cosine = abs(contact.run @ main.run) / (np.linalg.norm(contact.run) * np.linalg.norm(main.run))
        is_askew = 1 - _ASKEW_BELOW**2 < cosine**2 < _ASKEW_BELOW**2
        if is_askew or contact.depth < min(_SLENDER, deepest / 3) + 1e-6:
            loose.add(contact)
    return loose


def _directions(plane: Plane, near: Sequence[Carrier], side: int) -> list[Floats]:
    """Square to the longest line of supports, and along it."""
    frame = plane.frame(plane.edges[0], side)
    contacts = _contacts(plane, frame, near)
    if not contacts:
        return []
    loose = _loose(contacts)
    longest = max(contacts, key=lambda contact: (contact not in loose, float(contact.run @ contact.run))).run
    return [longest @ frame[:2], np.array([-longest[1], longest[0]]) @ frame[:2]]


def _layout(plane: Plane, frame: Floats, near: Sequence[Carrier]) -> Layout | None:
    contacts = _contacts(plane, frame, near)
    if len(contacts) < 2:
        return None
    # Holes are judged as openings; they do not cut the spans.
    outlines = shapely.get_exterior_ring(shapely.get_parts(plane.footprint(frame)))
    footprint = shapely.union_all([shapely.Polygon(outline) for outline in outlines])
    start, left, end, right = footprint.bounds
    count = int(np.clip((right - left) / _LINE_SPACING, 3, _MOST_LINES))
    areas, loose = np.array([contact.area for contact in contacts]), _loose(contacts)
    lines: list[tuple[float, System]] = []
    unsupported = []
    for across in (left + (np.arange(count) + 0.5) / count * (right - left)).tolist():
        pieces = shapely.line_merge(
            footprint.intersection(shapely.LineString([(start - 1, across), (end + 1, across)]))
        )
        for piece in shapely.get_parts(pieces):
            crossings = zip(contacts, shapely.intersection(areas, piece), strict=True)
            seats = [
                _Seat(
                    p.bounds[0],
                    p.bounds[2],
                    (c.carrier.element,),
                    c.carrier.is_sure(p.length) and c not in loose,
                    c in loose,
                )
                for c, cut in crossings
                for p in shapely.get_parts(cut)
                if p.length
            ]
            is_on_beam = any(seat.end - seat.start > _WIDEST_SUPPORT and not seat.is_loose for seat in seats)
            if not is_on_beam and (system := _system(piece.bounds[0], piece.bounds[2], seats)):
                lines.append((across, system))
            elif not is_on_beam and piece.length > 1.0:
                unsupported.append(across)
    # A verge may reach past the ends of the purlins, but no strip further in may lie on nothing.
    if not lines or any(left + _LINE_SPACING < across < right - _LINE_SPACING for across in unsupported):
        return None
    return Layout(frame, _governing([system for _, system in lines]), lines)


def _joined(found: list[_Seat]) -> list[_Seat]:
    """Joins the seats that adjoin. Loose ones do not count beyond the outermost firm ones, if there are two."""
    seats: list[_Seat] = []
    for seat in sorted(found, key=lambda seat: seat.start):
        if seat.end - seat.start > _WIDEST_SUPPORT:
            continue
        if seats and seat.start <= (last := seats[-1]).end + TOUCHING:
            if last.is_loose == seat.is_loose:
                end, elements = max(last.end, seat.end), (*last.elements, *seat.elements)
                seats[-1] = replace(last, end=end, elements=elements, is_sure=last.is_sure or seat.is_sure)
            elif last.is_loose:
                seats[-1] = seat
        else:
            seats.append(seat)
    firm = [number for number, seat in enumerate(seats) if not seat.is_loose]
    first, final = (firm[0], firm[-1]) if len(firm) > 1 else (0, len(seats) - 1)
    return seats[first : final + 1]


def _system(start: float, end: float, found: list[_Seat]) -> System | None:
    joined = _joined(found)
    seats = [(seat.start, seat.end) for seat in joined]
    if len(seats) < 2:
        return None
    axes, widths = [(a + b) / 2 for a, b in seats], [round(b - a, 3) for a, b in seats]
    beyond = (seats[0][0] - start, end - seats[-1][1])
    overhangs = [round(reach, 3) for reach in beyond if reach <= _LONGEST_OVERHANG]
    if beyond[0] <= _LONGEST_OVERHANG:
        axes[0] = seats[0][1] - min(widths[0], _WIDEST_BEARING) / 2
    if beyond[1] <= _LONGEST_OVERHANG:
        axes[-1] = seats[-1][0] + min(widths[-1], _WIDEST_BEARING) / 2
    first, last = (
        round(r, 3) if b > _LONGEST_OVERHANG else 0.0
        for r, b in zip((axes[0] - start, end - axes[-1]), beyond, strict=True)
    )
    spans = tuple(round(b - a, 3) for a, b in pairwise(axes))
    if max(spans) > _LONGEST_SPAN or max(first, last) > _LONGEST_SPAN / 2:
        return None
    supports = tuple(dict.fromkeys(element for seat in joined for element in seat.elements))
    sure = [axes[0], *(axis for axis, seat in zip(axes[1:-1], joined[1:-1], strict=True) if seat.is_sure), axes[-1]]
    return System(
        spans,
        (first, last),
        min(widths[0], widths[-1]),
        min(widths[1:-1], default=None),
        min(overhangs, default=None),
        axes[0],
        supports,
        tuple(round(b - a, 3) for a, b in pairwise(sure)),
        tuple(element for seat in joined[1:-1] if not seat.is_sure for element in seat.elements),
    )


def _governing(systems: list[System]) -> list[System]:
    """Each different one; where a slanted edge makes many, those with an extreme span, cantilever or width."""
    distinct = list({system.sizes: system for system in systems}.values())
    chosen: dict[System, None] = {}
    for count in sorted({len(system.spans) for system in distinct}):
        alike = [system for system in distinct if len(system.spans) == count]
        traits = np.array(
            [
                (*s.spans, max(s.sure_spans), *s.cantilevers, -s.end_width, -(s.inner_width or 0), -(s.overhang or 0))
                for s in alike
            ]
        )
        varying = traits[:, np.ptp(traits, axis=0) > 0]
        extremes = [alike[index] for index in (*varying.argmax(axis=0), *varying.argmin(axis=0))]
        chosen |= dict.fromkeys(alike if len(alike) < 4 else extremes)
    return list(chosen)
