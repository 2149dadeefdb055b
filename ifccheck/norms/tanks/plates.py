"""Plate thicknesses: the least that passes, and the drawing of required against provided."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ifccheck.core.calculation import Calculation
from ifccheck.core.drawing import Axis, Drawing, Shape, rectangle
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, THICKNESS, Measure

STEP = 1e-4
_MOST_STEPS = 10_000


class Band(NamedTuple):
    """A course or a wall field."""

    bottom: float
    top: float
    required: float
    provided: float


def rounded_up(thickness: float) -> float:
    return math.ceil(thickness / STEP - 1e-6) * STEP


def least_passing(passes: Callable[[float], bool]) -> float:
    """In steps of 0.1 mm, for a rule that more thickness never breaks."""
    return (1 + bisect_left(range(1, _MOST_STEPS), True, key=lambda steps: passes(steps * STEP))) * STEP


def thicken(calc: Calculation, plate: Text, least: float) -> None:
    """Adds this plate's least thickness to the fix."""
    advice = Text("tanks.least", plate=plate, thickness=Measure(rounded_up(least), THICKNESS, 4))
    earlier = calc.fix.values["plates"] if calc.fix and calc.fix.key == "tanks.thicken" else []
    calc.fix = Text("tanks.thicken", plates=[*earlier, advice])


def require_thickness(calc: Calculation, plate: Text, provided: float, least: float, clause: str) -> None:
    if not calc.at_least(plate, provided, least, THICKNESS, clause):
        thicken(calc, plate, least)


def thickness_drawing(bands: Sequence[Band]) -> Drawing:
    bands = sorted(bands)
    shapes = []
    for band in bands:
        outline = rectangle(0.0, band.bottom, band.provided, band.top)
        shapes.append(Shape("area", outline, "provided", Text("tanks.provided") if band is bands[0] else ""))
    thin = [band for band in bands if band.required > band.provided * (1 + 1e-9)]
    for band in thin:
        outline = rectangle(band.provided, band.bottom, band.required, band.top)
        shapes.append(Shape("area", outline, "alert", Text("tanks.lacking") if band is thin[0] else ""))
    steps = [(band.required, height) for band in bands for height in (band.bottom, band.top)]
    shapes.append(Shape("line", steps, "required", Text("tanks.required")))
    axes = Axis(Text("tanks.thickness"), THICKNESS), Axis(Text("tanks.height"), LENGTH)
    return Drawing(Text("tanks.drawing"), shapes, *axes)
