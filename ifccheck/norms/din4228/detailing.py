"""Section 4: cover, surface reinforcement, bar spacing and embedment."""

import math

from ifccheck.core.calculation import Calculation, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, LENGTH, THICKNESS, Measure
from ifccheck.norms.din4228.inputs import NORM, Mast
from ifccheck.norms.din4228.shaft import SHAPE, Shaft, bar_count, bar_radius, has_bars, tendon_radius

_PITCHES = {0.003: 0.03, 0.004: 0.04, 0.005: 0.06}
_LONGEST, _MOST_LOAD, _LEAST_DEPTH = 20.0, 20e3, 1.7


@check(
    NORM,
    "detailing",
    "4.1–4.3",
    Text("din4228.detailing"),
    on=Mast,
    needs=Mast.specs("spun", "prestressed", "cover", "spiral_diameter", "spiral_pitch"),
    uses=Mast.specs(
        *SHAPE,
        *("corners", "aggregate_size", "required_cover", "required_tendon_cover", "lighting_mast"),
        "anchorage_reinforced",
        *("bar_counts", "bar_top_heights", "bar_diameter", "bar_spacing", "required_bar_spacing"),
        *("tendon_count", "tendon_diameter", "tendon_cover", "top_tendon_cover"),
    ),
)
def detailing(mast: Mast, calc: Calculation) -> None:
    calc.note(Text("din4228.not_checked_detailing"))
    for rule in (_cover, _tendon_cover, _anchorage_cover, _pitch, _longitudinal, _spacing):
        with calc.part():
            rule(mast, calc)


def _cover(mast: Mast, calc: Calculation) -> None:
    least = 0.015 if mast.spun else mast.required_cover
    calc.at_least(Text("din4228.cover"), mast.cover, least, THICKNESS, "4.1 (1)", rated=False)


def _tendon_cover(mast: Mast, calc: Calculation) -> None:
    if not mast.prestressed:
        return
    least = 0.020 if mast.spun else mast.required_tendon_cover
    calc.at_least(Text("din4228.tendon_cover"), mast.tendon_cover, least, THICKNESS, "4.1 (1)", rated=False)
    if mast.top_tendon_cover is not None:
        if mast.spun and 0.015 <= mast.top_tendon_cover < least:
            mast.need("lighting_mast")
        least = 0.015 if mast.spun and mast.lighting_mast else least
        calc.at_least(Text("din4228.top_cover"), mast.top_tendon_cover, least, THICKNESS, "4.1 (2)", rated=False)


def _anchorage_cover(mast: Mast, calc: Calculation) -> None:
    """Where tendons are anchored, spun concrete keeps its smaller cover only with special measures."""
    if not (mast.prestressed and mast.spun):
        return
    if mast.has("anchorage_reinforced") and mast.anchorage_reinforced:
        return
    if not mast.has("required_tendon_cover"):
        if not mast.has("anchorage_reinforced"):
            calc.ask(mast, "anchorage_reinforced", Text("din4228.anchorage_open"))
        calc.ask(mast, "required_tendon_cover", Text("din4228.anchorage_open"))
        return
    at_top = None if mast.lighting_mast else mast.top_tendon_cover
    cover, least = min(mast.tendon_cover, at_top or math.inf), mast.required_tendon_cover
    if round(cover - least, 9) < 0:
        mast.need("anchorage_reinforced")
    calc.at_least(Text("din4228.anchorage_cover"), cover, least, THICKNESS, "4.1 (1)", rated=False)


def _pitch(mast: Mast, calc: Calculation) -> None:
    """A wire between two listed ones gets the thinner one's pitch."""
    wire = round(mast.spiral_diameter, 6)
    calc.at_least(Text("din4228.spiral_diameter"), wire, min(_PITCHES), THICKNESS, "4.2", rated=False)
    widest = max((pitch for listed, pitch in _PITCHES.items() if listed <= wire), default=min(_PITCHES.values()))
    if wire > max(_PITCHES) and round(mast.spiral_pitch, 6) > widest:
        raise OutOfScope(Text("din4228.thick_spiral"))
    if not calc.at_most(Text("din4228.pitch"), mast.spiral_pitch, widest, THICKNESS, "4.2", rated=False):
        calc.fix = Text("din4228.fix_pitch", pitch=Measure(widest, THICKNESS))


def _longitudinal(mast: Mast, calc: Calculation) -> None:
    count = mast.tendon_count if mast.prestressed else bar_count(mast, mast.height)
    calc.require(Text("din4228.longitudinal"), count > 0, "4.2")


def _spacing(mast: Mast, calc: Calculation) -> None:
    diameters = [mast.bar_diameter] if has_bars(mast) else []
    diameters += [mast.tendon_diameter] if mast.prestressed else []
    least = max(*diameters, mast.aggregate_size) if mast.spun else mast.required_bar_spacing
    clear = mast.bar_spacing
    if clear is None:
        calc.assume(Text("din4228.even_spacing"))
        shaft = Shaft.of(mast)
        ends = [min(end, shaft.height) - 1e-3 for end in mast.bar_top_heights or ()]
        clear = min(_clear_distance(mast, shaft, z, least) for z in (0.0, shaft.height, *ends))
    if math.isfinite(clear):
        calc.value("a_clear", clear, THICKNESS, Text("din4228.spacing"), "4.3")
        calc.at_least(Text("din4228.spacing"), clear, least, THICKNESS, "4.3", rated=False)


def _clear_distance(mast: Mast, shaft: Shaft, z: float, least: float) -> float:
    """Bars and tendons share one circle unless theirs lie far enough apart."""
    rings = [(bar_count(mast, z), bar_radius(mast, shaft, z), mast.bar_diameter)] if has_bars(mast) else []
    rings += [(mast.tendon_count, tendon_radius(mast, shaft, z), mast.tendon_diameter)] if mast.prestressed else []
    counts, radii, diameters = zip(*rings, strict=True)
    if len(rings) == 2 and all(counts) and abs(radii[0] - radii[1]) - sum(diameters) / 2 < least:
        rings = [(sum(counts), min(radii), max(diameters))]
    gaps = (2 * radius * math.sin(math.pi / count) - diameter for count, radius, diameter in rings if count > 1)
    return min(gaps, default=math.inf)


@check(
    NORM,
    "embedment",
    "4.6",
    Text("din4228.embedment"),
    on=Mast,
    needs=Mast.specs("height"),
    uses=Mast.specs("embedment_depth", "rated_top_load", "fixity_verified", "conductor_heights", "conductor_forces"),
)
def embedment(mast: Mast, calc: Calculation) -> None:
    """Small masts set deep enough need no calculation of the foot; all others do."""
    depth = None if mast.lacks("embedment_depth") else mast.embedment_depth
    load = None if mast.lacks("rated_top_load") else max(mast.rated_top_load, _conductors_at_top(mast))
    length = mast.height + (_LEAST_DEPTH if depth is None else depth)
    may_be_exempt = (
        round(length, 6) <= _LONGEST
        and round(depth or _LEAST_DEPTH, 6) >= _LEAST_DEPTH
        and round(load or 0.0) <= _MOST_LOAD
    )
    if may_be_exempt and (None not in (depth, load) or mast.lacks("fixity_verified") or not mast.fixity_verified):
        mast.need("embedment_depth", "rated_top_load")
        calc.at_least(Text("din4228.depth"), mast.embedment_depth, _LEAST_DEPTH, LENGTH, "4.6", rated=False)
        calc.at_most(Text("din4228.length"), length, _LONGEST, LENGTH, "4.6", rated=False)
        calc.at_most(Text("din4228.rated_load"), load or 0.0, _MOST_LOAD, FORCE, "4.6", rated=False)
    elif mast.has("fixity_verified"):
        calc.require(Text("din4228.fixity"), mast.fixity_verified, "4.6")
    else:
        calc.ask(mast, "fixity_verified", Text("din4228.not_exempt"))


def _conductors_at_top(mast: Mast) -> float:
    """The force at the top that bends the foot as the conductors do; no lower rated load can be true."""
    if not mast.has("conductor_forces"):
        return 0.0
    heights, forces = columns(mast, "conductor_heights", "conductor_forces")
    return float(heights @ forces) / mast.height
