"""Expected values are the printed tables of part 3, or worked here from sections 6 to 8."""

import math

import pytest
from pytest import approx

from ifccheck.norms.din18516.anchor_steel import clamping
from ifccheck.norms.din18516.anchorage import pry_out_factor, table_thickness
from tests.norms.din18516.stones import BEARING, WEIGHT, anchor, asked, broken, finding, panel, value

BOND = math.pi * 10 * 100
FLAT = {"anchor_type": 2, "web_height": 0.025, "web_thickness": 0.005}
MASONRY = {
    "substrate": "SOLID_MASONRY",
    "embedment_depth": 0.12,
    "hole_depth": 0.125,
    "unit_strength": 12e6,
    "pull_out_loads": (6000.0,) * 10,
    "bed_joint_loads": (3000.0, 4000.0, 9000.0, 9000.0, 9000.0),
    "head_joint_loads": (5000.0,) * 5,
}
TABLE_4 = [
    *(
        ({"diameter": d / 1000}, row)
        for d, row in {
            6: (1.5, 1.9, 2.3),
            8: (2.0, 2.5, 3.0),
            10: (2.5, 3.1, 3.8),
            12: (3.0, 3.8, 4.5),
            14: (3.5, 4.4, 5.3),
        }.items()
    ),
    *(
        (FLAT | {"web_height": u / 2000 - 0.005}, row)
        for u, row in {30: (2.4, 3.0, 3.6), 60: (4.8, 6.0, 7.2), 90: (7.2, 9.0, 10.8)}.items()
    ),
]


@pytest.mark.parametrize(("steel", "printed"), TABLE_4)
def test_table_4(steel, printed):
    found = [value("anchorage", anchor(**steel, embedment_depth=h), "F_Rk") / 1000 for h in (0.08, 0.1, 0.12)]
    assert found == approx(printed, abs=0.05)


def test_table_5_and_k_3():
    assert [table_thickness(h, d) for d in (0.032, 0.04) for h in (0.08, 0.1, 0.12)] == approx(
        [0.15, 0.16, 0.18, 0.18, 0.2, 0.22]
    )
    assert [pry_out_factor(ratio) for ratio in (2, 3, 4, 9)] == [1, 1.5, 2, 2]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"cracked": False}, 1.4 * BOND),
        ({"embedment_depth": 0.15}, 1.2 * BOND),
        (FLAT | {"anchor_type": 4}, 0.9 * 60 * 100),
        ({"anchor_type": 6}, 0.7 * BOND),
        (FLAT | {"anchor_type": 7, "perimeter": 0.08}, 8000),
        ({"edge_distance": 0.09, "second_edge_distance": 0.1, "spacing": 0.12}, BOND * 0.75 * 100 / 120 * 0.75),
        ({"setting_angle": math.radians(60), "embedment_depth": 0.128}, BOND),
        ({"method": "B", "characteristic_resistance": 2000.0}, 2000),
        ({"method": "B", "characteristic_resistance": 9000.0}, BOND),
        ({"method": "C", "characteristic_resistance": 9e4, "mortar_strength": 60e6}, BOND * 0.22 * 40 ** (2 / 3)),
        ({"method": "D", "characteristic_resistance": 9e4, "bond_strength": 3e6}, 3 * BOND),
        ({"substrate": "C16/20", "pull_out_loads": (4000.0,) * 15}, 2000),
        ({"substrate": "C16/20", "pull_out_loads": (9000.0,) * 15}, BOND),
        ({"drilling": "AIR", "axial_proof_loads": (1500.0,) * 15, "proof_damage": False}, 1500),
    ],
)
def test_resistance_in_concrete(values, expected):
    found = finding("anchorage", anchor(**values))
    assert (found.status, found.values["F_Rd"].value) == ("pass", approx(expected / 1.8))


def test_a_bearing_anchor_takes_wind_weight_and_friction():
    expected = math.hypot(270, 1.35 * WEIGHT / 2, 0.6 * 0.2 * WEIGHT / 2)
    assert value("anchorage", anchor(BEARING), "F_Ed") == approx(expected, rel=1e-4)
    assert finding("anchorage", anchor(held=panel(wind_suction=7000.0))).status == "fail"


def test_masonry_goes_by_the_five_least_pull_out_loads_up_to_4_kn():
    found = finding("anchorage", anchor(**MASONRY))
    assert (found.status, found.values["F_Rd"].value) == ("pass", approx(0.5 * (3000 + 4000 + 3 * 5000) / 5 / 2.5))
    strong = {name: (20e3,) * 10 for name in MASONRY if name.endswith("loads")}
    assert value("anchorage", anchor(**MASONRY | strong), "F_Rk") == 4000
    unknown = MASONRY | {"strength_unknown": True}
    assert asked("anchorage", anchor(BEARING, **unknown)) == {"ShearLoads", "InclinedLoads"}
    sideways = {"shear_loads": (5000.0,) * 5, "inclined_loads": (4000.0,) * 5}
    assert value("anchorage", anchor(BEARING, **unknown | sideways), "F_Rk") == approx(0.33 * 4000)


@pytest.mark.parametrize(
    "values",
    [
        {"substrate": "C12/15"},
        {"substrate": "LIGHTWEIGHT_CONCRETE"},
        {"drilling": "AIR"},
        {"other_anchor": "MORTARED", "perimeter": 0.03},
    ],
)
def test_where_the_norm_demands_tests_they_are_asked_for(values):
    assert asked("anchorage", anchor(**values)) == {"PullOutLoads"}


def test_too_few_or_failed_tests_give_no_resistance():
    assert finding("site-tests", anchor()) is None
    assert finding("site-tests", anchor(**MASONRY)).status == "pass"
    for tests in ({"pull_out_loads": (9000.0,) * 14}, {"axial_proof_loads": (1500.0,) * 15, "proof_damage": True}):
        case = anchor(substrate="C16/20", **tests)
        assert (finding("site-tests", case).status, finding("anchorage", case).status) == ("fail", "incomplete")


@pytest.mark.parametrize(
    "values", [{"substrate": "C8/10"}, {"substrate": "C16/20", "method": "B"}, {"other_anchor": "APPROVED"}]
)
def test_what_no_method_covers(values):
    assert finding("anchorage", anchor(**values)).status == "out_of_scope"


@pytest.mark.parametrize(
    ("values", "label"),
    [
        ({"hole_diameter": 0.052, "embedment_depth": 0.12}, "Hole diameter"),
        ({"embedment_depth": 0.075}, "Embedment depth"),
        ({"hole_diameter": 0.048}, "Embedment depth"),
        ({"substrate_thickness": 0.158}, "Substrate's thickness"),
        ({"edge_distance": 0.079}, "Distance to the substrate's edge"),
        ({"spacing": 0.099}, "Spacing of the anchors"),
        ({"spacing": 0.2, "second_spacing": 0.22}, "Spacing to a second close anchor"),
        ({"diameter": 0.004}, "Anchor diameter"),
        (FLAT | {"web_height": 0.014}, "Height of the web"),
        ({"drilling": "DIAMOND"}, "no diamond drilling in reinforced concrete"),
        ({"setting_angle": 1.0, "embedment_depth": 0.12}, "Angle to the substrate's face"),
        ({"anchors_in_hole": 2}, "two anchors in one hole are flat bars"),
        (FLAT | {"anchors_in_hole": 2, "crosswise": False}, "two anchors in one hole lie crosswise"),
        (MASONRY | {"substrate_thickness": 0.23}, "Substrate's thickness"),
        (MASONRY | {"spacing": 0.29}, "Spacing of the anchors"),
        (MASONRY | {"role": "BEARING", "embedment_depth": 0.11}, "Embedment depth"),
        (MASONRY | {"unit_strength": 28e6}, "Mortar's strength"),
        (
            MASONRY | {"substrate": "PERFORATED_MASONRY", "unit_length": 0.24, "edge_distance": 0.16},
            "Distance to the substrate's edge",
        ),
    ],
)
def test_each_limit_can_fail(values, label):
    assert broken("anchorage", anchor(**values)) == {label}


def test_a_parapet_may_be_150_mm_thick_and_a_shared_hole_gives_40_percent():
    assert finding("anchorage", anchor(substrate_thickness=0.15, parapet=True)).status == "pass"
    assert finding("anchorage", anchor(substrate_thickness=0.15, parapet=True, spacing=0.27)).status == "fail"
    shared = finding("anchorage", anchor(**FLAT, anchors_in_hole=2, crosswise=True))
    assert shared.utilisation == approx(270 / (0.4 * 6000 / 1.8), rel=1e-4)


def test_the_blocks_of_figure_11_are_in_equilibrium_and_two_thirds_of_the_depth_apart():
    held = clamping(0.1, 0.12)
    rear = held.length * held.back / held.front
    assert held.front - held.back == approx(1)
    assert 0.12 - held.length / 2 - rear / 2 == approx(0.08)
    assert held.back * 0.08 == approx(0.1 + held.length / 2)


def test_pressure_and_steel_of_a_round_bearing_anchor():
    # The depth counts as 8·10 = 80 mm. With l_K = 60: b = 33.54, V_2 = 1.439 F, V_1 = 2.439 F, M = 66.5 mm·F.
    load = 1.35 * WEIGHT / 2
    pressed = finding("bearing-pressure", anchor(BEARING))
    assert pressed.values["q_1"].value == approx(2.439 * load / (33.54 * 10) * 1e6, rel=0.01)
    assert pressed.values["q_Rd"].value == approx(3 * 20e6 / 1.8)
    assert value("bearing-pressure", anchor(BEARING, **MASONRY), "q_Rd") == approx(1.5 * 12e6 / 2.5)
    moment = math.hypot(load * 66.5, 0.12 * WEIGHT / 2 * 66.5 + 270 * 15)
    stress = math.hypot(270 / 78.5 + moment / 98.2, math.sqrt(3) * load * 15 / 196.3)
    steel = finding("anchor-steel", anchor(BEARING))
    assert steel.values["sigma_Ed"].value == approx(stress * 1e6, rel=0.01)
    assert steel.values["sigma_pin"].value == approx(math.hypot(270, load) * 0.7 * 4 / 12.27 * 1e6, rel=0.01)
    assert finding("bearing-pressure", anchor()) is None
    assert (
        finding(
            "bearing-pressure", anchor(BEARING, **FLAT | {"web_thickness": 0.002}, cantilever=0.3, mortar_strength=10e6)
        ).status
        == "fail"
    )
    assert broken("anchor-steel", anchor(BEARING, cantilever=0.15)) == {"Stress in the anchor"}


@pytest.mark.parametrize(
    "fault",
    [
        {"corrosion_class": 2},
        {"mortar_strength": 5e6},
        {"hole_depth": 0.104},
        {"anchor_type": 1},
        {"insulation_cutout": 0.2},
        {"wave_count": 1},
        {"wave_spacing": 0.04},
        {"edge_distance": 0.1, "edge_reinforced": False},
        MASONRY | {"drilling": "DIAMOND"},
    ],
)
def test_each_rule_of_installation_can_fail(fault):
    assert finding("anchorage-details", anchor()).status == "pass"
    assert finding("anchorage-details", anchor(**fault)).status == "fail"


@pytest.mark.parametrize(
    ("substrate", "rise", "printed"),
    [
        ("SOLID_MASONRY", 0, (1, 3)),
        ("C16/20", 30, (1, 3)),
        ("C25/30", 30, (2, 10)),
        ("C16/20", 31, (3, 14)),
        ("C50/60", 90, (3, 14)),
    ],
)
def test_table_3(substrate, rise, printed):
    for temperature, days in zip((11.0, 10.0), printed, strict=True):
        site = {"substrate": substrate, "hole_inclination": math.radians(rise), "setting_temperature": temperature}
        statuses = [finding("curing", anchor(**site, curing_time=t * 86400.0)).status for t in (days - 0.5, days)]
        assert statuses == ["fail", "pass"]


def test_no_anchor_is_set_below_five_degrees():
    assert finding("curing", anchor(setting_temperature=4.0)).status == "fail"
    assert finding("curing", anchor()) is None
