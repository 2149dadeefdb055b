import random
from dataclasses import replace

import pytest

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.assessment import assess
from ifccheck.norms.din4108_3.layers import Layer
from ifccheck.norms.din4108_3.search import Search

from .buildups import (
    B2,
    B3,
    B4,
    BOARD,
    CHIPBOARD,
    CLADDING,
    CONCRETE,
    MASONRY,
    PLASTER,
    RENDER,
    film,
    finding,
    foam,
    ply,
    wool,
)

approx = pytest.approx


def values(found):
    return {name: value.value for name, value in found.values.items()}


def ranged(original, **spans):
    entries = {name: Given(Span(*span), Origin.CATALOGUE) for name, span in spans.items()}
    return replace(original, material=original.material.replaced(**entries))


def test_example_b2():
    found = finding(*B2)
    printed = {"R_T": 4.589, "s_d_T": 5.01, "M_c": 0.269, "M_ev": 0.659}
    assert {name: values(found)[name] for name in printed} == approx(printed, abs=0.0011)
    assert (values(found)["U"], values(found)["delta_u"]) == (approx(0.22, abs=0.005), approx(0.020, abs=0.0005))
    assert (found.status, found.assumed) == ("pass", False)
    assert [criterion.required for criterion in found.criteria] == approx([0.5, 0.659, 0.03], abs=0.001)


def test_example_b3():
    found = finding(*B3, part="roof")
    assert (values(found)["M_c"], values(found)["M_ev"]) == approx((0.032, 0.036), abs=0.0005)
    assert found.status == "pass"


def test_example_b4():
    """Printed: 0.783, 0.089 and 3.197, from p_i = 1168.5 Pa. Table A.3's 1168 Pa gives 0.869 in all."""
    found = finding(*B4)
    assert [values(found)[name] for name in ("M_c1", "M_c2", "M_ev")] == approx([0.783, 0.089, 3.197], abs=0.004)
    assert (found.status, found.utilisation) == ("fail", approx(0.869 / 0.5, abs=0.002))


def test_temperatures_of_example_b4():
    resistances = [0.060, 2.000, 0.380, 1.714, 0.008]
    assert glaser.temperatures(resistances) == approx([18.6, 18.3, 7.0, 4.9, -4.7, -4.8], abs=0.051)


def test_a_ceiling_dries_at_the_pressure_of_a_wall():
    """Table A.3: 500 Pa above the summer air in place of a roof's 800, so 5/8 of the 0.036 kg/m² of B.3."""
    found = finding(*B3, part="ceiling", beyond="UNHEATED")
    assert (values(found)["M_ev"], found.status) == (approx(0.036 * 5 / 8, abs=0.0005), "fail")


def test_a_zone_matches_the_tangents_to_the_continuous_curve():
    """(A.10) and (A.27), with the two tangents found by brute force on 20,000 points of one layer."""
    resistances, sds = [2.5, 2.0, 0.015], [0.2, 1.9, 0.5]
    faces = glaser.temperatures(resistances)
    curve = [
        (0.2 + 1.9 * n / 2e4, glaser.saturation_pressure(faces[1] + (faces[2] - faces[1]) * n / 2e4))
        for n in range(20001)
    ]
    inflow, first = max(((1168 - p) / s, s) for s, p in curve)
    outflow, last = min(((p - 321) / (2.6 - s), s) for s, p in curve)
    middle, result = (first + last) / 2, glaser.balance(resistances, sds, 1700)
    assert (result.case, len(result.places)) == ("d", 1)
    assert result.condensate == approx(2e-10 * 7776e3 * (inflow - outflow), rel=0.01)
    assert result.evaporable == approx(2e-10 * 7776e3 * 500 * (1 / middle + 1 / (2.6 - middle)), rel=0.03)


def test_two_insulations_in_a_row_give_no_negative_plane():
    result = glaser.balance([0.05, 2.5, 2.5, 0.115], [0.1, 0.1, 0.1, 3.0], 1700)
    assert result.places and all(place.mass > 0 for place in result.places)


def plane(sd, mass):
    node = glaser.Node(sd, 0, 0)
    return glaser.WetPlace(node, node, mass)


def test_two_planes_that_both_stay_wet():
    """(A.18) to (A.20): 2e-10 · 500 Pa · 7776e3 s = 0.7776 kg/m over 1 m and over 2 m."""
    evaporable, left = glaser.dry([plane(1, 5), plane(8, 5)], 10, 1700)
    assert (evaporable, left) == (approx(0.7776 * 1.5), approx([5 - 0.7776, 5 - 0.3888]))


def test_three_planes_dry_in_order_of_time():
    """The outer two are dry after half the period; the middle one then dries over 5 m to each side."""
    evaporable, left = glaser.dry([plane(1, 0.3888), plane(5, 1), plane(9, 0.3888)], 10, 1700)
    assert (evaporable, left) == (approx(0.7776 + 0.3888 * 0.4), approx([0, 1 - 0.3888 * 0.4, 0]))


def test_a_wet_inner_surface_fails_and_has_no_mass():
    """R_T = 0.25 + 0.086 + 0.04, so the surface has 3.4 °C, below the dew point of 9.3 °C."""
    found = finding(CONCRETE)
    assert (found.status, found.clause, "M_c" in found.values) == ("fail", "5.1.1", False)


@pytest.mark.parametrize(("capillary", "status"), [(True, "pass"), (False, "fail"), (None, "incomplete")])
def test_between_the_two_limits_capillarity_decides(capillary, status):
    """(A.3) at 414 Pa: 1.555e-3 · (754 / 1.4 - 93 / 0.8) = 0.66 kg/m²."""
    inner = ply("inner", 0.2, 0.05, 1, "INSULATION", capillary=capillary)
    found = finding(film("retarder", 1.2), inner, ply("outer", 0.02, 1.0, 40, "BOARD", capillary=True))
    assert (values(found)["M_c"], found.status) == (approx(0.66, abs=0.02), status)
    assert [(m.name, m.owner) for m in found.missing_inputs] == (
        [] if capillary is not None else [("DIN4108_Material.Capillary", "inner")]
    )


@pytest.mark.parametrize(
    ("kind", "traits", "density", "status"),
    [
        ("WOOD_BASED", (), 400, "fail"),
        ("WOOD", (), 400, "pass"),
        ("WOOD", (), 250, "fail"),
        ("WOOD_BASED", ("WOOD_WOOL",), 250, "pass"),
        ("WOOD", (), None, "incomplete"),
    ],
)
def test_moisture_gain(kind, traits, density, status):
    """The 0.269 kg/m² of B.2 in 19 mm are 3.5 % at 400 kg/m³ and 5.7 % at 250."""
    assert finding(*B2[:3], ply("outer", 0.019, 0.127, 100, kind, *traits, density=density)).status == status


def test_a_thin_outer_film_counts_with_a_tenth_of_a_metre():
    """A.2.3: 0.1 for the board, 0.16 for the wool, and 0.1 in place of 0.02."""
    assert values(finding(BOARD, wool(0.16), film("underlay", 0.02)))["s_d_T"] == approx(0.36)


def test_a_thin_inner_film_counts_with_nothing_where_that_is_worse():
    with_film, without = (
        finding(BOARD, film("paper", 0.09), wool(0.16), CHIPBOARD),
        finding(BOARD, wool(0.16), CHIPBOARD),
    )
    assert values(with_film)["M_c"] == approx(values(without)["M_c"])


def test_still_air_has_a_fixed_sd_and_no_insulating_power():
    air = ply("air", 0.1, 0.025, 1, "AIR")
    found = finding(BOARD, air, foam(0.1))
    assert values(found)["s_d_T"] == approx(0.1 + 0.01 + 3)
    assert values(found)["R_T"] == approx(0.29 + 0.05 + 2.5 + 0.18)  # ISO 6946: 0.18 for 100 mm in a wall
    assert any("as still air" in note for note in found.notes)


def test_an_air_layer_that_may_be_ventilated_is_judged_both_ways():
    plies = (
        BOARD,
        film("retarder", 1),
        wool(0.16),
        ply("air", 0.04, None, None, "AIR"),
        ply("steel", 0.001, 50, 1e6, "METAL"),
    )
    assert [m.name for m in finding(*plies).missing_inputs] == ["DIN4108_Element.Ventilated"]
    assert [finding(*plies, ventilated=flag).status for flag in (True, False)] == ["pass", "fail"]


def test_an_unknown_inside_is_judged_both_ways():
    found = finding(PLASTER, MASONRY, wool(0.16), RENDER, other_orders=((3, 2, 1, 0),))
    assert (found.status, [m.name for m in found.missing_inputs]) == ("incomplete", ["DIN4108_Element.Inside"])


def test_an_undecided_finding_names_the_value_and_the_typical_verdict():
    found = finding(B2[0], ranged(film("foil", 1), sd=(0.2, 5, 100)), *B2[2:])
    assert (found.status, found.missing_inputs[0].owner) == ("incomplete", "foil")
    assert 'typical ones give "pass"' in found.message
    assert found.values["M_c"].min < found.values["M_c"].value < 0.5 < found.values["M_c"].max


def test_an_unknown_material_never_passes():
    found = finding(PLASTER, MASONRY, wool(0.16), ply("Default", 0.02))
    assert (found.status, found.values) == ("incomplete", {})
    assert {"Default"} == {m.owner for m in found.missing_inputs}


def test_the_named_retarder_is_the_least_that_passes():
    least = values(finding(BOARD, wool(0.16), CHIPBOARD))["s_d_retarder"]
    assert [finding(BOARD, film("r", sd), wool(0.16), CHIPBOARD).status for sd in (least, 0.9 * least)] == [
        "pass",
        "fail",
    ]


@pytest.mark.parametrize(
    "options",
    [
        {"green_roof": True},
        {"use": "AIR_CONDITIONED"},
        {"site": {"use": "HUMID"}},
        {"site": {"indoor_humidity": 0.65}},
        {"beyond": "GROUND"},
    ],
)
def test_beyond_the_limits_of_the_method_a_pass_does_not_count(options):
    found = finding(*B3, part="roof", **options)
    assert (found.status, "Annex D" in found.message) == ("out_of_scope", True)


def test_beyond_the_limits_of_the_method_a_fail_stands():
    assert finding(*B4, use="AIR_CONDITIONED").status == "fail"


@pytest.mark.parametrize(
    ("leaf", "thickness", "status"),
    [(MASONRY, 0.06, "out_of_scope"), (MASONRY, 0.04, "pass"), (CONCRETE, 0.06, "pass")],
)
def test_interior_insulation_above_r_1_on_a_sorptive_leaf(leaf, thickness, status):
    assert finding(BOARD, film("retarder", 100), wool(thickness), leaf).status == status


def test_no_point_inside_the_ranges_contradicts_a_decided_verdict():
    dice = random.Random(4108)
    stock = [
        lambda: ranged(BOARD, conductivity=(0.2, 0.25, 0.4), mu_lower=(4, 8, 13)),
        lambda: ranged(wool(dice.uniform(0.04, 0.24)), conductivity=(0.03, 0.035, 0.05), mu_lower=(1, 1, 2)),
        lambda: ranged(foam(dice.uniform(0.04, 0.2)), conductivity=(0.03, 0.035, 0.045), mu_lower=(20, 40, 100)),
        lambda: ranged(MASONRY, conductivity=(0.1, 0.5, 1.3), mu_lower=(5, 10, 25)),
        lambda: ranged(CONCRETE, conductivity=(1.35, 2.3, 2.5), mu_lower=(70, 100, 150)),
        lambda: ranged(
            ply("OSB", 0.018, 0.13, None, "WOOD_BASED", capillary=True),
            mu_lower=(30, 150, 300),
            density=(550, 600, 700),
        ),
        lambda: ranged(film("film", 1), sd=[scale * x for scale in [dice.choice([0.02, 2, 100])] for x in (1, 2, 5)]),
        lambda: ranged(CLADDING, mu_lower=(15, 50, 200)),
    ]
    verdicts = []
    for _ in range(120):
        layers = [Layer(dice.choice(stock)()) for _ in range(dice.randint(2, 5))] + [
            Layer(stock[dice.choice([1, 2, 7])]())
        ]
        drying = dice.choice([1700, 2000])
        verdicts.append(passes := Search(layers, drying).passes)
        for _ in range(150 if passes is not None else 0):
            resistances, sds = (
                [dice.choice([s.low, s.high, dice.uniform(s.low, s.high)]) for s in spans]
                for spans in ([x.resistance for x in layers], [x.sd for x in layers])
            )
            assert (assess(layers, resistances, sds, drying).utilisation(harsh=passes) <= 1) == passes
    assert min(verdicts.count(verdict) for verdict in (True, False, None)) >= 5


def test_a_light_board_of_unknown_kind_may_be_wood():
    found = finding(*B2[:3], ply("outer", 0.019, 0.09, 100, density=400))
    assert [(m.owner, m.name) for m in found.missing_inputs] == [("outer", "DIN4108_Material.Kind")]


def test_a_zone_that_forms_only_inside_the_ranges_leaves_the_verdict_open():
    """At every corner the water lies in a plane and dries. In between it enters the tight insulation and stays."""
    leaf = ranged(ply("leaf", 0.287, kind="MASONRY"), conductivity=(0.06, 0.12, 0.31), mu_lower=(5, 8, 10))
    glass = ranged(ply("glass", 0.117, kind="INSULATION"), conductivity=(0.036, 0.04, 0.06), mu_lower=(1e5, 1e6, 1e7))
    outer = ranged(ply("outer", 0.082, kind="BOARD"), conductivity=(0.1, 0.12, 0.14), mu_lower=(20, 50, 200))
    layers = [Layer(each) for each in (leaf, glass, ply("air", 0.04, kind="AIR"), outer)]
    between = assess(layers, [3.12, 3.25, 0.15, 0.6], [1.435, 1.17e6, 0.01, 2.0], 1700)
    assert (between.balance.case, between.utilisation(harsh=False) > 1) == ("d", True)
    assert Search(layers, 1700).passes is None


@pytest.mark.parametrize(("thickness", "status"), [(0.001, "pass"), (0.2, "incomplete")])
def test_a_layer_far_too_thick_for_its_name_is_unknown(thickness, status):
    paint = ranged(ply("Farbe Grau", thickness), sd=(0.1, 0.2, 0.3))
    paint = replace(paint, material=paint.material.replaced(kind=Given("COATING", Origin.CATALOGUE)))
    assert finding(CONCRETE, wool(0.16), paint).status == status


def test_a_wet_insulation_of_unnamed_kind_is_said_to_be_no_wood_fibre():
    found = finding(*B2[:2], ply("Dämmung", 0.16, 0.04, 1, "INSULATION"), CHIPBOARD)
    assert (found.status, "wood fibre" in found.assumptions[0]) == ("pass", True)
