"""Expected verdicts follow from the closed forms of the functions that are hunted."""

import math

import pytest

from ifccheck.core.hunting import Hunt
from ifccheck.core.quantities import Span

LOAD = Span(2.0, 3.0, 4.0)


@pytest.mark.parametrize("hasty", [False, True])
@pytest.mark.parametrize(("low", "high", "passes"), [(5.0, 9.0, True), (3.0, 9.0, None), (1.0, 1.5, False)])
def test_a_verdict_stands_only_if_it_holds_throughout(low, high, passes, hasty):
    assert Hunt([LOAD, Span(low, low, high)], lambda x: x[0] / x[1], hasty=hasty).passes is passes


def test_a_peak_between_the_ends_is_found():
    # 1.2 at x = 2.7, and below 0.3 at both ends.
    assert Hunt([Span(1.0, 1.0, 7.0)], lambda x: 1.2 * math.exp(-((x[0] - 2.7) ** 2) / 2)).passes is None


def test_a_close_call_is_undecided_unless_the_method_is_known_to_be_monotonic():
    assert Hunt([LOAD], lambda x: x[0] / 4.05).passes is None
    assert Hunt([LOAD], lambda x: x[0] / 4.05, margin=0).passes is True


def test_what_moves_the_verdict_most_comes_first_and_trifles_are_left_out():
    hunt = Hunt([Span(1.0, 1.0, 1.01), Span.exactly(1.0), LOAD, Span(1.0, 3.0, 9.0)], lambda x: x[0] * x[2] / x[3])
    assert (hunt.passes, hunt.deciding(), hunt.typical) == (None, [3, 2], 1.0)
