"""6.2, 7.2 and 8.2: how evenly one concrete came out over its test areas."""

from collections.abc import Sequence
from statistics import fmean, stdev

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import COUNT, PERCENT, STRESS
from ifccheck.norms.din4240.hammer import Hammer
from ifccheck.norms.din4240.inputs import NORM, ImpactTest, Lot
from ifccheck.norms.din4240.readings import areas_of
from ifccheck.norms.din4240.strength import EVALUATION, has_enough_readings, refuse_unsuitable_member
from ifccheck.norms.din4240.wild_readings import despite_wild_readings


@check(
    NORM,
    "uniformity",
    "6.2, 7.2, 8.2",
    Text("din4240.uniformity"),
    on=Lot,
    needs=ImpactTest.specs("device", "readings"),
    uses=ImpactTest.specs("lot", "allowed_variation", *EVALUATION),
)
def uniformity(lot: Lot, calc: Calculation) -> None:
    despite_wild_readings(lot.tests, calc, _uniformity)


def _uniformity(tests: Sequence[ImpactTest], calc: Calculation) -> None:
    calc.note(Text("din4240.no_limit"))
    means = [mean for test in tests for mean in _mean_strengths(test, calc)]
    calc.value("n", len(means), COUNT, Text("din4240.areas"))
    if len(means) < 2:
        raise Undecidable(Text("din4240.one_area"))
    calc.value("W_M", fmean(means), STRESS, Text("din4240.w_m"), low=min(means), high=max(means))
    variation = calc.value("v", stdev(means) / fmean(means), PERCENT, Text("din4240.variation"))
    limiting = [test for test in tests if test.has("allowed_variation")] or tests[:1]
    allowed = min(test.allowed_variation for test in limiting)
    if not calc.missing and not calc.at_most(Text("din4240.variation"), variation, allowed, PERCENT, "6.2"):
        calc.fix = Text("din4240.fix_uniformity")


def _mean_strengths(test: ImpactTest, calc: Calculation) -> list[float]:
    areas = areas_of(test)
    has_enough_readings(test, areas, calc)
    # Each test's own constants and remarks stand in its strength finding.
    own = Calculation(assumptions=calc.assumptions)
    hammer = Hammer(test, own)
    refuse_unsuitable_member(test, hammer)
    alpha = hammer.time_factor()
    if alpha is None:
        test.need("age_in_days")
    angle = 0.0 if test.device == "PENDULUM" and not test.has("blow_angle") else test.blow_angle
    return [(alpha or 1.0) * hammer.mean(area.mean, angle) for area in areas]
