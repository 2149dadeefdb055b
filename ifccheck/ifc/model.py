"""An open model: its elements and how they are related, each relationship read in one pass."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, wraps
from itertools import chain
from typing import Any, Concatenate, ParamSpec, TypeVar

from ifccheck.core.messages import Text
from ifccheck.core.results import ModelInfo
from ifccheck.ifc.attributes import DEEPEST_NESTING, MALFORMED, optional, several
from ifccheck.ifc.materials import Composition, Material, Materials
from ifccheck.ifc.properties import Property, PropertyReader
from ifccheck.ifc.property_index import PropertyIndex
from ifccheck.ifc.units import Units

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


@dataclass(frozen=True, slots=True)
class Element:
    """`entity` is for this package alone."""

    id: int
    guid: str = field(compare=False)
    ifc_class: str = field(compare=False)
    name: str = field(compare=False)
    entity: Any = field(compare=False, repr=False)
    # What `is_a` has answered, shared by all of a model's elements of one class.
    _answers: dict[tuple[str, ...], bool] = field(default_factory=dict, compare=False, repr=False)

    def __hash__(self) -> int:
        return self.id

    def is_a(self, *classes: str) -> bool:
        if (answer := self._answers.get(classes)) is None:
            answer = self._answers[classes] = any(map(self.entity.is_a, classes))
        return answer


def _guarded(
    fallback: Callable[[], Any],
) -> Callable[
    [Callable[Concatenate["Model", Element, Arguments], Result]],
    Callable[Concatenate["Model", Element, Arguments], Result],
]:
    """Malformed data marks the element as defective, and reads as the fallback."""

    def guard(
        read: Callable[Concatenate["Model", Element, Arguments], Result],
    ) -> Callable[Concatenate["Model", Element, Arguments], Result]:
        @wraps(read)
        def guarded(model: "Model", element: Element, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Any:
            try:
                return read(model, element, *args, **kwargs)
            except MALFORMED:
                model.mark_malformed(element.id)
                return fallback()

        return guarded

    return guard


class Model:
    def __init__(self, file: Any, name: str) -> None:
        self.file = file
        self.name = name
        self.project = next(iter(file.by_type("IfcProject")), None)
        assignment = optional(self.project, "UnitsInContext")
        self.units = Units(list(optional(assignment, "Units") or ()))
        self.materials = Materials(file, self.units)
        self.warnings: list[Text] = []
        # Why an element's data cannot be trusted, by entity id.
        self.defects: dict[int, Text] = {}
        # In a building, the GlobalId under which an element is judged that also stands in a file under another.
        self.twins: dict[str, str] = {}
        # Added entities are numbered above this, so that none fills the place of an absent one.
        self.highest_absent_id = 0
        # Something is unreadable that could belong to any element.
        self._unreadable: Text | None = None
        self._elements: dict[int, Element] = {}
        self._answers: dict[str, dict[tuple[str, ...], bool]] = defaultdict(dict)
        self._by_class: dict[str, list[Element]] = {}
        self._compositions: dict[int, Composition | None] = {}
        self._sets = PropertyIndex(file, PropertyReader(self.units), self._distrust)

    @property
    def info(self) -> ModelInfo:
        header = self.file.header.file_name
        project = (self.project.GlobalId, self.project.Name) if self.project else ("", "")
        guid, name, header_name, date = (str(text or "") for text in (*project, header.name, header.time_stamp))
        return ModelInfo(self.name, self.file.schema, guid, name, header_name, date)

    @cached_property
    def other_guids(self) -> dict[str, list[str]]:
        """`twins` the other way round."""
        found: dict[str, list[str]] = {}
        for own, kept in self.twins.items():
            found.setdefault(kept, []).append(own)
        return found

    def home(self, number: int) -> "Model":
        """The one file that holds the element, material or property with this number; a building may have several."""
        return self

    def label(self, number: int) -> str:
        """Names an entity so that a user can find it."""
        return f"#{number}"

    def element(self, entity: Any) -> Element:
        number = entity.id()
        if number not in self._elements:
            try:
                guid, name = str(entity[0] or ""), str(entity[2] or "")
            except MALFORMED:
                guid, name = f"#{number}", ""
                self.mark_malformed(number)
            ifc_class = entity.is_a()
            self._elements[number] = Element(number, guid, ifc_class, name, entity, self._answers[ifc_class])
        return self._elements[number]

    def mark_malformed(self, number: int) -> None:
        self.defects.setdefault(number, Text("ifc.malformed", id=number))

    def defect(self, element: Element) -> Text | None:
        """Why the data of the element or its type cannot be trusted, as far as it has been read."""
        if self._unreadable or not self.defects:
            return self._unreadable
        kind = self.type_of(element)
        return self.defects.get(element.id) or (self.defects.get(kind.id) if kind else None)

    def elements(self, *classes: str) -> list[Element]:
        """With their subclasses. A class that this schema lacks has no elements."""
        found = [self._of_class(name) for name in classes]
        return list(found[0] if len(found) == 1 else dict.fromkeys(chain(*found)))

    def _of_class(self, name: str) -> list[Element]:
        if name not in self._by_class:
            try:
                entities = self.file.by_type(name)
            except RuntimeError:
                entities = ()
            self._by_class[name] = list(map(self.element, entities))
        return self._by_class[name]

    def by_guid(self, guid: str) -> Element | None:
        try:
            return self.element(self.file.by_guid(guid))
        except RuntimeError:
            return None

    @_guarded(lambda: None)
    def attribute(self, element: Element, name: str) -> Any:
        """A plain attribute such as "Tag" or "ObjectType", unconverted; None where the class has none."""
        return optional(element.entity, name)

    def type_of(self, element: Element) -> Element | None:
        return self._types.get(element.id)

    def type_name(self, element: Element) -> str:
        kind = self.type_of(element)
        return (kind.name if kind else "") or str(self.attribute(element, "ObjectType") or "")

    def predefined_type(self, element: Element) -> str:
        for holder in filter(None, (element, self.type_of(element))):
            value = self.attribute(holder, "PredefinedType")
            if value == "USERDEFINED":
                return str(self.attribute(holder, "ObjectType") or self.attribute(holder, "ElementType") or value)
            if value and value != "NOTDEFINED":
                return str(value)
        return ""

    def parent(self, element: Element) -> Element | None:
        """The whole that this element is a part of."""
        found = self._parents.get(element.id)
        return self.element(found[0]) if found else None

    def ancestors(self, element: Element) -> Iterator[Element]:
        seen = {element}
        while (parent := self.parent(element)) and parent not in seen and len(seen) < DEEPEST_NESTING:
            seen.add(element := parent)
            yield parent

    def parts(self, element: Element) -> list[Element]:
        return [self.element(part) for part in self._parts.get(element.id, ())]

    @_guarded(list)
    def openings(self, element: Element) -> list[Element]:
        return [self.element(opening) for opening in self._voids.get(element.id, ())]

    @_guarded(list)
    def fillings(self, element: Element) -> list[Element]:
        """The doors and windows in the element's openings."""
        return [self.element(filling) for hole in self.openings(element) for filling in self._fills.get(hole.id, ())]

    @_guarded(list)
    def connected(self, element: Element) -> list[Element]:
        """Elements tied to this one by a connection, as either end or as what realises it."""
        return [other for other in map(self.element, self._connections.get(element.id, ())) if other != element]

    @_guarded(list)
    def groups(self, element: Element) -> list[Element]:
        """The zones, systems and other groups that the element is assigned to."""
        return [self.element(group) for group in self._groups.get(element.id, ())]

    def storey(self, element: Element) -> str:
        storey = self.storey_of(element)
        return storey.name if storey else ""

    def storey_of(self, element: Element) -> Element | None:
        for holder in (element, *self.ancestors(element)):
            for container in map(self.element, self._containers.get(holder.id, [holder.entity])):
                if container.ifc_class == "IfcBuildingStorey":
                    return container
                for place in self.ancestors(container):
                    if place.ifc_class == "IfcBuildingStorey":
                        return place
        return None

    @_guarded(set)
    def boundary_sides(self, element: Element) -> set[str]:
        """What the element's space boundaries say: INTERNAL, EXTERNAL, EXTERNAL_EARTH and so on."""
        return {str(boundary[8]) for boundary in optional(element.entity, "ProvidesBoundaries") or ()}

    @_guarded(list)
    def classifications(self, element: Element) -> list[str]:
        """The codes and names of the element's and its type's classification references."""
        holders = filter(None, (element, self.type_of(element)))
        references = [reference for holder in holders for reference in self._classifications.get(holder.id, ())]
        names = ("Identification", "ItemReference", "Name")
        return [str(text) for reference in references for name in names if (text := optional(reference, name))]

    @_guarded(lambda: None)
    def composition(self, element: Element) -> Composition | None:
        """The element's own materials, else its type's. A type's layers win over an occurrence's single material."""
        if element.id not in self._compositions:
            self._compositions[element.id] = self._composition(element)
        return self._compositions[element.id]

    def materials_of(self, element: Element) -> list[Material]:
        composition = self.composition(element)
        return [component.material for component in composition.components] if composition else []

    def _composition(self, element: Element) -> Composition | None:
        holders = filter(None, (element, self.type_of(element)))
        definitions = [definition for holder in holders for definition in self._materials.get(holder.id, ())]
        found = [made for d in definitions if (made := self.materials.composition(d)) and made.components]
        layered = (made for made in found if made.form != "single")
        return next(layered, found[0] if found else None)

    @_guarded(set)
    def pset_names(self, element: Element) -> set[str]:
        """Of the element and its type, without reading the properties."""
        psets = [
            pset
            for holder in filter(None, (element, self.type_of(element)))
            for pset in self._sets.all_of(holder.entity)
        ]
        return {str(pset[2] or "").strip() for pset in psets}

    @property
    def set_names(self) -> set[str]:
        """The names of all sets on elements and types, each in one of its spellings."""
        return {str(self.file.by_id(ids[0])[2] or "").strip() for ids in self._sets.by_name.values()}

    def has_pset(self, name: str) -> bool:
        """Whether any element or type has a set of this name, in any case of letters."""
        return name.casefold() in self._sets.by_name

    def has_pset_starting(self, prefix: str) -> bool:
        return any(name.startswith(prefix.casefold()) for name in self._sets.by_name)

    @cached_property
    def has_complex_properties(self) -> bool:
        return any(map(self._by_type, ("IfcComplexProperty", "IfcPhysicalComplexQuantity")))

    @_guarded(list)
    def own_properties(self, element: Element, psets: frozenset[str] | None = None) -> list[Property]:
        """Without its type's or material's. `psets` (in lower case) keeps only those sets."""
        sets = self._sets
        return sets.properties(sets.all_of(element.entity) if psets is None else sets.named_of(element.id, psets))

    def _by_type(self, name: str) -> list[Any]:
        return list(self.file.by_type(name))

    def _number(self, entity: Any) -> int:
        return int(entity.id())

    def _entity(self, number: int) -> Any:
        return self.file.by_id(number)

    def _distrust(self, entity: Any) -> None:
        self._unreadable = Text("ifc.unreadable_entity", id=entity.id())
        self.warnings.append(self._unreadable)

    def _index(self, relationship: str, keys: str, values: str, kind: str = "") -> dict[int, list[Any]]:
        """For each entity under `keys`, those under `values`, which must be of the class `kind`."""
        index: dict[int, list[Any]] = defaultdict(list)
        rels = self.file.by_type(relationship)
        key_place, value_place = map(rels[0].get_argument_index, (keys, values)) if rels else (0, 0)
        for rel in rels:
            try:
                holders, related = several(rel[key_place]), several(rel[value_place])
            except MALFORMED:
                self._distrust(rel)
                continue
            sound = related and (not kind or all(entity.is_a(kind) for entity in related))
            for holder in holders:
                if sound:
                    index[holder.id()] += related
                else:
                    self.mark_malformed(holder.id())
        return dict(index)

    @cached_property
    def _types(self) -> dict[int, Element]:
        found = self._index("IfcRelDefinesByType", "RelatedObjects", "RelatingType", "IfcTypeObject")
        return {number: self.element(types[0]) for number, types in found.items()}

    @cached_property
    def _materials(self) -> dict[int, list[Any]]:
        return self._index("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial")

    @cached_property
    def _classifications(self) -> dict[int, list[Any]]:
        return self._index("IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification")

    @cached_property
    def _containers(self) -> dict[int, list[Any]]:
        return self._index("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure", "IfcProduct")

    @cached_property
    def _parents(self) -> dict[int, list[Any]]:
        nests = self._index("IfcRelNests", "RelatedObjects", "RelatingObject", "IfcObjectDefinition")
        return nests | self._index("IfcRelAggregates", "RelatedObjects", "RelatingObject", "IfcObjectDefinition")

    @cached_property
    def _parts(self) -> dict[int, list[Any]]:
        parts = defaultdict(list)
        for part, (whole, *_) in self._parents.items():
            if (entity := self._entity(part)).is_a("IfcProduct"):
                parts[self._number(whole)].append(entity)
        return dict(parts)

    @cached_property
    def _groups(self) -> dict[int, list[Any]]:
        return self._index("IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup")

    @cached_property
    def _fills(self) -> dict[int, list[Any]]:
        return self._index("IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement")

    @cached_property
    def _voids(self) -> dict[int, list[Any]]:
        return self._index("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement", "IfcElement")

    @cached_property
    def _connections(self) -> dict[int, list[Any]]:
        connections: dict[int, list[Any]] = defaultdict(list)
        for rel in self._by_type("IfcRelConnectsElements"):
            ends = several((rel.RelatingElement, rel.RelatedElement, *(optional(rel, "RealizingElements") or ())))
            for end in ends:
                connections[self._number(end)] += ends
        return dict(connections)
