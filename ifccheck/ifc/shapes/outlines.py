"""Reads the outlines of extrusions and cuts: straight-edged ones for the whole file at once, else curve by curve."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers
from ifccheck.geometry.errors import BadGeometry, NeedsKernel
from ifccheck.geometry.polygons import Point, turning
from ifccheck.ifc.attributes import optional
from ifccheck.ifc.shapes.curves import Curves
from ifccheck.ifc.shapes.placements import direction
from ifccheck.ifc.shapes.sections import section
from ifccheck.step.index import Index
from ifccheck.step.literals import contains, vectors

Area = list[list[Point]]
_DEEPEST_OUTLINE = 8
_OUTLINED = ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids", "IfcPolygonalBoundedHalfSpace")


@dataclass(frozen=True)
class OutlineTable:
    """Holds the corners of a file's straight-edged outlines, in the model's unit. Each curve has a span of them."""

    _corners: Floats = field(default_factory=lambda: np.empty((0, 2)))
    _spans: dict[int, tuple[int, int]] = field(default_factory=dict)

    @classmethod
    def read(cls, index: Index) -> "OutlineTable":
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

    def corners(self, number: int) -> list[Point] | None:
        """Lists the corners of the curve with this id, if it was read."""
        span = self._spans.get(number)
        return None if span is None else list(map(tuple, self._corners[slice(*span)].tolist()))


class Outlines:
    """Gives the corners of any outline in the model's unit, whether the table has it or not."""

    def __init__(self, table: OutlineTable, curves: Curves) -> None:
        self._table, self._curves = table, curves

    def corners(self, curve: Any) -> list[Point]:
        """Lists the corners of a closed curve, without repeats."""
        return _distinct(self._table.corners(curve.id()) or self._curves.ring(curve))

    def areas(self, definition: Any) -> list[Area]:
        """Lists the areas of an IfcProfileDef: each is an outline that turns left, then holes that turn right."""
        return [[turning(ring, left=n == 0) for n, ring in enumerate(area)] for area in self._areas(definition, 0)]

    def _areas(self, definition: Any, depth: int) -> list[Area]:
        kind = definition.is_a()
        if kind == "IfcArbitraryClosedProfileDef":
            return [[self.corners(definition[2])]]
        if kind == "IfcArbitraryProfileDefWithVoids":
            return [[self.corners(curve) for curve in (definition[2], *definition[3])]]
        if depth > _DEEPEST_OUTLINE:
            raise BadGeometry
        if kind == "IfcCompositeProfileDef":
            return [area for part in definition[2] for area in self._areas(part, depth + 1)]
        if kind == "IfcMirroredProfileDef":
            return _moved(self._areas(definition[2], depth + 1), (-1.0, 0.0), (0.0, 1.0), (0.0, 0.0))
        if kind == "IfcDerivedProfileDef":
            return _moved(self._areas(definition[2], depth + 1), *_transformation(definition[3]))
        rings, position = section(definition, self._curves), definition[2]
        a, c, _ = direction(None if position is None else position[1], (1.0, 0.0, 0.0))
        return _moved([rings], (a, c), (-c, a), (0.0, 0.0) if position is None else position[0][0])


def _moved(areas: list[Area], x: Point, y: Point, origin: Point) -> list[Area]:
    (a, c), (b, d), (left, front) = x, y, origin[:2]
    return [
        [_distinct([(a * u + b * v + left, c * u + d * v + front) for u, v in ring]) for ring in area] for area in areas
    ]


def _transformation(operator: Any) -> tuple[Point, Point, Point]:
    """The two axes and the origin of an IfcCartesianTransformationOperator2D. The second axis only tells the side."""
    u, v, _ = direction(operator[1], (0.0, 1.0, 0.0))
    a, c, _ = direction(operator[0], (v, -u, 0.0))
    scale = 1.0 if operator[3] is None else operator[3]
    across = optional(operator, "Scale2") or scale
    if not min(scale, across) > 0:
        raise NeedsKernel
    if operator[1] is not None and a * v - c * u < 0:
        across = -across
    return (a * scale, c * scale), (-c * across, a * across), operator[2][0]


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
