"""Keeps results between runs on one model, so that an answer costs only the subjects that it changes."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from ifccheck.core.checks import Case
from ifccheck.core.structure import fingerprint

Result = TypeVar("Result")
_MOST_RESULTS = 50_000


class Memory:
    """Results by what they were worked out from. Those that were used longest ago are forgotten first."""

    def __init__(self) -> None:
        self._results: OrderedDict[Hashable, Any] = OrderedDict()

    def recall(self, key: Hashable, work_out: Callable[[], Result]) -> Result:
        if key not in self._results:
            self._results[key] = work_out()
            if len(self._results) > _MOST_RESULTS:
                self._results.popitem(last=False)
        self._results.move_to_end(key)
        result: Result = self._results[key]
        return result

    @staticmethod
    def print_of(case: Case) -> str:
        """A digest of all that a case's findings depend on."""
        return fingerprint([(each.data, each.records, each.defect) for each in (case, *case.other_ends)])
