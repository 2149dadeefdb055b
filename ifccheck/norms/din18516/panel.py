"""The checks of the panel itself: bending, thickness, deflection and how it is held."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import ANGLE, AREA_LOAD, COUNT, LINE_MOMENT, NUMBER, PERCENT, STRESS, THICKNESS, Measure
from ifccheck.core.unknowns import at_worst
from ifccheck.mechanics.plate import is_stable
from ifccheck.mechanics.plate_statics import largest_span, support_lines
from ifccheck.norms.din18516 import stone
from ifccheck.norms.din18516.actions import described
from ifccheck.norms.din18516.advice import advise_on_panel
from ifccheck.norms.din18516.drawing import moment_field
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.sizes import sized
from ifccheck.norms.din18516.statics import STATICS_INPUTS, bending_stress, carries_weight, design_moment, loading
from ifccheck.norms.din18516.subjects import KIND, NORM, Panel
from ifccheck.norms.din18516.wind import WIND_INPUTS, wind_on

_THICKEST_MM = 300
_STEEP = 60.0
# Table 9 of part 5.
_SINGLE_SPAN, _END_SPAN, _INNER_SPAN, _CANTILEVER = 1.0, 0.8, 0.6, 2.4
_IDLE = {
    "NATURAL": ("strength_class", "marble_or_deicing_salt", "structurally_reinforced"),
    "CAST": (
        "frost_strength_ratio",
        "wet_strength_ratio",
        "flexural_variation",
        "breakout_variation",
        "tests_older_than_two_years",
        "pins_across_weak_direction",
    ),
}
_IDLE_UPRIGHT = ("snow_load", "imposed_load", "self_weight_factor", "facing")


def effective_span(lines: list[float], length: float) -> float:
    """The largest l_i = α_S·l along one side, for supports on these lines (part 5, Table 9)."""
    spans = [high - low for low, high in pairwise(lines)]
    factors = [_SINGLE_SPAN] if len(spans) == 1 else [_END_SPAN, *[_INNER_SPAN] * (len(spans) - 2), _END_SPAN]
    fields = [factor * span for factor, span in zip(factors, spans, strict=False)]
    return max([*fields, _CANTILEVER * max(lines[0], length - lines[-1])])


@check(
    NORM,
    "bending",
    "7.4.1",
    Text("din18516.bending"),
    on=Panel,
    needs=KIND,
    uses=WIND_INPUTS + stone.BENDING_INPUTS + STATICS_INPUTS,
)
def bending(panel: Panel, calc: Calculation) -> None:
    panel = sized(panel)
    part, slab = panel.cite(calc), panel.slab
    if not panel.unjointed or panel.odd_shape:
        panel.need_shape(calc)
    _note_unused(panel, calc)
    if panel.has_size:
        _dimensions(panel, calc)
    with calc.part():
        wind_on(slab, calc, slab.outline.area)
    if not (panel.supports or panel.unclear):
        panel.ask_layout(calc)
    resistance = None
    with calc.part():
        if slab.inputs.lacks("stone_kind") and not slab.inputs.has("strength_class", "flexural_strength"):
            slab.inputs.need("stone_kind", "flexural_strength")
        strength, gamma = stone.bending_strength(slab.inputs, calc)
        resistance = calc.value("sigma_Rd", strength / gamma, STRESS, Text("din18516.sigma_rd"), part.equation(16))
    advise_on_panel(panel, calc)
    loads = loading(panel, calc)
    peak, variant, row = design_moment(panel, loads)
    combination = loads.combinations[row]
    if loads.actions.weight:
        calc.value("g_k", loads.actions.weight, AREA_LOAD, Text("din18516.self_weight"))
        calc.value("alpha_G", loads.actions.amplifier**combination.amplified, NUMBER, Text("din18516.alpha_g"), "7.2")
    calc.value("q_Ed", abs(loads.across[variant, row, 0]), AREA_LOAD, Text("din18516.q_ed"), combination.equation)
    calc.value("m_Ed", peak.moment, LINE_MOMENT, Text("din18516.m_ed"), "7.1")
    stress = bending_stress(peak.moment, slab.thickness)
    calc.value("sigma_Ed", stress, STRESS, Text("din18516.sigma_ed"), part.equation(20))
    calc.note(described(combination, loads.actions, bool(slab.inputs.restraint_moment)))
    calc.assume(Text("din18516.plate_theory"))
    if not slab.inputs.has("restraint_moment"):
        calc.assume(Text("din18516.no_restraint"))
    restraint = combination.restraint * (slab.inputs.restraint_moment or 0.0)
    if not calc.verdict_only:
        calc.draw(moment_field(panel, loads.solution, loads.across[variant, row], peak, restraint))
    stone.within_scope(slab, calc)
    if resistance is None:
        return
    if calc.at_most(Text("din18516.sigma_ed"), stress, resistance, STRESS, part.equation(21)):
        if stress > resistance * slab.full_share * (1 + 1e-9):
            raise OutOfScope(Text("din18516.thinned_edges", share=Measure(slab.full_share, PERCENT)))
        return

    def passes(other: Panel) -> bool:
        moment = design_moment(other, loading(other, calc))[0].moment
        return bending_stress(moment, other.slab.thickness) <= resistance

    _suggest_thickness(panel, calc, passes)


@check(NORM, "thickness", "7.1", Text("din18516.thickness"), on=Panel, needs=KIND, uses=STATICS_INPUTS)
def thickness(panel: Panel, calc: Calculation) -> None:
    panel = sized(panel)
    panel.cite(calc)
    panel.need_shape(calc)
    _dimensions(panel, calc)
    least = stone.LEAST_THICKNESS
    with calc.part():
        least = _least_thickness(panel, calc)
    if panel.slab.inputs.lacks("stone_kind"):  # It may be no panel of this norm at all.
        return
    if not calc.at_least(Text("din18516.d"), panel.slab.thickness, least, THICKNESS, "7.1", rated=False):
        calc.fix = Text("din18516.fix_thickness", thickness=Measure(_millimetres(least) / 1000, THICKNESS))


@check(
    NORM,
    "deflection",
    "7.5",
    Text("din18516.deflection"),
    on=Panel,
    uses=KIND + PanelInputs.specs("elastic_modulus") + STATICS_INPUTS,
)
def deflection(panel: Panel, calc: Calculation) -> None:
    panel = sized(panel)
    if panel.slab.is_vertical:
        raise NotApplicable
    panel.cite(calc)
    panel.slab.inputs.need("stone_kind")
    sag = calc.value("w", _sag(panel, calc), THICKNESS, Text("din18516.deflection"), "(A.7)")
    span = calc.value("l", largest_span(panel.supports), THICKNESS, Text("din18516.span"))
    stone.within_scope(panel.slab, calc)
    if not calc.at_most(Text("din18516.deflection"), sag, span / 500, THICKNESS, "7.5"):
        _suggest_thickness(panel, calc, lambda other: _sag(other, calc) <= span / 500)


@check(
    NORM,
    "support",
    "5.1",
    Text("din18516.support"),
    on=Panel,
    uses=KIND + PanelInputs.specs("carries_fixtures", "structurally_glued", "product_declared") + STATICS_INPUTS,
)
def support(panel: Panel, calc: Calculation) -> None:
    panel = sized(panel)
    part, inputs = panel.cite(calc), panel.slab.inputs
    inputs.need("stone_kind")
    with calc.part():
        panel.need_fixings(calc)
        holding = [fixing for fixing in panel.fixings if fixing.reveal is None]
        if any(fixing.heel for fixing in holding):
            calc.at_least(Text("din18516.angle_count"), len(holding), 2, COUNT, "5.7", rated=False)
        elif calc.at_least(Text("din18516.fixing_count"), len(holding), 3, COUNT, "5.1", rated=False):
            calc.require(Text("din18516.not_in_line"), is_stable(panel.supports), "5.1")
        if panel.slab.tilt > 0:
            calc.require(Text("din18516.has_bearing"), any(carries_weight(panel, f) for f in holding), "6.1")
    if panel.fixtures:
        calc.require(Text("din18516.no_fixtures_but", names=panel.fixtures), False, "5.8")
    elif inputs.carries_fixtures is None and panel.touching:
        calc.ask(inputs, "carries_fixtures", Text("din18516.touched", names=panel.touching))
    elif inputs.carries_fixtures is None:
        calc.assume(Text("din18516.no_fixtures_seen"))
    else:
        calc.require(Text("din18516.no_fixtures"), not inputs.carries_fixtures, "5.8")
    if inputs.product_declared is not None:
        calc.require(Text("din18516.declared"), inputs.product_declared, "4.1")
    calc.note(Text("din18516.support_unchecked"))
    if inputs.structurally_glued is not None:
        if part.cast and inputs.structurally_glued:
            raise OutOfScope(Text("din18516.glued"))
        calc.require(Text("din18516.not_glued"), not inputs.structurally_glued, "1")


def _note_unused(panel: Panel, calc: Calculation) -> None:
    """Names what is stated and has no place in the proof of this kind of stone, or at this tilt."""
    inputs = panel.slab.inputs
    idle = [*_IDLE.get(inputs.peek("stone_kind"), ()), *(_IDLE_UPRIGHT if panel.slab.is_vertical else ())]
    if names := [inputs.specs(name)[0].key for name in idle if inputs.has(name)]:
        calc.note(Text("din18516.unused", names=", ".join(names)))


def _dimensions(panel: Panel, calc: Calculation) -> None:
    _, _, width, height = panel.slab.outline.bounds
    calc.value("b", width, THICKNESS, Text("din18516.width"))
    calc.value("h", height, THICKNESS, Text("din18516.height"))
    calc.value("d", panel.slab.thickness, THICKNESS, Text("din18516.d"))
    calc.value("alpha", math.radians(panel.slab.tilt), ANGLE, Text("din18516.tilt"))


def _least_thickness(panel: Panel, calc: Calculation) -> float:
    cast = panel.slab.inputs.stone_kind == "CAST"
    if panel.slab.tilt > _STEEP:
        return stone.LEAST_THICKNESS
    if not cast:
        return 0.04
    panel.need_fixings(calc)
    calc.assume(Text("din18516.table_9"))
    sides = zip(support_lines(panel.supports), panel.slab.outline.bounds[2:], strict=True)
    span = max(effective_span(lines, length) for lines, length in sides)
    return max(stone.LEAST_THICKNESS, calc.value("l_i", span, THICKNESS, Text("din18516.l_i"), "Tab. 9") / 35)


def _sag(panel: Panel, calc: Calculation) -> float:
    slab, loads = panel.slab, loading(panel, calc, lasting=True)
    (spec,) = PanelInputs.specs("elastic_modulus")
    modulus: float = slab.inputs.either(spec.field, spec.low or 0.0, spec.high or 0.0)
    stiffness = modulus * slab.thickness**3 / (12 * (1 - slab.inputs.poisson_ratio**2))
    return loads.solution.largest_deflection(loads.across[:, 0]) / stiffness


def _suggest_thickness(panel: Panel, calc: Calculation, passes: Callable[[Panel], bool]) -> None:
    """In whole millimetres, with the weight that it adds, and no less than 7.1 asks."""
    if calc.verdict_only:
        return
    least, aside = stone.LEAST_THICKNESS, Calculation()
    with aside.part():
        least = _least_thickness(panel, aside)
    options = range(_millimetres(max(least, panel.slab.thickness)), _THICKEST_MM + 1)

    def enough(millimetres: int) -> bool:
        thicker = replace(panel, slab=replace(panel.slab, thickness=millimetres / 1000))
        with at_worst():
            return passes(thicker)

    found = bisect_left(options, True, key=enough)
    if found < len(options):
        needed = calc.value("d_required", options[found] / 1000, THICKNESS, Text("din18516.d_required"))
        calc.fix = Text("din18516.fix_thickness", thickness=Measure(needed, THICKNESS))
    else:
        calc.fix = Text("din18516.fix_more_fixings", thickness=Measure(_THICKEST_MM / 1000, THICKNESS))


def _millimetres(metres: float) -> int:
    return math.ceil(metres * 1000 - 1e-6)
