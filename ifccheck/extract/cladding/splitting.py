"""Takes a body apart into the panels that it holds."""

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import Mesh, cross

_TOUCHING = 0.0005
# Solids this close behind one another are layers, not panels of their own.
_ONE_BUILD_UP = 0.3


def panels_in(mesh: Mesh, normal: Floats) -> list[Mesh]:
    """The groups of solids that do not touch each other. `normal` is the direction that most of them face."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    if len(mesh.faces) <= 12:
        return [mesh]
    points, welded = np.unique((mesh.vertices - mesh.vertices[0]).round(4) + 0.0, axis=0, return_inverse=True)
    faces = welded.ravel()[mesh.faces]
    edges = faces[:, :2].ravel(), faces[:, 1:].ravel()
    _, labels = connected_components(coo_array((np.ones(len(edges[0])), edges), (len(points),) * 2), directed=False)
    _, solids = np.unique(labels[faces[:, 0]], return_inverse=True)
    if solids.max() == 0:
        return [mesh]
    along = cross(np.eye(3)[2], normal) if abs(normal[2]) < 0.999 else _longest_edge(mesh, normal)
    along = along / np.linalg.norm(along)
    corners = (points @ np.array([along, cross(normal, along), normal]).T)[faces]
    low, high = np.full((solids.max() + 1, 3), np.inf), np.full((solids.max() + 1, 3), -np.inf)
    np.minimum.at(low, solids, corners.min(axis=1))
    np.maximum.at(high, solids, corners.max(axis=1))
    areas, pairs = (high - low)[:, :2].prod(axis=1), []
    for number in range(len(low)):
        shared = np.minimum(high, high[number]) - np.maximum(low, low[number])
        covered = np.maximum(shared[:, :2], 0).prod(axis=1) > 0.5 * np.maximum(areas, areas[number])
        joined = (shared > -_TOUCHING).all(axis=1) | (covered & (shared[:, 2] > -_ONE_BUILD_UP))
        pairs += [(number, other) for other in np.flatnonzero(joined)]
    _, groups = connected_components(coo_array((np.ones(len(pairs)), np.array(pairs).T)), directed=False)
    return list(Mesh(mesh.vertices, mesh.faces, groups[solids]).by_item().values()) if groups.max() else [mesh]


def _longest_edge(mesh: Mesh, normal: Floats) -> Floats:
    """In the plane, and without the diagonals: the middle side of a right triangle is an edge of its panel."""
    triangle = mesh.triangles[np.abs(mesh.area_vectors @ normal).argmax()]
    sides = sorted(triangle - np.roll(triangle, 1, axis=0), key=lambda side: float(np.linalg.norm(side)))
    return np.asarray(sides[1] - (sides[1] @ normal) * normal)
