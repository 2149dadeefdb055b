"""Makes one model of a building's several files: `aligning` their coordinates, then finding the `copies` in them."""

from collections.abc import Sequence

from ifccheck.ifc.opening import Opened
from ifccheck.ifc.together.aligning import align
from ifccheck.ifc.together.copies import find_copies
from ifccheck.ifc.together.geometry import JoinedGeometry
from ifccheck.ifc.together.model import JoinedModel


def join(name: str, files: Sequence[Opened]) -> Opened:
    """Joins open files in the coordinates of the first. Raises `InputError` if they do not lie at the same place."""
    warnings = align(files)
    model = JoinedModel(name, [file.model for file in files], find_copies(files))
    model.warnings += warnings
    return Opened(model, JoinedGeometry(model, files), members=tuple(files))
