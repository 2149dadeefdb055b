"""Against Tables A.1, A.2, C.1 and C.3."""

import re

import pytest

from ifccheck.norms.din4108_3.vapour import dew_point, least_surface_temperature, partial_pressure, saturation_pressure

HUMIDITIES = range(30, 100, 5)


@pytest.mark.parametrize(
    ("theta", "printed"), [(30.9, 4464), (20, 2337), (14.5, 1650), (12, 1402), (0, 611), (-5, 401), (-10.9, 239)]
)
def test_table_c1(theta, printed):
    assert saturation_pressure(theta) == pytest.approx(printed, abs=0.51)


@pytest.mark.parametrize(
    ("theta", "percent", "printed"), [(30, 95, 4028), (20, 50, 1168), (16, 55, 1000), (10, 30, 368)]
)
def test_table_a1(theta, percent, printed):
    assert partial_pressure(theta, percent / 100) == pytest.approx(printed, abs=0.51)


@pytest.mark.parametrize(("pressure", "percent", "printed"), [(3000, 50, 36.2), (1200, 80, 13.0), (700, 100, 1.9)])
def test_table_a2(pressure, percent, printed):
    assert least_surface_temperature(pressure, percent / 100) == pytest.approx(printed, abs=0.051)


@pytest.mark.parametrize(
    ("theta", "percent", "printed"), [(30, 95, 29.1), (20, 50, 9.3), (15, 35, -0.3), (10, 30, -6.0)]
)
def test_table_c3(theta, percent, printed):
    assert dew_point(partial_pressure(theta, percent / 100)) == pytest.approx(printed, abs=0.051)


def printed_rows(shared, table, columns):
    text = (shared / "norms" / "din4108-3.txt").read_text(encoding="utf-8").split(f"Tabelle {table} —")[1]
    lines = re.split(r"\n(?:Tabelle [AC]|Bezüglich|Anhang)", text)[0].splitlines()
    rows = [
        line.replace(",", ".").split("\t")
        for line in map(str.strip, lines)
        if re.fullmatch(r"-?\d+(\t-?\d+(,\d)?)+", line)
    ]
    return [(int(row[0]), list(map(float, row[1:]))) for row in rows if len(row) == columns + 1]


def test_every_legible_cell_of_the_four_tables(shared):
    a1, a2, c1, c3 = (printed_rows(shared, *table) for table in (("A.1", 14), ("A.2", 6), ("C.1", 10), ("C.3", 14)))
    assert (len(a1), len(a2), len(c3)) == (21, 24, 21) and len(c1) > 35
    for theta, row in a1:
        assert [partial_pressure(theta, percent / 100) for percent in HUMIDITIES] == pytest.approx(row, abs=0.6)
    for pressure, row in a2:
        assert [least_surface_temperature(pressure, n / 10) for n in range(5, 11)] == pytest.approx(row, abs=0.06)
    for theta, row in c3:
        assert [dew_point(partial_pressure(theta, n / 100)) for n in HUMIDITIES] == pytest.approx(row, abs=0.06)
    for theta, row in c1:
        step = 0.1 if row[2] > row[1] else -0.1
        first = 1 if theta == 12 else 0  # The scan repeats the cell of 13 °C there.
        assert [saturation_pressure(theta + step * n) for n in range(first, 10)] == pytest.approx(row[first:], abs=0.6)
