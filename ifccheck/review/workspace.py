"""Where a review's files are: its models, the project file with the answers, and the folder for results."""

import hashlib
import os
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from ifccheck.core.errors import InputError
from ifccheck.core.files import PROJECT_FILE, draft_of, project_beside, unreadable, whole_file
from ifccheck.core.messages import Text
from ifccheck.review.project_file import copy_project

HOME_VARIABLE = "IFCCHECK_HOME"
RESULTS = "ifccheck-results"


@dataclass(frozen=True)
class Workspace:
    """`name` is the stem of the outputs. `why` says why the answers are kept where they are."""

    models: tuple[Path, ...]
    name: str
    together: bool
    project: Path
    results: Path
    why: Literal["beside", "dropped", "read_only"] = "beside"

    @property
    def bcf(self) -> Path:
        return self.results / f"{self.name}.bcf"

    @classmethod
    def on_disk(
        cls, models: Sequence[Path], together: str | None, project: Path | None, output: Path | None
    ) -> "Workspace":
        """For models that were named on the command line. What cannot be written beside them goes into `home`."""
        files = tuple(dict.fromkeys(model.absolute() for model in models))
        name, folder = together or files[0].stem, files[0].parent
        project = (project or project_beside(files) or folder / PROJECT_FILE).absolute()
        results = (output or folder / RESULTS).absolute()
        found = cls(files, name, together is not None, project, results)
        own = _own_folder(name, os.path.normcase(project))
        if output is None and not can_write(found.bcf if os.path.isdir(results) else results):  # noqa: PTH112
            found = replace(found, results=own / RESULTS)
            if not found.bcf.exists() and os.path.isfile(earlier := results / found.bcf.name):  # noqa: PTH113
                copy_file(earlier, found.bcf)
        if not can_write(project):
            found = replace(found, project=own / PROJECT_FILE, why="read_only")
            if not found.project.exists() and project.is_file():
                copy_project(project, found.project)
        return found

    @classmethod
    def for_dropped(cls, files: Sequence[Path], project_guid: str) -> "Workspace":
        """Copies the files into `home`. The same name and IFC project find the same folder, and so their answers."""
        name = name_of(files)
        folder = _own_folder(name, project_guid)
        models = tuple(copy_file(file, folder / file.name) for file in files)
        return cls(models, name, len(files) > 1, folder / PROJECT_FILE, folder / RESULTS, "dropped")

    def with_exports(self, files: Sequence[Path]) -> tuple[Path, ...]:
        """The models, with new exports in the place of theirs. In a building, an export is known by its name."""
        if len(self.models) == len(files) == 1:
            return (files[0],)
        stems = [model.stem.casefold() for model in self.models]
        if strange := [file.name for file in files if stems.count(file.stem.casefold()) != 1]:
            raise InputError(Text("review.not_a_member", name=strange[0], files=[m.name for m in self.models]))
        exports = {file.stem.casefold(): file for file in files}
        return tuple(exports.get(stem, model) for stem, model in zip(stems, self.models, strict=True))

    def keeping(self, models: Sequence[Path]) -> "Workspace":
        """Takes over what `with_exports` gave. It never replaces a model in a folder of the user's."""
        folder = self.project.parent if self.why == "dropped" else _own_folder(self.name, str(self.project))
        kept = (model if model in self.models else copy_file(model, folder / model.name) for model in models)
        return replace(self, models=tuple(kept))


def home() -> Path:
    """Holds a folder for each project that has no place of its own."""
    return Path(os.environ.get(HOME_VARIABLE) or Path.home() / "ifccheck-projects").absolute()


def name_of(files: Sequence[Path]) -> str:
    """One model's stem, or what the names of a building's files begin with."""
    if len(files) == 1:
        return files[0].stem
    shared = os.path.commonprefix([file.stem for file in files]).rstrip(" _-.")  # noqa: RUF071 (names, not paths)
    return shared if len(shared) > 2 else min(file.stem for file in files)


def can_write(file: Path) -> bool:
    """Tries it, since Windows and network drives do not tell in advance."""
    try:
        if file.is_file():
            os.close(os.open(file, os.O_WRONLY))
        draft_of(file).touch()
        draft_of(file).unlink()
    except OSError:
        return False
    return True


def copy_file(source: Path, target: Path) -> Path:
    try:
        with source.open("rb") as original, whole_file(target) as stream:
            shutil.copyfileobj(original, stream)
    except OSError as error:
        raise unreadable(source, error) from error
    return target


def _own_folder(name: str, identity: str) -> Path:
    return home() / f"{name[:60]}-{hashlib.sha256(ascii((name, identity)).encode()).hexdigest()[:6]}"
