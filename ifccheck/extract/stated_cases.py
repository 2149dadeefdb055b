"""Subjects that consist of one property set and nothing else."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Inputs, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Element

_THINNEST_BODY = 1e-4
_LARGEST_FACES = 12
_FACES_OF_A_PLATE = 0.7
Record = TypeVar("Record", bound=Inputs)


def stated_cases(
    context: Context,
    kind: str,
    record: type[Record],
    with_body: Callable[[Context, Element, Record], Record] = lambda _context, _element, inputs: inputs,
    objection: Callable[[Context, Element, Record], Text | None] = lambda _context, _element, _inputs: None,
) -> Iterator[Case]:
    """One case for all elements of the kind that have the same inputs.

    `with_body` adds what the model shows, and `objection` says why the inputs cannot be this element's.
    """
    keyed = []
    for element in context.pick(kind):
        inputs = with_body(context, element, _read(context, record, element))
        keyed.append(((inputs, _shapeless(context, element) or objection(context, element, inputs)), element))
    for (inputs, unfit), elements, defect in context.grouped(keyed):
        name = context.name(elements) if len(elements) > 1 else elements[0].name or context.name(elements)
        yield Case(kind, name, [element.guid for element in elements], inputs, [inputs], defect=defect or unfit)


def body_thickness(context: Context, element: Element) -> float | None:
    """The body's least width across its largest faces, however it is turned."""
    mesh = context.geometry.whole_mesh(element)
    if mesh is None:
        return None
    areas = mesh.areas
    faces = [face for face in np.argsort(areas)[-_LARGEST_FACES:] if areas[face] > 0]
    widths = (float(np.ptp(mesh.vertices @ mesh.area_vectors[face]) / areas[face]) for face in faces)
    return round(min(widths, default=0.0), 4) or None


def is_plate(context: Context, element: Element, thickness: float) -> bool:
    """Whether the element is a plate by its class, or by its body: two flat faces make up most of its surface."""
    mesh = context.geometry.whole_mesh(element)
    if element.is_a("IfcPlate") or mesh is None:
        return element.is_a("IfcPlate")
    areas = mesh.areas
    heights = mesh.triangles @ mesh.area_vectors[areas.argmax()] / areas.max()
    outermost = np.abs(heights - (heights.min() + heights.max()) / 2).min(axis=1) >= 0.49 * thickness
    is_flat = outermost & (np.ptp(heights, axis=1) <= 0.01 * thickness)
    return bool(np.ptp(heights) <= 1.01 * thickness and areas[is_flat].sum() >= _FACES_OF_A_PLATE * areas.sum())


def _read(context: Context, record: type[Record], element: Element) -> Record:
    """Of several materials, such as concrete and its steel, each that has the set is a witness."""
    inputs = context.read.element(record, element)
    materials = dict.fromkeys(context.model.materials_of(element))
    for material in materials if len(materials) > 1 else ():
        stated = context.read.material(record, material).entries
        given = {name: e for name, e in stated.items() if isinstance(e, Given) and e.origin != Origin.DEFAULT}
        inputs = inputs.witnessed(**given).filled(**stated)
    return inputs


def _shapeless(context: Context, element: Element) -> Text | None:
    mesh = context.geometry.whole_mesh(element)
    has_body = mesh is not None and (mesh.bounds[1] - mesh.bounds[0]).min() >= _THINNEST_BODY
    return None if has_body or context.is_bodiless(element) else Text("records.no_body")
