"""Writing to the terminal: lines that are safe to print, errors, and counts."""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from ifccheck.batch.tasks import ERROR, NOTHING_CHECKED
from ifccheck.core.messages import Text
from ifccheck.core.results import IssueState, Status

COLOURS: dict[str, str] = {
    Status.FAIL: "red",
    Status.INCOMPLETE: "yellow",
    Status.OUT_OF_SCOPE: "cyan",
    Status.PASS: "green",
    ERROR: "red",
    NOTHING_CHECKED: "yellow",
}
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
    parts = [f"{counts.get(s, 0)} {state_name(s, language)}" for s in IssueState if s in always or counts.get(s)]
    return Text("terminal.issues", counts=", ".join(parts)).render(language)


def state_name(state: IssueState, language: str) -> str:
    return Text(f"core.issue_{state}").render(language)
