"""All that the extension knows of Bonsai. It only reads."""

import sys
from collections.abc import Container, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import bpy

from .texts import Problem

_LANDMARKS = 20


def _bonsai() -> Any:
    """`bonsai.tool.Ifc`. Disabling Bonsai leaves its modules loaded, but takes its scene properties away."""
    tool = sys.modules.get("bonsai.tool")
    if tool is None or not hasattr(bpy.types.Scene, "BIMProperties"):
        raise Problem("no_bonsai")
    return tool.Ifc


@dataclass(frozen=True)
class Model:
    """Bonsai's `ifcopenshell.file`. `path` is None for a project that was never saved."""

    file: Any
    path: Path | None

    @classmethod
    def loaded(cls) -> "Model":
        file = _bonsai().get()
        if file is None:
            raise Problem("no_model")
        path = _bonsai().get_path()
        # Bonsai keeps a relative path relative to the .blend file.
        saved = Path(bpy.data.filepath).parent / bpy.path.abspath(str(path or ""))
        # For a project that was never saved, it may name the working folder.
        return cls(file, saved if path and not saved.is_dir() else None)

    def landmarks(self) -> dict[str, int]:
        """Some elements' GlobalIds, each with the number by which Blender knows its object until it is closed."""
        shown = ((element, _bonsai().get_object(element)) for element in self.file.by_type("IfcProduct"))
        return dict(islice(((e.GlobalId, obj.session_uid) for e, obj in shown if obj is not None), _LANDMARKS))

    def has_any(self, landmarks: dict[str, int]) -> bool:
        """Save As makes Bonsai read the model again, but keeps its objects. Opening a model makes new ones."""
        return any(obj.session_uid == uid for guid, uid in landmarks.items() for obj in self.objects(guid, ())[:1])

    def write(self, target: Path) -> None:
        """Not through Bonsai's Save, which would rewrite the header and make the copy the project's file."""
        self.file.write(str(target))

    def unsaved_edits(self) -> int:
        """How many objects have changes that Bonsai puts into the IFC only on saving."""
        bonsai = _bonsai()
        objects = (obj for obj in bpy.data.objects if obj.type == "MESH" and not obj.library and bonsai.get_entity(obj))
        return sum(1 for obj in objects if bonsai.is_moved(obj) or bonsai.is_edited(obj))

    def objects(self, guid: str, named: Container[str]) -> list[bpy.types.Object]:
        """What shows an element. One without a shape is shown by its parts, unless some are `named` themselves."""
        try:
            element = self.file.by_guid(guid)
        except RuntimeError:
            return []
        own = _bonsai().get_object(element)
        parts = list(_parts(element)) if own is None or own.type == "EMPTY" else []
        if any(part.GlobalId in named for part in parts):
            parts = []
        return [obj for obj in (own, *map(_bonsai().get_object, parts)) if obj is not None]


def _parts(whole: Any) -> Iterator[Any]:
    seen, waiting = {whole.id()}, [whole]
    while waiting:
        for relation in getattr(waiting.pop(), "IsDecomposedBy", ()):
            for part in relation.RelatedObjects:
                if part.id() not in seen:
                    seen.add(part.id())
                    waiting.append(part)
                    yield part
