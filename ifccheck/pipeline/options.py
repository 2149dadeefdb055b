"""Turns the arguments of a check into settings, and refuses those that cannot be used."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.files import project_beside
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.mapping.names import folded, nearest
from ifccheck.mapping.project import Project
from ifccheck.norms import all_checks, declared_inputs

StrPath = str | os.PathLike[str]
# A check that asks which of these norms applies. Without it, a run for one of them would hide what is undecided.
_ASKING = {"tanks/scope": {"din4119", "din6625-2", "dvs2205-2"}}


@dataclass(frozen=True)
class Options:
    """The settings of one run. `checks` holds the ids of those to run, or None for all; `stem` names the outputs."""

    project: Project
    language: str
    checks: set[str] | None
    stem: str

    @classmethod
    def of(
        cls,
        models: Sequence[Path],
        project: StrPath | None,
        materials: StrPath | None,
        lang: str | None,
        only: Iterable[str],
        stem: str | None,
        library: StrPath | None = None,
    ) -> "Options":
        """Reads the arguments of `check`. `models` leaves out the files that the caller has open."""
        settings = _load_project(models, project, materials, library)
        language = lang or settings.language or "en"
        if language not in LANGUAGES:
            raise InputError(Text("mapping.not_a_choice", value=language, choices=", ".join(LANGUAGES)))
        checks = chosen_checks([only] if isinstance(only, str) else list(only))
        return cls(settings, language, checks, stem or (models[0].stem if models else "model"))


def _load_project(
    models: Sequence[Path], project: StrPath | None, materials: StrPath | None, library: StrPath | None
) -> Project:
    """Loads the named project file, else the one beside the model, else none."""
    file = Path(project) if project else project_beside(models)
    return Project.load(
        file, declared_inputs, Path(materials) if materials else None, Path(library) if library else None
    )


def chosen_checks(only: Sequence[str]) -> set[str] | None:
    """Finds the ids of the checks that these norms or check ids stand for. "din4108" stands for all its parts."""
    if not only:
        return None
    chosen = set()
    for name in only:
        names = {c.id: {c.id, c.norm.id, c.norm.name, c.norm.id.split("-")[0]} for c in all_checks()}
        found = {check_id for check_id, options in names.items() if folded(name) in map(folded, options)}
        if not found:
            raise InputError(
                Text("core.unknown_norm", name=name, nearest=nearest(name, (c.norm.id for c in all_checks())))
            )
        chosen |= found
    norms = {check_id.partition("/")[0] for check_id in chosen}
    return chosen | {asking for asking, among in _ASKING.items() if among & norms}
