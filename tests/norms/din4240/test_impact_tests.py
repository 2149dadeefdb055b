"""Strengths are in kp/cm², read from the norm's tables."""

import pytest
from pytest import approx

from samples.masts_and_tests import SPRING_TEST
from tests.stated import asked, finding_on, numbers

KP = 98066.5


def spring(reading):
    return {"Readings": [reading] * 20}


def pendulum(reading):
    return {"Device": "Pendelhammer", "Readings": [reading] * 20}


def rebound(reading):
    return {"Device": "REBOUND", "Readings": [reading] * 10}


GROUND = {"Readings": [4.5] * 20 + [5.6] * 20, "AreaSizes": [20, 20], "GroundReadings": [4.7] * 20}


@pytest.fixture
def tested(tmp_path):
    return lambda changes, check="strength": finding_on(
        tmp_path, f"din4240/{check}", "DIN4240_Test", SPRING_TEST | changes
    )


@pytest.mark.parametrize(
    ("changes", "mean", "minimum"),
    [
        pytest.param({}, 300, 230, id="the printed example of 6.5"),
        (spring(5.7), 190, 130),
        ({"BlowAngle": "90°"}, 285, 218.5),
        ({"BlowAngle": "nach unten"}, 315, 241.5),
        (spring(4.5) | {"HalfBlow": True, "BlowAngle": "90°"}, 108, 90),
        ({"AgeInDays": 10}, 360, 276),
        ({"AgeInDays": 60}, 300, 230),
        ({"AgeInDays": 250}, 300 * 0.82, 230 * 0.82),
        ({"AgeInDays": 1001}, 180, 138),
        ({"AgeInDays": 400, "GroundReadings": [5.4] * 20}, 240, 184),
        (GROUND | {"GroundArea": 1}, 200 * 430 / 510, 140 * 430 / 510),
        ({"Deduction": "10 %"}, 270, 207),
        (pendulum(9.0), 300, 240),
        (pendulum(10.0) | {"HalfBlow": True, "BlowAngle": "-90°"}, 75, 60),
        (rebound(35.0), 330, 250),
        (rebound(40.0) | {"BlowAngle": "90°"}, 330, 250),
        (rebound(30.0) | {"BlowAngle": "45°"}, 190, 120),
        (rebound(30.0) | {"BlowAngle": "-60°"}, 270, 190),
        pytest.param({"Readings": [5.1] * 20 + [3.0]}, 300, 230, id="a small one is discarded"),
        pytest.param({"Readings": [5.0] * 21, "CrossReadings": [5.2] * 20 + [6.1]}, 300, 230, id="an oval one too"),
        (pendulum(9.0) | {"CrossReadings": [9.8] * 20, "ForkSlipped": True}, 300, 240),
        pytest.param({"Readings": [4.5] * 20 + [5.1] * 20, "AreaSizes": [20, 20]}, 300, 230, id="the weakest area"),
        # C = 400·0.5⁴ = 976.5625·0.4⁴ = 25; W_90/W_M is Table 1's at 400, between 390 and 430.
        (
            spring(5.0) | {"CalibrationReadings": [5.0, 4.0], "CalibrationStrengths": "400; 976.5625 kp/cm2"},
            400,
            400 * (0.75 * 310 / 390 + 0.25 * 340 / 430),
        ),
        # W = −250 + 16·R; Table 4 has 230 at 310.
        (
            rebound(35.0) | {"CalibrationReadings": "30; 35; 40", "CalibrationStrengths": "230; 310; 390 kp/cm2"},
            310,
            230,
        ),
    ],
)
def test_strengths(tested, changes, mean, minimum):
    found = numbers(tested(changes))
    assert (found["W_M"] / KP, found["W_90"] / KP) == approx((mean, minimum))


def test_scattered_cubes_lower_w_90(tested):
    """C is 25 and both cubes miss it by 25 %, so s = 0.25·√2."""
    found = numbers(
        tested(spring(5.0) | {"CalibrationReadings": [5.0, 5.0], "CalibrationStrengths": "300; 500 kp/cm2"})
    )
    assert found["W_90"] / KP == approx(400 * (1 - 1.2816 * 0.25 * 2**0.5))


@pytest.mark.parametrize(
    ("changes", "status", "missing"),
    [
        ({}, "pass", set()),
        ({"RequiredStrength": "B 300"}, "fail", set()),
        ({"RequiredStrength": None}, "incomplete", {"RequiredStrength"}),
        ({"Readings": [5.1] * 19 + [3.0]}, "incomplete", {"Readings"}),
        (rebound(40.0) | {"Readings": [40.0] * 9}, "incomplete", {"Readings"}),
        ({"AreaSizes": [20, 20]}, "incomplete", set()),
        ({"CrossReadings": [7.0] * 20}, "incomplete", set()),
        (GROUND, "incomplete", {"GroundArea"}),
        (GROUND | {"GroundArea": 3}, "incomplete", set()),
        ({"GroundReadings": [5.1] * 19 + [3.0]}, "incomplete", {"GroundReadings"}),
        ({"AgeInDays": None}, "incomplete", {"AgeInDays"}),
        ({"BlowAngle": None}, "incomplete", {"BlowAngle"}),
        ({"AgeInDays": None, "BlowAngle": None, "RequiredStrength": "B 120"}, "pass", set()),
        ({"AgeInDays": None, "BlowAngle": None, "RequiredStrength": "B 300"}, "fail", set()),
        (spring(6.6) | {"RequiredStrength": "B 50"}, "incomplete", set()),
        *((outside, "out_of_scope", set()) for outside in (spring(3.9), spring(6.8), pendulum(12.2), rebound(19.0))),
        (rebound(51.0), "out_of_scope", set()),
        (rebound(24.0) | {"BlowAngle": "90°"}, "out_of_scope", set()),
        (pendulum(9.0) | {"BlowAngle": "-90°"}, "out_of_scope", set()),
        ({"AgeInDays": 7}, "out_of_scope", set()),
        ({"SpecialConcrete": True}, "out_of_scope", set()),
        ({"BallDiameter": "7.5 mm"}, "out_of_scope", set()),
        ({"Surface": "ungeschalt"}, "out_of_scope", set()),
        ({"MemberThickness": "80 mm"}, "out_of_scope", set()),
        ({"CalibrationReadings": [4.0, 4.2], "CalibrationStrengths": "70; 60 MPa"}, "out_of_scope", set()),
        (rebound(35.0) | {"CalibrationReadings": [30, 40], "CalibrationStrengths": "40; 30 MPa"}, "incomplete", set()),
    ],
)
def test_verdicts(tested, changes, status, missing):
    finding = tested(changes)
    assert (finding.status, asked(finding)) == (status, missing), finding.message


def test_the_doubtful_column_of_table_3_shows_as_an_assumption(tested):
    assert [tested(pendulum(10.0) | {"HalfBlow": half}).assumed for half in (False, True)] == [False, True]


def test_uniformity(tested):
    """300 and 200 have a standard deviation of 70.7."""
    areas = {"Readings": [5.1] * 20 + [5.6] * 20, "AreaSizes": [20, 20]}
    finding = tested(areas | {"AllowedVariation": "20 %"}, "uniformity")
    assert (finding.status, numbers(finding)["v"]) == ("fail", approx(70.71 / 250, rel=1e-3))
    assert tested(areas | {"AllowedVariation": "30 %"}, "uniformity").status == "pass"
    assert asked(tested(areas | {"Lot": "A"}, "uniformity")) == {"AllowedVariation"}
    assert tested({"AllowedVariation": "30 %"}, "uniformity").status == "incomplete"
    unformed = areas | {"AllowedVariation": "30 %", "Surface": "UNFORMED"}
    assert tested(unformed, "uniformity").status == "out_of_scope"
    assert tested(areas, "uniformity") is None
