"""The worked values are those of docs/norms/loads.md; the others are worked by hand beside each case."""

import math

import pytest
from pytest import approx

from ifccheck.norms.loads import snow, wind


@pytest.mark.parametrize(
    ("zone", "terrain", "height", "expected"),
    [
        (2, "INLAND", 20, 857),
        (3, "COAST", 30, 1454),
        (2, "INLAND", 7, 585),  # 1.5 · 390
        (4, "COAST", 3, 1008),  # 1.8 · 560
        (1, "INLAND", 100, 1168),  # 2.1 · 320 · 1.738
        (4, "COAST", 100, 2255),  # 2.6 · 560 · 1.549
    ],
)
def test_peak_pressure(zone, terrain, height, expected):
    assert wind.peak_pressure(zone, terrain, height) == approx(expected, abs=0.6)


def test_islands_and_high_sites():
    assert [wind.island_pressure(2), wind.island_pressure(10)] == [1100, 1500]
    assert [wind.altitude_factor(800), wind.altitude_factor(1000)] == approx([1, 1.2])


def test_coefficients_go_by_area_and_slenderness():
    assert [wind.wall_coefficient("A", 0.5, area) for area in (0.5, math.sqrt(10), 20)] == approx([-1.4, -1.3, -1.2])
    assert [wind.wall_coefficient("A", ratio, 1) for ratio in (3, 9)] == approx([-1.55, -1.7])
    assert [wind.roof_coefficient(zone, 10) for zone in "FGHI"] == approx([-1.8, -1.2, -0.7, -0.6])
    assert [wind.roof_coefficient(zone, 1) for zone in "FGH"] == approx([-2.5, -2.0, -1.2])


def test_zones():
    scale = wind.zone_scale(30, 10)
    assert [wind.wall_zone(distance, scale) for distance in (3.9, 4.1, 19, 21)] == list("ABBC")
    assert [wind.roof_zone(*at, scale) for at in ((1.9, 4.9), (1.9, 5.1), (2.1, 0), (10.1, 0))] == list("FGHI")


@pytest.mark.parametrize(
    ("zone", "altitude", "expected"),
    [("1", 500, 835), ("3", 800, 4762), ("2", 200, 850), ("1a", 0, 812.5), ("2a", 620, 2700)],  # 1.25 · (250 + 1910)
)
def test_ground_snow(zone, altitude, expected):
    assert snow.ground_snow(zone, altitude) == approx(expected, abs=0.6)


def test_snow_slides_off_steep_roofs():
    assert [snow.shape_factor(math.radians(pitch)) for pitch in (30, 45, 70)] == approx([0.8, 0.4, 0])


def test_nothing_is_extrapolated():
    with pytest.raises(ValueError, match="301"):
        wind.peak_pressure(1, "INLAND", 301)
    with pytest.raises(ValueError, match="1501"):
        snow.ground_snow("1", 1501)
