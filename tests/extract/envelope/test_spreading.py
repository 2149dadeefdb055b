"""Where the probe lines fall. The expected shares are ratios of areas, worked out in the comments."""

import numpy as np
import pytest
from scipy.spatial import Delaunay

from ifccheck.extract.envelope.layout.spreading import Surfaces, spread_points

RECTANGLE = [(0, 0), (8, 0), (8, 3), (0, 3)]
GABLE = [(0, 0), (8, 0), (3, 4)]


def triangles(outline, inner=0, depth=0.0):
    """A convex outline in the plane y = depth, divided at so many random points inside."""
    weights = np.random.default_rng(inner).dirichlet(np.ones(len(outline)), inner)
    points = np.vstack([outline, weights @ outline])
    return np.insert(points, 1, depth, axis=1)[Delaunay(points).simplices]


def points_on(surfaces, count, layered=True):
    corners, number = np.concatenate(surfaces), len(surfaces)
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
    owner = np.repeat(np.arange(number), [len(surface) for surface in surfaces])
    along, rising = (np.tile(direction, (number, 1)) for direction in ((1.0, 0, 0), (0, 0, 1.0)))
    found, on = spread_points(
        Surfaces(corners, areas, owner, along, rising, np.full(number, layered)), np.full(number, count)
    )
    return [found[owner[on] == n][:, ::2] for n in range(number)]


@pytest.mark.parametrize("outline", [RECTANGLE, GABLE])
@pytest.mark.parametrize("layered", [True, False])
def test_the_triangles_and_the_other_surfaces_make_no_difference(outline, layered):
    (plain,) = points_on([triangles(outline)], 7, layered)
    others = points_on([triangles(outline, inner) for inner in (1, 5, 60)], 7, layered)
    assert plain.shape == (7, 2)
    for points in others:
        assert points == pytest.approx(plain, abs=1e-3)


def test_layers_behind_each_other_are_one_place():
    layers = np.concatenate([triangles(RECTANGLE, n, depth=0.1 * n) for n in range(8)])
    one, eight = points_on([triangles(RECTANGLE), layers], 7)
    assert eight == pytest.approx(one, abs=1e-3)


@pytest.mark.parametrize(
    ("depths", "pieces"),
    [((0, 0.6), 1), ((0, 0.2, 0.5, 0.6), 1), ((0, 0.2, 0.8, 1), 2), ((0, 0.3, 3, 3.3, 6, 6.3), 3), ((0, 5), 2)],
)
def test_each_piece_behind_a_place_gets_a_point(depths, pieces):
    (points,) = points_on([np.concatenate([triangles(RECTANGLE, depth=depth) for depth in depths])], 7)
    assert len(points) == 7 * pieces


def test_parts_get_their_share_of_the_points():
    rectangle, gable = points_on([triangles(RECTANGLE), triangles(GABLE)], 32)
    # The top quarter of a rectangle, its left half, and the upper half of a triangle, which is a quarter of it.
    assert (rectangle[:, 1] > 2.25).sum() == 8
    assert (rectangle[:, 0] < 4).sum() == pytest.approx(16, abs=1)
    assert (gable[:, 1] > 2).sum() == 8


def test_no_point_falls_between_two_narrow_strips():
    strips = np.concatenate([triangles([(0, z), (8, z), (8, z + 0.1), (0, z + 0.1)]) for z in (0, 30)])
    (points,) = points_on([strips], 8)
    assert (points[:, 1] // 0.1).tolist() == [0] * 4 + [300] * 4
