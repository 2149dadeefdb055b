import copy

import pytest

from ifccheck.outputs.bcf.archive import read_archive
from ifccheck.outputs.bcf.editing import Sight, TopicEditor, editing
from ifccheck.outputs.bcf.merging import merge
from ifccheck.outputs.bcf.writing import pack
from tests.outputs.bcf.support import WET, comments, export, markups, only_topic, picture, schema_errors, status


def merged(tmp_path):
    """Both sides comment with a viewpoint of their own. The team assigns; we accept, and do so last."""
    (ours,) = export(tmp_path, WET).write(tmp_path, ["bcf"])
    theirs, (guid,) = tmp_path / "theirs.bcf", markups(ours)
    theirs.write_bytes(ours.read_bytes())
    for file, author, width in ((theirs, "Team", 7), (ours, "We", 9)):
        with editing(file, guid, author) as topic:
            sight = Sight((9, 9, 9), (-1, -1, -1), (0, 0, 1), 45, 1.5, picture(width))
            topic.comment(f"Seen by {author}", topic.add_viewpoint(sight))
            topic.assign("team@example.org") if file == theirs else topic.accept("Listed building")
    archive = read_archive(theirs)
    for _ in range(2):
        merge(archive, read_archive(ours))
    with (tmp_path / "merged.bcf").open("wb") as stream:
        pack(archive, "2.1", stream, sealed=False)
    return tmp_path / "merged.bcf"


def test_the_work_of_both_sides_is_kept_once(tmp_path):
    file = merged(tmp_path)
    root, (topic,) = only_topic(file), read_archive(file).topics
    assert sorted(comments(root)) == ["Listed building", "Seen by Team", "Seen by We"]
    assert root.findtext("Topic/AssignedTo") == "team@example.org"
    assert len(topic.viewpoints) == 3
    assert {picture(7), picture(9)} <= {topic.file_of(entry, "Snapshot") for entry in topic.viewpoints}
    assert status(root) == "Closed"


def test_the_merged_file_is_valid(tmp_path, shared):
    assert schema_errors(merged(tmp_path), shared, "2.1") == []


@pytest.fixture(scope="module")
def sent(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sent")
    return read_archive(export(folder, WET).write(folder, ["bcf"])[0])


def say(archive, author, status=None, *, last=False):
    (topic,) = archive.topics
    TopicEditor(topic, author, "en").comment(f"Seen by {author}")
    topic.node.set("TopicStatus", status or topic.status)
    if last:
        topic.node.find("ModifiedDate").text = "2999-01-01T00:00:00Z"


@pytest.mark.parametrize(
    ("accepted_before", "theirs", "expected"),
    [(False, None, "Closed"), (False, "In Progress", "In Progress"), (True, "Open", "Open")],
)
def test_an_acceptance_outlasts_a_later_comment_but_not_a_later_decision(sent, accepted_before, theirs, expected):
    ours = copy.deepcopy(sent)
    TopicEditor(ours.topics[0], "We", "en").accept("Listed building")
    returned = copy.deepcopy(ours if accepted_before else sent)
    say(ours, "We")
    say(returned, "Team", theirs, last=True)
    merge(returned, ours)
    assert returned.topics[0].status == expected


def test_the_teams_status_outlasts_our_later_comment(sent):
    ours, returned = copy.deepcopy(sent), copy.deepcopy(sent)
    say(returned, "Team", "Resolved")
    say(ours, "We", last=True)
    merge(returned, ours)
    assert returned.topics[0].status == "Resolved"
