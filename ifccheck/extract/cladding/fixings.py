"""Gives the panels their fixings: from modelled anchors, from reveal angles, or from a stated layout."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS, Measure
from ifccheck.extract.cladding.faces import DIGITS, Face
from ifccheck.extract.cladding.panels import Piece, completed_by, inherited
from ifccheck.extract.cladding.ties import REACH, Fastener, Tie
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh, cross
from ifccheck.ifc.model import Element
from ifccheck.mechanics.plate_grid import Point
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.layouts import AT_FIFTHS, USUAL_LAYOUTS, fits, layout_points
from ifccheck.norms.din18516.panel_inputs import LARGEST, LAYOUT
from ifccheck.norms.din18516.role_inputs import BY_ROLE
from ifccheck.norms.din18516.subjects import Fixing, Reveal, Vector

# A pin's origin may be its tip, inside the stone.
_PIN_DEPTH = 0.04
_ONE_JOINT = 0.045
_SHORTEST_LEG = 0.015
_THINNEST_ANCHOR = 0.0005


@dataclass(eq=False)
class Spot:
    """An anchor's place. One of a layout has the panels as its `elements`, and the `records` of each."""

    elements: list[Element]
    records: list[AnchorInputs]
    holds: list[tuple[Piece, Fixing]]
    # In the world, and the direction in which the anchor runs to the substrate. An angle has neither, nor has
    # an anchor of a panel without a body.
    point: Floats | None = None
    inward: Floats | None = None
    # Of a modelled anchor: its body, and its origin if that is the fixing point.
    mesh: Mesh | None = None
    origin: Floats | None = None


def fix(context: Context, pieces: list[Piece], fasteners: list[Fastener]) -> list[Spot]:
    angles = [fastener for fastener in fasteners if _is_angle(fastener)]
    spots = [
        _modelled(context, fastener)
        for fastener in fasteners
        if (fastener.ties or fastener.related) and not _is_angle(fastener)
    ]
    anchored = {piece for piece in pieces if piece.fixings}
    for piece in anchored:
        _compare_layout(piece)
    parents: dict[Piece, Piece] = {}
    spots += [_angle(fastener, anchored, parents) for fastener in angles]
    for reveal, parent in parents.items():
        if reveal in anchored or parent in parents:
            reveal.odd_shape = parent.odd_shape = Text("din18516.odd_reveal")
        parent.defect = parent.defect or reveal.defect
    for spot in spots:
        if _is_broken(context, spot.elements[0]):
            for piece, _ in spot.holds:
                piece.defect = piece.defect or Text("din18516.broken_anchor", name=spot.elements[0].name)
    bare = [piece for piece in pieces if piece not in anchored and piece not in parents and not piece.unclear]
    spots += _joined([spot for piece in bare if not piece.bodiless for spot in _laid_out(context, piece)])
    spots += [spot for piece in bare if piece.bodiless for spot in _unplaced(_laid_out(context, piece))]
    for spot in spots:
        for piece, _ in spot.holds:
            piece.defect = piece.defect or context.defect(*spot.elements)
    for piece in pieces:
        piece.fixings.sort(key=lambda fixing: fixing.point[::-1])
    return spots


def _is_broken(context: Context, anchor: Element) -> bool:
    """An anchor may be a bare point, but a body that it has must be one."""
    if context.geometry.body(anchor) is None:
        return False
    mesh = context.geometry.mesh(anchor)
    return mesh is None or bool(np.ptp(mesh.vertices, axis=0).min() < _THINNEST_ANCHOR)


def _statics(inputs: AnchorInputs) -> AnchorInputs:
    """What a panel knows of its anchor, so that panels on different substrates stay one subject."""
    entries = {name: entry for name, entry in inputs.entries.items() if name in ("role", "fixing", "angle_leg")}
    owner = " ".join(str(value) for name in ("role", "fixing") if (value := inputs.peek(name)))
    return AnchorInputs.of(entries, owner)


def _fixing(piece: Piece, face: Face, point: Point, inputs: AnchorInputs) -> tuple[Piece, Fixing]:
    snap = _PIN_DEPTH if inputs.peek("fixing") in ("PIN", "KERF") else 0.0
    piece.fixings.append(fixing := Fixing(face.placed(point, snap), _statics(inputs)))
    return piece, fixing


def _on(face: Face, point: Floats) -> Point:
    x, y, _ = face.local(point).tolist()
    return x, y


def _modelled(context: Context, fastener: Fastener) -> Spot:
    """What the anchor does not state itself may stand on its panels."""
    inputs = fastener.inputs
    for tie in fastener.ties:
        if (of_role := _of_role(context, tie.piece, inputs.peek("role"))) is not None:
            inputs = completed_by(inputs, of_role)
        if (on_panel := context.read.element(AnchorInputs, tie.piece.element)).has():
            inputs = completed_by(inputs, on_panel)
    spot = Spot([fastener.element], [inputs], [], mesh=context.geometry.whole_mesh(fastener.element))
    for tie in sorted(fastener.ties, key=lambda tie: -tie.miss):
        if face := tie.piece.face:
            spot.holds.append(_fixing(tie.piece, face, _on(face, tie.point), inputs))
            spot.point, spot.inward = face.world(_on(face, tie.point)), -face.normal
            spot.origin = tie.point if tie.exact else None
    if fastener.inputs.peek("role") == "ANGLE":
        for piece, _ in spot.holds:
            piece.unclear = Text("din18516.lone_angle", name=fastener.element.name)
    for piece in fastener.related:
        if piece.unclear and all(piece is not held for held, _ in spot.holds):
            piece.fixings.append(fixing := Fixing((0.0, 0.0), _statics(fastener.inputs)))
            spot.holds.append((piece, fixing))
    return spot


def _of_role(context: Context, piece: Piece, role: str | None) -> AnchorInputs | None:
    """What the panel states of its bearing anchors alone, or of its retaining ones."""
    entries = inherited(context, BY_ROLE[role], piece.element).entries if role in BY_ROLE else {}
    return AnchorInputs.of(entries) if entries else None


def _compare_layout(piece: Piece) -> None:
    """Modelled anchors count before a stated layout, but the model must not say two things."""
    stated = [piece.inputs.entries.get(name) for name in LAYOUT]
    if piece.face is None or not any(stated) or not (points := _layout(piece, piece.face)):
        return
    shown = [fixing.point for fixing in piece.fixings]
    if len(points) == len(shown) and all(min(math.dist(p, s) for s in shown) <= REACH for p in points):
        return
    if any(isinstance(entry, Given) and entry.origin == Origin.PROJECT for entry in stated):
        piece.guess = piece.guess or Text("din18516.layout_unused")
    else:
        piece.unclear = piece.unclear or Text("din18516.layout_differs")


def _is_angle(fastener: Fastener) -> bool:
    faces = [tie.piece.face for tie in fastener.ties if tie.piece.face]
    return len(faces) == 2 and fastener.may_be_angle and not faces[0].is_parallel(faces[1])


def _angle(fastener: Fastener, anchored: set[Piece], parents: dict[Piece, Piece]) -> Spot:
    """The reveal is the panel without anchors of its own, or else the smaller."""

    def rank(tie: Tie) -> tuple[bool, float]:
        return tie.piece in anchored, tie.piece.face.outline.area if tie.piece.face else 0.0

    ties = sorted(fastener.ties, key=rank)
    reveal, parent = (tie.piece for tie in ties)
    assert reveal.face and parent.face
    heel, legs = _corner(reveal.face, parent.face, ties[0].point)
    inputs = fastener.inputs.filled(stand_off=Given(0.0, Origin.DEFAULT))
    shown = max(float((ties[0].point - heel) @ leg) for leg in legs)
    if ties[0].exact and shown >= _SHORTEST_LEG:
        inputs = inputs.filled(angle_leg=Given(round(shown, DIGITS), Origin.GEOMETRY))
    length = inputs.peek("angle_leg")
    if parents.setdefault(reveal, parent) is not parent:
        reveal.odd_shape = parent.odd_shape = parents[reveal].odd_shape = Text("din18516.odd_reveal")
    centre, normal = parent.face.local(reveal.face.centre), parent.face.axes @ reveal.face.normal
    number = next(
        (n for n, other in enumerate(parent.reveals) if other.centre == _rounded(centre)), len(parent.reveals)
    )
    if number == len(parent.reveals):
        parent.reveals.append(Reveal(reveal.slab(f"5.7/{number + 1}"), _rounded(centre), _rounded(normal)))
        parent.odd_shape = parent.odd_shape or reveal.odd_shape
    holds = []
    for piece, face, leg, brings in ((reveal, reveal.face, legs[0], None), (parent, parent.face, legs[1], number)):
        bolt = heel + leg * (length if isinstance(length, float) else _SHORTEST_LEG)
        piece.fixings.append(
            Fixing(face.placed(_on(face, bolt)), _statics(inputs), face.placed(_on(face, heel)), brings)
        )
        holds.append((piece, piece.fixings[-1]))
    return Spot([fastener.element], [inputs], holds)


def _corner(first: Face, second: Face, near: Floats) -> tuple[Floats, list[Floats]]:
    """Where the two inner faces meet, and the direction from there into each panel."""
    joint = cross(first.normal, second.normal)
    levels = [
        face.normal @ face.origin + np.sign(face.local(other.centre)[2]) * face.thickness / 2
        for face, other in ((first, second), (second, first))
    ]
    heel = np.linalg.solve([first.normal, second.normal, joint], [*levels, joint @ near]).astype(float)
    legs = [cross(joint, face.normal) / np.linalg.norm(joint) for face in (first, second)]
    return heel, [leg * np.sign(leg @ (f.centre - heel)) for leg, f in zip(legs, (first, second), strict=True)]


def _rounded(vector: Floats) -> Vector:
    x, y, z = (vector.round(DIGITS) + 0.0).tolist()
    return x, y, z


def _laid_out(context: Context, piece: Piece) -> list[Spot]:
    """The anchors of a panel that states where they are. Their inputs stand on the panel."""
    face = piece.face or piece.stated_face
    points = _layout(piece, face) if face else []
    if not face or not points or piece.unclear or (piece.unjointed and None in map(piece.inputs.peek, LARGEST)):
        return []
    beside = face.gaps(np.column_stack([points, np.zeros(len(points))]))[0]
    if beside.max() > REACH or len(set(points)) < len(points):
        x, y = (Measure(value, THICKNESS) for value in points[beside.argmax()])
        piece.unclear = Text("din18516.layout_astray", x=x, y=y)
        return []
    if isinstance(roles := piece.inputs.peek("fixing_roles"), tuple):
        given = [Given(role, Origin.MODEL, "DIN18516_Panel.FixingRoles") for role in roles]
    elif piece.inputs.has("fixing_roles"):
        return []
    else:
        rising = sorted(points, key=lambda point: point[::-1]) if piece.inputs.has("fixing_x") else points
        lowest = points if face.tilt == 0 else rising[:2]
        given = [Given("BEARING" if point in lowest else "RETAINING", Origin.DEFAULT) for point in points]
    if len(given) != len(points):
        piece.unclear = Text("din18516.layout_lengths")
        return []
    inputs, spots = inherited(context, AnchorInputs, piece.element), []
    if (layout := piece.inputs.peek("fixing_layout")) in USUAL_LAYOUTS:
        inputs = inputs.filled(fixing=Given("PIN", Origin.CATALOGUE, layout))
    by_role = {name: completed_by(own, inputs) for name in BY_ROLE if (own := _of_role(context, piece, name))}
    for point, role in zip(points, given, strict=True):
        record = by_role.get(role.value, inputs).replaced(role=role)
        hold = _fixing(piece, face, point, record)
        spots.append(Spot([piece.element], [record], [hold], face.world(hold[1].point), -face.normal))
    return spots


def _unplaced(spots: list[Spot]) -> list[Spot]:
    """Of a panel without a body. Nothing is measured, but no stated spacing exceeds that of its own fixings."""
    for spot in spots:
        (record,), point = spot.records, spot.holds[0][1].point
        own = sorted(math.dist(point, other.holds[0][1].point) for other in spots if other is not spot)
        for name, distance in zip(("spacing", "second_spacing"), own, strict=False):
            given = record.peek(name)
            if distance < given if isinstance(given, float) else name != "spacing" and not record.has(name):
                record = record.replaced(**{name: Given(round(distance, DIGITS), Origin.GEOMETRY)})
        spot.records, spot.point, spot.inward = [record], None, None
    return spots


def _layout(piece: Piece, face: Face) -> list[Point]:
    xs, ys, layout, inset = (piece.inputs.peek(f"fixing_{name}") for name in ("x", "y", "layout", "inset"))
    if piece.inputs.has("fixing_x", "fixing_y"):
        if not (isinstance(xs, tuple) and isinstance(ys, tuple)):
            return []
        if len(xs) != len(ys):
            piece.unclear = Text("din18516.layout_lengths")
        return list(zip(xs, ys, strict=False))
    if layout is None or (inset is None and (piece.inputs.has("fixing_inset") or not layout.endswith(AT_FIFTHS))):
        return []
    if inset and not fits(face.outline, layout, inset):
        piece.unclear = Text("din18516.inset_too_large", inset=Measure(inset, THICKNESS))
        return []
    return layout_points(face.outline, layout, inset)


def _joined(spots: list[Spot]) -> list[Spot]:
    """Fixings that face each other across a joint are one anchor."""
    from scipy.spatial import cKDTree

    if not spots:
        return []
    gone: set[int] = set()
    for a, b in sorted(cKDTree(np.array([spot.point for spot in spots])).query_pairs(_ONE_JOINT)):
        first, second = spots[a], spots[b]
        assert first.inward is not None and second.inward is not None
        if (
            gone.isdisjoint((a, b))
            and first.holds[0][0] is not second.holds[0][0]
            and first.inward @ second.inward > 0.95
        ):
            gone.add(b)
            first.elements += second.elements
            first.holds += second.holds
            assert first.point is not None and second.point is not None
            first.point = (first.point + second.point) / 2
            records = first.records + second.records
            role = next((r for r in records if r.peek("role") == "BEARING"), records[0]).entries["role"]
            first.records = list(dict.fromkeys(record.replaced(role=role) for record in records))
    return [spot for number, spot in enumerate(spots) if number not in gone]
