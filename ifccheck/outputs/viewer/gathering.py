"""Chooses the elements to draw and meshes them, with the less detail the larger the model is."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Literal

from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.attributes import MALFORMED
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.shapes.bodies import Geometry
from ifccheck.outputs.viewer.panes import panes

# What an element is drawn as. A "pane" is glass on a wall that has no hole behind it.
Look = Literal["slab", "solid", "detail", "door", "glass", "pane", "room"]
Extent = Literal["full", "plain", "essential"]

_SLABS = ("IfcSlab", "IfcRoof")
_FABRIC = ("IfcWall", *_SLABS, "IfcBuildingElementPart")
_STRUCTURE = (
    *("IfcColumn", "IfcBeam", "IfcPlate", "IfcCovering", "IfcCurtainWall", "IfcFooting", "IfcPile", "IfcChimney"),
    "IfcFlowStorageDevice",
)
_DETAILS = (
    *("IfcMember", "IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcRailing", "IfcShadingDevice"),
    *("IfcDiscreteAccessory", "IfcFastener", "IfcMechanicalFastener", "IfcElementAssembly", "IfcBuildingElementProxy"),
)
_GLASS = ("glas", "glaz", "vitr")
_MOST_PROXY_FACES = 3000  # beyond are trees, cars and people


@dataclass(frozen=True)
class Limits:
    """The sizes past which less is drawn."""

    detailed_elements: int = 3000  # beyond, no stairs, railings and other details, and windows are plain panes
    cut_openings: int = 400  # beyond, windows and doors lie on their walls
    kernel_elements: int = 40  # columns, beams, doors and the like that may take the slow geometry kernel
    elements: int = 30_000  # beyond, only the essential ones
    triangles: int = 1_500_000  # likewise


@dataclass(frozen=True)
class Bodies:
    """The meshes to draw. `missing` counts the elements that were due, but are broken or too costly to mesh."""

    model: Model
    drawn: dict[Element, tuple[Mesh, Look]]
    extent: Extent
    missing: int
    framed: Collection[Element]  # what the first view is fitted to, so that roads and terrain do not dwarf it


def gather(
    model: Model,
    geometry: Geometry,
    essential: Iterable[str] = (),
    *,
    rooms: bool = False,
    limits: Limits | None = None,
) -> Bodies:
    """Meshes the building. The `essential` GlobalIds are drawn with their parts, whatever their class and number."""
    limits = limits or Limits()
    needed = _with_parts(model, filter(None, map(model.by_guid, dict.fromkeys(essential))))
    main, details = model.elements(*_FABRIC, *_STRUCTURE), model.elements(*_DETAILS)
    fillings = model.elements("IfcWindow", "IfcDoor")
    mesher = _Mesher(model, geometry, needed, limits)
    extent: Extent
    if len(main) + len(fillings) > limits.elements:
        extent, chosen = "essential", []
    elif len(main) + len(fillings) + len(details) > limits.detailed_elements:
        extent, chosen = "plain", main + fillings
    else:
        extent, chosen = "full", main + fillings + details
    drawn = mesher.meshed(list(dict.fromkeys([*needed, *chosen])), detailed=extent == "full")
    if sum(len(mesh.faces) for mesh, _ in drawn.values()) > limits.triangles:
        extent, drawn = "essential", {element: body for element, body in drawn.items() if element in needed}
    if rooms:
        drawn |= {room: (mesh, "room") for room, mesh in geometry.meshes(model.elements("IfcSpace")).items()}
    missing = sum(element not in drawn for element in mesher.failed)
    return Bodies(model, drawn, extent, missing, {*needed, *model.elements("IfcWall", "IfcColumn", "IfcRoof")})


def _with_parts(model: Model, elements: Iterable[Element]) -> dict[Element, None]:
    found: dict[Element, None] = {}
    due = [element for element in elements if element.is_a("IfcElement", "IfcSpace")]
    for element in due:
        if element not in found:
            found[element] = None
            due += model.parts(element)
    return found


class _Mesher:
    def __init__(self, model: Model, geometry: Geometry, needed: Collection[Element], limits: Limits) -> None:
        self._model, self._geometry, self._needed, self._limits = model, geometry, needed, limits
        self._kernel_calls = limits.kernel_elements
        self._fabric, self._worth_kernel = set(model.elements(*_FABRIC)), set(model.elements(*_STRUCTURE))
        self._fillings = set(model.elements("IfcWindow", "IfcDoor"))
        self._looks: dict[Element, Look] = {}
        by_class: tuple[tuple[Look, tuple[str, ...]], ...] = (
            *(("detail", _DETAILS), ("slab", _SLABS), ("door", ("IfcDoor",))),
            *(("glass", ("IfcWindow",)), ("room", ("IfcSpace",))),
        )
        for look, classes in by_class:
            self._looks |= dict.fromkeys(model.elements(*classes), look)
        self.failed: list[Element] = []

    def meshed(self, elements: list[Element], *, detailed: bool) -> dict[Element, tuple[Mesh, Look]]:
        holes = {element: found for element in elements if (found := self._model.openings(element))}
        cut = sum(map(len, holes.values())) <= self._limits.cut_openings
        solids = [element for element in elements if element not in self._fillings]
        self._geometry.prepare([*solids, *(hole for found in holes.values() for hole in found)])
        drawn = {element: (mesh, self._look(element)) for element in solids if (mesh := self._mesh(element, cut))}
        stand_ins: dict[Element, tuple[Mesh, Look]] = {}
        for host, openings in holes.items():
            stand_ins |= self._stand_ins(host, openings, drawn, cut=cut)
        own = [e for e in elements if e in self._fillings and (e not in stand_ins or (detailed and cut))]
        self._geometry.prepare(own)
        if detailed:
            self._worth_kernel.update(element for element in own if element not in stand_ins)
        bodies = {element: (mesh, self._look(element)) for element in own if (mesh := self._mesh(element, False))}
        return drawn | stand_ins | bodies

    def _mesh(self, element: Element, cut: bool) -> Mesh | None:
        geometry, needed = self._geometry, element in self._needed
        mesh = geometry.mesh(element, openings=cut, quick=True)
        if mesh is None and self._has_body(element):
            granted = element in self._worth_kernel and self._kernel_calls > 0
            self._kernel_calls -= granted
            if granted or element in self._fabric or (needed and element not in self._fillings):
                mesh = geometry.mesh(element, openings=cut) or geometry.mesh(element)
            if mesh is None and (needed or self._looks.get(element) != "detail"):
                self.failed.append(element)
        if mesh and not needed and len(mesh.faces) > _MOST_PROXY_FACES and element.is_a("IfcBuildingElementProxy"):
            return None
        return mesh

    def _has_body(self, element: Element) -> bool:
        return element.id in self._geometry.broken or self._geometry.body(element) is not None

    def _look(self, element: Element) -> Look:
        if element.is_a("IfcPlate"):
            names = [element.name, *(material.name for material in self._model.materials_of(element))]
            if any(word in name.casefold() for name in names for word in _GLASS):
                return "glass"
        look = self._looks.get(element, "solid")
        return "solid" if look == "detail" and element in self._needed else look

    def _stand_ins(
        self, host: Element, openings: list[Element], drawn: dict[Element, tuple[Mesh, Look]], *, cut: bool
    ) -> dict[Element, tuple[Mesh, Look]]:
        """A plain pane for each window and door in the host."""
        bodies = [drawn[member][0] for member in (host, *self._model.parts(host)) if member in drawn]
        holes = {
            filling: hole
            for opening in openings
            if (filling := self._filling(opening)) and (hole := self._geometry.mesh(opening, quick=True))
        }
        if not bodies or not holes:
            return {}
        is_open = cut and host in drawn
        glass: Look = "glass" if is_open else "pane"
        meshes = panes(list(holes.values()), Mesh.joined(bodies), recessed=is_open)
        return {e: (mesh, "door" if e.is_a("IfcDoor") else glass) for e, mesh in zip(holes, meshes, strict=True)}

    def _filling(self, opening: Element) -> Element | None:
        try:
            relations = self._model.attribute(opening, "HasFillings") or ()
            found = (self._model.element(relation.RelatedBuildingElement) for relation in relations)
            return next((element for element in found if element in self._fillings), None)
        except MALFORMED:
            return None
