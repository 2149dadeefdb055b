"""A concrete ring with bars and tendons in bending and compression, by strain compatibility.

Compression is positive. Plane sections stay plane, and the steel is fully bonded.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_STRIPS = 48
# Shares of the ultimate curvature; closer where the curve bends.
_CURVE = np.linspace(0.0, 1.0, 25)[1:] ** 2


@dataclass(frozen=True)
class Concrete:
    """A parabola up to `strength` at `peak_strain`, then level. Cracked, it takes no tension."""

    strength: float
    peak_strain: float
    limit_strain: float
    cracked: bool = True

    @property
    def modulus(self) -> float:
        return 2 * self.strength / self.peak_strain

    def stress(self, strain: Floats) -> Floats:
        share = np.minimum(np.maximum(strain / self.peak_strain, 0.0), 1.0)
        compression: Floats = self.strength * share * (2 - share)
        return compression if self.cracked else compression + self.modulus * np.minimum(strain, 0.0)


@dataclass(frozen=True)
class Steel:
    """Equal bars spread evenly on a circle, elastic and then plastic. `area` is that of one."""

    count: int
    area: float
    radius: float
    modulus: float
    strength: float
    prestress: float = 0.0

    def stress(self, strain: Floats) -> Floats:
        return np.minimum(np.maximum(self.modulus * strain - self.prestress, -self.strength), self.strength)


@dataclass(frozen=True)
class RingSection:
    """`steel_limit` is the most that steel may stretch beyond its prestrain. `turn` is in bar pitches."""

    outer_radius: float
    inner_radius: float
    concrete: Concrete
    steel: tuple[Steel, ...]
    steel_limit: float
    turn: float = 0.0

    def forces(self, strain: Floats, curvature: Floats) -> tuple[Floats, Floats]:
        """Axial force and moment for each strain at the centre and curvature."""
        strain, curvature = strain[..., None], curvature[..., None]
        levels, areas = self._strips
        stress = self.concrete.stress(strain + curvature * levels)
        axial, moment = stress @ areas, stress @ (areas * levels)
        for steel, levels in zip(self.steel, self._bar_levels, strict=True):
            strains = strain + curvature * levels
            force = (steel.stress(strains) - self.concrete.stress(strains)) * steel.area
            axial, moment = axial + force.sum(axis=-1), moment + force @ levels
        return axial, moment

    def resistance(self, axial: float) -> float:
        """The ultimate moment with the bars turned the less favourable way; 0 if the axial force alone is too much."""
        return min(section._ultimate(axial)[0] for section in (self, replace(self, turn=self.turn + 0.5)))

    def moment_curvature(self, axial: float) -> tuple[Floats, Floats]:
        """Moments and their curvatures, from nil to the ultimate state."""
        curvatures = _CURVE * self._ultimate(axial)[1]
        reach = curvatures * self.outer_radius + max(self.concrete.limit_strain, self.steel_limit)
        strains = _solve(lambda strain: self.forces(strain, curvatures[:, None])[0], -reach, reach, axial)
        moments = np.maximum.accumulate(np.append(0.0, self.forces(strains, curvatures)[1]))
        return moments, np.append(0.0, curvatures)

    def cracking(self, axial: float, tensile_strength: float) -> tuple[float, float]:
        """The moment and curvature at which the uncracked section's edge reaches this tensile stress."""
        whole = replace(self, concrete=replace(self.concrete, cracked=False))
        edge, radius = -tensile_strength / self.concrete.modulus, self.outer_radius
        most = np.array([(self.concrete.limit_strain - edge) / (2 * radius)])
        curvature = _solve(lambda bent: whole.forces(edge + bent * radius, bent)[0], 0 * most, most, axial)
        return float(whole.forces(edge + curvature * radius, curvature)[1][0]), float(curvature[0])

    def _ultimate(self, axial: float) -> tuple[float, float]:
        if axial >= self.forces(*self._limit_state(np.array([3.0])))[0][0]:
            return 0.0, 0.0
        stage = _solve(lambda at: self.forces(*self._limit_state(at))[0], np.zeros(1), np.full(1, 3.0), axial)
        strain, curvature = self._limit_state(stage)
        found, moment = self.forces(strain, curvature)
        # Whatever axial force the root misses must not add to the moment.
        return max(float(moment[0] - abs(found[0] - axial) * self.outer_radius), 0.0), float(curvature[0])

    def _limit_state(self, stage: Floats) -> tuple[Floats, Floats]:
        """From pure tension (0) by both materials at their limits (1) and no tension (2) to pure compression (3)."""
        radius, peak, limit = self.outer_radius, self.concrete.peak_strain, self.concrete.limit_strain
        depth = radius - min((float(levels.min()) for levels in self._bar_levels), default=-radius)
        stages = (0.0, 1.0, 2.0, 3.0)
        top = np.interp(stage, stages, (-self.steel_limit, limit, limit, peak))
        lowest_bar = np.interp(
            stage, stages, (-self.steel_limit, -self.steel_limit, limit * (1 - depth / 2 / radius), peak)
        )
        curvature = (top - lowest_bar) / depth
        return top - curvature * radius, curvature

    @cached_property
    def _bar_levels(self) -> list[Floats]:
        return [-s.radius * np.cos(2 * math.pi * (np.arange(s.count) + self.turn) / s.count) for s in self.steel]

    @cached_property
    def _strips(self) -> tuple[Floats, Floats]:
        """Each strip's centroid and area, both exact."""
        edges = -self.outer_radius * np.cos(np.linspace(0.0, math.pi, _STRIPS + 1))
        areas, first_moments = np.diff(_disc(self.outer_radius, edges) - _disc(self.inner_radius, edges))
        return first_moments / areas, areas


def _disc(radius: float, levels: Floats) -> Floats:
    """Antiderivatives of a disc's area and first moment at these levels."""
    levels = np.clip(levels, -radius, radius)
    half_width = np.sqrt(np.maximum(radius**2 - levels**2, 0.0))
    return np.array([levels * half_width + radius**2 * np.arctan2(levels, half_width), -2 / 3 * half_width**3])


def _solve(rising: Callable[[Floats], Floats], low: Floats, high: Floats, target: float) -> Floats:
    """Where each of several rising functions reaches the target, by narrowing a grid: few calls, on whole arrays."""
    rows, shares = np.arange(len(low)), np.linspace(0.0, 1.0, 13 if len(low) > 1 else 33)
    for _ in range(3):
        grid = low[:, None] + (high - low)[:, None] * shares
        values = rising(grid)
        above = np.clip((values < target).sum(axis=1), 1, len(shares) - 1)
        low, high = grid[rows, above - 1], grid[rows, above]
    under, over = values[rows, above - 1], values[rows, above]
    root: Floats = low + (high - low) * np.clip((target - under) / np.maximum(over - under, 1e-12), 0.0, 1.0)
    return root
