"""Section 11 of sheet 1: from what was measured to a conductivity at each mean temperature."""

import math
from dataclasses import dataclass
from statistics import linear_regression

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.norms.din52612.inputs import PlateTest

Floats = NDArray[np.float64]
RESULTS = ("mean_temperatures", "conductivities")
_FIRST = ("warm_temperatures", "cold_temperatures")
_SECOND = ("second_warm_temperatures", "second_cold_temperatures")
_HEATING = ("heat_flows", "voltages", "currents")
MEASUREMENTS = (*_FIRST, *_SECOND, *_HEATING, "method", "plate_size", "round_plate", "specimen_thicknesses")
# Section 12.
_REPEATABILITY = 0.05


@dataclass(frozen=True, eq=False)
class Runs:
    """`differences` (across the specimens) and `resistances` are known only from measurements."""

    temperatures: Floats
    conductivities: Floats
    differences: Floats | None = None
    resistances: Floats | None = None

    def at(self, temperature: float) -> float:
        """10.3: on the straight line that fits the runs best."""
        if np.ptp(self.temperatures) < 1e-6:
            raise Undecidable(Text("din52612.one_temperature"))
        line = linear_regression(self.temperatures.tolist(), self.conductivities.tolist())
        fitted = line.intercept + line.slope * self.temperatures
        # One wrong run tilts the line, and extrapolation magnifies that.
        if (np.abs(self.conductivities - fitted) > _REPEATABILITY * self.conductivities).any():
            raise Undecidable(Text("din52612.off_the_line"))
        if (conductivity := line.intercept + line.slope * temperature) <= 0:
            raise Undecidable(Text("din52612.not_positive"))
        return conductivity


def runs_of(test: PlateTest, calc: Calculation) -> Runs:
    """Takes the stated results, or else those of the measurements. Where there are both, they must agree."""
    if not test.has("conductivities") and test.has(*_FIRST, *_HEATING):
        return _measured(test, calc)
    stated = Runs(*columns(test, *RESULTS))
    if test.has(*_FIRST) and test.has(*_HEATING):
        _refuse_discord(test, "conductivities", _measured(test, calc).conductivities)
    return stated


def _refuse_discord(test: PlateTest, name: str, derived: Floats) -> None:
    (stated,) = columns(test, name)
    if len(stated) != len(derived) or (np.abs(stated - derived) > _REPEATABILITY * derived).any():
        raise Undecidable(Text("din52612.discord", name=test.specs(name)[0].name))


def _measured(test: PlateTest, calc: Calculation) -> Runs:
    heating = ("voltages", "currents") if test.has("voltages", "currents") else ("heat_flows",)
    test.need("method", "plate_size", "specimen_thicknesses", *_FIRST, *heating)
    warm, cold, *factors = columns(test, *_FIRST, *heating)
    if len(factors) > 1 and test.has("heat_flows"):
        _refuse_discord(test, "heat_flows", np.prod(factors, axis=0))
    # (1): its 0.86 only turns watts into kcal/h.
    flux = np.prod(factors, axis=0) / (test.plate_size**2 * (math.pi / 4 if test.round_plate else 1.0))
    specimens = 2 if test.method == "TWO_PLATE" else 1
    faces = [(warm, cold)] * specimens
    if specimens == 2 and test.has(*_SECOND):
        _, second_warm, second_cold = columns(test, _FIRST[0], *_SECOND)
        faces[1] = second_warm, second_cold
    elif specimens == 2:
        calc.assume(Text("din52612.mean_faces"))
    if len(test.specimen_thicknesses) < specimens:
        calc.assume(Text("din52612.mean_thickness"))
    if len(test.specimen_thicknesses) > specimens:
        raise Undecidable(Text("din52612.specimen_count", count=specimens))
    return _evaluated(flux, np.array(faces), np.array(test.specimen_thicknesses), calc)


def _evaluated(flux: Floats, faces: Floats, thicknesses: Floats, calc: Calculation) -> Runs:
    """(2) to (6). `faces` is indexed by specimen, warm or cold, and run."""
    drops = faces[:, 0] - faces[:, 1]
    if (drops <= 0).any():
        raise Undecidable(Text("din52612.cold_is_warmer"))
    mean_drop = drops.mean(axis=0)
    resistances = len(faces) * mean_drop / flux
    conductivities = thicknesses.mean() / resistances
    lopsided = np.ptp(drops, axis=0) > (0.20 + 1e-9) * mean_drop
    if lopsided.any():
        calc.note(Text("din52612.exact_denominator"))
        conductivities = np.where(lopsided, flux / (drops / thicknesses[:, None]).sum(axis=0), conductivities)
    return Runs(faces.mean(axis=(0, 1)), conductivities, mean_drop, resistances)
