"""Runs tasks on dask.distributed. Each still gets a process of its own, so a crash costs the cluster no worker."""

import logging
from collections.abc import Generator, Sequence
from typing import Any

from ifccheck.batch.tasks import Outcome, Task
from ifccheck.batch.worker import run_alone
from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text

CONNECT_SECONDS = 15.0
FIRST_WORKER_SECONDS = 120.0


def run_on_cluster(tasks: Sequence[Task], address: str) -> Generator[Outcome, None, None]:
    try:
        import distributed
    except ImportError as error:
        raise InputError(Text("batch.no_dask")) from error
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # We say it in one line.
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(Text("batch.no_scheduler", address=address, cause=error)) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=FIRST_WORKER_SECONDS)
        except (OSError, distributed.TimeoutError) as error:
            raise InputError(Text("batch.no_cluster_workers", address=address)) from error
        futures = {client.submit(run_alone, task, pure=False): task for task in tasks}
        for future in distributed.as_completed(list(futures), loop=client.loop):
            yield _outcome(future, futures[future])


def _outcome(future: Any, task: Task) -> Outcome:
    try:
        outcome: Outcome = future.result()
    except Exception as error:
        return task.failed(Text("batch.lost_on_cluster", file=task.model, cause=f"{type(error).__name__}: {error}"))
    return outcome
