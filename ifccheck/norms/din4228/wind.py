"""Annex A: the wind load, and whether vortex resonance must be verified."""

import numpy as np

from ifccheck.core.calculation import Calculation
from ifccheck.core.checks import check
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD, FORCE, MOMENT, NUMBER, TIME
from ifccheck.norms.din4228 import annex_a
from ifccheck.norms.din4228.inputs import NORM, Mast
from ifccheck.norms.din4228.loads import WIND_INPUTS, Loads, carries_lines, damping
from ifccheck.norms.din4228.shaft import SHAPE, Shaft

_STEEPEST_TAPER = 0.025


@check(
    NORM,
    "wind",
    "A.1, A.2",
    Text("din4228.wind"),
    on=Mast,
    needs=Mast.specs(*SHAPE, "prestressed", "wind_zone", "free_standing"),
    uses=Mast.specs(
        *WIND_INPUTS,
        "concrete_modulus",
        "vortex_shedding_verified",
        "conductor_heights",
        "bar_top_heights",
        "joint_heights",
    ),
)
def wind(mast: Mast, calc: Calculation) -> None:
    calc.note(Text("din4228.wind_verdict"))
    loads = Loads(mast, calc)
    with calc.part():
        calc.value("psi", loads.slenderness_factor(), NUMBER, Text("din4228.psi"), "(A.5)")
        calc.value("c_f", loads.force_coefficient(), NUMBER, Text("din4228.c_f"), "(A.4)")
    with calc.part():
        _gusts(mast, loads, calc)
    with calc.part():
        _forces(mast, loads, calc)
    _vortices(mast, loads.shaft, calc)


def _gusts(mast: Mast, loads: Loads, calc: Calculation) -> None:
    gust = 1.0
    if mast.free_standing:
        period = calc.value("T", loads.period(np.zeros_like(loads.levels)), TIME, Text("din4228.period"), "A.2.1.2")
        delta = calc.value("delta", damping(mast), NUMBER, Text("din4228.delta"), "A.2.1.3")
        gust = annex_a.gust_factor(period, delta, mast.height)
    calc.value("Phi_B", gust, NUMBER, Text("din4228.phi_b"), "(A.8)" if mast.free_standing else "A.2.1.1 (1)")


def _forces(mast: Mast, loads: Loads, calc: Calculation) -> None:
    calc.value("q_0", loads.ground_pressure(), AREA_LOAD, Text("din4228.q_0"), "A.1.2 (3)")
    calc.value("q_top", loads.pressure(mast.height), AREA_LOAD, Text("din4228.q_top"), "A.1.2")
    if mast.constant_pressure and mast.height > 50:
        calc.note(Text("din4228.too_tall_for_constant"))
    if carries_lines(mast):
        calc.note(Text("din4228.line_mast_wind"))
    for ice in loads.ice_states():
        forces, state = loads.wind(ice).forces, "_ice" if ice else ""
        clause = "A.1.4" if ice else "(A.7)"
        calc.value(f"W{state}", forces.sum(), FORCE, Text(f"din4228.wind_force{state}"), clause)
        calc.value(f"M_W{state}", loads.moments(forces)[0], MOMENT, Text(f"din4228.wind_moment{state}"), clause)


def _vortices(mast: Mast, shaft: Shaft, calc: Calculation) -> None:
    taper = abs(shaft.base_diameter - shaft.top_diameter) / 2 / shaft.height
    gentle = taper <= _STEEPEST_TAPER
    if taper:
        calc.assume(Text("din4228.scruton_height" if gentle else "din4228.scruton_least"))
    levels = [5 / 6 * shaft.height] if gentle else np.linspace(0.0, shaft.height, 13).tolist()
    density, delta = mast.concrete_density, damping(mast)
    scruton = min(annex_a.scruton_number(density * shaft.area(z), delta, shaft.diameter(z)) for z in levels)
    calc.value("Sc", scruton, NUMBER, Text("din4228.scruton"), "(A.13)")
    if scruton >= annex_a.LEAST_SCRUTON:
        calc.at_least(Text("din4228.scruton"), scruton, annex_a.LEAST_SCRUTON, NUMBER, "A.2.2", rated=False)
        calc.message = Text("din4228.no_vortex_proof", scruton=scruton)
    elif not mast.has("vortex_shedding_verified"):
        calc.ask(mast, "vortex_shedding_verified", Text("din4228.low_scruton", scruton=scruton))
    else:
        calc.require(Text("din4228.vortex_proof", scruton=scruton), mast.vortex_shedding_verified, "A.2.2")
