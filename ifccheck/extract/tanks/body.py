"""A tank's shape and size from its upright walls, so that roofs, nozzles and ladders do not count."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import Mesh

Form = Literal["CYLINDER", "BOX", "OTHER"]
_SMALLEST = 0.01
# The share of the upright faces that must be wall, and of the wall that must be there.
_MOST = 0.6
# An octagon's side over its radius; coarser prisms are not cylinders.
_COARSEST = 0.8
_THICKEST_WALL = 0.1
_TRIALS = 48
# Steeper than any sag or fall of a bottom that lies on the ground.
_HOPPER_SLOPE = math.radians(12)


@dataclass(frozen=True)
class Body:
    """A cylinder's diameter is both its `length` and its `width`. `height` is overall.

    `headroom` is the height above a cylinder's wall, where a sloping roof is modelled there.
    """

    form: Form
    height: float
    wall_height: float = 0.0
    length: float = 0.0
    width: float = 0.0
    headroom: float | None = None
    has_hopper: bool = False


def measure(mesh: Mesh | None) -> Body | None:
    """None where there is no body, or a flat one."""
    if mesh is None or np.ptp(mesh.bounds, axis=0).min() < _SMALLEST:
        return None
    height = float(np.ptp(mesh.bounds[:, 2]))
    vectors = mesh.area_vectors
    areas = np.linalg.norm(vectors, axis=1)
    upright = np.abs(vectors[:, 2]) < 0.02 * areas
    if not upright.any():
        return Body("OTHER", height)
    faces, areas = mesh.triangles[upright] - mesh.bounds.mean(axis=0), areas[upright]
    normals = (vectors[upright, 0] + 1j * vectors[upright, 1]) / areas
    if cylinder := _cylinder(faces, areas, height):
        body, bottom = cylinder
        return _with_ends(body, mesh, bottom + float(mesh.bounds[:, 2].mean()))
    return _box(faces, areas, normals, height) or Body("OTHER", height)


def _with_ends(body: Body, mesh: Mesh, bottom: float) -> Body:
    """Adds what lies above and below the wall, which starts at the level `bottom`."""
    vectors, levels = mesh.area_vectors, mesh.triangles[..., 2].mean(axis=1)
    on_plan, top = np.abs(vectors[:, 2]), bottom + body.wall_height
    slopes = np.arctan2(np.hypot(vectors[:, 0], vectors[:, 1]), on_plan)
    disc = math.pi * body.length**2 / 4
    roofed = on_plan[(levels > top) & (slopes > 0.01)].sum() > _MOST * disc
    hopper = on_plan[(levels < bottom) & (slopes > _HOPPER_SLOPE)].sum() > disc / 2
    return replace(body, headroom=float(mesh.bounds[1, 2]) - top if roofed else None, has_hopper=bool(hopper))


def _cylinder(faces: Floats, areas: Floats, height: float) -> tuple[Body, float] | None:
    """With the level at which its wall starts."""
    plan = faces[..., :2]
    chords = np.linalg.norm(plan - np.roll(plan, 1, axis=1), axis=2).max(axis=1)
    # Circles through corners drawn by area; the one that most wall lies on is the shell.
    draw = np.random.default_rng(0)
    corners = plan[draw.choice(len(plan), (_TRIALS, 3), p=areas / areas.sum()), draw.integers(3, size=(_TRIALS, 3))]
    wall, radii = np.zeros(len(plan), dtype=bool), np.zeros(len(plan))
    for three in corners:
        terms = np.column_stack([2 * three, np.ones(3)])
        if abs(np.linalg.det(terms)) < 1e-6:
            continue
        centre = np.linalg.solve(terms, (three**2).sum(axis=1))[:2]
        radius, distances = float(np.linalg.norm(three[0] - centre)), np.linalg.norm(plan - centre, axis=2)
        on_circle = (np.abs(distances - radius) < min(0.06 * radius, _THICKEST_WALL)).all(axis=1)
        on_circle &= chords < _COARSEST * radius
        if areas[on_circle].sum() > areas[wall].sum():
            wall, radii = on_circle, distances.max(axis=1)
    if areas[wall].sum() < _MOST * areas.sum():
        return None
    radius = _quantile(radii[wall], areas[wall], 0.5)
    wall_height = _wall_height(faces[wall], areas[wall])
    if wall_height < 0.25 * height or areas[wall].sum() < _MOST * 2 * math.pi * radius * wall_height:
        return None
    bottom = _quantile(faces[wall][..., 2].min(axis=1), areas[wall], 0.03)
    return Body("CYLINDER", height, wall_height, 2 * radius, 2 * radius), bottom


def _box(faces: Floats, areas: Floats, normals: Floats, height: float) -> Body | None:
    turn = np.exp(-1j * np.angle((areas * normals**4).sum()) / 4)
    plan, normals = (faces[..., 0] + 1j * faces[..., 1]).mean(axis=1) * turn, normals * turn
    sides = [(np.abs(np.real(normals)) > 0.995, np.real(plan)), (np.abs(np.imag(normals)) > 0.995, np.imag(plan))]
    wall = sides[0][0] | sides[1][0]
    if not all(facing.any() for facing, _ in sides) or areas[wall].sum() < 0.85 * areas.sum():
        return None
    ends = [[_quantile(at[on], areas[on], share) for share in (0.1, 0.9)] for on, at in sides]
    sizes = [far - near for near, far in ends]
    wall_height = _wall_height(faces[wall], areas[wall])
    for (facing, at), planes, across in zip(sides, ends, sizes[::-1], strict=True):
        # Each side must be whole, which those of an L are not.
        least = min(areas[facing & (np.abs(at - plane) < _THICKEST_WALL)].sum() for plane in planes)
        if across < _SMALLEST or least < 0.8 * across * wall_height:
            return None
    return Body("BOX", height, wall_height, max(sizes), min(sizes))


def _wall_height(faces: Floats, areas: Floats) -> float:
    levels = faces[..., 2]
    return _quantile(levels.max(axis=1), areas, 0.97) - _quantile(levels.min(axis=1), areas, 0.03)


def _quantile(values: Floats, weights: Floats, share: float) -> float:
    order = np.argsort(values)
    summed = np.cumsum(weights[order])
    return float(values[order][np.searchsorted(summed, share * summed[-1])])
