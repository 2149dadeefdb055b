"""Topics on causes with several findings. The expected states are the rules of docs/review-loop.md."""

from dataclasses import replace

import pytest

from ifccheck.core.results import Status
from ifccheck.outputs.bcf.archive import read_archive
from ifccheck.outputs.bcf.concerns import topic_guid
from ifccheck.outputs.bcf.editing import editing
from ifccheck.outputs.bcf.review import Review
from tests.outputs.bcf.support import BARE, CHECK, DRY, WET, comments, edit, export, limit, markups, only_topic, status

SURFACE, U_VALUE = "din4108-3/surface", "din4108-3/u-value"
ONLY = [CHECK, SURFACE, U_VALUE]


@pytest.fixture
def turn(tmp_path):
    """One round, with the BCF updated in place. Gives the states of its issues."""

    def turn(*walls, project="", version="2.1", only=ONLY):
        previous = turn.bcf if turn.bcf.exists() else None
        turn.report = export(tmp_path, *walls, project=project, previous=previous, only=only)
        turn.report.write(tmp_path, ["bcf"], bcf_version=version)
        return sorted(issue.state for issue in turn.report.issues)

    turn.bcf = tmp_path / "model.bcf"
    return turn


def write_a_topic_per_finding(report, folder):
    """As the first release did."""
    report.findings = [
        replace(f, cause=f.check, diagnosis=replace(f.diagnosis, lead=(f.check, f.subject))) if f.cause else f
        for f in report.findings
    ]
    report.write(folder, ["bcf"])


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_one_topic_keeps_its_guid_while_findings_come_and_go(turn, version):
    turn(BARE, version=version)
    (guid,) = markups(turn.bcf)
    assert len(turn.report.with_status("fail")) == 2
    assert turn(BARE, project=limit(0.15), version=version) == ["open"]
    assert {issue.guid for issue in turn.report.issues_by_finding().values()} == {guid}
    assert turn(DRY, project=limit(0.15), version=version) == ["open"]
    assert [finding.check for finding in turn.report.with_status("fail")] == [U_VALUE]
    assert turn(DRY, project=limit(0.5), version=version) == ["fixed"]
    assert list(markups(turn.bcf)) == [guid] and status(only_topic(turn.bcf)) == "Closed"


def test_a_cause_that_changes_all_its_findings_at_once_keeps_its_topic(turn):
    turn(BARE)
    assert turn(DRY, project=limit(0.15)) == ["open"]


def test_a_single_finding_has_the_guid_of_its_check_and_subject(turn):
    turn(WET)
    assert list(markups(turn.bcf)) == [topic_guid(turn.report, *turn.report.with_status("fail"))]


def test_insulation_on_the_wrong_side_does_not_close_the_topic(turn):
    turn(BARE)
    assert turn(WET) == ["open"]
    assert "vapour retarder" in only_topic(turn.bcf).findtext("Topic/Description")


def test_a_finding_without_a_verdict_keeps_the_topic_open_in_later_rounds(turn, tmp_path):
    turn(BARE)
    assert turn(BARE, only=[SURFACE]) == ["open"]
    assert turn(DRY, only=[SURFACE]) == []
    report = export(tmp_path, DRY)
    report.findings = [replace(f, status=Status.INCOMPLETE) if f.check == CHECK else f for f in report.findings]
    assert [issue.state for issue in Review(report, read_archive(turn.bcf)).issues()] == ["undecided"]
    assert turn(DRY) == ["fixed"]


def test_a_check_counts_only_on_the_elements_where_it_failed(turn):
    one_wall = limit(0.5).replace('class = "IfcWall"', f'guid = "{"0Model0".ljust(22, "0")}"')
    turn(BARE, project=one_wall)
    assert [len(cause.subjects) for cause in turn.report.causes] == [2]
    assert turn(DRY, project=one_wall) == ["fixed"]  # The other three walls have no U-value to meet.


def test_stored_topics_that_now_share_a_cause_all_carry_on(turn, tmp_path):
    write_a_topic_per_finding(export(tmp_path, BARE, only=ONLY), tmp_path)
    guids = set(markups(edit(turn.bcf, "Bitte prüfen")))
    assert turn(BARE, project=limit(0.5)) == turn(BARE, project=limit(0.5)) == ["open", "open"]
    topics = markups(turn.bcf)
    assert set(topics) == guids and all(comments(root) == ["Bitte prüfen"] for root in topics.values())
    (link,) = [node.get("Guid") for root in topics.values() for node in root.iter("RelatedTopic")]
    (cause,) = turn.report.causes
    assert link == cause.issue.guid and topics[link].findtext("Topic/Title") == cause.title
    with editing(turn.bcf, link, "a@example.org") as topic:
        topic.accept("Listed building")
    assert turn(BARE, project=limit(0.5)) == ["accepted", "open"] and turn.report.causes[0].issue.state == "open"
    assert turn(DRY, project=limit(0.5)) == ["fixed", "fixed"]


def test_an_acceptance_does_not_cover_a_failure_that_joins_later(turn):
    turn(BARE), edit(turn.bcf, "Listed building", "Closed")
    assert turn(BARE) == ["accepted"]
    assert turn(BARE, project=limit(0.5)) == ["reopened"]
    assert "U-value" in comments(only_topic(turn.bcf))[-1]
    edit(turn.bcf, status="Closed")
    assert turn(BARE, project=limit(0.5)) == ["accepted"]


def test_marking_a_shell_model_fixes_nothing(turn):
    turn(BARE)
    assert turn(BARE, project="shell_model = true") == ["undecided"]


def test_elements_without_a_verdict_stay_with_a_topic_that_has_no_colours(turn):
    unknown = [WET[0], ("Xyz", 0.1), WET[2]]
    turn(WET)
    assert turn(WET, WET, unknown, DRY) == turn(WET, WET, unknown, DRY, version="3.0") == ["open"]
    assert turn(DRY, DRY, unknown, DRY, version="3.0") == ["undecided"]
    assert turn(DRY, version="3.0") == ["fixed"]
