"""The characteristic wind and snow on one element, worked out inside a check so that its finding shows them."""

from dataclasses import dataclass

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.inputs import Inputs, InputSpec, Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA, AREA_LOAD, NUMBER
from ifccheck.norms.loads import snow, wind
from ifccheck.norms.loads.inputs import Location, Placing

WIND_INPUTS = Location.specs("wind_zone", "terrain", "altitude") + Placing.specs(
    "building_height", "slenderness", "pressure_zone", "mildest_zone", "loaded_area"
)
SNOW_INPUTS = Location.specs("snow_zone", "altitude", "north_german_lowland") + Placing.specs(
    "snow_can_drift", "drift_load"
)
_WIND, _SNOW = "EN 1991-1-4", "EN 1991-1-3"
# The North German lowland lies below this altitude.
_UPLAND = 200.0


@dataclass(frozen=True)
class SiteLoads:
    """Pressure and suction are both positive. `instead` is always the input by which a user may state the load."""

    site: Location
    placing: Placing

    @property
    def records(self) -> list[Inputs]:
        return [self.site, self.placing]

    @property
    def knows_wind(self) -> bool:
        return self.site.has("wind_zone", "terrain")

    def peak_pressure(self, calc: Calculation, instead: InputSpec) -> float:
        """q_p at the building's height. While the altitude is open, only a failure can follow from it."""
        site, terrain = self.site, self.site.peek("terrain")
        if terrain == "INLAND" and site.lacks("altitude"):
            calc.ask(site, "altitude", Text("loads.altitude_for_wind"))
        self._need(calc, instead, *(() if terrain == "NORTH_SEA_ISLAND" else ("wind_zone",)), "terrain")
        height = self.placing.building_height
        if site.terrain == "NORTH_SEA_ISLAND":
            calc.assume(Text("loads.island"))
            pressure = wind.island_pressure(height)
        else:
            pressure = wind.peak_pressure(site.wind_zone, site.terrain, height)
        if not site.lacks("altitude") and site.altitude > wind.HIGHEST_LOWLAND:
            calc.assume(Text("loads.high_site"))
            pressure *= wind.altitude_factor(site.altitude)
        return calc.value("q_p", pressure, AREA_LOAD, Text("loads.q_p"), _WIND)

    def wall_pressure(self, calc: Calculation, instead: InputSpec, area: float) -> float:
        """On a wall that faces the wind, as each does at some time."""
        pressure = self.peak_pressure(calc, instead) * wind.wall_coefficient("D", wind.SQUAT, self._area(calc, area))
        return calc.value("w_pressure", pressure, AREA_LOAD, Text("loads.pressure"), _WIND)

    def wall_suction(self, calc: Calculation, instead: InputSpec, area: float, *, mildest: bool = False) -> float:
        peak, placing = self.peak_pressure(calc, instead), self.placing
        zone = self._zone(calc, wind.WALL_ZONES, mildest)
        if placing.has("slenderness") or (placing.has("pressure_zone") and zone != "B"):
            slenderness = placing.either("slenderness", wind.SLENDER, wind.SQUAT)
        else:  # The two ends of the range of zones are also those of h/d, and zone B is the same for all.
            slenderness = wind.SLENDER if zone == "A" else wind.SQUAT
        if slenderness > wind.SQUAT:
            calc.assume(Text("loads.slender"))
        return _suction(calc, peak, wind.wall_coefficient(zone, slenderness, self._area(calc, area)))

    def roof_pressure(self, calc: Calculation, instead: InputSpec, pitch: float, *, mildest: bool = False) -> float:
        """Only zone I of a flat roof is pressed down. A pitched roof gets between nothing and what a wall gets."""
        peak = self.peak_pressure(calc, instead)
        if pitch > wind.STEEPEST_FLAT_ROOF:
            calc.assume(Text("loads.pitched_pressure"))
            factor = 0.0 if mildest else wind.wall_coefficient("D", wind.SQUAT, 1.0)
        elif self.placing.mildest_zone in (None, "I"):
            calc.assume(Text("loads.roof_coefficients"))
            factor = wind.ROOF_PRESSURE
        else:
            factor = 0.0
        return calc.value("w_pressure", factor * peak, AREA_LOAD, Text("loads.pressure"), _WIND)

    def roof_suction(self, calc: Calculation, instead: InputSpec, area: float, *, mildest: bool = False) -> float:
        """On a flat roof."""
        peak, zone = self.peak_pressure(calc, instead), self._zone(calc, wind.ROOF_ZONES, mildest)
        calc.assume(Text("loads.roof_coefficients"))
        return _suction(calc, peak, wind.roof_coefficient(zone, self._area(calc, area)))

    def ground_snow(self, calc: Calculation, instead: InputSpec) -> float:
        """s_k."""
        site = self.site
        self._need(calc, instead, "snow_zone", "altitude")
        if site.altitude > snow.HIGHEST_SITE:
            raise Undecidable(Text("loads.too_high", name=instead.key))
        return calc.value("s_k", snow.ground_snow(site.snow_zone, site.altitude), AREA_LOAD, Text("loads.s_k"), _SNOW)

    def roof_snow(self, calc: Calculation, instead: InputSpec, pitch: float, *, mildest: bool = False) -> float:
        """Per area of the plan, with the drift. Unless `mildest`, guards keep the snow from sliding off."""
        placing, ground = self.placing, self.ground_snow(calc, instead)
        factor = calc.value("mu_1", snow.shape_factor(pitch if mildest else 0.0), NUMBER, Text("loads.mu_1"), _SNOW)
        if placing.drift_load is None and placing.snow_can_drift is not False:
            calc.ask(placing, "drift_load", Text("loads.drift" if placing.snow_can_drift else "loads.drift_unknown"))
        return calc.value("s", factor * ground + (placing.drift_load or 0.0), AREA_LOAD, Text("loads.snow"), _SNOW)

    def has_accidental_snow(self) -> bool:
        """Whether the site lies in the North German lowland."""
        if not self.site.has("north_german_lowland") and self.site.altitude >= _UPLAND:
            return False
        return bool(self.site.either("north_german_lowland", True, False))

    def _need(self, calc: Calculation, instead: InputSpec, *names: str) -> None:
        if absent := [name for name in names if self.site.lacks(name)]:
            for name in absent:
                calc.ask(self.site, name, Text("loads.or_state", name=instead.key))
            raise Missing(self.site, *absent)

    def _zone(self, calc: Calculation, zones: tuple[str, ...], mildest: bool) -> str:
        zone: str = self.placing.either("pressure_zone", zones[0], zones[-1])
        if zone not in zones:
            calc.ask(self.placing, "pressure_zone", Text("loads.other_zones", zone=zone, zones=", ".join(zones)))
            raise Missing(self.placing, "pressure_zone")
        other = self.placing.mildest_zone if mildest else None
        return other if other is not None and other in zones else zone

    def _area(self, calc: Calculation, area: float) -> float:
        """A stated area stands for the whole element, so the check's own counts where it is less than 1 m²."""
        stated = self.placing.loaded_area
        area = area if stated is None or area <= min(stated, 1.0) else stated
        if 1 < area < 10:
            calc.assume(Text("loads.between_areas"))
        return calc.value("A_load", area, AREA, Text("loads.area"), _WIND)


def _suction(calc: Calculation, peak: float, coefficient: float) -> float:
    calc.value("c_pe", coefficient, NUMBER, Text("loads.c_pe"), _WIND)
    return calc.value("w_suction", -coefficient * peak, AREA_LOAD, Text("loads.suction"), _WIND)
