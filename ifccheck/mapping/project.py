"""The project file, ifccheck.toml: site data and inputs for chosen elements."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given, InputSpec, Origin, Unusable
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.profile import Declared, Profile
from ifccheck.mapping.selection import Selector
from ifccheck.mapping.tables import Table
from ifccheck.mapping.values import interpret

FILE_NAME = "ifccheck.toml"
SITE = "Site"
# The set whose inputs may stand directly in an [[elements]] block, as `external = true`.
CORRECTIONS = "DIN4108_Element"


@dataclass(frozen=True)
class Rule:
    """Inputs by "Set.Property", for the elements that `selector` picks."""

    place: str
    selector: Selector
    inputs: Mapping[str, Given]


@dataclass
class Project:
    """`materials` holds inputs by material name, from the project file and the material sheet."""

    profile: Profile
    file: Path | None = None
    language: str | None = None
    sheet: Path | None = None
    sheeting_tables: list[Path] = field(default_factory=list)
    site: dict[str, Given] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)
    materials: dict[str, dict[str, Given]] = field(default_factory=dict)

    @classmethod
    def load(cls, path: Path | None, declared: Declared, sheet: Path | None = None) -> "Project":
        if path is None:
            return cls(Profile.load((), declared), sheet=sheet)
        table = Table.load(path)
        table.allow(("format", "language", "profiles", "materials", "sheeting_tables", "site", "elements", "material"))
        profiles = table.files_named("profiles")
        project = cls(
            Profile.load(profiles, declared), path, table.get("language", str), sheet or table.file_named("materials")
        )
        project.sheeting_tables = table.files_named("sheeting_tables")
        if project.language not in (None, *LANGUAGES):
            raise table.error("mapping.not_a_choice", "language", value=project.language, choices=", ".join(LANGUAGES))
        if table.table("site").values:
            project.site = project._inputs(table.table("site"), _by_field(declared()[SITE]))
        for block in table.tables("elements"):
            corrections = _by_field(declared()[CORRECTIONS])
            block.allow(("select", *corrections, *(name for name in declared() if name != SITE)))
            direct = Table(path, block.place, {key: value for key, value in block.values.items() if key in corrections})
            inputs = project._inputs(direct, corrections) | project._sets(block, declared)
            project.rules.append(Rule(block.place, Selector.read(block.table("select")), inputs))
        for block in table.tables("material"):
            block.allow(("name", *(name for name in declared() if name != SITE)))
            if "name" not in block.values:
                raise block.error("mapping.expected_str", "name")
            for name in block.texts("name"):
                project.materials.setdefault(name.strip(), {}).update(project._sets(block, declared))
        return project

    def _sets(self, block: Table, declared: Declared) -> dict[str, Given]:
        sets = [self._inputs(block.table(pset), declared()[pset]) for pset in block.values if pset in declared()]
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


def _by_field(specs: Mapping[str, InputSpec]) -> dict[str, InputSpec]:
    return {spec.field: spec for spec in specs.values()}
