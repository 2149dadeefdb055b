"""Prestressed members and welded parts, for the decrees on DIN 4227 and DIN 18800-7."""

from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS, Measure
from ifccheck.extract.context import Context
from ifccheck.extract.stated_cases import body_thickness, stated_cases
from ifccheck.ifc.model import Element
from ifccheck.norms.din4227.inputs import Member
from ifccheck.norms.din18800_7.inputs import Welding

_MODELLING_TOLERANCE = 0.0005


def extract(context: Context) -> Iterator[Case]:
    yield from stated_cases(context, "prestressed_member", Member)
    yield from stated_cases(context, "welded_part", Welding, _with_thickness)


def _with_thickness(context: Context, element: Element, part: Welding) -> Welding:
    """A plate's body gives its thickness, and discredits a stated one that is less."""
    thickness = body_thickness(context, element) if element.is_a("IfcPlate") else None
    if thickness is None:
        return part
    if not part.lacks("plate_thickness") and part.plate_thickness < thickness - _MODELLING_TOLERANCE:
        sizes = {"body": Measure(thickness, THICKNESS), "stated": Measure(part.plate_thickness, THICKNESS)}
        return part.replaced(plate_thickness=Unusable(Text("din18800_7.body_thicker", **sizes)))
    return part.filled(plate_thickness=Given(thickness, Origin.GEOMETRY))
