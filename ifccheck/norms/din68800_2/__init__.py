"""DIN 68800-2: the drying reserve of timber build-ups. Its figures come from secondary sources."""

from ifccheck.norms.din68800_2 import drying_reserve

__all__ = ["drying_reserve"]
