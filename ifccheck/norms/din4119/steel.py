"""Steel grades, thickness limits and seams (4, 5), and the valves (sheet 2, to 6.1.2.2)."""

import re

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import PRESSURE, THICKNESS
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.tanks.subject import tank_check

# Table 1: the greatest thickness by whether the steel is (killed, normalised).
_Limits = dict[tuple[bool, bool], float]
_KILLED: _Limits = {(True, False): 0.020, (True, True): 0.025}
_UNKILLED: _Limits = {(False, False): 0.0125, (False, True): 0.015}
_TABLE_1: dict[str, _Limits] = {
    r"RST3[47](-?1)?": {(True, False): 0.010, (True, True): 0.0125},
    r"ST3[47]-?2": _UNKILLED | _KILLED,
    r"UST3[47]-?2": _UNKILLED,
    r"RST(34|37|42)-?2": _KILLED,
    r"(RR)?ST(34|37|42|52)-?3|H-?(II?|[12])": {(True, True): 0.030},
}
_RIVETABLE = r"(U|RR?)?ST(34|37|42|50|52)(-?[123])?|H-?(I{1,3}|IV|[1-4])"
_EXCLUDED = r"(U|RR?)?ST(33|60|70)(-?\d)?"
_THICKEST_LAP = 0.015
_PLATES = Tank.specs("bottom_thickness", "annular_thickness")


@tank_check(
    NORM,
    "steel",
    "4, 5",
    Text("din4119.steel"),
    on=SteelTank,
    needs=Tank.specs("steel_grade", "course_thicknesses"),
    uses=Tank.specs(
        "joints", "killed", "normalised", "other_steel_approved", "longitudinal_seams", "ring_seams", "roof_is_weakest"
    )
    + _PLATES
    + FixedRoof.specs("skin_thickness")
    + FloatingRoof.specs("deck_thickness"),
)
def steel(subject: SteelTank, calc: Calculation) -> None:
    tank = subject.tank
    calc.note(Text("din4119.workmanship"))
    if tank.roof_is_weakest is not None:
        calc.require(Text("din4119.weakest"), tank.roof_is_weakest, "5.1.2")
    welded = tank.joints == "WELDED"
    if welded:
        with calc.part():
            calc.require(Text("din4119.butt_seams"), tank.longitudinal_seams == "BUTT", "5.2.2")
            if tank.ring_seams == "LAP":
                calc.at_most(Text("din4119.lapped"), max(tank.course_thicknesses), _THICKEST_LAP, THICKNESS, "5.2.2")
    grade = re.sub(r"[\s_]", "", tank.steel_grade.upper()).replace("–", "-")
    limits = next((limits for pattern, limits in _TABLE_1.items() if re.fullmatch(pattern, grade)), None)
    label = Text("din4119.grade_allowed", grade=tank.steel_grade)
    if welded and limits:
        _limit_thickness(subject, calc, limits)
    elif re.fullmatch(_EXCLUDED, grade):
        calc.require(label, False, "4.2")
    elif not welded and re.fullmatch(_RIVETABLE, grade):
        calc.require(label, True, "4.2.2")
    else:
        calc.require(Text("din4119.grade_approved", grade=tank.steel_grade), tank.other_steel_approved, "4.3")
        calc.note(Text("din4119.no_limit"))


def _limit_thickness(subject: SteelTank, calc: Calculation, limits: _Limits) -> None:
    """Deoxidation and heat treatment are asked for only where they decide."""
    tank = subject.tank
    plates = [(tank, spec.field) for spec in _PLATES] + [
        (subject.roof, "skin_thickness"),
        (subject.floating, "deck_thickness"),
    ]
    thickest = max(*tank.course_thicknesses, 0.0, *(getattr(r, name) for r, name in plates if r.has(name)))
    killed = {tank.killed} if tank.has("killed") else {state for state, _ in limits}
    normalised = {tank.normalised} if tank.has("normalised") else {False, True}
    possible = [limits.get((k, n), 0.0) for k in killed for n in normalised]
    if not any(possible):
        calc.require(Text("din4119.state_allowed", grade=tank.steel_grade), False, "4.2.1")
    elif min(possible) < thickest * (1 - 1e-9) <= max(possible):
        for name, options in (("killed", killed), ("normalised", normalised)):
            if len(options) > 1:
                calc.ask(tank, name)
    else:
        limit = min(possible) if thickest * (1 - 1e-9) <= min(possible) else max(possible)
        calc.value("t_max", limit, THICKNESS, Text("din4119.t_max"), "4.2.1")
        if not calc.at_most(Text("din4119.thickest"), thickest, limit, THICKNESS, "4.2.1"):
            calc.fix = Text("din4119.better_steel")


@tank_check(
    NORM,
    "valves",
    "6.1.2.2",
    Text("din4119.valves"),
    on=SteelTank,
    uses=Tank.specs("overpressure", "underpressure", "peak_overpressure", "peak_underpressure"),
)
def valves(subject: SteelTank, calc: Calculation) -> None:
    tank = subject.tank
    if not tank.has("peak_overpressure", "peak_underpressure"):
        raise NotApplicable
    if tank.peak_overpressure is not None:
        calc.at_most(Text("din4119.peak_over"), tank.peak_overpressure, 1.4 * tank.overpressure, PRESSURE, "6.1.2.2")
    if tank.peak_underpressure is not None:
        calc.at_most(Text("din4119.peak_under"), tank.peak_underpressure, 1.4 * tank.underpressure, PRESSURE, "6.1.2.2")
