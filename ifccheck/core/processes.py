"""A process that holds a model, so that a crash of the parser ends no more than that. Messages are pickled.

It is a plain subprocess: multiprocessing would start a second helper process, import the caller's main module again,
and refuse to run inside a dask worker.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ifccheck.core.files import decode
from ifccheck.core.messages import Text
from ifccheck.core.threads import THREADS_VARIABLE

_START = "import sys; sys.path[:] = sys.argv[1:]; from {module} import serve; serve()"
# The models run side by side, so threads in the numerical libraries only cost time.
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
# With glibc: one heap for all threads, in large pages, that is not given back between one array and the next.
_ONE_HEAP = {
    "GLIBC_TUNABLES": "glibc.malloc.arena_max=1:glibc.malloc.hugetlb=1"
    f":glibc.malloc.mmap_threshold={8 << 20}:glibc.malloc.trim_threshold={16 << 20}:glibc.malloc.top_pad={2 << 20}"
}
# What `send` and `receive` raise once the process has died.
DIED = (OSError, EOFError, ValueError, pickle.UnpicklingError)


class Process:
    """Runs the function `serve` of a module, seen from outside. Its temporary files go into `scratch`."""

    def __init__(self, module: str, threads: int) -> None:
        self.scratch = Path(tempfile.mkdtemp(prefix="ifccheck-"))
        own = {"TMPDIR": str(self.scratch), THREADS_VARIABLE: str(threads)}
        folders = [str(Path(entry).absolute()) for entry in sys.path]
        try:
            with (self.scratch / "log").open("wb") as log:
                self.popen = subprocess.Popen(
                    [sys.executable, "-c", _START.format(module=module), *folders],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    env=_ONE_THREAD | _ONE_HEAP | dict(os.environ) | own,
                )
        except OSError:
            shutil.rmtree(self.scratch, ignore_errors=True)
            raise

    def send(self, message: object) -> None:
        assert self.popen.stdin
        pickle.dump(message, self.popen.stdin)
        self.popen.stdin.flush()

    def receive(self) -> Any:
        assert self.popen.stdout
        return pickle.load(self.popen.stdout)

    def cause_of_death(self, model: Path) -> Text:
        with suppress(subprocess.TimeoutExpired):
            self.popen.wait(10)
        code = self.popen.returncode or 0
        last_words = decode((self.scratch / "log").read_bytes()[-2000:]).strip().rpartition("\n")[2]
        if "bad_alloc" in last_words or "MemoryError" in last_words:
            return Text("batch.no_memory", file=model)
        if code == -getattr(signal, "SIGKILL", 9):
            return Text("batch.killed", file=model)
        name = signal.strsignal(-code) if code < 0 else f"0x{code:X}" if code > 255 else last_words[:200]
        return Text("batch.crashed", file=model, cause=name or code)

    def end(self) -> None:
        self.popen.kill()
        self.popen.wait()
        for pipe in filter(None, (self.popen.stdin, self.popen.stdout)):
            with suppress(OSError):
                pipe.close()
        shutil.rmtree(self.scratch, ignore_errors=True)


def connect() -> tuple[Iterator[Any], Callable[[object], None]]:
    """Inside such a process: returns the messages that come in until the parent is gone, and a function to reply."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent stops us, and tidies up.
    requests, replies = os.fdopen(0, "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Native code prints.

    def messages() -> Iterator[Any]:
        while requests.peek(1):
            yield pickle.load(requests)

    def reply(message: object) -> None:
        replies.write(pickle.dumps(message))
        replies.flush()

    return messages(), reply
