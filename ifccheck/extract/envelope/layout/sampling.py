"""Where to probe each divider: points spread over its broad faces. Many dividers are done at once, for speed."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers
from ifccheck.core.threads import in_threads
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout.spreading import Surfaces, spread_points
from ifccheck.geometry.mesh import UP, Mesh, cross
from ifccheck.ifc.shapes.bodies import Geometry

_FEWEST_LINES, _MOST_LINES = 7, 32
_WALL_PER_LINE, _SLAB_PER_LINE = 8.0, 3.0  # m²
STEEPEST_ROOF, FLATTEST_WALL = 0.17, 0.7  # the normal's upward part: 80° and 45°
_ALIGNED = 0.999
_THICKEST_WALL, _THICKEST_ROOF = 1.2, 0.8
_NARROWEST_SLAB = 0.6
_EDGEWISE = 0.3
_LEAST_AREA = 1e-6
_ROUNDING = 1e-3
_FACES_AT_ONCE = 16_000


class _Faces:
    def __init__(self, dividers: Sequence[Divider]) -> None:
        meshes = [divider.mesh for divider in dividers if divider.mesh]
        self.corners = Mesh.joined(meshes).triangles
        counts = np.array([len(mesh.faces) for mesh in meshes])
        self.starts, self.owner = np.cumsum(counts) - counts, np.repeat(np.arange(len(meshes)), counts)
        vectors = cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0]) / 2
        self.areas = np.linalg.norm(vectors, axis=1)
        self.normals = vectors / np.maximum(self.areas, 1e-30)[:, None]
        self.solids = np.array([len(set(mesh.items.tolist())) for mesh in meshes])

    def total(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self.starts)

    def alignment(self, directions: Floats) -> Floats:
        """Of each face with its divider's direction."""
        return np.asarray(np.abs((self.normals * directions[self.owner]).sum(axis=1)))

    def extent(self, directions: Floats) -> Floats:
        """Of each divider along its direction."""
        depths = (self.corners[:, 0] * directions[self.owner]).sum(axis=1)
        return np.asarray(np.maximum.reduceat(depths, self.starts) - np.minimum.reduceat(depths, self.starts))

    def main_normals(self, weights: Floats) -> Floats:
        """The normal of the face that best stands for the mean direction in plan, opposite normals counting alike."""
        x, y = self.normals[:, 0], self.normals[:, 1]
        angle = np.arctan2(self.total(weights * 2 * x * y), self.total(weights * (x * x - y * y))) / 2
        return self._normals_near(np.stack([np.cos(angle), np.sin(angle), 0 * angle], axis=1), weights)

    def broadest_normals(self, weights: Floats) -> Floats:
        """Likewise in space."""
        moments = self.total(weights[:, None, None] * self.normals[:, :, None] * self.normals[:, None])
        return self._normals_near(np.linalg.eigh(moments)[1][..., -1], weights)

    def _normals_near(self, directions: Floats, weights: Floats) -> Floats:
        merit = weights * self.alignment(directions) ** 16
        return np.asarray(self.normals[np.lexsort((-merit, self.owner))[self.starts]])


def sample(geometry: Geometry, dividers: Sequence[Divider]) -> None:
    """Sets `points`, `normals`, `upright`, `flat`, `sided` and `broad_area` on dividers that all have a mesh."""
    sizes = np.cumsum([len(divider.mesh.faces) for divider in dividers if divider.mesh])
    cuts = np.flatnonzero(np.diff(sizes // _FACES_AT_ONCE)) + 1
    batches = [dividers[start:end] for start, end in pairwise([0, *cuts.tolist(), len(dividers)]) if end]
    placed = [(batch, _axes(geometry, batch)) for batch in batches]
    for batch, directions in zip(batches, in_threads(lambda job: _spread(*job), placed), strict=True):
        for divider, across in zip(batch, directions, strict=True):
            towards = _side(geometry, divider, across) if divider.upright else across
            divider.normals *= np.copysign(1.0, (divider.normals * towards).sum(axis=1, keepdims=True))


def _axes(geometry: Geometry, dividers: Sequence[Divider]) -> Floats:
    placements = (geometry.placement(divider.element) for divider in dividers)
    return np.array([np.eye(3) if matrix is None else matrix[:3, :3] for matrix in placements])


def _spread(dividers: Sequence[Divider], axes: Floats) -> Floats:
    """Leaves the normals pointing to either side, and returns the direction across each divider."""
    faces = _Faces(dividers)
    tilt = np.abs(faces.normals[:, 2])
    steep = faces.total(faces.areas * (tilt < STEEPEST_ROOF))
    is_wall = np.array([divider.kind == "wall" for divider in dividers])
    upright = (is_wall & ~_lying(faces, dividers)) | (steep > 0.8 * faces.total(faces.areas))
    weights = faces.areas * np.where(upright[faces.owner], tilt < FLATTEST_WALL, tilt >= STEEPEST_ROOF)
    across = np.where(upright[:, None], faces.main_normals(weights), (0.0, 0.0, 1.0))
    alignment = faces.alignment(across)
    aligned = faces.total(weights * (alignment > _ALIGNED))
    # A flat wall has only its broad faces and its ends, give or take a mitre.
    flat = (aligned > 0.9 * faces.total(weights * (alignment > 0.8))) & (aligned > 0.55 * faces.total(weights))
    flat &= (faces.extent(across) < _THICKEST_WALL) | (aligned > 0.9 * faces.total(weights))
    weights *= ~(upright & flat)[faces.owner] | (alignment > _ALIGNED)
    weights *= upright[faces.owner] | ~_sloping_edges(faces, weights, axes)
    counts = _line_counts(faces, weights, upright)
    layered, directions = flat | ~upright, _directions(axes, upright, across)
    broad = np.flatnonzero(weights)
    surfaces = Surfaces(faces.corners[broad], weights[broad], faces.owner[broad], *directions, layered)
    points, on = spread_points(surfaces, counts)
    normals, edges = (
        faces.normals[broad[on]],
        np.searchsorted(surfaces.owner[on], np.arange(len(dividers) + 1)).tolist(),
    )
    broad_areas = faces.total(weights).tolist()
    for number, divider in enumerate(dividers):
        divider.broad_area = broad_areas[number]
        own = slice(edges[number], edges[number + 1])
        divider.upright, divider.flat = bool(upright[number]), bool(flat[number])
        divider.points, divider.normals = points[own], normals[own]
    return across


def _lying(faces: _Faces, dividers: Sequence[Divider]) -> Flags:
    """Which dividers have their broad faces above and below. A low course of wall is too narrow for that."""
    level = faces.total(faces.areas * (np.abs(faces.normals[:, 2]) >= FLATTEST_WALL))
    lengths = np.array([np.hypot(*np.ptp(divider.mesh.bounds[:, :2], axis=0)) for divider in dividers if divider.mesh])
    return np.asarray((level > 0.6 * faces.total(faces.areas)) & (level / 2 > _NARROWEST_SLAB * lengths))


def _sloping_edges(faces: _Faces, weights: Floats, axes: Floats) -> Flags:
    """Of slabs with one pitch. Where one is about as thick as it is wide, its placement tells the broad faces."""
    normals = faces.broadest_normals(weights * (1 + (faces.alignment(axes[:, :, 2]) > _ALIGNED)))
    return (faces.extent(normals) < _THICKEST_ROOF)[faces.owner] & (faces.alignment(normals) < _EDGEWISE)


def _directions(axes: Floats, upright: Flags, across: Floats) -> tuple[Floats, Floats]:
    """Along each divider and up it, or across it if it lies. They follow its placement, so as to turn with it."""
    own = np.where(np.abs(axes[:, 2:, 0]) < 0.9, axes[:, :, 0], axes[:, :, 1]) * (1, 1, 0)
    along = np.where(upright[:, None], cross(UP, across), own)
    along *= np.copysign(1.0, (along * (own + 0.3 * cross(UP, own))).sum(axis=1, keepdims=True))
    return along, np.where(upright[:, None], UP, cross(UP, along))


def _line_counts(faces: _Faces, weights: Floats, upright: Flags) -> Integers:
    areas = faces.total(weights)
    wanted = areas / 2 / faces.solids / np.where(upright, _WALL_PER_LINE, _SLAB_PER_LINE)
    return np.asarray(np.clip(wanted + _ROUNDING, _FEWEST_LINES, _MOST_LINES).astype(np.int64) * (areas > _LEAST_AREA))


def _side(geometry: Geometry, divider: Divider, across: Floats) -> Floats:
    """A direction on that side of a wall to which its layer axis points, or else on any one side."""
    placement, flat = geometry.placement(divider.element), divider.flat
    usage = divider.composition.usage if divider.composition else None
    if flat and (placement is None or usage is None or usage.axis == 2):
        return across
    if flat and placement is not None and usage and abs(across @ placement[:3, usage.axis]) > FLATTEST_WALL:
        divider.sided = True
        if abs(across @ placement[:3, usage.axis]) > _ALIGNED:
            return placement[:3, usage.axis]
        across = placement[:3, usage.axis]
    if (left := geometry.left_of_axis(divider.element, divider.points)) is not None:
        divider.sided = True
        return left
    assert divider.mesh is not None
    # Without an axis, the hollow side of a curved wall is at least one and the same side.
    return across if flat else np.asarray(divider.mesh.vertices.mean(axis=0) - divider.points)
