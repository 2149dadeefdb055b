"""These tests run the built and installed zip in real Blender, and skip where `bpy` is absent. See docs/blender.md.

Bonsai cannot be installed from PyPI. `Bonsai` below stands in for its `tool.Ifc`, on a real ifcopenshell file.
"""

import importlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

ROOT = Path(__file__).parents[2]
PACKAGE = "bl_ext.user_default.ifccheck"


@pytest.fixture(scope="session")
def bpy(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        # Keeps the tests out of the user's own Blender settings.
        patch.setenv("BLENDER_USER_RESOURCES", str(tmp_path_factory.mktemp("blender")))
        yield pytest.importorskip("bpy", reason="bpy is absent; see docs/blender.md")


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("build")
    built = subprocess.run([sys.executable, ROOT / "plugin" / "build.py"], cwd=folder, capture_output=True, check=True)
    return folder / built.stdout.decode().strip()


@pytest.fixture(scope="session")
def extension(bpy, archive):
    bpy.ops.extensions.package_install_files(filepath=str(archive), repo="user_default", enable_on_install=True)
    return importlib.import_module(PACKAGE)


class Bonsai:
    def __init__(self, bpy):
        self.bpy, self.file, self.path = bpy, None, ""
        self.names, self.moved, self.edited = {}, set(), set()

    def open(self, path):
        """An object for each element, as in Bonsai: a mesh where it has a shape, else an empty."""
        import ifcopenshell
        from ifcopenshell.util.placement import get_local_placement

        self.file, self.path = ifcopenshell.open(str(path)), str(path)
        for element in self.file.by_type("IfcElement"):
            mesh = self.bpy.data.meshes.new("shape") if element.Representation else None
            obj = self.bpy.data.objects.new(element.Name or element.is_a(), mesh)
            if mesh:
                mesh.from_pydata([(-1, -1, -1), (1, 1, 1)], [(0, 1)], [])
                obj.location = get_local_placement(element.ObjectPlacement)[:3, 3] / 1000
            self.bpy.context.scene.collection.objects.link(obj)
            obj["id"], self.names[element.id()] = element.id(), obj.name
        self.bpy.context.view_layer.update()

    def save_as(self, path):
        """Bonsai reads the saved file again, and links the objects that it has to that."""
        import ifcopenshell

        self.file.write(str(path))
        self.file, self.path = ifcopenshell.open(str(path)), str(path)

    def get(self):
        return self.file

    def get_path(self):
        return self.path

    def get_object(self, element):
        return self.bpy.data.objects.get(self.names.get(element.id(), ""))

    def get_entity(self, obj):
        return self.file.by_id(obj["id"]) if "id" in obj else None

    def is_moved(self, obj):
        return obj.name in self.moved

    def is_edited(self, obj):
        return obj.name in self.edited


class Layout:
    """Blender draws nothing without a window. This records a panel's texts, and holds each call against `UILayout`."""

    def __init__(self, bpy, texts):
        vars(self).update(bpy=bpy, texts=texts)

    def __setattr__(self, name, value):
        assert name in self.bpy.types.UILayout.bl_rna.properties

    def __getattr__(self, name):
        parameters = self.bpy.types.UILayout.bl_rna.functions[name].parameters

        def call(*arguments, **options):
            assert set(options) <= set(parameters.keys())
            if "icon" in options:
                assert options["icon"] in parameters["icon"].enum_items
            if name == "prop":
                assert hasattr(*arguments)
            if name == "template_list":
                assert hasattr(self.bpy.types, arguments[0])
            if name == "operator":
                self.texts.append(getattr(self.bpy.ops.ifccheck, arguments[0].split(".")[1]).get_rna_type().name)
            if "text" in options:
                self.texts.append(options["text"])
            return self

        return call


class User:
    """What a user does and sees."""

    def __init__(self, bpy, extension, folder):
        self.bpy, self.extension, self.folder = bpy, extension, folder
        self.temporary = folder / "temporary"
        self.temporary.mkdir()

    @property
    def listing(self):
        return self.bpy.context.window_manager.ifccheck

    @property
    def view(self):
        return next(area for area in self.bpy.context.screen.areas if area.type == "VIEW_3D").spaces.active

    def set_command(self, path):
        self.bpy.context.preferences.addons[PACKAGE].preferences.command = str(path)

    def use_script(self, source):
        """A Python script in the place of the command. `results` is the JSON file that is expected of it."""
        if os.name == "nt":
            pytest.skip("Windows does not run scripts as programs")
        path = self.folder / "ifccheck"
        start = "import sys, pathlib\nresults = pathlib.Path(sys.argv[4], pathlib.Path(sys.argv[2]).stem + '.json')"
        path.write_text(f"#!{sys.executable}\n{start}\nresults.parent.mkdir()\n{source}", encoding="utf-8")
        path.chmod(0o755)
        self.set_command(path)

    def wait(self, done):
        deadline = time.monotonic() + 120
        while not done():
            assert time.monotonic() < deadline
            time.sleep(0.02)

    def check(self):
        """Without a window no timer fires, so this calls it."""
        assert self.bpy.ops.ifccheck.check() == {"FINISHED"}
        assert self.bpy.app.timers.is_registered(self.extension.operators.watch)
        self.wait(lambda: self.extension.operators.watch() is None)

    def _context(self):
        context = self.bpy.context
        region = SimpleNamespace(width=300)
        return SimpleNamespace(window_manager=context.window_manager, preferences=context.preferences, region=region)

    def panel(self):
        texts = []
        owner = SimpleNamespace(layout=Layout(self.bpy, texts))
        self.bpy.types.IFCCHECK_PT_findings.draw(owner, self._context())
        return " ".join(texts)

    def rows(self, search=""):
        """The text of each visible row, by its index."""
        kind, owner = self.bpy.types.IFCCHECK_UL_findings, SimpleNamespace(filter_name=search, bitflag_filter_item=1)
        flags, _ = kind.filter_items(owner, self._context(), self.listing, "rows")
        rows = {index: [] for index, flag in enumerate(flags) if flag}
        for index, texts in rows.items():
            kind.draw_item(owner, self._context(), Layout(self.bpy, texts), None, None, 0, None, "", index, 0)
        return {index: " ".join(texts).strip() for index, texts in rows.items()}

    def click(self, search):
        self.listing.active = min(self.rows(search))

    def selected(self):
        return {obj.name for obj in self.bpy.context.view_layer.objects.selected}


@pytest.fixture
def user(bpy, extension, tmp_path, monkeypatch):
    bpy.ops.wm.read_homefile(use_empty=True)
    user = User(bpy, extension, tmp_path)
    user.set_command("")
    monkeypatch.setattr(tempfile, "tempdir", str(user.temporary))
    yield user
    extension.SESSION.reset()


@pytest.fixture
def bonsai(bpy, user, monkeypatch):
    """Enabled, with no model open."""
    bonsai = Bonsai(bpy)
    monkeypatch.setitem(sys.modules, "bonsai.tool", SimpleNamespace(Ifc=bonsai))
    bpy.types.Scene.BIMProperties = bpy.props.BoolProperty()
    yield bonsai
    if hasattr(bpy.types.Scene, "BIMProperties"):
        del bpy.types.Scene.BIMProperties


@pytest.fixture
def model(bonsai, tmp_path):
    """The sample house, open in Bonsai."""
    path = tmp_path / "Projekt Süd" / "Haus ä 1.2.ifc"
    path.parent.mkdir()
    shutil.copyfile(ROOT / "samples" / "house.ifc", path)
    bonsai.open(path)
    return path
