"""Joins a BCF that came back with what was added to ours while it was away."""

import copy
from datetime import UTC, datetime

from ifccheck.outputs.bcf import marks
from ifccheck.outputs.bcf.archive import Archive
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.xml import Node, add, moment, text_of

_NEVER = datetime.min.replace(tzinfo=UTC)
_FIRST_STATUS = "Open"


def merge(returned: Archive, ours: Archive) -> None:
    """Adds our topics, comments and viewpoints to `returned`. A topic's fields are those edited last."""
    places = {topic.guid: place for place, topic in enumerate(returned.topics)}
    for own in copy.deepcopy(ours.topics):
        if own.guid not in places:
            returned.topics.append(own)
            continue
        theirs = returned.topics[places[own.guid]]
        later, earlier = (own, theirs) if _last_edit(own) > _last_edit(theirs) else (theirs, own)
        # A comment alone must not undo what the other side has decided, and its writer has not seen.
        unseen = _unseen(earlier, later)
        if later.status == _FIRST_STATUS and (unseen if earlier is theirs else own.closed and _accepts(unseen)):
            later.node.set("TopicStatus", earlier.status)
        _add_work(later, earlier)
        returned.topics[places[own.guid]] = later


def _last_edit(topic: Topic) -> datetime:
    """When a person last changed it. Not every viewer says so in the topic itself."""
    moments = [comment.date for comment in topic.comments if not comment.event]
    if text_of(topic.node, "ModifiedAuthor") != marks.AUTHOR:
        moments.append(moment(text_of(topic.node, "ModifiedDate")) or _NEVER)
    return max(moments, default=_NEVER)


def _unseen(topic: Topic, by: Topic) -> list[Node]:
    """People's comments that the other copy lacks."""
    known = {key for node in by.markup.findall("Comment") for key in _keys(node)}
    return [
        node
        for node in topic.markup.findall("Comment")
        if not marks.event_of(text_of(node, "Comment"), text_of(node, "Author"))[0] and known.isdisjoint(_keys(node))
    ]


def _accepts(comments: list[Node]) -> bool:
    return any(marks.kind_of(node.get("Guid", ""), [marks.ACCEPTANCE]) for node in comments)


def _add_work(topic: Topic, other: Topic) -> None:
    topic.markup.extend(_unseen(other, topic))
    seen = {entry.get("Guid", "").lower() for entry in topic.viewpoints}
    for entry in other.viewpoints:
        guid = entry.get("Guid", "").lower()
        if guid not in seen and not other.is_untouched(entry) and other.view(entry) is not None:
            moved = add(topic.markup, "Viewpoints", Guid=entry.get("Guid", ""))
            for tag in ("Viewpoint", "Snapshot"):
                if (content := other.file_of(entry, tag)) is not None:
                    name = f"{marks.digest(guid, 32)}.{text_of(entry, tag).rpartition('.')[2][:4]}"
                    add(moved, tag, name)
                    topic.files[name] = content
    for tag in ("AssignedTo", "DueDate"):
        if topic.node.find(tag) is None and text_of(other.node, tag):
            add(topic.node, tag, text_of(other.node, tag))


def _keys(comment: Node) -> list[object]:
    """Some viewers give a comment a new GUID."""
    said = text_of(comment, "Author"), "".join(text_of(comment, "Comment").split())
    return [said, *filter(None, [comment.get("Guid", "").lower()])]
