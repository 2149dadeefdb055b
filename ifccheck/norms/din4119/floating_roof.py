"""Floating roofs: afloat with leaking cells (13.2), and set down on their supports (13.4)."""

import math

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD, LENGTH, MASS, THICKNESS, Measure
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.fixed_roof import require_least_skin
from ifccheck.norms.din4119.flotation import deepest_draught
from ifccheck.norms.din4119.inputs import NORM, SteelTank, Tank
from ifccheck.norms.din4119.roof_inputs import FloatingRoof
from ifccheck.norms.din4119.structure import ALLOWANCE, ALLOWED, STEEL_WEIGHT, net, only_for, snow
from ifccheck.norms.din4119.supports import SUPPORT_INPUTS, verify_bedding, verify_bottom, verify_support
from ifccheck.norms.tanks.plates import thicken
from ifccheck.norms.tanks.subject import tank_check

_SAND_BED = 2.5e4 * KILOPOND
_SEAM_DISTANCE = 0.4
_PAD_DIAMETER, _PAD_THICKNESS = 0.5, 0.012
_ROOF = FloatingRoof.specs("design", "mass", "outer_diameter", "deck_thickness") + Tank.specs("diameter")


@tank_check(
    NORM,
    "floating-roof",
    "13.2, 13.5",
    Text("din4119.floating_roof"),
    on=SteelTank,
    needs=_ROOF + FloatingRoof.specs("pontoon_width", "pontoon_height", "cell_count", "least_liquid_density"),
    uses=ALLOWANCE + Tank.specs("roof_type", "snow_load", "liquid_density"),
)
def floating_roof(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FLOATING")
    tank, roof = subject.tank, subject.floating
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
    if roof.design == "DOUBLE_DECK":
        calc.assume(Text("din4119.inner_cells"))
    # The two densities may have been swapped.
    volume = roof.mass / min(roof.least_liquid_density, tank.liquid_density if tank.has("liquid_density") else math.inf)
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
    + FloatingRoof.specs("membrane_pad_diameter", "membrane_pad_thickness", "membrane_seam_distance", *SUPPORT_INPUTS),
)
def floating_roof_supports(subject: SteelTank, calc: Calculation) -> None:
    only_for(subject, "FLOATING")
    tank, roof = subject.tank, subject.floating
    if roof.design == "PONTOON":
        with calc.part():
            _membrane(tank, roof, calc)
    on_plan = _load_on_plan(subject)
    load = on_plan * math.pi * roof.outer_diameter**2 / 4 / roof.support_count
    if roof.support_load is None:
        calc.assume(Text("din4119.support_share"))
    load = max(load, roof.support_load or on_plan * roof.support_spacing**2)
    verify_support(tank, roof, calc, load, "13.4.1", additional_loads=True)
    if tank.foundation == "SLAB":
        return
    with calc.part():
        if roof.allowed_bearing_pressure is None:
            calc.assume(Text("din4119.sand_bed"))
        verify_bedding(roof, calc, load, roof.allowed_bearing_pressure or _SAND_BED, "13.4.3 b")
    verify_bottom(tank, roof, calc, load, "13.4.3 a", additional_loads=True)


def _load_on_plan(subject: SteelTank) -> float:
    roof = subject.floating
    if roof.design == "SPECIAL":
        raise OutOfScope(Text("din4119.special_roof"))
    if not 0.8 * subject.tank.diameter <= roof.outer_diameter <= subject.tank.diameter:
        raise Undecidable(Text("din4119.roof_does_not_fit"))
    weight = roof.mass * KILOPOND / (math.pi * roof.outer_diameter**2 / 4)
    if weight < STEEL_WEIGHT * roof.deck_thickness:
        raise Undecidable(Text("din4119.roof_too_light", mass=Measure(roof.mass, MASS)))
    return weight + snow(subject.tank)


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
    if roof.membrane_seam_distance is not None:
        label = Text("din4119.membrane_seam")
        calc.at_least(label, roof.membrane_seam_distance, _SEAM_DISTANCE, LENGTH, "13.4.1", rated=False)
    roof.need("membrane_pad_diameter", "membrane_pad_thickness")
    calc.at_least(
        Text("din4119.pad_diameter"), roof.membrane_pad_diameter, _PAD_DIAMETER, THICKNESS, "13.4.1", rated=False
    )
    pad, least = Text("din4119.membrane_pad"), max(2 * roof.deck_thickness, _PAD_THICKNESS)
    if not calc.at_least(pad, roof.membrane_pad_thickness, least, THICKNESS, "13.4.1", rated=False):
        thicken(calc, pad, least)
