"""Prestressed members and welded parts, for the decrees on DIN 4227 and DIN 18800-7."""

from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Origin
from ifccheck.extract.context import Context
from ifccheck.extract.named_grades import steel_grades
from ifccheck.extract.stated_cases import body_thickness, is_plate, stated_cases
from ifccheck.ifc.model import Element
from ifccheck.norms.din4227.inputs import Member
from ifccheck.norms.din18800_7.inputs import Welding

_MODELLING_TOLERANCE = 0.0005


def extract(context: Context) -> Iterator[Case]:
    yield from stated_cases(context, "prestressed_member", Member)
    yield from stated_cases(context, "welded_part", Welding, _witnessed)


def _witnessed(context: Context, element: Element, part: Welding) -> Welding:
    """Adds each grade that the model names, and a plate's body where that is thicker than stated."""
    for grade in steel_grades(context, element):
        part = part.witnessed(steel_grade=grade)
    may_be_plate = element.is_a("IfcPlate") or part.has("plate_thickness", "plate_stress")
    thickness = body_thickness(context, element) if may_be_plate else None
    if thickness is None or thickness <= (part.peek("plate_thickness") or 0.0) + _MODELLING_TOLERANCE:
        return part
    return (
        part.witnessed(plate_thickness=Given(thickness, Origin.GEOMETRY))
        if is_plate(context, element, thickness)
        else part
    )
