"""The build-up with its temperature line, and the diffusion diagrams of both periods (Figures A.1, A.2)."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

import numpy as np

from ifccheck.core.drawing import Axis, Drawing, Shape, Style, rectangle
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, PRESSURE, TEMPERATURE, THICKNESS, Measure
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.assessment import Outcome
from ifccheck.norms.din4108_3.glaser import Balance, Node
from ifccheck.norms.din4108_3.layers import Layer, Variant

_STYLES: dict[str | None, Style] = {"INSULATION": "insulation", "WOOD": "wood", "WOOD_BASED": "wood", "AIR": "air"}
_THIN_BOARD = 0.05
_TOP_PRESSURE = 2600.0
_COLDEST, _WARMEST = glaser.THETA_E - 3, glaser.THETA_I + 7
# Where the layer that takes most of the temperature drop has less of the s_d axis, the curves cannot be told apart.
_READABLE_SHARE = 0.1

_DEPTH = Axis(Text("din4108_3.axis_depth"), THICKNESS)
_SD = Axis(Text("din4108_3.axis_sd"), LENGTH)
_PRESSURE = Axis(Text("din4108_3.axis_pressure"), PRESSURE)

Point = tuple[float, float]


def drawings(variant: Variant, outcome: Outcome, drying_pressure: float) -> Iterator[Drawing]:
    depths = list(accumulate((layer.thickness for layer in variant.layers), initial=0.0))
    yield _section(variant.layers, depths, outcome.balance)
    if outcome.balance.wet_surface:
        return
    faces = list(accumulate(outcome.sds, initial=0.0))
    bands = _bands(outcome.layers, faces, 0.0, _TOP_PRESSURE)
    if outcome.sds[int(np.argmax(outcome.resistances))] < _READABLE_SHARE * faces[-1]:
        yield _winter_by_depth(variant.layers, depths, outcome.balance)
    yield _winter(bands, outcome.balance)
    yield _summer(bands, outcome.balance, faces[-1], drying_pressure)


def _section(layers: Sequence[Layer], depths: list[float], balance: Balance) -> Drawing:
    def at(node: Node) -> Point:
        return _between(depths, node.depth), _between(balance.temperatures, node.depth)

    line = list(zip(depths, balance.temperatures, strict=False))
    shapes = [
        *_bands(layers, depths, _COLDEST, _WARMEST, named=True),
        Shape("line", line, "alert", Text("din4108_3.temperature")),
        *_water(balance, at, _COLDEST, _WARMEST),
        Shape("label", [(line[0][0], line[0][1] + 2)], "alert", _degrees(line[0][1])),
        Shape("label", [(line[-1][0], line[-1][1] + 2)], "alert", _degrees(line[-1][1])),
    ]
    return Drawing(Text("din4108_3.section"), shapes, _DEPTH, Axis(Text("din4108_3.temperature"), TEMPERATURE))


def _winter(bands: list[Shape], balance: Balance) -> Drawing:
    def at(node: Node) -> Point:
        return node.sd, node.pressure

    curves = _curves(list(map(at, balance.saturation)), list(map(at, balance.polygon)))
    return Drawing(Text("din4108_3.winter"), [*bands, *curves, *_water(balance, at, 0, _TOP_PRESSURE)], _SD, _PRESSURE)


def _winter_by_depth(layers: Sequence[Layer], depths: list[float], balance: Balance) -> Drawing:
    """The same pressures over the true depth."""

    def at(node: Node) -> Point:
        return _between(depths, node.depth), node.pressure

    sds, pressures, _ = zip(*balance.polygon, strict=True)
    partial = [at(node._replace(pressure=float(np.interp(node.sd, sds, pressures)))) for node in balance.saturation]
    shapes = [
        *_bands(layers, depths, 0.0, _TOP_PRESSURE),
        *_curves(list(map(at, balance.saturation)), partial),
        *_water(balance, at, 0, _TOP_PRESSURE),
    ]
    return Drawing(Text("report.winter_by_depth"), shapes, _DEPTH, _PRESSURE)


def _summer(bands: list[Shape], balance: Balance, total_sd: float, drying_pressure: float) -> Drawing:
    """Without condensate there is nothing to dry, and the pressure is the same throughout."""
    wet = [(place.middle, drying_pressure) for place in balance.places]
    line = [(0.0, glaser.P_SUMMER), *wet, (total_sd, glaser.P_SUMMER)]
    shapes = [*bands, Shape("line", line, "provided", Text("din4108_3.p"))]
    shapes += [Shape("line", [(sd, 0.0), (sd, _TOP_PRESSURE)], "water") for sd, _ in wet]
    shapes += [Shape("marker", wet, "water", Text("din4108_3.wet"))] if wet else []
    return Drawing(Text("din4108_3.summer"), shapes, _SD, _PRESSURE)


def _curves(saturation: list[Point], partial: list[Point]) -> list[Shape]:
    return [
        Shape("line", partial, "provided", Text("din4108_3.p")),
        Shape("line", saturation, "required", Text("din4108_3.p_sat")),
    ]


def _water(balance: Balance, at: Callable[[Node], Point], bottom: float, top: float) -> Iterator[Shape]:
    """A plane as a line, a zone as a band."""
    for place in balance.places:
        first, last = at(place.first), at(place.last)
        if place.is_zone:
            yield Shape("area", rectangle(first[0], bottom, last[0], top), "water")
        else:
            yield Shape("line", [(first[0], bottom), (first[0], top)], "water")
        yield Shape("marker", list(dict.fromkeys((first, last))), "water", Text("din4108_3.wet"))


def _bands(layers: Sequence[Layer], faces: list[float], bottom: float, top: float, named: bool = False) -> list[Shape]:
    """Numbered from the inside; `named` puts the numbers' materials into the legend."""
    areas, numbers = [], []
    for number, (layer, left, right) in enumerate(zip(layers, faces, faces[1:], strict=False), 1):
        style = _STYLES.get(layer.kind, "solid" if layer.thickness > _THIN_BOARD or layer.is_film else "muted")
        style = "insulation" if layer.insulates else style
        areas.append(Shape("area", rectangle(left, bottom, right, top), style, f"{number} {layer.name}" * named))
        numbers.append(Shape("label", [((left + right) / 2, top - 0.05 * (top - bottom))], text=str(number)))
    return areas + numbers


def _between(values: Sequence[float], depth: float) -> float:
    return float(np.interp(depth, range(len(values)), values))


def _degrees(temperature: float) -> Text:
    return Text("report.measure", value=Measure(round(temperature, 1), TEMPERATURE))
