"""Runs a check on a case and words the outcome as a finding."""

import logging
import math

from ifccheck.core.calculation import Calculation, Requirement, Step
from ifccheck.core.checks import Case, Check
from ifccheck.core.inputs import STRAY, Given, Inputs, Unusable
from ifccheck.core.messages import Text, render
from ifccheck.core.quantities import NUMBER, Measure, Span
from ifccheck.core.results import Criterion, Finding, InputValue, MissingInput, Status, Value
from ifccheck.core.showing import shown
from ifccheck.core.unknowns import Run, settled
from ifccheck.core.watching import Trial

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())


def judge(check: Check, case: Case, subject_id: str, language: str) -> Finding | None:
    """Gives the check's finding on the case, or None where the check does not concern it."""
    calc, read = _calculated(check, case)
    if calc is None:
        return None
    used = [describe_input(record, name, language) for (_, name), record in read.items()]
    return _finding(check, subject_id, calc, used, language)


def verdict(check: Check, case: Case) -> Status | None:
    """Gives only the status that `judge` would, which is faster."""
    calc, _ = _calculated(check, case, verdict_only=True)
    return calc.status if calc else None


def is_doubted(check: Check, case: Case) -> bool:
    """Whether something other than a missing input keeps the check from a verdict."""
    calc, _ = _calculated(check, case, verdict_only=True)
    return bool(calc and calc.doubts)


def _calculated(
    check: Check, case: Case, *, verdict_only: bool = False
) -> tuple[Calculation | None, dict[tuple[int, str], Inputs]]:
    """Runs the check over all that is unknown. Returns the calculation that stands, and the inputs that it read."""
    calc, read = _at_one_end(check, case, verdict_only)
    status = calc.status if calc else Status.PASS
    # An element that becomes another kind of subject there has no verdict from this check.
    others = (
        (verdict(check, other) or Status.PASS) if isinstance(other.data, check.on) else None
        for other in case.other_ends
    )
    if status != Status.INCOMPLETE and any(other != status for other in others):
        calc = Calculation(steps=calc.steps if calc else {}, doubts=[Text("questions.bound_shapes")], leaning=status)
        for record in case.records:
            for name, entry in record.entries.items():
                if isinstance(entry, Given) and entry.stands_for_its_bounds:
                    calc.ask(record, name, Text("questions.bound_too_wide", bound=shown(entry, *record.specs(name))))
    return calc, read


def _at_one_end(
    check: Check, case: Case, verdict_only: bool
) -> tuple[Calculation | None, dict[tuple[int, str], Inputs]]:
    try:
        run = settled(lambda calc: check.run(case.data, calc), verdict_only=verdict_only)
    except Exception as error:  # A fault in one check must not cost the other results.
        _log.exception("%s failed on %s", check.id, case.name)
        fault = Text("core.internal_fault", error=f"{type(error).__name__}: {error}")
        run = Run(Trial(), Calculation(doubts=[fault]), {})
    if run.calc is None and not run.trial.peeked:
        return None, {}
    calc, read = run.calc or Calculation(), run.read
    for record, name in run.trial.peeked:
        calc.ask(record, name)
    if run.calc:
        _report_unusable(check, case, calc, list(read.values()))
        read = _guessed_units(check, case) | read
    if calc.missing:
        for record in case.records:
            for spec in record.specs():
                if record.lacks(spec.field) and spec in check.needs:
                    calc.ask(record, spec.field)
    if case.defect:
        calc = Calculation(steps=calc.steps, missing=calc.missing, doubts=[case.defect])
    return calc, read


def _report_unusable(check: Check, case: Case, calc: Calculation, read: list[Inputs]) -> None:
    """What was stated and cannot be used keeps each check that may read it from passing."""
    for record in case.records:
        for name, entry in record.entries.items():
            if not isinstance(entry, Unusable) or entry.blank:
                continue
            declared = {*check.needs, *check.uses}
            if name != STRAY:
                if record.specs(name)[0] in declared:
                    calc.ask(record, name)
            elif (record in read or not declared.isdisjoint(record.specs())) and entry.reason not in calc.doubts:
                calc.doubts.append(entry.reason)


def _guessed_units(check: Check, case: Case) -> dict[tuple[int, str], Inputs]:
    """Finds the check's inputs whose unit was guessed. They count as read, since an extractor may have used them."""
    return {
        (id(record), name): record
        for record in case.records
        for name, entry in record.entries.items()
        if isinstance(entry, Given) and entry.doubt and entry.doubt.key == "mapping.unit_assumed"
        if record.specs(name)[0] in (*check.needs, *check.uses)
    }


def _finding(check: Check, subject_id: str, calc: Calculation, used: list[InputValue], language: str) -> Finding:
    missing = [_missing_input(*entry, language) for entry in calc.missing]
    message = _message(calc, missing)
    assumptions = [text.render(language) for text in calc.assumptions]
    assumptions += dict.fromkeys(_assumption(value, language) for value in used if value.assumed)
    governing = calc.governing
    utilisation = calc.utilisation if calc.utilisation is not None else governing.utilisation if governing else None
    unsaid = [text for text in (*calc.doubts, *calc.beyond_scope) if text != message]
    return Finding(
        check=check.id,
        subject=subject_id,
        title=check.title.render(language),
        norm=calc.citation or check.norm.citation,
        clause=calc.clause or check.clause,
        status=calc.status,
        assumed=bool(assumptions),
        utilisation=_finite(utilisation),
        message=message.render(language),
        message_key=message.key,
        missing=[entry.text for entry in missing] or [text.render(language) for text in calc.doubts],
        missing_inputs=missing,
        values={name: _value(step, language) for name, step in calc.steps.items()},
        criteria=[_criterion(requirement, language) for requirement in calc.requirements],
        inputs=list(dict.fromkeys(value.id for value in used)),
        assumptions=assumptions,
        notes=list(dict.fromkeys(text.render(language) for text in (*unsaid, *calc.notes))),
        fix=calc.fix.render(language) if calc.fix and calc.failed else None,
        drawings=calc.drawings,
        advice=calc.fix if calc.failed else None,
        leaning=calc.leaning if calc.status == Status.INCOMPLETE and calc.leaning != Status.OUT_OF_SCOPE else None,
    )


def _message(calc: Calculation, missing: list[MissingInput]) -> Text:
    if calc.status == Status.INCOMPLETE:
        if calc.doubts:
            return calc.doubts[0]
        names = [f"{entry.name} ({entry.owner})" if entry.owner else entry.name for entry in missing]
        return Text("core.needs", names=", ".join(names)) if names else Text("core.nothing_tested")
    if calc.status == Status.OUT_OF_SCOPE:
        return calc.beyond_scope[0]
    assert calc.governing is not None
    return calc.message or calc.governing.text


def _criterion(requirement: Requirement, language: str) -> Criterion:
    provided, required = requirement.provided, requirement.required
    return Criterion(
        label=requirement.label.render(language),
        clause=requirement.clause,
        met=requirement.met,
        provided=_finite(provided.value) if provided else None,
        relation=requirement.relation,
        required=_finite(required.value) if required else None,
        unit=provided.quantity.unit if provided else "",
        utilisation=requirement.utilisation,
        provided_text=provided.render(language) if provided else "",
        required_text=required.render(language) if required else "",
        text=requirement.text.render(language),
        quantity=provided.quantity if provided else NUMBER,
    )


def _value(step: Step, language: str) -> Value:
    quantity = step.measure.quantity
    text: Text | Measure = step.measure
    if step.low is not None and step.high is not None and step.low != step.high:
        low, high = Measure(step.low, quantity), Measure(step.high, quantity)
        text = Text("core.typical_in_range", typical=step.measure, low=low, high=high)
    return Value(
        value=step.measure.value,
        unit=quantity.unit,
        min=_finite(step.low),
        max=_finite(step.high),
        label=render(step.label, language),
        reference=step.reference,
        text=text.render(language),
        quantity=quantity,
    )


def describe_input(record: Inputs, name: str, language: str) -> InputValue:
    (spec,) = record.specs(name)
    given = record.entries[name]
    assert isinstance(given, Given)
    span = given.value if isinstance(given.value, Span) else None
    if len(given.bounds) == 1 and not spec.is_list:
        span = given.bounds[0].span
    return InputValue(
        id=f"{record.owner}/{spec.key}" if record.owner else spec.key,
        name=spec.key,
        owner=record.owner,
        label=spec.descriptions[language],
        value=span.typical if span else given.value,
        unit=spec.quantity.unit if spec.type is float else "",
        min=span.low if span else None,
        max=span.high if span else None,
        text=render(shown(given, spec), language),
        source=given.origin.value,
        where=render([part for part in (given.where, given.doubt) if part], language),
        assumed=given.assumed,
    )


def _assumption(value: InputValue, language: str) -> str:
    label = f"{value.owner}: {value.label}" if value.owner else value.label
    source = value.where or Text(f"core.source_{value.source}")
    return Text("core.assumed_input", label=label, value=value.text, source=source).render(language)


def _missing_input(record: Inputs, name: str, reason: Text | None, language: str) -> MissingInput:
    (spec,) = record.specs(name)
    entry = record.entries.get(name)
    reason = entry.reason if isinstance(entry, Unusable) else reason or Text("core.not_given")
    label = spec.descriptions[language]
    unit = ", ".join(map(str, spec.choices)) or spec.quantity.symbol
    text = Text(
        f"core.missing_on_{record.on}",
        name=spec.key,
        property=spec.name,
        owner=record.owner if record.on == "material" or not record.owner else f" ({record.owner})",
        label=f"{label} [{unit}]" if unit else label,
        reason=reason,
    )
    return MissingInput(spec.key, record.owner, record.on, label, unit, reason.render(language), text.render(language))


def _finite(number: float | None) -> float | None:
    return float(number) if number is not None and math.isfinite(number) else None
