"""Whatever a tool makes of the XML, a BCF is refused, or carried on with its comment and never closed as fixed."""

import copy
import io
import random
from dataclasses import replace

import pytest
from lxml import etree

from ifccheck import InputError
from ifccheck.outputs.bcf import write
from ifccheck.outputs.bcf.archive import read_archive
from ifccheck.outputs.bcf.review import Review
from tests.outputs.bcf.support import DRY, UNKNOWN, WET, comments, edit, export, files_of, markups, pack

TAGS = "Topic Comment Comments Viewpoints ViewPoint Viewpoint Labels Label Header Files Bitmap Bitmaps Component Color"
TAGS += " DocumentReference DocumentReferences RelatedTopics Date {own}Topic"
TEXTS = ["", " ", "NaN", "0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59Z", "../x", "markup.bcf", "snapshot.png", "ü"]


def mutate(root, chance):
    nodes = list(root.iterdescendants()) or [etree.SubElement(root, "Empty")]
    node, other, text = chance.choice(nodes), chance.choice([root, *nodes]), chance.choice(TEXTS)
    chance.choice(
        [
            node.clear,
            lambda: node.getparent().remove(node),
            lambda: other.insert(0, copy.deepcopy(node)),
            lambda: setattr(node, "tag", chance.choice(TAGS.split())),
            lambda: setattr(node, "text", text),
            lambda: node.set(chance.choice([*node.attrib, "Guid"]), text),
        ]
    )()


@pytest.mark.parametrize("version", ["2.1", "3.0"])
@pytest.mark.parametrize("walls", [[WET], [DRY, DRY, DRY, UNKNOWN]])
def test_mutated_xml(tmp_path, version, walls):
    (bcf,) = export(tmp_path, WET).write(tmp_path, ["bcf"])
    export(tmp_path, WET, previous=edit(bcf, "Mine")).write(tmp_path, ["bcf"], bcf_version=version)
    files, report, chance, carried = files_of(bcf), export(tmp_path, *walls), random.Random(1), 0
    names = [name for name in files if not name.endswith(".png")] + 3 * [n for n in files if n.endswith("markup.bcf")]
    for number in range(60):
        name = chance.choice(names)
        root = etree.fromstring(files[name])
        for _ in range(chance.randint(1, 5)):
            mutate(root, chance)
        try:
            previous = read_archive(pack(bcf, files | {name: etree.tostring(root)}))
        except InputError:
            continue
        review = Review(report, previous, exists=lambda guid: guid.startswith("0Model"))
        job = replace(report._job, review=review, bcf_version=chance.choice(["2.1", "3.0"]))
        assert "fixed" not in [issue.state for issue in review.issues()], number
        write(report, job, stream := io.BytesIO())
        if "Mine" in comments(root):
            assert any(b"Mine" in data for data in files_of(stream).values()), number
            carried += 1
        bcf.write_bytes(stream.getvalue())
        assert {topic.guid for topic in read_archive(bcf).topics} == set(markups(bcf)), number
    assert carried > 10
