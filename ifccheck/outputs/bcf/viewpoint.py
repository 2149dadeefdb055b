"""A viewpoint: the camera, and the elements selected, coloured and hidden. Ours, and others' in another version."""

import copy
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
_USUAL_ASPECT = 4 / 3


def selectable(elements: Iterable[str]) -> list[str]:
    return list(filter(is_ifc_guid, elements))[:MOST_COMPONENTS]


def viewpoint(guid: str, elements: Sequence[str], undecided: Sequence[str], view: "View") -> Node:
    from ifccheck.outputs.pictures.camera import ASPECT, FIELD_OF_VIEW

    root = etree.Element("VisualizationInfo", Guid=guid)
    components = add(root, "Components")
    _list(add(components, "Selection"), elements)
    _list(add(add(components, "Visibility", DefaultVisibility="true"), "Exceptions"), view.hidden)
    colouring = add(components, "Coloring")
    _list(add(colouring, "Color", Color=RED), elements)
    _list(add(colouring, "Color", Color=AMBER), undecided)
    if camera := view.camera:
        node = _add_camera(root, (camera.position, camera.direction, camera.up), FIELD_OF_VIEW)
        add(node, "AspectRatio", f"{ASPECT:.6f}")
    return root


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
    if version != "3.0":
        remove(root, "*/AspectRatio")
        for node in root.findall("PerspectiveCamera/FieldOfView"):
            try:
                angle = float(node.text or "")
            except ValueError:
                angle = 0.0
            if not 45 <= angle <= 60:
                node.text = "60" if angle > 60 else "45"
        return
    # 3.0 takes exactly one camera.
    if root.find("PerspectiveCamera") is not None:
        remove(root, "OrthogonalCamera")
    elif root.find("OrthogonalCamera") is None:
        _add_camera(root, ((0, -30, 0), (0, 1, 0), (0, 0, 1)), 60)
    for camera in (node for node in root if node.tag in _CAMERAS):
        if camera.find("AspectRatio") is None:
            add(camera, "AspectRatio", f"{_USUAL_ASPECT:.6f}")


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


def _add_camera(root: Node, vectors: Sequence[Iterable[float]], field_of_view: float) -> Node:
    camera = add(root, "PerspectiveCamera")
    for tag, vector in zip(("CameraViewPoint", "CameraDirection", "CameraUpVector"), vectors, strict=True):
        node = add(camera, tag)
        for axis, value in zip("XYZ", vector, strict=True):
            add(node, axis, f"{value:.6f}")
    add(camera, "FieldOfView", f"{field_of_view:g}")
    return camera


def _visibility(components: Node) -> Node:
    found = components.find("Visibility")
    return add(components, "Visibility", DefaultVisibility="true") if found is None else found


def _list(parent: Node, guids: Sequence[str]) -> None:
    for guid in selectable(guids):
        add(parent, "Component", IfcGuid=guid)


def _is_true(text: str | None) -> bool:
    return (text or "").strip().lower() in ("true", "1")
