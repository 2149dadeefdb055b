"""Lattices, against closed-form areas and volumes and against scipy's connected components."""

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation

from ifccheck.geometry.lattice import Lattice, Pitches, Raster, connected
from ifccheck.geometry.mesh import Mesh


@pytest.mark.parametrize("bearing", [0.0, 0.4])
def test_crossings_and_held_nodes_measure_a_body(bearing):
    points = np.random.default_rng(1).uniform(0, 4, (30, 3)) + np.array([2.6e6, 1.2e6, 400])
    axes = Rotation.from_euler("z", bearing).as_matrix()
    box = np.quantile(points @ axes.T, (0, 1), axis=0)
    hull, lattice = ConvexHull(points - points[0]), Lattice.around(box, axes, Pitches(0.05, 0.05, 1, 1e9))
    raster = Raster(lattice, [Mesh.of_item(points, hull.simplices.astype(np.int64), 1)])
    crossings = [tuple(map(np.concatenate, zip(*raster.crossings(axis), strict=True))) for axis in range(3)]
    area = sum((0.05**2 / np.abs(raster.normals[:, faces]).sum(axis=0)).sum() for faces, _, _ in crossings)
    nodes, _ = raster.held(*crossings[2])
    assert (area, len(nodes) * 0.05**3) == pytest.approx((hull.area, hull.volume), rel=0.01)
    assert ((lattice.places(nodes) - points[0]) @ hull.equations[:, :3].T + hull.equations[:, 3]).max() < 1e-6


def test_a_huge_box_keeps_to_the_most_nodes():
    lattice = Lattice.around(np.array([(0, 0, 0), (5e3, 5e3, 300.0)]), np.eye(3), Pitches(0.25, 0.5, 1e5, 1e6))
    assert np.prod(lattice.shape) <= 1e6


def test_groups_are_the_connected_components():
    first, second = np.random.default_rng(2).integers(0, 500, (2, 300))
    count, expected = connected_components(coo_array((np.ones(300), (first, second)), (500, 500)), directed=False)
    found = connected(500, first, second)
    assert len(set(zip(found, expected, strict=True))) == count == found.max() + 1
