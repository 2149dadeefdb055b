"""Holds the geometry that is read from a file's text before the parser opens it, many entities at once."""

from dataclasses import dataclass, field

from ifccheck.ifc.shapes.faceted import Faceted
from ifccheck.ifc.shapes.outlines import OutlineTable
from ifccheck.ifc.shapes.placements import PlacementTable


@dataclass(frozen=True)
class Prefetched:
    """What was read in advance; empty where the parser alone has read the file."""

    placements: PlacementTable = field(default_factory=PlacementTable)
    outlines: OutlineTable = field(default_factory=OutlineTable)
    faceted: Faceted | None = None
