"""Subjects that consist of one property set and nothing else."""

from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Element

_THINNEST_BODY = 1e-4


def stated_cases(context: Context, kind: str, record: type[Inputs]) -> Iterator[Case]:
    """One case for all elements of the kind that have the same inputs."""
    keyed = (
        ((_read(context, record, element), _shapeless(context, element)), element) for element in context.pick(kind)
    )
    for (inputs, no_shape), elements, defect in context.grouped(keyed):
        name = context.name(elements) if len(elements) > 1 else elements[0].name or context.name(elements)
        yield Case(kind, name, [element.guid for element in elements], inputs, [inputs], defect=defect or no_shape)


def _read(context: Context, record: type[Inputs], element: Element) -> Inputs:
    """Of several materials, such as concrete and its steel, the only one that has the set counts too."""
    inputs = context.read.element(record, element)
    composition = context.model.composition(element)
    materials = {part.material for part in composition.components} if composition else set()
    holders = [found for material in materials if (found := context.read.material(record, material)).has()]
    return inputs.filled(**holders[0].entries) if len(holders) == 1 else inputs


def _shapeless(context: Context, element: Element) -> Text | None:
    """An element without a body may be a leftover, and no issue can point at it."""
    mesh = context.geometry.whole_mesh(element)
    has_body = mesh is not None and (mesh.bounds[1] - mesh.bounds[0]).min() >= _THINNEST_BODY
    return None if has_body else Text("records.no_body")
