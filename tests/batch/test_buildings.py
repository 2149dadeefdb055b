import json
from pathlib import Path

import pytest

from ifccheck.batch.serving import execute
from ifccheck.cli import running
from tests.pipeline.test_together import WET, shell, top


@pytest.fixture
def hut(place):
    """A shell that fails and its roof, and beside them a model of its own."""
    place("m/other.ifc", hut="dry")
    Path("m/parts").mkdir()
    shell(WET)[0].save(Path("m/parts/shell.ifc"))
    top()[0].save(Path("m/parts/top.ifc"))


@pytest.fixture
def in_this_process(monkeypatch):
    """Spares a test with many runs the start of a worker for each. The last test hands a building to a real one."""
    monkeypatch.setattr(running, "run_here", lambda tasks, *_: (execute(task) for task in tasks))


def summary():
    return {entry["name"]: entry for entry in json.loads(Path("out/summary.json").read_bytes())["models"]}


def test_together_names_the_results_and_the_previous_round(hut, run, in_this_process):
    result = run("check", "m/parts", "--together", "Haus 1.2", "-o", "out", "--format", "json,ifc")
    assert (result.exit_code, "shell.ifc, top.ifc" in result.output) == (1, True)
    assert sorted(p.name for p in Path("out").iterdir()) == ["Haus 1.2.json", "shell.checked.ifc", "top.checked.ifc"]
    for _ in range(2):
        result = run("check", "m/parts", "--together", "hut", "-o", "out", "--format", "bcf", "--previous", "out")
    assert "0 new, 2 still open" in result.output  # the wet wall and the bare floor


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--together", "m/parts/shell.ifc", "m/parts/top.ifc"], "cannot name a building"),
        (["--together", "hut", "m/parts", "m/facade*.ifc"], 'The building "hut" was not checked'),
    ],
)
def test_no_part_of_a_building_is_checked_for_the_whole(hut, run, arguments, words):
    result = run("check", *arguments, "-o", "out")
    assert (result.exit_code, words in result.output, Path("out").exists()) == (2, True, False)


def test_listed_buildings_in_a_batch(hut, run, in_this_process):
    lists = "hut = ['parts\\*.ifc']\nbroken = ['parts/shell.ifc', 'cut.ifc']\nlost = ['parts/top.ifc', 'x*.ifc']"
    Path("m/ifccheck.toml").write_text(f"[together]\n{lists}")
    Path("m/cut.ifc").write_bytes(Path("m/other.ifc").read_bytes()[:2000])
    command = ("check", "m", "-o", "out", "--format", "json,ifc", "--skip-unchanged", "-j", "1")
    result = run(*command)
    # Two buildings share shell.ifc, so each gets a folder.
    statuses = {name: entry["status"] for name, entry in summary().items() if name != "other"}
    assert (result.exit_code, statuses) == (2, {"": "error", "broken/broken": "error", "hut/hut": "fail"})
    assert ("cut.ifc: the file is cut off" in result.output, Path("out/other.json").exists()) == (True, True)

    Path("m/ifccheck.toml").write_text("together.hut = ['parts/*.ifc']")
    Path("m/cut.ifc").unlink()
    run(*command)
    run(*command)
    assert {name: entry["unchanged"] for name, entry in summary().items()} == {"hut": True, "other": True}
    top(unit="mm")[0].save(Path("m/parts/top.ifc"))
    run(*command)
    assert {name: entry["unchanged"] for name, entry in summary().items()} == {"hut": False, "other": True}


def test_init_lists_the_files_and_one_of_them_brings_the_building(hut, run):
    assert run("init", "m/parts/*.ifc", "--together", "hut", "--csv").exit_code == 0
    sheet = Path("m/parts/materials.csv").read_text(encoding="utf-8")
    assert "Mineralwolle" in sheet and "Dachabdichtung" in sheet
    assert run("check", "m/parts/top.ifc", "-o", "out", "--format", "json").exit_code == 1
    files = json.loads(Path("out/hut.json").read_bytes())["model"]["files"]
    assert [file["file"] for file in files] == ["shell.ifc", "top.ifc"]
