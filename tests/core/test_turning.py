"""The range in which a verdict holds, for verdicts whose turning points are set here."""

import pytest

from ifccheck.core.turning import widest

VALUES = [float(number) for number in range(1, 100)]


def between(low, high):
    return lambda ends: (ends[0] or 0) >= low and (ends[1] or 100) <= high


@pytest.mark.parametrize("seems", [None, between(20, 70), between(19, 73), between(3, 100), between(0, 100)])
def test_a_glance_that_is_too_hopeful_does_not_widen_the_range(seems):
    assert widest(between(20, 70), VALUES, 50, seems=seems) == (20, 70)
    assert widest(between(50, 51), VALUES, 50, seems=seems) == (50, 51)
    assert widest(between(60, 70), VALUES, 50, seems=seems) is None


def test_a_glance_that_is_right_leaves_one_proof():
    asked = []
    found = widest(lambda ends: asked.append(ends) or between(20, 100)(ends), VALUES, 50, seems=between(20, 100))
    assert [found] == asked == [(20, None)]
