"""Stone panels and their anchors for DIN 18516-3 and -5."""

from collections.abc import Iterator

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.messages import Text
from ifccheck.extract.cladding.recognition import recognised
from ifccheck.extract.context import Context

__all__ = ["extract"]


def extract(context: Context) -> Iterator[Case | PassedOver]:
    stones, passed_over = recognised(context)
    yield from passed_over
    if not stones:
        yield from (PassedOver(anchor.guid, Text("din18516.holds_nothing")) for anchor in context.pick("stone_anchor"))
        return
    # Most models have no stone cladding, and need not load the norm.
    from ifccheck.extract.cladding.cases import cases

    yield from cases(context, stones)
