"""Sections 2, 3 and 7: concrete and steel, and the strength of spun concrete."""

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.core.quantities import COUNT, LENGTH, NUMBER, STRESS, THICKNESS, Measure
from ifccheck.norms.din4228.inputs import NORM, Mast
from ifccheck.norms.din4228.shaft import nominal_strength

# Wire below 4 mm is allowed only as cold-worked wire in small masts.
_THINNEST_SPIRAL = {"DIN488": 0.004, "BST500P": 0.004, "BST500WR": 0.006, "BST500KR": 0.006, "COLD_WORKED_WIRE": 0.003}
SPUN_TEST = ("cube_strengths", "spun_failure_loads", "spun_section_areas")


def spun_strength_of(failure_load: float, area: float) -> float:
    """β_M by 7.2 (2)."""
    return float(1.33 * failure_load / area)


@check(
    NORM,
    "materials",
    "2",
    Text("din4228.materials"),
    on=Mast,
    needs=Mast.specs("concrete_class", "prestressed", "spiral_steel", "spiral_diameter"),
    uses=Mast.specs("spun", "corners", "height", "top_diameter", "base_diameter", "tendons_approved"),
)
def materials(mast: Mast, calc: Calculation) -> None:
    calc.note(Text("din4228.not_checked_materials"))
    with calc.part():
        _concrete(mast, calc)
    with calc.part():
        _spiral(mast, calc)
    if mast.prestressed:
        calc.require(Text("din4228.tendons_approved"), mast.tendons_approved, "2.3")


def _concrete(mast: Mast, calc: Calculation) -> None:
    name = mast.concrete_class
    calc.value("beta_WN", nominal_strength(mast), STRESS, Text("din4228.beta_wn"))
    if name == "B65":
        calc.require(Text("din4228.b65"), mast.prestressed and mast.spun, "2.1")
    elif name in ("B45", "B55") or not mast.prestressed:
        calc.require(Text("din4228.b45_or_b55", name=name), name in ("B45", "B55"), "2.1")
    else:
        raise OutOfScope(Text("din4228.weak_prestressed", name=name))


def _spiral(mast: Mast, calc: Calculation) -> None:
    least = _THINNEST_SPIRAL[mast.spiral_steel]
    calc.at_least(Text("din4228.spiral_diameter"), mast.spiral_diameter, least, THICKNESS, "2.2", rated=False)
    if mast.spiral_steel == "BST500P":
        calc.require(Text("din4228.profiled_wire"), not mast.corners, "2.2")
    if mast.spiral_steel == "COLD_WORKED_WIRE":
        calc.at_most(Text("din4228.wire_height"), mast.height, 10.0, LENGTH, "2.2", rated=False)
        widest = max(mast.top_diameter, mast.base_diameter)
        calc.at_most(Text("din4228.wire_diameter"), widest, 0.25, THICKNESS, "2.2", rated=False)


@check(
    NORM,
    "spun-strength",
    "7",
    Text("din4228.spun_strength"),
    on=Mast,
    needs=Mast.specs(*SPUN_TEST, "concrete_class"),
    uses=Mast.specs("production_cube_strength", "test_certified"),
)
def spun_strength(mast: Mast, calc: Calculation) -> None:
    if not mast.has(*SPUN_TEST, "production_cube_strength", "test_certified"):
        raise NotApplicable
    calc.note(Text("din4228.not_checked_spun"))
    if mast.test_certified is None:
        calc.assume(Text("din4228.certificate_assumed"))
    else:
        calc.require(Text("din4228.certificate"), mast.test_certified, "7.3")
    pieces = [spun_strength_of(*pair) for pair in zip(*columns(mast, *SPUN_TEST[1:]), strict=True)]
    beta_m = calc.value("beta_M", sum(pieces) / len(pieces), STRESS, Text("din4228.beta_m"), "7.2 (2)")
    cubes = mast.cube_strengths
    beta_w = calc.value("beta_W", sum(cubes) / len(cubes), STRESS, Text("din4228.beta_w"), "7.2 (1)")
    phi = calc.value("phi", beta_m / beta_w, NUMBER, Text("din4228.phi"), "7.1")
    calc.at_least(Text("din4228.cubes"), len(cubes), 3, COUNT, "7.2 (1)", rated=False)
    calc.at_least(Text("din4228.pieces"), len(pieces), 2, COUNT, "7.2 (2)", rated=False)
    nominal = nominal_strength(mast)
    calc.at_least(Text("din4228.beta_m"), beta_m, nominal, STRESS, "7.1")
    if mast.production_cube_strength is not None:
        calc.at_least(Text("din4228.production"), phi * mast.production_cube_strength, nominal, STRESS, "3 (4)")
    if min(pieces) < nominal <= beta_m:
        raise Undecidable(Text("din4228.one_weak_piece", strength=Measure(min(pieces), STRESS)))
