"""M_ev = 2e-10 · Δp · (1/s_d,i + 1/s_d,e) · 7776e3 by (A.13), with Δp = 800 Pa in roofs and 500 in walls."""

import re

import pytest

from tests.norms.din4108_3.buildups import (
    BOARD,
    CHIPBOARD,
    CLADDING,
    CONCRETE,
    GAP,
    build_up,
    film,
    finding,
    foam,
    ply,
    wool,
)
from tests.support import judged

FRAME = wool(0.2, "TIMBER_FRAME")
DECK = ply("deck", 0.024, 0.13, 40, "WOOD", density=450, capillary=True)
SEAL = film("seal", 160, "WATERPROOFING")


def reserve(*plies, **options):
    return judged("din68800-2/drying-reserve", build_up(*plies, **options))


def evaporable(pressure, inner, outer):
    return 2e-10 * pressure * (1 / inner + 1 / outer) * 7776e3


def test_a_flat_roof_that_is_tight_on_both_sides_fails_and_no_retarder_helps():
    plies = BOARD, film("barrier", 100), FRAME, DECK, SEAL
    found = reserve(*plies, part="roof")
    assert finding(*plies, part="roof").status == "pass"
    assert (found.status, found.criteria[0].required) == ("fail", 0.25)
    expected = evaporable(800, 101.26, 160) - found.values["M_c"].value
    assert found.values["M_reserve"].value == pytest.approx(expected, rel=0.01)
    assert found.fix.startswith("No added vapour retarder")


@pytest.mark.parametrize(("outer", "status"), [(5, "pass"), (10, "fail")])
def test_without_condensate_the_plane_closest_to_saturation_counts(outer, status):
    """That is the frame's cold face: 0.156 kg/m² behind 5 m, and 0.078 behind 10."""
    found = reserve(BOARD, film("barrier", 1500), FRAME, film("skin", outer))
    assert (found.status, found.values["M_c"].value, found.assumed) == (status, 0, True)
    assert found.values["M_reserve"].value == pytest.approx(evaporable(500, 1500.3, outer), rel=0.001)


def test_an_exempt_wall_that_is_open_to_the_outside_passes():
    found = reserve(BOARD, film("retarder", 100), FRAME, film("wind", 0.1), GAP, CLADDING)
    assert (found.status, found.message) == ("pass", "Met: Exempt from the calculation, and open to the outside")


def test_timber_that_is_not_enclosed_gives_no_finding():
    assert reserve(DECK, film("barrier", 1500), foam(0.2), SEAL, part="roof") is None
    assert reserve(CONCRETE, wool(0.1), DECK) is None
    assert reserve(BOARD, wool(0.1), CONCRETE) is None


def test_the_retarder_that_condensation_recommends_keeps_the_reserve():
    outer = FRAME, CHIPBOARD
    found = finding(BOARD, *outer)
    assert found.status == "fail" and "keeps the drying reserve" in found.fix
    retarder = film("retarder", float(re.search(r"s_d = ([\d.]+)", found.fix)[1]))
    assert [check(BOARD, retarder, *outer).status for check in (finding, reserve)] == ["pass", "pass"]


def test_where_only_a_tight_retarder_would_pass_condensation_says_that_none_helps():
    found = finding(BOARD, FRAME, DECK, SEAL, part="roof")
    assert found.fix.startswith("No added vapour retarder") and "s_d_retarder" not in found.values


def test_an_unknown_skin_is_asked_for():
    found = reserve(BOARD, film("barrier", 100), FRAME, ply("skin", 0.0, None, None, "MEMBRANE"))
    assert [(entry.name, entry.owner) for entry in found.missing_inputs] == [("DIN4108_Material.Sd", "skin")]


def test_a_pass_does_not_count_for_a_pool():
    assert reserve(BOARD, film("barrier", 1500), FRAME, film("skin", 2), use="HUMID").status == "out_of_scope"
