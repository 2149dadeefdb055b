"""The effective section and the moment line."""

from ifccheck.core.drawing import Axis, Drawing, Shape
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
)
from ifccheck.norms.din18807 import section
from ifccheck.norms.din18807.evaluation import Curve
from ifccheck.norms.din18807.rib import Rib
from ifccheck.norms.din18807.sheet import ULTIMATE
from ifccheck.norms.din18807.statics import Effects


def effective_section(rib: Rib, flipped: bool) -> Drawing:
    """As laid; `rib` has its compressed flange on top, and so is `flipped` where that lies below."""
    result = section.bending(rib)

    def placed(*points: tuple[float, float]) -> list[tuple[float, float]]:
        return [(y, z if flipped else rib.height - z) for y, z in points]

    whole = Text("din18807.whole_section")
    effective = Text("din18807.effective_parts")
    reduced = Text("din18807.reduced_parts")
    shapes = [Shape("line", placed(s.start, s.end), "muted", whole) for s in section.gross(rib) if s.thickness > 0]
    for strip in result.strips:
        if strip.thickness >= rib.t:
            shapes.append(Shape("line", placed(strip.start, strip.end), "provided", effective))
        elif strip.thickness > 0:
            shapes.append(Shape("line", placed(strip.start, strip.end), "alert", reduced))
    axis = placed((-rib.top.width - rib.run, result.axis), (rib.run + rib.bottom.width, result.axis))
    shapes.append(Shape("line", axis, "required", Text("din18807.neutral_axis")))
    return Drawing(Text("din18807.effective_section"), _one_legend_entry_each(shapes))


def moment_line(effects: Effects, resistance: float | None) -> Drawing:
    fields = effects.beam.lengths > 0
    stations = effects.beam.stations[fields, ::4].ravel().tolist()
    low, high = effects.hinged or (effects.low.times(ULTIMATE), effects.high.times(ULTIMATE))
    label = Text("din18807.moment_envelope")
    shapes = [
        Shape("line", list(zip(stations, state.moment[fields, ::4].ravel().tolist(), strict=True)), "provided", label)
        for state in (high, low)
    ]
    supports = [(float(x), 0.0) for x in effects.beam.stations[1:, 0]]
    shapes.append(Shape("marker", supports, "solid", Text("din18807.supports")))
    if resistance:
        shapes.append(Shape("line", [(stations[0], resistance), (stations[-1], resistance)], "required", "M_d"))
    along = Axis(Text("din18807.along"), LENGTH)
    return Drawing(Text("din18807.moment_line"), _one_legend_entry_each(shapes), along, Axis("M", LINE_MOMENT))


def interaction(curve: Curve) -> Drawing:
    reactions = [curve.max_reaction * step / 24 for step in range(25)]
    points = [(reaction, max(0.0, curve.moment_at(reaction))) for reaction in reactions] + [(curve.max_reaction, 0.0)]
    title = Text("din18807.curve")
    return Drawing(title, [Shape("line", points, "required")], Axis("R_B", LINE_LOAD), Axis("M_B", LINE_MOMENT))


def _one_legend_entry_each(shapes: list[Shape]) -> list[Shape]:
    first = {shape.text: shape for shape in reversed(shapes)}
    return [shape if first[shape.text] is shape else Shape(shape.form, shape.points, shape.style) for shape in shapes]
