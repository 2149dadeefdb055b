"""Build-ups that need no calculation (5.3). A rule counts only where it holds throughout the ranges."""

from collections.abc import Iterator

from ifccheck.norms.din4108_3.exempt_roofs import roof_claims
from ifccheck.norms.din4108_3.exempt_walls import Claim, ground_claims, wall_claims
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Variant, resistance
from ifccheck.norms.din4108_3.scope import other_climate

_LIGHT_BELOW = 100.0  # kg/m²


def claims(build_up: BuildUp, variant: Variant) -> list[Claim]:
    """The exemptions that hold, and then those that would with further inputs."""
    if other_climate(build_up):  # 5.3.1
        return []
    found = sorted(_claims(build_up, variant), key=lambda claim: len(claim.lacking))
    return found if found and _is_insulated_enough(build_up, variant) else []


def _claims(build_up: BuildUp, variant: Variant) -> Iterator[Claim]:
    if build_up.position.beyond == "GROUND":
        yield from ground_claims(build_up, variant)
    elif build_up.part == "wall":
        yield from wall_claims(build_up, variant)
    elif build_up.part == "roof":
        yield from roof_claims(build_up, variant)


def _is_insulated_enough(build_up: BuildUp, variant: Variant) -> bool:
    """5.3.1 presumes the minimum insulation of DIN 4108-2."""
    layers, site = resistance(variant.active).low, build_up.site
    if layers < site.minimum_resistance:
        return False
    if layers >= site.minimum_resistance_light:
        return True
    for layer in variant.active:
        layer.use("density")
    mass = sum(density.low * layer.thickness for layer in variant.active if (density := layer.span("density")))
    return mass >= _LIGHT_BELOW
