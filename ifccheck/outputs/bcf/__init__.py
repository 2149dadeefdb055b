"""BCF: one topic per failed subject and check, carried from one export to the next."""

from ifccheck.outputs.bcf.writing import write

__all__ = ["write"]
