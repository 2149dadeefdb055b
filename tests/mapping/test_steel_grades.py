"""A grade of today is named after its yield strength in N/mm². St 37 has 24 kp/mm², which are 235 N/mm²."""

import pytest

from ifccheck.mapping.steel_grades import grades_in


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Baustahl S235JR", [("S235JR", 235, False)]),
        ("T135S320GD+Z", [("S320GD", 320, True)]),
        ("RSt 37-2 / StE 355", [("RSt 37-2", 235, False), ("StE 355", 355, False)]),
        ("Fe 360", [("Fe 360", 0, False)]),
        ("EPS 200, Pos 2350", []),
    ],
)
def test_grades_in_a_name(name, expected):
    assert [(g.text, round((g.yield_strength or 0) / 1e6), g.is_coated_strip) for g in grades_in(name)] == expected
