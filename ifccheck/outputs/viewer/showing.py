"""The scene of a checked building."""

from ifccheck.core.results import Results
from ifccheck.ifc.opening import Opened
from ifccheck.outputs.viewer.colourings import overlays
from ifccheck.outputs.viewer.gathering import gather
from ifccheck.outputs.viewer.packing import pack


def scene(results: Results, opened: Opened) -> bytes:
    """Packs the building with its rooms and open patches. The subjects and the envelope are drawn at any size."""
    essential = [guid for subject in results.subjects for guid in subject.elements]
    essential += [g for g, read in results.envelope.elements.items() if read.reading not in ("interior", "outside")]
    bodies = gather(opened.model, opened.geometry, essential, rooms=bool(results.envelope.rooms))
    return pack(bodies, overlays(results))
