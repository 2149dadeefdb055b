"""Expected values follow from the units' definitions."""

import math

import pytest

from ifccheck.core.inputs import Inputs, Origin, Unusable, declare
from ifccheck.core.quantities import ANGLE, AREA_LOAD, NUMBER, PERCENT, PRESSURE, THICKNESS
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.values import interpret


class Sample(Inputs):
    pset = "Sample"

    plate: float = declare(THICKNESS, 0.001, 0.1, en="", de="")
    gap: float = declare(THICKNESS, 0.001, 10, en="", de="")
    courses: tuple[float, ...] = declare(THICKNESS, 0.001, 0.1, en="", de="")
    share: float = declare(PERCENT, 0, 1, en="", de="")
    tilt: float = declare(ANGLE, 0, math.pi, en="", de="")
    count: int = declare(NUMBER, 0, 10, en="", de="")
    valve: float = declare(PRESSURE, 0, 5000, en="", de="")
    load: float = declare(AREA_LOAD, 0, 5e4, en="", de="")
    tested: bool = declare(en="", de="")


def read(field, value, stated=None, **options):
    return interpret(Sample.specs(field)[0], [Reading(value, stated)], Origin.MODEL, "here", **options)


@pytest.mark.parametrize(
    ("field", "value", "expected"),
    [
        ("plate", "30 mm", 0.03),
        ("plate", "0,6 cm", 0.006),
        ("courses", "6; 6; 7,5 mm", (0.006, 0.006, 0.0075)),
        ("share", "18 %", 0.18),
        ("share", 0.18, 0.18),
        ("tilt", 90.0, math.pi / 2),
        ("load", 0.0, 0),
        ("count", "3", 3),
        ("tested", "Ja", True),
        ("tested", "FALSCH", False),
    ],
)
def test_text_and_plain_numbers(field, value, expected):
    entry = read(field, value)
    assert (entry.value, entry.assumed) == (pytest.approx(expected), False)


def test_a_bare_load_is_in_the_unit_that_people_mean():
    assert [(entry.value, entry.assumed) for entry in (read("load", 0.6), read("load", 600.0))] == [(600, True)] * 2


def test_a_bare_pressure_that_may_be_millibars_is_not_used():
    assert isinstance(read("valve", 20.0), Unusable)
    assert read("valve", 1500.0).value == 1500


def test_a_bare_number_is_taken_in_the_only_unit_that_fits_and_marked():
    assert (read("plate", 30.0).value, read("plate", 30.0).assumed) == (pytest.approx(0.03), True)
    assert (read("gap", 3.0, unit="cm").value, read("gap", 3.0, unit="cm").assumed) == (pytest.approx(0.03), False)


@pytest.mark.parametrize(
    ("field", "value", "stated", "problem"),
    [
        ("gap", 3.0, None, "mapping.ambiguous"),
        ("gap", "1.200 mm", None, "mapping.ambiguous"),
        ("plate", 30.0, "m", "mapping.implausible"),
        ("plate", 0.0, None, "mapping.implausible"),
        ("plate", "30 kg", None, "core.wrong_unit"),
        ("plate", math.nan, None, "core.not_a_number"),
        ("plate", True, None, "core.not_a_number"),
        ("count", 2.5, None, "mapping.not_whole"),
        ("tested", "vielleicht", None, "mapping.not_boolean"),
    ],
)
def test_what_is_doubtful_is_not_used(field, value, stated, problem):
    entry = read(field, value, stated)
    assert isinstance(entry, Unusable)
    assert entry.reason.values["problem"].key == problem
