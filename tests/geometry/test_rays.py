"""Rays in a scene, against solving for each ray's crossing with each triangle."""

import numpy as np
import pytest

from ifccheck.core.threads import THREADS_VARIABLE
from ifccheck.geometry import rays
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.rays import Scene

FAR = 30.0


def crossings(triangles, origins, directions):
    """By ray and triangle, the distance or infinity: origin + t·direction = a + u·(b − a) + v·(c − a)."""
    a, b, c = triangles.swapaxes(0, 1)
    columns = np.broadcast_arrays(-directions[:, None], b - a, c - a)
    t, u, v = np.moveaxis(np.linalg.solve(np.stack(columns, axis=3), (origins[:, None] - a)[..., None])[..., 0], 2, 0)
    return np.where((u >= 0) & (v >= 0) & (u + v <= 1), t, np.inf)


@pytest.fixture(params=[(0, 0, 0), (3.2e7, 5.6e6, 400)], ids=["at the origin", "georeferenced"])
def case(request, monkeypatch):
    """Twelve meshes of 1 to 56 triangles, of which two lie 40 km off with some of the rays."""
    monkeypatch.setattr(rays, "_FEWEST_TO_SHARE", 50)
    monkeypatch.setattr(rays, "_RAYS_AT_ONCE", 64)
    dice = np.random.default_rng(1)
    places = np.array([request.param] * 10 + [np.add(request.param, 4e4)] * 2)
    corners = [
        place + dice.uniform(-8, 8, (1 + 5 * n, 1, 3)) + dice.uniform(-3, 3, (1 + 5 * n, 3, 3))
        for n, place in enumerate(places)
    ]
    meshes = [Mesh.of_item(each.reshape(-1, 3), np.arange(3 * len(each)).reshape(-1, 3), 7) for each in corners]
    origins, directions = (
        places[dice.integers(12, size=300)] + dice.uniform(-9, 9, (300, 3)),
        dice.normal(size=(300, 3)),
    )
    directions[::3] = np.eye(3)[dice.integers(3, size=100)]
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    owners = np.repeat(np.arange(12), [len(each) for each in corners])
    return Scene(meshes), origins, directions, crossings(np.concatenate(corners), origins, directions), owners


@pytest.mark.parametrize("threads", ["1", "2"])
def test_every_crossing(case, threads, monkeypatch):
    monkeypatch.setenv(THREADS_VARIABLE, threads)
    scene, origins, directions, distances, owners = case
    ray, triangle = np.nonzero((distances >= -2.5) & (distances <= FAR))
    expected = sorted(zip(ray, distances[ray, triangle], owners[triangle], strict=True))
    hits = scene.cast(origins, directions, -2.5, FAR)
    assert len(expected) > 300
    assert np.column_stack([hits.ray, hits.distance, hits.mesh]) == pytest.approx(np.array(expected), abs=1e-6)


@pytest.mark.parametrize("among", [None, np.arange(12) % 2 == 0], ids=["all", "some"])
def test_the_nearest_crossing(case, among):
    scene, origins, directions, distances, owners = case
    counted = (distances >= 0) & (distances <= FAR) & (among is None or among[owners])
    expected = np.where(counted, distances, np.inf).min(axis=1)
    assert 0 < np.isinf(expected).sum() < 250
    assert scene.nearest(origins, directions, FAR, among)[0] == pytest.approx(expected, abs=1e-6)


def test_a_scene_without_meshes_stops_nothing():
    origins, directions = np.zeros((2, 3)), np.eye(3)[:2]
    assert not Scene([]).is_blocked(origins, directions, FAR).any()
    assert not len(Scene([]).cast(origins, directions, 0.0, FAR).ray)
