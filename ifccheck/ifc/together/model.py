"""A building's files as one `Model`."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from ifccheck.core.messages import Text
from ifccheck.core.results import ModelInfo
from ifccheck.ifc.materials import Composition
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.properties import Property
from ifccheck.ifc.together.comparing import Copy
from ifccheck.ifc.together.copies import Copies
from ifccheck.ifc.together.materials import JoinedMaterials, content, renumbered

_LENGTH_ATTRIBUTE = re.compile("Elevation|Height|Width|Length|Diameter")


class JoinedModel(Model):
    """Numbers each file's entities on from the file before. What stands in several files is one element.

    `units` are those of the first file, and lengths that `attribute` gives are in them.
    """

    materials: JoinedMaterials

    def __init__(self, name: str, models: Sequence[Model], copies: Copies) -> None:
        self.name, self.units, self._models = name, models[0].units, models
        self._starts = list(accumulate((model.file.get_max_id() + 1 for model in models[:-1]), initial=0))
        self._bases = dict(zip(models, self._starts, strict=True))
        self._by_pointer = {model.file.file_pointer(): base for model, base in self._bases.items()}
        self.materials = JoinedMaterials(self._bases)
        self._warnings, self._warnings_seen = list(copies.warnings), dict.fromkeys(models, 0)
        self._elements, self._by_class, self._compositions = {}, {}, {}
        self._kept = {self._id(copy): self._id(group[0]) for group in copies.groups for copy in group[1:]}
        self._others = {self._id(group[0]): group[1:] for group in copies.groups}
        guids = ((copy.element.guid, group[0].element.guid) for group in copies.groups for copy in group[1:])
        self.twins = {own: kept for own, kept in guids if own != kept}
        self.defects = {self._id(copy): reason for copy, reason in copies.defects}

    @property
    def file(self) -> Any:
        # A missing attribute would pass for malformed data, and go unnoticed.
        raise AssertionError("a building has several files; ask `home`")

    @property
    def warnings(self) -> list[Text]:
        """The files' own warnings arise as they are read, and join these under the file's name."""
        for model, seen in self._warnings_seen.items():
            self._warnings += [_in_file(model, warning) for warning in model.warnings[seen:]]
            self._warnings_seen[model] = len(model.warnings)
        return self._warnings

    @warnings.setter
    def warnings(self, warnings: list[Text]) -> None:
        self._warnings = warnings

    @property
    def info(self) -> ModelInfo:
        """The project is that of most files, whatever their order: the GUIDs of BCF topics derive from it."""
        files = [model.info for model in self._models]
        counts = Counter(file.project for file in files)
        main = min(files, key=lambda file: (-counts[file.project], file.file))
        schemas = ", ".join(sorted({file.schema for file in files}))
        newest = max(file.header_date for file in files)
        return ModelInfo(self.name, schemas, main.project, main.project_name, "", newest, files)

    def home(self, number: int) -> Model:
        return self._models[bisect_right(self._starts, number) - 1]

    def label(self, number: int) -> str:
        home = self.home(number)
        return f"{home.name} {home.label(number - self._bases[home])}"

    def local(self, element: Element) -> tuple[Model, Element]:
        """The file that an element is read from, and the element as that file numbers it."""
        home = self.home(element.id)
        return home, home.element(element.entity)

    def element(self, entity: Any) -> Element:
        number = self._number(entity)
        if number not in self._elements:
            own = self.home(number).element(self._entity(number))
            self._elements[number] = Element(number, own.guid, own.ifc_class, own.name, own.entity)
        return self._elements[number]

    def mark_malformed(self, number: int) -> None:
        home = self.home(number)
        home.mark_malformed(number - self._bases[home])

    def defect(self, element: Element) -> Text | None:
        reasons = (_in_file(model, reason) for model, own in self._copies(element) if (reason := model.defect(own)))
        return self.defects.get(element.id) or next(reasons, None)

    def by_guid(self, guid: str) -> Element | None:
        return next((self.element(own.entity) for model in self._models if (own := model.by_guid(guid))), None)

    def attribute(self, element: Element, name: str) -> Any:
        for model, own in self._copies(element):
            if (value := model.attribute(own, name)) is not None:
                is_length = isinstance(value, float) and _LENGTH_ATTRIBUTE.search(name)
                return value * model.units.length / self.units.length if is_length else value
        return None

    def boundary_sides(self, element: Element) -> set[str]:
        return {side for model, own in self._copies(element) for side in model.boundary_sides(own)}

    def pset_names(self, element: Element) -> set[str]:
        return {name for model, own in self._copies(element) for name in model.pset_names(own)}

    @property
    def set_names(self) -> set[str]:
        return {name for model in self._models for name in model.set_names}

    def has_pset(self, name: str) -> bool:
        return any(model.has_pset(name) for model in self._models)

    def has_pset_starting(self, prefix: str) -> bool:
        return any(model.has_pset_starting(prefix) for model in self._models)

    def own_properties(self, element: Element, psets: frozenset[str] | None = None) -> list[Property]:
        """Those of all its copies and of their types, so that values which contradict each other are seen to."""
        found: list[Property] = []
        copies = self._copies(element)
        for model, own in copies:
            known, properties = set(map(content, found)), model.own_properties(own, psets)
            if len(copies) > 1 and (kind := model.type_of(own)):
                overridden = {(prop.pset, prop.name) for prop in properties}
                properties = properties + [
                    p for p in model.own_properties(kind, psets) if (p.pset, p.name) not in overridden
                ]
            properties = renumbered(properties, self._bases[model])
            found += [prop for prop in properties if not known or content(prop) not in known]
        return found

    def _copies(self, element: Element) -> list[tuple[Model, Element]]:
        return [self.local(element), *((copy.file.model, copy.element) for copy in self._others.get(element.id, ()))]

    def _composition(self, element: Element) -> Composition | None:
        found = ((model, made) for model, own in self._copies(element) if (made := model.composition(own)))
        return next((self.materials.joined(model, made) for model, made in found), None)

    def _of_class(self, name: str) -> list[Element]:
        if name not in self._by_class:
            found = (own for model in self._models for own in model.elements(name) if self._counts(model, own.id))
            self._by_class[name] = [self.element(own.entity) for own in found]
        return self._by_class[name]

    def _index(self, relationship: str, keys: str, values: str, kind: str = "") -> dict[int, list[Any]]:
        """The relationships of the copy that counts, or of another where that one has none."""
        index: dict[int, list[Any]] = {}
        for model, base in self._bases.items():
            for own, related in model._index(relationship, keys, values, kind).items():
                if self._counts(model, own):
                    index[base + own] = related
                else:
                    index.setdefault(self._kept[base + own], related)
        return index

    def _by_type(self, name: str) -> list[Any]:
        return [entity for model in self._models for entity in model._by_type(name)]

    def _number(self, entity: Any) -> int:
        number: int = self._by_pointer[entity.file_pointer()] + entity.id()
        return self._kept.get(number, number)

    def _entity(self, number: int) -> Any:
        home = self.home(number)
        return home.file.by_id(number - self._bases[home])

    def _counts(self, model: Model, own_id: int) -> bool:
        return self._bases[model] + own_id not in self._kept

    def _id(self, copy: Copy) -> int:
        return self._bases[copy.file.model] + copy.element.id


def _in_file(model: Model, message: Text) -> Text:
    return Text("together.in_file", file=model.name, message=message)
