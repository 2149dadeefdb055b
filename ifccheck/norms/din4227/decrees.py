"""What the decrees add to the two parts: a shear case, a lower stress range, and proofs of fitness."""

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, STRESS
from ifccheck.norms.din4227.inputs import CITATIONS, NORM, Member

_SHEAR = ("permanent_shear", "live_shear", "prestress_shear")
RIBBED_RANGE, OTHER_RANGE = 140e6, 110e6


def design_shear(permanent: float, live: float, prestress: float) -> float | None:
    """1.75·S_g + 1.75·S_p + 1.5·S_v, or None where the prestress never acts with the load.

    The live load may be absent, which matters where it opposes the permanent one.
    """
    loads = [load for load in (permanent, permanent + live) if load * prestress > 0]
    return max((abs(1.75 * load + 1.5 * prestress) for load in loads), default=None)


@check(
    NORM,
    "shear",
    "12",
    Text("din4227.shear"),
    on=Member,
    needs=Member.specs(*_SHEAR, "shear_resistance"),
    uses=Member.specs("prestressing"),
)
def shear(member: Member, calc: Calculation) -> None:
    _cite(member, calc)
    sections = list(zip(*columns(member, *_SHEAR), strict=True))
    acting = [design_shear(*section) for section in sections]
    if None in acting and member.has("shear_resistance"):
        _refuse_overload(member, sections, calc)
    if all(force is None for force in acting):
        if calc.failed:
            return
        raise NotApplicable
    calc.value("S_d", max(filter(None, acting)), FORCE, Text("din4227.design_shear"))
    resisting = columns(member, "permanent_shear", "shear_resistance")[1]
    worst = max(range(len(acting)), key=lambda n: (acting[n] or 0.0) / resisting[n])
    force = calc.value("S_d", float(acting[worst] or 0.0), FORCE, Text("din4227.design_shear"))
    calc.value("R", resisting[worst], FORCE, Text("din4227.resistance"))
    calc.at_most(Text("din4227.shear_in", section=worst + 1), force, resisting[worst], FORCE, "12")


def _refuse_overload(member: Member, sections: list[tuple[float, float, float]], calc: Calculation) -> None:
    """The decree has no factors for a section that it leaves out, but none would save one that fails without any."""
    resisting = columns(member, "permanent_shear", "shear_resistance")[1]
    for number, ((permanent, live, prestress), limit) in enumerate(zip(sections, resisting, strict=True), 1):
        force = float(max(abs(permanent + prestress), abs(permanent + live + prestress)))
        if force > limit and design_shear(permanent, live, prestress) is None:
            calc.at_most(Text("din4227.bare_shear_in", section=number), force, limit, FORCE, "12")


@check(
    NORM,
    "stress-range",
    "9.2",
    Text("din4227.stress_range"),
    on=Member,
    needs=Member.specs("prestressing"),
    uses=Member.specs("predominantly_static", "stress_range", "tendon"),
)
def stress_range(member: Member, calc: Calculation) -> None:
    """Only part 2 has this rule, and only for loads that are not predominantly static."""
    if (member.has("predominantly_static") and member.predominantly_static) or member.prestressing == "UNBONDED":
        raise NotApplicable
    _cite(member, calc)
    if not member.has("stress_range"):
        member.need("predominantly_static", "stress_range")
    label = Text("din4227.stress_range")
    found = calc.value("delta_sigma", member.stress_range, STRESS, label)
    if member.has("tendon"):
        limit = RIBBED_RANGE if member.tendon == "RIBBED_SINGLE" else OTHER_RANGE
        if member.tendon == "RIBBED_BUNDLE":
            if found <= RIBBED_RANGE:
                raise OutOfScope(Text("din4227.bundle"))
            limit = RIBBED_RANGE
    else:
        if OTHER_RANGE < round(found) <= RIBBED_RANGE:
            member.need("tendon")
        calc.assume(Text("din4227.any_tendon"))
        limit = OTHER_RANGE if round(found) <= OTHER_RANGE else RIBBED_RANGE
    calc.value("delta_sigma_allowed", limit, STRESS, Text("din4227.allowed_range"))
    calc.at_most(label, found, limit, STRESS, "9.2")


@check(
    NORM,
    "documents",
    "2",
    Text("din4227.documents"),
    on=Member,
    needs=Member.specs("prestressing", "products_approved"),
    uses=Member.specs("relaxation_on_drawings", "tendon"),
)
def documents(member: Member, calc: Calculation) -> None:
    if not member.has("products_approved", "relaxation_on_drawings"):
        raise NotApplicable
    _cite(member, calc)
    with calc.part():
        calc.require(Text("din4227.approved"), member.products_approved, "2")
    ribbed = member.has("tendon") and member.tendon in ("RIBBED_SINGLE", "RIBBED_BUNDLE")
    if member.prestressing == "UNBONDED" and not ribbed:
        calc.require(Text("din4227.relaxation"), member.relaxation_on_drawings, "2")


@check(
    NORM,
    "further-proofs",
    "2, 9, 12",
    Text("records.further_proofs"),
    on=Member,
    uses=Member.specs("design_proof", "shear_proof", "products_approved", "prestressing", *_SHEAR),
)
def further_proofs(member: Member, calc: Calculation) -> None:
    _cite(member, calc)
    calc.proven_elsewhere(member, "design_proof", "9, 12")
    if not member.has("products_approved"):
        calc.ask(member, "products_approved")
    # Under the other sign of the load, a section needs the norm's own proof even where the decree's is made.
    sections = zip(*columns(member, *_SHEAR), strict=True)
    if any(load and load * prestress <= 0 for g, p, prestress in sections for load in (g, g + p)):
        calc.proven_elsewhere(member, "shear_proof", "12")


def _cite(member: Member, calc: Calculation) -> None:
    calc.note(Text("din4227.decree"))
    if not member.lacks("prestressing"):
        calc.citation = CITATIONS[member.prestressing]
