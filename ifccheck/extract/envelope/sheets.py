"""Walls, slabs and coverings as sheets: elements with two broad faces."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ifccheck.extract.context import Context
from ifccheck.ifc.materials import Composition
from ifccheck.ifc.mesh import Floats, Mesh
from ifccheck.ifc.model import Element


@dataclass(eq=False)
class Sheet:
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
    sided: bool = False


def sheets(context: Context) -> Iterator[Sheet]:
    model, geometry = context.model, context.geometry
    kinds = {element: kind for kind in ("covering", "slab", "wall") for element in context.pick(kind)}
    for element, kind in kinds.items():
        children = model.parts(element)
        whole = next((parent for parent in model.ancestors(element) if parent in kinds), None)
        if any(kinds.get(child) in ("slab", "wall") for child in children) and not geometry.mesh(element):
            continue
        parts = [part for part in children if part.is_a("IfcBuildingElementPart") and geometry.mesh(part)]
        mesh = _parts_mesh(context, parts) if parts else geometry.mesh(element)
        own, inherited = model.composition(element), whole and model.composition(whole)
        composition = inherited if inherited and (not own or own.form == "single" != inherited.form) else own
        yield Sheet(element, kind, whole, parts, composition, mesh, upright=kind == "wall")


def _parts_mesh(context: Context, parts: list[Element]) -> Mesh:
    """One mesh whose items are the parts."""
    meshes = ((part, mesh) for part in parts if (mesh := context.geometry.mesh(part)))
    return Mesh.joined([Mesh(mesh.vertices, mesh.faces, np.full(len(mesh.faces), part.id)) for part, mesh in meshes])
