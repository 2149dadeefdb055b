"""Tells whether a model would get the same outputs as last time."""

import hashlib
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

from ifccheck.batch.tasks import Task, toml_or_nothing

_PACKAGE = Path(__file__).parent.parent


def file_digest(path: Path) -> str:
    """Empty for a file that cannot be read."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except (OSError, ValueError):
        return ""


def fingerprint(task: Task) -> str:
    sheets = filter(None, [task.settings.materials, task.settings.library])
    files = [*task.files, task.project_file, *_named_in(task.project_file), *sheets]
    inputs = [(file.name, file_digest(file)) for file in files]
    return hashlib.sha256(ascii((_program(), task.settings, inputs, _previous(task))).encode()).hexdigest()


def outputs_stand(task: Task, outputs: dict[str, str]) -> bool:
    return all(
        outputs.get(target.relative_to(task.output).as_posix()) == file_digest(target) != "" for target in task.targets
    )


def _previous(task: Task) -> str | None:
    if task.previous is None:
        return None
    # A BCF that is updated in place changes with each run; `outputs_stand` notices if a person changed it.
    file = task.previous / f"{task.name}.bcf" if task.previous.is_dir() else task.previous
    return "output" if file.resolve() in [target.resolve() for target in task.targets] else file_digest(file)


def _named_in(project: Path) -> Iterator[Path]:
    """Profiles, sheets and tables: whatever a top-level text in the project file may name."""
    for value in toml_or_nothing(project).values():
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, str):
                yield project.parent / item.replace("\\", "/")


@cache
def _program() -> list[str]:
    """Our files rather than our version number, which two installs from a repository may share."""
    folders = [_PACKAGE] if (_PACKAGE / "mappings").is_dir() else [_PACKAGE, _PACKAGE.parent / "mappings"]
    files = sorted(file for folder in folders for file in folder.rglob("*.*") if "__pycache__" not in file.parts)
    try:
        parser = metadata.version("ifcopenshell")
    except metadata.PackageNotFoundError:
        parser = ""
    return [parser, *map(file_digest, files)]
