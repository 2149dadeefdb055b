"""A build-up's layers as ranges of what the method needs (A.2.3), and the ways in which it can be read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import dropwhile
from typing import Any

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THERMAL_RESISTANCE, THICKNESS, Measure, Span
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.plies import Material, Ply
from ifccheck.norms.din4108_3.rival_layers import as_read
from ifccheck.norms.iso6946.resistances import Flow, flow_through, still_air, ventilated_share

SD_OF_STILL_AIR = 0.01
OPEN_UP_TO = 0.5  # 3.1.4
FLAT_BELOW = math.radians(5)
LEAST_GAP = 0.02 - 1e-9
THINNEST_LEAF = 0.07
# Where nothing is known, anything that a building material can be.
_ANY_CONDUCTIVITY = Span(0.004, None, 400.0)
_ANY_MU = Span(1.0, None, 1e7)
_ANY_SD = Span(0.01, None, 1e5)
_ANY_DENSITY = Span(100.0, None, 2500.0)
_INSULATING_BELOW = 0.1  # W/(m·K)
# Below and above these, a layer's λ outranks its kind.
_SURELY_INSULATING, _SURELY_CONDUCTING = 0.07, 0.2
_THIN = 0.002
_CAPILLARY_FROM = 0.5 / 60
_THICKEST_FILM = {"COATING": 0.01, "MEMBRANE": 0.03}
_BULK = ("INSULATION", "MASONRY", "CONCRETE", "SCREED", "BOARD", "STONE", "FILL", "VEGETATION", "WOOD", "WOOD_BASED")
_THINNEST_STUD = 0.08
# From the best foam to an empty bay, as in the catalogue's entry for studs.
_BAY = {"conductivity": Span(0.022, None, 2.5), "mu_lower": Span(1.0, None, 100.0)}
_LININGS = ("BOARD", "RENDER", "TILE", "AIR")
_MOST_AIR_RESISTANCE = still_air(0.3, "down")
_METAL_FROM = 1.0  # W/(m·K)


class Layer:
    """Looks at the material without marking anything as used; `use` does that for what a verdict rests on."""

    def __init__(self, ply: Ply, flow: Flow = "horizontal") -> None:
        self.ply = ply
        self.flow = flow
        self.name = ply.name
        self.thickness = ply.thickness
        stated = ply.material.entries.get("kind")
        self.is_misnamed = isinstance(stated, Given) and not suits(stated.value, self.thickness)
        self.material = without_catalogue(ply.material) if self.is_misnamed else ply.material
        # The model's word that a layer is a ventilated gap outranks what its name suggests.
        is_gap = ply.ventilated and (not isinstance(stated, Given) or stated.assumed)
        self.kind: str | None = "AIR" if is_gap else self.peek("kind")
        self.traits: tuple[str, ...] = self.peek("traits") or ()
        if (share := self.span("frame_share")) and share.high and "METAL_FRAME" not in self.traits:
            is_metal = (self.span("frame_conductivity") or Span.exactly(0.0)).high >= _METAL_FROM
            self.traits += ("METAL_FRAME" if is_metal else "TIMBER_FRAME",)

    def peek(self, field: str) -> Any:
        return self.material.peek(field)

    def span(self, field: str) -> Span | None:
        value = self.peek(field)
        return value if value is None or isinstance(value, Span) else Span.exactly(value)

    def use(self, *fields: str) -> None:
        for field in fields:
            if self.peek(field) is not None:
                getattr(self.material, field)

    @property
    def is_film(self) -> bool:
        return self.kind in ("MEMBRANE", "COATING") or self.thickness == 0

    @property
    def insulates(self) -> bool:
        """By its kind or by its λ. Masonry and concrete are leaves, however light."""
        if self.is_film or self.kind in ("AIR", "MASONRY", "CONCRETE"):
            return False
        conductivity = self.span("conductivity") or _ANY_CONDUCTIVITY
        if self.kind == "INSULATION" or "INSULATING_RENDER" in self.traits:
            return conductivity.low <= _SURELY_CONDUCTING
        limit = _INSULATING_BELOW if self.kind is None else _SURELY_INSULATING
        return self.thickness > _THIN and conductivity.high <= limit

    @property
    def may_insulate(self) -> bool:
        if self.is_film or self.kind in ("AIR", "WOOD") or self.thickness <= _THIN:
            return self.insulates
        return self.insulates or (self.span("conductivity") or _ANY_CONDUCTIVITY).low < _INSULATING_BELOW

    @property
    def is_leaf(self) -> bool:
        return self.kind in ("MASONRY", "CONCRETE") and self.thickness >= THINNEST_LEAF

    @property
    def is_open(self) -> bool:
        return self.sd_range.high <= OPEN_UP_TO + 1e-9

    @property
    def may_hold_wood(self) -> bool:
        return self.kind in ("WOOD", "WOOD_BASED", None) or bool({"TIMBER_FRAME", "WOOD_FIBRE"} & set(self.traits))

    @property
    def capillary(self) -> bool | None:
        """5.2.1 c, note: not below W_w = 0.5 kg/(m²·h^0.5)."""
        entry, absorption = self.material.entries.get("capillary"), self.span("water_absorption")
        if absorption and not (isinstance(entry, Given) and not entry.assumed):
            return None if absorption.low < _CAPILLARY_FROM <= absorption.high else absorption.low >= _CAPILLARY_FROM
        known: bool | None = self.peek("capillary")
        return False if known is None and (self.is_film or self.kind in ("AIR", "METAL", "GLASS")) else known

    @property
    def density(self) -> Span:
        return self.span("density") or _ANY_DENSITY

    @property
    def resistance_field(self) -> str:
        return "air_resistance" if self.kind == "AIR" else "conductivity"

    @cached_property
    def resistance(self) -> Span:
        """Protective films add none (B.1)."""
        if self.is_film:
            return Span.exactly(0.0)
        conductivity = self.span("conductivity")
        if self.kind == "AIR":
            return self.span("air_resistance") or self._equivalent_air or self._still_air
        conductivity = conductivity or _ANY_CONDUCTIVITY
        typical = None if conductivity.typical is None else self.thickness / conductivity.typical
        return Span(self.thickness / conductivity.high, typical, self.thickness / conductivity.low)

    @property
    def _equivalent_air(self) -> Span | None:
        """Models often give air the λ of motionless air, which would make a cavity an insulation."""
        conductivity = self.span("conductivity")
        if conductivity is None or self.thickness / conductivity.high > _MOST_AIR_RESISTANCE:
            return None
        if conductivity.is_exact:
            return Span.exactly(self.thickness / conductivity.low)
        stated = self.material.entries["conductivity"]
        if not (isinstance(stated, Given) and stated.bounds):
            return None
        # Within a bound, each λ counts as it would alone: as stated, or as still air.
        low, high = self.thickness / conductivity.high, self.thickness / conductivity.low
        if high > _MOST_AIR_RESISTANCE:
            low, high = min(low, self._still_air.low), _MOST_AIR_RESISTANCE
        return Span(low, min(high, self.thickness / (conductivity.typical or conductivity.high)), high)

    @property
    def _still_air(self) -> Span:
        return Span.exactly(still_air(self.thickness, self.flow))

    @property
    def sd_field(self) -> str:
        by_sd = self.peek("sd") is not None or (self.is_film and (self.thickness == 0 or not self.peek("mu_lower")))
        return "sd" if by_sd else "mu_lower"

    @cached_property
    def sd(self) -> Span:
        """Of a pair of μ values, the lower; `sd_second` is the higher."""
        if self.kind == "AIR":
            return Span.exactly(SD_OF_STILL_AIR)
        if self.sd_field == "sd":
            return self.span("sd") or _ANY_SD
        if self._pair:
            return Span.exactly(self._pair[0] * self.thickness)
        lower, upper = self.span("mu_lower") or _ANY_MU, self.span("mu_upper")
        if upper:  # A pair with a bound in it is the range that holds both.
            lower = Span(min(lower.low, upper.low), lower.typical, max(lower.high, upper.high))
        return lower.times(self.thickness)

    @property
    def sd_second(self) -> float | None:
        by_pair = self.kind != "AIR" and self.sd_field != "sd" and self._pair and self._pair[0] != self._pair[-1]
        return self._pair[-1] * self.thickness if by_pair else None

    @property
    def sd_range(self) -> Span:
        return Span(self.sd.low, self.sd.typical, self.sd_second or self.sd.high)

    @cached_property
    def _pair(self) -> list[float]:
        values = (self.peek("mu_lower"), self.peek("mu_upper"))
        return (
            [] if any(isinstance(x, Span) for x in values) else sorted(value for value in values if value is not None)
        )

    @property
    def has_measured_sd(self) -> bool:
        return self.kind != "AIR" and (self.is_film or (self.sd_field == "sd" and self.thickness <= 0.005))

    def use_resistance(self, calc: Calculation) -> None:
        if self.kind != "AIR":
            self.use("kind" if self.is_film else "conductivity")
        elif self.peek("air_resistance") or self._equivalent_air:
            self.use("air_resistance" if self.peek("air_resistance") else "conductivity")
        elif self.thickness > 0:
            self.use("kind")
            resistance = Measure(self.resistance.low, THERMAL_RESISTANCE, 2)
            calc.note(Text("din4108_3.air_resistance", layer=self.name, resistance=resistance))

    def use_sd(self) -> None:
        self.use(*(("kind",) if self.kind == "AIR" else ("sd",) if self.sd_field == "sd" else ("mu_lower", "mu_upper")))


def suits(kind: str, thickness: float) -> bool:
    """200 mm of "Paint, grey" is something painted, and 0.2 mm of "wool" is some film. Neither name tells what."""
    return not 0 < thickness <= _THIN if kind in _BULK else thickness <= _THICKEST_FILM.get(kind, math.inf)


def without_catalogue(material: Material) -> Material:
    """The material with only what somebody stated of it."""
    entries = dict(material.entries)
    for name, entry in material.entries.items():
        if isinstance(entry, Given) and entry.origin == Origin.CATALOGUE:
            del entries[name]
        elif isinstance(entry, Given):
            entries[name] = replace(entry, rivals=tuple(x for x in entry.rivals if x.origin != Origin.CATALOGUE))
    return Material.of(entries, material.owner)


@dataclass(frozen=True)
class Variant:
    """One way to read the build-up. `active` ends at the ventilated `gap`; `cover` lies outside that."""

    order: int
    active: tuple[Layer, ...]
    gap: Layer | None = None
    cover: tuple[Layer, ...] = ()

    @property
    def layers(self) -> tuple[Layer, ...]:
        return (*self.active, self.gap, *self.cover) if self.gap else self.active


def variants(build_up: BuildUp) -> list[Variant]:
    """Each order that is possible, with and without each air layer that may be ventilated. The likeliest is first."""
    build_up = as_read(build_up)
    layers = layers_of(build_up)
    if not any(layer.thickness > 0 for layer in layers):
        raise Undecidable(Text("din4108_3.no_thickness"))
    orders = [layers, *([layers[index] for index in order] for order in build_up.other_orders)]
    return [found for number, order in enumerate(orders) for found in _ventilations(build_up, number, order)]


def layers_of(build_up: BuildUp) -> list[Layer]:
    """The build-up's own layers, from the inside out."""
    last = len(build_up.plies) - 1
    layers = [Layer(_or_bay(ply) if 0 < index < last else ply) for index, ply in enumerate(build_up.plies)]
    return [Layer(layer.ply, flow_of(build_up)) if layer.kind == "AIR" else layer for layer in layers]


def flow_of(build_up: BuildUp) -> Flow:
    if build_up.part == "wall":
        return "horizontal"
    return flow_through(build_up.pitch, room_below=has_room_below(build_up))


def has_room_below(build_up: BuildUp) -> bool:
    """Tells a roof or ceiling from a floor. A flat slab whose inside was not found may be either."""
    if build_up.part == "ceiling" and build_up.position.beyond != "UNHEATED" and build_up.pitch < FLAT_BELOW:
        return bool(build_up.details.either("room_below", False, True))
    return build_up.part != "floor"


def _or_bay(ply: Ply) -> Ply:
    """Thick timber between other layers may stand for studs. Its catalogue ranges then hold their bay too."""
    if ply.thickness < _THINNEST_STUD or "SAWN_TIMBER" not in (ply.material.peek("traits") or ()):
        return ply
    wider = {}
    for field, bay in _BAY.items():
        entry = ply.material.entries.get(field)
        if isinstance(entry, Given) and not entry.bounds and isinstance(own := entry.value, Span):
            span = Span(min(own.low, bay.low), own.typical, max(own.high, bay.high))
            wider[field] = replace(entry, value=span, doubt=Text("din4108_3.may_be_studs"))
    return replace(ply, material=ply.material.replaced(**wider))


def _ventilations(build_up: BuildUp, number: int, layers: list[Layer]) -> list[Variant]:
    found: list[Variant] = []
    for index, layer in enumerate(layers):
        if layer.kind != "AIR" or not any(inner.thickness > 0 and inner.kind != "AIR" for inner in layers[:index]):
            continue
        ventilated = _is_ventilated(build_up, layers[:index], layer, layers[index + 1 :])
        if ventilated is not False:
            found.append(Variant(number, tuple(layers[:index]), layer, tuple(layers[index + 1 :])))
        if ventilated:
            return found
    return [*found, Variant(number, tuple(layers))]


def _is_ventilated(build_up: BuildUp, inner: Sequence[Layer], air: Layer, outer: Sequence[Layer]) -> bool | None:
    """Exporters write IsVentilated = false whatever the layer is, so only true counts."""
    behind_lining = any(x.is_leaf for x in outer) and all(x.is_film or x.kind in _LININGS for x in inner)
    room_side = behind_lining or any(layer.insulates for layer in outer)
    outermost = not any(layer.kind == "AIR" for layer in dropwhile(lambda layer: layer.kind == "AIR", outer))
    stated = None if room_side else build_up.details.ventilated
    if outermost and not room_side and (openings := build_up.details.air_layer_openings) is not None:
        by_openings = {0.0: False, 1.0: True}.get(ventilated_share(openings))
        return by_openings if stated in (None, by_openings) else None
    if outermost and stated is not None:
        if air.ply.ventilated or {"VENTILATED", "STILL"} & set(air.traits):
            own = Given(air.ply.ventilated or "VENTILATED" in air.traits, Origin.MODEL, air.name)
            return build_up.details.witnessed(ventilated=own).ventilated
        return stated
    if air.ply.ventilated:
        return True
    if "WEAKLY_VENTILATED" in air.traits and not room_side and build_up.position.beyond != "GROUND":
        return None
    if {"VENTILATED", "STILL"} & set(air.traits):
        air.use("traits")
        return "VENTILATED" in air.traits
    if room_side or stated is not None or build_up.position.beyond == "GROUND":
        return False
    return True if is_under_tiles(build_up, air, outer) or _is_behind_rainscreen(build_up, air, outer) else None


def _is_behind_rainscreen(build_up: BuildUp, air: Layer, cover: Sequence[Layer]) -> bool:
    solid = [layer for layer in cover if layer.kind not in ("AIR", "COATING")]
    is_rainscreen = len(solid) == 1 and {"VENTILATED", "WEAKLY_VENTILATED"} & set(solid[0].traits) == {"VENTILATED"}
    return is_rainscreen and build_up.part == "wall" and air.thickness >= LEAST_GAP


def is_under_tiles(build_up: BuildUp, air: Layer, cover: Sequence[Layer]) -> bool:
    """An overlapping covering on battens is a ventilated one (5.3.3.1)."""
    on_battens = {"ROOFING"} == {layer.kind for layer in cover} - {"AIR"}
    return on_battens and build_up.part == "roof" and build_up.pitch >= FLAT_BELOW and air.thickness >= LEAST_GAP


def total(spans: Sequence[Span]) -> Span:
    typicals = [span.typical for span in spans if span.typical is not None]
    typical = sum(typicals) if len(typicals) == len(spans) else None
    return Span(sum(span.low for span in spans), typical, sum(span.high for span in spans))


def resistance(layers: Sequence[Layer]) -> Span:
    return total([layer.resistance for layer in layers])


def sd(layers: Sequence[Layer]) -> Span:
    return total([layer.sd_range for layer in layers])


def ask_reading(build_up: BuildUp, calc: Calculation, verdicts: Sequence[tuple[Variant, object]]) -> None:
    """Asks for the inside, or the ventilation, where the variants' verdicts differ by it."""
    by_order: dict[int, set[object]] = {}
    for variant, verdict in verdicts:
        by_order.setdefault(variant.order, set()).add(verdict)
    if len({frozenset(found) for found in by_order.values()}) > 1:
        calc.ask(build_up.position, "inside", Text("din4108_3.decides"))
    if any(len(found) > 1 for found in by_order.values()):
        calc.ask(build_up.details, "ventilated", Text("din4108_3.decides"))


def state_reading(build_up: BuildUp, calc: Calculation, readings: Sequence[Variant]) -> None:
    """Puts into the finding how the build-up was placed and read."""
    build_up = as_read(build_up)
    _ = build_up.position.external, build_up.position.beyond, build_up.position.inside
    if build_up.other_orders:
        calc.assume(Text("din4108_3.both_ways"))
    if len(readings) > 1 + len(build_up.other_orders):
        calc.assume(Text("din4108_3.with_and_without_ventilation"))
    for layer in readings[0].layers:
        if layer.is_misnamed and layer.kind is None:
            calc.note(Text("din4108_3.misnamed", layer=layer.name, thickness=Measure(layer.thickness, THICKNESS)))
    doubt_ventilation(build_up, calc, readings)
    gap, cover = readings[0].gap, readings[0].cover
    if gap:
        if not gap.ply.ventilated:
            gap.use("kind")
        calc.note(Text("din4108_3.left_out", layers=[layer.name for layer in (gap, *cover)]))
        if is_under_tiles(build_up, gap, cover) and not build_up.details.ventilated:
            calc.assume(Text("din4108_3.tiles_on_battens", layer=cover[-1].name))
        elif _is_behind_rainscreen(build_up, gap, cover) and not build_up.details.ventilated:
            calc.assume(Text("din4108_3.rainscreen", layers=[layer.name for layer in cover if layer.kind != "AIR"]))


def doubt_ventilation(build_up: BuildUp, calc: Calculation, readings: Sequence[Variant]) -> None:
    """A ventilation that is stated and has no air layer to apply to may cut off layers that were counted."""
    doubt = Text("din4108_3.no_air_layer")
    is_idle = build_up.details.peek("ventilated") and not any(reading.gap for reading in readings)
    if is_idle and build_up.position.beyond != "GROUND" and doubt not in calc.doubts:
        calc.doubts.append(doubt)
