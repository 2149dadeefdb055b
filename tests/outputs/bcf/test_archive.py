"""Other tools' archives, whole and damaged."""

import contextlib
import random

import pytest
from lxml import etree

from ifccheck import InputError, check
from ifccheck.outputs.bcf import archive
from ifccheck.outputs.bcf.archive import read_archive
from samples.builder import Builder
from tests.outputs.bcf.support import WET, export, files_of, markups, only_topic, pack, schema_errors

GUID = "11111111-2222-3333-4444-555555555555"
MARKUP = (
    f'<Markup><Topic Guid="{GUID}" TopicStatus="Offen"><Title>Tür</Title><CreationDate>2026-01-05T10:00:00Z'
    "</CreationDate><CreationAuthor>a</CreationAuthor></Topic></Markup>"
)
WRITTEN = "Title Description Comment AssignedTo Priority Labels Label Stage Author ReferenceLink"


def writings(path):
    nodes = [(guid, node) for guid, root in markups(path).items() for node in root.iter(*WRITTEN.split())]
    return {(guid, node.text.strip()) for guid, node in nodes if (node.text or "").strip()}


@pytest.mark.parametrize("versions", [("2.1", "3.0"), ("3.0", "2.1")])
def test_other_tools_topics_pass_through_whole_and_valid(shared, tmp_path, versions):
    originals = sorted([*(shared / "bcf" / "real").iterdir(), *(shared / "bcf" / "official").iterdir()])
    assert len(originals) >= 15
    Builder().save(tmp_path / "model.ifc")
    for original in originals:
        attached = {data for name, data in files_of(original).items() if name.endswith((".png", ".pdf", ".ifc"))}
        attached |= {data for name, data in files_of(original).items() if name.startswith("documents/")}
        previous = original
        for version in versions:
            report = check(tmp_path / "model.ifc", previous=previous)
            (previous,) = report.write(tmp_path / original.stem, ["bcf"], bcf_version=version)
            assert report.issues == [] and set(markups(previous)) == set(markups(original))
            assert writings(original) <= writings(previous), original.name
            assert attached <= set(files_of(previous).values()), original.name
            assert schema_errors(previous, shared, version) == [], original.name


def test_a_valid_topic_keeps_its_bytes_and_unknown_xml_stays(tmp_path):
    odd = MARKUP.replace(GUID, GUID.replace("1", "A")).replace("<Title>", "<Cost>12</Cost><Title>")
    files = {f"{GUID}/markup.bcf": MARKUP.encode(), f"{GUID}/plan.dwg": b"x", "notes.txt": b"y"}
    previous = pack(tmp_path / "in.bcf", files | {"any\\markup.bcf": odd})
    (written,) = export(tmp_path, WET, previous=previous).write(tmp_path, ["bcf"])
    assert files.items() <= files_of(written).items()
    assert markups(written)[GUID.replace("1", "a")].findtext("Topic/Cost") == "12"


@pytest.mark.parametrize("folder", ["Documents", "documents"])
def test_an_attachment_of_3_0_keeps_its_link_in_2_1(tmp_path, folder):
    document = GUID.replace("1", "a")
    link = f'<DocumentReference Guid="{GUID}"><DocumentGuid>{document}</DocumentGuid></DocumentReference>'
    listed = f'<Document Guid="{document}"><Filename>Plan.pdf</Filename></Document>'
    files = {
        f"{GUID}/markup.bcf": MARKUP.replace("</Topic>", f"<DocumentReferences>{link}</DocumentReferences></Topic>"),
        "documents.xml": f"<DocumentInfo><Documents>{listed}</Documents></DocumentInfo>",
        f"{folder}/{document}": b"%PDF",
    }
    (written,) = export(tmp_path, None, previous=pack(tmp_path / "in.bcf", files)).write(tmp_path, ["bcf"])
    target = only_topic(written).findtext(".//ReferencedDocument")
    assert (target, files_of(written)[f"{GUID}/{target}"]) == ("Plan.pdf", b"%PDF")


def test_the_flags_of_2_0_become_selection_visibility_and_colour(tmp_path):
    flags = {"1": 'Selected="true"', "2": 'Visible="false"', "3": 'Color="ff00ff00"'}
    components = "".join(f'<Component IfcGuid="{digit * 22}" {flag}/>' for digit, flag in flags.items())
    view = f"<VisualizationInfo><Components>{components}</Components></VisualizationInfo>"
    previous = pack(tmp_path / "in.bcf", {"a/markup.bcf": MARKUP, "a/viewpoint.bcfv": view})
    (written,) = export(tmp_path, None, previous=previous).write(tmp_path, ["bcf"])
    root = etree.fromstring(files_of(written)[f"{GUID}/{only_topic(written).findtext('Viewpoints/Viewpoint')}"])
    assert [(n.getparent().tag, n.get("IfcGuid")[0]) for n in root.iter("Component")] == [
        ("Selection", "1"),
        ("Exceptions", "2"),
        ("Color", "3"),
    ]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"readme.txt": "x"}, "not a BCF archive"),
        ({"a/markup.bcf": MARKUP[:60]}, "a/markup.bcf is not XML"),
        ({"a/markup.bcf": "<Markup/>"}, "holds no topic"),
        ({"a/markup.bcf": MARKUP, "../x": "x"}, "points out of the archive"),
        ({"a/markup.bcf": MARKUP, "a\\..\\..\\x": "x"}, "points out of the archive"),
        ({"a/markup.bcf": MARKUP, "C:/x": "x"}, "points out of the archive"),
        (
            {"a/markup.bcf": '<!DOCTYPE Markup [<!ENTITY x SYSTEM "own.txt">]>' + MARKUP.replace("Tür", "&x;")},
            "entities",
        ),
        ({"a/markup.bcf": MARKUP, "a/big.png": bytes(2 * 1024**2)}, "over the limit of 1 MiB"),
    ],
)
def test_a_bad_archive_is_refused_by_name_and_cause(tmp_path, monkeypatch, files, cause):
    monkeypatch.setattr(archive, "MAX_UNPACKED", 1024**2)
    with pytest.raises(InputError, match=f"bad.bcf.*{cause}"):
        read_archive(pack(tmp_path / "bad.bcf", files))


def test_a_cut_off_archive_stops_the_run_before_anything_is_written(run, house, tmp_path):
    previous = pack(tmp_path / "cut.bcf", {"a/markup.bcf": MARKUP})
    previous.write_bytes(previous.read_bytes()[:-30])
    result = run("check", house, "-o", tmp_path / "out", "--previous", previous)
    (line,) = result.output.splitlines()
    assert result.exit_code == 2 and "cut.bcf" in line and "damaged" in line
    assert not (tmp_path / "out").exists()


def test_mutated_archives_are_read_or_refused_but_never_crash(tmp_path):
    (whole,) = export(tmp_path, WET).write(tmp_path / "out", ["bcf"])
    packed, chance, outcomes = whole.read_bytes(), random.Random(1), set()
    for _ in range(300):
        mutant = bytearray(packed)
        mutant[chance.randrange(len(mutant))] = chance.randrange(256)
        (tmp_path / "in.bcf").write_bytes(mutant)
        with contextlib.suppress(InputError):
            outcomes.add(len(read_archive(tmp_path / "in.bcf").topics))
    assert 1 in outcomes
