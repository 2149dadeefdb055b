"""A model's units, as factors to SI."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ifccheck.core.unit_text import ZERO_CELSIUS, parse_unit
from ifccheck.ifc.attributes import optional

_PREFIXES = {
    **{"EXA": 1e18, "PETA": 1e15, "TERA": 1e12, "GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 1e1},
    **{"DECI": 1e-1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9, "PICO": 1e-12},
    **{"FEMTO": 1e-15, "ATTO": 1e-18},
}
_PREFIX_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_IRREGULAR_UNIT_TYPES = {"THERMALCONDUCTIVITY": "THERMALCONDUCTANCE"}
_DEEPEST_UNIT = 16

# The SI unit of each unit type that we read, to tell a length given for a pressure.
SI_UNITS = {
    "LENGTHUNIT": "m",
    "AREAUNIT": "m2",
    "VOLUMEUNIT": "m3",
    "PLANEANGLEUNIT": "rad",
    "TIMEUNIT": "s",
    "MASSUNIT": "kg",
    "MASSDENSITYUNIT": "kg/m3",
    "AREADENSITYUNIT": "kg/m2",
    "MASSPERLENGTHUNIT": "kg/m",
    "FORCEUNIT": "N",
    "LINEARFORCEUNIT": "N/m",
    "LINEARSTIFFNESSUNIT": "N/m",
    "PLANARFORCEUNIT": "Pa",
    "PRESSUREUNIT": "Pa",
    "MODULUSOFELASTICITYUNIT": "Pa",
    "SHEARMODULUSUNIT": "Pa",
    "TORQUEUNIT": "N*m",
    "LINEARMOMENTUNIT": "N",
    "MOMENTOFINERTIAUNIT": "m4",
    "SECTIONMODULUSUNIT": "m3",
    "LINEARVELOCITYUNIT": "m/s",
    "FREQUENCYUNIT": "1/s",
    "POWERUNIT": "W",
    "HEATFLUXDENSITYUNIT": "W/m2",
    "THERMODYNAMICTEMPERATUREUNIT": "°C",
    "THERMALEXPANSIONCOEFFICIENTUNIT": "1/K",
    "THERMALCONDUCTANCEUNIT": "W/(m*K)",
    "THERMALRESISTANCEUNIT": "m2*K/W",
    "THERMALTRANSMITTANCEUNIT": "W/(m2*K)",
    "VAPORPERMEABILITYUNIT": "kg/(s*m*Pa)",
    "RATIOUNIT": "1",
}
PLAIN_MEASURES = ("IfcReal", "IfcInteger", "IfcNumericMeasure", "IfcCountMeasure", "IfcPositiveInteger")


@dataclass(frozen=True)
class Scale:
    """SI = value · factor + offset. Temperatures come out in °C. A broken unit has the factor NaN."""

    factor: float = 1.0
    offset: float = 0.0


@lru_cache(maxsize=1 << 10)
def unit_type_of(measure: str) -> str:
    name = re.sub("^IFC(POSITIVE|NONNEGATIVE|NORMALISED)?|MEASURE$", "", measure.upper())
    return _IRREGULAR_UNIT_TYPES.get(name, name) + "UNIT"


class Units:
    def __init__(self, assigned: list[Any]) -> None:
        units = [unit for unit in assigned if not unit.is_a("IfcMonetaryUnit")]
        self._scales = {_unit_type(unit): _scale(unit) for unit in reversed(units)}
        self.length = self.scale("IfcLengthMeasure").factor

    def declares(self, measure: str) -> bool:
        return unit_type_of(measure) in self._scales

    def scale(self, measure: str) -> Scale:
        unit_type = unit_type_of(measure)
        kelvin = unit_type == "THERMODYNAMICTEMPERATUREUNIT"
        return self._scales.get(unit_type) or Scale(offset=-ZERO_CELSIUS if kelvin else 0.0)

    def agree_with(self, other: "Units") -> bool:
        """Whether every quantity that we read has the same unit in both."""
        measures = [f"Ifc{unit_type.removesuffix('UNIT')}Measure" for unit_type in SI_UNITS]
        pairs = [(self.scale(measure), other.scale(measure)) for measure in measures]
        return all(a == b or (math.isclose(a.factor, b.factor) and a.offset == b.offset) for a, b in pairs)

    def to_si(self, value: float, measure: str, own_unit: Any = None) -> tuple[float, str | None]:
        """The value and its SI unit. The unit is None for a plain number, whose unit nobody stated."""
        if own_unit is not None and own_unit.is_a("IfcMonetaryUnit"):
            return value, own_unit.is_a()
        if own_unit is None and measure in PLAIN_MEASURES:
            return value, None
        scale = self.scale(measure) if own_unit is None else _scale(own_unit)
        unit_type = unit_type_of(measure) if measure not in PLAIN_MEASURES else _unit_type(own_unit)
        if own_unit is not None and not _measures_alike(_unit_type(own_unit), unit_type):
            return math.nan, SI_UNITS.get(unit_type, measure)
        return value * scale.factor + scale.offset, SI_UNITS.get(unit_type, measure)


def _measures_alike(first: str, second: str) -> bool:
    if first not in SI_UNITS or second not in SI_UNITS:
        return True
    return parse_unit(SI_UNITS[first]) == parse_unit(SI_UNITS[second])


def _unit_type(unit: Any, depth: int = 0) -> str:
    """A user-defined unit stands for the type of the unit that it converts to."""
    if unit.UnitType == "USERDEFINED" and unit.is_a("IfcConversionBasedUnit") and depth < _DEEPEST_UNIT:
        base = optional(unit.ConversionFactor, "UnitComponent")
        if base is not None:
            return _unit_type(base, depth + 1)
    return str(unit.UnitType)


def _scale(unit: Any) -> Scale:
    try:
        factor = _factor(unit, ())
    except (AttributeError, TypeError, KeyError, ArithmeticError):
        factor = math.nan
    if not 0 < factor < math.inf:
        return Scale(math.nan)
    if _unit_type(unit) != "THERMODYNAMICTEMPERATUREUNIT" or optional(unit, "Name") == "DEGREE_CELSIUS":
        return Scale(factor)
    # Exporters disagree on the sign of ConversionOffset, and IFC2X3 has none; the name is reliable.
    if "FAHRENHEIT" in (optional(unit, "Name") or "").upper():
        return Scale(5 / 9, -32 * 5 / 9)
    return Scale(factor, -ZERO_CELSIUS)


def _factor(unit: Any, path: tuple[int, ...]) -> float:
    if unit.id() in path or len(path) > _DEEPEST_UNIT:
        return math.nan
    path = (*path, unit.id())
    if unit.is_a("IfcSIUnit"):
        prefix = _PREFIXES[unit.Prefix] if unit.Prefix else 1.0
        return prefix ** _PREFIX_POWERS.get(unit.Name, 1) * (1e-3 if unit.Name == "GRAM" else 1.0)
    if unit.is_a("IfcConversionBasedUnit"):
        conversion = unit.ConversionFactor
        return float(conversion.ValueComponent.wrappedValue) * _factor(conversion.UnitComponent, path)
    if unit.is_a("IfcDerivedUnit") and unit.Elements:
        return float(math.prod(_factor(part.Unit, path) ** part.Exponent for part in unit.Elements))
    return math.nan
