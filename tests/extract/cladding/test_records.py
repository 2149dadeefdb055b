"""Records from the building site, from IFC to findings. Expected values are from DIN 18516-3."""

import pytest
from pytest import approx

from ifccheck.core.quantities import ANGLE, DAYS, FORCE, TEMPERATURE, Measure
from samples.facade import CAVITY
from tests.extract.cladding.test_cladding import number, single, status
from tests.support import checked


def anchored(tmp_path, pset, values):
    model, _, anchors = single()
    model.backing(3, 3, (-1, CAVITY, -1))
    model.pset(anchors[2], pset, values)
    return checked(model, tmp_path), anchors[2]


@pytest.mark.parametrize(("celsius", "days", "expected"), [(15, 2, "pass"), (8, 9, "fail"), (8, 10, "pass")])
def test_curing_in_concrete(tmp_path, celsius, days, expected):
    """Table 3, a level hole in C20/25 or better: 2 days above 10 °C, and 10 days from 5 to 10 °C."""
    record = {
        "SettingTemperature": Measure(celsius, TEMPERATURE),
        "CuringTime": Measure(days * 86400, DAYS),
        "HoleInclination": Measure(0, ANGLE),
    }
    assert status(*anchored(tmp_path, "DIN18516_Anchor", record), "curing") == expected


def pulled(tmp_path, count):
    loads = [Measure(4000 + 100 * index, FORCE) for index in range(count)]
    return anchored(tmp_path, "DIN18516_SiteTest", {"PullOutLoads": loads})


def test_fifteen_pull_out_tests_give_the_resistance(tmp_path):
    """(26): half the mean of the five least loads, 4000 to 4400 N."""
    report, anchor = pulled(tmp_path, 15)
    assert status(report, anchor, "site-tests") == "pass"
    assert number(report, anchor, "site-tests", "N_Rk") == approx(2100)


def test_fourteen_are_too_few(tmp_path):
    report, anchor = pulled(tmp_path, 14)
    assert [status(report, anchor, check) for check in ("site-tests", "anchorage")] == ["fail", "incomplete"]
