"""What goes to a worker, and what comes back."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import PROJECT_FILE, distinct_names, read_text, stamp_of
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.core.results import NOT_IN_JSON, Results, Status
from ifccheck.core.version import __version__
from ifccheck.outputs.formats import targets_of

ERROR, NOTHING_CHECKED = "error", "nothing_checked"


@dataclass(frozen=True)
class Settings:
    """All that shapes a model's outputs beside its bytes and the previous BCF."""

    formats: tuple[str, ...]
    project: Path | None = None
    materials: Path | None = None
    lang: str | None = None
    only: tuple[str, ...] = ()
    bcf_version: str = "2.1"
    bcf_missing: bool = False
    library: Path | None = None


@dataclass(frozen=True)
class Outcome:
    """One model's entry in summary.json. `outputs` holds each file's SHA-256 by its path in the output folder."""

    model: str
    name: str
    status: str
    error: str | None = None
    language: str = "en"
    counts: dict[str, int] = field(default_factory=dict)
    assumed_passes: int = 0
    skipped_elements: int = 0
    utilisation: float | None = None
    worst_failures: list[dict[str, str]] = field(default_factory=list)
    issues: dict[str, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    outputs: dict[str, str] = field(default_factory=dict)
    fingerprint: str | None = None
    unchanged: bool = False
    questions: int = 0
    results: Results | None = field(default=None, compare=False, metadata=NOT_IN_JSON)

    def exit_code(self, *, strict: bool, exit_zero: bool) -> int:
        if self.status == ERROR:
            return 2
        undecided = self.counts[Status.INCOMPLETE] or not self.counts[Status.PASS]
        return int(not exit_zero and bool(self.counts[Status.FAIL] or (strict and undecided)))


@dataclass(frozen=True)
class Task:
    """`name` is the outputs' path within `output`, without an ending. Paths are relative to `folder`.

    `alone` or `verbose` ask for the results, to show them; `recorded` for the digests that let a later run skip it.
    `earlier` is the outcome that stands if nothing has changed. For a building, `members` are its files, and `model`
    only names it.
    """

    model: Path
    name: str
    output: Path
    settings: Settings
    previous: Path | None = None
    timeout: float = 0.0
    alone: bool = False
    recorded: bool = False
    earlier: Outcome | None = None
    folder: Path = field(default_factory=Path.cwd)
    version: str = __version__
    members: tuple[Path, ...] = ()
    verbose: bool = False

    @property
    def files(self) -> tuple[Path, ...]:
        return self.members or (self.model,)

    @property
    def targets(self) -> list[Path]:
        members = distinct_names(self.members)
        return [file for name in self.settings.formats for file in targets_of(name, self.output, self.name, members)]

    @property
    def project_file(self) -> Path:
        beside = [file.parent / PROJECT_FILE for file in self.files]
        return self.settings.project or next((file for file in beside if stamp_of(self.folder / file)), beside[0])

    @property
    def language(self) -> str:
        language = self.settings.lang or toml_or_nothing(self.folder / self.project_file).get("language")
        return language if language in LANGUAGES else "en"

    def failed(self, problem: Text) -> Outcome:
        language = self.language
        message = problem.render(language)
        if self.members:
            message = Text("together.stopped", name=self.model, cause=message).render(language)
        elif not self.alone and str(self.model) not in message:
            message = f"{self.model}: {message}"
        return Outcome(str(self.model), self.name, ERROR, " ".join(message.splitlines()), language)


def toml_or_nothing(path: Path) -> dict[str, Any]:
    """For a look at a file whose faults the pipeline reports."""
    try:
        return tomllib.loads(read_text(path))
    except (InputError, ValueError, RecursionError):
        return {}
