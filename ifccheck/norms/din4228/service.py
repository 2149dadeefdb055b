"""6.3: the mast in service."""

import numpy as np

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import check
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, LENGTH, MOMENT, STRESS, Measure
from ifccheck.mechanics.cantilever import Floats, from_above
from ifccheck.norms.din4228.bending import LOADING, OPENINGS, hold_openings
from ifccheck.norms.din4228.inputs import CRACK, NORM, Mast
from ifccheck.norms.din4228.loads import Loads, on_any_terrain, refuse_guys
from ifccheck.norms.din4228.shaft import SHAPE, refuse_impossible_tendons

_PRESTRESS = ("tendon_count", "tendon_area", "tendon_stress")
JOINTS = ("joint_opening_moments", "joint_stress_range", "joint_fatigue_strength", "joints_approved")


@check(
    NORM,
    "crack-width",
    "6.3 (1)",
    Text("din4228.crack_width"),
    on=Mast,
    needs=Mast.specs("crack_width", "allowed_crack_width"),
)
def crack_width(mast: Mast, calc: Calculation) -> None:
    calc.note(Text("din4228.crack_width_given"))
    width = calc.value("w", mast.crack_width, CRACK, Text("din4228.crack_width"))
    calc.at_most(Text("din4228.crack_width"), width, mast.allowed_crack_width, CRACK, "6.3 (1)")


@check(
    NORM,
    "decompression",
    "6.3 (2)",
    Text("din4228.decompression"),
    on=Mast,
    needs=Mast.specs(*SHAPE, *_PRESTRESS, "prestressed", "wind_zone", "free_standing"),
    uses=Mast.specs(
        *LOADING, "concrete_modulus", "bar_top_heights", "tendon_diameter", "tendon_yield_strength", *OPENINGS
    ),
)
def decompression(mast: Mast, calc: Calculation) -> None:
    if not mast.prestressed:
        raise NotApplicable
    refuse_guys(mast)
    refuse_impossible_tendons(mast)
    on_any_terrain(mast, calc, _no_tension)
    hold_openings(mast, calc)


def _no_tension(mast: Mast, calc: Calculation) -> None:
    prestress = mast.tendon_count * mast.tendon_area * mast.tendon_stress
    loads = Loads(mast, calc)
    shaft, levels = loads.shaft, loads.levels[: loads.on_shaft].tolist()
    permanent = loads.eccentric_moments + loads.moments(loads.conductors("permanent_conductor_forces"))
    normal = loads.eccentric_moments + loads.moments(loads.conductors("conductor_forces")) + _wind_moments(loads)
    moments = np.maximum(permanent, 0.4 * normal)
    # The conductors' vertical loads may include ice, so they are not counted on to press the section.
    axial = prestress + from_above(loads.weights)
    pressure = [axial[n] / shaft.area(z) for n, z in enumerate(levels)]
    tension = [moments[n] * shaft.diameter(z) / 2 / shaft.inertia(z) for n, z in enumerate(levels)]
    node = int(np.divide(tension, pressure).argmax())
    z = Measure(calc.value("z", levels[node], LENGTH, Text("din4228.z")), LENGTH)
    calc.value("P", prestress, FORCE, Text("din4228.prestress"))
    calc.value("M", moments[node], MOMENT, Text("din4228.service_moment"), "6.3 (2)")
    calc.value("sigma_edge", tension[node] - pressure[node], STRESS, Text("din4228.edge_stress"))
    if not calc.at_most(Text("din4228.edge_tension", z=z), float(tension[node]), pressure[node], STRESS, "6.3 (2)"):
        needed = max((tension[n] - pressure[n]) * shaft.area(level) for n, level in enumerate(levels))
        calc.fix = Text("din4228.fix_prestress", force=Measure(prestress + needed, FORCE))


@check(
    NORM,
    "joints",
    "6.3 (3)–(5)",
    Text("din4228.joints"),
    on=Mast,
    needs=Mast.specs("joints_approved", "free_standing"),
    uses=Mast.specs(*SHAPE, *JOINTS[:3], *LOADING, "prestressed", "wind_zone", "concrete_modulus", "bar_top_heights"),
)
def joints(mast: Mast, calc: Calculation) -> None:
    if not mast.has("joint_heights", *JOINTS):
        raise NotApplicable
    with calc.part():
        calc.require(Text("din4228.joints_approved"), mast.joints_approved, "6.3 (5)")
    if mast.free_standing:
        on_any_terrain(mast, calc, _fatigue)


def _fatigue(mast: Mast, calc: Calculation) -> None:
    if mast.has("joint_opening_moments"):
        heights, opening = columns(mast, "joint_heights", "joint_opening_moments")
        loads = Loads(mast, calc)
        acting = (loads.eccentric_moments + 0.3 * _wind_moments(loads))[[loads.node(z) for z in heights]]
        worst = int((acting / opening).argmax())
        label = Text("din4228.joint_moment", z=Measure(heights[worst], LENGTH))
        calc.value("M_joint", acting[worst], MOMENT, label, "6.3 (5)")
        if acting[worst] <= opening[worst]:
            calc.at_most(label, float(acting[worst]), opening[worst], MOMENT, "6.3 (5)")
            return
        calc.note(Text("din4228.joint_opens"))
    mast.need("joint_stress_range", "joint_fatigue_strength")
    calc.at_most(Text("din4228.joint_range"), mast.joint_stress_range, mast.joint_fatigue_strength, STRESS, "6.3 (4)")


def _wind_moments(loads: Loads) -> Floats:
    moments: Floats = np.max([loads.moments(wind.forces) + wind.ice_moments for wind in loads.normal_winds()], axis=0)
    return moments
