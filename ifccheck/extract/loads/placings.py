"""Fills the site's and an element's records for the loads, with what the model shows of both."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

from ifccheck.core.arrays import Floats
from ifccheck.core.inputs import Given, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import METRES, Measure
from ifccheck.extract.altitude import stated_altitudes
from ifccheck.extract.context import Context
from ifccheck.extract.loads.building import Building
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element
from ifccheck.norms.loads import wind
from ifccheck.norms.loads.inputs import Location, Placing
from ifccheck.norms.loads.site_loads import SiteLoads

# A lower elevation is more often an offset within the project than a height above the sea.
_LEAST_ALTITUDE = 20.0
_UPRIGHT_BELOW = 0.17  # cosine of 80°
_SAME_HEIGHT = 0.02


class Placings:
    """The loads of the `loaded` elements. The building is measured only once the project file names a zone."""

    def __init__(self, context: Context, loaded: Iterable[Element]) -> None:
        self._context = context
        self._loaded = list(loaded)
        self._site = context.read.site(Location)
        self._is_wanted = self._site.has("wind_zone", "terrain", "snow_zone")
        for altitude in stated_altitudes(context.model) if self._is_wanted else ():
            if altitude.value >= _LEAST_ALTITUDE and Location.specs("altitude")[0].is_plausible(altitude.value):
                self._site = self._site.witnessed(altitude=replace(altitude, doubt=Text("loads.is_altitude")))
        self._known: dict[tuple[Any, ...], SiteLoads] = {}

    def of(self, stated: Placing, mesh: Mesh | None, normal: Floats | None, *, sheet: bool = False) -> SiteLoads:
        """For a flat body with this normal, or for none. A `sheet` also gets its mildest zone and drifts."""
        shown: dict[str, Any] = {}
        if self._is_wanted and mesh is not None and normal is not None and self._building.heights:
            shown = self._shown(stated, mesh, normal if normal[2] >= 0 else -normal, sheet)
            if not sheet:  # It would part panels that are judged alike.
                shown.pop("mildest_zone", None)
        if (key := (stated, *shown.items())) not in self._known:
            placing = self._with_height(stated) if self._is_wanted else stated
            given = {name: Given(value, Origin.GEOMETRY) for name, value in shown.items()}
            self._known[key] = SiteLoads(self._site, placing.witnessed(**given))
        return self._known[key]

    @cached_property
    def _building(self) -> Building:
        return Building(self._context, self._loaded)

    def _shown(self, stated: Placing, mesh: Mesh, normal: Floats, sheet: bool) -> dict[str, Any]:
        """A model that is lower than the stated height shows part of the building, and so not its zones."""
        building, shown = self._building, dict[str, Any]()
        height = building.heights[-1]
        is_whole = (stated.peek("building_height") or 0.0) <= height * (1 + _SAME_HEIGHT) + 1
        is_whole = is_whole and not (building.unmodelled and not stated.has("building_height"))
        if normal[2] < _UPRIGHT_BELOW:
            if is_whole and (found := building.on_wall(mesh, normal, height)):
                slenderness = round(min(max(found[2], wind.SQUAT), wind.SLENDER), 2)
                shown = {"pressure_zone": found[0], "mildest_zone": found[1], "slenderness": slenderness}
            return shown
        if is_whole and (zones := building.on_roof(mesh, height)):
            shown = {"pressure_zone": zones[0], "mildest_zone": zones[1]}
        if sheet and ((drifts := building.rises_above(mesh, normal)) or is_whole):
            shown["snow_can_drift"] = drifts
        return shown

    def _with_height(self, placing: Placing) -> Placing:
        (spec,), heights = Placing.specs("building_height"), self._building.heights
        if heights and heights[0] > (spec.high or 0.0):
            return placing.filled(building_height=Unusable(Text("loads.too_tall", height=Measure(heights[0], METRES))))
        stated = placing.peek("building_height") or 0.0
        for number, height in enumerate(filter(spec.is_plausible, heights)):
            if height > stated * (1 + _SAME_HEIGHT):
                is_by_storeys = self._building.unmodelled and height == heights[-1]
                where = Text("loads.by_storeys") if is_by_storeys else Text("loads.from_lowest") if number else ""
                given = Given(height, Origin.GEOMETRY, where, Text("loads.whole_building"))
                placing = placing.witnessed(building_height=given)
        return placing
