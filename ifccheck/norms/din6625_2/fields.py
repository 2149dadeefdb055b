"""Bottom, wall and roof fields (5.1 to 5.3)."""

from dataclasses import dataclass
from itertools import pairwise

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.core.quantities import DENSITY, LENGTH, NUMBER, THICKNESS, Measure
from ifccheck.norms.din6625_2 import formulas
from ifccheck.norms.din6625_2.inputs import BASICS, NORM, BoxTank, Tank, design_density, edges
from ifccheck.norms.din6625_2.members import has_spanning_beams
from ifccheck.norms.tanks.plates import Band, thicken, thickness_drawing
from ifccheck.norms.tanks.subject import one_each, tank_check

_PLATE = BASICS + Tank.specs("minimum_thickness")
_ALWAYS = Tank.specs("narrow_side_governs", "outdoors", "flood_area")


@dataclass(frozen=True)
class _Field:
    """`unit_thickness` is what a width times C_E of 1 m would need; `input` is the one that gives C_E."""

    label: Text
    equation: str
    width: float
    length: float
    unit_thickness: float
    coefficient: float | None
    input: str
    suffix: str = ""


@tank_check(
    NORM,
    "bottom",
    "5.1",
    Text("din6625_2.bottom"),
    on=BoxTank,
    needs=_PLATE + Tank.specs("bottom_thickness", "bottom_field_width", "bottom_field_length"),
    uses=_ALWAYS + Tank.specs("bottom_coefficient"),
)
def bottom(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not has_spanning_beams(tank):
        calc.note(Text("din6625_2.bottom_beams"))
    unit = formulas.bottom_thickness(_density(tank, calc), tank.clear_height, tank.yield_strength)
    sides = tank.bottom_field_width, tank.bottom_field_length
    field = _Field(Text("din6625_2.bottom_plate"), "(1)", *sides, unit, tank.bottom_coefficient, "bottom_coefficient")
    _verify(tank, calc, field, "bottom_thickness")


@tank_check(
    NORM,
    "walls",
    "5.2",
    Text("din6625_2.walls"),
    on=BoxTank,
    needs=_PLATE + Tank.specs("wall_thickness", "wall_field_width"),
    uses=_ALWAYS + Tank.specs("stiffener_levels", "wall_coefficients"),
)
def walls(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    density, height = _density(tank, calc), tank.clear_height
    if tank.stiffener_levels is None:
        calc.assume(Text("din6625_2.no_levels"))
    spans = list(pairwise(edges(tank, "stiffener_levels")))
    given = tank.wall_coefficients and one_each(tank, "wall_coefficients", len(spans), "stiffener_levels")
    bands = []
    for index, (low, high) in enumerate(spans):
        field = _Field(
            Text("din6625_2.wall_field", low=Measure(low, LENGTH), high=Measure(high, LENGTH)),
            "(2)" if formulas.is_low(low, height) else "(3)",
            tank.wall_field_width,
            high - low,
            formulas.wall_thickness(density, height, tank.yield_strength, low),
            given[index] if given else None,
            "wall_coefficients",
            f"_{index + 1}",
        )
        bands.append(Band(low, high, _verify(tank, calc, field, "wall_thickness"), tank.wall_thickness))
    calc.value("s_required", max(band.required for band in bands), THICKNESS, Text("din6625_2.s_walls"), "5.2")
    calc.draw(thickness_drawing(bands))


@tank_check(
    NORM,
    "roof",
    "5.3",
    Text("din6625_2.roof"),
    on=BoxTank,
    needs=_PLATE + Tank.specs("roof_thickness", "roof_field_width", "roof_field_length"),
    uses=_ALWAYS + Tank.specs("roof_coefficient"),
)
def roof(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    unit = formulas.roof_thickness(_density(tank, calc), tank.clear_height, tank.yield_strength)
    sides = tank.roof_field_width, tank.roof_field_length
    field = _Field(Text("din6625_2.roof_plate"), "(4)", *sides, unit, tank.roof_coefficient, "roof_coefficient")
    _verify(tank, calc, field, "roof_thickness")


def _density(tank: Tank, calc: Calculation) -> float:
    if tank.outdoors | tank.flood_area:
        calc.note(Text("din6625_2.see_site"))
    return calc.value("rho", design_density(tank), DENSITY, Text("din6625_2.density"), "3.3")


def _verify(tank: Tank, calc: Calculation, field: _Field, thickness_input: str) -> float:
    """Returns the required thickness. A verdict that hangs on the fit for C_E, or on which side spans, is left open."""
    coefficient = field.coefficient or formulas.plate_coefficient(field.width, field.length)
    spread = 0.0 if field.coefficient else formulas.FIT_UNCERTAINTY
    if spread:
        calc.assume(Text("din6625_2.fitted"))
    calc.value(f"C_E{field.suffix}", coefficient, NUMBER, Text("din6625_2.coefficient", field=field.label), "5")
    narrow = min(field.width, field.length)
    choice = tank.narrow_side_governs if narrow < field.width else False
    shortest, longest = (field.width if choice is False else narrow), (narrow if choice else field.width)
    per_span = field.unit_thickness * coefficient
    minimum = 0.0
    with calc.part():
        minimum = tank.minimum_thickness
    required, low, high = (
        max(span * per_span, minimum) for span in (longest, shortest * (1 - spread), longest * (1 + spread))
    )
    label = Text("din6625_2.s_required", field=field.label)
    calc.value(f"s_required{field.suffix}", required, THICKNESS, label, field.equation, low=low, high=high)
    provided = getattr(tank, thickness_input)
    if low <= provided * (1 + 1e-9) < high:
        if shortest < longest and provided < longest * per_span * (1 - spread):
            calc.ask(tank, "narrow_side_governs", Text("din6625_2.which_side", field=field.label))
        else:
            calc.ask(tank, field.input, Text("din6625_2.close_call", field=field.label))
    elif not calc.at_least(field.label, provided, required, THICKNESS, field.equation):
        thicken(calc, field.label, high)
    return required
