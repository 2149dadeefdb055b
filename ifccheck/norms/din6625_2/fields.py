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
    """`unit_thickness` is what a width times C_E of 1 m would need. A fitted C_E is one end of its range."""

    label: Text
    equation: str
    width: float
    length: float
    unit_thickness: float
    coefficient: float
    is_fitted: bool
    suffix: str = ""


@tank_check(
    NORM,
    "bottom",
    "5.1",
    Text("din6625_2.bottom"),
    on=BoxTank,
    needs=_PLATE + Tank.specs("bottom_thickness", "bottom_field_width", "bottom_field_length"),
    uses=_ALWAYS + Tank.specs("bottom_coefficient", "bottom_span"),
)
def bottom(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not has_spanning_beams(tank):
        calc.assume(Text("din6625_2.bottom_beams"))
    unit = formulas.bottom_thickness(_density(tank, calc), tank.clear_height, tank.yield_strength)
    sides = tank.bottom_field_width, tank.bottom_field_length
    coefficient = tank.either("bottom_coefficient", *_fitted(*sides))
    field = _Field(Text("din6625_2.bottom_plate"), "(1)", *sides, unit, coefficient, not tank.has("bottom_coefficient"))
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
    if tank.has("wall_coefficients"):
        coefficients = one_each(tank, "wall_coefficients", len(spans), "stiffener_levels")
    else:
        ranges = [_fitted(tank.wall_field_width, high - low) for low, high in spans]
        coefficients = tank.either("wall_coefficients", *zip(*ranges, strict=True))
    bands = []
    for index, (low, high) in enumerate(spans):
        field = _Field(
            Text("din6625_2.wall_field", low=Measure(low, LENGTH), high=Measure(high, LENGTH)),
            "(2)" if formulas.is_low(low, height) else "(3)",
            tank.wall_field_width,
            high - low,
            formulas.wall_thickness(density, height, tank.yield_strength, low),
            coefficients[index],
            not tank.has("wall_coefficients"),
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
    coefficient = tank.either("roof_coefficient", *_fitted(*sides))
    field = _Field(Text("din6625_2.roof_plate"), "(4)", *sides, unit, coefficient, not tank.has("roof_coefficient"))
    _verify(tank, calc, field, "roof_thickness")


def _density(tank: Tank, calc: Calculation) -> float:
    if tank.outdoors | tank.flood_area:
        calc.note(Text("din6625_2.see_site"))
    return calc.value("rho", design_density(tank), DENSITY, Text("din6625_2.density"), "3.3")


def _fitted(side: float, other_side: float) -> tuple[float, float]:
    """The greatest and the least that C_E may be."""
    fit = formulas.plate_coefficient(side, other_side)
    return fit * (1 + formulas.FIT_UNCERTAINTY), fit * (1 - formulas.FIT_UNCERTAINTY)


def _verify(tank: Tank, calc: Calculation, field: _Field, thickness_input: str) -> float:
    """Returns the required thickness. That and the utilisation are reported for the middle of C_E's range."""
    typical = greatest = least = field.coefficient
    if field.is_fitted:
        calc.assume(Text("din6625_2.fitted"))
        typical = formulas.plate_coefficient(field.width, field.length)
        greatest, least = _fitted(field.width, field.length)
    calc.value(f"C_E{field.suffix}", typical, NUMBER, Text("din6625_2.coefficient", field=field.label), "5")
    narrow = field.length < field.width and tank.either("narrow_side_governs", False, True)
    span, minimum = field.length if narrow else field.width, 0.0
    with calc.part():
        minimum = tank.minimum_thickness

    def thickness(coefficient: float, span: float = span) -> float:
        return max(field.unit_thickness * coefficient * span, minimum)

    required, label = thickness(typical), Text("din6625_2.s_required", field=field.label)
    low, high = thickness(least), thickness(greatest)
    calc.value(f"s_required{field.suffix}", required, THICKNESS, label, field.equation, low=low, high=high)
    provided = getattr(tank, thickness_input)
    calc.utilisation = max(calc.utilisation or 0.0, required / provided)
    if not calc.at_least(field.label, provided, thickness(field.coefficient), THICKNESS, field.equation):
        thicken(calc, field.label, thickness(greatest, span if tank.has("narrow_side_governs") else field.width))
    return required
