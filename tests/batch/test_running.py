import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import unquote

import pytest
from lxml import etree, html

OUT = Path("ifccheck-results")


def summary():
    return json.loads((OUT / "summary.json").read_text(encoding="utf-8"))


def contents():
    return {path.name: path.read_bytes() for path in OUT.iterdir()}


def test_one_model_gets_just_its_own_files_and_the_command_stays_light(place, request):
    place("hut.ifc")
    command = [sys.executable, "-X", "importtime", "-m", "ifccheck", "check", "hut.ifc"]
    result = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONPATH": str(request.config.rootpath)})
    assert result.returncode == 1
    assert set(contents()) == {"hut.json", "hut.checked.ifc", "hut.bcf", "hut.html"}
    assert [name for name in (b"ifcopenshell", b"numpy", b"pydantic", b"lxml") if name in result.stderr] == []


def test_a_bad_model_costs_no_other_its_result(place, faults, run):
    place("m/a/hut.ifc", "m/crash.ifc", "m/greedy.ifc")
    place("m/b & #1/hut.ifc", hut="dry")
    Path("m/empty.ifc").touch()
    result = run("check", "m", "--jobs", 2, "--format", "json,html", "--exit-zero")
    models = {model["name"]: model for model in summary()["models"]}
    assert result.exit_code == 2
    for name, cause in (("crash", "crashed"), ("greedy", "out of memory"), ("empty", "is empty")):
        (line,) = [line for line in result.output.splitlines() if f"{name}.ifc" in line]
        assert cause in line and models[name]["status"] == "error" and models[name]["error"] in line
    for name, failures in (("a/hut", 1), ("b & #1/hut", 0)):
        findings = json.loads((OUT / f"{name}.json").read_text(encoding="utf-8"))["findings"]
        assert sum(finding["status"] == "fail" for finding in findings) == models[name]["counts"]["fail"] == failures
    assert (summary()["model_counts"]["error"], summary()["counts"]["fail"]) == (3, 1)
    page = html.parse(OUT / "index.html")
    assert [Path(node.text_content()).parts[1] for node in page.iter("h3")][2:] == ["greedy.ifc", "a", "b & #1"]
    links = page.xpath("//a/@href")
    assert len(links) == 6 and all((OUT / unquote(link)).is_file() for link in links)


def test_a_hang_ends_at_the_time_limit(place, faults, run):
    place("hang.ifc")
    result = run("check", "hang.ifc", "--timeout", 0.5)
    (line,) = result.output.splitlines()
    assert result.exit_code == 2 and "hang.ifc: the check was stopped after 0.5 s" in line
    assert "nach 0,1 s" in run("check", "hang.ifc", "--timeout", 0.1, "--lang", "de").output


@pytest.mark.parametrize(
    ("name", "cause"), [("killed", "killed" if os.name == "posix" else "crashed"), ("full", "No space")]
)
def test_a_fault_while_writing_leaves_the_earlier_results_whole(place, faults, run, name, cause):
    place(f"{name}.ifc")
    OUT.mkdir()
    (OUT / f"{name}.json").write_bytes(b"earlier")
    result = run("check", f"{name}.ifc", "--format", "json,bcf")
    (line,) = result.output.splitlines()
    assert result.exit_code == 2 and name in line and cause in line
    assert contents() == {f"{name}.json": b"earlier"}


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_stops_the_worker_and_leaves_no_draft(place, faults, interrupt):
    place("slow.ifc")
    command = [sys.executable, "-m", "ifccheck", "check", "slow.ifc", "--format", "json,bcf", "--timeout", "60"]
    # Run in the background of a shell, pytest would hand down SIGINT as ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        signal.signal(signal.SIGINT, before)
        while not (drafts := list(OUT.glob(".slow.json.*.part"))):
            assert process.poll() is None
            time.sleep(0.02)
        process.send_signal(interrupt)
        (line,) = process.communicate()[1].splitlines()
    assert (process.returncode, "Interrupted" in line, contents()) == (130, True, {})
    with pytest.raises(ProcessLookupError):
        os.kill(int(drafts[0].suffixes[-2][1:]), 0)


def test_an_unchanged_model_is_skipped_and_keeps_its_exit_code(place, run):
    place("m/a.ifc", "m/b.ifc", "m/c.ifc")
    command = ("check", "m", "--format", "json", "--jobs", 1, "--skip-unchanged")
    run(*command[:-1])
    written = (OUT / "a.json").stat().st_mtime_ns
    place("m/b.ifc", "m/a.txt", hut="dry")
    (OUT / "c.json").write_bytes(b"{}")
    run(*command)
    assert [model["unchanged"] for model in summary()["models"]] == [True, False, False]
    assert run(*command).exit_code == 1
    assert all(model["unchanged"] for model in summary()["models"])
    assert (OUT / "a.json").stat().st_mtime_ns == written


def test_each_model_gets_its_own_previous_bcf(place, run):
    place("m/a/hut.ifc", "m/b/hut.ifc")
    command = ("check", "m", "--format", "bcf", "--jobs", 1, "--previous", OUT, "--skip-unchanged")
    run(*command)
    place("m/b/hut.ifc", hut="dry")
    run(*command)
    assert [(m["unchanged"], m["issues"]) for m in summary()["models"]] == [(True, {"new": 1}), (False, {"fixed": 1})]


def test_equal_names_stay_apart_in_junit_and_all_messages_follow_the_project_file(place, run):
    place("m/a/hut.ifc", "m/b/hut.ifc")
    Path("de.toml").write_text('language = "de"', encoding="utf-8")
    (OUT / "index.html").mkdir(parents=True)
    result = run("check", "m", "empty*", "--project", "de.toml", "--format", "junit", "--jobs", 1)
    a, b = (set(etree.parse(OUT / name / "hut.junit.xml").xpath("//@classname")) for name in "ab")
    assert a and b and not a & b
    assert result.exit_code == 2 and result.output.count("Fehler:") == 2 and "Error" not in result.output
    assert not (OUT / "summary.json").exists()  # It would not fit the index.


def test_a_closed_pipe_does_not_stop_the_batch(place, request):
    place("m/a.ifc", "m/b.ifc")
    command = [sys.executable, "-m", "ifccheck", "check", "m", "--format", "json", "--jobs", "1"]
    environment = os.environ | {"PYTHONPATH": str(request.config.rootpath)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        process.stdout.close()
    assert (process.returncode, summary()["model_counts"]["fail"]) == (1, 2)
