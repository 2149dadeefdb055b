"""A viewpoint: the camera, and the elements selected, coloured and hidden. Ours, and others' in another version."""

import copy
import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from lxml import etree

from ifccheck.outputs.bcf.marks import is_guid, is_ifc_guid
from ifccheck.outputs.bcf.xml import Node, add, child, put_in_order, remove, remove_empty, text_of, wrap

if TYPE_CHECKING:
    from ifccheck.outputs.pictures import View

MOST_COMPONENTS = 1000
RED, AMBER = "E8342C", "F2A71B"
_CAMERAS = ("OrthogonalCamera", "PerspectiveCamera")
_VECTORS = ("CameraViewPoint", "CameraDirection", "CameraUpVector")
_USUAL_ASPECT = 4 / 3


def selectable(elements: Iterable[str]) -> list[str]:
    return list(filter(is_ifc_guid, elements))[:MOST_COMPONENTS]


def viewpoint(guid: str, elements: Sequence[str], undecided: Sequence[str], view: "View") -> Node:
    """Selects all of a topic's elements. Those that fail are red, and the `undecided` amber."""
    from ifccheck.outputs.pictures.camera import ASPECT, FIELD_OF_VIEW

    root = selecting(guid, [*elements, *undecided], view.hidden)
    colouring = add(child(root, "Components"), "Coloring")
    _list(add(colouring, "Color", Color=RED), elements)
    _list(add(colouring, "Color", Color=AMBER), undecided)
    if camera := view.camera:
        add_camera(root, (camera.position, camera.direction, camera.up), FIELD_OF_VIEW, ASPECT)
    return root


def selecting(guid: str, selected: Sequence[str], hidden: Sequence[str]) -> Node:
    root = etree.Element("VisualizationInfo", Guid=guid)
    components = add(root, "Components")
    _list(add(components, "Selection"), selected)
    _list(add(_visibility(components), "Exceptions"), hidden)
    return root


def renew(root: Node, fresh: Node) -> None:
    """Gives a viewpoint of ours that came back the colours of `fresh` and, unless somebody moved it, the camera."""
    if not coloured(root, RED):
        child(child(root, "Components"), "Coloring").extend(fresh.findall("Components/Coloring/Color"))
    old, new = root.find("PerspectiveCamera"), fresh.find("PerspectiveCamera")
    if old is not None and new is not None and all(text_of(old, tag) == text_of(new, tag) for tag in _VECTORS):
        root.replace(old, new)


def drop_our_colours(root: Node, *, select: bool) -> None:
    """Several readers of 3.0 break on a Coloring block. With `select`, the selection takes over what it said."""
    elements = [*coloured(root, RED), *coloured(root, AMBER)]
    if select and coloured(root, RED) and set(elements) != set(selection(root)):
        remove(root, "Components/Selection")
        _list(add(child(root, "Components"), "Selection"), elements)
    for colouring in root.findall("Components/Coloring"):
        colouring[:] = [node for node in colouring if not node.get("Color", "").upper().endswith((RED, AMBER))]


def selection(root: Node) -> list[str]:
    """The selected elements; else, as some viewers keep only that, the ones in our red."""
    flat = root.findall("Components/Component")
    selected = root.findall("Components/Selection/Component") or [n for n in flat if _is_true(n.get("Selected"))]
    return [guid for node in selected if (guid := node.get("IfcGuid"))] or coloured(root, RED)


def coloured(root: Node, colour: str) -> list[str]:
    holders = [node for node in root.findall(".//*[@Color]") if node.get("Color", "").upper().endswith(colour)]
    return [guid for holder in holders for node in holder.iter("Component") if (guid := node.get("IfcGuid"))]


def has_annotations(root: Node) -> bool:
    return any(root.find(f".//{tag}") is not None for tag in ("Line", "ClippingPlane", "Bitmap"))


def convert(root: Node, guid: str, version: str) -> None:
    """From any version to this one, in place."""
    if not is_guid(root.get("Guid", "")) or version == "3.0":
        root.set("Guid", guid)
    for components in root.findall("Components"):
        _group(components)
        _convert_components(components, version)
    _convert_cameras(root, version)
    _convert_bitmaps(root, version)
    remove_empty(root, "Lines", "ClippingPlanes")
    put_in_order(root, "Components OrthogonalCamera PerspectiveCamera Lines ClippingPlanes Bitmap Bitmaps")


def _group(components: Node) -> None:
    """2.0 has one list, with flags on each component."""
    colours: dict[str, Node] = {}
    for node in remove(components, "Component"):
        selected, visible, colour = (str(node.attrib.pop(name, "")) for name in ("Selected", "Visible", "Color"))
        holders = [child(components, "Selection")] if _is_true(selected) else []
        if visible and not _is_true(visible):
            holders.append(child(_visibility(components), "Exceptions"))
        if colour and colour not in colours:
            colours[colour] = add(child(components, "Coloring"), "Color", Color=colour)
        for holder in holders + ([colours[colour]] if colour else []):
            holder.append(copy.deepcopy(node))


def _convert_components(components: Node, version: str) -> None:
    visibility = _visibility(components)
    remove_empty(components, ".//Component/*")
    for colour in components.findall("Coloring/Color"):
        colour.set("Color", colour.get("Color", "").lstrip("#").upper())
        colour.extend([node for holder in remove(colour, "Components") for node in holder])
        if version == "3.0":
            wrap(colour, "Components", colour.findall("Component"))
    (visibility if version == "3.0" else components).extend(components.findall(".//ViewSetupHints"))
    remove_empty(components, "Selection", "Visibility/Exceptions", "Coloring/Color", "Coloring")
    put_in_order(visibility, "ViewSetupHints Exceptions")
    put_in_order(components, "ViewSetupHints Selection Visibility Coloring")


def _convert_cameras(root: Node, version: str) -> None:
    """The field of view is horizontal up to 2.1. In 3.0 it is vertical, and comes with an aspect ratio."""
    if version != "3.0":
        for camera in root.findall("PerspectiveCamera"):
            if aspect := _number(camera, "AspectRatio"):
                _scale_field_of_view(camera, aspect)
            if not 45 <= (angle := _number(camera, "FieldOfView")) <= 60:
                child(camera, "FieldOfView").text = "60" if angle > 60 else "45"
        remove(root, "*/AspectRatio")
        return
    # 3.0 takes exactly one camera.
    if root.find("PerspectiveCamera") is not None:
        remove(root, "OrthogonalCamera")
    elif root.find("OrthogonalCamera") is None:
        add_camera(root, ((0, -30, 0), (0, 1, 0), (0, 0, 1)), 60, _USUAL_ASPECT)
    for camera in (node for node in root if node.tag in _CAMERAS):
        if camera.find("AspectRatio") is None:
            _scale_field_of_view(camera, 1 / _USUAL_ASPECT)
            add(camera, "AspectRatio", f"{_USUAL_ASPECT:.6f}")


def _scale_field_of_view(camera: Node, factor: float) -> None:
    """To the angle across a side of the picture that is `factor` times as long."""
    if 0 < (angle := _number(camera, "FieldOfView")) < 180:
        scaled = 2 * math.degrees(math.atan(factor * math.tan(math.radians(angle / 2))))
        child(camera, "FieldOfView").text = f"{scaled:.5g}"


def _number(parent: Node, tag: str) -> float:
    try:
        return float(text_of(parent, tag))
    except ValueError:
        return 0.0


def _convert_bitmaps(root: Node, version: str) -> None:
    bitmaps = remove(root, "Bitmap")
    for holder in remove(root, "Bitmaps"):
        bitmaps += [holder] if holder.find("Reference") is not None else list(holder)  # 2.0, or 3.0
    for bitmap in bitmaps:
        kind = text_of(bitmap, "Format") or text_of(bitmap, "Bitmap")
        bitmap.tag = "Bitmap"
        for node in bitmap.findall("Format") + bitmap.findall("Bitmap"):
            node.tag, node.text = ("Format", kind.lower()) if version == "3.0" else ("Bitmap", kind.upper())
    if version == "3.0":
        wrap(root, "Bitmaps", bitmaps)
    else:
        root.extend(bitmaps)


def add_camera(root: Node, vectors: Sequence[Iterable[float]], field_of_view: float, aspect: float) -> None:
    """A camera as 3.0 has it: position, direction and up, and the vertical field of view in degrees."""
    camera = add(root, "PerspectiveCamera")
    for tag, vector in zip(_VECTORS, vectors, strict=True):
        node = add(camera, tag)
        for axis, value in zip("XYZ", vector, strict=True):
            add(node, axis, f"{value:.6f}")
    add(camera, "FieldOfView", f"{field_of_view:g}")
    add(camera, "AspectRatio", f"{aspect:.6f}")


def _visibility(components: Node) -> Node:
    found = components.find("Visibility")
    return add(components, "Visibility", DefaultVisibility="true") if found is None else found


def _list(parent: Node, guids: Sequence[str]) -> None:
    for guid in selectable(guids):
        add(parent, "Component", IfcGuid=guid)


def _is_true(text: str | None) -> bool:
    return (text or "").strip().lower() in ("true", "1")
