"""A worker process, seen from outside."""

import threading
from collections.abc import Callable
from contextlib import suppress

from ifccheck.batch.tasks import ERROR, Outcome, Task
from ifccheck.core.files import cause_of, draft_of, stamp_of
from ifccheck.core.messages import Text
from ifccheck.core.processes import DIED, Process

# A process that has read this much is replaced, which gives its memory back.
_BYTES_PER_PROCESS = 100 * 1024**2
_PACKING = 8
StepListener = Callable[[Text], None]


class _Process(Process):
    def __init__(self, threads: int) -> None:
        super().__init__("ifccheck.batch.serving", threads)
        self.pid: int | None = None  # Its own word: on Windows, what we start may be a launcher.
        self.bytes_read = 0

    def ask(self, task: Task, on_step: StepListener | None) -> Outcome | None:
        """None if the process died."""
        try:
            self.send(task)
            self.pid = self.pid or self.receive()
            while not isinstance(outcome := self.receive(), Outcome):
                if on_step:
                    on_step(outcome)
        except DIED:
            return None
        with suppress(OSError, ValueError):
            for file in task.files:
                packing = _PACKING if file.suffix.lower() == ".ifczip" else 1
                self.bytes_read += (task.folder / file).stat().st_size * packing
        return outcome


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
