"""A toy check with two open inputs, whose verdict at each of the four corners is set by the test."""

from itertools import product

import pytest

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.results import Status
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.bounds import bounded

CORNERS = list(product((True, False), (0.1, 0.2)))
LABEL = Text("din18516.undamaged")


def judged(failing=(), undecidable=()):
    @bounded
    def toy(anchor, calc, bounds):
        corner = bounds.read(anchor, "shared_in_joint", True, False), bounds.read(anchor, "edge_distance", 0.1, 0.2)
        if corner in undecidable:
            raise Undecidable(LABEL)
        calc.require(LABEL, corner not in failing, "6")

    calc = Calculation()
    toy(AnchorInputs.of({}), calc)
    return calc.status


def test_a_verdict_stands_where_all_corners_agree():
    assert (judged(), judged(failing=CORNERS)) == (Status.PASS, Status.FAIL)


@pytest.mark.parametrize("corner", CORNERS)
def test_one_corner_that_differs_leaves_it_open(corner):
    assert judged(failing=[corner]) == Status.INCOMPLETE
    assert judged(failing=set(CORNERS) - {corner}) == Status.INCOMPLETE
    assert judged(undecidable=[corner]) == Status.INCOMPLETE
