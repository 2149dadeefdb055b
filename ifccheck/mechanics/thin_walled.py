"""Open thin-walled sections as straight strips. A point is (y, z); bending is about an axis of constant z."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

Point = tuple[float, float]
_ARC_PIECES = 8


@dataclass(frozen=True)
class Strip:
    """A piece of centre line. A negative thickness takes material away."""

    start: Point
    end: Point
    thickness: float

    @property
    def area(self) -> float:
        return math.dist(self.start, self.end) * self.thickness

    def shifted(self, dz: float) -> "Strip":
        return Strip((self.start[0], self.start[1] + dz), (self.end[0], self.end[1] + dz), self.thickness)


def distances(line: Sequence[Point]) -> list[float]:
    """The developed length up to each corner."""
    found = [0.0]
    for a, b in pairwise(line):
        found.append(found[-1] + math.dist(a, b))
    return found


def portion(line: Sequence[Point], thickness: float, start: float = 0.0, end: float = math.inf) -> list[Strip]:
    """The strips between two developed lengths."""
    strips = []
    for (a, b), (low, high) in zip(pairwise(line), pairwise(distances(line)), strict=True):
        first, last = max(start, low), min(end, high)
        if last - first > 1e-12:
            strips.append(Strip(_towards(a, b, first - low), _towards(a, b, last - low), thickness))
    return strips


def rounding(before: Point, corner: Point, after: Point, radius: float, thickness: float) -> list[Strip]:
    """What turns a sharp corner into an arc: the arc, and the two legs taken away."""
    heading = math.atan2(corner[1] - before[1], corner[0] - before[0])
    turn = math.remainder(math.atan2(after[1] - corner[1], after[0] - corner[0]) - heading, math.tau)
    leg = radius * math.tan(abs(turn) / 2)
    arc = [_towards(corner, before, leg)]
    chord = 2 * radius * math.sin(abs(turn) / (2 * _ARC_PIECES))
    for piece in range(_ARC_PIECES):
        angle = heading + turn * (piece + 0.5) / _ARC_PIECES
        arc.append((arc[-1][0] + chord * math.cos(angle), arc[-1][1] + chord * math.sin(angle)))
    return portion(arc, thickness) + portion([arc[0], corner, arc[-1]], -thickness)


def area(strips: Sequence[Strip]) -> float:
    return sum(strip.area for strip in strips)


def centroid(strips: Sequence[Strip]) -> float:
    return sum(strip.area * (strip.start[1] + strip.end[1]) / 2 for strip in strips) / area(strips)


def second_moment(strips: Sequence[Strip]) -> float:
    """About the centroid, without the strips' bending about their own centre lines."""
    axis = centroid(strips)
    ends = ((strip.area, strip.start[1] - axis, strip.end[1] - axis) for strip in strips)
    return sum(size * (a * a + a * b + b * b) / 3 for size, a, b in ends)


def yield_moment(strips: Sequence[Strip]) -> tuple[float, float]:
    """The neutral axis, and the moment for a yield stress of 1, when the compressed edge at z = 0 starts to yield.

    The tension side may be plastic by then.
    """
    low, high = 0.0, centroid(strips)
    if 2 * high < max(max(strip.start[1], strip.end[1]) for strip in strips):
        for _ in range(40):
            middle = (low + high) / 2
            low, high = (low, middle) if _resultants(strips, middle)[0] > 0 else (middle, high)
    return high, _resultants(strips, high)[1]


def _resultants(strips: Sequence[Strip], axis: float) -> tuple[float, float]:
    force = moment = 0.0
    for strip in strips:
        top, bottom = sorted((strip.start[1], strip.end[1]))
        plastic = min(max(2 * axis, top), bottom)
        share = (plastic - top) / (bottom - top) if bottom > top else 1.0
        for a, b, size in ((top, plastic, share * strip.area), (plastic, bottom, (1 - share) * strip.area)):
            upper, lower = max(-1.0, 1 - a / axis), max(-1.0, 1 - b / axis)
            force += size * (upper + lower) / 2
            moment += size * (upper * (3 * axis - 2 * a - b) + lower * (3 * axis - a - 2 * b)) / 6
    return force, moment


def _towards(a: Point, b: Point, distance: float) -> Point:
    share = distance / math.dist(a, b)
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share
