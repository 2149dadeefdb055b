"""A BCF that is about to be replaced may hold people's work. Then a copy of it stays."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.files import unreadable, whole_file
from ifccheck.outputs.bcf.archive import Archive, read_archive
from ifccheck.outputs.bcf.marks import AUTHOR
from ifccheck.outputs.bcf.review import FIXED, check_of
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.xml import text_of


def keep_copy(target: Path, previous: Archive) -> Path | None:
    """Copies `target` if it holds work that `previous` does not carry over, or cannot be told not to."""
    if not target.is_file():
        return None
    carried = {topic.guid for topic in previous.topics}
    try:
        topics = read_archive(target).topics
        writings = {text for topic in topics for text in _writings(topic)}
        writings -= {text for topic in previous.topics for text in _writings(topic)}
        if not writings and not any(_was_handled(topic) for topic in topics if topic.guid not in carried):
            return None
    except InputError:
        pass
    try:
        content = target.read_bytes()
    except OSError as error:
        raise unreadable(target, error) from error
    copy = target.with_name(f"{target.stem}.kept-{hashlib.sha256(content).hexdigest()[:8]}.bcf")
    with whole_file(copy) as stream:
        stream.write(content)
    return copy


def _writings(topic: Topic) -> Iterator[tuple[str, str]]:
    description = topic.description
    texts = [comment.text for comment in topic.comments if comment.event in (None, "kept")]
    texts += [description.added, description.body if description.edited else "", topic.title if topic.retitled else ""]
    yield from ((topic.guid, "".join(text.split())) for text in texts if text)


def _was_handled(topic: Topic) -> bool:
    statuses = ("Open", "ReOpened", *(["Closed"] if topic.last_event(FIXED) else []))
    return (
        check_of(topic) is None
        or topic.status not in statuses
        or any(text_of(topic.node, tag) for tag in ("AssignedTo", "DueDate", "Stage"))
        or text_of(topic.node, "ModifiedAuthor") not in ("", AUTHOR)
        or not all(map(topic.is_untouched, topic.viewpoints))
    )
