"""Naming files, writing them whole or not at all, and reading text as Windows programs save it."""

import codecs
import errno
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, count
from pathlib import Path
from typing import BinaryIO

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text

PROJECT_FILE = "ifccheck.toml"
# A byte-order mark, or Latin, Greek and signs in UTF-8. Not any valid pair: ß“ in cp1252 is one too.
_UTF8_LETTER = re.compile(rb"\A\xef\xbb\xbf|[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_CAUSES: dict[int | None, str] = {
    errno.ENOSPC: "disk_full",
    errno.EACCES: "denied",
    errno.EISDIR: "is_folder",
    errno.ENOTDIR: "not_folder",
    errno.EEXIST: "not_folder",
    errno.EROFS: "read_only",
    errno.ENAMETOOLONG: "long_name",
}


def draft_of(target: Path, process: int | None = None) -> Path:
    """Where a process, by default this one, writes `target` until it is complete."""
    return target.with_name(f".{target.name}.{process or os.getpid()}.part")


class Drafts:
    """Files that belong together, each written under a temporary name. See `whole_files`."""

    def __init__(self) -> None:
        self.targets: list[Path] = []

    @contextmanager
    def open(self, target: Path) -> Iterator[BinaryIO]:
        with _writing(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.exists():
                # A locked or read-only file shows now, before the work of writing it.
                os.close(os.open(target, os.O_WRONLY | getattr(os, "O_NONBLOCK", 0)))
            self.targets.append(target)
            with draft_of(target).open("wb") as stream:
                yield stream


@contextmanager
def whole_files() -> Iterator[Drafts]:
    """What is written replaces its targets only once all are complete, and either all of them or none."""
    drafts = Drafts()
    try:
        yield drafts
        _replace_all(drafts.targets)
    finally:
        for target in drafts.targets:
            with suppress(OSError):
                draft_of(target).unlink()


@contextmanager
def whole_file(target: Path) -> Iterator[BinaryIO]:
    """What is written replaces `target` only once it is complete."""
    with whole_files() as drafts, drafts.open(target) as stream:
        yield stream


def _replace_all(targets: Sequence[Path]) -> None:
    """Windows lets us write to a file that a viewer shares, but not replace it, so each step can be undone."""
    earlier = {target: draft_of(target).with_suffix(".old") for target in targets[:-1] if target.exists()}
    with ExitStack() as undo:
        for target in targets:
            with _writing(target):
                if target in earlier:
                    target.replace(earlier[target])
                    undo.callback(_put_back, earlier[target], target)
                draft_of(target).replace(target)
                if target not in earlier and target != targets[-1]:
                    undo.callback(_put_back, target, draft_of(target))
        undo.pop_all()
    for old in earlier.values():
        with suppress(OSError):
            old.unlink()


def _put_back(file: Path, place: Path) -> None:
    with _writing(place):
        file.replace(place)


@contextmanager
def _writing(target: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        raise InputError(Text("core.output_locked", file=target)) from error
    except OSError as error:
        raise InputError(Text("core.output_failed", file=target, cause=cause_of(error))) from error


def stamp_of(path: Path) -> tuple[int, int] | None:
    """A file's size and time, which tell that it was overwritten; None if it is not there."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_mtime_ns


def distinct_names(paths: Sequence[Path]) -> list[str]:
    """Names a building's files so that no two stems are alike: with their folder where they are, else a number."""
    stems = Counter(path.stem.casefold() for path in paths)
    names: dict[str, str] = {}
    for path in paths:
        stem = path.stem if stems[path.stem.casefold()] == 1 else f"{path.absolute().parent.name}-{path.stem}"
        options = chain([stem], (f"{stem}-{number}" for number in count(2)))
        stem = next(option for option in options if option.casefold() not in names)
        names[stem.casefold()] = stem + path.suffix
    return list(names.values())


def project_beside(models: Sequence[Path]) -> Path | None:
    """Finds the project file beside a model, or beside any of a building's files. Two of them are refused."""
    found = {file.resolve(): file for model in models if (file := model.parent / PROJECT_FILE).is_file()}
    if len(files := list(found.values())) > 1:
        raise InputError(Text("together.two_project_files", first=files[0], second=files[1]))
    return files[0] if files else None


def is_building_name(name: str) -> bool:
    """Whether a text can name a building's outputs. A model's name is what `--together` took for want of one."""
    return bool(name.strip(". ")) and not re.search(r'[\\/:*?"<>|\x00-\x1f]|\.ifc(zip)?$', name, re.I)


def wide_encoding(start: bytes) -> str | None:
    """The UTF-16 codec that these first bytes show, by their byte-order mark or their zeros."""
    if start.startswith(codecs.BOM_UTF16_LE) or (start[1:2] == start[3:4] == b"\0" and start[:1] != b"\0"):
        return "utf-16-le"
    if start.startswith(codecs.BOM_UTF16_BE) or (start[:1] == start[2:3] == b"\0" and start[1:2] != b"\0"):
        return "utf-16-be"
    return None


def decode(data: bytes) -> str:
    """UTF-16 or UTF-8 where the bytes are that, else the Western Windows code page."""
    try:
        return data.decode(wide_encoding(data[:4]) or "utf-8").removeprefix("\ufeff")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def text_of(path: Path, data: bytes) -> str:
    """Decodes a file that people save. One that is in no single encoding is refused, since names would be garbled."""
    wide = wide_encoding(data[:4])
    encoding = wide or ("utf-8" if _UTF8_LETTER.search(data) else None)
    try:
        if encoding:
            return data.decode(encoding).removeprefix("\ufeff")
        with suppress(UnicodeDecodeError):
            return data.decode("utf-8")
        return data.decode("cp1252")
    except UnicodeDecodeError as error:
        lines = re.split(r"\r\n|\r|\n", data[: error.start].decode(encoding or "cp1252"))
        before = lines[-1].removeprefix("\ufeff")[-30:]
        raise InputError(Text("files.stray_byte", file=path, line=len(lines), before=before)) from error


def read_text(path: Path) -> str:
    try:
        return text_of(path, path.read_bytes())
    except OSError as error:
        raise unreadable(path, error) from error


def unreadable(path: Path, error: OSError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(Text("core.no_such_file", file=path))
    return InputError(Text("core.unreadable", file=path, cause=cause_of(error)))


def cause_of(error: OSError) -> Text | str:
    """The system's own words are English, whatever its language."""
    return Text(f"files.{_CAUSES[error.errno]}") if error.errno in _CAUSES else error.strerror or str(error)


def missing_runtime(error: BaseException) -> Text | None:
    """Explains an error that comes of Windows failing to load a library; None for any other."""
    cause: BaseException | None = error
    while cause is not None:
        if isinstance(cause, ImportError) and (words := re.search(r"DLL load failed[^:\n]*", str(cause))):
            return Text("files.no_runtime", cause=words[0])
        cause = cause.__cause__ or cause.__context__
    return None
