"""Finding the panels, and which way they face."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.checks import PassedOver
from ifccheck.core.inputs import STRAY, Given, Inputs, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.cladding.faces import Face, face_of, plate_normal, stated_face
from ifccheck.extract.cladding.recognition import THICKEST_LEAF, THICKEST_PANEL, Stone, is_wall
from ifccheck.extract.cladding.splitting import panels_in
from ifccheck.extract.cladding.stone_names import may_be_stone, stone_kind_named
from ifccheck.extract.cladding.substrate import Structure
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.materials import Component
from ifccheck.ifc.model import Element
from ifccheck.norms.din18516.panel_inputs import SIZE, PanelInputs
from ifccheck.norms.din18516.sizes import body_size, differs
from ifccheck.norms.din18516.subjects import Fixing, Reveal, Slab
from ifccheck.norms.loads.site_loads import SiteLoads

Record = TypeVar("Record", bound=Inputs)

# A ventilated panel has at least this much room behind it; one laid in mortar has less.
_LEAST_CAVITY = 0.02
# Thinner stone is a tile, a slate or a veneer.
_THINNEST_PANEL = 0.0195


@dataclass(eq=False)
class Piece:
    """A panel while its fixings are collected. It is `declared` by a property set or profile, not by its material.

    `face` is what its body shows. One that is `bodiless` has none, but its properties may give a `stated_face`.
    So may those of one that is `unjointed`, whose `mesh` holds many panels or, beside its `layer`, a whole wall.
    """

    element: Element
    inputs: PanelInputs
    declared: bool
    layer: Component | None = None
    mesh: Mesh | None = None
    normal: Floats | None = None
    loads: SiteLoads | None = None
    unjointed: bool = False
    face: Face | None = None
    bodiless: bool = False
    stated_face: Face | None = None
    fixings: list[Fixing] = field(default_factory=list)
    reveals: list[Reveal] = field(default_factory=list)
    odd_shape: Text | None = None
    unclear: Text | None = None
    guess: Text | None = None
    defect: Text | None = None

    def slab(self, owner: str = "") -> Slab:
        inputs = PanelInputs.of(self.inputs.entries, owner) if owner else self.inputs
        if (face := self.face or self.stated_face) is None:
            return Slab(inputs, (((0.0, 0.0), (1.0, 0.0), (0.0, 1.0)),), 0.0, 0.0)
        return Slab(inputs, face.rings, face.thickness, face.tilt, face.full_share, self.loads)


def find_panels(context: Context, stones: Iterable[Stone]) -> tuple[list[Piece], list[PassedOver]]:
    """A piece for each panel. Stone that nobody declared is passed over where it is too thick or thin for one."""
    stones = sorted(stones, key=lambda stone: stone.element.guid)
    context.geometry.prepare_whole([stone.element for stone in stones], openings=True)
    pieces, passed_over = [], []
    for stone in stones:
        inputs = context.read.element(PanelInputs, stone.element)
        if stone.layer:
            inputs = completed_by(inputs, context.read.material(PanelInputs, stone.layer.material))
        if stone.whole != stone.element:
            inputs = completed_by(inputs, context.read.element(PanelInputs, stone.whole))
        for piece in _shaped(context, Piece(stone.element, inputs, stone.declared, stone.layer)):
            thickness = stone.layer.thickness if stone.layer else piece.face and piece.face.thickness
            in_wall = stone.layer is not None or is_wall(context, stone.element)
            thickest = THICKEST_PANEL if in_wall else math.inf
            if stone.declared or not thickness or _THINNEST_PANEL <= thickness <= thickest:
                _compare_size(piece)
                _compare_material(context, piece)
                pieces.append(piece)
            elif thickness < _THINNEST_PANEL:
                passed_over.append(PassedOver(stone.element.guid, Text("din18516.veneer")))
            elif thickness <= THICKEST_LEAF or stone.element in context.pick("stone_cladding"):
                passed_over.append(PassedOver(stone.element.guid, Text("din18516.too_thick")))
    return pieces, passed_over


def completed_by(record: Record, other: Record) -> Record:
    """The record, with what the other states where it states nothing itself."""
    return record.filled(**{name: entry for name, entry in other.entries.items() if name == STRAY or other.has(name)})


def inherited(context: Context, record: type[Record], element: Element) -> Record:
    """The element's inputs, completed by those of the wholes that it is part of."""
    inputs = context.read.element(record, element)
    for whole in context.model.ancestors(element):
        if (above := context.read.element(record, whole)).entries and above.has():
            inputs = completed_by(inputs, above)
    return inputs


def turn_outwards(pieces: list[Piece], anchored: dict[Piece, Floats], structure: Structure) -> Iterator[Piece]:
    """Behind a panel is where its anchors point (`anchored` has the middle of one), or else the nearer structure.

    Yields the panels that were picked for their material alone and lie directly on the structure.
    """
    faced = [(piece, piece.face, piece.mesh) for piece in pieces if piece.face and piece.mesh]
    centres = np.array([face.centre for _, face, _ in faced]).reshape(-1, 3)
    normals = np.array([face.normal for _, face, _ in faced]).reshape(-1, 3)
    ahead, behind = (structure.clearances(centres, sense * normals) for sense in (1, -1))
    for (piece, face, mesh), front, back in zip(faced, ahead, behind, strict=True):
        if not piece.declared and piece not in anchored and min(front, back) < face.thickness / 2 + _LEAST_CAVITY:
            yield piece
            continue
        offset = float(face.local(anchored[piece])[2]) if piece in anchored else 0.0
        known = abs(offset) > face.thickness / 2 or front != back
        flipped = offset > 0 if abs(offset) > face.thickness / 2 else front < back
        facing = "UP" if (face.normal[2] > 0) != flipped else "DOWN"
        if face.tilt < 90 and (given := piece.inputs.peek("facing")):
            if abs(offset) > face.thickness / 2:
                piece.inputs = piece.inputs.witnessed(facing=Given(facing, Origin.GEOMETRY))
            flipped = (face.normal[2] > 0) != (given == "UP")
        elif face.tilt < 90 and known:
            piece.inputs = piece.inputs.filled(facing=Given(facing, Origin.GEOMETRY))
        if flipped:
            piece.face = face_of(mesh, -face.normal)


def _shaped(context: Context, piece: Piece) -> list[Piece]:
    """One for each panel in the body. Properties stand in for a body that is absent, never for one that is broken."""
    geometry, element = context.geometry, piece.element
    mesh = geometry.whole_mesh(element, openings=True)
    piece.bodiless, piece.defect = context.is_bodiless(element), context.defect(element)
    normal = plate_normal(mesh) if mesh and element.id not in geometry.broken else None
    if piece.layer and (piece.bodiless or normal is not None):
        # A low, thick wall shows more of its top than of its face.
        lies = normal is not None and abs(normal[2]) > 0.9 and element.is_a("IfcWall")
        return [replace(piece, mesh=mesh, normal=None if lies else normal)]
    if piece.bodiless:
        size = [value for name in SIZE if isinstance(value := piece.inputs.peek(name), float)]
        if len(size) == len(SIZE):
            piece.stated_face = stated_face(size[0], size[1], size[2], math.degrees(size[3]))
    pieces = [piece]
    if mesh and normal is not None:
        meshes = [mesh] if _is_layered(context, element) else panels_in(mesh, normal)
        pieces = [replace(piece, mesh=part, fixings=[], reveals=[]) for part in meshes]
    for each in pieces:
        each.normal = normal if len(pieces) == 1 or each.mesh is None else plate_normal(each.mesh)
        if each.mesh and each.normal is not None:
            each.face = face_of(each.mesh, each.normal)
        face = each.face or each.stated_face
        lack = Text("din18516.no_body" if each.bodiless else "din18516.no_shape")
        each.defect = each.defect or (None if face else lack)
        each.odd_shape = face.odd_shape if face else lack
        if each.face and _is_layered(context, element):
            each.odd_shape = Text("din18516.layered_panel")
    return pieces


def _compare_size(piece: Piece) -> None:
    """The body counts, with a size that the model states beside it as its rival. The project file overrules both."""
    if piece.face is None or not piece.inputs.has(*SIZE):
        return
    shown = body_size(piece.slab())
    stated = {name: entry for name in SIZE if isinstance(entry := piece.inputs.entries.get(name), Given)}
    if piece.face.tilt == 0 and {"width", "height"} <= stated.keys():  # A level panel's width is its longer side.
        stated["height"], stated["width"] = sorted((stated["width"], stated["height"]), key=lambda given: given.value)
    for name, given in stated.items():
        witnesses = (replace(given, rivals=()), *given.rivals)
        if rivals := tuple(witness for witness in witnesses if differs(name, witness.value, shown[name])):
            settled = replace(given, doubt=Text("din18516.body_differs"))
            contested = Given(shown[name], Origin.GEOMETRY, rivals=rivals)
            stated[name] = settled if given.origin == Origin.PROJECT else contested
    piece.inputs = piece.inputs.replaced(**stated)


def _compare_material(context: Context, piece: Piece) -> None:
    """The material's name is a second witness of the stated kind of stone. Where none is stated, names give it."""
    given = piece.inputs.entries.get("stone_kind")
    materials = {piece.layer.material} if piece.layer else set(context.model.materials_of(piece.element))
    material = materials.pop().name if len(materials) == 1 else ""
    if given is None and may_be_stone(material):
        wholes = (e for e in context.model.ancestors(piece.element) if e.is_a("IfcElement"))
        names = (material, *(context.name([element]) for element in (piece.element, *wholes)))
        if name := next(filter(stone_kind_named, names), None):
            piece.inputs = piece.inputs.filled(stone_kind=Given(stone_kind_named(name), Origin.CATALOGUE, name))
    if not isinstance(given, Given) or given.origin == Origin.PROJECT or not material:
        return
    if not may_be_stone(material):
        piece.inputs = piece.inputs.replaced(stone_kind=Unusable(Text("din18516.no_stone", material=material)))
    elif kind := stone_kind_named(material):
        piece.inputs = piece.inputs.witnessed(stone_kind=Given(kind, Origin.MODEL, material))


def _is_layered(context: Context, element: Element) -> bool:
    """Then the body is thicker than the stone. Coatings do not count."""
    composition = context.model.composition(element)
    layers = [layer for layer in composition.components if (layer.thickness or 0.0) > 0.001] if composition else []
    return len(layers) > 1
