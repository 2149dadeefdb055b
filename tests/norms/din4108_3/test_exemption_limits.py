"""Build-ups that look like one of 5.3 and are not, and plain ones that must not be refused."""

import math
from dataclasses import replace

import pytest

from ifccheck.core.inputs import Given, Origin
from ifccheck.norms.din4108_3.layers import variants

from .buildups import (
    BOARD,
    CHIPBOARD,
    CLADDING,
    CONCRETE,
    GAP,
    MASONRY,
    PLASTER,
    build_up,
    exemptions_held,
    film,
    finding,
    foam,
    ply,
    wool,
)
from .test_exemptions import BLOCK, REPELLENT, SEAL, STEEP, STILL, STUDS, THIN_AERATED, TILES, XPS

AIR = ply("air", 0.04, None, None, "AIR")
CELLULOSE = ply("cellulose", 0.2, 0.04, 2, "INSULATION", "TIMBER_FRAME")
FIBREBOARD = ply("fibreboard", 0.06, 0.045, 5, "INSULATION", "WOOD_FIBRE")
RETARDER, WRAP = film("retarder", 2), film("wrap", 0.1)

CASES = [
    # Figure 3: insulation above the rafters counts towards s_d,e (here 6 m), however well it insulates.
    (None, (BOARD, RETARDER, STUDS, foam(0.2), WRAP, GAP, TILES), STEEP),
    (None, (BOARD, film("retarder", 100), STUDS, film("felt", 50), wool(0.2), WRAP, GAP, TILES), STEEP),
    ("5.3.3.2 a", (BOARD, RETARDER, STUDS, wool(0.2), WRAP, GAP, TILES), STEEP),
    ("5.3.3.2 a", (CHIPBOARD, RETARDER, foam(0.1), foam(0.1), WRAP, GAP, TILES), STEEP),
    # 5.3.2.3 a and c: all that lies outside the frame has at most 0.3 m, also under thicker insulation.
    (None, (BOARD, RETARDER, STUDS, CHIPBOARD, wool(0.18), REPELLENT), {}),
    (None, (BOARD, RETARDER, STUDS, film("foil", 100), wool(0.18), WRAP, GAP, CLADDING), {}),
    (None, (BOARD, RETARDER, STUDS, foam(0.18), WRAP, GAP, CLADDING), {}),
    (None, (CHIPBOARD, RETARDER, wool(0.16, "METAL_FRAME"), WRAP, GAP, CLADDING), {}),
    ("5.3.2.3 b", (BOARD, RETARDER, CELLULOSE, FIBREBOARD, REPELLENT), {}),
    # Aerated blocks inside a concrete wall are an interior insulation of R = 2.1.
    (None, (PLASTER, THIN_AERATED, CONCRETE, REPELLENT), {}),
    ("5.3.2.1", (PLASTER, BLOCK, BLOCK, REPELLENT), {}),
    (None, (PLASTER, MASONRY, wool(0.12), film("foil", 50), GAP, CLADDING), {"small_format_cladding": True}),
    # 5.3.2.6: 0.5 + 0.09 of 4.6 m²K/W lie inside the perimeter insulation.
    ("5.3.2.6", (foam(0.02, 150, "PERIMETER"), SEAL, CONCRETE, XPS), {"beyond": "GROUND", "part": "floor"}),
]


@pytest.mark.parametrize(("clause", "plies", "options"), CASES)
def test_rule(clause, plies, options):
    assert exemptions_held(*plies, **options)[:1] == ([clause] if clause else [])


def test_a_fail_stands_where_the_rooms_rule_out_the_exemption():
    found = finding(PLASTER, THIN_AERATED, SEAL, part="roof", use="AIR_CONDITIONED")
    assert found.status == "fail"
    assert any("air-conditioned rooms; see Annex D" in note for note in found.notes)


def test_an_exempt_timber_wall_behind_a_brick_veneer_is_no_interior_insulation():
    plies = (BOARD, film("retarder", 20), STUDS, CHIPBOARD, STILL, MASONRY)
    assert finding(*plies, timber_annex_a=True).status == "pass"


def test_the_inside_is_asked_for_where_it_decides_whether_the_method_applies():
    tight = film("foil", 1500)
    found = finding(tight, MASONRY, foam(0.1, 1000), other_orders=((0, 2, 1),))
    assert [m.name for m in found.missing_inputs] == ["DIN4108_Element.Inside"]


def test_a_pass_on_a_leaf_that_the_catalogue_calls_not_sorptive_says_so():
    leaf = replace(CONCRETE, material=CONCRETE.material.replaced(capillary=Given(False, Origin.CATALOGUE)))
    found = finding(BOARD, film("retarder", 1500), wool(0.06), leaf)
    assert (found.status, found.assumed) == ("pass", True)
    failed = finding(BOARD, wool(0.06), leaf)
    assert (failed.status, failed.assumed) == ("fail", False)


def test_tiles_on_battens_are_ventilated_and_the_finding_says_so():
    plies = (BOARD, RETARDER, STUDS, WRAP, AIR, ply("tiles", 0.04, 1.0, 100, "ROOFING"))
    found = finding(*plies, **STEEP)
    assert (found.status, any("battens" in text for text in found.assumptions)) == ("pass", True)
    assert finding(*plies, **STEEP, ventilated=False).values["s_d_T"].value == pytest.approx(6.37)
    assert len(variants(build_up(*plies, part="roof", pitch=math.radians(3)))) == 2


@pytest.mark.parametrize("ventilated", [None, True])
def test_the_gap_behind_a_dry_lining_is_not_ventilated(ventilated):
    details = {} if ventilated is None else {"ventilated": ventilated}
    assert [way.gap for way in variants(build_up(BOARD, AIR, BLOCK, REPELLENT, **details))] == [None]


def test_ventilated_means_the_outermost_air_layer():
    (way,) = variants(build_up(BOARD, STUDS, AIR, CHIPBOARD, film("felt", 50), AIR, AIR, CLADDING, ventilated=True))
    assert [layer.name for layer in way.cover] == ["air", "cladding"]


def test_ventilated_without_an_air_layer_is_pointed_out():
    for check in ("condensation", "surface"):
        found = finding(BLOCK, REPELLENT, ventilated=True, check=check)
        assert (found.status, "no air layer" in found.message) == ("incomplete", True)


def test_the_models_flag_makes_a_gap_of_what_is_named_like_wood():
    battens = ply("battens", 0.04)
    battens = replace(
        battens, ventilated=True, material=battens.material.replaced(kind=Given("WOOD", Origin.CATALOGUE))
    )
    assert variants(build_up(BLOCK, battens, CLADDING))[0].gap.name == "battens"
