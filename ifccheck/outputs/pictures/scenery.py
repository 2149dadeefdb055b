"""What stands around a subject in its picture. It is only scenery, so whatever is costly to mesh is left out."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.shapes.bodies import Geometry

_FABRIC = ("IfcWall", "IfcSlab", "IfcRoof", "IfcBuildingElementPart")
_STRUCTURE = ("IfcColumn", "IfcBeam", "IfcPlate", "IfcCovering", "IfcCurtainWall", "IfcMember", "IfcFooting")
# Trees and bicycles are among these. They are shown only beside their own kind, or very near.
_ODDMENTS = (
    *("IfcBuildingElementProxy", "IfcFlowStorageDevice", "IfcDiscreteAccessory", "IfcFastener"),
    "IfcMechanicalFastener",
)
_VERY_NEAR = 0.3
_MOST_FITTINGS, _FITTINGS_AT_ONCE = 300, 12
_PLAIN_FACES = 150
_MOST_INTRICATE_FACES = 2000  # of one class, in all pictures together
_PANE_PROUD = 0.004


class Scenery:
    def __init__(self, model: Model, geometry: Geometry) -> None:
        self._model = model
        self._geometry = geometry
        self._origins: dict[str, tuple[list[Element], Floats]] = {}
        self._fittings: dict[Element, Mesh | None] = {}
        self._intricate: Counter[str] = Counter()
        self._panes: dict[Element, list[Mesh]] = {}

    @cached_property
    def fabric(self) -> dict[Element, Mesh]:
        return self._geometry.meshes(self._model.elements(*_FABRIC))

    def fabric_in(self, area: Floats) -> dict[Element, Mesh]:
        elements, bounds = self._fabric_bounds
        return {elements[index]: self.fabric[elements[index]] for index in np.flatnonzero(meets(bounds, area))}

    def fittings_in(self, area: Floats, box: Floats, subject: Collection[Element]) -> dict[Element, Mesh]:
        """The nearest to the subject's box, found by their origins so that no others are meshed."""
        sample = next(iter(subject))
        found: list[tuple[float, Element]] = []
        for name in _STRUCTURE + _ODDMENTS:
            elements, origins = self._origins_of(name)
            if elements:
                room = area if name in _STRUCTURE or sample.is_a(name) else grown(box, _VERY_NEAR)
                inside = np.flatnonzero(((origins >= room[0]) & (origins <= room[1])).all(axis=1))
                distances = np.linalg.norm(origins[inside] - box.mean(axis=0), axis=1)
                found += zip(distances.tolist(), (elements[index] for index in inside), strict=True)
        nearest = [element for _, element in sorted(found, key=lambda entry: entry[0])[:_MOST_FITTINGS]]
        fittings: dict[Element, Mesh] = {}
        for start in range(0, len(nearest), _FITTINGS_AT_ONCE):
            some = nearest[start : start + _FITTINGS_AT_ONCE]
            self._geometry.prepare(filter(self._is_due, some))
            fittings |= {element: mesh for element in some if (mesh := self._fitting(element))}
        return fittings

    def panes(self, element: Element, body: Mesh) -> list[Mesh]:
        """The element's openings, pressed flush with its faces. Cutting them out would cost ten times as much."""
        if element not in self._panes:
            hosts = (element, *self._model.ancestors(element))
            holes = (
                self._geometry.mesh(opening, quick=True) for host in hosts for opening in self._model.openings(host)
            )
            self._panes[element] = _flush([hole for hole in holes if hole], body)
        return self._panes[element]

    @cached_property
    def _fabric_bounds(self) -> tuple[list[Element], Floats]:
        return list(self.fabric), np.array([mesh.bounds for mesh in self.fabric.values()]).reshape(-1, 2, 3)

    def _origins_of(self, name: str) -> tuple[list[Element], Floats]:
        if name not in self._origins:
            placements = {element: self._geometry.placement(element) for element in self._model.elements(name)}
            origins = {element: matrix[:3, 3] for element, matrix in placements.items() if matrix is not None}
            self._origins[name] = list(origins), np.array(list(origins.values())).reshape(-1, 3)
        return self._origins[name]

    def _is_due(self, element: Element) -> bool:
        return element not in self._fittings and self._intricate[element.ifc_class] < _MOST_INTRICATE_FACES

    def _fitting(self, element: Element) -> Mesh | None:
        if self._is_due(element):
            mesh = self._fittings[element] = self._geometry.mesh(element, quick=True)
            if mesh and len(mesh.faces) > _PLAIN_FACES:
                self._intricate[element.ifc_class] += len(mesh.faces)
        return self._fittings.get(element)


def _flush(holes: Sequence[Mesh], body: Mesh) -> list[Mesh]:
    if not holes:
        return []
    sizes = np.linalg.norm(body.area_vectors, axis=1)
    normal = body.area_vectors[sizes.argmax()] / max(sizes.max(), 1e-30)
    depths = body.vertices @ normal
    low, high = depths.min() - _PANE_PROUD, depths.max() + _PANE_PROUD
    room = grown(body.bounds, _PANE_PROUD)
    panes = []
    for hole in holes:
        if meets(hole.bounds[None], grown(body.bounds, -_PANE_PROUD))[0]:
            along = hole.vertices @ normal
            pressed = np.clip(along + _PANE_PROUD * np.sign(along - along.mean()), low, high)
            vertices = np.clip(hole.vertices + np.outer(pressed - along, normal), room[0], room[1])
            panes.append(Mesh(vertices, hole.faces, hole.items))
    return panes


def grown(box: Floats, by: float | Floats) -> Floats:
    return np.array([box[0] - by, box[1] + by])


def meets(bounds: Floats, area: Floats) -> np.ndarray:
    return np.asarray(((bounds[:, 0] <= area[1]) & (bounds[:, 1] >= area[0])).all(axis=1))
