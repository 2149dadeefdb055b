"""Reading a BCF archive from any tool. Nothing is unpacked to disk."""

import lzma
import re
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree

from ifccheck.core.errors import InputError
from ifccheck.core.files import unreadable
from ifccheck.core.messages import Text
from ifccheck.outputs.bcf.marks import stable_guid
from ifccheck.outputs.bcf.markup import flatten
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.xml import DoctypeError, add, parsed, text_of

MAX_UNPACKED = 1024**3
MAX_XML = 32 * 1024**2
MAX_FILES = 100_000
_XML_ENDINGS = ("markup.bcf", ".bcfv", ".bcfp", "bcf.version", "extensions.xml", "extensions.xsd", "documents.xml")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, OSError)


@dataclass
class Archive:
    """`files` are those outside the topics' folders. `checksum` is over the names and contents of all."""

    topics: list[Topic] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    checksum: str = ""


def checksum(files: Mapping[str, bytes]) -> str:
    sums = sorted((name, zlib.crc32(data)) for name, data in files.items())
    return stable_guid(ascii(sums))


def read_archive(path: Path) -> Archive:
    files = _unpacked(path)
    markups = [name for name in files if name.lower().endswith("/markup.bcf")]
    versions = [name for name in files if name.lower().rpartition("/")[2] == "bcf.version"]
    if not markups and not versions:
        raise InputError(Text("bcf.not_bcf", file=path))
    for name, data in files.items():
        if name.lower().endswith(_XML_ENDINGS):
            _refuse_bad_xml(path, name, data, needed=name in markups)
    archive = Archive(checksum=checksum(files))
    originals = {name.rpartition("/")[0]: files.pop(name) for name in markups}
    topics = {folder: Topic(parsed(data), original=data) for folder, data in originals.items()}
    # Packed by hand, everything lies one folder deeper.
    top = min(versions, key=len)[: -len("bcf.version")] if versions else ""
    archive.topics = list(topics.values())
    for name, data in files.items():
        folder = next((name[: cut.start()] for cut in re.finditer("/", name) if name[: cut.start()] in topics), None)
        if folder is None:
            archive.files[name.removeprefix(top)] = data
        else:
            topics[folder].files[name[len(folder) + 1 :]] = data
    guids = set()
    for folder, topic in topics.items():
        if topic.markup.find("Topic") is None:
            raise InputError(Text("bcf.no_topic", file=path, entry=f"{folder}/markup.bcf"))
        _link_viewpoints(topic)
        flatten(topic.markup, folder.rpartition("/")[2])
        if topic.guid in guids:
            topic.node.set("Guid", stable_guid(topic.guid, folder))
        guids.add(topic.guid)
    return archive


def _link_viewpoints(topic: Topic) -> None:
    """Early tools do not list their one viewpoint, and those on Windows do not mind the case of a name."""
    names = {name.lower(): name for name in topic.files}
    entries = topic.markup.findall("Viewpoints") + topic.markup.findall("Topic/Viewpoints/ViewPoint")
    if not entries and "viewpoint.bcfv" in names:
        entries = [add(topic.markup, "Viewpoints")]
        add(entries[0], "Viewpoint", "viewpoint.bcfv")
        add(entries[0], "Snapshot", names.get("snapshot.png"))
    for entry in entries:
        for tag in ("Viewpoint", "Snapshot"):
            name, node = text_of(entry, tag), entry.find(tag)
            if node is not None and name not in topic.files:
                node.text = names.get(re.split(r"[/\\]", name.lower())[-1], name)


def _unpacked(path: Path) -> dict[str, bytes]:
    try:
        stream = path.open("rb")
    except OSError as error:
        raise unreadable(path, error) from error
    try:
        with stream, zipfile.ZipFile(stream) as archive:
            members = archive.infolist()
            if len(members) > MAX_FILES or sum(member.file_size for member in members) > MAX_UNPACKED:
                raise InputError(Text("bcf.too_large", file=path, size=MAX_UNPACKED // 1024**2, count=MAX_FILES))
            files: dict[str, bytes] = {}
            for member in members:
                name = _safe_name(path, member.filename)
                if name and not name.startswith("__MACOSX/") and not member.filename.endswith(("/", "\\")):
                    with archive.open(member) as content:
                        data = content.read(member.file_size + 1)  # Bounded, should the stated size be false.
                    if files.setdefault(name, data) != data:
                        raise InputError(Text("bcf.twice", file=path, entry=name))
            return files
    except _ZIP_FAULTS as error:
        raise InputError(Text("bcf.damaged", file=path)) from error


def _safe_name(path: Path, name: str) -> str:
    parts = re.split(r"[/\\]", name)
    if ".." in parts or re.match(r"[/\\]|[A-Za-z]:", name):
        raise InputError(Text("bcf.path_outside", file=path, entry=name))
    return "/".join(part for part in parts if part not in ("", "."))


def _refuse_bad_xml(path: Path, name: str, data: bytes, *, needed: bool) -> None:
    """A broken file that we can do without passes through as it is."""
    if len(data) > MAX_XML:
        raise InputError(Text("bcf.xml_too_large", file=path, entry=name, size=MAX_XML // 1024**2))
    try:
        parsed(data)
    except DoctypeError as error:
        raise InputError(Text("bcf.doctype", file=path, entry=name)) from error
    except (etree.XMLSyntaxError, ValueError) as error:
        if needed:
            raise InputError(Text("bcf.bad_xml", file=path, entry=name, cause=error)) from error
