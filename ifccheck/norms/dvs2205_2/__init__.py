"""DVS 2205-2, supplement 9, as far as its worked example goes: thermoplastic tanks with a sloped bottom."""

from ifccheck.norms.dvs2205_2 import checks

__all__ = ["checks"]
