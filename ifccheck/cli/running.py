"""Runs the tasks of `ifccheck check`, and shows each outcome as it comes."""

import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from pathlib import Path

from ifccheck.batch.pool import default_jobs, run_here
from ifccheck.batch.summary import totals, write_summary
from ifccheck.batch.tasks import ERROR, Outcome, Task
from ifccheck.cli import terminal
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
        _progress(len(tasks), language) as step,
        closing(_outcomes(tasks, jobs, scheduler)) as arriving,
    ):
        for outcome in arriving:
            outcomes.append(outcome)
            with step():
                _show(outcome, output)
    if tasks[0].recorded:
        if not tasks[0].alone:
            _show_totals(outcomes, language)
        terminal.show_written(write_summary(outcomes, output, language), language)
    return outcomes


def _outcomes(tasks: Sequence[Task], jobs: int | None, scheduler: str | None) -> Generator[Outcome, None, None]:
    if scheduler:
        from ifccheck.batch.cluster import run_on_cluster

        return run_on_cluster(tasks, scheduler)
    return run_here(tasks, jobs or default_jobs())


def _show(outcome: Outcome, output: Path) -> None:
    language = outcome.language
    if outcome.error:
        say(Text("terminal.error", message=outcome.error).render(language), err=True, wrap=False, fg="red")
        return
    if outcome.results:
        terminal.show(outcome.results, [output / name for name in outcome.outputs])
        return
    unchanged = f" ({Text('batch.unchanged').render(language)})" if outcome.unchanged else ""
    status = terminal.status_name(outcome.status, language).upper()
    say(f"{status}  {outcome.model}{unchanged}", wrap=False, fg=terminal.COLOURS[outcome.status], bold=True)
    for warning in outcome.warnings:
        say(Text("terminal.warning", message=warning).render(language), 2, fg="yellow")
    for failure in outcome.worst_failures:
        say(f"{failure['name']}: {failure['message']} ({failure['norm']})", 2)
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
def _progress(total: int, language: str) -> Iterator[Callable[[], AbstractContextManager[None]]]:
    """Gives a context in which to show one more outcome. The bar appears only for a batch on a terminal."""
    if total == 1 or not sys.stderr.isatty():
        yield nullcontext
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = (Text("batch.progress").render(language), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False, redirect_stderr=False) as progress:
        bar = progress.add_task("", total=total)

        @contextmanager
        def step() -> Iterator[None]:
            progress.stop()
            yield
            progress.advance(bar)
            progress.start()

        yield step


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
