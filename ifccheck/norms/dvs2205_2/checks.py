"""Sizing, strength at points A, B and C, and the stiffeners."""

import math
from collections.abc import Callable

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.inputs import Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import GRAVITY, NUMBER, STRESS, THICKNESS, Measure
from ifccheck.norms.dvs2205_2 import formulas
from ifccheck.norms.dvs2205_2.formulas import GAMMA_FILLING, GAMMA_MATERIAL, GAMMA_PRESSURE, Fit, Fits
from ifccheck.norms.dvs2205_2.inputs import NORM, PlasticTank, Proofs, Tank
from ifccheck.norms.tanks.plates import Band, least_passing, require_thickness, thicken, thickness_drawing
from ifccheck.norms.tanks.proofs import further_proofs, leave_to_proof
from ifccheck.norms.tanks.subject import tank_check

# Of the plate's thickness and the overpressure.
Stress = Callable[[float, float], float]
_FILLING = Tank.specs(
    "diameter", "fill_height", "bottom_slope", "liquid_density", "reduction_a1", "reduction_a2", "creep_strength"
)
_SIZING = _FILLING + Tank.specs("wall_thickness")
_STRENGTH = _SIZING + Tank.specs("overpressure")
_TABLE = Tank.specs("coefficients", "stiffener_count", "bottom_thickness")
_PEAK = Tank.specs("short_term_overpressure") + Proofs.specs("short_term")


@tank_check(NORM, "sizing", "3.1", Text("dvs2205_2.sizing"), on=PlasticTank, needs=_SIZING, uses=_TABLE)
def sizing(subject: PlasticTank, calc: Calculation) -> None:
    tank = _sloped(subject)
    strength = _strength(tank, calc)
    first = formulas.edge_thickness(_filling(tank, _greatest_depth(tank)), strength, tank.diameter)
    least = calc.value("s_1", first, THICKNESS, Text("dvs2205_2.estimate", point="A"), "3.1")
    with calc.part():
        second = _fits(tank, calc).cylinder_filling.thickness(_filling(tank, tank.fill_height), strength, tank.diameter)
        least = max(least, calc.value("s_2", second, THICKNESS, Text("dvs2205_2.estimate", point="B"), "3.1"))
    require_thickness(calc, Text("dvs2205_2.cylinder_plate"), tank.wall_thickness, least, "3.1")


@tank_check(NORM, "cylinder", "3.2", Text("dvs2205_2.cylinder"), on=PlasticTank, needs=_STRENGTH, uses=_TABLE + _PEAK)
def cylinder(subject: PlasticTank, calc: Calculation) -> None:
    tank = _sloped(subject)
    filling = _filling(tank, _greatest_depth(tank))
    points: dict[str, Stress] = {"A": lambda s, p: formulas.edge_stress(filling, _pressure(tank, p), s, tank.diameter)}
    with calc.part():
        fits = _fits(tank, calc)
        points["B"] = _fitted(tank, fits.cylinder_filling, fits.cylinder_pressure)
    least = _verify(subject, calc, points, tank.wall_thickness, Text("dvs2205_2.cylinder_plate"), "3.2")
    calc.draw(thickness_drawing([Band(0.0, _greatest_depth(tank), least, tank.wall_thickness)]))


@tank_check(NORM, "bottom", "3.3", Text("dvs2205_2.bottom"), on=PlasticTank, needs=_STRENGTH, uses=_TABLE + _PEAK)
def bottom(subject: PlasticTank, calc: Calculation) -> None:
    tank = _sloped(subject)
    fits = _fits(tank, calc)
    points = {
        "B": _fitted(tank, fits.bottom_b_filling, fits.bottom_b_pressure),
        "C": _fitted(tank, fits.bottom_c_filling, fits.bottom_c_pressure),
    }
    plate = Text("dvs2205_2.bottom_plate" if tank.bottom_thickness else "dvs2205_2.both_plates")
    _verify(subject, calc, points, tank.bottom_thickness or tank.wall_thickness, plate, "3.3")


@tank_check(
    NORM,
    "stiffeners",
    "4.1",
    Text("dvs2205_2.stiffeners"),
    on=PlasticTank,
    needs=_FILLING
    + Tank.specs("overpressure", "stiffener_count", "stiffener_thickness", "bottom_clearance", "short_term_modulus"),
    uses=Tank.specs("short_term_overpressure", "short_term_strength", "poisson_ratio", "buckling_coefficient"),
)
def stiffeners(subject: PlasticTank, calc: Calculation) -> None:
    tank = _sloped(subject)
    spacing, thickness = tank.diameter / (tank.stiffener_count + 1), tank.stiffener_thickness
    filling = _filling(tank, tank.fill_height)
    load = filling + _pressure(tank, max(tank.overpressure, tank.short_term_overpressure or 0.0))
    calc.value(
        "sigma_S_F",
        formulas.stiffener_stress(filling, spacing, thickness),
        STRESS,
        Text("dvs2205_2.sigma_filling"),
        "4.1.1",
    )
    label = Text("dvs2205_2.sigma_s")
    stress = calc.value("sigma_S", formulas.stiffener_stress(load, spacing, thickness), STRESS, label, "4.1.2")

    def euler(s: float) -> float:
        return formulas.euler_stress(tank.short_term_modulus, tank.poisson_ratio, spacing, s)

    calc.value("sigma_e", euler(thickness), STRESS, Text("dvs2205_2.sigma_e"), "4.1.2")
    coefficient = _buckling_coefficient(tank, calc, spacing)
    # The short-term strength is never below the creep strength, so that serves where it is enough.
    strength = (tank.short_term_strength or tank.creep_strength) / GAMMA_MATERIAL

    def resistance(s: float) -> float:
        return min(coefficient * euler(s) / GAMMA_MATERIAL, strength)

    limit = resistance(thickness)
    buckling = coefficient * euler(thickness) / GAMMA_MATERIAL
    if tank.short_term_strength is None and stress > strength:
        calc.ask(tank, "short_term_strength")
        limit = buckling
    calc.value("sigma_k", limit, STRESS, Text("dvs2205_2.sigma_k"), "4.1.2")
    if not calc.at_most(label, stress, limit, STRESS, "4.1.2"):
        least = least_passing(lambda s: formulas.stiffener_stress(load, spacing, s) <= resistance(s))
        thicken(calc, Text("dvs2205_2.stiffener_plate"), least)


def _buckling_coefficient(tank: Tank, calc: Calculation, spacing: float) -> float:
    height = formulas.panel_height(tank.bottom_clearance, tank.stiffener_count, tank.diameter, tank.bottom_slope)
    calc.value("h_S", height, THICKNESS, Text("dvs2205_2.panel_height"), "4.1.2")
    aspect = calc.value("beta", height / spacing, NUMBER, Text("dvs2205_2.aspect"), "4.1.2")
    if tank.buckling_coefficient is not None:
        return tank.buckling_coefficient
    if not math.isclose(aspect, formulas.EXAMPLE_ASPECT, rel_tol=0.01):
        calc.ask(tank, "buckling_coefficient", Text("dvs2205_2.other_aspect", aspect=Measure(aspect, digits=4)))
        raise Missing(tank, "buckling_coefficient")
    calc.assume(Text("dvs2205_2.example_buckling"))
    return formulas.EXAMPLE_BUCKLING_COEFFICIENT


def _verify(
    subject: PlasticTank, calc: Calculation, points: dict[str, Stress], thickness: float, plate: Text, clause: str
) -> float:
    """Holds each point's stress to the design strength, and returns the least thickness for all."""
    tank = subject.tank
    strength = _strength(tank, calc)
    for point, stress_of in points.items():
        label = Text("dvs2205_2.stress", point=point)
        stress = calc.value(f"K_{point}", stress_of(thickness, tank.overpressure), STRESS, label, clause)
        calc.value(f"eta_{point}", stress / strength, NUMBER, Text("dvs2205_2.eta", point=point), clause)
        calc.at_most(label, stress, strength, STRESS, clause)
    least = least_passing(lambda s: all(stress_of(s, tank.overpressure) <= strength for stress_of in points.values()))
    calc.value("s_required", least, THICKNESS, Text("dvs2205_2.s_required"), clause)
    if calc.failed:
        thicken(calc, plate, least)
    # The example has no short-term proof, and none is needed while the creep strength covers the peak.
    elif (peak := tank.short_term_overpressure) and any(at(thickness, peak) > strength for at in points.values()):
        leave_to_proof(subject.proofs, calc, "short_term", "3", Text("dvs2205_2.short_term_proof"))
    return least


def _required_proofs(subject: PlasticTank) -> list[tuple[str, str]]:
    """The example ends before the first two, and gives data for the others. A flat bottom is out of scope anyway."""
    if subject.tank.peek("bottom_slope") == 0:
        return []
    return [("skirt", "4.2"), ("anchorage", "5"), ("roof", "2"), ("openings", "2"), ("cylinder_stability", "2")]


further_proofs(NORM, "4.2, 5", PlasticTank, Proofs, _required_proofs)


def _sloped(subject: PlasticTank) -> Tank:
    if subject.tank.bottom_slope == 0:
        raise OutOfScope(Text("dvs2205_2.flat_bottom"))
    return subject.tank


def _fits(tank: Tank, calc: Calculation) -> Fits:
    numbers = tank.coefficients
    if numbers is None:
        if not (
            tank.stiffener_count == formulas.EXAMPLE_STIFFENERS
            and math.isclose(tank.bottom_slope, formulas.EXAMPLE_SLOPE, rel_tol=0.005)
            and math.isclose(tank.bottom_thickness or tank.wall_thickness, tank.wall_thickness, rel_tol=1e-3)
        ):
            calc.ask(tank, "coefficients", Text("dvs2205_2.other_design"))
            raise Missing(tank, "coefficients")
        calc.assume(Text("dvs2205_2.example_table"))
        numbers = formulas.EXAMPLE_COEFFICIENTS
    if len(numbers) != len(formulas.EXAMPLE_COEFFICIENTS) or not all(0.5 <= slope <= 4 for slope in numbers[::2]):
        raise Undecidable(Text("dvs2205_2.bad_coefficients", count=len(numbers)))
    return Fits(*map(Fit, numbers[::2], numbers[1::2]))


def _fitted(tank: Tank, for_filling: Fit, for_pressure: Fit) -> Stress:
    filling, d = _filling(tank, tank.fill_height), tank.diameter
    return lambda s, p: for_filling.stress(filling, s, d) + for_pressure.stress(_pressure(tank, p), s, d)


def _strength(tank: Tank, calc: Calculation) -> float:
    return calc.value("K_Ld", tank.creep_strength / GAMMA_MATERIAL, STRESS, Text("dvs2205_2.strength"), "3.1")


def _greatest_depth(tank: Tank) -> float:
    return tank.fill_height + tank.diameter / 2 * math.tan(tank.bottom_slope)


def _filling(tank: Tank, depth: float) -> float:
    return GAMMA_FILLING * tank.liquid_density * GRAVITY * depth * tank.reduction_a1 * tank.reduction_a2


def _pressure(tank: Tank, overpressure: float) -> float:
    return GAMMA_PRESSURE * overpressure * tank.reduction_a1 * tank.reduction_a2
