"""What a sheet can carry per width: tested values where there are any, else calculated ones."""

import math
from contextlib import suppress
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.inputs import Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    THICKNESS,
    Measure,
)
from ifccheck.mechanics.thin_walled import second_moment
from ifccheck.norms.din18807 import evaluation, section, series, webs
from ifccheck.norms.din18807.evaluation import Curve, for_gauge
from ifccheck.norms.din18807.inputs import DIMENSIONS, Resistance
from ifccheck.norms.din18807.rib import Rib, require_calculable, rib_of
from ifccheck.norms.din18807.sheet import Sheet

_CURVE = ("support_moment", "interaction_c", "interaction_exponent", "max_support_moment", "max_inner_reaction")


@dataclass(frozen=True)
class Strength:
    """`up` is for loads that pull the sheet away from its supports."""

    sheet: Sheet
    calc: Calculation
    up: bool = False

    @property
    def is_tested(self) -> bool:
        sheet = self.sheet
        stated = any(row.has("field_moment") for row in (sheet.resistance, *(row for _, row in sheet.table)))
        return stated or sheet.field_tests.has("moments")

    def rib(self, instead_of: str = "", *, flipped: bool = False) -> Rib:
        """For a calculation. Where a tested profile allows none, the tested value `instead_of` is asked for."""
        product = self.sheet.product
        try:
            if product.form not in (None, "TRAPEZOIDAL"):
                raise OutOfScope(Text("din18807.other_form", form=product.form))
            rib = rib_of(product).flipped() if flipped else rib_of(product)
            require_calculable(rib)
        except (Missing, OutOfScope):
            if instead_of and self.is_tested:
                raise Missing(self.sheet.resistance, instead_of) from None
            raise
        if not product.has("inner_radius"):
            self.calc.assume(Text("din18807.sharp"))
        return rib

    def stated(self, name: str) -> float | None:
        """From the element, else from the maker's table by 5.1 of part 2."""
        sheet = self.sheet
        if sheet.resistance.has(name):
            return float(getattr(sheet.resistance, name))
        rows = {gauge: float(getattr(row, name)) for gauge, row in self._rows(name).items()}
        return self._for_gauge(rows) if rows else None

    def tested_field_moment(self) -> float | None:
        return self.stated(self._sided("field_moment")) or self._evaluated("field_tests", "moments")

    def field_moment(self) -> float:
        return (
            self.tested_field_moment() or section.bending(self.rib(self._sided("field_moment"), flipped=self.up)).moment
        )

    def inertia(self) -> float:
        """A tested value counts up to that of the full section (part 2, 7.3.2)."""
        tested = self.stated(self._sided("inertia"))
        if tested is None and (tested := self._evaluated("field_tests", "inertias")):
            rib = rib_of(self.sheet.product)
            return min(tested, second_moment(section.gross(rib)) / rib.width)
        return tested or section.service_inertia(self.rib(self._sided("inertia"), flipped=self.up))

    def shear(self) -> float | None:
        """None for a tested profile that cannot be calculated: its support tests cover shear."""
        try:
            return self.stated("shear") or webs.shear(self.rib("shear"), bool(self.sheet.sheeting.webs_supported))
        except Missing:
            if self.is_tested and not self.sheet.resistance.has("shear") and self.tested_end_reaction():
                return None
            raise

    def tested_end_reaction(self) -> float | None:
        return self.stated(self._sided("end_reaction")) or self._evaluated("end_tests", "reactions")

    def end_reaction(self) -> tuple[float, float | None]:
        """R_dA, and a second peak that lets the first be checked with γ = 1.3 (part 3, 3.3.3.2)."""
        sheeting = self.sheet.sheeting
        if first := self.tested_end_reaction():
            if self.up:
                return first, None
            self._require_width(self._common("end_width"), "end_support_width")
            second = self.stated("end_reaction_ultimate") or self._evaluated("end_tests", "second_peaks")
            return first, second if second and second >= 1.3 * first * (1 - 1e-9) else None
        rib = self.rib(self._sided("end_reaction"))
        if self.up or sheeting.webs_supported:
            return webs.shear(rib, bool(sheeting.webs_supported)), None
        self.sheet.product.need("inner_radius")
        if sheeting.has("end_overhang"):
            overhang = sheeting.end_overhang
        else:
            overhang = math.inf if "end_overhang" in self.sheet.lenient else 0.0
            self.calc.assume(Text("din18807.no_overhang"))
        return webs.end_factor(rib, overhang) * webs.crippling(rib, sheeting.end_support_width), None

    def tested_curve(self) -> Curve | None:
        sheet, names = self.sheet, [self._sided(name) for name in _CURVE]
        if sheet.resistance.has(*names):
            return _stated_curve(sheet.resistance, names)
        curves = {gauge: _stated_curve(row, names) for gauge, row in self._rows(*names).items()}
        if not curves and sheet.support_tests.has("moments", "reactions"):
            curves = series.curves(sheet.support_tests, self.up, sheet.product.yield_strength)
        if not curves:
            return None
        moment, reaction, max_moment, max_reaction = (
            self._for_gauge({gauge: getattr(curve, name) for gauge, curve in curves.items()})
            for name in ("moment", "reaction", "max_moment", "max_reaction")
        )
        return Curve(moment, reaction, min(curve.exponent for curve in curves.values()), max_moment, max_reaction)

    def support_curve(self, width: str) -> Curve | None:
        """At a support whose width is this input. None where the webs cannot cripple."""
        sheet = self.sheet
        if curve := self.tested_curve():
            if not self.up:
                from_tests = sheet.support_tests.has("moments", "reactions")
                self._require_width(sheet.support_tests.width if from_tests else self._common("inner_width"), width)
            return curve
        rib = self.rib(self._sided("support_moment"), flipped=not self.up)
        if self.up or sheet.sheeting.webs_supported:
            return None
        return self.calculated_curve(rib, getattr(sheet.sheeting, width), rib.flipped())

    def calculated_curve(self, bent: Rib, bearing: float, crippled: Rib) -> Curve:
        self.sheet.product.need("inner_radius")
        self.calc.assume(Text("din18807.figure_13"))
        moment, reaction = section.bending(bent).moment, webs.crippling(crippled, bearing)
        return Curve(moment, reaction, 2, moment, reaction)

    def residual_moment(self, span: float) -> float:
        """Zero unless tests show more (part 3, 3.3.3.1). It is not carried over to another gauge."""
        gauge = self.sheet.product.nominal_thickness if self.sheet.table else 0.0
        exact = [row for tested, row in self.sheet.table if math.isclose(tested, gauge, rel_tol=1e-4)]
        for row in () if self.up else (self.sheet.resistance, *exact):
            if row.has("residual_moment"):
                row.need("residual_min_span", "residual_max_span")
                return evaluation.residual_moment(
                    span, row.residual_moment, row.residual_min_span, row.residual_max_span
                )
        return 0.0

    def walkable_span(self) -> float:
        if (stated := self.stated("walkable_span")) is not None:
            return stated
        if not self.sheet.walk_tests.has():
            raise Missing(self.sheet.resistance, "walkable_span")
        return self._for_gauge(series.walkable_spans(self.sheet.walk_tests, self.sheet.product.yield_strength))

    def weight(self) -> float:
        with suppress(OutOfScope):
            if stated := self.stated("weight"):
                return stated
        if self.is_tested and not self.sheet.product.has(*DIMENSIONS):
            raise Missing(self.sheet.resistance, "weight")
        return rib_of(self.sheet.product).weight

    def _sided(self, name: str) -> str:
        return f"uplift_{name}" if self.up else name

    def _rows(self, *names: str) -> dict[float, Resistance]:
        """The table's row for this gauge, else all rows, as far as they have any of these values."""
        rows = {gauge: row for gauge, row in self.sheet.table if row.has(*names)}
        own = self.sheet.product.nominal_thickness if rows else 0.0
        return {gauge: row for gauge, row in rows.items() if math.isclose(gauge, own, rel_tol=1e-4)} or rows

    def _common(self, name: str) -> float | None:
        rows = [self.sheet.resistance] if self.sheet.resistance.has(name) else self._rows(name).values()
        return max((getattr(row, name) for row in rows), default=None)

    def _for_gauge(self, values: dict[float, float]) -> float:
        gauge = self.sheet.product.nominal_thickness
        if not min(values) - 1e-8 <= gauge <= max(values) + 1e-8:
            self.calc.assume(Text("din18807.extrapolated"))
        return for_gauge(values, gauge)

    def _evaluated(self, record: str, name: str) -> float | None:
        tests = getattr(self.sheet, record)
        found = series.values(tests, name, self.up, self.sheet.product.yield_strength) if tests.has(name) else {}
        return self._for_gauge(found) if found else None

    def _require_width(self, tested: float | None, name: str) -> None:
        if tested is None:
            self.calc.assume(Text("din18807.width_fits"))
        elif (width := getattr(self.sheet.sheeting, name)) < tested - 1e-6:
            raise Undecidable(
                Text("din18807.narrower", width=Measure(width, THICKNESS), tested=Measure(tested, THICKNESS))
            )


def _stated_curve(row: Resistance, names: list[str]) -> Curve:
    """Data sheets print C for moments in kNm/m and reactions in kN/m."""
    row.need(*names)
    moment, c, exponent, max_moment, max_reaction = (getattr(row, name) for name in names)
    return Curve(moment, 1e3 * c * math.pow(moment / 1e3, 1 / exponent), exponent, max_moment, max_reaction)
