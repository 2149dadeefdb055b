"""BCF: one topic per failed subject and check."""

from ifccheck.outputs.bcf.archive import write

__all__ = ["write"]
