"""Forces in ribbed and rib-grid framing under full load (12.4.2, 12.4.3, and sheet 2 to them)."""

import math
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import ANGLE, AREA_LOAD, FORCE, MOMENT, NUMBER, Measure
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.fixed_roof import SKIN_FIELDS, skin_buckling_pressure
from ifccheck.norms.din4119.inputs import SteelTank
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.din4119.structure import ROOF_FORM, ROOF_LOADS, SAFETY_H, RoofForm, live_load, net, skin_weight
from ifccheck.norms.tanks.sections import Section, plate, stacked

_LEAST_RIB_LOAD = 75 * KILOPOND
# M_F / (P·r) by (32), (33), and N_pK / max N_p by (36) to (38).
_GRIDS = {"ONE_AT_055": (0.024, 0.67), "ONE_AT_070": (0.020, 0.75), "SEVERAL": (0.020, 0.55)}
_CONE_FORCES = ("rib_normal_force", "rib_field_moment", "rib_crown_moment")

RIB_NEEDS = ROOF_FORM + FixedRoof.specs(
    "framing_weight", "rib_count", "rib_area", "rib_second_moment", "rib_height", "crown_radius"
)
RIB_USES = (
    ROOF_LOADS + SKIN_FIELDS + FixedRoof.specs("bonded", "rib_centroid", "grid_rings", "grid_bar_force", *_CONE_FORCES)
)


@dataclass(frozen=True)
class Forces:
    """Of one rib, as sizes. `normal` is of first order, and the others of second."""

    normal: float
    epsilon: float
    field_normal: float
    field_moment: float
    crown_normal: float
    crown_moment: float
    ring_bar: float


def rib_load(skin_and_live: float, skin_buckling: float) -> float:
    """p_R (6), (7)."""
    return max(skin_and_live - skin_buckling / SAFETY_H, 0.5 * skin_and_live)


def stiffness_demand(normal: float, radius: float) -> float:
    """ν·N·(r/100)² of (9) and 2: (15), (16), which take Mp and cm and give cm⁴."""
    return SAFETY_H * normal / (1e3 * KILOPOND) * radius**2 * 1e-8


def skin_strip(skin: float, spacing: float) -> float:
    """b'_D (2: (23'))."""
    return min(10 * skin * math.cbrt(spacing / skin), spacing)


def rib_moment_factor(form: RoofForm, xi: float) -> float:
    """M_x / (P·r) of a ribbed dome at ξ·r from the axis (2: (29))."""
    a = form.curvature_radius
    height = form.rise - a + math.sqrt(a**2 - (xi * form.radius) ** 2)
    return (1 - xi**3) / 3 - 0.366 * height / form.rise


def rib_section(subject: SteelTank, distance: float) -> Section:
    """At this distance from the axis; a bonded skin adds its strip."""
    roof = subject.roof
    centroid = roof.rib_centroid or roof.rib_height / 2
    if centroid >= roof.rib_height or roof.rib_second_moment > roof.rib_area * centroid * (roof.rib_height - centroid):
        raise Undecidable(Text("din4119.impossible_rib"))
    rib = Section(roof.rib_area, roof.rib_second_moment, centroid, roof.rib_height)
    if not roof.bonded:
        return rib
    skin = net(subject.tank, roof.skin_thickness)
    return stacked(plate(skin_strip(skin, 2 * math.pi * distance / roof.rib_count), skin), rib)


def rib_forces(subject: SteelTank, calc: Calculation, form: RoofForm) -> Forces:
    """Moments are infinite where the ribs buckle, at ε ≥ 1."""
    roof = subject.roof
    if form.is_dome and not 15 <= form.degrees <= 25:
        raise OutOfScope(Text("din4119.framing_range", slope=Measure(form.slope, ANGLE)))
    if roof.crown_radius >= form.radius / 2:
        raise OutOfScope(Text("din4119.wide_crown"))
    grid = roof.system == "RIB_GRID"
    buckling = calc.value(
        "p_B", skin_buckling_pressure(subject, form, roof.skin_thickness), AREA_LOAD, Text("din4119.p_b"), "2: (10)"
    )
    load = rib_load(skin_weight(subject, form) + live_load(subject.tank), buckling)
    if load < _LEAST_RIB_LOAD:
        calc.note(Text("din4119.rib_load_raised", load=Measure(load, AREA_LOAD)))
    load = calc.value("p_R", max(load, _LEAST_RIB_LOAD), AREA_LOAD, Text("din4119.p_r"), "(6) – (8)")
    share = math.pi * form.radius**2 / roof.rib_count
    total = calc.value("P", share * load, FORCE, Text("din4119.rib_load"), "2: (24)")
    if form.is_dome:
        own = 0.513 * form.radius / form.rise * share * roof.framing_weight
        loaded = (0.404 if grid else 0.375) * form.radius / form.rise * total
        field_factor, crown_share = _GRIDS[roof.grid_rings] if grid else (0.030, 1.0)
        crown_factor = 0.015 if grid else max(0.030, abs(rib_moment_factor(form, roof.crown_radius / form.radius)))
        field, crown = (factor * total * form.radius for factor in (field_factor, crown_factor))
        ring_bar = 0.072 * roof.rib_count * loaded if grid else 0.0
    else:
        calc.note(Text("din4119.cone_forces", load=Measure(load, AREA_LOAD)))
        roof.need(*_CONE_FORCES, *(["grid_bar_force"] if grid else []))
        own, loaded, crown_share = 0.0, roof.rib_normal_force, 1.0
        field, crown, ring_bar = roof.rib_field_moment, roof.rib_crown_moment, roof.grid_bar_force if grid else 0.0
    normal = calc.value("N", own + loaded, FORCE, Text("din4119.rib_normal"), "2: (27), (28), (35)")
    calc.value("M_F", field, MOMENT, Text("din4119.field_moment"), "2: (30), (32), (33)")
    calc.value("M_K", crown, MOMENT, Text("din4119.crown_moment"), "2: (31), (34)")
    inertia = rib_section(subject, form.radius / 2).inertia
    epsilon = stiffness_demand(normal, form.radius) / ((8 if grid else 6) * inertia) * (1.0 if form.is_dome else 1.5)
    calc.value("epsilon", epsilon, NUMBER, Text("din4119.epsilon"), "2: (15), (16)")
    growth = 1.08 if grid else 1.0
    return Forces(
        normal=normal,
        epsilon=epsilon,
        field_normal=own + growth * loaded,
        field_moment=field / (1 - epsilon) if epsilon < 1 else math.inf,
        crown_normal=own + growth * crown_share * loaded,
        crown_moment=crown * max(0.8 / (1 - epsilon), 1.0) if epsilon < 1 else math.inf,
        ring_bar=1.5 * ring_bar,
    )
