"""Installing, and running the command: the real one from the PATH, and scripts that misbehave in its place."""

import os
import subprocess
import sys
import webbrowser
import zipfile
from pathlib import Path
from string import Formatter
from types import SimpleNamespace
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

WITH_WORKER = """
import os, subprocess, time
worker = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(200)"])
folder = pathlib.Path(__file__).parent
(folder / "draft").write_text(f"{os.getpid()} {worker.pid}")
(folder / "draft").rename(folder / "ids")
"""


def is_alive(process_id):
    try:
        return Path(f"/proc/{process_id}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


@pytest.fixture
def busy(bpy, user, model):
    """The ids of a running command and of its worker."""
    if sys.platform != "linux":
        pytest.skip("looks into /proc")
    user.use_script(WITH_WORKER + "time.sleep(200)")
    bpy.ops.ifccheck.check()
    user.wait((user.folder / "ids").exists)
    ids = (user.folder / "ids").read_text().split()
    assert [is_alive(process_id) for process_id in ids] == [True, True]
    return ids


def test_the_zip_installs_and_passes_blenders_validation(bpy, extension, archive):
    assert Path(extension.__file__).is_relative_to(os.environ["BLENDER_USER_RESOURCES"])
    assert bpy.types.IFCCHECK_PT_findings.bl_region_type == "UI"
    validator = Path(sys.modules["bl_pkg"].__file__).parent / "cli" / "blender_ext.py"
    assert subprocess.run([sys.executable, validator, "validate", archive]).returncode == 0


def test_both_languages_word_every_key_with_the_same_values(extension):
    for key, wording in extension.texts.WORDINGS.items():
        english, german = ({name for _, name, _, _ in Formatter().parse(wording[x]) if name} for x in ("en", "de"))
        assert english == german, key


def test_the_sample_from_check_to_report_and_bcf(bpy, user, bonsai, model, monkeypatch):
    before = model.read_bytes(), bonsai.file.to_string()
    user.check()
    # The three faults that samples/house.py builds in.
    assert "3 Fail" in user.panel()
    user.click("Anbau, Innendämmung: Condensation")
    assert user.selected() == {"Anbau Süd", "Anbau Ost", "Anbau Nord"}
    assert "Fail: AW Anbau, Innendämmung" in user.panel()
    assert "DIN 4108-3:2014-11, 5.2.1" in user.panel()
    assert "Add a vapour retarder" in user.panel()
    user.click("WDVS: Condensation")
    assert user.selected() == {"Außenwand West OG"}

    opened = []
    monkeypatch.setattr(webbrowser, "open", lambda address: opened.append(address) or True)
    bpy.ops.ifccheck.open_report()
    assert "Innendämmung" in Path(url2pathname(urlparse(opened[0]).path)).read_text(encoding="utf-8")
    bpy.ops.ifccheck.save_bcf(filepath=str(user.folder / "Mängel"))
    with zipfile.ZipFile(user.folder / "Mängel.bcf") as bcf:
        assert any("Innendämmung" in bcf.read(n).decode() for n in bcf.namelist() if n.endswith("markup.bcf"))
    with pytest.raises(RuntimeError, match="Choose another place"):
        bpy.ops.ifccheck.save_bcf(filepath=str(user.folder / "absent" / "issues.bcf"))

    assert (model.read_bytes(), bonsai.file.to_string()) == before
    assert list(model.parent.iterdir()) == [model]
    assert list(user.temporary.rglob("*.ifc")) == []


def test_changes_in_memory_and_the_project_file_beside_the_model_count(user, bonsai, model):
    layers = next(s for s in bonsai.file.by_type("IfcMaterialLayerSet") if "Innendämmung" in s.LayerSetName)
    layers.LayerSetName = "Noch nicht gespeichert"
    model.with_name("ifccheck.toml").write_text('language = "de"', encoding="utf-8")
    user.check()
    assert "Project file: ifccheck.toml" in user.panel()
    assert user.rows()[0].startswith("Noch nicht gespeichert: Tauwasser")


def test_the_commands_error_reaches_the_panel(user, model):
    model.with_name("ifccheck.toml").write_text("größe = ", encoding="utf-8")
    user.check()
    assert "exit code 2" in user.panel()
    assert "ifccheck.toml" in user.panel().replace(" ", "")
    assert list(user.temporary.iterdir()) == []


def test_a_german_blender_and_a_project_that_was_never_saved(extension, user, bonsai, model, monkeypatch):
    # The bpy package comes without languages.
    app = SimpleNamespace(translations=SimpleNamespace(locale="de_DE"))
    monkeypatch.setattr(extension.texts, "bpy", SimpleNamespace(app=app))
    bonsai.path = ""
    user.check()
    assert "3 Nicht erfüllt" in user.panel()
    assert "Tauwasser" in user.rows()[0]
    assert extension.texts.translations()["de_DE"]["Operator", "Check model"] == "Modell prüfen"


def test_an_unsaved_project_whose_path_is_the_working_folder(extension, user, bonsai, model):
    bonsai.path = model.anchor
    user.check()
    assert "Condensation" in user.rows()[0]
    assert extension.SESSION.check.stem == "model"


def refusal(bpy, user):
    with pytest.raises(RuntimeError) as error:
        bpy.ops.ifccheck.check()
    assert str(error.value).split()[-1] in user.panel()
    assert list(user.temporary.iterdir()) == []
    return str(error.value)


def test_no_bonsai(bpy, user):
    assert "Install and enable it" in user.panel()
    assert "Bonsai is not running" in refusal(bpy, user)


def test_bonsai_disabled_after_use(bpy, user, model):
    del bpy.types.Scene.BIMProperties
    assert "Bonsai is not running" in refusal(bpy, user)


def test_no_model(bpy, user, bonsai):
    assert "Open IFC Project" in refusal(bpy, user)


def test_no_command(bpy, user, model, monkeypatch):
    for name in ("PATH", "HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(user.folder))
    assert "Install ifccheck" in refusal(bpy, user)
    user.set_command(user.folder / "absent")
    assert "Correct or clear the path" in refusal(bpy, user)
    user.set_command(model)
    assert "could not be started" in refusal(bpy, user)


@pytest.mark.parametrize(
    ("program", "setting"),
    [
        (".local/bin/ifccheck", ""),
        ("AppData/Roaming/Python/Python312/Scripts/ifccheck.exe", ""),
        ("venv/Scripts/ifccheck.exe", '"{}/venv"'),
        ("venv/bin/ifccheck", "~/venv/bin"),
    ],
)
def test_where_the_command_is_found(bpy, extension, user, monkeypatch, program, setting):
    for name in ("PATH", "HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(user.folder))
    (user.folder / program).parent.mkdir(parents=True)
    (user.folder / program).touch()
    user.set_command(setting.format(user.folder))
    assert extension.command.find(extension.properties.command_setting(bpy.context)) == user.folder / program


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("print('x' * 10**6, *range(9), sep='\\n'); raise MemoryError('größe')", "MemoryError: größe"),
        ("import os; os.kill(os.getpid(), 9)", "exit code -9"),
        ("pass", "could not be read"),
        ("results.write_text('{')", "could not be read"),
        ("results.write_text('{\"format\": 2}')", "(format 2)"),
        ("import os; sys.exit(str(os.environ.get('PYTHONPATH')) + ' inherited')", "None inherited"),
    ],
)
def test_a_command_that_goes_wrong_gives_a_message_and_no_findings(bpy, user, model, monkeypatch, script, message):
    monkeypatch.setenv("PYTHONPATH", str(user.folder))
    user.use_script(script)
    user.check()
    assert message in user.panel()
    assert user.rows() == {}
    assert not bpy.ops.ifccheck.save_bcf.poll()
    assert bpy.ops.ifccheck.check.poll()


def test_cancelling_ends_the_command_and_its_worker(bpy, extension, user, busy):
    assert extension.operators.watch() > 0
    assert "Checking…" in user.panel()
    assert not bpy.ops.ifccheck.check.poll()
    bpy.ops.ifccheck.cancel()
    user.wait(lambda: not any(map(is_alive, busy)))
    assert extension.operators.watch() is None
    assert "cancelled" in user.panel()
    assert list(user.temporary.iterdir()) == []


def test_opening_another_file_ends_the_check(bpy, user, busy):
    bpy.ops.wm.read_homefile(use_empty=True)
    user.wait(lambda: not any(map(is_alive, busy)))
    assert list(user.temporary.iterdir()) == []


def test_disabling_the_extension_ends_the_check(bpy, extension, user, busy):
    bpy.ops.preferences.addon_disable(module=extension.__name__)
    try:
        user.wait(lambda: not any(map(is_alive, busy)))
        assert not hasattr(bpy.types, "IFCCHECK_PT_findings")
        assert not bpy.app.timers.is_registered(extension.operators.watch)
    finally:
        bpy.ops.preferences.addon_enable(module=extension.__name__)


def test_a_command_that_crashes_leaves_no_worker(user, model):
    user.use_script(WITH_WORKER + "os._exit(3)")
    user.check()
    assert "exit code 3" in user.panel()
    user.wait(lambda: not any(map(is_alive, (user.folder / "ids").read_text().split())))


def test_on_windows_cancelling_asks_taskkill_for_the_whole_tree(bpy, extension, user, model, monkeypatch):
    user.use_script("import time; time.sleep(200)")
    bpy.ops.ifccheck.check()
    process_id, calls = extension.SESSION.check.process._process.pid, []
    monkeypatch.setattr(extension.command, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(subprocess, "run", lambda arguments, **_: calls.append(arguments))
    bpy.ops.ifccheck.cancel()
    assert [[Path(call[0]).name, *call[1:]] for call in calls] == [
        ["taskkill.exe", "/PID", str(process_id), "/T", "/F"]
    ]
