"""Reads the straight-edged outlines of extrusions and cuts: for the whole file at once, else curve by curve."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers
from ifccheck.geometry.errors import BadGeometry, NeedsKernel
from ifccheck.geometry.polygons import Point, turning
from ifccheck.ifc.shapes.placements import direction
from ifccheck.step.index import Index
from ifccheck.step.literals import contains, vectors

Area = list[list[Point]]
_OUTLINED = ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids", "IfcPolygonalBoundedHalfSpace")


@dataclass(frozen=True)
class Outlines:
    """Gives the corners of any outline, in the model's unit. Those read in advance lie at their curve's span."""

    _corners: Floats = field(default_factory=lambda: np.empty((0, 2)))
    _spans: dict[int, tuple[int, int]] = field(default_factory=dict)

    @classmethod
    def read(cls, index: Index) -> "Outlines":
        """Reads all outlines of a file in advance, except those that are not plainly sound."""
        _, used = index.references(index.rows_of(*_OUTLINED))
        curves = index.distinct(used[index.is_a(used, "IfcPolyline", "IfcCompositeCurve")])
        curve_of, polylines, plain = _polylines(index, curves)
        polyline_of, points = index.references(polylines)
        try:
            corners, owners = vectors(index, points, "IfcCartesianPoint", 2), curve_of[polyline_of]
        except ValueError:
            return cls()
        sound = np.ones(len(curves), dtype=bool)
        sound[curve_of[~plain]] = sound[owners[~np.isfinite(corners).all(axis=1)]] = False
        spans = pairwise(np.searchsorted(owners, np.arange(len(curves) + 1)).tolist())
        listed = zip(index.ids[curves].tolist(), spans, sound.tolist(), strict=True)
        return cls(corners, {number: span for number, span, is_sound in listed if is_sound})

    def corners(self, curve: Any) -> list[Point]:
        """Lists the corners of a closed curve, without repeats."""
        span = self._spans.get(curve.id())
        known = span and list(map(tuple, self._corners[slice(*span)].tolist()))
        return _distinct(known or polyline(curve))

    def areas(self, definition: Any) -> list[Area]:
        """Lists the areas of an IfcProfileDef: each is an outline that turns left, then holes that turn right."""
        parts = definition[2] if definition.is_a() == "IfcCompositeProfileDef" else (definition,)
        return [[turning(ring, left=n == 0) for n, ring in enumerate(self._rings(part))] for part in parts]

    def _rings(self, definition: Any) -> Area:
        kind = definition.is_a()
        if kind == "IfcRectangleProfileDef":
            x, y, position = definition[3] / 2, definition[4] / 2, definition[2]
            left, front = (0.0, 0.0) if position is None else position[0][0][:2]
            a, c, _ = direction(None if position is None else position[1], (1.0, 0.0, 0.0))
            corners = (-x, -y), (x, -y), (x, y), (-x, y)
            return [_distinct([(a * u - c * v + left, c * u + a * v + front) for u, v in corners])]
        if kind not in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
            raise NeedsKernel
        return [self.corners(curve) for curve in (definition[2], *(definition[3] if kind.endswith("Voids") else ()))]


def polyline(curve: Any, *, arcs_as_chords: bool = False) -> list[Point]:
    """Lists the corners of a curve made of straight pieces, in the model's unit."""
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


def _distinct(points: list[Point]) -> list[Point]:
    corners = [
        point[:2]
        for point, before in zip(points, points[-1:] + points[:-1], strict=True)
        if abs(point[0] - before[0]) + abs(point[1] - before[1]) > 1e-9
    ]
    if len(corners) < 3:
        raise BadGeometry
    return corners


def _polylines(index: Index, curves: Integers) -> tuple[Integers, Integers, Flags]:
    """The curves' pieces in order: the curve of each, its row, and whether it is a polyline that runs forwards."""
    composite = index.is_a(curves, "IfcCompositeCurve")
    curve_of = np.arange(len(curves)).repeat(np.where(composite, index.counts(curves), 1))
    pieces, plain = curves[curve_of], np.ones(len(curve_of), dtype=bool)
    _, segments = index.references(curves[composite])
    pieces[composite[curve_of]] = index.reference(segments)
    plain[composite[curve_of]] = index.is_a(segments, "IfcCompositeCurveSegment") & contains(index, segments, b".T.")
    return curve_of, pieces, plain & index.is_a(pieces, "IfcPolyline")
