"""Finding the panels, and which way they face."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.checks import PassedOver
from ifccheck.core.inputs import STRAY, Given, Inputs, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.cladding.faces import Face, face_of, plate_normal, stated_face
from ifccheck.extract.cladding.materials import may_be_stone, names_stone, stone_kind_named
from ifccheck.extract.cladding.substrate import Structure
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element
from ifccheck.norms.din18516.panel_inputs import SIZE, PanelInputs
from ifccheck.norms.din18516.sizes import body_size, differs
from ifccheck.norms.din18516.subjects import Fixing, Reveal, Slab

Record = TypeVar("Record", bound=Inputs)

_PANEL_CLASSES = ("IfcCovering", "IfcPlate", "IfcBuildingElementPart", "IfcBuildingElementProxy")
_FIXTURES = (
    "IfcWindow",
    "IfcDoor",
    "IfcSign",
    "IfcRailing",
    "IfcShadingDevice",
    "IfcDistributionElement",
    "IfcFurnishingElement",
    "IfcTransportElement",
)
# A ventilated panel has at least this much room behind it; one laid in mortar has less.
_LEAST_CAVITY = 0.02


@dataclass(eq=False)
class Piece:
    """A panel while its fixings are collected. It is `declared` by a property set or profile, not by its material.

    `face` is what its body shows. One that is `bodiless` has none, but its properties may give a `stated_face`.
    """

    element: Element
    inputs: PanelInputs
    declared: bool
    mesh: Mesh | None = None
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
        return Slab(inputs, face.rings, face.thickness, face.tilt, face.full_share)


def find_panels(context: Context) -> list[Piece]:
    pieces: dict[Element, Piece] = {}
    unnamed = context.pick("stone_cladding") + _of_stone(context)
    context.geometry.prepare_whole(context.pick("stone_panel") + unnamed, openings=True)
    for element in context.pick("stone_panel"):
        inputs = context.read.element(PanelInputs, element)
        for part in _bodies(context, element):
            own = inputs
            if part != element:
                own = completed_by(context.read.element(PanelInputs, part), inputs)
            if part not in pieces or part != element:
                pieces[part] = Piece(part, own, declared=True)
    for element in unnamed:
        if element not in pieces and _may_be_cladding(context, element):
            pieces[element] = Piece(element, context.read.element(PanelInputs, element), declared=False)
    for piece in pieces.values():
        _shape(context, piece)
        _compare_size(piece)
        _compare_material(context, piece)
    return sorted(pieces.values(), key=lambda piece: piece.element.guid)


def completed_by(record: Record, other: Record) -> Record:
    """The record, with what the other states where it states nothing itself."""
    return record.filled(**{name: entry for name, entry in other.entries.items() if name == STRAY or other.has(name)})


def inherited(context: Context, record: type[Record], element: Element) -> Record:
    """The element's inputs, completed by those of the wholes that it is part of."""
    inputs = context.read.element(record, element)
    for whole in context.model.ancestors(element):
        if (above := context.read.element(record, whole)).has():
            inputs = completed_by(inputs, above)
    return inputs


def turn_outwards(pieces: list[Piece], anchored: dict[Piece, Floats], structure: Structure) -> Iterator[PassedOver]:
    """Behind a panel is where its anchors point (`anchored` has the middle of one), or else the nearer structure.

    Yields the panels that were picked for their material alone and lie directly on the structure.
    """
    faced = [(piece, piece.face, piece.mesh) for piece in pieces if piece.face and piece.mesh]
    centres = np.array([face.centre for _, face, _ in faced]).reshape(-1, 3)
    normals = np.array([face.normal for _, face, _ in faced]).reshape(-1, 3)
    ahead, behind = (structure.distances(centres, sense * normals) for sense in (1, -1))
    for (piece, face, mesh), front, back in zip(faced, ahead, behind, strict=True):
        if not piece.declared and piece not in anchored and min(front, back) < face.thickness / 2 + _LEAST_CAVITY:
            yield PassedOver(piece.element.guid, Text("din18516.not_ventilated"))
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


def fixtures(context: Context, piece: Piece) -> tuple[str, ...]:
    """What the model ties to the panel and 5.8 forbids there."""
    related = (*context.model.connected(piece.element), *context.model.parts(piece.element))
    return tuple(
        sorted(
            {other.name or other.ifc_class for other in related if other.is_a(*_FIXTURES) and context.is_built(other)}
        )
    )


def _shape(context: Context, piece: Piece) -> None:
    """Properties stand in for a body that is absent, never for one that is broken."""
    geometry, element = context.geometry, piece.element
    mesh = geometry.whole_mesh(element, openings=True)
    piece.bodiless = context.is_bodiless(element)
    if piece.bodiless:
        size = [value for name in SIZE if isinstance(value := piece.inputs.peek(name), float)]
        if len(size) == len(SIZE):
            piece.stated_face = stated_face(size[0], size[1], size[2], math.degrees(size[3]))
    elif mesh and element.id not in geometry.broken and (normal := plate_normal(mesh)) is not None:
        piece.mesh, piece.face = mesh, face_of(mesh, normal)
    face = piece.face or piece.stated_face
    lack = Text("din18516.no_body" if piece.bodiless else "din18516.no_shape")
    piece.defect = context.defect(element) or (None if face else lack)
    piece.odd_shape = face.odd_shape if face else lack
    if piece.face and _is_layered(context, element):
        piece.odd_shape = Text("din18516.layered_panel")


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
    """The material's name is a second witness of the stated kind of stone."""
    given, materials = piece.inputs.entries.get("stone_kind"), set(context.model.materials_of(piece.element))
    if not isinstance(given, Given) or given.origin == Origin.PROJECT or len(materials) != 1:
        return
    name = materials.pop().name
    if not may_be_stone(name):
        piece.inputs = piece.inputs.replaced(stone_kind=Unusable(Text("din18516.no_stone", material=name)))
    elif kind := stone_kind_named(name):
        piece.inputs = piece.inputs.witnessed(stone_kind=Given(kind, Origin.MODEL, name))


def _of_stone(context: Context) -> list[Element]:
    """The plates and claddings whose material the catalogue knows as stone."""
    model, excluded = context.model, context.project.profile.kinds["stone_cladding"].exclude
    return [
        element
        for element in context.pick("any_cladding")
        if any(names_stone(material.name) for material in model.materials_of(element))
        and not any(rule.matches(model, element) for rule in excluded)
    ]


def _is_layered(context: Context, element: Element) -> bool:
    """Then the body is thicker than the stone. Coatings do not count."""
    composition = context.model.composition(element)
    layers = [layer for layer in composition.components if (layer.thickness or 0.0) > 0.001] if composition else []
    return len(layers) > 1


def _bodies(context: Context, element: Element) -> list[Element]:
    """The element, or the stone parts of a whole such as a curtain wall."""
    if context.geometry.body(element) is not None:
        return [element]
    found, waiting, seen = [], context.model.parts(element), {element}
    while waiting:
        if (part := waiting.pop()) not in seen and context.is_built(part):
            seen.add(part)
            waiting += context.model.parts(part)
            if part.is_a(*_PANEL_CLASSES) and context.geometry.body(part) is not None and _may_be_stone(context, part):
                found.append(part)
    return found or [element]


def _may_be_stone(context: Context, part: Element) -> bool:
    if part in context.pick("stone_anchor") and part.is_a("IfcBuildingElementProxy"):
        return False
    composition = context.model.composition(part)
    names = [c.material.name for c in composition.components] if composition else [context.name([part])]
    return any(map(may_be_stone, names))


def _may_be_cladding(context: Context, element: Element) -> bool:
    """Not of another material or of several, and not stated to be indoors."""
    materials = set(context.model.materials_of(element))
    if len(materials) > 1 or not all(may_be_stone(material.name) for material in materials):
        return False
    holders = filter(None, (element, context.model.type_of(element)))
    flags = [p for holder in holders for p in context.model.own_properties(holder) if p.name == "IsExternal"]
    return not (flags and flags[0].readings and flags[0].readings[0].value is False)
