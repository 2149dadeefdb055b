"""Which anchor holds which panel, and where: by relationships, or failing that by position."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.messages import Text
from ifccheck.extract.cladding.faces import Face
from ifccheck.extract.cladding.panels import Piece
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Element
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs

# The widest gap of Table 1 and half a web.
REACH = 0.025
_ANGLE_REACH = 0.12
_RELATED_REACH = 0.3
_LONGEST_ANCHOR = 1.0
_SAME_POINT = 0.03


@dataclass(frozen=True)
class Tie:
    """`point` is in the world. It is `exact` if it is the anchor's origin; `miss` says how badly it fits the panel."""

    piece: Piece
    point: Floats
    miss: float
    exact: bool


@dataclass(eq=False)
class Fastener:
    """A modelled anchor. It is `declared` by our property set or a profile, not merely by its class.

    It is `replaced` by the stated layout of a panel without a body, on which it has no place.
    """

    element: Element
    inputs: AnchorInputs
    declared: bool
    related: list[Piece] = field(default_factory=list)
    replaced: bool = False
    ties: list[Tie] = field(default_factory=list)

    @property
    def reach(self) -> float:
        return _ANGLE_REACH if self.inputs.peek("role") == "ANGLE" else REACH

    @property
    def may_be_angle(self) -> bool:
        bolted = self.inputs.peek("fixing") in ("PLUG_PIN", "SCREW")
        return self.reach > REACH or (bolted and not self.inputs.has("embedment_depth", "anchor_type", "other_anchor"))


def find_fasteners(context: Context, pieces: list[Piece]) -> list[Fastener]:
    model, counts = context.model, Counter(piece.element for piece in pieces)
    # A relationship does not say which of an element's panels it means.
    by_element = {piece.element: piece for piece in pieces if counts[piece.element] == 1 and not piece.layer}
    declared = dict.fromkeys(context.pick("stone_anchor"))
    context.geometry.prepare_whole(list(declared))
    wholes = {whole for piece in pieces for whole in model.ancestors(piece.element)}
    others = [*model.elements("IfcDiscreteAccessory", "IfcMechanicalFastener"), *context.pick("stone_fastener")]
    candidates = declared | dict.fromkeys(e for e in others if not context.is_excluded("stone_anchor", e))
    candidates = dict.fromkeys(e for e in candidates if e not in counts and e not in wholes and context.is_built(e))
    fasteners = []
    records: dict[AnchorInputs, AnchorInputs] = {}
    for element in sorted(candidates, key=lambda element: element.guid):
        parent = model.parent(element)
        if parent in candidates:  # A bolt or pin of an anchor.
            continue
        related = [
            by_element[other] for other in dict.fromkeys((*model.connected(element), parent)) if other in by_element
        ]
        inputs = context.read.element(AnchorInputs, element)
        held = [p for p in related if not (p.stated_face and p.inputs.has("fixing_layout", "fixing_x"))]
        record = records.setdefault(inputs, inputs)
        fasteners.append(Fastener(element, record, element in declared, held, replaced=held != related))
    _tie(context, fasteners, pieces)
    return fasteners


def _tie(context: Context, fasteners: list[Fastener], pieces: list[Piece]) -> None:
    placed = {f: matrix[:3, 3] for f in fasteners if (matrix := context.geometry.placement(f.element)) is not None}
    # Exporters that write shapes in world coordinates give all elements one origin.
    shared = Counter(origin.round(3).tobytes() for origin in placed.values())
    origins = {f: origin for f, origin in placed.items() if shared[origin.round(3).tobytes()] <= 2}
    for piece, face, near in _near(pieces, origins, _ANGLE_REACH):
        local = face.local(np.array([origins[fastener] for fastener in near]))
        for fastener, beside, off, z in zip(near, *face.gaps(local), local[:, 2], strict=True):
            if max(beside, off) <= fastener.reach:
                fastener.ties.append(Tie(piece, origins[fastener], float(beside + abs(z)), exact=True))
    context.geometry.prepare_whole([fastener.element for fastener in fasteners if not fastener.ties])
    meshes = {f: mesh for f in fasteners if not f.ties and (mesh := context.geometry.whole_mesh(f.element))}
    middles = {fastener: mesh.bounds.mean(axis=0) for fastener, mesh in meshes.items()}
    for piece, face, near in _near(pieces, middles, _LONGEST_ANCHOR / 2):
        for fastener in near:
            fastener.ties += _touching(piece, face, meshes[fastener].vertices, fastener.reach)
    stated_ties = Counter(piece for fastener in fasteners for piece in fastener.related)
    for fastener in fasteners:
        _follow_relationships(context, fastener, stated_ties)
    _drop_rivals(fasteners)


def _near(
    pieces: list[Piece], points: dict[Fastener, Floats], reach: float
) -> Iterator[tuple[Piece, Face, list[Fastener]]]:
    from scipy.spatial import cKDTree

    if points:
        fasteners, tree = list(points), cKDTree(np.array(list(points.values())))
        for piece in pieces:
            if face := piece.face:
                middle = face.world((face.size[0] / 2, face.size[1] / 2))
                if found := tree.query_ball_point(middle, np.hypot(*face.size) / 2 + face.thickness + 2 * reach):
                    yield piece, face, [fasteners[index] for index in sorted(found)]


def _touching(piece: Piece, face: Face, vertices: Floats, reach: float) -> list[Tie]:
    """The middle of the anchor's end that comes nearest to the panel."""
    local = face.local(vertices)
    if (
        np.abs(local[:, 2]).min() > face.thickness / 2 + reach
        or (local[:, :2].max(axis=0) < -reach).any()
        or (local[:, :2].min(axis=0) > np.array(face.size) + reach).any()
    ):
        return []
    beside, off = face.gaps(local)
    close = np.maximum(beside, off) <= reach
    if not close.any():
        return []
    end = close & (off <= off[close].min() + 0.002)
    middle = (local[end].min(axis=0) + local[end].max(axis=0)) / 2
    return [Tie(piece, face.origin + middle @ face.axes, float(beside[end].min() + abs(middle[2])), exact=False)]


def _follow_relationships(context: Context, fastener: Fastener, stated_ties: Counter[Piece]) -> None:
    """Position adds only panels that relationships leave without enough anchors, and in the anchor's own plane."""
    found = {tie.piece: tie for tie in fastener.ties}
    ties = []
    for piece in fastener.related:
        mesh = None if piece in found else context.geometry.whole_mesh(fastener.element)
        reached = _touching(piece, piece.face, mesh.vertices, _RELATED_REACH) if piece.face and mesh else []
        if tie := found.get(piece) or next(iter(reached), None):
            ties.append(tie)
        else:
            key = "din18516.anchor_unplaced" if piece.bodiless else "din18516.anchor_astray"
            piece.unclear = piece.unclear or Text(key, name=fastener.element.name)
    others = sorted((tie for tie in found.values() if tie.piece not in fastener.related), key=lambda tie: tie.miss)
    for tie in others:
        if fastener.related and stated_ties[tie.piece] >= 3 and not fastener.may_be_angle:
            continue
        parallel = [bool(t.piece.face and tie.piece.face and t.piece.face.is_parallel(tie.piece.face)) for t in ties]
        if not any(parallel) if fastener.reach > REACH else all(parallel) or fastener.may_be_angle:
            ties.append(tie)
    fastener.ties = ties


def _drop_rivals(fasteners: list[Fastener]) -> None:
    """Of two anchors at one point of a panel, the better fit holds it. Unnamed hardware yields to enough anchors."""
    by_piece: dict[Piece, list[tuple[Fastener, Tie]]] = defaultdict(list)
    for fastener in fasteners:
        for tie in fastener.ties:
            by_piece[tie.piece].append((fastener, tie))
        fastener.ties = []
    for piece, tied in by_piece.items():
        enough = sum(fastener.declared for fastener, _ in tied) >= 3
        kept: list[Floats] = []
        for fastener, tie in sorted(
            tied, key=lambda pair: (not pair[0].declared, piece not in pair[0].related, pair[1].miss)
        ):
            vague = not fastener.declared and piece not in fastener.related
            if (vague and enough) or (kept and np.linalg.norm(np.array(kept) - tie.point, axis=1).min() < _SAME_POINT):
                continue
            if vague:
                piece.guess = Text("din18516.by_position")
            kept.append(tie.point)
            fastener.ties.append(tie)
