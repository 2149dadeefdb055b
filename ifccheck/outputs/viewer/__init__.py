"""The model in 3D, for any page: packs its geometry, and supplies the WebGL 2 viewer that shows it.

    bodies = gather(model, geometry, essential=guids)   # `essential`: the envelope and the subjects
    scene = pack(bodies, overlays)                      # gzip bytes; `embedded(scene)` for an offline page

The page takes `script()` and `style()`, inlined or served, and hands the scene and `words(language)` to
`IfcViewer.open`, which static/viewer.js describes.
"""

from ifccheck.outputs.viewer.assets import script, style, words
from ifccheck.outputs.viewer.gathering import Bodies, Limits, gather
from ifccheck.outputs.viewer.packing import Overlay, embedded, pack

__all__ = ["Bodies", "Limits", "Overlay", "embedded", "gather", "pack", "script", "style", "words"]
