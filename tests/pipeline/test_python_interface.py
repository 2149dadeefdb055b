import json
import re
import shutil
from pathlib import Path

import ifcopenshell.util.element
import ifcopenshell.validate
import pytest

import ifccheck
from tests.outputs.bcf.support import UNKNOWN, WET, export
from tests.support import ETICS, Hut

DOCS = Path(__file__).parents[2] / "docs"
EXAMPLES = re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text(encoding="utf-8"), re.S)


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_examples_of_the_docs(example, house, tmp_path, monkeypatch):
    (tmp_path / "samples").mkdir()
    shutil.copy(house, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    assert "assert" in example
    exec(example, {})


def test_the_public_names_are_the_documented_ones():
    first_paragraph = (DOCS / "python.md").read_text(encoding="utf-8").split("all from")[0]
    assert sorted(re.findall(r"`(\w+)`", first_paragraph)) == sorted(ifccheck.__all__)
    assert all(hasattr(ifccheck, name) for name in ifccheck.__all__)


def test_every_field_of_the_json_is_an_attribute_and_is_documented(house, tmp_path):
    report = ifccheck.check(house)
    page = (DOCS / "results.md").read_text(encoding="utf-8")

    def compare(written, held):
        if isinstance(written, list):
            for pair in zip(written, held, strict=True):
                compare(*pair)
        elif isinstance(held, dict):
            compare(list(written.values()), list(held.values()))
        elif isinstance(written, dict):
            for name, value in written.items():
                assert f"`{name}`" in page
                compare(value, getattr(held, name))
        else:
            assert written == held

    compare(json.loads(report.write(tmp_path, ["json"])[0].read_bytes()), report)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_properties_added_to_an_open_file_are_those_of_the_checked_ifc(schema, tmp_path):
    hut = Hut(ETICS[::-1], schema=schema, unit="mm")
    file = hut.model.file
    report = ifccheck.check(file)
    report.add_properties(file)
    count = len(list(file))
    report.add_properties(file)
    written = ifcopenshell.open(report.write(tmp_path, ["ifc"])[0])
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    added, appended = (ifcopenshell.util.element.get_psets(f.by_guid(hut.walls[0].GlobalId)) for f in (file, written))
    assert (log.statements, len(list(file)), len(list(written))) == ([], count, count)
    assert added["IfcCheck_Result"]["Status"] == "fail"
    assert added["IfcCheck_DIN4108_3"] | {"id": 0} == pytest.approx(appended["IfcCheck_DIN4108_3"] | {"id": 0})


def test_one_write_leaves_no_trace_in_the_next(tmp_path):
    report = export(tmp_path, WET, UNKNOWN, WET, WET)
    (first,) = report.write(tmp_path / "a", ["bcf"], bcf_version="3.0", bcf_missing=True)
    assert (report._job.bcf_version, report._job.bcf_missing) == ("2.1", False)
    first.write_bytes(b"somebody's work")
    results, _ = report.write(tmp_path / "a", ["json", "bcf"])
    assert ".kept-" in results.read_text(encoding="utf-8")
    (later,) = report.write(tmp_path / "b", ["json"])
    assert ".kept-" not in later.read_text(encoding="utf-8")
