"""format1/ holds what commit 30f596f read and wrote. Those files are the expected values, and are never changed."""

import json
import shutil
from pathlib import Path

import pytest

STORED = Path(__file__).with_name("format1")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A copy of the stored files, as the working folder."""
    copy = shutil.copytree(STORED, tmp_path / "project")
    monkeypatch.chdir(copy)
    return copy


@pytest.fixture(scope="session")
def stored():
    return json.loads((STORED / "model.json").read_text(encoding="utf-8"))
