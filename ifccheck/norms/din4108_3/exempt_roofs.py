"""Roofs that need no calculation (5.3.3)."""

from collections.abc import Iterator, Sequence

from ifccheck.norms.din4108_3.exempt_walls import Claim, claim, cold_side, is_inner_share_small, main_insulation, stated
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import FLAT_BELOW, OPEN_UP_TO, Layer, Variant, is_under_tiles, sd
from ifccheck.norms.din4108_3.walls import Lacking

__all__ = ["BARRIER_FROM", "FLAT_BELOW", "least_inner_sd", "roof_claims"]

BARRIER_FROM = 100.0  # s_d in m
_TIGHT_FROM = 1500.0  # 3.1.6
_LEAST_EDGE_OPENING, _LEAST_RIDGE_OPENING = 0.02, 0.005  # m² per m


def least_inner_sd(outer_sd: float) -> float:
    """Table 3."""
    if outer_sd <= 0.1 + 1e-12:
        return 1.0
    return 2.0 if outer_sd <= 0.3 + 1e-12 else 6 * outer_sd


def roof_claims(build_up: BuildUp, variant: Variant) -> Iterator[Claim]:
    layers = variant.active
    if any(layer.kind is None for layer in layers):
        return
    main = main_insulation(layers)
    if main is None:
        yield from _aerated_concrete(variant)
    elif variant.gap and layers[-1].insulates:
        yield from _ventilated(build_up, variant, main)
    elif not _is_retarder_warm(layers, main):
        return
    elif variant.gap:
        yield from _under_ventilated_cover(build_up, variant, layers[:main], layers[main:])
    else:
        yield from _waterproofed(layers, main)


def _is_retarder_warm(layers: Sequence[Layer], main: int) -> bool:
    """The 20 % rule, at the tightest layer below the main insulation."""
    retarder = max(range(main), key=lambda index: layers[index].sd_range.low, default=0)
    return is_inner_share_small(layers[:retarder], layers[retarder:])


def _has_wood(layers: Sequence[Layer]) -> bool:
    return any(layer.may_hold_wood for layer in layers)


def _under_ventilated_cover(
    build_up: BuildUp, variant: Variant, inner: Sequence[Layer], rest: Sequence[Layer]
) -> Iterator[Claim]:
    """5.3.3.2 a, and the last item of b. `rest` runs from the main insulation to the gap."""
    assert variant.gap is not None
    insulation = [layer for layer in rest if layer.insulates]
    outer = cold_side(rest)
    if not any(layer.kind in ("MEMBRANE", "WOOD", "WOOD_BASED") for layer in outer) or not variant.cover:
        return
    vented = _openings(build_up, variant.gap, assume_openings=is_under_tiles(build_up, variant.gap, variant.cover))
    sd_inner, sd_outer = sd(inner).low, sd(outer).high
    # Below a main insulation that is itself tight, a model cannot show that there are no rafters in it.
    solid_deck = any(layer.kind in ("CONCRETE", "METAL") for layer in inner)
    no_wood = not _has_wood(rest) and (solid_deck or any(layer.sd_range.low >= _TIGHT_FROM for layer in insulation))
    if all(layer.sd_range.high < _TIGHT_FROM for layer in insulation):
        if sd_inner >= least_inner_sd(sd_outer) * (1 - 1e-9) and (sd_outer <= 2.0 or no_wood):
            sealed = "WATERPROOFING" in variant.cover[-1].traits
            yield from claim("5.3.3.2 b" if sealed else "5.3.3.2 a", "table_3", vented)
    elif rest[0].sd_range.low >= _TIGHT_FROM:
        retarder = max((layer.sd_range.low for layer in inner), default=0.0)
        if retarder >= (10 if sd_outer <= OPEN_UP_TO else BARRIER_FROM) and (sd_outer <= OPEN_UP_TO or no_wood):
            yield from claim("5.3.3.2 a", "tight_insulation", vented)


def _waterproofed(layers: Sequence[Layer], main: int) -> Iterator[Claim]:
    """5.3.3.2 b."""
    inner = layers[:main]
    sealed = [index for index, layer in enumerate(layers) if "WATERPROOFING" in layer.traits]
    on_concrete = any(layer.kind == "CONCRETE" for layer in inner)
    if sealed and sealed[-1] > main:
        barriers = [index for index, layer in enumerate(inner) if layer.sd_range.low >= BARRIER_FROM]
        if barriers and not _has_wood(layers[barriers[0] + 1 : sealed[-1]]):
            if on_concrete or any(layer.kind in ("METAL", "WOOD", "WOOD_BASED") for layer in inner[: barriers[0]]):
                yield from claim("5.3.3.2 b", "warm_roof")
        elif on_concrete and layers[main].sd_range.low >= BARRIER_FROM and not _has_wood(layers[main : sealed[-1]]):
            yield from claim("5.3.3.2 b", "warm_roof")
    elif sealed and "PERIMETER" in layers[main].traits:
        above = layers[main + 1 :]
        if all(x.kind in ("INSULATION", "FILL") or (x.is_film and x.is_open) for x in above):
            yield from claim("5.3.3.2 b", "inverted_roof")


def _aerated_concrete(variant: Variant) -> Iterator[Claim]:
    layers = variant.active
    deck = next((index for index, layer in enumerate(layers) if "AERATED_CONCRETE" in layer.traits), None)
    if deck is not None and not variant.gap and any("WATERPROOFING" in layer.traits for layer in layers[deck:]):
        open_below = all(layer.is_open for layer in layers[:deck])
        if open_below and not _has_wood(layers):
            yield from claim("5.3.3.2 b", "aerated_concrete")


def _ventilated(build_up: BuildUp, variant: Variant, main: int) -> Iterator[Claim]:
    """5.3.3.3."""
    assert variant.gap is not None
    layers, vented = variant.active, _openings(build_up, variant.gap)
    if build_up.pitch >= FLAT_BELOW:
        if sd(layers).low >= 2.0:
            yield from claim("5.3.3.3 b", "ventilated_roof", vented)
    elif any(layer.sd_range.low >= BARRIER_FROM for layer in layers[:main]) and _is_retarder_warm(layers, main):
        yield from claim("5.3.3.3 a", "ventilated_roof", vented)


def _openings(build_up: BuildUp, gap: Layer, *, assume_openings: bool = False) -> Lacking | None:
    """The gap's height and openings (5.3.3.3). Tiles on battens are a ventilated covering by 5.3.3.1."""
    details, flat = build_up.details, build_up.pitch < FLAT_BELOW
    if gap.thickness < (0.05 if flat else 0.02) - 1e-9:
        return None
    if assume_openings and not details.has("vent_length", "eaves_vent_area", "ridge_vent_area"):
        return ()
    length = details.vent_length
    if flat and length is not None and length > 10 + 1e-9:
        return None
    conditions = [
        stated(details, "vent_length", 0),
        stated(details, "eaves_vent_area", max(_LEAST_EDGE_OPENING, 0.002 * (length or 0))),
        # A ridge serves the slopes on both of its sides.
        () if flat else stated(details, "ridge_vent_area", max(_LEAST_RIDGE_OPENING, 0.0005 * 2 * (length or 0))),
    ]
    return None if None in conditions else tuple(entry for condition in conditions for entry in condition or ())
