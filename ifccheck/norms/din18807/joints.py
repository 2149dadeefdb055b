"""The shorter sheets that one element over several modelled supports may be made of."""

from collections.abc import Iterator
from dataclasses import replace

from ifccheck.core.inputs import Given, Origin
from ifccheck.norms.din18807.sheet import Sheet

# Longer runs lie between these and the unbroken sheet.
_MOST_SPANS = 3


def may_be_jointed(sheet: Sheet) -> bool:
    """Whether nothing but the model's geometry says that the sheet runs on over its supports."""
    spans = sheet.sheeting.entries.get("spans")
    is_modelled = isinstance(spans, Given) and spans.origin == Origin.GEOMETRY and len(spans.value) > 1
    return is_modelled and not sheet.lap.has() and sheet.details.peek("end_joint") != "NONE"


def is_jointed(sheet: Sheet) -> bool:
    return sheet.details.peek("end_joint") in ("LAP", "BUTT") or sheet.details.has("end_lap")


def pieces(sheet: Sheet) -> Iterator[Sheet]:
    """Each different run of a few spans, shortest first. A joint is an end support without overhang."""
    sheeting, beam = sheet.sheeting, sheet.beam
    count = len(beam.spans)
    runs = dict.fromkeys(
        (
            beam.spans[start : start + size],
            beam.cantilevers[0] * (start == 0),
            beam.cantilevers[1] * (start + size == count),
        )
        for size in range(1, min(count, _MOST_SPANS + 1))
        for start in range(count - size + 1)
    )
    seat = sheeting.inner_support_width / (2 if sheet.details.peek("end_joint") == "BUTT" else 1)
    ends = {"end_support_width": min(seat, sheeting.end_support_width), "end_overhang": 0.0}
    for spans, first, last in runs:
        sizes = {"spans": spans, "start_cantilever": first, "end_cantilever": last, **ends}
        yield replace(sheet, sheeting=sheeting.replaced(**{n: Given(s, Origin.GEOMETRY) for n, s in sizes.items()}))
