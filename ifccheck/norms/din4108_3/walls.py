"""A wall's layers by their roles, and the rain protection of render (6.3)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, takewhile

from ifccheck.core.inputs import Inputs
from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.layers import Layer, Variant, sd

Lacking = tuple[tuple[Inputs, str], ...]

# Table 4, with W_w per √s
_MOST_ABSORPTION = 0.5 / 60
_MOST_SD = 2.0
_MOST_PRODUCT = 0.2 / 60
_THINNEST_BEARING_LEAF = 0.115 - 1e-9
_SAME_THICKNESS = 0.02


@dataclass(frozen=True)
class MassiveWall:
    """What lies inside the main leaf of masonry or concrete, the leaf, and what lies outside it up to any gap."""

    inner: Sequence[Layer]
    leaf: Sequence[Layer]
    outer: Sequence[Layer]

    @classmethod
    def of(cls, variant: Variant) -> "MassiveWall | None":
        layers = variant.active
        leaf = main_leaf(runs(layers, lambda layer: layer.is_leaf), layers)
        return cls(layers[: leaf.start], layers[leaf.start : leaf.stop], layers[leaf.stop :]) if leaf else None

    @property
    def is_plastered(self) -> bool:
        return any(layer.kind == "RENDER" for layer in self.inner)

    def is_faced(self, variant: Variant) -> bool:
        """Whether it is a cavity wall: a bearing leaf, insulation with or without air, and a bare leaf of masonry."""
        *cavity, facing = variant.layers[len(self.inner) + len(self.leaf) - 1 :]
        return (
            sum(layer.thickness for layer in self.leaf) >= _THINNEST_BEARING_LEAF
            and any(layer.insulates for layer in cavity[1:])
            and all(x.insulates or x.kind == "AIR" or x.is_film or x.kind == "RENDER" for x in cavity[1:])
            and facing.kind == "MASONRY"
            and facing.is_leaf
            and "AERATED_CONCRETE" not in facing.traits
        )


def runs(layers: Sequence[Layer], key: Callable[[Layer], object]) -> list[range]:
    """The indices of each run of neighbouring layers that share a key which is true."""
    groups = (list(group) for found, group in groupby(range(len(layers)), lambda at: key(layers[at])) if found)
    return [range(group[0], group[-1] + 1) for group in groups]


def main_leaf(leaves: Sequence[range], layers: Sequence[Layer]) -> range | None:
    """The innermost leaf that is no lining. A lining is thinner than a leaf further out."""
    sizes = [sum(layers[index].thickness for index in leaf) for leaf in leaves]
    return next((leaf for at, leaf in enumerate(leaves) if sizes[at] + _SAME_THICKNESS >= max(sizes[at:])), None)


def finish(layers: Sequence[Layer]) -> list[Layer]:
    """The render and coatings that end these layers, inside first."""
    return list(takewhile(lambda layer: layer.kind in ("RENDER", "COATING"), reversed(layers)))[::-1]


def composite_system(layers: Sequence[Layer]) -> list[Layer]:
    """The insulation, if these layers end in insulation under render, or in an insulating render."""
    render = finish(layers)
    beneath = layers[: len(layers) - len(render)]
    boards = list(takewhile(lambda layer: layer.kind == "INSULATION" and layer.insulates, reversed(beneath)))[::-1]
    return [*boards, *(layer for layer in render if layer.insulates)] if any(x.kind == "RENDER" for x in render) else []


def is_water_repellent(render: Sequence[Layer]) -> bool | None:
    """Table 4 for a render system, whose outermost coat takes up the water. None where it is not known."""
    absorption, resistance = render[-1].span("water_absorption"), sd(render)
    render[-1].use("water_absorption" if absorption else "traits")
    if resistance.low > _MOST_SD:
        return False
    if absorption is None:
        return True if "WATER_REPELLENT" in render[-1].traits and resistance.high <= _MOST_SD else None
    for layer in render:
        layer.use_sd()

    def meets(coefficient: float, air_thickness: float) -> bool:
        shares = coefficient / _MOST_ABSORPTION, air_thickness / _MOST_SD, coefficient * air_thickness / _MOST_PRODUCT
        return max(shares) <= 1 + 1e-9

    if meets(absorption.high, resistance.high):
        return True
    return None if meets(absorption.low, resistance.low) else False


def undecided_render(render: Sequence[Layer]) -> Lacking:
    """The inputs that Table 4 lacks, where `is_water_repellent` cannot tell."""
    if render[-1].peek("water_absorption") is None:
        return ((render[-1].material, "water_absorption"),)
    vague = [(x.material, "sd" if x.sd_second else x.sd_field) for x in render if not x.sd_range.is_exact]
    is_bounded = isinstance(render[-1].peek("water_absorption"), Span)
    return (*([(render[-1].material, "water_absorption")] if is_bounded else []), *vague)
