"""Beams of constant stiffness on rigid supports, by the three-moment equation. Loads and sagging are positive."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Halves, thirds, quarters, fifths and eighths of a field all fall on a station.
DIVISIONS = 120
_XI = np.linspace(0.0, 1.0, DIVISIONS + 1)
_SIMPSON = np.array([1, *[4, 2] * (DIVISIONS // 2 - 1), 4, 1]) / (3 * DIVISIONS)


@dataclass(frozen=True)
class Beam:
    """Its fields are the first cantilever, the spans and the last cantilever. A cantilever may have no length."""

    spans: tuple[float, ...]
    cantilevers: tuple[float, float] = (0.0, 0.0)

    @cached_property
    def lengths(self) -> Floats:
        return np.array([self.cantilevers[0], *self.spans, self.cantilevers[1]], dtype=float)

    @cached_property
    def stations(self) -> Floats:
        """Distances from the first support, one row per field."""
        starts = np.cumsum(self.lengths) - self.lengths - self.cantilevers[0]
        return np.asarray(starts[:, None] + self.lengths[:, None] * _XI)

    def locate(self, position: float) -> tuple[int, int]:
        """The field and the station nearest to a distance from the first support."""
        distances = np.where(self.lengths[:, None] > 0, np.abs(self.stations - position), np.inf)
        return divmod(int(distances.argmin()), DIVISIONS + 1)


@dataclass(frozen=True, eq=False)
class Response:
    """Values at the beam's stations, and one reaction per support. `deflection` is times the stiffness E·I."""

    moment: Floats
    shear: Floats
    deflection: Floats
    reactions: Floats

    @property
    def parts(self) -> tuple[Floats, Floats, Floats, Floats]:
        return self.moment, self.shear, self.deflection, self.reactions

    def times(self, factor: float) -> "Response":
        return Response(*(part * factor for part in self.parts))

    def __add__(self, other: "Response") -> "Response":
        return Response(*(a + b for a, b in zip(self.parts, other.parts, strict=True)))


def solve(
    beam: Beam,
    distributed: float | Floats = 0.0,
    point: tuple[int, int] | None = None,
    hinges: Sequence[float] | None = None,
) -> Response:
    """For a load per length (one value, or one per station) and a unit force at `point` (field and station).

    With `hinges`, the inner supports are hinges that carry these moments.
    """
    lengths = beam.lengths[:, None]
    # First every field as a free body that starts without moment or shear.
    shear = -_integral(np.broadcast_to(distributed, beam.stations.shape), lengths)
    moment = _integral(shear, lengths)
    if point is not None:
        field, station = point
        moment[field] -= np.maximum(_XI - _XI[station], 0.0) * lengths[field]
        shear[field, min(station + 1, DIVISIONS) :] -= 1.0
    shear[-1], moment[-1] = shear[-1] - shear[-1, -1], moment[-1] - shear[-1, -1] * lengths[-1] * _XI
    moment[-1] -= moment[-1, -1]
    spans, closing = lengths[1:-1], moment[1:-1, -1:].copy()
    moment[1:-1] -= closing * _XI
    over = np.array([moment[0, -1], *(np.zeros(len(spans) - 1) if hinges is None else hinges), moment[-1, 0]])
    if hinges is None and len(spans) > 1:
        over[1:-1] = _inner_moments(spans[:, 0], moment[1:-1], over[0], over[-1])
    moment[1:-1] += over[:-1, None] * (1 - _XI) + over[1:, None] * _XI
    shear[1:-1] += (np.diff(over)[:, None] - closing) / spans
    return Response(moment, shear, _deflection(moment, lengths), shear[1:, 0] - shear[:-1, -1])


@lru_cache(maxsize=64)
def field_by_field(beam: Beam, hinged: bool = False) -> tuple[Response, ...]:
    """The response to a uniform load of 1 on each field alone."""
    hinges = [0.0] * (len(beam.spans) - 1) if hinged else None
    return tuple(solve(beam, row[:, None], hinges=hinges) for row in np.eye(len(beam.lengths)))


def envelope(always: Response, optional: Sequence[Response]) -> tuple[Response, Response]:
    """The least and the greatest values, where each optional load acts only if it is unfavourable."""
    low = high = always
    for response in optional:
        low += Response(*(np.minimum(part, 0.0) for part in response.parts))
        high += Response(*(np.maximum(part, 0.0) for part in response.parts))
    return low, high


def _inner_moments(spans: Floats, simple: Floats, first: float, last: float) -> Floats:
    at_start, at_end = 6 * spans * ((simple * (1 - _XI)) @ _SIMPSON), 6 * spans * ((simple * _XI) @ _SIMPSON)
    known = -(at_end[:-1] + at_start[1:])
    known[0] -= spans[0] * first
    known[-1] -= spans[-1] * last
    matrix = np.diag(2 * (spans[:-1] + spans[1:])) + np.diag(spans[1:-1], 1) + np.diag(spans[1:-1], -1)
    return np.asarray(np.linalg.solve(matrix, known), dtype=float)


def _deflection(moment: Floats, lengths: Floats) -> Floats:
    slope = -_integral(moment, lengths)
    deflection = _integral(slope, lengths)
    turn = -deflection[1:-1, -1:] / lengths[1:-1]
    deflection[1:-1] += turn * lengths[1:-1] * _XI
    deflection[0] += (turn[0] - slope[0, -1]) * lengths[0] * (_XI - 1) - deflection[0, -1]
    deflection[-1] += (turn[-1] + slope[-2, -1]) * lengths[-1] * _XI
    return deflection


def _integral(values: Floats, lengths: Floats) -> Floats:
    result = np.zeros(values.shape)
    result[:, 1:] = np.cumsum(values[:, 1:] + values[:, :-1], axis=1) * lengths / (2 * DIVISIONS)
    return result
