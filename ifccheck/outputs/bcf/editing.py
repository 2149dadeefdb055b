"""Adds to the topics of a BCF file what a person would add in a viewer. Internal."""

import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import numpy as np

from ifccheck.core.errors import InputError
from ifccheck.core.files import whole_file
from ifccheck.core.messages import Text
from ifccheck.core.results import Cause, Results
from ifccheck.outputs.bcf import marks, project_files, viewpoint
from ifccheck.outputs.bcf.archive import read_archive
from ifccheck.outputs.bcf.concerns import cause_guid
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.writing import pack
from ifccheck.outputs.bcf.xml import add, child, remove, serialised, stamp

_PNG = b"\x89PNG\r\n\x1a\n"


@dataclass(frozen=True)
class Sight:
    """What a person sees: a camera in metres and world coordinates, and its picture as PNG.

    `field_of_view` is vertical, in degrees; `aspect` is width over height. The elements are GlobalIds.
    """

    position: Sequence[float]
    direction: Sequence[float]
    up: Sequence[float]
    field_of_view: float
    aspect: float
    snapshot: bytes
    selected: Sequence[str] = ()
    hidden: Sequence[str] = ()

    @property
    def is_usable(self) -> bool:
        vectors = self.position, self.direction, self.up
        if any(len(vector) != 3 for vector in vectors) or not np.isfinite(vectors).all():
            return False
        has_frame = 0 < self.field_of_view < 180 and 0 < self.aspect < np.inf
        return has_frame and bool(np.cross(self.direction, self.up).any()) and self.snapshot.startswith(_PNG)


@dataclass(frozen=True)
class TopicEditor:
    """One person's changes to one topic."""

    topic: Topic
    author: str
    language: str

    def comment(self, text: str, viewpoint_guid: str | None = None, *, guid: str | None = None) -> None:
        """Adds a comment, which may refer to a viewpoint that `add_viewpoint` returned."""
        text = _required(text)
        if marks.event_of(text, self.author)[0]:
            text += "."  # A quoted tag at the very end would pass for a report of ours.
        # The last comment is the reason for an acceptance, so even two within a second must keep their order.
        earlier = [comment.date for comment in self.topic.comments if comment.date.year < 9999]
        written = max([datetime.now(UTC), *(moment + timedelta(seconds=1) for moment in earlier)])
        node = add(self.topic.markup, "Comment", Guid=guid or str(uuid.uuid4()))
        for tag, content in (("Date", stamp(written)), ("Author", self.author), ("Comment", text)):
            add(node, tag, content)
        if viewpoint_guid:
            add(node, "Viewpoint", Guid=viewpoint_guid)
        self._touch()

    def propose_fix(self, fix: str) -> None:
        """As a comment, which every viewer shows and keeps."""
        self.comment(Text("bcf.proposal", fix=_required(fix)).render(self.language))

    def assign(self, person: str | None) -> None:
        self._set("AssignedTo", (person or "").strip())

    def set_due(self, day: date | None) -> None:
        """At noon, so that the day is the same in other time zones."""
        self._set("DueDate", f"{day:%Y-%m-%d}T12:00:00Z" if day else "")

    def accept(self, reason: str) -> None:
        """Closes the topic although it fails. The reason's GUID tells it from other comments."""
        self.comment(reason, guid=marks.signed_guid(marks.ACCEPTANCE, str(uuid.uuid4())))
        self.topic.node.set("TopicStatus", "Closed")

    def reopen(self) -> None:
        self.topic.node.set("TopicStatus", "ReOpened")
        self._touch()

    def add_viewpoint(self, sight: Sight) -> str:
        """Returns the new viewpoint's GUID."""
        if not sight.is_usable:
            raise InputError(Text("bcf.bad_view"))
        guid = str(uuid.uuid4())
        root = viewpoint.selecting(guid, sight.selected, sight.hidden)
        viewpoint.add_camera(root, (sight.position, sight.direction, sight.up), sight.field_of_view, sight.aspect)
        entry = add(self.topic.markup, "Viewpoints", Guid=guid)
        for tag, ending, content in (("Viewpoint", "bcfv", serialised(root)), ("Snapshot", "png", sight.snapshot)):
            add(entry, tag, f"{guid}.{ending}")
            self.topic.files[f"{guid}.{ending}"] = content
        self._touch()
        return guid

    def _set(self, tag: str, text: str) -> None:
        remove(self.topic.node, tag)
        if text:
            add(self.topic.node, tag, text)
        self._touch()

    def _touch(self) -> None:
        child(self.topic.node, "ModifiedDate").text = stamp(datetime.now(UTC))
        remove(self.topic.node, "ModifiedAuthor")
        add(self.topic.node, "ModifiedAuthor", self.author)


@contextmanager
def editing(path: Path, guid: str, author: str, language: str = "en") -> Iterator[TopicEditor]:
    """Opens a topic of a BCF file. The file is replaced, in its own version, once the block ends without an error."""
    if author.strip() in ("", marks.AUTHOR):
        raise InputError(Text("bcf.no_author"))
    archive = read_archive(path)
    topic = next((topic for topic in archive.topics if topic.guid == guid.lower()), None)
    if topic is None:
        raise InputError(Text("bcf.unknown_topic", file=path, guid=guid))
    yield TopicEditor(topic, author.strip(), language)
    version = project_files.version_of(archive)
    project_files.complete(archive, version)
    with whole_file(path) as stream:
        pack(archive, version, stream, sealed=False)


def topics_of(results: Results, cause: Cause) -> list[str]:
    """The GUIDs of a cause's topics in the BCF of these results. The cause is accepted once all of them are."""
    return [issue.guid for issue in cause.issues] or [cause_guid(results, cause)]


def _required(text: str) -> str:
    if not text.strip():
        raise InputError(Text("bcf.no_text"))
    return text.strip()
