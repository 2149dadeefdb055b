"""markup.bcf of any version, valid or not, to the layout of 2.1, in which we work; and from there to 2.1 or 3.0."""

import copy
import re

from ifccheck.outputs.bcf.marks import is_guid, is_ifc_guid, stable_guid
from ifccheck.outputs.bcf.xml import Node, child, moment, put_in_order, remove, remove_empty, stamp, text_of, wrap

_TOPIC = (
    "ReferenceLink ReferenceLinks Title Priority Index Labels CreationDate CreationAuthor ModifiedDate ModifiedAuthor "
    "DueDate AssignedTo Stage Description BimSnippet DocumentReference DocumentReferences RelatedTopic RelatedTopics "
    "Comments Viewpoints"
)
_COMMENT = "Date Author Comment Viewpoint ModifiedDate ModifiedAuthor"
_DATES = ("*/Date", "*/CreationDate", "*/ModifiedDate", "*/DueDate", "Header/File/Date")
_OPTIONAL = (
    *(f"Topic/{tag}" for tag in ("ReferenceLink", "Priority", "Index", "Labels", "AssignedTo", "Stage", "Description")),
    *("*/ModifiedAuthor", "Viewpoints/*", "Header/File/*", "Header", "Topic/DocumentReference/*", *_DATES),
)
_SCHEMA_DATE = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?")
_NO_DATE = "1970-01-01T00:00:00Z"
_UNKNOWN = "unknown"


def flatten(root: Node, folder: str) -> None:
    """Also mends what breaks the schema, where that costs nothing that a person wrote."""
    topic = child(root, "Topic")
    _unwrap(root, topic)
    _mend_guid(topic, folder if is_guid(folder) else stable_guid(folder))
    guid = topic.get("Guid", "")
    for number, node in enumerate(root.findall("Comment") + root.findall("Viewpoints")):
        _mend_guid(node, stable_guid(guid, str(number)))
    for link in root.findall("Comment/Viewpoint") + topic.findall("RelatedTopic"):
        if link.get("Guid", "").strip():
            _mend_guid(link, "")
        elif (holder := link.getparent()) is not None:
            holder.remove(link)
    for file in root.findall("Header/File"):
        put_in_order(file, "Filename Date Reference")
        for name in ("IfcProject", "IfcSpatialStructureElement"):
            if not is_ifc_guid(file.get(name, "")):
                file.attrib.pop(name, "")
    remove_empty(root, *_OPTIONAL)
    for node in (node for path in _DATES for node in root.findall(path)):
        if not _SCHEMA_DATE.fullmatch(text := (node.text or "").strip()) and (date := moment(text)):
            node.text = stamp(date)
    _complete(root, topic)


def _unwrap(root: Node, topic: Node) -> None:
    for header in root.findall("Header"):
        header.extend([file for files in remove(header, "Files") for file in files])
    for container in remove(topic, "Comments") + remove(topic, "Viewpoints"):
        for node in list(container):
            node.tag = "Viewpoints" if node.tag == "ViewPoint" else node.tag
            root.append(node)
    for tag in ("ReferenceLink", "DocumentReference", "RelatedTopic", "Label"):
        for container in topic.findall(f"{tag}s"):
            if items := container.findall(tag):
                topic.remove(container)
                topic.extend(items)
            elif tag != "Label" and (container.attrib or len(container)):
                container.tag = tag  # 2.0 names each item in the plural.
            elif tag != "Label":
                topic.remove(container)
    for label in topic.findall("Label"):
        label.tag = "Labels"
    _rename_attribute(root, "IsExternal", "isExternal")


def _complete(root: Node, topic: Node) -> None:
    comments = root.findall("Comment")
    # In 2.0 the status stands on the comments.
    statuses = [status for comment in comments if (status := text_of(comment, "VerbalStatus"))]
    if statuses and not topic.get("TopicStatus"):
        topic.set("TopicStatus", statuses[-1])
    child(topic, "Title")
    _default(topic, "CreationDate", text_of(root, "Comment/Date") or _NO_DATE)
    _default(topic, "CreationAuthor", text_of(root, "Comment/Author") or _UNKNOWN)
    for comment in comments:
        _default(comment, "Date", text_of(topic, "CreationDate"))
        _default(comment, "Author", _UNKNOWN)
        _default(comment, "Comment", text_of(comment, "VerbalStatus") or None)
        for tag in ("VerbalStatus", "Status", "Topic", "ReplyToComment"):
            remove(comment, tag)
    for viewpoint in root.findall("Viewpoints"):
        put_in_order(viewpoint, "Viewpoint Snapshot Index")


def in_version(markup: Node, version: str) -> Node:
    root = copy.deepcopy(markup)
    topic = child(root, "Topic")
    for comment in root.findall("Comment"):
        put_in_order(comment, _COMMENT)
    if version == "3.0":
        _to_version_3(root, topic)
    else:
        topic.attrib.pop("ServerAssignedId", "")
    put_in_order(topic, _TOPIC)
    put_in_order(root, "Header Topic Comment Viewpoints")
    return root


def _to_version_3(root: Node, topic: Node) -> None:
    for node in root.findall(".//*[@Guid]"):
        node.set("Guid", node.get("Guid", "").lower())
    for name, default in (("TopicType", "Issue"), ("TopicStatus", "Open")):
        topic.set(name, topic.get(name, "").strip() or default)
    _default(topic, "Title", "-")
    remove_empty(root, "Comment/Comment")
    _rename_attribute(root, "isExternal", "IsExternal")
    for header in root.findall("Header"):
        wrap(header, "Files", header.findall("File"))
    wrap(topic, "Labels", topic.findall("Labels"), "Label")
    for tag in ("ReferenceLink", "DocumentReference", "RelatedTopic"):
        wrap(topic, f"{tag}s", topic.findall(tag))
    wrap(topic, "Comments", root.findall("Comment"))
    wrap(topic, "Viewpoints", root.findall("Viewpoints"), "ViewPoint")


def _default(parent: Node, tag: str, text: str | None) -> None:
    node = child(parent, tag)
    if not text_of(parent, tag):
        node.text = text


def _mend_guid(node: Node, fallback: str) -> None:
    guid = node.get("Guid", "").strip("{} ")
    node.set("Guid", guid if is_guid(guid) else stable_guid(guid) if guid else fallback)


def _rename_attribute(root: Node, old: str, new: str) -> None:
    for node in root.findall(f".//*[@{old}]"):
        node.set(new, node.attrib.pop(old, ""))
