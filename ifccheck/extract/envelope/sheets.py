"""Walls, slabs and coverings as sheets: a few lines through each, square to its broad faces."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ifccheck.extract.context import Context
from ifccheck.ifc.materials import Composition
from ifccheck.ifc.mesh import Floats, Mesh
from ifccheck.ifc.model import Element

_FEWEST_LINES, _MOST_LINES, _AREA_PER_LINE = 7, 32, 8.0
_STEEPEST_ROOF = 0.17  # cosine of 80°
_FLAT_WALL_SHARE = 0.9
_LEAST_AREA = 1e-6
# An additive recurrence with the plastic number spreads points evenly, and the same way in every run.
_SPREAD = (0.5 + np.arange(1, _MOST_LINES + 1)[:, None] * (0.7548776662, 0.5698402910)) % 1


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
        sheet = Sheet(element, kind, whole, parts, composition, mesh, upright=kind == "wall")
        if mesh is not None:
            _sample(context, sheet, mesh)
        yield sheet


def _parts_mesh(context: Context, parts: list[Element]) -> Mesh:
    """One mesh whose items are the parts."""
    meshes = ((part, mesh) for part in parts if (mesh := context.geometry.mesh(part)))
    return Mesh.joined([Mesh(mesh.vertices, mesh.faces, np.full(len(mesh.faces), part.id)) for part, mesh in meshes])


def _sample(context: Context, sheet: Sheet, mesh: Mesh) -> None:
    areas = np.linalg.norm(mesh.area_vectors, axis=1)
    normals = mesh.area_vectors / np.maximum(areas, 1e-30)[:, None]
    steep = np.abs(normals[:, 2]) < _STEEPEST_ROOF
    if sheet.kind != "wall":
        sheet.upright = bool(areas[steep].sum() > 4 * areas[~steep].sum())
    if sheet.upright:
        steep = np.abs(normals[:, 2]) < 0.7
    weights = np.where(steep == sheet.upright, areas, 0.0)
    if weights.sum() < _LEAST_AREA:
        return
    across = _thin_direction(context, sheet, normals, weights) if sheet.upright else np.array([0.0, 0.0, 1.0])
    alignment = np.abs(normals @ across)
    # A flat wall has only its broad faces and its ends, give or take a mitre.
    is_flat = not sheet.upright or weights[alignment > 0.999].sum() > _FLAT_WALL_SHARE * weights[alignment > 0.8].sum()
    if sheet.upright and is_flat and weights[alignment > 0.999].sum() > 0.55 * weights.sum():
        weights = np.where(alignment > 0.999, weights, 0.0)
    else:
        is_flat = not sheet.upright
    face_area = weights.sum() / 2 / len(set(mesh.items.tolist()))
    count = int(np.clip(face_area / _AREA_PER_LINE, _FEWEST_LINES, _MOST_LINES))
    chosen = np.searchsorted(np.cumsum(weights), (np.arange(count) + 0.37) / count * weights.sum())
    root, share = np.sqrt(0.05 + 0.9 * _SPREAD[:count, :1]), 0.05 + 0.9 * _SPREAD[:count, 1:]
    corners = mesh.vertices[mesh.faces[chosen]]
    sheet.points = (1 - root) * corners[:, 0] + root * (1 - share) * corners[:, 1] + root * share * corners[:, 2]
    towards = np.tile(across, (count, 1))
    if not is_flat:
        left = context.geometry.left_of_axis(sheet.element, sheet.points)
        sheet.sided = left is not None
        # Without an axis, the hollow side of a curved wall is at least one and the same side.
        towards = left if left is not None else mesh.vertices.mean(axis=0) - sheet.points
    sheet.normals = normals[chosen] * np.where((normals[chosen] * towards).sum(axis=1) < 0, -1.0, 1.0)[:, None]


def _thin_direction(context: Context, sheet: Sheet, normals: Floats, weights: Floats) -> Floats:
    """The normal of a wall's broad faces, on the side of its layer axis where that is square to them."""
    across: Floats = normals[weights.argmax()]
    largest = np.argsort(-weights)[:12]
    across = normals[largest[((np.abs(normals[largest] @ normals.T) > 0.999) @ weights).argmax()]]
    placement = context.geometry.placement(sheet.element)
    usage = sheet.composition.usage if sheet.composition else None
    if placement is None or usage is None or usage.axis == 2:
        return across
    axis = placement[:3, usage.axis]
    if weights[np.abs(normals @ axis) > 0.999].sum() < 0.55 * weights.sum():
        left = (
            context.geometry.left_of_axis(sheet.element, sheet.mesh.bounds.mean(axis=0)[None]) if sheet.mesh else None
        )
        axis = axis if left is None else left[0] / max(np.linalg.norm(left[0]), 1e-12)
    sheet.sided = bool(abs(across @ axis) > 0.7)
    return across if across @ axis >= 0 else -across
