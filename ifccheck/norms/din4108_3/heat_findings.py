"""What the checks on heat flow put into a finding: values, what they rest on, what is open, and the fix."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    CONDUCTIVITY,
    PERCENT,
    THERMAL_RESISTANCE,
    THICKNESS,
    TRANSMITTANCE,
    Measure,
    Quantity,
    Span,
)
from ifccheck.core.unknowns import at_worst
from ifccheck.norms.din4108_3.heat import STEEL, Flux, Heat, Section
from ifccheck.norms.din4108_3.inputs import BuildUp, Details, Site
from ifccheck.norms.din4108_3.layers import Layer, Variant, ask_reading, doubt_ventilation, state_reading
from ifccheck.norms.din4108_3.plies import Material, Ply
from ifccheck.norms.din4108_3.tapers import has_hidden_fall

SOURCE = "ISO 6946"
USES = (
    Material.specs("conductivity", "air_resistance", "kind", "frame_share", "frame_conductivity")
    + Details.specs("ventilated", "air_layer_openings", "room_below", "gap_level", "inverted_roof_correction")
    + Details.specs("fastener_count", "fastener_diameter", "fastener_conductivity")
    + Site.specs("surface_resistances")
)
STATED_TOLERANCE = 0.1
_MOST_ADDED_MM, _MOST_ADDED_HUNDREDTHS = 1000, 3000
_ADDED_CONDUCTIVITY = 0.04
_WORST_INSULATION = 0.1  # W/(m·K): a layer that may conduct better is not worth thickening


def state_layers(build_up: BuildUp, calc: Calculation, ways: Sequence[Variant]) -> None:
    """Puts into the finding how the build-up was read, and what its layers' resistances rest on."""
    if len({frozenset(way.active) for way in ways}) > 1 or ways[0].gap:
        state_reading(build_up, calc, ways)
    doubt_ventilation(build_up, calc, ways)
    _ = build_up.position.external, build_up.position.beyond
    for layer in dict.fromkeys(layer for way in ways for layer in way.active):
        layer.use_resistance(calc)


def ends(sections: Sequence[Section]) -> list[Flux]:
    """The sections' results at the corners where they insulate worst and best."""
    hunts = [Heat(section, lambda flux, harsh: flux.transmittance(harsh)) for section in sections]
    return [hunt.outcome(point) for hunt in hunts for point in hunt.seeds()]


def typical(section: Section, *, or_worst: bool = False) -> Flux | None:
    """The result for typical values. With `or_worst`, a material of which nothing is known insulates nothing."""
    if not or_worst and any(span.typical is None for span in section.spans):
        return None
    return section.flux([span.low if span.typical is None else span.typical for span in section.spans])


def show(
    calc: Calculation,
    name: str,
    quantity: Quantity,
    label: Text,
    reference: str,
    value: float,
    others: Sequence[float],
) -> None:
    """Records a value, with the range that it and the `others` span."""
    low, high = min(value, *others), max(value, *others)
    is_exact = math.isclose(low, high, rel_tol=1e-9)
    calc.value(name, value, quantity, label, reference, low=None if is_exact else low, high=None if is_exact else high)


def show_u_value(build_up: BuildUp, calc: Calculation, sections: Sequence[Section], *, or_worst: bool) -> None:
    """Records U with its steps, and says what went into it."""
    _state_section(build_up, calc, sections[0])
    if (flux := typical(sections[0], or_worst=or_worst)) is None:
        return
    if typical(sections[0]) is None:
        calc.note(Text("iso6946.unknown_counts_nothing"))
    corners = [(each, harsh) for each in ends(sections) for harsh in (True, False)]
    calc.value("R_s", flux.surfaces, THERMAL_RESISTANCE, Text("iso6946.R_s"), SOURCE)
    if not math.isclose(flux.lower, flux.upper):
        calc.value("R_upper", flux.upper, THERMAL_RESISTANCE, Text("iso6946.R_upper"), SOURCE)
        calc.value("R_lower", flux.lower, THERMAL_RESISTANCE, Text("iso6946.R_lower"), SOURCE)
    if not flux.is_valid:
        calc.note(Text("iso6946.only_bounds"))
    if flux.correction:
        calc.value("delta_U", flux.correction, TRANSMITTANCE, Text("iso6946.delta_U"), SOURCE)
    values = [each.transmittance(harsh) for each, harsh in corners]
    show(calc, "U", TRANSMITTANCE, Text("iso6946.U"), SOURCE, flux.transmittance(), values)
    point_out_stated(build_up, calc, sections)


def point_out_stated(build_up: BuildUp, calc: Calculation, sections: Sequence[Section]) -> None:
    """Notes each U-value in the model that is more than a tenth off all that the layers can give."""
    if not build_up.stated_u_values or (flux := typical(sections[0])) is None:
        return
    values = [each.transmittance(harsh) for each in ends(sections) for harsh in (True, False)]
    for stated in build_up.stated_u_values:
        if not min(values) * (1 - STATED_TOLERANCE) <= stated <= max(values) * (1 + STATED_TOLERANCE):
            ours = Measure(flux.transmittance(), TRANSMITTANCE)
            calc.note(Text("din4108_3.stated_u_value", stated=Measure(stated, TRANSMITTANCE), ours=ours))


def _state_section(build_up: BuildUp, calc: Calculation, section: Section) -> None:
    for layer, frame in section.frames.items():
        layer.use("frame_share", "frame_conductivity")
        if not frame.share.typical:
            calc.assume(Text("iso6946.hidden_frame", layer=layer.name, high=Measure(frame.share.high, PERCENT)))
            continue
        if layer.peek("frame_share") is None:
            calc.assume(Text("iso6946.frame_share", layer=layer.name, range=_worded(frame.share, PERCENT)))
        if layer.peek("frame_conductivity") is None:
            conductivity = _worded(frame.conductivity, CONDUCTIVITY)
            calc.assume(Text("iso6946.frame_conductivity", layer=layer.name, range=conductivity))
    for layer in section.layers:
        if has_hidden_fall(build_up, layer.ply):
            calc.assume(Text("iso6946.even_taper", layer=layer.name, thickness=Measure(layer.thickness, THICKNESS)))
        elif taper := layer.ply.taper:
            low, high = Measure(taper.thinnest, THICKNESS), Measure(taper.thickest, THICKNESS)
            text = Text("iso6946.tapered", layer=layer.name, low=low, high=high)
            (calc.assume if taper.is_guessed else calc.note)(text)
    if section.weak_gap:
        calc.note(Text("iso6946.weakly_ventilated", layer=section.weak_gap.name))
    assert section.corrections is not None
    given = section.corrections
    if given.fasteners and given.fasteners[0] and build_up.details.fastener_conductivity is None:
        calc.assume(Text("iso6946.steel_fasteners", conductivity=Measure(STEEL, CONDUCTIVITY)))
    if given.is_inverted and given.stated_inverted is None:
        calc.assume(Text("iso6946.inverted_roof"))
    applied = {
        "gaps": given.gap_level is not None,
        "fasteners": given.fasteners is not None,
        "inverted": given.is_inverted or given.stated_inverted is not None or build_up.part != "roof",
    }
    if lacking := [Text(f"iso6946.for_{name}") for name, is_applied in applied.items() if not is_applied]:
        calc.note(Text("iso6946.no_correction", lacking=lacking))


def _worded(span: Span, quantity: Quantity) -> Text | Measure:
    low, high = Measure(span.low, quantity), Measure(span.high, quantity)
    return low if span.is_exact else Text("iso6946.range", low=low, high=high)


def closest(hunts: Sequence[Heat], harsh: bool) -> tuple[Heat, Flux]:
    """The outcome that is closest to the other verdict: the worst if `harsh`, else the best."""
    found = [(hunt, hunt.outcome(hunt.extreme(harsh))) for hunt in hunts]
    return (max if harsh else min)(found, key=lambda pair: pair[0].score(pair[1], harsh))


def say_which_end(calc: Calculation, found: Iterable[float]) -> None:
    """The requirement is shown at one end of what was `found`, and so differs from the typical value beside it."""
    if calc.governing and len({round(value, 9) for value in found}) > 1:
        calc.message = Text("din4108_3.at_best" if calc.failed else "din4108_3.at_worst", text=calc.governing.text)


def leave_open(build_up: BuildUp, calc: Calculation, hunts: Sequence[Heat]) -> None:
    """Asks for what decides. Where that is only the gap between the bounds, the method does not cover the case."""
    verdicts = [(hunt.section.variant, hunt.passes) for hunt in hunts]
    ask_reading(build_up, calc, verdicts)
    if len({verdict for _, verdict in verdicts}) > 1 and not calc.missing:
        calc.ask(build_up.position, "inside", Text("din4108_3.decides"))
    for hunt in (hunt for hunt in hunts if hunt.passes is None):
        if all(not flux.is_valid and hunt.score(flux, False) <= 1 < hunt.score(flux, True) for flux in hunt.outcomes):
            calc.beyond_scope.append(Text("iso6946.bounds_too_wide"))
        elif len({hunt.score(flux, harsh) <= 1 for flux in hunt.outcomes for harsh in (True, False)}) > 1:
            deciding = [hunt.section.inputs[index] for index in hunt.deciding()]
            for layer, field in deciding:
                if field == "frame_conductivity" and (layer, "frame_share") in deciding:
                    continue  # Planners choose the share, and hardly the timber's λ.
                is_known = field.startswith("frame") or layer.resistance.typical is not None
                calc.ask(layer.material, field, Text("din4108_3.decides") if is_known else None)
            if not calc.missing and not all(flux.is_valid for flux in hunt.outcomes):
                calc.beyond_scope.append(Text("iso6946.bounds_too_wide"))


def more_insulation(ways: Sequence[Variant], hunt: Callable[[Variant], Heat]) -> Text:
    """The least thickness of the build-up's insulation that passes over all ranges, or else the resistance to add."""

    def suffices(change: Callable[[Variant], tuple[Layer, ...]]) -> bool:
        with at_worst():
            hunts = [hunt(replace(way, active=change(way))) for way in ways]
        return all(each.passes_at(point) for each in hunts for point in each.seeds())

    shared = [x for x in ways[0].active if _can_thicken(x) and all(x in way.active for way in ways)]
    if layer := max(shared, key=lambda layer: layer.thickness, default=None):
        first = math.floor(layer.thickness * 1e3 + 1e-6) + 1

        def thickened(mm: int) -> Callable[[Variant], tuple[Layer, ...]]:
            thicker = Layer(layer.ply.thickened(mm / 1e3 - layer.thickness))
            return lambda way: tuple(thicker if other is layer else other for other in way.active)

        steps = range(first, first + _MOST_ADDED_MM)
        if (at := bisect_left(steps, True, key=lambda mm: suffices(thickened(mm)))) < len(steps):
            added, now = steps[at] / 1e3 - layer.thickness, layer.ply.taper.thinnest if layer.ply.taper else None
            return Text(
                "iso6946.fix_thickness" if now is None else "iso6946.fix_thinnest",
                layer=layer.name,
                thickness=Measure(steps[at] / 1e3 if now is None else now + added, THICKNESS, 4),
                more=Measure(added * layer.resistance.low / layer.thickness, THERMAL_RESISTANCE),
            )

    def lined(hundredths: int) -> Callable[[Variant], tuple[Layer, ...]]:
        material = Material.given(conductivity=_ADDED_CONDUCTIVITY, density=0.0, kind="INSULATION", mu_lower=100.0)
        return lambda way: (Layer(Ply("", hundredths / 100 * _ADDED_CONDUCTIVITY, material)), *way.active)

    steps = range(1, _MOST_ADDED_HUNDREDTHS)
    if (at := bisect_left(steps, True, key=lambda hundredths: suffices(lined(hundredths)))) == len(steps):
        return Text("iso6946.fix_corrections")
    return Text("din4108_3.fix_resistance", more=Measure(steps[at] / 100, THERMAL_RESISTANCE, 4))


def _can_thicken(layer: Layer) -> bool:
    return layer.insulates and layer.thickness <= _WORST_INSULATION * layer.resistance.low
