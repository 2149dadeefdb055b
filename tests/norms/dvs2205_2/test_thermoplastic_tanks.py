"""Expected values are those printed in the worked example, unless a calculation is shown."""

import math

import pytest
from pytest import approx

from ifccheck.norms.dvs2205_2.formulas import EXAMPLE_COEFFICIENTS
from ifccheck.norms.dvs2205_2.inputs import Tank
from samples.tank_farm import SLOPED, changed
from tests.norms.tanks.cases import missing, values, verdict


def run(check, **inputs):
    return verdict(f"dvs2205-2/{check}", changed(SLOPED, Tank, **inputs))


def test_sizing():
    assert values(run("sizing"), "s_1", "s_2") == approx([0.0166, 0.0165], abs=5e-5)
    assert "16.7 mm" in run("sizing", wall_thickness=0.016).fix


def test_strength_at_20_mm():
    cylinder, bottom = run("cylinder"), run("bottom")
    assert values(cylinder, "eta_A", "eta_B") == approx([0.85, 0.77], abs=0.005)
    assert values(bottom, "eta_B", "eta_C") == approx([0.82, 1.07], abs=0.005)
    assert (cylinder.status, bottom.status) == ("pass", "fail")
    assert missing(run("further-proofs"))[:2] == ["Skirt", "Anchorage"]


def test_the_bottom_passes_at_25_mm_and_at_the_thickness_that_the_fix_names():
    # 20 mm · 1.07^(1/1.956) = 20.71 mm
    assert "20.8 mm" in run("bottom").fix
    assert [run("bottom", wall_thickness=s).status for s in (0.0207, 0.0208, 0.025)] == ["fail", "pass", "pass"]


def test_stiffeners():
    finding = run("stiffeners")
    assert values(finding, "sigma_S_F", "sigma_e", "sigma_k") == approx([1.31e6, 2.12e6, 3.75e6], abs=0.005e6)
    assert values(finding, "h_S", "beta", "sigma_S") == approx([0.464, 1.856, 1.31e6 + 0.0288e6], rel=1e-3)
    assert finding.status == "pass"
    # The utilisation goes with s⁻³: 15 mm · (1.339/3.753)^(1/3) = 10.64 mm
    assert "10.7 mm" in run("stiffeners", stiffener_thickness=0.01).fix


def test_the_short_term_strength_is_asked_for_only_where_it_may_govern():
    assert missing(run("stiffeners", creep_strength=1.5e6)) == ["ShortTermStrength"]
    assert run("stiffeners", creep_strength=1.5e6, short_term_strength=1.6e6).status == "fail"


def test_reduction_factors_scale_the_stress():
    assert run("cylinder", reduction_a1=1.1, reduction_a2=1.2).utilisation == approx(0.8548 * 1.32, rel=1e-3)


@pytest.mark.parametrize(
    "other", [{"stiffener_count": 5}, {"bottom_slope": math.radians(3)}, {"bottom_thickness": 0.03}]
)
def test_another_design_needs_its_coefficients(other):
    assert missing(run("bottom", **other)) == missing(run("cylinder", **other)) == ["Coefficients"]
    assert run("cylinder", wall_thickness=0.012, **other).status == "fail"
    assert run("cylinder", coefficients=EXAMPLE_COEFFICIENTS, **other).status == "pass"


def test_what_the_example_does_not_cover_gives_no_verdict():
    assert missing(run("stiffeners", bottom_clearance=0.6)) == ["BucklingCoefficient"]
    assert values(run("stiffeners", bottom_clearance=0.6, buckling_coefficient=1.3), "sigma_k") == approx(
        [2.12e6], 1e-3
    )
    assert "12 numbers" in run("bottom", coefficients=[1.5, 2.5]).message
    assert run("cylinder", bottom_slope=0.0).status == "out_of_scope"


def test_a_short_term_overpressure_beyond_the_creep_strength_does_not_pass():
    # At point A, 6.53 + 0.178 N/mm² for each kPa reaches 7.85 N/mm² at 7.4 kPa.
    assert [run("cylinder", short_term_overpressure=p).status for p in (7e3, 8e3)] == ["pass", "out_of_scope"]
