"""What the hunt through the layers' ranges needs to know of diffusion: where it is extreme, and where it jumps."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from ifccheck.core.hunting import LEVELS, Hunt, Point
from ifccheck.core.inputs import Given
from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.assessment import Outcome, assess, gain_limit, pairings
from ifccheck.norms.din4108_3.layers import Layer

_FAR_FROM_WET = -0.03
_FAR_ABOVE_LIMIT = 2.0  # kg/m²


class Search(Hunt[Outcome]):
    """Its spans are each layer's thermal resistance and s_d, in turn."""

    def __init__(self, layers: Sequence[Layer], drying_pressure: float, *, hasty: bool = False) -> None:
        spans = [span for layer in layers for span in (layer.resistance, layer.sd)]
        followers = [(index, leader, spans[index].low / spans[leader].low) for index, leader in _tied(layers)]
        for index, _, _ in followers:
            spans[index] = Span.exactly(spans[index].low)
        pairs = pairings(layers)

        def evaluate(values: list[float]) -> Outcome:
            for index, leader, ratio in followers:
                values[index] = ratio * values[leader]
            return assess(layers, values[::2], values[1::2], drying_pressure, pairs)

        super().__init__(spans, evaluate, hasty=hasty)
        self.layers = layers
        # For each range, its layer and whether it is an s_d.
        self._axes = [divmod(index, 2) for index in self.ranged]

    def score(self, outcome: Outcome, harsh: bool) -> float:
        return outcome.score(harsh)

    def seeds(self) -> Iterator[Point]:
        """Warm or cold, and open or tight, inside each boundary between layers; the opposite outside it."""
        for change in range(len(self.layers) + 1):
            for inner in ((1.0, 0.0), (0.0, 1.0), (1.0, 1.0), (0.0, 0.0)):
                yield tuple(inner[is_sd] if layer < change else 1 - inner[is_sd] for layer, is_sd in self._axes)

    def regime(self, outcome: Outcome) -> Hashable:
        """M_ev jumps where a plane turns into a zone."""
        return tuple((place.is_zone, place.layers(len(self.layers))) for place in outcome.balance.places)

    def is_far(self, outcome: Outcome, harsh: bool) -> bool:
        return outcome.score(harsh) < _FAR_FROM_WET or (not harsh and outcome.balance.condensate > _FAR_ABOVE_LIMIT)

    def explore(self) -> None:
        """A zone within a tight insulation hardly dries. It forms just before its warm face stays dry."""

        def point(tight: int, inner: float, own: float) -> Point:
            return tuple(
                float(layer >= tight) if is_sd else inner if layer < tight else own if layer == tight else 0.0
                for layer, is_sd in self._axes
            )

        for tight in (index for index, layer in enumerate(self.layers) if index and layer.insulates):
            # From its coldest to its warmest: by its own resistance, then by that of the layers inside it.
            path = [(1.0, level) for level in LEVELS] + [(1 - level, 1.0) for level in LEVELS[1:]]
            for pair in pairwise(point(tight, *step) for step in path):
                list(self.towards_change(*pair))

    def deciding_inputs(self) -> list[tuple[Layer, str]]:
        """The layers' inputs that move the verdict most, first."""
        ranges = [(self.layers[index // 2], index % 2) for index in self.deciding()]
        asked = [(layer, layer.sd_field if is_sd else layer.resistance_field) for layer, is_sd in ranges]
        return list(dict.fromkeys([*asked, *self._deciding_kinds()]))

    def _deciding_kinds(self) -> Iterator[tuple[Layer, str]]:
        for outcome in self.outcomes:
            if outcome.utilisation(harsh=False) <= 1 < outcome.utilisation(harsh=True):
                if outcome.balance.condensate > outcome.limit(harsh=True):
                    yield from ((layer, "capillary") for layer in outcome.wetted if layer.capillary is None)
                for gain in outcome.gains(harsh=True):
                    if gain.value > gain.limit:
                        yield gain.layer, "density" if gain_limit(gain.layer, harsh=False) else "kind"


def _tied(layers: Sequence[Layer]) -> Iterator[tuple[int, int]]:
    """Yields each span that follows an earlier one, with that one.

    A stated bound is on one number, which all layers of the material share. A catalogue's range may stand for
    another product in each.
    """
    leaders: dict[tuple[object, str], int] = {}
    for number, layer in enumerate(layers):
        fields = () if layer.kind == "AIR" else enumerate((None if layer.is_film else "conductivity", layer.sd_field))
        for is_sd, field in fields:
            entry, index = layer.material.entries.get(field or ""), 2 * number + is_sd
            is_bounded = field and isinstance(entry, Given) and entry.bounds and not entry.rivals
            if field and is_bounded and not (is_sd and layer.material.has("mu_upper")):
                leader = leaders.setdefault((layer.material, field), index)
                yield from [(index, leader)] if leader != index else []
