"""Settles from the whole building which volumes are rooms and which are outside air.

A volume whose own shape leaves that open is decided by a vote of its boundary. A room is open to other rooms and has
the outside behind its walls; a loggia, a passage or a yard is open to the outside and has rooms behind its walls.
"""

from enum import IntEnum
from functools import cached_property

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers
from ifccheck.extract.envelope.layout.buildings import Role
from ifccheck.extract.envelope.layout.volumes import (
    LEAST_HEIGHT,
    LOW_FLOOR,
    PITCHED,
    SOLID,
    Air,
    Contacts,
    Exposure,
    Volumes,
)

_LEAST_WIDTH = 0.45  # m, as twice the size over the surface; less is a cavity or a shaft
_SMALLEST_YARD = 4.0  # m²
_SMALLEST_DORMER = 1.0  # m³
SLIGHTLY_OPEN = 0.04  # of a volume's surface; an open door does not make a room outside air
_MOSTLY_SPACES = 0.7


class Setting(IntEnum):
    """How a volume lies in the building. Those from `CLOSED` on are rooms."""

    VOID = 0  # solid, or too narrow for a room
    GROUND = 1  # low, and beneath a ground floor
    OUTSIDE = 2
    RECESS = 3  # covered, and yet outside: a loggia or a passage
    YARD = 4  # walled in, under the sky
    TERRACE = 5  # in a space, and yet outside
    CLOSED = 6
    LOFT = 7  # closed, in no space, and under a pitched roof
    BREACHED = 8  # lacks a wall
    ROOFLESS = 9


class Boundaries:
    """The contacts of the `chosen` volumes, as each of these sees them. All totals are zero for the other volumes."""

    def __init__(self, contacts: Contacts, chosen: Flags) -> None:
        places = np.flatnonzero(chosen.take(contacts.ends))
        is_second = places >= len(contacts.axis)
        rows = places - is_second * len(contacts.axis)
        opposite = rows + ~is_second * len(contacts.axis)
        self.own, self.other = (contacts.ends.take(at).astype(np.int64) for at in (places, opposite))
        self.encloser, self.far_encloser = (contacts.enclosers.take(at).astype(np.int64) for at in (places, opposite))
        self.is_open = (self.encloser < 0) & (self.far_encloser < 0)
        self.area, rise = contacts.slants.take(contacts.face.take(rows), axis=1)
        self.is_level, self.is_sloping = rise < 0.7, rise < PITCHED
        self.is_below = is_second & (contacts.axis.take(rows) == 2)
        self.node = contacts.nodes.take(places)
        self._count = len(chosen)

    def total(self, chosen: Flags | slice) -> Floats:
        """Adds up the chosen contacts' area for each volume."""
        return np.asarray(np.bincount(self.own[chosen], self.area[chosen], self._count), dtype=float)

    @cached_property
    def surface(self) -> Floats:
        """Each volume's whole boundary."""
        return self.total(slice(None))


def settle(air: Air) -> tuple[Integers, Contacts]:
    """Returns each volume's `Setting`, and the contacts between those that are no voids."""
    volumes, is_void = air.volumes, _voids(air.volumes, air.contacts, air.roles)
    contacts = air.contacts_across(is_void)
    setting = _by_shape(volumes)
    setting[is_void] = Setting.VOID
    _vote_on_yards(setting, volumes, contacts)
    _vote_on_airy_spaces(setting, volumes, contacts)
    for exposures in ((Exposure.NICHE,), (Exposure.SHUT, Exposure.LOFT)):
        _vote_on_covered(setting, np.isin(volumes.exposure, exposures), air, contacts)
    _vote_on_hollows(setting, air, contacts)
    return setting, contacts


def _voids(volumes: Volumes, contacts: Contacts, roles: Integers) -> Flags:
    """The cavities and shafts: narrow, in no space, and sealed, though a shaft may be open at its ends."""
    may_be = (volumes.space < 0) & (volumes.exposure < Exposure.OUT)
    may_be[SOLID] = False
    boundaries = Boundaries(contacts, may_be)
    surface = boundaries.surface
    is_yard = volumes.exposure == Exposure.YARD
    is_narrow = (2 * volumes.size < _LEAST_WIDTH * surface) | (is_yard & (volumes.footprint < _SMALLEST_YARD))
    leads_out = boundaries.is_level & (volumes.exposure == Exposure.OUT)[boundaries.other]
    is_sealed = boundaries.total(boundaries.is_open & (leads_out | ~is_yard[boundaries.own])) < SLIGHTLY_OPEN * surface
    # What a low parapet holds is no cavity, and neither is the well of a roof light.
    is_glazed = (roles[boundaries.encloser] == Role.GLAZING) & ~boundaries.is_level
    is_sealed &= boundaries.total(is_glazed) < surface / 4
    is_shallow = is_yard & (volumes.size < _LEAST_WIDTH * 2 * volumes.footprint) & (volumes.footprint >= _SMALLEST_YARD)
    # Nor is a dormer, under which the roof's body runs on, since openings are not cut out.
    on_a_slope = boundaries.total(boundaries.is_below & boundaries.is_sloping) > volumes.footprint / 3
    is_sealed &= ~(on_a_slope & (volumes.size > np.maximum(_LEAST_WIDTH * volumes.footprint, _SMALLEST_DORMER)))
    is_void = is_narrow & is_sealed & ~is_shallow & may_be
    is_void[SOLID] = True
    return np.asarray(is_void)


def _by_shape(volumes: Volumes) -> Integers:
    """What each volume would be on its own. The votes can still turn a room into outside air."""
    half, in_space, exposure = volumes.size / 2, volumes.space >= 0, volumes.exposure
    is_low = volumes.size < LEAST_HEIGHT * volumes.footprint
    rules = (
        (~in_space & ((exposure == Exposure.OUT) | (is_low & (volumes.sky > 0))), Setting.OUTSIDE),
        (~in_space & (exposure == Exposure.UNDER_FLOOR), Setting.GROUND),
        (volumes.sky > half, Setting.ROOFLESS),
        (volumes.breached > half, Setting.BREACHED),
        (~in_space & (exposure == Exposure.LOFT), Setting.LOFT),
    )
    return np.select([applies for applies, _ in rules], [setting for _, setting in rules], Setting.CLOSED)


def _vote_on_hollows(setting: Integers, air: Air, contacts: Contacts) -> None:
    """Beneath a ground floor, what lies more open to the ground than to any room is ground, however tall it is."""
    is_below = (setting >= Setting.CLOSED) & (air.volumes.space < 0) & (air.volumes.top <= air.ground_level + LOW_FLOOR)
    boundaries = Boundaries(contacts, is_below)
    beside = np.where(boundaries.is_open, setting[boundaries.other], Setting.VOID)
    least = np.maximum(boundaries.total(beside >= Setting.CLOSED), 2 * SLIGHTLY_OPEN * boundaries.surface)
    setting[is_below & (boundaries.total(beside == Setting.GROUND) > least)] = Setting.GROUND


def _vote_on_yards(setting: Integers, volumes: Volumes, contacts: Contacts) -> None:
    """Under the sky, walls with covered rooms behind them make a yard, and other walls a room without its roof."""
    boundaries = Boundaries(contacts, setting == Setting.ROOFLESS)
    is_covered = (setting >= Setting.CLOSED) & (setting != Setting.ROOFLESS)
    behind, is_open, is_level = is_covered[boundaries.other], boundaries.is_open, boundaries.is_level
    is_outside = setting[boundaries.other] == Setting.OUTSIDE
    for_room = boundaries.total(is_level & ~is_open & ~behind)
    # A space is a room unless something speaks against it, and a missing wall does not.
    gaps = is_open & is_outside & (volumes.space < 0)[boundaries.own]
    for_yard = boundaries.total(is_level & ((behind & ~is_open) | gaps))
    is_yard = np.where(volumes.space < 0, for_yard >= for_room, for_yard > for_room) | _lacks_space(setting, volumes)
    _turn_out(setting, (setting == Setting.ROOFLESS) & is_yard, volumes, Setting.YARD)


def _vote_on_airy_spaces(setting: Integers, volumes: Volumes, contacts: Contacts) -> None:
    """An airy space is a terrace if there are true rooms. Nor is that a room by which a space sticks out of one."""
    is_room, half = setting >= Setting.CLOSED, volumes.size / 2
    is_parapeted = (volumes.sky > half) & (volumes.size < LEAST_HEIGHT * volumes.footprint)
    is_airy = is_room & (volumes.space >= 0) & ((volumes.airy > half) | is_parapeted)
    is_true = is_room & ~is_airy & (volumes.size > 1)
    boundaries = Boundaries(contacts, is_airy)
    is_outside = boundaries.total(is_true[boundaries.other]) > 0
    is_outside |= volumes.size[is_true & (volumes.space >= 0)].sum() > volumes.size[is_airy].sum()
    ranked = np.lexsort((volumes.size, volumes.sky <= half, is_true))
    main = np.zeros(volumes.space.max() + 2, dtype=np.int64)
    main[volumes.space[ranked]] = ranked
    main = main[volumes.space]
    is_outside = np.isin(volumes.space, volumes.space[is_airy & is_outside])
    is_lesser = is_room & (volumes.space >= 0) & (main != np.arange(len(setting)))
    is_niche = (volumes.breached > half) & (volumes.sky <= half)[main] & (volumes.size < half[main])
    sticks_out = is_lesser & ((volumes.airy > half) | is_niche)
    _turn_out(setting, (is_airy & is_outside) | sticks_out, volumes)


def _vote_on_covered(setting: Integers, chosen: Flags, air: Air, contacts: Contacts) -> None:
    """Turns the chosen rooms without a space into recesses, if they are open and their boundary votes for that."""
    volumes, ground, lattice = air.volumes, air.ground_level, air.lattice
    chosen = chosen & (setting >= Setting.CLOSED) & (volumes.space < 0)
    boundaries = Boundaries(contacts, chosen)
    is_room, is_open = (setting >= Setting.CLOSED)[boundaries.other], boundaries.is_open
    is_tall = volumes.top - volumes.bottom >= LEAST_HEIGHT
    # What lies beneath says nothing, unless it is the air under a hood: a room on the ground may lack its floor,
    # and a shaft its pit.
    stands = is_tall & (volumes.bottom <= ground + LOW_FLOOR)
    is_sunk = is_open & (lattice.origin[2] + lattice.pitch * (boundaries.node % lattice.shape[2]) < ground)
    is_shut = volumes.exposure[boundaries.own] != Exposure.NICHE
    counts = ~(boundaries.is_below | (is_sunk & is_shut)) | (is_open & ~stands[boundaries.own])
    is_open = is_open & counts
    for_room = boundaries.total(counts & (is_open == is_room))
    for_outside = boundaries.total(counts & (is_open != is_room))
    is_breached = boundaries.total(is_open & ~is_room) > SLIGHTLY_OPEN * boundaries.surface
    is_part = boundaries.total(is_open & is_room) > boundaries.total(is_open & ~is_room)
    is_doubtful = _lacks_space(setting, volumes) | ~is_tall
    is_outside = is_breached & ((for_outside >= for_room) | (is_doubtful & ~is_part))
    setting[chosen & (setting == Setting.BREACHED) & ~is_breached] = Setting.CLOSED
    _turn_out(setting, chosen & is_outside, volumes)


def _lacks_space(setting: Integers, volumes: Volumes) -> Flags:
    """Which volumes have no space, in a building where the rooms have."""
    sizes = volumes.size * np.isin(setting, (Setting.CLOSED, Setting.BREACHED))
    return np.asarray((volumes.space < 0) & (sizes[volumes.space >= 0].sum() > _MOSTLY_SPACES * sizes.sum()))


def _turn_out(setting: Integers, chosen: Flags, volumes: Volumes, without_space: Setting = Setting.RECESS) -> None:
    setting[chosen] = np.where(volumes.space[chosen] >= 0, Setting.TERRACE, without_space)
