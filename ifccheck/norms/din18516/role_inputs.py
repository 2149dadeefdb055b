"""What may differ between the bearing and the retaining anchors of one panel. It overrules `DIN18516_Anchor`."""

from copy import copy
from typing import Any, Literal

from ifccheck.core.inputs import Inputs
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs


def _as_for_any_anchor(name: str) -> Any:
    return copy(AnchorInputs.model_fields[name])


class RoleInputs(Inputs):
    anchor_type: Literal[1, 2, 3, 4, 5, 6, 7] = _as_for_any_anchor("anchor_type")
    other_anchor: Literal["MORTARED", "APPROVED"] | None = _as_for_any_anchor("other_anchor")
    diameter: float = _as_for_any_anchor("diameter")
    web_height: float = _as_for_any_anchor("web_height")
    web_thickness: float = _as_for_any_anchor("web_thickness")
    perimeter: float = _as_for_any_anchor("perimeter")
    section_area: float = _as_for_any_anchor("section_area")
    section_modulus: float = _as_for_any_anchor("section_modulus")
    weak_section_modulus: float = _as_for_any_anchor("weak_section_modulus")
    second_moment: float = _as_for_any_anchor("second_moment")
    yield_strength: float = _as_for_any_anchor("yield_strength")
    bearing_width: float | None = _as_for_any_anchor("bearing_width")
    bearing_length: float | None = _as_for_any_anchor("bearing_length")
    bearing_thickness: float | None = _as_for_any_anchor("bearing_thickness")
    embedment_depth: float = _as_for_any_anchor("embedment_depth")
    hole_diameter: float = _as_for_any_anchor("hole_diameter")
    hole_depth: float = _as_for_any_anchor("hole_depth")
    gap_width: float = _as_for_any_anchor("gap_width")
    pin_diameter: float = _as_for_any_anchor("pin_diameter")
    pin_hole_diameter: float = _as_for_any_anchor("pin_hole_diameter")
    characteristic_resistance: float = _as_for_any_anchor("characteristic_resistance")
    approved_resistance: float | None = _as_for_any_anchor("approved_resistance")


class BearingInputs(RoleInputs):
    pset = "DIN18516_BearingAnchor"


class RetainingInputs(RoleInputs):
    pset = "DIN18516_RetainingAnchor"


BY_ROLE: dict[str, type[RoleInputs]] = {"BEARING": BearingInputs, "RETAINING": RetainingInputs}
