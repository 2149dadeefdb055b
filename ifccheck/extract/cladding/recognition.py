"""Which elements are stone cladding, and which only look like it."""

from dataclasses import dataclass

import numpy as np

from ifccheck.core.checks import PassedOver
from ifccheck.core.messages import Text
from ifccheck.extract.cladding.faces import plate_normal
from ifccheck.extract.cladding.stone_names import may_be_stone, names_air, names_insulation, names_stone
from ifccheck.extract.context import Context
from ifccheck.ifc.materials import Component
from ifccheck.ifc.model import Element

# Up to the first thickness stone is a panel, and up to the second a facing leaf. Thicker stone is a wall.
THICKEST_PANEL, THICKEST_LEAF = 0.08, 0.12
_COATING = 0.001
# Risers, skirtings and the parts of an anchor are smaller.
_SMALLEST_SIDE = 0.25
_LYING = 0.5  # cosine of 60°
_PANEL_CLASSES = ("IfcCovering", "IfcPlate", "IfcBuildingElementPart", "IfcBuildingElementProxy")


@dataclass(frozen=True)
class Stone:
    """An element that holds panels. It is `declared` by a property set or profile, not merely by its names.

    `whole` is the element that it was found through, which may be itself. `layer` is the stone among several layers.
    """

    element: Element
    whole: Element
    declared: bool
    layer: Component | None = None


def recognised(context: Context) -> tuple[list[Stone], list[PassedOver]]:
    """The stone to be judged, and what looks like stone cladding and is not, with the reason."""
    stones: dict[Element, Stone] = {}
    for whole in context.pick("stone_panel"):
        for part in _bodies(context, whole) or [whole]:
            if part not in stones or part != whole:
                stones[part] = Stone(part, whole, declared=True, layer=_stone_layer(context, part, declared=True))
    reasons: dict[Element, Text] = {}
    named, wholes = set(context.pick("stone_cladding")), {stone.whole for stone in stones.values()}
    likely = {*named, *context.pick("any_cladding")}
    for whole in dict.fromkeys((*context.pick("stone_cladding"), *_of_stone(context))):
        parts = [] if whole in wholes else _bodies(context, whole) or [whole]
        for part in (part for part in parts if part not in stones and not context.is_excluded("stone_cladding", part)):
            found = _as_stone(context, part, whole, is_named=whole in named)
            if found and (whole not in likely or context.is_excluded("any_cladding", part)):
                found = _if_upright(context, part, found)
            elif isinstance(found, Stone) and whole not in named and _may_be_flooring(context, part):
                found = Text("din18516.lies")
            if isinstance(found, Stone):
                stones[part] = found
            elif found:
                reasons[part] = found
    judged = {
        element for stone in stones.values() for element in (stone.element, *context.model.ancestors(stone.element))
    }
    passed_over = [PassedOver(element.guid, reason) for element, reason in reasons.items() if element not in judged]
    return list(stones.values()), passed_over


def is_wall(context: Context, element: Element) -> bool:
    """Whether it is a wall or a part of one."""
    return any(whole.is_a("IfcWall") for whole in (element, *context.model.ancestors(element)))


def layers_of(context: Context, element: Element) -> list[Component]:
    """Its layers or constituents, without coatings."""
    composition = context.model.composition(element)
    components = composition.components if composition else ()
    return [component for component in components if component.thickness is None or component.thickness > _COATING]


def _as_stone(context: Context, element: Element, whole: Element, *, is_named: bool) -> Stone | Text | None:
    """The stone, or why it is not judged, or None for what is plainly something else."""
    layers, layer = layers_of(context, element), _stone_layer(context, element, declared=False)
    names = {component.material.name for component in layers}
    if len(names) > 1 and layer is None:
        faces = [c for c in (layers[0], layers[-1]) if names_stone(c.material.name) and c.thickness]
        if any((face.thickness or 0.0) <= THICKEST_LEAF for face in faces):
            return Text("din18516.indoors" if _is_indoors(context, element) else "din18516.no_gap")
        is_open = any(map(names_air, names)) and any(c.thickness is None for c in layers)
        return Text("din18516.no_stone_layer") if is_named or is_open or not is_wall(context, element) else None
    if layer is None and context.geometry.body(element) is None and context.model.parts(element):
        return Text("din18516.no_stone_layer") if is_named else None  # None of its parts is stone.
    if layer is None and not all(map(may_be_stone, names)):
        return Text("din18516.other_material", material=min(names)) if is_named else None
    thickness = layer.thickness if layer else sum(component.thickness or 0.0 for component in layers)
    if (thickness or 0.0) > THICKEST_LEAF and is_wall(context, element):
        return Text("din18516.too_thick") if is_named else None
    if _is_indoors(context, element):
        return Text("din18516.indoors") if thickness or not is_wall(context, element) else None
    return Stone(element, whole, declared=False, layer=layer)


def _if_upright(context: Context, element: Element, found: Stone | Text) -> Stone | Text | None:
    """Where class or name suggest a floor, a sill or furniture, the body decides. What may be a soffit is listed."""
    if not is_wall(context, element) and context.geometry.is_thicker_than(element, THICKEST_LEAF):
        return None  # Street furniture and the like can take seconds to mesh whole.
    mesh = context.geometry.whole_mesh(element)
    if mesh is None or (normal := plate_normal(mesh)) is None:
        return None
    low, high = mesh.bounds
    is_thin = np.ptp(mesh.vertices @ normal) <= THICKEST_LEAF
    if abs(normal[2]) > _LYING:
        return Text("din18516.lies") if is_thin and context.model.predefined_type(element) == "CEILING" else None
    width = np.ptp(mesh.vertices @ (normal[1], -normal[0], 0.0))
    is_plate = min(width, high[2] - low[2]) >= _SMALLEST_SIDE and (is_thin or is_wall(context, element))
    return found if is_plate else None


def _may_be_flooring(context: Context, element: Element) -> bool:
    """Whether it is a covering that lies level, and is not said to be cladding."""
    if not element.is_a("IfcCovering") or context.model.predefined_type(element) == "CLADDING":
        return False
    mesh = context.geometry.whole_mesh(element)
    normal = plate_normal(mesh) if mesh else None
    return normal is not None and bool(abs(normal[2]) > _LYING)


def _stone_layer(context: Context, element: Element, *, declared: bool) -> Component | None:
    """The stone that is an outermost layer with air behind it. For a `declared` wall, it needs no air."""
    layers = layers_of(context, element)
    if len({component.material for component in layers}) < 2:
        return None
    if any(component.thickness is None for component in layers):
        # Without thicknesses the stone may be an inner leaf, unless the rest is in the order of a ventilated façade.
        for stone, gap, *rest in (layers, layers[::-1]):
            is_typical = bool(rest) and names_insulation(rest[0].material.name)
            if names_stone(stone.material.name) and names_air(gap.material.name) and is_typical:
                return stone
        is_said = declared or element in context.pick("stone_cladding")
        is_ventilated = is_said and any(names_air(component.material.name) for component in layers)
        return next((c for c in layers if is_ventilated and names_stone(c.material.name)), None)
    ends = [(layers[0], layers[1]), (layers[-1], layers[-2])]
    ends = [(face, behind) for face, behind in ends if names_stone(face.material.name)]
    ventilated = [face for face, behind in ends if behind.ventilated or names_air(behind.material.name)]
    return next(iter(ventilated or [face for face, _ in ends if declared and element.is_a("IfcWall")]), None)


def _of_stone(context: Context) -> list[Element]:
    """The elements of which the catalogue knows a material as stone, or else the type's name."""
    model, found = context.model, []
    for element in dict.fromkeys((*context.pick("any_cladding"), *context.pick("upright_cladding"))):
        if element.is_a("IfcBuildingElementPart") and not is_wall(context, element):
            continue
        materials = [material.name for material in model.materials_of(element)]
        by_name = all(map(may_be_stone, materials)) and names_stone(model.type_name(element) or element.name)
        if (by_name or any(map(names_stone, materials))) and not context.is_excluded("stone_cladding", element):
            found.append(element)
    return found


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
    return found


def _may_be_stone(context: Context, part: Element) -> bool:
    if part.is_a("IfcBuildingElementProxy") and part in (
        *context.pick("stone_anchor"),
        *context.pick("stone_fastener"),
    ):
        return False
    names = [material.name for material in context.model.materials_of(part)] or [context.name([part])]
    # The other parts of a wall may well be concrete.
    return any(map(names_stone if is_wall(context, part) else may_be_stone, names))


def _is_indoors(context: Context, element: Element) -> bool:
    model = context.model
    holders = filter(None, (element, model.type_of(element), model.parent(element)))
    flags = [p for holder in holders for p in model.own_properties(holder) if p.name == "IsExternal"]
    return bool(flags and flags[0].readings and flags[0].readings[0].value is False)
