"""Layers that nobody would build, such as 200 mm of aluminium. They stand in for a build-up not yet designed."""

from collections.abc import Collection, Sequence

from ifccheck.core.messages import Text
from ifccheck.norms.din4108_3.layers import Layer
from ifccheck.norms.din4108_3.plies import Ply

# In metres, model-compiled. These are generous bounds on what is made, and come from no norm.
_THICKEST = {"METAL": 0.02, "GLASS": 0.12, "TILE": 0.1, "FLOORING": 0.1, "BOARD": 0.12, "RENDER": 0.15, "ROOFING": 0.15}
# Among other layers, a metal skin is often drawn as deep as its seams or ribs.
_DEEPEST_RIBS = 0.165
# No solid metal conducts less, in W/(m·K). A layer that may is a ribbed sheet, a stud zone or a panel with a core.
_SOLID_METAL = 5.0


def stand_in(plies: Sequence[Ply], accepted: Collection[Ply] = ()) -> Text | None:
    """Why these layers, from the inside out, are no real build-up. What hangs outside an air layer does not matter."""
    layers = [Layer(ply) for ply in plies]
    for place, layer in enumerate(layers):
        if layer.kind == "AIR" and any(inner.insulates or inner.is_leaf for inner in layers[:place]):
            return None
        if layer.ply not in accepted and layer.thickness > _limit(layer, len(layers) == 1) + 1e-9:
            return Text("layers.stand_in", name=layer.name, thickness=round(layer.thickness * 1e3, 1))
    return None


def _limit(layer: Layer, is_alone: bool) -> float:
    if layer.kind not in _THICKEST or layer.insulates or {"METAL_FRAME", "TIMBER_FRAME"} & set(layer.traits):
        return float("inf")
    if layer.kind == "METAL":
        conductivity = layer.span("conductivity")
        if conductivity and conductivity.low < _SOLID_METAL:
            return float("inf")
        if not is_alone:
            return _DEEPEST_RIBS
    return _THICKEST[layer.kind]
