"""A sheet's spans and supports as inputs: the modelled ones, or the stated ones held against them."""

from collections.abc import Sequence

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.sheeting.supports import System
from ifccheck.norms.din18807.inputs import Sheeting

_SAME_SPAN, _SAME_WIDTH = 0.1, 0.005
_CANTILEVERS = ("start_cantilever", "end_cantilever")
_MODELLED = Text("din18807.from_supports")


def are_same(first: Sequence[float], second: Sequence[float]) -> bool:
    return len(first) == len(second) and all(abs(a - b) < _SAME_SPAN for a, b in zip(first, second, strict=True))


def with_modelled_spans(sheeting: Sheeting, system: System, direction: Text | None) -> Sheeting:
    """`direction` says what was assumed to find the way that the ribs run."""
    doubt = Text("din18807.continuous") if len(system.spans) > 1 else None
    if doubt and any(support.is_a("IfcWall") for support in system.supports):
        doubt = Text("din18807.continuous_on_walls")
    if doubt and direction:
        doubt = Text("din18807.both_doubts", first=doubt, second=direction)
    spans = Given(system.spans, Origin.GEOMETRY, _MODELLED, doubt or direction, tuple(_readings(system)[1:]))
    return _with_cantilevers(sheeting.filled(spans=spans), system.cantilevers, is_same_beam=True)


def with_stated_spans(sheeting: Sheeting, systems: list[System], is_lapped: bool) -> Sheeting:
    """Modelled spans that do not bear the stated ones out are their rivals. A lapped beam has several bodies."""
    stated = sheeting.peek("spans")
    if stated is None:
        return sheeting
    for modelled in (reading for system in systems for reading in _readings(system)):
        runs = (
            spans[n : n + len(stated)] for spans in (modelled.value, modelled.value[::-1]) for n in range(len(spans))
        )
        runs_on = len(stated) == 1 or is_lapped or any(are_same(stated, run) for run in runs)
        if not runs_on or max(modelled.value) > max(stated) + _SAME_SPAN:
            sheeting = sheeting.witnessed(spans=modelled)
    modelled_spans = [span for system in systems for span in system.spans]
    is_same_beam = all(any(abs(given - span) < _SAME_SPAN for span in modelled_spans) for given in stated)
    first, last = (max(system.cantilevers[end] for system in systems) for end in (0, 1))
    return _with_cantilevers(sheeting, (first, last), is_same_beam)


def with_widths(sheeting: Sheeting, systems: list[System]) -> Sheeting:
    """Takes the least modelled widths and overhang where none are stated, and as rivals where greater ones are."""
    sizes = {
        "end_support_width": [system.end_width for system in systems],
        "inner_support_width": [width for system in systems if (width := system.inner_width)],
        "end_overhang": [system.overhang for system in systems if system.overhang is not None],
    }
    for name, values in sizes.items():
        stated = sheeting.peek(name)
        if values and (stated is None or stated > min(values) + _SAME_WIDTH):
            sheeting = sheeting.witnessed(**{name: Given(min(values), Origin.GEOMETRY, _MODELLED)})
    return sheeting


def _readings(system: System) -> list[Given]:
    """The spans over all supports, and without those that may not carry."""
    readings = [Given(system.spans, Origin.GEOMETRY, _MODELLED)]
    if system.doubtful:
        names = sorted({element.name or element.ifc_class for element in system.doubtful})
        readings.append(
            Given(system.sure_spans, Origin.GEOMETRY, Text("din18807.without_doubtful", names=", ".join(names)))
        )
    return readings


def _with_cantilevers(sheeting: Sheeting, reaches: tuple[float, float], is_same_beam: bool) -> Sheeting:
    """Where the supports are not those of the stated spans, a modelled cantilever is only a rival."""
    pairs = list(zip(_CANTILEVERS, reaches, strict=True))
    is_stated = sheeting.has(*_CANTILEVERS)
    if is_stated:
        # The user may count from the other end.
        names = sorted(_CANTILEVERS, key=lambda name: sheeting.peek(name) or 0.0)
        pairs = list(zip(names, sorted(reaches), strict=True))
    for name, reach in pairs:
        if reach > (sheeting.peek(name) or 0.0) + _SAME_SPAN:
            modelled = Given(reach, Origin.GEOMETRY, _MODELLED)
            if not sheeting.has(name) and (is_stated or not is_same_beam):
                sheeting = sheeting.filled(**{name: Given(0.0, Origin.MODEL, rivals=(modelled,))})
            sheeting = sheeting.witnessed(**{name: modelled})
    return sheeting
