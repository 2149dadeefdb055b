"""A build-up's thermal resistance and U-value by ISO 6946, over the ranges of its layers."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from statistics import fmean
from typing import NamedTuple

from ifccheck.core.hunting import Hunt
from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.construction import Frame, frames, is_inverted, outside_waterproofing
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer, Variant, flow_of, variants
from ifccheck.norms.iso6946 import corrections
from ifccheck.norms.iso6946.frames import MOST_RATIO, Course, lower_bound, upper_bound
from ifccheck.norms.iso6946.resistances import R_SE, R_SI, ventilated_share

STEEL = 50.0  # W/(m·K)
_LEAST_RESISTANCE = 1e-6


class Flux(NamedTuple):
    """The result for one set of values. `lower` and `upper` are the bounds R″ and R′; `bay` is without surfaces.

    Where the mean of the bounds does not count, a `harsh` reading takes the lower, and a lenient one the upper.
    """

    bay: float
    lower: float
    upper: float
    surfaces: float
    correction: float
    is_valid: bool

    def total(self, harsh: bool | None = None) -> float:
        if self.is_valid or harsh is None:
            return (self.lower + self.upper) / 2
        return self.lower if harsh else self.upper

    def resistance(self, harsh: bool | None = None) -> float:
        return max(self.total(harsh) - self.surfaces, _LEAST_RESISTANCE)

    def transmittance(self, harsh: bool | None = None) -> float:
        return 1 / self.total(harsh) + self.correction


# The utilisation of a requirement, with all else that is unknown at its worst if harsh, and else at its best.
Rating = Callable[[Flux, bool], float]


@dataclass(frozen=True)
class Surroundings:
    """The surface resistances of a build-up, as sums: where it is closed, and behind a well-ventilated layer."""

    closed: float
    ventilated: float

    @classmethod
    def of(cls, build_up: BuildUp) -> "Surroundings":
        if (given := build_up.site.surface_resistances) is not None:
            return cls(given, given)
        inner = R_SI[flow_of(build_up)]
        return cls(
            inner + {"AIR": R_SE, "GROUND": 0.0, "UNHEATED": inner}[build_up.position.beyond or "AIR"], 2 * inner
        )


def readings(build_up: BuildUp) -> list[Variant]:
    """The variants that differ in heat flow. A layer with known weak ventilation is read once, and interpolated."""
    ways = variants(build_up)
    if 0 < _ventilated_share(build_up) < 1:
        closed = {way.order: way for way in ways if not way.gap}
        ways = [
            way for way in ways if not (way.order in closed and way.gap is _outer_air(closed[way.order]) is not None)
        ]
    distinct: dict[object, Variant] = {}
    for way in ways:
        distinct.setdefault((frozenset(way.active), frozenset(outside_waterproofing(build_up, way))), way)
    # An order is left out only as a whole, so that it does not seem to be the order that decides.
    orders = {way.order for way in distinct.values()}
    return [way for way in ways if way.order in orders]


def _ventilated_share(build_up: BuildUp) -> float:
    return ventilated_share(build_up.details.air_layer_openings or 0.0)


def _outer_air(variant: Variant) -> Layer | None:
    """The first of the outermost air layers, unless insulation lies beyond it."""
    outer = list(takewhile(lambda layer: not layer.insulates, reversed(variant.active[1:])))
    last = next((index for index, layer in enumerate(outer) if layer.kind == "AIR"), None)
    return None if last is None else list(takewhile(lambda layer: layer.kind == "AIR", outer[last:]))[-1]


class Section:
    """The heat flow through one variant, as a function of a value for each of its `spans`.

    Layers that are `left_out` count for nothing. Only a `whole` section has corrections and a hidden frame.
    """

    def __init__(
        self, build_up: BuildUp, variant: Variant, *, whole: bool = True, left_out: Collection[Layer] = ()
    ) -> None:
        self.variant = variant
        self.layers = [layer for layer in variant.active if layer not in left_out]
        self.frames: dict[Layer, Frame] = {
            layer: frame for layer, frame in frames(self.layers).items() if whole or frame.share.typical
        }
        self.surroundings = Surroundings.of(build_up)
        self.weak_gap = None if variant.gap or not 0 < _ventilated_share(build_up) < 1 else _outer_air(variant)
        self._ventilated = _ventilated_share(build_up) if self.weak_gap else float(variant.gap is not None)
        self._sheltered = sum(1 for _ in takewhile(lambda layer: layer is not self.weak_gap, self.layers))
        self.corrections = Corrections(build_up, variant, self.layers) if whole else None
        # For each span, the input behind it. All rise with the resistance, where the bay insulates best.
        self.inputs = [(layer, layer.resistance_field) for layer in self.layers]
        self.spans = [layer.resistance for layer in self.layers]
        for layer, frame in self.frames.items():
            self.inputs += [(layer, "frame_share"), (layer, "frame_conductivity")]
            self.spans += [_mapped(frame.share, lambda x: 1 - x), _mapped(frame.conductivity, lambda x: 1 / x)]
        tapers = [layer.ply.taper.thicknesses if layer.ply.taper else () for layer in self.layers]
        self._places = [
            [sizes[place] / layer.thickness if sizes else 1.0 for layer, sizes in zip(self.layers, tapers, strict=True)]
            for place in range(max([1, *map(len, tapers)]))
        ]

    def flux(self, values: Sequence[float]) -> Flux:
        """With a tapered layer, heat flows side by side through places of equal area."""
        places = [self._flux_at(values, factors) for factors in self._places]
        if len(places) == 1:
            return places[0]
        surfaces = places[0].surfaces
        return Flux(
            1 / fmean(1 / (place.bay + surfaces) for place in places) - surfaces,
            1 / fmean(1 / place.lower for place in places),
            1 / fmean(1 / place.upper for place in places),
            surfaces,
            fmean(place.correction for place in places),
            all(place.is_valid for place in places),
        )

    def _flux_at(self, values: Sequence[float], factors: Sequence[float]) -> Flux:
        courses, of_frames, has_metal = [], iter(values[len(self.layers) :]), False
        for layer, bay, factor in zip(self.layers, values, factors, strict=False):
            if layer in self.frames:
                share, resistivity = 1 - next(of_frames), next(of_frames)
                has_metal |= self.frames[layer].is_metal and share > 0
                courses.append(Course(bay * factor, layer.thickness * factor * resistivity, share, layer.name))
            else:
                courses.append(Course(bay * factor))
        bay = lower = upper = surfaces = 0.0
        for weight, part, outer in (
            (1 - self._ventilated, courses, self.surroundings.closed),
            (self._ventilated, courses[: self._sheltered], self.surroundings.ventilated),
        ):
            if weight:
                bay += weight * sum(course.bay for course in part)
                lower += weight * lower_bound(part, outer)
                upper += weight * upper_bound(part, outer)
                surfaces += weight * outer
        bays = [course.bay for course in courses]
        correction = self.corrections.total(bays, bay + surfaces) if self.corrections else 0.0
        is_valid = upper <= MOST_RATIO * lower and not has_metal
        return Flux(bay, lower, upper, surfaces, correction, is_valid)


def _mapped(span: Span, falling: Callable[[float], float]) -> Span:
    return Span(falling(span.high), None if span.typical is None else falling(span.typical), falling(span.low))


class Corrections:
    """The additions to U for gaps, fasteners and an inverted roof, as far as they are given or the layers show them."""

    def __init__(self, build_up: BuildUp, variant: Variant, layers: Sequence[Layer]) -> None:
        details = build_up.details
        self._insulation = [index for index, layer in enumerate(layers) if layer.insulates]
        self._thickness = sum(layers[index].thickness for index in self._insulation)
        self.gap_level = details.gap_level if self._insulation else None
        self.fasteners: tuple[float, float, float] | None = None
        if self._insulation and details.has("fastener_count", "fastener_diameter", "fastener_conductivity"):
            details.need("fastener_count", *(("fastener_diameter",) if details.peek("fastener_count") != 0 else ()))
            count, diameter = details.fastener_count or 0.0, details.fastener_diameter or 0.0
            self.fasteners = count, diameter, details.fastener_conductivity or STEEL
        wet, inverted = outside_waterproofing(build_up, variant), is_inverted(build_up, variant)
        self.is_inverted = bool(inverted)
        self.stated_inverted = details.inverted_roof_correction if build_up.part == "roof" else None
        if inverted is None:
            self.stated_inverted = details.either("inverted_roof_correction", corrections.for_inverted_roof(0.0), 0.0)
        self._dry = [index for index, layer in enumerate(layers) if layer not in wet]

    def total(self, resistances: Sequence[float], total: float) -> float:
        insulation = sum(resistances[index] for index in self._insulation)
        added = corrections.for_gaps(self.gap_level or 0, insulation, total)
        if self.fasteners:
            added += corrections.for_fasteners(*self.fasteners, self._thickness, insulation, total)
        if self.stated_inverted is not None:
            return added + self.stated_inverted
        if self.is_inverted:
            below = sum(resistances[index] for index in self._dry)
            added += corrections.for_inverted_roof(below / max(sum(resistances), _LEAST_RESISTANCE))
        return added


class Heat(Hunt[Flux]):
    """Hunts through a section's ranges for a verdict. The extremes lie at their ends, so it needs no margin."""

    def __init__(self, section: Section, rating: Rating) -> None:
        super().__init__(section.spans, section.flux, margin=0.0)
        self.section = section
        self._rating = rating

    def score(self, outcome: Flux, harsh: bool) -> float:
        return self._rating(outcome, harsh) * (1 - 1e-10)  # A value that just meets its limit passes.

    def seeds(self) -> Iterator[tuple[float, ...]]:
        """An empty bay insulates worse than its frame, so there the frame's share works the other way round."""
        fields = [self.section.inputs[index][1] for index in self.ranged]
        for end in (0.0, 1.0):
            yield (end,) * len(fields)
            yield tuple(1 - end if field == "frame_share" else end for field in fields)

    def is_far(self, outcome: Flux, harsh: bool) -> bool:
        return True
