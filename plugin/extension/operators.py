"""What the panel's buttons do."""

import shutil
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, StringProperty

from . import command, properties, viewport
from .adapter import Model
from .review import REVIEW
from .session import SESSION
from .texts import Problem, english, say

_POLL_SECONDS = 0.25


def watch() -> float | None:
    """Blender's timer calls this until it returns None."""
    SESSION.poll()
    viewport.redraw(bpy.context)
    if SESSION.running:
        return _POLL_SECONDS
    properties.fill_list(bpy.context)
    return None


def await_review() -> float | None:
    """Another timer, which ends once the review page is open."""
    try:
        return None if REVIEW.show() else _POLL_SECONDS
    except Problem as problem:
        SESSION.message = str(problem)
        viewport.redraw(bpy.context)
        return None


def stop_watching(timer: Callable[[], float | None] = watch) -> None:
    if bpy.app.timers.is_registered(timer):
        bpy.app.timers.unregister(timer)


class _Action(bpy.types.Operator):
    """Shows a Problem in the panel and in Blender's report."""

    def run(self, context: Any) -> None:
        raise NotImplementedError

    def execute(self, context: Any) -> set[Any]:
        SESSION.message = ""
        try:
            self.run(context)
        except Problem as problem:
            SESSION.message = str(problem)
            self.report({"ERROR"}, SESSION.message)
            return {"CANCELLED"}
        finally:
            viewport.redraw(context)
        return {"FINISHED"}


class _OnFindings(_Action):
    @classmethod
    def poll(cls, context: Any) -> bool:
        return SESSION.findings is not None


class CheckModel(_Action):
    bl_idname, bl_label, bl_description = "ifccheck.check", english("check"), english("check_tip")

    @classmethod
    def poll(cls, context: Any) -> bool:
        return not SESSION.running

    def run(self, context: Any) -> None:
        model, program = Model.loaded(), command.find(properties.command_setting(context))
        viewport.restore()  # The colours are those of the results that now go.
        context.window.cursor_set("WAIT")
        try:
            SESSION.start(model, program)
        finally:
            context.window.cursor_set("DEFAULT")
        stop_watching()
        bpy.app.timers.register(watch, first_interval=_POLL_SECONDS)


class OpenReview(_Action):
    bl_idname, bl_label, bl_description = "ifccheck.review", english("review"), english("review_tip")

    def run(self, context: Any) -> None:
        path = Model.loaded().path
        if path is None or not path.is_file():
            raise Problem("not_on_disk")
        REVIEW.start(path, command.find(properties.command_setting(context)))
        stop_watching(await_review)
        bpy.app.timers.register(await_review, first_interval=_POLL_SECONDS)
        self.report({"INFO"}, say("review_of_saved"))


class Cancel(_Action):
    bl_idname, bl_label, bl_description = "ifccheck.cancel", english("cancel"), english("cancel_tip")

    @classmethod
    def poll(cls, context: Any) -> bool:
        return SESSION.running

    def run(self, context: Any) -> None:
        SESSION.reset(say("cancelled"))


class Select(_Action):
    bl_idname, bl_label, bl_description = "ifccheck.select", english("select"), english("select_tip")

    @classmethod
    def poll(cls, context: Any) -> bool:
        return properties.active_entry(context) is not None

    def run(self, context: Any) -> None:
        properties.select_active(context)


class Colour(_OnFindings):
    bl_idname, bl_label, bl_description = "ifccheck.colour", english("colour"), english("colour_tip")
    bl_options = {"UNDO"}  # noqa: RUF012

    def run(self, context: Any) -> None:
        assert SESSION.findings
        viewport.colour(context, Model.loaded(), SESSION.findings)


class Restore(_Action):
    bl_idname, bl_label, bl_description = "ifccheck.restore", english("restore"), english("restore_tip")
    bl_options = {"UNDO"}  # noqa: RUF012

    def run(self, context: Any) -> None:
        viewport.restore()


class OpenReport(_OnFindings):
    bl_idname, bl_label, bl_description = "ifccheck.open_report", english("report"), english("report_tip")

    def run(self, context: Any) -> None:
        assert SESSION.check
        report = SESSION.check.file(".html")
        if not webbrowser.open(report.as_uri()):
            raise Problem("no_browser", path=report)


class SaveBcf(_OnFindings):
    bl_idname, bl_label, bl_description = "ifccheck.save_bcf", english("save_bcf"), english("save_bcf_tip")

    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    filter_glob: StringProperty(default="*.bcf;*.bcfzip", options={"HIDDEN"})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})

    def invoke(self, context: Any, event: Any) -> set[Any]:
        path = Model.loaded().path
        self.filepath = str(path.with_suffix(".bcf")) if path else "model.bcf"
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def check(self, context: Any) -> bool:
        """Adds the ending while the dialog is open, so that it warns of the file that would really be replaced."""
        if self.filepath.lower().endswith((".bcf", ".bcfzip")):
            return False
        self.filepath += ".bcf"
        return True

    def run(self, context: Any) -> None:
        assert SESSION.check
        self.check(context)
        source, target = SESSION.check.file(".bcf"), Path(bpy.path.abspath(self.filepath))
        draft = target.with_name(f"{target.name}.part")
        try:
            shutil.copyfile(source, draft)
            draft.replace(target)
        except OSError as error:
            with suppress(OSError):
                draft.unlink()
            raise Problem("not_saved", path=target, reason=error.strerror) from error
        self.report({"INFO"}, say("saved", path=target))


CLASSES = (CheckModel, OpenReview, Cancel, Select, Colour, Restore, OpenReport, SaveBcf)
