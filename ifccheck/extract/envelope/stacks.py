"""What each line through a sheet crosses: the sheet's own solids, and the sheets that lie against it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import median

import numpy as np

from ifccheck.extract.envelope.sheets import Sheet
from ifccheck.ifc.mesh import Floats
from ifccheck.ifc.rays import Scene

TOUCHING = 0.012
LEAST_ROOM = 0.9
_OVERLAP = 0.025
_WIDEST_CAVITY = 0.16
_WIDEST_OWN_CAVITY = 0.45
_REACH = 2.5
_PARALLEL, _SKEW = 0.98, 0.3
_LINES_AT_ONCE = 8192


@dataclass(slots=True)
class Crossing:
    """A sheet from `start` to `end` along a line. `along` is false where its normals point against the line."""

    sheet: Sheet
    start: float
    end: float
    along: bool = True


@dataclass(slots=True)
class Line:
    """`solids` holds (start, end, item) for the sheet's own solids. A `blocked` line runs into a wall's end or so.

    `parallel` holds all other sheets that it crosses squarely, whether in the stack or not.
    """

    sheet: Sheet
    point: Floats
    normal: Floats
    solids: list[tuple[float, float, int]]
    stack: list[Crossing] = field(default_factory=list)
    blocked: bool = False
    parallel: Sequence[Crossing] = ()

    @property
    def thickness(self) -> float:
        return _end(self.solids) - self.solids[0][0]


def lines_through(sheets: Sequence[Sheet], scene: Scene) -> dict[Sheet, list[Line]]:
    """The scene's first meshes are those of the sheets."""
    owners = [number for number, sheet in enumerate(sheets) for _ in range(len(sheet.points))]
    points = np.concatenate([np.empty((0, 3)), *(sheet.points for sheet in sheets)])
    normals = np.concatenate([np.empty((0, 3)), *(sheet.normals for sheet in sheets)])
    lines: dict[Sheet, list[Line]] = {sheet: [] for sheet in sheets}
    for number, hits, point, normal in zip(owners, _hits(scene, points, normals), points, normals, strict=True):
        crossed: dict[int, list[tuple[int, float, float]]] = defaultdict(list)
        for mesh, item, distance, facing in hits:
            if mesh < len(sheets):
                crossed[mesh].append((item, distance, facing))
        own = next((run for run in _runs(crossed.pop(number, [])) if run[0][0] - 1e-6 <= 0 <= _end(run) + 1e-6), None)
        if own:
            line = Line(sheets[number], point, normal, own)
            line.stack = [Crossing(line.sheet, own[0][0], _end(own))]
            if any(
                own[0][0] - LEAST_ROOM <= hit[1] <= line.stack[0].end + LEAST_ROOM
                for found in crossed.values()
                for hit in found
            ):
                _stack(line, [(sheets[mesh], found) for mesh, found in crossed.items()])
            lines[line.sheet].append(line)
    return {sheet: _through_broad_faces(found) for sheet, found in lines.items()}


def _hits(scene: Scene, points: Floats, normals: Floats) -> Iterator[list[tuple[int, int, float, float]]]:
    """Mesh, item, distance and facing along each line. As Python's numbers, all at once would take too much memory."""
    for start in range(0, len(points), _LINES_AT_ONCE):
        part = slice(start, start + _LINES_AT_ONCE)
        hits = scene.cast(points[part], normals[part], -_REACH, _REACH)
        columns = hits.mesh.tolist(), hits.item.tolist(), hits.distance.tolist(), hits.facing.tolist()
        rows = list(zip(*columns, strict=True))
        yield from (rows[span] for span in hits.per_ray(len(points[part])))


def _end(run: list[tuple[float, float, int]]) -> float:
    return run[0][1] if len(run) == 1 else max(end for _, end, _ in run)


def _runs(hits: list[tuple[int, float, float]]) -> list[list[tuple[float, float, int]]]:
    """One element's solids along a line, grouped where no more than a cavity parts them."""
    if len(hits) == 2 and hits[0][0] == hits[1][0] and hits[1][1] - hits[0][1] > 1e-7:
        return [[(hits[0][1], hits[1][1], hits[0][0])]]
    by_item: dict[int, list[float]] = defaultdict(list)
    for item, distance, _ in hits:
        if not by_item[item] or distance - by_item[item][-1] > 1e-7:
            by_item[item].append(distance)
    solids = []
    for item, distances in by_item.items():
        if len(distances) % 2:
            solids += [(distances[0], distances[-1], item)] if len(distances) > 1 else []
        else:
            solids += [(start, end, item) for start, end in zip(distances[::2], distances[1::2], strict=True)]
    runs: list[list[tuple[float, float, int]]] = []
    for solid in sorted(solids):
        if runs and solid[0] <= _end(runs[-1]) + _WIDEST_OWN_CAVITY:
            runs[-1].append(solid)
        else:
            runs.append([solid])
    return runs


def _stack(line: Line, others: list[tuple[Sheet, list[tuple[int, float, float]]]]) -> None:
    stack = line.stack
    flat, obstacles = [], []
    for sheet, hits in others:
        if len(sheet.points) and min(facing for *_, facing in hits) > _PARALLEL and (side := _side(sheet, line)):
            flat += [Crossing(sheet, run[0][0], _end(run), side > 0) for run in _runs(hits)]
        else:
            obstacles += [distance for _, distance, _ in hits]
    if flat:
        line.parallel = flat
        _extend(stack, flat, _WIDEST_CAVITY, _WIDEST_CAVITY)
    line.blocked = any(stack[0].start - TOUCHING <= distance <= stack[-1].end + TOUCHING for distance in obstacles)


def _extend(stack: list[Crossing], parallel: Sequence[Crossing], gap_before: float, gap_after: float) -> None:
    for crossing in sorted(parallel, key=lambda crossing: (crossing.start, crossing.sheet.element.guid)):
        if _adjoins(crossing.start - stack[-1].end, crossing.end - stack[-1].end, gap_after):
            stack.append(crossing)
    for crossing in sorted(parallel, key=lambda crossing: (-crossing.end, crossing.sheet.element.guid)):
        if _adjoins(stack[0].start - crossing.end, stack[0].start - crossing.start, gap_before):
            stack.insert(0, crossing)


def _adjoins(gap: float, protrusion: float, widest: float) -> bool:
    """A sheet that is sunk into the stack counts only if it hides the stack's face."""
    return gap <= widest and protrusion > (1e-6 if gap >= -_OVERLAP else _OVERLAP)


def overlapping(stack: Sequence[Crossing]) -> list[Sheet]:
    """The first two sheets that are sunk into each other, if any are."""
    return next(([a.sheet, b.sheet] for a, b in pairwise(stack) if a.end - b.start > _OVERLAP), [])


def bridged(line: Line, at_end: bool) -> Line | None:
    """The line with its stack carried on across a void at its end or its start, if a sheet lies beyond that."""
    stack = list(line.stack)
    _extend(stack, line.parallel, _WIDEST_CAVITY if at_end else LEAST_ROOM, LEAST_ROOM if at_end else _WIDEST_CAVITY)
    return replace(line, stack=stack) if len(stack) > len(line.stack) else None


def _side(sheet: Sheet, line: Line) -> float:
    """Positive or negative as a parallel sheet's normals near the line point along it or not; else zero."""
    cosines = sheet.normals @ line.normal
    listed = cosines.tolist()
    if max(map(abs, listed)) <= _PARALLEL:
        return 0.0
    if min(listed) * max(listed) > 0:
        return float(listed[0])
    # An edge's normal, which is square to the line, says nothing.
    distances = np.where(np.abs(cosines) > _SKEW, np.linalg.norm(sheet.points - line.point, axis=1), np.inf)
    return float(cosines[distances.argmin()])


def _through_broad_faces(lines: list[Line]) -> list[Line]:
    """Lines that entered by an edge cross much more, or less, of the sheet than the others."""
    if not lines:
        return []
    usual = median(line.thickness for line in lines)
    broad = [line for line in lines if 0.5 * usual <= line.thickness <= 1.6 * usual]
    return [line for line in broad if not line.blocked] or broad
