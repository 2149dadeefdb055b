"""6.2.2 (3) and (4): torsion."""

import math

import numpy as np

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, MOMENT, Measure
from ifccheck.norms.din4228.bending import LOADING, OPENINGS, SECTION, hold_openings, normal_combinations
from ifccheck.norms.din4228.inputs import NORM, Mast
from ifccheck.norms.din4228.loads import CONDUCTORS, Loads, on_any_terrain
from ifccheck.norms.din4228.resistance import EXCEPTIONAL, NORMAL
from ifccheck.norms.din4228.shaft import STEEL, Shaft, nominal_strength, steel_at

_SPIRAL = ("spiral_diameter", "spiral_pitch", "spiral_yield_strength")
_MOMENTS = ("torsion_moment", "exceptional_torsion_moment")


def uncracked_resistance(nominal: float, outer_radius: float, inner_radius: float, *, spun: bool) -> float:
    """(1) and (2), with γ = 1."""
    modulus = math.pi * (outer_radius**4 - inner_radius**4) / (2 * outer_radius)
    return float((0.30 if spun else 0.20) * (nominal / 1e6) ** (2 / 3) * 1e6 * modulus)


def strut_resistance(nominal: float, core_area: float, wall: float, gamma_c: float) -> float:
    """(3)."""
    return 0.35 * nominal * core_area * wall / gamma_c


def tie_resistance(yield_force: float, spacing: float, core_area: float, gamma_s: float) -> float:
    """(4), with the yield force β_S·A_s."""
    return 2 * yield_force * core_area / (spacing * gamma_s)


@check(
    NORM,
    "torsion",
    "6.2.2 (3), (4)",
    Text("din4228.torsion"),
    on=Mast,
    needs=Mast.specs(*SECTION),
    uses=Mast.specs(
        *dict.fromkeys(
            (
                *_MOMENTS,
                *_SPIRAL,
                *STEEL,
                *LOADING,
                *OPENINGS,
                "torsion_wall_thickness",
                "concrete_modulus",
                "wind_zone",
                "free_standing",
            )
        )
    ),
)
def torsion(mast: Mast, calc: Calculation) -> None:
    lines = mast.has(*CONDUCTORS)
    eccentric = mast.has("attachment_offsets") and any(mast.attachment_offsets or ())
    if not (lines or eccentric or mast.has(*_MOMENTS)):
        raise NotApplicable
    if lines or mast.has("exceptional_torsion_moment"):
        with calc.part():
            _exceptional(mast, calc)
    if lines:
        mast.need("torsion_moment")
    if eccentric or mast.torsion_moment:
        on_any_terrain(mast, calc, _normal)
    elif mast.has("torsion_moment") and not calc.requirements and not calc.missing:
        raise NotApplicable
    hold_openings(mast, calc)


def _exceptional(mast: Mast, calc: Calculation) -> None:
    shaft, nominal = Shaft.of(mast), nominal_strength(mast)
    levels = np.linspace(0.0, shaft.height, 13).tolist()
    least = min(uncracked_resistance(nominal, shaft.radius(z), shaft.bore(z), spun=mast.spun) for z in levels)
    calc.value("M_T_Rd_exceptional", least, MOMENT, Text("din4228.torsion_uncracked"), "(1)" if mast.spun else "(2)")
    acting = EXCEPTIONAL.conductors * mast.exceptional_torsion_moment
    calc.value("M_T_exceptional", acting, MOMENT, Text("din4228.torsion_exceptional"), "6.2.1")
    calc.at_most(Text("din4228.torsion_exceptional"), acting, least, MOMENT, "6.2.2 (3)")


def _normal(mast: Mast, calc: Calculation) -> None:
    mast.need(*_SPIRAL)
    loads = Loads(mast, calc)
    # Steel in proportion to the bending utilisation suffices for bending, as M_Rd grows less than in proportion.
    used = np.max([case.utilisations for case in normal_combinations(mast, loads, calc)], axis=0)
    from_wind = np.max([wind.torsion for wind in loads.normal_winds()], axis=0)
    acting = NORMAL.wind * from_wind + NORMAL.conductors * (mast.torsion_moment or 0.0)
    levels = loads.levels[: loads.on_shaft].tolist()
    limits = [
        _truss(mast, loads.shaft, z, max(1 - share, 0.0), calc) for z, share in zip(levels, used.tolist(), strict=True)
    ]
    node = max(range(len(levels)), key=lambda n: acting[n] / max(min(limits[n]), 1e-3))
    z = Measure(calc.value("z", levels[node], LENGTH, Text("din4228.z")), LENGTH)
    calc.value("M_T", acting[node], MOMENT, Text("din4228.torsion_normal", z=z), "6.2.1")
    for part, equation, limit in zip(("concrete", "spiral", "bars"), ("(3)", "(4)", "(4)"), limits[node], strict=True):
        calc.value(f"M_T_Rd_{part}", limit, MOMENT, Text(f"din4228.torsion_{part}"), equation)
    calc.at_most(Text("din4228.torsion_normal", z=z), float(acting[node]), min(limits[node]), MOMENT, "6.2.2 (4)")


def _truss(mast: Mast, shaft: Shaft, z: float, spare: float, calc: Calculation) -> tuple[float, float, float]:
    """What the concrete, the spiral and the spare longitudinal steel each bear."""
    steel = steel_at(mast, shaft, z, 1.0)
    if not steel:
        return 0.0, 0.0, 0.0
    calc.assume(Text("din4228.core_area"))
    radius = max(ring.radius for ring in steel)
    core = math.pi * radius**2
    if mast.torsion_wall_thickness is None:
        calc.assume(Text("din4228.equivalent_wall"))
    wall = min(shaft.wall(z), mast.torsion_wall_thickness or 2 * radius / 6)
    spiral = mast.spiral_yield_strength * math.pi * mast.spiral_diameter**2 / 4
    longitudinal = spare * sum(ring.count * ring.area * ring.strength for ring in steel)
    return (
        strut_resistance(nominal_strength(mast), core, wall, NORMAL.concrete(mast)),
        tie_resistance(spiral, mast.spiral_pitch, core, NORMAL.steel),
        tie_resistance(longitudinal, 2 * math.pi * radius, core, NORMAL.steel),
    )
