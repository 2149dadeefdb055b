from dataclasses import replace
from pathlib import Path

import pytest

from ifccheck.batch import fingerprint as module
from ifccheck.batch.fingerprint import fingerprint
from ifccheck.batch.tasks import Settings, Task

FILES = ["m/hut.ifc", "m/ifccheck.toml", "m/own/profile.toml", "m/sheet.csv", "m/table.csv", "other.csv", "team.bcf"]


@pytest.fixture
def task(place):
    place(*FILES)
    project = "profiles = ['own\\profile.toml']\nmaterials = 'sheet.csv'\nsheeting_tables = ['table.csv']\n"
    Path("m/ifccheck.toml").write_text(project, encoding="utf-8")
    return Task(Path(FILES[0]), "hut", Path("out"), Settings(("json",), materials=Path("other.csv")), Path("team.bcf"))


@pytest.mark.parametrize("file", FILES)
def test_every_input_counts_by_its_bytes(task, file):
    before = fingerprint(task)
    Path(file).write_bytes(Path(file).read_bytes())
    assert fingerprint(task) == before
    Path(file).write_bytes(Path(file).read_bytes() + b"#")
    assert fingerprint(task) != before


def test_the_options_and_the_program_count(task, monkeypatch):
    changes = [{}, {"lang": "de"}, {"only": ("din4108",)}, {"bcf_version": "3.0"}, {"bcf_missing": True}]
    marks = [fingerprint(replace(task, settings=replace(task.settings, **change))) for change in changes]
    assert module.file_digest(module._PACKAGE / "__init__.py") in module._program()  # It holds the version.
    monkeypatch.setattr(module, "_program", lambda: ["another"])
    assert len({*marks, fingerprint(task)}) == len(changes) + 1
