"""Against closed forms."""

import math

from pytest import approx

from ifccheck.mechanics.thin_walled import Strip, area, centroid, portion, rounding, second_moment, yield_moment

WEB = Strip((0, 0), (0, 10), 1)


def test_symmetric_section_stays_elastic():
    section = [WEB, Strip((0, 0), (4, 0), 1), Strip((0, 10), (4, 10), 1)]
    inertia = 10**3 / 12 + 2 * 4 * 5**2
    assert (centroid(section), second_moment(section)) == approx((5, inertia))
    assert yield_moment(section) == approx((5, inertia / 5))


def test_tension_side_yields_first():
    # With a flange of the area 4, equilibrium is 4 = 10 − 2·z_d, so z_d = 3.
    # M = 4·3 + 2·3²/3 for the elastic part + 4·5 for the plastic one.
    assert yield_moment([WEB, Strip((0, 0), (4, 0), 1)]) == approx((3, 38))


def test_rounding_swaps_two_legs_for_a_quarter_circle():
    corner = [(0.0, 0.0), (10.0, 0.0), (10.0, 10.0)]
    assert area(portion(corner, 1) + rounding(*corner, 2, 1)) == approx(16 + math.pi, rel=1e-3)
