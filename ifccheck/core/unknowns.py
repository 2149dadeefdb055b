"""Runs a check for every value that its unknown inputs can take. A verdict stands only if it holds for all.

An unknown is an input with rivals, with known options, or with a bound. Alternatives and the ends of bounds are tried
in every combination. The inside of the bounds is then searched for each alternative and each way through the check,
from the run that comes closest to another verdict.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.inputs import Given, Inputs
from ifccheck.core.messages import Text, Wording
from ifccheck.core.results import Status
from ifccheck.core.showing import shown
from ifccheck.core.watching import Trial, Unknown, reads, skips_search, trial

_MOST_RUNS = 256
_STRIDES = 4
Attempt = Callable[[dict[Unknown, int]], "Run"]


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

    @property
    def regime(self) -> Hashable:
        """Which way it took through the check. Between runs that differ in this, the verdict may jump."""
        if self.calc is None:
            return None
        texts = (*(each.label for each in self.calc.requirements), *self.calc.notes, *self.calc.assumptions)
        return self.verdict, *self.calc.steps, *(text.key for text in texts)


def settled(check: Callable[[Calculation], None], *, verdict_only: bool = False) -> Run:
    """Runs the check as often as its unknowns require, and returns the run that stands for all of them."""

    def attempt(picks: dict[Unknown, int]) -> Run:
        return _run(check, Trial(picks), Calculation(verdict_only=verdict_only))

    runs: list[Run] = []
    for run in _at_corners(attempt, {}):
        runs.append(run)
        if verdict_only and run.verdict != runs[0].verdict:
            break
    is_complete = len(runs) <= _MOST_RUNS
    has_inside = any(unknown.line for run in runs for unknown in run.trial.met)
    if is_complete and has_inside and _agree(runs) and not skips_search():
        is_complete = _search_inside(attempt, runs)
    if len(runs) == 1:
        return runs[0]
    # An unusable input that only one of the runs looks at bears on the verdict of all.
    peeked = {key: None for run in runs for key in run.trial.peeked}
    for run in runs:
        run.trial.peeked = peeked
    stated = [run for run in runs if run.is_as_stated]
    if is_complete and _agree(runs):
        run = _closest(stated)
        for unknown, number in run.trial.met.items() if run.calc else ():
            assert run.calc is not None
            if unknown.contested:
                run.calc.note(Text("core.contested_alike", witnesses=_witnesses(unknown)))
            elif unknown.line:
                run.calc.note(_throughout(unknown, number))
            else:
                run.calc.assume(_assumption(unknown, number))
        return run
    return _undecided(runs, stated, None if verdict_only else _leaning(attempt, stated))


@contextmanager
def at_worst() -> Iterator[None]:
    """In this block each unknown takes its first option, as advice must that is to hold whichever is true."""
    token = trial.set(Trial())
    try:
        yield
    finally:
        trial.reset(token)


def _agree(runs: Sequence[Run]) -> bool:
    return len({run.verdict for run in runs}) == 1


def _closest(runs: Sequence[Run]) -> Run:
    """Picks, of runs with one verdict, a failure at its best, and anything else at its worst."""
    choose = min if runs[0].verdict == Status.FAIL else max
    return choose(runs, key=lambda run: (run.calc is not None, run.utilisation))


def _at_corners(attempt: Attempt, fixed: dict[Unknown, int]) -> Iterator[Run]:
    """Which unknowns a run meets can depend on the options that it took before, so each run branches on its own."""
    waiting = [fixed]
    for _ in range(_MOST_RUNS + 1):
        if not waiting:
            return
        picks = waiting.pop(0)
        yield (run := attempt(picks))
        taken = dict(picks)
        for unknown in (unknown for unknown in run.trial.met if unknown not in picks):
            waiting += [taken | {unknown: number} for number in unknown.corners]
            taken[unknown] = 0


def _search_inside(attempt: Attempt, runs: list[Run]) -> bool:
    """Adds runs inside the bounds to those at their ends. Returns False where there were too many to try."""
    branched: list[int] = []

    def inside(picks: dict[Unknown, int]) -> Run:
        # Only here may the check meet a further unknown.
        found = list(_at_corners(attempt, picks))
        branched.append(len(found))
        runs.extend(found)
        return _closest(found)

    ways: dict[Hashable, list[Run]] = {}
    for run in runs:
        alternatives = frozenset((unknown, 0 if unknown.line else pick) for unknown, pick in run.trial.met.items())
        ways.setdefault((alternatives, run.regime), []).append(run)
    for start in map(_closest, ways.values()):
        lines = [unknown for unknown in start.trial.met if unknown.line]
        if len(lines) > 1:
            start = _closest([start, inside(start.trial.met | {unknown: unknown.line // 2 for unknown in lines})])
        for unknown in lines:
            if not _agree(runs):
                return True
            start = _closest([start, *_along(inside, start, unknown, runs)])
    return max(branched, default=0) <= _MOST_RUNS


def _along(attempt: Attempt, start: Run, unknown: Unknown, known: Sequence[Run]) -> list[Run]:
    """Searches the inside of one bound: in strides, and closer where the regime changes or the utilisation peaks."""
    last, sense = unknown.line - 1, -1 if start.verdict == Status.FAIL else 1
    on_line = (run for run in known if run.trial.met | {unknown: 0} == start.trial.met | {unknown: 0})
    found = {number: run for run in on_line if (number := run.trial.met.get(unknown, unknown.line)) <= last}
    # A short line is one of whole numbers, each of which may be a case of its own.
    waiting = {*range(0, last, 1 if last <= 2 * _STRIDES else last // _STRIDES), last}
    while new := sorted(waiting - found.keys()):
        found |= {number: attempt(start.trial.met | {unknown: number}) for number in new}
        peak = max(found, key=lambda number: (sense * round(found[number].utilisation, 9), number in (0, last)))
        waiting = {
            (first + second) // 2
            for first, second in pairwise(sorted(found))
            if found[first].regime != found[second].regime or (0 < peak < last and peak in (first, second))
        }
    return list(found.values())


def _leaning(attempt: Attempt, stated: Sequence[Run]) -> Status | None:
    """What the stated values give with each bound at its typical value, if all alternatives agree on it."""
    runs = list(stated)
    if lines := [unknown for unknown in stated[0].trial.met if unknown.line]:
        typical = {unknown: _typical(unknown) for unknown in lines}
        starts = {tuple((run.trial.met | typical).items()): None for run in stated}
        runs = [attempt(dict(picks)) for picks in starts]
    verdicts = {run.calc.leaning if run.calc and run.verdict == Status.INCOMPLETE else run.verdict for run in runs}
    return verdicts.pop() if len(verdicts) == 1 else None


def _typical(unknown: Unknown) -> int:
    is_open = any(None in (bound.lower, bound.upper) for bound in unknown.options[0].bounds)
    return 0 if is_open else (unknown.line - 1) // 2


def _run(check: Callable[[Calculation], None], attempt: Trial, calc: Calculation) -> Run:
    read = dict[tuple[int, str], Inputs]()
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


def _undecided(runs: Sequence[Run], stated: Sequence[Run], leaning: Status | None) -> Run:
    """Shows a run that is open before one that passes, and asks for the unknowns that decide."""
    run = min(stated, key=lambda run: (run.calc is None, run.verdict == Status.FAIL, run.verdict == Status.PASS))
    calc, deciding = run.calc or Calculation(), _deciding(runs)
    calc.requirements = [requirement for requirement in calc.requirements if requirement.met]
    calc.leaning = leaning
    for unknown in deciding:
        if unknown.contested:
            reason = Text("core.contested", witnesses=_witnesses(unknown))
            calc.doubts.append(reason)
            calc.ask(unknown.record, unknown.field, reason)
        elif unknown.line:
            (spec,) = unknown.record.specs(unknown.field)
            reason = Text("questions.bound_too_wide", bound=shown(unknown.options[0], spec))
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
        return Text("core.witness", value=shown(given, spec), where=where)

    first, *others = map(witness, unknown.options)
    return Text("core.witnesses", label=Wording(spec.descriptions), name=spec.key, first=first, others=others)


def _assumption(unknown: Unknown, number: int) -> Text:
    (spec,) = unknown.record.specs(unknown.field)
    values = [shown(option.value, spec) for option in unknown.options]
    return Text("core.any_option", name=spec.key, value=values[number], options=values)


def _throughout(unknown: Unknown, number: int) -> Text:
    (spec,), given = unknown.record.specs(unknown.field), unknown.options[number]
    return Text("questions.bound_holds", name=spec.key, bound=shown(given, spec), value=shown(given.value, spec))
