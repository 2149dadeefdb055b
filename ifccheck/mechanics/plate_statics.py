"""How a rigid plate shares a load among its points, and the spans between them."""

from collections.abc import Sequence

import numpy as np

from ifccheck.mechanics.plate_grid import Floats, Point

_SAME_LINE = 0.02


def normal_shares(points: Sequence[Point]) -> Floats:
    """Forces across the plate, as [3, point], for a unit force at the origin and for unit values of ΣF·x and ΣF·y."""
    return np.asarray(np.linalg.pinv(np.column_stack([np.ones(len(points)), points]), rcond=1e-6))


def in_plane_shares(points: Sequence[Point], carrying: Sequence[bool]) -> Floats:
    """Forces in the plane, as [3, point, 2], for unit values of F_x, F_y and the torque about the origin.

    The `carrying` points share the load like a bolt group. A single one leaves the torque to all points.
    """
    at, chosen = np.array(points), np.array(carrying)
    centre = at[chosen].mean(axis=0)
    turning = chosen if chosen.sum() > 1 else np.ones(len(at), dtype=bool)
    arms = (at - at[turning].mean(axis=0)) * turning[:, None]
    torque = arms[:, ::-1] * (-1, 1) / max((arms**2).sum(), 1e-12)
    direct = chosen[:, None] / chosen.sum()
    return np.array([direct * (1, 0) + torque * centre[1], direct * (0, 1) - torque * centre[0], torque])


def largest_span(points: Sequence[Point]) -> float:
    """The longest step that it takes to reach every point from its neighbours: on a grid, the widest field."""
    at = np.array(points)
    distances = np.linalg.norm(at[:, None] - at, axis=2)
    reached, longest = np.arange(len(at)) == 0, 0.0
    while not reached.all():
        steps = np.where(reached, np.inf, distances[reached].min(axis=0))
        longest = max(longest, float(steps.min()))
        reached[steps.argmin()] = True
    return longest


def support_lines(points: Sequence[Point]) -> tuple[list[float], list[float]]:
    """The x and the y of the lines of supports. Unless they form a full grid, only the outermost count."""
    xs, ys = (_merged(sorted(point[axis] for point in points)) for axis in (0, 1))
    if len(xs) * len(ys) <= len(points):
        return xs, ys
    return [xs[0], xs[-1]], [ys[0], ys[-1]]


def _merged(values: list[float]) -> list[float]:
    lines = values[:1]
    for value in values:
        if value - lines[-1] > _SAME_LINE:
            lines.append(value)
    return lines
