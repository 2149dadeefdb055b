"""Wind and snow square to a sheet: as stated, or else from the site."""

import math

from ifccheck.core.calculation import Calculation
from ifccheck.core.inputs import Missing
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD
from ifccheck.norms.din18807.inputs import Sheeting
from ifccheck.norms.din18807.sheet import ULTIMATE, Sheet
from ifccheck.norms.loads import site_loads
from ifccheck.norms.loads.site_loads import SiteLoads
from ifccheck.norms.loads.snow import LOWLAND_FACTOR
from ifccheck.norms.loads.wind import STEEPEST_FLAT_ROOF

SITE_INPUTS = tuple(dict.fromkeys(site_loads.WIND_INPUTS + site_loads.SNOW_INPUTS))
_VARIABLE, _SUCTION = Sheeting.specs("variable_load", "wind_suction")
# The area that loads a sheet is a strip of this width over its shortest span. That of a fixing is at most 1 m².
_STRIP, _AT_FIXING = 1.0, 1.0
_LEAST_WALL_PITCH = math.radians(80)


def variable_load(sheet: Sheet, calc: Calculation) -> float:
    """Towards the supports: the wind pressure on a wall, and snow with wind pressure on a roof."""
    if (loads := _from_site(sheet, _VARIABLE.field, calc)) is None:
        return sheet.sheeting.variable_load
    if sheet.is_wall:
        return loads.wall_pressure(calc, _VARIABLE, _area(sheet))
    mildest, found = _VARIABLE.field in sheet.lenient, []
    with calc.part():
        found.append(loads.roof_pressure(calc, _VARIABLE, sheet.sheeting.pitch, mildest=mildest))
    found.append(_snow(sheet, loads, calc))
    if len(found) < 2:  # What the wind lacks has been asked for.
        raise Missing(loads.site)
    calc.assume(Text("loads.snow_and_wind"))
    return calc.value("q_k", sum(found), AREA_LOAD, Text("loads.snow_with_wind"))


def design_variable_load(sheet: Sheet, calc: Calculation, variable: float, permanent: float) -> float:
    """The variable load, or the greater one that stands for accidental snow once the safety factor is applied."""
    if (loads := _from_site(sheet, _VARIABLE.field, calc)) is None or sheet.is_wall:
        return variable
    accidental = (permanent + LOWLAND_FACTOR * _snow(sheet, loads, calc)) / ULTIMATE - permanent
    if accidental <= variable or not loads.has_accidental_snow():
        return variable
    calc.assume(Text("loads.lowland"))
    return calc.value("q_k", accidental, AREA_LOAD, Text("loads.accidental_snow"))


def suction(sheet: Sheet, calc: Calculation, *, at_fixing: bool = False) -> float:
    """In the worst zone that the sheet touches."""
    sheeting = sheet.sheeting
    if (loads := _from_site(sheet, _SUCTION.field, calc)) is None:
        return sheeting.wind_suction
    area, mildest = (_AT_FIXING, False) if at_fixing else (_area(sheet), _SUCTION.field in sheet.lenient)
    if sheet.is_wall:
        return loads.wall_suction(calc, _SUCTION, area, mildest=mildest)
    if sheeting.pitch > STEEPEST_FLAT_ROOF + 1e-6:
        calc.ask(sheeting, _SUCTION.field, Text("loads.no_coefficients"))
        _show(loads, calc)
        return sheeting.wind_suction
    return loads.roof_suction(calc, _SUCTION, area, mildest=mildest)


def _from_site(sheet: Sheet, name: str, calc: Calculation) -> SiteLoads | None:
    """None where this load is stated, or is none of wind and snow on a wall or roof."""
    sheeting, loads = sheet.sheeting, sheet.loads
    if loads is None or sheeting.has(name):
        return None
    # Who states one of the two, and no site, has more likely forgotten the other.
    if sheeting.has(_VARIABLE.field, _SUCTION.field) and not loads.site.has("wind_zone", "terrain", "snow_zone"):
        return None
    if sheeting.lacks("use"):
        _show(loads, calc)
    pitch = sheeting.peek("pitch")
    if not (sheet.is_roof or (sheet.is_wall and (pitch is None or pitch >= _LEAST_WALL_PITCH))):
        return None
    calc.assume(Text("loads.closed"))
    return loads


def _show(loads: SiteLoads, calc: Calculation) -> None:
    """Records q_p and s_k where the site gives them, and asks for nothing."""
    aside = Calculation(steps=calc.steps)
    with aside.part():
        loads.peak_pressure(aside, _SUCTION)
    with aside.part():
        loads.ground_snow(aside, _VARIABLE)


def _snow(sheet: Sheet, loads: SiteLoads, calc: Calculation) -> float:
    """Square to the sheet, and per area of the sheet."""
    pitch = sheet.sheeting.pitch
    return loads.roof_snow(calc, _VARIABLE, pitch, mildest=_VARIABLE.field in sheet.lenient) * math.cos(pitch) ** 2


def _area(sheet: Sheet) -> float:
    return _STRIP * min(sheet.sheeting.peek("spans") or (1.0,))
