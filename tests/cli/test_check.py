import json
import subprocess
import sys

import pytest

from samples.builder import Builder


def test_the_sample_house_fails_where_its_script_built_faults(run, house, tmp_path):
    result = run("check", house, "-o", tmp_path)
    report = json.loads((tmp_path / "house.json").read_text(encoding="utf-8"))
    subjects = {subject["id"]: subject for subject in report["subjects"]}
    failed = [subjects[finding["subject"]] for finding in report["findings"] if finding["status"] == "fail"]
    assert result.exit_code == 1
    assert sorted((s["layers"][0]["name"], len(s["elements"])) for s in failed) == [
        ("Gipskartonplatte", 2),
        ("Gipskartonplatte", 3),
        ("Kalkzementputz", 1),
    ]
    assert (
        result.output.index("FAIL")
        < result.output.index("allowed at most 0.5 kg/m²")
        < result.output.index("NOT CHECKED")
    )
    assert {"house.json", "house.checked.ifc", "house.bcf"} <= {path.name for path in tmp_path.iterdir()}


def test_exit_zero(run, house, tmp_path):
    assert run("check", house, "-o", tmp_path, "--format", "json", "--exit-zero").exit_code == 0


def test_nothing_to_check_does_not_read_like_success(run, tmp_path):
    model = Builder().save(tmp_path / "bare.ifc")
    result = run("check", model, "-o", tmp_path / "out")
    assert (result.exit_code, "NOTHING WAS CHECKED" in result.output) == (0, True)
    assert run("check", model, "-o", tmp_path / "out", "--strict").exit_code == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "no such file"),
        (lambda whole: b"", "empty"),
        (lambda whole: b"%PDF-1.7", "not an IFC file"),
        (lambda whole: whole[: len(whole) // 2], "cut off"),
        (lambda whole: b"PK\x03\x04" + whole[:99], "archive is damaged"),
        (lambda whole: b'<?xml version="1.0"?><ifcXML/>', "Export the model as .ifc"),
        (lambda whole: whole.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
    ],
)
def test_bad_input_gets_one_line_and_no_output(run, house, tmp_path, content, cause):
    model = tmp_path / "bad.ifc"
    if content:
        model.write_bytes(content(house.read_bytes()))
    result = run("check", model, "-o", tmp_path / "out")
    (line,) = result.output.splitlines()
    assert result.exit_code == 2
    assert "bad.ifc" in line and cause in line
    assert not (tmp_path / "out").exists()


def test_help_does_not_import_ifcopenshell():
    result = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "ifccheck", "--help"], capture_output=True, text=True
    )
    assert "check" in result.stdout
    assert "ifcopenshell" not in result.stderr
