"""Adding our property sets to a file's own bytes, in place of those from an earlier check."""

import math
import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO

import ifcopenshell.guid
import numpy as np

from ifccheck.core.quantities import Measure
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.opening import Opened
from ifccheck.ifc.properties import RESULT_PREFIX
from ifccheck.step import syntax
from ifccheck.step.escapes import masked
from ifccheck.step.index import indexed
from ifccheck.step.source import stream_of

_GUID_SPACE = uuid.UUID("6f0b6b0e-5a54-4d0c-9f53-0d1c2f7f4a11")
_LONGEST_LABEL = 255
_CHUNK = 1 << 20
APPLICATION = "ifccheck"


@dataclass(frozen=True)
class PropertySet:
    name: str
    elements: Sequence[Element]
    values: dict[str, str | bool | Measure]


def typed_value(model: Model, value: str | bool | Measure) -> tuple[str, Any, str]:
    """IFC type, value in the model's units, and the SI unit where the type cannot say it."""
    if isinstance(value, bool):
        return "IfcBoolean", value, ""
    if isinstance(value, str):
        return "IfcLabel" if len(value) <= _LONGEST_LABEL else "IfcText", value, ""
    measure, unit = value.quantity.ifc_measure, value.quantity.unit
    if measure == "IfcInteger":
        return measure, round(value.value), ""
    scale = model.units.scale(measure)
    in_schema = measure != "IfcAreaDensityMeasure" or model.file.schema != "IFC2X3"
    if measure == "IfcReal" or not in_schema or not math.isfinite(scale.factor):
        return "IfcReal", value.value, "" if unit == "1" else unit
    return (
        measure,
        (value.value - scale.offset) / scale.factor,
        "" if model.units.declares(measure) or unit == "1" else unit,
    )


def write_checked(opened: Opened, psets: Iterable[PropertySet], stream: BinaryIO) -> None:
    # A file that the caller has open may have gained results since it was read.
    stale = earlier_results(opened.model if opened.path else Model(opened.model.file, opened.model.name))
    if stale or opened.layout is None:
        _rewrite(opened, psets, stale, stream)
        return
    left, line_end, last_id = opened.layout
    with stream_of(opened.unchanged_path()) as original:
        while left and (chunk := original.read(min(left, _CHUNK))):
            left -= stream.write(chunk)
        stream.write(_Statements(opened.model, last_id).of(psets, line_end))
        stream.write(original.read())


def _rewrite(opened: Opened, psets: Iterable[PropertySet], stale: set[int], stream: BinaryIO) -> None:
    """With the whole file in memory, to leave out earlier results or to keep a wide encoding."""
    source = opened.source()
    data, position, (index, _) = source.data, 0, indexed(masked(source.data))
    ours = np.isin(index.ids, list(stale))
    for start in index.offsets[:-1][ours].tolist():
        stream.write(source.restore(memoryview(data)[position:start]))
        position = syntax.statement_end(data, start)
    added = _Statements(opened.model, int(index.ids[~ours].max())).of(psets, source.line_end)
    for part in (memoryview(data)[position : source.data_end], added, data[source.data_end :]):
        stream.write(source.restore(part))


def earlier_results(model: Model) -> set[int]:
    """Our sets, their relationships, and those of their properties that no other set shares."""
    if not model.has_pset_starting(RESULT_PREFIX):
        return set()
    file = model.file
    psets = [pset for pset in file.by_type("IfcPropertySet") if str(pset.Name).startswith(RESULT_PREFIX)]
    stale: set[int] = set()
    for pset in psets:
        users = file.get_inverse(pset)
        if all(user.is_a("IfcRelDefinesByProperties") and user.RelatingPropertyDefinition == pset for user in users):
            stale |= {pset.id(), *(user.id() for user in users)}
    properties = {member for pset in psets for member in pset.HasProperties or ()}
    return stale | {
        member.id() for member in properties if all(user.id() in stale for user in file.get_inverse(member))
    }


def result_guid(pset: PropertySet, role: str) -> str:
    """The same from run to run, so that checking twice gives the same file."""
    return str(ifcopenshell.guid.compress(uuid.uuid5(_GUID_SPACE, f"{role} {pset.name} {pset.elements[0].guid}").hex))


class _Statements:
    def __init__(self, model: Model, last_id: int) -> None:
        self._model = model
        self._last_id = max(last_id, model.highest_absent_id)
        self._lines: list[str] = []

    def of(self, psets: Iterable[PropertySet], line_end: bytes) -> bytes:
        history = ""
        for pset in psets:
            history = history or self._owner_history()
            properties = ",".join(self._property(name, value) for name, value in pset.values.items())
            name, elements = syntax.string(pset.name), ",".join(f"#{element.id}" for element in pset.elements)
            ours = self._add(f"IFCPROPERTYSET('{result_guid(pset, 'set')}',{history},{name},$,({properties}))")
            self._add(f"IFCRELDEFINESBYPROPERTIES('{result_guid(pset, 'rel')}',{history},$,$,({elements}),{ours})")
        return b"".join(line.encode("ascii") + line_end for line in self._lines)

    def _add(self, entity: str) -> str:
        self._last_id += 1
        self._lines.append(f"#{self._last_id}={entity};")
        return f"#{self._last_id}"

    def _property(self, name: str, value: str | bool | Measure) -> str:
        kind, plain, unit = typed_value(self._model, value)
        if isinstance(plain, bool):
            literal = ".T." if plain else ".F."
        elif isinstance(plain, str):
            literal = syntax.string(plain)
        else:
            literal = str(plain) if kind == "IfcInteger" else syntax.real(plain)
        description = syntax.string(unit) if unit else "$"
        return self._add(f"IFCPROPERTYSINGLEVALUE({syntax.string(name)},{description},{kind.upper()}({literal}),$)")

    def _owner_history(self) -> str:
        """IFC2X3 demands one. The file's own serves, and one is made only where it has none."""
        if self._model.file.schema != "IFC2X3":
            return "$"
        if existing := self._model.file.by_type("IfcOwnerHistory"):
            return f"#{existing[0].id()}"
        person = self._add(f"IFCPERSON($,'{APPLICATION}',$,$,$,$,$,$)")
        maker = self._add(f"IFCORGANIZATION($,'{APPLICATION}',$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        application = self._add(f"IFCAPPLICATION({maker},'1','{APPLICATION}','{APPLICATION}')")
        return self._add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")
