"""The least s_d of an added inner vapour retarder that makes a build-up pass."""

from bisect import bisect_left
from collections.abc import Sequence

from ifccheck.core.hunting import Point
from ifccheck.norms.din4108_3.layers import Layer
from ifccheck.norms.din4108_3.plies import Material, Ply
from ifccheck.norms.din4108_3.search import Search

# Two significant digits, from 0.1 m to the 1500 m of a vapour-tight layer (3.1.6).
STEPS = [n / 100 for n in range(10, 100)] + [n * scale / 10 for scale in (1, 10, 100) for n in range(10, 100)]
STEPS += [float(n) for n in range(1000, 1501, 100)]
_MOST_ROUNDS = 8


def warm_side(layers: Sequence[Layer]) -> int:
    """The index of the layer before which the retarder goes: the first insulation, or else the first layer."""
    return next((index for index, layer in enumerate(layers) if layer.insulates), 0)


def with_retarder(layers: Sequence[Layer], sd: float) -> list[Layer]:
    at = warm_side(layers)
    return [*layers[:at], Layer(Ply("", 0.0, Material.given(kind="MEMBRANE", sd=sd))), *layers[at:]]


def least_retarder(failed: Sequence[Search], drying_pressure: float) -> float | None:
    """For all the ways to read the build-up, over all its ranges. None where no retarder is enough."""

    def behind(search: Search, sd: float) -> Search:
        return Search(with_retarder(search.layers, sd), drying_pressure)

    def suffices(sd: float) -> bool:
        return all(behind(search, sd).passes_at(point) for search, point in hardest)

    hardest: list[tuple[Search, Point]] = [(search, search.extreme(harsh=True)) for search in failed]
    step = 0
    for _ in range(_MOST_ROUNDS):
        step = bisect_left(STEPS, True, lo=step, key=suffices)
        if step == len(STEPS):
            return None
        trials = [(search, behind(search, STEPS[step])) for search in failed]
        if all(trial.passes for _, trial in trials):
            return STEPS[step]
        hardest += [(search, trial.extreme(harsh=True)) for search, trial in trials if not trial.passes]
        step += 1
    return None
