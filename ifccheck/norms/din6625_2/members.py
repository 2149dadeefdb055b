"""Stiffeners (5.4) and tie rods (5.5)."""

from itertools import pairwise

from ifccheck.core.calculation import Calculation, NotApplicable, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, LINE_LOAD, SECTION_AREA, SECTION_MODULUS, Measure
from ifccheck.norms.din6625_2 import formulas
from ifccheck.norms.din6625_2.holding import HOLDING, WHOLE_SIDE, doubt_unheld, rod_levels
from ifccheck.norms.din6625_2.inputs import BASICS, NORM, BoxTank, Tank, design_density, edges, require_below_roof
from ifccheck.norms.tanks.sections import plate, stacked
from ifccheck.norms.tanks.subject import needed, one_each, tank_check

TIE_RODS = ("tie_rod_levels", "tie_rod_load_areas", "tie_rod_sections", "tie_rod_weld_throats", "tie_rod_weld_lengths")
# The plate that each group of stiffeners is welded to.
PLATES = {
    "horizontal": "wall_thickness",
    "vertical": "wall_thickness",
    "roof": "roof_thickness",
    "bottom": "bottom_thickness",
}


def _section_inputs(group: str) -> tuple[str, ...]:
    return tuple(f"{group}_{name}" for name in ("section_modulus", "bar_height", "bar_thickness", "flange_width"))


@tank_check(
    NORM,
    "horizontal-stiffeners",
    "5.4.1",
    Text("din6625_2.horizontal"),
    on=BoxTank,
    needs=BASICS + Tank.specs("horizontal_span"),
    uses=HOLDING + Tank.specs("wall_thickness", *_section_inputs("horizontal")),
)
def horizontal_stiffeners(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not tank.has("stiffener_levels", *_section_inputs("horizontal")) or not any(needed(tank, "stiffener_levels")):
        raise NotApplicable
    provided = _provided_modulus(tank, calc, "horizontal")
    levels, height = edges(tank, "stiffener_levels"), tank.clear_height
    calc.assume(Text("din6625_2.load_fields"))
    for number, (below, level, above) in enumerate(zip(levels, levels[1:], levels[2:], strict=False), 1):
        lower, upper = (below + level) / 2, (level + above) / 2
        middle = (lower + upper) / 2
        low = formulas.is_low(middle, height)
        label = Text("din6625_2.stiffener_at", level=Measure(level, LENGTH))
        load = formulas.wall_line_load(design_density(tank), height, middle, upper - lower)
        calc.value(f"q_1_{number}", load, LINE_LOAD, Text("din6625_2.line_load", member=label), "(5)" if low else "(6)")
        required = formulas.stiffener_modulus(load, tank.horizontal_span, tank.yield_strength, low=low)
        _require_modulus(calc, f"W_required_{number}", label, provided, required, "(10)" if low else "(11)")
    doubt_unheld(tank, calc, rod_levels(tank)[0])


@tank_check(
    NORM,
    "vertical-stiffeners",
    "5.4.3",
    Text("din6625_2.vertical"),
    on=BoxTank,
    needs=BASICS + Tank.specs("wall_field_width", "vertical_stiffeners"),
    uses=HOLDING + Tank.specs("wall_thickness", *_section_inputs("vertical")),
)
def vertical_stiffeners(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not tank.has("vertical_stiffeners", *_section_inputs("vertical")) and (
        not tank.has("wall_field_width") or tank.wall_field_width >= WHOLE_SIDE * max(tank.length, tank.width)
    ):
        raise NotApplicable
    provided = _provided_modulus(tank, calc, "vertical")
    density, height, spacing = design_density(tank), tank.clear_height, tank.wall_field_width
    pressed = tank.vertical_stiffeners == "PRESSED"
    supports = _vertical_supports(tank, calc)
    with calc.part():
        relied_on = [level for levels in rod_levels(tank) for level in levels if level in supports]
        doubt_unheld(tank, calc, relied_on)
    if pressed and not any(tank.stiffener_levels or ()):
        required = formulas.pressed_modulus(density, height, spacing, tank.yield_strength)
        _require_modulus(calc, "W_required", Text("din6625_2.corrugation"), provided, required, "(12)")
        return
    for number, (lower, upper) in enumerate(pairwise(supports), 1):
        middle = (lower + upper) / 2
        low = formulas.is_low(middle, height)
        label = Text("din6625_2.stiffener_from", low=Measure(lower, LENGTH), high=Measure(upper, LENGTH))
        load = formulas.wall_line_load(density, height, middle, spacing)
        calc.value(f"q_3_{number}", load, LINE_LOAD, Text("din6625_2.line_load", member=label), "(8)" if low else "(9)")
        required = formulas.stiffener_modulus(load, upper - lower, tank.yield_strength, low=low)
        _require_modulus(calc, f"W_required_{number}", label, provided, required, "(10)" if low else "(11)")


def _vertical_supports(tank: Tank, calc: Calculation) -> list[float]:
    if tank.vertical_support_levels is not None:
        return edges(tank, "vertical_support_levels")
    # Horizontal stiffeners that only span from one vertical stiffener to the next rest on them, and hold none.
    if any(tank.stiffener_levels or ()) and tank.horizontal_span > 1.5 * tank.wall_field_width:
        calc.assume(Text("din6625_2.held_by_horizontals"))
        return edges(tank, "stiffener_levels")
    calc.assume(Text("din6625_2.full_height"))
    return [0.0, tank.clear_height]


@tank_check(
    NORM,
    "roof-stiffeners",
    "5.4.2",
    Text("din6625_2.roof_stiffeners"),
    on=BoxTank,
    needs=BASICS + Tank.specs("roof_field_width", "roof_span"),
    uses=Tank.specs("length", "width", "roof_field_length", "roof_thickness", *_section_inputs("roof")),
)
def roof_stiffeners(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not tank.has("roof_span", *_section_inputs("roof")) and (
        not tank.peek("roof_field_width") or _is_one_field(tank)
    ):
        raise NotApplicable
    provided = _provided_modulus(tank, calc, "roof")
    label = Text("din6625_2.roof_stiffener")
    load = formulas.roof_pressure(design_density(tank), tank.clear_height) * tank.roof_field_width
    calc.value("q_2", load, LINE_LOAD, Text("din6625_2.line_load", member=label), "(7)")
    required = formulas.stiffener_modulus(load, tank.roof_span, tank.yield_strength, low=False)
    _require_modulus(calc, "W_required", label, provided, required, "(11)")


def _is_one_field(tank: Tank) -> bool:
    sides = zip(sorted((tank.roof_field_width, tank.roof_field_length)), sorted((tank.length, tank.width)), strict=True)
    return all(field >= WHOLE_SIDE * whole for field, whole in sides)


@tank_check(
    NORM,
    "bottom-beams",
    "5.4",
    Text("din6625_2.beams"),
    on=BoxTank,
    needs=BASICS + Tank.specs("bottom_field_width", "bottom_span"),
    uses=Tank.specs("bottom_thickness", *_section_inputs("bottom")),
)
def bottom_beams(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not has_spanning_beams(tank):
        raise NotApplicable
    calc.assume(Text("din6625_2.beam_reading"))
    provided = _provided_modulus(tank, calc, "bottom")
    label = Text("din6625_2.beam")
    load = formulas.wall_line_load(design_density(tank), tank.clear_height, 0.0, tank.bottom_field_width)
    calc.value("q", load, LINE_LOAD, Text("din6625_2.line_load", member=label), "3.3")
    required = formulas.stiffener_modulus(load, tank.bottom_span, tank.yield_strength, low=True)
    _require_modulus(calc, "W_required", label, provided, required, "(10)")


def has_spanning_beams(tank: Tank) -> bool:
    return tank.has("bottom_span", *_section_inputs("bottom"))


@tank_check(
    NORM,
    "tie-rods",
    "5.5",
    Text("din6625_2.tie_rods"),
    on=BoxTank,
    needs=BASICS + Tank.specs(*TIE_RODS),
    uses=HOLDING,
)
def tie_rods(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not tank.has(*TIE_RODS):
        if not any(rod_levels(tank)):
            raise NotApplicable
        calc.ask(tank, "tie_rod_levels", Text("din6625_2.rods_implied"))
    levels, height = tank.tie_rod_levels, tank.clear_height
    require_below_roof(tank, "tie_rod_levels", list(levels))
    with calc.part():
        doubt_unheld(tank, calc, [level for held in rod_levels(tank) for level in held])

    def each(name: str) -> tuple[float, ...]:
        return one_each(tank, name, len(levels), "tie_rod_levels")

    labels = [Text("din6625_2.rod_at", level=Measure(level, LENGTH)) for level in levels]
    for index, (level, area) in enumerate(zip(levels, each("tie_rod_load_areas"), strict=True)):
        equation = "(13)" if formulas.is_low(level, height) else "(14)"
        required = formulas.tie_rod_section(design_density(tank), height, level, area, tank.yield_strength)
        calc.value(f"A_required_{index + 1}", required, SECTION_AREA, labels[index], equation)
        calc.at_least(labels[index], each("tie_rod_sections")[index], required, SECTION_AREA, equation)
    for label, section, throat, length in zip(labels, *map(each, TIE_RODS[2:]), strict=True):
        weld = Text("din6625_2.weld", rod=label)
        calc.at_least(weld, throat * length, formulas.weld_section(section), SECTION_AREA, "(15)")


def _provided_modulus(tank: Tank, calc: Calculation, group: str) -> float | None:
    """As given, or else of the bar. None where it is still asked for."""
    modulus, height, thickness, _ = _section_inputs(group)
    with calc.part():
        is_bar = tank.has(height, thickness) and not tank.has(modulus)
        provided = bar_modulus(tank, group) if is_bar else needed(tank, modulus)
        return calc.value("W", provided, SECTION_MODULUS, Text("din6625_2.modulus"), "5.4.4")
    return None


def bar_modulus(tank: Tank, group: str) -> float:
    """The section modulus of a flat bar or angle with its strip of plate (5.4.4)."""
    _, height, thickness, flange = _section_inputs(group)
    tank.need(height, thickness)
    depth, web, plate_thickness = (getattr(tank, name) for name in (height, thickness, PLATES[group]))
    if web >= depth:
        raise Undecidable(Text("din6625_2.bar_too_flat", name=tank.specs(height)[0].key))
    strip = formulas.PLATE_WIDTHS * plate_thickness
    if group != "horizontal":
        strip = min(strip, getattr(tank, "wall_field_width" if group == "vertical" else f"{group}_field_width"))
    parts = plate(strip, plate_thickness), plate(web, depth - web), plate(max(getattr(tank, flange) or 0, web), web)
    return stacked(*parts).modulus


def _require_modulus(
    calc: Calculation, name: str, member: Text, provided: float | None, required: float, equation: str
) -> None:
    calc.value(name, required, SECTION_MODULUS, Text("din6625_2.w_required", member=member), equation)
    if provided is not None:
        calc.at_least(member, provided, required, SECTION_MODULUS, equation)
