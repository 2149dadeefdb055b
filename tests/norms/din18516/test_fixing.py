"""Expected values are worked here from section 5. The default stone has F_Rk,0/γ_M = 1000 N."""

import pytest
from pytest import approx

from ifccheck.norms.din18516.fixing import reveal_factor
from tests.norms.din18516.stones import BEARING, WEIGHT, anchor, asked, broken, finding, on_the_back, panel, value

PLUG = {"fixing": "PLUG_PIN", "stand_off": 0.0, "bolt_diameter": 0.008, "bolt_hole_diameter": 0.012, "torque": 5.0}
SCREW = {
    "fixing": "SCREW",
    "stand_off": 0.0,
    "bolt_diameter": 0.01,
    "screw_grade": "A4-70",
    "countersink_depth": 0.012,
    "washer_hardness": 50.0,
    "steel_washer": True,
}
KERF = {
    "fixing": "KERF",
    "kerf_width": 0.007,
    "kerf_web_thickness": 0.004,
    "kerf_bearing_length": 0.03,
    "kerf_lined": True,
    "movement_play": 0.002,
}


@pytest.mark.parametrize(("gap", "share"), [(2, 1.0), (4, 1.0), (8, 0.9), (10, 0.85), (12, 0.8), (16, 0.7)])
def test_table_1(gap, share):
    found = finding("fixing", anchor(gap_width=gap / 1000))
    assert (found.values["N_Ed"].value, found.values["N_Rd"].value) == approx((1500 * 0.72 / 4, 1000 * share), rel=1e-4)


def test_what_the_resistances_do_not_cover_never_passes():
    near_corner = panel(points=[(x, y) for y in (0.04, 0.56) for x in (0, 1.2)])
    for case in (anchor(gap_width=0.012, pocket_depth=0.005), anchor(fixing="OTHER"), anchor(held=near_corner)):
        assert finding("fixing", case).status == "out_of_scope"
    assert finding("fixing", anchor(held=on_the_back("PIN"))).status == "incomplete"
    assert asked("fixing", anchor(held=panel(tested_remaining_stone=0.015))) == {"BreakoutLoad"}
    assert asked("fixing", anchor(gap_width=None)) == {"GapWidth"}


def test_wetting_halves_the_breakout_load_unless_the_bedding_is_given():
    assert value("fixing", anchor(held=panel(flexural_strength=4e6)), "N_Rd") == approx(500)
    assert value(
        "fixing", anchor(held=panel(flexural_strength=4e6, pins_across_weak_direction=False)), "N_Rd"
    ) == approx(1000)


def test_a_strength_class_goes_by_the_remaining_stone():
    cast = panel(thickness=0.04, stone_kind="CAST", breakout_load=None, strength_class=3)
    assert value("fixing", anchor(held=cast), "N_Rd") == approx(1140 / 1.8)


def test_a_soffits_fixing_carries_the_amplified_weight_but_its_anchorage_does_not():
    hanger = anchor(held=panel(tilt=0.0, facing="DOWN"))
    assert value("fixing", hanger, "N_Ed") == approx(1.35 * 2.5 * WEIGHT / 4 + 270, rel=1e-4)
    assert value("anchorage", hanger, "F_Ed") == approx(
        abs(complex(1.35 * WEIGHT / 4 + 270, 0.6 * 0.2 * WEIGHT / 4)), rel=1e-4
    )


def test_a_plug_pin_with_a_stand_off():
    # c_1 = 75 mm gives 1.5 F_Rk,0, and (8) leaves 30/(30 + 2·15) of it.
    found = finding("fixing", anchor(BEARING, on_the_back("PLUG_PIN", 0.075), **PLUG | {"stand_off": 0.015}))
    shear = 1.35 * WEIGHT / 2
    values = [found.values[name].value for name in ("N_Rd", "V_Ed", "V_Rd", "interaction")]
    assert values == approx([2000, shear, 750, 270 / 2000 + shear / 750], rel=1e-4)


def test_the_interaction_fails_where_each_load_alone_passes():
    # N: 1350/2000, V: 372/(2000·30/110).
    case = anchor(
        BEARING, on_the_back("SCREW", wind_suction=5000.0), **SCREW | {"stand_off": 0.04, "loaded_edge_distance": 0.1}
    )
    assert broken("fixing", case) == {"Interaction of both loads"}


def test_a_screw_far_from_the_edge_needs_no_shear_check_and_an_open_edge_is_asked_for():
    far = finding("fixing", anchor(BEARING, on_the_back("SCREW", 0.2), **SCREW | {"stand_off": 0.2}))
    assert (far.status, len(far.criteria)) == ("pass", 1)
    assert asked("fixing", anchor(BEARING, on_the_back("SCREW"), **SCREW | {"stand_off": 0.2})) == {
        "LoadedEdgeDistance"
    }


def test_kerf_and_reveal():
    assert value("fixing", anchor(**KERF), "N_Rd") == approx(1000)
    assert [reveal_factor(edge) for edge in (0.02, 0.03, 0.04, 0.1)] == approx([0.5, 0.75, 1, 1])


@pytest.mark.parametrize(
    ("kind", "fault"),
    [
        *(
            ({}, fault)
            for fault in (
                {"corrosion_class": 2},
                {"pin_yield_strength": 235e6},
                {"pin_hole_diameter": 0.006},
                {"pin_embedment": 0.02},
                {"sleeve_length": 0.028},
                {"gap_width": 0.001},
                {"remaining_stone": 0.009},
                {"pin_diameter": 0.008, "pin_hole_diameter": 0.011},
            )
        ),
        *(
            (PLUG, fault)
            for fault in (
                {"bolt_diameter": 0.016},
                {"pin_diameter": 0.004},
                {"pin_hole_diameter": 0.007},
                {"torque": 11.0},
                {"torque": 2.0},
                {"bolt_hole_diameter": 0.013},
                {"pin_embedment": 0.02},
            )
        ),
        *(
            (SCREW, fault)
            for fault in (
                {"bolt_diameter": 0.008},
                {"screw_grade": "A2-70"},
                {"screw_grade": "A4-50"},
                {"countersink_depth": 0.016},
                {"washer_hardness": 70.0},
                {"steel_washer": False},
            )
        ),
        *(
            (KERF, fault)
            for fault in (
                {"kerf_width": 0.006},
                {"kerf_width": 0.011},
                {"kerf_bearing_length": 0.06},
                {"kerf_bearing_length": 0.015},
                {"kerf_lined": False},
                {"role": "RETAINING", "movement_play": 0.001},
            )
        ),
    ],
)
def test_each_detailing_limit_can_fail(kind, fault):
    held = on_the_back(kind["fixing"]) if kind in (PLUG, SCREW) else panel()
    assert finding("fixing-details", anchor(BEARING, held, **kind)).status == "pass"
    assert finding("fixing-details", anchor(BEARING, held, **kind | fault)).status == "fail"


def test_limits_that_rest_on_the_panel():
    assert broken("fixing-details", anchor(held=panel(breakout_radius=0.13))) == {"Distance from the panel's corner"}
    assert broken("fixing-details", anchor(held=on_the_back("SCREW", 0.045), **SCREW)) == {
        "Distance from the panel's edge"
    }
    soft = anchor(held=on_the_back("PLUG_PIN", flexural_strength=2.5e6), **PLUG | {"torque": 8.0})
    assert broken("fixing-details", soft) == {"Effective torque", "Pin diameter", "Panel thickness", "Remaining stone"}
