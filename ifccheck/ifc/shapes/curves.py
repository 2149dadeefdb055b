"""Divides curves of lines and arcs into straight pieces, in the model's unit."""

import math
from collections.abc import Sequence
from typing import Any

from ifccheck.geometry.errors import NeedsKernel
from ifccheck.geometry.polygons import Point
from ifccheck.ifc.shapes.placements import Placements, PlacementTable, direction
from ifccheck.ifc.units import Units

# No coarser than the geometry kernel: how far a chord may lie from its arc, and the angle that it may span.
_SAG, _WIDEST_STEP = 1e-3, 0.25  # m, rad
_MOST_STEPS = 2000
_WIDEST_GAP = 1e-4  # m
_SAME_ANGLE = 1e-5
_DEEPEST_CURVE = 8
CONICS = ("IfcCircle", "IfcEllipse")


class Curves:
    """Gives the corners of curves. One whose pieces do not meet raises `NeedsKernel`, as the kernel may mend it."""

    def __init__(self, units: Units) -> None:
        self._sag, self.gap = _SAG / units.length, _WIDEST_GAP / units.length
        self._angle_unit = units.scale("IfcPlaneAngleMeasure").factor
        self.axes = Placements(PlacementTable(), 1.0).axes

    def corners(self, curve: Any) -> list[Point]:
        """Lists the corners of a curve from its start to its end."""
        return self._corners(curve, 0)[0]

    def ring(self, curve: Any) -> list[Point]:
        """Lists the corners of a closed curve. If it has only straight pieces, the last may repeat the first."""
        corners, trimmed = self._corners(curve, 0)
        if trimmed and not self._meet(corners[0], corners[-1]):
            raise NeedsKernel
        return corners[:-1] if trimmed else corners

    def arc(self, radii: Point, start: float, sweep: float, centre: Point = (0.0, 0.0)) -> list[Point]:
        """Lists the corners of an arc with both its ends. `radii` are along x and y."""
        if not min(radii) > 0:
            raise NeedsKernel
        step = min(_WIDEST_STEP, 2 * math.acos(max(0.0, 1 - self._sag / max(radii))))
        if not abs(sweep) < _MOST_STEPS * step:
            raise NeedsKernel
        # Quarters end on a corner, so that a whole circle keeps its full width both ways.
        quarters = round(abs(sweep) / (math.pi / 2), 6)
        parts = max(1, int(quarters)) if quarters.is_integer() else 1
        count = parts * max(1, math.ceil(abs(sweep) / parts / step))
        angles = (start + sweep * n / count for n in range(count + 1))
        return [(centre[0] + radii[0] * math.cos(angle), centre[1] + radii[1] * math.sin(angle)) for angle in angles]

    def conic(self, conic: Any, ends: Sequence[Point | float], forwards: bool) -> list[Point]:
        """Lists the corners in space of a circle or an ellipse between two points or angles; all round if alike."""
        radii = conic[1], conic[1 if conic.is_a() == "IfcCircle" else 2]
        x, y, _, centre = self.axes(conic[0])[:3].T.tolist()

        def angle(end: Point | float) -> float:
            if not isinstance(end, tuple):
                return end
            u, v = (sum((p - c) * a for p, c, a in zip(end, centre, axis, strict=False)) for axis in (x, y))
            return math.atan2(v * radii[0], u * radii[1])

        start, stop = map(angle, ends)
        sweep = (stop - start if forwards else start - stop) % math.tau
        if not _SAME_ANGLE < sweep < math.tau - _SAME_ANGLE:
            sweep = math.tau
        corners: list[Point] = [
            (centre[0] + u * x[0] + v * y[0], centre[1] + u * x[1] + v * y[1], centre[2] + u * x[2] + v * y[2])
            for u, v in self.arc(radii, start, sweep if forwards else -sweep)
        ]
        for end, corner in zip(ends, (corners[0], corners[-1]), strict=True):
            if isinstance(end, tuple) and not self._meet(end, corner):
                raise NeedsKernel
        return corners

    def _meet(self, first: Point, second: Point) -> bool:
        return math.hypot(*(a - b for a, b in zip(first, second, strict=False))) <= self.gap

    def _corners(self, curve: Any, depth: int) -> tuple[list[Point], bool]:
        """The corners, and whether any end was worked out. Such an end is trusted only where it meets the next."""
        kind = curve.is_a()
        if kind == "IfcPolyline":
            return [point[0] for point in curve[0]], False
        if kind == "IfcIndexedPolyCurve":
            return self._indexed(curve[0][0], curve[1]), False
        if kind == "IfcCompositeCurve" and depth < _DEEPEST_CURVE:
            return self._composite(curve[0], depth)
        if kind == "IfcTrimmedCurve":
            return self._trimmed(curve), True
        if kind in CONICS:
            return self.conic(curve, (0.0, 0.0), forwards=True), True
        raise NeedsKernel

    def _composite(self, segments: Sequence[Any], depth: int) -> tuple[list[Point], bool]:
        pieces = [(*self._corners(segment[2], depth + 1), segment[1]) for segment in segments]
        any_trimmed = any(trimmed for _, trimmed, _ in pieces)
        corners: list[Point] = []
        for piece, trimmed, forwards in pieces:
            following = piece if forwards else piece[::-1]
            if any_trimmed and corners:
                if not self._meet(corners[-1], following[0]):
                    raise NeedsKernel
                corners, following = (corners, following[1:]) if trimmed else (corners[:-1], following)
            corners += following
        return corners, any_trimmed

    def _trimmed(self, curve: Any) -> list[Point]:
        basis, (start, stop) = curve[0], (_trim(curve[n], by_parameter=curve[4] == "PARAMETER") for n in (1, 2))
        if basis.is_a() == "IfcLine":
            along = [basis[1][1] * share for share in direction(basis[1][0], (1.0, 0.0, 0.0))]
            return [
                end if isinstance(end, tuple) else tuple(p + end * a for p, a in zip(basis[0][0], along, strict=False))
                for end in (start, stop)
            ]
        if basis.is_a() not in CONICS:
            raise NeedsKernel
        ends = [end if isinstance(end, tuple) else end * self._angle_unit for end in (start, stop)]
        corners = self.conic(basis, ends, curve[3])
        a_turn_apart = isinstance(ends[0], float) and isinstance(ends[1], float) and abs(ends[0] - ends[1]) > math.pi
        if self._meet(corners[0], corners[-1]) and not a_turn_apart:
            raise NeedsKernel  # It may be all of the circle, or nothing of it.
        return corners

    def _indexed(self, points: Sequence[Point], segments: Sequence[Any] | None) -> list[Point]:
        corners: list[Point] = []
        for segment in segments or ():
            piece = [points[index - 1] for index in segment[0]]
            corners += piece if segment.is_a() == "IfcLineIndex" else self._through(piece)
        return corners if segments else list(points)

    def _through(self, points: list[Point]) -> list[Point]:
        """The arc through three points of a level plane."""
        if len(points) != 3 or len({point[2:] for point in points}) != 1:
            raise NeedsKernel
        first, _, last = points
        (ax, ay), (bx, by) = ((point[0] - first[0], point[1] - first[1]) for point in points[1:])
        turn, a, b = ax * by - ay * bx, ax * ax + ay * ay, bx * bx + by * by
        if not abs(turn) > 1e-9 * max(a, b):
            if not 0 < ax * bx + ay * by < b:
                raise NeedsKernel
            return [first, last]
        x, y = (by * a - ay * b) / (2 * turn), (ax * b - bx * a) / (2 * turn)
        start, radius = math.atan2(-y, -x), math.hypot(x, y)
        sweep = (math.atan2(by - y, bx - x) - start) % math.copysign(math.tau, turn)
        return [first, *self.arc((radius, radius), start, sweep, (first[0] + x, first[1] + y))[1:-1], last]


def _trim(choices: Sequence[Any], by_parameter: bool) -> Point | float:
    """An end of a trimmed curve, which may be given as a point, as a parameter or as both."""
    chosen = min(choices, key=lambda choice: (choice.is_a() == "IfcCartesianPoint") == by_parameter)
    return tuple(chosen[0]) if chosen.is_a() == "IfcCartesianPoint" else float(chosen[0])
