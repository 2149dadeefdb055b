"""A wall's layers by their roles, and the rain protection of render (6.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from ifccheck.core.inputs import Inputs
from ifccheck.norms.din4108_3.layers import Layer, Variant, sd

Lacking = tuple[tuple[Inputs, str], ...]

# Table 4, with W_w per √s
_MOST_ABSORPTION = 0.5 / 60
_MOST_SD = 2.0
_MOST_PRODUCT = 0.2 / 60


@dataclass(frozen=True)
class MassiveWall:
    """What lies inside the first leaf of masonry or concrete, the leaf, and what lies outside it up to any gap."""

    inner: Sequence[Layer]
    leaf: Sequence[Layer]
    outer: Sequence[Layer]

    @classmethod
    def of(cls, variant: Variant) -> "MassiveWall | None":
        layers = variant.active
        start = next((index for index, layer in enumerate(layers) if layer.is_leaf), None)
        if start is None:
            return None
        leaf = list(takewhile(lambda layer: layer.is_leaf, layers[start:]))
        return cls(layers[:start], leaf, layers[start + len(leaf) :])

    @property
    def is_plastered(self) -> bool:
        return any(layer.kind == "RENDER" for layer in self.inner)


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
    vague = [layer for layer in render if not layer.sd_range.is_exact]
    return tuple((layer.material, "sd" if layer.sd_second else layer.sd_field) for layer in vague)
