"""Sheets with equal inputs as one case each."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar, get_type_hints

from ifccheck.core.arrays import Floats
from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.inputs import Given, Inputs, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.extract.context import Context
from ifccheck.extract.materials import MaterialValues
from ifccheck.extract.sheeting.build_up import BuildUps
from ifccheck.extract.sheeting.openings import openings
from ifccheck.extract.sheeting.outline import rib_direction, rib_sizes
from ifccheck.extract.sheeting.plane import Plane, plane_of
from ifccheck.extract.sheeting.supports import Layout, Supports, System, forwards
from ifccheck.ifc.materials import Material
from ifccheck.ifc.model import Element
from ifccheck.mapping.makers_table import MakersTable, Row
from ifccheck.mapping.names import plain
from ifccheck.norms.din18807.detail_inputs import Opening
from ifccheck.norms.din18807.inputs import DIMENSIONS, Product, Resistance, Sheeting
from ifccheck.norms.din18807.sheet import Sheet

Record = TypeVar("Record", bound=Inputs)

_RECORDS = {n: kind for n, kind in get_type_hints(Sheet).items() if isinstance(kind, type) and issubclass(kind, Inputs)}
_SHEET_WORDS = ("trapez", "metal deck", "steel deck", "profilblech", "tragschale")
_ALUMINIUM, _STEEL = re.compile(r"\balu(\b|mini?um)"), re.compile("stahl|steel|zin[ck]")
_SAME_SPAN = 0.1
_SUPPORT_MATERIALS = {"METAL": "STEEL", "CONCRETE": "CONCRETE", "MASONRY": "MASONRY", "WOOD": "TIMBER"}


def extract(context: Context) -> Iterator[Case | PassedOver]:
    reader = _Reader(context)
    keyed = [
        (key, member)
        for element, whole in _sheets(context)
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


def _sheets(context: Context) -> Iterator[tuple[Element, Element | None]]:
    """Each with the picked whole that it belongs to. A roof without a body of its own stands for its slabs."""
    model = context.model
    picked = dict.fromkeys(context.pick("sheeting"))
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
    def __init__(self, context: Context) -> None:
        self._context = context
        self._supports = Supports(context)
        self._build_ups = BuildUps(context)
        self._materials = MaterialValues(context)
        specs = (*Product.specs(), *Resistance.specs())
        self._table = MakersTable(context.project.sheeting_tables, specs, context.project.profile)
        context.model.warnings += self._table.warnings

    def sheets(self, element: Element, whole: Element | None) -> Iterator[tuple[Sheet, str, Text | None]]:
        """One for each layer of sheeting and each static system, with the layer's name and what is amiss."""
        context = self._context
        mesh = context.geometry.whole_mesh(element)
        plane = plane_of(mesh) if mesh else None
        problem = None if plane or context.is_bodiless(element) else Text("din18807.no_body")
        holder = element if whole is None or context.model.composition(element) else whole
        for index, material, layer in self._layers(holder):
            records: dict[str, Any] = {
                name: self._read(kind, element, whole, material) for name, kind in _RECORDS.items()
            }
            sheet = self._with_table(Sheet(**records), element, material)
            if not sheet.sheeting.has("permanent_load") and plane and not (plane.is_upright and plane.is_flat):
                own = self._build_ups.own(holder, plane, index) if index is not None else []
                sheet = replace(sheet, layers=(*own, *self._build_ups.laid_on(element, plane)))
            shared = self._read(Opening, element, whole, None).entries
            for placed in self._placed(sheet, element, plane, shared, is_layer=bool(layer)):
                yield placed, layer, problem or _not_steel(material)

    def _layers(self, holder: Element) -> list[tuple[int | None, Material | None, str]]:
        made = self._context.model.composition(holder)
        materials = [component.material for component in made.components] if made else []
        if len(materials) < 2:
            return [(None, next(iter(materials), None), "")]
        described = [n for n, m in enumerate(materials) if self._context.read.material(Product, m).has()]
        named = [n for n, m in enumerate(materials) if any(word in plain(m.name) for word in _SHEET_WORDS)]
        metal = [n for n, m in enumerate(materials) if self._kind(m) == "METAL"]
        indices = sorted({*described, *named}) or metal[:1]
        numbered = len(indices) > 1
        layers = [
            (n, materials[n], f"{materials[n].name} ({n + 1})" if numbered else materials[n].name) for n in indices
        ]
        return [*layers] or [(None, None, "")]

    def _read(self, kind: type[Record], element: Element, whole: Element | None, material: Material | None) -> Record:
        read = self._context.read
        records = [read.material(kind, material)] if material else []
        records += [read.element(kind, holder) for holder in (whole, element) if holder]
        return kind.of(
            {name: entry for record in records for name, entry in record.entries.items() if record.has(name)}
        )

    def _with_table(self, sheet: Sheet, element: Element, material: Material | None) -> Sheet:
        """The designation is the property, or else a type's, element's or material's name that the table lists."""
        product, model = sheet.product, self._context.model
        stated = product.entries.get("designation")
        own = (model.type_name(element), element.name, material.name if material else "")
        names = (
            [stated.value]
            if isinstance(stated, Given)
            else []
            if stated
            else [*own, *(n.rpartition(":")[2] for n in own)]
        )
        rows = next(filter(None, map(self._table.rows, names)), [])
        if not rows:
            return sheet
        position = product.peek("position") or "POSITIVE"
        if len({row.gauge for row in rows}) == 1:
            only = replace(rows[0].inputs["nominal_thickness"], doubt=Text("din18807.only_gauge"))
            product = product.filled(nominal_thickness=only)
        gauge = product.peek("nominal_thickness") or 0.0
        own_rows = [row for row in rows if abs(row.gauge - gauge) < 1e-8]
        for candidates in (own_rows, rows):
            product = product.filled(**_agreed(candidates))
        table = tuple(
            (row.gauge, Resistance.of(values, f"{row.designation}, {row.gauge * 1e3:g} mm"))
            for row in rows
            if (row.inputs["position"].value if "position" in row.inputs else "POSITIVE") == position
            for values in [{s.field: row.inputs[s.field] for s in Resistance.specs() if s.field in row.inputs}]
            if values
        )
        return replace(sheet, product=product, table=table)

    def _placed(
        self,
        sheet: Sheet,
        element: Element,
        plane: Plane | None,
        shared: Mapping[str, Given | Unusable],
        is_layer: bool,
    ) -> Iterator[Sheet]:
        """With what the body and the supports show."""
        context, sheeting = self._context, sheet.sheeting
        if plane is None or not plane.is_flat:
            yield replace(sheet, openings=openings(context, element, shared, None, None, None, None))
            return
        sheeting = sheeting.filled(pitch=Given(plane.pitch, Origin.GEOMETRY))
        ribs = None if is_layer else rib_direction(plane)
        if ribs is not None and not rib_sizes(plane, plane.frame(ribs)):
            ribs = None
        along = self._stated_axis(sheeting, element, plane) if ribs is None else ribs
        layout = self._supports.layout(element, plane, along)
        if isinstance(layout, Text):
            sheeting, layout = sheeting.filled(spans=Unusable(layout)), None
        frame = layout.frame if layout else None if along is None else plane.frame(forwards(context, element, along))
        if ribs is not None and frame is not None and not sheet.product.has(*DIMENSIONS):
            sheet = replace(sheet, product=_with_outline(sheet.product, plane, frame, layout is not None))
        if layout and sheeting.has("spans"):
            yield self._with_given_spans(replace(sheet, sheeting=sheeting), element, plane, layout, shared)
        elif layout:
            for system in layout.systems:
                found = openings(context, element, shared, plane, frame, layout, system)
                yield self._on(
                    replace(sheet, sheeting=_with_spans(sheeting, system, layout.doubt), openings=found), [system]
                )
        else:
            yield replace(
                sheet, sheeting=sheeting, openings=openings(context, element, shared, plane, frame, None, None)
            )

    def _with_given_spans(
        self, sheet: Sheet, element: Element, plane: Plane, layout: Layout, shared: Mapping[str, Given | Unusable]
    ) -> Sheet:
        """The modelled supports place an opening only if they are those of the given spans."""
        given = entry.value if isinstance(entry := sheet.sheeting.entries["spans"], Given) else ()
        agrees = all(
            len(system.spans) == len(given)
            and all(abs(a - b) < _SAME_SPAN for a, b in zip(system.spans, given, strict=True))
            for system in layout.systems
        )
        found = openings(self._context, element, shared, plane, layout.frame, layout if agrees else None, None)
        sheeting = _held_against(sheet.sheeting, layout.systems)
        return self._on(replace(sheet, sheeting=sheeting, openings=found), layout.systems)

    def _on(self, sheet: Sheet, systems: list[System]) -> Sheet:
        """With the least widths of these systems' supports, and their material."""
        where = Text("din18807.from_supports")
        sizes = {
            "end_support_width": [system.end_width for system in systems],
            "inner_support_width": [width for system in systems if (width := system.inner_width)],
            "end_overhang": [system.overhang for system in systems if system.overhang is not None],
        }
        least = {name: Given(min(values), Origin.GEOMETRY, where) for name, values in sizes.items() if values}
        compositions = [self._context.model.composition(support) for s in systems for support in s.supports]
        kinds = {
            self._kind(max(made.components, key=lambda c: c.thickness or 0.0).material) if made else None
            for made in compositions
        }
        details = sheet.details
        if len(kinds) == 1 and (material := _SUPPORT_MATERIALS.get(kinds.pop() or "")):
            doubt = Text("din18807.by_material_name")
            details = details.filled(support_material=Given(material, Origin.GEOMETRY, where, doubt))
        return replace(sheet, sheeting=sheet.sheeting.filled(**least), details=details)

    def _stated_axis(self, sheeting: Sheeting, element: Element, plane: Plane) -> Floats | None:
        axis, placement = sheeting.entries.get("span_axis"), self._context.geometry.placement(element)
        if not isinstance(axis, Given) or placement is None:
            return None
        direction: Floats = placement[:3, "XYZ".index(axis.value)]
        return direction if abs(direction @ plane.normal) < 0.95 else None

    def _kind(self, material: Material) -> str | None:
        entry = self._materials.of(material).entries.get("kind")
        return str(entry.value) if isinstance(entry, Given) else None


def _not_steel(material: Material | None) -> Text | None:
    if material and _ALUMINIUM.search(name := plain(material.name)) and not _STEEL.search(name):
        return Text("din18807.not_steel", name=material.name)
    return None


def _held_against(sheeting: Sheeting, systems: list[System]) -> Sheeting:
    """Given spans count, but do not take away a modelled cantilever, and a longer modelled span is shown."""
    spans = sheeting.entries["spans"]
    if not isinstance(spans, Given):
        return sheeting
    modelled = [span for system in systems for span in system.spans]
    if max(modelled) > max(spans.value) + _SAME_SPAN:
        doubt = Text("din18807.longer_in_model", span=Measure(max(modelled), LENGTH))
        return sheeting.replaced(spans=replace(spans, doubt=doubt))
    is_same_beam = all(any(abs(given - span) < _SAME_SPAN for span in modelled) for given in spans.value)
    if not is_same_beam or sheeting.has("start_cantilever", "end_cantilever"):
        return sheeting
    return _with_cantilevers(sheeting, *(max(system.cantilevers[end] for system in systems) for end in (0, 1)))


def _with_cantilevers(sheeting: Sheeting, first: float, last: float) -> Sheeting:
    where, reaches = Text("din18807.from_supports"), {"start_cantilever": first, "end_cantilever": last}
    return sheeting.filled(**{name: Given(reach, Origin.GEOMETRY, where) for name, reach in reaches.items() if reach})


def _agreed(rows: list[Row]) -> dict[str, Given]:
    """The profile's sizes on which these rows do not differ."""
    names = [spec.field for spec in Product.specs() if spec.field not in ("nominal_thickness", "position")]
    found = {name: [row.inputs[name] for row in rows if name in row.inputs] for name in names}
    return {name: given[0] for name, given in found.items() if len({entry.value for entry in given}) == 1}


def _with_outline(product: Product, plane: Plane, frame: Floats, knows_side: bool) -> Product:
    if plane.is_upright and not knows_side:
        return product
    where = Text("din18807.from_outline")
    drawn = Text("din18807.drawn_gauge")
    sizes = rib_sizes(plane, frame)
    entries = {
        n: Given(size, Origin.GEOMETRY, where, drawn if n == "nominal_thickness" else None) for n, size in sizes.items()
    }
    return product.filled(**entries).replaced(position=Given("POSITIVE", Origin.GEOMETRY, where)) if sizes else product


def _with_spans(sheeting: Sheeting, system: System, direction: Text | None) -> Sheeting:
    where, doubt = Text("din18807.from_supports"), None
    if len(system.spans) > 1:
        doubt = Text("din18807.continuous")
    if len(system.spans) > 1 and any(support.is_a("IfcWall") for support in system.supports):
        doubt = Text("din18807.continuous_on_walls")
    if doubt and direction:
        doubt = Text("din18807.both_doubts", first=doubt, second=direction)
    spans = Given(system.spans, Origin.GEOMETRY, where, doubt or direction)
    return _with_cantilevers(sheeting.filled(spans=spans), *system.cantilevers)
