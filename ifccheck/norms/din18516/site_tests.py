"""Section 8: the characteristic resistance from tests on the building."""

from collections.abc import Sequence
from statistics import fmean

from ifccheck.core.calculation import Calculation, NotApplicable, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import COUNT, FORCE
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.limits import Limits
from ifccheck.norms.din18516.mortared import in_masonry, mortared
from ifccheck.norms.din18516.sizes import SIZE_INPUTS, with_sized_panels
from ifccheck.norms.din18516.subjects import KIND, NORM, Anchor, Part

_AXIAL = ("pull_out_loads", "bed_joint_loads", "head_joint_loads")
_ULTIMATE = (*_AXIAL, "shear_loads", "inclined_loads")
_PROOF = ("axial_proof_loads", "shear_proof_loads", "inclined_proof_loads")
TEST_INPUTS = AnchorInputs.specs(*_ULTIMATE, *_PROOF, "proof_damage", "strength_unknown")


def tension_resistance(loads: Sequence[float]) -> float:
    """(26) of part 3."""
    return 0.5 * fmean(sorted(loads)[:5])


def shear_resistance(loads: Sequence[float]) -> float:
    """(27) and (28) of part 3."""
    return 0.33 * fmean(loads)


def is_tested(anchor: AnchorInputs) -> bool:
    return anchor.has(*_ULTIMATE, *_PROOF)


@check(
    NORM,
    "site-tests",
    "8",
    Text("din18516.site_tests"),
    on=Anchor,
    uses=TEST_INPUTS
    + KIND
    + SIZE_INPUTS
    + AnchorInputs.specs("substrate", "unit_strength", "role", "other_anchor", "support_distance", "embedment_depth"),
)
def site_tests(anchor: Anchor, calc: Calculation) -> None:
    inputs = anchor.inputs
    if not is_tested(inputs):
        raise NotApplicable
    anchor = with_sized_panels(anchor)
    part = mortared(anchor, calc)
    clause = "8.3" if _proof_loaded(inputs) else "8.2.1"
    for name, least in _series(anchor, calc).items():
        with calc.part():
            label = Text("din18516.test_count", name=inputs.specs(name)[0].name)
            calc.at_least(label, len(getattr(inputs, name)), least, COUNT, clause, rated=False)
    Limits(inputs, calc).hold_if_given("support_distance", "8.1", lambda: max(0.15, 1.5 * inputs.embedment_depth))
    if _proof_loaded(inputs):
        calc.require(Text("din18516.undamaged"), not inputs.proof_damage, "8.3")
    if not calc.failed:
        tested_resistance(anchor, part, calc)


def tested_resistance(anchor: Anchor, part: Part, calc: Calculation) -> float:
    """F_Rk for every direction of load: the least that any series gives."""
    inputs, series = anchor.inputs, _series(anchor, calc)
    if not is_tested(inputs):
        calc.ask(inputs, "pull_out_loads", Text("din18516.tests_needed"))
    inputs.need(*series)
    for name, least in series.items():
        if (count := len(getattr(inputs, name))) < least:
            raise Undecidable(Text("din18516.too_few_tests", name=inputs.specs(name)[0].key, count=count, least=least))
    if _proof_loaded(inputs):
        if inputs.proof_damage:
            raise Undecidable(Text("din18516.proof_failed"))
        held = min(min(getattr(inputs, name)) for name in _PROOF if inputs.has(name))
        return calc.value("F_P", held, FORCE, Text("din18516.f_p"), part.equation(29))
    pulled = [load for name in _AXIAL if inputs.has(name) for load in getattr(inputs, name)]
    found = [calc.value("N_Rk", tension_resistance(pulled), FORCE, Text("din18516.n_rk_tested"), part.equation(26))]
    for name, angle, equation in (("shear_loads", 0, 27), ("inclined_loads", 30, 28)):
        if inputs.has(name):
            label, resistance = Text("din18516.v_rk_tested", angle=angle), shear_resistance(getattr(inputs, name))
            found.append(calc.value(f"V_Rk{angle}", resistance, FORCE, label, part.equation(equation)))
    return min(found)


def _proof_loaded(anchor: AnchorInputs) -> bool:
    return anchor.has(*_PROOF) and not anchor.has(*_ULTIMATE)


def _series(anchor: Anchor, calc: Calculation) -> dict[str, int]:
    """The series that this anchor needs, with the least number of tests in each."""
    inputs, masonry = anchor.inputs, in_masonry(anchor.inputs)
    unknown = inputs.strength_unknown
    if unknown is None:
        unknown = not inputs.has("unit_strength") if masonry else "/" not in inputs.substrate
    sideways = unknown and anchor.is_bearing
    if not _proof_loaded(inputs):
        axial = dict(zip(_AXIAL, (10, 5, 5), strict=True)) if masonry else {"pull_out_loads": 15}
        return axial | ({"shear_loads": 5, "inclined_loads": 5} if sideways else {})
    if anchor.holds[0].panel.slab.inputs.either("stone_kind", "NATURAL", "CAST") == "NATURAL":
        return dict.fromkeys(_PROOF if anchor.is_bearing else _PROOF[:1], 15)
    if masonry:
        calc.assume(Text("din18516.proof_places"))
    return {_PROOF[0]: 20 if masonry else 15} | dict.fromkeys(_PROOF[1:] if sideways else (), 5)
