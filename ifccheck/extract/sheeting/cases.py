"""Sheets with equal inputs as one case each."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar, get_type_hints

from ifccheck.core.arrays import Floats
from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Inputs, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import ANGLE, Measure
from ifccheck.extract.context import Context
from ifccheck.extract.loads import Placings
from ifccheck.extract.materials import MaterialValues
from ifccheck.extract.sheeting import names, spans
from ifccheck.extract.sheeting.build_up import BuildUps
from ifccheck.extract.sheeting.carriers import Carriers
from ifccheck.extract.sheeting.openings import openings
from ifccheck.extract.sheeting.outline import SHEET_METAL, rib_direction, rib_sizes
from ifccheck.extract.sheeting.plane import Plane, plane_of
from ifccheck.extract.sheeting.product import Witnesses, makers_table, with_product
from ifccheck.extract.sheeting.supports import Layout, Supports, System, forwards
from ifccheck.ifc.materials import Component, Material
from ifccheck.ifc.model import Element
from ifccheck.norms.din18807.detail_inputs import Opening
from ifccheck.norms.din18807.inputs import Product, Sheeting
from ifccheck.norms.din18807.loads import modelled_weight
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.loads.inputs import Placing

Record = TypeVar("Record", bound=Inputs)

_RECORDS = {n: kind for n, kind in get_type_hints(Sheet).items() if isinstance(kind, type) and issubclass(kind, Inputs)}
_EITHER_WAY_UP = ("profile_height", "rib_width", "nominal_thickness")
_SAME_PITCH = math.radians(0.3)
_FLATTEST_WALL, _STEEPEST_ROOF = math.radians(60), math.radians(85)
_SAME_LOAD = 1.05


def cases(context: Context, picked: list[Element]) -> Iterator[Case]:
    reader = _Reader(context, picked)
    keyed = [
        (key, member)
        for element, whole in _sheets(context, dict.fromkeys(picked))
        for key in reader.sheets(element, whole)
        for member in (element, whole)
        if member
    ]
    for (sheet, layer, problem), elements, defect in context.grouped(keyed):
        name = context.name(elements)
        yield Case(
            kind="sheeting",
            name=f"{name}: {layer}" if layer else name,
            elements=[element.guid for element in elements],
            data=sheet,
            records=sheet.records,
            identity=(name, layer),
            defect=defect or problem,
        )


def _sheets(context: Context, picked: dict[Element, None]) -> Iterator[tuple[Element, Element | None]]:
    """Each with the picked whole that it belongs to. A roof without a body of its own stands for its slabs."""
    model = context.model
    context.geometry.prepare_whole(list(picked), openings=True)
    found: dict[Element, Element | None] = {}
    for element in picked:
        parts = model.parts(element)
        members = [part for part in parts if part in picked] or [p for p in parts if p.is_a("IfcSlab", "IfcPlate")]
        if members and not context.geometry.mesh(element):
            found |= dict.fromkeys(members, element)
        else:
            found.setdefault(element, None)
    yield from found.items()


class _Reader:
    def __init__(self, context: Context, picked: list[Element]) -> None:
        self._context = context
        self._carriers = Carriers(context, set(picked))
        self._supports = Supports(context, self._carriers)
        self._build_ups = BuildUps(context)
        self._materials = MaterialValues(context)
        self._placings = Placings(context, picked)
        self._table = makers_table(context.project)
        context.model.warnings += self._table.warnings

    def sheets(self, element: Element, whole: Element | None) -> Iterator[tuple[Sheet, str, Text | None]]:
        """One for each layer of sheeting and each static system, with the layer's name and what is amiss."""
        context = self._context
        mesh = context.geometry.whole_mesh(element)
        plane = context.measured(("plane", element), lambda: plane_of(mesh) if mesh else None)
        problem = None if plane or context.is_bodiless(element) else Text("din18807.no_body")
        holder = element if whole is None or context.model.composition(element) else whole
        for index, component, layer in self._layers(holder):
            material = component.material if component else None
            records: dict[str, Any] = {
                name: self._read(kind, element, whole, material) for name, kind in _RECORDS.items()
            }
            shared = self._read(Opening, element, whole, None).entries
            sheet = self._in_weather(Sheet(**records), self._read(Placing, element, whole, None), plane)
            labels = [context.model.type_name(element), element.name, material.name if material else ""]
            # The name of a whole build-up tells of other layers too.
            own_names = [*map(names.sheet_part, labels[:2]), labels[2]] if layer else labels
            thickness = component.thickness if component else None
            if plane and not layer and not thickness:
                thickness = plane.depth
            for placed, drawn in self._placed(sheet, element, plane, shared, is_layer=bool(layer)):
                gauge = drawn.get("nominal_thickness", thickness)
                gauge = round(gauge, 5) if gauge and SHEET_METAL[0] <= gauge <= SHEET_METAL[1] else None
                made = with_product(placed, Witnesses(labels, own_names, drawn, gauge), self._table)
                is_described = made.is_listed or any(map(_is_stated, (*records.values(), *made.openings)))
                made = self._loaded(replace(made, is_described=is_described), element, holder, plane, index)
                yield made, layer, problem or _not_steel(own_names)

    def _in_weather(self, sheet: Sheet, stated: Placing, plane: Plane | None) -> Sheet:
        """With the site and its place on the building, unless its loads are stated."""
        if sheet.sheeting.has("variable_load") and sheet.sheeting.has("wind_suction"):
            return sheet
        mesh, normal = (plane.mesh, plane.normal) if plane and plane.is_flat else (None, None)
        return replace(sheet, loads=self._placings.of(stated, mesh, normal, sheet=True))

    def _layers(self, holder: Element) -> list[tuple[int | None, Component | None, str]]:
        made = self._context.model.composition(holder)
        components = list(made.components) if made else []
        if len(components) < 2:
            return [(None, next(iter(components), None), "")]
        materials = [component.material for component in components]
        described = [n for n, m in enumerate(materials) if self._context.read.material(Product, m).has()]
        named = [n for n, m in enumerate(materials) if names.is_sheeting(m.name)]
        metal = [n for n, m in enumerate(materials) if self._materials.of(m).peek("kind") == "METAL"]
        indices = sorted({*described, *named}) or metal[:1]
        numbered = len(indices) > 1
        layers = [
            (n, components[n], f"{materials[n].name} ({n + 1})" if numbered else materials[n].name) for n in indices
        ]
        return [*layers] or [(None, None, "")]

    def _read(self, kind: type[Record], element: Element, whole: Element | None, material: Material | None) -> Record:
        read = self._context.read
        records = [read.material(kind, material)] if material else []
        records += [read.element(kind, holder) for holder in (whole, element) if holder]
        entries = (item for record in records for item in record.entries.items())
        return kind.of({n: e for n, e in entries if isinstance(e, Unusable) or e.origin != Origin.DEFAULT})

    def _loaded(self, sheet: Sheet, element: Element, holder: Element, plane: Plane | None, index: int | None) -> Sheet:
        """With the layers that it carries. They are the rival of a stated load that is less than they can weigh."""
        if plane is None or (plane.is_upright and plane.is_flat):
            return sheet
        own = self._build_ups.own(holder, plane, index) if index is not None else []
        loaded = replace(sheet, layers=(*own, *self._build_ups.laid_on(element, plane)))
        if not sheet.sheeting.has("permanent_load"):
            return loaded
        stated = sheet.sheeting.peek("permanent_load")
        if stated is None or not loaded.layers or (weight := modelled_weight(loaded)).low <= stated * _SAME_LOAD:
            return sheet
        rival = Given(weight.typical, Origin.GEOMETRY, Text("din18807.from_layers"))
        return replace(sheet, sheeting=sheet.sheeting.witnessed(permanent_load=rival))

    def _placed(
        self,
        sheet: Sheet,
        element: Element,
        plane: Plane | None,
        shared: Mapping[str, Given | Unusable],
        is_layer: bool,
    ) -> Iterator[tuple[Sheet, dict[str, Any]]]:
        """With what the supports show, and beside it the product's sizes as they are drawn."""
        context, sheeting = self._context, sheet.sheeting
        if plane is None or not plane.is_flat:
            yield replace(sheet, openings=openings(context, element, shared, None, None, None, None)), {}
            return
        if (pitch := sheeting.peek("pitch")) is None or abs(pitch - plane.pitch) > _SAME_PITCH:
            sheeting = sheeting.witnessed(pitch=Given(plane.pitch, Origin.GEOMETRY))
        sheeting = _with_fitting_use(sheeting, plane)
        ribs = None if is_layer else context.measured(("ribs", plane), lambda: _ribs(plane))
        axis = self._stated_axis(sheeting, element, plane)
        if ribs is not None and axis is not None and abs(ribs @ axis) < 0.7:
            sheeting = sheeting.replaced(span_axis=Unusable(Text("din18807.against_ribs")))
        along = axis if ribs is None else ribs
        layout = self._supports.layout(element, plane, along, sheeting.peek("spans"))
        if isinstance(layout, Text):
            sheeting, layout = sheeting.filled(spans=Unusable(layout)), None
        frame = layout.frame if layout else None if along is None else plane.frame(forwards(context, element, along))
        drawn: dict[str, Any] = {}
        if ribs is not None and frame is not None:
            drawn |= context.measured(("rib sizes", plane, frame.tobytes()), partial(rib_sizes, plane, frame))
        if plane.is_upright and layout is None:
            drawn = {name: size for name, size in drawn.items() if name in _EITHER_WAY_UP}
        sheet = replace(sheet, sheeting=sheeting)
        if layout and sheeting.has("spans"):
            yield self._with_given_spans(sheet, element, plane, layout, shared), drawn
        elif layout:
            for system in layout.systems:
                found = openings(context, element, shared, plane, frame, layout, system)
                spanned = spans.with_modelled_spans(sheeting, system, layout.doubt)
                yield self._on(replace(sheet, sheeting=spanned, openings=found), [system]), drawn
        else:
            yield replace(sheet, openings=openings(context, element, shared, plane, frame, None, None)), drawn

    def _with_given_spans(
        self, sheet: Sheet, element: Element, plane: Plane, layout: Layout, shared: Mapping[str, Given | Unusable]
    ) -> Sheet:
        """The modelled supports place an opening only if they are those of the given spans."""
        given = sheet.sheeting.peek("spans") or ()
        agrees = all(spans.are_same(system.spans, given) for system in layout.systems)
        found = openings(self._context, element, shared, plane, layout.frame, layout if agrees else None, None)
        sheeting = spans.with_stated_spans(sheet.sheeting, layout.systems, sheet.lap.has())
        return self._on(replace(sheet, sheeting=sheeting, openings=found), layout.systems)

    def _on(self, sheet: Sheet, systems: list[System]) -> Sheet:
        """With the least widths of these systems' supports, and their material."""
        materials = {self._carriers.material(support) for system in systems for support in system.supports}
        details = sheet.details
        if len(materials) == 1 and (material := materials.pop()):
            where, doubt = Text("din18807.from_supports"), Text("din18807.by_material_name")
            details = details.witnessed(support_material=Given(material, Origin.GEOMETRY, where, doubt))
        return replace(sheet, sheeting=spans.with_widths(sheet.sheeting, systems), details=details)

    def _stated_axis(self, sheeting: Sheeting, element: Element, plane: Plane) -> Floats | None:
        axis, placement = sheeting.peek("span_axis"), self._context.geometry.placement(element)
        if axis is None or placement is None:
            return None
        direction: Floats = placement[:3, "XYZ".index(axis)]
        return direction if abs(direction @ plane.normal) < 0.95 else None


def _ribs(plane: Plane) -> Floats | None:
    ribs = rib_direction(plane)
    return ribs if ribs is not None and rib_sizes(plane, plane.frame(ribs)) else None


def _with_fitting_use(sheeting: Sheeting, plane: Plane) -> Sheeting:
    """A wall that lies would be judged without weight and snow, and a roof that stands without a wall's wind."""
    use, stated = sheeting.peek("use"), sheeting.entries.get("pitch")
    pitch = stated.value if isinstance(stated, Given) and stated.origin == Origin.PROJECT else plane.pitch
    if use is None or (pitch >= _FLATTEST_WALL if use.startswith("WALL") else pitch <= _STEEPEST_ROOF):
        return sheeting
    return sheeting.replaced(use=Unusable(Text("din18807.against_pitch", use=use, pitch=Measure(pitch, ANGLE))))


def _is_stated(record: Inputs) -> bool:
    entries = record.entries.values()
    return any(isinstance(e, Unusable) or e.origin not in (Origin.DEFAULT, Origin.GEOMETRY) for e in entries)


def _not_steel(own_names: list[str]) -> Text | None:
    """Of the sheet's names, the last is that of its material. The others count if they name the sheet."""
    telling = (own_names[-1], *filter(names.has_sheet_word, own_names[:-1]))
    return next((Text("din18807.not_steel", name=name) for name in telling if names.is_other_metal(name)), None)
