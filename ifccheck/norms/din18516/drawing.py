"""A panel seen from outside, with its fixings and the field of its larger principal moment."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.core.drawing import Drawing, Shape, Style
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LINE_MOMENT, THICKNESS, Measure
from ifccheck.mechanics.plate import Peak, Solution, principal
from ifccheck.mechanics.plate_grid import Floats, Point
from ifccheck.norms.din18516.subjects import Panel

_CELLS = 200
_ROLES: dict[object, tuple[Style, Text]] = {
    "BEARING": ("solid", Text("din18516.bearing_anchor")),
    "RETAINING": ("provided", Text("din18516.retaining_anchor")),
    "ANGLE": ("required", Text("din18516.angle")),
    None: ("muted", Text("din18516.fixing_point")),
}


def moment_field(panel: Panel, solution: Solution, loading: Floats, peak: Peak, restraint: float) -> Drawing:
    """The design moment from `restraint` acts everywhere."""
    shapes = list(_field(solution, loading, peak, restraint))
    shapes[0] = replace(shapes[0], text=Text("din18516.field", m=Measure(peak.moment, LINE_MOMENT)))
    shapes += [Shape("line", [*ring, ring[0]]) for ring in panel.slab.rings]
    by_role: dict[object, list[Point]] = {}
    for fixing in panel.fixings:
        by_role.setdefault("ANGLE" if fixing.heel else fixing.anchor.peek("role"), []).append(fixing.point)
    shapes += [Shape("marker", points, *_ROLES[role]) for role, points in by_role.items()]
    shapes.append(Shape("marker", [peak.at], "alert", Text("din18516.peak", m=Measure(peak.moment, LINE_MOMENT))))
    _, _, width, height = panel.slab.outline.bounds
    sizes = {
        name: Measure(size, THICKNESS) for name, size in (("b", width), ("h", height), ("d", panel.slab.thickness))
    }
    return Drawing(Text("din18516.drawing", **sizes), shapes)


def _field(solution: Solution, loading: Floats, peak: Peak, restraint: float) -> Iterator[Shape]:
    outline = solution.plate.outline
    left, bottom, right, top = outline.bounds
    size = math.sqrt(outline.envelope.area / _CELLS)
    xs, ys = (np.linspace(a, b, max(3, round((b - a) / size) + 1)) for a, b in ((left, right), (bottom, top)))
    cells = shapely.box(xs[:-1, None], ys[None, :-1], xs[1:, None], ys[None, 1:]).ravel()
    if solution.grid.share.min() < 1:
        cells = shapely.get_parts(shapely.intersection(cells, outline))
        cells = cells[shapely.area(cells) > 0]
    moments = solution.moments(shapely.get_coordinates(shapely.point_on_surface(cells)))
    shades = np.minimum((principal(np.tensordot(loading, moments, 1)) + restraint) / (peak.moment or 1.0), 1.0)
    corners, owners = shapely.get_coordinates(shapely.get_exterior_ring(cells), return_index=True)
    points, starts = list(map(tuple, corners.tolist())), np.flatnonzero(np.diff(owners, prepend=-1, append=-1)).tolist()
    for (start, end), shade in zip(pairwise(starts), shades.tolist(), strict=True):
        yield Shape("area", points[start : end - 1], shade=shade)
