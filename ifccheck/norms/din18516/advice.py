"""What a finding can say while a panel is still being chosen: the strength that it needs, and how large it may be."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from ifccheck.core.calculation import Calculation
from ifccheck.core.inputs import Given, Origin, unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, STRESS, THICKNESS, Measure
from ifccheck.core.unknowns import at_worst
from ifccheck.norms.din18516 import stone
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.layouts import USUAL_LAYOUTS, layout_points
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.statics import bending_stress, design_moment, fixing_forces, loading
from ifccheck.norms.din18516.subjects import Fixing, Panel, Slab

# Test results that cost a stone nothing. They stand in for those that are missing, and the finding says so.
_SOUND = {
    "frost_strength_ratio": 1.0,
    "flexural_variation": 0.15,
    "breakout_variation": 0.15,
    "tests_older_than_two_years": False,
}
# A panel's size is told for this strength where the stone's own is missing. It is just clear of the rule on wetting.
_EXAMPLE_STRENGTH = 6e6
_STRENGTH_STEP, _LOAD_STEP, _SIZE_STEP = 0.1e6, 10.0, 0.01
_LONGEST_SIDE = 3.0
_PINS = [AnchorInputs.given(role=role, fixing="PIN") for role in ("BEARING", "BEARING", "RETAINING", "RETAINING")]


def advise_on_panel(panel: Panel, calc: Calculation) -> None:
    """Adds to the bending finding. Where the layout is open, the advice holds for both usual ones."""
    inputs = panel.slab.inputs
    is_untested = not inputs.has("flexural_strength", "strength_class")
    if calc.verdict_only or panel.odd_shape or panel.unclear or not (is_untested or panel.unjointed):
        return
    with _aside():
        options = [panel] if panel.supports else [_laid_out(panel, layout) for layout in _layouts(inputs)]
        if not options or (panel.unjointed and inputs.peek("thickness") is None):
            return
        if is_untested and panel.has_size:
            _least_strength(options, calc)
            _anchor_loads(options, calc)
        if panel.unjointed and _layouts(inputs):
            _largest_size(panel, calc)
        if not panel.supports and len(options) > 1:
            calc.note(Text("din18516.either_layout"))


def advise_on_breakout(slab: Slab, anchor: AnchorInputs, load: float, calc: Calculation) -> None:
    """Adds the least F_u5% for which F_Rk,0/γ_M reaches this load, where the stone's is missing."""
    if calc.verdict_only or slab.inputs.has("breakout_load", "strength_class"):
        return

    def resists(breakout: float) -> bool:
        inputs = _with(_sound(slab.inputs), breakout_load=breakout)
        strength, gamma = stone.breakout_strength(replace(slab, inputs=inputs), anchor, Calculation())
        return strength / gamma >= load

    with _aside():
        if least := _least("breakout_load", _LOAD_STEP, resists):
            calc.value("F_required", least, FORCE, Text("din18516.f_required"), "4.2.2")
            calc.note(Text("din18516.least_breakout", load=Measure(least, FORCE)))
            _note_stand_ins(slab.inputs, "breakout_variation", calc)


@contextmanager
def _aside() -> Iterator[None]:
    """Advice holds for the worst of what is unknown. What it lacks or reads has no bearing on the verdict."""
    with at_worst(), unwatched(), Calculation().part():
        yield


def _layouts(inputs: PanelInputs) -> tuple[str, ...]:
    if inputs.has("fixing_x", "fixing_y"):
        return ()
    return (inputs.fixing_layout or "",) if inputs.has("fixing_layout") else USUAL_LAYOUTS


def _laid_out(panel: Panel, layout: str, size: tuple[float, float] | None = None) -> Panel:
    """On four pins, and on request as a rectangle of another size."""
    slab = panel.slab
    if size:
        slab = replace(slab, rings=(((0.0, 0.0), (size[0], 0.0), size, (0.0, size[1])),))
    inset = slab.inputs.fixing_inset
    points = layout_points(slab.outline, layout, inset and min(inset, 0.4 * min(slab.outline.bounds[2:])))
    fixings = tuple(Fixing(point, pin) for point, pin in zip(points, _PINS, strict=True))
    return Panel(slab, fixings)


def _stress(panel: Panel) -> float:
    return bending_stress(design_moment(panel, loading(panel, Calculation()))[0].moment, panel.slab.thickness)


def _resistance(inputs: PanelInputs) -> float:
    strength, gamma = stone.bending_strength(inputs, Calculation())
    return strength / gamma


def _with(inputs: PanelInputs, **values: object) -> PanelInputs:
    return inputs.replaced(**{name: Given(value, Origin.PROJECT) for name, value in values.items()})


def _sound(inputs: PanelInputs) -> PanelInputs:
    example = {} if inputs.has("strength_class") else {"flexural_strength": _EXAMPLE_STRENGTH}
    return inputs.filled(**{name: Given(value, Origin.PROJECT) for name, value in (_SOUND | example).items()})


def _note_stand_ins(inputs: PanelInputs, variation: str, calc: Calculation) -> None:
    names = ("frost_strength_ratio", variation, "tests_older_than_two_years")
    if inputs.peek("stone_kind") == "NATURAL" and not all(map(inputs.has, names)):
        calc.note(Text("din18516.sound_stone"))
    if variation == "breakout_variation" and not inputs.has("flexural_strength"):
        calc.note(Text("din18516.example_strength", strength=Measure(_EXAMPLE_STRENGTH, STRESS)))


def _least(name: str, step: float, passes: Callable[[float], bool]) -> float | None:
    """The least plausible value of a panel's input that passes, in whole steps."""
    (spec,) = PanelInputs.specs(name)
    steps = range(math.ceil((spec.low or step) / step), round((spec.high or 0.0) / step) + 1)
    found = bisect_left(steps, True, key=lambda number: passes(number * step))
    return steps[found] * step if found < len(steps) else None


def _least_strength(options: list[Panel], calc: Calculation) -> None:
    inputs, stress = options[0].slab.inputs, max(_stress(panel) / panel.slab.full_share for panel in options)
    sound = _sound(inputs)
    least = _least(
        "flexural_strength", _STRENGTH_STEP, lambda s: _resistance(_with(sound, flexural_strength=s)) >= stress
    )
    if least:
        calc.value("sigma_required", least, STRESS, Text("din18516.sigma_required"), "4.2.1")
        calc.note(Text("din18516.least_strength", strength=Measure(least, STRESS)))
        _note_stand_ins(inputs, "flexural_variation", calc)


def _anchor_loads(options: list[Panel], calc: Calculation) -> None:
    """And the breakout load for pins, where no anchor has a finding of its own to give it."""
    forces = [
        fixing_forces(panel, index, Calculation(), amplified=True, in_plane=True)
        for panel in options
        for index in range(len(panel.fixings))
    ]
    normal = calc.value("N_Ed", max(float(f.normal.max()) for f in forces), FORCE, Text("din18516.n_most"), "(A.3)")
    calc.value("V_Ed", max(float(f.shear.max()) for f in forces), FORCE, Text("din18516.v_most"), "(A.3)")
    if len(options) > 1:
        advise_on_breakout(options[0].slab, _PINS[0], normal / stone.gap_factor(stone.WIDEST_GAP), calc)
        calc.note(Text("din18516.any_gap"))


def _largest_size(panel: Panel, calc: Calculation) -> None:
    """In the proportions of the largest panel, or square while that is not known."""
    inputs = panel.slab.inputs
    resistance = _resistance(_sound(inputs))
    _, _, width, height = panel.slab.outline.bounds
    shares, longer = (width / max(width, height), height / max(width, height)), max(width, height)

    def size(side: float) -> tuple[float, float]:
        first, second = (round(math.floor(side * share / _SIZE_STEP + 1e-6) * _SIZE_STEP, 4) for share in shares)
        return first, second

    def usage(side: float) -> float:
        return max(_stress(_laid_out(panel, layout, size(side))) for layout in _layouts(inputs)) / resistance

    # The stress grows nearly with the square of the size, so a few steps settle it.
    side = min(longer / math.sqrt(usage(longer)), _LONGEST_SIDE)
    for attempt in range(6):
        if min(size(side)) < 0.1:
            return
        used = usage(side)
        if used <= 1 and (attempt or side == _LONGEST_SIDE):
            break
        side = min(0.995 * side / math.sqrt(used), _LONGEST_SIDE)
    else:
        return
    sides = dict(zip("bh", size(side), strict=True))
    for symbol, value in sides.items():
        calc.value(f"{symbol}_max", value, THICKNESS, Text(f"din18516.{symbol}_max"), "7.4.1")
    measures = {symbol: Measure(value, THICKNESS) for symbol, value in sides.items()}
    calc.note(Text("din18516.largest_size", d=Measure(panel.slab.thickness, THICKNESS), **measures))
    _note_stand_ins(inputs, "flexural_variation", calc)
    if not inputs.has("flexural_strength", "strength_class"):
        calc.note(Text("din18516.example_strength", strength=Measure(_EXAMPLE_STRENGTH, STRESS)))
