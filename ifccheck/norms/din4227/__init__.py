"""The decrees of 23 November 1989 on DIN 4227 parts 2 and 6."""

from ifccheck.norms.din4227 import decrees

__all__ = ["decrees"]
