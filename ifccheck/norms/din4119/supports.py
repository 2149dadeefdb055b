"""Inner columns (12.5.3), and what they share with a floating roof's legs: the bottom under a foot (13.4.3)."""

import math

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD, FORCE, LENGTH, LINE_MOMENT, STRESS
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.din4119.structure import ALLOWED, allowed_stress, only_for, require_stress
from ifccheck.norms.din4119.support_inputs import Supports
from ifccheck.norms.tanks.plates import least_passing, thicken
from ifccheck.norms.tanks.subject import needed, tank_check

SUPPORT_INPUTS = tuple(Supports.model_fields)
_POISSON = 0.3
_SEAM_DISTANCE = 0.2


def bearing_plate_moment(load: float, plate: float, foot: float) -> float:
    """At the centre of a round plate on an even pressure, under a round foot (Kirchhoff theory)."""
    ratio = min(foot / plate, 1.0)
    return load / (4 * math.pi) * (-(1 + _POISSON) * math.log(ratio) + (1 - _POISSON) / 4 * (1 - ratio**2))


def doubled_plate_stress(moment: float, bottom: float, plate: float) -> float:
    """The greater edge stress of two plates joined by a rim weld (sheet 2, to 13.4 e)."""
    separate, joined = (bottom**3 + plate**3) / 12, (bottom + plate) ** 3 / 12
    bending = moment * separate / (0.6 * separate + 0.4 * joined)
    couple = (moment - bending) / ((bottom + plate) / 2)
    return max(bending / separate * t / 2 + couple / t for t in (bottom, plate))


@tank_check(
    NORM,
    "roof-columns",
    "12.5.3",
    Text("din4119.columns"),
    on=SteelTank,
    needs=FixedRoof.specs("support_load", "support_area", "support_omega") + Tank.specs("allowed_stress", "foundation"),
    uses=ALLOWED + Tank.specs("roof_type", "bottom_thickness") + FixedRoof.specs("system", *SUPPORT_INPUTS),
)
def roof_columns(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FIXED")
    tank, roof = subject.tank, subject.roof
    if roof.peek("system") != "COLUMNS":
        raise NotApplicable
    load = needed(roof, "support_load")
    verify_support(tank, roof, calc, load, "12.5.1", additional_loads=False)
    if tank.foundation == "SLAB":
        calc.assume(Text("din4119.column_on_slab"))
        return
    calc.assume(Text("din4119.column_foot"))
    with calc.part():
        verify_bedding(roof, calc, load, needed(roof, "allowed_bearing_pressure"), "8")
    verify_bottom(tank, roof, calc, load, "12.5.3 b", additional_loads=False)


def verify_support(
    tank: Tank, support: Supports, calc: Calculation, load: float, clause: str, *, additional_loads: bool
) -> None:
    calc.value("N", load, FORCE, Text("din4119.support_load"), clause)
    with calc.part():
        label = Text("din4119.support_stress")
        stress = calc.value("sigma_support", support.support_omega * load / support.support_area, STRESS, label, clause)
        require_stress(tank, calc, label, stress, clause, additional_loads=additional_loads)


def verify_bedding(support: Supports, calc: Calculation, load: float, allowed: float, clause: str) -> None:
    label = Text("din4119.bearing_pressure")
    pressure = load / (math.pi * support.bearing_plate_diameter**2 / 4)
    calc.at_most(label, calc.value("p_bearing", pressure, AREA_LOAD, label, clause), allowed, AREA_LOAD, clause)


def verify_bottom(
    tank: Tank, support: Supports, calc: Calculation, load: float, clause: str, *, additional_loads: bool
) -> None:
    if support.foot_seam_distance is not None:
        label = Text("din4119.foot_seam")
        calc.at_least(label, support.foot_seam_distance, _SEAM_DISTANCE, LENGTH, "12.5.3 b", rated=False)
    support.need("bearing_plate_diameter", "bearing_plate_thickness", "foot_diameter")
    moment = bearing_plate_moment(load, support.bearing_plate_diameter, support.foot_diameter)
    calc.value("m_plate", moment, LINE_MOMENT, Text("din4119.plate_moment"), clause)
    label, bottom, plate = Text("din4119.plate_stress"), tank.bottom_thickness, support.bearing_plate_thickness
    stress = calc.value("sigma_plate", doubled_plate_stress(moment, bottom, plate), STRESS, label, clause)
    if not require_stress(tank, calc, label, stress, clause, additional_loads=additional_loads):
        allowed = allowed_stress(tank, additional_loads=additional_loads)
        least = least_passing(lambda t: t > plate and doubled_plate_stress(moment, bottom, t) <= allowed)
        thicken(calc, Text("din4119.bearing_plate"), least)
