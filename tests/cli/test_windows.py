"""What goes wrong on Windows alone, with its behaviour imitated."""

import io
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import click
import pytest

import ifccheck
from ifccheck import pipeline
from ifccheck.batch.serving import execute
from ifccheck.batch.tasks import Settings, Task
from ifccheck.cli import main, project_setup
from ifccheck.cli.arguments import as_typed_on_windows
from ifccheck.cli.streams import prepare_streams
from tests.support import Hut, checked


def test_brackets_in_a_name_are_no_pattern(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("Haus[B].ifc", "HausB.ifc"):
        Hut().model.save(Path(name))
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["ifccheck", "check", "Haus[B].ifc", "-o", "out", "--format", "json"])
    with pytest.raises(SystemExit):
        main()
    assert [path.name for path in Path("out").iterdir()] == ["Haus[B].json"]


@pytest.mark.parametrize(
    ("arriving", "meant"),
    [
        (["check", 'Haus A"'], ["check", "Haus A"]),  # check "Haus A\"
        (["check", 'Haus A" -o out -v'], ["check", "Haus A", "-o", "out", "-v"]),  # check "Haus A\" -o out -v
        (["check", 'Haus A" B"'], ["check", "Haus A", "B"]),  # check "Haus A\" "B\"
        (["check", 'Haus A" -o Neu', "B"], ["check", 'Haus A" -o Neu', "B"]),  # check "Haus A\" -o "Neu B"
        (["check", "Haus A"], ["check", "Haus A"]),
        ([], []),
    ],
)
def test_a_quoted_folder_may_end_in_a_backslash(arriving, meant):
    """What arrives follows Microsoft's "Parsing C command-line arguments"."""
    assert as_typed_on_windows(arriving) == meant


@pytest.mark.parametrize("held", ["model.json", "model.checked.ifc", "model.junit.xml"])
def test_an_output_that_is_held_open_with_sharing_leaves_all_as_they_were(held, tmp_path, monkeypatch):
    def replace(source, target):
        """Such a file can be opened for writing, but neither renamed nor replaced."""
        if held in (source.name, target.name):
            raise PermissionError(13, "The process cannot access the file")
        return os.replace(source, target)  # noqa: PTH105

    report, out = checked(Hut().model, tmp_path), tmp_path / "out"
    out.mkdir()
    earlier = dict.fromkeys(("model.json", "model.checked.ifc", "model.junit.xml"), b"earlier")
    for name, content in earlier.items():
        (out / name).write_bytes(content)
    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(ifccheck.InputError, match=f"{held}: cannot be written"):
        report.write(out, ["json", "bcf", "ifc", "junit"])
    assert {path.name: path.read_bytes() for path in out.iterdir()} == earlier


@pytest.mark.parametrize(("asked", "expected"), [("", "R ≥ 1, λ".encode()), ("cp1252", b"R >= 1, lambda")])
def test_redirected_output_keeps_its_signs(asked, expected, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setenv("PYTHONIOENCODING", asked)
    monkeypatch.setattr(sys, "stdout", stream)
    prepare_streams()
    stream.write("R ≥ 1, λ")
    assert stream.buffer.getvalue() == expected


def test_a_missing_runtime_is_named(house, run, tmp_path, monkeypatch):
    def load(*arguments, **options):
        cause = ImportError("DLL load failed while importing _ifcopenshell_wrapper: Das Modul wurde nicht gefunden.")
        raise ImportError("IfcOpenShell not built for 'windows'") from cause

    monkeypatch.setattr(pipeline, "check", load)
    monkeypatch.setattr(project_setup, "check", load)
    error = execute(Task(house, "house", tmp_path, Settings(("json",)))).error
    assert "Visual C++ Redistributable" in error and "fault in ifccheck" not in error
    result = run("init", house, "-o", tmp_path)
    assert (result.exit_code, "Visual C++ Redistributable" in result.output) == (2, True)
