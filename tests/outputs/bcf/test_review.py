"""The life cycle. The expected states are the rules of docs/review-loop.md."""

import json
import uuid
from dataclasses import replace

import pytest
from lxml import etree

from ifccheck.core.results import Status
from ifccheck.outputs.bcf import review, viewpoint
from ifccheck.outputs.bcf.archive import read_archive
from tests.outputs.bcf.support import (
    CHECK,
    DRY,
    RENAMED,
    UNKNOWN,
    WET,
    comments,
    edit,
    export,
    files_of,
    markups,
    only_topic,
    pack,
    picture,
    schema_errors,
    status,
)

# One subject, mended by thicknesses: it dries out once the inner shell of concrete is the thicker one.
LEAKY, TIGHT = (
    [("Stahlbeton", inner), ("Mineralwolle", 0.16), ("Stahlbeton", outer)] for inner, outer in ((0.03, 0.4), (0.4, 0.1))
)


@pytest.fixture
def bcf(tmp_path):
    return export(tmp_path, WET).write(tmp_path / "out", ["bcf"])[0]


@pytest.fixture
def again(bcf, tmp_path):
    """The next export, with the BCF updated in place. Gives the states of its issues."""

    def again(*walls, write=None, **options):
        again.report = export(tmp_path, *walls, previous=bcf, **options)
        again.report.write(bcf.parent, ["bcf"], **(write or {}))
        assert [path.name for path in bcf.parent.iterdir()] == ["model.bcf"]
        return sorted(issue.state for issue in again.report.issues)

    return again


def add_viewpoint(root, files, folder):
    entry = etree.SubElement(root, "Viewpoints", Guid=str(uuid.uuid4()))
    etree.SubElement(entry, "Viewpoint").text = "mine.bcfv"
    etree.SubElement(entry, "Snapshot").text = "mine.png"
    files[folder + "mine.bcfv"] = (
        f'<VisualizationInfo Guid="{entry.get("Guid")}"><Components><Selection><Component IfcGuid="{"1" * 22}"/>'
        '</Selection><Visibility DefaultVisibility="true"/></Components></VisualizationInfo>'
    ).encode()
    files[folder + "mine.png"] = picture(99)


def test_a_topic_that_still_fails_keeps_what_people_added_and_gets_the_new_numbers(bcf, again):
    fields = {"AssignedTo": "b@example.org", "DueDate": "2026-02-01T00:00:00Z", "Priority": "On hold"}
    edit(bcf, "Bitte prüfen", "In Progress", add_viewpoint, **fields)
    before, (guid,) = files_of(bcf), markups(bcf)
    assert again([WET[0], ("Mineralwolle", 0.14), WET[2]]) == ["open"]
    root = markups(bcf)[guid]
    assert {tag: root.findtext(f"Topic/{tag}") for tag in fields} == fields
    assert (comments(root), status(root)) == (["Bitte prüfen"], "In Progress")
    assert "Mineralwolle 140 mm" in root.findtext("Topic/Description")
    assert [node.text for node in root.findall("Viewpoints/Snapshot")] == ["snapshot.png", "mine.png"]
    assert all(files_of(bcf)[f"{guid}/{name}"] == before[f"{guid}/{name}"] for name in ("mine.bcfv", "mine.png"))


def test_a_renamed_material_is_no_new_issue(bcf, again):
    guids = set(markups(bcf))
    assert again(RENAMED) == again(RENAMED) == ["open"]
    assert set(markups(bcf)) == guids


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_fixed_then_reopened_with_one_comment_each(bcf, again, version):
    write = {"bcf_version": version}
    before = only_topic(bcf).findtext("Topic/Description").splitlines()[0]
    assert again(DRY, write=write) == ["fixed"]
    (after,) = {f.message for f in again.report.findings if f.check == CHECK and f.subject.startswith("wall")}
    assert again(DRY, write=write) == []
    (comment,) = comments(only_topic(bcf))
    assert before in comment and after in comment and status(only_topic(bcf)) == "Closed"
    assert again(WET, write=write) == ["reopened"]
    assert again(WET, write=write) == ["open"]
    assert (len(comments(only_topic(bcf))), status(only_topic(bcf))) == (2, "ReOpened")


@pytest.mark.parametrize("closed", ["Closed", "CLOSED", "Geschlossen"])
def test_closed_by_a_person_is_accepted_and_still_a_fail(bcf, again, closed):
    edit(bcf, "Shown by simulation", closed)
    assert again(WET) == ["accepted"]
    assert "Shown by simulation" in again.report.issues[0].comment
    assert again.report.counts["fail"] == 1
    assert (status(only_topic(bcf)), comments(only_topic(bcf))) == (closed, ["Shown by simulation"])


def test_a_person_may_accept_a_reopened_topic(bcf, again):
    again(DRY), again(WET), edit(bcf, status="Closed")
    assert again(WET) == ["accepted"]


def test_resolved_is_a_claim_and_no_acceptance(bcf, again):
    edit(bcf, status="Resolved")
    assert again(WET) == again(WET) == ["open"]
    (comment,) = comments(only_topic(bcf))
    assert comment.startswith("Not fixed")


@pytest.mark.parametrize(
    ("walls", "state"),
    [([None], "gone"), ([UNKNOWN], "undecided"), ([DRY, DRY, DRY, UNKNOWN], "undecided")],
)
def test_what_is_gone_or_undecided_is_said_once_and_not_closed(bcf, again, walls, state):
    assert again(*walls) == again(*walls) == [state]
    assert (len(comments(only_topic(bcf))), status(only_topic(bcf))) == (1, "Open")
    assert again(WET) == ["open"]


def test_a_topic_is_fixed_only_once_all_its_remaining_elements_pass(bcf, again):
    assert again(DRY, DRY, WET, RENAMED) == ["new", "open"]
    assert again(DRY, DRY, WET, WET) == ["open", "open"]
    assert again(DRY, DRY, DRY, None) == ["fixed", "fixed"]
    assert "no longer in the model: 1" in comments(next(iter(markups(bcf).values())))[0]


def test_elements_that_became_undecided_keep_the_topic_open_in_later_rounds(bcf, again):
    assert again(WET, WET, UNKNOWN, DRY) == again(WET, WET, UNKNOWN, DRY) == ["open"]
    assert len(only_topic(bcf).findall("Viewpoints")) == 1
    assert again(DRY, DRY, UNKNOWN, DRY) == ["undecided"]
    assert again(DRY) == ["fixed"]


def test_a_cut_selection_does_not_vouch_for_the_rest(tmp_path, monkeypatch):
    for module in (review, viewpoint):
        monkeypatch.setattr(module, "MOST_COMPONENTS", 2)
    (bcf,) = export(tmp_path, WET).write(tmp_path, ["bcf"])
    assert [issue.state for issue in export(tmp_path, DRY, DRY, DRY, UNKNOWN, previous=bcf).issues] == ["undecided"]
    assert [issue.state for issue in export(tmp_path, DRY, previous=bcf).issues] == ["fixed"]


def test_only_leaves_the_topics_of_other_checks_alone(bcf, again):
    again(UNKNOWN, UNKNOWN, WET, WET, write={"bcf_missing": True})
    before = {name: data for name, data in files_of(bcf).items() if "/" in name}
    other = next(finding.check for finding in again.report.findings if finding.check != CHECK)
    assert again(DRY, only=[other]) == again(None, only=[other]) == []
    assert before.items() <= files_of(bcf).items()


def test_our_topics_for_another_model_are_left_alone(bcf, again):
    before = {name: data for name, data in files_of(bcf).items() if "/" in name}
    assert again(WET, name="Annex") == ["new"]
    assert before.items() < files_of(bcf).items()
    assert "another model" in again.report.warnings[-1]


def forget_all_but_guids(root, files, folder):
    for node in root.xpath("Header | Topic/Labels | Topic/Description"):
        node.getparent().remove(node)
    root.find("Topic/CreationAuthor").text = "importer@example.org"
    root.find("Topic").set("Guid", root.find("Topic").get("Guid").upper())


def forget_all_but_texts(root, files, folder):
    for node in root.xpath("//*[@Guid]"):
        node.set("Guid", str(uuid.uuid4()))
    for node in root.xpath("Topic/Description | Comment/Comment"):
        node.text = node.text.replace("\n", " ")
    root.find("Topic/CreationAuthor").text = "importer@example.org"
    root.find("Viewpoints/Viewpoint").text = "Viewpoint_1.bcfv"
    if folder + "viewpoint.bcfv" in files:
        files[folder + "Viewpoint_1.bcfv"] = files.pop(folder + "viewpoint.bcfv")


@pytest.mark.parametrize("viewer", [forget_all_but_guids, forget_all_but_texts])
def test_our_topics_are_known_again_after_a_viewer_rewrote_them(bcf, again, viewer):
    for walls, state in ((RENAMED, "open"), (DRY, "fixed"), (WET, "reopened")):
        edit(bcf, change=viewer)
        assert again(walls) == [state]
        assert len(only_topic(bcf).findall("Viewpoints")) == 1
    assert len(comments(only_topic(bcf))) == 2


def test_without_its_selection_a_topic_is_not_taken_for_fixed(bcf, again):
    pack(bcf, {name: data for name, data in files_of(bcf).items() if not name.endswith(".bcfv")})
    assert again(DRY) == ["undecided"]


def test_edits_to_title_description_and_snapshot_are_kept(bcf, again):
    def draw(root, files, folder):
        files[folder + "snapshot.png"] = picture(77)

    description = only_topic(bcf).findtext("Topic/Description")
    edit(bcf, change=draw, Title="North wall", Description=f"Ask the architect.\n{description}\nBy Friday.")
    assert again(WET, WET, WET, DRY) == again(WET, WET, WET, DRY) == ["open"]
    root = only_topic(bcf)
    (comment,) = comments(root)
    assert "Ask the architect." in comment and root.findtext("Topic/Description").endswith("By Friday.")
    assert root.findtext("Topic/Title") == "North wall"
    snapshots = [files_of(bcf)[f"{root.find('Topic').get('Guid')}/{n.text}"] for n in root.iter("Snapshot")]
    assert snapshots == [picture(3), picture(77)]


def test_our_outdated_viewpoint_is_replaced(bcf, again):
    again(WET, WET, WET, DRY)
    assert [data for name, data in files_of(bcf).items() if name.endswith(".png")] == [picture(3)]


def test_topics_for_missing_inputs_close_once_the_input_is_there(bcf, again):
    again(UNKNOWN, write={"bcf_missing": True})
    requests = {guid: root for guid, root in markups(bcf).items() if root.find("Topic").get("TopicType") == "Request"}
    assert len(requests) == len({m.name for finding in again.report.findings for m in finding.missing_inputs})
    (guid,) = [guid for guid, root in requests.items() if "ThermalConductivity" in root.findtext("Topic/Title")]
    assert '"Xyz"' in requests[guid].findtext("Topic/Description")
    again(DRY)
    assert status(markups(bcf)[guid]) == "Closed"


@pytest.mark.parametrize("work", [{"comment": "Mine"}, {"status": "Closed"}, {"AssignedTo": "b@example.org"}])
def test_a_run_without_previous_keeps_a_copy_of_peoples_work(bcf, tmp_path, work):
    export(tmp_path, WET).write(bcf.parent, ["bcf"])
    assert list(bcf.parent.iterdir()) == [bcf]
    theirs = edit(bcf, **work).read_bytes()
    report = export(tmp_path, WET)
    report.write(bcf.parent, ["bcf"])
    (copy,) = bcf.parent.glob("*.kept-*.bcf")
    assert copy.read_bytes() == theirs and copy.name in report.warnings[-1]


def test_a_folder_as_previous(bcf, tmp_path):
    assert [issue.state for issue in export(tmp_path, WET, previous=bcf.parent).issues] == ["open"]
    report = export(tmp_path, WET, previous=tmp_path)
    assert [issue.state for issue in report.issues] == ["new"] and "holds no model.bcf" in report.warnings[-1]


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_a_topic_with_a_history_is_valid(bcf, again, shared, version):
    edit(bcf, "Mine", change=add_viewpoint, AssignedTo="b@example.org", DueDate="2026-02-01", Stage="")
    again(DRY), again(WET, WET, UNKNOWN, UNKNOWN, write={"bcf_version": version, "bcf_missing": True})
    assert schema_errors(bcf, shared, version) == []


def test_the_terminal_and_the_json_show_the_states(bcf, tmp_path, run):
    edit(bcf, "Shown by simulation", "Closed")
    export(tmp_path, WET, WET, WET, RENAMED)
    result = run("check", tmp_path / "model.ifc", "-o", tmp_path / "new", "--previous", bcf, "--format", "json")
    assert result.exit_code == 1
    assert "1 new, 0 still open, 0 reopened, 0 fixed, 1 accepted" in result.output
    assert "[new] Wall" in result.output and "Accepted: Shown by simulation" in result.output
    issues = json.loads((tmp_path / "new" / "model.json").read_text(encoding="utf-8"))["issues"]
    assert sorted(issue["state"] for issue in issues) == ["accepted", "new"]


def select_only_the_first_wall(root, files, folder):
    view = etree.fromstring(files[folder + "viewpoint.bcfv"])
    for node in view.xpath("//Coloring | //Selection/Component[position() > 1]"):
        node.getparent().remove(node)
    files[folder + "viewpoint.bcfv"] = etree.tostring(view)


def drop_the_viewpoint(root, files, folder):
    root.remove(root.find("Viewpoints"))
    del files[folder + "viewpoint.bcfv"]


@pytest.mark.parametrize("viewer", [select_only_the_first_wall, drop_the_viewpoint])
@pytest.mark.parametrize(
    ("walls", "state"), [([TIGHT], "fixed"), ([TIGHT, TIGHT, UNKNOWN, UNKNOWN], "undecided"), ([DRY], "undecided")]
)
def test_a_changed_selection_closes_a_topic_only_if_its_subject_is_whole_and_passes(tmp_path, viewer, walls, state):
    (bcf,) = export(tmp_path, LEAKY).write(tmp_path, ["bcf"])
    edit(bcf, change=viewer)
    assert [issue.state for issue in export(tmp_path, *walls, previous=bcf).issues] == [state]


def test_a_wall_drawn_again_that_still_has_no_pass_keeps_the_topic_open(bcf, tmp_path):
    report = export(tmp_path, DRY, WET, WET, WET)
    (wet,) = report.with_status("fail")
    report.findings[0] = replace(wet, status=Status.INCOMPLETE)
    redrawn = report.subject_of(wet).elements
    held = review.Review(report, read_archive(bcf), exists=lambda guid: guid not in redrawn)
    assert [issue.state for issue in held.issues()] == ["undecided"]


@pytest.mark.parametrize("between", [None, UNKNOWN])
def test_closing_what_is_gone_or_undecided_accepts_no_failure(bcf, again, between):
    again(between), edit(bcf, "The wall is dropped", "Closed")
    assert again(WET) == ["reopened"]
    edit(bcf, "Shown by simulation", "Closed")
    again(between)
    assert again(WET) == ["accepted"]


def test_a_note_behind_our_comment_does_not_turn_a_fix_into_an_acceptance(bcf, again):
    def sign(root, files, folder):
        root.find("Comment/Comment").text += " (imported by a@example.org)"

    again(DRY), edit(bcf, change=sign)
    assert again(DRY) == []
    assert again(WET) == ["reopened"]


def test_merged_subjects_are_accepted_only_if_both_were(bcf, again):
    edit(bcf, "Shown by simulation", "Closed")
    assert again(WET, WET, WET, RENAMED) == ["accepted", "new"]
    again(WET)
    assert [issue.state for issue in again.report.issues] == ["open", "accepted"]  # Outputs show the first.


@pytest.mark.parametrize(
    "work", [{"status": "Closed"}, {"Priority": "Low"}, {"DueDate": "2026-02-01"}, {"change": add_viewpoint}]
)
def test_a_run_against_an_older_bcf_keeps_a_copy_of_the_newer_work(bcf, tmp_path, work):
    older = pack(tmp_path / "older.bcf", files_of(bcf))
    theirs = edit(bcf, **work).read_bytes()
    export(tmp_path, WET, previous=older).write(bcf.parent, ["bcf"])
    assert [copy.read_bytes() for copy in bcf.parent.glob("*.kept-*.bcf")] == [theirs]


def test_work_that_a_run_took_over_is_copied_only_when_a_later_run_would_lose_it(bcf, tmp_path):
    older, team = (pack(tmp_path / name, files_of(bcf)) for name in ("older.bcf", "team.bcf"))
    description = only_topic(bcf).findtext("Topic/Description")
    edit(team, "Mine", change=add_viewpoint, Description=f"Note: ask [me].\n{description}")
    for person, previous, copies in (("a", team, 0), ("b", team, 0), ("b", older, 1)):
        edit(team, AssignedTo=person)
        export(tmp_path, WET, previous=previous).write(bcf.parent, ["bcf"])
        assert len(list(bcf.parent.glob("*.kept-*.bcf"))) == copies


def test_a_topic_from_before_the_selection_had_a_checksum_is_still_fixed(bcf, again):
    edit(bcf, Description=only_topic(bcf).findtext("Topic/Description")[:-7] + "]")
    assert again(DRY) == ["fixed"]
