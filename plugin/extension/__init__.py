# SPDX-License-Identifier: GPL-3.0-or-later
"""A Blender extension that runs the ifccheck command on the model in Bonsai and shows its findings."""

import atexit
from typing import Any

import bpy

from . import operators, panel, properties, texts
from .review import REVIEW
from .session import SESSION

_CLASSES = (*properties.CLASSES, *operators.CLASSES, *panel.CLASSES)


def _before_loading(*_: Any) -> None:
    SESSION.reset()


def register() -> None:
    for cls in _CLASSES:
        bpy.utils.register_class(cls)
    # The window manager's properties are neither saved nor undone, like the results that they show.
    bpy.types.WindowManager.ifccheck = bpy.props.PointerProperty(type=properties.Listing)  # type: ignore
    bpy.app.translations.register(__name__, texts.translations())
    bpy.app.handlers.load_pre.append(bpy.app.handlers.persistent(_before_loading))
    atexit.register(SESSION.reset)
    atexit.register(REVIEW.stop)


def unregister() -> None:
    SESSION.reset()
    REVIEW.stop()
    operators.stop_watching()
    operators.stop_watching(operators.await_review)
    atexit.unregister(REVIEW.stop)
    atexit.unregister(SESSION.reset)
    bpy.app.handlers.load_pre.remove(_before_loading)
    bpy.app.translations.unregister(__name__)
    del bpy.types.WindowManager.ifccheck  # type: ignore[attr-defined]
    for cls in reversed(_CLASSES):
        bpy.utils.unregister_class(cls)
