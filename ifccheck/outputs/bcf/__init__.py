"""BCF: one topic per cause of failure, carried from one export to the next."""

from ifccheck.outputs.bcf.writing import write

__all__ = ["write"]
