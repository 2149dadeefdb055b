"""Keeps a verdict from resting on a reading that is far off all others, as after a slip of the pen."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from statistics import fmean, median

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.inputs import Given, Origin, unwatched
from ifccheck.core.messages import Text
from ifccheck.core.results import Status
from ifccheck.norms.din4240.inputs import ImpactTest

# The norm has no such test. Wild is what lies this far from its area's median, in median deviations and as a share.
_DEVIATIONS, _SHARE = 5.0, 0.15


def despite_wild_readings(
    tests: Sequence[ImpactTest], calc: Calculation, verify: Callable[[Sequence[ImpactTest], Calculation], None]
) -> None:
    """Verifies the tests as read. The verdict stands only if it is the same with medians in place of wild readings."""
    verify(tests, calc)
    wild: list[float] = []
    tamed = [_tamed(test, wild) for test in tests]
    if not wild or calc.status not in (Status.PASS, Status.FAIL):
        return
    other = Calculation()
    with unwatched(), other.part():
        verify(tamed, other)
    if other.status == calc.status:
        calc.note(Text("din4240.wild_alike", readings=wild))
        return
    calc.requirements.clear()
    raise Undecidable(Text("din4240.wild_decides", readings=wild))


def _tamed(test: ImpactTest, wild: list[float]) -> ImpactTest:
    """Replaces the wild readings, and adds them to `wild`."""
    for name in ("readings", "cross_readings", "ground_readings"):
        readings = list(test.peek(name) or ())
        sizes = test.area_sizes if name != "ground_readings" and test.area_sizes else (len(readings),)
        for start, end in pairwise(accumulate(sizes, initial=0)) if sum(sizes) == len(readings) > 0 else ():
            area = readings[start:end]
            middle = median(area)
            reach = max(_DEVIATIONS * median(abs(reading - middle) for reading in area), _SHARE * middle)
            discarded = 0.0 if test.device == "REBOUND" else 2 / 3 * fmean(area)
            odd = [reading for reading in area if abs(reading - middle) > reach and reading >= discarded]
            readings[start:end] = [middle if reading in odd else reading for reading in area]
            wild += odd
        if readings:
            test = test.replaced(**{name: Given(tuple(readings), Origin.DEFAULT)})
    return test
