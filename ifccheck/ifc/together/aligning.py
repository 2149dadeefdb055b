"""Brings a building's files into the coordinates of the first, and refuses those that lie elsewhere."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.ifc.opening import Opened
from ifccheck.ifc.shapes.placements import IDENTITY
from ifccheck.ifc.together.map_conversion import to_map

# How far two files of one building may lie apart along x, y and z, in m. The storeys between may be in no file.
_WIDEST_GAP = np.array([2.0, 2.0, 10.0])
_SAMPLE = 100
# What shows where a file lies, best first. Origin markers and terrain would make any two files meet.
_LANDMARKS = (
    ("IfcWall", "IfcSlab", "IfcRoof", "IfcSpace", "IfcCovering", "IfcPlate", "IfcWindow", "IfcColumn", "IfcBeam"),
    ("IfcElement",),
    ("IfcSite",),
)


@dataclass(eq=False)
class _File:
    """`box` is in the file's own coordinates, and `frame` leads from those to the common ones."""

    opened: Opened
    to_map: Floats | None
    box: Floats | None
    frame: Floats = field(default_factory=lambda: IDENTITY)
    is_doubtful: bool = False


def align(files: Sequence[Opened]) -> list[Text]:
    """Moves each file's geometry to its place, and returns the warnings."""
    for thorough in (False, True):
        found = [_File(file, to_map(file.model), _extent(file, thorough)) for file in files]
        placed, apart = _place([file for file in found if file.box is not None])
        if not apart:
            break
    else:
        gap = min(float(np.linalg.norm(_gap(apart[0], _frames(apart[0], placed)[0], other))) for other in placed)
        names = [file.opened.model.name for file in placed]
        raise InputError(Text("together.apart", file=apart[0].opened.model.name, others=names, metres=round(gap)))
    for file in placed:
        if not _are_alike(file.frame, IDENTITY):
            file.opened.geometry.move(file.frame)
    return [Text("together.place_assumed", file=file.opened.model.name) for file in placed if file.is_doubtful]


def _place(files: list[_File]) -> tuple[list[_File], list[_File]]:
    """Adds one file after the other that meets those placed so far. Returns these, and the rest."""
    placed, waiting = files[:1], files[1:]
    while True:
        for file in waiting:
            frames = _frames(file, placed)
            if near := [f for f in frames if any((_gap(file, f, other) <= _WIDEST_GAP).all() for other in placed)]:
                file.frame, file.is_doubtful = near[0], not all(_are_alike(near[0], other) for other in near)
                placed.append(file)
                waiting.remove(file)
                break
        else:
            return placed, waiting


def _frames(file: _File, placed: Sequence[_File]) -> list[Floats]:
    """How a file may lie, likeliest first. One without a conversion has the axes of another, or of the map."""
    from_map = [other.frame @ np.linalg.inv(other.to_map) for other in placed if other.to_map is not None][:1]
    if file.to_map is None:
        return [*(other.frame for other in placed), *from_map]
    return [from_map[0] @ file.to_map] if from_map else [IDENTITY, file.to_map]


def _are_alike(first: Floats, second: Floats) -> bool:
    return np.allclose(first[:, :3], second[:, :3], rtol=0, atol=1e-12) and np.allclose(first, second, 0, 1e-6)


def _gap(file: _File, frame: Floats, other: _File) -> Floats:
    own, theirs = _corners(file, frame), _corners(other, other.frame)
    return np.asarray(np.maximum(own.min(axis=0) - theirs.max(axis=0), theirs.min(axis=0) - own.max(axis=0)).clip(0))


def _corners(file: _File, frame: Floats) -> Floats:
    assert file.box is not None
    return np.asarray(np.array(list(product(*file.box.T))) @ frame[:3, :3].T + frame[:3, 3])


def _extent(file: Opened, thorough: bool) -> Floats | None:
    """The box around a sample of the file's landmarks, or around all of them if `thorough`."""
    for classes in _LANDMARKS:
        elements = file.model.elements(*classes)
        sample = elements if thorough else elements[:: len(elements) // _SAMPLE + 1]
        geometry = file.geometry
        if meshes := geometry.meshes(sample, quick=not thorough) or geometry.meshes(sample):
            bounds = np.array([mesh.bounds for mesh in meshes.values()])
            return np.array([bounds[:, 0].min(axis=0), bounds[:, 1].max(axis=0)])
    return None
