"""Habits of the program that wrote a model."""

from ifccheck.ifc.attributes import MALFORMED
from ifccheck.ifc.model import Element

_TOP_FIRST = ("revit", "archicad")


def lists_slabs_from_top(element: Element) -> bool:
    """Whether the element's file lists the layers of floors and roofs top first."""
    try:
        names = [str(application[2]).casefold() for application in element.entity.file.by_type("IfcApplication")]
    except MALFORMED:
        return False
    return any(program in name for name in names for program in _TOP_FIRST)
