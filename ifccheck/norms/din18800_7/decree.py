"""What a fabricator with the small welding qualification may weld."""

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import COUNT, THICKNESS
from ifccheck.norms.din18800_7.inputs import NORM, Welding

COMPRESSED_PLATE, OTHER_PLATE, THICKEST_STUD = 0.030, 0.020, 0.022
_PLATE = ("plate_thickness", "plate_stress")
_FIRM = Welding.specs("qualification", "steel_grade")


@check(
    NORM,
    "end-plates",
    "6.3.1",
    Text("din18800_7.end_plates"),
    on=Welding,
    needs=Welding.specs("plate_thickness"),
    uses=(*_FIRM, *Welding.specs("plate_stress", "extended_thickness_limit")),
)
def end_plates(part: Welding, calc: Calculation) -> None:
    if not part.has(*_PLATE) and part.has("frame_storeys", "stud_diameter"):
        raise NotApplicable
    if _is_unlimited(part, calc):
        return
    label = Text("din18800_7.thickness")
    thickness = round(calc.value("t", part.plate_thickness, THICKNESS, label), 9)
    if part.has("qualification") and part.qualification == "SMALL_EXTENDED" and thickness > OTHER_PLATE:
        if thickness > COMPRESSED_PLATE or part.has("extended_thickness_limit"):
            limit = part.extended_thickness_limit
        else:
            calc.assume(Text("din18800_7.extension_covers"))
            limit = COMPRESSED_PLATE
        if thickness > limit and thickness <= COMPRESSED_PLATE and part.plate_stress == "COMPRESSION":
            limit = COMPRESSED_PLATE
    elif part.has("plate_stress") or OTHER_PLATE < thickness <= COMPRESSED_PLATE:
        limit = COMPRESSED_PLATE if part.plate_stress == "COMPRESSION" else OTHER_PLATE
    else:
        limit = OTHER_PLATE if thickness <= OTHER_PLATE else COMPRESSED_PLATE
    calc.value("t_allowed", limit, THICKNESS, Text("din18800_7.allowed_thickness"))
    _settle_qualification(part, calc, within_small=thickness <= limit + 1e-9)
    if not calc.at_most(label, thickness, limit, THICKNESS, "6.3.1"):
        calc.fix = Text("din18800_7.fix_plate")
    _only_st37(part)


@check(
    NORM, "frames", "6.3.1.1", Text("din18800_7.frames"), on=Welding, needs=Welding.specs("frame_storeys"), uses=_FIRM
)
def frames(part: Welding, calc: Calculation) -> None:
    if not part.has("frame_storeys"):
        raise NotApplicable
    if _is_unlimited(part, calc):
        return
    _settle_qualification(part, calc, within_small=part.frame_storeys == 1)
    if not calc.at_most(Text("din18800_7.storeys"), part.frame_storeys, 1, COUNT, "6.3.1.1", rated=False):
        calc.fix = Text("din18800_7.fix_large")
    _only_st37(part)


@check(
    NORM,
    "studs",
    "6.3.1.2",
    Text("din18800_7.studs"),
    on=Welding,
    needs=Welding.specs("stud_diameter", "qualification"),
)
def studs(part: Welding, calc: Calculation) -> None:
    if not part.has("stud_diameter"):
        raise NotApplicable
    if _is_unlimited(part, calc):
        return
    calc.require(Text("din18800_7.extended"), part.qualification == "SMALL_EXTENDED", "6.3.1.2")
    if not calc.at_most(Text("din18800_7.stud"), part.stud_diameter, THICKEST_STUD, THICKNESS, "6.3.1.2"):
        calc.fix = Text("din18800_7.fix_large")


@check(
    NORM,
    "further-proofs",
    "6.3.1",
    Text("records.further_proofs"),
    on=Welding,
    uses=Welding.specs("scope_proof", "qualification"),
)
def further_proofs(part: Welding, calc: Calculation) -> None:
    """The decree only adds to the norm's limits for the small qualification."""
    if part.peek("qualification") == "LARGE":
        raise NotApplicable
    calc.proven_elsewhere(part, "scope_proof", "6.3.1")


def _is_unlimited(part: Welding, calc: Calculation) -> bool:
    calc.note(Text("din18800_7.only_the_decree"))
    large = part.has("qualification") and part.qualification == "LARGE"
    return large and calc.require(Text("din18800_7.large"), large, "6.3")


def _settle_qualification(part: Welding, calc: Calculation, *, within_small: bool) -> None:
    """Which one the fabricator holds matters only beyond the small one's limits."""
    if not within_small:
        part.need("qualification")
    elif not part.has("qualification"):
        calc.assume(Text("din18800_7.at_least_small"))


def _only_st37(part: Welding) -> None:
    if part.steel_grade != "ST37":
        raise OutOfScope(Text("din18800_7.other_steel"))
