import os

import pytest

from tests.outputs.bcf.support import DRY, WET
from tests.support import INSULATED_FLOOR, Hut

# Python runs this at the start of each worker. The faults strike below our code, by the name of the file opened.
FAULTS = """
import os, signal, sys, time

def strike(event, arguments):
    name = os.path.basename(str(arguments[0])) if event == "open" else ""
    if name == "crash.ifc":
        os.kill(os.getpid(), signal.SIGSEGV)
    if name == "greedy.ifc":
        raise MemoryError
    if name.startswith(".killed.bcf."):
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
    if name == "hang.ifc" or name.startswith(".slow.bcf."):
        time.sleep(600)
    if name.startswith(".full.bcf."):
        raise OSError(28, "No space left on device")

if "-c" in sys.argv:
    sys.addaudithook(strike)
    if os.name == "posix":
        import resource
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
"""


@pytest.fixture(scope="session")
def huts(tmp_path_factory):
    """The bytes of a model that fails, and of one that does not."""
    folder = tmp_path_factory.mktemp("huts")
    return {
        name: Hut(wall, floor=INSULATED_FLOOR).model.save(folder / name).read_bytes()
        for name, wall in (("wet", WET), ("dry", DRY))
    }


@pytest.fixture
def place(huts, tmp_path, monkeypatch):
    """Puts models into a fresh working folder."""
    monkeypatch.chdir(tmp_path)

    def place(*names, hut="wet"):
        for name in names:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(huts[hut])

    return place


@pytest.fixture
def faults(tmp_path_factory, monkeypatch, request):
    folder = tmp_path_factory.mktemp("faults")
    (folder / "sitecustomize.py").write_text(FAULTS, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(folder), str(request.config.rootpath)]))
