"""The loads square to the sheet: DIN 18807-3, 3.1."""

import math
from contextlib import suppress
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.inputs import Given, Missing, unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    AREA_LOAD,
    Span,
)
from ifccheck.mechanics.beam import Floats
from ifccheck.norms.din18807 import weather
from ifccheck.norms.din18807.sheet import CarriedLayer, Sheet
from ifccheck.norms.din18807.strength import Strength

# The load norms' round figure, as in the 80 kN/m³ of 3.1.2.
GRAVITY = 10.0
_FILMS_UP_TO, _PLATES_UP_TO = 0.001, 0.005
_ROUNDED_DOWN = 0.7


@dataclass(frozen=True)
class Concentrated:
    """A load at a field's station, per width of sheet. It spreads differently for each of its effects."""

    at: tuple[int, int]
    for_field: float
    for_support: float
    for_shear: float
    # What the loaded webs get before it spreads, if that is more.
    on_webs: float | None = None


@dataclass(frozen=True, eq=False)
class Loading:
    """Positive in its own direction, which is away from the supports if `up`. `permanent` may vary by station."""

    up: bool
    permanent: float | Floats
    variable: float
    concentrated: tuple[Concentrated, ...] = ()


def downward(sheet: Sheet, calc: Calculation) -> Loading:
    variable, weight = weather.variable_load(sheet, calc), permanent(sheet, calc)
    return Loading(False, weight, weather.design_variable_load(sheet, calc, variable, weight))


def upward(sheet: Sheet, calc: Calculation, suction: float) -> Loading:
    """Only 90 % of the weight holds the sheet down (3.1.4)."""
    weight = permanent(sheet, calc, holding_down=True)
    if weight and sheet.sheeting.has("pitch"):
        weight *= math.cos(sheet.sheeting.pitch)
    elif weight and "pitch" not in sheet.lenient:
        calc.assume(Text("din18807.no_pitch"))
        weight = 0.0
    return Loading(True, -0.9 * weight, suction)


def permanent(sheet: Sheet, calc: Calculation, *, holding_down: bool = False) -> float:
    """As given; else the sheet, its layers and the additional load. A wall's weight acts in its plane."""
    sheeting = sheet.sheeting
    if sheeting.has("use") and sheet.is_wall:
        if sheeting.has("permanent_load", "additional_load"):
            calc.note(Text("din18807.wall_weight"))
        return 0.0
    if sheeting.has("permanent_load"):
        return sheeting.permanent_load if holding_down else _with_own_weight(sheet, calc) + _added(sheet, calc)
    is_bare = not sheet.layers and sheeting.additional_load is None
    if not sheeting.has("use") or (is_bare and sheeting.use != "ROOF_COVERING"):
        raise Missing(sheeting, "permanent_load")
    lenient = "permanent_load" in sheet.lenient
    # Under a covering lies what carries it; under a deck, what may hang from it.
    only_above = sheeting.use == "ROOF_COVERING" and any(layer.above for layer in sheet.layers)
    heavy = holding_down == lenient
    carried = [layer for layer in sheet.layers if layer.above or (heavy and not only_above)]
    weights = [_weight(sheet, layer, heavy, calc) for layer in carried]
    own = calc.value(
        "g_sheet", Strength(sheet, calc).weight(), AREA_LOAD, Text("din18807.own_weight"), "18807-3, 3.1.2"
    )
    layers = calc.value("g_layers", sum(weights), AREA_LOAD, Text("din18807.layer_weight"))
    if sheeting.additional_load is None:
        calc.assume(Text("din18807.nothing_else"))
    if sheeting.use in ("FLOOR_FILLED", "FORMWORK") and sheeting.additional_load is None:
        raise Missing(sheeting, "permanent_load")
    return own + layers + (0.0 if holding_down else sheeting.additional_load or 0.0)


def modelled_weight(sheet: Sheet) -> Span:
    """The least and the typical weight of the sheet and its modelled layers, as far as those are known."""
    own = 0.0
    with suppress(Missing, OutOfScope, Undecidable):
        own = Strength(sheet, Calculation()).weight()
    least = typical = own
    for layer in sheet.layers:
        density = layer.material.peek("density")
        if isinstance(stated := layer.material.entries.get("density"), Given) and stated.bounds:
            density = layer.material.number("density")
        if density and not _is_ribbed(layer) and (layer.above or sheet.sheeting.peek("use") != "ROOF_COVERING"):
            low, usual = (
                (density.low, density.typical or density.low) if isinstance(density, Span) else (density, density)
            )
            least += low * (layer.thickness or 0.0) * GRAVITY
            typical += usual * (layer.thickness or 0.0) * GRAVITY
    return Span(least, typical, typical)


def _added(sheet: Sheet, calc: Calculation) -> float:
    if additional := sheet.sheeting.additional_load:
        calc.assume(Text("din18807.additional_added"))
    return additional or 0.0


def _is_ribbed(layer: CarriedLayer) -> bool:
    """A thick layer of metal is a profile, whose weight does not follow from its density."""
    material = layer.material
    return material.has("kind") and material.kind == "METAL" and (layer.thickness or 0.0) > _PLATES_UP_TO


def _with_own_weight(sheet: Sheet, calc: Calculation) -> float:
    """A permanent load far below the sheet's own weight cannot include it."""
    given, own = sheet.sheeting.permanent_load, 0.0
    with suppress(Missing, OutOfScope, Undecidable), unwatched():
        own = Strength(sheet, Calculation()).weight()
    if given >= _ROUNDED_DOWN * own:
        return given
    calc.assume(Text("din18807.weight_added"))
    return given + own


def _weight(sheet: Sheet, layer: CarriedLayer, heavy: bool, calc: Calculation) -> float:
    material, is_ribbed = layer.material, _is_ribbed(layer)
    if is_ribbed and not heavy:
        return 0.0
    if layer.thickness is None or is_ribbed:
        raise Missing(sheet.sheeting, "permanent_load")
    if not material.has("density"):
        if not heavy or layer.thickness == 0 or (material.has("kind") and material.kind == "AIR"):
            return 0.0
        if layer.thickness <= _FILMS_UP_TO and material.has("kind") and material.kind in ("MEMBRANE", "COATING"):
            calc.assume(Text("din18807.film", name=material.owner))
            return 0.0
    material.need("density")
    density: float | Span | None = material.density
    if isinstance(density, Span):
        density = density.high if heavy else density.low
    return (density or 0.0) * layer.thickness * GRAVITY
