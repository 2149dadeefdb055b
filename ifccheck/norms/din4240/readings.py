"""From the readings to each test area's usable ones (6.4, 7.4, 8.3.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from statistics import fmean, stdev

from ifccheck.core.calculation import Undecidable
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.norms.din4240.inputs import Device, ImpactTest

LEAST_READINGS = {"SPRING": 20, "PENDULUM": 20, "REBOUND": 10}


@dataclass(frozen=True)
class Area:
    usable: tuple[float, ...]
    discarded: int

    @property
    def mean(self) -> float:
        return fmean(self.usable)

    @property
    def deviation(self) -> float:
        return stdev(self.usable) if len(self.usable) > 1 else 0.0


def areas_of(test: ImpactTest) -> list[Area]:
    first = second = list(test.readings)
    if test.device != "REBOUND" and test.cross_readings is not None:
        second = columns(test, "readings", "cross_readings")[1].tolist()
    sizes = test.area_sizes or (len(first),)
    if sum(sizes) != len(first):
        raise Undecidable(Text("din4240.area_sizes", total=sum(sizes), count=len(first)))
    slipped = test.device == "PENDULUM" and bool(test.fork_slipped)
    bounds = pairwise(accumulate(sizes, initial=0))
    return [sifted(test.device, first[start:end], second[start:end], slipped=slipped) for start, end in bounds]


def before_and_after_grinding(test: ImpactTest) -> tuple[Area, Area]:
    """6.5 compares one place with itself."""
    areas, ground = areas_of(test), test.ground_readings or ()
    number = test.ground_area if len(areas) > 1 else 1
    if number > len(areas):
        raise Undecidable(Text("din4240.no_such_area", number=number, count=len(areas)))
    return areas[number - 1], sifted(test.device, ground, ground)


def sifted(device: Device, first: Sequence[float], second: Sequence[float], *, slipped: bool = False) -> Area:
    """Without oval indentations and those below two thirds of the mean. Every rebound counts."""
    if device == "REBOUND":
        return Area(tuple(first), 0)
    pairs = [pair for pair in zip(first, second, strict=True) if max(pair) <= (1.2 + 1e-9) * min(pair)]
    if not pairs:
        raise Undecidable(Text("din4240.all_oval"))
    diameters = [pair[0] if slipped else fmean(pair) for pair in pairs]
    smallest = 2 / 3 * fmean(diameters)
    usable = tuple(diameter for diameter in diameters if diameter >= smallest)
    return Area(usable, len(first) - len(usable))
