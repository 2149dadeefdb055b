"""Finds the volume at each end of each line through a divider."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, islice, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Flags, Floats, Integers
from ifccheck.extract.envelope.layout.ground import Terrain
from ifccheck.extract.envelope.layout.settings import Setting
from ifccheck.extract.envelope.layout.volumes import LOW_FLOOR, PITCHED, SOLID, Air
from ifccheck.extract.envelope.stacks import LEAST_ROOM, Line, bridged
from ifccheck.geometry.mesh import UP, cross
from ifccheck.geometry.rays import Scene

# What a side can be besides a volume's number: ground by the terrain, ground by the storeys' levels, and the space
# under a pitched roof that is open at its sides.
TERRAIN, BELOW_GROUND_FLOOR, OPEN_LOFT = -1, -2, -3
Pair = tuple[int, int]

_CLEAR = 0.01  # rays start this far off a face
_FAR = 500.0
# Where to look for a node that a face sees, in pitches: outwards, sideways and upwards.
_TRIES = (((0.6, 0, 0),), ((0.6, 1, 0), (0.6, -1, 0), (0.6, 0, 1), (0.6, 0, -1), (1.4, 0, 0)))
_BEHIND_A_VOID = 1.5
_CUPBOARD = 0.45
_BURIED, _CELLAR_TOP, _CELLAR_FOOT = 0.35, 0.1, 1.5  # m below the ground floor


@dataclass(frozen=True)
class _Faces:
    """Both ends of each line. `span` holds the foot and the top of each one's divider."""

    points: Floats
    outwards: Floats
    upright: Flags
    span: Floats

    @classmethod
    def of(cls, lines: Sequence[Line]) -> "_Faces":
        centres = np.array([line.point for line in lines]).reshape(-1, 1, 3)
        normals = np.array([line.normal for line in lines]).reshape(-1, 1, 3)
        ends = np.array([(line.stack[0].start, line.stack[-1].end) for line in lines]).reshape(-1, 2, 1)
        runs = [(divider, len(list(own))) for divider, own in groupby(line.divider for line in lines)]
        spans = np.array([divider.mesh.bounds[:, 2] for divider, _ in runs if divider.mesh]).reshape(-1, 2)
        counts = np.array([2 * count for _, count in runs], dtype=np.int64)
        return cls(
            (centres + normals * (ends + np.array([[-_CLEAR], [_CLEAR]]))).reshape(-1, 3),
            (normals * [[-1], [1]]).reshape(-1, 3),
            np.array([divider.upright for divider, _ in runs], dtype=bool).repeat(counts),
            spans.repeat(counts, axis=0),
        )


class _Runs:
    """A value for each node. Most are like the one before, and only the others are kept."""

    def __init__(self, values: NDArray[Any]) -> None:
        self._starts = np.flatnonzero(values[1:] != values[:-1]).astype(np.int32) + 1
        self._values = np.append(values[0], values.take(self._starts))

    def __getitem__(self, nodes: Integers | int) -> Any:
        return self._values[self._starts.searchsorted(np.asarray(nodes, dtype=np.int32), side="right")]


class Sides:
    """Looks up the sides of one building's lines."""

    def __init__(self, air: Air, setting: Integers, terrain: Scene) -> None:
        self._lattice = air.lattice
        self._setting, self._has_space = setting, air.volumes.space >= 0
        self._volume_at, self._is_walled = _Runs(air.volume_at), _Runs(air.is_walled)
        self._terrain, self._ground_level = Terrain(terrain), air.ground_level

    def of(self, groups: Sequence[Sequence[Line]], scene: Scene) -> list[tuple[list[Line], list[Pair]]]:
        """Returns each group of one divider's lines with their sides: against the normal, and along it.

        The scene holds the dividers. Lines are lengthened across voids that hide a room.
        """
        every = [line for found in groups for line in found]
        faces = _Faces.of(every)
        volumes, is_narrow = self._volumes(faces, scene)
        is_outside = self._is_outside(volumes)
        is_hollow = is_narrow & is_outside[np.arange(len(volumes)) ^ 1]
        longer: dict[int, Line] = {}
        start = 0
        for found in groups:
            hollow = (np.flatnonzero(is_hollow[start : start + 2 * len(found)]) + start).tolist()
            if 2 * len(hollow) >= len(found) and hollow and not found[0].divider.is_trim:
                longer |= {end: line for end in hollow if (line := bridged(every[end // 2], end % 2 == 1))}
            start += 2 * len(found)
        beyond = self._volumes(_Faces.of(list(longer.values())), scene)[0].reshape(-1, 2).tolist() if longer else []
        is_blocked = np.array([line.blocked for line in every], dtype=bool).repeat(2)
        self._look_behind_voids(faces, volumes, is_hollow & ~is_blocked)
        self._bury(faces, volumes, is_outside, scene)
        pairs: list[Pair] = list(zip(volumes[::2].tolist(), volumes[1::2].tolist(), strict=True))
        placed = [[entry] for entry in zip(every, pairs, strict=True)]
        for (end, line), behind in zip(longer.items(), beyond, strict=True):
            number, room = end // 2, behind[end % 2]
            if room > 0 and self._setting[room] >= Setting.CLOSED:
                pair = (pairs[number][0], room) if end % 2 else (room, pairs[number][1])
                # So wide a void may be a cupboard or a duct, and then the outer wall must hold alone too.
                is_wide = line.divider.upright and max(b.start - a.end for a, b in pairwise(line.stack)) > _CUPBOARD
                placed[number] = [(line, pair), *([(every[number], pair)] if is_wide else [])]
        rest = iter(placed)
        grouped = ([entry for entries in islice(rest, len(found)) for entry in entries] for found in groups)
        return [([line for line, _ in entries], [pair for _, pair in entries]) for entries in grouped]

    def _is_outside(self, volumes: Integers) -> Flags:
        setting = self._setting[volumes]
        return np.asarray((setting > Setting.VOID) & (setting < Setting.CLOSED))

    def _volumes(self, faces: _Faces, scene: Scene) -> tuple[Integers, Flags]:
        """The volume before each face, and whether that is too narrow there for a room."""
        lattice, points, outwards = self._lattice, faces.points, faces.outwards
        volumes = np.full(len(points), SOLID)
        sideways = cross(np.where(faces.upright[:, None], UP, lattice.axes[0] + 0.01 * lattice.axes[1]), outwards)
        sideways /= np.maximum(np.linalg.norm(sideways, axis=1, keepdims=True), 1e-9)
        frames = np.stack([outwards, sideways, cross(outwards, sideways)], axis=1) * lattice.pitch
        volumes[~lattice.holds(points)] = self._volume_at[0]
        for tries in _TRIES:
            face = np.flatnonzero(volumes == SOLID)
            nodes = lattice.nearest((points[face, None] + np.array(tries) @ frames[face]).reshape(-1, 3))
            in_air = self._volume_at[nodes] != SOLID
            face, nodes = face.repeat(len(tries))[in_air], nodes[in_air]
            ways = lattice.places(nodes) - points[face]
            lengths = np.maximum(np.linalg.norm(ways, axis=1), 1e-9)
            free = scene.nearest(points[face], ways / lengths[:, None], float(lengths.max(initial=0.0)))[0]
            seen = np.flatnonzero(free > lengths)[::-1]
            volumes[face[seen]] = self._volume_at[nodes[seen]]
        volumes[self._setting[volumes] == Setting.VOID] = SOLID
        return volumes, self._is_narrow(faces, volumes, scene)

    def _is_narrow(self, faces: _Faces, volumes: Integers, scene: Scene) -> Flags:
        is_narrow = volumes == SOLID
        asked = np.flatnonzero((self._setting[volumes] >= Setting.CLOSED) & ~self._has_space[volumes])
        is_narrow[asked] = scene.is_blocked(faces.points[asked], faces.outwards[asked], LEAST_ROOM)
        return np.asarray(is_narrow)

    def _look_behind_voids(self, faces: _Faces, volumes: Integers, is_hollow: Flags) -> None:
        """A void that no divider bridges, as behind a casing or a beam, counts with the room that lies behind it."""
        lattice = self._lattice
        asked = np.flatnonzero(is_hollow & (volumes == SOLID))
        for reach in np.arange(lattice.pitch / 2, _BEHIND_A_VOID, lattice.pitch / 2):
            if not len(asked):
                break
            found = self._volume_at[lattice.nearest(faces.points[asked] + reach * faces.outwards[asked])]
            is_air = self._setting[found] != Setting.VOID
            volumes[asked[is_air]] = found[is_air]
            asked = asked[~is_air]

    def _bury(self, faces: _Faces, volumes: Integers, is_outside: Flags, scene: Scene) -> None:
        """Tells the ground, and the space under an open pitched roof, from outside air."""
        outer = np.flatnonzero(is_outside)
        points, outwards, upright = faces.points[outer], faces.outwards[outer], faces.upright[outer]
        height = self._terrain.heights(points, outwards, upright)
        has_terrain = ~np.isnan(height)
        height = np.where(has_terrain, height, points[:, 2] - self._ground_level)
        # A ground floor's wall begins somewhat below its level. A cellar's wall ends there.
        foot, top = faces.span[outer].T - self._ground_level
        is_sunk = (height < -_BURIED) | ((top < -_CELLAR_TOP) & (foot < -_CELLAR_FOOT))
        volumes[outer[upright & has_terrain & (height < 0)]] = TERRAIN
        volumes[outer[upright & ~has_terrain & is_sunk]] = BELOW_GROUND_FLOOR
        soffits = outer[~upright & (outwards[:, 2] < 0) & (height <= LOW_FLOOR)]
        gap = scene.nearest(faces.points[soffits], np.tile(-UP, (len(soffits), 1)), _FAR)[0]
        volumes[soffits[np.isinf(gap) | (gap <= LEAST_ROOM)]] = TERRAIN
        tops = outer[~upright & (outwards[:, 2] > PITCHED)]
        tops = tops[self._is_walled[self._lattice.nearest(faces.points[tops] + UP * self._lattice.pitch)]]
        tops = tops[~self._has_space[volumes[tops]]]
        facing = scene.nearest(faces.points[tops], np.tile(UP, (len(tops), 1)), _FAR)[1]
        volumes[tops[facing < PITCHED]] = OPEN_LOFT
