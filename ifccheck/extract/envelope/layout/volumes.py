"""Divides the air in and around a building into volumes, and finds where these meet.

Air is a lattice of nodes. Nodes between a floor and a ceiling form a column, and neighbouring columns form a volume
if nothing parts them and they are exposed alike. Within one space, only what lies right out in the open is set apart.
"""

from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Flags, Floats, Integers, spread
from ifccheck.extract.envelope.layout.buildings import Parts, Role
from ifccheck.extract.envelope.stacks import WIDEST_CAVITY
from ifccheck.geometry.lattice import Lattice, Pitches, Raster, connected

SOLID = 0  # the number of the volume that stands for all that is not air
_PITCHES = Pitches(finest=0.25, coarsest=0.5, usual=300_000, most=16_000_000)
LEAST_HEIGHT = 1.8  # m; lower walls are a parapet or foundations
LOW_FLOOR = 1.2  # m above the ground
_LEAST_WAY_OUT = 0.6  # m in height; a joint or a slot is none
PITCHED = 0.996  # the upward part of the normal at 5°
_THICKEST_DIVISION = 2.0  # m; a longer way through solids runs along a wall, not across it
_SEES_SKY, _LEAVES = 1, 2
# Four bits as four short counts in one long number, so that one sum adds up all four.
_FOUR_COUNTS = (np.arange(16)[:, None] >> np.arange(4) & 1).astype(np.int16).view(np.int64).ravel()
Numbers = NDArray[np.signedinteger[Any]]


class Exposure(IntEnum):
    SHUT = 0  # covered, with no level way to the open sky
    LOFT = 1  # likewise, under a pitched cover
    NICHE = 2  # covered, with such a way in one or two of four directions
    YARD = 3  # under the sky, with walls all round
    OUT = 4
    UNDER_FLOOR = 5  # low, walled in, beneath a ground floor, and with nothing below it


@dataclass(frozen=True)
class Contacts:
    """The places where a row of nodes passes from one volume into the next, row after row.

    `ends` holds the two volumes and `nodes` their nodes. `enclosers` holds what bounds each of them there, or -1.
    `face` is that face's column in `slants`, which holds its `area` and its `rise`.
    """

    ends: Numbers
    nodes: Numbers
    enclosers: Numbers
    axis: Numbers
    face: Numbers
    slants: Floats

    @property
    def area(self) -> Floats:
        """The share of its face that each row stands for."""
        return np.asarray(self.slants[0].take(self.face))

    @property
    def rise(self) -> Floats:
        """The upward part of each face's normal."""
        return np.asarray(self.slants[1].take(self.face))

    def only(self, chosen: Flags) -> "Contacts":
        """Keeps the chosen contacts, in numbers wide enough to calculate with."""
        rows = np.flatnonzero(chosen)
        ends, nodes, enclosers, axis, face = (
            column.take(rows, axis=-1).astype(np.int64)
            for column in (self.ends, self.nodes, self.enclosers, self.axis, self.face)
        )
        return Contacts(ends, nodes, enclosers, axis, face, self.slants)

    def packed(self) -> "Contacts":
        """A copy in the narrowest numbers that hold it, to be kept."""
        is_used = np.bincount(self.face, minlength=self.slants.shape[1]) > 0
        ends, nodes, enclosers, axis, face = (
            column.astype(np.min_scalar_type(-1 - int(column.max(initial=0))))
            for column in (self.ends, self.nodes, self.enclosers, self.axis, (np.cumsum(is_used) - 1).take(self.face))
        )
        return Contacts(ends, nodes, enclosers, axis, face, self.slants.compress(is_used, axis=1))


@dataclass(frozen=True)
class Volumes:
    """What was measured of each volume, in m, m² and m³. `space` is a number among the building's spaces, or -1.

    `sky` is the size of the part under the open sky, `airy` of that which is open in three directions or four,
    and `breached` of that which is open in any.
    """

    space: Integers
    exposure: Integers
    size: Floats
    footprint: Floats
    sky: Floats
    airy: Floats
    breached: Floats
    bottom: Floats
    top: Floats
    node: Integers


class Air:
    """A building's volumes and their contacts. `volume_at` holds each node's volume."""

    def __init__(self, parts: Parts, ground_level: float) -> None:
        self.ground_level = ground_level
        axes = parts.axes
        lattice = self.lattice = Lattice.around(parts.box(axes), axes, _PITCHES)
        raster = Raster(lattice, [encloser.mesh for encloser in parts.enclosers])
        # For each axis and node, the face that cuts the link to the next node, or -1.
        self._cuts, is_solid = _cut(lattice, raster)
        x, y, z = np.abs(raster.normals)
        # The last two stand for no face at all, in an upright row and in a level one.
        areas = lattice.pitch**2 / np.append(np.maximum(x + y + z, 1.0), (1.0, 1.0))
        self._slants = np.array([areas, np.append(z, (1.0, 0.0))])
        self._owners = np.append(raster.owners, -1).astype(np.int32)
        self.volume_at, self.is_walled, self.volumes = self._divide(is_solid, _spaces_at(lattice, parts))
        self.contacts = self._contacts()
        self.roles = np.array([*(encloser.role for encloser in parts.enclosers), Role.NOTHING])
        self._first_divider = len(parts.enclosers) - len(parts.dividers)

    def contacts_across(self, is_passed: Flags) -> Contacts:
        """Joins the contacts on both sides of the volumes that are passed through. No row begins or ends in one."""
        every = self.contacts
        before, after = (np.flatnonzero(~is_passed.take(ends)) for ends in every.ends)
        axis = every.axis.take(before)
        strides = np.take(self.lattice.strides, axis)
        steps = (every.nodes[1].take(after) - every.nodes[0].take(before)) // strides
        kept = (steps - 1) * self.lattice.pitch <= _THICKEST_DIVISION
        kept &= every.ends[0].take(before) != every.ends[1].take(after)
        before, after, axis, strides, steps = (column[kept] for column in (before, after, axis, strides, steps))
        ends, nodes, enclosers = (
            np.array([pair[0].take(before), pair[1].take(after)]) for pair in (every.ends, every.nodes, every.enclosers)
        )
        stronger = np.where(enclosers[0] >= enclosers[1], before, after)
        # A divider may lie hidden between the two faces, as a wall does within its window's frame.
        hiding = np.flatnonzero((enclosers < self._first_divider).any(axis=0))
        which, step = spread(np.zeros_like(hiding), steps[hiding])
        row, strongest = hiding[which], np.full(len(hiding), -1, dtype=np.int32)
        np.maximum.at(strongest, which, self._owners[self._cuts[axis[row], nodes[0, row] + step * strides[row]]])
        enclosers[:, hiding] = np.where(enclosers[:, hiding] < self._first_divider, strongest, enclosers[:, hiding])
        return Contacts(ends, nodes, enclosers, axis, every.face.take(stronger), every.slants)

    def _divide(self, is_solid: Flags, space_at: Numbers) -> tuple[Numbers, Flags, Volumes]:
        lattice, free = self.lattice, (self._cuts < 0).reshape(3, *self.lattice.shape)
        sky, floorless = _beyond_all_cuts(free[2])
        views, sky = _views(sky, free), sky.ravel()
        exits = sum((view >> 1 for view in views), np.zeros_like(views[0]))
        is_walled = exits == 0

        # Where a floor or a ceiling is lacking, a column ends with the walls around it.
        starts = np.roll(~free[2].ravel(), 1) | _changes(is_solid) | ((sky | floorless) & _changes(is_walled))
        starts[:: lattice.shape[2]] = True
        columns = np.flatnonzero(starts)
        heights = np.diff(columns, append=len(starts))
        least = np.minimum(np.ceil(_LEAST_WAY_OUT / lattice.pitch), (heights + 1) // 2)
        ways = sum(count >= least for count in _seeing_sky(views, starts))
        is_pitched = self._slants[1, self._cuts[2, columns + heights - 1]] < PITCHED
        ceilings = lattice.origin[2] + lattice.pitch * (columns % lattice.shape[2] + heights)
        is_under_floor = (heights * lattice.pitch < LEAST_HEIGHT) & (ceilings <= self.ground_level + LOW_FLOOR)
        is_under_floor &= floorless[columns] & is_walled[columns]
        exposure = np.select(
            [sky[columns] & is_walled[columns], sky[columns] | (ways > 2), is_under_floor, ways > 0, is_pitched],
            [Exposure.YARD, Exposure.OUT, Exposure.UNDER_FLOOR, Exposure.NICHE, Exposure.LOFT],
            Exposure.SHUT,
        )

        # A column is divided among its spaces, and what is left of an enclosed one goes to the nearest of them.
        is_cell = starts | _changes(space_at)
        cells = np.flatnonzero(is_cell)
        column = np.cumsum(starts[cells]) - 1
        is_enclosed = (is_walled | ~(sky | floorless))[cells]
        space = _filled(space_at[cells].astype(np.int64), column, is_enclosed)
        space[is_solid[cells]] = -1
        is_out = exposure[column] == Exposure.OUT
        kind = np.where(is_solid[cells], -1, np.where(space >= 0, len(Exposure) + 2 * space + is_out, exposure[column]))
        counts = np.diff(cells, append=len(starts))
        volume = self._joined(is_cell, cells, counts, kind)

        def total(weights: Floats | Flags | float) -> Floats:
            return np.asarray(np.bincount(volume, counts * weights) * lattice.pitch**3)

        sample, top = np.zeros((2, volume.max() + 1), dtype=np.int64)
        sample[volume] = np.arange(len(cells))
        np.maximum.at(top, volume, cells % lattice.shape[2] + counts - 1)
        bottom = top.copy()
        np.minimum.at(bottom, volume, cells % lattice.shape[2])
        open_sides = np.where(sky[cells], exits[cells + counts // 2], np.asarray(ways)[column])
        volumes = Volumes(
            space[sample],
            exposure[column[sample]],
            size=total(1.0),
            footprint=total((_changes(volume) | (cells % lattice.shape[2] == 0)) / counts) / lattice.pitch,
            sky=total(sky[cells]),
            airy=total(open_sides > 2),
            breached=total((open_sides > 0) | sky[cells]),
            bottom=lattice.origin[2] + bottom * lattice.pitch,
            top=lattice.origin[2] + top * lattice.pitch,
            node=cells[sample],
        )
        return volume.astype(np.int32).repeat(counts), is_walled, volumes

    def _joined(self, is_cell: Flags, cells: Integers, counts: Integers, kind: Integers) -> Integers:
        """The volume of each cell. All solid cells, whose kind is -1, make the first."""
        cell_at = np.arange(1, len(cells) + 1, dtype=np.int32).repeat(counts)
        kind = np.append(-1, kind)
        solid = np.flatnonzero(kind < 0)
        pairs = [np.array([solid, 0 * solid])]
        for cuts, step in zip(self._cuts, self.lattice.strides, strict=True):
            # Two cells meet along many links, of which one will do. The lattice's rim is all one open air.
            is_new = is_cell[step:] if step == 1 else is_cell[:-step] | is_cell[step:] | _changes(cuts[:-step])
            links = np.flatnonzero(is_new & (cuts[:-step] < 0))
            ends = np.array([cell_at.take(links), cell_at[step:].take(links)], dtype=np.int64)
            pairs.append(ends.compress(kind.take(ends[0]) == kind.take(ends[1]), axis=1))
        first, second = np.concatenate(pairs, axis=1)
        return connected(len(kind), first, second)[1:]

    def _contacts(self) -> Contacts:
        found = []
        for axis, (cuts, step) in enumerate(zip(self._cuts, self.lattice.strides, strict=True)):
            links = np.flatnonzero(self.volume_at[:-step] != self.volume_at[step:])
            if step > 1:
                row = links // (step * self.lattice.shape[axis]) * step + links - links // step * step
                links = links[np.argsort(row.astype(np.min_scalar_type(row.max(initial=0))), kind="stable")]
            nodes, faces = np.array([links, links + step]), cuts.take(links)
            owners = self._owners.take(faces)
            faces[faces < 0] = self._slants.shape[1] - (2 if axis == 2 else 1)
            pairs = self.volume_at.take(nodes), nodes.astype(np.int32), np.array([owners, owners])
            found.append((*pairs, np.full(len(links), axis, dtype=np.int8), faces))
        ends, nodes, enclosers, axes, faces = (np.concatenate(column, axis=-1) for column in zip(*found, strict=True))
        return Contacts(ends, nodes, enclosers, axes, faces, self._slants)


def _cut(lattice: Lattice, raster: Raster) -> tuple[Numbers, Flags]:
    """The face that cuts each link, of which later ones win, and the nodes that lie in solids.

    A joint counts as solid too, since it would else be a whole step wide or not there, as the lattice happens to lie.
    """
    cuts = np.full((3, int(np.prod(lattice.shape))), -1, dtype=np.int32)
    is_solid = np.zeros(cuts.shape[1], dtype=bool)
    joints = {}
    for axis, step in reversed(list(enumerate(lattice.strides))):
        face, row, depth = map(np.concatenate, zip(*raster.crossings(axis), strict=True))
        if axis == 2:
            is_solid[raster.held(face, row, depth)[0]] = True
        inside = np.flatnonzero((depth > 1) & (depth < lattice.shape[axis] - 2))
        depth = depth.take(inside)
        whole = depth.astype(np.int64)
        links = row.take(inside) + whole * step
        cuts[axis][links] = face.take(inside)
        joints[axis] = _in_joints(links, depth - whole, step, is_solid, WIDEST_CAVITY / lattice.pitch)
    for axis in range(3):
        nodes = joints[axis][~is_solid[joints[axis]]]
        is_solid[nodes] = True
        for other, step in enumerate(lattice.strides):
            for links in (nodes, nodes - step):
                cuts[other, links] = np.where(cuts[other, links] < 0, cuts[axis, nodes], cuts[other, links])
    # Structure may reach beyond the lattice, whose rim stays open air.
    for axis in range(3):
        np.moveaxis(is_solid.reshape(lattice.shape), axis, 0)[[0, -1]] = False
        for other in {0, 1, 2} - {axis}:
            np.moveaxis(cuts[other].reshape(lattice.shape), axis, 0)[[0, -1]] = -1
    return cuts, is_solid


def _in_joints(links: Integers, places: Floats, step: int, is_solid: Flags, widest: float) -> Integers:
    """The nodes of air between two faces closer than `widest`. Faces cut the links at `places` from 0 to 1."""
    is_near = np.zeros_like(is_solid)
    ahead = np.flatnonzero((places < widest) & ~is_solid.take(links))
    is_near[links[ahead]] = True
    behind = np.flatnonzero((1 - places < widest) & is_near[step:].take(links))
    is_near[links[behind] + step] = False
    ahead = ahead[~is_near[links[ahead]]]
    nodes, which = np.unique(np.append(links[ahead], links[behind] + step), return_inverse=True)
    gaps = np.ones((2, len(nodes)))
    np.minimum.at(gaps[0], which[: len(ahead)], places[ahead])
    np.minimum.at(gaps[1], which[len(ahead) :], 1 - places[behind])
    return np.asarray(nodes[gaps.sum(axis=0) <= widest])


def _spaces_at(lattice: Lattice, parts: Parts) -> Numbers:
    """The space at each node, or -1. Where spaces overlap, the smaller one wins."""
    space_at = np.full(int(np.prod(lattice.shape)), -1, dtype=np.int32)
    if parts.spaces:
        raster = Raster(lattice, [mesh for _, mesh in parts.spaces])
        nodes, spaces = raster.held(*map(np.concatenate, zip(*raster.crossings(2), strict=True)))
        space_at[nodes] = spaces
    return space_at


def _beyond_all_cuts(free: Flags) -> tuple[Flags, Flags]:
    """The nodes with no cut above them, and in one row those with none below. The topmost links are always free."""
    levels = np.arange(free.shape[2], dtype=np.min_scalar_type(-1 - free.shape[2]))
    lowest, highest = free.argmin(axis=2), len(levels) - 1 - free[..., ::-1].argmin(axis=2)
    is_uncut = free[..., 0] & (lowest == 0)
    lowest[is_uncut], highest[is_uncut] = len(levels), -1
    lowest, highest = (ends.astype(levels.dtype)[..., None] for ends in (lowest, highest))
    return levels > highest, (levels <= lowest).ravel()


def _views(sky: Flags, free: Flags) -> list[NDArray[np.uint8]]:
    """For each of four level directions and each node: whether one `_SEES_SKY` that way, and `_LEAVES` the lattice."""
    views, sky = [], _wider_than_a_slot(sky, free)
    for axis in (0, 1):
        passes = np.moveaxis(free[axis], axis, 0) * np.uint8(_SEES_SKY | _LEAVES)
        for step in (1, -1):
            view = sky.astype(np.uint8, order="C")
            rows, links = np.moveaxis(view, axis, 0)[::step], passes[:-1][::step]
            rows[0] |= _LEAVES
            for number, link in enumerate(links):
                rows[number + 1] |= rows[number] & link
            views.append(view.ravel())
    return views


def _seeing_sky(views: list[NDArray[np.uint8]], starts: Flags) -> Numbers:
    """For each view and each column that begins at one of the `starts`, how many of its nodes see the sky."""
    seen = sum(((view & _SEES_SKY) * np.uint8(1 << n) for n, view in enumerate(views)), np.uint8(0))
    runs = np.flatnonzero(starts | _changes(np.asarray(seen)))
    counts = _FOUR_COUNTS.take(seen.take(runs)) * np.diff(runs, append=len(starts))
    return np.add.reduceat(counts, np.flatnonzero(starts.take(runs))).view(np.int16).reshape(-1, 4).T


def _wider_than_a_slot(sky: Flags, free: Flags) -> Flags:
    """The nodes under the sky that have such a neighbour along both level axes. A slot may be of any width at all."""
    wide = sky.copy()
    for axis in (0, 1):
        rows, has_neighbour = np.moveaxis(sky, axis, 0), np.zeros_like(sky)
        is_pair = rows[:-1] & rows[1:] & np.moveaxis(free[axis], axis, 0)[:-1]
        np.moveaxis(has_neighbour, axis, 0)[:-1] = is_pair
        np.moveaxis(has_neighbour, axis, 0)[1:] |= is_pair
        np.moveaxis(has_neighbour, axis, 0)[[0, -1]] = True
        wide &= has_neighbour
    return wide


def _filled(space: Integers, column: Integers, is_enclosed: Flags) -> Integers:
    """Gives each enclosed cell without a space that of the cell below it in its column, or else above it."""
    for step in (1, -1):
        takes = (space < 0) & is_enclosed & (np.roll(column, step) == column)
        space = np.where(takes, np.roll(space, step), space)
    return space


def _changes(values: NDArray[np.generic]) -> Flags:
    changes = np.ones(len(values), dtype=bool)
    np.not_equal(values[1:], values[:-1], out=changes[1:])
    return changes
