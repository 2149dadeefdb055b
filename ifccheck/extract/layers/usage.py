"""Which way a layer set runs, by its usage or by the habits of the exporting program."""

from ifccheck.core.arrays import Floats
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import TOUCHING
from ifccheck.extract.layers.accounts import Layering, total
from ifccheck.ifc.authoring import lists_slabs_from_top
from ifccheck.ifc.materials import Composition, Usage

_AXIS_IN_PLANE = 0.15  # the steepest roof still meets an upright axis at more than this cosine


def by_usage(context: Context, divider: Divider, made: Composition) -> Layering | None:
    usage = made.usage
    if usage is None or not len(divider.normals):
        return None
    thickness, placement = total(made.components), context.geometry.placement(divider.element)
    basis, mirror_image = Text("envelope.order_by_usage"), Usage(usage.axis, -usage.sense, -usage.offset)
    if usage.axis != 2:
        fills, mirrors = (_fills(divider, placement, way, thickness) for way in (usage, mirror_image))
        return Layering(made.components, usage.sense, basis) if divider.sided and (fills or not mirrors) else None
    # Revit turns a slab's solid upside down, and leaves its placement alone.
    solid = context.geometry.extrusion_axes(divider.element)
    if solid is not None and abs(solid[:3, 2] @ divider.usual_normal) < _AXIS_IN_PLANE:
        solid = None
    filled = next((frame for frame in (solid, placement) if _fills(divider, frame, usage, thickness)), None)
    axes = solid if filled is None else filled
    if axes is None or abs(axes[:3, 2] @ divider.usual_normal) < _AXIS_IN_PLANE:
        return None
    direction = usage.sense if axes[:3, 2] @ divider.usual_normal > 0 else -usage.sense
    if filled is not None or not _lies_behind(divider, axes, usage):
        return Layering(made.components, direction, basis)
    rival = Layering(made.components, -direction, doubt=Text("layers.against_usage"), source="BODY")
    return Layering(made.components, direction, basis, rivals=(rival,))


def by_exporter(divider: Divider, made: Composition) -> Layering | None:
    """A wall gets no such guess: its list does not show whether it was drawn inside out."""
    if divider.upright or made.form != "layers" or not lists_slabs_from_top(divider.element):
        return None
    return Layering(made.components, -1, doubt=Text("envelope.order_by_exporter"))


def _depths(divider: Divider, axes: Floats, usage: Usage) -> tuple[float, float]:
    """From where to where the body reaches, counted from the first layer's face in the layers' direction."""
    if divider.mesh is None:
        return 0.0, 0.0
    depths = ((divider.mesh.vertices - axes[:3, 3]) @ axes[:3, usage.axis] - usage.offset) * usage.sense
    return float(depths.min()), float(depths.max())


def _fills(divider: Divider, axes: Floats | None, usage: Usage, thickness: float) -> bool:
    """Whether the body lies where the usage puts the layers, if that is read along these axes."""
    if axes is None or divider.mesh is None:
        return False
    start, end = _depths(divider, axes, usage)
    return abs(start) <= TOUCHING and abs(end - thickness) <= TOUCHING


def _lies_behind(divider: Divider, axes: Floats, usage: Usage) -> bool:
    """Whether the body starts at the first layer's face, and runs the other way."""
    faces = (_depths(divider, axes, Usage(usage.axis, usage.sense, way * usage.offset)) for way in (1, -1))
    return any(abs(end) <= TOUCHING < -start for start, end in faces)
