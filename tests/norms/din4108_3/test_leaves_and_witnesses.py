"""Linings and cavity walls (1, 5.3.2.1, Table 5), and stated details that the layers contradict."""

from dataclasses import replace

import pytest

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.quantities import Span
from tests.support import judged

from .buildups import (
    BOARD,
    CLADDING,
    CONCRETE,
    GAP,
    MASONRY,
    PLASTER,
    RENDER,
    build_up,
    exemptions_held,
    film,
    finding,
    foam,
    ply,
    wool,
)
from .test_exemptions import BLOCK, REPELLENT, STILL


def brick(thickness):
    return ply("brick", thickness, 0.81, 10, "MASONRY", capillary=True, density=1800)


@pytest.mark.parametrize(
    ("plies", "is_exempt"),
    [
        ((MASONRY, wool(0.14), brick(0.115)), True),
        ((brick(0.115), wool(0.14), STILL, brick(0.115)), True),
        ((brick(0.1), wool(0.14), brick(0.115)), False),
        ((brick(0.08), wool(0.1), brick(0.38), REPELLENT), False),
        ((brick(0.115), wool(0.1), brick(0.38)), False),
        ((MASONRY, wool(0.14), film("foil", 100), brick(0.115)), False),
        ((MASONRY, wool(0.14), ply("render", 0.015, 0.7, 200, "RENDER")), True),
        ((MASONRY, ply("glue", 0.005, 1.0, 50, None, "ADHESIVE"), foam(0.14), RENDER), True),
    ],
)
def test_cavity_walls_and_composite_systems_are_exempt_and_linings_are_not(plies, is_exempt):
    assert exemptions_held(PLASTER, *plies) == (["5.3.2.1"] if is_exempt else [])


@pytest.mark.parametrize(("inner", "outer", "status"), [(0.175, 0.115, "pass"), (0.08, 0.24, "out_of_scope")])
def test_only_a_true_cavity_wall_keeps_out_driving_rain(inner, outer, status):
    assert finding(PLASTER, brick(inner), wool(0.1), brick(outer), check="driving-rain").status == status


@pytest.mark.parametrize("kind", ["WOOD_BASED", "MASONRY", "BOARD"])
def test_a_low_conductivity_makes_interior_insulation_of_any_kind(kind):
    """R = 0.1 / 0.055 = 1.8 is above the 1.0 of section 1."""
    lining = ply("lining", 0.1, 0.055, 5, kind, capillary=True, density=200)
    assert finding(PLASTER, film("foil", 100), lining, brick(0.365)).status == "out_of_scope"


def test_an_exempt_finding_shows_the_range():
    """R_T = 0.25 + 0.029 + 0.177 + 0.01 + 0.04, and 0.16 m at λ from 0.05 to 0.03."""
    vague = ply("wool", 0.16, Span(0.03, 0.04, 0.05), 1, "INSULATION")
    total = finding(PLASTER, MASONRY, vague, RENDER).values["R_T"]
    assert (total.min, total.max) == pytest.approx((3.706, 5.840), abs=0.001)


def test_condensate_on_metal_needs_a_proof_against_corrosion():
    plies = (BOARD, film("retarder", 100), wool(0.16), ply("sheet", 0.001, 50, None, "METAL", sd=50))
    assert [missing.name for missing in finding(*plies).missing_inputs] == ["DIN4108_Proofs.Corrosion"]
    assert finding(*plies, corrosion="Report 12, section 3").status == "pass"


def test_a_ventilation_that_the_layer_denies_is_contested():
    wall = build_up(BOARD, wool(0.16), STILL, ply("sheet", 0.001, 50, None, "METAL", sd=1500), ventilated=True)
    assert judged("din4108-3/condensation", wall).status == "pass"
    modelled = replace(wall, details=wall.details.replaced(ventilated=Given(True, Origin.MODEL)))
    assert judged("din4108-3/condensation", modelled).status == "incomplete"


def test_a_rain_group_below_what_the_weather_gives_does_not_pass():
    """Plain render serves group I only, and a windy region is group III (6.2.4)."""
    plies, site = (PLASTER, BLOCK, RENDER), {"rain_group": 1}
    assert finding(*plies, check="driving-rain", site=site).status == "pass"
    assert finding(*plies, check="driving-rain", site=site | {"wind_exposure": "WINDY_REGION"}).status == "incomplete"


def test_a_concrete_wall_is_no_timber_wall_whatever_is_stated():
    assert exemptions_held(BOARD, wool(0.02), replace(CONCRETE, thickness=4), half_timbered=True) == []
    assert finding(PLASTER, BLOCK, check="driving-rain", timber_annex_a=True).status == "out_of_scope"


@pytest.mark.parametrize(("gap", "status"), [(0.02, "pass"), (0.005, "out_of_scope")])
def test_a_ventilated_cladding_needs_its_gap(gap, status):
    assert finding(BLOCK, replace(GAP, thickness=gap), CLADDING, check="driving-rain").status == status


@pytest.mark.parametrize(("stated", "status"), [(0.3, "pass"), (1.4, "incomplete")])
def test_a_stated_u_value_above_the_limit_is_a_witness(stated, status):
    """The layers give 1 / (0.365 / 0.12 + 0.14) = 0.31."""
    assert finding(BLOCK, check="u-value", maximum_u_value=0.35, stated=(stated,)).status == status
