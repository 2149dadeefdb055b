"""Which elements are trapezoidal steel sheeting, and why those that only look like it are not."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from ifccheck.core.checks import PassedOver
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.sheeting import names
from ifccheck.extract.sheeting.outline import SHEET_METAL, rib_direction, rib_sizes
from ifccheck.extract.sheeting.plane import plane_of
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.remembering import once_per_mesh
from ifccheck.ifc.model import Element
from ifccheck.mapping import catalogue

_MAY_BE_BARS = ("IfcBeam", "IfcMember", "IfcBuildingElementProxy")
_NARROWEST_SHEET = 0.4
_FEWEST_FACES, _MOST_FACES = 20, 50_000
# A maker's sheet has ribs within these limits; a grating or a louvre does not.
_NARROWEST_RIB, _LEAST_HEIGHT = 0.07, 0.015


def recognised(context: Context) -> tuple[list[Element], list[PassedOver]]:
    """Sorts what the profile picks, and what has the outline, into sheets and elements that are passed over."""
    named = dict.fromkeys(context.pick("sheeting"))
    others = dict.fromkeys(element for element in context.pick("other_sheeting") if element not in named)
    reasons: dict[Element, Text | None] = dict.fromkeys(others, Text("din18807.other_sheet"))
    for element in named:
        reasons[element] = None if _has_inputs(context, element) else _objection(context, element)
    rest = [element for element in context.pick("sheeting_by_outline") if element not in reasons]
    by_name = [
        *(e for e in rest if context.measured(("named as sheet", e), partial(_is_named, context, e))),
        *_in_table(context, rest),
    ]
    reasons |= {e: _objection(context, e) for e in by_name if not context.is_excluded("sheeting", e)}
    for element in _by_outline(context, [element for element in rest if element not in reasons]):
        reasons[element] = _other_material(context, element)
    reasons |= {e: Text("din18807.maybe_sheet") for e in rest if e not in reasons and _may_be_sheet(context, e)}
    sheets = sorted((element for element, reason in reasons.items() if not reason), key=lambda element: element.guid)
    return sheets, [PassedOver(element.guid, reason) for element, reason in reasons.items() if reason]


def _has_inputs(context: Context, element: Element) -> bool:
    from ifccheck.norms.din18807.inputs import Product, Sheeting

    read, materials = context.read, context.model.materials_of(element)
    return any(
        read.element(kind, element).has() or any(read.material(kind, material).has() for material in materials)
        for kind in (Product, Sheeting)
    )


def _objection(context: Context, element: Element) -> Text | None:
    """Why an element that only its name or material makes sheeting is none, such as an edge angle or a rib filler."""
    if reason := _other_material(context, element):
        return reason
    mesh = context.geometry.whole_mesh(element)
    if mesh and element.is_a(*_MAY_BE_BARS):
        plane = plane_of(mesh)
        width = min(np.ptp(mesh.vertices @ edge) for edge in plane.edges) if plane else 0.0
        is_bar = element.is_a("IfcBeam", "IfcMember") and plane and width < 2 * plane.depth
        if (width < _NARROWEST_SHEET or is_bar) and not _is_ribbed(mesh):
            return Text("din18807.not_sheet_shape")
    return None


def _other_material(context: Context, element: Element) -> Text | None:
    materials = list(dict.fromkeys(material.name for material in context.model.materials_of(element)))
    sheets = [name for name in materials if names.is_sheeting(name)]
    if len(materials) > 1:
        foreign = sheets if all(map(names.is_other_metal, sheets)) else []
    else:
        own = (*materials, *filter(names.has_sheet_word, (element.name, context.model.type_name(element))))
        foreign = [name for name in own if names.is_other_metal(name)]
        foreign += [name for name in materials if name not in sheets and not _may_be_metal(name)]
    return Text("din18807.not_sheet_material", name=foreign[0]) if foreign else None


def _may_be_metal(name: str) -> bool:
    """A coating's name, or one that the catalogue does not know, says nothing against it."""
    entry = catalogue.match(name)
    return entry is None or entry.kind in ("METAL", "COATING") or (entry.kind is None and "/" in entry.id)


def _is_named(context: Context, element: Element) -> bool:
    """Whether the catalogue knows a material as a profiled sheet, or any of its names is that of a profile."""
    materials = [material.name for material in context.model.materials_of(element)]
    own = (element.name, context.model.type_name(element))
    return any(map(names.is_catalogued_sheet, materials)) or any(map(names.names_profile, (*own, *materials)))


def _in_table(context: Context, elements: list[Element]) -> Iterator[Element]:
    """Yields those that are named after a product in a maker's table, and may be of metal."""
    if not context.project.sheeting_tables:
        return
    from ifccheck.extract.sheeting.product import makers_table

    model, rows_named_in = context.model, cache(makers_table(context.project).rows_named_in)
    for element in elements:
        materials = [material.name for material in model.materials_of(element)]
        if all(map(_may_be_metal, materials)) and rows_named_in(model.type_name(element) or element.name):
            yield element


def _may_be_sheet(context: Context, element: Element) -> bool:
    is_hinted = context.measured(("hinted as sheet", element), partial(_is_hinted, context, element))
    return is_hinted and not context.is_excluded("sheeting", element)


def _is_hinted(context: Context, element: Element) -> bool:
    """Whether it has a layer that is named like a sheet, or is named like one itself and may be of metal."""
    model = context.model
    materials = [material.name for material in model.materials_of(element)]
    composition, own = model.composition(element), (element.name, model.type_name(element))
    layers = [layer for layer in (composition.components if composition else ()) if _may_be_metal(layer.material.name)]
    is_hinted = any(
        names.hints_at_layer(name) for layer in layers for name in (layer.name, layer.material.name) if name
    )
    is_hinted |= any(map(names.names_product, own)) and all(map(_may_be_metal, materials))
    if not is_hinted and not element.is_a(*_MAY_BE_BARS):
        is_metal = any(entry and entry.kind == "METAL" for entry in map(catalogue.match, materials))
        is_hinted = is_metal and any(map(names.hints_at_sheeting, own))
    return is_hinted


def _by_outline(context: Context, elements: list[Element]) -> list[Element]:
    candidates = [e for e in elements if all(_may_be_metal(m.name) for m in context.model.materials_of(e))]
    meshes = context.geometry.meshes(candidates, quick=True)
    return [
        e
        for e, mesh in meshes.items()
        if _is_thin_sheet(mesh) and _is_ribbed(mesh) and not context.is_excluded("sheeting", e)
    ]


@once_per_mesh
def _is_thin_sheet(mesh: Mesh) -> bool:
    """A quick test that rules out most bodies: a sheet is large two ways, and encloses next to nothing."""
    if (
        not _FEWEST_FACES <= len(mesh.faces) <= _MOST_FACES
        or np.sort(np.ptp(mesh.bounds, axis=0))[1] < _NARROWEST_SHEET
    ):
        return False
    area = mesh.areas.sum()
    is_surface = np.linalg.norm(mesh.area_vectors.sum(axis=0)) > 0.3 * area
    return bool(is_surface or 2 * mesh.volume < 1.1 * SHEET_METAL[1] * area)


@once_per_mesh
def _is_ribbed(mesh: Mesh) -> bool:
    plane = plane_of(mesh)
    ribs = rib_direction(plane) if plane else None
    sizes = rib_sizes(plane, plane.frame(ribs)) if plane and ribs is not None else {}
    return bool(sizes and sizes["rib_width"] >= _NARROWEST_RIB and sizes["profile_height"] >= _LEAST_HEIGHT)
