"""Finds the patches of the heated rooms' boundary that fell between a divider's lines, such as a small terrace."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.extract.envelope.climates import Climates
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout.probing import Aim
from ifccheck.extract.envelope.layout.sampling import FLATTEST_WALL, STEEPEST_ROOF
from ifccheck.extract.envelope.layout.sides import Pair
from ifccheck.extract.envelope.placing import LEAST_SHARE, Placing, Sides
from ifccheck.extract.envelope.stacks import Line

_SMALLEST_PATCH, _SMALLEST_IN_DOUBT = 1.5, 3.0  # m²; the latter where the outer side is assumed
_LINES = 12
# Where each line lies within its square of the lattice, so that a mere sliver gets few of them.
_SCATTER = (0.5 + np.arange(_LINES)[:, None] * (0.7549, 0.5698)) % 1 - 0.5
Probed = dict[tuple[Divider, bytes, bytes], tuple[list[Line], list[Pair]]]


@dataclass(frozen=True)
class Patch:
    """Lines through a part of a divider, with their sides. Each stands for `area_per_line` in m²."""

    divider: Divider
    lines: list[Line]
    sides: list[Sides]
    area_per_line: float

    def confirmed(self, placing: Placing) -> float:
        """The area that a placing of these lines stands for, or zero if that is a sliver or a speck."""
        lines = round(placing.share * len(self.lines))
        area = lines * self.area_per_line
        if placing.outer is None or 2 * lines < _LINES:
            return 0.0
        return area if area >= (_SMALLEST_IN_DOUBT if placing.outer.doubt else _SMALLEST_PATCH) else 0.0


def patches(climates: Climates, placed: Mapping[Divider, Sequence[Placing]], probed: Probed) -> Iterator[Patch]:
    """Probes each part of the boundary that dividers close, and that no fair share of their lines accounts for.

    Where the building is not closed, so small a part is no evidence. `probed` keeps the lines for later calls.
    """
    missed = list(_missed(climates, placed)) if climates.is_closed else []
    keys = [(aim.divider, aim.starts.tobytes(), aim.ends.tobytes()) for aim, _ in missed]
    if new := {key: aim for key, (aim, _) in zip(keys, missed, strict=True) if key not in probed}:
        probed.update(zip(new, climates.building.probe(list(new.values())), strict=True))
    for key, (aim, area) in zip(keys, missed, strict=True):
        lines, pairs = probed[key]
        if lines:
            yield Patch(aim.divider, lines, [(climates[a], climates[b]) for a, b in pairs], area / _LINES)


def with_patches(placings: Sequence[Placing], patched: Sequence[Placing]) -> list[Placing]:
    """Adds to a divider's placings those of its patches, which measure a small share better than a line or two do."""
    fair = {_way(placing) for placing in placings if placing.share >= LEAST_SHARE}
    patched = [placing for placing in patched if _way(placing) not in fair]
    measured = {_way(placing) for placing in patched}
    kept = [placing for placing in placings if _way(placing) not in measured]
    left = max(0.0, 1 - sum(placing.share for placing in patched))
    scale = min(1.0, left / (sum(placing.share for placing in kept) or 1.0))
    return [*(replace(placing, share=scale * placing.share) for placing in kept), *patched]


def _way(placing: Placing) -> tuple[object, ...]:
    return placing.inside, placing.beyond.value, placing.use, *(crossing.divider for crossing in placing.stack)


def _missed(climates: Climates, placed: Mapping[Divider, Sequence[Placing]]) -> Iterator[tuple[Aim, float]]:
    """The boundary is sorted by its outer divider, its inner one, and the climates on both sides."""
    building, is_heated = climates.building, climates.is_heated
    lattice, enclosers, ends = building.lattice, building.parts.enclosers, building.contacts.ends
    contacts = building.contacts.only(is_heated[ends[0]] != is_heated[ends[1]])
    leaves = is_heated[contacts.ends[0]]
    (inner, outer), volumes, nodes = (
        np.where(leaves, pair, pair[::-1]) for pair in (contacts.enclosers, contacts.ends, contacts.nodes)
    )
    dividers = [*(encloser.divider for encloser in enclosers), None]
    is_divider, is_upright = np.array([(d is not None, d is not None and d.upright) for d in dividers]).T
    outer = np.where(is_divider[outer], outer, inner)
    inner = np.where(is_divider[inner], inner, outer)
    is_broad = np.where(is_upright[outer], contacts.rise < FLATTEST_WALL, contacts.rise >= STEEPEST_ROOF)
    is_special = np.array([climates[volume].climate in ("HUMID", "UNHEATED") for volume in range(len(is_heated))])
    rows, shape = np.flatnonzero(is_divider[outer] & is_broad), (len(dividers), len(dividers), 2, 2)
    keys = np.ravel_multi_index((outer[rows], inner[rows], *is_special[volumes[:, rows]]), shape)
    keys, patch = np.unique(keys, return_inverse=True)
    areas = np.bincount(patch, contacts.area[rows])
    for number in np.flatnonzero(areas >= _SMALLEST_PATCH).tolist():
        outside, inside, is_humid, is_cold = np.unravel_index(keys[number], shape)
        divider, members = dividers[outside], {dividers[outside], dividers[inside]}
        known = (placing for member in members if member for placing in placed.get(member, ()))
        if divider and not any(_accounts_for(placing, members, bool(is_humid), bool(is_cold)) for placing in known):
            own = rows[patch == number]
            own = own[((np.arange(_LINES) + 0.5) * len(own) / _LINES).astype(np.int64)]
            across = lattice.axes[(contacts.axis[own, None] + (1, 2)) % 3]
            scatter = lattice.pitch * np.einsum("ij,ijk->ik", _SCATTER, across)
            yield Aim(divider, *(lattice.places(end[own]) + scatter for end in nodes[::-1])), float(areas[number])


def _accounts_for(placing: Placing, dividers: set[Divider | None], is_humid: bool, is_cold_room: bool) -> bool:
    is_as_exposed = placing.beyond.value in ("AIR", "UNHEATED" if is_cold_room else "GROUND")
    is_as_humid = is_humid == bool(placing.inner and placing.inner.climate == "HUMID")
    ends = {placing.stack[0].divider, placing.stack[-1].divider}
    return placing.share >= LEAST_SHARE and is_as_exposed and is_as_humid and dividers == ends
