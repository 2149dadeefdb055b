"""Habits of the program that wrote a model."""

from ifccheck.ifc.attributes import MALFORMED
from ifccheck.ifc.model import Model

_TOP_FIRST = ("revit", "archicad")


def lists_slabs_from_top(model: Model) -> bool:
    """Whether the layers of floors and roofs stand top first, whatever the element."""
    try:
        names = [str(application[2]).casefold() for application in model.file.by_type("IfcApplication")]
    except MALFORMED:
        return False
    return any(program in name for name in names for program in _TOP_FIRST)
