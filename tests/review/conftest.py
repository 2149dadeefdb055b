import os
import subprocess
import sys
import threading

import pytest

from ifccheck.review.server import Server
from ifccheck.review.session import Session
from ifccheck.review.workspace import HOME_VARIABLE, Workspace
from tests.batch.conftest import faults  # noqa: F401
from tests.outputs.html.conftest import browser  # noqa: F401
from tests.review.support import Client


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv(HOME_VARIABLE, str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def serve():
    """Runs a server in this process, with a model or without."""
    running = []

    def started(model=None):
        server, session = Server(), Session("en")
        running.append((session, threading.Thread(target=server.run, args=(session,))))
        running[-1][1].start()
        client = Client(server.address)
        if model:
            session.open(Workspace.on_disk([model], None, None, None))
            assert client.settled()["problem"] is None
        return client

    yield started
    for session, thread in running:
        session.ended.set()
        thread.join()


@pytest.fixture
def command(request):
    """Runs `ifccheck review` itself. The client has its `process`."""
    processes = []

    def started(*arguments):
        call = [sys.executable, "-m", "ifccheck", "review", "--no-browser", *map(str, arguments)]
        environment = os.environ | {"PYTHONPATH": str(request.config.rootpath)}
        processes.append(process := subprocess.Popen(call, stdout=subprocess.PIPE, text=True, env=environment))
        client = Client(process.stdout.readline().strip())
        client.process = process
        return client

    yield started
    for process in processes:
        process.terminate()
        process.communicate()
