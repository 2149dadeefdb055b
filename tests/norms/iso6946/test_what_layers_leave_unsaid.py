"""Frames, waterproofing and soil that a model does not name. Limits are those of docs/norms/iso6946.md."""

from dataclasses import replace

import pytest

from ifccheck.core.quantities import Span
from tests.norms.din4108_3.buildups import BOARD, CONCRETE, build_up, film, finding, foam, ply, wool
from tests.support import judged

SEAL = film("seal", 100, "WATERPROOFING")
SHEET = ply("sheet", 0.001, 50, 1e6, "METAL")
OSB = ply("OSB", 0.015, 0.13, 200, "WOOD_BASED", density=600)
VENEER = ply("veneer", 0.115, 0.96, 50, "MASONRY")
GRAVEL = ply("gravel", 0.05, 0.7, 3, "FILL")
BATTENS = ply("battens", 0.04, 0.04, 1, "INSULATION", "TIMBER_FRAME", frame_share=0.1, frame_conductivity=0.13)
XPS = foam(0.2, 100, "PERIMETER")


def limited(limit, *plies, **options):
    return finding(*plies, check="u-value", maximum_u_value=limit, **options)


def asked(found):
    return {missing.name.split(".")[-1] for missing in found.missing_inputs}


@pytest.mark.parametrize(
    "plies",
    [
        (BOARD, wool(0.17), OSB, SHEET),
        (BOARD, wool(0.17), OSB, VENEER),
        (BOARD, BATTENS, OSB, wool(0.14), OSB),
        (BOARD, wool(0.17), SEAL),
        (SHEET, wool(0.17), SHEET),
    ],
)
def test_wool_that_nothing_can_bear_may_hide_a_frame(plies):
    """Each has U under 0.23 without a frame, and over 0.28 with a quarter of timber."""
    assert asked(limited(0.24, *plies)) == {"FrameShare"}


def test_the_frame_between_metal_sheets_is_of_steel():
    """With 0.2 % of timber U would be 0.227. With steel the lower bound is 0.17 / 0.14 + 0.17, so U up to 0.72."""
    held = ply("wool", 0.17, 0.04, 1, "INSULATION", frame_share=0.002)
    assert limited(0.24, SHEET, held, SHEET).status == "out_of_scope"


@pytest.mark.parametrize("plies", [(SHEET, wool(0.17), SEAL), (OSB, wool(0.17), SEAL), (SHEET, foam(0.17, 2), SHEET)])
def test_warm_roofs_and_sandwich_panels_hide_no_frame(plies):
    assert limited(0.24, *plies, part="roof").status == "pass"


def test_a_tight_roof_on_plasterboard_needs_the_drying_reserve():
    """Between two layers of s_d 100 m, 2e-10 · 800 Pa · 2/100 · 7.776e6 s = 0.025 kg/m² can dry."""
    roof = build_up(BOARD, film("barrier", 100), wool(0.24), SEAL, part="roof")
    assert judged("din68800-2/drying-reserve", roof).status == "fail"


def test_a_metal_deck_is_no_covering():
    found = finding(SHEET, foam(0.18), film("foil", 50), check="u-value", part="roof", site={"u_limits": "EXISTING"})
    assert (found.status, found.values["U_max"].value) == ("fail", 0.20)  # U = 1 / 4.64


@pytest.mark.parametrize(
    "plies",
    [
        (CONCRETE, XPS, GRAVEL),
        (CONCRETE, SEAL, XPS, film("root barrier", 100), GRAVEL),
        (CONCRETE, SEAL, XPS, film("drainage film", 1), GRAVEL),
    ],
)
def test_a_roof_that_may_be_an_inverted_one_asks_for_its_addition(plies):
    """U is 0.19 without the 0.05."""
    assert asked(limited(0.2, *plies, part="roof")) == {"InvertedRoofCorrection"}
    assert limited(0.2, *plies, part="roof", inverted_roof_correction=0.0).status == "pass"


def test_wet_wool_and_soil_prove_nothing():
    assert asked(limited(0.24, CONCRETE, SEAL, wool(0.24), GRAVEL, part="roof")) == {"OuterLayersCount"}
    on_soil = build_up(CONCRETE, ply("soil", 1.5, 1.5, 50, "FILL", "SOIL"), part="floor", beyond="GROUND")
    assert asked(judged("din4108-2/minimum-insulation", on_soil)) == {"OuterLayersCount"}


def test_a_failure_on_a_range_says_that_it_quotes_the_best_case():
    assert "best case" in limited(0.24, CONCRETE, ply("foam", 0.05, Span(0.03, 0.035, 0.04), 50, "INSULATION")).message
    assert "best case" not in limited(0.24, CONCRETE, foam(0.05)).message


def test_insulation_named_as_tapered_in_an_even_body_is_an_assumption():
    found = limited(
        0.24,
        CONCRETE,
        replace(ply("Gefälledämmung", 0.2, 0.035, 50, "INSULATION"), named_as_tapered=True),
        SEAL,
        part="roof",
    )
    assert any("effective thickness" in text for text in found.assumptions)


def test_the_later_limits_ask_for_a_barrier_that_would_exempt_the_roof():
    barrier = film("barrier", Span(50, 100, 1500), "VAPOUR_RETARDER")
    assert asked(finding(CONCRETE, barrier, foam(0.2), SEAL, GRAVEL, check="later-limits", part="roof")) == {"Sd"}
