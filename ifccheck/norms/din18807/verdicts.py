"""What all checks of a sheet share: scope, uncertain inputs, and the gauge or span that would pass."""

import math
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.inputs import Given, Inputs, InputSpec, Missing, Origin, unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    LENGTH,
    THICKNESS,
    Measure,
)
from ifccheck.core.results import Status
from ifccheck.norms.din18807 import joints
from ifccheck.norms.din18807.detail_inputs import Details
from ifccheck.norms.din18807.inputs import Sheeting
from ifccheck.norms.din18807.sheet import NORM, Sheet
from ifccheck.norms.din18807.strength import Strength, has_unknown_steel, has_unknown_stiffeners

Run = Callable[[Sheet, Calculation], None]

STANDARD_GAUGES = (0.5e-3, 0.63e-3, 0.75e-3, 0.88e-3, 1e-3, 1.13e-3, 1.25e-3, 1.5e-3)
_SPAN_STEP = 0.05
_SCOPE = Sheeting.specs("composite", "dynamic_loads")
_JOINTS = (*Details.specs("end_joint", "end_lap"), *Sheeting.specs("end_support_width", "inner_support_width"))
# A remedy must satisfy all of these together.
_SIZING: list[Run] = []


def sheet_check(
    name: str,
    clause: str,
    title: Text,
    *,
    needs: Sequence[InputSpec] = (),
    uses: Sequence[InputSpec] = (),
    sizing: bool = False,
    by_system: bool = False,
) -> Callable[[Run], Run]:
    """Registers a check. A sheet of which nothing is known gets only the bending finding, which lists the inputs.

    A `sizing` check depends on gauge and spans, and names those that pass when it fails. These, and the checks
    that go `by_system`, can depend on where the sheets end.
    """

    part, within = clause.split(", ", 1)

    def register(run: Run) -> Run:
        def framed(sheet: Sheet, calc: Calculation) -> None:
            calc.citation, calc.clause = f"DIN {part}:{NORM.edition}", within
            is_covered = not (sheet.sheeting.composite or sheet.sheeting.dynamic_loads)
            if name != "bending" and not (is_covered and sheet.is_described):
                raise NotApplicable
            if not is_covered:
                raise OutOfScope(Text("din18807.not_covered"))
            with calc.part():
                run(sheet, calc)
            if calc.failed:
                _ask_what_decides(run, sheet, calc)
            elif (sizing or by_system) and calc.status == Status.PASS and joints.may_be_jointed(sheet):
                with calc.part(), unwatched():
                    _allow_for_joints(run, sheet, calc)
            if calc.failed and sizing and not calc.fix and not calc.verdict_only:
                with unwatched():
                    calc.fix = _remedy(run, sheet)

        if sizing:
            _SIZING.append(run)
        used = dict.fromkeys((*uses, *_SCOPE, *(_JOINTS if sizing or by_system else ())))
        check(NORM, name, clause, title, on=Sheet, needs=needs, uses=list(used))(framed)
        return run

    return register


def _attempt(run: Run, sheet: Sheet) -> Calculation | None:
    trial = Calculation()
    try:
        with unwatched(), trial.part():
            run(sheet, trial)
    except NotApplicable:
        return None
    return trial


def _uncertain(sheet: Sheet) -> dict[str, tuple[Inputs, str, Text]]:
    """What counts at its worst unless `lenient` names it, each with the input that would settle it and why."""
    decides = Text("din18807.decides")
    names = ("permanent_load", "end_overhang", "pitch")
    found: dict[str, tuple[Inputs, str, Text]] = {
        name: (sheet.sheeting, name, decides) for name in names if not sheet.sheeting.has(name)
    }
    if not sheet.details.has("ribs_per_fixing"):
        found["ribs_per_fixing"] = sheet.details, "ribs_per_fixing", decides
    if max(sheet.details.peek("ribs_per_fixing") or 1, sheet.details.peek("ribs_per_end_fixing") or 1) > 1:
        is_tested = sheet.resistance.has("uplift_support_moment", "uplift_end_reaction")
        asked = "uplift_ribs_per_fixing" if is_tested else "uplift_support_moment"
        found["unfixed_ribs"] = sheet.resistance, asked, Text("din18807.unfixed_ribs_decide")
    for name in ("variable_load", "wind_suction"):
        if sheet.loads and not sheet.sheeting.has(name):
            found[name] = sheet.sheeting, name, Text("loads.varies")
    if has_unknown_steel(sheet):
        found["yield_strength"] = sheet.product, "yield_strength", decides
    if has_unknown_stiffeners(sheet):
        found["stiffeners"] = sheet.product, "top_stiffener_count", Text("din18807.stiffeners_decide")
    for name in ("interaction_exponent", "uplift_interaction_exponent"):
        if (sheet.table or sheet.resistance.has()) and not sheet.resistance.has(name):
            found[name] = sheet.resistance, name, decides
    return found


def _ask_what_decides(run: Run, sheet: Sheet, calc: Calculation) -> None:
    """A failure that rests on the worst case of an input that nobody gave is no failure yet."""

    def holds(names: Collection[str]) -> bool:
        trial = _attempt(run, replace(sheet, lenient=frozenset(names))) if names else None
        return trial is not None and not trial.failed

    uncertain = _uncertain(sheet)
    deciding = list(uncertain)
    if not holds(deciding):
        return
    for name in reversed(uncertain):
        if holds(rest := [other for other in deciding if other != name]):
            deciding = rest
    calc.requirements = [requirement for requirement in calc.requirements if requirement.met]
    for name in deciding:
        calc.ask(*uncertain[name])


def _allow_for_joints(run: Run, sheet: Sheet, calc: Calculation) -> None:
    """A pass of the unbroken sheet stands only if every shorter one passes too."""
    # Where a point load stands on a shorter sheet is not known.
    trials = (_attempt(run, piece) for piece in joints.pieces(sheet))
    if not sheet.point_loads.has() and all(trial is None or trial.status == Status.PASS for trial in trials):
        return
    if joints.is_jointed(sheet):
        calc.ask(sheet.sheeting, "spans", Text("din18807.jointed"))
    else:
        calc.ask(sheet.details, "end_joint", Text("din18807.only_unbroken"))


def _remedy(run: Run, sheet: Sheet) -> Text | None:
    gauge, span = _least_gauge(run, sheet), _longest_span(run, sheet)
    by_gauge = gauge and Text("din18807.fix_gauge", gauge=Measure(gauge, THICKNESS))
    by_span = span and Text("din18807.fix_span", span=Measure(span, LENGTH))
    if gauge and span:
        return Text("din18807.fix_either", gauge=Measure(gauge, THICKNESS), span=Measure(span, LENGTH))
    return by_gauge or by_span or None


def _nothing_fails(sheet: Sheet) -> bool:
    return not any(trial.failed for run in _SIZING if (trial := _attempt(run, sheet)))


def _passes(run: Run, sheet: Sheet) -> bool:
    trial = _attempt(run, sheet)
    return trial is not None and trial.status == Status.PASS and _nothing_fails(sheet)


def _least_gauge(run: Run, sheet: Sheet) -> float | None:
    """Resistances that stand on the element hold for its gauge alone."""
    if sheet.product.lacks("nominal_thickness") or sheet.resistance.has("field_moment"):
        return None
    for gauge in STANDARD_GAUGES:
        if gauge > sheet.product.nominal_thickness + 1e-8:
            other = replace(sheet, product=sheet.product.replaced(nominal_thickness=Given(gauge, Origin.PROJECT)))
            with suppress(Missing, OutOfScope, Undecidable):
                added = Strength(other, Calculation()).weight() - Strength(sheet, Calculation()).weight()
                heavier = Given(sheet.sheeting.permanent_load + added, Origin.PROJECT)
                other = replace(other, sheeting=sheet.sheeting.replaced(permanent_load=heavier))
            if _passes(run, other):
                return gauge
    return None


def _longest_span(run: Run, sheet: Sheet) -> float | None:
    if sheet.sheeting.lacks("spans"):
        return None
    spans = sheet.sheeting.spans
    passing, failing = 0, math.ceil(max(spans) / _SPAN_STEP - 1e-9)
    while failing - passing > 1:
        steps = (passing + failing) // 2
        shorter = Given(tuple(span * steps * _SPAN_STEP / max(spans) for span in spans), Origin.PROJECT)
        if _passes(run, replace(sheet, sheeting=sheet.sheeting.replaced(spans=shorter))):
            passing = steps
        else:
            failing = steps
    return passing * _SPAN_STEP or None
