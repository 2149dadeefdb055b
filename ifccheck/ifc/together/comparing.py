"""Holds two files' copies of an element against each other: their places, bodies, layers and status."""

import re
from dataclasses import dataclass
from itertools import product

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.materials import Component, Composition
from ifccheck.ifc.model import Element
from ifccheck.ifc.opening import Opened
from ifccheck.ifc.together.materials import content

SAME_PLACE = 0.05  # m
SAME_BODY = 0.001  # m; less than a membrane is thick
_SAME_VOLUME = 0.01
_DIRECTIONS = np.array([way / np.linalg.norm(way) for way in np.array(list(product((-1, 0, 1), repeat=3))) if any(way)])
_STATUS = re.compile(r"status$|demolished$|abgebrochen$|zustand$", re.I)
_STAYS = re.compile(r"\W*(new|neu(bau)?|existing|bestand|none|keine?|unset|notknown|)\W*", re.I)


@dataclass(frozen=True, eq=False)
class Copy:
    """An element as one file has it."""

    file: Opened
    element: Element

    @property
    def file_name(self) -> str:
        return self.file.model.name

    @property
    def composition(self) -> Composition | None:
        return self.file.model.composition(self.element)

    def mesh(self, *, openings: bool = False) -> Mesh | None:
        return self.file.geometry.mesh(self.element, openings=openings)


def lie_together(first: Copy, second: Copy) -> bool:
    """Whether one body lies within the other's box, as a load-bearing core does within its wall."""
    one, other = first.mesh(), second.mesh()
    if one is None or other is None:
        return True
    margins = (one.bounds - other.bounds) * [[1], [-1]]
    return bool((margins <= SAME_PLACE).all() or (margins >= -SAME_PLACE).all())


def bodies_coincide(first: Copy, second: Copy) -> bool:
    """Whether both reach equally far in 26 directions and are equally large. Some exports cut the openings out."""
    for openings in (False, True):
        one, other = first.mesh(openings=openings), second.mesh(openings=openings)
        if one is None or other is None:
            return False
        is_as_large = np.isclose(one.volume, other.volume, rtol=_SAME_VOLUME, atol=0)
        if is_as_large and np.abs(_reach(one) - _reach(other)).max() <= SAME_BODY:
            return True
    return False


def _reach(mesh: Mesh) -> Floats:
    return np.asarray((mesh.vertices @ _DIRECTIONS.T).max(axis=0))


def layers_agree(kept: Copy, other: Copy) -> bool:
    """Whether the other copy's layers are a run of the kept one's, facing the same way."""
    ours, theirs = kept.composition, other.composition
    if ours is None or theirs is None:
        return True
    run = theirs.components[::-1] if _layer_direction(kept) @ _layer_direction(other) < -0.5 else theirs.components
    starts = range(len(ours.components) - len(run) + 1)
    return any(all(map(_is_same, ours.components[start:], run)) for start in starts)


def _layer_direction(copy: Copy) -> Floats:
    """The way from the first layer to the last, or zero where the file does not say."""
    made, placement = copy.composition, copy.file.geometry.placement(copy.element)
    if made is None or made.usage is None or placement is None:
        return np.zeros(3)
    return placement[:3, made.usage.axis] * made.usage.sense


def _is_same(first: Component, second: Component) -> bool:
    """Whether two layers have one material and say nothing different of it or of their thickness."""
    if first.thickness is not None and second.thickness is not None and abs(first.thickness - second.thickness) > 1e-4:
        return False
    if {first.ventilated, second.ventilated} == {True, False}:
        return False
    ours, theirs = ({(p.pset, p.name): content(p) for p in layer.material.properties} for layer in (first, second))
    return first.material.name == second.material.name and all(ours[key] == theirs[key] for key in ours.keys() & theirs)


def status(copy: Copy) -> dict[str, str]:
    """What a copy says of being built or demolished, by property. It is empty text for any word that means it stays."""
    model = copy.file.model
    holders = filter(None, (model.type_of(copy.element), copy.element))
    stated = (prop for holder in holders for prop in model.own_properties(holder) if _STATUS.search(prop.name))
    words = {prop.name: str(reading.value).casefold() for prop in stated for reading in prop.readings}
    return {name: "" if _STAYS.fullmatch(word) else word for name, word in words.items()}
