"""The plane that a sheet lies in."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import Mesh, cross

_UPRIGHT_BELOW = 0.17  # cosine of 80°
_LEAST_SIZE = 0.02
_DEEPEST_PROFILE = 0.32
_MOST_FACES_TO_UNITE = 20_000
_SMALLEST_HOLE = 1e-4
_CRACK = 1e-4


@dataclass(frozen=True, eq=False)
class Plane:
    """`normal` points up, unless the sheet stands upright. `edges` are the directions of its longest edges."""

    mesh: Mesh
    normal: Floats
    edges: tuple[Floats, Floats]

    @property
    def is_upright(self) -> bool:
        return bool(abs(self.normal[2]) < _UPRIGHT_BELOW)

    @property
    def pitch(self) -> float:
        return round(math.acos(min(1.0, abs(float(self.normal[2])))), 7)

    @property
    def depth(self) -> float:
        return float(np.ptp(self.mesh.vertices @ self.normal))

    @property
    def is_flat(self) -> bool:
        """False for a folded or curved body, such as a whole gable roof."""
        if self.depth <= _DEEPEST_PROFILE:
            return True
        areas = self.mesh.areas
        projected = np.abs(self.mesh.area_vectors @ self.normal)
        # The parallel faces must be the body's main ones, not the two ends of a steep gable.
        parallel = projected[projected > 0.9999 * areas].sum()
        return bool(parallel > 0.9 * projected.sum() and parallel > 0.5 * areas.sum())

    def frame(self, along: Floats, side: int = 1) -> Floats:
        """Rows: along the ribs, across them, and away from the supports. `side` −1 turns the last round."""
        flat = along - (along @ self.normal) * self.normal
        flat /= np.linalg.norm(flat)
        return np.array([flat, cross(self.normal, flat), side * self.normal])

    def footprint(self, frame: Floats) -> BaseGeometry:
        turn = self.frame(self.edges[0])[:2] @ frame[:2].T
        return shapely.transform(self._footprint, lambda points: points @ turn)

    @cached_property
    def _footprint(self) -> BaseGeometry:
        axes = self.frame(self.edges[0])[:2].T
        hull = shapely.MultiPoint(self.mesh.vertices @ axes).convex_hull
        corners = self.mesh.triangles @ axes
        # A solid covers its footprint twice, and a surface once.
        covered = shapely.area(shapely.polygons(corners)).sum()
        is_convex = min(abs(covered / 2 - hull.area), abs(covered - hull.area)) < _SMALLEST_HOLE
        if is_convex or len(corners) > _MOST_FACES_TO_UNITE:
            return hull
        # Rounding leaves cracks between thin triangles, which would read as holes.
        return united(corners).buffer(_CRACK, join_style="mitre").buffer(-_CRACK, join_style="mitre")


def plane_of(mesh: Mesh) -> Plane | None:
    """Of the large faces' normals, the one along which the body is thinnest. None for a degenerate body."""
    areas = mesh.areas
    largest = np.argsort(-areas, kind="stable")[: np.count_nonzero(areas > 1e-9)]
    if not len(largest):
        return None
    normals = mesh.area_vectors[largest] / areas[largest, None]
    _, distinct = np.unique(np.round(np.abs(normals), 3), axis=0, return_index=True)
    options = normals[np.sort(distinct)[:40]]
    normal = options[np.ptp(mesh.vertices @ options.T, axis=0).argmin()]
    normal = -normal if normal[2] < 0 else normal
    first = cross(normal, np.eye(3)[np.abs(normal).argmin()])
    basis = np.array([first, cross(normal, first)]) / np.linalg.norm(first)
    box = shapely.get_coordinates(
        shapely.oriented_envelope(shapely.multipoints((mesh.vertices - mesh.vertices[0]) @ basis.T))
    )
    sides = np.diff(box[:3], axis=0) @ basis
    if len(box) < 4 or np.linalg.norm(sides, axis=1).min() < _LEAST_SIZE:
        return None
    return Plane(mesh, normal, (sides[0] / np.linalg.norm(sides[0]), sides[1] / np.linalg.norm(sides[1])))


def united(triangles: Floats) -> BaseGeometry:
    """Triangles in a plane as one area."""
    polygons = np.asarray(shapely.polygons(triangles))
    return shapely.union_all(polygons[shapely.area(polygons) > 1e-9], grid_size=1e-6)
