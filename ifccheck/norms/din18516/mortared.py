"""What all checks of a mortared anchor share: its substrate and its cross-section."""

import math
from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.messages import Text
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.subjects import Anchor, Part

ROUND, FLAT, TUBE = (3,), (1, 2), (6,)
SHAPE_INPUTS = AnchorInputs.specs(
    "anchor_type", "other_anchor", "diameter", "web_height", "web_thickness", "perimeter", "second_moment"
)


@dataclass(frozen=True)
class Section:
    """The moduli are for bending by the weight, bending sideways, and torsion."""

    area: float
    upright: float
    sideways: float
    torsion: float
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


def bonded_perimeter(anchor: AnchorInputs) -> float:
    """U (Table 6 of part 3)."""
    kind = shape(anchor)
    if kind in ROUND + TUBE:
        return math.pi * anchor.diameter * (0.7 if kind in TUBE else 1.0)
    if kind in (None, 7):
        return anchor.perimeter
    anchor.need("web_height", "web_thickness")
    return 2 * (anchor.web_height + anchor.web_thickness) * (1.0 if kind in FLAT else 0.9)


def section(anchor: AnchorInputs) -> Section:
    kind = shape(anchor)
    if kind in ROUND + TUBE:
        outer = anchor.diameter
        inner = max(outer - 2 * anchor.web_thickness, 0.0) if kind in TUBE else 0.0
        modulus = math.pi * (outer**4 - inner**4) / (32 * outer)
        return Section(math.pi * (outer**2 - inner**2) / 4, modulus, modulus, 2 * modulus, is_round=True)
    if kind in FLAT:
        anchor.need("web_height", "web_thickness")
        h, t = anchor.web_height, anchor.web_thickness
        long, short = max(h, t), min(h, t)
        return Section(h * t, t * h**2 / 6, h * t**2 / 6, long * short**2 / (3 + 1.8 * short / long))
    anchor.need("section_area", "section_modulus", "weak_section_modulus", "web_thickness")
    # Torsion as for a thin open section, which is safe for a closed one.
    torsion = anchor.section_area * anchor.web_thickness / 3
    return Section(anchor.section_area, anchor.section_modulus, anchor.weak_section_modulus, torsion)


def height(anchor: AnchorInputs) -> float:
    return anchor.diameter if shape(anchor) in ROUND + TUBE else anchor.web_height


def bearing_width(anchor: AnchorInputs) -> float:
    """Of what presses on the mortar."""
    return anchor.bearing_width or (anchor.diameter if shape(anchor) in ROUND + TUBE else anchor.web_thickness)


def bending_diameter(anchor: AnchorInputs) -> float:
    """d_nom = ⁴√(64·I/π) (6.3.7.3)."""
    plain = shape(anchor) in ROUND + FLAT + TUBE
    second_moment = section(anchor).upright * height(anchor) / 2 if plain else anchor.second_moment
    return math.pow(64 * second_moment / math.pi, 0.25)


def tension_diameter(anchor: AnchorInputs) -> float:
    """d_nom of 6.3.6: that of a bar with the anchor's area, which is no less than the area required."""
    area = section(anchor).area if shape(anchor) in ROUND + FLAT + TUBE else anchor.section_area
    return math.sqrt(4 * area / math.pi)
