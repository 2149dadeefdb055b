"""Concrete masts for DIN 4228, with what the body, the site and the material say of each."""

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from shapely import Point

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, Measure
from ifccheck.extract import mast_bodies
from ifccheck.extract.altitude import stated_altitudes
from ifccheck.extract.context import Context
from ifccheck.extract.named_grades import cube_strengths, lightweight_concretes, no_concrete
from ifccheck.extract.stated_cases import stated_cases
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element
from ifccheck.norms.din4228.annex_a import HIGHEST_LOWLAND
from ifccheck.norms.din4228.inputs import ConcreteClass, Mast

# How much of a body, as a share of the height, may be in the ground or on top of the shaft.
_BEYOND_HEIGHT = 0.25
# A stated size and a modelled one agree within this share, plus 2 mm.
_TOLERANCE = 0.005
# Twice the tilt that 6.4 allows for.
_MOST_LEAN = 0.01


def extract(context: Context) -> Iterator[Case]:
    return stated_cases(context, "mast", Mast, _witnessed, _objection)


def _objection(context: Context, element: Element, mast: Mast) -> Text | None:
    if where := next(lightweight_concretes(context, element), None):
        return Text("din4228.lightweight", where=where)
    return no_concrete(context, element) or _too_tall(context, element, mast) or _leaning(context, element, mast)


def _witnessed(context: Context, element: Element, mast: Mast) -> Mast:
    for witness in (_with_openings, _with_body, _with_altitude, _with_concrete):
        mast = witness(context, element, mast)
    return mast


def _with_openings(context: Context, element: Element, mast: Mast) -> Mast:
    """A void along most of its host is the bore, and no opening in the wall."""
    for host in (element, *context.model.parts(element)):
        if any(_tall(context, void) < _tall(context, host) / 2 for void in context.model.openings(host)):
            return mast.witnessed(openings=Given(True, Origin.GEOMETRY))
    return mast


def _with_body(context: Context, element: Element, mast: Mast) -> Mast:
    """A body of less than half the stated height is a symbol, or one part, and says nothing."""
    mesh = context.geometry.whole_mesh(element, openings=True)
    if mesh is None or (axis := mast_bodies.axis_of(mesh)) is None or (top := mast_bodies.top_of(mesh, axis)) is None:
        return mast
    bottom = float(mesh.bounds[0, 2])
    if top - bottom < (mast.peek("height") or 0.0) / 2:
        return mast
    marked = _marked_grounds(context, element, bottom, top)
    ground = _ground(mast, marked, bottom, top)
    shaft = mast_bodies.shaft_between(mesh, axis, ground, top)
    if shaft is None:
        return mast
    doubt = None if marked or mast.has("height") else Text("din4228.all_above_ground")
    mast = _measured(mast, "height", round(top - ground, 3), doubt)
    if ground in marked and (ground - bottom) < (mast.peek("embedment_depth") or 0.0):
        mast = _measured(mast, "embedment_depth", round(ground - bottom, 3))
    # An attachment's height makes the checks ask for its loads. A line mast's cross-arms go with its conductors.
    whole = Mesh.joined([mesh, *filter(None, map(context.geometry.whole_mesh, context.model.parts(element)))])
    level = mast_bodies.attachment_level(whole, axis, shaft, ground, top)
    if not mast.has("conductor_heights") and level is not None:
        mast = mast.filled(attachment_heights=Given((round(level - ground, 1),), Origin.GEOMETRY))
    return _with_joints(context, element, _with_sections(mast, shaft), axis, ground, top)


def _marked_grounds(context: Context, element: Element, bottom: float, top: float) -> list[float]:
    """Returns the levels of the element's origin and of its storey, where they lie in the body's lower part."""
    holders = filter(None, (element, context.model.storey_of(element)))
    levels = (float(matrix[2, 3]) for holder in holders if (matrix := context.geometry.placement(holder)) is not None)
    return [level for level in levels if bottom + 0.1 < level < bottom + (top - bottom) / 3]


def _ground(mast: Mast, marked: list[float], bottom: float, top: float) -> float:
    """Where no level is marked, the body may or may not include the part in the ground."""
    height, depth = mast.peek("height"), mast.peek("embedment_depth") or 0.0
    if height is None:
        return marked[0] if marked else bottom
    levels = marked or [bottom, bottom + min(depth, (top - bottom) / 2)]
    return min(levels, key=lambda level: abs(top - level - height))


def _with_sections(mast: Mast, shaft: mast_bodies.ShaftBody) -> Mast:
    """A plain prism that could hold the stated taper is a placeholder for it. Only a thinner wall counts."""
    (least, *steps), base, top = shaft.diameters, mast.peek("base_diameter"), mast.peek("top_diameter")
    is_prism = not steps and _agree(least.base, least.top)
    if is_prism and base and top and top < base and (least.base > base or _agree(least.base, base)):
        for field in ("base_wall_thickness", "top_wall_thickness") if shaft.walls else ():
            if shaft.walls[0].base < (mast.peek("top_wall_thickness") or 0.0):
                mast = _measured(mast, field, shaft.walls[0].base)
        return mast
    doubt = Text("din4228.uneven_body") if steps else None
    for size, tapers in (("diameter", shaft.diameters), ("wall_thickness", shaft.walls)):
        for taper in tapers:
            mast = _measured(_measured(mast, f"base_{size}", taper.base, doubt), f"top_{size}", taper.top, doubt)
    return mast.witnessed(corners=Given(shaft.corners, Origin.GEOMETRY)) if shaft.corners else mast


def _with_joints(context: Context, element: Element, mast: Mast, axis: Point, ground: float, top: float) -> Mast:
    """Where one part of the shaft ends and the next goes on, there is a joint."""

    def is_shaft(part: Mesh) -> bool:
        low, high = part.bounds[:, 2]
        return high - low > (top - ground) / 10 and mast_bodies.section_at(part, axis, (low + high) / 2) is not None

    parts = filter(None, map(context.geometry.whole_mesh, context.model.parts(element)))
    ends = sorted({round(float(part.bounds[1, 2]) - ground, 3) for part in parts if is_shaft(part)})
    joints = tuple(end for end in ends if 1.0 < end < top - ground - 1.0)
    return mast.filled(joint_heights=Given(joints, Origin.GEOMETRY)) if joints else mast


def _measured(mast: Mast, field: str, size: float, doubt: Text | None = None) -> Mast:
    stated = mast.peek(field)
    if not mast.specs(field)[0].is_plausible(size) or (stated is not None and _agree(size, stated)):
        return mast
    return mast.witnessed(**{field: Given(size, Origin.GEOMETRY, doubt=doubt)})


def _agree(first: float, second: float) -> bool:
    return abs(first - second) <= _TOLERANCE * second + 0.002


def _with_altitude(context: Context, element: Element, mast: Mast) -> Mast:
    """The project's site settles the altitude. Otherwise the model's elevations count, where they raise the wind."""
    if site := context.project.site.get("Site.Altitude"):
        return mast.witnessed(altitude=site)
    for altitude in stated_altitudes(context.model, element):
        if altitude.value > HIGHEST_LOWLAND and mast.specs("altitude")[0].is_plausible(altitude.value):
            mast = mast.witnessed(altitude=altitude)
    return mast


def _with_concrete(context: Context, element: Element, mast: Mast) -> Mast:
    """A material's class counts as the highest of this norm's that its cube strength reaches."""
    for strength in cube_strengths(context, element):
        reached = [name for name in get_args(ConcreteClass) if int(name[1:]) * 1e6 <= strength.value]
        mast = mast.witnessed(concrete_class=replace(strength, value=reached[-1] if reached else "B15"))
    return mast


def _tall(context: Context, element: Element) -> float:
    mesh = context.geometry.whole_mesh(element)
    return float(mesh.bounds[1, 2] - mesh.bounds[0, 2]) if mesh else 0.0


def _leaning(context: Context, element: Element, mast: Mast) -> Text | None:
    """The norm's statics are those of an upright shaft."""
    mesh = context.geometry.whole_mesh(element)
    if mesh is None or _tall(context, element) < (mast.peek("height") or 0.0) / 2:
        return None
    lean = mast_bodies.lean_of(mesh)
    return Text("din4228.body_leans", lean=round(1e3 * lean)) if lean > _MOST_LEAN else None


def _too_tall(context: Context, element: Element, mast: Mast) -> Text | None:
    """A body of any shape that is far taller than stated belongs to another mast, whose data these are not."""
    height = mast.entries.get("height")
    if not isinstance(height, Given) or height.origin == Origin.GEOMETRY:
        return None
    body = _tall(context, element)
    embedded = 2.0 if mast.lacks("embedment_depth") else mast.embedment_depth
    if body <= (1 + _BEYOND_HEIGHT) * mast.height + embedded:
        return None
    return Text("din4228.body_taller", body=Measure(body, LENGTH), height=Measure(mast.height, LENGTH))
