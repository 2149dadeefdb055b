"""The summary in the terminal: failures first, then what is open and what was not checked."""

import os
import re
import shutil
import sys
import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from ifccheck.batch.tasks import ERROR, NOTHING_CHECKED
from ifccheck.core.messages import Text
from ifccheck.core.results import Finding, IssueState, Results, Status

COLOURS: dict[str, str] = {
    Status.FAIL: "red",
    Status.INCOMPLETE: "yellow",
    Status.OUT_OF_SCOPE: "cyan",
    Status.PASS: "green",
    ERROR: "red",
    NOTHING_CHECKED: "yellow",
}
_MOST_FAILURES, _MOST_REASONS = 15, 6
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def say(text: str, indent: int = 0, *, err: bool = False, wrap: bool = True, **style: Any) -> None:
    """Control characters in a model's text never reach the terminal. In a log, a message stays on one line."""
    text, margin = _CONTROL.sub(" ", text), " " * indent
    width = min(120, shutil.get_terminal_size((120, 0)).columns)
    lines = textwrap.wrap(
        text,
        width,
        initial_indent=margin,
        subsequent_indent=margin + "  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    echo(click.style("\n".join(lines) if wrap and sys.stdout.isatty() else margin + text, **style), err=err)


def echo(text: str = "", *, err: bool = False) -> None:
    """A reader that has had enough, such as `head`, neither stops the run nor changes its exit code."""
    try:
        click.echo(text, err=err)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if err else sys.stdout).fileno())


def show_error(problem: Text, language: str) -> None:
    say(Text("terminal.error", message=problem).render(language), err=True, wrap=False, fg="red")


def show(results: Results, written: Sequence[Path]) -> None:
    language, counts = results.language, results.counts
    say(f"{results.model.file} ({results.model.schema})", bold=True)
    if results.model.files:
        say(", ".join(file.file for file in results.model.files), 2)
    for warning in results.warnings:
        say(Text("terminal.warning", message=warning).render(language), fg="yellow")
    for status in (Status.FAIL, Status.INCOMPLETE, Status.OUT_OF_SCOPE):
        if findings := results.with_status(status):
            _heading(Text(f"core.status_{status}").render(language).upper(), COLOURS[status])
            (_failures if status == Status.FAIL else _open_findings)(results, findings)
    _settled_issues(results)
    if results.skipped:
        _heading(Text("terminal.not_checked").render(language), None)
        for skipped in results.skipped:
            say(f"{len(skipped.elements)} × {skipped.reason}", 2)
    echo()
    if results.findings:
        assumed = sum(finding.assumed for finding in results.with_status(Status.PASS))
        echo(status_counts(counts, language, assumed))
    if not counts[Status.PASS] and not counts[Status.FAIL]:
        say(
            Text("terminal.nothing_decided" if results.findings else "terminal.nothing").render(language),
            fg="yellow",
            bold=True,
        )
    if results.issues:
        say(issue_counts(Counter(issue.state for issue in results.issues), language))
    show_written(written, language)


def show_written(written: Sequence[Path], language: str) -> None:
    if written:
        files = ", ".join([str(written[0]), *(path.name for path in written[1:])])
        say(Text("terminal.written", files=files).render(language), wrap=False)


def status_name(status: str, language: str) -> str:
    """Of a finding, or of a whole model."""
    return Text(f"{'core' if status in list(Status) else 'batch'}.status_{status}").render(language)


def status_counts(counts: Mapping[Any, int], language: str, assumed: int = 0) -> str:
    parts = (
        click.style(f"{n} {status_name(status, language)}", fg=COLOURS[status] if n else None, bold=bool(n))
        for status, n in counts.items()
    )
    note = f" ({Text('terminal.passes_assumed', count=assumed).render(language)})" if assumed else ""
    return ", ".join(parts) + note


def issue_counts(counts: Mapping[Any, int], language: str) -> str:
    always = (IssueState.NEW, IssueState.OPEN, IssueState.REOPENED, IssueState.FIXED)
    parts = [f"{counts.get(s, 0)} {_state(s, language)}" for s in IssueState if s in always or counts.get(s)]
    return Text("terminal.issues", counts=", ".join(parts)).render(language)


def _state(state: IssueState, language: str) -> str:
    return Text(f"core.issue_{state}").render(language)


def _settled_issues(results: Results) -> None:
    """The topics that no longer fail. The others are marked among the failures."""
    for state, colour in ((IssueState.FIXED, "green"), (IssueState.UNDECIDED, "yellow"), (IssueState.GONE, None)):
        if issues := [issue for issue in results.issues if issue.state == state]:
            _heading(_state(state, results.language).upper(), colour)
            for issue in issues[:_MOST_REASONS]:
                say(issue.title, 2)
            _rest(len(issues) - _MOST_REASONS, results.language)


def _heading(text: str, colour: str | None) -> None:
    echo()
    say(text, fg=colour, bold=True)


def _failures(results: Results, findings: Sequence[Finding]) -> None:
    language = results.language
    issues = results.issues_by_finding()
    for finding in findings[:_MOST_FAILURES]:
        subject = results.subject_of(finding)
        facts = [Text("terminal.elements", count=len(subject.elements)).render(language), *subject.storeys[:3]]
        facts += [Text("terminal.assumed").render(language)] if finding.assumed else []
        issue = issues.get((finding.check, finding.subject))
        state = f"[{_state(issue.state, language)}] " if issue else ""
        say(f"{state}{subject.name} ({'; '.join(facts)})", 2, bold=True)
        say(f"{finding.norm}, {finding.clause}: {finding.message}", 4)
        if finding.fix:
            say(Text("terminal.fix", fix=finding.fix).render(language), 4)
        if issue and issue.comment:
            say(f"{_state(issue.state, language).capitalize()}: {issue.comment}", 4)
    _rest(len(findings) - _MOST_FAILURES, language)


def _open_findings(results: Results, findings: Sequence[Finding]) -> None:
    """Grouped by their message, those that concern most elements first."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.title, finding.message), []).append(finding)
    sizes = {
        key: len({guid for f in group for guid in results.subject_of(f).elements}) for key, group in groups.items()
    }
    keys = sorted(groups, key=lambda key: -sizes[key])
    for key in keys[:_MOST_REASONS]:
        names = list(dict.fromkeys(results.subject_of(finding).name for finding in groups[key]))
        count = Text("terminal.elements", count=sizes[key]).render(results.language)
        say(f"{', '.join(names[:2])}{', …' if names[2:] else ''} ({count})", 2, bold=True)
        say(": ".join(key), 4)
    _rest(sum(len(groups[key]) for key in keys[_MOST_REASONS:]), results.language)


def _rest(count: int, language: str) -> None:
    if count > 0:
        say(Text("terminal.more", count=count).render(language), 2)
