"""Concrete masts for DIN 4228."""

from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.extract.context import Context
from ifccheck.extract.stated_cases import stated_cases
from ifccheck.norms.din4228.inputs import Mast

# How much of a body, as a share of the height, may be in the ground or on top of the shaft.
_BEYOND_HEIGHT = 0.25


def extract(context: Context) -> Iterator[Case]:
    for case in stated_cases(context, "mast", Mast):
        assert isinstance(case.data, Mast)
        case.defect = case.defect or _too_tall(context, case.data, case.elements)
        yield case


def _too_tall(context: Context, mast: Mast, guids: list[str]) -> Text | None:
    """A stated height that is too low, as after copying a mast, would pass it on too little wind."""
    if mast.lacks("height"):
        return None
    meshes = [context.geometry.mesh(element) for guid in guids if (element := context.model.by_guid(guid))]
    body = max((float(mesh.bounds[1, 2] - mesh.bounds[0, 2]) for mesh in meshes if mesh), default=0.0)
    embedded = 2.0 if mast.lacks("embedment_depth") else mast.embedment_depth
    if body <= (1 + _BEYOND_HEIGHT) * mast.height + embedded:
        return None
    return Text("din4228.body_taller", body=Measure(body, LENGTH), height=Measure(mast.height, LENGTH))
