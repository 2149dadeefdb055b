"""Gives elements' placements and bodies in world coordinates. What is absent or broken is None."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.errors import BadGeometry, NeedsKernel
from ifccheck.geometry.mesh import FARTHEST, Mesh, cross
from ifccheck.ifc.attributes import DEEPEST_NESTING, MALFORMED, optional
from ifccheck.ifc.materials import style_names
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.shapes.curved import curved_brep
from ifccheck.ifc.shapes.curves import Curves
from ifccheck.ifc.shapes.kernel import Kernel
from ifccheck.ifc.shapes.placements import Placements
from ifccheck.ifc.shapes.prefetched import Prefetched
from ifccheck.ifc.shapes.solids import Solids

_NOT_A_BODY = ("Axis", "Box", "FootPrint", "Annotation", "Profile", "Clearance", "CoG", "Lighting", "Reference")
_FAULTS = (BadGeometry, NeedsKernel, ZeroDivisionError, *MALFORMED)
_PLACEMENT, _SHAPE = 5, 6  # attributes of IfcProduct


class Geometry:
    """The shapes of one model, each read when it is first asked for."""

    def __init__(self, model: Model, prefetched: Prefetched) -> None:
        self._model, self._faceted = model, prefetched.faceted
        self._placements = Placements(prefetched.placements, model.units.length)
        self._curves = Curves(model.units)
        self._solids = Solids(model.file, prefetched, self._placements, self._curves, model.units.length)
        # Elements that have a body or a placement that cannot be read.
        self.broken: set[int] = set()
        self._bodies: dict[int, Any] = {}
        self._meshes: dict[tuple[int, bool], Mesh | None] = {}
        self._slow_items: dict[int, Mesh | None] = {}

    def move(self, matrix: Floats) -> None:
        """Moves all shapes by a 4×4 matrix, to where a building's other files have them."""
        self._placements.move(matrix)
        self._meshes = {key: mesh and mesh.transformed(matrix) for key, mesh in self._meshes.items()}

    def placement(self, element: Element) -> Floats | None:
        """Returns the element's placement as a 4×4 matrix."""
        try:
            return self._placements.world(element.entity[_PLACEMENT])
        except _FAULTS:
            return None

    def prepare(self, elements: Iterable[Element]) -> None:
        """Announces that these elements will be meshed, which is much faster for many together."""
        bodies = []
        for element in elements:
            with suppress(*MALFORMED):
                bodies.append(self.body(element))
        self._solids.prepare(body for body in bodies if body is not None)

    def prepare_whole(self, elements: Sequence[Element], *, openings: bool = False) -> None:
        """Announces that these elements will be meshed with their parts, and on request their openings."""
        members = [*elements, *(part for element in elements for part in self._model.parts(element))]
        self.prepare([*members, *(hole for member in members if openings for hole in self._model.openings(member))])

    def mesh(self, element: Element, *, openings: bool = False, quick: bool = False) -> Mesh | None:
        """Meshes the element's own body, with its `openings` cut on request.

        If `quick`, what is slow to mesh gives None: curved B-reps, and what needs the geometry kernel.
        """
        key = element.id, openings and bool(self._model.openings(element))
        if key not in self._meshes:
            try:
                with np.errstate(all="ignore"):
                    self._meshes[key] = self._world_mesh(element, key[1], quick)
            except NeedsKernel:
                return None
            except _FAULTS:
                self._meshes[key] = None
                self.broken.add(element.id)
        return self._meshes[key]

    def meshes(self, elements: Sequence[Element], *, quick: bool = False) -> dict[Element, Mesh]:
        """Meshes many elements, and leaves out those without a body."""
        self.prepare(elements)
        return {element: mesh for element in elements if (mesh := self.mesh(element, quick=quick))}

    def whole_mesh(self, element: Element, *, openings: bool = False) -> Mesh | None:
        """Meshes the element's body, or else those of its parts together."""
        meshes, level, seen = [], [element], {element}
        for _ in range(DEEPEST_NESTING):
            bodies = {member: self.mesh(member, openings=openings) for member in level}
            meshes += [body for body in bodies.values() if body]
            level = [
                p for member, body in bodies.items() if not body for p in self._model.parts(member) if p not in seen
            ]
            seen.update(level)
            if not level:
                break
        return Mesh.joined(meshes) if meshes else None

    def is_thicker_than(self, element: Element, thickness: float) -> bool:
        """Whether the body is sure to be thicker in every direction, by those of its items that are quick to read."""
        try:
            points = np.concatenate(list(self._solids.known_corners(self.body(element))))
            # Points between two planes spread by at most half the distance between those.
            return len(points) > 3 and bool(np.linalg.eigvalsh(np.cov(points.T, bias=True))[0] > (thickness / 2) ** 2)
        except _FAULTS:
            return False

    def body(self, element: Element) -> Any:
        """The IfcShapeRepresentation of the element's body, for readers in this package."""
        if element.id not in self._bodies:
            self._bodies[element.id] = self._find_body(element)
        return self._bodies[element.id]

    def _find_body(self, element: Element) -> Any:
        product_shape, other = element.entity[_SHAPE], None
        for shape in () if product_shape is None else product_shape[2] or ():
            name = shape[1]
            if name not in _NOT_A_BODY and shape[3]:
                if name == "Body":
                    return shape
                other = other or shape
        return other

    def extrusion_axes(self, element: Element) -> Floats | None:
        """The world placement of the extruded solid that the body starts from, before any clipping."""
        try:
            solid = self.body(element).Items[0]
            for _ in range(16 * DEEPEST_NESTING):
                if not solid.is_a("IfcBooleanResult"):
                    break
                solid = solid.FirstOperand
            if not solid.is_a("IfcExtrudedAreaSolid"):
                return None
            return self._placements.world(element.entity[_PLACEMENT]) @ self._placements.axes(solid.Position)
        except _FAULTS:
            return None

    def left_of_axis(self, element: Element, points: Floats) -> Floats | None:
        """For each point, the direction to the left of a wall's axis curve where that passes it."""
        try:
            (curve,) = next(s.Items for s in element.entity.Representation.Representations if s[1] == "Axis")
            placement = self._placements.world(element.entity[_PLACEMENT])
            if curve.is_a("IfcTrimmedCurve") and curve.BasisCurve.is_a("IfcCircle"):
                circle = placement @ self._placements.axes(curve.BasisCurve.Position)
                turn = np.sign(circle[:3, 2] @ placement[:3, 2]) * (1 if curve.SenseAgreement else -1)
                return np.asarray((circle[:3, 3] - points) * turn * (1, 1, 0))
            flat = np.array([point[:2] for point in self._curves.corners(curve)]) * self._model.units.length
        except (*_FAULTS, StopIteration):
            return None
        corners = flat @ placement[:3, :2].T + placement[:3, 3]
        runs = np.diff(corners, axis=0)
        starts, runs = corners[:-1][runs.any(axis=1)], runs[runs.any(axis=1)]
        if not len(runs):
            return None
        offsets = points[:, None] - starts
        shares = np.clip((offsets * runs).sum(axis=2) / (runs * runs).sum(axis=1), 0, 1)
        nearest = np.linalg.norm(offsets - shares[..., None] * runs, axis=2).argmin(axis=1)
        return cross(placement[:3, 2], runs[nearest])

    def item_styles(self, element: Element) -> dict[int, frozenset[str]]:
        """The body's items in the file's order, with the names of their surface styles."""
        items = optional(self.body(element), "Items") or ()
        try:
            return {item.id(): style_names(self._model.file, item.StyledByItem) for item in items}
        except MALFORMED:
            return {}

    def aspect_names(self, element: Element) -> dict[int, str]:
        """The shape aspect's name for each representation item that has one."""
        try:
            aspects = optional(element.entity.Representation, "HasShapeAspects") or ()
            return {
                item.id(): str(aspect.Name or "")
                for aspect in aspects
                for shape in aspect.ShapeRepresentations or ()
                for item in shape.Items or ()
            }
        except MALFORMED:
            return {}

    def _world_mesh(self, element: Element, openings: bool, quick: bool) -> Mesh | None:
        body = self.body(element)
        if body is None:
            return None
        placement = self._placements.world(element.entity[_PLACEMENT])
        solids = self._solids if quick else self._all_solids
        try:
            mesh = solids.pierced(body, self._holes(element, placement)) if openings else solids.mesh(body)
        except NeedsKernel:
            if quick:
                raise
            self._restore(element, body, openings)
            mesh = self._kernel.mesh(element.entity, body, openings)
        mesh = mesh.transformed(placement)
        if not len(mesh.faces) or not np.abs(mesh.vertices).max() < FARTHEST:
            raise BadGeometry
        return mesh

    def _slow_item(self, item: Any) -> Mesh:
        """Meshes an item that `Solids` cannot read. If the kernel fails on it too, it gets the whole body to try."""
        if item.id() not in self._slow_items:
            self._slow_items[item.id()] = self._curved_item(item) or self._kernel_item(item)
        mesh = self._slow_items[item.id()]
        if mesh is None or not len(mesh.faces):
            raise NeedsKernel
        return mesh

    def _curved_item(self, item: Any) -> Mesh | None:
        if item.is_a() == "IfcAdvancedBrep":
            with suppress(*_FAULTS):
                model, number = self._model, item.id()
                file = self._faceted.parsed([number], model.file.schema_identifier) if self._faceted else model.file
                return curved_brep(file.by_id(number), self._curves, model.units.length)
        return None

    def _kernel_item(self, item: Any) -> Mesh | None:
        if self._faceted:
            self._faceted.restore(self._model.file, item)
        try:
            return self._kernel.item_mesh(item)
        except MALFORMED:
            return None

    def _restore(self, element: Element, body: Any, openings: bool) -> None:
        """The kernel also cuts the openings of the wholes that an element is a part of, in any representation."""
        model, faceted = self._model, self._faceted
        if faceted is None:
            return
        hosts = (element, *model.ancestors(element)) if openings else ()
        holes = (opening.entity[_SHAPE] for host in hosts for opening in model.openings(host))
        for shape in filter(None, (body, *holes)):
            faceted.restore(model.file, shape)

    def _holes(self, element: Element, placement: Floats) -> list[tuple[Any, Floats]]:
        back = np.linalg.inv(placement)
        bodies = ((self.body(opening), opening) for opening in self._model.openings(element))
        return [(body, back @ self._placements.world(opening.entity[_PLACEMENT])) for body, opening in bodies if body]

    @cached_property
    def _all_solids(self) -> Solids:
        return self._solids.with_fallback(self._slow_item)

    @cached_property
    def _kernel(self) -> Kernel:
        return Kernel()
