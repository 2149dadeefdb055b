"""A BCF that is about to be replaced may hold people's work. Then a copy of it stays."""

import hashlib
from contextlib import suppress
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.files import unreadable, whole_file
from ifccheck.outputs.bcf.archive import Archive, read_archive
from ifccheck.outputs.bcf.marks import AUTHOR, seal
from ifccheck.outputs.bcf.review import FIXED, KEPT, check_of
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.xml import text_of


def keep_copy(target: Path, previous: Archive) -> Path | None:
    """Copies `target` if it holds work that `previous` does not carry over, or cannot be told not to."""
    if not target.is_file():
        return None
    try:
        content = target.read_bytes()
    except OSError as error:
        raise unreadable(target, error) from error
    with suppress(InputError):
        old = read_archive(target)
        if old.checksum == previous.checksum or (content.endswith(seal(old.checksum)) and _is_carried(old, previous)):
            return None
    copy = target.with_name(f"{target.stem}.kept-{hashlib.sha256(content).hexdigest()[:8]}.bcf")
    with whole_file(copy) as stream:
        stream.write(content)
    return copy


def _is_carried(ours: Archive, previous: Archive) -> bool:
    """Whether `previous` has the work that an earlier run took over into an archive that nobody has saved since."""
    carried = {topic.guid: topic for topic in previous.topics}
    for topic in ours.topics:
        other = carried.get(topic.guid)
        if (other is None and _was_handled(topic)) or not _work(topic) <= (_work(other) if other else set()):
            return False
    return True


def _work(topic: Topic) -> set[str]:
    """What people wrote and drew; and which fields they filled, whose values may have moved on since."""
    description = topic.description
    edits = [description.body] if description.edited else []
    for comment in topic.comments:
        edits += [comment.text.partition(":")[2].rpartition("[")[0]] if comment.event == KEPT else []
    texts = [comment.text for comment in topic.comments if not comment.event]
    texts += [*edits, description.added, topic.title if topic.retitled else ""]
    texts += [tag for tag in ("AssignedTo", "DueDate", "Stage") if text_of(topic.node, tag)]
    texts += [entry.get("Guid", "").lower() for entry in topic.viewpoints if not topic.is_untouched(entry)]
    return {"".join(text.split()) for text in texts if text}


def _was_handled(topic: Topic) -> bool:
    statuses = ("Open", "ReOpened", *(["Closed"] if topic.last_event(FIXED) else []))
    return (
        check_of(topic) is None
        or topic.status not in statuses
        or text_of(topic.node, "ModifiedAuthor") not in ("", AUTHOR)
    )
