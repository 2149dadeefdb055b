"""Holds the findings against the previous BCF, and decides what becomes of each of our topics."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ifccheck.core.checks import REGISTER
from ifccheck.core.messages import Text
from ifccheck.core.results import Finding, Issue, IssueState, Results, Status
from ifccheck.outputs.bcf import concerns, marks
from ifccheck.outputs.bcf.archive import Archive
from ifccheck.outputs.bcf.concerns import MISSING, Concern
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.viewpoint import MOST_COMPONENTS

# The events that our comments report.
FIXED, REOPENED, FAILING, UNDECIDED, GONE = EVENTS = ("fixed", "reopened", "failing", "undecided", "gone")
KEPT = "kept"  # A comment that holds a person's edit of the description.
_MOST_MESSAGES = 5


@dataclass(frozen=True)
class Change:
    """What happens to one topic. `concern` gives it new numbers; `remark` is a comment that reports `event`."""

    guid: str
    check: str
    state: IssueState
    subject: str | None = None
    concern: Concern | None = None
    status: str | None = None
    event: str = ""
    remark: Text | None = None


@dataclass(frozen=True, eq=False)
class _Ours:
    """Unless `intact`, `elements` is a guess: enough to match by, but not to close the topic."""

    topic: Topic
    check: str
    elements: set[str]
    intact: bool


def check_of(topic: Topic) -> str | None:
    """The check behind a topic of ours. None for anybody else's."""
    return topic.description.check or marks.kind_of(topic.guid, [*REGISTER, MISSING])


def _is_for_input(check: str) -> bool:
    return check.split("/")[0] == MISSING


@dataclass
class Review:
    """`only` holds the checks that ran, if not all did. `exists` tells whether the model has a GlobalId."""

    results: Results
    previous: Archive = field(default_factory=Archive)
    only: Collection[str] | None = None
    exists: Callable[[str], bool] = bool

    def issues(self) -> list[Issue]:
        topics = {topic.guid: topic for topic in self.previous.topics}
        issues = []
        # Of two topics on one finding, outputs show the first. It is accepted only if both are.
        for change in sorted(self._failure_changes, key=lambda change: change.state == IssueState.ACCEPTED):
            topic, concern = topics.get(change.guid), change.concern
            title = topic.title if topic and (topic.retitled or not concern) else concern.title if concern else ""
            said = [c for c in topic.comments if c.text and not c.event] if topic else []
            reason = f"{said[-1].text} ({said[-1].author})" if said and change.state == IssueState.ACCEPTED else ""
            issues.append(Issue(change.guid, change.state, title, change.check, change.subject, reason))
        return issues

    def changes(self, *, add_missing: bool) -> list[Change]:
        return self._failure_changes + self._input_changes(add_missing)

    @property
    def of_other_models(self) -> int:
        return sum(check_of(topic) is not None for topic in self.previous.topics) - len(self._ours)

    @cached_property
    def _ours(self) -> list[_Ours]:
        """A team's BCF may hold our topics for other models too."""
        project, found = self.results.model.project, []
        for topic in self.previous.topics:
            if check := check_of(topic):
                named = {file.get("IfcProject") for file in topic.markup.findall("Header/File")} - {None}
                signed = marks.kind_of(topic.guid, [check.split("/")[0], check])
                same_project = marks.is_of_project(topic.guid, project) if signed else not named
                elements = topic.elements
                if same_project or project in named or any(map(self.exists, elements)):
                    found.append(self._with_elements(topic, check, elements))
        return found

    def _with_elements(self, topic: Topic, check: str, elements: set[str]) -> _Ours:
        """A selection that a viewer dropped or changed is restored from the subject, if that is still the same."""
        if topic.was_written_for(elements):
            return _Ours(topic, check, elements, intact=True)
        if own := self._findings_by_guid.get(topic.guid):
            restored = set(self.results.subject_of(own).elements[:MOST_COMPONENTS])
            if topic.was_written_for(restored):
                return _Ours(topic, check, restored, intact=True)
        return _Ours(topic, check, elements, intact=False)

    @cached_property
    def _findings_by_guid(self) -> dict[str, Finding]:
        """By the GUID that a topic on the finding has, or would have."""
        return {concerns.topic_guid(self.results, finding): finding for finding in self.results.findings}

    @cached_property
    def _failure_changes(self) -> list[Change]:
        ran = REGISTER if self.only is None else self.only
        failures = concerns.failures(self.results)
        ours = [entry for entry in self._ours if entry.check in ran]
        matches = _matched(failures, ours)
        changes = [self._carried_on(matches[c.guid], c) if c.guid in matches else _new(c) for c in failures]
        by_subject = {(concern.check, concern.subject): concern for concern in failures}
        taken = set(matches.values())
        followed = {(concern.check, concern.subject) for concern in failures if concern.guid in matches}
        for entry in (entry for entry in ours if entry not in taken):
            remaining, findings = self._findings_on(entry)
            if failed := [finding for finding in findings if finding.status == Status.FAIL]:
                # Two subjects have become one. Both topics carry on, each with its comments.
                changes.append(self._carried_on(entry, by_subject[entry.check, failed[0].subject]))
            elif change := self._no_longer_failing(entry, remaining, findings, followed):
                changes.append(change)
        return changes

    def _carried_on(self, entry: _Ours, concern: Concern) -> Change:
        """Elements without a verdict stay with the topic, or it would close once the others pass."""
        undecided = []
        for guid in sorted(filter(self.exists, entry.elements.difference(concern.elements))):
            statuses = {finding.status for finding in self._findings_by_element.get((entry.check, guid), ())}
            if Status.FAIL not in statuses and statuses != {Status.PASS}:
                undecided.append(guid)
        if undecided:
            note = Text("bcf.some_undecided", count=len(undecided)).render(self.results.language)
            concern = replace(concern, undecided=tuple(undecided), description=f"{concern.description}\n{note}")
        return _still_failing(entry, concern)

    @cached_property
    def _findings_by_element(self) -> dict[tuple[str, str], list[Finding]]:
        found: dict[tuple[str, str], list[Finding]] = {}
        checks = {entry.check for entry in self._ours}
        for finding in (finding for finding in self.results.findings if finding.check in checks):
            for guid in self.results.subject_of(finding).elements:
                found.setdefault((finding.check, guid), []).append(finding)
        return found

    def _findings_on(self, entry: _Ours) -> tuple[list[str], list[Finding]]:
        """The topic's elements that are still there, and what its check says of them now."""
        remaining = sorted(filter(self.exists, entry.elements))
        findings = {f.subject: f for guid in remaining for f in self._findings_by_element.get((entry.check, guid), ())}
        if len(remaining) < len(entry.elements) and (own := self._findings_by_guid.get(entry.topic.guid)):
            findings[own.subject] = own  # An element that was drawn again has a new GlobalId, and the same subject.
        return remaining, sorted(findings.values(), key=lambda finding: finding.status.rank)

    def _no_longer_failing(
        self, entry: _Ours, remaining: list[str], findings: list[Finding], followed: set[tuple[str, str | None]]
    ) -> Change | None:
        if entry.intact and not remaining:
            return _gone(entry)
        if not entry.intact and _was_fixed(entry.topic):
            return None
        subject = findings[0].subject if findings else None
        reasons: list[Text | str] = [finding.message for finding in findings if finding.status != Status.PASS]
        if unchecked := sum((entry.check, guid) not in self._findings_by_element for guid in remaining):
            reasons.append(Text("bcf.unchecked", count=unchecked))
        if not entry.intact:
            reasons.append(Text("bcf.no_selection"))
        if len(entry.elements) >= MOST_COMPONENTS and self._others_open(findings, followed):
            reasons.append(Text("bcf.selection_cut", limit=MOST_COMPONENTS))
        if reasons:
            return _undecided(entry, subject, reasons)
        after: list[Text | str] = [*dict.fromkeys(finding.message for finding in findings[:_MOST_MESSAGES])]
        if any(finding.assumed for finding in findings):
            after.append(Text("bcf.pass_assumed"))
        if (removed := len(entry.elements) - len(remaining)) > 0:
            after.append(Text("bcf.some_gone", count=removed))
        before = entry.topic.description.verdict or entry.topic.title
        return _fixed(entry, subject, Text("bcf.fixed", model=self.results.model.file, before=before, after=after))

    def _others_open(self, findings: Sequence[Finding], followed: set[tuple[str, str | None]]) -> bool:
        """Whether a subject like these neither passes nor has a topic. It may hold what a cut selection left out."""
        alike = {(finding.check, self.results.subject_of(finding).kind) for finding in findings}
        return any(
            (finding.check, self.results.subject_of(finding).kind) in alike
            for finding in self.results.findings
            if finding.status != Status.PASS and (finding.check, finding.subject) not in followed
        )

    def _input_changes(self, add_missing: bool) -> list[Change]:
        ours = [entry for entry in self._ours if _is_for_input(entry.check)]
        changes = []
        for concern in concerns.missing_inputs(self.results) if ours or add_missing else ():
            own = [entry for entry in ours if concern.guid == entry.topic.guid or concern.check == entry.check]
            ours = [entry for entry in ours if entry not in own]
            changes += [_still_failing(entry, concern) for entry in own if self.only is None]
            changes += [_new(concern)] if add_missing and not own else []
        if self.only is not None:  # A check that did not run may still lack the input.
            return changes
        checked = {guid for subject in self.results.subjects for guid in subject.elements}
        for entry in ours:
            remaining = set(filter(self.exists, entry.elements))
            if entry.elements and not remaining:
                change = _gone(entry)
            elif remaining - checked:
                change = _undecided(entry, None, [Text("bcf.unchecked", count=len(remaining - checked))])
            else:
                change = _fixed(entry, None, Text("bcf.input_given", model=self.results.model.file))
            changes += [change] if change else []
        return changes


def _matched(failures: Sequence[Concern], ours: Sequence[_Ours]) -> dict[str, _Ours]:
    """One topic for each failure that has one: by GUID, then by the most shared elements within a check."""
    by_guid = {entry.topic.guid: entry for entry in ours}
    matches = {concern.guid: by_guid.pop(concern.guid) for concern in failures if concern.guid in by_guid}
    pairs = [
        (shared, not entry.topic.closed, concern.guid, guid)
        for concern in failures
        if concern.guid not in matches
        for guid, entry in by_guid.items()
        if entry.check == concern.check and (shared := len(entry.elements.intersection(concern.elements)))
    ]
    for _, _, concern_guid, topic_guid in sorted(pairs, reverse=True):
        if concern_guid not in matches and topic_guid in by_guid:
            matches[concern_guid] = by_guid.pop(topic_guid)
    return matches


def _was_fixed(topic: Topic) -> bool:
    return topic.last_event(FIXED, REOPENED) == FIXED


def _was_closed_unseen(topic: Topic) -> bool:
    """Who closes a topic while its elements are gone or without a verdict has not accepted a failure."""
    for comment in reversed(topic.comments if topic.closed else []):
        if comment.event in EVENTS and not comment.while_closed:
            return comment.event in (GONE, UNDECIDED)
    return False


def _new(concern: Concern) -> Change:
    return Change(concern.guid, concern.check, IssueState.NEW, concern.subject, concern)


def _still_failing(entry: _Ours, concern: Concern) -> Change:
    topic, now = entry.topic, concern.description.split("\n")[0]
    change = (topic.guid, concern.check)
    if _was_fixed(topic) or _was_closed_unseen(topic):
        status = "ReOpened" if topic.closed or topic.resolved else None
        remark = Text("bcf.reopened", now=now)
        return Change(*change, IssueState.REOPENED, concern.subject, concern, status, REOPENED, remark)
    if topic.closed:
        return Change(*change, IssueState.ACCEPTED, concern.subject, concern)
    last = topic.last_event(*EVENTS)
    if last in (UNDECIDED, GONE) or (topic.resolved and last != FAILING):
        remark = Text("bcf.still_fails", now=now)
        return Change(*change, IssueState.OPEN, concern.subject, concern, None, FAILING, remark)
    return Change(*change, IssueState.OPEN, concern.subject, concern)


def _fixed(entry: _Ours, subject: str | None, remark: Text) -> Change | None:
    """Nothing for a topic that we closed before: it is no news, and whoever opened it again had a reason."""
    if entry.topic.last_event(*EVENTS) == FIXED:
        return None
    status = None if entry.topic.closed else "Closed"
    return Change(entry.topic.guid, entry.check, IssueState.FIXED, subject, None, status, FIXED, remark)


def _undecided(entry: _Ours, subject: str | None, reasons: Sequence[Text | str]) -> Change:
    said = entry.topic.last_event(*EVENTS) == UNDECIDED
    remark = None if said else Text("bcf.undecided", reasons=list(dict.fromkeys(reasons))[:_MOST_MESSAGES])
    return Change(entry.topic.guid, entry.check, IssueState.UNDECIDED, subject, event=UNDECIDED, remark=remark)


def _gone(entry: _Ours) -> Change | None:
    if _was_fixed(entry.topic) and entry.topic.closed:
        return None
    remark = None if entry.topic.last_event(*EVENTS) == GONE else Text("bcf.gone")
    return Change(entry.topic.guid, entry.check, IssueState.GONE, event=GONE, remark=remark)
