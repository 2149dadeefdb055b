"""Expected values are worked here from the equations and tables of both parts."""

import pytest
from pytest import approx

from ifccheck.norms.din18516.stone import cast_bending_factor, cast_breakout_factor, class_breakout_load
from tests.norms.din18516.stones import asked, broken, finding, panel, value

SOFFIT = {"tilt": 0.0, "thickness": 0.04, "facing": "DOWN"}
G = 2600 * 9.81 * 0.04


@pytest.mark.parametrize(
    ("stone", "expected"),
    [
        ({}, 9 / 1.8),
        ({"frost_strength_ratio": 0.6}, 0.75 * 9 / 1.8),
        ({"flexural_strength": 5e6}, 0.5 * 5 / 1.8),
        ({"flexural_strength": 5e6, "wet_strength_ratio": 0.64}, 0.8 * 5 / 1.8),
        ({"flexural_variation": 0.25, "tests_older_than_two_years": True}, 9 / (1.8 * 1.25 * 1.3)),
        ({"stone_kind": "CAST", "flexural_strength": 5e6}, 0.78 * 5 / 1.8),
        ({"stone_kind": "CAST", "flexural_strength": 10e6}, 5.43 / 1.8),
        ({"stone_kind": "CAST", "marble_or_deicing_salt": True, "flexural_weathering_factor": 0.4}, 0.4 * 9 / 1.8),
        *(
            ({"stone_kind": "CAST", "flexural_strength": None, "strength_class": n}, printed / 1.8)
            for n, printed in enumerate((3.2, 3.6, 4.1, 4.5, 4.9), 1)
        ),
    ],
)
def test_design_strength(stone, expected):
    assert value("bending", panel(**stone), "sigma_Rd") == approx(expected * 1e6)


def test_the_cast_stone_factors_meet_at_six_and_never_exceed_one():
    assert cast_bending_factor(6e6) == approx(cast_bending_factor(6.0001e6), abs=0.01)
    assert cast_breakout_factor(6e6) == approx(cast_breakout_factor(7e6))
    assert cast_bending_factor(2e6) == 1


def test_table_2_of_part_5():
    printed = [(610, 940, 1315), (650, 1010, 1410), (740, 1140, 1600), (800, 1240, 1730), (880, 1350, 1895)]
    assert [tuple(class_breakout_load(n, d) for d in (0.01, 0.015, 0.02)) for n in range(1, 6)] == printed
    assert class_breakout_load(1, 0.0149) == 610


@pytest.mark.parametrize(
    "stone",
    [
        {"structurally_reinforced": True},
        {"marble_or_deicing_salt": True},
        {"flexural_strength": None, "strength_class": 3, "density": 2200.0},
        {"thickness": 0.028},
    ],
)
def test_what_part_5_does_not_cover_never_passes(stone):
    assert finding("bending", panel(stone_kind="CAST", **stone)).status == "out_of_scope"


def test_an_upright_panel_is_nearly_a_beam_and_cites_its_part():
    found = finding("bending", panel())
    assert found.values["m_Ed"].value == approx(1.5 * 1000 * 1.2**2 / 8, rel=0.025)
    assert (found.status, found.norm) == ("pass", "DIN 18516-3:2013-09")
    assert finding("bending", panel(stone_kind="CAST")).norm == "DIN 18516-5:2013-09"
    assert max(shape.shade or 0 for shape in found.drawings[0].shapes) == approx(1, abs=0.05)
    (legend,) = [shape.text for shape in found.drawings[0].shapes if shape.shade is not None and shape.text]
    assert all(word in legend.render("en") for word in ("moment", f"to {found.values['m_Ed'].text}"))


@pytest.mark.parametrize(
    ("stone", "expected"),
    [
        ({"wind_pressure": 2000.0}, 1.5 * 2000),
        (SOFFIT, 1.35 * 2.5 * G + 1.5 * 1000),
        (SOFFIT | {"stone_kind": "CAST"}, 1.35 * 1.4 * G + 1.5 * 1000),
        (SOFFIT | {"tilt": 60.0}, 1.35 * 2.5 * G / 2 + 1.5 * 1000),
        (
            SOFFIT | {"facing": "UP", "snow_load": 2000.0, "above_thousand_metres": False},
            1.35 * 2.5 * G + 1.5 * 2000 + 0.9 * 700,
        ),
        (
            SOFFIT | {"facing": "UP", "snow_load": 400.0, "above_thousand_metres": True},
            1.35 * 2.5 * G + 1.5 * 700 + 1.05 * 400,
        ),
        (SOFFIT | {"facing": "UP", "snow_load": 0.0, "wind_suction": 5000.0}, 1.5 * 5000 - G),
        (SOFFIT | {"imposed_load": 3000.0}, 1.35 * 2.5 * G + 1.5 * 3000 + 0.9 * 1000),
        ({"accidental_load": 4000.0}, 4000 + 0.5 * 1000),
        ({"seismic_load": 4000.0}, 4000),
    ],
)
def test_the_governing_combination(stone, expected):
    assert value("bending", panel(**stone), "q_Ed") == approx(expected)


def test_restraint_accompanies_the_wind_with_a_factor_of_0_6():
    assert value("bending", panel(restraint_moment=50.0), "m_Ed") - value("bending", panel(), "m_Ed") == approx(30)


@pytest.mark.parametrize("stone", [{"flexural_strength": 4e6}, SOFFIT | {"flexural_strength": 4e6}])
def test_the_named_thickness_is_the_least_that_passes(stone):
    found = finding("bending", panel(**stone))
    least = found.values["d_required"].value
    assert f"{least * 1000:.0f} mm" in found.fix
    assert [finding("bending", panel(**stone | {"thickness": d})).status for d in (least - 0.001, least)] == [
        "fail",
        "pass",
    ]


def test_missing_inputs_are_named_together():
    bare = panel(flexural_strength=None, frost_strength_ratio=None, wind_suction=None)
    assert asked("bending", bare) == {"FlexuralStrength", "FrostStrengthRatio", "WindSuction"}
    assert asked("bending", panel(**SOFFIT | {"facing": "UP"})) == {"SnowLoad"}
    assert asked("bending", panel(**SOFFIT | {"facing": None})) == {"Facing"}


def test_an_unknown_density_blocks_only_a_close_call():
    # σ_Ed is about 2.4 N/mm² at 1500 kg/m³ and 3.9 at 3200.
    unknown = SOFFIT | {"density": None}
    assert finding("bending", panel(**unknown)).status == "pass"
    assert asked("bending", panel(**unknown, flexural_strength=5.5e6)) == {"MassDensity"}
    assert finding("bending", panel(**unknown, flexural_strength=4e6)).status == "fail"


@pytest.mark.parametrize(
    ("stone", "least"),
    [
        ({"tilt": 61.0}, 0.03),
        ({"tilt": 60.0}, 0.04),
        ({"tilt": 0.0, "stone_kind": "CAST", "width": 1.4}, 1.4 / 35),
        ({"tilt": 0.0, "stone_kind": "CAST", "width": 0.7}, 0.03),
        (
            {
                "tilt": 0.0,
                "stone_kind": "CAST",
                "width": 3.0,
                "points": [(x, y) for x in (0, 1.5, 3) for y in (0, 0.6)],
            },
            0.8 * 1.5 / 35,
        ),
        ({"tilt": 0.0, "stone_kind": "CAST", "points": [(x, y) for x in (0, 0.6) for y in (0, 0.6)]}, 2.4 * 0.6 / 35),
    ],
)
def test_least_thickness(stone, least):
    assert finding("thickness", panel(**stone)).criteria[0].required == approx(least)


def test_deflection_of_a_narrow_soffit_is_that_of_the_beam():
    strip = SOFFIT | {"width": 2.0, "height": 0.1, "poisson_ratio": 0.0}
    found = finding("deflection", panel(**strip, elastic_modulus=8e9))
    assert found.values["w"].value == approx(5 * G * 2**4 / (384 * 8e9 * 0.04**3 / 12), rel=0.01)
    assert (found.status, found.criteria[0].required) == ("fail", approx(0.004))
    assert asked("deflection", panel(**strip)) == {"ElasticModulus"}
    assert finding("deflection", panel()) is None


def test_how_a_panel_is_held():
    assert finding("support", panel()).status == "pass"
    assert broken("support", panel(points=[(0, 0.1), (1.2, 0.1)])) == {"Number of fixings"}
    in_line = panel(points=[(0.2, 0), (0.6, 0), (1.0, 0)])
    assert (finding("support", in_line).status, finding("bending", in_line).status) == ("fail", "incomplete")
    hung_from_pins = panel(points=[(0.2, 0.6), (1.0, 0.6), (0.6, 0)])
    assert broken("support", hung_from_pins) == {"a bearing anchor carries the weight"}
    for stone in ({"carries_fixtures": True}, {"structurally_glued": True}, {"product_declared": False}):
        assert finding("support", panel(**stone)).status == "fail"
