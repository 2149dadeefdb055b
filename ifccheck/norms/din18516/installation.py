"""6.2 to 6.3.3: materials, shape and setting of a mortared anchor."""

import math

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import DAYS
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.anchorage import C_CR, nearest_edge
from ifccheck.norms.din18516.limits import Limits
from ifccheck.norms.din18516.mortared import concrete_strength, in_masonry, mortared, shape
from ifccheck.norms.din18516.stone import MPA
from ifccheck.norms.din18516.subjects import KIND, NORM, Anchor

# Table 3 of part 3: days above 10 °C and from 5 to 10 °C, by substrate and whether the hole rises by more than 30°.
_CURING_DAYS = {
    ("masonry", False): (1, 3),
    ("C16/20", False): (1, 3),
    ("C20/25", False): (2, 10),
    ("C16/20", True): (3, 14),
    ("C20/25", True): (3, 14),
}


def curing_days(column: str, inclination: float, temperature: float) -> int:
    """Table 3 of part 3."""
    days = _CURING_DAYS.get((column, math.degrees(inclination) > 30 + 1e-6))
    if days is None:
        raise OutOfScope(Text("din18516.no_curing_time"))
    return days[temperature <= 10]


@check(
    NORM,
    "anchorage-details",
    "6.3.3",
    Text("din18516.anchorage_details"),
    on=Anchor,
    uses=KIND
    + AnchorInputs.specs(
        "corrosion_class",
        "mortar_strength",
        "hole_depth",
        "embedment_depth",
        "insulation_cutout",
        "anchor_type",
        "other_anchor",
        "role",
        "twist_angle",
        "wave_spacing",
        "wave_count",
        "substrate",
        "drilling",
        "edge_distance",
        "second_edge_distance",
        "edge_reinforced",
    ),
)
def anchorage_details(anchor: Anchor, calc: Calculation) -> None:
    mortared(anchor, calc)
    a, limits = anchor.inputs, Limits(anchor.inputs, calc)
    limits.hold("corrosion_class", "6.2", 3)
    limits.hold("mortar_strength", "6.3.2", 10 * MPA)
    limits.hold("hole_depth", "6.3.3.2", lambda: a.embedment_depth + 0.005)
    limits.hold_if_given("insulation_cutout", "6.3.3.2", high=0.15)
    calc.note(Text("din18516.workmanship"))
    with calc.part():
        if shape(a) == 1:
            calc.require(Text("din18516.type_1_bears"), a.role == "BEARING", "6.3.1")
            limits.hold_if_given("twist_angle", "6.3.1", math.radians(40), math.radians(90))
        elif shape(a) in (2, 3, 5):
            limits.hold_if_given("wave_spacing", "6.3.1", 0.015, 0.035)
            limits.hold_if_given("wave_count", "6.3.1", 2)
    if a.substrate == "SOLID_MASONRY":
        calc.require(Text("din18516.roughened"), a.drilling != "DIAMOND", "6.3.3.2")
    elif a.substrate == "PERFORATED_MASONRY":
        if a.drilling == "HAMMER":
            calc.note(Text("din18516.hammer_harms"))
    elif nearest_edge(a) < C_CR - 1e-9:
        limits.affirm("edge_reinforced", "6.3.7.1")


@check(
    NORM,
    "curing",
    "6.3.2",
    Text("din18516.curing"),
    on=Anchor,
    uses=KIND
    + AnchorInputs.specs("setting_temperature", "curing_time", "hole_inclination", "substrate", "other_anchor"),
)
def curing(anchor: Anchor, calc: Calculation) -> None:
    a = anchor.inputs
    if not a.has("setting_temperature", "curing_time"):
        raise NotApplicable
    part = mortared(anchor, calc)
    Limits(a, calc).hold("setting_temperature", "6.3.2", 5.0)
    a.need("setting_temperature", "curing_time", "hole_inclination", "substrate")
    # Concrete that the table does not list gets the longer times.
    column = "masonry" if in_masonry(a) else "C16/20" if concrete_strength(a) == 16 else "C20/25"
    least = curing_days(column, a.hole_inclination, a.setting_temperature) * DAYS.factor
    calc.value("t_min", least, DAYS, Text("din18516.least_curing"), part.table(3))
    calc.at_least(Text("din18516.curing_time"), a.curing_time, least, DAYS, part.table(3), rated=False)
