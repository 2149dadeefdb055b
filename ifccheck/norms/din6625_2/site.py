"""Tanks outdoors (3.4) and in flood areas (3.5)."""

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD
from ifccheck.norms.din6625_2 import formulas
from ifccheck.norms.din6625_2.inputs import NORM, BoxTank, Proofs, Tank, design_density
from ifccheck.norms.din6625_2.members import TIE_RODS
from ifccheck.norms.tanks.proofs import further_proofs, leave_to_proof
from ifccheck.norms.tanks.subject import tank_check

SNOW_MARGIN = 1.5


@tank_check(
    NORM,
    "snow",
    "3.4",
    Text("din6625_2.snow"),
    on=BoxTank,
    needs=Tank.specs("clear_height", "liquid_density", "snow_load"),
    uses=Tank.specs("outdoors") + Proofs.specs("snow"),
)
def snow(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if not (tank.outdoors if tank.has("outdoors") else tank.has("snow_load")):
        raise NotApplicable
    calc.note(Text("din6625_2.snow_needs_roof"))
    allowed = formulas.roof_pressure(design_density(tank), tank.clear_height) / SNOW_MARGIN
    calc.value("s_allowed", allowed, AREA_LOAD, Text("din6625_2.snow_allowed"), "3.4")
    if tank.snow_load > allowed and subject.proofs.has("snow"):
        leave_to_proof(subject.proofs, calc, "snow", "3.4", Text("din6625_2.snow_proof"))
    elif not calc.at_most(Text("din6625_2.snow"), tank.snow_load, allowed, AREA_LOAD, "3.4"):
        calc.fix = Text("din6625_2.snow_proof")


@tank_check(
    NORM,
    "site",
    "3.4, 3.5",
    Text("din6625_2.site"),
    on=BoxTank,
    uses=Tank.specs("outdoors", "flood_area", "snow_load", *TIE_RODS)
    + Proofs.specs("overturning", "walls_in_wind", "flooding"),
)
def site(subject: BoxTank, calc: Calculation) -> None:
    tank = subject.tank
    if tank.outdoors if tank.has("outdoors") else tank.has("snow_load"):
        leave_to_proof(subject.proofs, calc, "overturning", "3.4", Text("din6625_2.wind_proof"))
        if tank.has(*TIE_RODS):
            leave_to_proof(subject.proofs, calc, "walls_in_wind", "3.4", Text("din6625_2.wall_proof"))
    if tank.flood_area:
        leave_to_proof(subject.proofs, calc, "flooding", "3.5", Text("din6625_2.flood_proof"))
    if not calc.beyond_scope and not calc.requirements:
        raise NotApplicable


further_proofs(NORM, "3.4, 3.5", BoxTank, Proofs)
