"""The checks for driving rain (6.2 to 6.4)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS
from ifccheck.norms.din4108_3.inputs import NORM, BuildUp, Details, Site
from ifccheck.norms.din4108_3.layers import LEAST_GAP, THINNEST_LEAF, Variant, ask_reading, state_reading, variants
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din4108_3.walls import (
    Lacking,
    MassiveWall,
    composite_system,
    finish,
    is_water_repellent,
    undecided_render,
)

_RAINFALLS = (0.5, 0.7, 0.9)  # one in each of the three regions
_NUMERALS = {1: "I", 2: "II", 3: "III"}
_OPEN_SILL = {1: 0.06, 2: 0.08, 3: 0.10}
_SEALED_SILL = 0.05
_GROUP_INPUTS = Site.specs("rain_group", "annual_rainfall", "wind_exposure")


@dataclass(frozen=True)
class Row:
    """A row of Table 5 that a wall matches: it `serves` up to that group, and all if `questions` are answered well.

    `broken` is true where the wall is of this row's kind and known to lack what the higher groups need.
    """

    number: int
    serves: int
    questions: Lacking = ()
    broken: bool = False

    def verdict(self, group: int) -> str:
        if group <= self.serves:
            return "pass"
        return "fail" if self.broken else "open" if self.questions else "unlisted"


def group_of(rainfall: float, exposure: str) -> int:
    """6.2.2 to 6.2.4, with the annual rainfall in m."""
    regional = 1 if rainfall < 0.6 - 1e-9 else 2 if rainfall <= 0.8 + 1e-9 else 3
    by_exposure = {
        "VERY_SHELTERED": 1,
        "SHELTERED": min(regional, 2),
        "EXPOSED": min(regional + 1, 3),
        "WINDY_REGION": 3,
    }
    return by_exposure.get(exposure, regional)


def _possible_groups(site: Site) -> Sequence[int]:
    """The stated group; and the least that rainfall and wind allow, where that is higher."""
    rainfalls = _RAINFALLS if site.annual_rainfall is None else (site.annual_rainfall,)
    exposures = Site.specs("wind_exposure")[0].choices if site.wind_exposure is None else (site.wind_exposure,)
    groups = sorted({group_of(rainfall, exposure) for rainfall in rainfalls for exposure in exposures})
    return groups if site.rain_group is None else sorted({site.rain_group, max(site.rain_group, groups[0])})


def _ask_group(site: Site, calc: Calculation) -> None:
    calc.ask(site, "rain_group", Text("din4108_3.group_too_low") if site.has("rain_group") else None)


def _is_rained_on(build_up: BuildUp) -> bool:
    return build_up.part == "wall" and build_up.position.beyond == "AIR" and not build_up.details.sheltered


@check(
    NORM,
    "driving-rain",
    "6.4.1",
    Text("din4108_3.rain"),
    on=BuildUp,
    uses=_GROUP_INPUTS
    + Material.specs("kind", "traits", "water_absorption")
    + Details.specs("sheltered", "repellent_mortar", "timber_annex_a", "ventilated"),
)
def driving_rain(build_up: BuildUp, calc: Calculation) -> None:
    if not _is_rained_on(build_up):
        raise NotApplicable
    ways, groups = variants(build_up), _possible_groups(build_up.site)
    state_reading(build_up, calc, ways)
    rows = [max(_rows(build_up, way), key=lambda row: row.serves, default=Row(0, 0)) for way in ways]
    for layer in ways[0].layers:
        layer.use("kind", "traits")
    verdicts = {row.verdict(group) for row in rows for group in groups}
    numerals = ", ".join(_NUMERALS[group] for group in groups)
    if verdicts == {"pass"}:
        calc.require(Text(f"din4108_3.rain_row_{rows[0].number}", groups=numerals), True, "6.4.1")
        if any(row.number == 6 for row in rows):
            calc.assume(Text("din4108_3.approved_system"))
    elif verdicts == {"fail"}:
        calc.require(Text(f"din4108_3.rain_needs_{rows[0].number}", groups=numerals), False, "6.4.1")
        calc.fix = Text(f"din4108_3.rain_fix_{rows[0].number}")
    elif verdicts == {"unlisted"}:
        for way in ways:
            if way.layers[-1].kind is None:
                calc.ask(way.layers[-1].material, "kind")
        if not calc.missing:
            raise OutOfScope(Text("din4108_3.rain_unlisted", groups=numerals))
    else:
        if any(len({row.verdict(group) for group in groups}) > 1 for row in rows):
            _ask_group(build_up.site, calc)
        ask_reading(
            build_up, calc, [(way, tuple(map(row.verdict, groups))) for way, row in zip(ways, rows, strict=True)]
        )
        for row in rows:
            for question in row.questions if row.verdict(max(groups)) == "open" else ():
                calc.ask(*question)


def _has_ventilated_cladding(variant: Variant) -> bool:
    is_wide = variant.gap is not None and variant.gap.thickness + _air_beyond(variant) >= LEAST_GAP
    return is_wide and bool(variant.cover) and not any(layer.is_leaf for layer in variant.cover)


def _air_beyond(variant: Variant) -> float:
    return sum(layer.thickness for layer in variant.cover if layer.kind == "AIR")


def _rows(build_up: BuildUp, variant: Variant) -> Iterator[Row]:
    layers = [layer for layer in variant.layers if layer.thickness > 0 or layer.kind == "COATING"]
    wall, outermost, render = MassiveWall.of(variant), layers[-1], finish(layers)
    beneath = layers[: len(layers) - len(render)]
    if _has_ventilated_cladding(variant):
        yield Row(5, 3)
    if composite_system(layers) and not all(layer.insulates for layer in beneath):
        yield Row(6, 3)
    if build_up.details.timber_annex_a and (wall is None or any(layer.may_hold_wood for layer in wall.inner)):
        yield Row(7, 3)
    if beneath and beneath[-1].kind == "CONCRETE" and "DENSE_CONCRETE" in beneath[-1].traits:
        yield Row(4, 3)
    if beneath and any(layer.kind == "RENDER" for layer in render) and beneath[-1].kind not in ("AIR", None):
        repellent = is_water_repellent(render)
        yield Row(1, 3 if repellent else 1, undecided_render(render), broken=repellent is False)
    is_tiling = outermost.kind in ("TILE", "STONE") and outermost.thickness < THINNEST_LEAF
    if is_tiling and len(layers) > 1 and layers[-2].kind in ("RENDER", "MASONRY", "CONCRETE"):
        mortar = build_up.details.repellent_mortar
        yield Row(3, 3 if mortar else 2, ((build_up.details, "repellent_mortar"),), broken=mortar is False)
    if wall and wall.is_plastered and outermost.kind == "MASONRY":
        if outermost in wall.leaf:
            thickness = sum(layer.thickness for layer in wall.leaf) + 1e-9
            yield Row(2, 0 if "FACING" not in outermost.traits else 2 if thickness >= 0.375 else int(thickness >= 0.31))
        elif wall.is_faced(variant):
            yield Row(2, 3)


@check(
    NORM,
    "joints",
    "6.4.2",
    Text("din4108_3.joints"),
    on=BuildUp,
    uses=_GROUP_INPUTS
    + Site.specs("mining_subsidence")
    + Details.specs("vertical_joints", "horizontal_joints", "sill_height", "ventilated"),
)
def joints(build_up: BuildUp, calc: Calculation) -> None:
    """Table 6, for walls whose joints are described."""
    details, site = build_up.details, build_up.site
    if not details.has("vertical_joints", "horizontal_joints", "sill_height") or not _is_rained_on(build_up):
        raise NotApplicable
    ways = variants(build_up)
    if any(map(_has_ventilated_cladding, ways)) and "SEALED" not in (
        details.vertical_joints,
        details.horizontal_joints,
    ):
        ask_reading(build_up, calc, [(way, _has_ventilated_cladding(way)) for way in ways])
        state_reading(build_up, calc, ways)
        calc.require(Text("din4108_3.open_joints"), True, "6.4.1")
        return
    if details.vertical_joints is not None:
        calc.require(Text("din4108_3.vertical_joints"), details.vertical_joints != "OPEN", "6.4.2")
    if "SEALED" in (details.vertical_joints, details.horizontal_joints):
        if site.mining_subsidence is None:
            calc.assume(Text("din4108_3.no_subsidence"))
        calc.require(Text("din4108_3.sealed_joints"), not site.mining_subsidence, "6.4.2")
    if details.has("horizontal_joints", "sill_height"):
        details.need("horizontal_joints", "sill_height")
        assert details.sill_height is not None
        limits = [
            _SEALED_SILL if details.horizontal_joints == "SEALED" else _OPEN_SILL[g] for g in _possible_groups(site)
        ]
        if min(limits) - 1e-9 <= details.sill_height < max(limits) - 1e-9:
            _ask_group(site, calc)
        else:
            limit = max(limits) if details.sill_height > min(limits) else min(limits)
            calc.at_least(Text("din4108_3.sill_height"), details.sill_height, limit, THICKNESS, "6.4.2")
