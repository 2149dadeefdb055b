"""A divider's layers with their thicknesses, and which way they run, from whichever form the model has them in."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import Line
from ifccheck.extract.layers.accounts import CAVITY, Layering
from ifccheck.extract.layers.body import bare_by_offsets, by_thickness
from ifccheck.extract.layers.settling import settled, stated_layers
from ifccheck.extract.layers.solids import Solids
from ifccheck.extract.layers.tapering import with_taper
from ifccheck.extract.layers.type_layers import by_type, named_layer_sets, named_side
from ifccheck.extract.layers.usage import by_exporter, by_usage
from ifccheck.extract.layers.widths import Widths
from ifccheck.ifc.materials import Composition

__all__ = ["CAVITY", "Layering", "layering"]

MOST_LAYERS = 50
THICKEST_LAYER = 5.0


def layering(context: Context, divider: Divider, lines: Sequence[Line]) -> Layering | None:
    """Reads the layers, and holds every other witness against them. None where the divider has no material."""
    if stated := stated_layers(context, divider):
        return _checked(stated)
    found = context.measured(("witnessed", divider), lambda: _witnessed(context, divider, lines))
    return settled(context, divider, found) if found else None


def _witnessed(context: Context, divider: Divider, lines: Sequence[Line]) -> Layering | None:
    """What the model alone says."""
    solids, measured = Solids(context, divider, lines), [line.thickness for line in lines]
    thickness = median(measured) if measured else None
    found = _read(context, divider, solids, thickness)
    if found is None or (found := _checked(found)).problem:
        return found
    found = replace(
        found, rivals=(*found.rivals, *bare_by_offsets(found), *by_type(context, divider, found, thickness))
    )
    found, unexplained = with_taper(divider, found, lines, measured)
    rivals = (*found.rivals, *by_thickness(found, unexplained))
    rivals = tuple(rival for rival in rivals if not _checked(rival).problem)
    return replace(found, rivals=rivals, named_side=named_side(context, divider))


def _read(context: Context, divider: Divider, solids: Solids, thickness: float | None) -> Layering | None:
    made = divider.composition
    if divider.parts and solids.spans and not (made and made.form == "layers" and made.usage):
        return solids.of_parts()
    if made is None or made.form != "layers":
        made = _orphaned_layer_set(context, divider, made, thickness) or made
    if made is None:
        return None
    components = made.components
    widths = Widths(context, divider.element)
    if made.form != "layers":
        components = widths.by_name(components) or components
    if len(components) == 1:
        return solids.against(Layering((replace(components[0], thickness=components[0].thickness or thickness),), 1))
    if any(component.thickness is None for component in components):
        return solids.measure(components) or widths.by_number(components) or Layering(components)
    found = by_usage(context, divider, made) or solids.direction_of(components) or Layering(components)
    found = solids.against(found)
    if not found.direction and (guessed := by_exporter(divider, made)):
        found = replace(guessed, rivals=found.rivals)
    return replace(found, rivals=(*found.rivals, *widths.against(found))) if made.form == "layers" else found


def _checked(found: Layering) -> Layering:
    if len(found.components) > MOST_LAYERS:
        return Layering((), problem=Text("envelope.too_many_layers", count=len(found.components), limit=MOST_LAYERS))
    for component in found.components:
        if component.thickness is None or not 0 <= component.thickness <= THICKEST_LAYER:
            names = [part.material.name for part in found.components]
            return Layering((), problem=Text("envelope.no_thickness", layer=component.material.name, materials=names))
    return found


def _orphaned_layer_set(
    context: Context, divider: Divider, made: Composition | None, thickness: float | None
) -> Composition | None:
    """A layer set that is named like the type, fits the body, and has all of the element's own materials."""
    own = {component.material.name for component in made.components} if made else set()
    sets = named_layer_sets(context, divider, thickness)
    return next((found for found in sets if own <= {c.material.name for c in found.components}), None)
