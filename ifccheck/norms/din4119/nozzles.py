"""Reinforcement of openings (10.2 d, e). Areas are those on one side of the opening."""

import math

from ifccheck.core.calculation import Calculation, NotApplicable, Undecidable
from ifccheck.core.inputs import Given, Missing, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, LENGTH, SECTION_AREA, Measure
from ifccheck.norms.din4119.inputs import NORM, Nozzles, SteelTank
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.shell import HOOP_NEEDS, HOOP_USES, allowed_hoop_stress, hoop_force, net_section_ratio
from ifccheck.norms.din4119.structure import courses, net, yield_of
from ifccheck.norms.tanks.plates import thicken
from ifccheck.norms.tanks.subject import one_each, tank_check


def pipe_area(diameter: float, wall: float, shell: float, inside: float, outside: float) -> float:
    """F_R (3), with the nozzle's mean diameter. F_1 reaches no further from the shell than 0.55·√(d_st·t_st)."""
    reach = 0.55 * math.sqrt(diameter * wall)
    both = min(inside, outside, reach)
    symmetric, rest = wall * (shell + 2 * both), wall * (inside + outside - 2 * min(inside, outside))
    return symmetric + min(rest / 4, reach * wall)


def has_stated_nozzles(subject: SteelTank) -> bool:
    """Whether there are more data on nozzles than the body shows."""
    entries = subject.nozzles.entries.values()
    return any(not isinstance(e, Given) or e.origin not in (Origin.GEOMETRY, Origin.DEFAULT) for e in entries)


@tank_check(
    NORM,
    "nozzles",
    "10.2 d, e",
    Text("din4119.nozzles"),
    on=SteelTank,
    needs=HOOP_NEEDS
    + Nozzles.specs("levels", "diameters", "wall_thicknesses", "outer_lengths", "weld_throats", "allowed_weld_stress"),
    uses=HOOP_USES + Nozzles.specs() + Proofs.specs("openings"),
)
def nozzles(subject: SteelTank, calc: Calculation) -> None:
    elsewhere = Calculation()
    elsewhere.proven_elsewhere(subject.proofs, "openings")
    if not subject.nozzles.has() or not (has_stated_nozzles(subject) or elsewhere.missing):
        raise NotApplicable
    if subject.unlisted_nozzles and elsewhere.missing:
        calc.doubts.append(Text("din4119.unlisted_nozzles", nozzles=list(subject.unlisted_nozzles)))
    if not has_stated_nozzles(subject):
        # The body is not read for reinforcing rings, so none is no safe guess.
        raise Missing(subject.nozzles, "pad_widths")
    calc.assume(Text("din4119.nozzle_reading"))
    for index in range(len(subject.nozzles.levels)):
        with calc.part():
            _verify(subject, calc, index)
    calc.doubts = list(dict.fromkeys(calc.doubts))


def _verify(subject: SteelTank, calc: Calculation, index: int) -> None:
    tank, data = subject.tank, subject.nozzles

    def own(name: str) -> float:
        return one_each(data, name, len(data.levels), "levels")[index]

    level, opening = own("levels"), own("diameters")
    label = Text("din4119.nozzle", number=index + 1, level=Measure(level, LENGTH))
    shell = courses(tank)
    if not opening / 2 <= level <= shell[0].top - opening / 2 or 2 * own("wall_thicknesses") >= opening:
        raise Undecidable(Text("din4119.nozzle_outside", nozzle=label))
    cut = [c for c in shell if c.bottom < level + opening / 2 and c.top > level - opening / 2]

    def needed_in(course_index: int) -> float:
        course = cut[course_index]
        return hoop_force(tank, course.bottom) / net_section_ratio(tank) / allowed_hoop_stress(tank, course)

    worst = max(range(len(cut)), key=needed_in)
    course, thickness = cut[worst], net(tank, cut[worst].thickness)
    if data.reinforcement_yield_strength is None:
        calc.assume(Text("din4119.same_steel"))
    quality = min(1.0, (data.reinforcement_yield_strength or math.inf) / yield_of(tank, course))
    if data.has("pad_thicknesses") and not data.has("pad_widths") and own("pad_thicknesses"):
        raise Missing(data, "pad_widths")
    wall, pad_width = net(tank, own("wall_thicknesses")), own("pad_widths")
    mean_diameter = opening - own("wall_thicknesses")
    lost = thickness * opening / 2
    surplus = max(0.0, thickness - needed_in(worst)) * opening / 2
    pipe = quality * pipe_area(mean_diameter, wall, thickness, own("inner_lengths"), own("outer_lengths"))
    pad = quality * pad_width * own("pad_thicknesses") if pad_width else 0.0
    for name, area, text in (
        ("F_a", lost, Text("din4119.f_a", nozzle=label)),
        ("F_M", surplus, Text("din4119.f_m", nozzle=label)),
        ("F_V", pad, Text("din4119.f_v", nozzle=label)),
        ("F_R", pipe, Text("din4119.f_r", nozzle=label)),
    ):
        calc.value(f"{name}_{index + 1}", area, SECTION_AREA, text, "(2), (3)")
    if not calc.at_least(Text("din4119.reinforcement", nozzle=label), surplus + pipe + pad, lost, SECTION_AREA, "(2)"):
        width = pad_width or opening / 2
        plate = Text("din4119.pad", nozzle=label, width=Measure(width, LENGTH))
        thicken(calc, plate, (lost - surplus - pipe) / quality / width)
    stress, shear = allowed_hoop_stress(tank, course), data.allowed_weld_stress
    capacity = own("weld_throats") * mean_diameter * shear
    calc.at_most(Text("din4119.nozzle_weld", nozzle=label), 2 * pipe * stress, capacity, FORCE, "10.2 e")
    if pad:
        capacity = own("pad_weld_throats") * (opening + 2 * pad_width) * shear
        calc.at_most(Text("din4119.pad_weld", nozzle=label), 2 * pad * stress, capacity, FORCE, "10.2 e")
