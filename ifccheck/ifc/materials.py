"""What an element is made of, in each of the forms that IFC has for it."""

import math
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from ifccheck.ifc.attributes import MALFORMED, optional
from ifccheck.ifc.properties import Property, PropertyReader
from ifccheck.ifc.units import Units


@dataclass(frozen=True)
class Material:
    id: int
    name: str
    properties: tuple[Property, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Component:
    """A layer or constituent. `name` is its own name, which need not be its material's.

    `short` says by how much a layer with offsets stops short of the element's start and of its end.
    """

    material: Material
    name: str = ""
    thickness: float | None = None
    ventilated: bool | None = None
    short: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class Usage:
    """The layers run along the element's local `axis` (0 to 2), from `offset` in the direction of `sense` (±1)."""

    axis: int
    sense: int
    offset: float


@dataclass(frozen=True)
class Composition:
    form: Literal["layers", "constituents", "list", "single"]
    name: str
    components: tuple[Component, ...]
    usage: Usage | None = None


def style_names(file: Any, roots: Iterable[Any]) -> frozenset[str]:
    """The surface styles of styled items or styled representations."""
    styled = [item for root in roots for item in (root.Items if root.is_a("IfcRepresentation") else (root,))]
    styles = [found for item in styled for style in optional(item, "Styles") or () for found in file.traverse(style, 1)]
    return frozenset(str(style.Name) for style in styles if style.is_a("IfcSurfaceStyle") and style.Name)


class Materials:
    def __init__(self, file: Any, units: Units) -> None:
        self._file = file
        self._units = units
        self._reader = PropertyReader(units)
        self._materials: dict[int, Material] = {}
        self._compositions: dict[int, Composition | None] = {}

    def composition(self, definition: Any) -> Composition | None:
        if definition.id() not in self._compositions:
            self._compositions[definition.id()] = self._compose(definition)
        return self._compositions[definition.id()]

    def layer_sets_named(self, name: str) -> list[Composition]:
        try:
            return [found for entity in self._layer_sets.get(name, ()) if (found := self.composition(entity))]
        except MALFORMED:
            return []

    def every(self) -> list[Material]:
        """All materials, also those that no element has."""
        try:
            return [self._material(entity) for entity in self._file.by_type("IfcMaterial")]
        except MALFORMED:
            return []

    def styles(self, material: Material) -> frozenset[str]:
        """The names of its surface styles."""
        try:
            shapes = optional(self._file.by_id(material.id), "HasRepresentation") or ()
            return style_names(self._file, [styled for shape in shapes for styled in shape.Representations or ()])
        except MALFORMED:
            return frozenset()

    def names(self) -> set[str]:
        """Names all materials. A layer without a material stands for one."""
        names = set()
        for entity in (*self._file.by_type("IfcMaterial"), *self._file.by_type("IfcMaterialLayer")):
            with suppress(*MALFORMED):
                if optional(entity, "Material") is None:
                    names.add(str(optional(entity, "Name") or ""))
        return names

    def set_names(self) -> set[str]:
        """Names the property sets that any material has, without reading them.

        IFC2X3's entities for the standard sets have no name; they are given all of the names that they stand for.
        """
        psets = self._file.by_type("IfcMaterialProperties")
        names = set()
        for pset in psets:
            with suppress(*MALFORMED):  # It marks the elements of that material once they are read.
                names.add(str(optional(pset, "Name") or ""))
        if "" in names:
            names |= {f"Pset_Material{topic}" for topic in ("Thermal", "Common", "Hygroscopic", "Steel", "Concrete")}
        return names - {""}

    @cached_property
    def _layer_sets(self) -> dict[str, list[Any]]:
        by_name = defaultdict(list)
        for layer_set in self._file.by_type("IfcMaterialLayerSet"):
            by_name[layer_set.LayerSetName].append(layer_set)
        return by_name

    @cached_property
    def _property_sets(self) -> dict[int, list[Any]]:
        by_material = defaultdict(list)
        for pset in self._file.by_type("IfcMaterialProperties"):
            if hasattr(material := pset.Material, "id"):
                by_material[material.id()].append(pset)
        return by_material

    def _compose(self, definition: Any) -> Composition | None:
        if definition.is_a("IfcMaterialLayerSetUsage"):
            layer_set = definition[0]
            made = None if layer_set is None else self.composition(layer_set)
            return made and Composition(made.form, made.name, made.components, self._usage(definition))
        if definition.is_a("IfcMaterialLayerSet"):
            layers = tuple(map(self._layer, definition.MaterialLayers or ()))
            return Composition("layers", str(definition.LayerSetName or ""), layers)
        if definition.is_a("IfcMaterialLayer"):
            return Composition("layers", "", (self._layer(definition),))
        if definition.is_a("IfcMaterialConstituentSet"):
            parts = (
                Component(self._material(c.Material), str(c.Name or "")) for c in definition.MaterialConstituents or ()
            )
            return Composition("constituents", str(definition.Name or ""), tuple(parts))
        if definition.is_a("IfcMaterialList"):
            return Composition("list", "", tuple(Component(self._material(m)) for m in definition.Materials or ()))
        if definition.is_a("IfcMaterialProfileSetUsage"):
            return self.composition(definition.ForProfileSet) if definition.ForProfileSet else None
        if definition.is_a("IfcMaterialProfileSet"):
            parts = (
                Component(self._material(p.Material), str(p.Name or "")) for p in definition.MaterialProfiles or ()
            )
            return Composition("list", str(definition.Name or ""), tuple(parts))
        material = definition if definition.is_a("IfcMaterial") else optional(definition, "Material")
        return Composition("single", "", (Component(self._material(material)),)) if material else None

    def _usage(self, usage: Any) -> Usage | None:
        axis = {"AXIS1": 0, "AXIS2": 1, "AXIS3": 2}.get(usage[1])
        sense = {"POSITIVE": 1, "NEGATIVE": -1}.get(usage[2])
        offset = self._length(usage[3])
        return None if axis is None or sense is None else Usage(axis, sense, offset or 0.0)

    def _layer(self, layer: Any) -> Component:
        name = str(optional(layer, "Name") or "")
        entity, thickness, ventilated = layer.Material, layer.LayerThickness, layer.IsVentilated
        material = Material(0, name) if entity is None else self._material(entity)
        if own := self._properties(layer):
            material = Material(layer.id(), material.name, own + material.properties)
        start, end, *_ = (self._length(offset) or 0.0 for offset in (*(optional(layer, "OffsetValues") or ()), 0, 0))
        ventilated = ventilated if isinstance(ventilated, bool) else None
        return Component(material, name, self._length(thickness), ventilated, (max(start, 0.0), max(-end, 0.0)))

    def _length(self, value: Any) -> float | None:
        return value * self._units.length if isinstance(value, int | float) and math.isfinite(value) else None

    def _material(self, entity: Any) -> Material:
        if entity is None or not entity.is_a("IfcMaterial"):
            return Material(0, "")
        if entity.id() not in self._materials:
            self._materials[entity.id()] = Material(entity.id(), str(entity[0] or ""), self._properties(entity))
        return self._materials[entity.id()]

    def _properties(self, entity: Any) -> tuple[Property, ...]:
        return tuple(p for pset in self._property_sets.get(entity.id(), ()) for p in self._reader.read(pset))
