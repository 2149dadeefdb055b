"""The cube strength that the weakest test area reaches with 90 % probability, against the required one."""

from collections.abc import Sequence

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import COUNT, NUMBER, PERCENT, STRESS, Measure
from ifccheck.norms.din4240.calibration import PAIRS
from ifccheck.norms.din4240.hammer import DOWN, UP, Hammer
from ifccheck.norms.din4240.inputs import NORM, ImpactTest
from ifccheck.norms.din4240.readings import LEAST_READINGS, Area, areas_of, before_and_after_grinding
from ifccheck.norms.din4240.tables import CUBE_STRENGTH, OLDEST_TIME_FACTOR, YOUNGEST_TIME_FACTOR
from ifccheck.norms.din4240.wild_readings import despite_wild_readings

THINNEST_MEMBER = 0.10
EVALUATION = (
    *("half_blow", "blow_angle", "age_in_days", "cross_readings", "area_sizes", "fork_slipped", "ball_diameter"),
    *("ground_readings", "ground_area", *PAIRS, "special_concrete", "deduction", "surface", "member_thickness"),
)
_NOT_FOR = {
    "SPRING": ("fork_slipped",),
    "PENDULUM": (),
    "REBOUND": ("fork_slipped", "half_blow", "cross_readings", "ball_diameter"),
}


@check(
    NORM,
    "strength",
    "6.5, 7.5, 8.4",
    Text("din4240.strength"),
    on=ImpactTest,
    needs=ImpactTest.specs("device", "readings", "required_strength"),
    uses=ImpactTest.specs(*EVALUATION),
)
def strength(test: ImpactTest, calc: Calculation) -> None:
    despite_wild_readings([test], calc, lambda tests, own: _strength(tests[0], own))


@check(
    NORM,
    "further-proofs",
    "1, 6.1",
    Text("records.further_proofs"),
    on=ImpactTest,
    uses=ImpactTest.specs("cube_proof", "control_proof", "surface"),
)
def further_proofs(test: ImpactTest, calc: Calculation) -> None:
    calc.proven_elsewhere(test, "cube_proof", "DIN 1045, § 6")
    if test.surface == "GROUND":
        calc.proven_elsewhere(test, "control_proof", "6.1")


def _strength(test: ImpactTest, calc: Calculation) -> None:
    areas = areas_of(test)
    area = _weakest(test, areas)
    _describe(test, area, calc)
    enough = has_enough_readings(test, areas, calc)
    hammer = Hammer(test, calc)
    calc.clause = hammer.clause
    low, typical, high = _minimum_strengths(test, hammer, area, calc)
    refuse_unsuitable_member(test, hammer)
    if hammer.device != "REBOUND" and area.mean < 0.35 * hammer.ball:
        calc.note(Text("din4240.smaller_ball"))
    required, label = test.required_strength, Text("din4240.w_90")
    if not enough:
        return
    if low < required <= high:
        for unknown in _unknowns(test, hammer):
            calc.ask(test, unknown)
        return
    for unknown in _unknowns(test, hammer):
        calc.assume(Text(f"din4240.any_{unknown}"))
    if not calc.at_least(label, typical, required, STRESS, hammer.clause):
        calc.fix = Text("din4240.fix")
    elif hammer.device != "REBOUND" and not hammer.half_blow and area.mean > 0.65 * hammer.ball + 1e-9:
        raise Undecidable(Text("din4240.half_blow_needed"))


def _weakest(test: ImpactTest, areas: Sequence[Area]) -> Area:
    return min(areas, key=lambda area: area.mean if test.device == "REBOUND" else -area.mean)


def has_enough_readings(test: ImpactTest, areas: Sequence[Area], calc: Calculation) -> bool:
    least = LEAST_READINGS[test.device]
    counts = {"readings": min(len(area.usable) for area in areas)}
    if test.ground_readings is not None:
        counts["ground_readings"] = len(before_and_after_grinding(test)[1].usable)
    for name, count in counts.items():
        if count < least:
            calc.ask(test, name, Text("din4240.too_few", count=count, least=least))
    return min(counts.values()) >= least


def _describe(test: ImpactTest, area: Area, calc: Calculation) -> None:
    calc.note(Text("din4240.not_checked"))
    if test.device != "REBOUND" and test.cross_readings is None:
        calc.note(Text("din4240.mean_diameters"))
    if idle := [test.specs(name)[0].name for name in _NOT_FOR[test.device] if test.peek(name)]:
        calc.note(Text("din4240.not_for_device", names=idle))
    kind, clause = ("rebound", "8.4") if test.device == "REBOUND" else ("diameter", "6.4")
    calc.value("n", len(area.usable), COUNT, Text("din4240.usable"), clause)
    calc.value("n_discarded", area.discarded, COUNT, Text("din4240.discarded"), clause)
    calc.value("reading_mean", area.mean, NUMBER, Text(f"din4240.mean_{kind}"), clause)
    calc.value("reading_deviation", area.deviation, NUMBER, Text("din4240.deviation"), clause)
    calc.value("reading_variation", area.deviation / area.mean, PERCENT, Text("din4240.reading_variation"), clause)


def _unknowns(test: ImpactTest, hammer: Hammer) -> list[str]:
    """A pendulum has no correction for its direction."""
    angle = ["blow_angle"] if hammer.device != "PENDULUM" and not test.has("blow_angle") else []
    return angle + (["age_in_days"] if hammer.time_factor() is None else [])


def _minimum_strengths(test: ImpactTest, hammer: Hammer, area: Area, calc: Calculation) -> tuple[float, float, float]:
    """W_90 at its lowest, typical and highest over whatever direction and age nobody gave."""
    angle = test.blow_angle if test.has("blow_angle") else 0.0
    if test.device == "REBOUND":
        calc.value("R_0", hammer.horizontal(area.mean, angle), NUMBER, Text("din4240.horizontal"), "8.5")
    known = hammer.time_factor()
    alpha = calc.value("alpha_t", known or 1.0, NUMBER, Text("din4240.time_factor"), "6.5")
    mean = calc.value("W_M", alpha * hammer.mean(area.mean, angle), STRESS, Text("din4240.w_m"), hammer.clause)
    low = typical = high = hammer.minimum(area.mean, angle)
    if "blow_angle" in _unknowns(test, hammer):
        try:
            low, high = hammer.minimum(area.mean, UP), hammer.minimum(area.mean, DOWN)
        except OutOfScope:
            test.need("blow_angle")
    low, typical, high = low * (known or OLDEST_TIME_FACTOR), typical * alpha, high * (known or YOUNGEST_TIME_FACTOR)
    span = {"low": low, "high": high} if low < high else {}
    calc.value("W_90", typical, STRESS, Text("din4240.w_90"), hammer.clause, **span)
    calc.note(Text("din4240.in_old_units", mean=Measure(mean, CUBE_STRENGTH), minimum=Measure(typical, CUBE_STRENGTH)))
    least, most = (50, 200) if hammer.half_blow else (100, 600)
    if test.device != "REBOUND" and not least <= round(mean / CUBE_STRENGTH.factor) <= most:
        calc.note(Text("din4240.unusual_range", low=least, high=most))
    return low, typical, high


def refuse_unsuitable_member(test: ImpactTest, hammer: Hammer) -> None:
    """6.1: a result from an unsuitable surface or a thin member says nothing either way."""
    if test.surface == "UNFORMED":
        raise OutOfScope(Text("din4240.unformed"))
    if round(test.member_thickness or 1.0, 6) < THINNEST_MEMBER and not hammer.calibration:
        raise OutOfScope(Text("din4240.thin_member"))
