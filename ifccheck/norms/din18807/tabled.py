"""Which rows of a maker's table hold for a sheet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.messages import Text, Wording
from ifccheck.core.quantities import STRESS, THICKNESS, Measure
from ifccheck.norms.din18807.inputs import DIMENSIONS, Product, Resistance, is_same_size
from ifccheck.norms.din18807.sheet import Sheet, TableRow

# These do not depend on the yield strength (part 2, 7.2.1).
_FOR_ANY_STEEL = ("inertia", "uplift_inertia", "weight")


@dataclass(frozen=True)
class Seat:
    """A support as the table sees it: the sheet has `size` where the rows differ in their `column`."""

    column: str
    size: float | None


def rows_for(sheet: Sheet, calc: Calculation, names: Sequence[str], seat: Seat | None) -> dict[float, Resistance]:
    """Picks, of the rows that have any of these values, the one that fits best: for this gauge, else for each."""
    rows = [row for row in sheet.rows if row.resistance.has(*names)]
    if not rows:
        return {}
    product = sheet.product
    rows = [row for row in rows if math.isclose(row.gauge, product.nominal_thickness, rel_tol=1e-4)] or rows

    def fit(row: TableRow) -> tuple[float, ...]:
        steel = _closeness(row.product.peek("yield_strength"), product.peek("yield_strength"))
        support = _closeness(row.resistance.peek(seat.column), seat.size) if seat else ()
        return *steel, *support, -(row.resistance.peek(names[0]) or 0.0)

    best = {row.gauge: row for row in sorted(rows, key=fit)}
    for row in best.values():
        _require_same_sizes(product, row.product)
        if names[0] not in _FOR_ANY_STEEL:
            _doubt_weaker_steel(product, row.product, calc)
    if not product.has("position") and len(sheet.rows) < len(sheet.table):
        calc.assume(Text("din18807.positive_assumed"))
    return {gauge: row.resistance for gauge, row in best.items()}


def _closeness(tabled: float | None, actual: float | None) -> tuple[float, float]:
    """Ranks the greatest tabled value that the sheet reaches highest; where it reaches none, the least."""
    tabled = tabled or 0.0
    return (1.0, tabled) if tabled <= (actual or 0.0) * (1 + 1e-6) else (0.0, -tabled)


def _require_same_sizes(product: Product, tabled: Product) -> None:
    for spec in Product.specs(*DIMENSIONS):
        own, listed = product.peek(spec.field), tabled.peek(spec.field)
        if own and listed and not is_same_size(own, listed):
            raise Undecidable(
                Text(
                    "din18807.other_size",
                    label=Wording(spec.descriptions),
                    own=Measure(own, THICKNESS),
                    listed=Measure(listed, THICKNESS),
                    name=product.designation,
                )
            )


def _doubt_weaker_steel(product: Product, tabled: Product, calc: Calculation) -> None:
    """A sheet that fails with the table's values fails with weaker steel too, so the calculation goes on."""
    name, own, listed = product.designation, product.peek("yield_strength"), tabled.peek("yield_strength")
    if own and not listed:
        calc.assume(Text("din18807.steel_fits", name=name, own=Measure(own, STRESS)))
    elif own and own < listed - 1e6:
        doubt = Text("din18807.weaker_steel", name=name, own=Measure(own, STRESS), listed=Measure(listed, STRESS))
        if doubt not in calc.doubts:
            calc.doubts.append(doubt)
