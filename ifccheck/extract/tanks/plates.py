"""Plate thicknesses and courses of a tank that is modelled hollow or in parts."""

import math
from itertools import accumulate, pairwise

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.messages import Text
from ifccheck.extract.tanks.body import Body
from ifccheck.extract.tanks.sizes import Record, measured
from ifccheck.geometry.mesh import Mesh, cross

# A course as its height and its thickness.
Course = tuple[float, float]
# A plate lies this close to the body's outline. Anything further in or out is a fitting.
_NEAR = 0.15
_LOWEST_COURSE = 0.05
_MOST_COURSES = 60
_RAYS = 9
# Thinner by less than this is the same plate.
_ROUNDING = 1.5e-4


def courses(mesh: Mesh, body: Body, thickest: float) -> list[Course]:
    """A hollow cylinder's courses from the top; none where a plate is not clear, or thicker than `thickest`."""
    corners, radius = mesh.triangles - body.foot, body.length / 2
    on_wall = (np.abs(np.hypot(corners[..., 0], corners[..., 1]) - radius) < _NEAR).all(axis=1)
    corners, vectors = corners[on_wall], mesh.area_vectors[on_wall]
    points = corners.reshape(-1, 3)
    joints = [0.0]
    for level in np.unique(points[:, 2].round(4)).tolist():
        if joints[-1] + _LOWEST_COURSE <= level <= body.wall_height - _LOWEST_COURSE:
            joints.append(level)
    joints = joints if len(joints) <= _MOST_COURSES else np.linspace(0, body.wall_height, _MOST_COURSES)[:-1].tolist()
    found: list[Course] = []
    for low, high in pairwise([*joints, body.wall_height]):
        level = 0.499 * low + 0.501 * high
        cut = (corners[..., 2].min(axis=1) < level) & (corners[..., 2].max(axis=1) > level)
        thickness = _ring(corners[cut], vectors[cut], radius)
        if not 0 < thickness <= thickest + _ROUNDING:
            return []
        same = found and abs(found[-1][1] - thickness) < _ROUNDING
        found.append((high - low + (found.pop()[0] if same else 0.0), thickness))
    return found[::-1]


def flat_plates(mesh: Mesh, body: Body, thickest: float) -> dict[str, float]:
    """The thicknesses of a hollow body's bottom and, for a box, of its roof and thinnest wall, by input."""
    corners, up = mesh.triangles - body.foot, np.array([0.0, 0.0, 1.0])
    along = np.array([math.cos(body.turn), math.sin(body.turn), 0.0])
    across, half = cross(up, along), body.wall_height / 2
    shares = np.random.default_rng(0).uniform(-0.3, 0.3, (_RAYS, 3))
    origins = half * up + shares @ np.array([along * body.width, across * body.width, up * body.wall_height])

    def towards(ray: Floats, reach: float) -> float | None:
        return _agreed([_plate(corners, at, ray, reach + (half * up - at) @ ray) for at in origins], thickest)

    found = {"bottom_thickness": towards(-up, half)}
    if body.form == "BOX":
        sides = (along, body.length / 2), (across, body.width / 2)
        walls = [towards(way * ray, reach) for ray, reach in sides for way in (1, -1)]
        found["wall_thickness"] = min(filter(None, walls), default=None)
        found["roof_thickness"] = towards(up, half)
    return {name: thickness for name, thickness in found.items() if thickness}


def with_plates(record: Record, thicknesses: dict[str, float]) -> Record:
    """Fills in modelled thicknesses, and makes those that are less than the stated ones their rivals."""
    for name, thickness in thicknesses.items():
        if record.specs(name)[0].is_plausible(thickness) and thickness < (record.peek(name) or math.inf) - _ROUNDING:
            record = record.witnessed(**{name: measured(thickness, Text("tanks.as_modelled"))})
    return record


def with_courses(record: Record, modelled: list[Course]) -> Record:
    """As `with_plates`, for a shell. Each stated course is held against the thinnest plate at its height."""
    if not modelled:
        return record
    stated = record.peek("course_thicknesses")
    if stated is None or len(stated) == len(modelled):
        record = record.filled(course_heights=measured(tuple(height for height, _ in modelled)))
    heights = record.peek("course_heights")
    if heights is None or (stated and len(stated) != len(heights)):
        return record
    plates = list(zip(_spans([height for height, _ in modelled]), modelled, strict=True))
    thinnest = []
    for low, high in _spans(heights):
        margin = min(_NEAR, (high - low) / 4)
        within = [t for (start, end), (_, t) in plates if start < high - margin and end > low + margin]
        thinnest.append(min(within, default=modelled[0][1]))
    if stated and all(plate > given - _ROUNDING for plate, given in zip(thinnest, stated, strict=True)):
        return record
    return record.witnessed(course_thicknesses=measured(tuple(thinnest), Text("tanks.as_modelled")))


def _spans(heights: list[float]) -> list[tuple[float, float]]:
    """The lower and upper edges of courses that are listed from the top."""
    return list(pairwise(accumulate(reversed(heights), initial=0.0)))[::-1]


def _ring(corners: Floats, vectors: Floats, radius: float) -> float:
    """The thickness, to 0.1 mm, of the innermost ring of plates among these faces; not above 0 where there is none.

    It is taken between the circles that the corners lie on, since the facets inside and outside seldom match.
    """
    radii = np.hypot(corners[..., 0], corners[..., 1]).max(axis=1)
    order = np.argsort(radii)
    middles = corners[..., :2].mean(axis=1)
    outwards = (vectors[:, :2] * middles).sum(axis=1) / np.linalg.norm(middles, axis=1)
    widths = (outwards / np.ptp(corners[..., 2], axis=1))[order]
    outer, inner = (radii[order][np.cumsum(np.maximum(way * widths, 0)) > math.pi * radius] for way in (1, -1))
    return round(float(outer[0] - inner[0]), 4) if len(outer) and len(inner) else 0.0


def _agreed(thicknesses: list[float | None], thickest: float) -> float | None:
    """The thickness that most rays find, to 0.1 mm. The others have met a stiffener or an opening."""
    found = [thickness for thickness in thicknesses if thickness]
    if not found:
        return None
    median = float(np.median(found))
    agreeing = sum(abs(thickness - median) < _ROUNDING for thickness in found)
    return round(median, 4) if 2 * agreeing > len(thicknesses) and median <= thickest + _ROUNDING else None


def _plate(corners: Floats, origin: Floats, ray: Floats, reach: float) -> float | None:
    """The way of a ray through the first plate near `reach`. None where it starts within a solid."""
    first, second, offset = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0], origin - corners[:, 0]
    normals = cross(first, second)
    facing = normals @ ray
    with np.errstate(divide="ignore", invalid="ignore"):
        turned = cross(offset, np.broadcast_to(ray, offset.shape))
        u, v = -(second * turned).sum(axis=1) / facing, (first * turned).sum(axis=1) / facing
        distances = -(offset * normals).sum(axis=1) / facing
        hit = (u >= 0) & (v >= 0) & (u + v <= 1) & (distances > 0)
    entries, exits = np.sort(distances[hit & (facing < 0)]), np.sort(distances[hit & (facing > 0)])
    if len(entries) != len(exits):
        return None
    ways = [out - into for into, out in zip(entries, exits, strict=True) if abs(into - reach) < _NEAR]
    return float(ways[0]) if ways and ways[0] > 0 else None
