"""What holds the stiffeners between the walls, and so where tie rods must be."""

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.norms.din6625_2.inputs import Tank, edges

# A field or span below this share of the tank's outside ends at something other than the next wall.
WHOLE_SIDE = 0.97
SAME_LEVEL = 0.05
HOLDING = Tank.specs(
    "length",
    "width",
    "stiffener_levels",
    "vertical_support_levels",
    "horizontal_span",
    "wall_field_width",
    "tie_rod_levels",
)


def rod_levels(tank: Tank) -> tuple[list[float], list[float]]:
    """The heights at which only rods can hold the horizontal stiffeners, and those at which they hold vertical ones."""
    horizontals = [level for level in tank.peek("stiffener_levels") or () if level]
    held_at = [level for level in tank.peek("vertical_support_levels") or () if level]
    free = [level for level in held_at if not _is_among(level, horizontals)]
    span, spacing = tank.peek("horizontal_span"), tank.peek("wall_field_width")
    if not (horizontals and span and spacing):
        return [], free
    whole = WHOLE_SIDE * max(tank.length, tank.width)
    if span >= whole:
        return [], free
    rests_on_verticals = spacing < whole and WHOLE_SIDE * spacing <= span <= 1.5 * spacing
    return ([], held_at) if rests_on_verticals else (horizontals, free)


def doubt_unheld(tank: Tank, calc: Calculation, levels: list[float]) -> None:
    """Keeps the check from passing where no tie rod is stated at one of these heights."""
    rods = list(tank.peek("tie_rod_levels") or ())
    if unheld := [Measure(level, LENGTH) for level in sorted(levels) if not _is_among(level, rods)]:
        calc.doubts.append(Text("din6625_2.unheld", levels=unheld))


def load_area(tank: Tank, level: float) -> float:
    """The wall that the stiffeners' spans bring to a rod at this height; 0 where it holds none."""
    for levels, name, width in zip(
        rod_levels(tank),
        ("stiffener_levels", "vertical_support_levels"),
        ("horizontal_span", "wall_field_width"),
        strict=True,
    ):
        if _is_among(level, levels):
            heights = edges(tank, name)
            index = min(range(1, len(heights) - 1), key=lambda i: abs(heights[i] - level))
            return float(getattr(tank, width)) * (heights[index + 1] - heights[index - 1]) / 2
    return 0.0


def _is_among(level: float, others: list[float]) -> bool:
    return any(abs(level - other) <= SAME_LEVEL for other in others)
