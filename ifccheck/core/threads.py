"""Array work on several cores. numpy lets other threads run while it computes; ifcopenshell must never be used here."""

import os
from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
# By this variable a batch tells each worker its share of the cores.
THREADS_VARIABLE = "IFCCHECK_THREADS"
_MOST_THREADS = 4


def cores() -> int:
    return (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()) or 1


def in_threads(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    share = os.environ.get(THREADS_VARIABLE, "")
    if len(items) < 2 or (threads := min(_MOST_THREADS, cores(), int(share) if share.isdecimal() else cores())) < 2:
        return list(map(work, items))
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, items))
