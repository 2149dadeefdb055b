"""Subjects that consist of one property set and nothing else."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Inputs, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Element
from ifccheck.mapping.concrete_classes import cube_strength

_THINNEST_BODY = 1e-4
_LARGEST_FACES = 12
Record = TypeVar("Record", bound=Inputs)


def stated_cases(
    context: Context,
    kind: str,
    record: type[Record],
    with_body: Callable[[Context, Element, Record], Record] = lambda _context, _element, inputs: inputs,
) -> Iterator[Case]:
    """One case for all elements of the kind that have the same inputs. `with_body` adds what the geometry shows."""
    keyed = (
        ((with_body(context, element, _read(context, record, element)), _shapeless(context, element)), element)
        for element in context.pick(kind)
    )
    for (inputs, no_shape), elements, defect in context.grouped(keyed):
        name = context.name(elements) if len(elements) > 1 else elements[0].name or context.name(elements)
        yield Case(kind, name, [element.guid for element in elements], inputs, [inputs], defect=defect or no_shape)


def body_thickness(context: Context, element: Element) -> float | None:
    """The body's least width across its largest faces, however it is turned."""
    mesh = context.geometry.whole_mesh(element)
    if mesh is None:
        return None
    areas = np.linalg.norm(mesh.area_vectors, axis=1)
    faces = [face for face in np.argsort(areas)[-_LARGEST_FACES:] if areas[face] > 0]
    widths = (float(np.ptp(mesh.vertices @ mesh.area_vectors[face]) / areas[face]) for face in faces)
    return round(min(widths, default=0.0), 4) or None


def named_strengths(context: Context, element: Element) -> Iterator[Given]:
    """Yields the cube strength of each concrete class that the element's materials are named after."""
    for material in context.model.materials_of(element):
        if strength := cube_strength(material.name, anywhere=True):
            where = Text("records.material_name", name=material.name)
            yield Given(strength, Origin.MODEL, where, Text("records.from_name"))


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
