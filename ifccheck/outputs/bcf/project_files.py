"""The files at the top of the archive: version, project, the values in use, and attached documents."""

import posixpath
import re
from collections.abc import Sequence

from lxml import etree

from ifccheck.outputs.bcf.archive import Archive
from ifccheck.outputs.bcf.marks import is_guid, stable_guid
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.xml import Node, add, child, parsed, remove, serialised, text_of

_SCHEMA = "http://www.w3.org/2001/XMLSchema"
# For each kind of value: its list and item in 3.0, its type in 2.1, where a markup uses it, and what we offer.
_EXTENSIONS = (
    ("TopicTypes", "TopicType", "TopicType", "Topic/@TopicType", ("Error", "Request", "Issue")),
    ("TopicStatuses", "TopicStatus", "TopicStatus", "Topic/@TopicStatus", ("Open", "Closed", "ReOpened")),
    ("Priorities", "Priority", "Priority", "Topic/Priority/text()", ("Critical", "High", "Normal", "Low")),
    ("TopicLabels", "TopicLabel", "TopicLabel", "Topic/Labels/text()", ()),
    ("Users", "User", "UserIdType", "(*/AssignedTo|*/Author|*/CreationAuthor|*/ModifiedAuthor)/text()", ()),
    ("SnippetTypes", "SnippetType", "SnippetType", "Topic/BimSnippet/@SnippetType", ()),
    ("Stages", "Stage", "Stage", "Topic/Stage/text()", ()),
)


def complete(archive: Archive, version: str, project: str = "", project_name: str = "") -> None:
    """Replaces these files by ones in this version that hold all that they did."""
    files = archive.files
    root = etree.Element("Version", VersionId=version)
    if version == "2.1":
        add(root, "DetailedVersion", version)
    files["bcf.version"] = serialised(root)
    before = _xml(files.get("project.bcfp"))
    names = {"extensions.xml", "extensions.xsd", text_of(before, "ExtensionSchema")}
    known = [_xml(files.pop(name)) for name in sorted(names) if name in files and name.endswith((".xml", ".xsd"))]
    files["project.bcfp"] = serialised(_project(before, version, project, project_name))
    if version == "3.0":
        files["extensions.xml"] = serialised(_extensions_xml(known, archive.topics))
    else:
        files["extensions.xsd"] = serialised(_extensions_xsd(known, archive.topics))
    listing = _spelt(archive, "documents.xml")
    documents = _xml(files.get(listing), "DocumentInfo")
    for topic in archive.topics:
        for reference in topic.node.findall("DocumentReference"):
            (_document_to_3 if version == "3.0" else _document_to_2)(reference, topic, archive, documents)
            reference[:] = sorted(reference, key=lambda node: node.tag == "Description")
    if version == "3.0" and len(documents):
        files.pop(listing, None)
        files["documents.xml"] = serialised(documents)


def version_of(archive: Archive) -> str:
    """The version that we write which is nearest to the archive's own."""
    stated = _xml(archive.files.get(_spelt(archive, "bcf.version"))).get("VersionId", "")
    return "3.0" if stated.startswith("3") else "2.1"


def _project(before: Node, version: str, ifc_project: str, ifc_name: str) -> Node:
    root = etree.Element("ProjectInfo" if version == "3.0" else "ProjectExtension")
    project_id = child(before, "Project").get("ProjectId", "").strip() or stable_guid(ifc_project)
    project = add(root, "Project", ProjectId=project_id)
    if name := text_of(before, "Project/Name") or ifc_name.strip():
        add(project, "Name", name)
    if version == "2.1":
        add(root, "ExtensionSchema", "extensions.xsd")
    return root


def _values(known: Sequence[Node], topics: Sequence[Topic]) -> list[tuple[str, str, str, list[str]]]:
    lists = []
    for plural, item, type_name, use, offered in _EXTENSIONS:
        declared = f"{plural}/{item}/text() | .//simpleType[@name='{type_name}']//enumeration/@value"
        found = [root.xpath(declared) for root in known] + [topic.markup.xpath(use) for topic in topics]
        values = [str(value).strip() for group in found if isinstance(group, list) for value in group]
        lists.append((plural, item, type_name, list(filter(None, dict.fromkeys([*values, *offered])))))
    return lists


def _extensions_xml(known: Sequence[Node], topics: Sequence[Topic]) -> Node:
    root = etree.Element("Extensions")
    for plural, item, _, values in _values(known, topics):
        for value in values:
            add(child(root, plural), item, value)
    return root


def _extensions_xsd(known: Sequence[Node], topics: Sequence[Topic]) -> Node:
    root = etree.fromstring(f'<schema xmlns="{_SCHEMA}"><redefine schemaLocation="markup.xsd"/></schema>')
    for _, _, type_name, values in _values(known, topics):
        if values:
            simple_type = add(root[0], f"{{{_SCHEMA}}}simpleType", name=type_name)
            restriction = add(simple_type, f"{{{_SCHEMA}}}restriction", base=type_name)
            for value in values:
                add(restriction, f"{{{_SCHEMA}}}enumeration", value=value)
    return root


def _document_to_3(reference: Node, topic: Topic, archive: Archive, documents: Node) -> None:
    target = text_of(reference, "ReferencedDocument")
    reference.attrib.pop("isExternal", "")
    if not is_guid(reference.get("Guid", "")):
        reference.set("Guid", stable_guid(topic.guid, target))
    if not remove(reference, "ReferencedDocument"):
        return
    name = posixpath.normpath(target.replace("\\", "/")).lstrip("./")
    content = topic.files.get(name.removeprefix(f"{topic.guid}/"), archive.files.get(_spelt(archive, name)))
    if content is None:
        add(reference, "Url", target)
        return
    guid = stable_guid(topic.guid, name)
    add(reference, "DocumentGuid", guid)
    if _spelt(archive, f"documents/{guid}") not in archive.files:
        archive.files[f"documents/{guid}"] = content
        add(add(child(documents, "Documents"), "Document", Guid=guid), "Filename", posixpath.basename(name))


def _document_to_2(reference: Node, topic: Topic, archive: Archive, documents: Node) -> None:
    url, guid = text_of(reference, "Url"), text_of(reference, "DocumentGuid")
    if not remove(reference, "Url") + remove(reference, "DocumentGuid"):
        return
    stored = _spelt(archive, f"documents/{guid}")
    target, content = url or f"../{stored}", archive.files.get(stored)
    names = [text_of(n, "Filename") for n in documents.iter("Document") if n.get("Guid", "").lower() == guid.lower()]
    if names and content is not None:
        # 2.1 knows a document only by its path, so that has to carry the name.
        name = re.sub(r"[^\w. -]", "_", names[0]).strip(". ") or guid
        if name.lower() != "markup.bcf" and topic.files.setdefault(name, content) == content:
            target = name
    reference.set("isExternal", "true" if url else "false")
    add(reference, "ReferencedDocument", target)


def _spelt(archive: Archive, name: str) -> str:
    """The name as the archive has it. Tools write "Documents" or "documents", and GUIDs in either case."""
    return name if name in archive.files else next((n for n in archive.files if n.lower() == name.lower()), name)


def _xml(data: bytes | None, otherwise: str = "Empty") -> Node:
    try:
        return parsed(data or b"")
    except (etree.XMLSyntaxError, ValueError):
        return etree.Element(otherwise)
