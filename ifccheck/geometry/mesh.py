"""Triangle meshes in metres."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Floats

FARTHEST = 1e9  # m; a body that reaches beyond is broken
UP = np.array([0.0, 0.0, 1.0])
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles with shared vertices. `items` holds, for each face, the number of the solid that it came from."""

    vertices: Floats
    faces: NDArray[np.int64]
    items: NDArray[np.int64]

    @classmethod
    def of_item(cls, vertices: Floats, faces: NDArray[np.int64], item: int) -> "Mesh":
        """Makes a mesh whose faces all belong to one solid."""
        return cls(vertices, faces, np.array([item]).repeat(len(faces)))

    @classmethod
    def joined(cls, meshes: Sequence["Mesh"]) -> "Mesh":
        """Puts several meshes into one."""
        if len(meshes) == 1:
            return meshes[0]
        starts = list(accumulate((len(mesh.vertices) for mesh in meshes[:-1]), initial=0))
        faces = np.concatenate([mesh.faces for mesh in meshes])
        faces += np.repeat(starts, [len(mesh.faces) for mesh in meshes])[:, None]
        return cls(np.concatenate([m.vertices for m in meshes]), faces, np.concatenate([m.items for m in meshes]))

    def transformed(self, matrix: Floats) -> "Mesh":
        """Moves the mesh by a 4×4 matrix."""
        return Mesh(self.vertices @ matrix[:3, :3].T + matrix[:3, 3], self.faces, self.items)

    def by_item(self) -> dict[int, "Mesh"]:
        """Splits the mesh into its solids."""
        solids = {}
        for item in dict.fromkeys(self.items.tolist()):
            chosen = self.items == item
            used, faces = np.unique(self.faces[chosen], return_inverse=True)
            solids[item] = Mesh(self.vertices[used], faces.reshape(-1, 3), self.items[chosen])
        return solids

    @property
    def triangles(self) -> Floats:
        """The corners of all faces, by face, corner and axis."""
        return self.vertices.take(self.faces, axis=0)

    @cached_property
    def bounds(self) -> Floats:
        """The lowest and the highest corner."""
        return ends_of(self.vertices)

    @cached_property
    def area_vectors(self) -> Floats:
        """Each face's normal times its area. Normals point outwards where the model's solid is sound."""
        corners = self.triangles
        return cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2

    @property
    def areas(self) -> Floats:
        """Each face's area."""
        return np.asarray(np.linalg.norm(self.area_vectors, axis=1))

    @property
    def volume(self) -> float:
        """What a closed mesh encloses."""
        corners = self.vertices[self.faces[:, 0]] - self.vertices.mean(axis=0)
        return abs(float((corners * self.area_vectors).sum())) / 3


def ends_of(points: Floats) -> Floats:
    """Returns the lowest and the highest corner of the box around points. numpy is far quicker along rows."""
    rows = points.T.copy()
    return np.array([np.minimum.reduce(rows, axis=1), np.maximum.reduce(rows, axis=1)])


def cross(a: Floats, b: Floats) -> Floats:
    """Returns the cross products, as `numpy.cross` does at several times the cost on small arrays."""
    return a.take(_NEXT, axis=-1) * b.take(_LAST, axis=-1) - a.take(_LAST, axis=-1) * b.take(_NEXT, axis=-1)
