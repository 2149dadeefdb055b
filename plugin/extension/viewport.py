"""Selects, frames and colours objects."""

from collections.abc import Iterator
from typing import Any

import bpy

from .adapter import Model
from .findings import Entry, Findings
from .texts import Problem

COLOURS = {
    "fail": (0.8, 0.03, 0.02, 1.0),
    "incomplete": (0.95, 0.55, 0.02, 1.0),
    "out_of_scope": (0.08, 0.35, 0.8, 1.0),
    "pass": (0.03, 0.4, 0.08, 1.0),
    "skipped": (0.6, 0.6, 0.6, 1.0),
}
ASSUMED_PASS = (0.35, 0.7, 0.3, 1.0)
# Custom properties hold what to restore, so that it outlasts renaming, undo, and saving the .blend file.
_OLD_COLOUR, _OLD_SHADING = "ifccheck_colour", "ifccheck_shading"


def select(context: Any, model: Model, findings: Findings, entry: Entry) -> None:
    """Selects and frames what it can, then raises a Problem if some elements were left out."""
    if context.mode != "OBJECT":
        raise Problem("object_mode")
    layer = context.view_layer
    present = set(layer.objects)
    for obj in list(layer.objects.selected):
        obj.select_set(False)
    left_out = 0
    for guid in entry.elements:
        objects = [obj for obj in model.objects(guid, findings.named) if obj in present]
        for obj in objects:
            obj.hide_set(False)
            obj.select_set(True)
        left_out += not any(obj.select_get() for obj in objects)
    if selected := list(layer.objects.selected):
        layer.objects.active = selected[0]
        _frame(context)
    if left_out:
        raise Problem("not_shown", count=left_out, total=len(entry.elements))


def _frame(context: Any) -> None:
    areas = [area for area in context.screen.areas if area.type == "VIEW_3D"]
    for area in [context.area] if context.area in areas else areas:
        # The last region is the free view of a quad view.
        region = [region for region in area.regions if region.type == "WINDOW"][-1]
        with context.temp_override(area=area, region=region):
            bpy.ops.view3d.view_selected()


def colour(context: Any, model: Model, findings: Findings) -> None:
    """Everything without a verdict turns grey, so that a green of the user's own is not taken for a pass."""
    colours = {obj: COLOURS["skipped"] for obj in context.scene.objects if obj.type in ("MESH", "CURVE")}
    worst: dict[str, Entry] = {}
    for entry in sorted(findings.entries, key=lambda entry: entry.severity, reverse=True):
        worst.update(dict.fromkeys(entry.elements, entry))
    for guid, entry in sorted(worst.items(), key=lambda item: item[1].severity, reverse=True):
        shade = ASSUMED_PASS if entry.status == "pass" and entry.assumed else COLOURS[entry.status]
        colours.update(dict.fromkeys(model.objects(guid, findings.named), shade))
    for obj, shade in colours.items():
        if not obj.library:
            if obj.get(_OLD_COLOUR) is None:
                obj[_OLD_COLOUR] = list(obj.color)
            obj.color = shade
    screen = context.screen
    old = dict(screen.get(_OLD_SHADING, {}))
    for key, shading in _shadings(screen):
        kind, shading.type = shading.type, "SOLID"  # No other shading shows object colours.
        old.setdefault(key, f"{kind} {shading.color_type}")
        shading.color_type = "OBJECT"
    screen[_OLD_SHADING] = old


def is_coloured() -> bool:
    """Asked on every redraw, so it looks at the few screens and not at the many objects."""
    return any(screen.get(_OLD_SHADING) is not None for screen in bpy.data.screens)


def restore() -> None:
    for obj in bpy.data.objects:
        if (shade := obj.get(_OLD_COLOUR)) is not None and not obj.library:
            obj.color = shade
            del obj[_OLD_COLOUR]
    for screen in bpy.data.screens:
        old = dict(screen.get(_OLD_SHADING, {}))
        for key, shading in _shadings(screen):
            if key in old:
                shading.type = "SOLID"
                kind, shading.color_type = old[key].split()
                shading.type = kind
        screen.pop(_OLD_SHADING, None)


def _shadings(screen: Any) -> Iterator[tuple[str, Any]]:
    spaces = (space for area in screen.areas for space in area.spaces if space.type == "VIEW_3D")
    return ((str(index), space.shading) for index, space in enumerate(spaces))


def redraw(context: Any) -> None:
    for window in context.window_manager.windows:
        for area in window.screen.areas:
            for region in area.regions if area.type == "VIEW_3D" else ():
                if region.type == "UI":
                    region.tag_redraw()
