"""Which proofs the norm leaves to others, by its clauses, and stated values beside derived ones."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from ifccheck.norms.din18516.proof_inputs import Proofs
from tests.norms.din18516.stones import BEARING, anchor, asked, finding, panel, value

NO_RESTRAINT = {"product_declared": True, "restraint_moment": 0.0, "restraint_force": 0.0}


@pytest.mark.parametrize(
    ("stone", "required"),
    [
        ({}, {"ProductConformity", "StoneSuitability", "Restraint"}),
        (NO_RESTRAINT, {"StoneSuitability"}),
        (NO_RESTRAINT | {"tilt": 0.0, "self_weight_factor": 1.5}, {"StoneSuitability", "SelfWeightFactor"}),
    ],
)
def test_of_a_panel(stone, required):
    assert asked("further-proofs", panel(**stone)) == required


def test_a_panel_that_needs_none_has_no_finding():
    assert finding("further-proofs", panel(stone_kind="CAST", **NO_RESTRAINT)) is None


@pytest.mark.parametrize(
    ("values", "required"),
    [
        ({}, None),
        ({"cracked": False}, "UncrackedConcrete"),
        ({"method": "B"}, "AnchorageMethod"),
        ({"friction_coefficient": 0.1}, "Friction"),
        ({"fixing": "SCREW"}, "FixingSteel"),
        ({"anchor_type": 6}, "LocalBuckling"),
        ({"pull_out_loads": (4e3,) * 15}, "TestReport"),
    ],
)
def test_of_an_anchor(values, required):
    assert asked("further-proofs", anchor(**values)) == {"LoadPath", required} - {None}


@pytest.mark.parametrize(("reference", "expected"), [("Statik W4", "pass"), ("folgt", "incomplete")])
def test_a_reference_meets_it(reference, expected):
    assert finding("further-proofs", replace(anchor(), proofs=Proofs.given(load_path=reference))).status == expected


@pytest.mark.parametrize(
    ("stated", "resistance"),
    [
        ({"characteristic_resistance": 900.0}, 900),
        ({"characteristic_resistance": 9000.0}, math.pi * 1000),
        ({"bond_strength": 0.5e6}, math.pi * 500),
        ({"perimeter": 0.02}, 2000),
    ],
)
def test_a_stated_value_below_the_derived_one_counts(stated, resistance):
    """(13) for a bar of 10 mm, 100 mm deep, at 1 N/mm²."""
    assert value("anchorage", anchor(**stated), "F_Rk") == approx(resistance)


def test_a_weathering_factor_also_counts_for_natural_stone():
    assert value("bending", panel(flexural_weathering_factor=0.5), "sigma_Rd") == approx(0.5 * 9e6 / 1.8)


def test_stated_values_that_contradict_each_other():
    assert finding("anchorage", anchor(diameter=0.03)).message_key == "din18516.wider_than_hole"
    weak = panel(stone_kind="CAST", strength_class=5, flexural_strength=3e6, breakout_load=None)
    assert finding("fixing", anchor(held=weak)).message_key == "din18516.below_class"


def test_wind_bends_a_parallel_anchor_of_an_upright_panel_about_its_weak_axis():
    """270 N on 100 mm are 27 N·m, against W = 25 · 4²/6 = 67 mm³: 405 N/mm² from the wind alone."""
    flat = {"anchor_type": 2, "web_height": 0.025, "web_thickness": 0.004, "cantilever": 0.1}
    assert finding("anchor-steel", anchor(**flat)).status == "pass"
    assert value("anchor-steel", anchor(BEARING, **flat, angle_to_panel=0.0), "sigma_Ed") > 405e6
    assert finding("anchor-steel", anchor(**flat, angle_to_panel=0.0)).status == "fail"
