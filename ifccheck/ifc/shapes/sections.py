"""Draws the outlines that IFC gives by their dimensions, such as circles and rolled steel sections."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from ifccheck.geometry.errors import NeedsKernel
from ifccheck.geometry.polygons import Point
from ifccheck.ifc.attributes import optional
from ifccheck.ifc.shapes.curves import Curves

# A right-angled corner: x, y, and the radius that rounds it.
Corner = tuple[float, float, float | None]
_SLOPES = ("FlangeSlope", "WebSlope", "LegSlope")


def section(definition: Any, curves: Curves) -> list[list[Point]]:
    """Lists the outline and the hole of an IfcParameterizedProfileDef, around its own origin."""
    kind = definition.is_a()
    if kind == "IfcRectangleProfileDef":
        x, y = definition[3] / 2, definition[4] / 2
        return [[(-x, -y), (x, -y), (x, y), (-x, y)]]
    if kind in _ROUND:
        return [curves.arc(radii, 0.0, math.tau)[:-1] for radii in _ROUND[kind](definition)]
    if kind not in _ANGULAR or any(optional(definition, slope) for slope in _SLOPES):
        raise NeedsKernel
    return [_rounded(ring, curves) for ring in _ANGULAR[kind](definition)]


def _rounded(corners: Sequence[Corner], curves: Curves) -> list[Point]:
    ring: list[Point] = []
    for number, (x, y, radius) in enumerate(corners):
        before, after = corners[number - 1], corners[(number + 1) % len(corners)]
        back, on = math.hypot(before[0] - x, before[1] - y), math.hypot(after[0] - x, after[1] - y)
        if not back > 0 or (radius or 0) + (before[2] or 0) > back * (1 + 1e-9):
            raise NeedsKernel
        if not radius or not on:
            ring.append((x, y))
            continue
        ax, ay, bx, by = (before[0] - x) / back, (before[1] - y) / back, (after[0] - x) / on, (after[1] - y) / on
        centre, sweep = (x + radius * (ax + bx), y + radius * (ay + by)), (ay * bx - ax * by) * math.pi / 2
        ring += curves.arc((radius, radius), math.atan2(-by, -bx), sweep, centre)
    return ring


def _within(*pairs: tuple[float, float]) -> None:
    """Each pair is a thickness, and the room that there is for it."""
    if not all(0 < thickness < room for thickness, room in pairs):
        raise NeedsKernel


def _box(x: float, y: float, radius: float | None) -> list[Corner]:
    return [(-x, -y, radius), (x, -y, radius), (x, y, radius), (-x, y, radius)]


def _with_left(right: list[Corner]) -> list[Corner]:
    return right + [(-x, y, radius) for x, y, radius in reversed(right)]


def _with_top(bottom: list[Corner]) -> list[Corner]:
    return bottom + [(x, -y, radius) for x, y, radius in reversed(bottom)]


def _tube(shape: Any) -> list[Point]:
    _within((shape.WallThickness, shape.Radius))
    return [(radius, radius) for radius in (shape.Radius, shape.Radius - shape.WallThickness)]


def _hollow_box(shape: Any) -> list[list[Corner]]:
    x, y, wall = shape.XDim / 2, shape.YDim / 2, shape.WallThickness
    _within((wall, x), (wall, y))
    return [_box(x, y, shape.OuterFilletRadius), _box(x - wall, y - wall, shape.InnerFilletRadius)]


def _i_shape(shape: Any) -> list[list[Corner]]:
    x, y, web, flange = shape.OverallWidth / 2, shape.OverallDepth / 2, shape.WebThickness / 2, shape.FlangeThickness
    _within((web, x), (flange, y))
    edge = optional(shape, "FlangeEdgeRadius")
    return [_with_left(_with_top([(x, -y, None), (x, flange - y, edge), (web, flange - y, shape.FilletRadius)]))]


def _t_shape(shape: Any) -> list[list[Corner]]:
    x, y, web, flange = shape.FlangeWidth / 2, shape.Depth / 2, shape.WebThickness / 2, shape.FlangeThickness
    _within((web, x), (flange, 2 * y))
    stem = [(web, -y, shape.WebEdgeRadius), (web, y - flange, shape.FilletRadius)]
    return [_with_left([*stem, (x, y - flange, shape.FlangeEdgeRadius), (x, y, None)])]


def _u_shape(shape: Any) -> list[list[Corner]]:
    x, y, web, flange = shape.FlangeWidth / 2, shape.Depth / 2, shape.WebThickness, shape.FlangeThickness
    _within((web, 2 * x), (flange, y))
    inside = [(x, flange - y, shape.EdgeRadius), (web - x, flange - y, shape.FilletRadius)]
    return [_with_top([(-x, -y, None), (x, -y, None), *inside])]


def _l_shape(shape: Any) -> list[list[Corner]]:
    x, y, leg, edge = (shape.Width or shape.Depth) / 2, shape.Depth / 2, shape.Thickness, shape.EdgeRadius
    _within((leg, 2 * x), (leg, 2 * y))
    inside = [(x, leg - y, edge), (leg - x, leg - y, shape.FilletRadius), (leg - x, y, edge)]
    return [[(-x, y, None), (-x, -y, None), (x, -y, None), *inside]]


def _c_shape(shape: Any) -> list[list[Corner]]:
    x, y, wall, lip = shape.Width / 2, shape.Depth / 2, shape.WallThickness, shape.Girth
    _within((wall, x), (wall, lip), (lip, y))
    inner = shape.InternalFilletRadius
    outer = inner and inner + wall
    outside = [(-x, -y, outer), (x, -y, outer), (x, lip - y, None)]
    return [_with_top([*outside, (x - wall, lip - y, None), (x - wall, wall - y, inner), (wall - x, wall - y, inner)])]


_ROUND: dict[str, Callable[[Any], list[Point]]] = {
    "IfcCircleProfileDef": lambda shape: [(shape.Radius, shape.Radius)],
    "IfcCircleHollowProfileDef": _tube,
    "IfcEllipseProfileDef": lambda shape: [(shape.SemiAxis1, shape.SemiAxis2)],
}
_ANGULAR: dict[str, Callable[[Any], list[list[Corner]]]] = {
    "IfcRoundedRectangleProfileDef": lambda shape: [_box(shape.XDim / 2, shape.YDim / 2, shape.RoundingRadius)],
    "IfcRectangleHollowProfileDef": _hollow_box,
    "IfcIShapeProfileDef": _i_shape,
    "IfcTShapeProfileDef": _t_shape,
    "IfcUShapeProfileDef": _u_shape,
    "IfcLShapeProfileDef": _l_shape,
    "IfcCShapeProfileDef": _c_shape,
}
