"""A depth-buffer rasteriser in numpy: which triangle each pixel shows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ifccheck.ifc.mesh import Floats
from ifccheck.outputs.pictures.camera import Camera

_NEAR = 0.05
_PIXELS_AT_ONCE = 1_500_000


@dataclass(frozen=True)
class Frame:
    """`face` is -1 where nothing is seen. `nearness` is one over the depth, and so linear across a plane."""

    face: NDArray[np.int64]
    nearness: NDArray[np.float32]


def rasterise(triangles: Floats, camera: Camera, width: int, height: int, lift: Floats | None = None) -> Frame:
    """`lift` brings some triangles a little nearer, so that they win where faces coincide."""
    seen, faces = _clipped(camera.view(triangles))
    nearness = 1 / seen[..., 2]
    x, y = (1 + seen[..., 0] * nearness) * width / 2 - 0.5, (1 - seen[..., 1] * nearness) * height / 2 - 0.5
    if lift is not None:
        nearness = nearness * (1 + lift[faces, None])
    order = np.argsort(y, axis=1)
    x, y, nearness = (np.take_along_axis(values, order, axis=1) for values in (x, y, nearness))
    dx, dy, dn = (values[:, 1:] - values[:, :1] for values in (x, y, nearness))
    area = dx[:, 0] * dy[:, 1] - dx[:, 1] * dy[:, 0]
    top, bottom = np.clip(np.ceil(y[:, 0]), 0, height), np.clip(np.ceil(y[:, 2]), 0, height)
    shown = (np.abs(area) > 1e-9) & (x.max(axis=1) >= 0) & (x.min(axis=1) < width)
    which, row = _spread(top.astype(np.int64), np.where(shown, bottom - top, 0).astype(np.int64))
    x, y, dx, dy, dn, area = (values[which] for values in (x, y, dx, dy, dn, area))
    upper = row < y[:, 1]
    long_edge = x[:, 0] + (row - y[:, 0]) * dx[:, 1] / dy[:, 1]
    run, rise = np.where(upper, dx[:, 0], dx[:, 1] - dx[:, 0]), np.where(upper, dy[:, 0], dy[:, 1] - dy[:, 0])
    short_edge = x[:, 1] + (row - y[:, 1]) * run / np.maximum(rise, 1e-12)
    left = np.clip(np.ceil(np.minimum(long_edge, short_edge)), 0, width).astype(np.int64)
    lengths = np.clip(np.ceil(np.maximum(long_edge, short_edge)), 0, width).astype(np.int64) - left
    per_x, per_y = (
        (dn[:, 0] * dy[:, 1] - dn[:, 1] * dy[:, 0]) / area,
        (dn[:, 1] * dx[:, 0] - dn[:, 0] * dx[:, 1]) / area,
    )
    at_left = nearness[which, 0] + per_x * (left - x[:, 0]) + per_y * (row - y[:, 0])
    # A positive float's bits sort as it does, so one maximum finds the nearest face and its number.
    buffer = np.zeros(width * height, dtype=np.int64)
    batches = np.cumsum(lengths) // _PIXELS_AT_ONCE
    for spans in np.split(np.arange(len(lengths)), np.flatnonzero(np.diff(batches)) + 1):
        counts = lengths[spans]
        step = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        near = np.repeat(at_left[spans], counts) + np.repeat(per_x[spans], counts) * step
        packed = near.astype(np.float32).view(np.int32).astype(np.int64) << 32 | np.repeat(
            faces[which[spans]] + 1, counts
        )
        np.maximum.at(buffer, np.repeat(row[spans] * width + left[spans], counts) + step, packed)
    pixels = buffer.reshape(height, width)
    return Frame((pixels & 0xFFFFFFFF) - 1, (pixels >> 32).astype(np.int32).view(np.float32))


def _spread(starts: NDArray[np.int64], counts: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """For ranges given by start and count: each member's range, and its value."""
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(counts.sum()) + (starts - (np.cumsum(counts) - counts))[which]


def _clipped(seen: Floats) -> tuple[Floats, NDArray[np.int64]]:
    """The parts of the triangles in front of the camera, and the number of the triangle that each came from."""
    ahead = seen[..., 2] > _NEAR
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
