"""Finds what stands in several of a building's files: elements, spaces, storeys and the building itself."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.ifc.opening import Opened
from ifccheck.ifc.together.comparing import (
    SAME_BODY,
    SAME_PLACE,
    Copy,
    bodies_coincide,
    layers_agree,
    lie_together,
    status,
)

_FLOOR_BUILD_UP = 0.5  # m; a structural model has its storeys at the raw slab
_LEVELS = ("IfcBuilding", "IfcBuildingStorey")
_TWIN_CLASSES = ("IfcWall", "IfcSlab", "IfcRoof", "IfcCovering", "IfcPlate", "IfcColumn", "IfcBeam", "IfcSpace")


@dataclass
class Copies:
    """Each of the `groups` is one thing, with the copy that counts first. `defects` are copies that disagree."""

    groups: list[list[Copy]] = field(default_factory=list)
    defects: list[tuple[Copy, Text]] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)


def find_copies(files: Sequence[Opened]) -> Copies:
    """Compares files that have been aligned. Raises `InputError` if what two of them share lies at different places."""
    found = Copies()
    # By name, so that the order in which the files are given decides nothing.
    files = sorted(files, key=lambda file: file.model.name)
    _match_elements(files, found)
    _match_twins(files, found)
    if doubled := sum(_is_counted(group[0]) for group in found.groups):
        found.warnings.insert(0, Text("together.counted_once", count=doubled))
    buildings = list(_all(files, "IfcBuilding"))
    is_one = len({copy.file_name for copy in buildings}) == len(buildings)
    found.groups += _shared([("" if is_one else copy.element.name or copy.element.guid, copy) for copy in buildings])
    _match_storeys(files, found)
    return found


def _all(files: Sequence[Opened], ifc_class: str) -> Iterator[Copy]:
    return (Copy(file, element) for file in files for element in file.model.elements(ifc_class))


def _shared(keyed: Sequence[tuple[Hashable, Copy]]) -> list[list[Copy]]:
    """Groups the copies with one key, if they are of different files. Twins within one file are not ours to join."""
    groups = defaultdict(list)
    for key, copy in keyed:
        groups[key].append(copy)
    return [group for group in groups.values() if 1 < len(group) == len({copy.file_name for copy in group})]


def _match_elements(files: Sequence[Opened], found: Copies) -> None:
    products = [copy for copy in _all(files, "IfcProduct") if copy.element.ifc_class not in _LEVELS]
    alike: Counter[tuple[str, str]] = Counter()
    shifted: Counter[tuple[str, str]] = Counter()
    for group in _shared([(copy.element.guid, copy) for copy in products if copy.element.guid]):
        kept, *others = sorted(group, key=_worth, reverse=True)
        same = [kept]
        for other in others:
            pair = min(kept.file_name, other.file_name), max(kept.file_name, other.file_name)
            lies_there = lie_together(kept, other)
            if not _is_counted(kept):
                same += [other] if lies_there else []
                continue
            alike[pair] += lies_there
            shifted[pair] += not lies_there and kept.element.name == other.element.name
            if not lies_there or _statuses_differ(kept, other):
                reason = Text(f"together.two_{'statuses' if lies_there else 'places'}", first=pair[0], second=pair[1])
                found.defects += [(kept, reason), (other, reason)]
                continue
            same.append(other)
            if not _yields_to_layers(kept, other) and not layers_agree(kept, other):
                found.defects.append((kept, Text("together.two_build_ups", first=pair[0], second=pair[1])))
        found.groups += [same] if len(same) > 1 else []
    for (first, second), count in shifted.items():
        if count > max(1, alike[first, second]):
            raise InputError(Text("together.shifted", first=first, second=second, count=count))
    if found.defects:
        guids = sorted({copy.element.guid for copy, _ in found.defects})
        found.warnings.append(Text("together.disagree", count=len(guids), guid=guids[0]))


def _is_counted(copy: Copy) -> bool:
    return copy.element.is_a("IfcElement", "IfcSpace") and not copy.element.is_a("IfcFeatureElement")


def _statuses_differ(kept: Copy, other: Copy) -> bool:
    ours, theirs = status(kept), status(other)
    return any(ours[name] != theirs[name] for name in ours.keys() & theirs)


def _yields_to_layers(kept: Copy, other: Copy) -> bool:
    """Whether the other copy is a coarser export, with a bare material where the kept one has layers."""
    ours, theirs = kept.composition, other.composition
    return ours is not None and theirs is not None and ours.form == "layers" and theirs.form != "layers"


def _match_twins(files: Sequence[Opened], found: Copies) -> None:
    """Joins elements of one class and body that have different GlobalIds, as when two offices modelled one wall."""
    taken = {(copy.file_name, copy.element) for group in found.groups for copy in group}
    taken |= {(copy.file_name, copy.element) for copy, _ in found.defects}
    at_odds = []
    for ifc_class in _TWIN_CLASSES:
        free = [copy for copy in _all(files, ifc_class) if (copy.file_name, copy.element) not in taken]
        for group in _coinciding([copy for copy in free if _stands_alone(copy)]):
            kept, *others = sorted(group, key=_worth, reverse=True)
            # What goes and what takes its place are two things.
            others = [other for other in others if _fate(other) == _fate(kept)]
            same = [other for other in others if _says_the_same(kept, other)]
            found.groups += [[kept, *same]] if same else []
            at_odds += [(kept, other) for other in others if other not in same]
    if at_odds:
        first, second = (f"{copy.file_name} {copy.element.guid}" for copy in at_odds[0])
        found.warnings.append(Text("together.twins_differ", count=len(at_odds), first=first, second=second))


def _stands_alone(copy: Copy) -> bool:
    model = copy.file.model
    whole = model.parent(copy.element)
    return not model.parts(copy.element) and not (whole and whole.is_a("IfcElement"))


def _coinciding(copies: Sequence[Copy]) -> Iterator[list[Copy]]:
    """Yields the groups that have one body, each with at most one copy from a file."""
    files = {copy.file_name: copy.file for copy in copies}
    if len(files) < 2:
        return
    for name, file in files.items():
        file.geometry.prepare(copy.element for copy in copies if copy.file_name == name)
    boxes = {copy: mesh.bounds.ravel() for copy in copies if (mesh := copy.mesh())}
    if not boxes:
        return
    from scipy.spatial import KDTree

    copies, corners = list(boxes), np.array(list(boxes.values()))
    joined: set[Copy] = set()
    for copy, near in zip(copies, KDTree(corners).query_ball_point(corners, SAME_BODY, p=np.inf), strict=True):
        group = {copy.file_name: copy}
        for other in (copies[number] for number in sorted(near)) if copy not in joined else ():
            if other.file_name not in group and other not in joined and bodies_coincide(copy, other):
                group[other.file_name] = other
        if len(group) > 1:
            joined.update(group.values())
            yield list(group.values())


def _fate(copy: Copy) -> set[str]:
    return set(status(copy).values()) - {""}


def _says_the_same(kept: Copy, other: Copy) -> bool:
    """A space's names tell its use, as an element's layers tell what it is."""
    if kept.element.is_a("IfcSpace"):
        return len({(c.element.name, c.file.model.attribute(c.element, "LongName")) for c in (kept, other)}) == 1
    return layers_agree(kept, other)


def _worth(copy: Copy) -> tuple[bool, bool, int, int]:
    """The copy that says most counts: one with a body and a class, then with more layers, then with more openings."""
    model, element = copy.file.model, copy.element
    has_body = model.attribute(element, "Representation") is not None or bool(model.parts(element))
    is_proxy = element.is_a("IfcBuildingElementProxy")
    return has_body, not is_proxy, len(model.materials_of(element)), len(model.openings(element))


def _match_storeys(files: Sequence[Opened], found: Copies) -> None:
    """Storeys are one if they have one name and one level."""
    for group in _shared([(copy.element.name, copy) for copy in _all(files, "IfcBuildingStorey")]):
        placements = [copy.file.geometry.placement(copy.element) for copy in group]
        levels = np.array([np.nan if matrix is None else matrix[2, 3] for matrix in placements])
        offsets = np.abs(levels - levels[0])
        same = [copy for copy, offset in zip(group, offsets, strict=True) if offset <= SAME_PLACE]
        found.groups += [same] if len(same) > 1 else []
        for copy, offset in zip(group, offsets.tolist(), strict=True):
            if offset > _FLOOR_BUILD_UP:
                names = {"storey": copy.element.name, "first": group[0].file_name, "second": copy.file_name}
                found.warnings.append(Text("together.two_levels", **names, metres=round(offset, 2)))
