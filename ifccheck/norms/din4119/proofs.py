"""Which proofs a steel tank needs beyond our checks."""

from collections.abc import Iterator
from contextlib import suppress

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.inputs import Missing

# Their checks leave proofs to this one, and so must be registered first.
from ifccheck.norms.din4119 import bottom, fixed_roof, framing, rings, shell  # noqa: F401
from ifccheck.norms.din4119.inputs import NORM, Nozzles, SteelTank, Tank
from ifccheck.norms.din4119.nozzles import has_stated_nozzles
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.din4119.structure import is_open, overpressure, roof_form, sure_skin_weight
from ifccheck.norms.tanks.proofs import further_proofs

_Required = Iterator[tuple[str, str]]


def _required(subject: SteelTank) -> _Required:
    tank = subject.tank
    yield from (("foundation", "8"), ("erection", "7"), ("equipment", "6.1.2.4, 7"))
    if subject.unlisted_nozzles or not has_stated_nozzles(subject):
        yield "openings", "10.2 d, e"
    if tank.joints == "RIVETED":
        yield "riveted_seams", "10.2 a, c"
    if not is_open(tank) and not (tank.has("peak_overpressure") and tank.has("peak_underpressure")):
        yield "valves", "6.1.2.2 b"
    yield from _of_fixed_roof(subject) if tank.roof_type == "FIXED" else _of_floating_roof(subject)


def _of_fixed_roof(subject: SteelTank) -> _Required:
    tank, roof = subject.tank, subject.roof
    if not tank.has("roof_is_weakest"):
        yield "weakest_part", "5.1.2"
    # While this cannot be told, the check of the skin is open.
    with suppress(Missing, Undecidable):
        if overpressure(tank) > sure_skin_weight(subject, roof_form(subject, Calculation())):
            yield "skin_seams", "6.1.2.2 c"
    if roof.system == "UNSTIFFENED":
        return
    yield "connections", "7"
    if roof.bonded:
        yield "rib_thrust", "11.1.1 g"
    if roof.system in ("RIBS", "RIB_GRID") and not roof.has("bracing_capacity"):
        yield "bracing", "12.4.3"
    if roof.system == "COLUMNS":
        yield "column_tilt", "12.5.3 a"
        if tank.peek("foundation") != "SLAB" and not roof.has("foot_seam_distance"):
            yield "foot_seams", "12.5.3 b"
    if roof.shape == "CONE" and not roof.has("skin_buckling_pressure"):
        yield "cone_skin", "12.2.1"


def _of_floating_roof(subject: SteelTank) -> _Required:
    roof = subject.floating
    yield from (("drainage", "13.2.1"), ("rim_seal", "13.2"), ("stresses_afloat", "13.3"))
    yield "stresses_set_down", "13.4.1"
    if subject.tank.peek("foundation") != "SLAB" and not roof.has("foot_seam_distance"):
        yield "foot_seams", "13.4.3 a"
    if roof.design == "PONTOON" and not roof.has("membrane_seam_distance"):
        yield "membrane_seams", "13.4.1"


further_proofs(
    NORM,
    "7",
    SteelTank,
    Proofs,
    _required,
    Tank.specs("peak_underpressure", "roof_is_weakest")
    + Nozzles.specs()
    + FixedRoof.specs("foot_seam_distance")
    + FloatingRoof.specs("design", "foot_seam_distance", "membrane_seam_distance"),
)
