"""The process that holds the open model, seen from the server."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import cause_of
from ifccheck.core.messages import Text
from ifccheck.core.processes import DIED, Process
from ifccheck.core.threads import cores

# While a file of this name is in its scratch folder, the worker breaks off work that can wait.
GIVE_WAY = "give-way"


class Worker:
    """Calls the methods of a `Desk` in another process, one at a time. `interrupt` and `stop` are for any thread."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.death: Text | None = None
        try:
            self._process = Process("ifccheck.review.desk.serving", cores())
        except OSError as error:
            raise InputError(Text("batch.no_worker", file=name, cause=cause_of(error))) from error

    def call(
        self, method: str, language: str, arguments: dict[str, Any], on_step: Callable[[Text], None] = lambda _: None
    ) -> Any:
        if self.death:
            raise InputError(self.death)
        try:
            self._process.send((method, language, arguments))
            while (reply := self._process.receive())[0] == "step":
                on_step(reply[1])
        except DIED:
            death = self._process.cause_of_death(Path(self._name))
            # The batch's own words for a lack of memory speak of its flags.
            self.death = death if death.key == "batch.crashed" else Text("review.killed", file=self._name)
            raise InputError(self.death) from None
        if reply[0] == "refused":
            raise InputError(reply[1])
        return reply[1]

    def interrupt(self) -> None:
        with suppress(OSError):
            (self._process.scratch / GIVE_WAY).touch()

    def resume(self) -> None:
        with suppress(OSError):
            (self._process.scratch / GIVE_WAY).unlink()

    def stop(self) -> None:
        self._process.popen.kill()

    def close(self) -> None:
        self._process.end()
