import math
import re
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from ifccheck.core.drawing import Axis, Drawing, Shape, rectangle
from ifccheck.core.messages import Text
from ifccheck.core.quantities import COUNT, LENGTH, THICKNESS
from ifccheck.outputs.html.scales import ticks
from ifccheck.outputs.html.svg import figure

TITLE = Text("report.title")
AXES = Axis("x", LENGTH), Axis("t", THICKNESS)


def drawn(shapes, axes=(), language="en"):
    result = figure(Drawing(TITLE, shapes, *axes), language)
    return result, etree.fromstring(f"<svg>{result.content}</svg>")


def corners(path):
    numbers = list(map(float, re.findall(r"-?[\d.]+", path.get("d"))))
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def test_ticks_are_round_with_decimal_commas_in_german():
    assert [text for _, text in ticks(-0.31, 0.52, 5, "de")] == ["−0,2", "0", "0,2", "0,4"]


def test_a_point_stands_at_its_ticks_in_the_shown_unit():
    _, svg = drawn([Shape("line", [(0, 0), (5, 0.02)]), Shape("marker", [(3, 0.015)])], AXES)
    at = {(node.get("class"), node.text): node for node in svg.iter("text")}
    marker = svg.find("circle")
    assert marker.get("cx") == at["tick", "3"].get("x")
    assert float(marker.get("cy")) == pytest.approx(float(at["tick end", "15"].get("y")), abs=5)
    assert ("caption start", "t [mm]") in at


def test_a_count_has_whole_ticks():
    _, svg = drawn([Shape("line", [(1, 0), (3, 1)])], (Axis("course", COUNT), AXES[1]))
    assert [node.text for node in svg.xpath("text[@class='tick']")] == ["0", "1", "2", "3"]


def test_a_sketch_is_to_scale_with_y_upwards_and_a_true_scale_bar():
    _, svg = drawn([Shape("area", rectangle(10, 0, 12, 0.5))])
    bar, area = svg.findall("path")
    (left, bottom), (right, _), (_, top), _ = corners(area)
    assert (right - left) / (bottom - top) == pytest.approx(4, rel=0.01)
    length = float(re.search(r"h([\d.]+)", bar.get("d"))[1])
    assert svg.find("text").text == f"{2000 * length / (right - left):.0f} mm"


def test_a_field_is_one_path_a_shade_and_one_legend_entry():
    cells = [Shape("area", rectangle(n, 0, n + 1, 1), text="m", shade=n % 2) for n in range(100)]
    result, svg = drawn(cells)
    light, dark = (int(node.get("fill")[3:5], 16) for node in svg.xpath("path[@class='cell']"))
    assert light > dark
    assert [(key.style, key.text) for key in result.legend] == [("field", "m")]
    assert [key.text for key in drawn([Shape("area", rectangle(0, 0, 1, 1), shade=0.5)])[0].legend] == ["low to high"]


def test_labels_on_one_spot_move_apart_and_stay_on_the_sheet():
    result, svg = drawn([Shape("line", [(0, 0), (1, 1)]), *[Shape("label", [(1, 1)], text="a <b> c")] * 6], AXES)
    spots = [(float(node.get("x")), float(node.get("y"))) for node in svg.xpath("text[.='a <b> c']")]
    assert len(spots) == 6 and all(20 < x < result.width - 20 and 12 < y < result.height for x, y in spots)
    assert all(abs(a[0] - b[0]) > 45 or abs(a[1] - b[1]) > 13 for a, b in combinations(spots, 2))


def test_without_a_point_there_is_no_figure():
    assert figure(Drawing(TITLE, [Shape("line", []), Shape("marker", [(math.nan, 0)])]), "en") is None


@settings(max_examples=120, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(st.floats(), st.floats()), max_size=4),
    st.sampled_from(["line", "area", "marker", "label"]),
    st.sampled_from([(), AXES, AXES[:1], (None, AXES[1])]),
    st.none() | st.floats(),
)
def test_any_numbers_land_on_the_sheet(points, form, axes, shade):
    result, svg = drawn([Shape(form, [*points, (0.0, 1.0)], text="x", shade=shade)], axes)
    assert not re.search(r"nan|inf", str(result.content))
    spots = [spot for path in svg.xpath("path[not(@class='grid' or @class='axis')]") for spot in corners(path)]
    spots += [(float(node.get("cx")), float(node.get("cy"))) for node in svg.iter("circle")]
    assert all(0 <= x <= result.width and 0 <= y <= result.height for x, y in spots)
