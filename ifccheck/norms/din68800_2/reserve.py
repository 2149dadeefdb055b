"""How much more a timber build-up can dry than it wets in a year, and the vapour retarder that keeps enough of it."""

from collections.abc import Sequence

from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_MASS, LENGTH, Measure
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.assessment import Outcome, drying_pressure
from ifccheck.norms.din4108_3.exempt_walls import cold_side, main_insulation
from ifccheck.norms.din4108_3.exemptions import is_exempt
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import OPEN_UP_TO, Layer, Variant, sd
from ifccheck.norms.din4108_3.retarder import STEPS, warm_side, with_retarder
from ifccheck.norms.din4108_3.search import Search
from ifccheck.norms.din4108_3.timber import enclosed_timber

IN_ROOFS, ELSEWHERE = 0.25, 0.10  # kg/m² a year
_LEAST_SD = 0.1  # A.2.3 of DIN 4108-3 lets no outer layer count for less.
_HOPELESS = 1e6
_FAR = 3.0
_STRIDE, _MOST_TRIALS = 4, 4


def required(build_up: BuildUp) -> float:
    return IN_ROOFS if build_up.part == "roof" else ELSEWHERE


def summer_pressure(build_up: BuildUp) -> float:
    """A roof that is said to be light or shaded dries like a wall."""
    is_shaded = build_up.part == "roof" and build_up.details.dark_and_unshaded is False
    return glaser.P_DRYING_WALL if is_shaded else drying_pressure(build_up)


def is_open_and_exempt(build_up: BuildUp, variant: Variant) -> bool:
    """Whether 5.3 of DIN 4108-3 exempts it, and what lies outside its insulation is open to diffusion."""
    main = main_insulation(variant.active)
    is_open = main is not None and sd(cold_side(variant.active[main:])).high <= OPEN_UP_TO + 1e-9
    return is_open and is_exempt(build_up, variant)


class Reserve(Search):
    """The hunt through the layers' ranges for the least reserve around the `timber` layers."""

    def __init__(
        self, layers: Sequence[Layer], timber: Sequence[Layer], drying: float, least: float, *, hasty: bool = False
    ) -> None:
        super().__init__(layers, drying, hasty=hasty)
        self.timber, self.drying, self.least = timber, drying, least
        self._depths = min(warm_side(layers), layers.index(timber[0])), layers.index(timber[-1]) + 1

    @classmethod
    def of(cls, build_up: BuildUp, variant: Variant, *, hasty: bool = False) -> "Reserve | None":
        """None for a variant that encloses no timber."""
        timber = enclosed_timber(build_up, variant)
        return (
            cls(variant.active, timber, summer_pressure(build_up), required(build_up), hasty=hasty) if timber else None
        )

    def evaporable(self, outcome: Outcome) -> float:
        """M_ev. Without condensate, it is that of the plane in or by the timber that comes closest to saturation."""
        balance = outcome.balance
        if balance.places:
            return balance.evaporable
        total, plane = balance.total_sd, balance.dampest(*self._depths)
        paths = 1 / max(plane.sd, _LEAST_SD) + 1 / max(total - plane.sd, _LEAST_SD)
        return glaser.DELTA_0 * (self.drying - glaser.P_SUMMER) * paths * glaser.PERIOD

    def reserve(self, outcome: Outcome) -> float:
        """M_ev − M_c. A wet inner surface leaves none."""
        return 0.0 if outcome.balance.wet_surface else self.evaporable(outcome) - outcome.balance.condensate

    def score(self, outcome: Outcome, harsh: bool) -> float:
        if outcome.balance.wet_surface:
            return _HOPELESS
        return (outcome.balance.condensate + self.least) / self.evaporable(outcome)

    def is_far(self, outcome: Outcome, harsh: bool) -> bool:
        score = self.score(outcome, harsh)
        return score < 1 / _FAR if harsh else score > _FAR

    def deciding_ranges(self) -> list[tuple[Layer, str]]:
        """The layers' inputs that move the reserve most, first."""
        ranges = [(self.layers[index // 2], index % 2) for index in self.deciding()]
        return [(layer, layer.sd_field if is_sd else layer.resistance_field) for layer, is_sd in ranges]

    def behind(self, retarder: float) -> "Reserve":
        """The same with a vapour retarder of this s_d added."""
        return Reserve(with_retarder(self.layers, retarder), self.timber, self.drying, self.least, hasty=True)


def keeping_retarder(reserves: Sequence[Reserve], least_sd: float) -> float | None:
    """An s_d from `least_sd` up with which the build-up is proven and keeps its reserve. None where there is none."""
    _ = [reserve.passes for reserve in reserves]
    hardest, trials = [(reserve, reserve.extreme(harsh=True)) for reserve in reserves], 0
    for retarder in [step for step in STEPS if step >= least_sd][::_STRIDE]:
        tried = [(reserve.behind(retarder), point) for reserve, point in hardest]
        if not all(reserve.passes_at(point) for reserve, point in tried):
            if any(reserve.evaporable(reserve.outcome(point)) < reserve.least for reserve, point in tried):
                return None  # A tighter one would dry still less.
            continue
        whole = [(reserve, reserve.behind(retarder)) for reserve in reserves]
        if all(new.passes and Search(new.layers, new.drying, hasty=True).passes for _, new in whole):
            return retarder
        hardest += [(reserve, new.extreme(harsh=True)) for reserve, new in whole if not new.passes]
        if (trials := trials + any(not new.passes for _, new in whole)) == _MOST_TRIALS:
            break
    return None


def retarder_fix(reserves: Sequence[Reserve], retarder: float | None) -> Text:
    """Words what `keeping_retarder` found."""
    layers, least = reserves[0].layers, Measure(reserves[0].least, AREA_MASS)
    if retarder is None:
        return Text("din68800_2.fix_none", reserve=least)
    layer = layers[warm_side(layers)].name
    return Text("din68800_2.fix_retarder", sd=Measure(retarder, LENGTH), layer=layer, reserve=least)
