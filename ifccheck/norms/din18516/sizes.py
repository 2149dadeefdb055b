"""A panel at the size that counts in this run of a check: its body's, or the one that is stated beside the body."""

import math
from dataclasses import replace

from ifccheck.mechanics.plate_grid import Point
from ifccheck.norms.din18516.panel_inputs import SIZE, PanelInputs
from ifccheck.norms.din18516.subjects import Anchor, Fixing, Hold, Panel, Reveal, Slab

SIZE_INPUTS = PanelInputs.specs(*SIZE)
_TOLERANCE = {"width": 0.002, "height": 0.002, "thickness": 0.0005, "tilt": math.radians(0.5)}


def body_size(slab: Slab) -> dict[str, float]:
    """The body's values for the inputs of SIZE."""
    _, _, width, height = slab.outline.bounds
    return dict(zip(SIZE, (width, height, slab.thickness, math.radians(slab.tilt)), strict=True))


def differs(name: str, stated: float, shown: float) -> bool:
    return abs(stated - shown) > _TOLERANCE[name] * (1 + 1e-6)


def sized(panel: Panel) -> Panel:
    """The fixings keep their places in proportion."""
    if (panel.bodiless and not (panel.unjointed and panel.has_size)) or panel.odd_shape:
        return panel
    slab, scale = _resized(panel.slab)
    reveals = tuple(_moved_reveal(reveal, scale) for reveal in panel.reveals)
    if slab is panel.slab and reveals == panel.reveals:
        return panel
    return replace(panel, slab=slab, fixings=tuple(_moved(f, scale) for f in panel.fixings), reveals=reveals)


def with_sized_panels(anchor: Anchor) -> Anchor:
    return replace(anchor, holds=tuple(Hold(sized(hold.panel), hold.index) for hold in anchor.holds))


def _resized(slab: Slab) -> tuple[Slab, Point]:
    """Returns the slab, and the factors on its width and height."""
    inputs, shown = slab.inputs, body_size(slab)
    stated = {name: inputs.peek(name) if inputs.lacks(name) else getattr(inputs, name) for name in SIZE}
    size = shown | {name: v for name, v in stated.items() if v is not None and differs(name, v, shown[name])}
    if size == shown:
        return slab, (1.0, 1.0)
    scale = size["width"] / shown["width"], size["height"] / shown["height"]
    rings = tuple(tuple(_scaled(point, scale) for point in ring) for ring in slab.rings)
    return replace(slab, rings=rings, thickness=size["thickness"], tilt=round(math.degrees(size["tilt"]), 1)), scale


def _scaled(point: Point, scale: Point) -> Point:
    return round(point[0] * scale[0], 7), round(point[1] * scale[1], 7)


def _moved(fixing: Fixing, scale: Point) -> Fixing:
    if fixing.heel is None:
        return replace(fixing, point=_scaled(fixing.point, scale))
    # An angle's leg keeps its length.
    heel = _scaled(fixing.heel, scale)
    x, y = (new + bolt - old for new, bolt, old in zip(heel, fixing.point, fixing.heel, strict=True))
    return replace(fixing, point=(x, y), heel=heel)


def _moved_reveal(reveal: Reveal, scale: Point) -> Reveal:
    """A larger reveal is taken to reach further from its parent, whichever of its sides grows."""
    slab, own = _resized(reveal.slab)
    x, y, z = reveal.centre
    return Reveal(slab, (x * scale[0], y * scale[1], z * max(own)), reveal.normal)
