"""Runs tasks on this machine."""

import queue
import threading
from collections.abc import Generator, Sequence
from contextlib import suppress

from ifccheck.batch.tasks import Outcome, Task
from ifccheck.batch.worker import StepListener, Worker
from ifccheck.core.files import stamp_of
from ifccheck.core.messages import Text
from ifccheck.core.threads import cores

# Each worker holds a whole model, so more of them is the user's choice.
_MOST_BY_DEFAULT = 4


def default_jobs() -> int:
    return min(_MOST_BY_DEFAULT, cores())


def run_here(tasks: Sequence[Task], jobs: int, on_step: StepListener | None = None) -> Generator[Outcome, None, None]:
    """Outcomes come as they are ready. Closing the generator stops the workers."""
    waiting: queue.SimpleQueue[Task] = queue.SimpleQueue()
    done: queue.SimpleQueue[Outcome] = queue.SimpleQueue()
    for task in sorted(tasks, key=_size, reverse=True) if jobs > 1 else tasks:
        waiting.put(task)

    def attend(worker: Worker) -> None:
        with suppress(queue.Empty):
            while True:
                task = waiting.get_nowait()
                try:
                    done.put(worker.run(task, on_step))
                except Exception as error:
                    worker.close()
                    done.put(task.failed(Text("batch.fault", file=task.model, cause=repr(error))))
        worker.close()

    workers = [Worker(threads=max(1, jobs // len(tasks))) for _ in range(min(jobs, len(tasks)))]
    threads = [threading.Thread(target=attend, args=(worker,)) for worker in workers]
    try:
        for thread in threads:
            thread.start()
        remaining = len(tasks)
        while remaining:
            with suppress(queue.Empty):
                yield done.get(timeout=0.2)  # On Windows, Ctrl-C does not end a wait.
                remaining -= 1
    finally:
        for worker in workers:
            worker.stop()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join()


def _size(task: Task) -> int:
    """The largest go first, so that none is left to run alone at the end."""
    return sum(stamp[0] for stamp in map(stamp_of, task.files) if stamp)
