"""Internal forces times γ, and their comparison with the resistances: DIN 18807-3, 3.3.3."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ifccheck.core.calculation import Calculation
from ifccheck.core.inputs import unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    LINE_LOAD,
    LINE_MOMENT,
    NUMBER,
)
from ifccheck.mechanics.beam import Beam, Response, envelope, field_by_field, solve
from ifccheck.norms.din18807 import section
from ifccheck.norms.din18807.evaluation import Curve
from ifccheck.norms.din18807.loads import Concentrated, Loading
from ifccheck.norms.din18807.sheet import SERVICE, ULTIMATE, Sheet
from ifccheck.norms.din18807.strength import Strength


@dataclass(frozen=True)
class Support:
    """One that the sheet runs on over, with the sizes of its forces. `width` names the input for its width."""

    number: int
    width: str
    gamma: float
    moment: float
    reaction: float
    shear: float


@dataclass(frozen=True)
class Effects:
    """`low` and `high` are the elastic envelope without γ. `hinged` is that of the collapse state, with γ."""

    beam: Beam
    up: bool
    low: Response
    high: Response
    hinged: tuple[Response, Response] | None = None
    residual: float = 0.0

    def greatest(self, read: Callable[[Response], float]) -> float:
        elastic = max(read(self.low), read(self.high))
        if self.hinged is None:
            return ULTIMATE * elastic
        return max(SERVICE * elastic, *map(read, self.hinged))

    @property
    def field_moment(self) -> float:
        return max(0.0, self.greatest(lambda state: float(state.moment.max())))

    def moment_at(self, station: tuple[int, int]) -> float:
        return self.greatest(lambda state: abs(float(state.moment[station])))

    @property
    def ends(self) -> list[int]:
        return [end for end in (0, -1) if not self.beam.cantilevers[end]]

    @property
    def supports(self) -> Iterator[Support]:
        last = len(self.beam.spans)
        for index in range(last + 1):
            is_inner = 0 < index < last
            if is_inner or self.beam.cantilevers[index > 0]:
                gamma = SERVICE if is_inner and self.hinged else ULTIMATE
                shear = max(-self.low.shear[index, -1], self.high.shear[index + 1, 0])
                reaction = self.high.reactions[index]
                if self.hinged and not is_inner:
                    reaction = max(reaction, self.hinged[1].reactions[index] / ULTIMATE)
                sizes = (gamma * max(0.0, float(size)) for size in (-self.low.moment[index, -1], reaction, shear))
                yield Support(index + 1, "inner_support_width" if is_inner else "end_support_width", gamma, *sizes)


def elastic(sheet: Sheet, loading: Loading) -> Effects:
    return Effects(sheet.beam, loading.up, *_envelope(sheet, loading, None))


def under(beam: Beam, load: Concentrated, hinges: list[float] | None = None) -> Response:
    unit = solve(beam, point=load.at, hinges=hinges)
    moment = unit.moment * np.where(unit.moment > 0, load.for_field, load.for_support)
    shear, reactions = unit.shear * load.for_shear, unit.reactions * load.for_shear
    return Response(moment, shear, unit.deflection * load.for_field, reactions)


def analyse(sheet: Sheet, loading: Loading, calc: Calculation) -> Effects:
    """By 3.3.3.2: elastic with γ = 1.7 if that holds; else, if it is better, with hinges at the inner supports."""
    first = elastic(sheet, loading)
    if len(first.beam.spans) == 1 or not (by_elastic := _trial(sheet, first)).failed:
        return first
    strength = Strength(sheet, calc, loading.up)
    residuals = [strength.residual_moment(min(pair)) for pair in pairwise(first.beam.spans)]
    low, high = _envelope(sheet, loading, [-moment / ULTIMATE for moment in residuals])
    second = Effects(
        first.beam, first.up, first.low, first.high, (low.times(ULTIMATE), high.times(ULTIMATE)), min(residuals)
    )
    if _usage(_trial(sheet, second)) >= _usage(by_elastic):
        return first
    calc.value("M_R", second.residual, LINE_MOMENT, Text("din18807.residual"), "18807-3, 3.3.3.1")
    calc.note(Text("din18807.by_collapse"))
    return second


def check_field(sheet: Sheet, effects: Effects, calc: Calculation) -> None:
    label = Text("din18807.field_moment")
    moment = calc.value("M", effects.field_moment, LINE_MOMENT, label, "18807-3, 3.3.3.2")
    limit = Strength(sheet, calc, effects.up).field_moment()
    calc.value("M_d", limit, LINE_MOMENT, Text("din18807.moment_resistance"), "18807-1, 4.2.7")
    calc.at_most(label, moment, limit, LINE_MOMENT, "18807-3, 3.3.3.1")


def check_shear(sheet: Sheet, effects: Effects, calc: Calculation) -> None:
    label = Text("din18807.shear_force")
    force = calc.value("V", effects.greatest(lambda state: float(np.abs(state.shear).max())), LINE_LOAD, label)
    if limit := Strength(sheet, calc, effects.up).shear():
        calc.value("V_d", limit, LINE_LOAD, Text("din18807.shear_resistance"), "18807-1, 4.2.5")
        calc.at_most(label, force, limit, LINE_LOAD, "18807-1, 4.2.5")


def check_ends(sheet: Sheet, effects: Effects, calc: Calculation, contact: float = 0.0) -> None:
    """`contact` is a diaphragm's R_S."""
    if not effects.ends:
        return
    label = Text("din18807.end_reaction")
    force = effects.greatest(lambda state: float(state.reactions[effects.ends].max()))
    service = float(effects.high.reactions[effects.ends].max()) + contact
    force = calc.value("R_A", max(0.0, force + ULTIMATE * contact, ULTIMATE * service), LINE_LOAD, label)
    first, second = Strength(sheet, calc, effects.up).end_reaction()
    calc.value("R_dA", second or first, LINE_LOAD, Text("din18807.end_resistance"), "18807-1, 4.2.6.3")
    calc.at_most(label, force, second or first, LINE_LOAD, "18807-1, 4.2.6.3")
    if second:
        calc.at_most(Text("din18807.first_peak"), SERVICE * service, first, LINE_LOAD, "18807-3, 3.3.3.2")


def check_supports(sheet: Sheet, effects: Effects, calc: Calculation, contact: float = 0.0) -> None:
    """Shows the support that is used most. `contact` is a diaphragm's R_S, which acts at the outer supports."""
    strength, supports = Strength(sheet, calc, effects.up), list(effects.supports)
    if not supports:
        return
    supports = [
        replace(s, reaction=s.reaction + s.gamma * contact) if s.width == "end_support_width" else s for s in supports
    ]
    curves = {width: strength.support_curve(width) for width in dict.fromkeys(s.width for s in supports)}
    trials = {support: Calculation() for support in supports}
    for support, trial in trials.items():
        _check_support(strength, support, curves[support.width], trial)
    worst = max(trials, key=lambda support: _usage(trials[support]))
    _check_support(strength, worst, curves[worst.width], calc)


def check_all(sheet: Sheet, effects: Effects, calc: Calculation) -> None:
    for check in (check_field, check_shear, check_ends, check_supports):
        with calc.part():
            check(sheet, effects, calc)


def check_curve(curve: Curve, moment: float, reaction: float, place: Text, calc: Calculation) -> None:
    """3.3.3.6.2."""
    usage = moment / curve.moment + (reaction / curve.reaction) ** curve.exponent
    calc.at_most(Text("din18807.moment_and_reaction", place=place), usage, 1.0, NUMBER, "18807-3, 3.3.3.6.2")
    calc.at_most(Text("din18807.moment_at", place=place), moment, curve.max_moment, LINE_MOMENT, "18807-3, 3.3.3.6.2")
    calc.at_most(Text("din18807.reaction_at", place=place), reaction, curve.max_reaction, LINE_LOAD, "18807-1, 4.2.6")


def support_moment_limit(strength: Strength, support: Support, curve: Curve | None) -> float:
    """M_B beside the support's reaction or shear."""
    if curve:
        return curve.moment_at(support.reaction)
    moment, shear = _without_crippling(strength, support)
    return moment * min(1.0, 1.3 - support.shear / shear)


def _without_crippling(strength: Strength, support: Support) -> tuple[float, float]:
    """M_d and V_d at a support whose webs cannot cripple (3.3.3.6.3)."""
    moment = section.bending(strength.rib(flipped=not strength.up)).moment
    share = strength.fixed_share(support.width)
    return moment * share, (strength.shear() or math.inf) * share


def _check_support(strength: Strength, support: Support, curve: Curve | None, calc: Calculation) -> None:
    place = Text("din18807.at_support", number=support.number)
    calc.value("gamma", support.gamma, NUMBER, Text("din18807.gamma"), "18807-3, 3.3.3.2")
    calc.value("M_B", support.moment, LINE_MOMENT, Text("din18807.moment_at", place=place))
    calc.value("R_B", support.reaction, LINE_LOAD, Text("din18807.reaction_at", place=place))
    moment, shear = (curve.moment, math.inf) if curve else _without_crippling(strength, support)
    calc.value("M_dB", moment, LINE_MOMENT, Text("din18807.support_resistance"), "18807-1, 4.2.7")
    if curve:
        calc.value("R_dB", curve.max_reaction, LINE_LOAD, Text("din18807.inner_resistance"), "18807-1, 4.2.6")
        check_curve(curve, support.moment, support.reaction, place, calc)
        return
    usage = support.moment / moment + support.shear / shear
    calc.at_most(Text("din18807.moment_at", place=place), support.moment, moment, LINE_MOMENT, "18807-3, 3.3.3.6.3")
    calc.at_most(Text("din18807.moment_and_shear", place=place), usage, 1.3, NUMBER, "18807-3, 3.3.3.6.3")


def _envelope(sheet: Sheet, loading: Loading, hinges: list[float] | None) -> tuple[Response, Response]:
    beam, free = sheet.beam, None if hinges is None else [0.0] * len(hinges)
    if sheet.sheeting.pattern_loading is False:
        optional = [solve(beam, loading.variable, hinges=free)]
    else:
        optional = [unit.times(loading.variable) for unit in field_by_field(beam, hinges is not None)]
    optional += [under(beam, load, free) for load in loading.concentrated]
    return envelope(solve(beam, loading.permanent, hinges=hinges), optional)


def _trial(sheet: Sheet, effects: Effects) -> Calculation:
    trial = Calculation()
    with unwatched():
        check_all(sheet, effects, trial)
    return trial


def _usage(calc: Calculation) -> float:
    return max((requirement.utilisation or 0.0 for requirement in calc.requirements), default=0.0)
