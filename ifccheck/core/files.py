"""Writing a file whole or not at all, and reading text as Windows programs save it."""

import codecs
import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text

PROJECT_FILE = "ifccheck.toml"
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


@contextmanager
def whole_file(target: Path) -> Iterator[BinaryIO]:
    """What is written replaces `target` only once it is complete."""
    draft = draft_of(target)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists():
            # A locked file shows now, before any of the outputs that belong with it is replaced.
            os.close(os.open(target, os.O_WRONLY | getattr(os, "O_NONBLOCK", 0)))
        try:
            with draft.open("wb") as stream:
                yield stream
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except PermissionError as error:
        raise InputError(Text("core.output_locked", file=target)) from error
    except OSError as error:
        raise InputError(Text("core.output_failed", file=target, cause=cause_of(error))) from error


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


def read_text(path: Path) -> str:
    try:
        return decode(path.read_bytes())
    except OSError as error:
        raise unreadable(path, error) from error


def unreadable(path: Path, error: OSError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(Text("core.no_such_file", file=path))
    return InputError(Text("core.unreadable", file=path, cause=cause_of(error)))


def cause_of(error: OSError) -> Text | str:
    """The system's own words are English, whatever its language."""
    return Text(f"files.{_CAUSES[error.errno]}") if error.errno in _CAUSES else error.strerror or str(error)
