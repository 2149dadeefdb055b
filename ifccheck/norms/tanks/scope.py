"""The tank that no norm covers, or whose kind is not known."""

from dataclasses import dataclass
from typing import Literal

from ifccheck.core.calculation import Calculation, OutOfScope
from ifccheck.core.checks import Norm, check
from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.messages import Text
from ifccheck.norms.tanks.subject import CommonTank

NORM = Norm("tanks", "Tanks", "")
_Kind = Literal["UPRIGHT_STEEL", "RECTANGULAR_STEEL", "UPRIGHT_PLASTIC", "PRESSURE_VESSEL", "APPROVED_PRODUCT", "OTHER"]


class Scope(Inputs):
    pset = "Tank_Scope"

    kind: _Kind = declare(en="Kind of tank", de="Art des Tanks")


@dataclass(frozen=True)
class OtherTank:
    """`reason` says why no norm covers it; or, where it `is_open`, what the model shows of its kind."""

    reason: Text
    scope: Scope
    common: CommonTank
    is_open: bool = False


@check(NORM, "scope", "1", Text("tanks.scope"), on=OtherTank, uses=Scope.specs() + CommonTank.specs())
def scope(tank: OtherTank, calc: Calculation) -> None:
    calc.citation = "DIN 4119, DIN 6625-2, DVS 2205-2"
    if not tank.is_open:
        raise OutOfScope(Text("tanks.not_covered", reason=tank.reason))
    calc.ask(tank.scope, "kind", tank.reason)
    calc.doubts.append(Text("tanks.which_kind", reason=tank.reason))
