"""Stone panels and their anchors for DIN 18516-3 and -5."""

from ifccheck.extract.cladding.cases import extract

__all__ = ["extract"]
