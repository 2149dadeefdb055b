"""What all checks of a mortared anchor share: its substrate and its cross-section."""

import math
from dataclasses import dataclass, replace

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.messages import Text
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.subjects import Anchor, Part

ROUND, FLAT, TUBE = (3,), (1, 2), (6,)
SHAPE_INPUTS = AnchorInputs.specs(
    "anchor_type",
    "other_anchor",
    "diameter",
    "web_height",
    "web_thickness",
    "perimeter",
    "second_moment",
    "section_area",
    "section_modulus",
    "weak_section_modulus",
)


@dataclass(frozen=True)
class Section:
    """The moduli are for bending by the weight, bending sideways, and torsion. The second moments are for buckling."""

    area: float
    upright: float
    sideways: float
    torsion: float
    least_second_moment: float
    torsion_constant: float
    is_round: bool = False


def mortared(anchor: Anchor, calc: Calculation) -> Part:
    """Stops a check that concerns only mortared anchors."""
    if anchor.is_angle:
        raise NotApplicable
    part = anchor.cite(calc)
    if anchor.inputs.other_anchor == "APPROVED":
        raise OutOfScope(Text("din18516.other_anchor"))
    return part


def in_masonry(anchor: AnchorInputs) -> bool:
    return anchor.substrate.endswith("MASONRY")


def concrete_strength(anchor: AnchorInputs) -> int | None:
    """f_ck in N/mm² of normal concrete whose class is known."""
    return int(anchor.substrate[1:].split("/")[0]) if "/" in anchor.substrate else None


def substrate_partial_factor(anchor: AnchorInputs) -> float:
    """γ_M (7.3.3)."""
    return 2.5 if in_masonry(anchor) else 1.8


def shape(anchor: AnchorInputs) -> int | None:
    return None if anchor.other_anchor else anchor.anchor_type


def at_most_stated(anchor: AnchorInputs, name: str, derived: float) -> float:
    """What follows from other inputs, unless less is stated."""
    return min(getattr(anchor, name), derived) if anchor.has(name) else derived


def bonded_perimeter(anchor: AnchorInputs) -> float:
    """U (Table 6 of part 3)."""
    kind = shape(anchor)
    if kind in ROUND + TUBE:
        return at_most_stated(anchor, "perimeter", math.pi * anchor.diameter) * (0.7 if kind in TUBE else 1.0)
    if kind in (None, 7):
        return anchor.perimeter
    anchor.need("web_height", "web_thickness")
    return at_most_stated(anchor, "perimeter", 2 * (anchor.web_height + anchor.web_thickness)) * (
        1.0 if kind in FLAT else 0.9
    )


def section(anchor: AnchorInputs) -> Section:
    derived = _section_by_type(anchor)
    upright = at_most_stated(anchor, "section_modulus", derived.upright)
    return replace(
        derived,
        area=at_most_stated(anchor, "section_area", derived.area),
        upright=upright,
        sideways=at_most_stated(anchor, "weak_section_modulus", upright if derived.is_round else derived.sideways),
    )


def _section_by_type(anchor: AnchorInputs) -> Section:
    kind = shape(anchor)
    if kind in ROUND + TUBE:
        outer = anchor.diameter
        inner = max(outer - 2 * anchor.web_thickness, 0.0) if kind in TUBE else 0.0
        modulus = math.pi * (outer**4 - inner**4) / (32 * outer)
        area = math.pi * (outer**2 - inner**2) / 4
        return Section(area, modulus, modulus, 2 * modulus, modulus * outer / 2, modulus * outer, is_round=True)
    if kind in FLAT:
        anchor.need("web_height", "web_thickness")
        h, t = anchor.web_height, anchor.web_thickness
        long, short = max(h, t), min(h, t)
        torsion, constant = long * short**2 / (3 + 1.8 * short / long), short**3 * (long - 0.63 * short) / 3
        return Section(h * t, t * h**2 / 6, h * t**2 / 6, torsion, long * short**3 / 12, constant)
    anchor.need("section_area", "section_modulus", "weak_section_modulus", "web_thickness")
    # Torsion as for a thin open section, which is safe for a closed one.
    area, moduli = anchor.section_area, (anchor.section_modulus, anchor.weak_section_modulus)
    torsion = area * anchor.web_thickness / 3
    # W²/A is the least second moment that a section with this modulus and area can have.
    return Section(area, *moduli, torsion, min(moduli) ** 2 / area, torsion * anchor.web_thickness)


def height(anchor: AnchorInputs) -> float:
    return anchor.diameter if shape(anchor) in ROUND + TUBE else anchor.web_height


def own_width(anchor: AnchorInputs) -> float:
    return anchor.diameter if shape(anchor) in ROUND + TUBE else anchor.web_thickness


def bearing_width(anchor: AnchorInputs) -> float:
    """Of what presses on the mortar at the hole's mouth."""
    return anchor.bearing_width or own_width(anchor)


def end_width(anchor: AnchorInputs) -> float:
    """Of the end, seen from above. That of type 1 is twisted by 40° or more (Figure 8)."""
    if shape(anchor) != 1:
        return own_width(anchor)
    twist = math.radians(40) if anchor.twist_angle is None else anchor.twist_angle
    return max(anchor.web_height * math.sin(twist), anchor.web_thickness)


def bending_diameter(anchor: AnchorInputs) -> float:
    """d_nom = ⁴√(64·I/π) (6.3.7.3)."""
    plain = shape(anchor) in ROUND + FLAT + TUBE
    second_moment = section(anchor).upright * height(anchor) / 2 if plain else anchor.second_moment
    return math.pow(64 * second_moment / math.pi, 0.25)


def tension_diameter(anchor: AnchorInputs) -> float:
    """d_nom of 6.3.6: that of a bar with the anchor's area, which is no less than the area required."""
    area = section(anchor).area if shape(anchor) in ROUND + FLAT + TUBE else anchor.section_area
    return math.sqrt(4 * area / math.pi)
