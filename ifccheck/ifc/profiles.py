"""Profiles and curves with straight edges, in the model's unit."""

from typing import Any

from ifccheck.ifc.faults import BadGeometry, NeedsKernel
from ifccheck.ifc.outlines import Outlines
from ifccheck.ifc.placement import direction
from ifccheck.ifc.polygons import Point, turning

Area = list[list[Point]]


def areas(profile: Any, known: Outlines) -> list[Area]:
    """Each with its outline, which turns left, and then its holes, which turn right."""
    parts = profile[2] if profile.is_a() == "IfcCompositeProfileDef" else (profile,)
    return [[turning(distinct(ring), left=n == 0) for n, ring in enumerate(_rings(part, known))] for part in parts]


def _rings(profile: Any, known: Outlines) -> Area:
    kind = profile.is_a()
    if kind == "IfcRectangleProfileDef":
        x, y, position = profile[3] / 2, profile[4] / 2, profile[2]
        left, front = (0.0, 0.0) if position is None else position[0][0][:2]
        a, c, _ = direction(None if position is None else position[1], (1.0, 0.0, 0.0))
        return [[(a * u - c * v + left, c * u + a * v + front) for u, v in ((-x, -y), (x, -y), (x, y), (-x, y))]]
    if kind not in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        raise NeedsKernel
    return [outline(curve, known) for curve in (profile[2], *(profile[3] if kind.endswith("Voids") else ()))]


def outline(curve: Any, known: Outlines) -> list[Point]:
    return known.of(curve.id()) or polyline(curve)


def polyline(curve: Any, *, arcs_as_chords: bool = False) -> list[Point]:
    """The corners of a curve made of straight pieces, in the model's unit."""
    kind = curve.is_a()
    if kind == "IfcPolyline":
        return [point[0] for point in curve[0]]
    if kind == "IfcCompositeCurve":
        pieces = ((polyline(segment[2], arcs_as_chords=arcs_as_chords), segment[1]) for segment in curve[0])
        return [point for piece, forwards in pieces for point in (piece if forwards else piece[::-1])]
    if kind != "IfcIndexedPolyCurve":
        raise NeedsKernel
    points, segments = curve[0][0], curve[1]
    if not arcs_as_chords and any(segment.is_a() != "IfcLineIndex" for segment in segments or ()):
        raise NeedsKernel
    return [points[index - 1] for segment in segments for index in segment[0]] if segments else list(points)


def distinct(points: list[Point]) -> list[Point]:
    corners = [
        point[:2]
        for point, before in zip(points, points[-1:] + points[:-1], strict=True)
        if abs(point[0] - before[0]) + abs(point[1] - before[1]) > 1e-9
    ]
    if len(corners) < 3:
        raise BadGeometry
    return corners
