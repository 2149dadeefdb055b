"""Runs the tasks of `ifccheck check`, and shows each outcome as it comes."""

import signal
import threading
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

from ifccheck.batch.pool import default_jobs, run_here
from ifccheck.batch.summary import totals, write_summary
from ifccheck.batch.tasks import ERROR, Outcome, Task
from ifccheck.batch.worker import StepListener
from ifccheck.cli import model_summary, terminal
from ifccheck.cli.progress import StatusLine
from ifccheck.cli.terminal import echo, say, status_counts
from ifccheck.core.messages import Text


def run(
    tasks: Sequence[Task], problems: Mapping[Path, Text], jobs: int | None, scheduler: str | None, language: str
) -> list[Outcome]:
    outcomes = [Outcome(str(path), "", ERROR, text.render(language), language) for path, text in problems.items()]
    for outcome in outcomes:
        _show(outcome, Path())
    if not tasks:
        return outcomes
    output = tasks[0].output
    with (
        _termination_as_interrupt(),
        StatusLine(language, len(tasks)) as line,
        closing(_outcomes(tasks, jobs, scheduler, line.show_step)) as arriving,
    ):
        for outcome in arriving:
            with line.model_done():
                _show(outcome, output, verbose=tasks[0].verbose)
            outcomes.append(replace(outcome, results=None))
    if tasks[0].recorded:
        if not tasks[0].alone:
            _show_totals(outcomes, language)
        terminal.show_written(write_summary(outcomes, output, language), language)
    return outcomes


def _outcomes(
    tasks: Sequence[Task], jobs: int | None, scheduler: str | None, on_step: StepListener
) -> Generator[Outcome, None, None]:
    if scheduler:
        from ifccheck.batch.cluster import run_on_cluster

        return run_on_cluster(tasks, scheduler)
    return run_here(tasks, jobs or default_jobs(), on_step)


def _show(outcome: Outcome, output: Path, *, verbose: bool = False) -> None:
    language = outcome.language
    if outcome.error:
        say(Text("terminal.error", message=outcome.error).render(language), err=True, wrap=False, fg="red")
        return
    if outcome.results:
        model_summary.show(outcome.results, [output / name for name in outcome.outputs], verbose=verbose)
        return
    unchanged = f" ({Text('batch.unchanged').render(language)})" if outcome.unchanged else ""
    status = terminal.status_name(outcome.status, language).upper()
    say(f"{status}  {outcome.model}{unchanged}", wrap=False, fg=terminal.COLOURS[outcome.status], bold=True)
    for warning in outcome.warnings:
        say(Text("terminal.warning", message=warning).render(language), 2, fg="yellow")
    for failure in outcome.worst_failures:
        say(f"{failure['name']}: {failure['message']} ({failure['norm']})", 2)
    if outcome.questions:
        say(Text("terminal.question_count", count=outcome.questions).render(language), 2)
    if any(outcome.counts.values()):
        echo("  " + status_counts(outcome.counts, language, outcome.assumed_passes))
    else:
        say(Text("terminal.nothing").render(language), 2, fg="yellow")
    if outcome.issues:
        say(terminal.issue_counts(outcome.issues, language), 2)


def _show_totals(outcomes: Sequence[Outcome], language: str) -> None:
    total = totals(outcomes)
    models = status_counts({status: n for status, n in total["model_counts"].items() if n}, language)
    findings = status_counts(total["counts"], language, sum(outcome.assumed_passes for outcome in outcomes))
    echo()
    echo(Text("batch.model_counts", counts=models).render(language))
    echo(Text("batch.finding_counts", counts=findings).render(language))
    if total["issues"]:
        say(terminal.issue_counts(total["issues"], language))


@contextmanager
def _termination_as_interrupt() -> Iterator[None]:
    """A CI server cancels a job by SIGTERM; that too must stop the workers."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
