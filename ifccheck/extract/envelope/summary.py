"""Adds up the envelope, says how each element was read, and warns of what is open or not judged."""

from collections.abc import Collection, Mapping, Sequence

from ifccheck.core.envelope import ElementReading, Envelope, OpenPart
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.climates import Climates
from ifccheck.extract.envelope.closure import closure
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.placing import BY_EXPOSURE, Placing
from ifccheck.ifc.model import Element

_PARTS_NAMED = 3
_COARSE = 0.8  # m
_MANY = 8  # fewer dividers are a detail or a sample, and were never meant to be closed
_WORTH_SAYING = 1.0  # m²
_FAIR_SHARE, _FAIR_AREA = 0.05, 50.0  # of the envelope, and in m²


def summary(
    context: Context,
    buildings: Sequence[Climates],
    placed: Mapping[Divider, Sequence[Placing]],
    judged: Collection[Divider],
    areas: Mapping[Divider, tuple[float, float]],
    passed_over: Mapping[Divider, ElementReading],
) -> Envelope:
    """Judged dividers count with their outer faces, and all else as the rooms see it."""
    readings = {divider.element.guid: reading for divider, reading in passed_over.items()}
    opaque = glazed = roof_holes = 0.0
    unjudged: dict[Element, float] = {}
    parts: list[OpenPart] = []
    every = [(divider, placing) for divider, placings in placed.items() for placing in placings]
    cold = {placing.outer for _, placing in every if placing.beyond.value == "UNHEATED"}
    for divider, placing in sorted(every, key=lambda pair: -BY_EXPOSURE.index(pair[1].beyond.value)):
        doubt = placing.external.doubt or placing.beyond.doubt
        reason = doubt or Text("envelope.read_as", where=placing.external.where)
        reading = ElementReading(placing.beyond.value.lower(), reason, doubt is not None)
        readings |= dict.fromkeys((crossing.divider.element.guid for crossing in placing.stack), reading)
        if placing.is_outermost(divider) and not (placing.inner and placing.inner in cold):
            face, openings = areas[divider]
            opaque += placing.share * face
            glazed += placing.share * openings * divider.upright
            # The holes in a floor are for stairs and pits.
            roof_holes += openings * (not divider.upright and placing.inside < 0 and placing.share > 0.5)
    for climates in buildings:
        lofts = [volume for volume in range(len(climates.is_heated)) if climates[volume] in cold]
        found = closure(context, climates, judged, lofts)
        glazed += sum(found.glazed.values())
        unjudged |= found.not_judged
        parts += found.open_parts
        roof_holes -= found.roof_lights
        for element in found.glazed:
            readings.setdefault(element.guid, ElementReading("glazed", Text("envelope.glazing")))
        for element, area in found.not_judged.items():
            known = readings.get(element.guid)
            if known is None:
                readings[element.guid] = ElementReading("not_judged", Text("envelope.no_divider"))
            elif known.reading in ("interior", "outside") and area >= _WORTH_SAYING:
                is_flagged = known.reason.key == "envelope.stated_internal"
                reason = known.reason if is_flagged else Text("envelope.closes_a_room")
                readings[element.guid] = ElementReading("not_judged", reason, is_flagged)
    glazed += max(roof_holes, 0.0)  # those over which no raised roof light has been counted
    not_judged = sum(unjudged.values(), 0.0)
    parts.sort(key=lambda part: -part.area)
    rooms = [room for climates in buildings for room in climates.rooms()]
    warnings = _warnings(parts, all(climates.is_closed for climates in buildings))
    if not rooms and len(placed) >= _MANY:
        warnings = [Text("envelope.no_rooms")]
    if not_judged >= max(_WORTH_SAYING, min(_FAIR_AREA, _FAIR_SHARE * (opaque + glazed + not_judged))):
        names = _largest(unjudged)
        warnings.append(Text("envelope.much_not_judged", area=round(not_judged), elements=names))
    pitch = max((climates.building.lattice.pitch for climates in buildings), default=0.0)
    warnings += [Text("envelope.coarse", pitch=round(pitch, 1))] if pitch > _COARSE else []
    return Envelope(
        opaque, glazed, not_judged, sum((part.area for part in parts), 0.0), parts, readings, rooms, warnings
    )


def _warnings(parts: Sequence[OpenPart], is_closed: bool) -> list[Text]:
    area = sum(part.area for part in parts)
    if area < _WORTH_SAYING:
        return []
    places = [_place(part) for part in parts[:_PARTS_NAMED]]
    return [Text("envelope.open" if is_closed else "envelope.not_closed", area=round(area), places=places)]


def _largest(areas: Mapping[Element, float]) -> list[Text]:
    largest = sorted(areas, key=lambda element: -areas[element])[:_PARTS_NAMED]
    return [Text("envelope.element_area", name=e.name or e.guid, area=max(1, round(areas[e]))) for e in largest]


def _place(part: OpenPart) -> Text:
    x, y, z = map(round, part.at)
    room = Text("envelope.named_room", name=part.room) if part.room else Text("envelope.nameless_room")
    where = Text("envelope.room_in", room=room, storey=part.storey) if part.storey else room
    return Text(f"envelope.open_{part.facing}", area=max(1, round(part.area)), room=where, x=x, y=y, z=z)
