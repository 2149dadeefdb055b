"""What the body's thickness and the layers' offsets say against the layers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from ifccheck.core.messages import Text
from ifccheck.extract.layers.accounts import SAME_THICKNESS, UNKNOWN, Layering, differs, kind_of, total
from ifccheck.ifc.materials import Component

_LEAST_BARE_STRIP = 0.05
_LEAST_BARE_SHARE = 0.1
_EVEN = 0.005


def bare_by_offsets(found: Layering) -> Iterator[Layering]:
    """Yields what is left at each end of an element where some of its layers stop short, the barest first."""
    places = {(end, c.short[end]) for c in found.components for end in (0, 1) if c.short[end] > _LEAST_BARE_STRIP}
    rests = [tuple(c for c in found.components if c.short[end] < length) for end, length in sorted(places)]
    for rest in sorted((rest for rest in rests if total(rest)), key=total):
        lacking = [component.material.name for component in found.components if component not in rest]
        yield Layering(rest, found.direction, doubt=Text("layers.by_offsets", names=lacking), source="OFFSETS")


def by_thickness(found: Layering, measured: Sequence[float]) -> Iterator[Layering]:
    """Yields the layers as they would be in a body of these thicknesses, which were measured in several places."""
    if not measured:
        return
    components, stated = found.components, total(found.components)
    bare = list(_bare_parts(found, measured))
    yield from bare
    # What another witness accounts for needs no guess.
    explained = [total(other.components) for other in (*found.rivals, *bare)]
    left = [size for size in measured if all(differs(other, size) for other in explained)]
    if 2 * len(left) <= len(measured) or not differs(stated, usual := median(left)):
        return
    doubt = Text("envelope.thickness_differs", layers=round(stated * 1e3, 1), body=float(round(usual * 1e3)))
    is_tapered = len({round(size / _EVEN) for size in left}) > 2 and len(components) > 1
    if usual < stated or is_tapered:
        yield Layering(_resized(components, round(usual / _EVEN) * _EVEN), found.direction, doubt=doubt, source="BODY")
    else:  # Nothing says what the rest is made of, or on which side it lies.
        rest = Component(UNKNOWN, thickness=round((usual - stated) / 2, 3))
        yield Layering((rest, *components, rest), found.direction, doubt=doubt, source="BODY")


def _bare_parts(found: Layering, measured: Sequence[float]) -> Iterator[Layering]:
    """Where a good part of the body is just as thick as the layers are without those at one face."""
    components = found.components
    rests = [rest for n in range(1, len(components)) for rest in (components[:n], components[n:])]
    for size, rest in {total(rest): rest for rest in sorted(rests, key=len)}.items():
        count = sum(abs(size - other) <= SAME_THICKNESS for other in measured)
        if differs(total(components), size) and count >= _LEAST_BARE_SHARE * len(measured):
            doubt = Text("layers.bare_part", body=float(round(size * 1e3)))
            for same in (other for other in rests if len(other) == len(rest) and total(other) == size):
                yield Layering(same, found.direction, doubt=doubt, source="BODY")


def _resized(components: Sequence[Component], thickness: float) -> tuple[Component, ...]:
    """The insulation takes up the difference, as in a roof laid to falls. Where it cannot, all layers share it."""
    change = thickness - total(components)
    insulation = [n for n, component in enumerate(components) if kind_of(component.material) == "INSULATION"]
    sizes = [component.thickness or 0.0 for component in components]
    varying = max(insulation, key=sizes.__getitem__, default=None)
    if varying is not None and sizes[varying] + change > 0:
        sizes[varying] += change
    else:
        sizes = [size * thickness / (total(components) or 1.0) for size in sizes]
    return tuple(replace(c, thickness=round(size, 4)) for c, size in zip(components, sizes, strict=True))
