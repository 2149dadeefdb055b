"""From the arguments to the models, and to a name of its own for each one's outputs."""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ifccheck.core.files import unreadable
from ifccheck.core.messages import Text

_ENDINGS = (".ifc", ".ifczip")
_CHECKED = ".checked.ifc"
_RESERVED = ("index", "summary")


@dataclass
class Found:
    """`models` holds the number of folders that each model's outputs mirror. `problems` are by argument or folder."""

    models: dict[Path, int] = field(default_factory=dict)
    problems: dict[Path, Text] = field(default_factory=dict)
    has_folders: bool = False


def find_models(arguments: Sequence[Path], output: Path) -> Found:
    found, seen = Found(), set()
    for argument in arguments:
        models = list(_models(argument, found))
        if not models and argument not in found.problems:
            found.problems[argument] = Text("batch.no_models", path=argument)
        for model, depth in models:
            if (place := place_of(model)) not in seen:
                seen.add(place)
                found.models[model] = depth
    # A shell expands *.ifc to our own outputs as well.
    ours = {place_of(folder / f"{model.stem}{_CHECKED}") for model in found.models for folder in (output, model.parent)}
    found.models = {model: depth for model, depth in found.models.items() if place_of(model) not in ours}
    return found


def _models(argument: Path, found: Found) -> Iterator[tuple[Path, int]]:
    if os.path.isdir(argument):  # noqa: PTH112 (unlike Path's, these never raise)
        found.has_folders = True
        yield from _walk(argument, found)
    elif os.path.lexists(argument) or not re.search(r"[*?]", str(argument)):
        yield argument, 0
    else:
        # Windows leaves wildcards to the program. Brackets are common in names, and no wildcard there.
        for match in map(Path, sorted(glob.glob(str(argument).replace("[", "[[]"), recursive=True))):  # noqa: PTH207
            if match.is_dir() or _is_model(match.name):
                yield from _models(match, found)


def _walk(top: Path, found: Found) -> Iterator[tuple[Path, int]]:
    def report(error: OSError) -> None:
        found.problems[Path(error.filename)] = unreadable(Path(error.filename), error).text

    for folder, subfolders, names in os.walk(top, onerror=report):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        depth = len(Path(folder).relative_to(top).parts)
        stems = {Path(name).stem for name in names if _is_model(name)}
        # A model that is there only as ifcXML gets its refusal, so that nobody takes it for checked.
        unread = {name for name in names if name.lower().endswith(".ifcxml") and Path(name).stem not in stems}
        yield from ((Path(folder, name), depth) for name in sorted(names) if _is_model(name) or name in unread)


def _is_model(name: str) -> bool:
    return name.lower().endswith(_ENDINGS) and not name.lower().endswith(_CHECKED) and not name.startswith("._")


def place_of(path: Path) -> str:
    """The same text for every path to one file."""
    return os.path.normcase(os.path.realpath(path))


def output_names(models: dict[Path, int], *, in_batch: bool) -> dict[Path, str]:
    """A model's stem below the folders that it mirrors. Alike names get more of their folders, else their ending."""
    folders = {model: Path(os.path.abspath(model)).parts[1:-1] for model in models}  # noqa: PTH100 (links stay)
    depths, stems = dict(models), {model: model.stem for model in models}

    def name(model: Path) -> str:
        return "/".join((*folders[model][len(folders[model]) - depths[model] :], stems[model]))

    while True:
        groups: dict[str, list[Path]] = {}
        for model in models:
            groups.setdefault(name(model).casefold(), []).append(model)
        clashes = [group for key, group in groups.items() if len(group) > 1 or (in_batch and key in _RESERVED)]
        if not clashes:
            return {model: name(model) for model in models}
        for group in clashes:
            apart = len({tuple(map(str.casefold, folders[model])) for model in group}) > 1
            deeper = [model for model in group if apart and depths[model] < len(folders[model])]
            for number, model in enumerate(group, 1):
                if model in deeper:
                    depths[model] += 1
                elif not deeper:
                    stems[model] = (
                        model.name if stems[model] == model.stem != model.name else f"{stems[model]}-{number}"
                    )
