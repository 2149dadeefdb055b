"""The report: one HTML file that needs nothing else. Its pages of subjects can also stand in other documents."""

from ifccheck.outputs.html.report import write
from ifccheck.outputs.html.subject_pages import SubjectPages, definitions, subject_style

__all__ = ["SubjectPages", "definitions", "subject_style", "write"]
