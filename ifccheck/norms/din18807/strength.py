"""What a sheet can carry per width: tested values where there are any, else calculated ones."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.inputs import Given, Missing, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    THICKNESS,
    Measure,
)
from ifccheck.mechanics.thin_walled import second_moment
from ifccheck.norms.din18807 import evaluation, section, series, webs
from ifccheck.norms.din18807.evaluation import Curve, for_gauge
from ifccheck.norms.din18807.inputs import BY_NAME, DIMENSIONS, STIFFENERS, Resistance
from ifccheck.norms.din18807.rib import Rib, require_calculable, rib_of
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.tabled import Seat, rows_for

_CURVE = ("support_moment", "interaction_c", "support_reaction", "max_support_moment", "max_inner_reaction")
# The fewest fixings that 4.4.2 of part 3 allows at an inner support.
_EVERY_SECOND = 2
# Part 1, 3.3.2, and the strongest grade of coated strip, S550GD.
LEAST_YIELD, _GREATEST_YIELD = 280e6, 550e6


def has_unknown_stiffeners(sheet: Sheet) -> bool:
    """Bodies, names and load tables leave stiffeners out. A section stated down to its radius has none unless told."""
    product = sheet.product
    sizes = [product.entries.get(name) for name in (*DIMENSIONS, "inner_radius")]
    is_stated = all(isinstance(s, Given) and s.origin != Origin.GEOMETRY and s.doubt != BY_NAME for s in sizes)
    is_from_load_table = any(row.product.has("top_flange_width") for row in sheet.table)
    return not product.has(*STIFFENERS) and (is_from_load_table or not is_stated)


def has_unknown_steel(sheet: Sheet) -> bool:
    """Whether the sheet is known by a name that gives no grade. The check `profile` still asks for one."""
    height = sheet.product.entries.get("profile_height")
    return isinstance(height, Given) and height.doubt == BY_NAME and not sheet.product.has("yield_strength")


@dataclass(frozen=True)
class Strength:
    """`up` is for loads that pull the sheet away from its supports."""

    sheet: Sheet
    calc: Calculation
    up: bool = False

    @property
    def is_tested(self) -> bool:
        sheet = self.sheet
        stated = any(row.has("field_moment") for row in (sheet.resistance, *(row.resistance for row in sheet.rows)))
        return stated or sheet.field_tests.has("moments")

    def rib(self, instead_of: str = "", *, flipped: bool = False) -> Rib:
        """For a calculation. Where a tested profile allows none, the tested value `instead_of` is asked for."""
        product = self.sheet.product
        steel = LEAST_YIELD if has_unknown_steel(self.sheet) and not self.is_tested else None
        try:
            if product.form not in (None, "TRAPEZOIDAL"):
                raise OutOfScope(Text("din18807.other_form", form=product.form))
            rib = rib_of(product, steel).flipped() if flipped else rib_of(product, steel)
            require_calculable(rib)
        except (Missing, OutOfScope):
            if instead_of and self.is_tested:
                raise Missing(self.sheet.resistance, instead_of) from None
            raise
        if steel:
            self.calc.assume(Text("din18807.least_steel"))
            rib = replace(rib, yield_strength=_GREATEST_YIELD) if "yield_strength" in self.sheet.lenient else rib
        if not product.has("inner_radius"):
            self.calc.assume(Text("din18807.sharp"))
        if not product.has(*STIFFENERS):
            self.calc.assume(Text("din18807.no_stiffeners"))
        return replace(rib, is_ideal=True) if "stiffeners" in self.sheet.lenient else rib

    def stated(self, name: str, seat: Seat | None = None) -> float | None:
        """From the element, else from the maker's table by 5.1 of part 2."""
        sheet = self.sheet
        if sheet.resistance.has(name):
            return float(getattr(sheet.resistance, name))
        rows = {gauge: float(getattr(row, name)) for gauge, row in self._rows(name, seat=seat).items()}
        return self._for_gauge(rows) if rows else None

    def tested_field_moment(self) -> float | None:
        return _lower(self.stated(self._sided("field_moment")), self._evaluated("field_tests", "moments"))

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
        stated = self.stated(self._sided("end_reaction"), self._seat("end_support_width", "end_width"))
        return _lower(stated, self._evaluated("end_tests", "reactions"))

    def end_reaction(self) -> tuple[float, float | None]:
        """R_dA, and a second peak that lets the first be checked with γ = 1.3 (part 3, 3.3.3.2)."""
        sheeting, seat = self.sheet.sheeting, self._seat("end_support_width", "end_width")
        if first := self.tested_end_reaction():
            if self.up:
                return first * self.fixed_share("end_support_width", "uplift_end_reaction"), None
            self._require_width(self._condition(seat, "end_reaction"), "end_support_width")
            second = self.stated("end_reaction_ultimate", seat) or self._evaluated("end_tests", "second_peaks")
            return first, second if second and second >= 1.3 * first * (1 - 1e-9) else None
        rib = self.rib(self._sided("end_reaction"))
        if self.up or sheeting.webs_supported:
            return webs.shear(rib, bool(sheeting.webs_supported)) * self.fixed_share("end_support_width"), None
        self.sheet.product.need("inner_radius")
        if sheeting.has("end_overhang"):
            overhang = sheeting.end_overhang
        else:
            overhang = math.inf if "end_overhang" in self.sheet.lenient else 0.0
            self.calc.assume(Text("din18807.no_overhang"))
        return webs.end_factor(rib, overhang) * webs.crippling(rib, sheeting.end_support_width), None

    def tested_curve(self, width: str = "inner_support_width") -> Curve | None:
        sheet, names = self.sheet, [self._sided(name) for name in _CURVE]
        if sheet.resistance.has(*names):
            return self._stated_curve(sheet.resistance)
        rows = self._rows(*names, seat=self._seat(width, "inner_width"))
        curves = {gauge: self._stated_curve(row) for gauge, row in rows.items()}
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
        sheet, names = self.sheet, [self._sided(name) for name in _CURVE]
        if curve := self.tested_curve(width):
            if self.up:
                return curve.times(self.fixed_share(width, *names))
            tested = self._condition(self._seat(width, "inner_width"), *names)
            from_tests = sheet.support_tests.has("moments", "reactions")
            self._require_width(sheet.support_tests.width if from_tests else tested, width)
            return curve
        rib = self.rib(self._sided("support_moment"), flipped=not self.up)
        if self.up or sheet.sheeting.webs_supported:
            return None
        return self.calculated_curve(rib, getattr(sheet.sheeting, width), rib.flipped())

    def fixed_share(self, width: str, *names: str) -> float:
        """The share of a support's resistance that is left under suction where not every rib is fixed.

        `names` are the tested values in use, which may hold for fewer fixings already.
        """
        if not self.up or (ribs := self._ribs_per_fixing(width)) == 1 or "unfixed_ribs" in self.sheet.lenient:
            return 1.0
        tested = self._condition(Seat("uplift_ribs_per_fixing", ribs), *names) if names else None
        share = min(1.0, (tested or 1) / ribs)
        if share < 1:
            self.calc.assume(Text("din18807.fixed_ribs_only", count=ribs))
        return share

    def calculated_curve(self, bent: Rib, bearing: float, crippled: Rib) -> Curve:
        self.sheet.product.need("inner_radius")
        self.calc.assume(Text("din18807.figure_13"))
        moment, reaction = section.bending(bent).moment, webs.crippling(crippled, bearing)
        return Curve(moment, reaction, 2, moment, reaction)

    def residual_moment(self, span: float) -> float:
        """Zero unless tests show more (part 3, 3.3.3.1). It is not carried over to another gauge."""
        rows = {} if self.up else self._rows("residual_moment", seat=self._seat("inner_support_width", "inner_width"))
        gauge = self.sheet.product.nominal_thickness if rows else 0.0
        exact = [row for tested, row in rows.items() if math.isclose(tested, gauge, rel_tol=1e-4)]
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
        return rib_of(self.sheet.product, LEAST_YIELD).weight  # Any steel weighs the same.

    def _sided(self, name: str) -> str:
        return f"uplift_{name}" if self.up else name

    def _ribs_per_fixing(self, width: str) -> int:
        sheet = self.sheet
        if width == "end_support_width":
            return sheet.ribs_per_end_fixing
        if sheet.details.has("ribs_per_fixing"):
            return sheet.details.ribs_per_fixing
        return 1 if "ribs_per_fixing" in sheet.lenient else _EVERY_SECOND

    def _seat(self, width: str, column: str) -> Seat:
        """Tables list a support's values by its width, and under suction by the fixing."""
        if self.up:
            return Seat("uplift_ribs_per_fixing", self._ribs_per_fixing(width))
        return Seat(column, self.sheet.sheeting.peek(width))

    def _rows(self, *names: str, seat: Seat | None = None) -> dict[float, Resistance]:
        return rows_for(self.sheet, self.calc, names, seat)

    def _condition(self, seat: Seat, *names: str) -> float | None:
        """The support width or the fixing for which these tested values hold, if that is stated."""
        own = self.sheet.resistance
        if own.has(seat.column) and (own.has(*names) or not self.up):
            return float(getattr(own, seat.column))
        rows = [] if self.up and own.has(*names) else self._rows(*names, seat=seat).values()
        found = [getattr(row, seat.column) if row.has(seat.column) else 0 for row in rows]
        return (min if self.up else max)(found, default=0) or None

    def _stated_curve(self, row: Resistance) -> Curve:
        """Data sheets print R_B⁰, or C for moments in kNm/m and reactions in kN/m."""
        moment, c, reaction, max_moment, max_reaction = map(self._sided, _CURVE)
        row.need(moment, reaction if row.has(reaction) else c, max_moment, max_reaction)
        name = self._sided("interaction_exponent")
        if holder := next((record for record in (row, self.sheet.resistance) if record.has(name)), None):
            exponent = getattr(holder, name)
        elif row.has(c):
            raise Missing(row, name)
        else:
            exponent = 2 if name in self.sheet.lenient else 1
            self.calc.assume(Text("din18807.straight_curve"))
        intercepts = [getattr(row, reaction)] if row.has(reaction) else []
        if row.has(c):
            intercepts.append(1e3 * getattr(row, c) * math.pow(getattr(row, moment) / 1e3, 1 / exponent))
        caps = getattr(row, max_moment), getattr(row, max_reaction)
        return Curve(getattr(row, moment), min(intercepts), exponent, *caps)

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


def _lower(*values: float | None) -> float | None:
    """Where a table and test records both give a value, neither is passed over."""
    return min(filter(None, values), default=None)
