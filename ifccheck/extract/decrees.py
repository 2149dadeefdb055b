"""Prestressed members and welded parts, for the decrees on DIN 4227 and DIN 18800-7."""

import re
from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.stated_cases import body_thickness, stated_cases
from ifccheck.ifc.materials import Material
from ifccheck.ifc.model import Element
from ifccheck.norms.din4227.inputs import Member
from ifccheck.norms.din18800_7.inputs import Welding

_MODELLING_TOLERANCE = 0.0005
_GRADE = re.compile(r"(?<![a-z\d])(?:S[ _-]?([2-9]\d\d)|[RU]?St[ _-]?E?[ _-]?(\d{2,3})|Fe[ _-]?(\d{3}))(?!\d)", re.I)
# St 37 by its other names, S235 and Fe 360.
_ST37 = ("37", "235", "360")
_ST37_YIELD = 240e6
_OTHER_METAL = re.compile(
    r"edelstahl|nicht ?rostend|rostfrei|stainless|\bV[24]A\b|\b1\.4\d{3}|\balu|corten|feinkorn", re.I
)


def extract(context: Context) -> Iterator[Case]:
    yield from stated_cases(context, "prestressed_member", Member)
    yield from stated_cases(context, "welded_part", Welding, _witnessed)


def _witnessed(context: Context, element: Element, part: Welding) -> Welding:
    """Adds the grade of each material, and a plate's body where that is thicker than stated."""
    for material in context.model.materials_of(element):
        for grade in _grades(material):
            where = Text("records.material_name", name=material.name)
            part = part.witnessed(steel_grade=Given(grade, Origin.MODEL, where))
    thickness = body_thickness(context, element) if element.is_a("IfcPlate") else None
    if thickness is None or thickness <= (part.peek("plate_thickness") or 0.0) + _MODELLING_TOLERANCE:
        return part
    return part.witnessed(plate_thickness=Given(thickness, Origin.GEOMETRY))


def _grades(material: Material) -> Iterator[str]:
    """Yields what a material's name, stated grade and yield stress say of it."""
    stated = [(prop.name, reading) for prop in material.properties for reading in prop.readings]
    for name in (material.name, *(str(reading.value) for name, reading in stated if name.endswith("Grade"))):
        yield from ("ST37" if "".join(numbers) in _ST37 else "OTHER" for numbers in _GRADE.findall(name))
        if _OTHER_METAL.search(name):
            yield "OTHER"
    if any(name == "YieldStress" and r.unit == "Pa" and float(r.value) > _ST37_YIELD for name, r in stated):
        yield "OTHER"
