"""The report: one HTML file that needs nothing else."""

from ifccheck.outputs.html.report import write

__all__ = ["write"]
