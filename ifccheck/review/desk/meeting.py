"""The issues of a meeting. They live in the BCF of the results folder, which each change is written to at once."""

import base64
import binascii
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import stamp_of, whole_file
from ifccheck.core.messages import Text
from ifccheck.core.results import Cause, Issue, IssueState, Results
from ifccheck.outputs.bcf import project_files
from ifccheck.outputs.bcf.archive import Archive, read_archive
from ifccheck.outputs.bcf.editing import Sight, TopicEditor, editing, topics_of
from ifccheck.outputs.bcf.keeping import keep_copy
from ifccheck.outputs.bcf.merging import merge
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.viewpoint import MOST_COMPONENTS
from ifccheck.outputs.bcf.writing import pack
from ifccheck.outputs.bcf.xml import text_of
from ifccheck.outputs.job import BCF_VERSIONS
from ifccheck.outputs.subjects import agenda
from ifccheck.outputs.typesetting import Typesetter, in_words
from ifccheck.pipeline.reading import PreviousRound
from ifccheck.pipeline.report import Report
from ifccheck.review.desk.checking import Checked
from ifccheck.review.workspace import Workspace

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class View:
    """What the viewer shows. `snapshot` is a PNG as a data URL."""

    position: Vector
    direction: Vector
    up: Vector
    field_of_view: float
    aspect: float
    snapshot: str
    selected: list[str] = field(default_factory=list)

    def sight(self, is_element: Callable[[str], object]) -> Sight:
        try:
            png = base64.b64decode(self.snapshot.partition(",")[2])
        except (binascii.Error, ValueError):
            png = b""
        selected = list(filter(is_element, self.selected))[:MOST_COMPONENTS]
        return Sight(self.position, self.direction, self.up, self.field_of_view, self.aspect, png, selected)


class Meeting:
    """One round: an export, held against the BCF that was there before it."""

    def __init__(self, workspace: Workspace, bcf_version: str | None) -> None:
        self._workspace, self._file, self._version = workspace, workspace.bcf, bcf_version
        self._read: tuple[object, Archive] | None = None
        self._has_earlier_round: bool | None = None
        # Once the BCF has been told what is new or fixed, the loop no longer says so. This round still does.
        self._news: dict[str, Issue] = {}
        # The results that the BCF was last brought up to date with, and its stamp after our last change.
        self._in_step: tuple[Checked | None, object] = None, None

    def results(self, checked: Checked) -> Results:
        """With the issues as this round has them. In a first round nothing is new, and in no round twice."""
        return self._with_news(checked.report(self._previous()))

    def view(self, checked: Checked) -> dict[str, Any]:
        try:
            results = self.results(checked)
        except InputError as error:  # A damaged BCF must not keep anybody from answering.
            problem = error.text.render(checked.results.language)
            return {"issues": [], "settled": [], "people": [], "is_compared": False, "problem": problem}
        topics = {topic.guid: topic for topic in self._previous().archive.topics}
        typeset = Typesetter.of(results)
        people = {text_of(topic.node, "AssignedTo") for topic in topics.values()}
        return {
            "issues": [_issue(cause, topics, typeset) for cause in agenda(results)],
            "settled": [
                {"title": typeset.pieces(issue.title), "state": issue.state, "subject": issue.subject}
                for issue in results.issues
                if issue.cause is None
            ],
            "people": sorted(people - {""}),
            "is_compared": self._has_earlier_round,
        }

    def write(self, checked: Checked, formats: Sequence[str]) -> list[Path]:
        previous = self._previous(fresh=True)
        report = checked.report(previous, asking=set(formats) != {"bcf"})
        news = {
            issue.guid: issue for issue in report.issues if issue.state not in (IssueState.OPEN, IssueState.ACCEPTED)
        }
        version = self._version or (project_files.version_of(previous.archive) if previous.archive.files else None)
        files = self._with_news(report).write(self._workspace.results, formats, bcf_version=version or BCF_VERSIONS[0])
        if "bcf" in formats:
            self._news, self._read = self._news | news, None
        return files

    def edit(self, checked: Checked, cause_id: str, author: str, change: Callable[[TopicEditor], None]) -> None:
        """Changes each topic of a cause. The BCF is first brought up to date, so that it has them."""
        report = checked.report(self._previous(fresh=True))
        cause = next((cause for cause in report.causes if cause.id == cause_id), None)
        if cause is None:
            raise InputError(Text("review.issue_gone_meanwhile"))
        if self._in_step[0] is not checked or self._in_step[1] != stamp_of(self._file):
            self.write(checked, ["bcf"])
        for guid in topics_of(report, cause):
            with editing(self._file, guid, author, report.language) as topic:
                change(topic)
        self._read, self._in_step = None, (checked, stamp_of(self._file))

    def discuss(
        self, checked: Checked, cause_id: str, author: str, action: str, text: str, day: date | None, view: View | None
    ) -> None:
        def change(topic: TopicEditor) -> None:
            seen = topic.add_viewpoint(view.sight(checked.opened.model.by_guid)) if view else None
            match action:
                case "comment":
                    topic.comment(text, seen)
                case "accept":
                    topic.accept(text)
                case "reopen":
                    topic.reopen()
                case "assign":
                    topic.assign(text)
                case "due":
                    topic.set_due(day)

        self.edit(checked, cause_id, author, change)

    def load(self, checked: Checked, file: Path) -> dict[str, int]:
        """Takes over the BCF that came back, with what was said here meanwhile. Counts its topics, and ours in it."""
        returned = read_archive(file)
        guids = {topic.guid for topic in returned.topics}
        issues = checked.report(PreviousRound(returned, file)).issues
        try:
            merge(returned, self._previous(fresh=True).archive)
        except InputError:
            self._read = None  # Ours cannot be read, and is kept as a copy like any other.
        keep_copy(self._file, returned)
        version = project_files.version_of(returned)
        project_files.complete(returned, version)
        with whole_file(self._file) as stream:
            pack(returned, version, stream, sealed=False)
        self._read, self._has_earlier_round = None, True
        self._news = {guid: issue for guid, issue in self._news.items() if guid not in guids}
        return {"topics": len(guids), "ours": sum(issue.guid in guids for issue in issues)}

    def _previous(self, *, fresh: bool = False) -> PreviousRound:
        stamp = stamp_of(self._file)
        if self._has_earlier_round is None:
            self._has_earlier_round = stamp is not None
        if fresh or self._read is None or self._read[0] != stamp:
            self._read = stamp, read_archive(self._file) if stamp else Archive()
        return PreviousRound(self._read[1], self._file)

    def _with_news(self, report: Report) -> Report:
        now = {issue.guid: issue for issue in report.issues}
        for guid, told in self._news.items():
            if guid not in now and told.cause is None:
                now[guid] = told
            elif guid in now and now[guid].state == IssueState.OPEN and told.cause:
                now[guid] = replace(now[guid], state=told.state)
        report.issues = list(now.values())
        if not self._has_earlier_round and not self._news:
            report.issues = []
        return report


def _issue(cause: Cause, topics: dict[str, Topic], typeset: Typesetter) -> dict[str, Any]:
    issue = cause.issue
    topic = topics.get(issue.guid) if issue else None
    own = [topics[each.guid] for each in cause.issues if each.guid in topics]
    said = {(c.author, c.text, c.date.date()): c for each in own for c in each.comments if c.text and not c.event}
    comments = [c for c in topic.comments if c.text and not c.event] if topic and len(own) == 1 else said.values()
    messages: dict[str, list[list[str]]] = {}
    for finding in cause.findings:
        messages.setdefault(finding.subject, []).append(typeset.pieces(in_words(finding)))
    return {
        "id": cause.id,
        "title": typeset.pieces(topic.title if topic and topic.retitled else cause.title),
        "fix": typeset.pieces(cause.fix) if cause.fix else None,
        "messages": messages,
        "asks_for_shell": cause.is_question,
        "assumed": any(finding.assumed for finding in cause.findings),
        "ids": cause.elements,
        "subjects": [subject.id for subject in cause.subjects],
        "state": issue.state if issue else IssueState.NEW,
        "is_said_fixed": bool(topic and topic.resolved),
        "assigned": text_of(topic.node, "AssignedTo") if topic else "",
        "due": text_of(topic.node, "DueDate")[:10] if topic else "",
        "comments": [
            {"author": c.author, "text": c.text, "date": c.date.isoformat() if 1 < c.date.year < 9999 else None}
            for c in sorted(comments, key=lambda comment: comment.date)
        ],
    }
