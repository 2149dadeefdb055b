"""The inside of the worker process: calls in on standard input, replies out on standard output."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import missing_runtime
from ifccheck.core.messages import Text
from ifccheck.core.processes import connect


def serve() -> None:
    calls, reply = connect()
    scratch, desk = Path(os.environ["TMPDIR"]), None
    with suppress(OSError):  # The server is gone. Windows reports no broken pipe, but an invalid argument.
        for method, language, arguments in calls:
            outcome: tuple[str, Any]
            try:
                from ifccheck.review.desk.actions import Desk

                desk = desk or Desk(scratch, lambda step: reply(("step", step)))
                outcome = "done", desk.call(method, language, arguments)
            except InputError as error:
                outcome = "refused", error.text
            except MemoryError:
                outcome = "refused", Text("review.no_memory")
            except Exception as error:
                fault = Text("review.fault", cause=f"{type(error).__name__}: {error}")
                outcome = "refused", missing_runtime(error) or fault
            reply(outcome)
    shutil.rmtree(scratch, ignore_errors=True)  # The server was killed, and cannot.
