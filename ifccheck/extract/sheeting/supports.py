"""Spans and support widths from the beams and walls that a sheet lies on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.core.arrays import Floats
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.sheeting.plane import Plane, united
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element
from ifccheck.norms.din18807.inputs import SupportingWall

TOUCHING = 0.05
_WIDEST_SUPPORT = 0.8
_LONGEST_SPAN = 15.0
_LONGEST_OVERHANG = 0.3
# A wider end support adds nothing to the resistance, and so nothing to the span (part 3, 3.3.2).
_WIDEST_BEARING = 0.2
_LINE_SPACING, _MOST_LINES = 0.5, 60


@dataclass(frozen=True)
class System:
    """The supports along one line of ribs. `origin` is where the first one lies along that line."""

    spans: tuple[float, ...]
    cantilevers: tuple[float, float]
    end_width: float
    inner_width: float | None
    overhang: float | None
    origin: float
    supports: tuple[Element, ...]

    @property
    def sizes(self) -> tuple[object, ...]:
        return self.spans, self.cantilevers, self.end_width, self.inner_width, self.overhang


@dataclass(frozen=True, eq=False)
class Layout:
    """`systems` has each different line once; `lines` says where across the sheet each line lies."""

    frame: Floats
    systems: list[System]
    lines: list[tuple[float, System]]
    doubt: Text | None = None

    def at(self, across: float) -> System:
        return min(self.lines, key=lambda line: abs(line[0] - across))[1]


class Supports:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._sheeting = set(context.pick("sheeting"))
        self._is_bearing = cache(self._read_bearing)

    def layout(self, element: Element, plane: Plane, along: Floats | None) -> Layout | Text | None:
        """None where no supports are modelled, and a text where they do not tell the spans."""
        near = self._near(element, plane)
        found: list[Layout] = []
        for side in (1, -1) if plane.is_upright else (1,):
            directions = [along] if along is not None else _directions(plane, near, side)
            found += filter(
                None, (_layout(plane, plane.frame(forwards(self._context, element, d), side), near) for d in directions)
            )
        over_purlins = [layout for layout in found if any(len(system.spans) > 1 for system in layout.systems)]
        if len(found) > 1 and len(over_purlins) == 1:
            doubt = Text("din18807.across_purlins")
            return replace(over_purlins[0], doubt=doubt)
        if len(found) > 1:
            return Text("din18807.two_ways")
        return found[0] if found else None

    def _near(self, element: Element, plane: Plane) -> list[tuple[Element, Mesh]]:
        members, bounds = self._members
        low, high = plane.mesh.bounds
        close = ((bounds[:, 0] <= high + TOUCHING) & (bounds[:, 1] >= low - TOUCHING)).all(axis=1)
        near = [members[index] for index in np.flatnonzero(close)]
        return [(other, mesh) for other, mesh in near if other != element and self._carries(other, plane)]

    def _carries(self, other: Element, plane: Plane) -> bool:
        if not other.is_a("IfcWall"):
            return plane.is_upright or not other.is_a("IfcColumn")
        return not plane.is_upright and self._is_bearing(other)

    def _read_bearing(self, wall: Element) -> bool:
        bearing = self._context.read.element(SupportingWall, wall)
        return wall not in self._sheeting and not bearing.lacks("load_bearing") and bearing.load_bearing is not False

    @cached_property
    def _members(self) -> tuple[list[tuple[Element, Mesh]], Floats]:
        elements = self._context.model.elements("IfcBeam", "IfcMember", "IfcWall", "IfcColumn")
        self._context.geometry.prepare_whole(elements)
        members = [(element, mesh) for element in elements if (mesh := self._context.geometry.whole_mesh(element))]
        return members, np.array([mesh.bounds for _, mesh in members]).reshape(-1, 2, 3)


def forwards(context: Context, element: Element, direction: Floats) -> Floats:
    """Turned to run with the element's own axis nearest to it, so that it turns with the building."""
    placement = context.geometry.placement(element)
    local = direction if placement is None else direction @ placement[:3, :3]
    return direction if local[np.abs(local).round(6).argmax()] > 0 else -direction


def _contacts(plane: Plane, frame: Floats, near: Sequence[tuple[Element, Mesh]]) -> list[tuple[Element, BaseGeometry]]:
    """The faces that reach the sheet from the side of its supports."""
    heights = plane.mesh.vertices @ frame[2]
    under, over = heights.min(), heights.max()
    contacts = []
    for element, mesh in near:
        corners = mesh.triangles @ frame.T
        if corners[..., 2].min() > under - 0.01:
            continue
        is_level = np.abs(mesh.area_vectors @ frame[2]) > 0.9 * np.linalg.norm(mesh.area_vectors, axis=1)
        lowest, highest = corners[..., 2].min(axis=1), corners[..., 2].max(axis=1)
        touches = is_level & (lowest > under - TOUCHING) & (highest < over + 0.01)
        if touches.any():
            # Only the uppermost face bears, not a flange or a lip just below it.
            touches &= highest > lowest[touches].max() - 0.002
            contacts.append((element, united(corners[touches][..., :2])))
    return contacts


def _directions(plane: Plane, near: Sequence[tuple[Element, Mesh]], side: int) -> list[Floats]:
    """Square to the longest line of supports, and along it."""
    frame = plane.frame(plane.edges[0], side)
    boxes = [shapely.get_coordinates(shapely.oriented_envelope(area)) for _, area in _contacts(plane, frame, near)]
    runs = [run for box in boxes for run in np.diff(box[:3], axis=0)]
    if not runs:
        return []
    longest = max(runs, key=lambda run: float(run @ run))
    return [longest @ frame[:2], np.array([-longest[1], longest[0]]) @ frame[:2]]


def _layout(plane: Plane, frame: Floats, near: Sequence[tuple[Element, Mesh]]) -> Layout | None:
    contacts = _contacts(plane, frame, near)
    if len(contacts) < 2:
        return None
    # Holes are judged as openings; they do not cut the spans.
    outlines = shapely.get_exterior_ring(shapely.get_parts(plane.footprint(frame)))
    footprint = shapely.union_all([shapely.Polygon(outline) for outline in outlines])
    start, left, end, right = footprint.bounds
    count = int(np.clip((right - left) / _LINE_SPACING, 3, _MOST_LINES))
    areas = np.array([area for _, area in contacts])
    lines: list[tuple[float, System]] = []
    unsupported = []
    for across in (left + (np.arange(count) + 0.5) / count * (right - left)).tolist():
        pieces = shapely.line_merge(
            footprint.intersection(shapely.LineString([(start - 1, across), (end + 1, across)]))
        )
        for piece in shapely.get_parts(pieces):
            crossings = zip(contacts, shapely.intersection(areas, piece), strict=True)
            seats = [
                (p.bounds[0], p.bounds[2], e) for (e, _), cut in crossings for p in shapely.get_parts(cut) if p.length
            ]
            is_on_beam = any(b - a > _WIDEST_SUPPORT for a, b, _ in seats)
            if not is_on_beam and (system := _system(piece.bounds[0], piece.bounds[2], seats)):
                lines.append((across, system))
            elif not is_on_beam and piece.length > 1.0:
                unsupported.append(across)
    # A verge may reach past the ends of the purlins, but no strip further in may lie on nothing.
    if not lines or any(left + _LINE_SPACING < across < right - _LINE_SPACING for across in unsupported):
        return None
    return Layout(frame, _governing([system for _, system in lines]), lines)


def _system(start: float, end: float, found: list[tuple[float, float, Element]]) -> System | None:
    seats: list[list[float]] = []
    for a, b, _ in sorted(found, key=lambda seat: seat[0]):
        if seats and a <= seats[-1][1] + TOUCHING:
            seats[-1][1] = max(seats[-1][1], b)
        else:
            seats.append([a, b])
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
    supports = tuple(dict.fromkeys(element for *_, element in found))
    return System(
        spans,
        (first, last),
        min(widths[0], widths[-1]),
        min(widths[1:-1], default=None),
        min(overhangs, default=None),
        axes[0],
        supports,
    )


def _governing(systems: list[System]) -> list[System]:
    """Each different one; where a slanted edge makes many, those with an extreme span, cantilever or width."""
    distinct = list({system.sizes: system for system in systems}.values())
    chosen: dict[System, None] = {}
    for count in sorted({len(system.spans) for system in distinct}):
        alike = [system for system in distinct if len(system.spans) == count]
        traits = np.array(
            [(*s.spans, *s.cantilevers, -s.end_width, -(s.inner_width or 0), -(s.overhang or 0)) for s in alike]
        )
        varying = traits[:, np.ptp(traits, axis=0) > 0]
        extremes = [alike[index] for index in (*varying.argmax(axis=0), *varying.argmin(axis=0))]
        chosen |= dict.fromkeys(alike if len(alike) < 4 else extremes)
    return list(chosen)
