"""DIN 4108-2:2013-02: minimum thermal insulation. Its figures come from secondary sources."""

from ifccheck.norms.din4108_2 import minimum_insulation

__all__ = ["minimum_insulation"]
