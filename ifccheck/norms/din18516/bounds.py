"""Inputs that nobody gave but whose range is known: a verdict stands only if it holds at both ends."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from ifccheck.core.calculation import Calculation
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Measure

Value = TypeVar("Value", float, bool)
Data = TypeVar("Data")


class Bounds:
    def __init__(self, unfavourable: bool) -> None:
        self._unfavourable = unfavourable
        self.taken: dict[tuple[Inputs, str], float] = {}

    def read(self, record: Inputs, name: str, worst: Value, best: Value) -> Value:
        if record.has(name):
            given: Value = getattr(record, name)
            return given
        value = worst if self._unfavourable else best
        self.taken[record, name] = value
        return value


def bounded(body: Callable[[Data, Calculation, Bounds], None]) -> Callable[[Data, Calculation], None]:
    """Runs a check at both ends, since even a light stone can be the worse one: it resists less uplift."""

    def attempt(data: Data, bounds: Bounds) -> Calculation:
        calc = Calculation()
        with calc.part():
            body(data, calc, bounds)
        return calc

    @wraps(body)
    def run(data: Data, calc: Calculation) -> None:
        first, second = Bounds(unfavourable=True), Bounds(unfavourable=False)
        outcome = attempt(data, first)
        other = attempt(data, second) if first.taken else outcome
        agreed = outcome.failed == other.failed
        outcome, bounds = (other, second) if outcome.failed and first.taken else (outcome, first)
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
