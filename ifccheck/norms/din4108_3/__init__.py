"""DIN 4108-3:2014-11: protection against moisture from the climate."""

from ifccheck.norms.din4108_3 import condensation, rain, rooms, surface

__all__ = ["condensation", "rain", "rooms", "surface"]
