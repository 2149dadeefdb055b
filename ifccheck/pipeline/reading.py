"""Step one: opens the model, and the BCF that came back from the last round."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifccheck.core.messages import Text
from ifccheck.ifc.opening import Opened, adopt, open_model
from ifccheck.outputs.job import previous_bcf

if TYPE_CHECKING:
    from ifccheck.outputs.bcf.archive import Archive


@dataclass(frozen=True)
class PreviousRound:
    """The topics that came back from the team, the file that held them, and what the user should know of it."""

    archive: "Archive"
    file: Path
    notices: tuple[Text, ...] = ()


def read(model: Any, previous: Path | None, stem: str) -> tuple[Opened, PreviousRound | None]:
    """Opens a model, given as a path or an open file. The BCF comes first, so that a bad one is refused at once."""
    previous_round = _read_previous(previous, stem) if previous else None
    return open_model(model) if isinstance(model, Path) else adopt(model, "model.ifc"), previous_round


def _read_previous(previous: Path, stem: str) -> PreviousRound:
    from ifccheck.outputs.bcf.archive import Archive, read_archive

    if file := previous_bcf(previous, stem):
        return PreviousRound(read_archive(file), file)
    return PreviousRound(Archive(), previous, (Text("bcf.none_previous", folder=previous, name=f"{stem}.bcf"),))
