"""The requirements of 5.2.1, for one set of values of a build-up's layers."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial

from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer

LIMIT, LIMIT_NOT_CAPILLARY = 1.0, 0.5
GAIN_WOOD, GAIN_WOOD_BASED = 0.05, 0.03
_THIN_SD = 0.1
# W/(m·K): a material of unknown kind outside this range is no wood or wood-based board.
_WOOD_CONDUCTS_FROM, _WOOD_CONDUCTS_BELOW = 0.07, 0.35
_WET_SURFACE_SCORE = 1e6
# Gives the lower and the higher value that a layer with this s_d counts for.
Pairing = Callable[[float], tuple[float, float]]


@dataclass(frozen=True)
class Gain:
    """A rise in moisture content (5.2.1 d)."""

    layer: Layer
    value: float
    limit: float


@dataclass(frozen=True)
class Outcome:
    """What is unknown of kinds and densities is taken at its worst if `harsh`, else at its best; None is typical."""

    layers: Sequence[Layer]
    resistances: Sequence[float]
    sds: Sequence[float]
    balance: glaser.Balance

    @property
    def total_resistance(self) -> float:
        return glaser.R_SI + sum(self.resistances) + glaser.R_SE

    @cached_property
    def wetted(self) -> dict[Layer, float]:
        """Each layer that the water touches is charged with all of that place's water, as in B.2.5."""
        present = [layer for layer, r, sd in zip(self.layers, self.resistances, self.sds, strict=True) if r or sd]
        masses: dict[Layer, float] = {}
        for place in self.balance.places:
            touched = [self.layers[index] for index in place.layers(len(self.layers))]
            if touched[-1] not in present:  # The water reaches through a film that counts for nothing.
                beyond = self.layers[self.layers.index(touched[-1]) :]
                touched += [layer for layer in beyond if layer in present][:1]
            for layer in touched:
                masses[layer] = masses.get(layer, 0.0) + place.mass
        return masses

    def limit(self, harsh: bool | None) -> float:
        absorbing = all(harsh is False if layer.capillary is None else layer.capillary for layer in self.wetted)
        return LIMIT if absorbing else LIMIT_NOT_CAPILLARY

    def gains(self, harsh: bool | None) -> Iterator[Gain]:
        for layer, mass in self.wetted.items():
            if (limit := gain_limit(layer, bool(harsh))) is not None:
                density = {True: layer.density.low, False: layer.density.high, None: layer.density.typical}[harsh]
                yield Gain(layer, mass / ((density or layer.density.low) * layer.thickness), limit)

    def utilisation(self, harsh: bool | None) -> float:
        mass = self.balance.condensate
        if mass in (0, math.inf):
            return mass
        return max(
            mass / self.limit(harsh), mass / self.balance.evaporable, *(g.value / g.limit for g in self.gains(harsh))
        )

    def score(self, harsh: bool) -> float:
        """The utilisation, continued below zero by how far a dry build-up is from saturation."""
        if self.balance.wet_surface:
            return _WET_SURFACE_SCORE * glaser.P_I / self.balance.surface_pressure
        return self.utilisation(harsh) if self.balance.places else self.balance.humidity - 1


def drying_pressure(build_up: BuildUp) -> float:
    """The vapour pressure at a wet place in summer (Table A.3)."""
    is_roof = build_up.part == "roof" and build_up.position.beyond == "AIR"
    return glaser.P_DRYING_ROOF if is_roof else glaser.P_DRYING_WALL


def gain_limit(layer: Layer, harsh: bool) -> float | None:
    if layer.is_film or "WOOD_WOOL" in layer.traits:
        return None
    if layer.kind is None:
        conductivity = layer.span("conductivity")
        may_be_wood = conductivity is None or (
            conductivity.high >= _WOOD_CONDUCTS_FROM and conductivity.low < _WOOD_CONDUCTS_BELOW
        )
        return GAIN_WOOD_BASED if harsh and may_be_wood else None
    # Wood-fibre insulation is a wood-based board; of those, the text exempts wood wool alone.
    if layer.kind == "WOOD_BASED" or "WOOD_FIBRE" in layer.traits:
        return GAIN_WOOD_BASED
    return GAIN_WOOD if layer.kind == "WOOD" else None


def assess(
    layers: Sequence[Layer],
    resistances: Sequence[float],
    sds: Sequence[float],
    drying: float,
    pairs: Sequence[Pairing] | None = None,
) -> Outcome:
    """With the less favourable of two values wherever A.2.3 leaves two.

    Low values inside the wet place and high ones outside it give the most water, so it is enough to try each
    position for that change. A search hands in the layers' `pairings`, to work them out only once.
    """
    options = [pair(sd) for pair, sd in zip(pairs or pairings(layers), sds, strict=True)]
    changes = [0, *(index + 1 for index, (low, high) in enumerate(options) if low != high)]
    outcomes = []
    for change in changes:
        chosen = [low if index < change else high for index, (low, high) in enumerate(options)]
        outcomes.append(Outcome(layers, resistances, chosen, glaser.balance(resistances, chosen, drying)))
    if len(outcomes) == 1:
        return outcomes[0]
    return max(outcomes, key=lambda outcome: (round(outcome.balance.condensate, 9), outcome.score(harsh=True)))


def pairings(layers: Sequence[Layer]) -> list[Pairing]:
    return [cache(partial(_options, layers, index)) for index in range(len(layers))]


def _options(layers: Sequence[Layer], index: int, sd: float) -> tuple[float, float]:
    layer = layers[index]
    low, high = sd, layer.sd_second or sd
    if not layer.has_measured_sd or low >= _THIN_SD:
        return low, high
    inner, outer = layers[:index], layers[index + 1 :]
    outside = not outer or (any(x.insulates for x in inner) and not any(x.insulates for x in outer))
    return _THIN_SD if outside else 0.0, max(high, _THIN_SD)
