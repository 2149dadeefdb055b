"""Property sets and quantities as plain values in SI."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ifccheck.ifc.attributes import optional
from ifccheck.ifc.units import Units

RESULT_PREFIX = "IfcCheck_"
_DEEPEST_NESTING = 8
_QUANTITY_MEASURES = {
    "IfcQuantityLength": "IfcLengthMeasure",
    "IfcQuantityArea": "IfcAreaMeasure",
    "IfcQuantityVolume": "IfcVolumeMeasure",
    "IfcQuantityWeight": "IfcMassMeasure",
    "IfcQuantityTime": "IfcTimeMeasure",
    "IfcQuantityCount": "IfcCountMeasure",
    "IfcQuantityNumber": "IfcNumericMeasure",
}
# IFC2X3 has an entity for each of these sets.
_MATERIAL_ENTITIES = {
    "IfcThermalMaterialProperties": ("Pset_MaterialThermal", {"ThermalConductivity": "IfcThermalConductivityMeasure"}),
    "IfcGeneralMaterialProperties": ("Pset_MaterialCommon", {"MassDensity": "IfcMassDensityMeasure"}),
    "IfcHygroscopicMaterialProperties": (
        "Pset_MaterialHygroscopic",
        {"UpperVaporResistanceFactor": "IfcRatioMeasure", "LowerVaporResistanceFactor": "IfcRatioMeasure"},
    ),
    "IfcMechanicalSteelMaterialProperties": ("Pset_MaterialSteel", {"YieldStress": "IfcPressureMeasure"}),
    "IfcMechanicalConcreteMaterialProperties": ("Pset_MaterialConcrete", {"CompressiveStrength": "IfcPressureMeasure"}),
}


@dataclass(frozen=True, slots=True)
class Reading:
    """`unit` is the SI unit of a typed number, and None for text, booleans and plain numbers.

    The end of a bound has a `relation`: ≥, >, ≤ or <.
    """

    value: float | str | bool
    unit: str | None = None
    relation: str = ""


@dataclass(frozen=True, slots=True)
class Property:
    """Parts of a complex property or quantity are named "Outer/Inner"."""

    pset: str
    name: str
    readings: tuple[Reading, ...]
    entity: int


class PropertyReader:
    def __init__(self, units: Units) -> None:
        self._units = units
        # Exporters share one property between many sets.
        self._known: dict[tuple[str, int], tuple[Property, ...]] = {}

    def read(self, pset: Any) -> Iterator[Property]:
        if pset.is_a() in _MATERIAL_ENTITIES:
            name, measures = _MATERIAL_ENTITIES[pset.is_a()]
            for attribute, measure in measures.items():
                if isinstance(value := getattr(pset, attribute), int | float):
                    yield Property(name, attribute, (Reading(*self._units.to_si(value, measure)),), pset.id())
        name, items = _members(pset)
        for item in items or ():
            key = name, item.id()
            if key not in self._known:
                self._known[key] = tuple(self._member(name, item, ""))
            yield from self._known[key]

    def _member(self, pset: str, item: Any, prefix: str) -> Iterator[Property]:
        kind, name = item.is_a(), f"{prefix}{item[0]}"
        if kind in ("IfcComplexProperty", "IfcPhysicalComplexQuantity"):
            parts = (item.HasProperties if kind == "IfcComplexProperty" else item.HasQuantities) or ()
            for part in parts if prefix.count("/") < _DEEPEST_NESTING and item not in parts else ():
                yield from self._member(pset, part, f"{name}/")
        elif readings := _readings(item, kind, self._units):
            yield Property(pset, name, readings, item.id())


def _members(pset: Any) -> tuple[str, Any]:
    """A set's name and its properties or quantities; none for our own results, which are never inputs."""
    if pset.is_a("IfcPropertySet"):
        name = str(pset[2] or "")
        return name, () if name.startswith(RESULT_PREFIX) else pset[4]
    if pset.is_a() == "IfcMaterialProperties" and len(pset) > 2:
        return str(pset[0] or ""), pset[2]
    items = (optional(pset, name) for name in ("Quantities", "Properties", "ExtendedProperties"))
    return str(optional(pset, "Name") or ""), next(filter(None, items), ())


def _readings(item: Any, kind: str, units: Units) -> tuple[Reading, ...]:
    if kind in _QUANTITY_MEASURES:
        known = isinstance(item[3], int | float)
        return (Reading(*units.to_si(item[3], _QUANTITY_MEASURES[kind], item[2])),) if known else ()
    values: tuple[Any, ...]
    if kind == "IfcPropertySingleValue":
        values, unit = (item[2],), item[3]
    elif kind == "IfcPropertyListValue":
        values, unit = item[2] or (), item[3]
    elif kind == "IfcPropertyEnumeratedValue":
        values, unit = item[2] or (), optional(item[3], "Unit")
    elif kind == "IfcPropertyBoundedValue":
        values, unit = (optional(item, "SetPointValue"),), item[4]
        if values[0] is None:
            ends = {"≥": _reading(item[3], unit, units), "≤": _reading(item[2], unit, units)}
            return tuple(Reading(end.value, end.unit, relation) for relation, end in ends.items() if end)
    elif kind in ("IfcPropertyTableValue", "IfcPropertyReferenceValue"):
        return (Reading("?"),) if item[3] else ()  # It states something, but no value that we can use.
    else:
        return ()
    return tuple(reading for value in values if (reading := _reading(value, unit, units)))


def _reading(typed: Any, unit: Any, units: Units) -> Reading | None:
    value = typed[0] if hasattr(typed, "is_a") and not typed.id() else None
    if isinstance(value, bool):
        return Reading(value)
    if isinstance(value, int | float):
        return Reading(*units.to_si(value, typed.is_a(), unit))
    if isinstance(value, str) and value.strip() and not typed.is_a("IfcLogical"):
        return Reading(value.strip())
    return None
