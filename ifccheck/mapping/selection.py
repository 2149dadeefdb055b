"""Picking elements by class, type, name, classification, GlobalId, property, material or construction."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

from ifccheck.ifc.model import Element, Model
from ifccheck.mapping.names import loose, matches
from ifccheck.mapping.property_criteria import PropertyCriterion
from ifccheck.mapping.tables import Table


@dataclass(frozen=True)
class Selector:
    """Every criterion that is set must hold, each by any of its patterns. `*` and `?` are wildcards.

    `members` is no criterion: it holds the GlobalIds of the subjects that `construction` names, once those are known.
    """

    ifc_class: tuple[str, ...] = ()
    guid: tuple[str, ...] = ()
    name: tuple[str, ...] = ()
    type: tuple[str, ...] = ()
    type_class: tuple[str, ...] = ()
    predefined_type: tuple[str, ...] = ()
    classification: tuple[str, ...] = ()
    storey: tuple[str, ...] = ()
    material: tuple[str, ...] = ()
    pset: tuple[str, ...] = ()
    property: tuple[PropertyCriterion, ...] = ()
    construction: tuple[str, ...] = ()
    members: frozenset[str] = frozenset()

    @classmethod
    def read(cls, table: Table) -> "Selector":
        keys = {"class" if field.name == "ifc_class" else field.name: field.name for field in fields(cls)}
        del keys["members"]
        table.allow(keys)
        if not table.values:
            raise table.error("mapping.empty_selector", keys=", ".join(keys))
        criteria: dict[str, Any] = {keys[key]: table.texts(key) for key in table.values if key != "property"}
        if "property" in table.values:
            criteria["property"] = tuple(PropertyCriterion.read(table.table("property")))
        return cls(**criteria)

    def knowing(self, subjects: Iterable[tuple[str, Iterable[str]]]) -> "Selector":
        """Takes each subject's name and GlobalIds. A stack is found from either side, since `inside` may turn it."""
        if not self.construction:
            return self
        named = (
            guids
            for name, guids in subjects
            if _any_match(self.construction, [name, " + ".join(name.split(" + ")[::-1])])
        )
        return replace(self, members=frozenset(guid for guids in named for guid in guids))

    def pick(self, model: Model, sets: "Sets | None" = None) -> list[Element]:
        sets = sets or Sets(model)
        if self.pset and not sets.exists(self.pset):
            return []
        if (picked := sets.picks.get(self)) is None:
            picked = [e for e in model.elements(*self.ifc_class or ("IfcElement",)) if self.matches(model, e, sets)]
        if not self.pset:
            sets.picks[self] = picked
        return list(picked)

    def matches(self, model: Model, element: Element, sets: "Sets | None" = None) -> bool:
        """Without `sets`, only the model's own property sets count."""
        return (
            (not self.ifc_class or element.is_a(*self.ifc_class))
            and (not self.guid or self._has_guid(model, element.guid))
            and (not self.name or _any_match(self.name, _names(model, element)))
            and (not self.type or _any_match(self.type, [model.type_name(element)]))
            and (not self.type_class or ((kind := model.type_of(element)) is not None and kind.is_a(*self.type_class)))
            and (not self.predefined_type or _any_match(self.predefined_type, [model.predefined_type(element)]))
            and (not self.classification or _any_match(self.classification, model.classifications(element)))
            and (not self.storey or _any_match(self.storey, [model.storey(element)]))
            and (not self.material or _any_match(self.material, [m.name for m in model.materials_of(element)]))
            and (not self.pset or (sets.has(element, self.pset) if sets else _in_model(model, element, self.pset)))
            and all(criterion.met_by(model, element) for criterion in self.property)
            and (
                not self.construction
                or element.guid in self.members
                or _any_match(self.construction, _construction_names(model, element))
            )
        )

    def _has_guid(self, model: Model, guid: str) -> bool:
        return guid in self._guids or not self._guids.isdisjoint(model.other_guids.get(guid, ()))

    @cached_property
    def _guids(self) -> frozenset[str]:
        return frozenset(self.guid)


class Sets:
    """Whether an element has a property set: on itself, its type or a material, or from the project file.

    `rules` and `materials` hold the project's inputs as "Set.Property". Elements are only asked for a set in the
    places where it occurs at all.
    """

    def __init__(
        self,
        model: Model,
        rules: Iterable[tuple[Selector, Iterable[str]]] = (),
        materials: Mapping[str, Iterable[str]] | None = None,
    ) -> None:
        self._model = model
        self._rules = [(selector, _set_names(inputs)) for selector, inputs in rules]
        self._materials = {name: _set_names(inputs) for name, inputs in (materials or {}).items()}
        self._tests: dict[tuple[str, ...], list[Callable[[Element], bool]]] = {}
        # What selectors pick that ask for no set, which is the same in any project.
        self.picks: dict[Selector, list[Element]] = {}

    def exists(self, patterns: tuple[str, ...]) -> bool:
        return bool(self._tests_for(patterns))

    def is_given(self, patterns: tuple[str, ...]) -> bool:
        """Whether one of the `rules` gives such a set."""
        return any(_any_match(patterns, sets) for _, sets in self._rules)

    def has(self, element: Element, patterns: tuple[str, ...]) -> bool:
        return any(test(element) for test in self._tests_for(patterns))

    @cached_property
    def _on_materials(self) -> set[str]:
        return self._model.materials.set_names()

    def _tests_for(self, patterns: tuple[str, ...]) -> list[Callable[[Element], bool]]:
        if patterns in self._tests:
            return self._tests[patterns]
        model, tests = self._model, self._tests.setdefault(patterns, [])
        if any("*" in name or "?" in name or model.has_pset(name) for name in patterns):
            tests.append(lambda element: _any_match(patterns, model.pset_names(element)))
        if _any_match(patterns, self._on_materials):
            tests.append(lambda element: _on_material(model, element, patterns))
        if named := {loose(name) for name, sets in self._materials.items() if _any_match(patterns, sets)}:
            tests.append(lambda element: any(loose(found.name) in named for found in model.materials_of(element)))
        if selectors := [selector for selector, sets in self._rules if _any_match(patterns, sets)]:
            tests.append(lambda element: any(selector.matches(model, element) for selector in selectors))
        return tests


def _names(model: Model, element: Element) -> list[str]:
    """A space's name is often its number, and its long name what people call it."""
    long_name = element.ifc_class == "IfcSpace" and model.attribute(element, "LongName")
    return [element.name, str(long_name)] if long_name else [element.name]


def _construction_names(model: Model, element: Element) -> list[str]:
    """The names of its type and its layer set, or else its own."""
    made = model.composition(element)
    return [name for name in (model.type_name(element), made.name if made else "") if name] or [element.name]


def _set_names(inputs: Iterable[str]) -> set[str]:
    return {key.partition(".")[0] for key in inputs}


def _in_model(model: Model, element: Element, patterns: tuple[str, ...]) -> bool:
    return _any_match(patterns, model.pset_names(element)) or _on_material(model, element, patterns)


def _on_material(model: Model, element: Element, patterns: tuple[str, ...]) -> bool:
    return _any_match(patterns, {prop.pset for material in model.materials_of(element) for prop in material.properties})


def _any_match(patterns: tuple[str, ...], names: Any) -> bool:
    return any(matches(patterns, name) for name in names)
