"""What a build-up's layers show of how it is built: its frames, its bearing leaf and its waterproofing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer, Variant

# Model-compiled, for frames of which nothing is given: from slender joists to a wall with many plates and lintels.
TIMBER_SHARE, TIMBER_CONDUCTIVITY = Span(0.05, 0.12, 0.25), Span(0.11, 0.13, 0.18)
METAL_SHARE, METAL_CONDUCTIVITY = Span(0.001, 0.002, 0.1), Span.exactly(50.0)
_THICKEST_VENEER = 0.12
_THINNEST_SOLID_TIMBER = 0.06
_THINNEST_BEARING_FRAME = 0.08
_SOFT_BELOW, _WOOL_BELOW = 5.0, 1.5  # μ
_BOARDS = ("WOOD", "WOOD_BASED", "BOARD")
COVERINGS = ("ROOFING", "METAL", "CLADDING", "GLASS")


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
    """The layers' frames, with the one that a build-up may hide. Where only sheets hold that, it is of metal."""
    found = {layer: frame for layer in layers if (frame := frame_of(layer))}
    if (layer := unsupported_insulation(layers)) is None:
        return found
    if layer.peek("frame_share") is None:
        found[layer] = Frame(Span(0.0, 0.0, TIMBER_SHARE.high), TIMBER_CONDUCTIVITY)
    if layer in found and layer.peek("frame_conductivity") is None and _has_only_sheets(layers):
        share = layer.span("frame_share") or replace(found[layer].share, high=METAL_SHARE.high)
        found[layer] = Frame(share, METAL_CONDUCTIVITY, is_metal=True)
    return found


def unsupported_insulation(layers: Sequence[Layer]) -> Layer | None:
    """The soft insulation of a build-up in which nothing else can bear. Models seldom name the rafters in it."""
    most_mu = _WOOL_BELOW if _has_only_sheets(layers) else _SOFT_BELOW  # Foam between sheets is a sandwich panel.
    soft = [x for x in layers if x.insulates and x.sd_range.low <= most_mu * x.thickness]
    thickest = max(soft, key=lambda layer: layer.thickness, default=None)
    if thickest is None or {"TIMBER_FRAME", "METAL_FRAME"} & set(thickest.peek("traits") or ()):
        return None
    at = layers.index(thickest)
    inner, outer = layers[:at], [layer for layer in layers[at + 1 :] if not _is_veneer(layer)]
    if any(map(_may_bear, (*inner, *outer))):
        return None
    inside, outside = ({layer.kind for layer in side} for side in (inner, outer))
    cover = next((layer for layer in outer if not layer.insulates), None)
    if cover and "WATERPROOFING" in cover.traits:
        # A warm roof lies on a deck, which may be modelled apart. Plasterboard is none.
        return thickest if "BOARD" in inside and not inside & {"WOOD", "WOOD_BASED", "METAL"} else None
    is_on_metal_deck = "SCREED" in inside if "METAL" in outside else "METAL" in inside and cover is not None
    return None if is_on_metal_deck else thickest


def _may_bear(layer: Layer) -> bool:
    if frame_of(layer):
        return layer.thickness >= _THINNEST_BEARING_FRAME
    is_thick = layer.thickness >= _THINNEST_SOLID_TIMBER and not layer.insulates
    return layer.is_leaf or (is_thick and layer.kind in ("WOOD", "WOOD_BASED", "STONE", None))


def _is_veneer(layer: Layer) -> bool:
    return layer.kind in ("MASONRY", "STONE") and not is_bearing_leaf(layer)


def _has_only_sheets(layers: Sequence[Layer]) -> bool:
    kinds = {layer.kind for layer in layers}
    return "METAL" in kinds and kinds.isdisjoint(_BOARDS)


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
    return is_tight_film or layer.kind in (*COVERINGS, None)


def uncounted(build_up: BuildUp, variant: Variant, *, cautious: bool = False) -> list[Layer]:
    """The soil, and the layers outside the waterproofing apart from insulation that is made to lie there.

    That rule is recalled, so where it would decide, the user is asked unless one is `cautious`.
    Insulation inside a leaf or deck is dry.
    """
    outer = outside_waterproofing(build_up, variant)
    dry = max((index for index, layer in enumerate(outer) if layer.is_leaf or layer.kind in _BOARDS), default=0)
    wet = set(outer[dry:])
    if build_up.position.beyond == "GROUND" or (build_up.part == "roof" and not variant.gap):
        wet.update(takewhile(_is_loose, reversed(variant.active[1:])))
    doubtful = [x for x in variant.active if x in wet and not (x.is_film or (x.insulates and "PERIMETER" in x.traits))]
    if not doubtful:
        return []
    details = build_up.details
    counts = details.outer_layers_count if cautious else details.either("outer_layers_count", False, True)
    return [] if counts else doubtful


def _is_loose(layer: Layer) -> bool:
    return layer.is_film or (layer.kind in ("FILL", "VEGETATION") and not layer.insulates)


def is_inverted(build_up: BuildUp, variant: Variant) -> bool | None:
    """Whether rain runs beneath a roof's insulation. None where the layers leave that open."""
    layers = variant.active
    top = max((index for index, layer in enumerate(layers) if layer.insulates), default=None)
    if top is None or build_up.part != "roof" or variant.gap:
        return False
    above = layers[top + 1 :]
    if layers[top] in outside_waterproofing(build_up, variant):
        # A film on the insulation may lead the rain away.
        return all(layer.is_open for layer in above if layer.is_film) or None
    if "PERIMETER" not in layers[top].traits or any("WATERPROOFING" in x.traits or x.kind in COVERINGS for x in above):
        return False
    is_sealed_below = any("WATERPROOFING" in layer.traits for layer in layers[:top])
    has_ballast = not all(layer.is_film for layer in above)
    return (
        None if has_ballast and (is_sealed_below or not any("VAPOUR_RETARDER" in x.traits for x in layers)) else False
    )
