"""What people read of a hut whose floor is 200 mm of bare concrete, with the catalogue's range for its λ."""

import re
from dataclasses import replace

import pytest

from ifccheck.outputs.subjects import agenda, anchor
from tests.outputs.bcf.support import only_topic
from tests.support import Hut, checked


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return checked(Hut().model, tmp_path_factory.mktemp("hut"))


def test_a_bar_shows_the_ratio_of_the_numbers_beside_it(report, tmp_path):
    (failure,) = (f for f in report.findings if f.status == "fail")
    (criterion,) = failure.criteria
    ratio = criterion.required / criterion.provided
    assert failure.utilisation > ratio + 0.1  # The JSON keeps that of the typical λ.
    page = report.write(tmp_path, ["html"])[0].read_text(encoding="utf-8")
    assert anchor(failure) in page
    assert set(re.findall(r'class="usage fail".*?<b>(\d+)', page)) == {f"{100 * ratio:.0f}"}


def test_a_topic_has_words_in_place_of_codes(report, tmp_path):
    assert any("GROUND" in text for f in report.findings if f.status == "fail" for text in f.assumptions)
    assert "GROUND" not in only_topic(report.write(tmp_path, ["bcf"])[0]).findtext("Topic/Description")


def test_causes_stand_in_the_order_of_their_bars(report):
    (failure,) = (f for f in report.findings if f.status == "fail")
    findings = [
        replace(failure, cause=name, utilisation=typical, criteria=[replace(failure.criteria[0], utilisation=proven)])
        for name, typical, proven in (("wide range", 9.0, 2.0), ("stated", 4.0, 4.0))
    ]
    assert [cause.id for cause in agenda(replace(report, findings=findings))] == ["stated", "wide range"]
