"""The current check: its temporary folder, its process and what it found."""

import shutil
import tempfile
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from .adapter import Model
from .command import Process
from .findings import Findings
from .texts import Problem, language

PROJECT_FILE = "ifccheck.toml"


class Check:
    """One run of the command. It has a process while it runs, and findings if it ended well."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.landmarks = model.landmarks()
        self.started = datetime.now()
        self.unsaved_edits = model.unsaved_edits()
        beside = model.path.with_name(PROJECT_FILE) if model.path else None
        self.project_file = beside if beside and beside.is_file() else None
        self.stem = model.path.stem if model.path else "model"
        self.process: Process | None = None
        self.findings: Findings | None = None
        self._folder = Path(tempfile.mkdtemp(prefix="ifccheck-"))
        self._copy = self._folder / f"{self.stem}.ifc"

    def start(self, program: Path) -> None:
        try:
            self.model.write(self._copy)
        except Exception as error:  # Each version of ifcopenshell has its own.
            raise Problem("not_copied", reason=error) from error
        # With --exit-zero, any other code than 0 means that the check did not finish.
        arguments: list[str | Path] = [program, "check", self._copy, "-o", self._folder / "results", "--exit-zero"]
        arguments += ["--format", "json,bcf,html"]
        arguments += ["--project", self.project_file] if self.project_file else []
        arguments += ["--lang", "de"] if language() == "de" else []
        self.process = Process(arguments, self._folder / "output.log")

    def poll(self) -> None:
        """Reads the results once the command has ended."""
        if self.process is None or (code := self.process.exit_code()) is None:
            return
        process, self.process = self.process, None
        process.stop()  # A command that crashed may have left workers.
        with suppress(OSError):
            self._copy.unlink()
        if code != 0:
            raise Problem("failed", code=code, output=process.last_output())
        self.findings = Findings.read(self._output(".json"))

    def _output(self, ending: str) -> Path:
        return self._folder / "results" / f"{self.stem}{ending}"

    def file(self, ending: str) -> Path:
        path = self._output(ending)
        if not path.is_file():
            raise Problem("file_gone", name=path.name)
        return path

    def discard(self) -> None:
        if self.process:
            self.process.stop()
            self.process = None
        shutil.rmtree(self._folder, ignore_errors=True)


class Session:
    """`message` stands in the panel until the next action."""

    def __init__(self) -> None:
        self.check: Check | None = None
        self.message = ""

    @property
    def running(self) -> bool:
        return bool(self.check and self.check.process)

    @property
    def findings(self) -> Findings | None:
        """None also once Bonsai has another model, on which they would pass for its own."""
        with suppress(Problem):
            model = Model.loaded()
            if self.check and (self.check.model.file is model.file or model.has_any(self.check.landmarks)):
                return self.check.findings
        return None

    def start(self, model: Model, program: Path) -> None:
        self.reset()
        try:
            self.check = Check(model)
        except OSError as error:
            raise Problem("not_copied", reason=error) from error
        try:
            self.check.start(program)
        except Problem:
            self.reset()
            raise

    def poll(self) -> None:
        try:
            if self.check:
                self.check.poll()
        except Problem as problem:
            self.reset(str(problem))

    def reset(self, message: str = "") -> None:
        if self.check:
            self.check.discard()
        self.check, self.message = None, message


SESSION = Session()
