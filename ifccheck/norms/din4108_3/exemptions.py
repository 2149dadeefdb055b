"""Build-ups that need no calculation (5.3). A rule counts only where it holds throughout the ranges."""

from collections.abc import Iterator

from ifccheck.norms.din4108_2 import table_3
from ifccheck.norms.din4108_3.exempt_roofs import roof_claims
from ifccheck.norms.din4108_3.exempt_walls import Claim, ground_claims, wall_claims
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Variant
from ifccheck.norms.din4108_3.scope import other_climate


def claims(build_up: BuildUp, variant: Variant) -> list[Claim]:
    """The exemptions that hold, and then those that would with further inputs."""
    if other_climate(build_up):  # 5.3.1
        return []
    found = sorted(_claims(build_up, variant), key=lambda claim: len(claim.lacking))
    return found if found and _is_insulated_enough(build_up, variant) else []


def is_exempt(build_up: BuildUp, variant: Variant) -> bool:
    return any(not claim.lacking for claim in claims(build_up, variant))


def _claims(build_up: BuildUp, variant: Variant) -> Iterator[Claim]:
    if build_up.position.beyond == "GROUND":
        yield from ground_claims(build_up, variant)
    elif build_up.part == "wall":
        yield from wall_claims(build_up, variant)
    elif build_up.part == "roof":
        yield from roof_claims(build_up, variant)


def _is_insulated_enough(build_up: BuildUp, variant: Variant) -> bool:
    """5.3.1 presumes the minimum insulation of DIN 4108-2."""
    proof = table_3.Proof(build_up, variant, cautious=True)
    if not proof.passes:
        return False
    proof.use_densities()
    return True
