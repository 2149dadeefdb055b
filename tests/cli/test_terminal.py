import io
import subprocess
import sys
from dataclasses import replace

import pytest

import ifccheck
from ifccheck.batch.pool import run_here
from ifccheck.batch.tasks import Settings, Task
from ifccheck.cli import model_summary, progress
from ifccheck.core.envelope import Envelope
from ifccheck.core.messages import Text
from ifccheck.core.results import Status
from tests.support import Hut

VAGUE = [("Kalksandstein", 0.175), ("Dämmung - hart", 0.16), ("Klinker", 0.115)]


@pytest.fixture(scope="module")
def crowded(house):
    """The house, with many causes, questions and reasons, and a hole in its envelope."""
    report = ifccheck.check(house)
    failed, other = report.with_status("fail")[0], report.findings[-1]
    findings = [replace(failed, cause=f"c{n}", message=f"fault {n}.") for n in range(30)]
    findings += [replace(other, status=Status.OUT_OF_SCOPE, message=f"no example {n}.") for n in range(30)]
    questions = [replace(report.questions[0], text=f"question {n}?") for n in range(30)]
    envelope = Envelope(400.0, 30.0, 3.14, 12.0)
    return replace(report, findings=findings, questions=questions, envelope=envelope)


def test_one_screen_has_failures_then_questions_then_counts(crowded, capsys):
    model_summary.show(crowded, [])
    output = capsys.readouterr().out
    marks = ["3.1 m² not judged, 12 m² open", "fault 0.", "and 22 more", "question 0?", "and 27 more", "OUT OF SCOPE ("]
    assert sorted(marks, key=output.index) == marks
    assert "no example" not in output and len(output.splitlines()) <= 40


def test_verbose_has_everything(crowded, capsys):
    model_summary.show(crowded, [], verbose=True)
    output = capsys.readouterr().out
    assert all(
        words.format(n) in output for n in range(30) for words in ("fault {}.", "question {}?", "no example {}.")
    )


def test_the_parent_shows_questions_without_loading_what_the_worker_needs(tmp_path):
    model = Hut(VAGUE).model.save(tmp_path / "hut.ifc")
    command = [sys.executable, "-X", "importtime", "-m", "ifccheck", "check", model, "-o", tmp_path, "--format", "json"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert 'What is "Dämmung - hart"? (elements: 4)' in result.stdout
    assert [name for name in ("numpy", "pydantic", "ifcopenshell", "ifccheck.norms") if name in result.stderr] == []


def test_a_workers_steps_reach_the_parent(tmp_path):
    model, steps = Hut(VAGUE).model.save(tmp_path / "hut.ifc"), []
    (outcome,) = run_here([Task(model, "hut", tmp_path, Settings(("json",)))], 1, steps.append)
    assert (steps[0], steps[-1]) == (Text("terminal.step_reading"), Text("terminal.step_writing"))
    assert outcome.questions and outcome.results is None


@pytest.mark.parametrize("is_terminal", [True, False])
def test_the_step_shows_only_on_a_terminal_and_is_wiped(monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    with progress.StatusLine("de") as line:
        line.show_step(Text("terminal.step_judging"))
    drawn = [text.strip()[:24] for text in stream.getvalue().split("\r") if text]
    assert drawn[-2:] == (["Nachweise werden geführt", ""] if is_terminal else [])
