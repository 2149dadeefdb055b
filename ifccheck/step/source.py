"""Reads a model's bytes in any encoding, zipped or not, and refuses what is no complete STEP file."""

import codecs
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from ifccheck.core.errors import InputError
from ifccheck.core.files import decode, unreadable, wide_encoding
from ifccheck.core.messages import Text
from ifccheck.step.escapes import mended
from ifccheck.step.syntax import blank_comments, escape_letters

MAX_BYTES = 4 * 1024**3
_HEADER_BYTES = 1 << 16
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.I)
_END = re.compile(rb"ENDSEC\s*;\s*(?:/\*.*?\*/\s*)*END-ISO-10303-21\s*;?", re.S)


class Source:
    """The text of a STEP file. `data` holds it in an ASCII-compatible encoding."""

    def __init__(self, data: bytes, path: Path, *, packed: bool = False) -> None:
        self.path = path
        self.packed = packed
        self.wide = wide_encoding(data[:4])
        self.data = data.decode(self.wide, errors="replace").encode() if self.wide else data
        self._refuse_other_formats()
        end = _END.search(self.data, max(0, self.data.rfind(b"END-ISO-10303-21") - _HEADER_BYTES))
        if end is None:
            raise InputError(Text("ifc.cut_off", file=path))
        self.data_end = end.start()
        self.line_end = found[0] if (found := re.search(rb"\r\n|\n|\r", self.data[:_HEADER_BYTES])) else b"\n"

    @classmethod
    def read(cls, path: Path) -> "Source":
        """Reads a file, or the one model in a zip archive."""
        try:
            with stream_of(path) as stream:
                return cls(stream.read(), path, packed=_is_packed(path))
        except (zipfile.BadZipFile, zlib.error, EOFError) as error:
            raise InputError(Text("ifc.zip_damaged", file=path)) from error
        except OSError as error:
            raise unreadable(path, error) from error

    def restore(self, data: bytes | memoryview) -> bytes | memoryview:
        """Turns a piece of `data` back into the file's own encoding."""
        return bytes(data).decode().encode(self.wide) if self.wide else data

    def for_parser(self, schemas: Mapping[str, str]) -> tuple[bytes | None, list[int]]:
        """Gives the text in a form that the parser reads without loss, or None where the file on disk will do.

        The parser drops raw letters, and knows only the names to which `schemas` maps the starts of schema names.
        It also refuses broken escapes; the lines in which one was mended come second.
        """
        data, mended_lines = mended(self.data)
        data = data.removeprefix(codecs.BOM_UTF8).lstrip()
        if not data.isascii():
            data = re.sub(rb"[\x80-\xff]+", lambda raw: escape_letters(decode(raw[0])).encode(), data)
        named = _SCHEMA.search(bytes(blank_comments(data[:_HEADER_BYTES], everywhere=True)))
        if named is None:
            raise InputError(Text("ifc.no_schema", file=self.path))
        name = named[1].decode().strip().upper()
        schema = next((known for start, known in schemas.items() if name.startswith(start)), None)
        if schema is None:
            raise InputError(Text("ifc.unknown_schema", file=self.path, schema=name))
        if schema.encode() != named[1]:
            data = data[: named.start(1)] + schema.encode() + data[named.end(1) :]
        return data if self.packed or self.wide or data is not self.data else None, mended_lines

    def _refuse_other_formats(self) -> None:
        start = self.data[:_HEADER_BYTES].removeprefix(codecs.BOM_UTF8).lstrip()
        if not start:
            raise InputError(Text("ifc.empty", file=self.path))
        if start.startswith(b"<") and b"ifc" in start.lower():
            raise InputError(Text("ifc.xml", file=self.path))
        if not re.match(rb"(?:/\*.*?\*/\s*)?ISO-10303-21\s*;", start, re.S):
            raise InputError(Text("ifc.not_ifc", file=self.path))


def _refuse_size(path: Path, size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(Text("ifc.too_large", file=path, limit=MAX_BYTES // 1024**3))


@contextmanager
def stream_of(path: Path) -> Iterator[IO[bytes]]:
    """Opens the model's bytes for reading, out of its archive if it has one."""
    try:
        if not _is_packed(path):
            _refuse_size(path, path.stat().st_size)
            stream: IO[bytes] = path.open("rb")
        else:
            with zipfile.ZipFile(path) as archive:
                stream = archive.open(_only_model(archive, path))
    except OSError as error:
        raise unreadable(path, error) from error
    except (zipfile.BadZipFile, RuntimeError, ValueError) as error:
        raise InputError(Text("ifc.zip_damaged", file=path)) from error
    with stream:
        yield stream


def _is_packed(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(2) == b"PK"


def _only_model(archive: zipfile.ZipFile, path: Path) -> zipfile.ZipInfo:
    members = [member for member in archive.infolist() if not member.filename.startswith("__MACOSX/")]
    models = [member for member in members if member.filename.lower().endswith(".ifc")]
    if not models and any(member.filename.lower().endswith(".ifcxml") for member in members):
        raise InputError(Text("ifc.xml", file=path))
    if len(models) != 1:
        raise InputError(Text("ifc.zip_content", file=path, count=len(models)))
    _refuse_size(path, models[0].file_size)
    return models[0]
