"""A worker process, seen from outside.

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
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ifccheck.batch.tasks import ERROR, Outcome, Task
from ifccheck.core.files import cause_of, decode, draft_of, stamp_of
from ifccheck.core.messages import Text
from ifccheck.core.threads import THREADS_VARIABLE

_START = "import sys; sys.path[:] = sys.argv[1:]; from ifccheck.batch.serving import serve; serve()"
# The models run side by side, so threads in the numerical libraries only cost time.
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
# With glibc: one heap for all threads, in large pages, that is not given back between one array and the next.
_ONE_HEAP = {
    "GLIBC_TUNABLES": "glibc.malloc.arena_max=1:glibc.malloc.hugetlb=1"
    f":glibc.malloc.mmap_threshold={8 << 20}:glibc.malloc.trim_threshold={16 << 20}:glibc.malloc.top_pad={2 << 20}"
}
# A process that has read this much is replaced, which gives its memory back.
_BYTES_PER_PROCESS = 100 * 1024**2
_PACKING = 8
StepListener = Callable[[Text], None]


class _Process:
    def __init__(self, threads: int) -> None:
        self.scratch = Path(tempfile.mkdtemp(prefix="ifccheck-"))
        self.pid: int | None = None  # Its own word: on Windows, what we start may be a launcher.
        self.bytes_read = 0
        own = {"TMPDIR": str(self.scratch), THREADS_VARIABLE: str(threads)}
        try:
            with (self.scratch / "log").open("wb") as log:
                self.popen = subprocess.Popen(
                    [sys.executable, "-c", _START, *(str(Path(entry).absolute()) for entry in sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    env=_ONE_THREAD | _ONE_HEAP | dict(os.environ) | own,
                )
        except OSError:
            shutil.rmtree(self.scratch, ignore_errors=True)
            raise

    def ask(self, task: Task, on_step: StepListener | None) -> Outcome | None:
        """None if the process died."""
        assert self.popen.stdin and self.popen.stdout
        try:
            pickle.dump(task, self.popen.stdin)
            self.popen.stdin.flush()
            self.pid = self.pid or pickle.load(self.popen.stdout)
            while not isinstance(outcome := pickle.load(self.popen.stdout), Outcome):
                if on_step:
                    on_step(outcome)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            return None
        with suppress(OSError, ValueError):
            for file in task.files:
                packing = _PACKING if file.suffix.lower() == ".ifczip" else 1
                self.bytes_read += (task.folder / file).stat().st_size * packing
        return outcome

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


class Worker:
    """Runs tasks one after the other, in a process that is replaced when it dies. `stop` is for any thread."""

    def __init__(self, threads: int = 1) -> None:
        self._threads = threads
        self._process: _Process | None = None
        self._stopped = False
        self._lock = threading.Lock()

    def run(self, task: Task, on_step: StepListener | None = None) -> Outcome:
        with self._lock:
            if self._stopped:
                return task.failed(Text("batch.interrupted"))
            try:
                process = self._process = self._process or _Process(self._threads)
            except OSError as error:
                return task.failed(Text("batch.no_worker", file=task.model, cause=cause_of(error)))
        overdue = threading.Event()
        stamps = {file: stamp_of(task.folder / file) for file in task.files}

        def give_up() -> None:
            overdue.set()
            process.popen.kill()

        timer = threading.Timer(task.timeout, give_up)
        if task.timeout:
            timer.start()
        try:
            outcome = process.ask(task, on_step)
        finally:
            timer.cancel()
        if outcome is None:
            late = Text("batch.timed_out", file=task.model, seconds=task.timeout)
            # The parser may crash or hang on a file that is overwritten under it.
            changed = [Text("ifc.changed", file=f) for f in task.files if stamp_of(task.folder / f) != stamps[f]]
            cause = late if overdue.is_set() else process.cause_of_death(task.model)
            outcome = task.failed(changed[0] if changed else cause)
        if outcome.status == ERROR or overdue.is_set() or process.bytes_read > _BYTES_PER_PROCESS:
            self.close()
            for target in task.targets if process.pid else ():
                with suppress(OSError):
                    draft_of(task.folder / target, process.pid).unlink()
        return outcome

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            if self._process:
                self._process.popen.kill()

    def close(self) -> None:
        with self._lock:
            if self._process:
                self._process.end()
            self._process = None


def run_alone(task: Task) -> Outcome:
    worker = Worker()
    try:
        return worker.run(task)
    finally:
        worker.close()
