"""Runs a check for every value that its unknown inputs can take. A verdict stands only if it holds for all."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.inputs import Given, Inputs, Trial, Unknown, reads, trial
from ifccheck.core.messages import Text, Wording
from ifccheck.core.results import Status
from ifccheck.core.showing import shown

_MOST_RUNS = 256


@dataclass(frozen=True)
class Run:
    """What one trial gave, and which inputs it read. `calc` is None where the check does not apply."""

    trial: Trial
    calc: Calculation | None
    read: dict[tuple[int, str], Inputs]

    @property
    def verdict(self) -> Status:
        """A check that does not apply asks nothing of the subject, as if it had passed."""
        return self.calc.status if self.calc else Status.PASS

    @property
    def is_as_stated(self) -> bool:
        """Whether it takes no rival's word."""
        return not any(number for unknown, number in self.trial.met.items() if unknown.contested)

    @property
    def utilisation(self) -> float:
        governing = self.calc and self.calc.governing
        return (governing.utilisation or 0.0) if governing else 0.0


def settled(check: Callable[[Calculation], None]) -> Run:
    """Runs the check as often as its unknowns require, and returns the run that stands for all of them."""
    runs = _all_runs(check)
    if len(runs) == 1:
        return runs[0]
    # An unusable input that only one of the runs looks at bears on the verdict of all.
    peeked = {key: None for run in runs for key in run.trial.peeked}
    for run in runs:
        run.trial.peeked = peeked
    stated = [run for run in runs if run.is_as_stated]
    verdicts = {run.verdict for run in runs}
    if len(verdicts) == 1 and len(runs) <= _MOST_RUNS:
        # A failure is shown at its best, and anything else at its worst.
        choose = min if verdicts == {Status.FAIL} else max
        run = choose(stated, key=lambda run: (run.calc is not None, run.utilisation))
        for unknown, number in run.trial.met.items() if run.calc else ():
            assert run.calc is not None
            if unknown.contested:
                run.calc.note(Text("core.contested_alike", witnesses=_witnesses(unknown)))
            else:
                run.calc.assume(_assumption(unknown, number))
        return run
    return _undecided(runs, stated)


@contextmanager
def at_worst() -> Iterator[None]:
    """In this block each unknown takes its first option, as advice must that is to hold whichever is true."""
    token = trial.set(Trial())
    try:
        yield
    finally:
        trial.reset(token)


def _all_runs(check: Callable[[Calculation], None]) -> list[Run]:
    """Which unknowns a run meets can depend on the options that it took before, so each run branches on its own."""
    runs: list[Run] = []
    waiting: list[dict[Unknown, int]] = [{}]
    while waiting and len(runs) <= _MOST_RUNS:
        picks = waiting.pop(0)
        runs.append(run := _run(check, Trial(picks)))
        taken = dict(picks)
        for unknown in (unknown for unknown in run.trial.met if unknown not in picks):
            waiting += [taken | {unknown: number} for number in range(1, len(unknown.options))]
            taken[unknown] = 0
    return runs


def _run(check: Callable[[Calculation], None], attempt: Trial) -> Run:
    calc, read = Calculation(), dict[tuple[int, str], Inputs]()
    reading, trying = reads.set(read), trial.set(attempt)
    try:
        with calc.part():
            check(calc)
    except NotApplicable:
        return Run(attempt, None, read)
    finally:
        reads.reset(reading)
        trial.reset(trying)
    return Run(attempt, calc, read)


def _undecided(runs: Sequence[Run], stated: Sequence[Run]) -> Run:
    """Shows a run that is open before one that passes, and asks for the unknowns that decide."""
    run = min(stated, key=lambda run: (run.calc is None, run.verdict == Status.FAIL, run.verdict == Status.PASS))
    calc, deciding = run.calc or Calculation(), _deciding(runs)
    calc.requirements = [requirement for requirement in calc.requirements if requirement.met]
    for unknown in deciding:
        if unknown.contested:
            reason = Text("core.contested", witnesses=_witnesses(unknown))
            calc.doubts.append(reason)
            calc.ask(unknown.record, unknown.field, reason)
        else:
            calc.ask(unknown.record, unknown.field, Text("core.decides"))
    return Run(run.trial, calc, run.read)


def _deciding(runs: Sequence[Run]) -> list[Unknown]:
    """The unknowns by which alone two runs with different verdicts differ; failing that, all."""
    deciding: dict[Unknown, None] = {}
    for number, first in enumerate(runs):
        for second in (other for other in runs[:number] if other.verdict != first.verdict):
            differing = [u for u, pick in first.trial.met.items() if second.trial.met.get(u, pick) != pick]
            if len(differing) == 1:
                deciding[differing[0]] = None
    return list(deciding or dict.fromkeys(unknown for run in runs for unknown in run.trial.met))


def _witnesses(unknown: Unknown) -> Text:
    (spec,) = unknown.record.specs(unknown.field)

    def witness(given: Given) -> Text:
        where = given.where or Text(f"core.source_{given.origin.value}")
        return Text("core.witness", value=shown(given.value, spec), where=where)

    first, *others = map(witness, unknown.options)
    return Text("core.witnesses", label=Wording(spec.descriptions), name=spec.key, first=first, others=others)


def _assumption(unknown: Unknown, number: int) -> Text:
    (spec,) = unknown.record.specs(unknown.field)
    values = [shown(option.value, spec) for option in unknown.options]
    return Text("core.any_option", name=spec.key, value=values[number], options=values)
