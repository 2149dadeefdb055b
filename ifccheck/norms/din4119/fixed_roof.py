"""The skin of a fixed roof (12.2), and snap-through (12.3, 12.4.4)."""

import math

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import ANGLE, AREA_LOAD, LENGTH, STRESS, THICKNESS, Measure
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.din4119.structure import (
    ALLOWED,
    COURSES,
    ROOF_FORM,
    ROOF_LOADS,
    SAFETY_H,
    STEEL_WEIGHT,
    RoofForm,
    allowed_stress,
    courses,
    full_load,
    live_load,
    net,
    only_for,
    overpressure,
    roof_form,
    skin_weight,
    sure_skin_weight,
)
from ifccheck.norms.tanks.plates import least_passing, thicken
from ifccheck.norms.tanks.proofs import leave_to_proof
from ifccheck.norms.tanks.subject import tank_check

ELASTIC_MODULUS = 2.1e10 * KILOPOND
LEAST_SKIN = 0.004
SKIN_FIELDS = FixedRoof.specs("rib_count", "skin_field_diameter", "skin_buckling_pressure", "alternate_ribs")
# No steel is allowed less, so a stress below it needs no AllowedStress.
_HARMLESS_STRESS = Tank.specs("allowed_stress")[0].low or 0.0
_SNAP_SAFETY = 2.0
_LIGHT_ROOF = 300 * KILOPOND


def snap_pressure(form: RoofForm, skin: float, top_course: float) -> float:
    """p_D of an unstiffened dome (2: (9)), with a/t_D held at 2000 and α at 20°."""
    slenderness = form.curvature_radius / skin
    restraint = 0.6 + 0.4 * min(1.0, top_course / skin)
    shape = (1 - 0.175 * (max(math.degrees(form.slope), 20) - 20) / 20) * (1 - 0.07 * min(slenderness, 2000) / 400)
    return restraint * shape * 0.3 * ELASTIC_MODULUS / slenderness**2


def field_buckling_pressure(curvature_radius: float, skin: float, field: float) -> float:
    """p_B of a dome's skin between its supports (2: (10) to (12))."""
    delta = 1e4 * skin / curvature_radius
    k = field**2 / (58.4 * curvature_radius * skin)
    return (52.6 if k >= 1 else min(26.3 * (k + 1 / k), 105)) * delta**2 * KILOPOND


def field_diameter(radius: float, ribs: float) -> float:
    """l_B between two ribs (2: (13)); never below the circle that fits between them, where there are few."""
    half = math.pi / ribs
    return 2 * radius * (half * (1 - half) if half <= 0.3 else math.sin(half) / (1 + math.sin(half)))


def skin_buckling_pressure(subject: SteelTank, form: RoofForm, nominal: float) -> float:
    """A cone's is the engineer's value, or nothing (sheet 2, to 12.4.3 k)."""
    if not form.is_dome:
        return subject.roof.skin_buckling_pressure or 0.0
    roof = subject.roof
    # Where every second rib stops short, the fields further in can be larger than those at the rim.
    stops_short = roof.system == "RIB_GRID" and roof.alternate_ribs
    field = roof.skin_field_diameter or field_diameter(form.radius, roof.rib_count / (2 if stops_short else 1))
    return field_buckling_pressure(form.curvature_radius, net(subject.tank, nominal), field)


def require_least_skin(tank: Tank, calc: Calculation, plate: Text, nominal: float) -> float:
    """12.2.2 and 13.5. Returns the least nominal thickness."""
    least = LEAST_SKIN + tank.corrosion_allowance
    calc.at_least(plate, nominal, least, THICKNESS, "12.2.2", rated=False)
    return least


@tank_check(
    NORM,
    "roof-skin",
    "12.2",
    Text("din4119.roof_skin"),
    on=SteelTank,
    needs=ROOF_FORM,
    uses=ROOF_LOADS + ALLOWED + SKIN_FIELDS + FixedRoof.specs("skin_must_not_buckle"),
)
def roof_skin(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FIXED")
    tank, roof = subject.tank, subject.roof
    plate = Text("din4119.roof_skin")
    least = require_least_skin(tank, calc, plate, roof.skin_thickness)
    with calc.part():
        form = roof_form(subject, calc)
        if form.degrees < 15:
            calc.note(Text("din4119.flat_roof"))
        with calc.part():
            least = max(least, _inflated_skin(subject, calc, form))
        if roof.system != "UNSTIFFENED":
            least = max(least, _supported_skin(subject, calc, form))
    if least > roof.skin_thickness * (1 + 1e-9):
        thicken(calc, plate, least)


def _inflated_skin(subject: SteelTank, calc: Calculation, form: RoofForm) -> float:
    """The membrane stress from overpressure (6.1.2.2 c). Returns the least thickness."""
    tank = subject.tank
    if overpressure(tank) <= sure_skin_weight(subject, form):
        return 0.0
    force = overpressure(tank) * form.curvature_radius / (2 if form.is_dome else 1)
    label = Text("din4119.skin_stress")
    stress = calc.value("sigma", force / net(tank, subject.roof.skin_thickness), STRESS, label, "6.1.2.2 c")
    if stress <= _HARMLESS_STRESS and not tank.has("allowed_stress"):
        return 0.0
    calc.at_most(label, stress, allowed_stress(tank), STRESS, "6.1.2.2 c")
    return force / allowed_stress(tank) + tank.corrosion_allowance


def _supported_skin(subject: SteelTank, calc: Calculation, form: RoofForm) -> float:
    """Returns the least thickness of a dome's skin."""
    tank, roof = subject.tank, subject.roof
    if not form.is_dome and roof.skin_buckling_pressure is None and not roof.skin_must_not_buckle:
        return 0.0
    if not form.is_dome:
        roof.need("skin_buckling_pressure")

    def demand(nominal: float) -> float:
        weight = STEEL_WEIGHT * nominal
        return SAFETY_H * (weight + roof.extra_load + live_load(tank)) if roof.skin_must_not_buckle else weight

    label = Text("din4119.p_b")
    pressure = calc.value(
        "p_B", skin_buckling_pressure(subject, form, roof.skin_thickness), AREA_LOAD, label, "2: (10)"
    )
    clause = "14.2.4 b" if roof.skin_must_not_buckle else "12.2.1"
    if calc.at_least(label, pressure, demand(roof.skin_thickness), AREA_LOAD, clause) or not form.is_dome:
        return 0.0
    return least_passing(lambda t: t > roof.skin_thickness and skin_buckling_pressure(subject, form, t) >= demand(t))


@tank_check(
    NORM,
    "roof-snap-through",
    "12.3, 12.4.4",
    Text("din4119.snap_through"),
    on=SteelTank,
    needs=ROOF_FORM,
    uses=ROOF_LOADS + COURSES + SKIN_FIELDS + FixedRoof.specs("framing_snap_pressure") + Proofs.specs("snap_through"),
)
def roof_snap_through(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FIXED")
    roof = subject.roof
    if roof.peek("system") in ("TRUSSES", "COLUMNS", "OTHER_FRAMING"):
        raise NotApplicable
    form = roof_form(subject, calc)
    label = Text("din4119.full_load")
    load = calc.value("q", full_load(subject, form), AREA_LOAD, label, "3")
    if roof.system == "UNSTIFFENED":
        _unstiffened(subject, calc, form, load)
    elif load <= _LIGHT_ROOF and not roof.has("framing_snap_pressure"):
        calc.at_most(label, load, _LIGHT_ROOF, AREA_LOAD, "12.4.4 b", rated=False)
        calc.message = Text("din4119.light_roof", load=Measure(load, AREA_LOAD))
    else:
        pressure = skin_buckling_pressure(subject, form, roof.skin_thickness) + roof.framing_snap_pressure
        calc.value("p_Di", pressure, AREA_LOAD, Text("din4119.p_d"), "2: (48)")
        calc.at_most(label, load, pressure / _SNAP_SAFETY, AREA_LOAD, "12.4.4")


def _unstiffened(subject: SteelTank, calc: Calculation, form: RoofForm, load: float) -> None:
    tank, nominal = subject.tank, subject.roof.skin_thickness
    if not form.is_dome:
        leave_to_proof(subject.proofs, calc, "snap_through", "12.3", Text("din4119.unstiffened_cone"))
        return
    slenderness = form.curvature_radius / net(tank, nominal)
    calc.value("a", form.curvature_radius, LENGTH, Text("din4119.curvature_radius"), "3")
    if slenderness < 400 or not 15 <= form.degrees <= 60:
        reason = Text("din4119.snap_range", slenderness=slenderness, slope=Measure(form.slope, ANGLE))
        leave_to_proof(subject.proofs, calc, "snap_through", "12.3", reason)
        return
    top_course = net(tank, courses(tank)[0].thickness)
    calc.assume(Text("din4119.stiff_ring"))
    pressure = calc.value(
        "p_D", snap_pressure(form, net(tank, nominal), top_course), AREA_LOAD, Text("din4119.p_d"), "2: (9)"
    )
    if not calc.at_most(Text("din4119.full_load"), load, pressure / _SNAP_SAFETY, AREA_LOAD, "12.3"):
        per_thickness = (skin_weight(subject, form) - subject.roof.extra_load) / nominal

        def passes(t: float) -> bool:
            heavier = load + per_thickness * (t - nominal)
            return t > nominal and snap_pressure(form, net(tank, t), top_course) >= _SNAP_SAFETY * heavier

        least = least_passing(passes)
        if form.curvature_radius / net(tank, least) >= 400:
            thicken(calc, Text("din4119.roof_skin"), least)
        else:
            calc.fix = Text("din4119.stiffen_roof")
