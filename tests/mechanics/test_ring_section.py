import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from ifccheck.mechanics.ring_section import Concrete, RingSection, Steel

OUTER, INNER, STRENGTH = 0.3, 0.2, 27.5e6
CONCRETE = Concrete(STRENGTH, 0.002, 0.0035)
BARS = Steel(12, 2e-4, 0.26, 210e9, 400e6)
TENDONS = Steel(15, 1e-4, 0.24, 195e9, 1250e6, 800e6)
AREA, INERTIA = math.pi * (OUTER**2 - INNER**2), math.pi * (OUTER**4 - INNER**4) / 4


def ring(*steel):
    return RingSection(OUTER, INNER, CONCRETE, steel, 0.005)


def by_fibres(steel, axial, turn):
    """A second way: polar fibres, and the neutral axis as the unknown."""
    radii, angles = np.meshgrid(INNER + (np.arange(20) + 0.5) * 0.005, (np.arange(360) + 0.5) * math.pi / 180)
    levels, areas = (radii * np.cos(angles)).ravel(), (radii * 0.005 * math.pi / 180).ravel()
    bars = [(s, -s.radius * math.cos(2 * math.pi * (n + turn) / s.count)) for s in steel for n in range(s.count)]
    lowest = min(level for _, level in bars)

    def concrete(strain):
        return STRENGTH * (1 - (1 - np.clip(strain / 0.002, 0, 1)) ** 2)

    def forces(axis):
        slope = min(0.0035 / (OUTER - axis), 0.005 / (axis - lowest) if axis > lowest else math.inf)
        parts = [(concrete(slope * (levels - axis)) * areas, levels)]
        for s, level in bars:
            strain = slope * (level - axis)
            stress = np.clip(s.modulus * strain - s.prestress, -s.strength, s.strength) - concrete(strain)
            parts.append((stress * s.area, level))
        return sum(np.sum(f) for f, _ in parts), sum(np.sum(f * level) for f, level in parts)

    return forces(brentq(lambda axis: forces(axis)[0] - axial, -OUTER, OUTER - 1e-6))[1]


@pytest.mark.parametrize("steel", [(BARS,), (TENDONS,), (BARS, TENDONS)])
@pytest.mark.parametrize("axial", [0.0, 3e5, 2e6])
def test_resistance_agrees_with_a_fibre_calculation(steel, axial):
    assert ring(*steel).resistance(axial) == approx(min(by_fibres(steel, axial, turn) for turn in (0, 0.5)), rel=3e-3)


def test_a_thin_ring_reaches_the_plastic_closed_form():
    """With α·π the compressed half-angle: α = T/(C + 2T) and M = r·sin(απ)/π·(C + 2T)."""
    section = RingSection(1.005, 0.995, Concrete(30e6, 0.01, 0.5), (Steel(200, 2e-6, 1.0, 210e9, 400e6),), 50.0)
    concrete, steel = 30e6 * 2 * math.pi * 0.01 - 30e6 * 4e-4, 400e6 * 4e-4
    alpha = steel / (concrete + 2 * steel)
    assert section.resistance(0.0) == approx(math.sin(alpha * math.pi) / math.pi * (concrete + 2 * steel), rel=0.01)


def test_nothing_is_left_at_the_squash_load():
    squash = STRENGTH * (AREA - 24e-4) + 400e6 * 24e-4
    assert ring(BARS).resistance(1.001 * squash) == 0
    assert 0 < ring(BARS).resistance(0.99 * squash) < 0.01 * squash * OUTER


def test_cracking_is_that_of_the_elastic_section():
    """M = (f_t + N/A)·I/r, at stresses so low that the parabola is straight."""
    moment, curvature = ring().cracking(1e4, 1e5)
    assert moment == approx((1e5 + 1e4 / AREA) * INERTIA / OUTER, rel=5e-3)
    assert moment / curvature == approx(2 * STRENGTH / 0.002 * INERTIA, rel=5e-3)


def test_the_curve_rises_to_the_ultimate_moment():
    moments, curvatures = ring(BARS).moment_curvature(3e5)
    assert (np.diff(moments) > 0).all() and (np.diff(curvatures) > 0).all()
    assert moments[-1] == approx(by_fibres((BARS,), 3e5, 0), rel=3e-3)
