"""Section 4: what the stone resists."""

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import DENSITY, FORCE, NUMBER, STRESS, THICKNESS, Measure
from ifccheck.core.tables import interpolate
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.subjects import Slab

MPA = 1e6
LEAST_THICKNESS = 0.03
WIDEST_GAP = 0.016
# Tables 1 and 2 of part 5, by strength class.
CLASS_STRENGTH = {1: 3.2 * MPA, 2: 3.6 * MPA, 3: 4.1 * MPA, 4: 4.5 * MPA, 5: 4.9 * MPA}
CLASS_LEAST_TESTED = {1: 4.0 * MPA, 2: 4.8 * MPA, 3: 6.4 * MPA, 4: 8.0 * MPA, 5: 9.6 * MPA}
_CLASS_BREAKOUT = {
    1: (610, 940, 1315),
    2: (650, 1010, 1410),
    3: (740, 1140, 1600),
    4: (800, 1240, 1730),
    5: (880, 1350, 1895),
}
_CLASS_STONE = (0.010, 0.015, 0.020)
_CLASS_DENSITY = 2300.0
_THINNER = 0.001
_WEATHERING = {"flexural_strength": "flexural_weathering_factor", "breakout_load": "breakout_weathering_factor"}

_COMMON = (
    "flexural_strength",
    "frost_strength_ratio",
    "wet_strength_ratio",
    "tests_older_than_two_years",
    "strength_class",
    "marble_or_deicing_salt",
    "structurally_reinforced",
)
BENDING_INPUTS = PanelInputs.specs(*_COMMON, "flexural_variation", "flexural_weathering_factor")
BREAKOUT_INPUTS = PanelInputs.specs(
    *_COMMON,
    "breakout_load",
    "breakout_variation",
    "breakout_weathering_factor",
    "pins_across_weak_direction",
    "tested_remaining_stone",
) + AnchorInputs.specs("remaining_stone", "pin_hole_diameter", "kerf_width", "countersink_depth", "stone_thickness")


def exposure_factor(strength_ratio: float) -> float:
    """α_exp,1 of part 3, (3). A tested α_exp,2 follows the same rule (4.4)."""
    return min(1.25 * strength_ratio, 1.0)


def natural_partial_factor(variation: float, old_tests: bool) -> float:
    """γ_M of part 3, (4)."""
    return 1.8 * (1.25 if old_tests else 1.0) * max(1 + (100 * variation - 15) * 0.03, 1.0)


def cast_bending_factor(strength: float) -> float:
    """α_exp,B of part 5, (3) and (4)."""
    sigma = strength / MPA
    return min(1.25 - 0.094 * sigma, 1.0) if sigma <= 6 else (2.23 + 0.32 * sigma) / sigma


def cast_breakout_factor(strength: float) -> float:
    """α_exp,F of part 5, (5) and (6)."""
    return 1 - 0.025 * strength / MPA if strength <= 6 * MPA else 0.85


def class_breakout_load(strength_class: int, remaining: float) -> float:
    """F_Rk,0 of part 5, Table 2. The table allows no interpolation, so the lower column counts."""
    reached = [
        f for d_1, f in zip(_CLASS_STONE, _CLASS_BREAKOUT[strength_class], strict=True) if remaining > d_1 - 1e-9
    ]
    if not reached:
        raise OutOfScope(Text("din18516.class_too_thin", stone=Measure(remaining, THICKNESS)))
    return reached[-1]


def gap_factor(gap: float) -> float:
    """Share of the breakout load left at a given gap width (Table 1 of part 3)."""
    table = {0.004: 1.0, 0.008: 0.9, 0.012: 0.8, WIDEST_GAP: 0.7}
    return interpolate(gap, table, below="hold", name=Text("din18516.gap_table"), quantity=THICKNESS)


def thickness_at(slab: Slab, anchor: AnchorInputs) -> float:
    """The stone's thickness at the fixing, which a rebate or a mitre lessens."""
    return min(slab.thickness, anchor.stone_thickness or slab.thickness)


def remaining_stone(slab: Slab, anchor: AnchorInputs) -> float:
    """d_1, for a hole or kerf in the middle of the edge unless given. Behind a screw head 5 mm do not count (5.5.1)."""
    thickness, given = thickness_at(slab, anchor), anchor.remaining_stone
    if anchor.fixing == "SCREW":
        return min(thickness - anchor.countersink_depth - 0.005, given or thickness)
    cut = "kerf_width" if anchor.fixing == "KERF" else "pin_hole_diameter"
    if given is not None and not anchor.has(cut):
        return min(given, thickness / 2)
    centred: float = (thickness - getattr(anchor, cut)) / 2
    return centred if given is None else min(given, centred)


def within_scope(slab: Slab, calc: Calculation) -> None:
    """Beyond the norm's scope a failure stands, but nothing passes."""
    with calc.part():
        if slab.thickness < LEAST_THICKNESS - 1e-9:
            raise OutOfScope(Text("din18516.too_thin", thickness=Measure(slab.thickness, THICKNESS)))


def bending_strength(stone: PanelInputs, calc: Calculation) -> tuple[float, float]:
    """σ_Rk (4.2.1) and γ_M."""
    if stone.stone_kind == "NATURAL":
        stone.need("flexural_strength", "frost_strength_ratio")
        strength, reference = _natural_exposure(stone, calc, breakout=False) * stone.flexural_strength, "(1)"
    elif strength_class := _class_for(stone, "flexural_strength"):
        strength, reference = CLASS_STRENGTH[strength_class], "Tab. 1"
    else:
        factor = stone.flexural_weathering_factor or cast_bending_factor(_ordinary(stone).flexural_strength)
        calc.value("alpha_exp", factor, NUMBER, Text("din18516.alpha_exp"), "4.3.2")
        strength, reference = factor * stone.flexural_strength, "(1)"
    calc.value("sigma_Rk", strength, STRESS, Text("din18516.sigma_rk"), reference)
    return strength, _partial_factor(stone, "flexural_variation", calc)


def breakout_strength(slab: Slab, anchor: AnchorInputs, calc: Calculation) -> tuple[float, float]:
    """F_Rk,0 (4.2.2) and γ_M."""
    stone = slab.inputs
    if stone.stone_kind == "NATURAL":
        stone.need("breakout_load", "flexural_strength", "frost_strength_ratio")
        load, reference = _natural_exposure(stone, calc, breakout=True) * stone.breakout_load, "(2)"
    elif strength_class := _class_for(stone, "breakout_load"):
        remaining = calc.value("d_1", remaining_stone(slab, anchor), THICKNESS, Text("din18516.remaining_stone"))
        load, reference = class_breakout_load(strength_class, remaining), "Tab. 2"
    else:
        stone.need("breakout_load", *(() if stone.breakout_weathering_factor else ("flexural_strength",)))
        factor = stone.breakout_weathering_factor or cast_breakout_factor(_ordinary(stone).flexural_strength)
        calc.value("alpha_exp", factor, NUMBER, Text("din18516.alpha_exp"), "4.3.3")
        load, reference = factor * stone.breakout_load, "(2)"
    calc.value("F_Rk0", load, FORCE, Text("din18516.f_rk0"), reference)
    if reference == "(2)":
        with calc.part():
            tested = stone.tested_remaining_stone
            if tested is None and thickness_at(slab, anchor) < slab.thickness - _THINNER:
                calc.ask(stone, "tested_remaining_stone", Text("din18516.thinner_at_fixing"))
            elif tested is None:
                calc.assume(Text("din18516.test_fits"))
            elif remaining_stone(slab, anchor) < tested - 1e-9:
                calc.ask(stone, "breakout_load", Text("din18516.test_thicker", tested=Measure(tested, THICKNESS)))
    return load, _partial_factor(stone, "breakout_variation", calc)


def _natural_exposure(stone: PanelInputs, calc: Calculation, *, breakout: bool) -> float:
    frost = calc.value("alpha_exp1", exposure_factor(stone.frost_strength_ratio), NUMBER, Text("din18516.frost"), "(3)")
    if stone.wet_strength_ratio is not None:
        wet = exposure_factor(stone.wet_strength_ratio)
    else:
        wet = 0.5 if stone.flexural_strength <= 5 * MPA * (1 + 1e-9) else 1.0
    if breakout and wet < 1 and not stone.pins_across_weak_direction:
        wet = 1.0
    stated = stone.breakout_weathering_factor if breakout else stone.flexural_weathering_factor
    return min(frost, calc.value("alpha_exp2", wet, NUMBER, Text("din18516.wetting"), "4.4"), stated or 1.0)


def _class_for(stone: PanelInputs, tested: str) -> int | None:
    """The strength class of cast stone, where it stands in for a tested value."""
    if stone.structurally_reinforced:
        raise OutOfScope(Text("din18516.reinforced"))
    # A tested weathering factor belongs to a tested value, and the class would pass it over.
    if stone.has(tested, _WEATHERING[tested]) or not stone.has("strength_class"):
        return None
    if _ordinary(stone).density < _CLASS_DENSITY:
        raise OutOfScope(Text("din18516.class_too_light", density=Measure(stone.density, DENSITY)))
    least = CLASS_STRENGTH[stone.strength_class or 1]
    if stone.has("flexural_strength") and stone.flexural_strength < least * (1 - 1e-9):
        raise Undecidable(Text("din18516.below_class", least=Measure(least, STRESS)))
    return stone.strength_class


def _ordinary(stone: PanelInputs) -> PanelInputs:
    if stone.marble_or_deicing_salt:
        raise OutOfScope(Text("din18516.marble"))
    return stone


def _partial_factor(stone: PanelInputs, variation: str, calc: Calculation) -> float:
    if stone.stone_kind == "CAST":
        return calc.value("gamma_M", 1.8, NUMBER, Text("din18516.gamma_m"), "(7)")
    (spec,) = stone.specs(variation)
    scatter = stone.either(variation, spec.high, spec.low)
    factor = natural_partial_factor(scatter, stone.either("tests_older_than_two_years", True, False))
    return calc.value("gamma_M", factor, NUMBER, Text("din18516.gamma_m"), "(4)")
