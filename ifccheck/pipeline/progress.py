"""Tells whoever waits for a run which step it has reached."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

from ifccheck.core.messages import Text

Step = Literal["reading", "surveying", "judging", "asking", "writing"]
_listener: ContextVar[Callable[[Text], None] | None] = ContextVar("listener", default=None)


@contextmanager
def following(listener: Callable[[Text], None]) -> Iterator[None]:
    """Within it, `listener` gets the words for each step that this thread begins."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def begin(step: Step) -> None:
    if listener := _listener.get():
        listener(Text(f"terminal.step_{step}"))
