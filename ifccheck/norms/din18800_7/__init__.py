"""The decree of 21 November 1989 on DIN 18800-7:1983-05."""

from ifccheck.norms.din18800_7 import decree

__all__ = ["decree"]
