"""Bottom, annular plate, corner joint and sag (9.1, 9.2, 9.4)."""

import math

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS, Quantity
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.structure import (
    COURSES,
    PRESSURES,
    YIELD,
    Course,
    courses,
    doubt_order,
    overpressure,
    underpressure,
    yield_of,
)
from ifccheck.norms.tanks.plates import thicken
from ifccheck.norms.tanks.proofs import leave_to_proof
from ifccheck.norms.tanks.subject import needed, tank_check

_MODULUS_PER_LENGTH = Quantity("m3/m", "mm3/mm", 1e-6)
_LEAST_BOTTOM, _LEAST_ANNULAR = 0.005, 0.0065
_UNDERLAY_WIDTH, _UNDERLAY_THICKNESS = 0.3, 0.01
_PLAIN_OVERPRESSURE, _PLAIN_UNDERPRESSURE = 200 * KILOPOND, 100 * KILOPOND


def annular_thickness(lowest_course: float, course_yield: float, annular_yield: float) -> float:
    """t_B on a ring foundation or on fill (9.2.1 b2)."""
    return max(0.4 * lowest_course * math.sqrt(course_yield / annular_yield), _LEAST_ANNULAR)


def weld_modulus(kind: str, throat: float, shell: float) -> float:
    """W_s per length of the weld's section, folded into the bottom's plane (9.2.2)."""
    if kind == "SINGLE_FILLET":
        return throat**2 / 6
    width, gap = shell + 2 * throat, shell if kind == "DOUBLE_FILLET" else 0.0
    return (width**3 - gap**3) / (6 * width)


def allowed_sag(diameter: float, initial_sag: float) -> float:
    """max f (1)."""
    return diameter / 100 * math.sqrt((100 * initial_sag / diameter) ** 2 + 3.75)


@tank_check(
    NORM,
    "bottom",
    "9.1, 9.2",
    Text("din4119.bottom"),
    on=SteelTank,
    needs=COURSES + Tank.specs("bottom_thickness", "annular_thickness"),
    uses=YIELD
    + PRESSURES
    + Proofs.specs("bottom_corner")
    + Tank.specs(
        "foundation",
        "annular_yield_strength",
        "underlay_width",
        "underlay_thickness",
        "joints",
        "corner_weld",
        "corner_weld_throat",
        "corner_angle_thickness",
    ),
)
def bottom(subject: SteelTank, calc: Calculation) -> None:
    tank = subject.tank
    with calc.part():
        plate = Text("din4119.bottom_plate")
        if not calc.at_least(plate, tank.bottom_thickness, _LEAST_BOTTOM, THICKNESS, "9.1", rated=False):
            thicken(calc, plate, _LEAST_BOTTOM)
    shell = courses(tank)
    doubt_order(shell, calc)
    lowest = shell[-1]
    with calc.part():
        plate = Text("din4119.annular_plate")
        least = calc.value("t_B_required", _least_annular(tank, calc, lowest), THICKNESS, plate, "9.2.1")
        if not calc.at_least(plate, tank.annular_thickness, least, THICKNESS, "9.2.1"):
            thicken(calc, plate, least)
    with calc.part():
        _corner_joint(tank, calc, lowest)
    if overpressure(tank) > _PLAIN_OVERPRESSURE or underpressure(tank) > _PLAIN_UNDERPRESSURE:
        leave_to_proof(subject.proofs, calc, "bottom_corner", "9.2 a", Text("din4119.corner_proof"))


def _least_annular(tank: Tank, calc: Calculation, lowest: Course) -> float:
    if lowest.thickness <= _LEAST_ANNULAR:
        return lowest.thickness
    if tank.has("foundation") and tank.foundation == "SLAB":
        return _LEAST_ANNULAR
    if tank.has("underlay_width", "underlay_thickness"):
        width, thickness = needed(tank, "underlay_width"), needed(tank, "underlay_thickness")
        if min(width / _UNDERLAY_WIDTH, thickness / _UNDERLAY_THICKNESS) >= 1 - 1e-9:
            return _LEAST_ANNULAR
    if tank.annular_yield_strength is None:
        calc.assume(Text("din4119.same_annular_steel"))
    course_yield = yield_of(tank, lowest)
    least = annular_thickness(lowest.thickness, course_yield, tank.annular_yield_strength or course_yield)
    if _LEAST_ANNULAR <= tank.annular_thickness < least * (1 - 1e-9):
        tank.need("foundation")
    return least


def _corner_joint(tank: Tank, calc: Calculation, lowest: Course) -> None:
    if tank.joints == "RIVETED":
        angle = Text("din4119.corner_angle")
        if not calc.at_least(
            angle, tank.corner_angle_thickness, tank.annular_thickness, THICKNESS, "9.2.3", rated=False
        ):
            thicken(calc, angle, tank.annular_thickness)
        return
    tank.need("corner_weld", "corner_weld_throat")
    label = Text("din4119.corner_weld")
    modulus = calc.value(
        "W_s",
        weld_modulus(tank.corner_weld, tank.corner_weld_throat, lowest.thickness),
        _MODULUS_PER_LENGTH,
        label,
        "9.2.2",
    )
    calc.at_least(label, modulus, 0.25 * tank.annular_thickness**2, _MODULUS_PER_LENGTH, "9.2.2")


@tank_check(
    NORM,
    "bottom-sag",
    "9.4",
    Text("din4119.bottom_sag"),
    on=SteelTank,
    needs=Tank.specs("diameter", "sag"),
    uses=Tank.specs("initial_sag"),
)
def bottom_sag(subject: SteelTank, calc: Calculation) -> None:
    tank = subject.tank
    # A bottom built flat is allowed the least.
    allowed = allowed_sag(tank.diameter, tank.initial_sag if tank.has("initial_sag") else 0.0)
    calc.value("f_allowed", allowed, THICKNESS, Text("din4119.f_allowed"), "(1)")
    if tank.sag > allowed:
        tank.need("initial_sag")
    calc.at_most(Text("din4119.bottom_sag"), tank.sag, allowed, THICKNESS, "(1)")
