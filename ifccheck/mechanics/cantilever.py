"""An upright cantilever with loads at its nodes: moments, deflection, second order and period."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.quantities import GRAVITY

Floats = NDArray[np.float64]
_MOST_ITERATIONS = 500
_SETTLED = 1e-6


def lumped(levels: Floats, line_load: Floats) -> Floats:
    """Nodal forces for a load per metre on each segment."""
    halves = line_load * np.diff(levels) / 2
    forces: Floats = np.append(halves, 0.0) + np.append(0.0, halves)
    return forces


def from_above(values: Floats) -> Floats:
    """At each node, the sum of the values at and above it."""
    return np.cumsum(values[::-1])[::-1]


def moments_of(arms: Floats, forces: Floats) -> Floats:
    """At each node, the moment of the forces above it. `arms` are the nodes' coordinates across the forces."""
    return from_above(forces * arms) - arms * from_above(forces)


def supported_moments(levels: Floats, forces: Floats, first: int, second: int) -> Floats:
    """The moments of the same bar lying on two of its nodes; positive over the supports."""
    reactions = np.zeros_like(forces)
    reactions[second] = forces @ (levels - levels[first]) / (levels[second] - levels[first])
    reactions[first] = forces.sum() - reactions[second]
    return moments_of(levels, forces - reactions)


@dataclass(frozen=True, eq=False)
class Cantilever:
    """`levels` are the nodes' heights, rising from the foot. `spring` is the foot's moment per radian."""

    levels: Floats
    spring: float = math.inf

    def deflection(self, curvature: Floats, foot_moment: float) -> Floats:
        """Exact for a curvature that is linear between the nodes."""
        steps, lower, upper = np.diff(self.levels), curvature[:-1], curvature[1:]
        slope = foot_moment / self.spring + np.append(0.0, np.cumsum(steps * (lower + upper) / 2))
        return np.append(0.0, np.cumsum(slope[:-1] * steps + steps**2 * (2 * lower + upper) / 6))

    def period(self, weights: Floats, stiffness: Floats) -> float:
        """Rayleigh's fundamental period, from the deflection under the weights acting sideways."""
        moments = moments_of(self.levels, weights)
        sway = self.deflection(moments / stiffness, moments[0])
        return 2 * math.pi * math.sqrt((weights @ sway**2) / (GRAVITY * (weights @ sway)))

    def second_order(
        self, first_order: Floats, weights: Floats, tilt: float, curvature: Callable[[Floats], Floats]
    ) -> tuple[Floats, Floats, bool]:
        """Moments and deflections in the deformed state, and whether that state is one of equilibrium.

        `curvature` gives each node's curvature for its moment, and infinity for more than it can carry. The moments
        rise towards the solution, so without equilibrium they are the last that were reached.
        """
        lean = tilt * (self.levels - self.levels[0])
        sway = np.zeros_like(lean)
        moments = first_order + moments_of(lean, weights)
        for _ in range(_MOST_ITERATIONS):
            bent = curvature(moments)
            if not np.isfinite(bent).all() or sway[-1] > self.levels[-1] - self.levels[0]:
                break
            sway = self.deflection(bent, moments[0])
            previous, moments = moments, first_order + moments_of(lean + sway, weights)
            if np.abs(moments - previous).max() <= _SETTLED * np.abs(moments).max():
                return moments, sway, True
        return moments, sway, False
