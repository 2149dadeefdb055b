"""The profile's sizes from a body that shows its ribs."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.extract.sheeting.plane import Plane

# Shorter pieces of an outline belong to a rounded corner.
_SHORTEST_FLAT = 0.006
_LEVEL = 0.0006
SHEET_METAL = (0.0004, 0.003)


def rib_direction(plane: Plane) -> Floats | None:
    """The direction that the webs run in, if the body has webs."""
    vectors = plane.mesh.area_vectors
    areas = np.linalg.norm(vectors, axis=1)
    if len(areas) < 20:
        return None
    flat = vectors - np.outer(vectors @ plane.normal, plane.normal)
    spread = (flat.T / np.maximum(areas, 1e-30)) @ flat + np.outer(plane.normal, plane.normal) * areas.sum()
    sizes, directions = np.linalg.eigh(spread)
    has_webs = sizes[1] > 0.02 * areas.sum() and sizes[0] < 0.5 * sizes[1]
    return directions[:, 0] if has_webs else None


def rib_sizes(plane: Plane, frame: Floats) -> dict[str, Any]:
    """Fields of `Product` as laid; none where the section is no run of equal trapezoidal ribs."""
    faces = [line for line in map(_sharp, _faces(plane, frame)) if len(line) > 5]
    if not faces:
        return {}
    line, thickness = faces[0], None
    if len(faces) == 2 and faces[0].shape == faces[1].shape and np.abs(faces[0] - faces[1])[1:-1].max() < 0.01:
        line, thickness = (faces[0] + faces[1]) / 2, abs(float(faces[0][1:-1, 1].max() - faces[1][1:-1, 1].max()))
    elif len(faces) == 2:
        return {}
    sizes = _one_rib(line)
    if sizes and thickness and SHEET_METAL[0] <= thickness <= SHEET_METAL[1]:
        sizes["nominal_thickness"] = round(thickness, 5)
    return sizes


def _faces(plane: Plane, frame: Floats) -> list[Floats]:
    """Both sides of the longest outline in a cut across the ribs, each from left to right. A surface has one."""
    corners = (plane.mesh.triangles - plane.mesh.vertices[0]) @ frame.T
    corners[..., 0] -= corners[..., 0].min() + 0.47 * np.ptp(corners[..., 0])
    starts, ends = corners, np.roll(corners, 1, axis=1)
    crosses = (starts[..., 0] < 0) != (ends[..., 0] < 0)
    a, b = starts[crosses], ends[crosses]
    points = np.round(a + (b - a) * (a[:, :1] / (a[:, :1] - b[:, :1])), 7)[:, 1:].reshape(-1, 2, 2)
    items = plane.mesh.items[crosses.any(axis=1)]
    cuts = (shapely.line_merge(shapely.multilinestrings(points[items == item])) for item in np.unique(items))
    longest = max((line for cut in cuts for line in shapely.get_parts(cut)), key=lambda line: line.length, default=None)
    if longest is None:
        return []
    ring = shapely.get_coordinates(longest)
    if not longest.is_closed:
        return [ring if ring[0, 0] < ring[-1, 0] else ring[::-1]]
    ring = ring[:-1]
    ring = np.roll(ring, -int(ring[:, 0].argmin()), axis=0)
    right = int(ring[:, 0].argmax())
    return [ring[: right + 1], np.concatenate([ring[:1], ring[: right - 1 : -1]])] if right else []


def _sharp(line: Floats) -> Floats:
    """The corners where the flat pieces would meet."""
    points = shapely.get_coordinates(shapely.simplify(shapely.linestrings(line), 2e-6))
    flats = [(a, b - a) for a, b in pairwise(points) if math.dist(a, b) >= _SHORTEST_FLAT]
    corners = [flats[0][0]] if flats else []
    for (a, u), (b, v) in pairwise(flats):
        turn = u[0] * v[1] - u[1] * v[0]
        if abs(turn) > 0.02 * math.hypot(*u) * math.hypot(*v):
            corners.append(a + u * ((b - a)[0] * v[1] - (b - a)[1] * v[0]) / turn)
    return np.array([*corners, *(start + run for start, run in flats[-1:])])


def _one_rib(line: Floats) -> dict[str, Any]:
    top, bottom = line[:, 1].max(), line[:, 1].min()
    sides = [(n, z > top - _LEVEL) for n, z in enumerate(line[:, 1]) if z > top - _LEVEL or z < bottom + _LEVEL]
    webs = [(start, end, falls) for (start, falls), (end, is_top) in pairwise(sides) if falls != is_top]
    pitches = [line[later[0], 0] - line[web[0], 0] for web, later in zip(webs, webs[2:], strict=False)]
    if not pitches or np.ptp(pitches) > 0.002 or top - bottom < 0.008:
        return {}
    sizes: dict[str, Any] = {"profile_height": top - bottom, "rib_width": float(np.mean(pitches))}
    for (_, start, falls), (end, _, _) in pairwise(webs[:3]):
        flange = _flange(line[start : end + 1])
        if flange is None:
            return {}
        sizes |= {f"{'bottom' if falls else 'top'}_{name}": size for name, size in flange.items()}
    start, end, _ = next(web for web in webs if web[2])
    steps = _steps(line[start : end + 1])
    return {} if steps is None else {name: _rounded(size) for name, size in (sizes | steps).items()}


def _flange(line: Floats) -> dict[str, Any] | None:
    sizes: dict[str, Any] = {"flange_width": line[-1, 0] - line[0, 0]}
    depths = np.abs(line[:, 1] - line[0, 1])
    level = np.flatnonzero(depths < _LEVEL).tolist()
    grooves = [(start, end) for start, end in pairwise(level) if end > start + 1]
    if len(grooves) > 3 or sizes["flange_width"] < 0.005 or any(end > start + 3 for start, end in grooves):
        return None
    for start, end in grooves[:1]:
        sizes |= {
            "stiffener_count": len(grooves),
            "stiffener_width": line[end, 0] - line[start, 0],
            "stiffener_depth": depths[start:end].max(),
            "stiffener_base": line[end - 1, 0] - line[start + 1, 0],
            "stiffener_distance": (line[start, 0] + line[end, 0]) / 2 - line[0, 0],
        }
    return sizes


def _steps(web: Floats) -> dict[str, Any] | None:
    if len(web) == 2:
        return {}
    if len(web) not in (4, 6):
        return None
    along = (web[1] - web[0]) / math.dist(web[1], web[0])
    folds = list(zip(web[1:-1:2], web[2:-1:2], strict=True))
    offsets = tuple((b - a)[1] * along[0] - (b - a)[0] * along[1] for a, b in folds)
    if min(offsets) <= 0:
        return None
    return {
        "web_stiffener_levels": tuple(web[0, 1] - a[1] for a, _ in folds),
        "web_stiffener_heights": tuple(max(0.0, a[1] - b[1]) for a, b in folds),
        "web_stiffener_offsets": offsets,
    }


def _rounded(size: Any) -> Any:
    if isinstance(size, tuple):
        return tuple(map(_rounded, size))
    return size if isinstance(size, int) else round(float(size), 5)
