"""Finds what stands in several of a building's files: elements, spaces, storeys and the building itself."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.ifc.materials import Component
from ifccheck.ifc.model import Element
from ifccheck.ifc.opening import Opened
from ifccheck.ifc.together.materials import content

_SAME_PLACE = 0.05  # m
_FLOOR_BUILD_UP = 0.5  # m; a structural model has its storeys at the raw slab
_LEVELS = ("IfcBuilding", "IfcBuildingStorey")


@dataclass(frozen=True, eq=False)
class Copy:
    """An element as one file has it."""

    file: Opened
    element: Element

    @property
    def file_name(self) -> str:
        return self.file.model.name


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
    doubled = 0
    for group in _shared([(copy.element.guid, copy) for copy in products if copy.element.guid]):
        kept, *others = sorted(group, key=_worth, reverse=True)
        same = [other for other in others if _lie_together(kept, other)]
        found.groups += [[kept, *same]] if same else []
        if not kept.element.is_a("IfcElement", "IfcSpace") or kept.element.is_a("IfcFeatureElement"):
            continue
        doubled += bool(same)
        for other in others:
            pair = min(kept.file_name, other.file_name), max(kept.file_name, other.file_name)
            if other not in same:
                shifted[pair] += kept.element.name == other.element.name
                reason = Text("together.two_places", first=pair[0], second=pair[1])
                found.defects += [(kept, reason), (other, reason)]
            else:
                alike[pair] += 1
                if not _layers_agree(kept, other):
                    found.defects.append((kept, Text("together.two_build_ups", first=pair[0], second=pair[1])))
    for (first, second), count in shifted.items():
        if count > max(1, alike[first, second]):
            raise InputError(Text("together.shifted", first=first, second=second, count=count))
    found.warnings += [Text("together.counted_once", count=doubled)] if doubled else []
    if found.defects:
        guids = sorted({copy.element.guid for copy, _ in found.defects})
        found.warnings.append(Text("together.disagree", count=len(guids), guid=guids[0]))


def _worth(copy: Copy) -> tuple[bool, bool, int, int]:
    """The copy that says most counts: one with a body and a class, then with more layers, then with more openings."""
    model, element = copy.file.model, copy.element
    has_body = model.attribute(element, "Representation") is not None or bool(model.parts(element))
    is_proxy = element.is_a("IfcBuildingElementProxy")
    return has_body, not is_proxy, len(model.materials_of(element)), len(model.openings(element))


def _lie_together(first: Copy, second: Copy) -> bool:
    """Whether one body lies within the other's box, as a load-bearing core does within its wall."""
    one, other = (copy.file.geometry.mesh(copy.element) for copy in (first, second))
    if one is None or other is None:
        return True
    margins = (one.bounds - other.bounds) * [[1], [-1]]
    return bool((margins <= _SAME_PLACE).all() or (margins >= -_SAME_PLACE).all())


def _layers_agree(kept: Copy, other: Copy) -> bool:
    """Whether the other copy has no layers but the kept one's, in their order. A bare material yields to layers."""
    ours, theirs = (copy.file.model.composition(copy.element) for copy in (kept, other))
    if ours is None or theirs is None or (ours.form == "layers" and theirs.form != "layers"):
        return True
    left = iter(ours.components)
    return all(any(_is_same(own, layer) for own in left) for layer in theirs.components)


def _is_same(first: Component, second: Component) -> bool:
    """Whether two layers have one material and say nothing different of it or of their thickness."""
    if first.thickness is not None and second.thickness is not None and abs(first.thickness - second.thickness) > 1e-4:
        return False
    ours, theirs = ({(p.pset, p.name): content(p) for p in layer.material.properties} for layer in (first, second))
    return first.material.name == second.material.name and all(ours[key] == theirs[key] for key in ours.keys() & theirs)


def _match_storeys(files: Sequence[Opened], found: Copies) -> None:
    """Storeys are one if they have one name and one level."""
    for group in _shared([(copy.element.name, copy) for copy in _all(files, "IfcBuildingStorey")]):
        placements = [copy.file.geometry.placement(copy.element) for copy in group]
        levels = np.array([np.nan if matrix is None else matrix[2, 3] for matrix in placements])
        offsets = np.abs(levels - levels[0])
        same = [copy for copy, offset in zip(group, offsets, strict=True) if offset <= _SAME_PLACE]
        found.groups += [same] if len(same) > 1 else []
        for copy, offset in zip(group, offsets.tolist(), strict=True):
            if offset > _FLOOR_BUILD_UP:
                names = {"storey": copy.element.name, "first": group[0].file_name, "second": copy.file_name}
                found.warnings.append(Text("together.two_levels", **names, metres=round(offset, 2)))
