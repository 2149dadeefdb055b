"""From a rasterised frame to a shaded picture with edges."""

import io

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import cross
from ifccheck.outputs.pictures.camera import Camera
from ifccheck.outputs.pictures.raster import Frame

GREY, RED, GLASS = 0, 1, 2
_COLOURS = np.array([(226, 227, 229), (232, 52, 44), (170, 196, 214)])
_BACKGROUND = (250, 251, 253)
_SHADES = 64
_EDGE_SHADE = 0.36


def paint(
    frame: Frame, triangles: Floats, owners: NDArray[np.int64], tones: NDArray[np.int64], camera: Camera
) -> bytes:
    """A PNG. `owners` and `tones` give each triangle's element and colour."""
    normals = cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    normals *= np.sign(((camera.position - triangles[:, 0]) * normals).sum(axis=1))[:, None]
    light = -0.55 * camera.direction - 0.45 * cross(camera.direction, camera.up) + (0.0, 0.0, 0.6)
    brightness = 0.76 + 0.24 * (normals @ light) / np.linalg.norm(light)
    colours = np.append(tones * _SHADES + (brightness * (_SHADES - 1)).astype(np.int64), len(_COLOURS) * _SHADES)
    pixels = colours.astype(np.uint8)[frame.face]
    edge_colours = np.append(tones * _SHADES + int(_EDGE_SHADE * _SHADES), 0).astype(np.uint8)
    normals, owners = np.vstack([normals, np.zeros(3)]), np.append(owners, -1)
    for shift in ((0, 1), (1, 0)):
        here = np.nonzero(frame.face[: -shift[0] or None, : -shift[1] or None] != frame.face[shift[0] :, shift[1] :])
        there = here[0] + shift[0], here[1] + shift[1]
        a, b, near_a, near_b = frame.face[here], frame.face[there], frame.nearness[here], frame.nearness[there]
        creased = (normals[a] * normals[b]).sum(axis=1) < 0.9
        edge = (owners[a] != owners[b]) | creased | (np.abs(near_a - near_b) > 0.015 * np.maximum(near_a, near_b))
        pixels[here[0][edge], here[1][edge]] = edge_colours[np.where(near_a >= near_b, a, b)[edge]]
    shades = _COLOURS[:, None] * np.linspace(0, 1, _SHADES)[:, None]
    image = Image.fromarray(pixels)
    image.putpalette([*shades.astype(int).ravel().tolist(), *_BACKGROUND])
    stream = io.BytesIO()
    image.save(stream, "PNG", compress_level=4)
    return stream.getvalue()
