"""Table 1, and the sections that 6.2.2 and 6.4 make with it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.mechanics.cantilever import Floats
from ifccheck.mechanics.ring_section import Concrete, RingSection
from ifccheck.norms.din4228.inputs import Mast
from ifccheck.norms.din4228.shaft import Shaft, nominal_strength, steel_at

# From DIN 1045, which the norm's figures repeat; findings show them as an assumption.
PEAK_STRAIN, CONCRETE_LIMIT, STEEL_LIMIT = 0.002, 0.0035, 0.005
CURVATURE_GAMMA_C, CURVATURE_GAMMA_S = 1.2, 1.15


@dataclass(frozen=True)
class Factors:
    """A column of Table 1. `permanent` and `prestress` are favourable first."""

    permanent: tuple[float, float]
    conductors: float
    wind: float
    prestress: tuple[float, ...]
    vibrated: float
    spun: float
    steel: float

    def concrete(self, mast: Mast) -> float:
        return self.spun if mast.spun else self.vibrated


NORMAL = Factors((1.0, 1.35), 1.5, 1.5, (0.8, 1.2), 1.5, 1.4, 1.25)
EXCEPTIONAL = Factors((1.0, 1.1), 1.1, 1.0, (1.0,), 1.3, 1.25, 1.1)


def flexural_tensile_strength(nominal: float) -> float:
    """6.4 (2)."""
    return float(0.24 * (nominal / 1e6) ** (2 / 3) / CURVATURE_GAMMA_C * 1e6)


def resistances(
    mast: Mast, shaft: Shaft, levels: Floats, axial: Floats, factors: Factors, gamma_prestress: float, calc: Calculation
) -> Floats:
    """M_Rd at each level, by 6.2.2 (1) and (2)."""
    calc.assume(Text("din4228.strain_limits"))
    if shaft.corners:
        calc.note(Text("din4228.inscribed_ring"))
    concrete = Concrete(0.7 * nominal_strength(mast) / factors.concrete(mast), PEAK_STRAIN, CONCRETE_LIMIT)
    sections = [_section(mast, shaft, z, concrete, factors.steel, gamma_prestress) for z in levels.tolist()]
    return np.array([_resistance(section, force) for section, force in zip(sections, axial.tolist(), strict=True)])


def curvatures(
    mast: Mast, shaft: Shaft, levels: Floats, axial: Floats, gamma_prestress: float
) -> Callable[[Floats], Floats]:
    """6.4 (2): uncracked up to the flexural tensile strength, then without any help from concrete in tension."""
    nominal = nominal_strength(mast)
    strength, modulus = 0.85 * nominal / CURVATURE_GAMMA_C, 1.1 * mast.concrete_modulus / CURVATURE_GAMMA_C
    peak = 2 * strength / modulus
    concrete = Concrete(strength, peak, max(CONCRETE_LIMIT, peak))
    sections = [_section(mast, shaft, z, concrete, CURVATURE_GAMMA_S, gamma_prestress) for z in levels.tolist()]
    tensile = flexural_tensile_strength(nominal)
    laws = [_law(section, force, tensile) for section, force in zip(sections, axial.tolist(), strict=True)]

    def of(moments: Floats) -> Floats:
        bent = np.zeros_like(moments)
        bent[: len(laws)] = [law(moment) for law, moment in zip(laws, moments.tolist(), strict=False)]
        return bent

    return of


def _section(mast: Mast, shaft: Shaft, z: float, concrete: Concrete, gamma_s: float, gamma_p: float) -> RingSection:
    return RingSection(
        shaft.radius(z), shaft.bore(z), concrete, steel_at(mast, shaft, z, gamma_s, gamma_p), STEEL_LIMIT
    )


@lru_cache(maxsize=1024)
def _resistance(section: RingSection, axial: float) -> float:
    return section.resistance(axial)


@lru_cache(maxsize=1024)
def _law(section: RingSection, axial: float, tensile_strength: float) -> Callable[[float], float]:
    moments, bent = section.moment_curvature(axial)
    cracking_moment, cracking_curvature = section.cracking(axial, tensile_strength)

    def curvature(moment: float) -> float:
        if moment < cracking_moment:
            return cracking_curvature * moment / cracking_moment
        return float(np.interp(moment, moments, bent, right=math.inf))

    return curvature
