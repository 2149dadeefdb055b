"""The timber that a build-up encloses in or beyond its insulation, where moisture can collect."""

from ifccheck.norms.din4108_3.construction import is_bearing_leaf, unsupported_insulation
from ifccheck.norms.din4108_3.exempt_walls import main_insulation
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer, Variant


def enclosed_timber(build_up: BuildUp, variant: Variant) -> list[Layer]:
    """The layers with timber in them, inside first. It is empty for a build-up that is no timber one.

    Timber on the warm side of the insulation does not count, nor the lining or cladding of a massive element.
    """
    layers = variant.active
    first = main_insulation(layers)
    framed = [index for index, x in enumerate(layers) if "TIMBER_FRAME" in x.traits and x.kind in (None, "INSULATION")]
    if (first := min(framed, default=None) if first is None else first) is None:
        return []
    leaves = [index for index, layer in enumerate(layers) if is_bearing_leaf(layer)]
    if leaves and (build_up.part != "roof" or leaves[-1] > first):
        return []
    hidden = unsupported_insulation(layers) if any(map(_is_wood, layers)) else None
    # What lies on top of the waterproofing, or ends the build-up, is a covering.
    last = max((index for index, x in enumerate(layers) if index > first and "WATERPROOFING" in x.traits), default=None)
    return [
        layer
        for index, layer in enumerate(layers[:last])
        if index >= first
        and (index in framed or layer is hidden or (_is_wood(layer) and (variant.gap or layer is not layers[-1])))
    ]


def _is_wood(layer: Layer) -> bool:
    return layer.kind in ("WOOD", "WOOD_BASED") and "WOOD_WOOL" not in layer.traits and not layer.insulates
