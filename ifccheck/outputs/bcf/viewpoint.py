"""A topic's viewpoint: the camera, and the elements selected, coloured and hidden."""

import re
from collections.abc import Sequence

from lxml import etree

from ifccheck.outputs.bcf.xml import Node, add
from ifccheck.outputs.pictures import View
from ifccheck.outputs.pictures.camera import FIELD_OF_VIEW

MOST_COMPONENTS = 1000
_RED = "E8342C"


def is_ifc_guid(text: str) -> bool:
    return re.fullmatch(r"[0-9A-Za-z_$]{22}", text) is not None


def viewpoint(guid: str, elements: Sequence[str], view: View) -> Node:
    root = etree.Element("VisualizationInfo", Guid=guid)
    components = add(root, "Components")
    selected = list(filter(is_ifc_guid, elements))
    if selected:
        _list(add(components, "Selection"), selected)
    visibility = add(components, "Visibility", DefaultVisibility="true")
    if hidden := list(filter(is_ifc_guid, view.hidden)):
        _list(add(visibility, "Exceptions"), hidden)
    if selected:
        _list(add(add(components, "Coloring"), "Color", Color=_RED), selected)
    if view.camera:
        camera = add(root, "PerspectiveCamera")
        vectors = view.camera.position, view.camera.direction, view.camera.up
        for tag, vector in zip(("CameraViewPoint", "CameraDirection", "CameraUpVector"), vectors, strict=True):
            node = add(camera, tag)
            for axis, value in zip("XYZ", vector, strict=True):
                add(node, axis, f"{value:.6f}")
        add(camera, "FieldOfView", f"{FIELD_OF_VIEW:g}")
    return root


def _list(parent: Node, guids: Sequence[str]) -> None:
    for guid in guids[:MOST_COMPONENTS]:
        add(parent, "Component", IfcGuid=guid)
