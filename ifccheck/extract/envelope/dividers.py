"""Walls, slabs and coverings as dividers: elements with two broad faces."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.materials import Composition
from ifccheck.ifc.model import Element

_HIGHEST_PARAPET = 1.8
_WIDEST_STRIP = 1.3
_FRAMING = ("IfcBuildingElementPart", "IfcPlate", "IfcMember", "IfcCovering", "IfcBuildingElementProxy")


@dataclass(eq=False)
class Divider:
    """`normals` point up on a slab. On a wall they point to its local +y side, if `sided`; else to any one side.

    `whole` is the element that this one is a part of, such as a roof for its slabs. `parts` are its layers, where
    those are elements of their own.
    """

    element: Element
    kind: str
    whole: Element | None
    parts: list[Element]
    composition: Composition | None
    mesh: Mesh | None
    points: Floats = field(default_factory=lambda: np.empty((0, 3)))
    normals: Floats = field(default_factory=lambda: np.empty((0, 3)))
    upright: bool = False
    flat: bool = False
    sided: bool = False
    broad_area: float = 0.0  # of all its solids' broad faces together

    @cached_property
    def usual_normal(self) -> Floats:
        """Some of the normals can be those of a sloping slab's edge."""
        return np.asarray(self.normals[((self.normals @ self.normals.T) ** 2).sum(axis=1).argmax()])

    @cached_property
    def is_tall_wall(self) -> bool:
        return bool(self.upright and self.mesh and np.ptp(self.mesh.bounds[:, 2]) > _HIGHEST_PARAPET)

    @cached_property
    def is_trim(self) -> bool:
        """A lying strip of one material, such as a footing, a sill or a coping."""
        layered = self.parts or (self.composition and len(self.composition.components) > 1)
        if self.upright or self.mesh is None or layered:
            return False
        area = np.abs(self.mesh.area_vectors[:, 2]).sum() / 2
        return bool(area < _WIDEST_STRIP * np.linalg.norm(np.ptp(self.mesh.bounds[:, :2], axis=0)))


def picked_kinds(context: Context) -> dict[Element, str]:
    """The elements that the profile calls a wall, a slab or a covering."""
    return {element: kind for kind in ("covering", "slab", "wall") for element in context.pick(kind)}


def dividers(context: Context) -> Iterator[Divider]:
    model, geometry, kinds = context.model, context.geometry, picked_kinds(context)
    geometry.prepare([*kinds, *model.elements("IfcBuildingElementPart")])
    for element, kind in kinds.items():
        children = model.parts(element)
        whole = next((parent for parent in model.ancestors(element) if parent in kinds), None)
        if any(kinds.get(child) in ("slab", "wall") for child in children) and not geometry.mesh(element):
            continue
        # A framed wall has no body but its boards, studs and infill.
        framed = kind == "wall" and children and not geometry.mesh(element)
        classes = _FRAMING if framed else ("IfcBuildingElementPart",)
        parts = [part for part in children if part.is_a(*classes) and part not in kinds and geometry.mesh(part)]
        own, inherited = model.composition(element), whole and model.composition(whole)
        composition = inherited if inherited and (not own or own.form == "single" != inherited.form) else own
        # The layer set still lists the parts that are to be demolished, so only the others can give the layers.
        if (built := list(filter(context.is_built, parts))) and built != parts:
            parts, composition = built, None
        mesh = _parts_mesh(context, parts) if parts else geometry.mesh(element)
        yield Divider(element, kind, whole, parts, composition, mesh, upright=kind == "wall")


def _parts_mesh(context: Context, parts: list[Element]) -> Mesh:
    """One mesh whose items are the parts."""
    meshes = ((part, mesh) for part in parts if (mesh := context.geometry.mesh(part)))
    return Mesh.joined([Mesh(mesh.vertices, mesh.faces, np.full(len(mesh.faces), part.id)) for part, mesh in meshes])
