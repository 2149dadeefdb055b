import os

import pytest

from ifccheck import InputError
from ifccheck.core.files import whole_file


def test_an_output_that_is_open_elsewhere_is_named_before_anything_is_written(tmp_path, monkeypatch):
    def refuse(*arguments):
        raise PermissionError(13, "Permission denied")  # As Windows answers for a file that Excel has open.

    target = tmp_path / "house.xlsx"
    target.write_bytes(b"earlier")
    with monkeypatch.context() as patch, pytest.raises(InputError, match=r"house\.xlsx.*Close it in Excel"):
        patch.setattr(os, "open", refuse)
        whole_file(target).__enter__()
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


def test_the_cause_is_in_the_users_language(tmp_path):
    (tmp_path / "out").touch()
    with pytest.raises(InputError) as refusal:
        whole_file(tmp_path / "out" / "house.json").__enter__()
    assert "an der Stelle des Ordners liegt eine Datei" in refusal.value.text.render("de")
