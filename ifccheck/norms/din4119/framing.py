"""Ribs, ring bars and bracing (12.4), and the crown ring (sheet 2, to 12.4.3 g)."""

import math

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, LENGTH, MOMENT, NUMBER, SECOND_MOMENT, SECTION_AREA, STRESS, Measure
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.rib_forces import RIB_NEEDS, RIB_USES, Forces, rib_forces, rib_section, stiffness_demand
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.din4119.structure import ALLOWED, RoofForm, allowed_stress, full_load, only_for, roof_form, snow
from ifccheck.norms.tanks.proofs import leave_to_proof
from ifccheck.norms.tanks.subject import tank_check

_POINT_LOAD, _LITTLE_SNOW = 100 * KILOPOND, 200 * KILOPOND
_GREATEST_SLENDERNESS = 180
_BARS = ("grid_bar_area", "grid_bar_section_modulus", "grid_bar_length", "grid_bar_load_width", "grid_bar_omega")
_CROWN = ("crown_width", "crown_height", "crown_upper_area", "crown_lower_area", "crown_lower_modulus")
_NEEDS = RIB_NEEDS + Tank.specs("allowed_stress")


def crown_plate_forces(radial_load: float, radius: float, half_angle: float) -> tuple[float, float]:
    """R_u and M_u (2: (44), (45))."""
    return radial_load / (2 * half_angle), half_angle / (2 * (3 + half_angle**2)) * radius * radial_load


@tank_check(
    NORM,
    "roof-framing",
    "12.4, 12.5",
    Text("din4119.framing"),
    on=SteelTank,
    needs=_NEEDS + FixedRoof.specs("rib_lateral_length", "rib_lateral_radius"),
    uses=RIB_USES
    + ALLOWED
    + FixedRoof.specs("ribs_per_bracing", "bracing_capacity", *_BARS)
    + Proofs.specs("framing", "one_sided_snow", "lateral_buckling"),
)
def roof_framing(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FIXED")
    roof = subject.roof
    if roof.peek("system") in (None, "UNSTIFFENED"):
        raise NotApplicable
    if roof.system not in ("RIBS", "RIB_GRID"):
        reason = Text("din4119.other_framing" if roof.system == "OTHER_FRAMING" else "din4119.trusses")
        leave_to_proof(subject.proofs, calc, "framing", "12.4, 12.5", reason)
        return
    form = roof_form(subject, calc)
    forces = rib_forces(subject, calc, form)
    if forces.epsilon >= 1:
        calc.require(Text("din4119.ribs_stable"), False, "12.4.3")
        calc.utilisation = forces.epsilon
    else:
        with calc.part():
            _ribs(subject, calc, form, forces)
    _stiffness(subject, calc, form, forces)
    if roof.system == "RIB_GRID":
        with calc.part():
            _ring_bars(subject, calc, form, forces)
    with calc.part():
        _bracing(roof, calc, forces)
    slenderness = calc.value(
        "lambda_y", roof.rib_lateral_length / roof.rib_lateral_radius, NUMBER, Text("din4119.lambda_y"), "12.4.3"
    )
    if slenderness > _GREATEST_SLENDERNESS * (1 + 1e-9):
        reason = Text("din4119.lateral_buckling", slenderness=slenderness)
        leave_to_proof(subject.proofs, calc, "lateral_buckling", "12.4.3", reason)


def _stiffness(subject: SteelTank, calc: Calculation, form: RoofForm, forces: Forces) -> None:
    """Ribs that miss (9) need the proof for one-sided snow, for which the norm has no formulas."""
    roof = subject.roof
    factor = 0.83 if roof.system == "RIB_GRID" and roof.bonded else 1.0
    required = factor * stiffness_demand(forces.normal, form.radius) / 2.07
    provided = rib_section(subject, form.radius / 2).inertia
    calc.value("J_x", provided, SECOND_MOMENT, Text("din4119.j_x"), "(9)")
    calc.value("J_required", required, SECOND_MOMENT, Text("din4119.j_required"), "(9)")
    shown = {"provided": Measure(provided, SECOND_MOMENT), "required": Measure(required, SECOND_MOMENT)}
    if provided >= required:
        calc.at_least(Text("din4119.j_x"), provided, required, SECOND_MOMENT, "(9)")
    else:
        leave_to_proof(subject.proofs, calc, "one_sided_snow", "12.4.1", Text("din4119.one_sided_snow", **shown))
        calc.fix = Text("din4119.stiffer_ribs", required=shown["required"])


def _ribs(subject: SteelTank, calc: Calculation, form: RoofForm, forces: Forces) -> None:
    """2: (20), in the field and at the crown."""
    roof = subject.roof
    calc.value("M_II", forces.field_moment, MOMENT, Text("din4119.second_order_moment"), "2: (14)")
    field, crown = rib_section(subject, form.radius / 2), rib_section(subject, roof.crown_radius)
    places = [
        ("sigma_field", Text("din4119.rib_field"), field, forces.field_normal, forces.field_moment),
        ("sigma_crown", Text("din4119.rib_crown"), crown, forces.crown_normal, forces.crown_moment),
    ]
    if _has_alternate_ribs(roof):
        calc.assume(Text("din4119.alternate_reading"))
        places = [(name, label, section, 2 * normal, 2 * moment) for name, label, section, normal, moment in places]
    if snow(subject.tank) * math.pi * form.radius**2 / roof.rib_count < _LITTLE_SNOW:
        calc.assume(Text("din4119.point_load_reading"))
        _, _, section, normal, moment = places[0]
        places.append(
            ("sigma_point", Text("din4119.rib_point"), section, normal, moment + _POINT_LOAD * form.radius / 4)
        )
    stresses = [
        (label, calc.value(name, normal / section.area + moment / section.modulus, STRESS, label, "2: (20)"))
        for name, label, section, normal, moment in places
    ]
    for label, stress in stresses:
        calc.at_most(label, stress, allowed_stress(subject.tank), STRESS, "2: (20)")


def _ring_bars(subject: SteelTank, calc: Calculation, form: RoofForm, forces: Forces) -> None:
    """2: (21), (22). The skin only passes its load on (h), to a bar taken as a simple beam."""
    roof = subject.roof
    calc.value("N_R_II", forces.ring_bar, FORCE, Text("din4119.bar_force"), "2: (19), (39)")
    roof.need(*_BARS)
    length, area = roof.grid_bar_length, roof.grid_bar_length * roof.grid_bar_load_width
    moment = full_load(subject, form) * area * length / 8
    if (on_bar := snow(subject.tank) * area) < _LITTLE_SNOW:
        moment += _POINT_LOAD * length / 4 - on_bar * length / 8
    direct, bending = forces.ring_bar / roof.grid_bar_area, moment / roof.grid_bar_section_modulus
    label = Text("din4119.bar_stress")
    stress = calc.value(
        "sigma_bar", max(direct + bending, roof.grid_bar_omega * direct + 0.9 * bending), STRESS, label, "2: (21), (22)"
    )
    calc.at_most(label, stress, allowed_stress(subject.tank), STRESS, "2: (21), (22)")


def _bracing(roof: FixedRoof, calc: Calculation, forces: Forces) -> None:
    if roof.bracing_capacity is not None:
        roof.need("ribs_per_bracing")
    if roof.ribs_per_bracing is not None:
        label = Text("din4119.bracing_load")
        load = calc.value("Q_bracing", roof.ribs_per_bracing * forces.normal / 100, FORCE, label, "12.4.3")
        if roof.bracing_capacity is not None:
            calc.at_most(label, load, roof.bracing_capacity, FORCE, "12.4.3")


def _has_alternate_ribs(roof: FixedRoof) -> bool:
    if roof.system == "RIB_GRID":
        return roof.alternate_ribs
    if roof.has("alternate_ribs") and roof.alternate_ribs:
        raise OutOfScope(Text("din4119.alternate_without_grid"))
    return False


@tank_check(
    NORM,
    "crown-ring",
    "12.4.3",
    Text("din4119.crown_ring"),
    on=SteelTank,
    needs=_NEEDS + FixedRoof.specs(*_CROWN),
    uses=RIB_USES + ALLOWED,
)
def crown_ring(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FIXED")
    roof = subject.roof
    if roof.peek("system") not in ("RIBS", "RIB_GRID"):
        raise NotApplicable
    form = roof_form(subject, calc)
    height, upper, lower = roof.crown_height, roof.crown_upper_area, roof.crown_lower_area
    calc.at_least(Text("din4119.crown_width"), roof.crown_width, 2 * height, LENGTH, "2: (40)", rated=False)
    calc.at_least(Text("din4119.crown_upper"), upper, lower, SECTION_AREA, "2: (41)", rated=False)
    required = roof.rib_count / (2 * math.pi) * rib_section(subject, form.radius / 2).inertia
    calc.at_least(
        Text("din4119.crown_inertia"), height**2 * upper * lower / (upper + lower), required, SECOND_MOMENT, "2: (42)"
    )
    forces = rib_forces(subject, calc, form)
    if forces.epsilon >= 1:
        raise OutOfScope(Text("din4119.ribs_buckle"))
    ribs_per_main = 2 if _has_alternate_ribs(roof) else 1
    half_angle = math.pi * ribs_per_main / roof.rib_count
    if half_angle > 0.3:
        raise OutOfScope(Text("din4119.few_ribs"))
    symmetric = not roof.bonded and roof.rib_centroid is None
    lever = 0.5 if symmetric else rib_section(subject, roof.crown_radius).centroid / height
    radial = ribs_per_main * (lever * forces.crown_normal + forces.crown_moment / height)
    calc.value("H_u", radial, FORCE, Text("din4119.h_u"), "2: (47)")
    normal, moment = crown_plate_forces(radial, roof.crown_radius, half_angle)
    label = Text("din4119.crown_stress")
    stress = calc.value("sigma", normal / lower + moment / roof.crown_lower_modulus, STRESS, label, "2: (43)")
    calc.at_most(label, stress, allowed_stress(subject.tank), STRESS, "2: (43)")
