"""Picking elements by class, type, name, classification, GlobalId, property set or material."""

import re
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Any

from ifccheck.ifc.model import Element, Model
from ifccheck.mapping.names import plain
from ifccheck.mapping.tables import Table


@dataclass(frozen=True)
class Selector:
    """Every criterion that is set must hold, each by any of its patterns. `*` and `?` are wildcards."""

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

    @classmethod
    def read(cls, table: Table) -> "Selector":
        keys = {"class" if field.name == "ifc_class" else field.name: field.name for field in fields(cls)}
        table.allow(keys)
        if not table.values:
            raise table.error("mapping.empty_selector", keys=", ".join(keys))
        return cls(**{keys[key]: table.texts(key) for key in table.values})

    def pick(self, model: Model) -> list[Element]:
        if self.pset and not any("*" in name or "?" in name or model.has_pset(name) for name in self.pset):
            return []
        return [
            element for element in model.elements(*self.ifc_class or ("IfcElement",)) if self.matches(model, element)
        ]

    def matches(self, model: Model, element: Element) -> bool:
        return (
            (not self.ifc_class or element.is_a(*self.ifc_class))
            and (not self.guid or element.guid in self.guid)
            and (
                not self.name
                or _any_match(self.name, [element.name, str(model.attribute(element, "LongName") or element.name)])
            )
            and (not self.type or _any_match(self.type, [model.type_name(element)]))
            and (not self.type_class or ((kind := model.type_of(element)) is not None and kind.is_a(*self.type_class)))
            and (not self.predefined_type or _any_match(self.predefined_type, [model.predefined_type(element)]))
            and (not self.classification or _any_match(self.classification, model.classifications(element)))
            and (not self.storey or _any_match(self.storey, [model.storey(element)]))
            and (not self.material or _any_match(self.material, _material_names(model, element)))
            and (not self.pset or _any_match(self.pset, model.pset_names(element)))
        )


def _material_names(model: Model, element: Element) -> list[str]:
    composition = model.composition(element)
    return [component.material.name for component in composition.components] if composition else []


def _any_match(patterns: tuple[str, ...], names: Any) -> bool:
    return any(_name_matches(patterns, name) for name in names)


@lru_cache(maxsize=1 << 16)
def _name_matches(patterns: tuple[str, ...], name: str) -> bool:
    # Brackets are common in type names, so they are not the character sets that fnmatch would make of them.
    options = (re.escape(plain(pattern.strip())).replace(r"\*", ".*").replace(r"\?", ".") for pattern in patterns)
    return re.fullmatch("|".join(options), plain(name.strip()), re.S) is not None
