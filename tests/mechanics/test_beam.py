"""Against the textbook coefficients for beams of constant stiffness."""

import pytest
from pytest import approx

from ifccheck.mechanics.beam import Beam, envelope, field_by_field, solve


@pytest.mark.parametrize(
    ("count", "field", "support", "reactions", "deflection"),
    [
        (1, 1 / 8, 0, [0.5, 0.5], 5 / 384),
        (2, 9 / 128, -1 / 8, [0.375, 1.25, 0.375], 0.005416),
        (3, 0.08, -0.1, [0.4, 1.1, 1.1, 0.4], 0.006884),
        (4, 0.0772, -3 / 28, [11 / 28, 8 / 7, 13 / 14, 8 / 7, 11 / 28], 0.00646),
    ],
)
def test_equal_spans_under_uniform_load(count, field, support, reactions, deflection):
    response = solve(Beam((3.0,) * count), 2.0)
    assert response.moment.max() == approx(field * 2 * 3**2, rel=1e-3)
    assert response.moment.min() == approx(support * 2 * 3**2, abs=1e-9)
    assert response.reactions == approx([share * 2 * 3 for share in reactions])
    assert response.deflection.max() == approx(deflection * 2 * 3**4, rel=2e-3)


@pytest.mark.parametrize(
    ("count", "field", "support", "reaction"), [(2, 0.0957, -0.125, 1.25), (3, 0.1013, -7 / 60, 1.2)]
)
def test_unfavourable_patterns(count, field, support, reaction):
    beam = Beam((1.0,) * count)
    low, high = envelope(solve(beam), field_by_field(beam))
    assert (high.moment.max(), low.moment.min(), high.reactions[1]) == approx((field, support, reaction), rel=1e-3)


def test_unequal_spans():
    # M_B = −q·(l_1³ + l_2³) / (8·(l_1 + l_2))
    assert solve(Beam((2.0, 5.0)), 1.0).moment.min() == approx(-133 / 56)


@pytest.mark.parametrize(("cantilevers", "order"), [((0.0, 1.0), 1), ((1.0, 0.0), -1)])
def test_cantilever(cantilevers, order):
    # The tip moves by q·a·(4·a²·l − l³ + 3·a³)/24 under uniform load, and by F·a²·(l + a)/3 under a force on it.
    beam, tip = Beam((4.0,), cantilevers), (2, 120) if order == 1 else (0, 0)
    uniform, point = solve(beam, 1.0), solve(beam, point=tip)
    assert uniform.reactions[::order] == approx([1.875, 3.125])
    assert uniform.deflection[tip] == approx(-45 / 24, rel=1e-3)
    assert point.reactions[::order] == approx([-0.25, 1.25])
    assert (point.moment.min(), point.deflection[tip]) == approx((-1, 5 / 3), rel=1e-3)


def test_point_load_in_one_of_two_spans():
    beam = Beam((4.0, 4.0))
    response = solve(beam, point=beam.locate(2.0))
    assert (response.moment.max(), response.moment.min()) == approx((13 / 64 * 4, -3 / 32 * 4))
    assert response.reactions == approx([13 / 32, 11 / 16, -3 / 32])


@pytest.mark.parametrize(("position", "support"), [(0, 0), (4, 1), (8, 2)])
def test_a_load_on_a_support_goes_into_it(position, support):
    beam = Beam((4.0, 4.0))
    assert solve(beam, point=beam.locate(position)).reactions == approx([float(n == support) for n in range(3)])


def test_hinge_with_a_moment():
    # The end reaction is q·l/2 − M/l = 1.75, and the field moment its square over 2·q.
    assert solve(Beam((4.0, 4.0)), 1.0, hinges=[-1.0]).moment.max() == approx(1.75**2 / 2, rel=1e-3)
