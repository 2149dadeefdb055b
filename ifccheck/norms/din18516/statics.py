"""7.1: from the actions on a panel and its reveals to the plate's loadings and the forces on its fixings."""

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np
import shapely

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.messages import Text
from ifccheck.mechanics.plate import Peak, Plate, Solution, Unstable, solve
from ifccheck.mechanics.plate_grid import Floats, Point, TooIntricate
from ifccheck.mechanics.plate_statics import in_plane_shares, normal_shares
from ifccheck.norms.din18516.actions import (
    ACTION_INPUTS,
    Actions,
    Combination,
    actions_on,
    combinations,
    quasi_permanent,
)
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.subjects import ON_EDGE, Anchor, Fixing, Panel, Slab
from ifccheck.norms.din18516.wind import wind_on

FRICTION = 0.2
STATICS_INPUTS = ACTION_INPUTS + AnchorInputs.specs(
    "role", "fixing", "angle_leg", "friction_coefficient", "shared_in_joint"
)
_MOST_REVEALS = 4
_SQUARE = math.radians(89.5)


@dataclass(frozen=True)
class Loading:
    """Arrays run over [wind on the reveals, combination].

    `across` has the factors on the plate's load cases: the uniform load, then force, ΣF·x and ΣF·y of each reveal.
    `along` has F_x, F_y and the torque in the plane, for the panel and then each reveal.
    """

    solution: Solution
    actions: Actions
    combinations: tuple[Combination, ...]
    factors: Floats
    across: Floats
    along: Floats


@dataclass(frozen=True)
class Forces:
    """Design forces in size, for each combination: across the panel, in its plane, and from friction.

    `pressing` is what `normal` can be towards the substrate.
    """

    normal: Floats
    shear: Floats
    friction: Floats
    pressing: Floats

    @property
    def resultant(self) -> Floats:
        return np.asarray(np.sqrt(self.normal**2 + self.shear**2 + self.friction**2))


def loading(
    panel: Panel,
    calc: Calculation,
    *,
    amplified: bool = True,
    in_plane: bool = False,
    lasting: bool = False,
    at_fixing: bool = False,
) -> Loading:
    """`amplified` applies α_G. The weight of an upright panel counts only for forces `in_plane`.

    The wind `at_fixing` is that on one fixing's share of the area, which is stronger than that on the whole.
    """

    def wind(on: Slab) -> tuple[float, float] | None:
        shares = max(len(panel.supports), 1) if at_fixing else 1
        return None if lasting else wind_on(on, calc, on.outline.area / shares)

    slab = panel.slab
    solution = _solved(panel, calc)
    hung = [actions_on(reveal.slab, wind(reveal.slab), weighed=True) for reveal in panel.reveals]
    own = actions_on(slab, wind(slab), weighed=in_plane or not slab.is_vertical)
    high = any(a.snow for a in (own, *hung)) and _is_high(slab)
    rows = (quasi_permanent(high),) if lasting else combinations(high)
    factors, down = np.array(rows) if lasting else _factors(high), np.array(slab.down)
    alpha = own.amplifier if amplified else 1.0
    uniform = own.vertical(factors, alpha) * down[2] + own.across(factors)
    weight = np.outer(own.vertical(factors) * slab.outline.area, down)
    own_along = _in_plane(weight, (slab.outline.centroid.x, slab.outline.centroid.y))
    across, along = [], []
    for senses in product((1, -1), repeat=len(hung)):
        cases, resultants = [uniform], [own_along]
        for reveal, actions, sense in zip(panel.reveals, hung, senses, strict=True):
            factor = max(alpha, actions.amplifier) if amplified else 1.0
            force = np.outer(actions.vertical(factors, factor), down) + np.outer(
                actions.across(factors, sense), reveal.normal
            )
            force *= reveal.slab.outline.area
            x, y, z = reveal.centre
            cases += [force[:, 2], x * force[:, 2] - z * force[:, 0], y * force[:, 2] - z * force[:, 1]]
            resultants.append(_in_plane(force, (x, y)))
        across.append(np.stack(cases, axis=1))
        along.append(np.stack(resultants, axis=1))
    return Loading(solution, own, rows, factors, np.array(across), np.array(along))


def bending_stress(moment: float, thickness: float) -> float:
    """(20) of part 3."""
    return 6 * moment / thickness**2


def design_moment(panel: Panel, loads: Loading) -> tuple[Peak, int, int]:
    """The design moment, with the wind variant and the combination that give it."""
    restraint = loads.factors[:, 4] * (panel.slab.inputs.restraint_moment or 0.0)
    peaks = []
    for extra in np.unique(restraint):
        rows = np.flatnonzero(restraint == extra)
        across = loads.across[:, rows].reshape(-1, loads.across.shape[2])
        distinct = np.unique(across, axis=0, return_index=True)[1] if panel.reveals else np.abs(across).argmax(axis=0)
        peak = loads.solution.peak(across[distinct], panel.slab.thickness)
        variant, row = divmod(int(distinct[peak.loading]), len(rows))
        peaks.append((replace(peak, moment=peak.moment + float(extra)), variant, int(rows[row])))
    return max(peaks, key=lambda found: found[0].moment)


def carries_weight(panel: Panel, fixing: Fixing) -> bool:
    """A pin or kerf in the top edge cannot carry the panel, even if its anchor bears the panel above."""
    if fixing.heel:
        return fixing.reveal is None
    if fixing.anchor.role == "RETAINING":
        return False
    x, y = fixing.point
    above, below = shapely.intersects_xy(panel.slab.outline, [x, x], [y + 0.005, y - 0.005])
    return bool(above or not below) or fixing.anchor.fixing not in ("PIN", "KERF")


def fixing_forces(panel: Panel, index: int, calc: Calculation, *, amplified: bool, in_plane: bool) -> Forces:
    """Friction is for μ = 1, on the force that the bare weight of the first combination gives."""
    fixing = panel.fixings[index]
    holding = [number for number, other in enumerate(panel.fixings) if other.reveal is None]
    carrying: list[bool] = []
    if in_plane and fixing.reveal is None and (panel.slab.tilt > 0 or panel.reveals):
        carrying = [carries_weight(panel, panel.fixings[number]) for number in holding]
        if not any(carrying):
            raise Undecidable(Text("din18516.nothing_bears"))
    weighed = bool(carrying) and (carrying[holding.index(index)] or sum(carrying) == 1)
    loads = loading(panel, calc, amplified=amplified, in_plane=weighed, at_fixing=True)
    shear = np.zeros((*loads.across.shape[:2], 2))
    if fixing.reveal is None:
        normal = loads.across @ loads.solution.reactions[:, holding.index(index)]
        if carrying:
            shares = in_plane_shares([panel.fixings[number].point for number in holding], carrying)
            shear = np.tensordot(loads.along.sum(axis=2), shares[:, holding.index(index)], 1)
    else:
        points = _angle_points(panel, fixing.reveal)
        place, bolts = points.index(fixing.point), points[: len(points) // 2]
        normal = loads.across[..., 1 + 3 * fixing.reveal :][..., :3] @ normal_shares(points)[:, place]
        shares = in_plane_shares(bolts, [True] * len(bolts))
        shear = np.tensordot(loads.along[:, :, 1 + fixing.reveal], shares[:, place], 1)
    size, sliding = np.abs(normal).max(axis=0), np.linalg.norm(shear, axis=2).max(axis=0)
    restraint = loads.factors[:, 4]
    resting = np.hypot(size[0], sliding[0])
    forced = restraint * (panel.slab.inputs.restraint_force or 0.0)
    return Forces(size + forced, sliding, restraint * resting, np.maximum(forced - normal.min(axis=0), 0.0))


def anchor_forces(anchor: Anchor, calc: Calculation) -> Forces:
    """From all panels that it holds, without α_G (7.2), and with the friction of sliding panels (A.2.1)."""
    each = [fixing_forces(h.panel, h.index, calc, amplified=False, in_plane=True) for h in anchor.holds]
    first = anchor.holds[0]
    if len(each) == 1:
        may_share = first.panel.bodiless and first.edge_distance <= ON_EDGE
        if anchor.inputs.either("shared_in_joint", True, False) if may_share else anchor.inputs.shared_in_joint:
            calc.assume(Text("din18516.like_neighbour"))
            each *= 2
    elif anchor.inputs.peek("shared_in_joint") is False:
        calc.note(Text("din18516.shared_anyway"))
    normal, shear, friction, pressing = np.sum([(f.normal, f.shear, f.friction, f.pressing) for f in each], axis=0)
    slides = friction.max() > 1e-6 and anchor.inputs.fixing in ("PIN", "KERF")
    return Forces(
        normal, shear, friction * ((anchor.inputs.friction_coefficient or FRICTION) if slides else 0.0), pressing
    )


def is_square(anchor: AnchorInputs) -> bool:
    """Whether the anchor runs square to its panel."""
    return anchor.angle_to_panel is None or anchor.angle_to_panel > _SQUARE


def shank_forces(anchor: Anchor, calc: Calculation) -> Forces:
    """In the anchor's own axes: `normal` runs along it, `shear` bends it upright, and `friction` sideways.

    Where it is not square to the panel, the load across the panel bends it: upright under a level panel, sideways
    behind an upright one, and both ways otherwise. The load in the panel's plane may then run along it as well.
    """
    forces = anchor_forces(anchor, calc)
    if is_square(anchor.inputs):
        return forces
    angle, tilts = anchor.inputs.angle_to_panel or 0.0, [hold.panel.slab.tilt for hold in anchor.holds]
    bending, axial = forces.normal * math.cos(angle), forces.shear * math.cos(angle)
    return Forces(
        forces.normal * math.sin(angle) + axial,
        forces.shear + bending * (min(tilts) < 90),
        forces.friction + bending * (max(tilts) > 0),
        forces.pressing * math.sin(angle) + axial,
    )


def _is_high(slab: Slab) -> bool:
    """Whether the site lies more than 1000 m above the sea."""
    if slab.loads and slab.loads.site.has("altitude") and not slab.inputs.has("above_thousand_metres"):
        return slab.loads.site.altitude > 1000
    return bool(slab.inputs.either("above_thousand_metres", True, False))


def _solved(panel: Panel, calc: Calculation) -> Solution:
    panel.need_fixings(calc)
    if len(panel.reveals) > _MOST_REVEALS:
        raise OutOfScope(Text("din18516.too_intricate"))
    if any(fixing.heel for fixing in panel.fixings):
        calc.assume(Text("din18516.rigid_angles"))
    groups = [_angle_points(panel, number) for number in range(len(panel.reveals))]
    cases = [tuple(zip(points, row, strict=True)) for points in groups for row in normal_shares(points).tolist()]
    try:
        return solve(Plate(panel.slab.rings, panel.supports, panel.slab.inputs.poisson_ratio, tuple(cases)))
    except Unstable:
        raise Undecidable(Text("din18516.unstable", count=len(panel.supports))) from None
    except TooIntricate:
        raise OutOfScope(Text("din18516.too_intricate")) from None


def _angle_points(panel: Panel, reveal: int) -> list[Point]:
    """The bolts of a reveal's angles on the parent panel, then their heels."""
    angles = [fixing for fixing in panel.fixings if fixing.reveal == reveal]
    return [angle.point for angle in angles] + [angle.heel for angle in angles if angle.heel]


def _in_plane(force: Floats, at: Point) -> Floats:
    return np.stack([force[:, 0], force[:, 1], at[0] * force[:, 1] - at[1] * force[:, 0]], axis=1)


@cache
def _factors(high_site: bool) -> Floats:
    return np.array(combinations(high_site), dtype=float)
