"""Floating roofs: afloat with leaking cells (13.2), and set down on their supports (13.4)."""

import math

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD, FORCE, LENGTH, LINE_MOMENT, STRESS, THICKNESS
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.fixed_roof import require_least_skin
from ifccheck.norms.din4119.flotation import deepest_draught
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.roof_inputs import FloatingRoof
from ifccheck.norms.din4119.structure import ALLOWANCE, ALLOWED, allowed_stress, net, only_for, snow
from ifccheck.norms.tanks.plates import least_passing, thicken
from ifccheck.norms.tanks.subject import tank_check

_SAND_BED = 2.5e4 * KILOPOND
_POISSON = 0.3
_PAD_DIAMETER, _PAD_THICKNESS = 0.5, 0.012
_ROOF = FloatingRoof.specs("design", "mass", "outer_diameter", "deck_thickness") + Tank.specs("diameter")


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
    "floating-roof",
    "13.2, 13.5",
    Text("din4119.floating_roof"),
    on=SteelTank,
    needs=_ROOF + FloatingRoof.specs("pontoon_width", "pontoon_height", "cell_count", "least_liquid_density"),
    uses=ALLOWANCE + Tank.specs("roof_type", "snow_load"),
)
def floating_roof(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FLOATING")
    tank, roof = subject.tank, subject.floating
    calc.note(Text("din4119.afloat_unchecked"))
    with calc.part():
        least = require_least_skin(tank, calc, Text("din4119.deck"), roof.deck_thickness)
        if calc.failed:
            thicken(calc, Text("din4119.deck"), least)
    calc.value("p_afloat", _load_on_plan(subject), AREA_LOAD, Text("din4119.p_afloat"), "13.3")
    outer = roof.outer_diameter / 2
    inner = outer - roof.pontoon_width
    if inner < 0:
        raise Undecidable(Text("din4119.pontoon_too_wide"))
    if roof.design == "PONTOON" and 1 - (inner / outer) ** 2 < 0.3:
        calc.note(Text("din4119.small_pontoon"))
    calc.assume(Text("din4119.rigid_roof"))
    volume = roof.mass / roof.least_liquid_density
    draught = deepest_draught(volume, outer, inner, roof.cell_count, core_floats=roof.design == "DOUBLE_DECK")
    label = Text("din4119.draught")
    if math.isinf(calc.value("draught", draught, LENGTH, label, "13.2.2")):
        calc.require(Text("din4119.stays_upright"), False, "13.2.2")
    else:
        calc.at_most(label, draught, roof.pontoon_height, LENGTH, "13.2.2")


@tank_check(
    NORM,
    "floating-roof-supports",
    "13.4",
    Text("din4119.supports"),
    on=SteelTank,
    needs=_ROOF
    + FloatingRoof.specs("support_count", "support_spacing", "support_area", "support_omega")
    + Tank.specs("allowed_stress", "foundation"),
    uses=ALLOWANCE
    + ALLOWED
    + Tank.specs("roof_type", "snow_load", "bottom_thickness")
    + FloatingRoof.specs(
        "support_load",
        "foot_diameter",
        "membrane_pad_diameter",
        "membrane_pad_thickness",
        "bearing_plate_diameter",
        "bearing_plate_thickness",
        "allowed_bearing_pressure",
    ),
)
def floating_roof_supports(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FLOATING")
    tank, roof = subject.tank, subject.floating
    calc.note(Text("din4119.set_down_unchecked"))
    if roof.design == "PONTOON":
        with calc.part():
            _membrane(tank, roof, calc)
    on_plan = _load_on_plan(subject)
    load = on_plan * math.pi * roof.outer_diameter**2 / 4 / roof.support_count
    if roof.support_load is None:
        calc.assume(Text("din4119.support_share"))
    load = max(load, roof.support_load or on_plan * roof.support_spacing**2)
    calc.value("N", load, FORCE, Text("din4119.support_load"), "13.4.1")
    with calc.part():
        label = Text("din4119.support_stress")
        stress = calc.value("sigma_support", roof.support_omega * load / roof.support_area, STRESS, label, "13.4.1")
        calc.at_most(label, stress, allowed_stress(tank, additional_loads=True), STRESS, "13.4.1")
    if tank.foundation != "SLAB":
        _bedding(tank, roof, calc, load)


def _load_on_plan(subject: SteelTank) -> float:
    roof = subject.floating
    if roof.design == "SPECIAL":
        raise OutOfScope(Text("din4119.special_roof"))
    if not 0.8 * subject.tank.diameter <= roof.outer_diameter <= subject.tank.diameter:
        raise Undecidable(Text("din4119.roof_does_not_fit"))
    return roof.mass * KILOPOND / (math.pi * roof.outer_diameter**2 / 4) + snow(subject.tank)


def _membrane(tank: Tank, roof: FloatingRoof, calc: Calculation) -> None:
    """The details that spare the membrane a proof (sheet 2, to 13.4 b, c)."""
    if not calc.at_most(
        Text("din4119.support_spacing"),
        roof.support_spacing,
        1000 * net(tank, roof.deck_thickness),
        LENGTH,
        "13.4.1",
        rated=False,
    ):
        thicken(calc, Text("din4119.deck"), roof.support_spacing / 1000 + tank.corrosion_allowance)
    roof.need("membrane_pad_diameter", "membrane_pad_thickness")
    calc.at_least(
        Text("din4119.pad_diameter"), roof.membrane_pad_diameter, _PAD_DIAMETER, THICKNESS, "13.4.1", rated=False
    )
    pad, least = Text("din4119.membrane_pad"), max(2 * roof.deck_thickness, _PAD_THICKNESS)
    if not calc.at_least(pad, roof.membrane_pad_thickness, least, THICKNESS, "13.4.1", rated=False):
        thicken(calc, pad, least)


def _bedding(tank: Tank, roof: FloatingRoof, calc: Calculation, load: float) -> None:
    """13.4.3."""
    roof.need("bearing_plate_diameter", "bearing_plate_thickness", "foot_diameter")
    label = Text("din4119.bearing_pressure")
    pressure = calc.value(
        "p_bearing", load / (math.pi * roof.bearing_plate_diameter**2 / 4), AREA_LOAD, label, "13.4.3"
    )
    if roof.allowed_bearing_pressure is None:
        calc.assume(Text("din4119.sand_bed"))
    calc.at_most(label, pressure, roof.allowed_bearing_pressure or _SAND_BED, AREA_LOAD, "13.4.3 b")
    moment = bearing_plate_moment(load, roof.bearing_plate_diameter, roof.foot_diameter)
    calc.value("m_plate", moment, LINE_MOMENT, Text("din4119.plate_moment"), "13.4.3 a")
    label, allowed = Text("din4119.plate_stress"), allowed_stress(tank, additional_loads=True)
    stress = doubled_plate_stress(moment, tank.bottom_thickness, roof.bearing_plate_thickness)
    if not calc.at_most(
        label, calc.value("sigma_plate", stress, STRESS, label, "13.4.3 a"), allowed, STRESS, "13.4.3 a"
    ):
        least = least_passing(
            lambda t: (
                t > roof.bearing_plate_thickness and doubled_plate_stress(moment, tank.bottom_thickness, t) <= allowed
            )
        )
        thicken(calc, Text("din4119.bearing_plate"), least)
