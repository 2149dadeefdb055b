"""Holds a tank's stated values against each other and against its material. What is less kind becomes a rival."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ifccheck.core.calculation import Undecidable
from ifccheck.core.inputs import Given, Inputs, Missing, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.tanks.sizes import Record
from ifccheck.mapping.steel_grades import Grade, grades_in
from ifccheck.norms.din4119.inputs import SteelTank
from ifccheck.norms.din4119.rings import modulus_of_plates
from ifccheck.norms.din4119.structure import HZ_OVER_H, ST37_YIELD
from ifccheck.norms.din6625_2.holding import load_area
from ifccheck.norms.din6625_2.inputs import BoxTank
from ifccheck.norms.din6625_2.members import PLATES, bar_modulus

# Covers the rounding of 2400 kp/cm² to 240 N/mm².
_TOLERANCE = 1.03
# What a box's outside may have beyond a stiffener's span.
_FITTINGS = 0.15


def nominal_yield(name: str) -> float | None:
    """The yield strength of the grade in a name such as "Stahl S235JR" or "RSt 37-2"."""
    grade = _grade_in(name)
    return grade.yield_strength if grade else None


def _grade_in(name: str) -> Grade | None:
    return next((grade for grade in grades_in(name) if grade.yield_strength), None)


def of_steel_tank(subject: SteelTank, material: str, on_material: Sequence[Given]) -> SteelTank:
    """`material` is the name of the tank's material, and `on_material` the yield strengths that stand on it."""
    tank = _with_grade(subject.tank, material)
    grade = tank.entries.get("steel_grade")
    grades = (grade, *grade.rivals) if isinstance(grade, Given) else ()
    settled = isinstance(grade, Given) and grade.origin == Origin.PROJECT
    if steel := _weakest(grades, () if settled else on_material):
        tank = _capped(tank, "yield_strength", steel, binding=settled)
        for name in ("course_yield_strengths", "annular_yield_strength", "scaled_yield_strength"):
            tank = _capped(tank, name, steel)
    shell, by_course = tank.entries.get("yield_strength"), tank.peek("course_yield_strengths")
    if isinstance(shell, Given) and by_course and min(by_course) > shell.value:
        tank = _capped(tank, "course_yield_strengths", _derived(tank, "yield_strength", shell.value))
    nozzles = subject.nozzles
    known = [_derived(tank, "yield_strength", shell.value)] if isinstance(shell, Given) else []
    known = [_derived(tank, "course_yield_strengths", max(by_course))] if by_course else known
    if basis := min([*known, *filter(None, [steel])], key=lambda given: given.value, default=None):
        # No part is allowed more than the shell's two thirds of its yield strength (14.1.1).
        most = 2 / 3 * (ST37_YIELD if tank.has("scaled_yield_strength") else basis.value)
        binding = basis.origin == Origin.PROJECT
        tank = _capped(tank, "allowed_stress", replace(basis, value=most), binding=binding)
        tank = _capped(tank, "allowed_stress_hz", replace(basis, value=HZ_OVER_H * most), binding=binding)
        nozzles = _capped(nozzles, "allowed_weld_stress", replace(basis, value=2 / 3 * basis.value), binding=binding)
    if (tank.peek("net_section_ratio") or 1) < 1:
        tank = tank.witnessed(joints=_derived(tank, "net_section_ratio", "RIVETED"))
    with suppress(Missing, Undecidable):
        tank = _capped(tank, "girder_section_modulus", _derived(tank, "girder_web_height", modulus_of_plates(tank)))
    if (least := subject.floating.peek("least_liquid_density") or 0) > (tank.peek("liquid_density") or least):
        tank = tank.witnessed(liquid_density=_derived(subject.floating, "least_liquid_density", least))
    remarks = subject.remarks
    for roof_type, roof in (("FIXED", subject.roof), ("FLOATING", subject.floating)):
        if roof.has() and tank.peek("roof_type") not in (None, roof_type):
            tank = tank.witnessed(roof_type=Given(roof_type, Origin.MODEL, Text("tanks.follows_from", name=roof.pset)))
            remarks += (Text("tanks.unused_set", pset=roof.pset),)
    return replace(subject, tank=tank, nozzles=nozzles, remarks=remarks)


def of_box_tank(subject: BoxTank, material: str, on_material: Sequence[Given]) -> BoxTank:
    """As `of_steel_tank`, with spans held against fields and tie rods against spans."""
    tank = subject.tank
    if steel := _weakest([Given(material, Origin.MODEL)], on_material):
        tank = _capped(tank, "yield_strength", steel)
    if tank.has("outdoors") and tank.peek("snow_load"):
        tank = tank.witnessed(outdoors=_derived(tank, "snow_load", True))
    for group in PLATES:
        with suppress(Missing, Undecidable):
            of_bar = _derived(tank, f"{group}_bar_height", bar_modulus(tank, group))
            tank = _capped(tank, f"{group}_section_modulus", of_bar)
    # A roof stiffener runs along its fields, and nothing that we check holds it between two walls.
    with suppress(Missing):
        if tank.roof_span * _TOLERANCE < tank.roof_field_length:
            along = _derived(tank, "roof_field_length", tank.roof_field_length)
            tank = _rivalled(tank, "roof_span", along, binding=along.origin == Origin.PROJECT)
    with suppress(Missing):
        side = min(("length", "width"), key=lambda name: getattr(tank, name))
        if tank.roof_span * _TOLERANCE + _FITTINGS < getattr(tank, side):
            tank = tank.witnessed(roof_span=_derived(tank, side, getattr(tank, side)))
    with suppress(Missing, Undecidable):
        levels, stated = tank.tie_rod_levels, tank.tie_rod_load_areas
        pairs = list(zip(levels, stated * len(levels) if len(stated) == 1 else stated, strict=False))
        if any(load_area(tank, level) > _TOLERANCE * area for level, area in pairs):
            areas = tuple(max(load_area(tank, level), area) for level, area in pairs)
            where = Text("tanks.follows_from", name="HorizontalSpan, WallFieldWidth")
            tank = tank.witnessed(tie_rod_load_areas=Given(areas, Origin.MODEL, where))
    return replace(subject, tank=tank)


def _with_grade(tank: Record, material: str) -> Record:
    """Adds the material's grade, unless the stated one is as strong and so only another name for it."""
    found, own = _grade_in(material), nominal_yield(material)
    stated = nominal_yield(tank.peek("steel_grade") or "")
    if not found or not own or (stated and max(own / stated, stated / own) <= _TOLERANCE):
        return tank
    return tank.witnessed(steel_grade=Given(found.text, Origin.MODEL, Text("tanks.of_material", material=material)))


def _weakest(grades: Sequence[Given], strengths: Sequence[Given]) -> Given | None:
    nominal = [
        Given(strength, grade.origin, Text("tanks.of_grade", grade=grade.value))
        for grade in grades
        if (strength := nominal_yield(grade.value))
    ]
    return min([*nominal, *strengths], key=lambda given: given.value, default=None)


def _derived(record: Inputs, name: str, value: object) -> Given:
    """A value that follows from the input `name`."""
    entry = record.entries[name]
    assert isinstance(entry, Given)
    return Given(value, entry.origin, Text("tanks.follows_from", name=record.specs(name)[0].key))


def _capped(record: Record, name: str, most: Given, *, binding: bool = False) -> Record:
    """Makes `most` the rival of a stated value, or of those in a list, that exceeds it."""
    stated = record.peek(name)
    values = stated if isinstance(stated, tuple) else (stated or 0.0,)
    if max(values) <= most.value * _TOLERANCE:
        return record
    lowered = tuple(min(value, most.value) for value in values) if isinstance(stated, tuple) else most.value
    return _rivalled(record, name, replace(most, value=lowered, rivals=()), binding=binding)


def _rivalled(record: Record, name: str, rival: Given, *, binding: bool) -> Record:
    """A `binding` rival is from the project file itself, which cannot settle a contradiction of its own."""
    entry = record.entries[name]
    if binding and isinstance(entry, Given):
        return record.replaced(**{name: replace(entry, rivals=(*entry.rivals, rival))})
    return record.witnessed(**{name: rival})
