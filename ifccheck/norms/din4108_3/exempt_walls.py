"""Walls and ground slabs that need no calculation (5.3.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import dropwhile

from ifccheck.core.messages import Text
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.inputs import BuildUp, Details
from ifccheck.norms.din4108_3.layers import LEAST_GAP, Layer, Variant, resistance, sd
from ifccheck.norms.din4108_3.walls import (
    Lacking,
    MassiveWall,
    composite_system,
    finish,
    is_water_repellent,
    undecided_render,
)

INNER_SHARE = 0.2
_LININGS = ("BOARD", "WOOD", "WOOD_BASED")
_OPEN_SHEATHING = 0.3 + 1e-9
_LITTLE_INSULATION = 0.5  # m²·K/W, 5.3.2.2


@dataclass(frozen=True)
class Claim:
    """An exemption. It holds where nothing is `lacking`."""

    clause: str
    construction: Text
    lacking: Lacking = ()


def claim(clause: str, construction: str, *conditions: Lacking | None) -> Iterator[Claim]:
    """A condition is None where it is broken, and else the inputs that it still lacks."""
    if None not in conditions:
        lacking = tuple(entry for condition in conditions for entry in condition or ())
        yield Claim(clause, Text(f"din4108_3.exempt_{construction}"), lacking)


def stated(details: Details, field: str, least: float = 1) -> Lacking | None:
    """The condition that a detail is given as true, or as at least `least`."""
    value = getattr(details, field)
    if value is None:
        return ((details, field),)
    return () if value >= least * (1 - 1e-9) else None


def is_inner_share_small(inner: Sequence[Layer], outer: Sequence[Layer]) -> bool:
    """The 20 % rule. The surface resistances count on the side that makes it stricter."""
    inside = resistance(inner).high
    return inside <= INNER_SHARE * (inside + resistance(outer).low + glaser.R_SE)


def main_insulation(layers: Sequence[Layer]) -> int | None:
    """The index of the first insulation that reaches beyond the inner 20 %. What follows it lies in the cold."""
    insulated = [index for index, layer in enumerate(layers) if layer.insulates]
    beyond = (index for index in insulated if not is_inner_share_small(layers[: index + 1], layers[index + 1 :]))
    return next(beyond, insulated[-1] if insulated else None)


def cold_side(layers: Sequence[Layer]) -> list[Layer]:
    """What makes up s_d,e, of layers that start with the main insulation.

    Further insulation counts once it is not diffusion-open (Figures 3 and 8).
    """
    beyond = dropwhile(lambda layer: layer.material == layers[0].material, layers)
    return [layer for layer in beyond if not (layer.insulates and layer.is_open)]


def wall_claims(build_up: BuildUp, variant: Variant) -> Iterator[Claim]:
    details = build_up.details
    if details.half_timbered:
        yield from _half_timbered(variant)
        return
    wall = MassiveWall.of(variant)
    if wall and not any(layer.may_hold_wood for layer in wall.inner if not layer.insulates):
        yield from _massive(details, variant, wall)
    if any(layer.kind in ("WOOD", "WOOD_BASED") or "TIMBER_FRAME" in layer.traits for layer in variant.active):
        yield from _timber(details, variant)


def _massive(details: Details, variant: Variant, wall: MassiveWall) -> Iterator[Claim]:
    # Light masonry set against a denser leaf is an interior insulation, whatever it is called.
    if resistance([x for x in wall.leaf if x.material != wall.leaf[-1].material]).high > _LITTLE_INSULATION:
        return
    insulation = resistance([layer for layer in wall.inner if layer.insulates or layer.is_leaf]).high
    for construction, condition in _outer_layers(details, variant, wall):
        if wall.is_plastered and all(layer.kind in ("RENDER", "COATING") for layer in wall.inner) and not insulation:
            yield from claim("5.3.2.1", construction, condition)
        elif insulation and _is_inner_insulation_safe(wall.inner, 0.5, float("inf")):
            yield from claim("5.3.2.2", "inner_insulation", condition, stated(details, "sheltered"))


def _is_inner_insulation_safe(inner: Sequence[Layer], least_sd: float, most_sd: float) -> bool:
    """5.3.2.2 and 5.3.2.4 b. The s_d is that of the insulation and the lining before it."""
    counted = [index for index, layer in enumerate(inner) if layer.insulates or layer.is_leaf]
    last = counted[-1]
    insulation, lining = resistance([inner[index] for index in counted]).high, sd(inner[: last + 1])
    if any(layer.kind in ("AIR", None) for layer in inner[last + 1 :]) or any(x.kind is None for x in inner):
        return False
    return insulation <= _LITTLE_INSULATION or (insulation <= 1.0 and least_sd <= lining.low and lining.high <= most_sd)


def _outer_layers(details: Details, variant: Variant, wall: MassiveWall) -> Iterator[tuple[str, Lacking | None]]:
    """The list of 5.3.2.1, on one leaf or two."""
    outer = tuple(layer for layer in wall.outer if "ADHESIVE" not in layer.traits)
    if wall.is_faced(variant) and all(layer.is_open for layer in outer if layer.is_film):
        yield "cavity_wall", ()
        return
    second = [index for index, layer in enumerate(outer) if layer.kind == "MASONRY" and layer.is_leaf]
    if second and wall.leaf[0].kind == "MASONRY" and all(x.kind in ("INSULATION", "AIR") for x in outer[: second[0]]):
        outer = outer[second[0] + 1 :]
    if variant.gap and variant.cover and variant.gap.thickness >= LEAST_GAP and _is_open_insulation(outer):
        yield "ventilated_cladding", ()
    elif outer and outer == tuple(finish(outer)) and not variant.gap:
        yield "repellent_render", _repellent(outer)
    elif (system := composite_system(outer)) and _only(outer, "INSULATION", "RENDER", "COATING") and not variant.gap:
        if all(layer.kind == "INSULATION" for layer in system):
            yield "composite_system", ()
    elif outer and _only(outer, "INSULATION") and not variant.gap:
        yield "outer_insulation", ()
    elif outer and outer[-1].kind in ("TILE", "STONE", "MASONRY") and _only(outer[:-1], "RENDER") and not variant.gap:
        yield "mortared_cladding", stated(details, "joint_share", 0.05)
    elif details.wall_vent_area and len(outer) > 1 and outer[-2].kind == "AIR" and _is_open_insulation(outer[:-2]):
        yield "vented_cladding", stated(details, "wall_vent_area", 0.01)
    behind = [layer for layer in (outer if variant.cover else outer[:-1]) if layer.kind != "AIR"]
    if details.small_format_cladding and (outer or variant.cover) and _is_open_insulation(behind):
        yield "small_cladding", ()


def _only(layers: Sequence[Layer], *kinds: str) -> bool:
    return all(layer.kind in kinds for layer in layers)


def _is_open_insulation(layers: Sequence[Layer]) -> bool:
    """Nothing, or insulation with at most a diffusion-open film (3.1.4) on it."""
    return all(layer.kind == "INSULATION" or (layer.is_film and layer.is_open) for layer in layers)


def _repellent(render: Sequence[Layer]) -> Lacking | None:
    repellent = is_water_repellent(render)
    if repellent is None:
        return undecided_render(render)
    return () if repellent else None


def _timber(details: Details, variant: Variant) -> Iterator[Claim]:
    layers = variant.active
    system = composite_system(layers)
    if details.timber_annex_a:
        veneer = any(layer.kind == "MASONRY" for layer in variant.layers[-2:])
        if veneer or (system and all("POLYSTYRENE" in layer.traits for layer in system)):
            yield from claim("5.3.2.3 d", "timber_annex")
        elif (system or variant.gap) and any(x.kind in ("WOOD", "WOOD_BASED") and x.thickness >= 0.06 for x in layers):
            yield from claim("5.3.2.3 e", "timber_annex")
    frame = main_insulation(layers)
    if frame is None or any(x.kind in (None, "METAL") or x.is_leaf or "METAL_FRAME" in x.traits for x in layers[:-1]):
        return
    inner, outer = layers[:frame], layers[frame + 1 :]
    retarder = next((index for index, layer in enumerate(inner) if layer.sd_range.low >= 2.0 - 1e-9), None)
    if retarder is None or not any(layer.kind in _LININGS for layer in inner):
        return
    # The text sets no limit to insulation inside the retarder of a wall; that of roofs keeps it warm.
    if not is_inner_share_small(layers[:retarder], layers[retarder:]):
        return
    if system and not variant.gap:
        yield from _rendered_timber(layers[frame:], system)
        return
    if not variant.gap and details.small_format_cladding and len(outer) > 1:
        outer = tuple(layer for layer in outer[:-1] if layer.kind != "AIR")
        if not outer or not outer[-1].is_film:
            return
    elif not variant.gap or not variant.cover or any(layer.kind == "MASONRY" for layer in variant.cover):
        return
    others = [x for x in cold_side([layers[frame], *outer]) if not (x.insulates and "WOOD_FIBRE" in x.traits)]
    if outer and sd(others).high <= _OPEN_SHEATHING:
        yield from claim("5.3.2.3 a", "timber_cladding")


def _rendered_timber(layers: Sequence[Layer], system: Sequence[Layer]) -> Iterator[Claim]:
    """5.3.2.3 b and c. `layers` start with the frame's insulation, which may be of any kind."""
    boards, render = [layer for layer in system if layer is not layers[0]] or system, finish(layers)
    sheathing = [layer for layer in cold_side(layers) if layer not in (*boards, *render)]
    fibrous = all({"MINERAL_WOOL", "WOOD_FIBRE"} & set(layer.traits) for layer in boards)
    if fibrous and sd(render).high <= 0.7 + 1e-9 and sd(sheathing).high <= _OPEN_SHEATHING:
        yield from claim("5.3.2.3 c" if sheathing else "5.3.2.3 b", "timber_render", _repellent(render))


def _half_timbered(variant: Variant) -> Iterator[Claim]:
    """5.3.2.4. The thickest layer that is no insulation is taken for the frame with its infill."""
    layers = variant.active
    frame = max(range(len(layers)), key=lambda index: (not layers[index].insulates, layers[index].thickness))
    if layers[frame].thickness < 0.08:
        frame = max(range(len(layers)), key=lambda index: layers[index].thickness)
    inner, outer = layers[:frame], layers[frame + 1 :]
    if not inner or layers[frame].kind in ("CONCRETE", "METAL"):
        return
    if any(layer.insulates for layer in inner):
        if _is_inner_insulation_safe(inner, 1.0, 2.0):
            yield from claim("5.3.2.4 b", "half_timbered")
    elif any(layer.insulates for layer in outer):
        if (composite_system(outer) and sd(outer).high <= 2.0) or (variant.gap and _is_open_insulation(outer)):
            yield from claim("5.3.2.4 c", "half_timbered")
    elif _only(outer, "RENDER", "COATING") and sd(inner).low >= 1.0 and sd(inner).high <= 2.0:
        yield from claim("5.3.2.4 a", "half_timbered")


def ground_claims(build_up: BuildUp, variant: Variant) -> Iterator[Claim]:
    layers = variant.active
    leaf = next((index for index, layer in enumerate(layers) if layer.is_leaf), len(layers))
    perimeter = next((i for i, x in enumerate(layers) if i > leaf and x.insulates and "PERIMETER" in x.traits), None)
    if perimeter is None or not any("WATERPROOFING" in layer.traits for layer in layers):
        return
    if build_up.part == "wall":
        inner = layers[:perimeter]
        if _only(inner, "MASONRY", "CONCRETE", "RENDER", "COATING", "MEMBRANE"):
            yield from claim("5.3.2.5", "basement")
    elif build_up.part == "floor" and is_inner_share_small(layers[:perimeter], layers[perimeter:]):
        yield from claim("5.3.2.6", "ground_slab")
