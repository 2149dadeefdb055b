"""The real server and its worker, without a browser."""

import json
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest

import ifccheck
from ifccheck.cli.review import desktop
from ifccheck.review import workspace
from ifccheck.review.desk.actions import Desk
from ifccheck.review.materials import search
from ifccheck.review.server import Server
from ifccheck.review.session import SAMPLE, Session, _Project
from ifccheck.review.worker import GIVE_WAY
from samples import exported_house
from tests.outputs.bcf import support as bcf
from tests.review.support import RefusedError, hut, until, wall_id


def walls(client):
    return [subject for subject in client.do("view")["subjects"] if subject["name"] == "Wall"]


def test_a_killed_server_loses_nothing_and_check_gives_the_same_verdicts(command, run, tmp_path):
    model, project = hut(tmp_path / "hut.ifc", bcf.UNKNOWN), tmp_path / "ifccheck.toml"
    project.write_text("# ours\n")
    client = command(model)
    client.settled()
    before, question = client.do("view")["counts"], client.question("Xyz")
    project.write_text("# ours\n[site]\nrain_group = 3  # edited meanwhile\n")
    client.do("answer", question=question["id"], value="Mineralwolle")
    with pytest.raises(RefusedError, match="another tab"):
        client.do("answer", question=question["id"], value="eps")
    client.do("correct", element=wall_id(0), scope="one", key="inside", value="LAST_LAYER")
    view = client.do("view")
    client.do("discuss", issue=view["meeting"]["issues"][0]["id"], author="Test", action="comment", text="Seen")
    client.process.kill()

    assert len(view["answers"]) == 3 and view["counts"]["fail"] > before["fail"] == 0
    assert project.read_text(encoding="utf-8").startswith("# ours\n[site]\nrain_group = 3  # edited meanwhile\n")
    assert "Seen" in bcf.comments(bcf.only_topic(tmp_path / "ifccheck-results" / "hut.bcf"))
    assert run("check", model, "--format", "json", "-o", tmp_path / "out").exit_code == 1
    findings = json.loads((tmp_path / "out" / "hut.json").read_text(encoding="utf-8"))["findings"]
    assert {(f["subject"], f["status"]) for f in findings} == {
        (subject["id"], status) for subject in view["subjects"] for status in subject["checks"]
    }
    assert view["counts"] == {status: sum(f["status"] == status for f in findings) for status in view["counts"]}


def test_corrections_bad_values_and_a_broken_project_file(serve, tmp_path):
    client, project = serve(hut(tmp_path / "hut.ifc", bcf.WET)), tmp_path / "ifccheck.toml"
    offer = client.do("reading", element=wall_id(0))
    (inside,) = (row["options"] for row in offer["rows"] if row["key"] == "inside")
    assert [(each["label"], each["chosen"]) for each in inside] == [("Gipskartonplatte", True), ("Stahlbeton", False)]
    assert offer["layers"] == ["Gipskartonplatte 12.5 mm", "Mineralwolle 100 mm", "Stahlbeton 200 mm"]

    everyone = {"element": wall_id(0), "scope": list(offer["scopes"])[-1]}
    answer = client.do("correct", **everyone, key="layers", value="Stahlbeton 200 mm\nEPS 16 cm\n")
    assert [(len(s["ids"]), "fail" in s["checks"]) for s in walls(client)] == [(4, False)]
    client.do("take_back", answer=answer)
    for key, value in (("layers", "Beton"), ("beyond", "MOON"), ("maximum_u_value", "9")):
        with pytest.raises(RefusedError):
            client.do("correct", **everyone, key=key, value=value)
    assert project.read_text() == ""

    (room,) = client.do("view")["rooms"]
    answer = client.do("correct", element=room["id"], scope="one", key="climate", value="UNHEATED")
    assert walls(client) == []
    client.do("take_back", answer=answer)
    client.do("correct", element=wall_id(0), scope="one", key="built", value=False)
    assert wall_id(0) not in walls(client)[0]["ids"]

    revision = client.status()["project"]["revision"]
    project.write_text("[site]\nrain_grup = 2\n")
    assert client.status()["project"]["revision"] != revision
    with pytest.raises(RefusedError, match="rain_group"):
        client.do("view")
    project.write_text("")
    assert walls(client)[0]["status"] == "fail"


def test_a_trial_is_judged_like_the_same_layers_in_a_model_and_stays_no_result(serve, tmp_path):
    client = serve(hut(tmp_path / "hut.ifc", bcf.WET))
    before, subject = client.do("view"), walls(client)[0]["id"]
    board, wool, concrete = client.do("draft", subject=subject)["layers"]
    layers = [concrete, wool | {"thickness": "160"}, {"material": "model:Gipskartonplatte", "thickness": "12,5"}]
    trial = client.do("trial", subject=subject, layers=layers)
    built = [("Stahlbeton", 0.2), ("Mineralwolle", 0.16), ("Gipskartonplatte", 0.0125)]
    report = ifccheck.check(hut(tmp_path / "other" / "hut.ifc", built))
    expected = {f.title: f.status for f in report.findings if report.subject_of(f).kind == "wall"}
    assert {"".join(c["title"]): c["statuses"][1] for c in trial["checks"] if c["statuses"][1]} == expected

    # U = 1 / (0.13 + 0.2 / 2 + 0.1 / 0.04 + 0.04) = 0.361
    typed = [concrete | {"conductivity": "2"}, {"material": "eps", "thickness": "100", "conductivity": "0,04"}]
    assert client.do("trial", subject=subject, layers=typed)["u"][1] == "0.361"
    retarded = [board, {"material": "model:Gipskartonplatte", "thickness": "1", "sd": "1500"}, wool, concrete]
    assert "fail" not in [c["statuses"][1] for c in client.do("trial", subject=subject, layers=retarded)["checks"]]
    for bad in ({"thickness": "nan"}, {"thickness": "-1"}, {"conductivity": "viel"}, {"material": "no such"}):
        with pytest.raises(RefusedError):
            client.do("trial", subject=subject, layers=[wool | bad])
    assert client.do("view") == before and not (tmp_path / "ifccheck.toml").exists()


def test_a_returned_bcf_joins_what_was_said_meanwhile_and_a_new_export_tells_what_is_fixed(serve, tmp_path):
    model, ours = hut(tmp_path / "hut.ifc", bcf.WET), tmp_path / "ifccheck-results" / "hut.bcf"
    client = serve(model)
    issue = {"issue": client.issues()[0]["id"], "author": "Test"}
    client.do("save", formats=["bcf"])
    sent = tmp_path / "sent.bcf"
    sent.write_bytes(ours.read_bytes())
    bcf.edit(sent, "From the team", AssignedTo="team@example.org")
    client.do("discuss", **issue, action="due", day="2031-03-01")
    with pytest.raises(RefusedError, match="cannot be empty"):
        client.do("discuss", **issue, action="accept", text=" ")
    client.do("discuss", **issue, action="accept", text="Listed building")
    with pytest.raises(RefusedError, match=r"^junk\.bcf"):
        client.do("load_bcf", upload=client.upload("junk.bcf", b"junk"))
    assert client.do("load_bcf", upload=client.upload("sent.bcf", sent.read_bytes())) == {"topics": 1, "ours": 1}
    (shown,) = client.issues()
    assert (shown["state"], shown["assigned"], shown["due"]) == ("accepted", "team@example.org", "2031-03-01")
    assert {comment["text"] for comment in shown["comments"]} == {"From the team", "Listed building"}
    client.do("discuss", **issue, action="reopen")
    assert [(each["state"] == "accepted", each["is_said_fixed"]) for each in client.issues()] == [(False, False)]
    bcf.edit(ours, status="Resolved")
    assert client.issues()[0]["is_said_fixed"]

    hut(model, bcf.DRY)
    assert until(lambda: client.status()["project"]["new_exports"]) == ["hut.ifc"]
    assert client.do("reading", element=wall_id(0))["layers"][0] == "Gipskartonplatte 12.5 mm"  # still the earlier one
    client.do("check_again")
    assert client.settled()["project"]["new_exports"] == []
    with pytest.raises(RefusedError, match="Another export"):
        client.do("correct", project=1, element=wall_id(0), scope="one", key="external", value=False)
    client.do("save", formats=["bcf"])
    meeting = client.do("view")["meeting"]
    assert (meeting["issues"], [each["state"] for each in meeting["settled"]]) == ([], ["fixed"])
    assert bcf.status(bcf.only_topic(ours)) == "Closed" and "From the team" in bcf.comments(bcf.only_topic(ours))


@pytest.mark.skipif(sys.platform == "win32", reason="crashes by a signal")
def test_a_crash_a_bad_file_and_a_cancel_cost_a_message_and_not_the_open_model(faults, serve, tmp_path, home):
    client = serve(model := hut(tmp_path / "hut.ifc", bcf.WET))
    for name, content, words in (("crash.ifc", model.read_bytes(), "crashed"), ("cut.ifc", b"ISO-10303-21;", "")):
        (tmp_path / name).write_bytes(content)
        problem = client.drop(tmp_path / name, as_export=True)["problem"]
        assert problem.startswith(f"{name}") and words in problem
    client.do("open", uploads=[client.upload("hang.ifc", model.read_bytes())], as_export=False)
    assert client.status()["reading"]["name"] == "hang.ifc"
    client.do("cancel")
    assert client.settled()["problem"] is None
    assert client.do("view")["name"] == "hut" and not home.exists()


def test_dropped_files_are_one_building_whose_answers_no_other_project_gets(serve, tmp_path, home):
    files = [hut(tmp_path / "a" / f"Haus-{n}.ifc", bcf.BARE, floor=bcf.BARE, roof=bcf.BARE) for n in (1, 2)]
    client = serve()
    client.drop(*files)
    view = client.do("view")
    (issue,) = view["meeting"]["issues"]
    assert issue["asks_for_shell"] and client.do("declare_shell") and client.issues() == []
    folder = Path(view["places"]["project"]).parent
    assert (view["name"], view["places"]["why"], folder.parent) == ("Haus", "dropped", home)
    assert [file["name"] for file in client.do("save", formats=["ifc"])] == ["Haus-1.checked.ifc", "Haus-2.checked.ifc"]
    with pytest.raises(RefusedError, match="name of the file"):
        client.drop(hut(tmp_path / "Anbau.ifc", bcf.BARE), as_export=True)
    same, other = (workspace.Workspace.for_dropped(files[:1], guid) for guid in ("one project", "another"))
    assert workspace.Workspace.for_dropped(files[:1], "one project") == same and same.project != other.project


def test_a_read_only_folder_keeps_its_answers_elsewhere(tmp_path, home, monkeypatch):
    model = hut(tmp_path / "share" / "hut.ifc", bcf.WET)
    model.with_name("ifccheck.toml").write_text("[site]\nrain_group = 2  # theirs\n")
    assert workspace.can_write(model) and not workspace.can_write(tmp_path / "absent" / "file")
    monkeypatch.setattr(
        workspace, "can_write", lambda file: False
    )  # The tests may run as root, who can write anywhere.
    found = workspace.Workspace.on_disk([model], None, None, None)
    assert found.why == "read_only" and found.project.is_relative_to(home) and found.results.is_relative_to(home)
    assert "# theirs" in found.project.read_text()
    found.project.write_text("# answered")
    assert workspace.Workspace.on_disk([model], None, None, None).project.read_text() == "# answered"


def test_the_desktop_entry_needs_no_console_and_tells_of_faults_on_the_page(monkeypatch, tmp_path):
    opened, sessions = [], []
    monkeypatch.setattr(sys, "argv", ["ifccheck-review", str(tmp_path)])
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr("webbrowser.open", opened.append)
    monkeypatch.setattr(Server, "run", lambda server, session, most_idle: sessions.append(session))
    desktop()
    assert until(lambda: opened)[0].startswith("http://127.0.0.1:")
    assert "no .ifc" in sessions[0].status()["problem"]


def test_the_catalogue_is_searched_by_any_of_its_names():
    assert search("steinw", "de")[0]["label"] == "Steinwolle"
    assert search("Styropor", "en")[0]["key"] == "eps"
    assert search("qqq", "en") == [] and len(search("", "en")) > 100


def test_the_sample_is_what_its_script_builds(tmp_path):
    assert exported_house.build().save(tmp_path / SAMPLE.name).read_text() == SAMPLE.read_text()


def desk_with(model, library=None):
    steps = []
    desk = Desk(model.parent / "scratch", steps.append)
    desk.read([model], [model], model.stem, together=False)
    desk.check(workspace.Workspace.on_disk([model], None, None, None), None, library, None)
    assert [step.key for step in steps] == ["terminal.step_surveying", "terminal.step_judging", "review.step_drawing"]
    return desk


@pytest.mark.parametrize("is_in_project", [True, False])
def test_verdicts_follow_the_library_as_those_of_check_do(tmp_path, is_in_project):
    model, library = hut(tmp_path / "hut.ifc", bcf.UNKNOWN), tmp_path / "office.csv"
    library.write_text("Material;Is\n")
    (tmp_path / "ifccheck.toml").write_text('library = "office.csv"' * is_in_project)
    desk = desk_with(model, None if is_in_project else library)
    assert desk.view()["counts"]["fail"] == 0
    library.write_text("Material;Is\nXyz;Mineralwolle\n")  # Inside of concrete, it gets wet.
    assert desk.view()["counts"] == ifccheck.check(model, library=library).counts
    assert desk.view()["counts"]["fail"] > 0


def test_questions_that_gave_way_are_whole_at_the_next_attempt(tmp_path):
    desk = desk_with(model := hut(tmp_path / "hut.ifc", bcf.UNKNOWN))
    (tmp_path / "scratch" / GIVE_WAY).touch()
    assert desk.questions() is None and desk.view()["subjects"]
    (tmp_path / "scratch" / GIVE_WAY).unlink()
    asked = desk.questions()
    assert [q["id"] for q in asked["questions"]] == [q.id for q in ifccheck.check(model).questions]
    assert asked["questions"] and not asked["problems"]


def test_other_work_does_not_wait_for_the_questions():
    calls, interrupted, session = [], threading.Event(), Session()

    def call(method, language, arguments):
        calls.append(method)
        return None if calls == ["questions"] and interrupted.wait(60) else {"done": method}

    worker = SimpleNamespace(call=call, interrupt=interrupted.set, resume=interrupted.clear)
    session._project = _Project(None, worker, [], [], 1)
    asking = threading.Thread(target=session.questions)
    asking.start()
    until(lambda: calls)
    assert session.look("draft", {}) == {"done": "draft"}
    asking.join()
    assert calls == ["questions", "draft", "questions"]
