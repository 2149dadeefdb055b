"""The kinds of physical quantity, and how their values are shown."""

import math
import re
from dataclasses import dataclass

_PRETTY = str.maketrans({"2": "²", "3": "³", "4": "⁴", "*": "·"})

GRAVITY = 9.81


@dataclass(frozen=True)
class Quantity:
    """Values are kept in `unit` (SI). People see, and mostly type, `shown`, which is `factor` times as large."""

    unit: str
    shown: str
    factor: float = 1.0
    ifc_measure: str = "IfcReal"
    # Whether a number without a unit can only mean `shown`. Otherwise it must be plausible in just one unit.
    bare_is_shown: bool = False
    # Whether a concrete class, such as C25/30, may stand for its cube strength.
    takes_class: bool = False

    @property
    def symbol(self) -> str:
        return re.sub(r"(\w)\^0\.5", r"√\1", self.shown).translate(_PRETTY)


NUMBER = Quantity("1", "")
COUNT = Quantity("1", "", ifc_measure="IfcInteger")
PERCENT = Quantity("1", "%", 0.01, "IfcRatioMeasure")
ANGLE = Quantity("rad", "°", math.pi / 180, "IfcPlaneAngleMeasure", bare_is_shown=True)
LENGTH = Quantity("m", "m", 1, "IfcLengthMeasure")
METRES = Quantity("m", "m", 1, "IfcLengthMeasure", bare_is_shown=True)  # for lengths that nobody gives in mm
THICKNESS = Quantity("m", "mm", 1e-3, "IfcLengthMeasure")
AREA = Quantity("m2", "m2", 1, "IfcAreaMeasure")
SECTION_AREA = Quantity("m2", "cm2", 1e-4, "IfcAreaMeasure")
AREA_PER_LENGTH = Quantity("m2/m", "cm2/m", 1e-4)
VOLUME = Quantity("m3", "m3", 1, "IfcVolumeMeasure")
SECTION_MODULUS = Quantity("m3", "cm3", 1e-6, "IfcSectionModulusMeasure")
SECOND_MOMENT = Quantity("m4", "cm4", 1e-8, "IfcMomentOfInertiaMeasure")
TIME = Quantity("s", "s", 1, "IfcTimeMeasure")
DAYS = Quantity("s", "d", 86400, "IfcTimeMeasure", bare_is_shown=True)
MASS = Quantity("kg", "kg", 1, "IfcMassMeasure")
AREA_MASS = Quantity("kg/m2", "kg/m2", 1, "IfcAreaDensityMeasure")
DENSITY = Quantity("kg/m3", "kg/m3", 1, "IfcMassDensityMeasure")
FORCE = Quantity("N", "kN", 1e3, "IfcForceMeasure")
LINE_LOAD = Quantity("N/m", "kN/m", 1e3, "IfcLinearForceMeasure")
AREA_LOAD = Quantity("Pa", "kN/m2", 1e3, "IfcPlanarForceMeasure")
PRESSURE = Quantity("Pa", "Pa", 1, "IfcPressureMeasure")
STRESS = Quantity("Pa", "N/mm2", 1e6, "IfcPressureMeasure")
CLASS_STRENGTH = Quantity("Pa", "N/mm2", 1e6, "IfcPressureMeasure", takes_class=True)
MOMENT = Quantity("N*m", "kN*m", 1e3, "IfcTorqueMeasure")
LINE_MOMENT = Quantity("N*m/m", "kN*m/m", 1e3, "IfcLinearMomentMeasure")
POWER = Quantity("W", "W", 1, "IfcPowerMeasure")
# The norms' formulas take degrees Celsius, so temperatures are kept in them.
TEMPERATURE = Quantity("°C", "°C", 1, "IfcThermodynamicTemperatureMeasure")
TEMPERATURE_DIFFERENCE = Quantity("K", "K")
CONDUCTIVITY = Quantity("W/(m*K)", "W/(m*K)", 1, "IfcThermalConductivityMeasure")
THERMAL_RESISTANCE = Quantity("m2*K/W", "m2*K/W", 1, "IfcThermalResistanceMeasure")
TRANSMITTANCE = Quantity("W/(m2*K)", "W/(m2*K)", 1, "IfcThermalTransmittanceMeasure")


def format_number(number: float, language: str, digits: int = 3) -> str:
    """At least `digits` significant digits, no exponent, and a decimal comma in German."""
    if not math.isfinite(number):
        return "?" if math.isnan(number) else "∞"
    if abs(number) < 1e-12:
        return "0"
    text = f"{number:.{max(0, digits - 1 - math.floor(math.log10(abs(number))))}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return text.replace(".", ",") if language == "de" else text


@dataclass(frozen=True)
class Measure:
    """An SI value that knows how to show itself in a message."""

    value: float
    quantity: Quantity = NUMBER
    digits: int = 3

    def render(self, language: str) -> str:
        number = format_number(self.value / self.quantity.factor, language, self.digits)
        symbol = self.quantity.symbol
        return number + symbol if symbol in ("", "°") else f"{number} {symbol}"


@dataclass(frozen=True)
class Span:
    """A value known to lie between `low` and `high`. `typical` is None where nothing is known of the thing."""

    low: float
    typical: float | None
    high: float

    @classmethod
    def exactly(cls, value: float) -> "Span":
        return cls(value, value, value)

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    def at(self, share: float) -> float:
        """The value at this share of the way from low to high: by equal factors, if low is above zero."""
        if self.low <= 0:
            return self.low + (self.high - self.low) * share
        return float(self.low * (self.high / self.low) ** share)

    def times(self, factor: float) -> "Span":
        return Span(self.low * factor, None if self.typical is None else self.typical * factor, self.high * factor)
