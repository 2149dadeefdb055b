"""Gives each volume of a building its climate, from the project file, the names and how it lies, in that order."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifccheck.core.envelope import Climate, RoomReading
from ifccheck.core.inputs import Given, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.layout import Building
from ifccheck.extract.envelope.layout.settings import SLIGHTLY_OPEN, Boundaries, Setting
from ifccheck.extract.envelope.layout.sides import BELOW_GROUND_FLOOR, OPEN_LOFT, TERRAIN
from ifccheck.ifc.model import Element
from ifccheck.norms.din4108_3.inputs import Beyond, Stated
from ifccheck.norms.din4108_3.rooms import Room

_NOT_CLOSED = 0.15  # the open share of the heated rooms' boundary
_SMALLEST_ROOM = 2.0  # m³
_NAMED: dict[Climate, str] = {"UNHEATED": "unheated_space", "HUMID": "humid_space", "OUTDOOR": "outdoor_space"}
_DOUBTS = {
    Setting.RECESS: "taken_as_recess",
    Setting.TERRACE: "taken_as_terrace",
    Setting.BREACHED: "taken_as_closed",
    Setting.ROOFLESS: "taken_as_roofless",
}


@dataclass(frozen=True, eq=False)
class Side:
    """What lies beside a face. `climate` is None in a void. `doubt` is what had to be assumed of it.

    `space` is the space that it lies in, or is open to. `given` is what the user or the model states of that.
    """

    climate: Climate | None
    setting: Setting
    doubt: Text | None = None
    space: Element | None = None
    given: Given | None = None
    is_ground: bool = False
    unusable: Unusable | None = None  # a climate that is stated, and cannot be read

    @property
    def is_heated(self) -> bool:
        return self.climate in ("HEATED", "HUMID")

    @property
    def beyond(self) -> Beyond:
        return "GROUND" if self.is_ground else "UNHEATED" if self.climate == "UNHEATED" else "AIR"


GUESSED_GROUND = Side("OUTDOOR", Setting.OUTSIDE, is_ground=True)
_NO_VOLUMES = {
    TERRAIN: replace(GUESSED_GROUND),
    BELOW_GROUND_FLOOR: GUESSED_GROUND,
    OPEN_LOFT: Side("UNHEATED", Setting.LOFT, Text("envelope.taken_as_loft")),
}


class Claims:
    """What the names of spaces, zones and storeys, and the spaces' flags, say."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._named = {climate: set(context.pick(kind)) for climate, kind in _NAMED.items()}
        spaces = context.model.elements("IfcSpace")
        flagged = {space for space in spaces if is_stated_external(context, space)}
        # Where most spaces are flagged as external, the flag means nothing.
        self._named["OUTDOOR"] |= flagged if len(flagged) < len(spaces) / 2 else set()

    def of(self, place: Element) -> tuple[Climate, str] | None:
        """The climate that a space or a storey is named for, with the name that says so."""
        model = self._context.model
        for holder in filter(None, (place, *model.groups(place), *model.ancestors(place))):
            for climate, named in self._named.items():
                if holder in named:
                    return climate, room_name(self._context, holder)
        return None

    @property
    def names_a_storey(self) -> bool:
        return any(place.is_a("IfcBuildingStorey") for named in self._named.values() for place in named)


class Climates:
    """The sides of one building, by the numbers that its layout gives them.

    `open_places` holds the rooms that are taken as outside air, each with the reason.
    """

    def __init__(self, context: Context, building: Building, claims: Claims, open_places: Mapping[int, Text]) -> None:
        self._open_places = open_places
        self._context, self.building, self._claims = context, building, claims
        self._has_spaces = bool(building.parts.spaces)
        self._sides = [self._with_unusable(self._side(volume)) for volume in range(len(building.setting))]
        self._share_with_open_neighbours()
        self.is_heated = np.array([side.is_heated for side in self._sides])

    def __getitem__(self, number: int) -> Side:
        return self._sides[number] if number >= 0 else _NO_VOLUMES[number]

    @cached_property
    def is_closed(self) -> bool:
        """False where so much is missing around the heated rooms that the geometry is a poor witness."""
        boundaries = Boundaries(self.building.contacts, self.is_heated)
        outer = ~self.is_heated[boundaries.other]
        return bool(boundaries.total(outer & boundaries.is_open).sum() <= _NOT_CLOSED * boundaries.total(outer).sum())

    def storey(self, volume: int) -> Element | None:
        """The storey of a volume's space, or else of most of its walls."""
        model, contacts, enclosers = self._context.model, self.building.contacts, self.building.parts.enclosers
        if (space := self._space(volume)) is not None:
            return model.storey_of(space)
        walls = contacts.enclosers[(contacts.ends == volume) & (contacts.axis < 2) & (contacts.enclosers >= 0)]
        storeys: Counter[Element | None] = Counter()
        for number, count in Counter(walls.tolist()).items():
            storeys[model.storey_of(enclosers[number].element)] += count
        return next((storey for storey, _ in storeys.most_common() if storey), None)

    def rooms(self) -> list[RoomReading]:
        """Lists each space once, by its largest piece that is a room, and each room that has no space."""
        volumes, is_room = self.building.volumes, self.building.setting >= Setting.CLOSED
        found: dict[Element | int, RoomReading] = {}
        for volume in np.lexsort((volumes.size, is_room))[::-1].tolist():
            side, space, size = self._sides[volume], self._space(volume), float(volumes.size[volume])
            if (
                side.climate
                and (space or volume) not in found
                and (space or (is_room[volume] and size > _SMALLEST_ROOM))
            ):
                storey = self.storey(volume)
                stated = Text("envelope.room_given", where=side.given.where) if side.given else None
                found[space or volume] = RoomReading(
                    space.guid if space else "",
                    room_name(self._context, space) if space else "",
                    storey.name if storey else "",
                    side.climate,
                    stated or side.doubt or Text("envelope.room_by_space" if space else "envelope.taken_as_heated"),
                    not stated and (side.doubt is not None or not space),
                    size,
                    self.building.lattice.places(volumes.node[[volume]])[0].tolist(),
                )
        return list(found.values())

    def _space(self, volume: int) -> Element | None:
        number = self.building.volumes.space[volume]
        return self.building.parts.spaces[number][0] if number >= 0 else None

    def _side(self, volume: int) -> Side:
        setting, space = Setting(self.building.setting[volume]), self._space(volume)
        if setting is Setting.VOID:
            return Side(None, setting)
        if setting is Setting.GROUND:
            return _NO_VOLUMES[TERRAIN]
        is_room = setting >= Setting.CLOSED
        doubt = Text(f"envelope.{_DOUBTS[setting]}") if setting in _DOUBTS else None
        given = self._context.read.element(Room, space).entries.get("climate") if space else None
        if isinstance(given, Given) and (is_room or self._is_whole_space(volume)):
            return Side(given.value, setting, None, space, given)
        place = space or (self.storey(volume) if is_room and self._claims.names_a_storey else None)
        climate, name = (place and self._claims.of(place)) or (None, "")
        if climate == "OUTDOOR" and (setting is not Setting.CLOSED or self.building.volumes.breached[volume] > 0):
            return Side("OUTDOOR", setting, None, space)
        if is_room and climate in ("UNHEATED", "HUMID"):
            return Side(climate, setting, Text(f"envelope.named_{climate.lower()}", name=name), space)
        if volume in self._open_places:
            return Side("OUTDOOR", setting, self._open_places[volume], space)
        if is_room and not space and self._has_spaces:
            doubt = doubt or Text("envelope.taken_as_heated")
        return Side("HEATED" if is_room else "OUTDOOR", setting, doubt, space)

    def _with_unusable(self, side: Side) -> Side:
        entries = self._context.read.element(Room, side.space).entries.values() if side.space else ()
        unusable = next((entry for entry in entries if isinstance(entry, Unusable) and not entry.blank), None)
        return replace(side, unusable=unusable) if unusable else side

    def _is_whole_space(self, volume: int) -> bool:
        """Whether the volume is more than a piece by which a room's space sticks out through its walls."""
        pieces = self.building.volumes.space == self.building.volumes.space[volume]
        return bool((self.building.setting[pieces] < Setting.CLOSED).all())

    def _share_with_open_neighbours(self) -> None:
        """A room without a space is part of the space to which it lies most open, as a lane is of its parking bays."""
        is_room, has_space = self.building.setting >= Setting.CLOSED, self.building.volumes.space >= 0
        boundaries = Boundaries(self.building.contacts, is_room & ~has_space & has_space.any())
        least = SLIGHTLY_OPEN * boundaries.surface
        for _ in range(3):
            own, other = boundaries.own, boundaries.other
            shared = boundaries.is_open & ~has_space[own] & (is_room & has_space)[other]
            pairs, which = np.unique(own[shared] * len(is_room) + other[shared], return_inverse=True)
            if not (is_wide := boundaries.total(shared) > least).any():
                break
            for pair in pairs[np.bincount(which, boundaries.area[shared]).argsort()].tolist():
                volume, neighbour = divmod(pair, len(is_room))
                if is_wide[volume]:
                    self._sides[volume] = self._sides[neighbour]
            has_space = has_space | is_wide


def is_stated_external(context: Context, element: Element) -> bool | None:
    stated = context.read.element(Stated, element)
    return None if stated.lacks("is_external") else stated.is_external


def room_name(context: Context, place: Element) -> str:
    """A space's name is often its number, and its long name what people call it."""
    return str(context.model.attribute(place, "LongName") or place.name)
