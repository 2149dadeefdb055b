"""The button that opens the review page, with the real command from the PATH."""

import json
import webbrowser
from urllib.request import ProxyHandler, build_opener

import pytest


def test_the_button_opens_the_saved_model_and_its_server_ends_with_the_extension(bpy, user, model, monkeypatch):
    opened, operators = [], user.extension.operators
    monkeypatch.setattr(webbrowser, "open", lambda address: opened.append(address) or True)
    assert "Open review page" in user.panel()
    try:
        for _ in range(2):
            assert bpy.ops.ifccheck.review() == {"FINISHED"}
            user.wait(lambda: operators.await_review() is None)
        assert len(opened) == 2 and opened[0] == opened[1]
        with build_opener(ProxyHandler({})).open(opened[0] + "status") as response:
            status = json.load(response)
        assert status["project"] or status["reading"]["name"] == model.name
    finally:
        operators.REVIEW.stop()
    assert list(user.temporary.iterdir()) == []


def test_a_project_that_was_never_saved_is_told_so(bpy, user, bonsai, model):
    bonsai.path = ""
    with pytest.raises(RuntimeError, match="Save the IFC project first"):
        bpy.ops.ifccheck.review()
