"""Placing labels so that they stay on the sheet and cover neither each other nor a marker."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

LINE_HEIGHT = 15.0
_LETTER_WIDTH = 7.2
_LONGEST_LINE = 44
_STEPS = sorted(
    ((across, down) for across in range(-4, 5) for down in range(-8, 9)),
    key=lambda step: (math.hypot(1.3 * step[0], step[1]), step[1], -step[0]),
)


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


def place(lines: Sequence[str], x: float, y: float, frame: Box, taken: Sequence[Box]) -> Box:
    """Centred on its point if there is room, else at the nearest free place. In a crowd it stays on its point."""
    width, height = max(map(text_width, lines)) + 4, LINE_HEIGHT * len(lines)
    stride = min(width + 1, width / 2 + 10)
    trials = (
        Box(x + across * stride, y + down * (LINE_HEIGHT + 1), width, height).moved_into(frame)
        for across, down in _STEPS
    )
    free = (box for box in trials if not any(map(box.meets, taken)))
    return next(free, Box(x, y, width, height).moved_into(frame))
