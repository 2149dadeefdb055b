"""What lies at each end of a line: a room, an enclosure, open air or the ground."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.enclosure import Enclosure
from ifccheck.extract.envelope.obstacles import Obstacles
from ifccheck.extract.envelope.rooms import Rooms
from ifccheck.extract.envelope.sides import INDOORS, OUTDOORS, Faces, Pair, Side
from ifccheck.extract.envelope.stacks import Line, bridged

_CUPBOARD = 0.45
_LINES_AT_ONCE = 24_000


class Surroundings:
    def __init__(self, context: Context, dividers: Sequence[Divider]) -> None:
        self._rooms = Rooms(context)
        self.has_rooms = self._rooms.any
        self._obstacles = Obstacles(context, dividers, self.has_rooms)
        self.scene = self._obstacles.scene
        self._enclosure = Enclosure(context, dividers, self._obstacles)
        self._airy = self._rooms.airy(self._obstacles)
        self._numbers = {divider: number for number, divider in enumerate(dividers)}

    def sides(self, lines: Mapping[Divider, list[Line]]) -> dict[Divider, list[Pair]]:
        """For each line: against its normal, and along it. Lines are lengthened across voids that hide a room."""
        pairs = iter(self._pairs([line for found in lines.values() for line in found]))
        sides = {divider: [next(pairs) for _ in found] for divider, found in lines.items()}
        longer = []
        for divider, found in sides.items():
            hollow = [n for n, pair in enumerate(found) if Side.VOID in pair and any(s in OUTDOORS for s in pair)]
            if 2 * len(hollow) >= len(found) and not divider.is_trim:
                longer += [(n, line) for n in hollow if (line := bridged(lines[divider][n], found[n][1] is Side.VOID))]
        for (n, line), pair in zip(longer, self._pairs([line for _, line in longer]), strict=True):
            if not any(side in INDOORS for side in pair):
                continue
            own_lines, own_sides = lines[line.divider], sides[line.divider]
            # So wide a void may be a cupboard or a duct, and then the outer wall must hold alone too.
            if line.divider.upright and max(b.start - a.end for a, b in pairwise(line.stack)) > _CUPBOARD:
                first, second = (Side.ENCLOSED if side is Side.VOID else side for side in own_sides[n])
                own_lines.append(own_lines[n])
                own_sides.append((first, second))
            own_lines[n], own_sides[n] = line, pair
        return sides

    def _pairs(self, lines: Sequence[Line]) -> list[Pair]:
        parts = (lines[start : start + _LINES_AT_ONCE] for start in range(0, len(lines), _LINES_AT_ONCE))
        return [pair for part in parts for pair in self._some_pairs(part)]

    def _some_pairs(self, lines: Sequence[Line]) -> list[Pair]:
        faces = self._faces(lines)
        space = self._rooms.beside(faces, self._obstacles)
        sides = np.array(self._rooms.sides, dtype=object)[space]
        other = np.arange(len(space)) ^ 1
        in_room, outdoors = np.equal(sides, np.array(Side.ROOM)), np.equal(sides, np.array(Side.OPEN))
        # A space that is drawn right through a roof or a wall does not make the outside a room.
        pierced = np.flatnonzero(in_room & (space == space[other]) & ~faces.soffit)
        exposed = np.zeros(len(space), dtype=bool)
        exposed[pierced] = self._enclosure.is_exposed(faces.only(pierced))
        in_room &= ~(exposed & ~exposed[other])
        airy = self._airy[space]
        sides[in_room & airy & (in_room & ~airy)[other]] = Side.AIRY
        rest = np.flatnonzero((space < 0) | outdoors | (exposed & ~in_room))
        sides[rest] = self._enclosure.sides(faces.only(rest), outdoors[rest], in_room[other][rest])
        if not self.has_rooms:
            # Where a front is missing, as glazing often is, only the roof tells the inside of the other walls.
            is_open = np.equal(sides, np.array(Side.OPEN))
            loose = np.flatnonzero(
                np.repeat([line.divider.is_tall_wall for line in lines], 2) & is_open & is_open[other]
            )
            roofed = np.zeros(len(space), dtype=bool)
            roofed[loose] = self._enclosure.is_roofed(faces.only(loose))
            sides[roofed & ~roofed[other]] = Side.RECESS
        return list(zip(sides[::2], sides[1::2], strict=True))

    def _faces(self, lines: Sequence[Line]) -> Faces:
        centres = np.concatenate([line.point for line in lines]).reshape(-1, 1, 3)
        normals = np.concatenate([line.normal for line in lines]).reshape(-1, 1, 3)
        ends = np.array([(line.stack[0].start, line.stack[-1].end) for line in lines])[..., None]
        return Faces(
            (centres + normals * ends).reshape(-1, 3),
            (normals * [[-1], [1]]).reshape(-1, 3),
            np.repeat([line.divider.upright for line in lines], 2),
            np.repeat([self._numbers[line.divider] for line in lines], 2),
        )
