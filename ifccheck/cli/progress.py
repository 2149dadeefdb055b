"""The line on a terminal that shows how far a long run has come."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Self

from ifccheck.core.messages import Text

QUIET_SECONDS = 1.0


class StatusLine:
    """Shows one model's step, or how many of several are done, and the time. It never shows in a log or a short run."""

    def __init__(self, language: str, models: int = 1) -> None:
        self._language, self._models, self._done = language, models, 0
        self._step = Text("terminal.step_reading")
        self._start, self._width = time.monotonic(), 0
        self._lock, self._ended = threading.Lock(), threading.Event()
        self._thread = threading.Thread(target=self._keep_drawing, daemon=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        with self._lock:
            self._draw("")

    def show_step(self, step: Text) -> None:
        self._step = step
        self._renew()

    @contextmanager
    def model_done(self) -> Iterator[None]:
        """Clears the line, for the model's outcome to be printed within."""
        with self._lock:
            self._draw("")
            self._done += 1
            yield

    def _keep_drawing(self) -> None:
        while not self._ended.wait(0.5):
            self._renew()

    def _renew(self) -> None:
        seconds = time.monotonic() - self._start
        with self._lock:
            if (
                self._thread.ident
                and seconds >= QUIET_SECONDS
                and self._done < self._models
                and not self._ended.is_set()
            ):
                counted = Text("terminal.models_done", done=self._done, total=self._models)
                words = counted if self._models > 1 else self._step
                self._draw(f"{words.render(self._language)} … {int(seconds) // 60}:{int(seconds) % 60:02}")

    def _draw(self, text: str) -> None:
        """Overwrites with spaces, since an old Windows console knows no escape codes."""
        text = text[: shutil.get_terminal_size().columns - 1]
        if text or self._width:
            with suppress(OSError):
                sys.stderr.write(f"\r{text.ljust(self._width)}\r")
                sys.stderr.flush()
        self._width = len(text)
