"""The shell: least thickness, hoop stress and buckling (10.1 to 10.3)."""

import math
from collections.abc import Sequence

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.core.quantities import NUMBER, PRESSURE, STRESS, THICKNESS
from ifccheck.core.tables import interpolate
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.structure import (
    ALLOWANCE,
    COURSES,
    PRESSURES,
    YIELD,
    Course,
    courses,
    doubt_order,
    is_open,
    net,
    overpressure,
    underpressure,
    yield_of,
)
from ifccheck.norms.tanks.plates import Band, least_passing, thicken, thickness_drawing
from ifccheck.norms.tanks.proofs import leave_to_proof
from ifccheck.norms.tanks.subject import tank_check

_LEAST_THICKNESS = {30: 0.005, 40: 0.006, 50: 0.007, 60: 0.008, math.inf: 0.009}
_STEP_FACTOR = {
    1.5: 1.71,
    1.6: 1.84,
    1.7: 1.94,
    1.8: 2.02,
    1.9: 2.07,
    2.0: 2.11,
    2.2: 2.15,
    2.4: 2.19,
    2.6: 2.23,
    2.8: 2.26,
    3.0: 2.28,
}
_NEGLIGIBLE_OVERPRESSURE = 500 * KILOPOND
_FREEBOARD = 0.5
_THICKEST_PLAIN_LAP = 0.012
_SAFETY_H, _SAFETY_HZ = 1.5, 1.25

_SHELL = Tank.specs("diameter") + COURSES
HOOP_NEEDS = _SHELL + Tank.specs("liquid_density", "roof_type")
HOOP_USES = (
    ALLOWANCE + YIELD + PRESSURES + Tank.specs("top_angle_height", "joints", "welds_tested", "net_section_ratio")
)


def least_thickness(diameter: float) -> float:
    """Table 2."""
    return next(thickness for limit, thickness in _LEAST_THICKNESS.items() if round(diameter, 2) <= limit)


def buckling_pressure(radius: float, height: float, upper: float, lower: float) -> float:
    """p_BM from the mean thicknesses t_o and t_u of the two halves (2: (2), (3), Table 1)."""
    if lower <= 1.5 * upper:
        factor, thickness = 1.0, (upper + lower) / 2
    else:
        factor, thickness = interpolate(lower / upper, _STEP_FACTOR, name=Text("din4119.table_1")), upper
    return 1.35 * radius / height * factor * math.pow(1e4 * thickness / radius, 2.5) * KILOPOND


def half_means(shell: Sequence[Course], thicknesses: Sequence[float]) -> tuple[float, float]:
    """t_o and t_u, weighted by height."""
    half = shell[0].top / 2
    pairs = list(zip(shell, thicknesses, strict=True))
    upper = sum(t * max(0.0, course.top - max(course.bottom, half)) for course, t in pairs)
    lower = sum(t * max(0.0, min(course.top, half) - course.bottom) for course, t in pairs)
    return upper / half, lower / half


def hoop_force(tank: Tank, level: float) -> float:
    """Per height of shell, from the liquid above this level and an overpressure that counts (10.2 a, b)."""
    surface = (
        sum(tank.course_heights)
        + (tank.top_angle_height or 0.0)
        - (_FREEBOARD if tank.roof_type == "FLOATING" else 0.0)
    )
    liquid = max(tank.liquid_density, 1000.0) * KILOPOND * max(0.0, surface - level)
    gas = overpressure(tank)
    return (liquid + (gas if gas > _NEGLIGIBLE_OVERPRESSURE else 0.0)) * tank.diameter / 2


def allowed_hoop_stress(tank: Tank, course: Course) -> float:
    """14.1.1. A riveted shell has no weld factor, but its stress is that of the net section."""
    return 2 / 3 * yield_of(tank, course) * (1.0 if tank.joints == "RIVETED" else 0.9 if tank.welds_tested else 0.8)


def net_section_ratio(tank: Tank) -> float:
    return tank.net_section_ratio if tank.joints == "RIVETED" else 1.0


@tank_check(
    NORM, "shell-thickness", "10.1", Text("din4119.shell_thickness"), on=SteelTank, needs=_SHELL, uses=ALLOWANCE
)
def shell_thickness(subject: SteelTank, calc: Calculation) -> None:
    tank = subject.tank
    least = calc.value(
        "t_min", least_thickness(tank.diameter) + tank.corrosion_allowance, THICKNESS, Text("din4119.t_min"), "10.1"
    )
    shell = courses(tank)
    for course in shell:
        if not calc.at_least(course.label, course.thickness, least, THICKNESS, "10.1", rated=False):
            thicken(calc, course.label, least)
    if calc.failed:
        calc.draw(thickness_drawing([Band(course.bottom, course.top, least, course.thickness) for course in shell]))


@tank_check(
    NORM,
    "shell-stress",
    "10.2",
    Text("din4119.shell_stress"),
    on=SteelTank,
    needs=HOOP_NEEDS + Tank.specs("yield_strength"),
    uses=HOOP_USES + Proofs.specs("riveted_seams"),
)
def shell_stress(subject: SteelTank, calc: Calculation) -> None:
    tank = subject.tank
    shell = courses(tank)
    forces = [hoop_force(tank, course.bottom) / net_section_ratio(tank) for course in shell]
    stresses = [force / net(tank, course.thickness) for force, course in zip(forces, shell, strict=True)]
    limits = [allowed_hoop_stress(tank, course) for course in shell]
    sigma, allowed = max(zip(stresses, limits, strict=True), key=lambda pair: pair[0] / pair[1])
    calc.value("sigma", sigma, STRESS, Text("din4119.sigma"), "10.2")
    calc.value("sigma_allowed", allowed, STRESS, Text("din4119.sigma_allowed"), "14.1.1")
    testing_decides = (
        tank.joints == "WELDED" and not tank.has("welds_tested") and 1 + 1e-9 < sigma / allowed <= 0.9 / 0.8
    )
    if testing_decides:
        calc.ask(tank, "welds_tested", Text("din4119.testing_decides"))
        calc.utilisation = sigma / allowed
    bands = []
    for course, force, stress, limit in zip(shell, forces, stresses, limits, strict=True):
        required = max(force / limit, least_thickness(tank.diameter)) + tank.corrosion_allowance
        calc.value(
            f"t_required_{course.number}",
            required,
            THICKNESS,
            Text("din4119.t_required", course=course.label),
            "10.1, 10.2",
        )
        bands.append(Band(course.bottom, course.top, required, course.thickness))
        if not testing_decides and not calc.at_most(
            Text("din4119.hoop_stress", course=course.label), stress, limit, STRESS, "10.2"
        ):
            thicken(calc, course.label, required)
    calc.draw(thickness_drawing(bands))
    if tank.joints == "RIVETED" and max(tank.course_thicknesses) > _THICKEST_PLAIN_LAP * (1 + 1e-9):
        leave_to_proof(subject.proofs, calc, "riveted_seams", "10.2 a, c", Text("din4119.thick_riveted"))


@tank_check(
    NORM,
    "shell-buckling",
    "10.3",
    Text("din4119.shell_buckling"),
    on=SteelTank,
    needs=_SHELL + Tank.specs("roof_type", "wind_velocity_pressure"),
    uses=ALLOWANCE + PRESSURES,
)
def shell_buckling(subject: SteelTank, calc: Calculation) -> None:
    tank = subject.tank
    shell, radius = courses(tank), tank.diameter / 2
    doubt_order(shell, calc)
    thicknesses = [net(tank, course.thickness) for course in shell]
    upper, lower = half_means(shell, thicknesses)
    calc.value("t_o", upper, THICKNESS, Text("din4119.t_o"), "2: (2)")
    calc.value("t_u", lower, THICKNESS, Text("din4119.t_u"), "2: (2)")
    if upper > 1.5 * lower:
        calc.beyond_scope.append(Text("din4119.top_heavy"))
    resistance = calc.value(
        "p_BM", buckling_pressure(radius, shell[0].top, upper, lower), PRESSURE, Text("din4119.p_bm"), "2: (2), (3)"
    )
    coefficient = calc.value(
        "c", 1.6 if tank.roof_type == "FLOATING" else 1.0, NUMBER, Text("din4119.wind_c"), "6.2.1.2"
    )
    wind = calc.value("p_E", coefficient * tank.wind_velocity_pressure / 2, PRESSURE, Text("din4119.p_e"), "6.2.1.2")
    vacuum = underpressure(tank)
    main = max(vacuum, wind) if is_open(tank) or vacuum == 0 else vacuum
    calc.at_most(Text("din4119.buckling_h"), main, resistance / _SAFETY_H, PRESSURE, "10.3")
    calc.at_most(Text("din4119.buckling_hz"), vacuum + wind, resistance / _SAFETY_HZ, PRESSURE, "10.3")
    if calc.failed:
        demand = max(_SAFETY_H * main, _SAFETY_HZ * (vacuum + wind))

        def passes(floor: float) -> bool:
            means = half_means(shell, [max(t, floor) for t in thicknesses])
            return means[1] <= 3 * means[0] and buckling_pressure(radius, shell[0].top, *means) >= demand

        least = least_passing(passes) + tank.corrosion_allowance
        for course in shell:
            if course.thickness < least - 1e-9:
                thicken(calc, course.label, least)
        calc.draw(thickness_drawing([Band(course.bottom, course.top, least, course.thickness) for course in shell]))
