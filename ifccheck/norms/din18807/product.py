"""The sheet as a product: steel and validity, tolerances (DIN 18807-1), and its tests (DIN 18807-2)."""

from collections.abc import Callable

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.inputs import Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    ANGLE,
    COUNT,
    LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
    NUMBER,
    STRESS,
    THICKNESS,
)
from ifccheck.norms.din18807 import drawings, series
from ifccheck.norms.din18807.detail_inputs import Measured
from ifccheck.norms.din18807.inputs import INERTIA, Product, Resistance
from ifccheck.norms.din18807.rib import rib_of
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.special_inputs import (
    EndTests,
    FieldTests,
    SupportTests,
    WalkTests,
)
from ifccheck.norms.din18807.strength import LEAST_YIELD, Strength
from ifccheck.norms.din18807.verdicts import sheet_check


@sheet_check(
    "profile",
    "18807-1, 3.3.2, 4.2.2",
    Text("din18807.profile"),
    needs=Product.specs("nominal_thickness", "yield_strength"),
    uses=(*Product.specs(), *Resistance.specs("field_moment"), *FieldTests.specs("moments")),
)
def product(sheet: Sheet, calc: Calculation) -> None:
    strength = Strength(sheet, calc)
    with calc.part():
        calc.at_least(
            Text("din18807.yield"), sheet.product.yield_strength, LEAST_YIELD, STRESS, "18807-1, 3.3.2", rated=False
        )
    if strength.is_tested:
        calc.at_least(
            Text("din18807.nominal"), sheet.product.nominal_thickness, 0.5e-3, THICKNESS, "18807-1, 4.2.2", rated=False
        )
        return
    rib = rib_of(sheet.product)
    calc.value("phi", rib.mean_slope, ANGLE, Text("din18807.web_slope"), "18807-1, 4.2.2")
    calc.value("s_w", rib.web_width, THICKNESS, Text("din18807.web_width"), "18807-1, 4.2.2")
    strength.rib()
    calc.require(Text("din18807.calculable"), True, "18807-1, 4.2.2")


@sheet_check(
    "tolerances", "18807-1, 3.3.3, 3.3.4", Text("din18807.tolerances"), uses=(*Measured.specs(), *Product.specs())
)
def tolerances(sheet: Sheet, calc: Calculation) -> None:
    measured, nominal = sheet.measured, sheet.product
    if not measured.has():
        raise NotApplicable

    def around(size: float, below: float, above: float) -> tuple[float, float]:
        return size - below, size + above

    def cover_width() -> tuple[float, float]:
        share = (0.01 if nominal.profile_height < 0.055 + 1e-9 else 0.02) * measured.nominal_cover_width
        return around(measured.nominal_cover_width, share, share)

    limits: dict[str, Callable[[], tuple[float, float]]] = {
        "thickness": lambda: around(
            nominal.nominal_thickness, measured.thickness_tolerance / 2, measured.thickness_tolerance
        ),
        "profile_height": lambda: around(nominal.profile_height, min(0.01 * nominal.profile_height, 0.002), 0.002),
        "cover_width": cover_width,
        "top_flange_width": lambda: around(nominal.top_flange_width, 0.001, 0.004),
        "bottom_flange_width": lambda: around(nominal.bottom_flange_width, 0.001, 0.002),
        "inner_radius": lambda: around(nominal.inner_radius, 0.002, 0.002),
        "stiffener_position_deviation": lambda: (-0.003, 0.003),
        "stiffener_depth_deviation": lambda: (-0.001, 0.003),
        "web_offset_deviation": lambda: (-min(0.15 * min(nominal.web_stiffener_offsets), 0.001), 0.002),
    }
    for spec in measured.specs(*limits):
        with calc.part():
            if measured.has(spec.field):
                values, (low, high) = getattr(measured, spec.field), limits[spec.field]()
                label, clause = (
                    Text("din18807.measured", name=spec.key),
                    "18807-1, 3.3.3" if spec.field == "thickness" else "18807-1, 3.3.4",
                )
                calc.at_least(label, min(values), low, THICKNESS, clause, rated=False)
                calc.at_most(label, max(values), high, THICKNESS, clause, rated=False)
    if measured.has("yield_strength"):
        calc.at_least(
            Text("din18807.yield"),
            min(measured.yield_strength),
            nominal.yield_strength - 10e6,
            STRESS,
            "18807-1, 7.3.3.2",
            rated=False,
        )
    if not calc.requirements and not calc.missing:
        raise Missing(measured, "thickness")
    calc.note(Text("din18807.measured_note"))


@sheet_check(
    "tests",
    "18807-2, 7",
    Text("din18807.tests"),
    needs=Product.specs("nominal_thickness", "yield_strength"),
    uses=(
        *FieldTests.specs(),
        *SupportTests.specs(),
        *EndTests.specs(),
        *WalkTests.specs(),
        *Product.specs(),
        *Resistance.specs(),
    ),
)
def tests(sheet: Sheet, calc: Calculation) -> None:
    results = (
        (sheet.field_tests, ("moments",), _field_values),
        (sheet.support_tests, ("spans", "moments", "reactions"), _support_values),
        (sheet.end_tests, ("reactions",), _end_values),
        (sheet.walk_tests, ("spans",), _walk_values),
    )
    if not any(record.has() for record, *_ in results):
        raise NotApplicable
    calc.note(Text("din18807.tests_note"))
    for record, names, show in results:
        with calc.part():
            if record.has():
                specimens = series.specimens(record, *names)
                series.judge_series(record, specimens, sheet.product.yield_strength, calc)
                for up in sorted({specimen.suction for specimen in specimens}):
                    show(Strength(sheet, calc, up), "_suction" if up else "", calc)


def _field_values(strength: Strength, suffix: str, calc: Calculation) -> None:
    calc.value(
        f"M_dF{suffix}", strength.field_moment(), LINE_MOMENT, Text("din18807.moment_resistance"), "18807-2, 7.3.1"
    )
    if strength.sheet.field_tests.has("inertias"):
        calc.value(f"I_ef{suffix}", strength.inertia(), INERTIA, Text("din18807.inertia"), "18807-2, 7.3.2")


def _support_values(strength: Strength, suffix: str, calc: Calculation) -> None:
    sheet = strength.sheet
    record = sheet.support_tests
    calc.at_least(Text("din18807.span_count"), len(set(record.spans)), 2, COUNT, "18807-2, 5.3", rated=False)
    if curve := strength.tested_curve():
        calc.value(f"M_d0{suffix}", curve.moment, LINE_MOMENT, Text("din18807.support_resistance"), "18807-2, 7.4.2")
        c = curve.reaction / 1e3 / (curve.moment / 1e3) ** (1 / curve.exponent)
        calc.value(f"C{suffix}", c, NUMBER, Text("din18807.c"), "18807-2, 7.4.2")
        calc.value(f"epsilon{suffix}", curve.exponent, NUMBER, Text("din18807.exponent"), "18807-2, 7.4.2")
        calc.value(f"max_M_B{suffix}", curve.max_moment, LINE_MOMENT, Text("din18807.max_moment"), "18807-2, 7.4.2")
        calc.value(
            f"max_R_B{suffix}", curve.max_reaction, LINE_LOAD, Text("din18807.inner_resistance"), "18807-2, 7.4.2"
        )
        calc.draw(drawings.interaction(curve))
    calc.at_least(
        Text("din18807.test_span"),
        min(record.spans),
        record.width + 4 * sheet.product.profile_height,
        LENGTH,
        "18807-2, 3.4.1",
        rated=False,
    )


def _end_values(strength: Strength, suffix: str, calc: Calculation) -> None:
    calc.value(
        f"R_A{suffix}",
        strength.tested_end_reaction() or 0.0,
        LINE_LOAD,
        Text("din18807.end_resistance"),
        "18807-2, 7.5",
    )


def _walk_values(strength: Strength, suffix: str, calc: Calculation) -> None:
    calc.value(f"l_walkable{suffix}", strength.walkable_span(), LENGTH, Text("din18807.walkability"), "18807-2, 7.7")
