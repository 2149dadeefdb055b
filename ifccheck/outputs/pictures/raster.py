"""A depth-buffer rasteriser in numpy: which triangle each pixel shows."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Floats, Integers, spread
from ifccheck.outputs.pictures.camera import Camera

_NEAR = 0.05
_AT_ONCE = 50_000


@dataclass(frozen=True)
class Frame:
    """`face` is -1 where nothing is seen. `nearness` is one over the depth, and so linear across a plane."""

    face: NDArray[np.int64]
    nearness: NDArray[np.float32]


def rasterise(triangles: Floats, camera: Camera, width: int, height: int, lift: Floats | None = None) -> Frame:
    """`lift` brings some triangles a little nearer, so that they win where faces coincide."""
    seen, faces = _clipped(camera.view(triangles))
    # From here on, by corner and then by triangle.
    across, up, ahead = seen.T.copy()
    nearness = 1 / ahead
    x, y = (1 + across * nearness) * width / 2 - 0.5, (1 - up * nearness) * height / 2 - 0.5
    top, bottom, left_end, right_end = (
        np.clip(np.ceil(end(values, axis=0)), 0, size)
        for values, size in ((y, height), (x, width))
        for end in (np.min, np.max)
    )
    shown = np.flatnonzero((bottom > top) & (right_end > left_end))
    faces, top, bottom, order = faces[shown], top[shown], bottom[shown], np.argsort(y[:, shown], axis=0)
    x, y, nearness = (values[order, shown] for values in (x, y, nearness))
    if lift is not None:
        nearness *= 1 + lift[faces]
    dx, dy, dn = (values[1:] - values[0] for values in (x, y, nearness))
    area = dx[0] * dy[1] - dx[1] * dy[0]
    rows = np.where(np.abs(area) > 1e-9, bottom - top, 0).astype(np.int64)
    area[rows == 0] = 1.0
    per_x, per_y = (dn[0] * dy[1] - dn[1] * dy[0]) / area, (dn[1] * dx[0] - dn[0] * dx[1]) / area
    at_origin = nearness[0] - per_x * x[0] - per_y * y[0]
    upper_slope, long_slope = dx / np.maximum(dy, 1e-12)
    lower_slope = (dx[1] - dx[0]) / np.maximum(dy[1] - dy[0], 1e-12)
    (x0, x1, _), (y0, y1, _) = x, y
    # The nearness as a whole number in the high bits and the face in the low ones, so that one maximum finds both.
    bits, nearest = len(triangles).bit_length(), float(nearness.max(initial=1e-9))
    scale = 2.0 ** (62 - bits) / nearest
    buffer = np.zeros(width * height, dtype=np.int64)
    for batch in _batches(rows):
        which, row = spread(top[batch].astype(np.int64), rows[batch])
        which += batch.start
        below_middle = row - y1[which]
        long_edge = x0[which] + (row - y0[which]) * long_slope[which]
        short_edge = x1[which] + below_middle * np.where(below_middle < 0, upper_slope[which], lower_slope[which])
        left = np.clip(np.ceil(np.minimum(long_edge, short_edge)), 0, width).astype(np.int64)
        lengths = np.clip(np.ceil(np.maximum(long_edge, short_edge)), 0, width).astype(np.int64) - left
        kept = np.flatnonzero(lengths)
        which, row, left, lengths = which[kept], row[kept], left[kept], lengths[kept]
        at_edge, slope = at_origin[which] + per_y[which] * row, per_x[which]
        first, last = (np.clip(at_edge + slope * column, 0, nearest) * scale for column in (left, left + lengths - 1))
        steps = ((last - first) / np.maximum(lengths - 1, 1)).astype(np.int64) << bits
        _fill(buffer, row * width + left, lengths, first.astype(np.int64) << bits | faces[which] + 1, steps)
    pixels = buffer.reshape(height, width)
    return Frame((pixels & (1 << bits) - 1) - 1, (pixels >> bits).astype(np.float32) / np.float32(scale))


def _fill(buffer: Integers, starts: Integers, lengths: Integers, values: Integers, steps: Integers) -> None:
    """Raises runs of the buffer to values that grow by a step with each pixel. Products may wrap; their sums do not."""
    for part in _batches(lengths):
        counts = lengths[part]
        before, pixels = np.cumsum(counts) - counts, np.arange(counts.sum())
        raised = steps[part].repeat(counts)
        raised *= pixels
        raised += (values[part] - steps[part] * before).repeat(counts)
        pixels += (starts[part] - before).repeat(counts)
        np.maximum.at(buffer, pixels, raised)


def _batches(sizes: NDArray[np.int64]) -> list[slice]:
    """Small enough to stay in the processor's cache."""
    cuts = np.flatnonzero(np.diff(np.cumsum(sizes) // _AT_ONCE)) + 1
    return [slice(start, end) for start, end in pairwise([0, *cuts.tolist(), len(sizes)])]


def _clipped(seen: Floats) -> tuple[Floats, NDArray[np.int64]]:
    """The parts of the triangles in front of the camera, and the number of the triangle that each came from."""
    ahead = seen[..., 2] > _NEAR
    if ahead.all():
        return seen, np.arange(len(seen))
    count = ahead.sum(axis=1)
    pieces, numbers = [seen[count == 3]], [np.flatnonzero(count == 3)]
    for corners_ahead in (1, 2):
        cut = np.flatnonzero(count == corners_ahead)
        odd = (ahead[cut] == (corners_ahead == 1)).argmax(axis=1)
        a, b, c = (seen[cut, (odd + turn) % 3] for turn in range(3))
        ab, ac = (a + (end - a) * ((_NEAR - a[:, 2]) / (end[:, 2] - a[:, 2]))[:, None] for end in (b, c))
        for piece in [(a, ab, ac)] if corners_ahead == 1 else [(ab, b, c), (ab, c, ac)]:
            pieces.append(np.stack(piece, axis=1))
            numbers.append(cut)
    return np.concatenate(pieces), np.concatenate(numbers)
