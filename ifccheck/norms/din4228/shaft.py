"""The shaft's shape and its steel, at any height."""

import math
from dataclasses import dataclass

from ifccheck.core.calculation import OutOfScope, Undecidable
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.mechanics.ring_section import Steel
from ifccheck.norms.din4228.inputs import Mast

SHAPE = ("height", "top_diameter", "base_diameter", "top_wall_thickness", "base_wall_thickness")
BARS = ("bar_counts", "bar_diameter", "bar_yield_strength")
TENDONS = ("tendon_count", "tendon_diameter", "tendon_area", "tendon_yield_strength", "tendon_stress", "tendon_cover")
STEEL = (*BARS, *TENDONS, "cover", "spiral_diameter", "bar_top_heights", "bar_modulus", "tendon_modulus")
# Nominal sections are rounded.
_OVERSIZE = 1.05


@dataclass(frozen=True)
class Shaft:
    """A polygonal shaft has a round bore."""

    height: float
    top_diameter: float
    base_diameter: float
    top_wall: float
    base_wall: float
    corners: int

    @classmethod
    def of(cls, mast: Mast) -> "Shaft":
        mast.need(*SHAPE)
        walls = mast.top_wall_thickness, mast.base_wall_thickness
        if mast.corners in (1, 2):
            raise Undecidable(Text("din4228.no_polygon"))
        shaft = cls(mast.height, mast.top_diameter, mast.base_diameter, *walls, mast.corners)
        if any(shaft.wall(z) > shaft.radius(z) * (1 + 1e-6) for z in (0.0, shaft.height)):
            raise Undecidable(Text("din4228.wall_too_thick"))
        return shaft

    def diameter(self, z: float) -> float:
        return self.base_diameter + (self.top_diameter - self.base_diameter) * z / self.height

    def wall(self, z: float) -> float:
        return self.base_wall + (self.top_wall - self.base_wall) * max(z, 0.0) / self.height

    def radius(self, z: float) -> float:
        """Of the inscribed circle."""
        return self.diameter(z) / 2 * (math.cos(math.pi / self.corners) if self.corners else 1.0)

    def bore(self, z: float) -> float:
        return max(self.radius(z) - self.wall(z), 0.0)

    def area(self, z: float) -> float:
        return self._outline(z)[0] - math.pi * self.bore(z) ** 2

    def inertia(self, z: float) -> float:
        return self._outline(z)[1] - math.pi * self.bore(z) ** 4 / 4

    def _outline(self, z: float) -> tuple[float, float]:
        """Area and second moment of the full circle or polygon."""
        radius, n = self.diameter(z) / 2, self.corners
        area = radius**2 * (n / 2 * math.sin(2 * math.pi / n) if n else math.pi)
        return area, area * radius**2 * (2 + (math.cos(2 * math.pi / n) if n else 1.0)) / 12


def nominal_strength(mast: Mast) -> float:
    """β_WN, which the class is named after."""
    return float(mast.concrete_class[1:]) * 1e6


def has_bars(mast: Mast) -> bool:
    return not mast.prestressed or (mast.has("bar_counts") and any(mast.bar_counts))


def need_steel(mast: Mast, *more: str) -> None:
    """Names all that this kind of mast lacks at once."""
    bars = (*BARS, "cover", "spiral_diameter") if has_bars(mast) else ()
    mast.need(*more, *bars, *(TENDONS if mast.prestressed else ()))
    if mast.prestressed:
        refuse_impossible_tendons(mast)


def refuse_impossible_tendons(mast: Mast) -> None:
    """Such as the section of all tendons, given as that of one."""
    if mast.has("tendon_yield_strength") and mast.tendon_stress > mast.tendon_yield_strength:
        raise Undecidable(Text("din4228.overstressed"))
    if mast.has("tendon_diameter") and mast.tendon_area > _OVERSIZE * math.pi * mast.tendon_diameter**2 / 4:
        raise Undecidable(Text("din4228.tendon_too_large"))


def bar_count(mast: Mast, z: float) -> int:
    """A group no longer counts at the height where it ends, unless that is the top."""
    if mast.bar_top_heights is None:
        return sum(mast.bar_counts)
    counts, tops = columns(mast, "bar_counts", "bar_top_heights")
    return int(counts[(tops > z + 1e-6) | (tops >= mast.height - 1e-6)].sum())


def bar_radius(mast: Mast, shaft: Shaft, z: float) -> float:
    return _within_wall(shaft, z, mast.cover + mast.spiral_diameter, mast.bar_diameter)


def tendon_radius(mast: Mast, shaft: Shaft, z: float) -> float:
    return _within_wall(shaft, z, mast.tendon_cover, mast.tendon_diameter)


def steel_at(mast: Mast, shaft: Shaft, z: float, gamma_s: float, gamma_prestress: float = 1.0) -> tuple[Steel, ...]:
    """With design strengths; the moduli stay as they are (6.2.2 (2))."""
    if shaft.corners in (3, 4):
        raise OutOfScope(Text("din4228.not_a_ring"))
    steel = []
    # One or two bars resist nothing about the axis through them.
    if has_bars(mast) and (count := bar_count(mast, z)) >= 3:
        area, strength = math.pi * mast.bar_diameter**2 / 4, mast.bar_yield_strength / gamma_s
        steel.append(Steel(count, area, bar_radius(mast, shaft, z), mast.bar_modulus, strength))
    if mast.prestressed:
        strength, prestress = mast.tendon_yield_strength / gamma_s, gamma_prestress * mast.tendon_stress
        radius = tendon_radius(mast, shaft, z)
        steel.append(Steel(mast.tendon_count, mast.tendon_area, radius, mast.tendon_modulus, strength, prestress))
    return tuple(steel)


def _within_wall(shaft: Shaft, z: float, cover: float, diameter: float) -> float:
    if cover + diameter > shaft.wall(z):
        raise Undecidable(Text("din4228.steel_outside", z=Measure(z, LENGTH)))
    return shaft.radius(z) - cover - diameter / 2
