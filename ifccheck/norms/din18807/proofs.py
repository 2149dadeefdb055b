"""The proofs that DIN 18807-3 requires and for which it gives no method."""

from ifccheck.core.calculation import Calculation
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.norms.din18807.bearing import PONDS_BELOW, may_pond
from ifccheck.norms.din18807.detail_inputs import Details, Exposure, Opening
from ifccheck.norms.din18807.inputs import Sheeting
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.special_inputs import Diaphragm, PointLoads, Proofs
from ifccheck.norms.din18807.verdicts import sheet_check


@sheet_check(
    "further-proofs",
    "18807-3, 3.3",
    Text("din18807.further_proofs"),
    needs=(*Sheeting.specs("use"), *Proofs.specs("supports", "building_physics")),
    uses=(
        *Proofs.specs(),
        *Sheeting.specs("pitch"),
        *Details.specs("bearing_part", "restraint_force", "emergency_overflows", "heavy_partitions"),
        *Exposure.specs("vapour_barrier", "vapour_proof"),
        *Opening.specs("trimmed"),
        *PointLoads.specs("spread"),
        *Diaphragm.specs(),
    ),
)
def further_proofs(sheet: Sheet, calc: Calculation) -> None:
    details, exposure = sheet.details, sheet.exposure
    lacks_barrier = _is(exposure, "vapour_proof", True) and not _is(exposure, "vapour_barrier", True)
    required = (
        ("supports", "18807-3, 3.3.3.8, 3.3.3.9", True),
        ("building_physics", "18807-3, 4.9.1", True),
        ("fixing_shear", "18807-3, 3.3.5", _loads_fixings_in_shear(sheet)),
        ("restraint", "18807-3, 3.1.6", details.has("restraint_force")),
        ("load_spreader", "18807-3, 3.1.7.3.2", _is(sheet.point_loads, "spread", "MEMBER")),
        ("trimmers", "18807-3, 3.4", any(_is(opening, "trimmed", True) for opening in sheet.openings)),
        ("edge_beams", "18807-3, 3.6.2.1", sheet.diaphragm.has()),
        ("dowels", "18807-3, 4.2.2.2", _is(details, "bearing_part", "DOWELS")),
        ("ring_beam", "18807-3, 4.2.2.2", _is(details, "bearing_part", "RING_BEAM")),
        ("no_vapour_barrier", "18807-3, 4.9.2.1", lacks_barrier),
    )
    for name, clause, is_required in required:
        if is_required:
            calc.proven_elsewhere(sheet.proofs, name, clause)
    # Other checks judge these two, but only where they are stated.
    if sheet.sheeting.use.startswith("FLOOR") and not details.has("heavy_partitions"):
        calc.ask(details, "heavy_partitions", Text("din18807.only_light_partitions"))
    if not details.has("emergency_overflows") and may_pond(sheet):
        calc.ask(details, "emergency_overflows", Text("din18807.needs_overflows"))


def _is(record: Inputs, name: str, value: object) -> bool:
    return bool(record.peek(name) == value)


def _loads_fixings_in_shear(sheet: Sheet) -> bool:
    """Whether a force in the sheet's plane reaches the fixings: a wall's weight, a slope's thrust or a normal force."""
    sheeting = sheet.sheeting
    use, pitch = sheeting.peek("use") or "", sheeting.peek("pitch")
    slopes = use.startswith("ROOF") if pitch is None else pitch > PONDS_BELOW
    return use.startswith("WALL") or slopes or bool(sheeting.peek("compression") or sheeting.peek("tension"))
