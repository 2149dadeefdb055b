"""Shell, bottom and anchorage. Expected values are the norm's tables, or are worked here in its units (kp, m, mm)."""

from math import pi, sqrt

import pytest
from pytest import approx

from ifccheck.norms.din4119.inputs import Nozzles, Tank
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from samples.tank_farm import FLOATING, RIBBED, SLENDER, changed
from tests.norms.tanks.cases import KP, missing, values, verdict


def run(check, data=RIBBED, **inputs):
    return verdict(f"din4119/{check}", changed(data, Tank, **inputs))


@pytest.mark.parametrize(
    ("grade", "killed", "normalised", "limit"),
    [
        ("RSt 37", True, False, 10),
        ("RSt 34", True, True, 12.5),
        ("St 37-2", False, False, 12.5),
        ("USt 37-2", None, True, 15),
        ("St 34-2", True, False, 20),
        ("RSt 42-2", None, True, 25),
        ("St 52-3", None, True, 30),
        ("H II", True, True, 30),
    ],
)
def test_table_1(grade, killed, normalised, limit):
    steel = {"steel_grade": grade, "killed": killed, "normalised": normalised}
    statuses = [run("steel", course_thicknesses=[t / 1000], **steel).status for t in (limit, limit + 0.5)]
    assert statuses == ["pass", "fail"]


def test_steel_rules():
    assert missing(run("steel", killed=None, course_thicknesses=[0.018])) == ["Killed", "Normalised"]
    assert missing(run("steel", steel_grade="S235JR")) == ["OtherSteelApproved"]
    assert run("steel", steel_grade="S235JR", other_steel_approved=True).status == "pass"
    assert run("steel", steel_grade="St 50", joints="RIVETED").status == "pass"
    for fault in (
        {"steel_grade": "St 33", "joints": "RIVETED"},
        {"steel_grade": "St 52-3", "normalised": False},
        {"longitudinal_seams": "LAP"},
        {"ring_seams": "LAP", "course_thicknesses": [0.016]},
        {"roof_is_weakest": False},
    ):
        assert run("steel", **fault).status == "fail", fault


def test_valves_may_exceed_their_setting_by_40_percent():
    assert [run("valves", peak_underpressure=p).status for p in (700.0, 710.0)] == ["pass", "fail"]


@pytest.mark.parametrize(("diameter", "least"), [(30, 5), (30.01, 6), (40, 6), (50, 7), (60, 8), (61, 9)])
def test_table_2_with_the_corrosion_allowance(diameter, least):
    finding = run("shell-thickness", diameter=diameter, corrosion_allowance=0.0015)
    assert values(finding, "t_min") == approx([least / 1000 + 0.0015])
    assert f"Course 1: {least + 1.5} mm" in finding.fix


@pytest.mark.parametrize(
    ("inputs", "stress", "allowed"),
    [
        ({}, 12_000 * 10 / 0.010, 0.8),
        ({"liquid_density": 1200.0, "welds_tested": True}, 14_400 * 10 / 0.010, 0.9),
        ({"overpressure": 500 * KP, "corrosion_allowance": 0.001}, 12_000 * 10 / 0.009, 0.8),
        ({"overpressure": 600 * KP, "top_angle_height": 0.1}, 12_700 * 10 / 0.010, 0.8),
        ({"roof_type": "FLOATING"}, 11_500 * 10 / 0.010, 0.8),
        ({"joints": "RIVETED", "net_section_ratio": 0.75}, 12_000 * 10 / 0.0075, 1.0),
        ({"course_yield_strengths": [235e6] * 5 + [355e6]}, 10_000 * 10 / 0.009, 0.8),
    ],
)
def test_hoop_stress(inputs, stress, allowed):
    assert values(run("shell-stress", **inputs), "sigma", "sigma_allowed") == approx(
        [stress * KP, allowed * 2 / 3 * 235e6]
    )


def test_each_failed_course_names_its_thickness_and_is_drawn():
    finding = run("shell-stress", liquid_density=1200.0)
    # 1200 kp/m³ · 10 m · (10, 12 m) / 125.33 N/mm² = 9.39 and 11.27 mm
    assert finding.fix.endswith("Course 5: 9.4 mm; Course 6: 11.3 mm")
    assert [shape.style for shape in finding.drawings[0].shapes].count("alert") == 2
    assert missing(run("shell-stress", liquid_density=1150.0, welds_tested=None)) == ["WeldsTested"]


def test_unusable_shells_give_no_number():
    for inputs, reason in (
        ({"course_thicknesses": [0.01] * 5}, "has 5 values"),
        ({"corrosion_allowance": 0.006}, "nothing"),
    ):
        finding = run("shell-stress", **inputs)
        assert (finding.status, finding.utilisation) == ("incomplete", None) and reason in finding.message
    assert run("shell-buckling", course_thicknesses=[0.005] * 3 + [0.016] * 3).status == "out_of_scope"
    assert "pressure vessels" in run("shell-stress", overpressure=6e4, course_thicknesses=[0.02] * 6).message


def test_buckling_pressure_by_equation_1_of_sheet_2():
    def theory(beta, t):
        return 0.7 * 0.92 * 2.1e10 * KP * 10 / 12 * beta * (t / 10) ** 2.5

    assert values(run("shell-buckling"), "p_BM") == approx([theory(1, 0.023 / 3)], rel=0.003)
    # The halves of an 8 m course of 6 mm over a 4 m one of 18 mm: t_o = 6, t_u = 14 mm, β = 2.15 + 0.04 · 2/3.
    stepped = run("shell-buckling", course_heights=[8.0, 4.0], course_thicknesses=[0.006, 0.018])
    assert values(stepped, "p_BM") == approx([theory(2.1767, 0.006)], rel=0.003)


def test_buckling_load_cases_and_fix():
    def loads(**inputs):
        return [(c.provided, round(1795.5 / c.required, 2)) for c in run("shell-buckling", **inputs).criteria]

    assert loads() == [(500, 1.5), (900, 1.25)]
    assert loads(vented=True, underpressure=None) == [(400, 1.5), (400, 1.25)]
    assert loads(roof_type="FLOATING", underpressure=None) == [(640, 1.5), (640, 1.25)]
    # 7.667 mm · (1.25 · 1900 / 1795.5)^0.4 = 8.574 mm in the mean, which 8.2 mm for the upper four courses gives.
    assert run("shell-buckling", underpressure=1500.0).fix.endswith("Course 3: 8.2 mm; Course 4: 8.2 mm")


def test_nozzles():
    finding = run("nozzles")
    needed = 12_000 * KP * 10 / 125.333e6 * 1000
    pipe = 8 * 10 + 0.55 * sqrt(212 * 8) * 8
    areas = [1100, (10 - needed) * 110, 1100, pipe]
    assert values(finding, "F_a_1", "F_M_1", "F_V_1", "F_R_1") == approx([a * 1e-6 for a in areas], rel=1e-4)
    assert [c.met for c in finding.criteria] == [True, True, True, False, True]
    assert finding.criteria[1].required == approx(8 * 212 * 90)
    padded = changed(RIBBED, Nozzles, pad_widths=[0.11, 0.31])
    assert run("nozzles", padded).status == "pass"
    assert run("nozzles", changed(padded, Nozzles, pad_weld_throats=[0.003])).status == "fail"
    assert run("nozzles", changed(padded, Nozzles, reinforcement_yield_strength=160e6)).status == "fail"
    short = run("nozzles", changed(padded, Nozzles, outer_lengths=[0.05], inner_lengths=[0.01]))
    assert values(short, "F_R_1") == approx([(8 * 30 + 8 * 40 / 4) * 1e-6])
    assert run("nozzles", changed(padded, Nozzles, levels=[0.5, 13.0])).status == "incomplete"


def test_annular_plate():
    thick = {"course_thicknesses": [0.025] * 6}

    def least(**inputs):
        return values(run("bottom", **thick | inputs), "t_B_required")[0]

    assert least(yield_strength=355e6, annular_yield_strength=235e6) == approx(0.010 * sqrt(355 / 235))
    assert least(foundation="SLAB") == least(underlay_width=0.3, underlay_thickness=0.01) == approx(0.0065)
    assert least(underlay_width=0.25, underlay_thickness=0.01) == approx(0.010)
    assert least(course_thicknesses=[0.006] * 6) == approx(0.006)
    assert missing(run("bottom", foundation=None, **thick)) == ["Foundation"]
    assert run("bottom", bottom_thickness=0.004, **thick).fix.endswith("Bottom plate: 5 mm; Annular plate: 10 mm")


def test_corner_joint_and_pressure_limits():
    assert values(run("bottom"), "W_s") == approx([(20**3 - 10**3) / (6 * 20) * 1e-6])
    assert run("bottom", corner_weld="SINGLE_FILLET").status == "fail"  # 25/6 < 64/4
    assert run("bottom", joints="RIVETED", corner_angle_thickness=0.007).status == "fail"
    assert run("bottom", overpressure=2000.0).status == run("bottom", underpressure=1000.0).status == "out_of_scope"


def test_sag():
    assert values(run("bottom-sag", initial_sag=-0.2), "f_allowed") == approx([0.2 * sqrt(4.75)])
    assert run("bottom-sag", sag=0.45).status == "fail"
    assert run("bottom-sag", initial_sag=None).status == "pass"
    assert missing(run("bottom-sag", initial_sag=None, sag=0.39)) == ["InitialSag"]


def test_uplift_from_overpressure():
    steel = 7850 * KP
    weight = steel * 0.046 * 2 + (steel * 0.005 * (1 + 0.1716**2) + 200) * 5
    (criterion,) = run("uplift").criteria
    assert (criterion.provided, criterion.required) == approx((7500, weight + 0.5 * (steel * 0.008 + 1500)))
    assert missing(run("uplift", overpressure=3000.0)) == ["AnchorCount"]
    bare = run("uplift", overpressure=3000.0, anchor_count=0)
    assert bare.status == "fail" and values(bare, "Z") == approx([(15_000 - weight) * pi * 20])
    no_roof = {Tank: RIBBED[Tank]}
    assert run("uplift", no_roof).status == "pass"
    assert "SkinThickness" in missing(run("uplift", no_roof, overpressure=1900.0, anchor_count=0))


def test_uplift_from_wind():
    plan = pi * 9
    pull = (0.7 * 800 * 6 * 10 * 5 + 0.6 * 800 * plan * 0.3) / plan + 0.6 * 800 * plan / (pi * 6)
    finding = run("uplift", SLENDER)
    weight = values(finding, "g")[0]
    assert values(finding, "P_w", "n_b1", "n_b2") == approx([pull, pull - weight, 2 / 3 * (pull + 1900 * 1.5) - weight])
    assert finding.status == "pass" and run("uplift", SLENDER, anchor_capacity=2e3).status == "fail"
    assert missing(run("uplift", SLENDER, wind_force_coefficient=None)) == ["WindForceCoefficient"]
    assert missing(run("uplift", changed(SLENDER, FixedRoof, rise=0.2))) == ["SuctionCoefficient"]
    open_top = run("uplift", FLOATING, course_heights=[3.0] * 6)
    assert values(open_top, "P_w") == approx([0.45 * 800 * 30 * 18 * 9 / (pi * 225)])


def test_courses_listed_from_the_bottom_never_pass():
    upside_down = RIBBED[Tank]["course_thicknesses"][::-1]
    for check in ("shell-buckling", "bottom"):
        assert "from the top" in run(check, course_thicknesses=upside_down).message
    assert run("shell-buckling", course_heights=[6.0, 6.0], course_thicknesses=[0.012, 0.006]).status == "out_of_scope"
    assert run("shell-buckling", course_thicknesses=[0.01] + [0.008] * 5).status == "pass"


def test_a_reinforcing_ring_without_a_width_is_asked_for():
    assert missing(run("nozzles", changed(RIBBED, Nozzles, pad_widths=None))) == ["PadWidths"]


def test_a_given_wind_coefficient_cannot_undercut_the_norms():
    low, least = (values(run("uplift", SLENDER, wind_force_coefficient=c), "P_w") for c in (0.3, 0.45))
    assert low == least
