"""Checks that the heated rooms are closed, and measures what closes them besides the judged dividers."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ifccheck.core.arrays import Flags, Integers
from ifccheck.core.envelope import OpenPart
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.climates import Climates, room_name
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout.buildings import Role
from ifccheck.extract.envelope.layout.volumes import Contacts
from ifccheck.ifc.model import Element

_SMALLEST_PART = 0.5  # m²; less is a joint that a few rows of nodes slip through
_FACINGS: tuple[Literal["side", "up", "down"], ...] = ("side", "up", "down")
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])


@dataclass(frozen=True)
class Closure:
    """The part of one building's boundary that no judged divider takes: each other element's area, and the gaps."""

    glazed: dict[Element, float]
    not_judged: dict[Element, float]
    open_parts: list[OpenPart]
    roof_lights: float  # the part of the glazing that lies


def closure(context: Context, climates: Climates, judged: Collection[Divider], cold: Collection[int]) -> Closure:
    """Follows the boundary of the heated volumes. The `cold` ones are lofts whose floor is judged."""
    building, is_heated = climates.building, climates.is_heated.copy()
    is_heated[list(cold)] = False
    enclosers, ends = building.parts.enclosers, building.contacts.ends
    contacts = building.contacts.only(is_heated[ends[0]] != is_heated[ends[1]])
    is_judged = np.array([*(encloser.divider in judged for encloser in enclosers), False])
    contacts = contacts.only(~(is_judged[contacts.enclosers[0]] | is_judged[contacts.enclosers[1]]))
    closer = contacts.enclosers.max(axis=0)
    areas = np.bincount(closer[closer >= 0], contacts.area[closer >= 0])
    glazed: dict[Element, float] = {}
    not_judged: dict[Element, float] = {}
    for number in np.flatnonzero(areas).tolist():
        element, totals = enclosers[number].element, glazed if enclosers[number].role is Role.GLAZING else not_judged
        totals[element] = totals.get(element, 0.0) + float(areas[number])
    is_glazing = np.array([*(encloser.role is Role.GLAZING for encloser in enclosers), False])
    open_parts = list(_open_parts(context, climates, contacts.only(closer < 0), is_heated))
    return Closure(
        glazed, not_judged, open_parts, float(contacts.area[is_glazing[closer] & (contacts.rise > 0.3)].sum())
    )


def _open_parts(context: Context, climates: Climates, gaps: Contacts, is_heated: Flags) -> Iterator[OpenPart]:
    """Yields a part for each room and each way that its gaps face."""
    lattice, leaves = climates.building.lattice, is_heated[gaps.ends[0]]
    rooms, nodes = (np.where(leaves, pair[0], pair[1]) for pair in (gaps.ends, gaps.nodes))
    normals = lattice.axes[gaps.axis] * np.where(leaves, 1.0, -1.0)[:, None]
    centres = lattice.places(nodes) + normals * lattice.pitch / 2
    quads = centres[:, None] + lattice.pitch * _SQUARE @ lattice.axes[(gaps.axis[:, None] + (1, 2)) % 3]
    keys: Integers = rooms * len(_FACINGS) + np.where(gaps.axis < 2, 0, np.where(leaves, 1, 2))
    areas = np.bincount(keys, gaps.area)
    for key in np.flatnonzero(areas >= _SMALLEST_PART).tolist():
        (volume, facing), own = divmod(key, len(_FACINGS)), keys == key
        space, storey = climates[volume].space, climates.storey(volume)
        middle = np.linalg.norm(centres[own] - centres[own].mean(axis=0), axis=1).argmin()
        yield OpenPart(
            float(areas[key]),
            centres[own][middle].tolist(),
            _FACINGS[facing],
            storey.name if storey else "",
            room_name(context, space) if space else "",
            space.guid if space else "",
            quads[own],
            normals[own],
        )
