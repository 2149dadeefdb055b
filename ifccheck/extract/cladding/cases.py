"""From the model to one case for each distinct panel and each distinct anchor."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from ifccheck.core.arrays import Floats
from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.messages import Text
from ifccheck.extract.cladding.fixings import Spot, fix
from ifccheck.extract.cladding.fixtures import tied_fixtures, touching_fixtures
from ifccheck.extract.cladding.measuring import measure
from ifccheck.extract.cladding.panels import Piece, completed_by, find_panels, inherited, turn_outwards
from ifccheck.extract.cladding.recognition import Stone
from ifccheck.extract.cladding.substrate import Structure
from ifccheck.extract.cladding.ties import Fastener, find_fasteners
from ifccheck.extract.cladding.unjointed import take_largest_panel
from ifccheck.extract.context import Context
from ifccheck.extract.loads import Placings
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.proof_inputs import Proofs
from ifccheck.norms.din18516.subjects import Anchor, Hold, Panel
from ifccheck.norms.loads.inputs import Placing


def cases(context: Context, stones: list[Stone]) -> Iterator[Case | PassedOver]:
    pieces, passed_over = find_panels(context, stones)
    yield from dict.fromkeys(passed_over)
    fasteners = find_fasteners(context, pieces)
    structure = Structure(context, {piece.element for piece in pieces if not piece.layer})
    anchored = _anchored(context, fasteners)
    mortared = dict.fromkeys(turn_outwards(pieces, anchored, structure) if pieces else ())
    yield from dict.fromkeys(PassedOver(piece.element.guid, Text("din18516.not_ventilated")) for piece in mortared)
    pieces = [piece for piece in pieces if piece not in mortared]
    anchors = {fastener.element for fastener in fasteners}
    touching = touching_fixtures(context, pieces, anchors)
    placings = Placings(context, (piece.element for piece in pieces))
    for piece in pieces:
        if piece not in anchored:
            take_largest_panel(context, piece)
        if not all(piece.inputs.has(name) for name in ("wind_pressure", "wind_suction")):
            piece.loads = placings.of(inherited(context, Placing, piece.element), piece.mesh, piece.normal)
    spots = [spot for spot in fix(context, pieces, fasteners) if spot.holds]
    measure(spots, structure)
    used = {element for spot in spots for element in spot.elements}
    for fastener in fasteners:
        if fastener.declared and fastener.element not in used:
            reason = "din18516.layout_instead" if fastener.replaced else "din18516.holds_nothing"
            yield PassedOver(fastener.element.guid, Text(reason))
    numbers: dict[Panel, int] = {}
    number_of = {
        piece: numbers.setdefault(_panel(context, piece, touching.get(piece, ())), len(numbers)) for piece in pieces
    }
    panels = list(numbers)
    for (number, defect), elements, _ in context.grouped(((number_of[p], p.defect), p.element) for p in pieces):
        panel, guids = panels[number], [element.guid for element in elements]
        records = [*dict.fromkeys(panel.records), panel.proofs]
        yield Case("stone_panel", context.name(elements), guids, panel, records, defect=defect)
    yield from _anchor_cases(context, spots, number_of, panels)


def _anchored(context: Context, fasteners: list[Fastener]) -> dict[Piece, Floats]:
    """The middle of one anchor of each panel that has any. A bare point shows no direction.

    An angle sits behind both its panels, so for each the middle of the other stands in.
    """
    middles: dict[Piece, Floats] = {}
    shown: set[Piece] = set()
    for fastener in fasteners:
        for piece in (*(tie.piece for tie in fastener.ties), *fastener.related):
            if piece.face and piece not in shown:
                mesh = None if fastener.may_be_angle else context.geometry.whole_mesh(fastener.element)
                faces = (tie.piece.face for tie in fastener.ties)
                across = next((face for face in faces if face and not face.is_parallel(piece.face)), None)
                if mesh:
                    middles[piece] = mesh.bounds.mean(axis=0)
                    shown.add(piece)
                elif across and fastener.may_be_angle:
                    middles[piece] = across.centre
                else:
                    middles.setdefault(piece, piece.face.centre)
    return middles


def _panel(context: Context, piece: Piece, touching: tuple[str, ...]) -> Panel:
    parts = tuple(piece.fixings), tuple(piece.reveals), tied_fixtures(context, piece)
    proofs = inherited(context, Proofs, piece.element)
    doubts = piece.odd_shape, piece.unclear, piece.guess
    return Panel(piece.slab(), *parts, *doubts, piece.bodiless, piece.unjointed, touching, proofs=proofs)


def _anchor_cases(
    context: Context, spots: list[Spot], number_of: dict[Piece, int], panels: list[Panel]
) -> Iterator[Case]:
    twins = [_twins(panel) for panel in panels]
    keyed = []
    for spot in spots:
        places = [(number_of[p], next(n for n, f in enumerate(p.fixings) if f is fixing)) for p, fixing in spot.holds]
        holds = tuple(sorted((number, twins[number][index]) for number, index in places))
        defect = next(filter(None, (piece.defect for piece, _ in spot.holds)), None)
        for element in spot.elements:
            own = context.read.element(Proofs, element)
            proofs = reduce(completed_by, (panels[number].proofs for number, _ in holds), own)
            keyed += [((record, proofs, holds, defect), element) for record in spot.records]
    for (record, proofs, holds, defect), elements, _ in context.grouped(keyed):
        first = panels[holds[0][0]]
        held = tuple(Hold(_told_apart(panels[n], first, place), i) for place, (n, i) in enumerate(holds))
        anchor = Anchor(record, held, proofs=proofs)
        name, guids = context.name(elements), [element.guid for element in elements]
        identity = name, str(record.peek("role")), str(len(holds))
        yield Case(
            "stone_anchor", name, guids, anchor, [*dict.fromkeys(anchor.records), proofs], identity, defect=defect
        )


def _twins(panel: Panel) -> list[int]:
    """For each fixing, the first of itself and its mirror image, if the panel is symmetric from left to right."""
    width = panel.slab.outline.bounds[2]

    def mirrored(x: float, y: float) -> tuple[float, float]:
        return round(width - x, 4), round(y, 4)

    places = [((round(f.point[0], 4), round(f.point[1], 4)), f.anchor) for f in panel.fixings]
    images = [(mirrored(*point), anchor) for point, anchor in places]
    corners = {point for ring in panel.slab.rings for point in ring}
    symmetric = set(images) == set(places) and {mirrored(*point) for point in corners} == corners
    if not symmetric or any(fixing.heel for fixing in panel.fixings):
        return list(range(len(places)))
    return [min(index, places.index(image)) for index, image in enumerate(images)]


def _told_apart(panel: Panel, first: Panel, place: int) -> Panel:
    """The inputs of a second, different stone are listed under its number."""
    if panel.slab.inputs == first.slab.inputs:
        return panel
    return replace(panel, slab=replace(panel.slab, inputs=PanelInputs.of(panel.slab.inputs.entries, str(place + 1))))
