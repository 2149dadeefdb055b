import io

from lxml import etree

from ifccheck.outputs import junit
from samples.builder import Builder
from tests.outputs.bcf.support import DRY, UNKNOWN, WET, export
from tests.support import checked


def junit_of(report):
    stream = io.BytesIO()
    junit.write(report, report._job, stream)
    return etree.fromstring(stream.getvalue())


def test_only_a_pass_counts_as_passed(tmp_path):
    report = export(tmp_path, WET, UNKNOWN, DRY, DRY)
    root, counts = junit_of(report), report.counts
    (failure,) = root.iter("failure")
    assert failure.get("message") == report.findings[0].message and root.get("failures") == "1"
    assert report.subject_of(report.findings[0]).elements[0] in failure.text
    assert counts["incomplete"] and int(root.get("skipped")) >= counts["incomplete"]
    assert len(root.xpath("//testcase[not(failure or skipped)]")) == counts["pass"]
    assert len({(case.get("classname"), case.get("name")) for case in root.iter("testcase")}) == int(root.get("tests"))


def test_nothing_checked_is_no_pass(tmp_path):
    root = junit_of(checked(Builder(), tmp_path))
    assert (root.get("tests"), root.get("skipped")) == ("1", "1")
