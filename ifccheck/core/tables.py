"""Reading a norm's table, never silently beyond its ends."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Literal

from ifccheck.core.calculation import OutOfScope
from ifccheck.core.messages import Text
from ifccheck.core.quantities import NUMBER, Measure, Quantity

Beyond = Literal["hold", "refuse"]


def interpolate(
    x: float,
    table: Mapping[float, float],
    *,
    below: Beyond = "refuse",
    above: Beyond = "refuse",
    name: Text | str = "",
    quantity: Quantity = NUMBER,
) -> float:
    """Linear between the rows. `name` and `quantity` (of x) word the refusal, which is `OutOfScope`."""
    rows = sorted(table.items())
    first, last = rows[0][0], rows[-1][0]
    slack = 1e-9 * (last - first)
    if not ((x >= first - slack or below == "hold") and (x <= last + slack or above == "hold")):
        value, low, high = (Measure(number, quantity) for number in (x, first, last))
        raise OutOfScope(Text("core.outside_table", table=name, value=value, low=low, high=high))
    if x <= first:
        return rows[0][1]
    for (x0, y0), (x1, y1) in pairwise(rows):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return rows[-1][1]
