"""Where the four fixings of a named layout sit, on any outline."""

import shapely

from ifccheck.mechanics.plate_grid import Point

AT_FIFTHS = "_AT_FIFTHS"
USUAL_LAYOUTS = ("SIDES_AT_FIFTHS", "TOP_BOTTOM_AT_FIFTHS")


def layout_points(outline: shapely.Polygon, layout: str, inset: float | None = None) -> list[Point]:
    """The two lower fixings, then the two upper. Without an `inset` from the corners they sit at the fifth points.

    On an L-shaped or notched panel, a fixing in the edge moves in until it meets the stone.
    """
    _, _, width, height = outline.bounds
    across, up = (inset, inset) if inset else (width / 5, height / 5)
    if layout.startswith("TOP_BOTTOM"):
        chords = [(x, _chord(outline, (x, -1), (x, height + 1))) for x in (across, width - across)]
        points = [(x, bounds[end]) for end in (1, 3) for x, bounds in chords]
    else:
        points = []
        for y in (up, height - up):
            left, _, right, _ = _chord(outline, (-1, y), (width + 1, y))
            inwards = 0.0 if layout.startswith("SIDES") else inset or (right - left) / 5
            points += [(left + inwards, y), (right - inwards, y)]
    return [(round(x, 7), round(y, 7)) for x, y in points]


def fits(outline: shapely.Polygon, layout: str, inset: float) -> bool:
    """Whether the inset leaves the fixings apart."""
    _, _, width, height = outline.bounds
    sides = (height,) if layout.startswith("SIDES") else (width,) if layout.startswith("TOP") else (width, height)
    return bool(2 * inset < min(sides))


def _chord(outline: shapely.Polygon, start: Point, end: Point) -> tuple[float, float, float, float]:
    """The bounds of what a line has in common with the panel."""
    return outline.intersection(shapely.LineString([start, end])).bounds
