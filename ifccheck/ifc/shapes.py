"""The geometry that is read from a file's text, many entities at once, instead of through the parser."""

from dataclasses import dataclass, field

from ifccheck.ifc.faceted import Faceted
from ifccheck.ifc.frames import Frames
from ifccheck.ifc.outlines import Outlines


@dataclass(frozen=True)
class Shapes:
    """Empty where the parser alone has read the file. For `faceted` items the parser may have only stand-ins."""

    frames: Frames = field(default_factory=Frames)
    outlines: Outlines = field(default_factory=Outlines)
    faceted: Faceted | None = None
