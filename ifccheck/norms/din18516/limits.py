"""Detailing limits on an input. One that is missing is named, and the others are still tested."""

from collections.abc import Callable
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs

# A limit that rests on other inputs is a function, so that it is read only when its turn comes.
Limit = float | Callable[[], float] | None


@dataclass(frozen=True)
class Limits:
    anchor: AnchorInputs
    calc: Calculation

    def hold(self, name: str, clause: str, low: Limit = None, high: Limit = None) -> None:
        """The input's label is the text of its name."""
        (spec,), label = self.anchor.specs(name), Text(f"din18516.{name}")
        for limit, compare in ((low, self.calc.at_least), (high, self.calc.at_most)):
            if limit is not None:
                with self.calc.part():
                    self.anchor.need(name)
                    bound = limit() if callable(limit) else limit
                    compare(label, getattr(self.anchor, name), bound, spec.quantity, clause, rated=False)

    def hold_if_given(self, name: str, clause: str, low: Limit = None, high: Limit = None) -> None:
        if self.anchor.has(name):
            self.hold(name, clause, low, high)
        else:
            self.calc.note(
                Text("din18516.not_checked", what=Text(f"din18516.{name}"), name=self.anchor.specs(name)[0].key)
            )

    def affirm(self, name: str, clause: str) -> None:
        with self.calc.part():
            self.calc.require(Text(f"din18516.{name}"), getattr(self.anchor, name), clause)
