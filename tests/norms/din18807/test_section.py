"""Part 1, against calculations written out here in N and mm."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from ifccheck.mechanics.thin_walled import area, second_moment
from ifccheck.norms.din18807 import buckling, section, webs
from ifccheck.norms.din18807.rib import Flange, Rib, Step

PLAIN = Rib(0.88e-3, 0.1, 0.275, Flange(0.14), Flange(0.04), 320e6, 0.004)
GROOVED = replace(PLAIN, top=Flange(0.14, 1, 0.024, 0.005))
STEPPED = replace(PLAIN, steps=(Step(0.025, 0.004, 0.008),))
ROOT = math.sqrt(320 / 210000)


def b_ef(width):
    return 1.9 * 0.84 / ROOT * (1 - 0.42 * 0.84 / (width * ROOT))


def test_stocky_section_is_fully_effective():
    rib = Rib(2.04e-3, 0.04, 0.12, Flange(0.04), Flange(0.04), 280e6)
    inertia = 2 * 40 * 2 * 20**2 + 2 * math.hypot(20, 40) * 2 * 40**2 / 12
    assert section.bending(rib).moment == approx(inertia / 20 * 280 / 120)
    assert section.service_inertia(rib) == approx(inertia / 120 * 1e-9)
    assert area(section.compressed(rib)) == approx((160 + 4 * math.hypot(20, 40)) * 1e-6)


def test_slender_flange_and_web():
    s_w, flange, s_1 = math.hypot(47.5, 100), b_ef(140), 0.76 * 0.84 / ROOT
    sine = 100 / s_w
    first_axis = (40 * 100 + 2 * s_w * 50) / (flange + 40 + 2 * s_w)
    parts = [(flange, 0, 0), (40, 100, 100)]
    parts += [(2 * (b - a) / sine, a, b) for a, b in ((0, s_1 * sine), (first_axis - 1.5 * s_1 * sine, 100))]
    axis = sum(size * (a + b) / 2 for size, a, b in parts) / sum(size for size, *_ in parts)
    inertia = 0.84 * sum(size * (((a + b) / 2 - axis) ** 2 + (b - a) ** 2 / 12) for size, a, b in parts)
    assert section.bending(PLAIN).moment == approx(320 * inertia / axis / 275)


def test_service_width():
    # λ_p = 6.506, λ_pd = 5.312, λ_p1 = 4.414, b_ef1 = 66.08 mm, b_ef = 38.25 mm
    expected = 66.08 + (38.25 - 66.08) * (5.312 - 4.414) / (6.506 - 4.414)
    assert buckling.service_width(0.14, 0.84e-3, 320e6) == approx(expected * 1e-3, rel=1e-3)


def groove(flat):
    """A_r and I_r of the 24 by 5 mm stiffener, whose sides are 13 mm long, between flats of this width."""
    strips = max(b_ef(flat), 2 * 0.76 * 0.84 / ROOT)
    return 0.84 * (26 + b_ef(flat)), 0.84 * (26 * 25 / 3 - (26 * 2.5) ** 2 / (26 + strips))


def table_4(stress):
    alpha = math.sqrt(320 / stress)
    return 1.47 - 0.723 * alpha if alpha < 1.38 else 0.66 / alpha


def one_groove_force():
    inertia, s_w = groove(58)[1], math.hypot(47.5, 100)
    ratio = 3.65 * (inertia * 58**3 * (1 + 39 / 58) / 0.84**3) ** 0.25 / s_w
    assert ratio > 2
    return (
        math.sqrt((s_w + 284) / (s_w + 71)) * 4.2 * 210000 * math.sqrt(inertia * 0.84**3 / (8 * 58**3 * (1 + 39 / 58)))
    )


def test_one_flange_stiffener():
    assert section.bending(GROOVED).flange_factor == approx(table_4(one_groove_force() / groove(58)[0]))
    assert section.bending(GROOVED).moment > 1.15 * section.bending(PLAIN).moment


@pytest.mark.parametrize("count", [2, 3])
def test_two_or_three_flange_stiffeners(count):
    width = 58 * (count + 1) + 24 * count
    rib = replace(PLAIN, width=(width + 135) / 1e3, top=Flange(width / 1e3, count, 0.024, 0.005))
    (size, inertia), b_1, b_k, s_w = groove(58), width + 2 * count, 70, math.hypot(47.5, 100)
    k_w = math.sqrt((2 * b_1 + s_w) * (3 * b_1 - 4 * b_k) / (b_k * (4 * b_1 - 6 * b_k) + s_w * (3 * b_1 - 4 * b_k)))
    force = k_w * 4.2 * 210000 * math.sqrt(inertia * 0.84**3 / (8 * b_k**3 * (3 * b_1 / b_k - 4)))
    assert section.bending(rib).flange_factor == approx(table_4(force / size))


def test_web_stiffener():
    # Two strips of s_ef1 at 4 mm from the axis, and the slanted piece between them.
    slope = math.atan2(100, 47.5) + math.asin(8 / math.hypot(47.5, 100))
    s_1, slant = 0.76 * 0.84 / ROOT, math.hypot(4 / math.tan(slope) + 8 / math.sin(slope), 4)
    inertia = 0.84 * (2 * s_1 * 4**2 + slant * 8**2 / 12)
    assert section.step_inertia(STEPPED, 0) == approx(inertia * 1e-12)
    developed, widest = 96 / math.sin(slope) + slant, 71 / math.sin(slope)
    k_tau = 5.34 + 2.1 / 0.84 * (inertia / developed) ** (1 / 3)
    assert webs.shear_slenderness(STEPPED) == approx(max(developed * 2.31 / math.sqrt(k_tau), widest) / 0.84 * ROOT)
    # Here the flats beside it are fully effective and the stiffener holds, so the web loses nothing.
    assert section.bending(STEPPED).web_factor == 1
    assert section.bending(STEPPED).moment > section.bending(PLAIN).moment


def test_a_small_offset_does_not_stiffen():
    weak = replace(PLAIN, steps=(Step(0.025, 0.004, 0.004),))
    assert area(section.bending(weak).strips) < area(section.bending(STEPPED).strips) - 10e-6


def test_flange_and_web_stiffeners_weaken_each_other():
    both = section.bending(replace(GROOVED, steps=STEPPED.steps))
    assert both.web_factor == both.flange_factor < section.bending(GROOVED).flange_factor
    assert buckling.combined_force(10, 20, 2) == approx(10 / 2**0.25)
    assert buckling.web_stiffener_force(400e-12, 1e-3, 0.06, 0.1) == approx(1.05 * 210000 * 200 / (60 * 40))


def test_curling_of_a_wide_tension_flange():
    rib = Rib(0.75e-3, 0.03, 0.37, Flange(0.03), Flange(0.3), 320e6)
    result = section.bending(rib)
    # The flange is so near the axis that it reaches only z_z/z_d of the yield stress.
    assert result.curling > 0.05 * 0.03
    assert max(strip.start[1] for strip in result.strips if strip.start[1] == strip.end[1]) == approx(
        0.03 - result.curling / 2
    )
    assert buckling.curling(200e6, 0.2, 1e-3, 0.02) == approx(200**2 * 200**4 / (8 * 210000**2 * 20) / 1e3)


def test_large_radii_count_with_their_real_shape():
    radius, slope = 15 + 0.42, math.atan2(100, 47.5)
    lost = 4 * 0.84 * radius * (2 * math.tan(slope / 2) - slope)
    rounded = section.gross(replace(PLAIN, radius=0.015))
    assert area(section.gross(PLAIN)) - area(rounded) == approx(lost * 1e-6, rel=0.01)
    assert second_moment(rounded) < second_moment(section.gross(PLAIN))


def test_crippling_of_a_stepped_web():
    # The folds lie 25·sin(4.14°)/sin φ = 1.94 mm and 71·sin(4.14°)/sin φ = 5.51 mm off the chord; s_p = 76.2 mm.
    assert webs.step_factor(STEPPED) == approx(
        min(1.45 - 0.05 * 5.51 / 0.84, 0.95 + 35000 * 0.84**2 * 1.94 / (1600 * 76.2)), rel=1e-3
    )


def test_tables_are_continuous():
    for limit in (2.1, 4.0):
        assert webs.shear_factor(limit, False) == approx(webs.shear_factor(limit + 1e-9, False), rel=0.01)
    for limit in (0.3, 1.85):
        assert buckling.column_factor(limit) == approx(buckling.column_factor(limit + 1e-9), rel=0.01)
    assert webs.shear_factor(7, True) == approx(0.2)


def test_nothing_counts_twice_beside_a_narrow_flat():
    rib = Rib(1.5e-3, 0.04, 0.11, Flange(0.04, 2, 0.018, 0.004), Flange(0.04), 320e6, 0.008)
    assert area(section.bending(rib).strips) <= area(section.gross(rib)) * (1 + 1e-9)
