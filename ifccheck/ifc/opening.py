"""From a path, or a file that the caller has open, to a `Model`."""

import math
import re
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell

from ifccheck.core.errors import InputError
from ifccheck.core.files import decode, stamp_of, unreadable, whole_file
from ifccheck.core.messages import Text
from ifccheck.ifc.attributes import MALFORMED, optional
from ifccheck.ifc.integrity import dangling_references, mark_dangling, mark_shared_guids
from ifccheck.ifc.model import Model
from ifccheck.ifc.schemas import SCHEMA_FAMILIES, with_unset_names
from ifccheck.ifc.shapes.bodies import Geometry
from ifccheck.ifc.shapes.faceted import Faceted
from ifccheck.ifc.shapes.outlines import OutlineTable
from ifccheck.ifc.shapes.placements import PlacementTable
from ifccheck.ifc.shapes.prefetched import Prefetched
from ifccheck.ifc.units import Units
from ifccheck.step.index import indexed
from ifccheck.step.source import Source

_SCRATCH = "ifccheck-model-"
_LONGEST_OPENING = 600.0  # s
_TAIL = 1 << 16


@dataclass(frozen=True)
class Opened:
    """A model, and the way back to its bytes, which are too large to keep.

    A building in several files has no bytes of its own, but `members` that have.
    """

    model: Model
    geometry: Geometry
    path: Path | None = None
    stamp: tuple[int, int] | None = None
    # Where the data section ends, how lines end and the highest id, for a file that can be copied byte by byte.
    layout: tuple[int, bytes, int] | None = None
    members: tuple["Opened", ...] = ()

    @property
    def files(self) -> tuple["Opened", ...]:
        return self.members or (self,)

    @contextmanager
    def unchanged(self) -> Iterator[None]:
        """Guards work that reads the model. Files are read lazily, so one that is overwritten reads as nonsense."""
        self._refuse_changes()
        try:
            yield
        except Exception:
            self._refuse_changes()
            raise
        self._refuse_changes()

    def _refuse_changes(self) -> None:
        for file in self.files:
            if file.path:
                _refuse_change(file.path, file.stamp)

    def source(self) -> Source:
        if self.path is None:
            return Source(self.model.file.to_string().encode(), Path(self.model.name))
        return Source.read(self.unchanged_path())

    def unchanged_path(self) -> Path:
        assert self.path is not None
        if _stamp(self.path) != self.stamp:
            raise InputError(Text("ifc.changed", file=self.path))
        return self.path


def is_open_file(thing: object) -> bool:
    return isinstance(thing, ifcopenshell.file)


def adopt(file: Any, name: str) -> Opened:
    model = _model(file, Path(name))
    return Opened(model, Geometry(model, Prefetched()))


def open_model(path: Path, name: str | None = None) -> Opened:
    """Opens a file. `name` is what results call it, by default the file's own."""
    stamp = _stamp(path)
    try:
        opened = _open(path, stamp)
    except Exception:
        _refuse_change(path, stamp)
        raise
    opened.model.name = name or path.name
    return opened


def _open(path: Path, stamp: tuple[int, int]) -> Opened:
    source = Source.read(path)
    ending = None if source.wide else (source.data_end, source.line_end)
    cleaned, mended_lines = source.for_parser(SCHEMA_FAMILIES)
    # The parser takes only names that are valid Unicode.
    needs_copy, data = cleaned is not None or not str(path).isprintable(), cleaned or source.data
    del source, cleaned
    index, flaws = indexed(data)
    if len(flaws.repeated_ids):
        raise InputError(Text("ifc.repeated_id", file=path, id=int(flaws.repeated_ids.min())))
    dangling, last_id = dangling_references(index, flaws), int(index.ids.max(initial=0))
    prefetched, rest = Prefetched(), None
    if not flaws.garbled:
        placements, outlines = PlacementTable.read(index), OutlineTable.read(index)
        # Only in the whole file can the parser tell which elements an absent entity touches.
        faceted, rest = Faceted.split_off(index, whole=bool(dangling))
        prefetched = Prefetched(placements, outlines, faceted)
    rest = list(map(with_unset_names, rest or [data]))
    with _scratch() as folder:
        readable = path
        if needs_copy or rest[0] is not data:
            with whole_file(readable := Path(folder, "model.ifc")) as stream:
                stream.writelines(rest)
        last_ids = re.findall(rb";\s*#(\d{1,9})\s*=", b"".join(part[-_TAIL:] for part in rest))[-1:]
        del data, index, rest
        try:
            file = ifcopenshell.open(readable, format=".ifc", lazy=True)
        except (ifcopenshell.Error, OSError, RuntimeError) as error:
            cause = str(error).removesuffix(", check logs")
            raise InputError(_unreadable_line(path) or Text("ifc.syntax", file=path, cause=cause)) from error
    # After a bracket that is never closed, the parser passes over the rest of the file in silence.
    if last_ids and not _holds(file, int(last_ids[0])) and (fault := _unreadable_line(path)):
        raise InputError(fault)
    model = _model(file, path)
    if mended_lines:
        model.warnings.append(Text("ifc.escapes", line=mended_lines[0], count=len(mended_lines)))
    mark_dangling(model, dangling)
    layout = ending and (*ending, max(last_id, file.get_max_id()))
    return Opened(model, Geometry(model, prefetched), path, stamp, layout)


def _holds(file: Any, number: int) -> bool:
    try:
        return file.by_id(number) is not None
    except RuntimeError:
        return False


def _unreadable_line(path: Path) -> Text | None:
    from ifccheck.step.faults import first_fault

    if fault := first_fault(Source.read(path).data):
        return Text("ifc.syntax_at", file=path, line=fault[0], text=decode(fault[1]))
    return None


def _scratch() -> tempfile.TemporaryDirectory[str]:
    """Windows deletes no copy that the parser still has open, so a later run clears those away."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_SCRATCH}*"):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _LONGEST_OPENING:
                (folder / "model.ifc").unlink()
                folder.rmdir()
    return tempfile.TemporaryDirectory(prefix=_SCRATCH, ignore_cleanup_errors=True)


def _model(file: Any, path: Path) -> Model:
    try:
        model = Model(file, path.name)
        _ = model.info
        assignments = [optional(project, "UnitsInContext") for project in file.by_type("IfcProject")]
        others = [Units(list(optional(assignment, "Units") or ())) for assignment in assignments[1:] if assignment]
    except MALFORMED as error:
        raise InputError(Text("ifc.bad_project", file=path)) from error
    if model.project is None:
        raise InputError(Text("ifc.no_project", file=path))
    if not model.units.declares("IfcLengthMeasure") or not math.isfinite(model.units.length):
        raise InputError(Text("ifc.no_length_unit", file=path))
    if not all(map(model.units.agree_with, others)):
        raise InputError(Text("ifc.two_projects", file=path, count=len(assignments)))
    mark_shared_guids(model)
    return model


def _refuse_change(path: Path, stamp: tuple[int, int] | None) -> None:
    """A file that is merely gone can still be read through the parser's handle."""
    if stamp_of(path) not in (stamp, None):
        raise InputError(Text("ifc.changed", file=path))


def _stamp(path: Path) -> tuple[int, int]:
    try:
        status = path.stat()
    except OSError as error:
        raise unreadable(path, error) from error
    return status.st_size, status.st_mtime_ns
