"""The wind on a panel: as stated, or else from the site."""

from ifccheck.core.calculation import Calculation
from ifccheck.core.messages import Text
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.subjects import LEANING, Slab
from ifccheck.norms.loads import site_loads

_PRESSURE, _SUCTION = _STATED = PanelInputs.specs("wind_pressure", "wind_suction")
WIND_INPUTS = _STATED + site_loads.WIND_INPUTS


def wind_on(slab: Slab, calc: Calculation, area: float) -> tuple[float, float]:
    """The characteristic pressure and suction on a loaded area of the panel."""
    stone, loads = slab.inputs, slab.loads
    absent = [spec.field for spec in _STATED if not stone.has(spec.field)]
    # Who states one of the two, and no site, has more likely forgotten the other.
    if loads and absent and (loads.knows_wind or len(absent) == 2):
        if slab.tilt > LEANING:
            return (
                loads.wall_pressure(calc, _PRESSURE, area) if _PRESSURE.field in absent else stone.wind_pressure,
                loads.wall_suction(calc, _SUCTION, area) if _SUCTION.field in absent else stone.wind_suction,
            )
        for name in absent:
            calc.ask(stone, name, Text("loads.no_coefficients"))
        if loads.knows_wind:
            loads.peak_pressure(calc, _SUCTION)
    stone.need(_PRESSURE.field, _SUCTION.field)
    return stone.wind_pressure, stone.wind_suction
