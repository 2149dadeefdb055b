"""A tank's shape and size from its upright walls, so that roofs, nozzles and ladders do not count."""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from ifccheck.core.arrays import Flags, Floats
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.remembering import once_per_mesh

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
_HIGHEST_RAILING = 1.3
# Courses step by less than this; a footing or a railing's bracket stands out further.
_COURSE_STEP = 0.03
_WIDEST_JOINT = 0.02
# A bund is looked for below these shares of the height. Its tank takes at least that share of its plan.
_BUND_LEVELS, _LEAST_IN_BUND = (0.93, 0.81, 0.67, 0.51), 0.1
# A wider part is a vessel from this height on, or from this share of the wall's. Girders and toe boards are lower.
_WIDER_HEIGHT, _WIDER_SHARE = 0.4, 0.1
# Legs start under the bottom plate, are this long, and have more section, as a share of the plan, than anchor bolts.
_UNDER_BOTTOM, _SHORTEST_LEG, _LEAST_LEGS = 0.1, 0.5, 0.0005


@dataclass(frozen=True)
class Roof:
    """A sloping roof. `headroom` reaches from the wall's top to the highest fitting; `shape` is None where unclear."""

    headroom: float
    rise: float
    shape: Literal["DOME", "CONE"] | None


@dataclass(frozen=True)
class Body:
    """A cylinder's diameter is both its `length` and its `width`. `height` is overall.

    `foot` is the middle of the wall's lower edge, and `turn` the angle of a box's length in plan. A cylinder
    `is_raised` where its bottom is a hopper or stands on legs, and is `in_bund` where another wall surrounds it.
    """

    form: Form
    height: float
    wall_height: float = 0.0
    length: float = 0.0
    width: float = 0.0
    foot: tuple[float, float, float] = (0.0, 0.0, 0.0)
    turn: float = 0.0
    roof: Roof | None = None
    is_raised: bool = False
    in_bund: bool = False

    @property
    def perimeter(self) -> float:
        return (self.length + self.width) * (math.pi / 2 if self.form == "CYLINDER" else 2.0)

    @property
    def volume(self) -> float:
        return self.length * self.width * self.wall_height * (math.pi / 4 if self.form == "CYLINDER" else 1.0)


class _Walls(NamedTuple):
    """Upright faces, with their normals in plan as complex numbers."""

    faces: Floats
    areas: Floats
    normals: Floats

    def part(self, chosen: Flags) -> "_Walls":
        return _Walls(*(values[chosen] for values in self))


@once_per_mesh
def measure(mesh: Mesh) -> Body | None:
    """None where the body is flat."""
    if np.ptp(mesh.bounds, axis=0).min() < _SMALLEST:
        return None
    height = float(np.ptp(mesh.bounds[:, 2]))
    vectors, areas = mesh.area_vectors, mesh.areas
    upright = np.abs(vectors[:, 2]) < 0.02 * areas
    if not upright.any():
        return Body("OTHER", height)
    middle = mesh.bounds.mean(axis=0)
    faces, areas = mesh.triangles[upright] - middle, areas[upright]
    walls = _Walls(faces, areas, (vectors[upright, 0] + 1j * vectors[upright, 1]) / areas)
    body = _above_bund(walls, height) or _shape(walls, height)
    if body is None:
        return Body("OTHER", height)
    body = _behind_bund(walls, body) or body
    body = replace(body, foot=tuple((middle + body.foot).tolist()))
    if _widens(body, mesh):
        return Body("OTHER", height)
    return _with_ends(body, mesh) if body.form == "CYLINDER" else body


def _shape(walls: _Walls, height: float) -> Body | None:
    return _cylinder(walls.faces, walls.areas, height) or _box(*walls, height)


def _above_bund(walls: _Walls, height: float) -> Body | None:
    """The tank that stands within a lower wall and rises above it, if there is such a wall."""
    lows, highs = walls.faces[..., 2].min(axis=1), walls.faces[..., 2].max(axis=1)
    whole = np.ptp(walls.faces[..., :2], axis=(0, 1))
    for level in lows.min() + (highs.max() - lows.min()) * np.array(_BUND_LEVELS):
        upper = walls.part((lows < level) & (highs > level))
        if not len(upper.areas) or (whole - np.ptp(upper.faces[..., :2], axis=(0, 1))).min() < 2 * _THICKEST_WALL:
            continue
        if (plan := _shape(upper, 0.0)) is None:
            continue
        around = (highs <= level) & (_outside(walls.faces.mean(axis=1), plan) > _THICKEST_WALL)
        bund = walls.part(around)
        bottom, top = _wall_levels(bund.faces, bund.areas, math.pi * (plan.length + plan.width) / 2)
        if top == bottom or plan.length * plan.width < _LEAST_IN_BUND * np.ptp(bund.faces[..., :2], axis=(0, 1)).prod():
            continue
        # What the tank only stands on is a footing, or its own wider lower part.
        if (body := _shape(walls.part(~around), height)) and body.foot[2] < (bottom + top) / 2:
            return replace(body, in_bund=True)
    return None


def _behind_bund(walls: _Walls, outer: Body) -> Body | None:
    """The tank that stands free within what was taken for the wall. A thick wall's own inner face is none."""
    inner = walls.part(_outside(walls.faces.reshape(-1, 3), outer).reshape(-1, 3).max(axis=1) < -_THICKEST_WALL)
    if not len(inner.areas) or (body := _shape(inner, outer.height)) is None:
        return None
    # Exporters turn faces either way, so the whole body shows which way is out.
    sense = np.sign(_outward_areas(walls.faces, walls.areas * walls.normals, body).sum())
    outwards = sense * _outward_areas(inner.faces, inner.areas * inner.normals, body)
    is_vessel = outwards.clip(0).sum() > _MOST * body.perimeter * body.wall_height
    is_large = body.volume >= _LEAST_IN_BUND * outer.volume and body.wall_height > outer.wall_height / 2
    return replace(body, in_bund=True) if is_vessel and is_large else None


def _widens(body: Body, mesh: Mesh) -> bool:
    """Whether a wall stands or flares out all round the upper part."""
    corners, vectors = mesh.triangles, mesh.area_vectors
    step = float(np.clip(0.01 * body.length, _COURSE_STEP, _THICKEST_WALL))
    wider = _outside(corners.mean(axis=1), body) > step
    wider &= corners[..., 2].min(axis=1) > body.foot[2] + body.wall_height / 4
    wider &= np.ptp(corners[..., 2], axis=1) > _SMALLEST
    areas = np.abs(_outward_areas(corners[wider], vectors[wider, 0] + 1j * vectors[wider, 1], body))
    bottom, top = _wall_levels(corners[wider], areas, body.perimeter)
    return top - bottom >= min(_WIDER_HEIGHT, _WIDER_SHARE * body.wall_height)


def _outward_areas(faces: Floats, vectors: Floats, body: Body) -> Floats:
    """Each face's area as seen from the body's axis. `vectors` are the area vectors in plan, as complex numbers."""
    x, y, _ = (faces.mean(axis=1) - body.foot).T
    return np.asarray(np.real(vectors * np.exp(-1j * np.arctan2(y, x))))


def _outside(points: Floats, body: Body) -> Floats:
    """How far each point lies outside the wall, in plan."""
    plan = (points[:, 0] - body.foot[0] + 1j * (points[:, 1] - body.foot[1])) * np.exp(-1j * body.turn)
    if body.form == "CYLINDER":
        return np.asarray(np.abs(plan) - body.length / 2)
    return np.asarray(np.maximum(np.abs(plan.real) - body.length / 2, np.abs(plan.imag) - body.width / 2))


def _stands_on_legs(corners: Floats, vectors: Floats, radius: float) -> bool:
    """Whether members reach down on all sides of a cylinder's bottom, and no footing lies under it."""
    lows, highs = corners[..., 2].min(axis=1), corners[..., 2].max(axis=1)
    under = (lows < -_UNDER_BOTTOM) & (highs > -_UNDER_BOTTOM)
    legs = under & (lows < -_SHORTEST_LEG)
    if not legs.any() or np.ptp(corners[legs][..., :2], axis=(0, 1)).min() < radius:
        return False
    closed = (np.linalg.norm(vectors[under], axis=1) / (highs - lows)[under]).sum() / (2 * math.pi * radius)
    section = np.abs(vectors[highs < -_SHORTEST_LEG, 2]).sum() / (math.pi * radius**2)
    return bool(closed < 0.9 and section > _LEAST_LEGS)


def _with_ends(body: Body, mesh: Mesh) -> Body:
    """Adds what lies above and below a cylinder's wall. The wall ends at the roof's rim, whatever stands on that."""
    vectors, corners = mesh.area_vectors, mesh.triangles - body.foot
    on_plan, levels, radius = np.abs(vectors[:, 2]), corners[..., 2].mean(axis=1), body.length / 2
    slopes = np.arctan2(np.hypot(vectors[:, 0], vectors[:, 1]), on_plan)
    disc = math.pi * radius**2
    has_hopper = bool(on_plan[(levels < 0) & (slopes > _HOPPER_SLOPE)].sum() > disc / 2)
    body = replace(body, is_raised=has_hopper or _stands_on_legs(corners, vectors, radius))
    lowest_rim = max(body.wall_height - _HIGHEST_RAILING, body.wall_height / 2)
    sloping = (corners[..., 2].min(axis=1) > lowest_rim) & (slopes > 0.01) & (slopes < 1.5)
    if on_plan[sloping].sum() <= _MOST * disc:
        return body
    corners, on_plan, slopes = corners[sloping], on_plan[sloping], slopes[sloping]
    distances = np.hypot(corners[..., 0], corners[..., 1])
    at_wall = np.abs(distances.max(axis=1) - radius) < _THICKEST_WALL
    rim = body.wall_height
    if at_wall.any():
        outermost = corners[np.arange(len(corners)), distances.argmax(axis=1), 2]
        rim = min(rim, _quantile(outermost[at_wall], on_plan[at_wall], 0.5))
    if _quantile(corners[..., 2].mean(axis=1), on_plan, 0.5) <= rim:
        return body
    rise = _quantile(corners[..., 2].max(axis=1), on_plan, 0.995) - rim
    # A cone has one slope. A dome's grows with the radius, and so nearly threefold between these shares of its plan.
    spread = _quantile(slopes, on_plan, 0.85) / _quantile(slopes, on_plan, 0.15)
    headroom = float(mesh.bounds[1, 2]) - body.foot[2] - rim
    roof = Roof(headroom, rise, "CONE" if spread < 1.15 else "DOME" if spread > 1.4 else None)
    return replace(body, wall_height=rim, roof=roof)


def _cylinder(faces: Floats, areas: Floats, height: float) -> Body | None:
    plan = faces[..., :2]
    chords = np.linalg.norm(plan - np.roll(plan, 1, axis=1), axis=2).max(axis=1)
    # Circles through corners drawn by area; the one that most wall lies on is the shell.
    draw = np.random.default_rng(0)
    corners = plan[draw.choice(len(plan), (_TRIALS, 3), p=areas / areas.sum()), draw.integers(3, size=(_TRIALS, 3))]
    wall = np.zeros(len(plan), dtype=bool)
    for three in corners:
        terms = np.column_stack([2 * three, np.ones(3)])
        if abs(np.linalg.det(terms)) < 1e-6:
            continue
        centre = np.linalg.solve(terms, (three**2).sum(axis=1))[:2]
        radius, distances = float(np.linalg.norm(three[0] - centre)), np.linalg.norm(plan - centre, axis=2)
        on_circle = (np.abs(distances - radius) < min(0.06 * radius, _THICKEST_WALL)).all(axis=1)
        on_circle &= chords < _COARSEST * radius
        if areas[on_circle].sum() > areas[wall].sum():
            wall = on_circle
    if areas[wall].sum() < _MOST * areas.sum():
        return None
    faces, areas = faces[wall], areas[wall]
    points, weights = faces[..., :2].reshape(-1, 2), np.sqrt(areas.repeat(3))
    terms = np.column_stack([2 * points, np.ones(len(points))]) * weights[:, None]
    centre = np.linalg.lstsq(terms, (points**2).sum(axis=1) * weights, rcond=None)[0][:2]
    radii = np.linalg.norm(faces[..., :2] - centre, axis=2).max(axis=1)
    radius = _quantile(radii, areas, 0.5)
    flush = np.abs(radii - radius) < _COURSE_STEP
    if areas[flush].sum() > 0.75 * areas.sum():
        faces, areas = faces[flush], areas[flush]
    bottom, top = _wall_levels(faces, areas, 2 * math.pi * radius)
    if top - bottom < 0.25 * height:
        return None
    return Body("CYLINDER", height, top - bottom, 2 * radius, 2 * radius, (centre[0], centre[1], bottom))


def _box(faces: Floats, areas: Floats, normals: Floats, height: float) -> Body | None:
    turn = np.exp(-1j * np.angle((areas * normals**4).sum()) / 4)
    plan, normals = (faces[..., 0] + 1j * faces[..., 1]).mean(axis=1) * turn, normals * turn
    sides = [(np.abs(np.real(normals)) > 0.995, np.real(plan)), (np.abs(np.imag(normals)) > 0.995, np.imag(plan))]
    wall = sides[0][0] | sides[1][0]
    if not all(facing.any() for facing, _ in sides) or areas[wall].sum() < 0.85 * areas.sum():
        return None
    ends = [[_quantile(at[on], areas[on], share) for share in (0.1, 0.9)] for on, at in sides]
    sizes = [far - near for near, far in ends]
    # Beams under the bottom are upright too, but do not lie in the walls' planes.
    across_x, across_y = (
        on & (np.abs(at[:, None] - planes).min(axis=1) < _THICKEST_WALL)
        for (on, at), planes in zip(sides, ends, strict=True)
    )
    bottom, top = _wall_levels(faces[across_x | across_y], areas[across_x | across_y], 2 * sum(sizes))
    wall_height = top - bottom
    for (facing, at), planes, across in zip(sides, ends, sizes[::-1], strict=True):
        # Each side must be whole, which those of an L are not.
        least = min(areas[facing & (np.abs(at - plane) < _THICKEST_WALL)].sum() for plane in planes)
        if min(across, wall_height) < _SMALLEST or least < 0.8 * across * wall_height:
            return None
    centre = complex(*(sum(pair) / 2 for pair in ends)) / turn
    foot = centre.real, centre.imag, bottom
    lengthwise = (math.pi / 2 if sizes[1] > sizes[0] else 0.0) - float(np.angle(turn))
    return Body("BOX", height, wall_height, max(sizes), min(sizes), foot, lengthwise)


def _wall_levels(faces: Floats, areas: Floats, perimeter: float) -> tuple[float, float]:
    """The ends of the tallest stretch in which the faces close most of the perimeter, as those of a railing do not."""
    lows, highs = faces[..., 2].min(axis=1), faces[..., 2].max(axis=1)
    widths = areas / np.maximum(highs - lows, 1e-9)
    order = np.argsort(levels := np.concatenate([lows, highs]))
    levels, closed = levels[order], np.cumsum(np.concatenate([widths, -widths])[order]) > _MOST * perimeter
    stretches: list[list[float]] = []
    for low, high in zip(levels[:-1][closed[:-1]].tolist(), levels[1:][closed[:-1]].tolist(), strict=True):
        if stretches and low - stretches[-1][1] <= _WIDEST_JOINT:
            stretches[-1][1] = high
        else:
            stretches.append([low, high])
    bottom, top = max(stretches, key=lambda ends: ends[1] - ends[0], default=[0.0, 0.0])
    return bottom, top


def _quantile(values: Floats, weights: Floats, share: float) -> float:
    order = np.argsort(values)
    summed = np.cumsum(weights[order])
    return float(values[order][np.searchsorted(summed, share * summed[-1])])
