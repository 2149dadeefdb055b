"""Drawings as data. A check says what to draw, in SI with y upwards; the report decides how it looks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ifccheck.core.messages import Text
from ifccheck.core.quantities import Quantity

Style = Literal["outline", "solid", "muted", "insulation", "wood", "air", "provided", "required", "alert", "water"]


@dataclass(frozen=True)
class Shape:
    """A `line` through its points, an `area` inside them, a `marker` on each, or a `label` at the first.

    The text of a label stands in the drawing; that of any other shape in the legend. `shade` (0 to 1) colours an
    area as a cell of a field, such as a moment field.
    """

    form: Literal["line", "area", "marker", "label"]
    points: Sequence[tuple[float, float]]
    style: Style = "outline"
    text: Text | str = ""
    shade: float | None = None


@dataclass(frozen=True)
class Axis:
    label: Text | str
    quantity: Quantity


@dataclass(frozen=True)
class Drawing:
    """With axes it is a diagram; without, a sketch to scale."""

    title: Text
    shapes: Sequence[Shape]
    x: Axis | None = None
    y: Axis | None = None


def rectangle(left: float, bottom: float, right: float, top: float) -> list[tuple[float, float]]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
