"""DIN 52612 sheets 1 and 2 (1963-02): thermal conductivity by the guarded hot plate, and its design value."""

from ifccheck.norms.din52612 import conditions, design_value

__all__ = ["conditions", "design_value"]
