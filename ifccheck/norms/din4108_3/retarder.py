"""The least s_d of an added inner vapour retarder that makes a build-up pass."""

from bisect import bisect_left
from collections.abc import Sequence

from ifccheck.core.hunting import Point
from ifccheck.norms.din4108_3.inputs import Material, Ply
from ifccheck.norms.din4108_3.layers import Layer
from ifccheck.norms.din4108_3.search import Search

# Two significant digits, from 0.1 m to the 1500 m of a vapour-tight layer (3.1.6).
_STEPS = [n / 100 for n in range(10, 100)] + [n * scale / 10 for scale in (1, 10, 100) for n in range(10, 100)]
_STEPS += [float(n) for n in range(1000, 1501, 100)]
_MOST_ROUNDS = 8


def warm_side(layers: Sequence[Layer]) -> int:
    """The index of the layer before which the retarder goes: the first insulation, or else the first layer."""
    return next((index for index, layer in enumerate(layers) if layer.insulates), 0)


def least_retarder(failed: Sequence[Search], drying_pressure: float) -> float | None:
    """For all the ways to read the build-up, over all its ranges. None where no retarder is enough."""

    def with_retarder(search: Search, sd: float) -> Search:
        film, at = Layer(Ply("", 0.0, Material.given(kind="MEMBRANE", sd=sd))), warm_side(search.layers)
        return Search([*search.layers[:at], film, *search.layers[at:]], drying_pressure)

    def suffices(sd: float) -> bool:
        return all(with_retarder(search, sd).passes_at(point) for search, point in hardest)

    hardest: list[tuple[Search, Point]] = [(search, search.extreme(harsh=True)) for search in failed]
    step = 0
    for _ in range(_MOST_ROUNDS):
        step = bisect_left(_STEPS, True, lo=step, key=suffices)
        if step == len(_STEPS):
            return None
        trials = [(search, with_retarder(search, _STEPS[step])) for search in failed]
        if all(trial.passes for _, trial in trials):
            return _STEPS[step]
        hardest += [(search, trial.extreme(harsh=True)) for search, trial in trials if not trial.passes]
        step += 1
    return None
