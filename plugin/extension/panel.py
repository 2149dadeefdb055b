"""The sidebar panel."""

import math
import textwrap
from datetime import datetime
from typing import Any

import bpy

from . import properties, viewport
from .adapter import Model
from .findings import STATUSES, Entry, Findings
from .session import SESSION, Check
from .texts import Problem, say

_ICONS = {"fail": "CANCEL", "incomplete": "QUESTION", "out_of_scope": "REMOVE", "pass": "CHECKMARK", "skipped": "DOT"}
_MOST_LINES, _MOST_WARNINGS = 12, 3
_LETTER_PIXELS, _MARGIN_PIXELS, _TWO_COLUMN_PIXELS = 6.4, 60, 350


class IFCCHECK_UL_findings(bpy.types.UIList):
    def draw_item(
        self,
        context: Any,
        layout: Any,
        data: Any,
        item: Any,
        icon: Any,
        active_data: Any,
        active_property: Any,
        index: Any,
        flt_flag: Any,
    ) -> None:
        if findings := SESSION.findings:
            entry = findings.entries[index]
            layout.label(text=entry.label, icon=_ICONS[entry.status], translate=False)
            mark = layout.row()
            mark.alignment = "RIGHT"
            mark.label(text=_percent(entry) + ("*" if entry.assumed else ""), translate=False)

    def draw_filter(self, context: Any, layout: Any) -> None:
        layout.prop(self, "filter_name", text="", icon="VIEWZOOM")

    def filter_items(self, context: Any, data: Any, property: Any) -> tuple[Any, Any]:
        findings, wanted = SESSION.findings, self.filter_name.casefold()
        rows = getattr(data, property)
        flags = [0] * len(rows)
        for index, (row, entry) in enumerate(zip(rows, findings.entries if findings else (), strict=False)):
            if properties.is_listed(context, entry) and wanted in row.name.casefold():
                flags[index] = self.bitflag_filter_item
        return flags, []


class IFCCHECK_PT_findings(bpy.types.Panel):
    bl_label = bl_category = "ifccheck"
    bl_space_type, bl_region_type = "VIEW_3D", "UI"

    def draw(self, context: Any) -> None:
        layout: Any = self.layout
        check, findings = SESSION.check, SESSION.findings
        if check and SESSION.running:
            seconds = int((datetime.now() - check.started).total_seconds())
            layout.label(text=say("running", seconds=seconds), icon="TIME")
            layout.operator("ifccheck.cancel", icon="X")
            return
        layout.operator("ifccheck.check", icon="PLAY")
        layout.operator("ifccheck.review", icon="URL")
        if check and findings:
            _summary(context, layout, check, findings)
            _findings(context, layout, findings)
            return
        if notice := _notice():
            _paragraph(context, layout.box(), notice, "INFO")
        if viewport.is_coloured():
            layout.operator("ifccheck.restore", icon="LOOP_BACK")


def _notice() -> str:
    try:
        Model.loaded()
    except Problem as problem:
        return str(problem)
    return say("other_model") if SESSION.check else SESSION.message


def _summary(context: Any, layout: Any, check: Check, findings: Findings) -> None:
    project = say("project_file", name=check.project_file.name) if check.project_file else say("no_project_file")
    _paragraph(context, layout, f"{say('checked_at', name=check.stem, time=f'{check.started:%H:%M}')}\n{project}")
    warnings = [say("unsaved_edits", count=check.unsaved_edits)] if check.unsaved_edits else []
    if not findings.counts["pass"] and not findings.counts["fail"]:
        undecided = findings.counts["incomplete"] or findings.counts["out_of_scope"]
        warnings.append(say("nothing_decided" if undecided else "nothing_checked"))
    for warning in warnings + _first(findings.warnings, _MOST_WARNINGS):
        _paragraph(context, layout.box(), warning, "ERROR")


def _findings(context: Any, layout: Any, findings: Findings) -> None:
    listing = context.window_manager.ifccheck
    filters = _grid(context, layout)
    for status in STATUSES:
        text = f"{findings.counts[status]} {say(status)}"
        filters.prop(listing, f"show_{status}", text=text, icon=_ICONS[status], toggle=True)
    layout.template_list("IFCCHECK_UL_findings", "", listing, "rows", listing, "active", rows=8)
    buttons = _grid(context, layout)
    buttons.operator("ifccheck.colour", icon="COLOR")
    buttons.operator("ifccheck.restore", icon="LOOP_BACK")
    buttons.operator("ifccheck.open_report", icon="URL")
    buttons.operator("ifccheck.save_bcf", icon="EXPORT")
    if SESSION.message:  # Below the list, so that its rows stay under the pointer.
        _paragraph(context, layout.box(), SESSION.message, "INFO")
    if entry := properties.active_entry(context):
        _details(context, layout.box(), entry)


def _details(context: Any, layout: Any, entry: Entry) -> None:
    _paragraph(context, layout, f"{say(entry.status)}: {entry.name}", _ICONS[entry.status])
    facts = [
        entry.title,
        entry.clause,
        "; ".join([say("elements", count=len(entry.elements)), *entry.storeys]),
        say("utilisation", percent=_percent(entry)) if _percent(entry) else "",
        f"* {say('assumed')}" if entry.assumed else "",
    ]
    _paragraph(context, layout, "\n".join(facts))
    _paragraph(context, layout, entry.message)
    layout.operator("ifccheck.select", icon="ZOOM_SELECTED")
    for key, lines in entry.details.items():
        if lines:
            layout.box().label(text=say(key), translate=False)
            for line in _first(lines, _MOST_LINES):
                _paragraph(context, layout, line)


def _percent(entry: Entry) -> str:
    """Rounded up, so that a failure by a hair does not read 100 %."""
    return "" if entry.utilisation is None else f"{math.ceil(round(entry.utilisation * 100, 6))} %"


def _first(lines: list[str], most: int) -> list[str]:
    return lines if len(lines) <= most else [*lines[:most], say("more", count=len(lines) - most)]


def _pixels(context: Any) -> float:
    return float(context.region.width / (context.preferences.system.ui_scale or 1.0))


def _grid(context: Any, layout: Any) -> Any:
    columns = 2 if _pixels(context) >= _TWO_COLUMN_PIXELS else 1
    return layout.grid_flow(row_major=True, columns=columns, even_columns=True, align=True)


def _paragraph(context: Any, layout: Any, text: str, icon: str = "NONE") -> None:
    """Blender's labels do not wrap."""
    width = max(20, int((_pixels(context) - _MARGIN_PIXELS) / _LETTER_PIXELS) - (0 if icon == "NONE" else 3))
    column = layout.column(align=True)
    column.scale_y = 0.8
    for number, line in enumerate(line for part in text.splitlines() for line in textwrap.wrap(part, width)):
        column.label(text=line, icon="BLANK1" if number and icon != "NONE" else icon, translate=False)


CLASSES = (IFCCHECK_UL_findings, IFCCHECK_PT_findings)
