"""The outlines of a whole file's profiles and cuts, read together. Any that is not plainly sound is left out."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ifccheck.ifc.index import Index
from ifccheck.ifc.literals import contains, vectors
from ifccheck.ifc.mesh import Flags, Floats, Integers
from ifccheck.ifc.polygons import Point

_OUTLINED = ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids", "IfcPolygonalBoundedHalfSpace")


@dataclass(frozen=True)
class Outlines:
    """Corners in the model's unit, and where those of each curve lie, by its entity's id."""

    corners: Floats = field(default_factory=lambda: np.empty((0, 2)))
    spans: dict[int, tuple[int, int]] = field(default_factory=dict)

    def of(self, curve_id: int) -> list[Point] | None:
        span = self.spans.get(curve_id)
        return span and list(map(tuple, self.corners[slice(*span)].tolist()))


def read_outlines(index: Index) -> Outlines:
    _, used = index.references(index.rows_of(*_OUTLINED))
    curves = index.distinct(used[index.is_a(used, "IfcPolyline", "IfcCompositeCurve")])
    curve_of, polylines, plain = _polylines(index, curves)
    polyline_of, points = index.references(polylines)
    try:
        corners, owners = vectors(index, points, "IfcCartesianPoint", 2), curve_of[polyline_of]
    except ValueError:
        return Outlines()
    sound = np.ones(len(curves), dtype=bool)
    sound[curve_of[~plain]] = sound[owners[~np.isfinite(corners).all(axis=1)]] = False
    spans = pairwise(np.searchsorted(owners, np.arange(len(curves) + 1)).tolist())
    listed = zip(index.ids[curves].tolist(), spans, sound.tolist(), strict=True)
    return Outlines(corners, {number: span for number, span, is_sound in listed if is_sound})


def _polylines(index: Index, curves: Integers) -> tuple[Integers, Integers, Flags]:
    """The curves' pieces in order: the curve of each, its row, and whether it is a polyline that runs forwards."""
    composite = index.is_a(curves, "IfcCompositeCurve")
    curve_of = np.arange(len(curves)).repeat(np.where(composite, index.counts(curves), 1))
    pieces, plain = curves[curve_of], np.ones(len(curve_of), dtype=bool)
    _, segments = index.references(curves[composite])
    pieces[composite[curve_of]] = index.reference(segments)
    plain[composite[curve_of]] = index.is_a(segments, "IfcCompositeCurveSegment") & contains(index, segments, b".T.")
    return curve_of, pieces, plain & index.is_a(pieces, "IfcPolyline")
