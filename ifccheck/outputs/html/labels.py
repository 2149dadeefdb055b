"""Placing labels so that they stay on the canvas and cover neither each other, a marker nor a curve."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

LINE_HEIGHT = 15.0
_LETTER_WIDTH = 7.2
_LONGEST_LINE = 44
_STEPS = sorted(
    ((12.0 * across, 8.0 * down) for across in range(-8, 9) for down in range(-12, 13)),
    key=lambda step: (math.hypot(0.8 * step[0], step[1]), step[1], -step[0]),
)
_SHORT_STEPS = [step for step in _STEPS if abs(step[0]) <= 24 and abs(step[1]) <= 16]

Point = tuple[float, float]


@dataclass(frozen=True)
class Box:
    """`x` and `y` are its middle."""

    x: float
    y: float
    width: float
    height: float

    def meets(self, other: "Box") -> bool:
        return (
            abs(self.x - other.x) < (self.width + other.width) / 2
            and abs(self.y - other.y) < (self.height + other.height) / 2
        )

    def is_crossed(self, start: Point, end: Point) -> bool:
        across, down = end[0] - start[0], end[1] - start[1]
        around = Box(start[0] + across / 2, start[1] + down / 2, abs(across), abs(down))
        off_line = abs(across * (self.y - start[1]) - down * (self.x - start[0]))
        return self.meets(around) and off_line < (abs(across) * self.height + abs(down) * self.width) / 2

    def moved_into(self, frame: "Box") -> "Box":
        play_x, play_y = max(0.0, frame.width - self.width) / 2, max(0.0, frame.height - self.height) / 2
        x = min(max(self.x, frame.x - play_x), frame.x + play_x)
        y = min(max(self.y, frame.y - play_y), frame.y + play_y)
        return Box(x, y, self.width, self.height)

    def nearest(self, x: float, y: float) -> tuple[float, float]:
        return (
            min(max(x, self.x - self.width / 2), self.x + self.width / 2),
            min(max(y, self.y - self.height / 2), self.y + self.height / 2),
        )


def text_width(text: str) -> float:
    return _LETTER_WIDTH * len(text.replace("_", ""))


def lines_of(text: str) -> list[str]:
    return [line for part in text.splitlines() for line in textwrap.wrap(part, _LONGEST_LINE, max_lines=3)]


def place(
    lines: Sequence[str], x: float, y: float, frame: Box, taken: Sequence[Box], strokes: Sequence[tuple[Point, Point]]
) -> Box:
    """Centred on its point if there is room, else at the nearest free place. In a crowd it stays on its point.

    It steps off the `strokes` of a curve only where a short way does it.
    """
    width, height = max(map(text_width, lines)) + 4, LINE_HEIGHT * len(lines)

    def free(steps: Sequence[Point]) -> Iterator[Box]:
        trials = (Box(x + across, y + down, width, height).moved_into(frame) for across, down in steps)
        return (box for box in trials if not any(map(box.meets, taken)))

    reach = height / 2 + max(down for _, down in _SHORT_STEPS)
    near = [(a, b) for a, b in strokes if min(a[1], b[1]) - reach < y < max(a[1], b[1]) + reach]
    clear = (box for box in free(_SHORT_STEPS) if not any(box.is_crossed(*stroke) for stroke in near))
    return next(chain(clear, free(_STEPS)), Box(x, y, width, height).moved_into(frame))
