"""The lines through the dividers, and what each crosses."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, places_in, spread
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout.passages import Passages, passages
from ifccheck.extract.envelope.stacks import LEAST_ROOM, TOUCHING, Crossing, Line
from ifccheck.geometry.rays import Hits, Scene

_REACH = 2.5
_PARALLEL, _SKEW = 0.98, 0.3
_SAME_SLANT = 0.05
_LINES_AT_ONCE = 16384


@dataclass(frozen=True)
class Aim:
    """Where to probe a divider: where the ways from `starts` to `ends` first meet it."""

    divider: Divider
    starts: Floats
    ends: Floats


def lines_through(dividers: Sequence[Divider], scene: Scene) -> dict[Divider, list[Line]]:
    """The scene's first meshes are those of the dividers."""
    probes = _Probes(dividers)
    lines: dict[Divider, list[Line]] = {divider: [] for divider in dividers}
    for start in range(0, len(probes.points), _LINES_AT_ONCE):
        part = slice(start, start + _LINES_AT_ONCE)
        for line in probes.lines(scene, probes.points[part], probes.normals[part], probes.owners[part]).values():
            lines[line.divider].append(line)
    return {divider: _through_broad_faces(found) for divider, found in lines.items()}


def lines_at(dividers: Sequence[Divider], scene: Scene, aims: Sequence[Aim]) -> list[list[Line]]:
    """For each aim, a line wherever it meets a broad face."""
    numbers = {divider: number for number, divider in enumerate(dividers)}
    aim_of = np.arange(len(aims)).repeat([len(aim.starts) for aim in aims])
    owners = np.array([numbers[aim.divider] for aim in aims])[aim_of]
    starts = np.concatenate([aim.starts for aim in aims])
    ways = np.concatenate([aim.ends for aim in aims]) - starts
    lengths = np.linalg.norm(ways, axis=1)
    ways /= lengths[:, None]
    hits = scene.cast(starts, ways, 0.0, float(lengths.max()))
    hits = hits.only((hits.mesh == owners[hits.ray]) & (hits.distance <= lengths[hits.ray]))
    hits = hits.only(np.diff(hits.ray, prepend=-1) != 0)
    points = starts[hits.ray] + hits.distance[:, None] * ways[hits.ray]
    met = zip(hits.ray, points, hits.facing, strict=True)
    normals = np.array([_normal(dividers[owners[ray]], at, ways[ray], facing) for ray, at, facing in met])
    broad = np.flatnonzero(normals.reshape(-1, 3).any(axis=1))
    found: list[list[Line]] = [[] for _ in aims]
    if len(broad):
        rays = hits.ray[broad]
        for number, line in _Probes(dividers).lines(scene, points[broad], normals[broad], owners[rays]).items():
            found[aim_of[rays[number]]] += [] if line.blocked else [line]
    return found


def _normal(divider: Divider, point: Floats, way: Floats, facing: float) -> Floats:
    """The divider's nearest normal with this slant to the way. An edge has none, and gets zero."""
    fits = np.flatnonzero(np.abs(np.abs(divider.normals @ way) - facing) < _SAME_SLANT)
    if not len(fits):
        return np.zeros(3)
    return np.asarray(divider.normals[fits[np.linalg.norm(divider.points[fits] - point, axis=1).argmin()]])


class _Probes:
    """The points and normals of all dividers, one divider after the other."""

    def __init__(self, dividers: Sequence[Divider]) -> None:
        self._dividers = dividers
        self._counts = np.array([len(divider.points) for divider in dividers], dtype=np.int64)
        self.owners = np.arange(len(dividers)).repeat(self._counts)
        self.points = np.concatenate([np.empty((0, 3)), *(divider.points for divider in dividers)])
        self.normals = np.concatenate([np.empty((0, 3)), *(divider.normals for divider in dividers)])

    def lines(self, scene: Scene, points: Floats, normals: Floats, owners: Integers) -> dict[int, Line]:
        hits = scene.cast(points, normals, -_REACH, _REACH)
        hits = hits.only(hits.mesh < len(self._dividers))
        passed, others = passages(hits), hits.only(hits.mesh != owners[hits.ray])
        lines = self._bare_lines(passed, points, normals, owners)
        # Each pair of a line and another divider is known by one number.
        pairs, pair_of = np.unique(others.ray * len(self._dividers) + others.mesh, return_inverse=True)
        line, mesh = np.divmod(pairs, len(self._dividers))
        square = np.bincount(pair_of, others.facing <= _PARALLEL, len(pairs)) == 0
        square &= _meets(lines, others, LEAST_ROOM, len(points))[line] & (self._counts[mesh] > 0)
        sides = np.zeros(len(pairs) + 1)
        sides[:-1][square] = self._sides(mesh[square], points[line[square]], normals[line[square]])
        self._stack(lines, passed, sides[places_in(pairs, passed.line * len(self._dividers) + passed.mesh)])
        for number in np.flatnonzero(_meets(lines, others.only(sides[pair_of] == 0), TOUCHING, len(points))).tolist():
            lines[number].blocked = True
        return lines

    def _bare_lines(self, passed: Passages, points: Floats, normals: Floats, owners: Integers) -> dict[int, Line]:
        """By their number, those that pass their own divider at their point."""
        own = (passed.mesh == owners[passed.line]) & (passed.start <= 1e-6) & (passed.end >= -1e-6)
        columns = passed.line, passed.mesh, passed.start, passed.end, passed.edges[:-1], passed.edges[1:]
        lines = {}
        for number, mesh, start, end, first, last in zip(*(column[own].tolist() for column in columns), strict=True):
            divider, solids = self._dividers[mesh], passed.solids[first:last]
            stack = [Crossing(divider, start, end)]
            lines[number] = Line(divider, points[number], normals[number], solids, end - start, stack)
        return lines

    def _sides(self, meshes: Integers, points: Floats, normals: Floats) -> Floats:
        """Positive or negative as a parallel divider's normals near a line point along it or not; else zero."""
        counts = self._counts[meshes]
        pair, probe = spread((np.cumsum(self._counts) - self._counts)[meshes], counts)
        starts, cosines = np.cumsum(counts) - counts, np.einsum("ij,ij->i", self.normals[probe], normals[pair])
        # An edge's normal, which is square to the line, says nothing.
        distances = np.where(np.abs(cosines) > _SKEW, np.linalg.norm(self.points[probe] - points[pair], axis=1), np.inf)
        nearest = np.flatnonzero(distances == np.minimum.reduceat(distances, starts)[pair])
        is_parallel = np.maximum.reduceat(np.abs(cosines), starts) > _PARALLEL
        return np.asarray(cosines[nearest[np.searchsorted(nearest, starts)]] * is_parallel)

    def _stack(self, lines: dict[int, Line], passed: Passages, sides: Floats) -> None:
        parallel: dict[int, list[Crossing]] = defaultdict(list)
        columns = passed.line, passed.mesh, passed.start, passed.end, sides > 0
        for number, mesh, start, end, along in zip(*(column[sides != 0].tolist() for column in columns), strict=True):
            parallel[number].append(Crossing(self._dividers[mesh], start, end, along))
        for number, crossings in parallel.items():
            lines[number].stack_up(crossings)


def _meets(lines: dict[int, Line], hits: Hits, margin: float, count: int) -> Flags:
    """For each of so many lines, whether one of its hits lies within this margin of its stack."""
    start, end = np.full((2, count), np.nan)
    start[list(lines)] = [line.stack[0].start - margin for line in lines.values()]
    end[list(lines)] = [line.stack[-1].end + margin for line in lines.values()]
    within = (start[hits.ray] <= hits.distance) & (hits.distance <= end[hits.ray])
    return np.bincount(hits.ray[within], minlength=count) > 0


def _through_broad_faces(lines: list[Line]) -> list[Line]:
    """Lines that entered by an edge cross much more, or less, of the divider than the others."""
    if not lines:
        return []
    usual = median(line.thickness for line in lines)
    broad = [line for line in lines if 0.5 * usual <= line.thickness <= 1.6 * usual]
    return [line for line in broad if not line.blocked] or broad
