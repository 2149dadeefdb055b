"""The user's word on an element's layers: which witness is right, or the layers themselves."""

import re
from dataclasses import replace

from ifccheck.core.inputs import Given
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.layers.accounts import Layering
from ifccheck.ifc.materials import Component, Material
from ifccheck.mapping.names import loose
from ifccheck.norms.din4108_3.inputs import Position

LAYER_TEXT = re.compile(r"(.*\S)\s+(\d{1,5}(?:[.,]\d{1,4})?)\s*(mm|cm|m)", re.S)
_METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0}


def stated_layers(context: Context, divider: Divider) -> Layering | None:
    """The layers that the user lists from the inside out. A name that the model has stands for that material."""
    if (given := _given(context, divider, "layers")) is None:
        return None
    model = context.model
    own = [m for element in (divider.element, *divider.parts) for m in model.materials_of(element)]
    materials = {loose(material.name): material for material in (*model.materials.every(), *own)}
    components = []
    for text in given.value:
        if not (found := LAYER_TEXT.fullmatch(text.strip())):
            return Layering((), problem=Text("layers.unreadable", layer=text, where=given.where))
        name, thickness = found[1].rstrip(",:"), float(found[2].replace(",", ".")) * _METRES[found[3]]
        components.append(Component(materials.get(loose(name), Material(0, name)), thickness=round(thickness, 7)))
    return Layering(tuple(components), int(len(components) == 1), settled=given, stated=given)


def settled(context: Context, divider: Divider, found: Layering) -> Layering:
    """Keeps only the witness that the user has chosen. Choosing one that says nothing settles nothing."""
    if found.problem or (given := _given(context, divider, "layers_from")) is None:
        return found
    for account in (found, *found.rivals, *found.outvoted):
        # Where the materials have no thicknesses, the solids' names are how they are read.
        if account.source == given.value or (account is found and given.value == "MATERIALS"):
            is_order_guessed = account is found and found.basis is None and len(found.components) > 1
            doubt = found.doubt if is_order_guessed else None
            return replace(account, doubt=doubt, guess=None, rivals=(), settled=given, named_side=None)
    if found.named_side and given.value == "TYPE_NAME":
        return replace(found, named_side=replace(found.named_side, chosen=given))
    return found


def _given(context: Context, divider: Divider, name: str) -> Given | None:
    holders = filter(None, (divider.element, divider.whole))
    entries = (context.read.element(Position, holder).entries.get(name) for holder in holders)
    return next((entry for entry in entries if isinstance(entry, Given)), None)
