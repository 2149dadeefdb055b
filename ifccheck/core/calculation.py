"""The record that a check fills in: values, requirements, assumptions and what is missing."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ifccheck.core.drawing import Drawing
from ifccheck.core.inputs import Given, Inputs, Missing
from ifccheck.core.messages import Text, Wording
from ifccheck.core.quantities import NUMBER, Measure, Quantity
from ifccheck.core.results import Status

# A value that meets its limit exactly must not fail on the rounding of a unit conversion.
_ROUNDING = 1e-9
# What people type into a field for a reference that they do not have. A bare yes names no document either.
_NO_REFERENCE = re.compile(
    r"\W*(\d?|x+|ja|yes|true|wahr|ok|n\W?a|k\W*a|tb[dc]|todo|undefined|unknown|unbekannt|unset|default"
    r"|(nein|no(?![.\s]*\d)|not|none|false|falsch|nicht|noch|keine?r?|offen|open|fehlt|missing|folgt|ausstehend|pending)\b.*)\W*",
    re.I | re.S,
)


class _Stop(Exception):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class OutOfScope(_Stop):
    """The norm's method does not cover this case."""


class Undecidable(_Stop):
    """Inputs contradict each other or are too uncertain; the finding is incomplete."""


class NotApplicable(Exception):
    """The check does not concern this subject; there is no finding."""


@dataclass(frozen=True)
class Step:
    measure: Measure
    label: Text | str
    reference: str
    low: float | None
    high: float | None


@dataclass(frozen=True)
class Requirement:
    label: Text
    clause: str
    met: bool
    provided: Measure | None = None
    relation: str = ""
    required: Measure | None = None
    utilisation: float | None = None

    @property
    def text(self) -> Text:
        if self.provided is None:
            return Text("core.rule_met" if self.met else "core.rule_broken", label=self.label)
        key = "core.at_most" if self.relation == "≤" else "core.at_least"
        return Text(key, label=self.label, provided=self.provided, required=self.required)


@dataclass
class Calculation:
    """One failed requirement fails the check, whatever else is open. It passes only if nothing is."""

    steps: dict[str, Step] = field(default_factory=dict)
    requirements: list[Requirement] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    drawings: list[Drawing] = field(default_factory=list)
    missing: list[tuple[Inputs, str, Text | None]] = field(default_factory=list)
    doubts: list[Text] = field(default_factory=list)
    beyond_scope: list[Text] = field(default_factory=list)
    fix: Text | None = None
    # What typical values give, where the check ends incomplete.
    leaning: Status | None = None
    # Nobody will read this run, so a check may leave out whatever cannot change its status.
    verdict_only: bool = False
    # Set these only to replace what the check and its governing requirement would give.
    message: Text | None = None
    clause: str | None = None
    citation: str | None = None
    utilisation: float | None = None

    def value(
        self,
        name: str,
        value: float,
        quantity: Quantity = NUMBER,
        label: Text | str = "",
        reference: str = "",
        *,
        low: float | None = None,
        high: float | None = None,
    ) -> float:
        """Records a step under its symbol, such as "sigma_Ed", and returns the value."""
        _refuse_nan(label or name, value)
        if math.isfinite(value):
            self.steps[name] = Step(Measure(float(value), quantity), label, reference, low, high)
        return value

    def at_most(
        self,
        label: Text,
        provided: float,
        limit: float,
        quantity: Quantity = NUMBER,
        clause: str = "",
        *,
        rated: bool = True,
    ) -> bool:
        """Requires provided ≤ limit. A detailing limit is not `rated`: it sets the utilisation only when broken."""
        return self._compare(label, provided, "≤", limit, quantity, clause, rated)

    def at_least(
        self,
        label: Text,
        provided: float,
        limit: float,
        quantity: Quantity = NUMBER,
        clause: str = "",
        *,
        rated: bool = True,
    ) -> bool:
        return self._compare(label, provided, "≥", limit, quantity, clause, rated)

    def require(self, label: Text, met: bool, clause: str = "") -> bool:
        """A rule without numbers. `label` names what is required."""
        self.requirements.append(Requirement(label, clause, bool(met)))
        return met

    def assume(self, text: Text) -> None:
        """The verdict rests on this, and nobody gave it."""
        if text not in self.assumptions:
            self.assumptions.append(text)

    def note(self, text: Text) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def draw(self, drawing: Drawing) -> None:
        self.drawings.append(drawing)

    def ask(self, record: Inputs, name: str, reason: Text | None = None) -> None:
        """Names an input that would decide the check, which is then incomplete unless it fails."""
        if not any(known == record and asked == name for known, asked, _ in self.missing):
            self.missing.append((record, name, reason))

    def proven_elsewhere(self, record: Inputs, name: str, clause: str = "") -> None:
        """Requires a proof that we do not make. It is met where the input `name` refers to one, and else asked for."""
        reference = getattr(record, name) if isinstance(record.entries.get(name), Given) else None
        if reference is None or _NO_REFERENCE.fullmatch(reference.strip()):
            self.ask(record, name, Text("core.not_proven", clause=clause))
            return
        label = Text("core.proven_in", proof=Wording(record.specs(name)[0].descriptions), reference=reference)
        self.require(label, True, clause)

    @contextmanager
    def part(self) -> Iterator[None]:
        """What is missing or out of scope in this block is recorded, and the check goes on after it."""
        try:
            yield
        except Missing as missing:
            for name in missing.fields:
                self.ask(missing.record, name)
        except Undecidable as stop:
            self.doubts.append(stop.reason)
        except OutOfScope as stop:
            self.beyond_scope.append(stop.reason)

    @property
    def failed(self) -> bool:
        return not all(requirement.met for requirement in self.requirements)

    @property
    def status(self) -> Status:
        if self.failed:
            return Status.FAIL
        if self.missing or self.doubts:
            return Status.INCOMPLETE
        if self.beyond_scope:
            return Status.OUT_OF_SCOPE
        return Status.PASS if self.requirements else Status.INCOMPLETE

    @property
    def governing(self) -> Requirement | None:
        return max(self.requirements, key=lambda r: (not r.met, r.utilisation or 0.0), default=None)

    def _compare(
        self, label: Text, provided: float, relation: str, limit: float, quantity: Quantity, clause: str, rated: bool
    ) -> bool:
        _refuse_nan(label, provided, limit)
        demand, capacity = (provided, limit) if relation == "≤" else (limit, provided)
        met = bool(demand <= capacity + _ROUNDING * abs(capacity) and demand < math.inf)
        has_ratio = capacity > 0 and 0 <= demand < math.inf and (rated or not met)
        utilisation = float(demand / capacity) if has_ratio else None
        # Enough digits that a near miss does not read "0.5, at most 0.5".
        digits = next((n for n in (3, 4, 5) if met or f"{provided:.{n}g}" != f"{limit:.{n}g}"), 6)
        shown = Measure(float(provided), quantity, digits), Measure(float(limit), quantity, digits)
        self.requirements.append(Requirement(label, clause, met, shown[0], relation, shown[1], utilisation))
        return met


def _refuse_nan(label: Text | str, *numbers: float) -> None:
    if any(map(math.isnan, numbers)):
        raise Undecidable(Text("core.not_computable", what=label))
