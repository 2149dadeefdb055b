"""The annex of samples/house.py: 12.5 mm of board (μ 8), 100 mm of mineral wool (μ 1), 200 mm of concrete."""

import pytest

import ifccheck


@pytest.fixture(scope="module")
def drawings(house):
    return {drawing.title.key.split(".")[1]: drawing for drawing in ifccheck.check(house).findings[0].drawings}


def wet_points(drawing):
    return [point for shape in drawing.shapes if shape.form == "marker" for point in shape.points]


def test_the_wet_plane_lies_on_the_cold_side_of_the_wool(drawings):
    depth, sd = 0.0125 + 0.1, 0.0125 * 8 + 0.1 * 1
    for name, expected in {"section": depth, "winter_by_depth": depth, "winter": sd}.items():
        assert [x for x, _ in wet_points(drawings[name])] == pytest.approx([expected])
    assert wet_points(drawings["summer"]) == [pytest.approx((sd, 1700))]  # Table A.3, walls


def test_by_depth_the_pressure_runs_from_room_to_outdoors_and_never_above_saturation(drawings):
    lines = {shape.style: shape.points for shape in drawings["winter_by_depth"].shapes if shape.form == "line"}
    assert [lines["provided"][0], lines["provided"][-1]] == [(0, 1168), pytest.approx((0.3125, 321))]  # Table A.3
    assert all(p <= p_sat + 1e-6 for (_, p), (_, p_sat) in zip(lines["provided"], lines["required"], strict=True))
