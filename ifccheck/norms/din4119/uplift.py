"""Uplift of the empty tank, and its anchorage (9.3). Forces are per length of the bottom corner."""

import math

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, LINE_LOAD, Measure
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.din4119.structure import (
    COURSES,
    ROOF_FORM,
    ROOF_LOADS,
    STEEL_WEIGHT,
    courses,
    holding_weight,
    net,
    overpressure,
    roof_form,
    roof_suction,
)
from ifccheck.norms.tanks.subject import tank_check

_STRIP = 0.5
_TALL = 15.0
_SQUAT = 0.45


def wind_pull(diameter: float, height: float, side_pressure: float, suction: float) -> float:
    """P_w by beam theory (sheet 2, to 9.3), with the roof's suction acting d/20 to windward (6.2.1.1 c)."""
    plan = math.pi * diameter**2 / 4
    moment = side_pressure * diameter * height**2 / 2 + suction * plan * diameter / 20
    return moment / plan + suction * diameter / 4


@tank_check(
    NORM,
    "uplift",
    "9.3",
    Text("din4119.uplift"),
    on=SteelTank,
    needs=COURSES + Tank.specs("diameter", "roof_type"),
    uses=ROOF_FORM
    + ROOF_LOADS
    + FixedRoof.specs("suction_coefficient")
    + Tank.specs(
        "annular_thickness", "wind_velocity_pressure", "wind_force_coefficient", "anchor_count", "anchor_capacity"
    ),
)
def uplift(subject: SteelTank, calc: Calculation) -> None:
    tank, roof = subject.tank, subject.roof
    shell, diameter, pressure = courses(tank), tank.diameter, overpressure(tank)
    height, fixed = shell[0].top, tank.roof_type == "FIXED"
    weight = STEEL_WEIGHT * sum(net(tank, course.thickness) * (course.top - course.bottom) for course in shell)
    # Weights that nobody gave count as nothing, and are asked for only if the tank then lifts.
    unknown = [(tank, "annular_thickness")] if tank.lacks("annular_thickness") else []
    strip = 0.0 if unknown else STEEL_WEIGHT * tank.annular_thickness
    unknown_roof = []
    if fixed:
        names = ["shape", "system", "rise", "skin_thickness"]
        if not roof.lacks("system") and roof.system not in ("UNSTIFFENED", "COLUMNS"):
            names.append("framing_weight")
        unknown_roof = [(roof, name) for name in names if roof.lacks(name)]
        weight += 0.0 if unknown_roof else holding_weight(subject, roof_form(subject, calc)) * diameter / 4
    calc.value("g", weight, LINE_LOAD, Text("din4119.dead_weight"), "9.3")
    cases = {"a": (Text("din4119.lift_pressure"), pressure, 0.0)}
    if height > min(_TALL, diameter) * (1 + 1e-9):
        with calc.part():
            wind = calc.value("P_w", _wind(subject, calc, height), LINE_LOAD, Text("din4119.p_w"), "9.3 b")
            cases["b1"] = Text("din4119.lift_wind"), 0.0, wind
            cases["b2"] = Text("din4119.lift_both"), 2 / 3 * pressure, 2 / 3 * wind
    balances = []
    for name, (label, gas, wind) in cases.items():
        lift = gas * diameter / 4 + wind
        calc.value(f"n_{name}", lift - weight, LINE_LOAD, Text("din4119.shell_pull", case=label), "9.3")
        balances.append((label, lift, weight + _STRIP * (strip + gas)))
    if all(lift <= holding for _, lift, holding in balances):
        for label, lift, holding in balances:
            calc.at_most(label, lift, holding, LINE_LOAD, "9.3")
        return
    pull = (max(lift for _, lift, _ in balances) - weight) * math.pi * diameter
    calc.value("Z", pull, FORCE, Text("din4119.anchor_pull"), "9.3 c")
    anchored = tank.has("anchor_count") and tank.anchor_count > 0
    if (unknown or unknown_roof) and not (anchored and pull <= tank.anchor_count * tank.anchor_capacity):
        for record, name in (*unknown, *unknown_roof):
            calc.ask(record, name)
    elif anchored:
        calc.at_most(Text("din4119.anchor_force"), pull / tank.anchor_count, tank.anchor_capacity, FORCE, "9.3 c")
    elif tank.has("anchor_count"):
        for label, lift, holding in balances:
            calc.at_most(label, lift, holding, LINE_LOAD, "9.3")
    else:
        calc.ask(tank, "anchor_count", Text("din4119.anchors_needed", force=Measure(pull, FORCE)))
    calc.fix = Text("din4119.anchor", force=Measure(pull, FORCE))


def _wind(subject: SteelTank, calc: Calculation, height: float) -> float:
    tank = subject.tank
    squat = height < 1.5 * tank.diameter and not tank.has("wind_force_coefficient")
    side = (_SQUAT if squat else max(_SQUAT, tank.wind_force_coefficient)) * tank.wind_velocity_pressure
    calc.note(Text("din4119.fittings_wind"))
    calc.assume(Text("din4119.strip_under_wind"))
    if tank.roof_type == "FLOATING":
        return wind_pull(tank.diameter, height, side, 0.0)
    form = roof_form(subject, calc)
    if form.degrees > 25:
        calc.beyond_scope.append(Text("din4119.steep_roof"))
    return wind_pull(tank.diameter, height, side, roof_suction(subject, form))
