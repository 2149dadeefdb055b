"""Step one: opens the model, and the BCF that came back from the last round."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import distinct_names
from ifccheck.core.messages import Text
from ifccheck.ifc.opening import Opened, adopt, is_open_file, open_model
from ifccheck.outputs.job import previous_bcf

if TYPE_CHECKING:
    from ifccheck.outputs.bcf.archive import Archive


@dataclass(frozen=True)
class PreviousRound:
    """The topics that came back from the team, the file that held them, and what the user should know of it."""

    archive: "Archive"
    file: Path
    notices: tuple[Text, ...] = ()


def given_files(models: Iterable[Any]) -> list[Any]:
    """Makes a `Path` of each model that is no open file, and leaves out those that are given twice."""
    files: dict[object, Any] = {}
    for model in models:
        if is_open_file(model):
            files.setdefault(model.file_pointer(), model)
        else:
            files.setdefault(os.path.normcase(os.path.realpath(model)), Path(model))
    return list(files.values())


def read(
    files: Sequence[Any], previous: Path | None, stem: str, *, together: bool
) -> tuple[Opened, PreviousRound | None]:
    """Opens one model, or the files of a building `together`. The BCF comes first, so a bad one is refused at once."""
    previous_round = _read_previous(previous, stem) if previous else None
    return _open_building(Path(stem).name, files) if together else _open(files[0]), previous_round


def _open(file: Any, name: str | None = None) -> Opened:
    return open_model(file, name) if isinstance(file, Path) else adopt(file, name or "model.ifc")


def _open_building(name: str, files: Sequence[Any]) -> Opened:
    from ifccheck.ifc.together import join

    if not files:
        raise InputError(Text("together.no_files", name=name))
    paths = [file if isinstance(file, Path) else Path(f"model-{n}.ifc") for n, file in enumerate(files, 1)]
    return join(name, list(map(_open, files, distinct_names(paths))))


def _read_previous(previous: Path, stem: str) -> PreviousRound:
    from ifccheck.outputs.bcf.archive import Archive, read_archive

    if file := previous_bcf(previous, stem):
        return PreviousRound(read_archive(file), file)
    return PreviousRound(Archive(), previous, (Text("bcf.none_previous", folder=previous, name=f"{stem}.bcf"),))
