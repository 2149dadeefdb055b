"""What a build-up's layers show of how it is built: its frames, its bearing leaf and its waterproofing."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer, Variant

# Model-compiled, for frames of which nothing is given: from slender joists to a wall with many plates and lintels.
TIMBER_SHARE, TIMBER_CONDUCTIVITY = Span(0.05, 0.12, 0.25), Span(0.11, 0.13, 0.18)
METAL_SHARE, METAL_CONDUCTIVITY = Span(0.001, 0.002, 0.1), Span.exactly(50.0)
_POSSIBLE_SHARE = Span(0.0, 0.0, TIMBER_SHARE.high)
_THICKEST_VENEER = 0.12
_THINNEST_SOLID_TIMBER = 0.06
_SOFT_BELOW = 5.0  # μ


@dataclass(frozen=True)
class Frame:
    """The studs or rafters in a layer."""

    share: Span
    conductivity: Span
    is_metal: bool = False


def frame_of(layer: Layer) -> Frame | None:
    """As given, or else as ranges. Battens in an air layer insulate about as well as the air, and count as none."""
    is_metal, share = "METAL_FRAME" in layer.traits, layer.span("frame_share")
    if share is None and (is_metal or "TIMBER_FRAME" in layer.traits) and layer.kind != "AIR":
        share = METAL_SHARE if is_metal else TIMBER_SHARE
    if share is None or share.high == 0 or layer.is_film:
        return None
    conductivity = layer.span("frame_conductivity") or (METAL_CONDUCTIVITY if is_metal else TIMBER_CONDUCTIVITY)
    return Frame(share, conductivity, is_metal)


def frames(layers: Sequence[Layer]) -> dict[Layer, Frame]:
    """The layers' frames, with the one that a build-up may hide."""
    found = {layer: frame for layer in layers if (frame := frame_of(layer))}
    if not found and (layer := unsupported_insulation(layers)):
        return {layer: Frame(_POSSIBLE_SHARE, TIMBER_CONDUCTIVITY)}
    return found


def unsupported_insulation(layers: Sequence[Layer]) -> Layer | None:
    """The soft insulation of a build-up in which nothing else can bear. Models seldom name the rafters in it."""
    if any(_may_bear(layer) for layer in layers):
        return None
    soft = [x for x in layers if x.insulates and x.sd_range.low <= _SOFT_BELOW * x.thickness]
    thickest = max(soft, key=lambda layer: layer.thickness, default=None)
    if thickest is None or thickest.peek("frame_share") is not None:
        return None
    cover = next((layer for layer in layers[layers.index(thickest) :] if not layer.insulates), None)
    return None if cover and "WATERPROOFING" in cover.traits else thickest


def _may_bear(layer: Layer) -> bool:
    is_thick = layer.thickness >= _THINNEST_SOLID_TIMBER and not layer.insulates
    return layer.is_leaf or layer.kind == "METAL" or (is_thick and layer.kind in ("WOOD", "WOOD_BASED", "STONE", None))


def is_bearing_leaf(layer: Layer) -> bool:
    """Whether it is masonry or concrete, and more than a veneer."""
    return layer.kind in ("MASONRY", "CONCRETE", "STONE") and layer.thickness > _THICKEST_VENEER


def is_framed(layers: Sequence[Layer]) -> bool:
    """Whether a frame is what the element is made of, and not the lining of a massive one."""
    return any(x.kind != "AIR" and frame_of(x) for x in layers) and not any(map(is_bearing_leaf, layers))


def outside_waterproofing(build_up: BuildUp, variant: Variant) -> Sequence[Layer]:
    """The layers that rain or the ground's moisture reaches. Under any further cover, a roof has none."""
    layers = variant.active
    sealed = max((index for index, layer in enumerate(layers) if "WATERPROOFING" in layer.traits), default=None)
    if sealed is None:
        return ()
    outer = layers[sealed + 1 :]
    if build_up.position.beyond == "GROUND":
        return outer
    return outer if build_up.part == "roof" and not variant.gap and not any(map(_may_cover, outer)) else ()


def _may_cover(layer: Layer) -> bool:
    is_tight_film = layer.kind == "MEMBRANE" and layer.sd_range.low > 10
    return is_tight_film or layer.kind in ("ROOFING", "METAL", "CLADDING", "GLASS", None)
