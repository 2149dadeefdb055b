"""Marks the elements that cannot be trusted: those that refer to absent entities, or share a GlobalId."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ifccheck.core.messages import Text
from ifccheck.ifc.model import Model
from ifccheck.step.index import Flaws, Index

_OWNER_HISTORY = re.compile(rb"#\d+\s*=\s*\w+\s*\(\s*'[\w$]{22}'\s*,\s*")
_WITHOUT_BEARING = ("IfcOwnerHistory", "IfcStyledItem", "IfcPresentationLayerAssignment", "IfcRepresentationContext")
_NAMED_IN_WARNING = 5


@dataclass(frozen=True)
class Dangling:
    """A reference to an entity that the file lacks, which the parser would drop silently.

    `in_list` is true where one member of a list is absent, and `harmless` where only an owner history is.
    """

    holder: int
    absent: int
    in_list: bool
    harmless: bool


def dangling_references(index: Index, flaws: Flaws) -> list[Dangling]:
    """Describes each reference to an absent entity by where it stands."""
    found = []
    holders = np.searchsorted(index.offsets[:-1], flaws.dangling_offsets) - 1
    for holder, absent, offset in zip(holders, flaws.dangling_ids, flaws.dangling_offsets, strict=True):
        if holder >= 0:
            before = index.text[index.offsets[holder] : offset].tobytes()
            bare = re.sub(rb"'[^']*'", b"", before)
            in_list = bare.count(b"(") - bare.count(b")") > 1
            found.append(Dangling(int(index.ids[holder]), int(absent), in_list, bool(_OWNER_HISTORY.fullmatch(before))))
    return found


def mark_dangling(model: Model, references: list[Dangling]) -> None:
    """Warns of these references, and marks the elements that they bear on as defective."""
    if not references:
        return
    model.highest_absent_id = max(reference.absent for reference in references)
    examples = ", ".join(f"#{r.holder} → #{r.absent}" for r in references[:_NAMED_IN_WARNING])
    model.warnings.append(Text("ifc.dangling", count=len(references), examples=examples))
    seen: set[int] = set()
    for reference in references:
        try:
            holder = model.file.by_id(reference.holder)
        except RuntimeError:
            continue
        # An element missing from a relationship's list takes nothing from the others in it, unless it was their part.
        shortened = reference.in_list and holder.is_a("IfcRelationship")
        if reference.harmless or (shortened and not holder.is_a("IfcRelDecomposes")):
            continue
        reason = Text("ifc.touched", holder=reference.holder, absent=reference.absent)
        for product in _touched(model, holder.RelatingObject if shortened else holder, seen):
            model.defects.setdefault(product.id(), reason)


def mark_shared_guids(model: Model) -> None:
    """Marks elements that share a GlobalId as defective, since results are tied to elements by it."""
    elements = model.elements("IfcElement")
    counts = Counter(element.guid for element in elements)
    shared = [element for element in elements if counts[element.guid] > 1 or not element.guid]
    for element in shared:
        model.defects.setdefault(element.id, Text("ifc.shared_guid", guid=element.guid, count=counts[element.guid]))
    if shared:
        model.warnings.append(Text("ifc.shared_guids", count=len(shared), guid=shared[0].guid))


def _touched(model: Model, start: Any, seen: set[int]) -> Iterator[Any]:
    waiting = [start]
    while waiting:
        entity = waiting.pop()
        if entity is None or entity.id() in seen or any(map(entity.is_a, _WITHOUT_BEARING)):
            continue
        seen.add(entity.id())
        if entity.is_a("IfcProduct"):
            yield entity
        elif entity.is_a("IfcUnitAssignment"):
            yield from model.file.by_type("IfcElement")
        elif entity.is_a("IfcRelDefines") or entity.is_a("IfcRelAssociatesMaterial"):
            waiting += entity.RelatedObjects or ()
        elif entity.is_a("IfcMaterialProperties"):
            waiting.append(entity.Material)
        elif not entity.is_a("IfcRelationship"):
            waiting += model.file.get_inverse(entity)
