"""The build-up with its temperature line, and the diffusion diagrams of both periods (Figures A.1, A.2)."""

from collections.abc import Iterator
from itertools import accumulate

from ifccheck.core.drawing import Axis, Drawing, Shape, Style, rectangle
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, PRESSURE, TEMPERATURE, THICKNESS
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.assessment import Outcome
from ifccheck.norms.din4108_3.layers import Layer, Variant

_STYLES: dict[str | None, Style] = {"INSULATION": "insulation", "WOOD": "wood", "WOOD_BASED": "wood", "AIR": "air"}
_TOP_PRESSURE = 2400.0


def drawings(variant: Variant, outcome: Outcome, drying_pressure: float) -> Iterator[Drawing]:
    yield _section(variant, outcome)
    balance = outcome.balance
    if balance.wet_surface:
        return
    axes = Axis(Text("din4108_3.axis_sd"), LENGTH), Axis(Text("din4108_3.axis_pressure"), PRESSURE)
    faces = list(accumulate(outcome.sds, initial=0.0))
    bands = [_band(layer, faces[i], faces[i + 1], 0.0, _TOP_PRESSURE, "") for i, layer in enumerate(outcome.layers)]
    wet = [(node.sd, node.pressure) for place in balance.places for node in (place.first, place.last)]
    winter = [
        Shape("line", [(node.sd, node.pressure) for node in balance.saturation], "required", Text("din4108_3.p_sat")),
        Shape("line", [(node.sd, node.pressure) for node in balance.polygon], "provided", Text("din4108_3.p")),
        *([Shape("marker", wet, "water", Text("din4108_3.wet"))] if wet else []),
    ]
    yield Drawing(Text("din4108_3.winter"), [*bands, *winter], *axes)
    if wet:
        middles = [(place.middle, drying_pressure) for place in balance.places]
        line = [(0.0, glaser.P_SUMMER), *middles, (faces[-1], glaser.P_SUMMER)]
        summer = [
            Shape("line", line, "provided", Text("din4108_3.p")),
            Shape("marker", middles, "water", Text("din4108_3.wet")),
        ]
        yield Drawing(Text("din4108_3.summer"), [*bands, *summer], *axes)


def _section(variant: Variant, outcome: Outcome) -> Drawing:
    faces = list(accumulate((layer.thickness for layer in variant.layers), initial=0.0))
    cold, warm = glaser.THETA_E - 2, glaser.THETA_I + 4
    shapes = []
    for index, layer in enumerate(variant.layers):
        shapes.append(_band(layer, faces[index], faces[index + 1], cold, warm, f"{index + 1}  {layer.name}"))
        middle = (faces[index] + faces[index + 1]) / 2
        shapes.append(Shape("label", [(middle, warm - 1.2 - 1.6 * (index % 2))], text=str(index + 1)))
    temperatures = outcome.balance.temperatures
    shapes.append(Shape("line", list(zip(faces, temperatures, strict=False)), "alert", Text("din4108_3.temperature")))

    def at(depth: float) -> tuple[float, float]:
        index = min(int(depth), len(temperatures) - 2)
        share = depth - index
        x, y = (values[index] + share * (values[index + 1] - values[index]) for values in (faces, temperatures))
        return x, y

    if wet := [at(node.depth) for place in outcome.balance.places for node in (place.first, place.last)]:
        shapes.append(Shape("marker", wet, "water", Text("din4108_3.wet")))
    axes = Axis(Text("din4108_3.axis_depth"), THICKNESS), Axis(Text("din4108_3.temperature"), TEMPERATURE)
    return Drawing(Text("din4108_3.section"), shapes, *axes)


def _band(layer: Layer, left: float, right: float, bottom: float, top: float, legend: str) -> Shape:
    style = _STYLES.get(layer.kind, "solid" if layer.thickness > 0.05 or layer.is_film else "muted")
    return Shape("area", rectangle(left, bottom, right, top), style, legend)
