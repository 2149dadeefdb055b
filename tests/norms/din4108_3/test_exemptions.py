"""Each rule of 5.3 at a build-up that meets it, and at ones that miss one of its conditions."""

import math

import pytest

from ifccheck.norms.din4108_3.exempt_roofs import least_inner_sd

from .buildups import (
    BOARD,
    CHIPBOARD,
    CLADDING,
    CONCRETE,
    GAP,
    MASONRY,
    PLASTER,
    RENDER,
    exemptions_held,
    film,
    finding,
    foam,
    ply,
    wool,
)

BLOCK = ply("block", 0.365, 0.12, 8, "MASONRY", capillary=True, density=600)
REPELLENT = ply("render", 0.02, 1.0, 20, "RENDER", water_absorption=0.3 / 60)
ABSORBENT = ply("render", 0.02, 1.0, 20, "RENDER", water_absorption=0.7 / 60)
TILE = ply("tile", 0.01, 1.3, 200, "TILE")
STILL = ply("air", 0.03, None, None, "AIR", "STILL")
TILES = ply("tiles", 0.04, 1.0, 30, "ROOFING")
SEAL = film("seal", 300, "WATERPROOFING")
XPS = foam(0.16, 150, "PERIMETER")
STUDS = wool(0.16, "TIMBER_FRAME")
INFILL = ply("infill", 0.18, 0.09, 5, "MASONRY", density=600)
TIGHT = ply("tight", 0.14, 0.025, 1e6, "INSULATION")
AERATED = ply("aerated", 0.3, 0.12, 8, "MASONRY", "AERATED_CONCRETE", density=450)
THIN_AERATED = ply("aerated", 0.25, 0.12, 5, "MASONRY", "AERATED_CONCRETE", density=450)
STEEP = {"part": "roof", "pitch": math.radians(35)}
FLAT = {"part": "roof"}
VENTS = {"vent_length": 8.0, "eaves_vent_area": 0.02, "ridge_vent_area": 0.008}
WIDE_GAP = ply("gap", 0.06, None, None, "AIR", "VENTILATED")

CASES = [
    ("5.3.2.1", (PLASTER, BLOCK, REPELLENT), {}),
    (None, (PLASTER, BLOCK, ABSORBENT), {}),
    (None, (PLASTER, BLOCK, RENDER), {}),
    (None, (BLOCK, REPELLENT), {}),
    (None, (PLASTER, MASONRY, REPELLENT), {}),
    (None, (PLASTER, BLOCK, REPELLENT), {"site": {"minimum_resistance": 3.5}}),
    ("5.3.2.1", (PLASTER, BLOCK, TILE), {"joint_share": 0.05}),
    (None, (PLASTER, BLOCK, TILE), {"joint_share": 0.04}),
    ("5.3.2.1", (PLASTER, MASONRY, wool(0.12), GAP, CLADDING), {}),
    (None, (PLASTER, MASONRY, wool(0.12), film("foil", 50), GAP, CLADDING), {}),
    ("5.3.2.1", (PLASTER, MASONRY, wool(0.12), STILL, CLADDING), {"wall_vent_area": 0.01}),
    (None, (PLASTER, MASONRY, wool(0.12), STILL, CLADDING), {"wall_vent_area": 0.005}),
    ("5.3.2.1", (PLASTER, MASONRY, wool(0.12), CLADDING), {"small_format_cladding": True}),
    (None, (PLASTER, MASONRY, wool(0.12), CLADDING), {}),
    ("5.3.2.1", (PLASTER, CONCRETE, foam(0.12), RENDER), {}),
    ("5.3.2.1", (PLASTER, MASONRY, wool(0.12), MASONRY, REPELLENT), {}),
    ("5.3.2.2", (BOARD, wool(0.02), BLOCK, REPELLENT), {"sheltered": True}),
    (None, (BOARD, wool(0.02), BLOCK, REPELLENT), {}),
    ("5.3.2.2", (BOARD, foam(0.04), BLOCK, REPELLENT), {"sheltered": True}),
    (None, (BOARD, wool(0.04), BLOCK, REPELLENT), {"sheltered": True}),
    (None, (BOARD, foam(0.05), BLOCK, REPELLENT), {"sheltered": True}),
    ("5.3.2.3 a", (BOARD, film("retarder", 2), STUDS, film("wrap", 0.3), GAP, CLADDING), {}),
    (None, (BOARD, film("retarder", 1.9), STUDS, film("wrap", 0.3), GAP, CLADDING), {}),
    (None, (BOARD, film("retarder", 2), STUDS, CHIPBOARD, GAP, CLADDING), {}),
    ("5.3.2.3 b", (BOARD, film("retarder", 2), STUDS, wool(0.06), REPELLENT), {}),
    (None, (BOARD, film("retarder", 2), STUDS, foam(0.06), REPELLENT), {}),
    ("5.3.2.3 c", (BOARD, film("retarder", 2), STUDS, BOARD, wool(0.06), REPELLENT), {}),
    (None, (BOARD, film("retarder", 2), STUDS, CHIPBOARD, wool(0.06), REPELLENT), {}),
    ("5.3.2.3 d", (BOARD, STUDS, CHIPBOARD, foam(0.06), RENDER), {"timber_annex_a": True}),
    ("5.3.2.3 e", (ply("CLT", 0.1, 0.13, 50, "WOOD"), wool(0.12), GAP, CLADDING), {"timber_annex_a": True}),
    ("5.3.2.4 a", (BOARD, film("retarder", 1.5), INFILL), {"half_timbered": True}),
    (None, (BOARD, film("retarder", 2.5), INFILL), {"half_timbered": True}),
    ("5.3.2.4 b", (BOARD, foam(0.04), INFILL), {"half_timbered": True}),
    ("5.3.2.4 c", (PLASTER, INFILL, wool(0.1), RENDER), {"half_timbered": True}),
    (None, (PLASTER, INFILL, foam(0.1), RENDER), {"half_timbered": True}),
    ("5.3.2.5", (CONCRETE, SEAL, XPS), {"beyond": "GROUND"}),
    (None, (CONCRETE, XPS), {"beyond": "GROUND"}),
    ("5.3.2.6", (SEAL, CONCRETE, XPS), {"beyond": "GROUND", "part": "floor"}),
    (None, (foam(0.06), SEAL, CONCRETE, XPS), {"beyond": "GROUND", "part": "floor"}),
    ("5.3.3.2 a", (BOARD, film("retarder", 0.9), STUDS, film("underlay", 0.1), GAP, TILES), STEEP),
    (None, (BOARD, film("retarder", 0.9), STUDS, film("underlay", 0.2), GAP, TILES), STEEP),
    ("5.3.3.2 a", (BOARD, wool(0.03), film("retarder", 2), STUDS, film("underlay", 0.2), GAP, TILES), STEEP),
    (None, (BOARD, wool(0.06), film("retarder", 2), STUDS, film("underlay", 0.2), GAP, TILES), STEEP),
    (None, (BOARD, film("retarder", 100), STUDS, film("felt", 10), GAP, TILES), STEEP),
    ("5.3.3.2 a", (CONCRETE, film("retarder", 100), wool(0.16), film("felt", 10), GAP, TILES), STEEP),
    ("5.3.3.2 a", (BOARD, film("retarder", 10), TIGHT, film("underlay", 0.5), GAP, TILES), STEEP),
    (None, (BOARD, film("retarder", 10), TIGHT, film("underlay", 1), GAP, TILES), STEEP),
    ("5.3.3.2 b", (CONCRETE, film("barrier", 100), foam(0.16), SEAL), FLAT),
    (None, (CONCRETE, film("barrier", 90), foam(0.16), SEAL), FLAT),
    (None, (CONCRETE, film("barrier", 100), foam(0.16), CHIPBOARD, SEAL), FLAT),
    (None, (BOARD, film("barrier", 100), wool(0.2), SEAL), FLAT),
    ("5.3.3.2 b", (CONCRETE, TIGHT, SEAL), FLAT),
    ("5.3.3.2 b", (PLASTER, AERATED, SEAL), FLAT),
    (None, (film("foil", 5), AERATED, SEAL), FLAT),
    ("5.3.3.2 b", (CONCRETE, SEAL, XPS, ply("gravel", 0.05, 2, 3, "FILL")), FLAT),
    ("5.3.3.2 b", (BOARD, film("retarder", 2), STUDS, film("underlay", 0.2), WIDE_GAP, CHIPBOARD, SEAL), FLAT | VENTS),
    (None, (BOARD, film("retarder", 2), STUDS, film("underlay", 0.2), WIDE_GAP, CHIPBOARD, SEAL), FLAT),
    ("5.3.3.3 a", (BOARD, film("barrier", 100), STUDS, WIDE_GAP, CHIPBOARD, SEAL), FLAT | VENTS),
    (None, (BOARD, film("barrier", 100), STUDS, GAP, CHIPBOARD, SEAL), FLAT | VENTS),
    (
        None,
        (BOARD, film("barrier", 100), STUDS, WIDE_GAP, CHIPBOARD, SEAL),
        FLAT | VENTS | {"vent_length": 11.0, "eaves_vent_area": 0.1},
    ),
    ("5.3.3.3 b", (BOARD, film("retarder", 2), STUDS, GAP, TILES), STEEP | VENTS),
    (None, (BOARD, film("retarder", 1), STUDS, GAP, TILES), STEEP | VENTS),
    (None, (BOARD, film("retarder", 2), STUDS, GAP, TILES), STEEP | VENTS | {"eaves_vent_area": 0.015}),
]


@pytest.mark.parametrize(("clause", "plies", "options"), CASES)
def test_rule(clause, plies, options):
    assert exemptions_held(*plies, **options)[:1] == ([clause] if clause else [])


def test_table_3():
    assert [least_inner_sd(sd) for sd in (0.1, 0.11, 0.3, 0.5, 3)] == [1, 2, 2, 3, 18]


def test_an_exemption_passes_what_the_calculation_fails_and_still_shows_it():
    found = finding(PLASTER, THIN_AERATED, SEAL, part="roof")
    assert (found.status, found.clause, found.assumed) == ("pass", "5.3.3.2 b", True)
    assert found.values["M_c"].value > 0.5


def test_an_exemption_does_not_cover_air_conditioned_rooms():
    assert finding(PLASTER, AERATED, SEAL, part="roof", use="AIR_CONDITIONED").status != "pass"


def test_an_exemption_that_lacks_an_input_is_pointed_out_but_not_granted():
    found = finding(PLASTER, BLOCK, ply("tile", 0.01, 1.3, 2000, "TILE"))
    assert found.status == "fail"
    assert any("DIN4108_Element.JointShare" in note for note in found.notes)
