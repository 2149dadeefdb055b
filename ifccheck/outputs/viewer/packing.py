"""Writes the scene that static/scene.js reads.

It is gzip of: the length of a JSON header, the header, and columns of 32-bit numbers in the order of `_columns`.
Each column is stored byte plane by byte plane, which compresses far better.
"""

import base64
import gzip
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Floats, Integers
from ifccheck.geometry.mesh import Mesh
from ifccheck.outputs.viewer.gathering import Bodies
from ifccheck.outputs.viewer.shapes import GRID, Shapes, distinct_shapes


@dataclass(frozen=True)
class Overlay:
    """A mesh that is no element, such as a patch where the envelope is open. It shows while its `layer` is on.

    The viewer takes its `id` wherever it takes a GlobalId. The layer "rooms" is drawn like the model's rooms.
    """

    id: str
    name: str
    layer: str
    mesh: Mesh
    storey: str = ""


def pack(bodies: Bodies, overlays: Sequence[Overlay] = ()) -> bytes:
    """Packs meshes and names for the viewer, around an origin in their midst so that 32 bits are enough."""
    overlays = [overlay for overlay in overlays if len(overlay.mesh.faces)]
    shapes = distinct_shapes([*(mesh for mesh, _ in bodies.drawn.values()), *(overlay.mesh for overlay in overlays)])
    origin = np.median(shapes.frames[:, 2], axis=0).round() if len(shapes.frames) else np.zeros(3)
    header = {
        "origin": origin.tolist(),
        "grid": GRID,
        "extent": bodies.extent,
        "missing": bodies.missing,
        "shapes": len(shapes.points),
        "bodies": len(shapes.frames),
        "framed": [row for row, element in enumerate(bodies.drawn) if element in bodies.framed],
        "elements": _records(bodies, overlays),
    }
    text = json.dumps(header, separators=(",", ":")).encode()
    planes = (np.ascontiguousarray(column).view(np.uint8).reshape(-1, 4).T for column in _columns(shapes, origin))
    data = b"".join([len(text).to_bytes(4, "little"), text, *(plane.tobytes() for plane in planes)])
    return gzip.compress(data, compresslevel=4, mtime=0)


def embedded(scene: bytes) -> str:
    """The scene as text that is safe anywhere in a page."""
    return base64.b64encode(scene).decode()


def _records(bodies: Bodies, overlays: Sequence[Overlay]) -> list[list[Any]]:
    """Id, name, class, type name, storey, look, layer and the whole's row or -1. Wholes without a body come last."""
    model = bodies.model
    rows = {element: row for row, element in enumerate(bodies.drawn)}
    elements, records = list(rows), []
    for element in elements:
        whole = model.parent(element)
        if whole and whole not in rows and whole.is_a("IfcElement"):
            rows[whole] = len(elements) + len(overlays)
            elements.append(whole)
        look = bodies.drawn[element][1] if element in bodies.drawn else ""
        # A room's name is mostly just its number.
        name = (
            f"{element.name} {model.attribute(element, 'LongName') or ''}".strip() if look == "room" else element.name
        )
        names = element.guid, name, element.ifc_class, model.type_name(element), model.storey(element)
        records.append([*names, look, "rooms" if look == "room" else "", rows.get(whole, -1) if whole else -1])
    extra = [[o.id, o.name, "", "", o.storey, "room" if o.layer == "rooms" else "patch", o.layer, -1] for o in overlays]
    return [*records[: len(bodies.drawn)], *extra, *records[len(bodies.drawn) :]]


def _columns(shapes: Shapes, origin: Floats) -> list[NDArray[Any]]:
    none = np.zeros((0, 3), dtype=np.int64)
    frames = shapes.frames.copy()
    frames[:, 2] -= origin
    return [
        _steps(np.array([len(points) for points in shapes.points], dtype=np.int64)),
        _steps(np.array([len(faces) for faces in shapes.faces], dtype=np.int64)),
        *map(_steps, np.concatenate([none, *shapes.points]).T),
        _steps(np.concatenate([none, *shapes.faces]).ravel()),
        _steps(shapes.shape_of),
        frames.round(9).reshape(-1, 9).T.astype("<f4").ravel(),
    ]


def _steps(values: Integers) -> NDArray[Any]:
    """The differences between neighbours, with the sign in the lowest bit so that small ones have empty high bytes."""
    steps = np.diff(values, prepend=0).astype(np.int32)
    return ((steps << 1) ^ (steps >> 31)).astype("<i4")
