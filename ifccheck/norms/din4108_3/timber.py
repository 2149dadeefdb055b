"""The timber that a build-up encloses in or beyond its insulation, where moisture can collect."""

from ifccheck.norms.din4108_3.construction import frames, is_bearing_leaf
from ifccheck.norms.din4108_3.exempt_walls import main_insulation
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import OPEN_UP_TO, Layer, Variant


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
    hidden = hidden_timber(variant)
    # What lies on top of the waterproofing, or ends the build-up, is a covering.
    last = max((index for index, x in enumerate(layers) if index > first and "WATERPROOFING" in x.traits), default=None)
    return [
        layer
        for index, layer in enumerate(layers[:last])
        if index >= first
        and (index in framed or layer is hidden or (_is_wood(layer) and (variant.gap or layer is not layers[-1])))
    ]


def hidden_timber(variant: Variant) -> Layer | None:
    """The insulation that may hide studs or rafters: beside other wood, or between a lining and a tight layer."""
    layers = variant.active
    layer = next((x for x, frame in frames(layers).items() if not (frame.share.typical or frame.is_metal)), None)
    if layer is None or any(map(_is_wood, layers)):
        return layer
    at = layers.index(layer)
    is_closed = any(x.kind == "BOARD" for x in layers[:at]) and any(x.sd_range.low > OPEN_UP_TO for x in layers[at:])
    return layer if is_closed else None


def _is_wood(layer: Layer) -> bool:
    return layer.kind in ("WOOD", "WOOD_BASED") and "WOOD_WOOL" not in layer.traits and not layer.insulates
