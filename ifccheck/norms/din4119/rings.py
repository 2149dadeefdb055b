"""The top of the shell: the ring under a fixed roof (11.1), and the wind girder of an open tank (11.2)."""

import math

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, LENGTH, NUMBER, SECTION_AREA, SECTION_MODULUS, STRESS
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.din4119.structure import (
    ALLOWANCE,
    ALLOWED,
    COURSES,
    ROOF_FORM,
    ROOF_LOADS,
    RoofForm,
    courses,
    full_load,
    holding_weight,
    net,
    only_for,
    overpressure,
    require_stress,
    roof_form,
    roof_suction,
    sure_skin_weight,
)
from ifccheck.norms.tanks.proofs import leave_to_proof
from ifccheck.norms.tanks.sections import plate, stacked
from ifccheck.norms.tanks.subject import tank_check

_WIDEST_RIB_SPACING = 3.25
_STRIPS = ("ring_shell_strip_thickness", "ring_roof_strip_thickness", "ring_shell_strip_width", "ring_roof_strip_width")
_GIRDER_PLATES = ("girder_web_height", "girder_web_thickness", "girder_flange_width")


def ring_force(load: float, radius: float, slope: float) -> float:
    """R (4); tension under a downward load."""
    return load * radius**2 / (2 * math.tan(slope))


def polygon_forces(ring: float, radius: float, ribs: int) -> tuple[float, float]:
    """Greatest normal force and moment of a ring whose force R comes from equal thrusts at single points."""
    half = math.pi / ribs
    return ring * half / math.sin(half), ring * radius * (1 - half / math.tan(half))


def width_factor(detail: str, profile_ratio: float) -> float:
    """β (2: Table 2) for t_p/t, which is 0 where the ring is free to twist. A case without a cell gets row A."""
    strips = detail in ("2D", "2E")
    if profile_ratio >= 1.35 and detail != "2E":
        return 0.75 if strips else 0.80
    if 1 < profile_ratio < 1.35:
        return 0.65
    return 0.60 if strips else 0.40


def imbalance(form: RoofForm, shell: float, roof: float, shell_width: float, roof_width: float) -> float:
    """φ = φ_1·φ_2 (2: (4), (6) to (8)). The factor 0.778 of both characteristic lengths cancels."""
    lengths = shell_width / math.sqrt(form.radius * shell) * math.sqrt(form.curvature_radius * roof) / roof_width
    return max(shell / roof, roof / shell) * max(lengths, 1 / lengths)


def girder_modulus(diameter: float, height: float) -> float:
    """W_erf (5)."""
    return diameter**2 * height / 17.3 * 1e-6


@tank_check(
    NORM,
    "roof-ring",
    "11.1",
    Text("din4119.roof_ring"),
    on=SteelTank,
    needs=ROOF_FORM
    + COURSES
    + FixedRoof.specs("ring_detail", "ring_profile_area")
    + Tank.specs("allowed_stress", "wind_velocity_pressure"),
    uses=ROOF_LOADS
    + ALLOWED
    + Proofs.specs("ring_buckling")
    + FixedRoof.specs(
        "exerts_thrust",
        "suction_coefficient",
        "rib_count",
        "bonded",
        "ring_profile_thickness",
        "ring_restrained",
        "ring_stiffened",
        "ring_section_modulus",
        *_STRIPS,
    ),
)
def roof_ring(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FIXED")
    tank, roof = subject.tank, subject.roof
    thrusts = roof.system not in ("TRUSSES", "COLUMNS") or roof.exerts_thrust
    if not thrusts and overpressure(tank) == 0:
        raise NotApplicable
    form = roof_form(subject, calc)
    # A skin that overpressure lifts pulls on the ring, whatever carries it otherwise (6.1.2.2 c, 11.1.2).
    lifting = overpressure(tank) - (holding_weight if thrusts else sure_skin_weight)(subject, form)
    if not thrusts and lifting <= 0:
        raise NotApplicable
    if thrusts:
        with calc.part():
            _ring_stress(subject, calc, form, full_load(subject, form), "H", Text("din4119.ring_down"))
    if lifting > 0:
        with calc.part():
            _ring_stress(subject, calc, form, -lifting, "up_H", Text("din4119.ring_up"))
    lifting += roof_suction(subject, form)
    if lifting > 0:
        _ring_stress(subject, calc, form, -lifting, "up_HZ", Text("din4119.ring_up_wind"))


def _ring_stress(subject: SteelTank, calc: Calculation, form: RoofForm, load: float, case: str, label: Text) -> None:
    roof = subject.roof
    force = abs(
        calc.value(
            f"R_{case}", ring_force(load, form.radius, form.slope), FORCE, Text("din4119.ring_force", case=label), "(4)"
        )
    )
    area, factor = _ring_section(subject, calc, form, compressed=load < 0)
    calc.value(f"F_R_{case}", area, SECTION_AREA, Text("din4119.ring_area", case=label), "2: (5)")
    bending = 0.0
    by_ribs = roof.exerts_thrust if roof.system in ("TRUSSES", "COLUMNS") else roof.system != "UNSTIFFENED"
    if by_ribs and 2 * math.pi * form.radius / roof.rib_count > _WIDEST_RIB_SPACING:
        force, moment = polygon_forces(force, form.radius, roof.rib_count)
        bending = moment / roof.ring_section_modulus
    text = Text("din4119.ring_stress", case=label)
    stress = calc.value(f"sigma_{case}", factor * force / area + bending, STRESS, text, "11.1.1")
    require_stress(subject.tank, calc, text, stress, "11.1.1", additional_loads=case == "up_HZ")
    if load < 0 and roof.ring_detail in ("2D", "2E") and not roof.ring_stiffened:
        leave_to_proof(subject.proofs, calc, "ring_buckling", "11.1.1 f", Text("din4119.strips_unstiffened"))


def _ring_section(subject: SteelTank, calc: Calculation, form: RoofForm, *, compressed: bool) -> tuple[float, float]:
    """F_R with the strips of shell and skin, and the factor φ on its stress (sheet 2, to 11.1)."""
    tank, roof = subject.tank, subject.roof
    factor = 1.0
    if roof.ring_detail in ("2D", "2E"):
        roof.need(*_STRIPS)
        shell, skin = net(tank, roof.ring_shell_strip_thickness), net(tank, roof.ring_roof_strip_thickness)
        widest = roof.ring_shell_strip_width, roof.ring_roof_strip_width
        factor = calc.value("phi", imbalance(form, shell, skin, *widest), NUMBER, Text("din4119.phi"), "2: (6)")
    else:
        shell = skin = min(net(tank, courses(tank)[0].thickness), net(tank, roof.skin_thickness))
        widest = (16 * shell,) * 2 if compressed and not roof.ring_stiffened else (math.inf, math.inf)
    restrained = roof.system != "UNSTIFFENED" and roof.ring_restrained
    beta = width_factor(
        roof.ring_detail, round(roof.ring_profile_thickness / max(shell, skin), 6) if restrained else 0.0
    )
    calc.value("beta", beta, NUMBER, Text("din4119.ring_beta"), "2: (5)")
    shell_width = min(beta * math.sqrt(form.radius * shell), widest[0])
    skin_width = min(beta * math.sqrt(form.curvature_radius * skin), widest[1])
    return roof.ring_profile_area + shell_width * shell + skin_width * skin, factor


@tank_check(
    NORM,
    "wind-girder",
    "11.2",
    Text("din4119.wind_girder"),
    on=SteelTank,
    needs=COURSES + Tank.specs("diameter", "roof_type", "girder_depth", "girder_brace_spacing", *_GIRDER_PLATES),
    uses=ALLOWANCE
    + Tank.specs("girder_section_modulus", "girder_flange_thickness", "girder_supported", "girder_is_walkway"),
)
def wind_girder(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FLOATING")
    tank = subject.tank
    calc.note(Text("din4119.top_angle"))
    required = calc.value(
        "W_required",
        girder_modulus(tank.diameter, courses(tank)[0].top),
        SECTION_MODULUS,
        Text("din4119.w_required"),
        "(5)",
    )
    with calc.part():
        label = Text("din4119.girder_modulus")
        provided = calc.value(
            "W", tank.girder_section_modulus or modulus_of_plates(tank), SECTION_MODULUS, label, "11.2 b"
        )
        calc.at_least(label, provided, required, SECTION_MODULUS, "(5)")
    with calc.part():
        calc.at_most(Text("din4119.girder_depth"), tank.girder_depth, 1.0, LENGTH, "11.2 a", rated=False)
    with calc.part():
        calc.at_most(
            Text("din4119.girder_braces"),
            tank.girder_brace_spacing,
            24 * tank.girder_flange_width,
            LENGTH,
            "11.2 c",
            rated=False,
        )
    if tank.has("girder_supported") and tank.girder_supported:
        return
    if tank.girder_is_walkway or tank.girder_web_height > 16 * tank.girder_web_thickness * (1 + 1e-9):
        calc.require(Text("din4119.girder_supported"), tank.girder_supported, "11.2 c")


def modulus_of_plates(tank: Tank) -> float:
    """Web and outer flange, with 16·t of shell below the web and as much of that as there is above."""
    tank.need(*_GIRDER_PLATES, "girder_flange_thickness", "girder_depth")
    shell = courses(tank)
    level = shell[0].top - tank.girder_depth
    thickness = net(tank, next((course for course in shell if course.bottom <= level), shell[-1]).thickness)
    strip = 16 * thickness + min(16 * thickness, tank.girder_depth)
    web, flange = (
        plate(tank.girder_web_thickness, tank.girder_web_height),
        plate(tank.girder_flange_width, tank.girder_flange_thickness),
    )
    return stacked(plate(strip, thickness), web, flange).modulus
