"""A mesh seen as a flat plate: its plane, outline and thickness."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.core.messages import Text
from ifccheck.geometry.mesh import Mesh, cross
from ifccheck.mechanics.plate import Ring
from ifccheck.mechanics.plate_grid import Point

UP = np.array([0.0, 0.0, 1.0])
DIGITS = 4
_PLUMB = 0.5  # degrees
_DRILLED_HOLE = 0.035
_THICKEST = 0.3


@dataclass(frozen=True, eq=False)
class Face:
    """`axes` are the rows x, y and outward z; `origin` is the lower left corner of the middle plane."""

    origin: Floats
    axes: Floats
    rings: tuple[Ring, ...]
    thickness: float
    tilt: float
    odd_shape: Text | None
    full_share: float = 1.0

    @property
    def outline(self) -> shapely.Polygon:
        return _polygon(self.rings)

    @cached_property
    def size(self) -> Point:
        return max(x for x, _ in self.rings[0]), max(y for _, y in self.rings[0])

    @cached_property
    def centre(self) -> Floats:
        centroid = self.outline.centroid
        return self.world((centroid.x, centroid.y))

    @property
    def normal(self) -> Floats:
        return np.asarray(self.axes[2])

    def local(self, points: Floats) -> Floats:
        return np.asarray((points - self.origin) @ self.axes.T)

    def world(self, point: Point) -> Floats:
        return np.asarray(self.origin + np.array(point) @ self.axes[:2])

    def gaps(self, local: Floats) -> tuple[Floats, Floats]:
        """How far points lie outside the plate: in its plane, and across it."""
        beside = shapely.distance(self.outline, shapely.points(local[:, :2]))
        return np.asarray(beside), np.maximum(np.abs(local[:, 2]) - self.thickness / 2, 0)

    def placed(self, point: Point, snap: float = 0.0) -> Point:
        """On the plate: a point outside it, or within `snap` of an edge, moves to the edge."""
        return _placed(self.rings, (round(point[0], DIGITS) + 0.0, round(point[1], DIGITS) + 0.0), snap)

    def is_parallel(self, other: "Face") -> bool:
        return bool(abs(self.normal @ other.normal) > 0.95)


def plate_normal(mesh: Mesh) -> Floats | None:
    """The direction that most of the surface faces, in either sense."""
    areas = mesh.areas
    vectors, areas = mesh.area_vectors[areas > 1e-12], areas[areas > 1e-12]
    if not len(areas):
        return None
    rough = np.linalg.eigh((vectors / areas[:, None]).T @ vectors)[1][:, 2]
    cosines = vectors @ rough / areas
    aligned = np.abs(cosines) > np.abs(cosines).max() - 0.005
    normal = np.sign(cosines[aligned]) @ vectors[aligned]
    normal /= np.linalg.norm(normal)
    # One sense for all parallel panels, whatever the rounding.
    return np.asarray(normal if normal @ (0.21, -0.97, 0.11) > 0 else -normal)


def face_of(mesh: Mesh, outward: Floats) -> Face | None:
    """None for a shape without area or thickness."""
    tilt = math.degrees(math.acos(min(abs(outward[2]), 1.0)))
    along = _longer_side(mesh, outward) if tilt < _PLUMB else cross(UP, outward)
    along = along / np.linalg.norm(along)
    axes = np.array([along, cross(outward, along), outward])
    local = (mesh.vertices - mesh.vertices[0]) @ axes.T
    low, high = local.min(axis=0), local.max(axis=0)
    thickness = round(float(high[2] - low[2]), DIGITS)
    if thickness < 0.001 or (high - low)[:2].min() < 0.005:
        return None
    triangles = (local - low).round(DIGITS)[mesh.faces] + 0.0
    rings, odd_shape, full_share = _outline(triangles.tobytes())
    origin = mesh.vertices[0] + (low + np.array([0, 0, thickness / 2])) @ axes
    return Face(origin, axes, rings, thickness, _trued(tilt), odd_shape, full_share)


def stated_face(width: float, height: float, thickness: float, tilt: float) -> Face:
    """A rectangle that has no place in the world. `tilt` is in degrees."""
    width, height = round(width, DIGITS), round(height, DIGITS)
    box: Ring = ((0.0, 0.0), (width, 0.0), (width, height), (0.0, height))
    odd_shape = Text("din18516.not_flat") if _is_block(width, height, thickness) else None
    return Face(np.zeros(3), np.eye(3), (box,), round(thickness, DIGITS), _trued(tilt), odd_shape)


def _trued(tilt: float) -> float:
    return 90.0 if tilt > 90 - _PLUMB else 0.0 if tilt < _PLUMB else round(tilt, 2)


def _is_block(width: float, height: float, thickness: float) -> bool:
    return thickness > min(_THICKEST, 0.7 * min(width, height))


def _longer_side(mesh: Mesh, normal: Floats) -> Floats:
    plan = shapely.multipoints(mesh.vertices[:, :2] - mesh.vertices[0, :2])
    sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(plan))[:3], axis=0)
    sides = np.column_stack([sides, np.zeros(len(sides))])
    sides *= np.where(sides @ (0.97, 0.21, 0) < 0, -1, 1)[:, None]
    along = max(sides, key=lambda side: (round(float(np.linalg.norm(side)), 3), side[0]))
    return np.asarray(along - (along @ normal) * normal)


@lru_cache(maxsize=4096)
def _outline(packed: bytes) -> tuple[tuple[Ring, ...], Text | None, float]:
    """Returns the outline, why it is no flat plate, and the share of it that has the full thickness."""
    triangles = np.frombuffer(packed).reshape(-1, 3, 3)
    width, height, thickness = triangles.max(axis=(0, 1)).tolist()
    box: Ring = ((0.0, 0.0), (width, 0.0), (width, height), (0.0, height))
    flat = np.asarray(shapely.polygons(triangles[..., :2]))
    seen = shapely.area(flat) > 1e-10
    whole = shapely.union_all(flat[seen], grid_size=10.0**-DIGITS)
    if not isinstance(whole, shapely.Polygon) or whole.is_empty:
        return (box,), Text("din18516.several_pieces"), 1.0
    outline = _undrilled(whole).simplify(0.0005).normalize()
    is_box = outline.area > width * height * (1 - 1e-6)
    found = (
        (box,) if is_box else tuple(tuple((x, y) for x, y in ring.coords[:-1]) for ring in shapely.get_rings(outline))
    )
    # Chamfers and mitres may cut the edges. Within them, both faces must be whole and plane.
    core = outline.buffer(-min(1.05 * thickness, 0.4 * min(width, height)))
    full = outline
    for level in (0.0, thickness):
        on_face = seen & (np.abs(triangles[..., 2] - level) < 0.0011).all(axis=1)
        pieces = shapely.get_parts(shapely.union_all(flat[on_face], grid_size=10.0**-DIGITS))
        face = shapely.union_all([_undrilled(piece) for piece in pieces if isinstance(piece, shapely.Polygon)])
        if _is_block(width, height, thickness) or core.difference(face.buffer(0.001)).area > 1e-6:
            return found, Text("din18516.not_flat"), 1.0
        full = full.intersection(face)
    inside = seen & ((triangles[..., 2] > 0.0011) & (triangles[..., 2] < thickness - 0.0011)).all(axis=1)
    if (
        inside.any()
        and shapely.union_all(flat[inside], grid_size=10.0**-DIGITS).intersection(core).area > core.area / 4
    ):
        return found, Text("din18516.layered_panel"), 1.0
    return found, None, round(full.area / outline.area, 2)


def _undrilled(polygon: shapely.Polygon) -> shapely.Polygon:
    holes = [ring for ring in polygon.interiors if 2 * shapely.minimum_bounding_radius(ring) > _DRILLED_HOLE]
    return shapely.Polygon(polygon.exterior, holes)


@lru_cache(maxsize=4096)
def _polygon(rings: tuple[Ring, ...]) -> shapely.Polygon:
    return shapely.Polygon(rings[0], rings[1:])


@lru_cache(maxsize=1 << 15)
def _placed(rings: tuple[Ring, ...], point: Point, snap: float) -> Point:
    outline, at = _polygon(rings), shapely.Point(point)
    if outline.contains(at) and outline.boundary.distance(at) > snap:
        return point
    x, y = shapely.shortest_line(outline.boundary, at).coords[0]
    return round(x, 7) + 0.0, round(y, 7) + 0.0
