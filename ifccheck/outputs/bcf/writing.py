"""The archive that we write: the previous topics brought up to date, and the new ones."""

import copy
import zipfile
from typing import BinaryIO

from ifccheck.core.results import Results
from ifccheck.outputs.bcf import project_files, viewpoint
from ifccheck.outputs.bcf.archive import Archive, checksum
from ifccheck.outputs.bcf.marks import seal
from ifccheck.outputs.bcf.markup import in_version
from ifccheck.outputs.bcf.review import Review, check_of
from ifccheck.outputs.bcf.topic import Topic
from ifccheck.outputs.bcf.updating import new_topic, update
from ifccheck.outputs.bcf.xml import serialised, text_of
from ifccheck.outputs.job import Job


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    review = job.review or Review(results)
    archive = copy.deepcopy(review.previous)
    topics = {topic.guid: topic for topic in archive.topics}
    for change in review.changes(add_missing=job.bcf_missing):
        if change.guid in topics:
            update(topics[change.guid], change, results, job)
        elif change.concern:
            archive.topics.append(new_topic(change.concern, results, job))
    project_files.complete(archive, job.bcf_version, results.model.project, results.model.project_name)
    pack(archive, job.bcf_version, stream, sealed=True)


def pack(archive: Archive, version: str, stream: BinaryIO, *, sealed: bool) -> None:
    """Writes the zip file. One that is not `sealed` counts as saved by a person, and is never replaced unseen."""
    files = dict(archive.files)
    for topic in archive.topics:
        files |= _files_of(topic, version)
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as packed:
        packed.comment = seal(checksum(files)) if sealed else b""
        folders = {""}
        for name, content in files.items():
            if (folder := name.rpartition("/")[0]) not in folders:
                folders.add(folder)
                packed.mkdir(folder)
            packed.writestr(name, content, zipfile.ZIP_STORED if name.endswith(".png") else None)


def _files_of(topic: Topic, version: str) -> dict[str, bytes]:
    """Files that need no change keep their bytes."""
    folder = topic.guid if version == "3.0" else topic.node.get("Guid")
    files = {"markup.bcf": serialised(in_version(topic.markup, version), topic.original)} | topic.files
    ours = topic.viewpoints_by_us if version == "3.0" and check_of(topic) else None
    for entry in topic.viewpoints:
        if (view := topic.view(entry)) is not None:
            if ours is not None:
                viewpoint.drop_our_colours(view, select=entry in ours)
            viewpoint.convert(view, entry.get("Guid", "").lower(), version)
            files[text_of(entry, "Viewpoint")] = serialised(view, topic.file_of(entry, "Viewpoint"))
    return {f"{folder}/{name}": content for name, content in files.items()}
