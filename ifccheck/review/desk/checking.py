"""Keeps the results of an open model in step with its project file."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ifccheck.core.files import stamp_of
from ifccheck.core.questions import Question
from ifccheck.core.results import Results
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.project import Project
from ifccheck.mapping.tables import Table
from ifccheck.norms import all_checks, declared_inputs
from ifccheck.pipeline.judging import judge
from ifccheck.pipeline.memory import Memory, Result
from ifccheck.pipeline.options import Options
from ifccheck.pipeline.progress import begin
from ifccheck.pipeline.reading import PreviousRound
from ifccheck.pipeline.report import Report
from ifccheck.pipeline.surveying import Survey, survey_aside
from ifccheck.review.workspace import Workspace


class GaveWay(BaseException):
    """Work was broken off for something more urgent. It is no error, so that nothing on the way takes it for one."""


class PatientMemory(Memory):
    """Can break off the work that uses it between two results. Those found so far are kept for the next attempt."""

    _signal: Path | None = None

    @contextmanager
    def giving_way(self, signal: Path) -> Iterator[None]:
        """Within it, `recall` raises `GaveWay` once this file exists."""
        self._signal = signal
        try:
            yield
        finally:
            self._signal = None

    def recall(self, key: Hashable, work_out: Callable[[], Result]) -> Result:
        if self._signal and self._signal.exists():
            raise GaveWay
        return super().recall(key, work_out)


@dataclass(frozen=True)
class Checked:
    """The model's results with one state of the project file, in one language."""

    opened: Opened
    options: Options
    survey: Survey
    results: Results
    memory: PatientMemory

    @cached_property
    def _asked(self) -> Report:
        return Report.of(self.results, self.opened, self.options, None, self.survey, self.memory)

    @property
    def questions(self) -> list[Question]:
        """Worked out when they are first wanted, so that the verdicts need not wait for them."""
        return self._asked.questions

    @property
    def warnings(self) -> list[str]:
        """With what went wrong in asking, if that has been done."""
        return self._asked.warnings

    def report(self, previous: PreviousRound, *, asking: bool = False) -> Report:
        """The results held against a BCF, as `ifccheck check` would write them."""
        survey = self.survey if asking else None
        return Report.of(self.results, self.opened, self.options, previous, survey, self.memory)


class Checker:
    """Surveys and judges anew whenever the project file, or a file that it names, has changed."""

    def __init__(self, opened: Opened, workspace: Workspace, materials: Path | None, library: Path | None) -> None:
        all_checks()
        self._opened, self._workspace, self._sheets = opened, workspace, (materials, library)
        self._memory = PatientMemory()
        self._checked: Checked | None = None
        self._stamps: dict[Path, tuple[int, int] | None] = {workspace.project: None}

    @property
    def watched(self) -> list[Path]:
        return list(self._stamps)

    def forget(self) -> None:
        """For our own edits, which may follow each other faster than a file's time tells."""
        self._checked = None

    def current(self, language: str) -> Checked:
        """Raises `InputError` while the project file cannot be used, since earlier verdicts may no longer hold."""
        stamps = {file: stamp_of(file) for file in self._stamps}
        if self._checked and self._checked.results.language == language and stamps == self._stamps:
            return self._checked
        self._checked, file = None, self._workspace.project
        self._stamps = {file: stamps[file]} | {named: stamp_of(named) for named in self._named_files()}
        project = Project.load(file if stamps[file] else None, declared_inputs, *self._sheets)
        begin("surveying")
        survey = survey_aside(self._opened, project)
        begin("judging")
        results = judge(survey, language, None, self._memory)
        options = Options(project, language, None, self._workspace.name)
        self._checked = Checked(self._opened, options, survey, results, self._memory)
        return self._checked

    def _named_files(self) -> list[Path]:
        named = list(self._sheets)
        if self._workspace.project.is_file():
            table = Table.load(self._workspace.project)
            named += [table.file_named("materials"), table.file_named("library")]
            named += [*table.files_named("profiles"), *table.files_named("sheeting_tables")]
        return list(filter(None, named))
