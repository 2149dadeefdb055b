"""Pressure plates, buckling and reveal angles. Expected values are worked here, in N and mm."""

import math
from dataclasses import replace

from pytest import approx

from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.subjects import Anchor, Fixing, Hold
from tests.norms.din18516.stones import BEARING, WEIGHT, anchor, asked, broken, finding, panel, value

FLAT = {"anchor_type": 2, "web_height": 0.025, "web_thickness": 0.002, "cantilever": 0.3, "mortar_strength": 10e6}


def test_a_pressure_plate_does_not_relieve_the_anchors_end():
    # Blocks 20 and 2 wide, b + c = 66.7: b = 7.21, c = 59.5, V_2 = (300 + 3.6)/66.7 = 4.554 F and V_1 = 5.554 F.
    load, plate = 1.35 * WEIGHT / 2, FLAT | {"bearing_width": 0.02, "bearing_length": 0.03}
    found = finding("bearing-pressure", anchor(BEARING, **plate))
    assert found.values["q_2"].value == approx(4.554 * load / (59.5 * 2) * 1e6, rel=0.01)
    assert found.values["q_1"].value == approx(5.554 * load / (7.21 * 20) * 1e6, rel=0.01)
    assert finding("bearing-pressure", anchor(BEARING, **plate | {"cantilever": 0.4})).status == "fail"


def test_a_plate_bears_only_over_its_length():
    twisted = FLAT | {"anchor_type": 1, "bearing_width": 0.016, "cantilever": 0.4}
    assert finding("bearing-pressure", anchor(BEARING, **twisted, bearing_length=0.04)).status == "pass"
    assert finding("bearing-pressure", anchor(BEARING, **twisted, bearing_length=0.005)).status == "fail"
    assert asked("bearing-pressure", anchor(BEARING, **twisted)) == {"BearingLength"}


def test_wind_pressure_buckles_a_slender_anchor_and_suction_does_not():
    # Ø 8 with l_K = 250: b = 22.9, I = 201, so N_cr = π²·170000·201/523² = 1233. The skew is 15, W = 50.3, A = 50.3.
    def slender(**wind):
        return anchor(held=panel(**wind), diameter=0.008, cantilever=0.25)

    assert value("anchor-steel", slender(), "N_cr") == approx(1233, rel=0.01)
    first_order = 810 / 50.27 + 810 * 15 / 50.27
    pulled = finding("anchor-steel", slender(wind_suction=3000.0))
    assert (pulled.status, pulled.values["sigma_Ed"].value) == ("pass", approx(first_order * 1e6, rel=0.01))
    pushed = finding("anchor-steel", slender(wind_pressure=3000.0))
    second_order = 810 / 50.27 + 810 * 15 / 50.27 / (1 - 810 / 1233)
    assert (pushed.status, pushed.values["sigma_Ed"].value) == ("fail", approx(second_order * 1e6, rel=0.02))
    assert "Share of the anchor's buckling load" in broken("anchor-steel", slender(wind_pressure=5000.0))


def test_a_thin_web_tips_under_the_weight():
    # Prandtl: 4.013·√(EI·GJ)/l² with I = 25·2³/12, J = 2³·(25 − 1.26)/3 and l = 300 + 17.5.
    expected = 4.013 * math.sqrt(170e3 * 16.67 * 170e3 / 2.6 * 63.3) / 317.5**2
    assert value("anchor-steel", anchor(BEARING, **FLAT), "F_cr") == approx(expected, rel=0.01)
    assert "Share of the anchor's buckling load" in broken("anchor-steel", anchor(BEARING, **FLAT))


def test_the_pin_of_a_soffit_takes_alpha_g():
    soffit = panel(thickness=0.04, tilt=0.0, facing="DOWN")
    load = 1.35 * 2.5 * WEIGHT * 4 / 3 / 4 + 270
    assert value("anchor-steel", anchor(held=soffit), "sigma_pin") == approx(load * 0.7 * 4 / 12.27 * 1e6, rel=0.01)


def test_the_whole_bond_of_a_low_bearing_anchor_is_an_assumption():
    assert any("8 times" in text for text in finding("anchorage", anchor(BEARING)).assumptions)
    assert not any("8 times" in text for text in finding("anchorage", anchor(BEARING, diameter=0.014)).assumptions)


def angle(breakout_load=1800.0, **values):
    """One of two on a reveal of 200 by 600. It takes 90 N of wind 100 from its heel, which is 9 N·m."""
    given = {"role": "ANGLE", "fixing": "PLUG_PIN", "angle_leg": 0.05}
    fixings = tuple(Fixing((0.05, y), AnchorInputs.given(**given), (0.0, y)) for y in (0.15, 0.45))
    reveal = replace(panel(0.2, 0.6, breakout_load=breakout_load), fixings=fixings)
    steel = {"stand_off": 0.0, "bolt_hole_diameter": 0.01, "yield_strength": 355e6}
    return Anchor(AnchorInputs.given(**given | steel | values), (Hold(reveal, 0),))


def test_a_short_toe_pries_the_bolt_out():
    assert value("fixing", angle(angle_toe=0.06), "N_Ed") == approx(9000 / 50, rel=1e-3)
    assert value("fixing", angle(angle_toe=0.02), "N_Ed") == approx(9000 / 20, rel=1e-3)
    assert "AngleToe" in asked("fixing", angle(breakout_load=900.0))


def test_the_legs_of_an_angle():
    # 50 by 4 with a hole of 10: A = 160, W = 106.7 flat and 1653 on edge, W_t = 213. Each bolt carries half the weight.
    weight = 1.35 * WEIGHT / 6 / 2
    shear = math.hypot(weight, 2 * weight * 50 / 300)
    direct = 9000 / 106.7 + shear / 160 + shear * 50 / 1653
    found = finding("anchor-steel", angle(angle_width=0.05, angle_thickness=0.004))
    assert (found.status, found.clause) == ("pass", "5.7")
    assert found.values["sigma_Ed"].value == approx(math.hypot(direct, 3**0.5 * shear * 50 / 213.3) * 1e6, rel=0.01)
    assert broken("anchor-steel", angle(angle_width=0.05, angle_thickness=0.002)) == {"Stress in the angle"}
    assert asked("anchor-steel", angle()) == {"AngleWidth", "AngleThickness"}


def test_no_loaded_edge_lies_beyond_the_panel():
    small = panel(0.25, 0.25, points=[(x, y) for y in (0.06, 0.19) for x in (0.06, 0.19)], fixing="SCREW")
    screw = anchor(BEARING, small, fixing="SCREW", stand_off=0.0, loaded_edge_distance=0.3)
    assert value("fixing", screw, "c_1") == approx(0.19)
    assert "V_Rd" in finding("fixing", screw).values


def test_the_nearer_edge_counts_whichever_is_called_the_second():
    swapped = {"edge_distance": 0.2, "second_edge_distance": 0.09}
    assert asked("anchorage-details", anchor(**swapped)) == {"EdgeReinforced"}
    assert finding("anchorage", anchor(**swapped, substrate_thickness=0.15, parapet=True)).status == "fail"
