from pathlib import Path

import pytest

from ifccheck.batch.discovery import find_models, output_names


def names(*arguments):
    found = find_models([Path(argument) for argument in arguments], Path("out"))
    return {model.as_posix(): name for model, name in output_names(found.models, in_batch=True).items()}


def test_folders_are_searched_and_mirrored_without_our_own_outputs(place):
    place("m/a.ifc", "m/x/a.IFC", "m/x/b.ifczip", "m/out/a.checked.ifc", "m/notes.txt", "m/._a.ifc", "m/.git/c.ifc")
    assert names("m", "m/a.ifc") == {"m/a.ifc": "a", "m/x/a.IFC": "x/a", "m/x/b.ifczip": "x/b"}


@pytest.mark.parametrize(
    "expected",
    [
        {"p/v/h.ifc": "p/v/h", "q/v/h.ifc": "q/v/h", "q/v/g.ifc": "g"},
        {"p/H.ifc": "p/H", "q/h.ifc": "q/h"},
        {"h.ifc": "h.ifc", "h.ifczip": "h.ifczip"},
        {"index.ifc": "index.ifc", "Summary.ifc": "Summary.ifc"},
    ],
)
def test_outputs_never_share_a_name(place, expected):
    place(*expected)
    assert names(*expected) == expected


def test_wildcards_work_without_a_shell(place):
    place("[A] x/a.ifc", "[A] x/a.checked.ifc", "[A] x/sub/b.ifc", "[A] x/c.txt")
    assert list(names("[A] x/*.ifc")) == ["[A] x/a.ifc"]
    assert list(names("**/?.ifc")) == ["[A] x/a.ifc", "[A] x/sub/b.ifc"]


def test_a_checked_file_is_a_model_only_without_its_original(place):
    place("a.ifc", "a.checked.ifc")
    assert list(names("a.checked.ifc", "a.ifc")) == ["a.ifc"]
    assert list(names("a.checked.ifc")) == ["a.checked.ifc"]


@pytest.mark.parametrize("argument", [".", "*.ifc"])
def test_finding_no_model_is_an_error(place, run, argument):
    result = run("check", argument, "--exit-zero")
    assert (result.exit_code, result.output) == (2, f"Error: {argument}: no .ifc or .ifczip file found\n")


def test_a_model_that_is_there_only_as_ifcxml_is_not_passed_over(place):
    place("m/a.ifc", "m/a.ifcxml", "m/b.ifcXML")
    assert list(names("m")) == ["m/a.ifc", "m/b.ifcXML"]
