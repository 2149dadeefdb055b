"""Expected values follow from the units' definitions; 1 BTU/(h·ft·°F) is 1.730735 W/(m·K)."""

import contextlib
import math
import random

import pytest

from ifccheck.core import quantities as q
from ifccheck.core.errors import InputError
from ifccheck.core.quantities import CONDUCTIVITY, STRESS, Quantity
from ifccheck.core.unit_text import split_list, split_number, to_si


@pytest.mark.parametrize(
    ("unit", "quantity", "size"),
    [
        *((unit, q.CONDUCTIVITY, 1) for unit in ("W/(mK)", "W/mK", "W/(m·K)", "W/m/K", "W m-1 K-1", "W/m.K")),
        ("BTU/(h·ft·°F)", q.CONDUCTIVITY, 1.730735),
        ("N/mm²", q.STRESS, 1e6),
        ("kp/cm2", q.STRESS, 98066.5),
        ("kN/m^2", q.AREA_LOAD, 1e3),
        ("kg/dm³", q.DENSITY, 1e3),
        ("µm", q.THICKNESS, 1e-6),
        ("kNm", q.MOMENT, 1e3),
    ],
)
def test_units_as_people_type_them(unit, quantity, size):
    assert to_si(1, unit, quantity) == pytest.approx(size, rel=1e-6)


def test_temperatures_have_an_offset():
    assert [to_si(293.15, "K", q.TEMPERATURE), to_si(68, "°F", q.TEMPERATURE)] == pytest.approx([20, 20])


@pytest.mark.parametrize("unit", ["W/(m²K)", "mm", "Stück"])
def test_another_quantitys_unit_is_refused(unit):
    with pytest.raises(InputError, match="W/"):
        to_si(1, unit, q.CONDUCTIVITY)


@pytest.mark.parametrize(
    ("text", "numbers", "unit"),
    [
        ("0,035 W/(mK)", (0.035,), "W/(mK)"),
        ("0.035", (0.035,), ""),
        ("1.200", (1.2, 1200), ""),
        ("1.200,5kg", (1200.5,), "kg"),
        ("1,200.5", (1200.5,), ""),
        ("10\xa0000", (10000,), ""),
        ("1'500 m", (1500,), "m"),
        ("−5 °C", (-5,), "°C"),
        ("3,5E-02", (0.035,), ""),
    ],
)
def test_every_way_to_read_a_number(text, numbers, unit):
    assert split_number(text) == (numbers, unit)


@pytest.mark.parametrize("text", ["", "ca. 3", "1.2.3", "1e999", "nan"])
def test_what_is_no_number(text):
    with pytest.raises(InputError):
        split_number(text)


def test_the_last_items_unit_holds_for_a_list_that_has_no_other():
    assert split_list("6; 6,5; 7 mm") == ["6 mm", "6,5 mm", "7 mm"]
    assert split_list("1 cm; 6; 7 mm") == ["1 cm", "6", "7 mm"]


def test_a_root_is_shown_and_read():
    """An hour has 60 times the root of a second."""
    absorption = Quantity("kg/(m2*s^0.5)", "kg/(m2*h^0.5)", 1 / 60)
    assert absorption.symbol == "kg/(m²·√h)"
    assert to_si(0.5, absorption.symbol, absorption) == pytest.approx(0.5 / 60)


@pytest.mark.parametrize(("unit", "celsius"), [("℃", 20), ("[°C]", 20), ("(K)", -253.15), ("℉", -20 / 3)])
def test_a_temperature_scale_is_known_however_it_is_written(unit, celsius):
    assert to_si(20, unit, q.TEMPERATURE) == pytest.approx(celsius)


@pytest.mark.parametrize(
    ("text", "quantity"), [("10/12 mm", q.THICKNESS), ("1/10", q.NUMBER), ("2*10", q.NUMBER), ("12 mm 15", q.THICKNESS)]
)
def test_a_second_number_is_not_taken_for_a_unit(text, quantity):
    (number,), unit = split_number(text)
    with pytest.raises(InputError):
        to_si(number, unit, quantity)


def test_mutated_text_is_a_finite_number_or_refused():
    texts = {"0,035 W/(m·K)": q.CONDUCTIVITY, "1.200,5 kg/m³": q.DENSITY, "6; 6,5; 7 mm": q.THICKNESS}
    texts |= {"−5 °C": q.TEMPERATURE, "3,5E-02 N/mm^2": q.STRESS, "1'500": q.NUMBER}
    pieces = [*"0123456789.,;'e+-−/*^()[]²√°%mK \n\0\xa0٣½\ud800", "", "e308", "km9" * 30, "nan", "9" * 400]
    chance, read = random.Random(1), 0
    for text, quantity in [*texts.items()] * 1000:
        mutant = list(text)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(mutant) + 1)
            mutant[at : at + chance.randint(0, 1)] = [chance.choice(pieces)]
        with contextlib.suppress(InputError):
            for numbers, unit in map(split_number, split_list("".join(mutant))):
                assert all(map(math.isfinite, numbers)), mutant
                assert not math.isnan(to_si(numbers[0], unit or quantity.unit, quantity)), mutant
                read += 1
    assert 500 < read < 6000


def test_the_units_of_the_older_norms():
    """1 kp = 9.80665 N and 1 kcal/h = 1.163 W."""
    assert to_si(300, "kg/cm²", STRESS) == pytest.approx(300 * 98066.5)
    assert to_si(1, "kcal/(m h grd)", CONDUCTIVITY) == pytest.approx(1.163)
