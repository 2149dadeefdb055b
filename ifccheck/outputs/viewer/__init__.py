"""The model in 3D, for any page: packs its geometry, and supplies the WebGL 2 viewer that shows it.

    scene(results, opened)    # gzip bytes, from `gather` and `pack`; `embedded(scene)` for an offline page
    colourings(results)       # JSON; it needs no model, so it can be renewed without the scene
    descriptions(results)     # likewise, for `IfcViewer.describer`

The page takes `script()` and `style()`, inlined or served, and hands these and `words(language)` to
`IfcViewer.open`, which static/viewer.js describes.
"""

from ifccheck.outputs.viewer.assets import script, style, words
from ifccheck.outputs.viewer.colourings import colourings, overlays
from ifccheck.outputs.viewer.descriptions import descriptions
from ifccheck.outputs.viewer.gathering import Bodies, Limits, gather
from ifccheck.outputs.viewer.packing import Overlay, embedded, pack
from ifccheck.outputs.viewer.showing import scene

__all__ = [
    "Bodies",
    "Limits",
    "Overlay",
    "colourings",
    "descriptions",
    "embedded",
    "gather",
    "overlays",
    "pack",
    "scene",
    "script",
    "style",
    "words",
]
