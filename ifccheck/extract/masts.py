"""Concrete masts for DIN 4228."""

from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.extract.context import Context
from ifccheck.extract.stated_cases import stated_cases
from ifccheck.ifc.model import Element
from ifccheck.norms.din4228.inputs import Mast

# How much of a body, as a share of the height, may be in the ground or on top of the shaft.
_BEYOND_HEIGHT = 0.25


def extract(context: Context) -> Iterator[Case]:
    for case in stated_cases(context, "mast", Mast, _with_openings):
        assert isinstance(case.data, Mast)
        case.defect = case.defect or _too_tall(context, case.data, case.elements)
        yield case


def _with_openings(context: Context, element: Element, mast: Mast) -> Mast:
    """A void along most of its host is the bore, and no opening in the wall."""
    for host in (element, *context.model.parts(element)):
        if any(_tall(context, void) < _tall(context, host) / 2 for void in context.model.openings(host)):
            return mast.filled(openings=Given(True, Origin.GEOMETRY))
    return mast


def _tall(context: Context, element: Element) -> float:
    mesh = context.geometry.whole_mesh(element)
    return float(mesh.bounds[1, 2] - mesh.bounds[0, 2]) if mesh else 0.0


def _too_tall(context: Context, mast: Mast, guids: list[str]) -> Text | None:
    """A stated height that is too low, as after copying a mast, would pass it on too little wind."""
    if mast.lacks("height"):
        return None
    body = max((_tall(context, element) for guid in guids if (element := context.model.by_guid(guid))), default=0.0)
    embedded = 2.0 if mast.lacks("embedment_depth") else mast.embedment_depth
    if body <= (1 + _BEYOND_HEIGHT) * mast.height + embedded:
        return None
    return Text("din4228.body_taller", body=Measure(body, LENGTH), height=Measure(mast.height, LENGTH))
