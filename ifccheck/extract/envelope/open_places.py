"""Tells loggias, canopies and screens from rooms that lack a wall or their roof.

By its own shape each is such a room. It is taken as outside air only in a model whose other rooms are closed.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ifccheck.core.arrays import Flags, Floats
from ifccheck.core.messages import Text
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout import Building
from ifccheck.extract.envelope.layout.settings import SLIGHTLY_OPEN, Boundaries, Setting

LOGGIA, SHELTER = Text("envelope.taken_as_loggia"), Text("envelope.taken_as_shelter")
_CLOSED, _UNCLOSED = (Setting.CLOSED, Setting.LOFT), (Setting.BREACHED, Setting.ROOFLESS)
# The most that all unclosed rooms may have of the closed ones' size.
_WITH_LOGGIAS, _WITH_SHELTERS = 0.25, 0.5
_DEEPEST_LOGGIA = 4.0  # m, as its size over its open side
_LEAST_INSULATION = 0.03


class OpenPlaces:
    """`insulation` gives a divider's thickness of insulation, and `flag` its IsExternal."""

    def __init__(
        self,
        buildings: Sequence[Building],
        insulation: Callable[[Divider], float],
        flag: Callable[[Divider], bool | None],
    ) -> None:
        self._insulation, self._flag = insulation, flag
        self._closed = sum(b.volumes.size[np.isin(b.setting, _CLOSED)].sum() for b in buildings)
        self._unclosed = sum(b.volumes.size[np.isin(b.setting, _UNCLOSED)].sum() for b in buildings)
        # A storey without its roof covers most of the plan, and a screen does not.
        roofless = sum(b.volumes.footprint[b.setting == Setting.ROOFLESS].sum() for b in buildings)
        self._has_roofs = roofless < sum(map(_roof_area, buildings))

    def of(self, building: Building) -> dict[int, Text]:
        """The building's volumes that are outside air after all, each with the reason."""
        if not 0 < self._unclosed <= _WITH_SHELTERS * self._closed:
            return {}
        boundaries = Boundaries(building.contacts, np.isin(building.setting, _UNCLOSED))
        found = dict.fromkeys(np.flatnonzero(self._shelters(building, boundaries)).tolist(), SHELTER)
        if self._unclosed <= _WITH_LOGGIAS * self._closed:
            found |= dict.fromkeys(np.flatnonzero(self._loggias(building, boundaries)).tolist(), LOGGIA)
        return found

    def _loggias(self, building: Building, boundaries: Boundaries) -> Flags:
        """Shallow spaces with an open side and rooms behind their walls, unless those are flagged as internal."""
        chosen = (building.setting == Setting.BREACHED) & (building.volumes.space >= 0)
        is_room, is_open = (building.setting >= Setting.CLOSED)[boundaries.other], boundaries.is_open
        beside = boundaries.is_level & chosen[boundaries.own]
        front, behind = boundaries.total(beside & is_open & ~is_room), beside & ~is_open & is_room
        chosen &= building.volumes.size <= _DEEPEST_LOGGIA * front
        chosen &= boundaries.total(is_open & is_room) <= SLIGHTLY_OPEN * boundaries.surface
        internal = _area_where(building, boundaries, behind, lambda wall: self._flag(wall) is False)
        is_set_in = boundaries.total(behind) > boundaries.total(beside & ~is_open & ~is_room)
        return np.asarray(chosen & is_set_in & (internal < boundaries.total(behind) / 2))

    def _shelters(self, building: Building, boundaries: Boundaries) -> Flags:
        """Places without a space that are not open to a room, and whose own walls have no insulation."""
        kinds = _UNCLOSED if self._has_roofs else (Setting.BREACHED,)
        chosen = np.isin(building.setting, kinds) & (building.volumes.space < 0)
        is_room = ((building.setting >= Setting.CLOSED) & ~chosen)[boundaries.other]
        chosen &= boundaries.total(boundaries.is_open & is_room) <= SLIGHTLY_OPEN * boundaries.surface
        own = chosen[boundaries.own] & boundaries.is_level & ~boundaries.is_open & ~is_room
        insulated = _area_where(building, boundaries, own, lambda wall: self._insulation(wall) >= _LEAST_INSULATION)
        return np.asarray(chosen & (insulated < boundaries.total(own) / 4))


def _area_where(building: Building, boundaries: Boundaries, chosen: Flags, holds: Callable[[Divider], bool]) -> Floats:
    """For each volume, the area of the chosen contacts at which that holds for the divider on either face."""
    dividers = building.parts.dividers
    first = len(building.parts.enclosers) - len(dividers)
    faces = np.array([boundaries.encloser, boundaries.far_encloser]) - first
    numbers = [number for number in np.unique(faces[:, chosen]).tolist() if number >= 0 and holds(dividers[number])]
    return boundaries.total(chosen & np.isin(faces, numbers).any(axis=0))


def _roof_area(building: Building) -> float:
    """Where closed rooms have outside air above them."""
    contacts = building.contacts
    below, above = building.setting[contacts.ends]
    return float(contacts.area[(contacts.axis == 2) & np.isin(below, _CLOSED) & (above == Setting.OUTSIDE)].sum())
