"""One rib as centre lines, with z running down from the top flange, and the limits of DIN 18807-1, 4.2.2."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ifccheck.core.calculation import OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    ANGLE,
    THICKNESS,
    Measure,
)
from ifccheck.mechanics.thin_walled import Point, distances
from ifccheck.norms.din18807.inputs import DIMENSIONS, Product

# The norm names E without a value; this is the one of the steel norms of its time.
E = 210e9
ZINC = 0.04e-3
_STEEL_WEIGHT = 80e3
_WEB_STIFFENERS = ("web_stiffener_levels", "web_stiffener_heights", "web_stiffener_offsets")


@dataclass(frozen=True)
class Flange:
    """`distance` is b_k; without it, the flat parts are equally wide."""

    width: float
    count: int = 0
    groove_width: float = 0.0
    groove_depth: float = 0.0
    groove_base: float = 0.0
    distance: float | None = None

    @property
    def outer_flat(self) -> float:
        """b_p."""
        if self.count > 1 and self.distance:
            return self.distance - self.groove_width / 2
        return (self.width - self.count * self.groove_width) / (self.count + 1)

    @property
    def inner_flat(self) -> float:
        """b_m."""
        if self.count < 2:
            return self.outer_flat
        return (self.width - 2 * self.outer_flat - self.count * self.groove_width) / (self.count - 1)

    @property
    def groove_length(self) -> float:
        return self.groove_base + 2 * math.hypot((self.groove_width - self.groove_base) / 2, self.groove_depth)

    @property
    def developed(self) -> float:
        return self.width + self.count * (self.groove_length - self.groove_width)

    @property
    def line(self) -> list[Point]:
        """From the corner with the web, at y = 0, to negative y."""
        points = [(0.0, 0.0)]
        side, depth = (self.groove_width - self.groove_base) / 2, self.groove_depth
        for number in range(self.count):
            start = -self.outer_flat - number * (self.groove_width + self.inner_flat)
            end = start - self.groove_width
            points += [(start, 0.0), (start - side, depth), (end + side, depth), (end, 0.0)]
        return [*points, (-self.width, 0.0)]


@dataclass(frozen=True)
class Step:
    """A web stiffener: the level of its upper fold, its height, and its offset square to the web."""

    level: float
    height: float
    offset: float


@dataclass(frozen=True)
class Rib:
    """One that `is_ideal` does not buckle. It is the bound for a rib whose stiffeners are not known."""

    gauge: float
    height: float
    width: float
    top: Flange
    bottom: Flange
    yield_strength: float
    radius: float = 0.0
    steps: tuple[Step, ...] = ()
    is_ideal: bool = False

    @property
    def t(self) -> float:
        """Core thickness (4.2.1)."""
        return self.gauge - ZINC

    @property
    def run(self) -> float:
        return (self.width - self.top.width - self.bottom.width) / 2

    @property
    def web_width(self) -> float:
        """s_w."""
        return math.hypot(self.run, self.height)

    @property
    def mean_slope(self) -> float:
        return math.atan2(self.height, self.run)

    @property
    def slope(self) -> float:
        """Of the web's flat parts, which are parallel."""
        return self.mean_slope + math.asin(min(1.0, sum(step.offset for step in self.steps) / self.web_width))

    @cached_property
    def web(self) -> list[Point]:
        points, shift = [(0.0, 0.0)], 0.0
        for step in self.steps:
            points.append((step.level / math.tan(self.slope) + shift, step.level))
            shift += step.offset / math.sin(self.slope)
            points.append(((step.level + step.height) / math.tan(self.slope) + shift, step.level + step.height))
        return [*points, (self.run, self.height)]

    @property
    def weight(self) -> float:
        """Per area (part 3, 3.1.2)."""
        developed = self.top.developed + self.bottom.developed + 2 * distances(self.web)[-1]
        return _STEEL_WEIGHT * self.gauge * developed / self.width

    def flipped(self) -> "Rib":
        steps = tuple(replace(s, level=self.height - s.level - s.height) for s in reversed(self.steps))
        return replace(self, top=self.bottom, bottom=self.top, steps=steps)


def rib_of(product: Product, yield_strength: float | None = None) -> Rib:
    """As laid. Without a radius, its corners are sharp. A `yield_strength` stands in for the product's."""
    product.need("nominal_thickness", *DIMENSIONS, *(() if yield_strength else ("yield_strength",)))
    rib = Rib(
        product.nominal_thickness,
        product.profile_height,
        product.rib_width,
        _flange(product, "top"),
        _flange(product, "bottom"),
        yield_strength or product.yield_strength,
        product.inner_radius if product.has("inner_radius") else 0.0,
        _steps(product),
    )
    folds = [z for _, z in rib.web]
    flanges_fit = all(
        min(f.outer_flat, f.inner_flat) > 0 and f.groove_base <= f.groove_width and f.groove_depth < rib.height / 2
        for f in (rib.top, rib.bottom)
    )
    if not flanges_fit or any(folds[n] >= folds[n + 1] for n in range(0, len(folds), 2)):
        raise Undecidable(Text("din18807.stiffeners_misfit"))
    return rib.flipped() if product.position == "NEGATIVE" else rib


def require_calculable(rib: Rib) -> None:
    """4.2.2 and the greatest radius of 4.2.3.2, with the top flange in compression."""
    ratio, mid_radius = E / rib.yield_strength, rib.radius + rib.t / 2
    slopes = [round(math.degrees(angle), 6) for angle in (rib.mean_slope, rib.slope)]
    limits = (
        (rib.gauge > 0.6e-3 - 1e-9, "t_N", Measure(rib.gauge, THICKNESS), "≥", Measure(0.6e-3, THICKNESS)),
        (rib.top.width / rib.t < 500, "b/t", rib.top.width / rib.t, "<", 500.0),
        (rib.web_width / rib.t < ratio / 2, "s_w/t", rib.web_width / rib.t, "<", ratio / 2),
        (slopes[0] >= 50, "φ", Measure(rib.mean_slope, ANGLE), "≥", "50°"),
        (slopes[1] <= 90, "φ", Measure(rib.slope, ANGLE), "≤", "90°"),
        (mid_radius <= 0.04 * rib.t * ratio, "r_m/t", mid_radius / rib.t, "≤", 0.04 * ratio),
    )
    for met, *limit in limits:
        if not met:
            raise beyond_limit(*limit)


def beyond_limit(symbol: object, value: object, relation: object, limit: object) -> OutOfScope:
    return OutOfScope(Text("din18807.beyond_limit", symbol=symbol, value=value, relation=relation, limit=limit))


def _flange(product: Product, side: str) -> Flange:
    width = getattr(product, f"{side}_flange_width")
    count, *sizes = (f"{side}_stiffener_{name}" for name in ("count", "width", "depth"))
    if not product.has(count, *sizes) or not getattr(product, count):
        return Flange(width)
    product.need(*sizes)
    base, distance = (getattr(product, f"{side}_stiffener_{name}") for name in ("base", "distance"))
    return Flange(
        width, getattr(product, count), getattr(product, sizes[0]), getattr(product, sizes[1]), base or 0.0, distance
    )


def _steps(product: Product) -> tuple[Step, ...]:
    if not product.has(*_WEB_STIFFENERS):
        return ()
    product.need(*_WEB_STIFFENERS)
    lists = [getattr(product, name) for name in _WEB_STIFFENERS]
    if len(set(map(len, lists))) > 1 or len(lists[0]) > 2:
        raise Undecidable(Text("din18807.web_stiffener_lists"))
    return tuple(Step(*sizes) for sizes in sorted(zip(*lists, strict=True)))
