"""What writers may need beside the results."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ifccheck.ifc.opening import Opened
    from ifccheck.outputs.bcf.review import Review
    from ifccheck.outputs.pictures import Pictures

BCF_VERSIONS = ("2.1", "3.0")


class Scenes:
    """Renders the model's pictures on first use, and keeps them for every output that follows."""

    def __init__(self, opened: "Opened") -> None:
        self._opened = opened

    @cached_property
    def pictures(self) -> "Pictures":
        from ifccheck.outputs.pictures import Pictures

        return Pictures(self._opened.model, self._opened.geometry)


@dataclass(frozen=True)
class Job:
    """The model, the previous round and the options of one call of `Report.write`."""

    opened: "Opened"
    scenes: Scenes
    review: "Review | None" = None
    bcf_version: str = BCF_VERSIONS[0]
    bcf_missing: bool = False
    # The building's `Model.twins`, which a checked IFC needs although its `opened` is just one of the files.
    twins: dict[str, str] = field(default_factory=dict)


def previous_bcf(previous: Path, stem: str) -> Path | None:
    """The file itself; or, in a folder, the model's BCF if there is one. Of a .bcf and a .bcfzip, the newer."""
    if not previous.is_dir():
        return previous
    files = [file for ending in (".bcf", ".bcfzip") if (file := previous / f"{stem}{ending}").is_file()]
    return max(files, key=lambda file: file.stat().st_mtime, default=None)
