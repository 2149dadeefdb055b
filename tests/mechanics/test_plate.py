import math

import numpy as np
import pytest

from ifccheck.mechanics.plate import Plate, Unstable, solve
from ifccheck.mechanics.plate_grid import TooIntricate
from ifccheck.mechanics.plate_statics import in_plane_shares, largest_span, support_lines

UNIFORM = np.ones((1, 1))


def box(width, height):
    return ((0.0, 0.0), (width, 0.0), (width, height), (0.0, height))


def turned(points, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return tuple((x * cos - y * sin, x * sin + y * cos) for x, y in points)


@pytest.mark.parametrize("degrees", [0, 17, 45])
def test_a_square_on_its_corners_gives_the_classical_values_however_the_grid_cuts_it(degrees):
    # Published for ν = 0.3: w = 0.02551 q a⁴/D at the centre, m = 0.1505 q a² at mid-edge.
    corners = turned(box(1, 1), degrees)
    solution = solve(Plate((corners,), corners, 0.3))
    assert solution.largest_deflection(UNIFORM) == pytest.approx(0.02551, rel=1e-3)
    assert solution.peak(UNIFORM, 0.03).moment == pytest.approx(0.1505, rel=6e-3)
    assert solution.reactions[0] == pytest.approx([0.25] * 4, rel=1e-3)


def test_a_strip_is_a_single_span_beam():
    solution = solve(Plate((box(2, 0.1),), box(2, 0.1), 0.0))
    assert solution.peak(UNIFORM, 0.03).moment == pytest.approx(2**2 / 8, rel=5e-3)
    assert solution.largest_deflection(UNIFORM) == pytest.approx(5 * 2**4 / 384, rel=5e-3)


def test_a_strip_over_two_spans_has_the_reactions_and_the_moment_of_the_beam():
    solution = solve(Plate((box(4, 0.04),), tuple((x, y) for x in (0, 2, 4) for y in (0, 0.04)), 0.0))
    assert solution.reactions[0].reshape(3, 2).sum(axis=1) / 0.08 == pytest.approx([3 / 8, 10 / 8, 3 / 8], rel=5e-3)
    peak = solution.peak(UNIFORM, 0.04)
    assert (peak.moment, peak.at[0]) == pytest.approx((2**2 / 8, 2), rel=0.02)


def test_a_point_load_at_midspan_gives_a_quarter_of_load_times_span():
    load = (((1.0, 0.0), 0.5), ((1.0, 0.04), 0.5))
    solution = solve(Plate((box(2, 0.04),), box(2, 0.04), 0.0, (load,)))
    assert solution.peak(np.array([[0.0, 1.0]]), 0.04).moment * 0.04 == pytest.approx(2 / 4, rel=0.02)


def test_three_supports_under_an_l_shape_follow_from_statics():
    # Area 3/4 with its centroid at (5/12, 5/12): the supports on the axes each take 3/4 · 5/12.
    outline = ((0, 0), (1, 0), (1, 0.5), (0.5, 0.5), (0.5, 1), (0, 1))
    solution = solve(Plate((outline,), ((0, 0), (1, 0), (0, 1)), 0.2))
    assert solution.reactions[0] == pytest.approx([1 / 8, 5 / 16, 5 / 16], rel=1e-3)


@pytest.mark.parametrize(
    ("rings", "supports"),
    [
        ((box(1.2, 0.9),), ((0.3, 0.25), (0.9, 0.25), (0.3, 0.65), (0.9, 0.65))),
        ((box(0.6, 1.2),), ((0, 0.4), (0.6, 0.4), (0, 0.8), (0.6, 0.8))),
        ((((0, 0), (1.2, 0), (1.2, 0.3), (0.6, 0.3), (0.6, 0.7), (0, 0.7)),), ((0, 0.1), (0, 0.6), (1.2, 0.15))),
        ((((0, 0), (1.2, 0), (1.2, 0.3), (0, 0.8)),), ((0, 0.1), (0, 0.6), (1.2, 0.1), (1.2, 0.2))),
    ],
)
def test_the_averaged_moment_has_converged(rings, supports):
    coarse, fine = (solve(Plate(rings, supports, 0.2), f).peak(UNIFORM, 0.03).moment for f in (1.0, 2.0))
    assert coarse == pytest.approx(fine, rel=0.02)


@pytest.mark.parametrize("supports", [((0, 0), (1, 1)), ((0, 0), (0.5, 0.5), (1, 1))])
def test_a_plate_that_can_tip_is_refused(supports):
    with pytest.raises(Unstable):
        solve(Plate((box(1, 1),), supports, 0.2))


def test_a_slit_that_a_cell_would_bridge_is_refused():
    outline = ((0, 0), (0.2, 0), (0.7, 0.6), (0.703, 0.6), (0.203, 0), (1, 0), (1, 1), (0, 1))
    with pytest.raises(TooIntricate):
        solve(Plate((outline,), box(1, 1), 0.2))


def test_two_carrying_points_share_by_the_lever_rule():
    # A load of 1 at x = 0.25 between points at 0 and 1.
    shares = in_plane_shares([(0, 0), (1, 0), (0, 1)], [True, True, False])
    assert np.tensordot([0, 1, 0.25], shares, 1) == pytest.approx(np.array([[0, 0.75], [0, 0.25], [0, 0]]))


def test_staggered_supports_do_not_shorten_the_span():
    assert support_lines([(0, 0), (2, 0), (1, 1)]) == ([0, 2], [0, 1])
    assert largest_span([(x, y) for x in (0, 1, 2.5) for y in (0, 0.4)]) == 1.5
