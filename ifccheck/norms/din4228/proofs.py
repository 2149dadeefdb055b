"""The proofs that a mast needs and that we do not make."""

from ifccheck.core.calculation import Calculation
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.norms.din4228.inputs import NORM, Mast
from ifccheck.norms.din4228.loads import CONDUCTORS
from ifccheck.norms.din4228.materials import SPUN_TEST
from ifccheck.norms.din4228.service import JOINTS


@check(
    NORM,
    "further-proofs",
    "1, 3, 6.2",
    Text("records.further_proofs"),
    on=Mast,
    needs=Mast.specs("shear_proof", "anchorage_proof", "spun"),
    uses=Mast.specs(
        *("cross_arm_proof", "joint_proof", "spun_proof", "free_standing", "guyed", "joint_heights"),
        *(*CONDUCTORS, *JOINTS, *SPUN_TEST),
    ),
)
def further_proofs(mast: Mast, calc: Calculation) -> None:
    calc.proven_elsewhere(mast, "shear_proof", "6.2")
    calc.proven_elsewhere(mast, "anchorage_proof", "4.3, 6.2")
    if mast.has(*CONDUCTORS) or (mast.peek("free_standing") is False and not mast.guyed):
        calc.proven_elsewhere(mast, "cross_arm_proof", "1, 6.1.2")
    if mast.has("joint_heights", *JOINTS):
        calc.proven_elsewhere(mast, "joint_proof", "4.4, 6.2")
    if mast.spun and not mast.has(*SPUN_TEST):
        calc.proven_elsewhere(mast, "spun_proof", "3 (3), 7")
