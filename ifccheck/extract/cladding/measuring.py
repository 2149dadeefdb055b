"""Adds what the model shows to the anchors' inputs. Against a property, the less favourable value counts.

The project file has the last word, as it is how users correct the model, but a kinder value there shows as assumed.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ifccheck.core.inputs import Given, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.cladding.bodies import shank_of, stone_at
from ifccheck.extract.cladding.fixings import Spot
from ifccheck.extract.cladding.materials import MASONRY, UNFIT
from ifccheck.extract.cladding.substrate import FARTHEST_EDGE, Ground, Structure
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs

# No rule changes beyond these edge distances and spacings. Larger ones are cut to them, to keep like anchors alike.
_IN_CONCRETE, _IN_MASONRY = (0.15, 0.3), (FARTHEST_EDGE, 1.0)
_NARROWEST_HOLE = 0.015
_NEIGHBOURS = 6
_CANTILEVER_TOLERANCE = 0.005
# An origin nearer than this to a face of the stone marks that face, not the pin's axis.
_ON_FACE = 0.004
_SHORT_OF_WALL = 0.02


@dataclass(frozen=True)
class _Seen:
    """What the model shows of one anchor. It is `astray` where the structure is modelled and it meets none."""

    ground: Ground | None
    spacings: tuple[float, float]
    in_hole: int
    joint: float
    astray: bool = False
    angle: Given | None = None
    stone: Given | None = None


def measure(spots: list[Spot], structure: Structure) -> None:
    from scipy.spatial import cKDTree

    spots = [spot for spot in spots if spot.point is not None]
    if not spots:
        return
    angles = [_turn_along_body(spot, structure) for spot in spots]
    points, inward = np.array([spot.point for spot in spots]), np.array([spot.inward for spot in spots])
    grounds = structure.grounds(points, inward)
    depths = np.array([(ground and ground.cantilever) or 0.0 for ground in grounds])
    at_mouth, at_stone = (
        cKDTree(at).query(at, _NEIGHBOURS + 1)[0][:, 1:] for at in (points + depths[:, None] * inward, points)
    )
    nearest = np.where(depths[:, None] > 0, at_mouth, at_stone).round(3).tolist()
    known: dict[tuple[int, _Seen], AnchorInputs] = {}
    originals = [spot.records for spot in spots]  # Alive to the end, so that their ids stay their own.
    for spot, records, ground, distances, angle in zip(spots, originals, grounds, nearest, angles, strict=True):
        astray, stone = ground is None and structure.is_modelled, _stone(spot)
        seen = (_seen(record, ground, distances, _joint(spot)) for record in records)
        keys = [
            (id(r), replace(s, astray=astray, angle=angle, stone=stone)) for r, s in zip(records, seen, strict=True)
        ]
        for key, record in zip(keys, records, strict=True):
            if key not in known:
                known[key] = _completed(record, key[1])
        spot.records = [known[key] for key in keys]


def _turn_along_body(spot: Spot, structure: Structure) -> Given | None:
    """Lets an anchor run as its body does, and gives its angle to the panel unless that is a right one.

    A body that points past the structure while there is some behind the panel leaves both directions open.
    """
    face = next((piece.face for piece, _ in spot.holds if piece.face), None)
    assert spot.point is not None and spot.inward is not None
    if not (face and spot.mesh and (shank := shank_of(face, spot.mesh, spot.point))):
        return None
    direction, length = shank
    angle = Given(round(math.asin(min(abs(float(direction @ face.normal)), 1.0)), 2), Origin.GEOMETRY)
    along, square = structure.distances(np.array([spot.point] * 2), np.array([direction, spot.inward]))
    if math.isfinite(square) and (angle.value > 0 or along > length + _SHORT_OF_WALL):
        return Given(math.pi / 2, Origin.GEOMETRY, rivals=(angle,))
    spot.inward = direction
    return angle


def _stone(spot: Spot) -> Given | None:
    """The stone's thickness along the pin, where that is less than the panel's or the pin sits off its middle."""
    found: list[tuple[float, float]] = []
    for piece, fixing in spot.holds:
        if piece.face and piece.mesh and fixing.anchor.peek("fixing") in ("PIN", "KERF"):
            back, front = stone_at(piece.face, piece.mesh, fixing.point)
            level = back if spot.origin is None else float(piece.face.local(spot.origin)[2])
            cover = min(level - back, front - level)
            around = 2 * cover if cover >= _ON_FACE else front - back
            if around < piece.face.thickness - 0.0011:
                found.append((round(max(front - back, 0.001), 4), round(max(around, 0.001), 4)))
    if not found:
        return None
    thickness, around = map(min, zip(*found, strict=True))
    off_centre = (Given(around, Origin.GEOMETRY, Text("din18516.off_centre")),) if around < thickness - 0.0011 else ()
    return Given(thickness, Origin.GEOMETRY, rivals=off_centre)


def _joint(spot: Spot) -> float:
    """The width of the joint between two panels that an anchor holds, or 0."""
    faces = [(piece.face, fixing.point) for piece, fixing in spot.holds if piece.face]
    if len(faces) != 2:
        return 0.0
    (first, _), (second, point) = faces
    return round(float(first.gaps(first.local(second.world(point)[None]))[0][0]), 3)


def _limits(record: AnchorInputs, ground: Ground | None) -> tuple[float, float]:
    kind = str(record.peek("substrate") or (ground and ground.kind))
    return _IN_MASONRY if kind.endswith(MASONRY) else _IN_CONCRETE


def _seen(record: AnchorInputs, ground: Ground | None, distances: list[float], joint: float) -> _Seen:
    edge_limit, spacing_limit = _limits(record, ground)
    hole = record.peek("hole_diameter")
    others = [d for d in distances if d >= (hole if isinstance(hole, float) else _NARROWEST_HOLE)]
    first, second, *_ = (min(distance, spacing_limit) for distance in (*others, np.inf, np.inf))
    if ground:
        edges = ground.edges and (
            round(min(ground.edges[0], edge_limit), 3),
            round(min(ground.edges[1], edge_limit), 3),
        )
        thickness, cantilever = (length and round(length, 3) for length in (ground.thickness, ground.cantilever))
        others_too = tuple(round(length, 3) for length in ground.other_cantilevers)
        ground = replace(ground, edges=edges, thickness=thickness, cantilever=cantilever, other_cantilevers=others_too)
    return _Seen(ground, (first, second), 1 + len(distances) - len(others), joint)


def _completed(record: AnchorInputs, seen: _Seen) -> AnchorInputs:
    ground, (edge_limit, spacing_limit) = seen.ground, _limits(record, seen.ground)
    entries: dict[str, Given | Unusable] = {}

    def shown(name: str, measured: Given, is_kinder: Callable[[Any], bool]) -> None:
        given = record.entries.get(name)
        if given is None:
            entries[name] = measured
        elif isinstance(given, Given) and is_kinder(given.value):
            entries[name] = _settled(given, measured)

    def lesser(name: str, measured: float, limit: float = np.inf, doubt: Text | None = None) -> None:
        where = Text("din18516.at_least_this") if measured >= limit else ""
        shown(name, Given(measured, Origin.GEOMETRY, where, doubt), lambda given: measured < min(given, limit) - 0.001)

    def greater(name: str, measured: float, tolerance: float) -> None:
        shown(name, Given(measured, Origin.GEOMETRY), lambda given: measured > given + tolerance)

    for name, spacing in zip(("spacing", "second_spacing"), seen.spacings, strict=True):
        lesser(name, spacing, spacing_limit)
    if seen.in_hole > 1:
        greater("anchors_in_hole", seen.in_hole, 0)
    web = record.peek("diameter") or record.peek("web_thickness")
    if isinstance(web, float) and record.has("gap_width"):
        # However the web sits in the joint, one side has at least half of what it leaves free.
        greater("gap_width", round((seen.joint - web) / 2, 4), 0.001)
    if (stone := seen.stone) is not None:
        shown("stone_thickness", stone, lambda given: stone.value < given + 0.001)
    for angle in (seen.angle, *seen.angle.rivals) if seen.angle else ():
        record = record.witnessed(angle_to_panel=replace(angle, rivals=()))
    if ground is None:
        if seen.astray:
            entries["substrate"] = _settled(record.entries.get("substrate"), Unusable(Text("din18516.no_wall")))
        return record.replaced(**entries)
    if ground.edges:
        for name, edge in zip(("edge_distance", "second_edge_distance"), ground.edges, strict=True):
            lesser(name, edge, edge_limit, Text("din18516.layered_edge") if ground.layered else None)
    else:
        for name in ("edge_distance", "cantilever"):
            entries[name] = _settled(record.entries.get(name), Unusable(Text("din18516.before_opening")))
    if ground.thickness and (ground.kind or not record.has("substrate_thickness")):
        lesser("substrate_thickness", ground.thickness)
    if ground.cantilever and ground.edges:
        greater("cantilever", ground.cantilever, _CANTILEVER_TOLERANCE)
    return _with_rivals(record.replaced(**entries, **_substrate(record, ground)), ground)


def _with_rivals(record: AnchorInputs, ground: Ground) -> AnchorInputs:
    """Where the model does not show for certain what bears, its less favourable readings are second witnesses."""
    thickness, cantilever = record.peek("substrate_thickness"), record.peek("cantilever")
    if thickness and ground.thickness and ground.thickness < thickness - 0.001:
        record = record.witnessed(substrate_thickness=Given(ground.thickness, Origin.GEOMETRY))
    for other in ground.other_cantilevers:
        if cantilever and other > cantilever + _CANTILEVER_TOLERANCE:
            record = record.witnessed(cantilever=Given(other, Origin.GEOMETRY))
    return record


def _settled(given: Given | Unusable | None, shown: Given | Unusable) -> Given | Unusable:
    """Where the model speaks against what was given."""
    if isinstance(given, Given) and given.origin != Origin.MODEL:
        return replace(given, doubt=Text("din18516.model_differs"))
    return given if isinstance(given, Unusable) else shown


def _substrate(record: AnchorInputs, ground: Ground) -> dict[str, Given | Unusable]:
    given = record.entries.get("substrate")
    if ground.kind == UNFIT:
        return {"substrate": _settled(given, Unusable(Text("din18516.no_substrate", material=ground.material)))}
    unclassed = record.peek("substrate") == "CONCRETE" and "/" in (ground.kind or "")
    if unclassed or (given is None and ground.kind not in (None, MASONRY)):
        return {"substrate": Given(ground.kind, Origin.MODEL, ground.material)}
    if isinstance(given, Given) and ground.kind and _contradicts(given.value, ground.kind):
        conflict = Unusable(Text("din18516.other_substrate", given=given.value, material=ground.material))
        return {"substrate": _settled(given, conflict)}
    return {}


def _contradicts(given: str, shown: str) -> bool:
    """A bare "concrete" or "masonry" agrees with any of its sorts, and a class with any higher one."""
    if given.endswith(MASONRY) != shown.endswith(MASONRY):
        return True
    if "/" in given and "/" in shown:
        return int(given.partition("/")[2]) > int(shown.partition("/")[2])
    return given != shown and not {given, shown} & {"CONCRETE", MASONRY}
