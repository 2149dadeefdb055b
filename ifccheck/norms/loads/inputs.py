"""Where the building stands, and where an element sits on it."""

from typing import Literal

from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.quantities import AREA, AREA_LOAD, COUNT, METRES, NUMBER

Zone = Literal["A", "B", "C", "F", "G", "H", "I"]


class Location(Inputs):
    pset = "Site"
    on = "site"

    wind_zone: Literal[1, 2, 3, 4] = declare(
        COUNT, en="Wind zone (DIN EN 1991-1-4)", de="Windzone (DIN EN 1991-1-4)", likeliest=(2,)
    )
    terrain: Literal["INLAND", "COAST", "NORTH_SEA_ISLAND"] = declare(
        en="Terrain; COAST is a strip of 5 km and the Baltic islands",
        de="Gelände; COAST ist ein Streifen von 5 km samt den Ostseeinseln",
    )
    snow_zone: Literal["1", "1a", "2", "2a", "3"] = declare(en="Snow load zone", de="Schneelastzone", likeliest=("2",))
    altitude: float = declare(METRES, -10, 3000, en="Site's height above sea level", de="Geländehöhe über dem Meer")
    north_german_lowland: bool | None = declare(
        default=None, en="In the North German lowland", de="Im Norddeutschen Tiefland"
    )


class Placing(Inputs):
    pset = "EN1991_Element"

    building_height: float = declare(METRES, 0.3, 300, en="Height of the building", de="Gebäudehöhe")
    slenderness: float | None = declare(
        NUMBER, 0.001, 100, default=None, en="Building's height over its depth, h/d", de="Gebäudehöhe durch Tiefe, h/d"
    )
    pressure_zone: Zone | None = declare(
        default=None,
        en="Zone of the strongest suction: A to C on walls, F to I on roofs",
        de="Bereich mit dem stärksten Sog: A bis C an Wänden, F bis I auf Dächern",
    )
    mildest_zone: Zone | None = declare(
        default=None, en="Zone of the weakest suction", de="Bereich mit dem schwächsten Sog"
    )
    loaded_area: float | None = declare(AREA, 0.01, 1000, default=None, en="Loaded area", de="Lasteinzugsfläche")
    snow_can_drift: bool | None = declare(
        default=None, en="Snow can drift or slide onto it", de="Schnee kann anwehen oder abrutschen"
    )
    drift_load: float | None = declare(
        AREA_LOAD, 0, 30e3, default=None, en="Added load of drifted snow", de="Zusatzlast aus Schneeverwehung"
    )
