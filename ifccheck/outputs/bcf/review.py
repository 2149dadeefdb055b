"""Holds the findings against the previous BCF, and decides what becomes of each of our topics."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ifccheck.core.checks import REGISTER
from ifccheck.core.messages import Text
from ifccheck.core.results import Cause, Finding, Issue, IssueState, Results, Status
from ifccheck.outputs.bcf import concerns, marks
from ifccheck.outputs.bcf.archive import Archive
from ifccheck.outputs.bcf.concerns import Concern
from ifccheck.outputs.bcf.marks import MISSING
from ifccheck.outputs.bcf.matching import OurTopic, matched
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


def check_of(topic: Topic) -> str | None:
    """The first check behind a topic of ours. None for anybody else's."""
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
        for change in sorted(self._failure_changes, key=lambda change: change.state == IssueState.ACCEPTED):
            topic, concern = topics.get(change.guid), change.concern
            title = topic.title if topic and (topic.retitled or not concern) else concern.title if concern else ""
            said = [c for c in topic.comments if c.text and not c.event] if topic else []
            reason = f"{said[-1].text} ({said[-1].author})" if said and change.state == IssueState.ACCEPTED else ""
            cause = concern.cause if concern else None
            issues.append(Issue(change.guid, change.state, title, change.check, change.subject, reason, cause))
        return issues

    def changes(self, *, add_missing: bool) -> list[Change]:
        return self._failure_changes + self._input_changes(add_missing)

    @property
    def of_other_models(self) -> int:
        return sum(check_of(topic) is not None for topic in self.previous.topics) - len(self._ours)

    @cached_property
    def _ours(self) -> list[OurTopic]:
        """A team's BCF may hold our topics for other models too."""
        project, found = self.results.model.project, []
        for topic in self.previous.topics:
            if check := check_of(topic):
                named = {file.get("IfcProject") for file in topic.markup.findall("Header/File")} - {None}
                signed = marks.kind_of(topic.guid, [check, *REGISTER, MISSING])
                same_project = marks.is_of_project(topic.guid, project) if signed else not named
                elements = topic.elements
                if same_project or project in named or any(map(self.exists, elements)):
                    found.append(self._with_elements(topic, check, elements))
        return found

    def _with_elements(self, topic: Topic, check: str, elements: set[str]) -> OurTopic:
        """A selection that a viewer dropped or changed is restored from the subject or cause, if that is the same."""
        candidates = [elements]
        if own := self._findings_by_guid.get(topic.guid):
            wholes = [self.results.subject_of(own).elements, *(c.elements for c in self._causes if c.id == own.cause)]
            candidates += [set(whole[:MOST_COMPONENTS]) for whole in wholes]
        intact = next(filter(topic.was_written_for, candidates), None)
        elements = elements if intact is None else intact
        return OurTopic(topic, topic.description.scope(elements) or {check: elements}, own, intact is not None)

    @cached_property
    def _causes(self) -> list[Cause]:
        return self.results.causes

    @cached_property
    def _findings_by_guid(self) -> dict[str, Finding]:
        """By the GUID that a topic on the finding has, or would have."""
        return {concerns.topic_guid(self.results, finding): finding for finding in self.results.findings}

    def _ran(self, check: str) -> bool:
        return check in (REGISTER if self.only is None else self.only)

    @cached_property
    def _failure_changes(self) -> list[Change]:
        ours = [entry for entry in self._ours if entry.own_failure or any(map(self._ran, entry.scope))]
        found = {entry: self._findings_on(entry) for entry in ours}
        topics = matched(self.results, self._causes, found)
        changes = []
        for cause in self._causes:
            if topics[cause.id]:
                changes += self._cause_changes(cause, topics[cause.id], found)
            else:
                changes.append(_new(concerns.of_cause(self.results, cause)))
        taken = {entry for entries in topics.values() for entry in entries}
        followed = {cause for cause, entries in topics.items() if entries}
        for entry in (entry for entry in ours if entry not in taken and all(map(self._ran, entry.scope))):
            if change := self._no_longer_failing(entry, found[entry], followed):
                changes.append(change)
        return changes

    def _cause_changes(
        self, cause: Cause, entries: list[OurTopic], found: dict[OurTopic, list[Finding]]
    ) -> list[Change]:
        """The first topic takes the whole cause. Any others carry on with their own findings and comments."""
        main, *others = entries
        concern = concerns.of_cause(self.results, cause)
        # The issue goes on naming the finding that it has named so far.
        if own := [f for f in (main.own_failure, *found[main]) if f and f.cause == cause.id]:
            concern = replace(concern, check=own[0].check, subject=own[0].subject)
        changes = [self._carried_on(main, concern)]
        if changes[0].state == IssueState.ACCEPTED and (joined := self._joined(cause, entries)):
            names = [Text("bcf.joined", check=f.title, subject=self.results.subject_of(f).name) for f in joined]
            remark = Text("bcf.grown", findings=list(dict.fromkeys(names))[:_MOST_MESSAGES])
            changes = [replace(changes[0], state=IssueState.REOPENED, status="ReOpened", event=REOPENED, remark=remark)]
        for entry in others:
            part = [finding for finding in cause.findings if finding in found[entry] or finding is entry.own_failure]
            changes.append(self._carried_on(entry, concerns.of_part(self.results, cause, part, main.topic.guid)))
        return changes

    def _joined(self, cause: Cause, entries: Sequence[OurTopic]) -> list[Finding]:
        """The failures that none of the cause's topics was about, and that nobody can have accepted."""
        if not all(entry.intact and entry.topic.description.check for entry in entries):
            return []
        return [f for f in cause.findings if not any(entry.is_about(self.results, f) for entry in entries)]

    def _carried_on(self, entry: OurTopic, concern: Concern) -> Change:
        """What has lost its verdict stays with the topic, or that would close once the rest passes."""
        scope, undecided, selected = dict(concern.scope), set(), set(concern.elements)
        for check, elements in entry.scope.items():
            for guid in filter(self.exists, elements.difference(concern.scope.get(check, ()))):
                statuses = {finding.status for finding in self._findings_by_element.get((check, guid), ())}
                if Status.FAIL not in statuses and statuses != {Status.PASS}:
                    scope[check] = scope.get(check, set()) | {guid}
                    undecided.add(guid)
        if undecided:
            note = Text("bcf.some_undecided", count=len(undecided)).render(self.results.language)
            description = f"{concern.description}\n{note}"
            concern = replace(concern, scope=scope, undecided=(*sorted(undecided - selected),), description=description)
        return _still_failing(entry, concern)

    @cached_property
    def _findings_by_element(self) -> dict[tuple[str, str], list[Finding]]:
        found: dict[tuple[str, str], list[Finding]] = {}
        checks = {check for entry in self._ours for check in entry.scope}
        for finding in (finding for finding in self.results.findings if finding.check in checks):
            for guid in self.results.subject_of(finding).elements:
                found.setdefault((finding.check, guid), []).append(finding)
        return found

    def _findings_on(self, entry: OurTopic) -> list[Finding]:
        """What the topic's checks now say of its elements, worst first."""
        findings = {
            (check, finding.subject): finding
            for check, elements in entry.scope.items()
            for guid in sorted(filter(self.exists, elements))
            for finding in self._findings_by_element.get((check, guid), ())
        }
        if entry.own and not all(map(self.exists, entry.elements)):
            # An element that was drawn again has a new GlobalId, and the same subject.
            again = (f for f in self.results.findings if f.subject == entry.own.subject and f.check in entry.scope)
            findings |= {(finding.check, finding.subject): finding for finding in again}
        return sorted(findings.values(), key=lambda finding: finding.status.rank)

    def _no_longer_failing(self, entry: OurTopic, findings: list[Finding], followed: set[str]) -> Change | None:
        remaining = set(filter(self.exists, entry.elements))
        if entry.intact and not remaining:
            return _gone(entry)
        if not entry.intact and _was_fixed(entry.topic):
            return None
        subject = next((finding.subject for finding in findings if finding.check == entry.check), None)
        reasons: list[Text | str] = [finding.message for finding in findings if finding.status != Status.PASS]
        asked = ((check, guid) for check, elements in entry.scope.items() for guid in elements & remaining)
        if unchecked := {guid for check, guid in asked if (check, guid) not in self._findings_by_element}:
            reasons.append(Text("bcf.unchecked", count=len(unchecked)))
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

    def _others_open(self, findings: Sequence[Finding], followed: set[str]) -> bool:
        """Whether a subject like these neither passes nor has a topic. It may hold what a cut selection left out."""
        alike = {(finding.check, self.results.subject_of(finding).kind) for finding in findings}
        return any(
            (finding.check, self.results.subject_of(finding).kind) in alike
            for finding in self.results.findings
            if finding.status != Status.PASS and finding.cause not in followed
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


def _still_failing(entry: OurTopic, concern: Concern) -> Change:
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


def _fixed(entry: OurTopic, subject: str | None, remark: Text) -> Change | None:
    """Nothing for a topic that we closed before: it is no news, and whoever opened it again had a reason."""
    if entry.topic.last_event(*EVENTS) == FIXED:
        return None
    status = None if entry.topic.closed else "Closed"
    return Change(entry.topic.guid, entry.check, IssueState.FIXED, subject, None, status, FIXED, remark)


def _undecided(entry: OurTopic, subject: str | None, reasons: Sequence[Text | str]) -> Change:
    said = entry.topic.last_event(*EVENTS) == UNDECIDED
    remark = None if said else Text("bcf.undecided", reasons=list(dict.fromkeys(reasons))[:_MOST_MESSAGES])
    return Change(entry.topic.guid, entry.check, IssueState.UNDECIDED, subject, event=UNDECIDED, remark=remark)


def _gone(entry: OurTopic) -> Change | None:
    if _was_fixed(entry.topic) and entry.topic.closed:
        return None
    remark = None if entry.topic.last_event(*EVENTS) == GONE else Text("bcf.gone")
    return Change(entry.topic.guid, entry.check, IssueState.GONE, event=GONE, remark=remark)
