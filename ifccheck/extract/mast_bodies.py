"""Measures a mast's shaft on its body, which may be hollow, in parts, or carry attachments."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import Mesh

_LEVELS = 16
_THINNEST_SHAFT = 0.05
# A section this much wider than the taper is an attachment or the foundation.
_ATTACHMENT = 1.4
# Exporters draw a circle as a polygon, but with more corners than these.
_MOST_CORNERS = 8
_SLIVER = 0.002
# Rungs and cables stay this close to the shaft, in m, or show the wind less than this area, in m².
_CLOSE, _SMALLEST_ATTACHMENT = 0.1, 0.1


@dataclass(frozen=True)
class Section:
    """A level cut through the shaft. `wall` is None where it is solid, and `corners` 0 where it is round."""

    diameter: float
    wall: float | None
    corners: int


@dataclass(frozen=True)
class Taper:
    """A size that changes evenly from the ground to the top."""

    base: float
    top: float


@dataclass(frozen=True)
class ShaftBody:
    """An uneven shaft has two tapers for a size: the one that lies within it, and the one that encloses it."""

    diameters: list[Taper]
    walls: list[Taper]
    corners: int


def axis_of(mesh: Mesh) -> shapely.Point | None:
    """Finds where an upright body stands in plan, from a cut above its foundation and below its attachments."""
    low, high = mesh.bounds[:, 2]
    outlines = _outlines(mesh, low + 0.37 * (high - low))
    return outlines[0].centroid if outlines else None


def top_of(mesh: Mesh, axis: shapely.Point) -> float | None:
    """Finds the level at which the shaft ends. A lightning rod, or an arm beside it, does not count."""
    tops = sorted({float(solid.bounds[1, 2]) for solid in mesh.by_item().values()}, reverse=True)
    cuts = ((top, section_at(mesh, axis, top - _SLIVER)) for top in tops)
    return next((top for top, section in cuts if section and section.diameter >= _THINNEST_SHAFT), None)


def shaft_between(mesh: Mesh, axis: shapely.Point, ground: float, top: float) -> ShaftBody | None:
    """Measures the shaft between two levels. Returns None where the body is no upright shaft."""
    shares = (np.arange(_LEVELS) + 0.503) / _LEVELS  # Off the round levels at which parts meet.
    cuts = {float(share): cut for share in shares if (cut := section_at(mesh, axis, ground + share * (top - ground)))}
    if len(cuts) < 0.75 * _LEVELS:
        return None
    typical = _line({share: cut.diameter for share, cut in cuts.items()})
    cuts = {share: cut for share, cut in cuts.items() if cut.diameter <= _ATTACHMENT * np.polyval(typical, share)}
    walls = {share: cut.wall for share, cut in cuts.items() if cut.wall}
    corners = [cut.corners for cut in cuts.values()]
    return ShaftBody(
        _tapers({share: cut.diameter for share, cut in cuts.items()}),
        _tapers(walls) if len(walls) > _LEVELS / 2 else [],
        max(corners, key=corners.count),
    )


def lean_of(mesh: Mesh) -> float:
    """Measures how far the shaft's axis moves sideways for each metre of height."""
    low, high = mesh.bounds[:, 2]
    levels = (float(low + share * (high - low)) for share in np.linspace(0.103, 0.703, 7))
    centres = {level: outlines[0].centroid for level in levels if (outlines := _outlines(mesh, level))}
    if len(centres) < 5:
        return 0.0
    slopes = (_line({level: centre.coords[0][n] for level, centre in centres.items()})[0] for n in (0, 1))
    return float(np.hypot(*slopes))


def attachment_level(mesh: Mesh, axis: shapely.Point, shaft: ShaftBody, ground: float, top: float) -> float | None:
    """Finds the mean level of what stands out from the shaft above its lowest third, if the wind can get hold of it."""
    corners = mesh.triangles - (axis.x, axis.y, 0.0)
    radius = max(max(taper.base, taper.top) for taper in shaft.diameters) / 2
    is_high = corners[..., 2].min(axis=1) > ground + (top - ground) / 3
    outside = corners[is_high & (np.linalg.norm(corners[..., :2], axis=2).max(axis=1) > radius + _CLOSE)]
    sides = (np.asarray(shapely.polygons(outside[..., [n, 2]])) for n in (0, 1)) if len(outside) else ()
    shadows = [shapely.union_all(side[shapely.area(side) > _SLIVER**2], grid_size=1e-4) for side in sides]
    largest = max(shadows, key=lambda shadow: shadow.area, default=None)
    return float(largest.centroid.y) if largest is not None and largest.area >= _SMALLEST_ATTACHMENT else None


def section_at(mesh: Mesh, axis: shapely.Point, level: float) -> Section | None:
    """Cuts the body at a level, and measures what surrounds the axis there."""
    around = [outline for outline in _outlines(mesh, level) if outline.contains(axis)]
    if not around:
        return None
    outer, diameter = around[0], _diameter(around[0])
    corners = int(shapely.count_coordinates(outer.convex_hull.simplify(0.01 * diameter))) - 1
    corners = corners if corners <= _MOST_CORNERS else 0
    if len(around) == 1:
        return Section(diameter, None, corners)
    bore = around[-1]
    wall = outer.exterior.distance(bore.exterior) if corners else (diameter - _diameter(bore)) / 2
    return Section(diameter, wall, corners)


def _outlines(mesh: Mesh, level: float) -> list[shapely.Polygon]:
    """Returns the closed lines of a level cut, the largest first."""
    corners = mesh.triangles
    starts, ends = corners, np.roll(corners, 1, axis=1)
    crossing = (starts[..., 2] < level) != (ends[..., 2] < level)
    # From the lower end, so that the two faces at an edge get the very same point.
    rising = (starts[crossing][:, 2] < level)[:, None]
    low, high = np.where(rising, starts[crossing], ends[crossing]), np.where(rising, ends[crossing], starts[crossing])
    points = low[:, :2] + (high - low)[:, :2] * ((level - low[:, 2]) / (high - low)[:, 2])[:, None]
    if not len(points):
        return []
    lines = shapely.linestrings(np.unique(points.round(6).reshape(-1, 4), axis=0).reshape(-1, 2, 2))
    faces = shapely.get_parts(shapely.polygonize(np.asarray(lines)))
    return sorted((shapely.Polygon(face.exterior) for face in faces), key=lambda outline: -outline.area)


def _diameter(outline: shapely.Polygon) -> float:
    return 2 * float(shapely.minimum_bounding_radius(outline))


def _line(sizes: dict[float, float]) -> Floats:
    """Fits slope and intercept by medians, so that a few odd sections do not tilt the line."""
    shares, values = np.array(list(sizes)), np.array(list(sizes.values()))
    first, second = np.triu_indices(len(shares), 1)
    slope = np.median((values[second] - values[first]) / (shares[second] - shares[first]))
    return np.array([slope, np.median(values - slope * shares)])


def _tapers(sizes: dict[float, float]) -> list[Taper]:
    slope, base = line = _line(sizes)
    misses = np.array(list(sizes.values())) - np.polyval(line, list(sizes))
    shifts: Sequence[float] = (misses.min(), misses.max()) if np.ptp(misses) > _SLIVER else (0.0,)
    return [Taper(round(float(base + shift), 3), round(float(base + slope + shift), 3)) for shift in shifts]
