"""The share of a layer that modelled studs, rafters or joists take up."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import Line
from ifccheck.extract.layers.accounts import Layering, total
from ifccheck.geometry.mesh import Mesh, cross
from ifccheck.ifc.materials import Component, Material
from ifccheck.ifc.model import Element
from ifccheck.mapping import catalogue

_FEWEST_MEMBERS = 3
_DEEPEST_MEMBER = 0.6  # One that reaches further across the divider passes through it.
_LEAST_DEPTH_SHARE = 0.3
_THINNEST_LAYER = 0.02
_LEAST_SHARE, _MOST_SHARE = 0.02, 0.6
_PARALLEL = 0.999
_MOST_PLANES = 12


@dataclass(frozen=True)
class Framing:
    """The `count` members of this `material` that take up `covered` m² of a layer's `area`."""

    layer: Component
    material: Material
    count: int
    covered: float
    area: float


class Studs:
    """Finds the model's timber and metal members within the layers of dividers."""

    def __init__(self, context: Context) -> None:
        self._context = context

    @cached_property
    def _members(self) -> tuple[list[tuple[Material, Mesh]], Floats]:
        """With their boxes. Of metal, only light members are studs; beams and columns are thermal bridges."""
        context = self._context
        found = {
            element: material
            for element in context.model.elements("IfcMember", "IfcBeam", "IfcColumn", "IfcBuildingElementPart")
            if (material := self._frame_material(element)) and context.is_built(element)
        }
        meshes = context.geometry.meshes(list(found), quick=True) if len(found) >= _FEWEST_MEMBERS else {}
        members = [(found[element], solid) for element, mesh in meshes.items() for solid in mesh.by_item().values()]
        return members, np.array([solid.bounds for _, solid in members]).reshape(-1, 2, 3)

    def _frame_material(self, element: Element) -> Material | None:
        model = self._context.model
        for material in model.materials_of(element) or [Material(0, element.name)]:
            entry = catalogue.match(material.name)
            if entry and (entry.kind == "WOOD" or (entry.kind is None and entry.traits)):
                return material
            if entry and entry.kind == "METAL" and element.is_a("IfcMember"):
                return None if any(whole.is_a("IfcCurtainWall") for whole in model.ancestors(element)) else material
        return None

    def within(self, divider: Divider, found: Layering, lines: Sequence[Line]) -> Iterator[Framing]:
        """Yields the framing of each layer that has some, in each of the divider's planes."""
        members, boxes = self._members
        if divider.mesh is None or not members:
            return
        low, high = divider.mesh.bounds
        near = np.flatnonzero(((boxes[:, 0] < high - 1e-3) & (boxes[:, 1] > low + 1e-3)).all(axis=1))
        if len(near) >= _FEWEST_MEMBERS:
            for line in _planes(lines, total(found.components)):
                yield from self._in_plane(divider, found, line, [members[index] for index in near])

    def _in_plane(
        self, divider: Divider, found: Layering, line: Line, members: Sequence[tuple[Material, Mesh]]
    ) -> Iterator[Framing]:
        import shapely

        plane = _Plane(line)
        spans = [plane.depths(solid) for _, solid in members]
        face = None
        for layer, start, end in _depths(found, plane.start):
            inside = [
                member
                for member, (near, far) in zip(members, spans, strict=True)
                if far - near < _DEEPEST_MEMBER
                and min(far, end) - max(near, start) > _LEAST_DEPTH_SHARE * (end - start)
            ]
            if len(inside) < _FEWEST_MEMBERS:
                continue
            face = self._face(divider, plane) if face is None else face
            shadows = shapely.intersection([plane.shadow(solid) for _, solid in inside], face)
            hit = [material for (material, _), area in zip(inside, shapely.area(shadows), strict=True) if area > 1e-4]
            covered = shapely.union_all(shadows).area
            if len(hit) >= _FEWEST_MEMBERS and _LEAST_SHARE * face.area <= covered <= _MOST_SHARE * face.area:
                yield Framing(layer, Counter(hit).most_common(1)[0][0], len(hit), covered, face.area)

    def _face(self, divider: Divider, plane: "_Plane") -> Any:
        """The divider's outline in this plane, less its openings."""
        import shapely

        assert divider.mesh is not None
        model, geometry = self._context.model, self._context.geometry
        holes = [hole for host in (divider.element, divider.whole) if host for hole in model.openings(host)]
        through = [mesh for mesh in geometry.meshes(holes).values() if plane.is_reached_by(mesh)]
        return plane.outline(divider.mesh).difference(shapely.union_all([plane.shadow(mesh) for mesh in through]))


def _planes(lines: Sequence[Line], thickness: float) -> list[Line]:
    """One line for each plane in which the divider is about as thick as its layers."""
    planes: list[Line] = []
    for line in (line for line in lines if abs(line.thickness - thickness) <= 0.1 * thickness):
        if not any(
            line.normal @ other.normal > _PARALLEL
            and abs((line.point - other.point) @ other.normal) <= thickness + 1e-3
            for other in planes
        ):
            planes.append(line)
    return planes[:_MOST_PLANES]


def _depths(found: Layering, face: float) -> Iterator[tuple[Component, float, float]]:
    """Where each layer starts and ends along the normal. Layers of unknown direction are laid both ways."""
    for direction in (found.direction,) if found.direction else (1, -1):
        start = face
        for layer in found.components[::direction]:
            end = start + (layer.thickness or 0.0)
            if end - start >= _THINNEST_LAYER:
                yield layer, start, end
            start = end


class _Plane:
    """A flat part of a divider, with depths along its normal."""

    def __init__(self, line: Line) -> None:
        self._origin, self._normal = line.point, line.normal
        along = cross(self._normal, np.eye(3)[np.abs(self._normal).argmin()])
        along /= np.linalg.norm(along)
        self._axes = np.array([along, cross(self._normal, along)]).T
        self.start = min(start for start, _, _ in line.solids)
        self.end = self.start + line.thickness

    def depths(self, mesh: Mesh) -> tuple[float, float]:
        depths = (mesh.vertices - self._origin) @ self._normal
        return float(depths.min()), float(depths.max())

    def is_reached_by(self, mesh: Mesh) -> bool:
        near, far = self.depths(mesh)
        return near < self.end and far > self.start

    def shadow(self, mesh: Mesh) -> Any:
        import shapely

        return shapely.convex_hull(shapely.multipoints((mesh.vertices - self._origin) @ self._axes))

    def outline(self, mesh: Mesh) -> Any:
        import shapely

        corners, vectors = mesh.triangles - self._origin, mesh.area_vectors
        depths = corners[:, 0] @ self._normal
        is_broad = np.abs(vectors @ self._normal) > np.maximum(_PARALLEL * np.linalg.norm(vectors, axis=1), 1e-8)
        is_broad &= (depths > self.start - 0.01) & (depths < self.end + 0.01)
        return shapely.union_all(shapely.polygons(corners[is_broad] @ self._axes), grid_size=1e-5)
