"""From hits to solids, on lines that are written out here."""

import numpy as np

from ifccheck.extract.envelope.layout.passages import passages
from ifccheck.geometry.rays import Hits


def passed(*hits):
    """Each hit is a line, a distance, a mesh and an item."""
    ray, distance, mesh, item = np.array(sorted(hits)).reshape(-1, 4).T
    found = passages(Hits(ray.astype(int), distance, mesh.astype(int), item.astype(int), np.ones(len(ray))))
    spans = zip(found.line, found.mesh, found.end, found.edges, found.edges[1:], strict=False)
    return [(line, mesh, end, found.solids[first:last]) for line, mesh, end, first, last in spans]


def test_a_cavity_stays_within_a_passage_and_a_room_parts_two():
    hits = [(0, distance, 3, 9) for distance in (0.0, 0.1, 0.3, 0.4, 2.0, 2.2)]
    assert passed(*hits) == [(0, 3, 0.4, [(0.0, 0.1, 9), (0.3, 0.4, 9)]), (0, 3, 2.2, [(2.0, 2.2, 9)])]


def test_a_solid_within_another_does_not_end_the_passage():
    hits = [(0, distance, 0, item) for item, ends in enumerate([(0, 1), (0.1, 0.2), (1.2, 1.3)]) for distance in ends]
    assert passed(*hits) == [(0, 0, 1.3, [(0, 1, 0), (0.1, 0.2, 1), (1.2, 1.3, 2)])]


def test_edges_count_once_and_open_surfaces_not_at_all():
    on_an_edge = [(0, distance, 0, 1) for distance in (0.0, 1e-9, 0.2)]
    three_faces = [(1, distance, 0, 1) for distance in (-0.1, 0.0, 0.2)]
    found = passed(*on_an_edge, *three_faces, (1, 0.3, 1, 1))
    assert found == [(0, 0, 0.2, [(0.0, 0.2, 1)]), (1, 0, 0.2, [(-0.1, 0.2, 1)])]
    assert passed() == []
