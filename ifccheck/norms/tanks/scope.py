"""The tank that no norm covers, or whose norm is not known."""

from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.checks import Norm, check
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.norms.tanks.subject import CommonTank

NORM = Norm("tanks", "Tanks", "")


@dataclass(frozen=True)
class OtherTank:
    """`candidates` are the records of the norms that might cover it, each with the inputs to start from."""

    reason: Text
    candidates: tuple[tuple[Inputs, tuple[str, ...]], ...] = ()


@check(NORM, "scope", "1", Text("tanks.scope"), on=OtherTank, uses=CommonTank.specs())
def scope(tank: OtherTank, calc: Calculation) -> None:
    calc.citation = "DIN 4119, DIN 6625-2, DVS 2205-2"
    if not tank.candidates:
        raise OutOfScope(Text("tanks.not_covered", reason=tank.reason))
    for record, names in tank.candidates:
        for name in filter(record.lacks, names):
            calc.ask(record, name)
    sets = [record.pset for record, _ in tank.candidates]
    raise Undecidable(Text("tanks.norm_unknown", reason=tank.reason, sets=sets))
