"""The Kirchhoff plate of any outline, with free edges, on point supports.

The cells are conforming (Bogner, Fox and Schmit). Free edges need no boundary condition, so cells that the outline
cuts are simply integrated over what is left of them. The stiffness D is 1: divide deflections by the real one.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from ifccheck.mechanics.plate_grid import Floats, Grid, Indices, Point, TooIntricate

Ring = tuple[Point, ...]
PointLoads = tuple[tuple[Point, float], ...]
_CUT_DIRECTIONS = np.arange(12) * np.pi / 12
_CUT_POINTS = 32
_NARROWEST_STANCE = 0.002


class Unstable(Exception):
    """Fewer than three supports, or all in one line."""


@dataclass(frozen=True)
class Plate:
    """`rings` are the outline and its holes. Load case 0 is a uniform load of 1; `point_loads` are further cases."""

    rings: tuple[Ring, ...]
    supports: tuple[Point, ...]
    poisson: float
    point_loads: tuple[PointLoads, ...] = ()

    @cached_property
    def outline(self) -> shapely.Polygon:
        return shapely.orient_polygons(shapely.Polygon(self.rings[0], self.rings[1:]))

    @cached_property
    def inner_corners(self) -> list[Point]:
        corners = []
        for ring in (self.outline.exterior, *self.outline.interiors):
            points = np.array(ring.coords[:-1])
            before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
            turn = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
            corners += [(x, y) for x, y in points[turn < -1e-10].tolist()]
        return corners

    @cached_property
    def singular_points(self) -> list[Point]:
        """Where plate theory gives infinite moments: re-entrant corners, supports and point loads."""
        loaded = [point for case in self.point_loads for point, _ in case]
        return list(dict.fromkeys([*self.inner_corners, *self.supports, *loaded]))


@dataclass(frozen=True)
class Peak:
    """The largest moment in size, where it acts, and which of the given loadings causes it."""

    moment: float
    at: Point
    loading: int


@dataclass(frozen=True, eq=False)
class Solution:
    """`reactions` are [case, support], positive against the load. A loading is a row of factors on the cases."""

    plate: Plate
    grid: Grid
    unknowns: Floats
    reactions: Floats

    def deflections(self, points: Floats) -> Floats:
        """As [case, point]."""
        return self._derivative(points, self.grid.locate(points), 0, 0)

    def moments(self, points: Floats) -> Floats:
        """m_x, m_y and m_xy as [case, point, 3]; sagging is positive."""
        cells, nu = self.grid.locate(points), self.plate.poisson
        xx, yy, xy = (self._derivative(points, cells, *orders) for orders in ((2, 0), (0, 2), (1, 1)))
        return -np.stack([xx + nu * yy, yy + nu * xx, (1 - nu) * xy], axis=-1)

    def largest_deflection(self, loadings: Floats) -> float:
        return float(np.abs(loadings @ self.deflections(_samples(self)[0])).max())

    def peak(self, loadings: Floats, width: float) -> Peak:
        """Within `width` of a singular point, the moment is the mean over the worst cut of that width through it."""
        points, moments, clearance = _samples(self)
        field = principal(np.tensordot(loadings, moments, 1)) * (clearance >= width)
        sizes = np.concatenate([field, np.abs(np.tensordot(loadings, self._cuts(width), 1)).max(axis=2)], axis=1)
        loading, place = np.unravel_index(sizes.argmax(), sizes.shape)
        x, y = np.concatenate([points, self.plate.singular_points])[place].tolist()
        return Peak(float(sizes[loading, place]), (x, y), int(loading))

    def _cuts(self, width: float) -> Floats:
        """As [case, singular point, direction]. A cut that meets an edge extends further the other way."""
        ends = width * np.linspace(0, 1, _CUT_POINTS + 1) ** 2
        steps, lengths = (ends[1:] + ends[:-1]) / 2, np.repeat(np.diff(ends), 2)
        offsets = np.stack([steps, -steps], axis=1).ravel()
        cos, sin = np.cos(_CUT_DIRECTIONS)[:, None], np.sin(_CUT_DIRECTIONS)[:, None]
        lines = np.stack([cos * offsets, sin * offsets], axis=-1)
        points = np.array(self.plate.singular_points)[:, None, None] + lines
        inside = shapely.intersects_xy(self.plate.outline, points[..., 0], points[..., 1])
        weights = np.diff(np.minimum((inside * lengths).cumsum(axis=2), width), axis=2, prepend=0)
        used = weights > 0
        moments = np.zeros((len(self.unknowns), *used.shape, 3))
        moments[:, used] = self.moments(points[used])
        across = moments[..., 0] * sin**2 + moments[..., 1] * cos**2 - 2 * moments[..., 2] * sin * cos
        return np.asarray((across * weights).sum(axis=3) / np.maximum(weights.sum(axis=2), 1e-12))

    def _derivative(self, points: Floats, cells: tuple[Indices, Indices], dx: int, dy: int) -> Floats:
        shapes = self.grid.shapes(*cells, points[:, None], dx, dy)[:, 0]
        return np.asarray(np.einsum("cpk,pk->cp", self.unknowns[:, self.grid.unknowns(*cells)], shapes))


def principal(moments: Floats) -> Floats:
    """The size of the larger principal moment."""
    m_x, m_y, m_xy = moments[..., 0], moments[..., 1], moments[..., 2]
    return np.asarray(np.abs(m_x + m_y) / 2 + np.hypot((m_x - m_y) / 2, m_xy))


def is_stable(supports: tuple[Point, ...]) -> bool:
    if len(supports) < 3:
        return False
    spread = np.array(supports) - np.mean(supports, axis=0)
    return bool(np.linalg.svd(spread, compute_uv=False)[1] > _NARROWEST_STANCE)


@lru_cache(maxsize=4096)
def solve(plate: Plate, fineness: float = 1.0) -> Solution:
    """Raises `Unstable` or `TooIntricate`."""
    from scipy.linalg import LinAlgError, solveh_banded

    if not is_stable(plate.supports):
        raise Unstable
    grid = Grid(plate.outline, plate.singular_points, plate.inner_corners, fineness)
    band, uniform = _assemble(grid, plate.poisson)
    loads = [uniform]
    for case in plate.point_loads:
        loads.append(np.array([force for _, force in case]) @ _unit_loads(grid, [point for point, _ in case]))
    # Springs at the supports make the matrix definite. They carry nothing once the reactions close the gaps.
    held = _unit_loads(grid, list(plate.supports))
    for row in held:
        at = np.flatnonzero(row)
        _add(band, at[None], np.outer(row[at], row[at])[None] * 1e4 / plate.outline.area)
    band[0, band[0] == 0] = 1.0
    try:
        solved = solveh_banded(band, np.concatenate([loads, held]).T, lower=True, check_finite=False).T
    except LinAlgError:
        raise TooIntricate from None
    free, influence = solved[: len(loads)], solved[len(loads) :]
    reactions = np.linalg.lstsq(held @ influence.T, held @ free.T, rcond=1e-9)[0].T
    if not abs(reactions[0].sum() / plate.outline.area - 1) < 2e-3:
        raise TooIntricate
    return Solution(plate, grid, free - reactions @ influence, reactions)


def _assemble(grid: Grid, nu: float) -> tuple[Floats, Floats]:
    band, load = np.zeros((grid.band + 1, grid.size)), np.zeros(grid.size)
    for patches in grid.patches():
        cells, weights = (patches.column, patches.row), patches.weights[..., None]
        w, xx, yy, xy = (grid.shapes(*cells, patches.points, *orders) for orders in ((0, 0), (2, 0), (0, 2), (1, 1)))
        pairs = ((xx, xx + nu * yy), (yy, yy + nu * xx), (xy, 2 * (1 - nu) * xy))
        stiffness = np.sum([(curvature * weights).transpose(0, 2, 1) @ moment for curvature, moment in pairs], axis=0)
        unknowns = grid.unknowns(*cells)
        _add(band, unknowns, stiffness)
        load += np.bincount(unknowns.ravel(), (w * weights).sum(axis=1).ravel(), grid.size)
    return band, load


def _add(band: Floats, unknowns: Indices, blocks: Floats) -> None:
    """Every row of `unknowns` has the same pattern, so the first tells which entries lie below the diagonal."""
    if len(unknowns):
        i, j = np.nonzero(unknowns[0][:, None] >= unknowns[0])
        places = (unknowns[:, i] - unknowns[:, j]) * band.shape[1] + unknowns[:, j]
        np.add.at(band.reshape(-1), places.ravel(), blocks[:, i, j].ravel())


def _unit_loads(grid: Grid, at: list[Point]) -> Floats:
    points = np.array(at)
    cells = grid.locate(points)
    loads = np.zeros((len(points), grid.size))
    np.put_along_axis(loads, grid.unknowns(*cells), grid.shapes(*cells, points[:, None])[:, 0], axis=1)
    return loads


@lru_cache(maxsize=8)
def _samples(solution: Solution) -> tuple[Floats, Floats, Floats]:
    """Points all over the plate and its edges, their moments, and their distances from a singular point."""
    grid, outline = solution.grid, solution.plate.outline
    xs, ys = (np.concatenate([lines, (lines[1:] + lines[:-1]) / 2]) for lines in (grid.xs, grid.ys))
    points = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    if grid.share.min() < 1:
        edges = shapely.get_coordinates(outline.boundary.segmentize(outline.length / 300))
        points = np.concatenate([points[shapely.intersects_xy(outline, *points.T)], edges])
    clearance = np.linalg.norm(points[:, None] - np.array(solution.plate.singular_points), axis=2).min(axis=1)
    return points, solution.moments(points), clearance
