"""Inputs that nobody gave but whose range is known: a verdict stands only if it holds at all their ends."""

from collections.abc import Callable, Collection
from functools import wraps
from itertools import combinations
from typing import TypeVar

from ifccheck.core.calculation import Calculation
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Measure
from ifccheck.core.results import Status

Value = TypeVar("Value", float, bool)
Data = TypeVar("Data")


class Bounds:
    """One corner of the ranges. The inputs named in `flipped` are at the other end."""

    def __init__(self, unfavourable: bool, flipped: Collection[str] = ()) -> None:
        self._unfavourable = unfavourable
        self._flipped = flipped
        self.taken: dict[tuple[Inputs, str], float] = {}

    def read(self, record: Inputs, name: str, worst: Value, best: Value) -> Value:
        if record.has(name):
            given: Value = getattr(record, name)
            return given
        value = worst if self._unfavourable != (name in self._flipped) else best
        self.taken[record, name] = value
        return value


def bounded(body: Callable[[Data, Calculation, Bounds], None]) -> Callable[[Data, Calculation], None]:
    """Runs a check at every corner, since even a light stone can be the worse one: it resists less uplift."""

    def attempt(data: Data, bounds: Bounds) -> Calculation:
        calc = Calculation()
        with calc.part():
            body(data, calc, bounds)
        return calc

    @wraps(body)
    def run(data: Data, calc: Calculation) -> None:
        first, second = Bounds(unfavourable=True), Bounds(unfavourable=False)
        trials = [(attempt(data, first), first)]
        if first.taken:
            trials.append((attempt(data, second), second))
        favourable = trials[-1]
        names = sorted({name for _, name in (*first.taken, *second.taken)})
        mixed = (Bounds(True, some) for count in range(1, len(names)) for some in combinations(names, count))
        trials += [(attempt(data, corner), corner) for corner in mixed]
        standing = [trial for trial in trials if not trial[0].failed]
        agreed = len(standing) in (0, len(trials))
        # A failure is shown at the favourable end, and an open corner before one that passes.
        outcome, bounds = min(standing, key=lambda trial: trial[0].status == Status.PASS, default=favourable)
        for (record, name), value in bounds.taken.items():
            if agreed:
                (spec,) = record.specs(name)
                ends = (first.taken.get((record, name), value), second.taken.get((record, name), value))
                shown = [end if isinstance(end, bool) else Measure(end, spec.quantity) for end in (value, *ends)]
                outcome.assume(Text("din18516.either_end", name=spec.key, value=shown[0], ends=shown[1:]))
            else:
                outcome.ask(record, name, Text("din18516.decides"))
        vars(calc).update(vars(outcome))

    return run
