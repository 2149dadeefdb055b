"""Expected values are worked here with the norm's equations in its own units (m, kg/dm³, N/mm², mm, cm³, cm²)."""

from math import sqrt

from pytest import approx

from ifccheck.norms.din6625_2.inputs import Tank
from samples.tank_farm import STIFFENED_BOX, changed
from tests.norms.tanks.cases import missing, values, verdict


def run(check, **inputs):
    return verdict(f"din6625-2/{check}", changed(STIFFENED_BOX, Tank, **{"length": 3.0, "width": 2.0} | inputs))


def test_plates_by_equations_1_to_4_with_a_density_of_at_least_1():
    thin = {"minimum_thickness": 0.001}
    bottom = run("bottom", bottom_coefficient=1.3, **thin)
    assert values(bottom, "s_required") == approx([48.5e-3 * 0.6 * 1.3 * sqrt(2 / 235)])
    walls = run("walls", wall_coefficients=[1.4, 1.5], liquid_density=1200.0, **thin)
    expected = [48.5e-3 * 0.5 * 1.4 * sqrt(1.2 * 2 / 235), 41.5e-3 * 0.5 * 1.5 * sqrt(1.2 * (2.6 - 1) / 235)]
    assert values(walls, "s_required_1", "s_required_2") == approx(expected)
    assert walls.drawings
    assert values(run("roof", roof_coefficient=1.5, **thin), "s_required") == approx([22.755e-3 * 0.9 * sqrt(2 / 235)])


def test_a_field_whose_lower_edge_is_at_the_limit_takes_equation_2():
    assert run("walls", stiffener_levels=[0.35]).values["s_required_2"].reference == "(2)"
    assert run("walls", stiffener_levels=[0.36]).values["s_required_2"].reference == "(3)"


def test_a_close_call_asks_for_the_coefficient():
    # f/e = 0.6 gives C_E = 1.343 and 3.61 mm; ±5 % is 3.43 to 3.79 mm.
    assert [run("bottom", bottom_thickness=s).status for s in (0.0034, 0.0036, 0.0038)] == [
        "fail",
        "incomplete",
        "pass",
    ]
    assert missing(run("bottom", bottom_thickness=0.0036)) == ["BottomCoefficient"]
    assert "3.8 mm" in run("bottom").fix
    assert run("bottom", bottom_thickness=0.0036, bottom_coefficient=1.33).status == "pass"


def test_a_field_wider_than_high_asks_which_side_spans():
    wide = {"wall_field_width": 3.0, "stiffener_levels": [0.5, 1.0, 1.5], "wall_thickness": 0.005}
    assert missing(run("walls", **wide)) == ["NarrowSideGoverns"]
    assert [run("walls", narrow_side_governs=choice, **wide).status for choice in (True, False)] == ["pass", "fail"]


def test_the_least_thickness_holds_and_a_failure_does_not_wait_for_it():
    assert "Roof plate: 4 mm" in run("roof", minimum_thickness=0.004).fix
    assert missing(run("roof", minimum_thickness=None)) == ["MinimumThickness"]
    assert run("bottom", minimum_thickness=None).status == "fail"


def test_horizontal_stiffeners_by_equations_5_6_10_and_11():
    finding = run("horizontal-stiffeners", stiffener_levels=[0.2, 0.8])
    # Load fields 0.1 to 0.5 m and 0.5 to 1.4 m.
    low, high = 9810 * (2 - 0.3) * 0.4, 9810 * (2.6 - 0.95) * 0.9
    assert values(finding, "q_1_1", "q_1_2") == approx([low, high])
    moduli = [0.1875e-6 * low * 1.5**2 / 235, 0.1375e-6 * high * 1.5**2 / 235]
    assert values(finding, "W_required_1", "W_required_2") == approx(moduli)
    assert run("horizontal-stiffeners", horizontal_span=3.0).status == "fail"


def test_a_flat_bar_acts_with_35_thicknesses_of_plate():
    # Plate 140 × 4 and bar 8 × 100 mm.
    centroid = (560 * 2 + 800 * 54) / 1360
    inertia = 140 * 4**3 / 12 + 560 * (centroid - 2) ** 2 + 8 * 100**3 / 12 + 800 * (54 - centroid) ** 2
    assert values(run("horizontal-stiffeners"), "W") == approx([inertia / (104 - centroid) * 1e-9])


def test_vertical_and_pressed_stiffeners_by_equations_8_9_and_12():
    held = run("vertical-stiffeners", vertical_support_levels=[0.6])
    assert values(held, "q_3_1", "q_3_2") == approx([9810 * 0.5 * (2 - 0.3), 9810 * 0.5 * (2.6 - 1.3)])
    resting = run("vertical-stiffeners", horizontal_span=0.5)
    assert values(resting, "W_required_1") == approx([0.1375e-6 * 9810 * 0.5 * 1.6 * 4 / 235])
    assert resting.status == "fail"
    pressed = run(
        "vertical-stiffeners", vertical_stiffeners="PRESSED", stiffener_levels=None, vertical_section_modulus=15e-6
    )
    assert values(pressed, "W_required") == approx([809e-6 * 8 * 0.5 / 235])
    assert pressed.status == "pass"


def test_roof_stiffeners_by_equations_7_and_11():
    assert values(run("roof-stiffeners"), "q_2", "W_required") == approx([2943 * 1.2, 0.1375e-6 * 2943 * 1.2 * 4 / 235])
    assert run("roof-stiffeners", roof_span=3.0).status == "fail"


def test_stiffeners_are_asked_for_only_where_the_fields_imply_them():
    none = dict.fromkeys(("vertical_stiffeners", "vertical_bar_height", "vertical_bar_thickness"))
    assert "VerticalSectionModulus" in missing(run("vertical-stiffeners", **none))
    assert run("vertical-stiffeners", wall_field_width=3.0, **none) is None
    assert run("horizontal-stiffeners", stiffener_levels=[0.0]) is None


def test_tie_rods_by_equations_13_to_15():
    finding = run("tie-rods", tie_rod_levels=[0.3, 1.0])
    expected = [147.15e-4 * 1.7 * 1.5 / 235, 107.91e-4 * 1.6 * 1.5 / 235]
    assert values(finding, "A_required_1", "A_required_2") == approx(expected)
    # 125 · 2 cm² = 250 mm²
    assert [run("tie-rods", tie_rod_weld_lengths=[x]).status for x in (0.062, 0.0625)] == ["fail", "pass"]


def test_bad_lists_end_incomplete_with_the_reason():
    assert "has 2 values" in run("tie-rods", tie_rod_load_areas=[1.0, 1.0]).message
    assert "not below the clear height" in run("walls", stiffener_levels=[2.5]).message


def test_snow_and_site():
    # 0.3 · 2 m · 9810 N/m³ / 1.5 = 3924 Pa
    assert [run("snow", outdoors=True, snow_load=s).status for s in (3900.0, 3950.0)] == ["pass", "fail"]
    assert missing(run("snow", outdoors=True)) == ["SnowLoad"]
    assert run("snow") is None and run("site") is None
    site = run("site", outdoors=True, flood_area=True)
    assert site.status == "out_of_scope" and "overturning" in site.message
    assert "tie rods" in site.notes[0] and "flood" in site.notes[1]
    assert run("walls", flash_point=21.0).status == "out_of_scope"


def test_a_field_a_little_smaller_than_its_side_implies_a_stiffener():
    none = dict.fromkeys(("vertical_stiffeners", "vertical_bar_height", "vertical_bar_thickness"))
    assert run("vertical-stiffeners", wall_field_width=2.75, **none).status == "incomplete"
    none = dict.fromkeys(("roof_span", "roof_bar_height", "roof_bar_thickness", "roof_flange_width"))
    assert run("roof-stiffeners", roof_field_width=1.7, roof_field_length=3.0, **none).status == "incomplete"
    assert run("roof-stiffeners", roof_field_width=2.0, roof_field_length=3.0, **none) is None


def test_spans_that_end_between_the_walls_ask_for_tie_rods():
    none = dict.fromkeys(name for name in STIFFENED_BOX[Tank] if name.startswith("tie_rod"))
    for unheld in (
        {},
        {"horizontal_span": 0.5, "vertical_support_levels": [1.0]},
        {"horizontal_span": 0.5, "wall_field_width": 3.0},
        {"horizontal_span": 3.0, "vertical_support_levels": [0.6]},
    ):
        assert "TieRodLevels" in missing(run("tie-rods", **none, **unheld)), unheld
    for held in ({"horizontal_span": 3.0, "vertical_support_levels": [1.0]}, {"horizontal_span": 0.5}):
        assert run("tie-rods", **none, **held) is None


def test_bottom_beams_that_span_take_equation_10():
    finding = run("bottom-beams", bottom_span=2.0, bottom_section_modulus=37e-6)
    assert values(finding, "W_required") == approx([0.1875e-6 * 9810 * 2 * 0.6 * 4 / 235])
    assert finding.status == "fail"
    assert run("bottom-beams", bottom_span=2.0, bottom_section_modulus=38e-6).status == "pass"
    assert missing(run("bottom-beams", bottom_span=2.0)) == ["BottomSectionModulus"]
    assert run("bottom-beams") is None
