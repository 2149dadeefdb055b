"""What else may hang from a panel, which 5.8 forbids: what the model ties to it, and what touches its face."""

from collections import defaultdict
from collections.abc import Collection

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.extract.cladding.faces import Face, face_of
from ifccheck.extract.cladding.panels import Piece
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element

_MOUNTED = ("IfcSign", "IfcRailing", "IfcShadingDevice", "IfcFurnishingElement")
_TIED = (*_MOUNTED, "IfcWindow", "IfcDoor", "IfcDistributionElement", "IfcTransportElement")
# Windows, doors and pipes pass close to many a panel without hanging from it.
_TOUCHING = (*_MOUNTED, "IfcFlowTerminal", "IfcDistributionControlElement", "IfcBuildingElementProxy")
_TOUCH = 0.01
# What only meets a panel's rim stands beside it.
_RIM = 0.02
# A body that is slow to mesh is looked at only if its origin is this near a panel.
_NEAR = 3.0


def tied_fixtures(context: Context, piece: Piece) -> tuple[str, ...]:
    """The names of the windows, lamps, signs and the like that a relationship ties to the panel."""
    related = (*context.model.connected(piece.element), *context.model.parts(piece.element))
    return _names([other for other in related if other.is_a(*_TIED) and context.is_built(other)])


def touching_fixtures(
    context: Context, pieces: list[Piece], anchors: Collection[Element]
) -> dict[Piece, tuple[str, ...]]:
    """The names of those that touch each panel's face, whatever file they come from."""
    model, geometry = context.model, context.geometry
    placed = [(piece, piece.mesh) for piece in pieces if piece.mesh]
    own = {*anchors, *(piece.element for piece in pieces)}
    others = [
        other
        for other in (model.elements(*_TOUCHING) if placed else ())
        if other not in own and own.isdisjoint(model.ancestors(other)) and context.is_built(other)
    ]
    if not others:
        return {}
    bounds, meshes = np.array([mesh.bounds for _, mesh in placed]), geometry.meshes(others, quick=True)

    def near(low: Floats, high: Floats, reach: float) -> list[int]:
        return list(np.flatnonzero(((bounds[:, 0] <= high + reach) & (bounds[:, 1] >= low - reach)).all(axis=1)))

    found: dict[Piece, list[Element]] = defaultdict(list)
    for other in others:
        mesh = meshes.get(other)
        if mesh is None and (at := geometry.placement(other)) is not None and near(at[:3, 3], at[:3, 3], _NEAR):
            mesh = geometry.mesh(other)
        for index in near(mesh.bounds[0], mesh.bounds[1], _TOUCH) if mesh else ():
            piece = placed[index][0]
            face, is_oriented = (piece.face, True) if piece.face else _stone_side(context, piece)
            # A proxy behind a panel is more likely its rail. A wall has a room behind it.
            front_only = is_oriented and (piece.layer or other.is_a("IfcBuildingElementProxy"))
            if face and mesh and any(_touches(face, mesh, side) for side in ((1,) if front_only else (1, -1))):
                found[piece].append(other)
    return {piece: _names(elements) for piece, elements in found.items()}


def _stone_side(context: Context, piece: Piece) -> tuple[Face | None, bool]:
    """A layered wall as a plate, and whether its front is known to be the stone."""
    if piece.mesh is None or (normal := piece.normal) is None:
        return None, False
    made, placement = context.model.composition(piece.element), context.geometry.placement(piece.element)
    if not made or not made.usage or placement is None or piece.layer not in made.components:
        return face_of(piece.mesh, normal), False
    is_last = 2 * made.components.index(piece.layer) >= len(made.components)
    is_along = made.usage.sense * placement[:3, made.usage.axis] @ normal > 0
    return face_of(piece.mesh, normal if is_along == is_last else -normal), True


def _touches(face: Face, mesh: Mesh, side: int) -> bool:
    """Whether the body lies on, or passes through, the front (1) or the back (−1) of the plate."""
    corners = face.local(mesh.triangles)
    levels = side * corners[..., 2] - face.thickness / 2
    at_face = corners[(levels.min(axis=1) < _TOUCH) & (levels.max(axis=1) > -_TOUCH)]
    if not len(at_face) or levels.max() <= 0.001:
        return False
    marks = shapely.convex_hull(shapely.multipoints(at_face[..., :2]))
    return bool(shapely.intersects(face.outline.buffer(-_RIM), marks).any())


def _names(elements: list[Element]) -> tuple[str, ...]:
    return tuple(sorted({element.name or element.ifc_class for element in elements}))
