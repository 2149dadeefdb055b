"""The BCF 2.1 archive."""

import zipfile
from datetime import UTC, datetime
from typing import BinaryIO

from lxml import etree

from ifccheck.core.results import Finding, Results, Status
from ifccheck.outputs.bcf import topics
from ifccheck.outputs.bcf.viewpoint import is_ifc_guid, viewpoint
from ifccheck.outputs.bcf.xml import Node, add, serialised
from ifccheck.outputs.job import Job

AUTHOR = "ifccheck"


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        version = etree.Element("Version", VersionId="2.1")
        add(version, "DetailedVersion", "2.1")
        archive.writestr("bcf.version", serialised(version))
        for finding in results.with_status(Status.FAIL):
            guid, elements = topics.topic_guid(results, finding), results.subject_of(finding).elements
            view, view_guid = job.pictures.view(elements), topics.stable_guid(guid, "viewpoint")
            archive.mkdir(guid)
            archive.writestr(f"{guid}/markup.bcf", serialised(_markup(results, finding, guid, view_guid)))
            archive.writestr(f"{guid}/viewpoint.bcfv", serialised(viewpoint(view_guid, elements, view)))
            archive.writestr(f"{guid}/snapshot.png", view.png, zipfile.ZIP_STORED)


def _markup(results: Results, finding: Finding, guid: str, view_guid: str) -> Node:
    root, model = etree.Element("Markup"), results.model
    file = add(add(root, "Header"), "File", **({"IfcProject": model.project} if is_ifc_guid(model.project) else {}))
    add(file, "Filename", model.header_name or model.file)
    if date := _utc(model.header_date):
        add(file, "Date", date)
    topic = add(root, "Topic", Guid=guid, TopicType="Error", TopicStatus="Open")
    add(topic, "Title", topics.title(results, finding))
    add(topic, "CreationDate", results.created)
    add(topic, "CreationAuthor", AUTHOR)
    add(topic, "Description", topics.description(results, finding))
    viewpoints = add(root, "Viewpoints", Guid=view_guid)
    add(viewpoints, "Viewpoint", "viewpoint.bcfv")
    add(viewpoints, "Snapshot", "snapshot.png")
    return root


def _utc(text: str) -> str | None:
    try:
        date = datetime.fromisoformat(text)
        return (
            date.replace(tzinfo=date.tzinfo or UTC).astimezone(UTC).isoformat(timespec="seconds").replace("+00:00", "Z")
        )
    except (ValueError, OverflowError):
        return None
