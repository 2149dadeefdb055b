"""DIN 4108-3:2014-11: protection against moisture from the climate."""

from ifccheck.norms.din4108_3 import condensation, later_limits, rain, rooms, surface, u_value

__all__ = ["condensation", "later_limits", "rain", "rooms", "surface", "u_value"]
