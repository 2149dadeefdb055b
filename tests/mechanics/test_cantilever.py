"""Against the closed forms of a prismatic cantilever."""

import math

import numpy as np
import pytest
from pytest import approx

from ifccheck.mechanics.cantilever import Cantilever, lumped, moments_of, supported_moments

L, EI = 10.0, 2e7
LEVELS = np.linspace(0, L, 25)
BEAM = Cantilever(LEVELS)
UNIFORM = lumped(LEVELS, np.ones(24))
AT_TIP = np.eye(25)[-1]
EULER = math.pi**2 * EI / (2 * L) ** 2


@pytest.mark.parametrize(("forces", "moment", "sway"), [(AT_TIP, L, L**3 / 3), (UNIFORM, L**2 / 2, L**4 / 8)])
def test_first_order(forces, moment, sway):
    moments = moments_of(LEVELS, forces)
    assert moments[0] == approx(moment)
    assert BEAM.deflection(moments / EI, moments[0])[-1] == approx(sway / EI, rel=1e-3)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.8])
def test_second_order_with_tilt(share):
    """M = (H + P·φ)·tan(kL)/k with k² = P/EI."""
    weight, force, tilt = share * EULER, 3000.0, 0.005
    k = math.sqrt(weight / EI)
    moments, _, stable = BEAM.second_order(moments_of(LEVELS, force * AT_TIP), weight * AT_TIP, tilt, lambda m: m / EI)
    assert stable
    assert moments[0] == approx((force + weight * tilt) * math.tan(k * L) / k, rel=3e-3)


@pytest.mark.parametrize(("weights", "critical"), [(AT_TIP, EULER), (UNIFORM, 7.837 * EI / L**3)])
def test_equilibrium_ends_at_eulers_and_greenhills_load(weights, critical):
    stable = [BEAM.second_order(0 * LEVELS, f * critical * weights, 0.005, lambda m: m / EI)[2] for f in (0.95, 1.02)]
    assert stable == [True, False]


def test_period_of_a_uniform_mass():
    """ω = 3.516·√(EI/(m·L⁴)); Rayleigh's value is 0.4 % higher."""
    expected = 2 * math.pi / 3.516 * math.sqrt(200 * L**4 / EI)
    assert BEAM.period(200 * 9.81 * UNIFORM, np.full(25, EI)) == approx(expected, rel=6e-3)


def test_period_of_a_tip_mass_on_a_spring():
    flexibility = L**3 / (3 * EI) + L**2 / 5e6
    period = Cantilever(LEVELS, 5e6).period(500 * 9.81 * AT_TIP, np.full(25, EI))
    assert period == approx(2 * math.pi * math.sqrt(500 * flexibility))


def test_lying_on_two_supports():
    assert supported_moments(LEVELS, UNIFORM, 0, 24)[12] == approx(-(L**2) / 8)
    assert supported_moments(LEVELS, UNIFORM, 6, 18)[[6, 12, 18]] == approx([2.5**2 / 2, 0, 2.5**2 / 2], abs=1e-9)
