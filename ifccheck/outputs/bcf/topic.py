"""A topic with its files, ours or not."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import UTC, datetime

from lxml import etree

from ifccheck.outputs.bcf import marks, viewpoint
from ifccheck.outputs.bcf.xml import Node, child, moment, parsed, text_of

# Statuses are free text. "Resolved" is the modeller's claim of a fix, and "Closed" the decision to let a topic rest.
_CLOSED = re.compile(
    "(auto)?closed?|done|finished|completed?|accepted|approved|rejected|declined|dismissed|ignored|cancell?ed|wontfix"
    "|(ab)?geschlossen|erledigt|fertig|beendet|akzeptiert|genehmigt|freigegeben|abgelehnt|verworfen|ignoriert"
)
_RESOLVED = re.compile("(re)?solved|fixed|gel(ö|oe)st|behoben")


@dataclass(frozen=True)
class Comment:
    date: datetime
    author: str
    text: str
    event: str | None
    while_closed: bool


@dataclass
class Topic:
    """`markup` has the layout of 2.1. `original` holds its bytes as they came, and `files` the rest of its folder."""

    markup: Node
    files: dict[str, bytes] = field(default_factory=dict)
    original: bytes | None = None

    @property
    def node(self) -> Node:
        return child(self.markup, "Topic")

    @property
    def guid(self) -> str:
        return self.node.get("Guid", "").lower()

    @property
    def title(self) -> str:
        return text_of(self.node, "Title")

    @property
    def description(self) -> marks.Description:
        return marks.Description.read(text_of(self.node, "Description"))

    @property
    def retitled(self) -> bool:
        return bool(self.title) and marks.digest(self.title) != self.description.title_digest

    @property
    def status(self) -> str:
        return self.node.get("TopicStatus", "")

    @property
    def closed(self) -> bool:
        return _CLOSED.fullmatch(re.sub(r"[\W\d_]", "", self.status.casefold())) is not None

    @property
    def resolved(self) -> bool:
        return _RESOLVED.fullmatch(re.sub(r"[\W\d_]", "", self.status.casefold())) is not None

    @property
    def comments(self) -> list[Comment]:
        """Oldest first."""
        comments = []
        for node in self.markup.findall("Comment"):
            text, date = text_of(node, "Comment"), moment(text_of(node, "Date")) or datetime.min.replace(tzinfo=UTC)
            author = text_of(node, "Author")
            comments.append(Comment(date, author, text, *marks.event_of(text, author)))
        return sorted(comments, key=lambda comment: comment.date)

    def last_event(self, *among: str) -> str | None:
        return next((comment.event for comment in reversed(self.comments) if comment.event in among), None)

    @property
    def viewpoints(self) -> list[Node]:
        return self.markup.findall("Viewpoints")

    def file_of(self, entry: Node, tag: str) -> bytes | None:
        """The "Viewpoint" or the "Snapshot" of one of `viewpoints`."""
        return self.files.get(text_of(entry, tag))

    def view(self, entry: Node) -> Node | None:
        try:
            return parsed(self.file_of(entry, "Viewpoint") or b"")
        except (etree.XMLSyntaxError, ValueError):
            return None

    def shown(self, entry: Node) -> set[str]:
        """Our colours outlast a click in a viewer that changes the selection."""
        return {*(self.coloured(entry, viewpoint.RED) or self.selection(entry)), *self.coloured(entry, viewpoint.AMBER)}

    def selection(self, entry: Node) -> list[str]:
        view = self.view(entry)
        return [] if view is None else viewpoint.selection(view)

    def coloured(self, entry: Node, colour: str) -> list[str]:
        view = self.view(entry)
        return [] if view is None else viewpoint.coloured(view, colour)

    @property
    def elements(self) -> set[str]:
        """What a topic of ours is about. What people select in viewpoints of their own counts only failing that."""
        shown = [self.shown(entry) for entry in self.viewpoints]
        if intact := next(filter(self.was_written_for, shown), None):
            return intact
        return set().union(*map(self.shown, self._our_viewpoints or self.viewpoints))

    @property
    def viewpoints_by_us(self) -> list[Node]:
        signed = [entry for entry in self.viewpoints if marks.kind_of(entry.get("Guid", ""), ["viewpoint"])]
        return signed or [entry for entry in self.viewpoints if self.coloured(entry, viewpoint.RED)]

    @property
    def _our_viewpoints(self) -> list[Node]:
        """Ours without the outdated ones."""
        ours = self.viewpoints_by_us
        return [entry for entry in ours if text_of(entry, "Viewpoint") == "viewpoint.bcfv"] or ours

    def was_written_for(self, elements: Collection[str]) -> bool:
        """Whether these are all of the topic's elements, and no others."""
        if digest := self.description.selection_digest:
            return digest == marks.selection_digest(elements)
        return bool(elements) and set(elements) == set().union(*map(self.shown, self._our_viewpoints))

    def viewpoint_guid(self, selected: list[str], snapshot: bytes, unselected: Collection[str] = ()) -> str:
        """From the content, since issue managers take a known viewpoint to be unchanged."""
        picture = marks.digest(snapshot.hex(), 32)
        return marks.signed_guid("viewpoint", self.guid, *sorted(selected), picture, *sorted(unselected))

    def content_guid(self, entry: Node) -> str:
        """The GUID that we would give this viewpoint."""
        snapshot = self.file_of(entry, "Snapshot") or b""
        selected = self.selection(entry)
        # Stored files have amber elements outside the selection.
        return self.viewpoint_guid(selected, snapshot, set(self.coloured(entry, viewpoint.AMBER)).difference(selected))

    def is_untouched(self, entry: Node) -> bool:
        """Whether this viewpoint is ours and as we wrote it."""
        view = self.view(entry)
        if view is None or viewpoint.has_annotations(view):
            return False
        return entry.get("Guid", "").lower() == self.content_guid(entry)
