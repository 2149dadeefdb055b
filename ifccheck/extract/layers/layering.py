"""A divider's layers with their thicknesses, and which way they run, from whichever form the model has them in."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from ifccheck.core.arrays import Floats
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import TOUCHING, Line
from ifccheck.ifc.authoring import lists_slabs_from_top
from ifccheck.ifc.materials import Component, Composition, Material, Usage

MOST_LAYERS = 50
THICKEST_LAYER = 5.0
CAVITY = Material(0, "Air (gap)")
_SAME_THICKNESS = 0.0015
_AXIS_IN_PLANE = 0.15  # the steepest roof still meets an upright axis at more than this cosine

Solids = Sequence[tuple[float, float, int]]


@dataclass(frozen=True)
class Layering:
    """`direction` is 1 where the layers run along the divider's normals, -1 against them, and 0 where unknown.

    `basis` says how that was found, and `doubt` what had to be assumed. A `problem` makes the layers unusable.
    """

    components: tuple[Component, ...]
    direction: int = 0
    basis: Text | None = None
    doubt: Text | None = None
    problem: Text | None = None


def layering(context: Context, divider: Divider, lines: Sequence[Line]) -> Layering | None:
    """None where the divider has no material."""
    solids = _typical_solids(lines)
    made = divider.composition
    if divider.parts and solids and not (made and made.form == "layers" and made.usage):
        return _checked(_from_parts(context, divider, solids))
    thickness = median(line.thickness for line in lines) if lines else None
    if made is None or made.form != "layers":
        made = _orphaned_layer_set(context, divider, made, thickness) or made
    if made is None:
        return None
    components = made.components
    if made.form != "layers" and (widths := _widths(context, divider, components)):
        components = widths
    if len(components) == 1:
        known = components[0].thickness
        return _checked(Layering((replace(components[0], thickness=known or thickness),), 1))
    if any(component.thickness is None for component in components):
        return _checked(_measured(context, divider, components, solids))
    found = (
        _by_usage(context, divider, made)
        or _by_solids(context, divider, components, solids)
        or _by_exporter(context, divider, made)
        or Layering(components)
    )
    return _checked(replace(found, doubt=found.doubt or _mismatch(found.components, thickness)))


def _checked(found: Layering) -> Layering:
    if len(found.components) > MOST_LAYERS:
        return Layering((), problem=Text("envelope.too_many_layers", count=len(found.components), limit=MOST_LAYERS))
    for component in found.components:
        if component.thickness is None or not 0 <= component.thickness <= THICKEST_LAYER:
            names = [part.material.name for part in found.components]
            return Layering((), problem=Text("envelope.no_thickness", layer=component.material.name, materials=names))
    return found


def _mismatch(components: Sequence[Component], measured: float | None) -> Text | None:
    total = sum(component.thickness or 0.0 for component in components)
    if measured is None or abs(total - measured) <= max(0.01, 0.1 * total):
        return None
    return Text("envelope.thickness_differs", layers=total * 1e3, body=measured * 1e3)


def _typical_solids(lines: Sequence[Line]) -> Solids:
    """Those of the line with the most usual sequence of thicknesses."""
    keys = [tuple(round(end - start, 3) for start, end, _ in line.solids) for line in lines]
    counts = Counter(keys)
    best = max(range(len(lines)), key=lambda index: (counts[keys[index]], len(keys[index]), keys[index]), default=None)
    return [] if best is None else lines[best].solids


def _with_cavities(measured: Sequence[tuple[float, float, Component]]) -> tuple[Component, ...]:
    components: list[Component] = []
    for (start, end, component), before in zip(measured, (None, *measured), strict=False):
        if before and start - before[1] > TOUCHING:
            components.append(Component(CAVITY, thickness=round(start - before[1], 6)))
        components.append(replace(component, thickness=round(end - start, 6)))
    return tuple(components)


def _overlap(solids: Solids) -> bool:
    return any(start < before[1] - _SAME_THICKNESS for before, (start, _, _) in pairwise(solids))


def _from_parts(context: Context, divider: Divider, solids: Solids) -> Layering:
    parts = {part.id: part for part in divider.parts}
    if _overlap(solids):
        return Layering((), problem=Text("envelope.solids_overlap"))
    measured = []
    for start, end, item in solids:
        made = context.model.composition(parts[item])
        materials = {component.material for component in made.components} if made else set()
        material = materials.pop() if len(materials) == 1 else Material(0, parts[item].name)
        measured.append((start, end, Component(material)))
    return Layering(_with_cavities(measured), 1, Text("envelope.order_by_parts"))


def _orphaned_layer_set(
    context: Context, divider: Divider, made: Composition | None, thickness: float | None
) -> Composition | None:
    """A layer set that shares only its name with the element's type, if the body is as thick as its layers."""
    model = context.model
    holders = filter(None, (divider.element, divider.whole))
    names = [n for e in holders for n in (model.type_name(e), str(model.attribute(e, "ObjectType") or ""), e.name) if n]
    # Revit appends an element's number to the type's name.
    for name in dict.fromkeys(option for full in names for option in (full, full.rpartition(":")[0]) if option):
        for found in model.materials.layer_sets_named(name):
            inside = {component.material.name for component in found.components}
            related = made is None or all(component.material.name in inside for component in made.components)
            if related and found.components and not _mismatch(found.components, thickness):
                return found
    return None


def _widths(context: Context, divider: Divider, components: Sequence[Component]) -> tuple[Component, ...] | None:
    """From complex quantities, which are named like the constituents but may stand in another order."""
    if not context.model.has_complex_properties:
        return None
    widths: dict[str, float] = {}
    for prop in context.model.own_properties(divider.element):
        name, _, inner = prop.name.rpartition("/")
        value = prop.readings[0].value
        if (
            name
            and inner.casefold() in ("width", "thickness")
            and prop.readings[0].unit == "m"
            and isinstance(value, float)
        ):
            widths[name] = value
    seen: Counter[str] = Counter()
    found = []
    for component in components:
        name = component.name or component.material.name
        seen[name] += 1
        width = widths.get(name if seen[name] == 1 else f"{name} ({seen[name]})")
        if width is None:
            return None
        found.append(replace(component, thickness=width))
    return tuple(found)


def _by_usage(context: Context, divider: Divider, made: Composition) -> Layering | None:
    usage = made.usage
    if usage is None or not len(divider.normals):
        return None
    total = sum(component.thickness or 0.0 for component in made.components)
    placement = context.geometry.placement(divider.element)
    basis = Text("envelope.order_by_usage")
    if usage.axis != 2:
        mirror_image = Usage(usage.axis, -usage.sense, -usage.offset)
        is_mirrored = not _fills(divider, placement, usage, total) and _fills(divider, placement, mirror_image, total)
        return Layering(made.components, usage.sense, basis) if divider.sided and not is_mirrored else None
    # Revit turns a slab's solid upside down, and leaves its placement alone.
    solid = context.geometry.extrusion_axes(divider.element)
    if solid is not None and abs(solid[:3, 2] @ divider.usual_normal) < _AXIS_IN_PLANE:
        solid = None
    axes = next((frame for frame in (solid, placement) if _fills(divider, frame, usage, total)), solid)
    if axes is None or abs(axes[:3, 2] @ divider.usual_normal) < _AXIS_IN_PLANE:
        return None
    return Layering(made.components, usage.sense if axes[:3, 2] @ divider.usual_normal > 0 else -usage.sense, basis)


def _fills(divider: Divider, axes: Floats | None, usage: Usage, total: float) -> bool:
    """Whether the body lies where the usage puts the layers, if that is read along these axes."""
    if axes is None or divider.mesh is None:
        return False
    depths = ((divider.mesh.vertices - axes[:3, 3]) @ axes[:3, usage.axis] - usage.offset) * usage.sense
    return bool(abs(depths.min()) <= TOUCHING and abs(depths.max() - total) <= TOUCHING)


def _by_exporter(context: Context, divider: Divider, made: Composition) -> Layering | None:
    """A wall gets no such guess: its list does not show whether it was drawn inside out."""
    if divider.upright or made.form != "layers" or not lists_slabs_from_top(context.model.home(divider.element.id)):
        return None
    return Layering(made.components, -1, doubt=Text("envelope.order_by_exporter"))


def _by_solids(
    context: Context, divider: Divider, components: tuple[Component, ...], solids: Solids
) -> Layering | None:
    """Thicknesses are matched first, since shape aspects' names can belong to the wrong solid."""
    if len(solids) < 2:
        return None
    measured = [end - start for start, end, _ in solids]
    bodies = [c for c in components if (c.thickness or 0.0) > 1e-6]
    if len(bodies) != len(solids):
        return None

    def fits(order: Sequence[Component]) -> bool:
        return all(abs((c.thickness or 0.0) - size) <= _SAME_THICKNESS for c, size in zip(order, measured, strict=True))

    basis = Text("envelope.order_by_solids")
    forwards, backwards = fits(bodies), fits(bodies[::-1])
    if forwards != backwards:
        return Layering(components, 1 if forwards else -1, basis)
    named = _named_by_aspects(context, divider, bodies, solids)
    if named is None or not fits(named):
        return None
    if named in (bodies, bodies[::-1]):
        return Layering(components, 1 if named == bodies else -1, basis)
    return Layering(tuple(named), 1, basis) if len(bodies) == len(components) else None


def _named_by_aspects(
    context: Context, divider: Divider, components: Sequence[Component], solids: Solids
) -> list[Component] | None:
    aspects, left, named = context.geometry.aspect_names(divider.element), list(components), []
    for start, end, item in solids:
        alike = [c for c in left if aspects.get(item) and aspects[item] in (c.name, c.material.name)]
        if not alike:
            return None
        named.append(min(alike, key=lambda c: abs((c.thickness or 0.0) - (end - start))))
        left.remove(named[-1])
    return named if not left else None


def _measured(context: Context, divider: Divider, components: tuple[Component, ...], solids: Solids) -> Layering:
    """Materials without thicknesses get those of the body's solids, by aspect name or else by their order."""
    if not solids or _overlap(solids):
        return Layering(components)
    doubt = None
    named = _named_by_aspects(context, divider, components, solids)
    if named is None:
        styles = context.geometry.item_styles(divider.element)
        items = list(styles)
        if len(items) != len(components) or any(item not in styles for *_, item in solids):
            return Layering(components)
        looks = zip(styles.values(), (context.model.materials.styles(c.material) for c in components), strict=True)
        agree = [bool(own & listed) for own, listed in looks if own and listed]
        if sum(agree) < len(agree) / 2:
            return Layering(components)
        named = [components[items.index(item)] for *_, item in solids]
        if {c.material.name for c in named} != {c.material.name for c in components}:
            return Layering(components)
        doubt = Text("envelope.solids_in_list_order")
    layers = _with_cavities([(start, end, c) for (start, end, _), c in zip(solids, named, strict=True)])
    return Layering(layers, 1, Text("envelope.order_by_solids"), doubt)
