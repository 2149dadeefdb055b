"""How deep a rigid, flat-bottomed roof lies when two neighbouring outer cells are flooded."""

import math

import numpy as np

_RADIAL_POINTS, _ANGULAR_POINTS = 24, 96


def deepest_draught(volume: float, outer: float, inner: float, cells: int, *, core_floats: bool) -> float:
    """At the rim beside the flooded cells; infinite where the roof capsizes.

    `volume` is the liquid to displace. The cells lie between the radii `inner` and `outer`, and the core within them
    floats in a double deck. A part of the underside that rises out of the liquid carries nothing.
    """
    patches = [(inner, outer, 2 * math.pi / cells)] if cells > 2 else []
    patches += [(0.0, inner, 0.0)] if core_floats and inner > 0 else []
    if not patches:
        return math.inf
    x, area = (np.concatenate(columns) for columns in zip(*(_points(*patch) for patch in patches), strict=True))
    wet = np.ones(len(x), dtype=bool)
    while (x[wet] > 0).any() and (x[wet] < 0).any():
        total, first, second = ((area * x**power)[wet].sum() for power in range(3))
        centre, tilt = np.linalg.solve([[total, first], [first, second]], [volume, 0.0])
        still_wet = wet & (centre + tilt * x > 0)
        if (still_wet == wet).all():
            return float(centre + tilt * outer)
        wet = still_wet
    return math.inf


def _points(inner: float, outer: float, start: float) -> tuple[np.ndarray, np.ndarray]:
    """Gauss points of a ring without the angles within ±`start`: their distance towards the gap, and their area."""
    (along, radial), (around, angular) = map(np.polynomial.legendre.leggauss, (_RADIAL_POINTS, _ANGULAR_POINTS))
    radii = inner + (outer - inner) * (along + 1) / 2
    angles = start + (math.pi - start) * (around + 1) / 2
    areas = np.outer(radii * radial * (outer - inner) / 2, angular * (math.pi - start))
    return np.outer(radii, np.cos(angles)).ravel(), areas.ravel()
