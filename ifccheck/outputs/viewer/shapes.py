"""Finds the meshes that are copies of one shape, moved or turned, and puts the shapes on a grid."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Floats, Integers
from ifccheck.geometry.mesh import Mesh, cross

GRID = 1e-4  # m
# Both are odd numbers, so that the round sizes of a model never fall on a tie, which noise would decide.
_LARGE_FACE = 0.437
_ROUND_UP_FROM = 0.4871


@dataclass(frozen=True)
class Shapes:
    """Distinct shapes, as grid points and faces. Each mesh is the shape `shape_of`, placed by one of the `frames`."""

    points: list[Integers]
    faces: list[Integers]
    shape_of: Integers
    frames: Floats  # by mesh: the x axis, the y axis and the origin


def distinct_shapes(meshes: Sequence[Mesh]) -> Shapes:
    """Compares meshes in frames of their own, which move and turn with them."""
    shapes = Shapes([], [], np.zeros(len(meshes), dtype=np.int64), np.zeros((len(meshes), 3, 3)))
    alike: dict[tuple[int, bytes], list[int]] = defaultdict(list)
    for number, mesh in enumerate(meshes):
        alike[len(mesh.vertices), mesh.faces.tobytes()].append(number)
    for numbers in alike.values():
        faces, vertices = meshes[numbers[0]].faces, np.array([meshes[number].vertices for number in numbers])
        origins, axes = _own_frames(vertices, faces)
        local = (vertices - origins[:, None]) @ axes.transpose(0, 2, 1)
        shapes.frames[numbers, :2], shapes.frames[numbers, 2] = axes[:, :2], origins
        known: dict[bytes, int] = {}
        for number, points in zip(numbers, np.floor(local / GRID + _ROUND_UP_FROM).astype(np.int64), strict=True):
            shapes.shape_of[number] = shape = known.setdefault(points.tobytes(), len(shapes.points))
            if shape == len(shapes.points):
                shapes.points.append(points)
                shapes.faces.append(faces)
    return shapes


def _own_frames(vertices: Floats, faces: Integers) -> tuple[Floats, Floats]:
    """The origin and axes of each mesh's first large face."""
    corners = vertices[:, faces[:: len(faces) // 64 + 1]]
    normals = cross(corners[:, :, 1] - corners[:, :, 0], corners[:, :, 2] - corners[:, :, 0])
    areas = np.linalg.norm(normals, axis=2)
    chosen = np.arange(len(areas)), (areas >= _LARGE_FACE * areas.max(axis=1, keepdims=True)).argmax(axis=1)
    corners, sound = corners[chosen], areas[chosen] > 1e-10
    x = np.where(sound[:, None], corners[:, 1] - corners[:, 0], (1.0, 0.0, 0.0))
    z = np.where(sound[:, None], normals[chosen], (0.0, 0.0, 1.0))
    axes = np.stack([x, cross(z, x), z], axis=1)
    return corners[:, 0], axes / np.linalg.norm(axes, axis=2, keepdims=True)
