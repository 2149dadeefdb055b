"""Builds small IFC models for the samples and the tests. Every argument is in SI; the file is in any unit."""

import hashlib
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from ifccheck.core.quantities import CONDUCTIVITY, DENSITY, Measure

Vector = tuple[float, float, float]
Outline = Sequence[tuple[float, float]]
METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}
_REQUIRED_IN_2X3 = {
    "IfcSpace": {"CompositionType": "ELEMENT", "InteriorOrExteriorSpace": "INTERNAL"},
    "IfcRoof": {"ShapeType": "NOTDEFINED"},
}
X, Z = (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)


def rectangle(width: float, depth: float, x: float = 0.0, y: float = 0.0) -> Outline:
    return [(x, y), (x + width, y), (x + width, y + depth), (x, y + depth)]


class Builder:
    """`turn` (degrees) and `shift` move the whole site. GlobalIds follow from the name and the order of building."""

    def __init__(
        self,
        name: str = "Model",
        schema: str = "IFC4",
        unit: str = "m",
        *,
        turn: float = 0.0,
        shift: Vector = (0, 0, 0),
    ) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self.name = name
        self.unit = METRES_PER_UNIT[unit]
        self._count = 0
        self.history = self._history() if schema == "IFC2X3" else None
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self.project = self.root(
            "IfcProject", name, RepresentationContexts=[self.context], UnitsInContext=self._units(unit)
        )
        self._site_axes = self.axes(shift, (math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0.0))
        self._origin = self.new("IfcLocalPlacement", None, self._site_axes)
        self.site = self._spatial("IfcSite", "Site", self.project)
        self.building = self._spatial("IfcBuilding", name, self.site)
        self.current_storey: Any = None

    def new(self, ifc_class: str, *values: Any, **attributes: Any) -> Any:
        return self.file.create_entity(ifc_class, *values, **attributes)

    def root(self, ifc_class: str, name: str | None = None, **attributes: Any) -> Any:
        self._count += 1
        guid = ifcopenshell.guid.compress(hashlib.sha256(f"{self.name} {self._count}".encode()).hexdigest()[:32])
        return self.new(ifc_class, GlobalId=guid, OwnerHistory=self.history, Name=name, **attributes)

    def point(self, *metres: float) -> Any:
        return self.new("IfcCartesianPoint", [round(value / self.unit, 10) + 0.0 for value in metres])

    def axes(self, at: Vector = (0, 0, 0), x: Vector = X, z: Vector = Z) -> Any:
        up, along = (self.new("IfcDirection", [round(float(value), 14) for value in axis]) for axis in (z, x))
        return self.new("IfcAxis2Placement3D", self.point(*at), up, along)

    def storey(self, name: str, elevation: float = 0.0) -> Any:
        """Elements that follow are contained in it. Their coordinates stay those of the site."""
        self.current_storey = self._spatial("IfcBuildingStorey", name, self.building, elevation)
        self.current_storey.Elevation = elevation / self.unit
        return self.current_storey

    def prism(self, outline: Outline, height: float, at: Vector = (0, 0, 0), x: Vector = X, z: Vector = Z) -> Any:
        points = [self.point(*corner) for corner in outline]
        profile = self.new("IfcArbitraryClosedProfileDef", "AREA", None, self.new("IfcPolyline", [*points, points[0]]))
        return self.new(
            "IfcExtrudedAreaSolid", profile, self.axes(at, x, z), self.new("IfcDirection", Z), height / self.unit
        )

    def element(
        self,
        ifc_class: str,
        name: str,
        solids: Sequence[Any] = (),
        at: Vector = (0, 0, 0),
        x: Vector = X,
        z: Vector = Z,
        *,
        whole: Any = None,
        form: str = "SweptSolid",
        **attributes: Any,
    ) -> Any:
        """A product in the current storey, or a part of `whole`."""
        element = self.root(
            ifc_class, name, **(_REQUIRED_IN_2X3.get(ifc_class, {}) if self.history else {}) | attributes
        )
        element.ObjectPlacement = self.new("IfcLocalPlacement", self._origin, self.axes(at, x, z))
        if solids:
            body = self.new("IfcShapeRepresentation", self.context, "Body", form, list(solids))
            element.Representation = self.new("IfcProductDefinitionShape", None, None, [body])
        storey = self.current_storey or self.storey("Ground floor")
        if whole is not None or ifc_class == "IfcSpace":
            self._relate("IfcRelAggregates", "RelatingObject", whole or storey, "RelatedObjects", element)
        elif ifc_class != "IfcOpeningElement":
            self._relate("IfcRelContainedInSpatialStructure", "RelatingStructure", storey, "RelatedElements", element)
        return element

    def space(self, name: str, outline: Outline, bottom: float, height: float) -> Any:
        return self.element("IfcSpace", name, [self.prism(outline, height)], (0, 0, bottom))

    def opening(self, host: Any, solid: Any, at: Vector = (0, 0, 0), x: Vector = X, z: Vector = Z) -> Any:
        opening = self.element("IfcOpeningElement", "Opening", [solid], at, x, z)
        self.root("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        return opening

    def value(self, value: Any) -> Any:
        """A `Measure` is typed by its quantity, and a float as a plain number. Entities pass through."""
        if isinstance(value, Measure):
            measure = value.quantity.ifc_measure
            number = value.value / self.unit if measure == "IfcLengthMeasure" else value.value
            return self.new(measure, round(number) if measure == "IfcInteger" else float(number))
        kind = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}.get(type(value))
        return self.new(kind, value) if kind else value

    def pset(self, holder: Any, name: str, values: Mapping[str, Any]) -> Any:
        """On an element, a list of elements, a type or a material. A list value becomes an IfcPropertyListValue."""
        properties = [
            self.new("IfcPropertyListValue", key, None, [self.value(item) for item in value])
            if isinstance(value, list | tuple)
            else self.new("IfcPropertySingleValue", key, None, self.value(value))
            for key, value in values.items()
        ]
        holders = holder if isinstance(holder, list) else [holder]
        if holders[0].is_a("IfcMaterial"):
            if self.history:
                return self.new("IfcExtendedMaterialProperties", holder, properties, None, name)
            return self.new("IfcMaterialProperties", name, None, properties, holder)
        pset = self.root("IfcPropertySet", name, HasProperties=properties)
        if holders[0].is_a("IfcTypeObject"):
            holder.HasPropertySets = [*(holder.HasPropertySets or ()), pset]
        else:
            self.root("IfcRelDefinesByProperties", RelatedObjects=holders, RelatingPropertyDefinition=pset)
        return pset

    def type_of(self, elements: Sequence[Any], ifc_class: str, name: str, **attributes: Any) -> Any:
        kind = self.root(ifc_class, name, **{"PredefinedType": "NOTDEFINED"} | attributes)
        self.root("IfcRelDefinesByType", RelatedObjects=list(elements), RelatingType=kind)
        return kind

    def material(
        self,
        name: str,
        conductivity: float | None = None,
        mu: float | tuple[float, float] | None = None,
        density: float | None = None,
    ) -> Any:
        material = self.new("IfcMaterial", name)
        if conductivity is not None:
            self.pset(material, "Pset_MaterialThermal", {"ThermalConductivity": Measure(conductivity, CONDUCTIVITY)})
        if mu is not None:
            lower, upper = (
                self.new("IfcPositiveRatioMeasure", float(x)) for x in (mu if isinstance(mu, tuple) else (mu, mu))
            )
            factors = {"LowerVaporResistanceFactor": lower, "UpperVaporResistanceFactor": upper}
            self.pset(material, "Pset_MaterialHygroscopic", factors)
        if density is not None:
            self.pset(material, "Pset_MaterialCommon", {"MassDensity": Measure(density, DENSITY)})
        return material

    def layer_set(self, name: str, layers: Sequence[tuple[Any, float]]) -> Any:
        """Each layer is a material, or a name for one, and its thickness."""
        made = [(self.material(m) if isinstance(m, str) else m, thickness) for m, thickness in layers]
        return self.new("IfcMaterialLayerSet", [self.new("IfcMaterialLayer", m, d / self.unit) for m, d in made], name)

    def assign(self, holder: Any, material: Any) -> None:
        self._relate("IfcRelAssociatesMaterial", "RelatingMaterial", material, "RelatedObjects", holder)

    def thickness(self, layer_set: Any) -> float:
        return float(sum(layer.LayerThickness for layer in layer_set.MaterialLayers) * self.unit)

    def wall(
        self,
        name: str,
        start: tuple[float, float],
        end: tuple[float, float],
        bottom: float,
        height: float,
        layer_set: Any,
        *,
        left: bool = False,
    ) -> Any:
        """The first layer lies on the line, and the others to its right (or `left`)."""
        length, thickness = math.dist(start, end), self.thickness(layer_set)
        solid = self.prism(rectangle(length, thickness, y=0.0 if left else -thickness), height)
        along = ((end[0] - start[0]) / length, (end[1] - start[1]) / length, 0.0)
        wall = self.element("IfcWall", name, [solid], (*start, bottom), along)
        self.assign(
            wall, self.new("IfcMaterialLayerSetUsage", layer_set, "AXIS2", "POSITIVE" if left else "NEGATIVE", 0.0)
        )
        return wall

    def slab(self, name: str, outline: Outline, bottom: float, layer_set: Any, kind: str = "FLOOR") -> Any:
        """The first layer is at the bottom."""
        solid = self.prism(outline, self.thickness(layer_set))
        slab = self.element("IfcSlab", name, [solid], (0, 0, bottom), PredefinedType=kind)
        self.assign(slab, self.new("IfcMaterialLayerSetUsage", layer_set, "AXIS3", "POSITIVE", 0.0))
        return slab

    def save(self, path: Path) -> Path:
        header = self.file.header.file_name
        header.name, header.time_stamp = path.name, "2026-01-01T00:00:00"
        header.preprocessor_version = header.originating_system = "ifccheck samples"
        path.write_bytes(self.file.to_string().encode("ascii"))
        return path

    def _relate(self, ifc_class: str, one: str, relating: Any, many: str, related: Any) -> None:
        for rel in self.file.get_inverse(relating):
            if rel.is_a(ifc_class) and getattr(rel, one) == relating:
                setattr(rel, many, [*getattr(rel, many), related])
                return
        self.root(ifc_class, **{one: relating, many: [related]})

    def _spatial(self, ifc_class: str, name: str, parent: Any, elevation: float = 0.0) -> Any:
        placement = self._origin
        if ifc_class != "IfcSite":
            placement = self.new("IfcLocalPlacement", placement, self.axes((0, 0, elevation)))
        place = self.root(ifc_class, name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self._relate("IfcRelAggregates", "RelatingObject", parent, "RelatedObjects", place)
        return place

    def _units(self, unit: str) -> Any:
        length = self.new("IfcSIUnit", None, "LENGTHUNIT", {"cm": "CENTI", "mm": "MILLI"}.get(unit), "METRE")
        if unit == "ft":
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", self.unit), length)
            exponents = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.new("IfcConversionBasedUnit", exponents, "LENGTHUNIT", "FOOT", factor)
        angle = self.new("IfcSIUnit", None, "PLANEANGLEUNIT", None, "RADIAN")
        celsius = self.new("IfcSIUnit", None, "THERMODYNAMICTEMPERATUREUNIT", None, "DEGREE_CELSIUS")
        return self.new("IfcUnitAssignment", [length, angle, celsius])

    def _history(self) -> Any:
        maker = self.new("IfcOrganization", Name="ifccheck")
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="ifccheck"), maker)
        application = self.new("IfcApplication", maker, "1", "ifccheck samples", "samples")
        return self.new("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)
