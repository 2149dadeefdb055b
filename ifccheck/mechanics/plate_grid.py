"""A graded grid of bicubic Hermite cells laid over a plate's outline, and its integration points."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Point = tuple[float, float]

_FINEST = 0.004
_AT_CORNERS = 0.1
_GROWTH = 0.7
_CELLS_ALONG = 16
_CELLS_ACROSS = 6
_MOST_NODES = 6400
# By derivative, the coefficients of 1, t, t², t³ in the four Hermite functions.
_CUBICS = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float).T
_HERMITE = [np.polynomial.polynomial.polyder(_CUBICS, order) for order in range(3)]


class TooIntricate(Exception):
    """The grid cannot resolve this outline or this many supports."""


@dataclass(frozen=True)
class Patches:
    """Points [patch, point, 2] with their weights. Each patch lies in the cell of its `column` and `row`."""

    column: Indices
    row: Indices
    points: Floats
    weights: Floats


class Grid:
    """Lines pass through the `foci` and close up towards them, most of all towards those that are re-entrant `corners`.

    `fineness` divides every cell size.
    """

    def __init__(
        self, outline: shapely.Polygon, foci: Sequence[Point], corners: Sequence[Point], fineness: float
    ) -> None:
        left, bottom, right, top = outline.bounds
        longest = max(right - left, top - bottom)
        finest = np.array([_AT_CORNERS if focus in corners else 1.0 for focus in foci]) * max(_FINEST, longest / 600)
        self.xs = _lines(left, right, [x for x, _ in foci], finest, longest, fineness)
        self.ys = _lines(bottom, top, [y for _, y in foci], finest, longest, fineness)
        if len(self.xs) * len(self.ys) > _MOST_NODES * fineness**2:
            raise TooIntricate
        self.size = 4 * len(self.xs) * len(self.ys)
        # Numbering along the side with fewer lines keeps the matrix's band narrow.
        self._strides = (2 * len(self.ys), 1) if len(self.ys) <= len(self.xs) else (1, 2 * len(self.xs))
        self.band = 3 * sum(self._strides)
        self.share = np.ones((len(self.xs) - 1, len(self.ys) - 1))
        self._cuts: list[tuple[int, int, shapely.Geometry]] = []
        if outline.area < (1 - 1e-9) * outline.envelope.area:
            self._cut(outline)

    def unknowns(self, column: Indices, row: Indices) -> Indices:
        """The 16 unknowns of each cell."""
        along, across = ((2 * cell[:, None] + np.arange(4)) for cell in (column, row))
        return (along[:, :, None] * self._strides[0] + across[:, None, :] * self._strides[1]).reshape(-1, 16)

    def shapes(self, column: Indices, row: Indices, points: Floats, dx: int = 0, dy: int = 0) -> Floats:
        """The shape functions, or their derivatives, as [patch, point, 16]."""
        along, across = _hermite(self.xs, column, points[..., 0], dx), _hermite(self.ys, row, points[..., 1], dy)
        return (along[..., :, None] * across[..., None, :]).reshape(*points.shape[:2], 16)

    def locate(self, points: Floats) -> tuple[Indices, Indices]:
        """The cell of each point: on a grid line, the one that holds more of the plate."""
        columns, rows = (
            [np.clip(np.searchsorted(lines, at + nudge) - 1, 0, len(lines) - 2) for nudge in (-1e-7, 1e-7)]
            for lines, at in ((self.xs, points[:, 0]), (self.ys, points[:, 1]))
        )
        options = np.array([(column, row) for column in columns for row in rows])
        best = self.share[options[:, 0], options[:, 1]].argmax(axis=0)
        chosen = options[best, :, np.arange(len(points))]
        return chosen[:, 0], chosen[:, 1]

    def patches(self) -> Iterator[Patches]:
        """Gauss points over the plate. The empty part of a cut cell keeps a trace of weight, or slivers float."""
        column, row = np.nonzero(self.share)
        unit, weights = _gauss_square(4)
        corner = np.stack([self.xs[column], self.ys[row]], axis=1)
        sides = np.stack([np.diff(self.xs)[column], np.diff(self.ys)[row]], axis=1)
        area = sides.prod(axis=1) * np.where(self.share[column, row] == 1, 1, 1e-7)
        yield Patches(column, row, corner[:, None] + unit * sides[:, None], area[:, None] * weights)
        if self._cuts:
            columns, rows, pieces = zip(*self._cuts, strict=True)
            triangles, owner = shapely.get_parts(shapely.constrained_delaunay_triangles(pieces), return_index=True)
            a, b, c = shapely.get_coordinates(triangles).reshape(-1, 4, 1, 2).transpose(1, 0, 2, 3)[:3]
            unit, weights = _gauss_square(6)
            s, t = unit[:, :1], unit[:, 1:]
            areas = 2 * shapely.area(triangles)[:, None] * weights * s[:, 0]
            yield Patches(np.array(columns)[owner], np.array(rows)[owner], a + s * (b - a) + s * t * (c - b), areas)

    def _cut(self, outline: shapely.Polygon) -> None:
        cells = shapely.box(self.xs[:-1, None], self.ys[None, :-1], self.xs[1:, None], self.ys[None, 1:])
        pieces = shapely.intersection(cells, outline)
        share = shapely.area(pieces) / shapely.area(cells)
        self.share = np.where(share > 1 - 1e-9, 1.0, np.where(share < 1e-9, 0.0, share))
        for column, row in zip(*np.nonzero((self.share > 0) & (self.share < 1)), strict=True):
            parts = [part for part in shapely.get_parts(pieces[column, row]) if part.area > 0]
            if len(parts) > 1:  # One cell would bridge a slit.
                raise TooIntricate
            self._cuts.append((column, row, parts[0]))


def _lines(start: float, end: float, foci: list[float], finest: Floats, longest: float, fineness: float) -> Floats:
    coarsest = min(longest / _CELLS_ALONG, (end - start) / _CELLS_ACROSS)
    keys = [start, end]
    for focus, size in zip(foci, finest, strict=True):
        if min(abs(focus - key) for key in keys) > size / 2:
            keys.append(focus)
    lines = [start]
    for low, high in pairwise(sorted(keys)):
        at = low + (high - low) * (1 - np.cos(np.linspace(0, math.pi, 200))) / 2
        sizes = (finest + _GROWTH * np.abs((at[1:] + at[:-1])[:, None] / 2 - np.array(foci))).min(axis=1)
        cells = np.cumsum([0, *(np.diff(at) * fineness / np.minimum(coarsest, sizes))])
        lines += np.interp(np.linspace(0, cells[-1], math.ceil(cells[-1]) + 1)[1:], cells, at).tolist()
    return np.array(lines)


def _hermite(lines: Floats, cell: Indices, at: Floats, order: int) -> Floats:
    size = (lines[cell + 1] - lines[cell])[:, None]
    t = (at - lines[cell][:, None]) / size
    powers = np.stack([np.ones_like(t), t, t * t, t * t * t][: 4 - order], axis=-1)
    values = (powers.reshape(-1, 4 - order) @ _HERMITE[order]).reshape(*t.shape, 4)
    values[..., 1::2] *= size[..., None]
    return np.asarray(values / size[..., None] ** order)


def _gauss_square(count: int) -> tuple[Floats, Floats]:
    at, weights = np.polynomial.legendre.leggauss(count)
    points = np.stack(np.meshgrid(at, at, indexing="ij"), axis=-1).reshape(-1, 2)
    return (points + 1) / 2, np.outer(weights, weights).ravel() / 4
