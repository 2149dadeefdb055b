"""An IFC file's bytes as they come, and a form of them that the parser reads without loss."""

import codecs
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from ifccheck.core.errors import InputError
from ifccheck.core.files import decode, unreadable, wide_encoding
from ifccheck.core.messages import Text
from ifccheck.ifc.step import escape_letters

MAX_BYTES = 4 * 1024**3
_HEADER_BYTES = 1 << 16
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.I)
_END = re.compile(rb"ENDSEC\s*;\s*(?:/\*.*?\*/\s*)*END-ISO-10303-21\s*;?", re.S)
_SCHEMA_FAMILIES = {"IFC2X": "IFC2X3", "IFC4X3": "IFC4X3_ADD2", "IFC4X1": "IFC4X1", "IFC4X2": "IFC4X2", "IFC4": "IFC4"}


class Source:
    """`data` is the STEP text in an ASCII-compatible encoding; `restore` gives it back its own."""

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
        try:
            with stream_of(path) as stream:
                return cls(stream.read(), path, packed=_is_packed(path))
        except (zipfile.BadZipFile, zlib.error, EOFError) as error:
            raise InputError(Text("ifc.zip_damaged", file=path)) from error
        except OSError as error:
            raise unreadable(path, error) from error

    def restore(self, data: bytes | memoryview) -> bytes | memoryview:
        return bytes(data).decode().encode(self.wide) if self.wide else data

    def for_parser(self) -> bytes | None:
        """None where the file on disk will do. The parser drops raw letters and knows few schema names."""
        data = self.data.removeprefix(codecs.BOM_UTF8).lstrip()
        if not data.isascii():
            data = re.sub(rb"[\x80-\xff]+", lambda raw: escape_letters(decode(raw[0])).encode(), data)
        named = _SCHEMA.search(data, 0, _HEADER_BYTES)
        if named is None:
            raise InputError(Text("ifc.no_schema", file=self.path))
        name = named[1].decode().strip().upper()
        schema = next((known for start, known in _SCHEMA_FAMILIES.items() if name.startswith(start)), None)
        if schema is None:
            raise InputError(Text("ifc.unknown_schema", file=self.path, schema=name))
        if schema.encode() != named[1]:
            data = data[: named.start(1)] + schema.encode() + data[named.end(1) :]
        return data if self.packed or self.wide or data is not self.data else None

    def _refuse_other_formats(self) -> None:
        start = self.data[:_HEADER_BYTES].removeprefix(codecs.BOM_UTF8).lstrip()
        if not start:
            raise InputError(Text("ifc.empty", file=self.path))
        if start.startswith(b"<") and b"ifc" in start.lower():
            raise InputError(Text("ifc.xml", file=self.path))
        if not re.match(rb"(?:/\*.*?\*/\s*)?ISO-10303-21\s*;", start, re.S):
            raise InputError(Text("ifc.not_ifc", file=self.path))


def with_profile_names(data: bytes) -> bytes:
    """Some exporters write an unset profile name as derived, on which the geometry kernel gives up."""
    return data.replace(b"(.AREA.,*,", b"(.AREA.,$,")


def _refuse_size(path: Path, size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(Text("ifc.too_large", file=path, limit=MAX_BYTES // 1024**3))


@contextmanager
def stream_of(path: Path) -> Iterator[IO[bytes]]:
    """The model's bytes, out of its archive if it has one."""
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
