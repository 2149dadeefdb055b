"""A person's work, added without a viewer, goes through the next round."""

from dataclasses import replace
from datetime import date

import pytest
from lxml import etree

from ifccheck import InputError
from ifccheck.outputs.bcf.editing import Sight, editing, topics_of
from tests.outputs.bcf.support import WET, comments, export, files_of, only_topic, picture, schema_errors, status

ME = "a@example.org"
SIGHT = Sight((1, -9, 2), (0, 1, 0), (0, 0, 1), 30, 2.0, picture(55), ["0Model1".ljust(22, "0")])


def first_round(folder, version="2.1"):
    report = export(folder, WET)
    (guid,) = topics_of(report, *report.causes)
    return report.write(folder / "out", ["bcf"], bcf_version=version)[0], guid


def work_on(bcf, guid):
    with editing(bcf, guid, ME) as topic:
        topic.comment("Hier <b>&", topic.add_viewpoint(SIGHT))
        topic.comment("Quoted: [ifccheck: fixed]")
        topic.propose_fix("PE foil")
        topic.assign("b@example.org")
        topic.set_due(date(2027, 2, 1))
        topic.accept("Shown by simulation")


# 2 atan(2 tan 15°) = 56.37°
@pytest.mark.parametrize(("version", "angle"), [("2.1", 56.37), ("3.0", 30)])
def test_all_of_it_is_carried_into_the_next_round(tmp_path, version, angle):
    bcf, guid = first_round(tmp_path, version)
    work_on(bcf, guid)
    assert f'VersionId="{version}"'.encode() in files_of(bcf)["bcf.version"]
    report = export(tmp_path, WET, previous=bcf)
    issue = report.causes[0].issue
    assert (issue.guid, issue.state, issue.comment) == (guid, "accepted", f"Shown by simulation ({ME})")
    (written,) = report.write(tmp_path / "next", ["bcf"], bcf_version=version)
    root, files = only_topic(written), files_of(written)
    assert comments(root)[::2] == ["Hier <b>&", "Proposed fix: PE foil"] and status(root) == "Closed"
    assert (root.findtext("Topic/AssignedTo"), root.findtext("Topic/DueDate")[:10]) == ("b@example.org", "2027-02-01")
    seen = root.find(".//Comment/Viewpoint").get("Guid")
    view = etree.fromstring(files[f"{guid}/{seen}.bcfv"])
    assert files[f"{guid}/{seen}.png"] == SIGHT.snapshot and float(view.findtext(".//CameraViewPoint/Y")) == -9
    assert float(view.findtext(".//FieldOfView")) == pytest.approx(angle, abs=0.01)
    with editing(written, guid, ME) as topic:
        topic.reopen()
    assert [issue.state for issue in export(tmp_path, WET, previous=written).issues] == ["open"]


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_an_edited_file_is_valid_and_is_not_replaced_unseen(tmp_path, shared, version):
    bcf, guid = first_round(tmp_path, version)
    work_on(bcf, guid)
    assert schema_errors(bcf, shared, version) == []
    theirs = bcf.read_bytes()
    first_round(tmp_path)
    assert [copy.read_bytes() for copy in bcf.parent.glob("*.kept-*.bcf")] == [theirs]


def test_bad_input_is_refused_and_changes_nothing(tmp_path):
    bcf, guid = first_round(tmp_path)
    before = bcf.read_bytes()
    for topic_guid, author, act, cause in (
        ("1234", ME, None, "holds no topic 1234"),
        (guid, " ", None, "your name"),
        (guid, ME, lambda topic: topic.accept(" "), "cannot be empty"),
        (guid, ME, lambda topic: topic.add_viewpoint(replace(SIGHT, up=(0, 2, 0))), "two different directions"),
        (guid, ME, lambda topic: topic.add_viewpoint(replace(SIGHT, snapshot=b"GIF")), "PNG"),
    ):
        with pytest.raises(InputError, match=cause), editing(bcf, topic_guid, author) as topic:
            topic.assign("b")
            act(topic)
    assert bcf.read_bytes() == before
