"""Annex A and 7.2: the actions on a panel, and their combinations."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from ifccheck.core.messages import Text
from ifccheck.core.quantities import GRAVITY
from ifccheck.mechanics.plate_grid import Floats
from ifccheck.norms.din18516.panel_inputs import LARGEST, LAYOUT, SIZE, PanelInputs
from ifccheck.norms.din18516.subjects import LEANING, Slab

_STEEPEST_WITH_SNOW = 60.0
# From light tuff to dense gabbro; a density beyond these must be given.
_HEAVIEST, _LIGHTEST = 3200.0, 1500.0
# Table A.1: ψ_0, ψ_1, ψ_2.
_PSI = {"wind": (0.6, 0.5, 0.0), "imposed": (0.7, 0.5, 0.3), "snow": (0.5, 0.2, 0.0), "restraint": (0.6, 0.5, 0.0)}
_PSI_HIGH_SNOW = (0.7, 0.5, 0.2)
# Table A.2 and A.3.2.
_GAMMA_G = (1.35, 1.0)
_GAMMA_Q = {"imposed": 1.5, "snow": 1.5, "wind": 1.5, "restraint": 1.0}

ACTION_INPUTS = PanelInputs.specs(
    *SIZE,
    *LARGEST,
    "density",
    "poisson_ratio",
    "facing",
    "snow_load",
    "above_thousand_metres",
    "imposed_load",
    "accidental_load",
    "seismic_load",
    "restraint_moment",
    "restraint_force",
    "self_weight_factor",
    *LAYOUT,
)


class Combination(NamedTuple):
    """Factors on the characteristic actions. Those across the panel are positive outwards, as suction is.

    `amplified` is 1 where α_G applies. It does not where the weight counts as favourable.
    """

    weight: float
    wind: float = 0.0
    snow: float = 0.0
    imposed: float = 0.0
    restraint: float = 0.0
    accidental: float = 0.0
    seismic: float = 0.0
    amplified: float = 0.0

    @property
    def equation(self) -> str:
        return "(A.5)" if self.seismic else "(A.4)" if self.accidental else "(A.3)"


@dataclass(frozen=True)
class Actions:
    """Characteristic, per area of the panel. `amplifier` is α_G."""

    weight: float
    amplifier: float
    pressure: float = 0.0
    suction: float = 0.0
    snow: float = 0.0
    imposed: float = 0.0
    accidental: float = 0.0
    seismic: float = 0.0

    def vertical(self, factors: Floats, amplifier: float = 1.0) -> Floats:
        weight = factors[:, 0] * self.weight * amplifier ** factors[:, 7]
        return np.asarray(weight + factors[:, 2:4] @ (self.snow, self.imposed))

    def across(self, factors: Floats, sense: int = 1) -> Floats:
        wind = sense * factors[:, 1]
        rare = sense * factors[:, 5:7] @ (self.accidental, self.seismic)
        return np.asarray(wind * np.where(wind > 0, self.suction, self.pressure) + rare)


@cache
def combinations(high_site: bool) -> tuple[Combination, ...]:
    """The bare weight, then (A.3) to (A.5), always in one order. A variable action that would help is left out."""
    psi = _PSI | ({"snow": _PSI_HIGH_SNOW} if high_site else {})
    found, rare = [Combination(1.0)], []
    for leading, weight, wind, loaded in product(psi, _GAMMA_G, (1, -1, 0), (1, 0)):
        present = {"wind": wind, "snow": loaded, "imposed": loaded, "restraint": 1}
        basic = {a: on * _GAMMA_Q[a] * (1 if a == leading else psi[a][0]) for a, on in present.items()}
        frequent = {a: on * psi[a][1 if a == leading else 2] for a, on in present.items()}
        found.append(Combination(weight, **basic, amplified=weight > 1))
        rare += [Combination(weight, **frequent, accidental=sense, amplified=weight > 1) for sense in (1, -1)]
    for sense, loaded in product((1, -1), (1, 0)):
        snow, imposed = loaded * psi["snow"][2], loaded * psi["imposed"][2]
        rare.append(Combination(1.0, snow=snow, imposed=imposed, seismic=sense, amplified=loaded))
    return (*found, *rare)


def quasi_permanent(high_site: bool) -> Combination:
    """(A.7)."""
    return Combination(1.0, snow=_PSI_HIGH_SNOW[2] if high_site else _PSI["snow"][2], imposed=_PSI["imposed"][2])


def self_weight_factor(slab: Slab) -> float:
    """α_G (7.2)."""
    if slab.tilt > LEANING:
        return 1.0
    return slab.inputs.self_weight_factor or usual_weight_factor(slab.inputs.stone_kind)


def usual_weight_factor(stone_kind: str) -> float:
    """α_G where no other is proven (7.2)."""
    return 1.4 if stone_kind == "CAST" else 2.5


def actions_on(slab: Slab, wind: tuple[float, float] | None, *, weighed: bool) -> Actions:
    """With this pressure and suction; without `wind`, only what is lasting. The weight counts if `weighed`."""
    stone = slab.inputs
    weight = stone.either("density", _HEAVIEST, _LIGHTEST) * GRAVITY * slab.thickness if weighed else 0.0
    snow = imposed = 0.0
    if not slab.is_vertical:
        if slab.tilt <= _STEEPEST_WITH_SNOW and slab.down[2] < 0:
            stone.need("snow_load")
        plan = math.cos(math.radians(slab.tilt))
        snow, imposed = (stone.snow_load or 0.0) * plan, (stone.imposed_load or 0.0) * plan
    if wind is None:
        return Actions(weight, 1.0, snow=snow, imposed=imposed)
    rare = stone.accidental_load or 0.0, stone.seismic_load or 0.0
    return Actions(weight, self_weight_factor(slab), *wind, snow, imposed, *rare)


def described(combination: Combination, actions: Actions, restrained: bool) -> Text:
    acting = {
        "weight": actions.weight and combination.weight,
        "suction" if combination.wind > 0 else "pressure": abs(combination.wind),
        "snow": actions.snow and combination.snow,
        "imposed": actions.imposed and combination.imposed,
        "restraint": restrained and combination.restraint,
        "accidental": actions.accidental and abs(combination.accidental),
        "seismic": actions.seismic and abs(combination.seismic),
    }
    terms = [Text(f"din18516.term_{name}", factor=float(factor)) for name, factor in acting.items() if factor]
    return Text("din18516.combination", equation=combination.equation, terms=terms)
