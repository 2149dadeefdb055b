"""The add-on's preferences, and the state of the list."""

from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, IntProperty, StringProperty

from . import viewport
from .adapter import Model
from .findings import Entry
from .session import SESSION
from .texts import Problem, english


class Preferences(bpy.types.AddonPreferences):
    bl_idname = str(__package__)

    command: StringProperty(name=english("command"), description=english("command_tip"), subtype="FILE_PATH")

    def draw(self, context: Any) -> None:
        self.layout.prop(self, "command")


def command_setting(context: Any) -> str:
    """Without the quotes that Windows puts round a copied path."""
    setting = context.preferences.addons[__package__].preferences.command.strip().strip('"')
    return str(bpy.path.abspath(setting)) if setting else ""


def is_listed(context: Any, entry: Entry) -> bool:
    return bool(getattr(context.window_manager.ifccheck, f"show_{entry.status}"))


def active_entry(context: Any) -> Entry | None:
    findings, index = SESSION.findings, int(context.window_manager.ifccheck.active)
    if findings and 0 <= index < len(findings.entries) and is_listed(context, findings.entries[index]):
        return findings.entries[index]
    return None


def select_active(context: Any) -> None:
    if (findings := SESSION.findings) and (entry := active_entry(context)):
        try:
            viewport.select(context, Model.loaded(), findings, entry)
            SESSION.message = ""
        except Problem as problem:
            SESSION.message = str(problem)


def _filter(status: str) -> Any:
    return BoolProperty(name=english(status), description=english("filter_tip"), default=True)


class Row(bpy.types.PropertyGroup):
    """Stands for the entry of the same index. Its name is what the list's search field looks through."""


class Listing(bpy.types.PropertyGroup):
    rows: CollectionProperty(type=Row)
    active: IntProperty(name=english("finding"), default=-1, update=lambda _, context: select_active(context))
    show_fail: _filter("fail")
    show_incomplete: _filter("incomplete")
    show_out_of_scope: _filter("out_of_scope")
    show_pass: _filter("pass")
    show_skipped: _filter("skipped")


def fill_list(context: Any) -> None:
    listing, findings = context.window_manager.ifccheck, SESSION.findings
    listing.active = -1
    listing.rows.clear()
    for entry in findings.entries if findings else ():
        listing.rows.add().name = f"{entry.label} {entry.clause}"


CLASSES = (Preferences, Row, Listing)
