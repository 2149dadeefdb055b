"""Asks for the proofs that the norm requires of a panel or an anchor and that no other check makes."""

from collections.abc import Iterator

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.norms.din18516.actions import usual_weight_factor
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.mortared import FLAT, ROUND
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.proof_inputs import Proofs
from ifccheck.norms.din18516.site_tests import TEST_INPUTS, is_tested
from ifccheck.norms.din18516.sizes import SIZE_INPUTS, sized
from ifccheck.norms.din18516.statics import FRICTION
from ifccheck.norms.din18516.subjects import KIND, LEANING, NORM, Anchor, Panel, Subject

_METHOD_CLAUSE = {"B": "6.3.7.3", "C": "6.3.7.4", "D": "6.3.7.5"}


@check(
    NORM,
    "further-proofs",
    "4 – 8",
    Text("din18516.further_proofs"),
    on=Subject,
    uses=Proofs.specs()
    + KIND
    + SIZE_INPUTS
    + PanelInputs.specs(
        "product_declared", "marble_or_deicing_salt", "restraint_moment", "restraint_force", "self_weight_factor"
    )
    + AnchorInputs.specs("fixing", "friction_coefficient", "anchor_type", "other_anchor", "cracked", "method")
    + TEST_INPUTS,
)
def further_proofs(subject: Subject, calc: Calculation) -> None:
    assert isinstance(subject, Panel | Anchor)
    subject.cite(calc)
    required = dict(_of_panel(sized(subject)) if isinstance(subject, Panel) else _of_anchor(subject))
    if not required:
        raise NotApplicable
    for name, clause in required.items():
        calc.proven_elsewhere(subject.proofs, name, clause)
    calc.message = Text("din18516.all_proven")


def _of_panel(panel: Panel) -> Iterator[tuple[str, str]]:
    """Yields each proof's field and clause."""
    stone = panel.slab.inputs
    kind = stone.peek("stone_kind")
    if not stone.peek("product_declared"):
        yield "product_conformity", "4.1"
    if kind != "CAST" or stone.peek("marble_or_deicing_salt"):
        yield "stone_suitability", "4.3"
    if stone.peek("restraint_moment") is None or stone.peek("restraint_force") is None:
        yield "restraint", "5.1, 7.1"
    if any(fixing.heel for fixing in panel.fixings):
        yield "reveal_stiffness", "5.7"
    factor = stone.peek("self_weight_factor")
    if factor and panel.slab.tilt <= LEANING and factor < usual_weight_factor(kind):
        yield "self_weight_factor", "7.2"


def _of_anchor(anchor: Anchor) -> Iterator[tuple[str, str]]:
    """Yields each proof's field and clause."""
    inputs = anchor.inputs
    if inputs.peek("fixing") in ("PLUG_PIN", "SCREW", "KERF"):
        yield "fixing_steel", "5.7" if anchor.is_angle else "7.1"
    if anchor.is_angle:
        return
    yield "load_path", "6.1"
    if (inputs.peek("friction_coefficient") or FRICTION) < FRICTION:
        yield "friction", "5.3.1"
    if inputs.peek("other_anchor") == "MORTARED" or inputs.peek("anchor_type") not in (None, *ROUND, *FLAT):
        yield "local_buckling", "6.3.5"
    if inputs.peek("cracked") is False:
        yield "uncracked_concrete", "6.3.7.2"
    if clause := _METHOD_CLAUSE.get(inputs.peek("method")):
        yield "anchorage_method", clause
    if is_tested(inputs):
        yield "test_report", "8.4"
