"""What several checks take from a tank: its courses, its roof's form, its loads and its allowed stresses."""

import math
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, NotApplicable, Undecidable
from ifccheck.core.inputs import Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import ANGLE, LENGTH, STRESS, THICKNESS, Measure
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.inputs import SteelTank, Tank
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.tanks.subject import one_each, unequal_lists

STEEL_WEIGHT = 7850 * KILOPOND
SNOW = 75 * KILOPOND
SAFETY_H = 1.71
# The most that load case HZ allows beyond H: the ratio of their safeties in 14.2.1, rounded up.
HZ_OVER_H = 1.15
ST37_YIELD = 2400e4 * KILOPOND

COURSES = Tank.specs("course_heights", "course_thicknesses")
ALLOWANCE = Tank.specs("corrosion_allowance")
YIELD = Tank.specs("yield_strength", "course_yield_strengths")
PRESSURES = Tank.specs("roof_type", "vented", "overpressure", "underpressure")
ALLOWED = Tank.specs("allowed_stress", "allowed_stress_hz", "scaled_yield_strength")
ROOF_FORM = Tank.specs("diameter") + FixedRoof.specs("shape", "system", "rise", "skin_thickness")
ROOF_LOADS = PRESSURES + ALLOWANCE + Tank.specs("snow_load") + FixedRoof.specs("extra_load", "framing_weight")


@dataclass(frozen=True)
class Course:
    """`number` counts from the top; `thickness` is nominal."""

    number: int
    bottom: float
    top: float
    thickness: float

    @property
    def label(self) -> Text:
        return Text("din4119.course", number=self.number)


def courses(tank: Tank) -> list[Course]:
    tank.need("course_heights", "course_thicknesses")
    heights, thicknesses = tank.course_heights, tank.course_thicknesses
    if len(heights) != len(thicknesses):
        raise Undecidable(unequal_lists(tank, "course_thicknesses", len(thicknesses), "course_heights", len(heights)))
    found, level = [], 0.0
    for index in reversed(range(len(heights))):
        found.append(Course(index + 1, level, level + heights[index], thicknesses[index]))
        level += heights[index]
    return found[::-1]


def doubt_order(shell: list[Course], calc: Calculation) -> None:
    """Only a top course is ever thicker than the lowest, so a list with a second such course is upside down."""
    if len(shell) > 2 and shell[1].thickness > shell[-1].thickness * (1 + 1e-9):
        calc.doubts.append(Text("din4119.upside_down"))


def net(tank: Tank, nominal: float) -> float:
    """Without the corrosion allowance (10, 12.2.2)."""
    if nominal - tank.corrosion_allowance < 1e-6:
        raise Undecidable(Text("din4119.corroded", thickness=Measure(nominal, THICKNESS)))
    return nominal - tank.corrosion_allowance


def yield_of(tank: Tank, course: Course) -> float:
    if tank.course_yield_strengths is None:
        return tank.yield_strength
    return one_each(tank, "course_yield_strengths", len(tank.course_heights), "course_heights")[course.number - 1]


def is_open(tank: Tank) -> bool:
    return tank.roof_type == "FLOATING" or bool(tank.vented)


def overpressure(tank: Tank) -> float:
    return 0.0 if not tank.has("overpressure") and is_open(tank) else tank.overpressure


def underpressure(tank: Tank) -> float:
    return 0.0 if not tank.has("underpressure") and is_open(tank) else tank.underpressure


def snow(tank: Tank) -> float:
    return max(SNOW, tank.snow_load or 0.0)


def allowed_stress(tank: Tank, *, additional_loads: bool = False) -> float:
    """Of parts other than the shell (14.1.2). Load case H's stands in for that of HZ, which is higher."""
    stress = (tank.allowed_stress_hz if additional_loads else None) or tank.allowed_stress
    return stress * (tank.scaled_yield_strength or ST37_YIELD) / ST37_YIELD


def require_stress(
    tank: Tank, calc: Calculation, label: Text, stress: float, clause: str, *, additional_loads: bool
) -> bool:
    """False if it fails. The allowed stress of load case HZ is asked for only where it decides."""
    allowed = allowed_stress(tank, additional_loads=additional_loads)
    if additional_loads and tank.allowed_stress_hz is None and allowed < stress <= HZ_OVER_H * allowed:
        calc.ask(tank, "allowed_stress_hz", Text("din4119.hz_decides", what=label))
        return True
    return calc.at_most(label, stress, allowed, STRESS, clause)


def only_for(subject: SteelTank, roof_type: str) -> None:
    """While the roof type is unknown, a roof's checks run only if that roof has data."""
    record = subject.roof if roof_type == "FIXED" else subject.floating
    if subject.tank.peek("roof_type") is None and record.has():
        raise Missing(subject.tank, "roof_type")
    if subject.tank.peek("roof_type") != roof_type:
        raise NotApplicable


@dataclass(frozen=True)
class RoofForm:
    radius: float
    rise: float
    is_dome: bool

    @property
    def slope(self) -> float:
        """α at the rim."""
        return (2 if self.is_dome else 1) * math.atan(self.rise / self.radius)

    @property
    def degrees(self) -> float:
        return round(math.degrees(self.slope), 2)

    @property
    def curvature_radius(self) -> float:
        """a."""
        return self.radius / math.sin(self.slope)

    @property
    def surface_per_plan(self) -> float:
        return 1 + (self.rise / self.radius) ** 2 if self.is_dome else 1 / math.cos(self.slope)


def roof_form(subject: SteelTank, calc: Calculation) -> RoofForm:
    subject.roof.need("shape", "rise")
    form = RoofForm(subject.tank.diameter / 2, subject.roof.rise, subject.roof.shape == "DOME")
    if form.is_dome and form.rise >= form.radius:
        raise Undecidable(Text("din4119.rise_too_great", rise=Measure(form.rise, LENGTH)))
    calc.value("alpha", form.slope, ANGLE, Text("din4119.alpha"), "3")
    return form


def skin_weight(subject: SteelTank, form: RoofForm) -> float:
    """g_H on plan, with what lies on the skin."""
    return STEEL_WEIGHT * subject.roof.skin_thickness * form.surface_per_plan + subject.roof.extra_load


def framing_weight(roof: FixedRoof) -> float:
    return 0.0 if roof.system == "UNSTIFFENED" else roof.framing_weight


def live_load(tank: Tank) -> float:
    """p of load case H: snow and underpressure (6.1.2)."""
    return snow(tank) + underpressure(tank)


def full_load(subject: SteelTank, form: RoofForm) -> float:
    """q = g_H + g_R + p."""
    return skin_weight(subject, form) + framing_weight(subject.roof) + live_load(subject.tank)


def sure_skin_weight(subject: SteelTank, form: RoofForm) -> float:
    """What is sure to hold the skin down, on plan: no corrosion allowance, no extra load."""
    return STEEL_WEIGHT * net(subject.tank, subject.roof.skin_thickness) * form.surface_per_plan


def holding_weight(subject: SteelTank, form: RoofForm) -> float:
    """With the framing, unless columns carry that."""
    return sure_skin_weight(subject, form) + (0.0 if subject.roof.system == "COLUMNS" else framing_weight(subject.roof))


def roof_suction(subject: SteelTank, form: RoofForm) -> float:
    """The vertical wind suction on plan (6.2.1.1 c). A given coefficient cannot undercut the norm's."""
    roof, tabled = subject.roof, 0.6 if 15 < form.degrees <= 25 else 0.0
    given = roof.suction_coefficient if roof.has("suction_coefficient") or not tabled else 0.0
    return max(tabled, given) * subject.tank.wind_velocity_pressure
