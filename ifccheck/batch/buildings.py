"""Groups the models that were found into buildings, as `--together` or the project files say."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ifccheck.batch.discovery import Found, find_models, place_of
from ifccheck.batch.tasks import toml_or_nothing
from ifccheck.core.errors import InputError
from ifccheck.core.files import PROJECT_FILE, is_building_name
from ifccheck.core.messages import Text


@dataclass(frozen=True)
class Building:
    """The files of one building, and the project file that lists them if one does."""

    files: tuple[Path, ...]
    project: Path | None = None


def group(found: Found, output: Path, name: str | None, project: Path | None) -> dict[Path, Building]:
    """Replaces a building's files in `found` by one entry, a path that ends in its name, and returns those entries.

    One listed file brings its whole building. A building with a file that cannot be found becomes a problem.
    """
    if name is not None:
        return _all_as_one(found, name)
    buildings, members = {}, set()
    wanted = set(map(place_of, found.models))
    for file, depth in _project_files(found, project).items():
        for listed, patterns in _lists(file):
            own = find_models(patterns, output)
            places = set(map(place_of, own.models))
            if not places & wanted:
                continue
            members |= places
            entry = _entry(file.parent, listed)
            if own.problems:
                found.problems[entry] = _stopped(listed, own)
            else:
                buildings[entry], found.models[entry] = Building(tuple(own.models), file), depth
    found.models = {model: depth for model, depth in found.models.items() if place_of(model) not in members}
    return buildings


def _all_as_one(found: Found, name: str) -> dict[Path, Building]:
    if not is_building_name(name):
        raise InputError(Text("together.bad_name", name=name))
    if found.problems:
        raise InputError(_stopped(name, found))
    entry, building = _entry(Path(), name), Building(tuple(found.models))
    found.models, found.has_folders = {entry: 0}, False
    return {entry: building}


def _entry(folder: Path, name: str) -> Path:
    """With an ending, so that its stem is the whole name even if that holds a dot."""
    return folder / f"{name}.building"


def _stopped(name: str, found: Found) -> Text:
    return Text("together.stopped", name=name, cause=list(found.problems.values()))


def _project_files(found: Found, named: Path | None) -> dict[Path, int]:
    """Those beside the models and above them within a searched folder, each with the folders that it mirrors."""
    if named:
        return {named: 0}
    files: dict[str, tuple[Path, int]] = {}
    for model, depth in found.models.items():
        for up, folder in enumerate(model.parents[: depth + 1]):
            if os.path.isfile(file := folder / PROJECT_FILE):  # noqa: PTH113 (unlike Path's, it never raises)
                files.setdefault(place_of(file), (file, depth - up))
    return dict(files.values())


def _lists(project: Path) -> Iterator[tuple[str, list[Path]]]:
    """Yields the name and the files of each building in a project file. Its faults are reported when it is loaded."""
    table = toml_or_nothing(project).get("together")
    for name, listed in table.items() if isinstance(table, dict) else ():
        items = listed if isinstance(listed, list) else [listed]
        if is_building_name(name):
            yield name, [project.parent / item.replace("\\", "/") for item in items if isinstance(item, str)]
