"""Trapezoidal sheeting, as an element of its own or as a layer of one."""

from collections.abc import Iterator

from ifccheck.core.checks import Case, PassedOver
from ifccheck.extract.context import Context
from ifccheck.extract.sheeting.recognition import recognised

__all__ = ["extract"]


def extract(context: Context) -> Iterator[Case | PassedOver]:
    sheets, passed_over = recognised(context)
    yield from passed_over
    if sheets:
        # Most models have no sheeting, and need not load the norm.
        from ifccheck.extract.sheeting.cases import cases

        yield from cases(context, sheets)
