"""Fills `Inputs` for an element or a material: project file and sheet first, then the model."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from ifccheck.core.bounds import STATED_END, at_share
from ifccheck.core.checks import Case
from ifccheck.core.inputs import STRAY, Given, Inputs, InputSpec, Origin, Unusable, rounded
from ifccheck.core.messages import Text
from ifccheck.ifc.materials import Material
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.properties import Property
from ifccheck.mapping.material_rows import MaterialRows
from ifccheck.mapping.misspellings import Stray, Strays
from ifccheck.mapping.names import folded
from ifccheck.mapping.project import BUILT, Project
from ifccheck.mapping.selection import Selector
from ifccheck.mapping.values import interpret

Record = TypeVar("Record", bound=Inputs)
Entries = dict[str, Given | Unusable]


@dataclass(frozen=True)
class _Feed:
    """A property that feeds an input. The lower rank wins."""

    spec: InputSpec
    rank: int
    unit: str | None


class Reader:
    def __init__(self, model: Model, project: Project) -> None:
        self._model = model
        self._project = project
        self._feeds: dict[type[Inputs], dict[tuple[str, str], list[_Feed]]] = {}
        self._strays = Strays(project.profile, project.declared)
        self._known_strays: dict[tuple[type[Inputs], str, str], Stray | None] = {}
        self._psets: dict[type[Inputs], frozenset[str] | None] = {}
        self._from_properties: dict[tuple[object, ...], Entries] = {}
        self._from_elements: dict[tuple[type[Inputs], int], Entries] = {}
        self._before_rules: dict[tuple[type[Inputs], int], Entries] = {}
        self._rules: dict[type[Inputs], list[tuple[Selector, dict[str, Given]]]] = {}
        self._from_types: dict[tuple[type[Inputs], int], Entries] = {}
        self._from_materials: dict[tuple[type[Inputs], Material], Entries] = {}
        # The elements that each input of the project file was read on, by its place in that file.
        self._read_on: dict[Text | str, set[Element]] = {}
        # The inputs, as "Set.Property", that were handed out at one place in a bound, with the most bounds in a list.
        self.bounded: dict[str, int] = {}

    def resume(self, other: "Reader") -> None:
        """Takes over what a reader with the same profile and materials has found in the model."""
        self._feeds, self._psets, self._known_strays = other._feeds, other._psets, other._known_strays
        self._from_properties, self._from_types = other._from_properties, other._from_types
        self._from_materials, self._before_rules = other._from_materials, other._before_rules

    def site(self, record: type[Record]) -> Record:
        return record.of(self._at_ends(record, _chosen(record, self._project.site)))

    def element(self, record: type[Record], element: Element, owner: str = "") -> Record:
        """From the project file, the occurrence, its type and, where it has only one, its material, in that order."""
        if (key := (record, element.id)) not in self._from_elements:
            self._from_elements[key] = self._at_ends(record, self._element_entries(record, element))
        return record.of(self._from_elements[key], owner)

    def material(self, record: type[Record], material: Material) -> Record:
        given = _chosen(record, self._project.for_material(material.name))
        doubted = self._doubted(record, material)
        if doubted:  # The catalogue may stand in for an unusable input, but not for this.
            doubted[STRAY] = next(iter(doubted.values()))
        return record.of(
            self._at_ends(record, self._material_entries(record, material) | doubted | given), material.name
        )

    def was_read(self, record: type[Inputs], element: Element) -> bool:
        """Whether an extractor took this record from this element, so that an answer can be put there."""
        return (record, element.id) in self._from_elements

    def unused(self, cases: Sequence[Case]) -> list[Text]:
        """Says what the project file and the material sheet give in vain, once all cases are extracted."""
        warnings = self._rows.warnings() if self._project.materials else []
        if not self._project.rules:
            return warnings
        judged = {guid for case in cases for guid in case.elements}
        records = (record for case in cases for record in case.records)
        held = {entry.where for record in records for entry in record.entries.values() if isinstance(entry, Given)}
        for rule in self._project.rules:
            inputs = {key: given for key, given in rule.inputs.items() if key != BUILT and given.where not in held}
            idle = [key for key, given in inputs.items() if self._is_idle(given, judged)]
            if idle and (picked := rule.selector.pick(self._model)):
                place = {"file": self._project.file, "place": rule.place}
                warnings.append(
                    Text("mapping.inputs_unused", names=idle, element=picked[0].name or picked[0].guid, **place)
                )
        return warnings

    def _at_ends(self, record: type[Inputs], entries: Mapping[str, Given | Unusable]) -> Entries:
        """Gives each bound the value that extractors see: a span where the record holds those, else one place in it."""
        return {
            name: self._placed(e, record, name) if isinstance(e, Given) and (e.bounds or e.rivals) else e
            for name, e in entries.items()
        }

    def _placed(self, given: Given, record: type[Inputs], name: str) -> Given:
        given = replace(given, rivals=tuple(self._placed(rival, record, name) for rival in given.rivals))
        if not given.bounds:
            return given
        if record.holds_spans:
            return replace(given, value=given.bounds[0].span)
        (spec,) = record.specs(name)
        count = sum(bound.low != bound.high for bound in given.bounds)
        self.bounded[spec.key] = max(count, self.bounded.get(spec.key, 0))
        share = self._project.places_in_bounds.get(spec.key, STATED_END)
        return replace(given, value=at_share(given.bounds, share, is_list=spec.is_list))

    def _is_idle(self, given: Given, judged: set[str]) -> bool:
        """A choice may be the very reason that an element is not judged, and a room's values bear on its walls."""
        elements = self._read_on.get(given.where, set())
        if not isinstance(given.value, float | tuple):
            return not elements
        return not any(element.guid in judged or element.is_a("IfcSpace") for element in elements)

    @cached_property
    def _rows(self) -> MaterialRows:
        return MaterialRows(self._project.materials, self._model.materials.names())

    def _doubted(self, record: type[Inputs], material: Material) -> Entries:
        """The inputs that a row with nearly this material's name gives."""
        doubts = self._rows.doubts(material.name) if self._project.materials else {}
        return (
            {spec.field: Unusable(doubts[spec.key]) for spec in record.specs() if spec.key in doubts} if doubts else {}
        )

    def _overridden(self, lower: Entries, higher: Entries, *, rivals: bool) -> Entries:
        """Lays one holder's entries over another's. A blank hides nothing; a hidden unusable one is reported."""
        merged = lower | higher
        for name in lower.keys() & higher.keys():
            below, above = lower[name], higher[name]
            if isinstance(above, Unusable) and above.blank:
                merged[name] = below
            elif isinstance(below, Unusable):
                self._report(below)
            elif rivals and isinstance(above, Given) and _differ(above, below):
                merged[name] = replace(above, rivals=(*above.rivals, replace(below, rivals=())))
        return merged

    def _report(self, hidden: Unusable) -> None:
        if not hidden.blank and hidden.reason not in self._model.warnings:
            self._model.warnings.append(hidden.reason)

    def _element_entries(self, record: type[Inputs], element: Element) -> Entries:
        if (key := (record, element.id)) not in self._before_rules:
            self._before_rules[key] = self._entries_before_rules(record, element)
        if record not in self._rules:
            rules = self._project.rules
            self._rules[record] = [(rule.selector, given) for rule in rules if (given := _chosen(record, rule.inputs))]
        entries = self._before_rules[key]
        for selector, given in self._rules[record]:
            if selector.matches(self._model, element):
                entries = entries | given
                for entry in given.values():
                    self._read_on.setdefault(entry.where, set()).add(element)
        return entries

    def _entries_before_rules(self, record: type[Inputs], element: Element) -> Entries:
        entries: Entries = {}
        materials = self._model.materials_of(element)
        sole = materials[:1] if all(material == materials[0] for material in materials[1:]) else []
        if (kind := self._model.type_of(element)) is not None:
            if (record, kind.id) not in self._from_types:
                self._from_types[record, kind.id] = self._own_entries(record, kind)
            entries = self._from_types[record, kind.id]
        # IFC lets an occurrence override its type, but a material speaks for itself.
        entries = self._overridden(entries, self._own_entries(record, element), rivals=False)
        for material in sole:
            entries = self._overridden(self._material_entries(record, material), entries, rivals=True)
            entries |= self._doubted(record, material) | _chosen(record, self._project.for_material(material.name))
        return entries

    def _material_entries(self, record: type[Inputs], material: Material) -> Entries:
        if (record, material) not in self._from_materials:
            # A library was not written for this model, so what the model says instead stays a witness.
            library: Entries = {**_chosen(record, self._project.from_library(material.name))}
            stated = self._entries(record, material.properties)
            self._from_materials[record, material] = self._overridden(stated, library, rivals=True)
        return self._from_materials[record, material]

    def _own_entries(self, record: type[Inputs], holder: Element) -> Entries:
        if record not in self._psets:
            psets = frozenset(pset for pset, _ in self._feeds_of(record))
            self._psets[record] = None if "*" in psets else psets
        properties = self._model.own_properties(holder, self._psets[record])
        if not properties:
            return {}
        # Exporters share properties between elements, so many hold just the same ones.
        key = record, *((prop.entity, prop.pset, prop.name) for prop in properties)
        if key not in self._from_properties:
            self._from_properties[key] = self._entries(record, properties)
        return self._from_properties[key]

    def _entries(self, record: type[Inputs], properties: Iterable[Property]) -> Entries:
        feeds = self._feeds_of(record)
        found: dict[str, list[tuple[_Feed, Property]]] = {}
        strays = []
        for prop in properties:
            fed = [f for pset in (prop.pset.strip().casefold(), "*") for f in feeds.get((pset, folded(prop.name)), ())]
            for feed in fed:
                found.setdefault(feed.spec.field, []).append((feed, prop))
            if not fed and (stray := self._stray(record, prop)):
                strays.append(stray)
        entries: Entries = {name: self._best(candidates) for name, candidates in found.items()}
        for stray in strays:
            meant = [spec.field for spec in stray.meant if spec in record.specs()] if stray.meant else [STRAY]
            entries |= dict.fromkeys(meant, Unusable(stray.reason))
        return entries

    def _stray(self, record: type[Inputs], prop: Property) -> Stray | None:
        if (key := (record, prop.pset, prop.name)) not in self._known_strays:
            aliases, pset = self._project.profile.set_aliases, prop.pset.strip().casefold()
            own = [s for s in record.specs() if pset in map(str.casefold, (s.pset, *aliases.get(s.pset, ())))]
            stray = self._strays.in_any_set(prop.pset, prop.name, record.specs())
            stray = self._known_strays[key] = stray or self._strays.of(prop.pset, prop.name, own)
            if stray and stray.reason not in self._model.warnings:
                self._model.warnings.append(stray.reason)
        return self._known_strays[key]

    def _best(self, candidates: Sequence[tuple[_Feed, Property]]) -> Given | Unusable:
        """The value of the best rank, with lower ones that differ as its rivals. Two of one rank must agree."""
        read = [(feed.rank, self._interpret(feed, prop)) for feed, prop in sorted(candidates, key=lambda c: c[0].rank)]
        stated = [(rank, entry) for rank, entry in read if isinstance(entry, Given) or not entry.blank]
        rank, best = (stated or read)[0]
        for other_rank, other in stated[1:]:
            if isinstance(best, Unusable):
                break
            if isinstance(other, Unusable) and other_rank == rank:
                return other
            if isinstance(other, Unusable):
                self._report(other)
            elif _differ(other, best) and other_rank == rank:
                return Unusable(Text("mapping.contradiction", first=best.where, second=other.where))
            elif _differ(other, best):
                best = replace(best, rivals=(*best.rivals, other))
        return best

    def _interpret(self, feed: _Feed, prop: Property) -> Given | Unusable:
        where = f"{self._model.label(prop.entity)} {prop.pset}.{prop.name}"
        aliases = self._project.profile.value_aliases.get(feed.spec.key)
        length_unit = self._model.home(prop.entity).units.length
        return interpret(
            feed.spec, prop.readings, Origin.MODEL, where, unit=feed.unit, aliases=aliases, length_unit=length_unit
        )

    def _feeds_of(self, record: type[Inputs]) -> dict[tuple[str, str], list[_Feed]]:
        if record not in self._feeds:
            profile = self._project.profile
            feeds = self._feeds[record] = {}
            for spec in record.specs():
                own_sets = (spec.pset, *profile.set_aliases.get(spec.pset, ()))
                names = [(own_sets, spec.name, None)] + [
                    (own_sets if alias.pset is None else (alias.pset,), alias.name, alias.unit)
                    for alias in profile.aliases.get(spec.key, ())
                ]
                ranked: dict[tuple[str, str], _Feed] = {}
                for rank, (psets, name, unit) in enumerate(names):
                    for key in ((pset.casefold(), folded(name)) for pset in psets):
                        first = ranked.get(key, _Feed(spec, rank, unit))
                        ranked[key] = _Feed(spec, first.rank, first.unit or unit)
                for key, feed in ranked.items():
                    feeds.setdefault(key, []).append(feed)
        return self._feeds[record]


def _differ(first: Given, second: Given) -> bool:
    """The same number in two units may differ in its last digits."""
    return (rounded(first.value), first.bounds) != (rounded(second.value), second.bounds)


def _chosen(record: type[Inputs], inputs: Mapping[str, Given]) -> dict[str, Given]:
    return {spec.field: inputs[spec.key] for spec in record.specs() if spec.key in inputs} if inputs else {}
