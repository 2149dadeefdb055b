"""Stone whose joints are not modelled, such as a wall's layer or one covering for a façade.

Its largest panel is asked for, and judged in its place.
"""

import math

from ifccheck.core.inputs import Given, Origin
from ifccheck.extract.cladding.faces import stated_face
from ifccheck.extract.cladding.panels import Piece
from ifccheck.extract.cladding.recognition import THICKEST_LEAF, is_wall, layers_of
from ifccheck.extract.context import Context
from ifccheck.norms.din18516.panel_inputs import PanelInputs

# No slab is sawn longer or wider than this, and nothing of this area is one panel, whatever the model says.
_LONGEST, _WIDEST, _LARGEST_AREA = 3.3, 2.0, 10.0
# A wall is drawn without regard to joints, so it is taken for one panel only up to this size.
_LONGEST_WALL = 1.5
_SIDES = {"width": "largest_width", "height": "largest_height"}


def take_largest_panel(context: Context, piece: Piece) -> None:
    """Where the piece is no single panel, puts the stated largest one in the place of its body."""
    if piece.layer is None and not _is_many_panels(context, piece):
        return
    face, inputs, layers = piece.face, piece.inputs, [piece.layer] if piece.layer else layers_of(context, piece.element)
    if face and face.thickness <= THICKEST_LEAF and len(layers) <= 1 and not piece.layer:
        inputs = inputs.filled(thickness=Given(face.thickness, Origin.GEOMETRY))
    elif len(layers) == 1 and (thickness := layers[0].thickness):
        inputs = inputs.witnessed(thickness=Given(round(thickness, 4), Origin.MODEL, layers[0].material.name))
    elif not piece.layer:
        return
    if piece.normal is not None:
        tilt = face.tilt if face else math.degrees(math.acos(min(abs(piece.normal[2]), 1.0)))
        inputs = inputs.filled(tilt=Given(math.radians(tilt), Origin.GEOMETRY))
    entries = {name: entry for name, entry in inputs.entries.items() if name not in _SIDES}
    for side, largest in _SIDES.items():
        # A size in the project file cannot be meant for the whole façade.
        if isinstance(stated := inputs.entries.get(side), Given) and stated.origin == Origin.PROJECT:
            entries.setdefault(largest, Given(stated.value, stated.origin, stated.where))
        if largest in entries:
            entries[side] = entries[largest]
    piece.inputs = inputs = PanelInputs.of(entries)
    width, height = (inputs.peek(side) for side in _SIDES)
    width, height = (width, height) if width and height else (1.0, 1.0)
    angle = math.pi / 2 if inputs.peek("tilt") is None else inputs.peek("tilt")
    piece.stated_face = stated_face(width, height, inputs.peek("thickness") or 0.04, math.degrees(angle))
    piece.face, piece.odd_shape = None, piece.stated_face.odd_shape
    piece.bodiless = piece.unjointed = True


def _is_many_panels(context: Context, piece: Piece) -> bool:
    inputs = piece.inputs
    if piece.face is None or inputs.has("fixing_x", "fixing_y"):
        return False
    shorter, longer = sorted(piece.face.size)
    width, height = (inputs.peek(name) for name in _SIDES.values())
    if width and height and not piece.element.is_a("IfcPlate") and shorter * longer > 2 * width * height:
        return True
    if isinstance(layout := inputs.entries.get("fixing_layout"), Given) and layout.origin == Origin.MODEL:
        return shorter * longer > _LARGEST_AREA
    return shorter > _WIDEST or longer > (_LONGEST_WALL if is_wall(context, piece.element) else _LONGEST)
