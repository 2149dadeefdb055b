"""A sheet's openings, with their size and place along the ribs."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.core.inputs import Given, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.sheeting.plane import Plane
from ifccheck.extract.sheeting.supports import Layout, System
from ifccheck.ifc.model import Element
from ifccheck.norms.din18807.detail_inputs import Opening

_SAME_SIZE, _SAME_PLACE = 0.005, 0.1


def openings(
    context: Context,
    element: Element,
    shared: Mapping[str, Given | Unusable],
    plane: Plane | None,
    frame: Floats | None,
    layout: Layout | None,
    system: System | None,
) -> tuple[Opening, ...]:
    """`shared` is what the sheet says of all its openings. Without a `frame`, only their sizes are known."""
    voids = sorted(context.model.openings(element), key=lambda void: void.guid)
    records = [dict(shared) | dict(context.read.element(Opening, void).entries) for void in voids]
    names = [void.name or void.ifc_class for void in voids]
    boxes: list[Floats | None] = [None] * len(voids)
    if plane is not None:
        axes = frame if frame is not None else plane.frame(plane.edges[0])
        meshes = map(context.geometry.mesh, voids)
        boxes = [None if mesh is None else _box(mesh.vertices @ axes[:2].T) for mesh in meshes]
        holes = _holes_in_body(plane, axes)
        boxes, records, names = (
            [*boxes, *holes],
            records + [dict(shared)] * len(holes),
            names + ["Opening"] * len(holes),
        )
    if not records:
        return (Opening.of(shared, "Opening"),) if shared else ()
    seen: Counter[str] = Counter()
    found = []
    for entries, name, box in zip(records, names, boxes, strict=True):
        seen[name] += 1
        record = Opening.of(entries, f"{name} ({seen[name]})" if names.count(name) > 1 else name)
        if box is None:
            found.append(record)
            continue
        (length, width), middle = box[1] - box[0], box.mean(axis=0)
        sizes = {"length": length, "width": width}
        beside = [other for other in boxes if other is not None and other is not box]
        line = layout.at(float(middle[1])) if layout else None
        if line and layout and system is not None and _nearest(layout, line) is not system:
            continue
        if line:
            sizes["position"] = middle[0] - line.origin
            beside = [other for other in beside if _share_ribs(line, other.mean(axis=0)[0], middle[0])]
        if beside:
            sizes["neighbour_distance"] = min(
                _apart(other.mean(axis=0) - middle, frame is not None) for other in beside
            )
        found.append(_with_sizes(record, sizes, line))
    return tuple(found)


def _with_sizes(record: Opening, sizes: Mapping[str, float], line: System | None) -> Opening:
    """Takes the modelled sizes where none are stated, and as rivals where the stated ones are kinder."""
    modelled = {n: Given(round(float(s), 4), Origin.GEOMETRY, Text("din18807.from_opening")) for n, s in sizes.items()}
    stated = {name: value for name in sizes if (value := record.peek(name)) is not None}
    differing = []
    if max(sizes["length"], sizes["width"]) > max(stated.get("length", 0.0), stated.get("width", 0.0)) + _SAME_SIZE:
        differing += ["length", "width"]
    if stated.get("neighbour_distance", 0.0) > sizes.get("neighbour_distance", 0.0) + _SAME_SIZE:
        differing.append("neighbour_distance")
    if line and "position" in stated:
        # The user may count from the other end.
        places = sizes["position"], sum(line.spans) - sizes["position"]
        differing += ["position"] if min(abs(place - stated["position"]) for place in places) > _SAME_PLACE else []
    return record.filled(**modelled).witnessed(**{name: modelled[name] for name in differing})


def _share_ribs(line: System, first: float, second: float) -> bool:
    """Whether two places along the ribs lie in one span, or near each other."""
    inner = line.origin + np.cumsum(line.spans[:-1])
    return bool((inner < first).sum() == (inner < second).sum() or abs(first - second) < max(line.spans) / 2)


def _apart(offset: Floats, knows_direction: bool) -> float:
    return float(abs(offset[1]) if knows_direction else np.hypot(*offset))


def _nearest(layout: Layout, line: System) -> System:
    """The judged system that stands for this line."""
    alike = (system for system in layout.systems if len(system.spans) == len(line.spans))
    return min(alike, key=lambda system: float(np.abs(np.subtract(system.spans, line.spans)).sum()))


def _box(points: Floats) -> Floats:
    return np.array([points.min(axis=0), points.max(axis=0)])


def _holes_in_body(plane: Plane, frame: Floats) -> list[Floats]:
    """Openings that are drawn into the outline, not cut by an opening element."""
    parts = shapely.get_parts(plane.footprint(frame))
    rings = [ring for part in parts if isinstance(part, shapely.Polygon) for ring in part.interiors]
    return [box for ring in rings if np.ptp(box := _box(shapely.get_coordinates(ring)), axis=0).min() > 0.01]
