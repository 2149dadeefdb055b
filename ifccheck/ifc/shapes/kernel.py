"""Meshes what we cannot read ourselves with ifcopenshell's geometry kernel, which is slow."""

from typing import Any

import numpy as np

from ifccheck.geometry.mesh import Mesh


class Kernel:
    """The geometry kernel, loaded on first use."""

    def __init__(self) -> None:
        import ifcopenshell.geom

        self._create_shape = ifcopenshell.geom.create_shape
        self._settings = {openings: ifcopenshell.geom.settings() for openings in (False, True)}
        for openings, settings in self._settings.items():
            settings.set("disable-opening-subtractions", not openings)
            settings.set("no-normals", True)

    def mesh(self, entity: Any, body: Any, openings: bool) -> Mesh:
        """Meshes one representation of a product, in the product's own coordinates."""
        return _mesh_of(self._create_shape(self._settings[openings], entity, body).geometry)

    def item_mesh(self, item: Any) -> Mesh:
        """Meshes one item of a representation, in the representation's coordinates."""
        return _mesh_of(self._create_shape(self._settings[False], item))


def _mesh_of(triangulation: Any) -> Mesh:
    vertices = np.frombuffer(triangulation.verts_buffer, dtype=np.float64).reshape(-1, 3)
    faces = np.frombuffer(triangulation.faces_buffer, dtype=np.int32).reshape(-1, 3)
    items = np.frombuffer(triangulation.item_ids_buffer, dtype=np.int32)
    return Mesh(vertices, faces.astype(np.int64), items.astype(np.int64))
