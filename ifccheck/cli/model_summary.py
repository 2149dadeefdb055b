"""One model's results in the terminal, in the order of what people must do: failures, questions, then the rest."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ifccheck.cli.terminal import COLOURS, echo, issue_counts, say, show_written, state_name, status_counts, status_name
from ifccheck.core.messages import Text
from ifccheck.core.quantities import format_number
from ifccheck.core.questions import Option, Question
from ifccheck.core.results import Cause, Finding, IssueState, Results, Status
from ifccheck.outputs.typesetting import Typesetter

Item = TypeVar("Item")
# What fits one screen. Causes beyond those in full get a line each.
_MOST_WARNINGS, _MOST_CAUSES, _CAUSES_IN_FULL, _MOST_QUESTIONS, _MOST_OPTIONS, _MOST_NAMES = 3, 8, 3, 3, 3, 2
_LONGEST_REASON = 80
_SETTLED = {IssueState.FIXED: "green", IssueState.UNDECIDED: "yellow", IssueState.GONE: None}


def show(results: Results, written: Sequence[Path], *, verbose: bool = False) -> None:
    summary = _Summary(results, verbose)
    summary.head()
    summary.failures()
    summary.questions()
    summary.settled_issues()
    if verbose:
        summary.rest_in_full()
    else:
        summary.rest_as_counts()
    summary.totals()
    show_written(written, results.language)
    if verbose:
        echo()


class _Summary:
    def __init__(self, results: Results, verbose: bool) -> None:
        self._results, self._language, self._verbose = results, results.language, verbose
        self._plain = Typesetter.of(results).plain

    def head(self) -> None:
        model, envelope = self._results.model, self._results.envelope
        say(f"{model.file} ({model.schema})", bold=True)
        if model.files:
            say(", ".join(file.file for file in model.files), 2)
        areas = {name: getattr(envelope, name) for name in ("opaque", "glazed", "not_judged", "open")}
        if any(areas.values()):
            shown = {
                name: round(x) if x >= 10 else format_number(round(x, 1), self._language) for name, x in areas.items()
            }
            has_gaps = round(envelope.not_judged, 1) or round(envelope.open, 1)
            say(self._words("envelope", **shown), fg="yellow" if has_gaps else None)
        warnings = self._results.warnings
        for warning in self._first(warnings, _MOST_WARNINGS):
            say(self._words("warning", message=warning), fg="yellow")
        if not self._verbose and warnings[_MOST_WARNINGS:]:
            say(self._words("more_warnings", count=len(warnings) - _MOST_WARNINGS), fg="yellow")

    def failures(self) -> None:
        causes = self._results.causes
        if causes:
            self._status_heading(Status.FAIL)
        for number, cause in enumerate(self._first(causes, _MOST_CAUSES)):
            self._cause(cause, in_full=self._verbose or number < _CAUSES_IN_FULL)
        self._more(causes, _MOST_CAUSES)

    def _cause(self, cause: Cause, *, in_full: bool) -> None:
        storeys = list(dict.fromkeys(storey for subject in cause.subjects for storey in subject.storeys))
        facts = [self._words("elements", count=len(cause.elements)), *filter(None, [self._names(storeys)])]
        facts += [self._words("assumed")] if all(finding.assumed for finding in cause.findings) else []
        issue, is_named = cause.issue, in_full and len(cause.subjects) == 1 and not cause.is_question
        state = f"[{state_name(issue.state, self._language)}] " if issue else ""
        say(f"{state}{cause.subjects[0].name if is_named else cause.title} ({'; '.join(facts)})", 2, bold=True)
        if not in_full:
            return
        findings = sorted(cause.findings, key=lambda finding: (finding.check, finding.subject) != cause.diagnosis.lead)
        others = (
            "" if self._verbose or not findings[1:] else " " + self._words("more_findings", count=len(findings) - 1)
        )
        for finding in self._first(findings, 1):
            name = "" if is_named else f"{self._results.subject_of(finding).name}: "
            say(f"{name}{finding.norm}, {finding.clause}: {self._plain(finding.message)}{others}", 4)
        if cause.fix:
            say(self._words("fix", fix=self._plain(cause.fix)), 4)
        if issue and issue.comment:
            say(f"{state_name(issue.state, self._language).capitalize()}: {issue.comment}", 4)

    def questions(self) -> None:
        questions = self._results.questions
        if not questions:
            return
        _heading(self._words("questions"), COLOURS[Status.INCOMPLETE])
        for question in self._first(questions, _MOST_QUESTIONS):
            self._question(question)
        self._more(questions, _MOST_QUESTIONS)
        say(self._words("how_to_answer"), 2)

    def _question(self, question: Question) -> None:
        say(f"{question.text} ({self._words('elements', count=question.elements)})", 2, bold=True)
        options = [self._option(option) for option in self._first(question.options, _MOST_OPTIONS)]
        if self._verbose:
            for line in (*options, question.hint):
                say(line, 4)
        else:
            say(" | ".join(options + ["…"] * bool(question.options[_MOST_OPTIONS:])) or question.hint, 4)

    def _option(self, option: Option) -> str:
        return f"{option.label} → {option.outcome(self._language)}"

    def settled_issues(self) -> None:
        """The topics that no longer fail. The others are marked among the failures."""
        for state, colour in _SETTLED.items():
            if issues := [issue for issue in self._results.issues if issue.state == state]:
                _heading(state_name(state, self._language).upper(), colour)
                for issue in self._first(issues, _CAUSES_IN_FULL):
                    say(issue.title, 2)
                self._more(issues, _CAUSES_IN_FULL)

    def rest_as_counts(self) -> None:
        lines = []
        for status in (Status.INCOMPLETE, Status.OUT_OF_SCOPE):
            if findings := self._results.with_status(status):
                titles = [title for title, _ in Counter(finding.title for finding in findings).most_common()]
                leaning = sum(finding.leaning == Status.FAIL for finding in findings)
                facts = [self._names(titles), *[self._words("leaning", count=leaning)] * bool(leaning)]
                lines.append((status_name(status, self._language).upper(), self._size(findings), facts))
        if skipped := self._results.skipped:
            reason = skipped[0].reason
            reason = reason if len(reason) <= _LONGEST_REASON else reason[:_LONGEST_REASON].rpartition(" ")[0] + " …"
            facts = [f"{len(skipped[0].elements)} × {reason}", *["…"] * bool(skipped[1:])]
            lines.append((self._words("not_checked"), len({guid for x in skipped for guid in x.elements}), facts))
        if lines:
            echo()
        for name, size, facts in lines:
            say(f"{name} ({self._words('elements', count=size)}): {'; '.join(facts)}")

    def rest_in_full(self) -> None:
        for status in (Status.INCOMPLETE, Status.OUT_OF_SCOPE, Status.PASS):
            groups: dict[str, list[Finding]] = {}
            for finding in self._results.with_status(status):
                words = finding.title if status == Status.PASS else f"{finding.title}: {self._plain(finding.message)}"
                groups.setdefault(words, []).append(finding)
            if groups:
                self._status_heading(status)
            for words, findings in groups.items():
                names = self._names(self._results.subject_of(finding).name for finding in findings)
                say(f"{names} ({self._words('elements', count=self._size(findings))})", 2, bold=True)
                say(words, 4)
        if self._results.skipped:
            _heading(self._words("not_checked"), None)
        for skipped in self._results.skipped:
            say(f"{len(skipped.elements)} × {skipped.reason}", 2)

    def totals(self) -> None:
        results, counts = self._results, self._results.counts
        echo()
        if results.findings:
            assumed = sum(finding.assumed for finding in results.with_status(Status.PASS))
            echo(status_counts(counts, self._language, assumed))
        if not counts[Status.PASS] and not counts[Status.FAIL]:
            say(self._words("nothing_decided" if results.findings else "nothing"), fg="yellow", bold=True)
        if results.issues:
            say(issue_counts(Counter(issue.state for issue in results.issues), self._language))
        if not self._verbose and (results.findings or results.skipped):
            say(self._words("see_all"))

    def _words(self, key: str, **values: Any) -> str:
        return Text(f"terminal.{key}", **values).render(self._language)

    def _first(self, items: Sequence[Item], most: int) -> Sequence[Item]:
        return items if self._verbose else items[:most]

    def _more(self, items: Sequence[object], most: int) -> None:
        if not self._verbose and len(items) > most:
            say(self._words("more", count=len(items) - most), 2)

    def _names(self, names: Iterable[str]) -> str:
        distinct = list(dict.fromkeys(names))
        shown = self._first(distinct, _MOST_NAMES)
        return ", ".join(shown) + (", …" if len(shown) < len(distinct) else "")

    def _size(self, findings: Iterable[Finding]) -> int:
        return len({guid for finding in findings for guid in self._results.subject_of(finding).elements})

    def _status_heading(self, status: Status) -> None:
        _heading(status_name(status, self._language).upper(), COLOURS[status])


def _heading(text: str, colour: str | None) -> None:
    echo()
    say(text, fg=colour, bold=True)
