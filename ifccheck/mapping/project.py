"""The project file, ifccheck.toml: site data and inputs for chosen elements."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.files import is_building_name
from ifccheck.core.inputs import Given, InputSpec, Origin, Unusable
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.ifc.properties import Reading
from ifccheck.ifc.schemas import class_names
from ifccheck.mapping.library import beneath
from ifccheck.mapping.names import folded, loose, nearest
from ifccheck.mapping.profile import Declared, Profile
from ifccheck.mapping.selection import Selector
from ifccheck.mapping.tables import Table
from ifccheck.mapping.values import IDENTITY, interpret

SITE = "Site"
# The set whose inputs may stand directly in an [[elements]] block, as `external = true`.
CORRECTIONS = "DIN4108_Element"
# The key of an [[elements]] block that says, for every norm, whether they are part of the finished building.
BUILT = "built"
# Blocks that hold values of the site. Unlike [site], one can be added to the end of any file.
ANSWER = "answer"


@dataclass(frozen=True)
class Rule:
    """Inputs by "Set.Property", for the elements that `selector` picks."""

    place: str
    selector: Selector
    inputs: Mapping[str, Given]


@dataclass
class Project:
    """`materials` holds inputs by material name, from the project file and the material sheet.

    `library` holds those of the office's library, whose rows need not match any material.
    """

    profile: Profile
    declared: Declared
    file: Path | None = None
    language: str | None = None
    material_sheet: Path | None = None
    sheeting_tables: list[Path] = field(default_factory=list)
    site: dict[str, Given] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)
    materials: dict[str, dict[str, Given]] = field(default_factory=dict)
    is_shell: bool = False
    # By "Set.Property", the place in a bound that extractors get, where it is not the stated end.
    places_in_bounds: Mapping[str, float] = field(default_factory=dict)
    library_sheet: Path | None = None
    library: dict[str, dict[str, Given]] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)

    @classmethod
    def load(
        cls, path: Path | None, declared: Declared, material_sheet: Path | None = None, library: Path | None = None
    ) -> "Project":
        project = (
            cls._read(path, declared, material_sheet)
            if path
            else cls(Profile.load((), declared), declared, material_sheet=material_sheet)
        )
        rows = project._rows_of(project.material_sheet)
        project.materials |= {name: {**inputs, **project.for_material(name)} for name, inputs in rows.items()}
        project.library_sheet = library or project.library_sheet
        project.library = project._rows_of(project.library_sheet)
        return project

    def _rows_of(self, material_sheet: Path | None) -> dict[str, dict[str, Given]]:
        if material_sheet is None:
            return {}
        from ifccheck.mapping.material_sheet import read_materials

        return read_materials(material_sheet, self.declared(), self.profile)

    def from_library(self, name: str) -> Mapping[str, Given]:
        """What the library adds to the project's own inputs for this material."""
        row = self.library.get(_row_name(name, self.library))
        return beneath(self.for_material(name), row) if row else {}

    def for_material(self, name: str) -> Mapping[str, Given]:
        """What is given under this very name, else under one that differs only in case, spaces or ae for ä."""
        return self.materials.get(self.name_of(name), {})

    def name_of(self, material: str) -> str:
        """The name under which a material's inputs stand, and under which more can be added to them."""
        return _row_name(material, self.materials)

    def extended(self, blocks: str) -> "Project":
        """The project as it would be with these blocks, such as the answers to questions, at the end of its file."""
        project = replace(self, rules=list(self.rules), materials=dict(self.materials), warnings=list(self.warnings))
        project._take_inputs(Table(self.file or Path("ifccheck.toml"), "+", tomllib.loads(blocks)))
        return project

    @classmethod
    def _read(cls, path: Path, declared: Declared, material_sheet: Path | None) -> "Project":
        table = Table.load(path)
        table.allow(
            (
                "format",
                "language",
                "profiles",
                "materials",
                "library",
                "sheeting_tables",
                "together",
                "shell_model",
                "site",
                "elements",
                "material",
                ANSWER,
            )
        )
        _check_buildings(table.table("together"))
        profiles = table.files_named("profiles")
        project = cls(
            Profile.load(profiles, declared),
            declared,
            path,
            table.get("language", str),
            material_sheet or table.file_named("materials"),
        )
        for kinds in (Table.load(profile).table("kinds") for profile in profiles):
            for rules in map(kinds.table, kinds.values):
                for criteria in (*rules.tables("select"), *rules.tables("exclude")):
                    _check_classes(criteria)
        project.library_sheet = table.file_named("library")
        project.sheeting_tables = table.files_named("sheeting_tables")
        project.is_shell = bool(table.get("shell_model", bool))
        if project.language not in (None, *LANGUAGES):
            raise table.error("mapping.not_a_choice", "language", value=project.language, choices=", ".join(LANGUAGES))
        project._take_inputs(table)
        return project

    def _take_inputs(self, table: Table) -> None:
        """Adds the site's values, and the blocks for elements and materials. Later ones win."""
        declared = self.declared
        for answer in table.tables(ANSWER):
            answer.allow(("site",))
        for site in (holder.table("site") for holder in (table, *table.tables(ANSWER))):
            if site.values:
                self.site = self._merged(self.site, self._inputs(site, _by_field(declared()[SITE])))
        latest = {rule.selector: rule.inputs for rule in self.rules}
        for block in table.tables("elements"):
            corrections = _by_field(declared()[CORRECTIONS])
            psets = self._sets_named(block, beside=("select", BUILT, *corrections))
            inputs = self._direct(block, corrections) | self._sets(block, psets)
            if (built := block.get(BUILT, bool)) is not None:
                inputs[BUILT] = Given(built, Origin.PROJECT, f"{table.file.name}: {block.path_to(BUILT)}")
            _check_classes(block.table("select"))
            selector = Selector.read(block.table("select"))
            latest[selector] = self._merged(latest.get(selector, {}), inputs)
            self.rules += [Rule(block.place, selector, inputs)] if inputs else []
        for block in table.tables("material"):
            pset, _, name = IDENTITY.partition(".")
            psets = self._sets_named(block, beside=("name", "is"))
            if "name" not in block.values:
                raise block.error("mapping.expected_str", "name")
            inputs = self._merged(self._direct(block, {"is": declared()[pset][name]}), self._sets(block, psets))
            for name in map(str.strip, block.texts("name")):
                self.materials[name] = self._merged(self.materials.get(name, {}), inputs)

    def _merged(self, earlier: Mapping[str, Given], later: Mapping[str, Given]) -> dict[str, Given]:
        """The later value wins, with a warning where the earlier one rules it out. A material is only one thing."""
        merged = {**earlier, **later}
        for key, second in later.items():
            first = earlier.get(key)
            if first is None or first.origin != Origin.PROJECT or _agree(first, second):
                continue
            if key != IDENTITY:
                self.warnings.append(Text("questions.overruled", first=first.where, second=second.where))
                continue
            from ifccheck.mapping.catalogue import named

            one, other = named(first.value), named(second.value)
            if other.id in one.families[1:]:
                merged[key] = first
            elif one.id not in (other.id, *other.families):
                raise InputError(Text("mapping.contradiction", first=first.where, second=second.where))
        return merged

    def _direct(self, block: Table, specs: Mapping[str, InputSpec]) -> dict[str, Given]:
        """Reads the inputs that stand in a block without the name of their set."""
        return self._inputs(replace(block, values={k: v for k, v in block.values.items() if k in specs}), specs)

    def _sets_named(self, block: Table, beside: tuple[str, ...]) -> list[str]:
        """A block's other keys, which must name sets. Listing all sets imports every norm, so only an error does."""
        psets, declared = [key for key in block.values if key not in beside], self.declared()
        for key in (key for key in psets if key == SITE or key not in declared):
            if not isinstance(block.values[key], dict):
                raise block.error("mapping.unknown_key", key, nearest=self._nearest_input(key, beside))
            block.allow((*beside, *(name for name in declared if name != SITE)))
        return psets

    def _nearest_input(self, key: str, beside: tuple[str, ...]) -> str:
        """A key with a plain value means an input, and not a set. People write its short name, or its label."""
        on_material = "is" in beside
        specs = [spec for pset, found in self.declared().items() if pset != SITE for spec in found.values()]
        specs.sort(key=lambda spec: ("Material" in spec.pset) != on_material)
        meant = {folded(name): name for name in beside}
        for spec in specs:
            labels = (re.sub(r" \S$", "", label) for label in spec.descriptions.values())  # Without the symbol
            for name in (spec.field, spec.name, *labels):
                meant.setdefault(folded(name), spec.key)
        return meant[nearest(key, meant)]

    def _sets(self, block: Table, psets: list[str]) -> dict[str, Given]:
        sets = [self._inputs(block.table(pset), self.declared()[pset]) for pset in psets]
        return {key: given for inputs in sets for key, given in inputs.items()}

    def _inputs(self, table: Table, specs: Mapping[str, InputSpec]) -> dict[str, Given]:
        table.allow(specs)
        inputs = {}
        for key, value in table.values.items():
            spec, items = specs[key], value if isinstance(value, list) else [value]
            if not all(isinstance(item, str | int | float) for item in items):
                raise table.error("mapping.expected_value", key)
            where = f"{table.file.name}: {table.path_to(key)}"
            aliases = self.profile.value_aliases.get(spec.key)
            entry = interpret(spec, [Reading(item) for item in items], Origin.PROJECT, where, aliases=aliases)
            if isinstance(entry, Unusable):
                raise InputError(
                    Text(
                        "mapping.unusable",
                        where=f"{table.file}: {table.path_to(key)}",
                        problem=entry.reason.values["problem"],
                    )
                )
            inputs[spec.key] = entry
        return inputs


def _row_name(material: str, rows: Mapping[str, object]) -> str:
    if material.strip() in rows:
        return material.strip()
    alike = [other for other in rows if loose(other) == loose(material)]
    return alike[0] if len(alike) == 1 else material.strip()


def _agree(first: Given, second: Given) -> bool:
    if first.bounds and len(first.bounds) == len(second.bounds):
        return all(one.overlaps(other) for one, other in zip(first.bounds, second.bounds, strict=True))
    return first.admits(second.value) or second.admits(first.value)


def _check_buildings(lists: Table) -> None:
    """The lists themselves are read where models are found, before any is opened."""
    for name in lists.values:
        lists.texts(name)
        if not is_building_name(name):
            raise lists.error("together.bad_name", name, name=name)


def _check_classes(selector: Table) -> None:
    """A mistyped class would pick nothing."""
    for key in ("class", "type_class"):
        for name in selector.texts(key):
            if name.lower() not in map(str.lower, class_names()):
                known = nearest(name if name.lower().startswith("ifc") else f"Ifc{name}", class_names())
                raise selector.error("mapping.unknown_class", key, name=name, nearest=known)


def _by_field(specs: Mapping[str, InputSpec]) -> dict[str, InputSpec]:
    return {spec.field: spec for spec in specs.values()}
