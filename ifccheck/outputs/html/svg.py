"""A `Drawing` as inline SVG with its legend. The colours are in `static/drawing.css`."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from markupsafe import Markup, escape

from ifccheck.core.drawing import Axis, Drawing, Shape
from ifccheck.core.messages import Text, render
from ifccheck.core.quantities import COUNT, LENGTH, THICKNESS, Measure
from ifccheck.outputs.html import labels
from ifccheck.outputs.html.labels import LINE_HEIGHT, Box, Point
from ifccheck.outputs.html.scales import Scale, extent, round_step, ticks

WIDTH, HEIGHT = 380, 270
_LEAST_HEIGHT = 60
_SKETCH_MARGIN = 26
_SHADES = 20
# Light to dark, so that a field also reads in grey print.
_RAMP = ((255, 250, 230), (253, 212, 140), (240, 134, 74), (172, 44, 44))
# Markers of other styles are round.
_MARKERS = {"solid": "m-5-5h10v10h-10z", "alert": "m0-7l7 7l-7 7l-7-7z"}
_LARGEST = 1e30

Typeset = Callable[[str], Markup]


@dataclass(frozen=True)
class Key:
    """An entry of the legend. Shaded cells have the style "field"."""

    form: str
    style: str
    text: str

    @property
    def swatch(self) -> Markup:
        """On a canvas of 26 by 14."""
        if self.form == "marker":
            return Markup(_marker(self.style, 13, 7))
        if self.form == "line":
            return Markup('<path class="line {}" d="M1 7H25"/>').format(self.style)
        return Markup('<path class="area {}" d="M1 1H25V13H1Z"/>').format(self.style)


@dataclass(frozen=True)
class Figure:
    title: str
    height: int
    content: Markup
    legend: list[Key]
    width: int = WIDTH


@dataclass(frozen=True)
class _Canvas:
    """`room` is where labels may stand. `backdrop` holds the axes or the scale bar."""

    x: Scale
    y: Scale
    height: int
    room: Box
    backdrop: list[str]

    def points(self, shape: Shape) -> list[Point]:
        return [(self.x(x), self.y(y)) for x, y in shape.points]


def figure(drawing: Drawing, language: str, typeset: Typeset = escape) -> Figure | None:
    """None if there is nothing to see. Points that are no numbers are left out."""
    shapes = [shape for shape in map(_finite, drawing.shapes) if shape.points]
    if not shapes:
        return None
    xs, ys = zip(*(point for shape in shapes for point in shape.points), strict=True)
    canvas = _diagram(drawing, xs, ys, language, typeset) if drawing.x or drawing.y else _sketch(xs, ys, language)
    content = [*canvas.backdrop, *_shapes(shapes, canvas), *_labels(shapes, canvas, language, typeset)]
    return Figure(render(drawing.title, language), canvas.height, Markup("".join(content)), _legend(shapes, language))


def _legend(shapes: Sequence[Shape], language: str) -> list[Key]:
    keys = [
        Key(shape.form, "field" if _is_cell(shape) else shape.style, render(shape.text, language))
        for shape in shapes
        if shape.text and shape.form != "label"
    ]
    if any(map(_is_cell, shapes)) and not any(key.style == "field" for key in keys):
        keys.append(Key("area", "field", Text("report.field").render(language)))
    return list(dict.fromkeys(keys))


def _finite(shape: Shape) -> Shape:
    return replace(shape, points=[(float(x), float(y)) for x, y in shape.points if abs(x) + abs(y) < _LARGEST])


def _is_cell(shape: Shape) -> bool:
    return shape.form == "area" and shape.shade is not None and not math.isnan(shape.shade)


def _diagram(drawing: Drawing, xs: Sequence[float], ys: Sequence[float], language: str, typeset: Typeset) -> _Canvas:
    def marks(axis: Axis | None, span: tuple[float, float], most: int) -> list[tuple[float, str]]:
        if axis is None:
            return []
        factor = axis.quantity.factor
        found = ticks(span[0] / factor, span[1] / factor, most, language, whole=axis.quantity == COUNT)
        return [(value * factor, text) for value, text in found]

    def caption(axis: Axis) -> str:
        label, unit = render(axis.label, language), axis.quantity.symbol
        return _spans(typeset(f"{label} [{unit}]" if unit else label))

    span_x, span_y = extent(xs), extent(ys)
    marks_x, marks_y = marks(drawing.x, span_x, 8), marks(drawing.y, span_y, 8)
    if any(len(text) > 4 for _, text in marks_x):
        marks_x = marks(drawing.x, span_x, 5)
    left = 12 + round(max((labels.text_width(text) for _, text in marks_y), default=0))
    right, top, bottom = WIDTH - 16, 26, HEIGHT - (42 if drawing.x else 10)
    x, y = Scale(*span_x, left, right), Scale(*span_y, bottom, top)
    grid = [f"M{left} {y(value):.1f}H{right}" for value, _ in marks_y]
    axes = [f"M{left} {top}V{bottom}H{right}", *(f"M{x(value):.1f} {bottom}v4" for value, _ in marks_x)]
    axes += [f"M{left} {y(value):.1f}h-4" for value, _ in marks_y]
    axes += [f"M{left} {y(0):.1f}H{right}"] if drawing.y and span_y[0] < 0 < span_y[1] else []
    backdrop = [f'<path class="grid" d="{"".join(grid)}"/><path class="axis" d="{"".join(axes)}"/>']
    backdrop += [_text(x(value), bottom + 18, text, "tick") for value, text in marks_x]
    backdrop += [_text(left - 7, y(value) + 4, text, "tick end") for value, text in marks_y]
    backdrop += [_text((left + right) / 2, HEIGHT - 6, caption(drawing.x), "caption")] if drawing.x else []
    backdrop += [_text(2, 13, caption(drawing.y), "caption start")] if drawing.y else []
    room = Box((left + WIDTH) / 2, (top - 6 + bottom) / 2, WIDTH - left, bottom - top + 6)
    return _Canvas(x, y, HEIGHT, room, backdrop)


def _sketch(xs: Sequence[float], ys: Sequence[float], language: str) -> _Canvas:
    """The same scale both ways, on a canvas as high as the sketch needs, with a scale bar."""
    wide, high = max(xs) - min(xs), max(ys) - min(ys)
    across, up = WIDTH - 2 * _SKETCH_MARGIN, HEIGHT - 2 * _SKETCH_MARGIN
    metres = max(wide / across, high / up, 1e-9)  # for each unit of the canvas
    height = round(max(high / metres, _LEAST_HEIGHT)) + 2 * _SKETCH_MARGIN
    middle_x, middle_y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    x = Scale(middle_x, middle_x + metres * across, WIDTH / 2, WIDTH / 2 + across)
    y = Scale(middle_y, middle_y + metres * up, height / 2, height / 2 - up)
    backdrop = []
    if wide or high:
        length = round_step(40 * metres)
        bar, text = length / metres, Measure(length, LENGTH if length >= 1 else THICKNESS).render(language)
        backdrop = [f'<path class="axis" d="M4 {height + 5}v5h{bar:.1f}v-5"/>']
        backdrop.append(_text(bar + 10, height + 12, text, "tick start"))
    return _Canvas(x, y, height + 18, Box(WIDTH / 2, height / 2, WIDTH, height), backdrop)


def _shapes(shapes: Sequence[Shape], canvas: _Canvas) -> Iterator[str]:
    for are_cells, run in groupby((shape for shape in shapes if shape.form != "label"), _is_cell):
        if are_cells:
            yield from _field(list(run), canvas)
            continue
        for shape in run:
            points, style = canvas.points(shape), escape(shape.style)
            if shape.form == "marker" or len(points) == 1:
                yield from (_marker(shape.style, x, y) for x, y in points)
            elif shape.form == "line":
                yield f'<path class="line {style}" d="{_path(points)}"/>'
            else:
                # A membrane has no thickness to fill, and must be seen all the same.
                is_thin = min(max(values) - min(values) for values in zip(*points, strict=True)) < 1
                yield f'<path class="area {style}{" thin" if is_thin else ""}" d="{_path(points)}Z"/>'


def _marker(style: str, x: float, y: float) -> str:
    if style in _MARKERS:
        return f'<path class="marker {style}" d="M{x:.1f} {y:.1f}{_MARKERS[style]}"/>'
    return f'<circle class="marker {escape(style)}" cx="{x:.1f}" cy="{y:.1f}" r="5"/>'


def _field(cells: Sequence[Shape], canvas: _Canvas) -> Iterator[str]:
    """One path for each shade keeps a fine mesh small."""
    paths = defaultdict(list)
    for cell in cells:
        paths[round(min(1.0, max(0.0, cell.shade or 0.0)) * _SHADES)].append(_path(canvas.points(cell)) + "Z")
    for level in sorted(paths):
        colour = _shade_colour(level / _SHADES)
        yield f'<path class="cell" fill="{colour}" stroke="{colour}" d="{"".join(paths[level])}"/>'


def _shade_colour(shade: float) -> str:
    position = shade * (len(_RAMP) - 1)
    index = min(int(position), len(_RAMP) - 2)
    channels = zip(_RAMP[index], _RAMP[index + 1], strict=True)
    return "#" + "".join(f"{round(a + (b - a) * (position - index)):02x}" for a, b in channels)


def _labels(shapes: Sequence[Shape], canvas: _Canvas, language: str, typeset: Typeset) -> Iterator[str]:
    taken = [Box(x, y, 12, 12) for shape in shapes if shape.form == "marker" for x, y in canvas.points(shape)]
    curves = [shape for shape in shapes if shape.form == "line" and shape.text]
    strokes = [pair for shape in curves for pair in pairwise(canvas.points(shape))]
    for shape in shapes:
        if shape.form != "label" or not (lines := labels.lines_of(render(shape.text, language))):
            continue
        x, y = canvas.points(shape)[0]
        box = labels.place(lines, x, y, canvas.room, taken, strokes)
        taken.append(box)
        if math.dist(edge := box.nearest(x, y), (x, y)) > 4:
            yield f'<path class="leader" d="{_path([(x, y), edge])}"/>'
        for number, line in enumerate(lines):
            baseline = box.y - box.height / 2 + LINE_HEIGHT * number + 12
            yield _text(box.x, baseline, _spans(typeset(line)), f"label {escape(shape.style)}")


def _path(points: Sequence[Point]) -> str:
    corners = (f"{x:.1f} {y:.1f}" for x, y in points)
    return "M" + "L".join(corner for corner, _ in groupby(corners))


def _text(x: float, y: float, markup: str, classes: str) -> str:
    return f'<text class="{classes}" x="{x:.1f}" y="{y:.1f}">{markup}</text>'


def _spans(markup: Markup) -> str:
    """SVG has no <sub>."""
    lowered = str(markup).replace("<sub>", '<tspan class="sub" dy="3">')
    return lowered.replace("</sub>", '</tspan><tspan dy="-3">\u200b</tspan>')
