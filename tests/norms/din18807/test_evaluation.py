"""Part 2, against calculations written out here."""

import math

import pytest
from pytest import approx

from ifccheck.core.calculation import OutOfScope
from ifccheck.norms.din18807.evaluation import corrected, fitted_curve, for_gauge, fractile_factor
from tests.norms.din18807.decks import missing, values

NOMINAL = {"Gauges": "0.88 mm", "CoreThicknesses": "0.84 mm", "YieldStrengths": "320 N/mm2"}


def test_correction_takes_more_than_it_gives():
    assert corrected(10, 1.04e-3, 1.1e-3, 320 / 360) == approx(10 * math.sqrt(320 / 360) / 1.21)
    assert corrected(10, 1.04e-3, 0.8e-3) == approx(12.5)


def test_table_2():
    assert [fractile_factor(count) for count in (3, 8, 20)] == approx([2.92, 1.90, 1.73])
    assert 1.90 < fractile_factor(7) < 2.02


def test_other_gauges():
    tested = {0.75e-3: 6.0, 1e-3: 11.0}
    assert for_gauge(tested, 0.88e-3) == approx(8.6)
    assert for_gauge(tested, 1.25e-3) == approx(13.75)
    assert for_gauge(tested, 0.63e-3) == approx(6 * (0.59 / 0.71) ** 2)
    for gaps in ({0.75e-3: 6.0, 1.25e-3: 14.0}, {0.5e-3: 3.0}):
        with pytest.raises(OutOfScope):
            for_gauge(gaps, 0.88e-3)


def test_field_tests_give_the_moment_that_bending_uses(deck):
    found = deck({"FieldTests": NOMINAL | {"Moments": "9; 10; 10; 11 kNm/m", "Inertias": "900; 910; 890; 900 cm4/m"}})
    expected = 10e3 * (1 - 2.35 * math.sqrt(0.02 / 3))
    assert found["tests"].status == "pass"
    assert values(found["tests"], "M_dF")[0] == values(found["bending"], "M_d")[0] == approx(expected)
    # The full section: the axis is 37.54 mm below the top flange.
    full = 0.84 * (140 * 37.54**2 + 40 * 62.46**2 + 221.4 * (100**2 / 12 + 12.46**2)) / 275
    assert values(found["deflection"], "I_ef")[0] == approx(full * 1e-9, rel=1e-3)


def test_gauges_share_their_scatter(deck):
    series = {"Gauges": "0.75; 0.75; 1; 1 mm", "CoreThicknesses": "0.71; 0.71; 0.96; 0.96 mm"}
    series = NOMINAL | series | {"Reactions": "9.5; 10.5; 19; 21 kN/m"}
    assert missing(deck({"EndTests": series})["end-support"]) == ["RequiredCount"]
    assert deck({"EndTests": series | {"RequiredCount": 3}})["tests"].status == "fail"
    finding = deck({"EndTests": series | {"RequiredCount": 2}})["end-support"]
    assert values(finding, "R_dA")[0] == approx(15.2e3 * (1 - 2.35 * math.sqrt(0.01 / 3)))


def test_one_result_does_not_count_as_four_tests(deck):
    series = NOMINAL | {"Gauges": "0.88; 0.88; 0.88; 0.88 mm", "Moments": "10 kNm/m"}
    assert "differ in length" in deck({"FieldTests": series})["bending"].message


def test_invalid_tests_give_no_resistance(deck):
    found = deck({"FieldTests": NOMINAL | {"YieldStrengths": "420 N/mm2", "Moments": "9; 10; 10; 11 kNm/m"}})
    assert (found["tests"].status, found["bending"].status) == ("fail", "incomplete")


@pytest.mark.parametrize(
    ("points", "curve"),
    [
        ([(10, 8), (20, 6)], (10e3, 5, 1)),
        ([(10, 9), (20, 6), (30, 1)], (10e3, 10, 2)),
    ],
)
def test_moment_reaction_curve(deck, points, curve):
    lists = {
        "Spans": "; ".join(f"{4 * m / r + 0.5:.2f}" for r, m in points for _ in range(4)) + " m",
        "Moments": "; ".join(str(m) for _, m in points for _ in range(4)) + " kNm/m",
        "Reactions": "; ".join(str(r) for r, _ in points for _ in range(4)) + " kN/m",
    }
    found = deck({"SupportTests": NOMINAL | lists | {"Width": "60 mm"}}, Spans="4; 4 m")
    assert values(found["tests"], "M_d0", "C", "epsilon") == approx(curve)
    assert found["inner-support"].criteria[0].provided == approx((3.4 + (8.5 / curve[1]) ** curve[2]) / 10)


def test_walkable_span(deck):
    # At 5 m an edge rib fails suddenly under 1.8 kN. At 4 m the same load holds, since the sheet sags first.
    walks = {
        "Spans": "5; 5; 4; 4; 6; 6 m",
        "Ribs": "Rand; Rand; Rand; Rand; Mitte; Mitte",
        "FailureLoads": "1.8; 1.8; 1.8; 1.8; 2.1; 2.1 kN",
        "FailureDeflections": "45 mm",
        "PermanentSets": "1 mm",
        "RequiredCount": 2,
        "YieldStrengths": "350 N/mm2",
    }
    finding = deck({"WalkTests": NOMINAL | walks})["walkability"]
    assert (finding.status, values(finding, "l_walkable")[0]) == ("fail", approx(4 * math.sqrt(320 / 350)))


def test_the_least_favourable_point_fixes_the_curve():
    curve = fitted_curve([(10, 8), (20, 5), (30, 4)], 1)
    assert (curve.moment, curve.moment_at(20), curve.max_moment, curve.max_reaction) == approx((9, 5, 8, 30))
