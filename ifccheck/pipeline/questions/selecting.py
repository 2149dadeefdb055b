"""Finds the elements that take an answer, what people call them, and a `select` that picks them."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Inputs, InputSpec
from ifccheck.ifc.model import Element
from ifccheck.mapping.project import CORRECTIONS
from ifccheck.mapping.selection import Selector
from ifccheck.pipeline.surveying import Survey

_INTO_THE_ENVELOPE = ("external", "beyond")


class Selecting:
    """Works on one survey, and asks the model only once about each element."""

    def __init__(self, survey: Survey) -> None:
        self._survey, self._model = survey, survey.model
        self._labels: dict[str, tuple[str, str]] = {}
        self._by_record: dict[type[Inputs], dict[Inputs, list[str]]] = {}
        self._picked: dict[Selector, set[str]] = {}

    @cached_property
    def materials(self) -> set[str]:
        """The names that a `[[material]]` block can address."""
        layers = {layer.name for case in self._survey.cases.values() for layer in case.layers}
        return {name for name in (*self._model.materials.names(), *layers) if name.strip()}

    def holders(self, record: Inputs, case: Case) -> list[str]:
        """The case's own elements; or, for a record that it has from another subject, that one's."""
        kind = type(record)
        if self._is_own(kind, case):
            return case.elements
        if kind not in self._by_record:
            found = self._by_record[kind] = {}
            for other in (other for other in self._survey.cases.values() if self._is_own(kind, other)):
                for own in (own for own in other.records if type(own) is kind):
                    found.setdefault(kind.of(own.entries), []).extend(other.elements)
        return self._by_record[kind].get(kind.of(record.entries), case.elements)

    def names(self, guids: Iterable[str]) -> set[str]:
        return {self._label(guid)[1] for guid in guids}

    def selector(self, guids: set[str], spec: InputSpec) -> dict[str, list[str]]:
        """Picks by type, material or name where that takes no value from another element, and else by GlobalId."""
        labels = {self._label(guid) for guid in guids}
        criteria, names = {criterion for criterion, _ in labels}, sorted(name for _, name in labels)
        if len(criteria) == 1 and criteria != {"guid"} and not any("*" in name or "?" in name for name in names):
            classes = sorted({element.ifc_class for element in self._elements(sorted(guids))})
            (criterion,) = criteria
            selector = Selector(tuple(classes), **{criterion: tuple(names)})  # type: ignore[arg-type]
            if selector not in self._picked:
                self._picked[selector] = {element.guid for element in selector.pick(self._model)}
            picked = self._picked[selector]
            if guids <= picked and all(self._is_free(guid, spec) for guid in picked - guids):
                return {"class": classes, criterion: names}
        return {"guid": sorted(guids)}

    def _is_free(self, guid: str, spec: InputSpec) -> bool:
        """Whether the answer would neither override a value of this element nor make a subject of it."""
        cases = self._survey.cases_by_element.get(guid, {}).values()
        records = [r for case in cases for r in case.records if spec in r.specs()]
        if records:
            return not any(record.has(spec.field) for record in records)
        return spec.pset == CORRECTIONS and spec.field not in _INTO_THE_ENVELOPE

    def _is_own(self, record: type[Inputs], case: Case) -> bool:
        return any(self._survey.was_read(record, element) for element in self._elements(case.elements[:1]))

    def _elements(self, guids: Sequence[str]) -> list[Element]:
        return list(filter(None, map(self._model.by_guid, guids)))

    def _label(self, guid: str) -> tuple[str, str]:
        """The criterion that names an element's kind best, and its value."""
        if guid not in self._labels:
            self._labels[guid] = "guid", guid
            for element in self._elements([guid]):
                materials = {material.name for material in self._model.materials_of(element)}
                sole = materials.pop() if len(materials) == 1 and not self._is_unique(element) else ""
                names = {"type": self._model.type_name(element), "material": sole, "name": element.name}
                self._labels[guid] = next((item for item in names.items() if item[1].strip()), ("guid", guid))
        return self._labels[guid]

    def _is_unique(self, element: Element) -> bool:
        """Whether it is one of a kind, like a tank or a mast. Those of one material have little else in common."""
        return not element.is_a("IfcWall", "IfcSlab", "IfcRoof", "IfcCovering", "IfcPlate")
