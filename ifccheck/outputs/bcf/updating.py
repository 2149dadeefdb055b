"""Carries out a change on a topic, and keeps what people added to it."""

from datetime import UTC, datetime, timedelta

from lxml import etree

from ifccheck.core.messages import Text
from ifccheck.core.results import ModelInfo, Results
from ifccheck.outputs.bcf import marks
from ifccheck.outputs.bcf.concerns import Concern
from ifccheck.outputs.bcf.review import GONE, KEPT, UNDECIDED, Change
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.viewpoint import renew, selectable, viewpoint
from ifccheck.outputs.bcf.xml import Node, add, child, moment, remove, serialised, stamp, text_of
from ifccheck.outputs.job import Job

# BIMcollab and Solibri look for exactly these names.
_NAMES = {"Viewpoint": "viewpoint.bcfv", "Snapshot": "snapshot.png"}


def new_topic(concern: Concern, results: Results, job: Job) -> Topic:
    root = etree.Element("Markup")
    node = add(
        root, "Topic", Guid=concern.guid, TopicType="Error" if concern.subject else "Request", TopicStatus="Open"
    )
    add(node, "CreationDate", results.created)
    add(node, "CreationAuthor", marks.AUTHOR)
    topic = Topic(root)
    _refresh(topic, concern, results, job)
    return topic


def update(topic: Topic, change: Change, results: Results, job: Job) -> None:
    before = etree.tostring(topic.markup)
    if change.concern:
        _refresh(topic, change.concern, results, job)
    if change.remark:
        _comment(topic, change.remark, change.event, results, closed=topic.closed and change.event in (GONE, UNDECIDED))
    if change.status:
        topic.node.set("TopicStatus", change.status)
    if etree.tostring(topic.markup) != before:
        child(topic.node, "ModifiedDate").text = results.created
        child(topic.node, "ModifiedAuthor").text = marks.AUTHOR


def _refresh(topic: Topic, concern: Concern, results: Results, job: Job) -> None:
    node, old = topic.node, topic.description
    if old.edited and marks.digest(old.body) != marks.digest(concern.description):
        _comment(topic, Text("bcf.edited", text=old.body), KEPT, results)
    if not topic.retitled:
        child(node, "Title").text = concern.title
    description = marks.with_footer(concern.description, concern.title, concern.selection, concern.scope)
    child(node, "Description").text = f"{description}\n{old.added}".strip()
    if not text_of(node, "Priority"):
        add(node, "Priority", concern.priority)
    for label in concern.labels:
        if label not in [entry.text for entry in node.findall("Labels")]:
            add(node, "Labels", label)
    if concern.related and concern.related not in [n.get("Guid", "").lower() for n in node.findall("RelatedTopic")]:
        add(node, "RelatedTopic", Guid=concern.related)
    _name_model(topic.markup, results)
    _show(topic, concern, job)


def _name_model(root: Node, results: Results) -> None:
    """Names each of the model's files in the header, in the entry that it had before if there is one."""
    models, header = results.model.files or [results.model], child(root, "Header")
    names = [model.header_name.strip() or model.file for model in models]
    # Files that are split off one export often keep its name, and its project, in their headers.
    names = names if len(set(names)) == len(names) else [model.file for model in models]
    free = header.findall("File")
    for model, name in zip(models, names, strict=True):
        renamed = [f for f in free if f.get("IfcProject") == model.project and text_of(f, "Filename") not in names]
        file = next(iter([f for f in free if text_of(f, "Filename") == name] + renamed), None)
        if file is None:
            file = add(header, "File", **({"IfcProject": model.project} if marks.is_ifc_guid(model.project) else {}))
        else:
            free.remove(file)
        _describe(file, name, model)


def _describe(file: Node, name: str, model: ModelInfo) -> None:
    remove(file, "Filename")
    remove(file, "Date")
    if date := moment(model.header_date):
        file.insert(0, add(file, "Date", stamp(date)))
    file.insert(0, add(file, "Filename", name))


def _show(topic: Topic, concern: Concern, job: Job) -> None:
    """Our current viewpoint comes first. An earlier one stays if somebody drew on it or commented on it."""
    view, elements = job.scenes.pictures.view(concern.elements), selectable(concern.elements)
    selected = selectable(concern.selection)
    undecided = selected[len(elements) :]
    guid = topic.viewpoint_guid(selected, view.png)
    commented = {link.get("Guid", "").lower() for link in topic.markup.findall("Comment/Viewpoint")}
    current = None
    for entry in topic.viewpoints:
        if entry.get("Guid", "").lower() == guid or (current is None and topic.content_guid(entry) == guid):
            current = entry
        elif topic.is_untouched(entry) and entry.get("Guid", "").lower() not in commented:
            topic.markup.remove(entry)
            for tag in _NAMES:
                if all(text_of(other, tag) != text_of(entry, tag) for other in topic.viewpoints):
                    topic.files.pop(text_of(entry, tag), None)
    if current is None:
        current = add(topic.markup, "Viewpoints", Guid=guid)
    root = viewpoint(guid, elements, undecided, view)
    if topic.selection(current) and (returned := topic.view(current)) is not None:
        renew(returned, root)
        root = returned
    content = {"Viewpoint": serialised(root), "Snapshot": topic.file_of(current, "Snapshot") or view.png}
    for position, (tag, name) in enumerate(_NAMES.items()):
        if text_of(current, tag) != name:
            if all(other is current or text_of(other, tag) != text_of(current, tag) for other in topic.viewpoints):
                topic.files.pop(text_of(current, tag), None)
            _move_aside(topic, tag, name)
            remove(current, tag)
            current.insert(position, add(current, tag, name))
        topic.files[name] = content[tag]
    if (first := topic.viewpoints[0]) is not current:
        first.addprevious(current)


def _move_aside(topic: Topic, tag: str, name: str) -> None:
    for taken in [taken for taken in topic.files if taken.lower() == name]:
        content = topic.files.pop(taken)
        new_name = f"{marks.digest(content.hex(), 12)}-{name}"
        topic.files[new_name] = content
        for entry in topic.viewpoints:
            if text_of(entry, tag) == taken:
                child(entry, tag).text = new_name


def _comment(topic: Topic, remark: Text, event: str, results: Results, *, closed: bool = False) -> None:
    # Viewers sort comments by date, and ours must keep their order.
    earlier = [comment.date for comment in topic.comments if comment.event and comment.date.year < 9999]
    now = moment(results.created) or datetime.now(UTC)
    date = stamp(max([now, *(date + timedelta(seconds=1) for date in earlier)]))
    node = add(topic.markup, "Comment", Guid=marks.stable_guid(topic.guid, event, date))
    add(node, "Date", date)
    add(node, "Author", marks.AUTHOR)
    add(node, "Comment", marks.with_event(remark.render(results.language), event, closed=closed))
