"""Step four: the public report, which writes its results as files or into an open model."""

import logging
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.core.questions import Question
from ifccheck.core.results import NOT_IN_JSON, Results
from ifccheck.ifc.opening import Opened, adopt, is_open_file
from ifccheck.outputs.formats import DEFAULT_FORMATS, write_outputs
from ifccheck.outputs.job import BCF_VERSIONS, Job, Scenes
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.options import Options, StrPath
from ifccheck.pipeline.progress import begin
from ifccheck.pipeline.reading import PreviousRound
from ifccheck.pipeline.surveying import Survey

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())


@dataclass
class Report(Results):
    """The results for one model or building, which it keeps open to write them.

    Its `questions` are worked out when they are first asked for.
    """

    _stem: str = field(repr=False, compare=False, metadata=NOT_IN_JSON)
    _job: Job = field(repr=False, compare=False, metadata=NOT_IN_JSON)
    # The warnings that earlier calls of `write` added. They concern those files, and no later ones.
    _write_warnings: tuple[str, ...] = field(default=(), repr=False, compare=False, metadata=NOT_IN_JSON)
    _ask: Callable[[], list[Question]] = field(default=list, repr=False, compare=False, metadata=NOT_IN_JSON)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name != "questions":
                raise AttributeError(f"'Report' object has no attribute {name!r}")
            try:
                self.questions = self._ask()
            except Exception as error:  # The verdicts are still worth writing, also if the model has changed since.
                _log.exception("the questions failed")
                reason = error.text if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
                self.questions = []
                self.warnings = [*self.warnings, Text("questions.lost", reason=reason).render(self.language)]
            return self.questions

    @classmethod
    def of(
        cls,
        results: Results,
        opened: Opened,
        options: Options,
        previous: PreviousRound | None,
        survey: Survey | None = None,
        memory: Memory | None = None,
    ) -> "Report":
        """Makes the report, with its findings held against the topics of the previous round. Internal.

        It has questions if it gets the `survey` that the results come from.
        """
        job = Job(opened, Scenes(opened), twins=opened.model.twins)
        if previous:
            from ifccheck.outputs.bcf.review import Review

            review = Review(results, previous.archive, options.checks, lambda guid: bool(opened.model.by_guid(guid)))
            notices = list(previous.notices)
            if count := review.of_other_models:
                notices.append(Text("bcf.other_models", file=previous.file, count=count))
            warnings = results.warnings + [notice.render(results.language) for notice in notices]
            results, job = replace(results, issues=review.issues(), warnings=warnings), replace(job, review=review)
        report = cls(**{f.name: getattr(results, f.name) for f in fields(Results)}, _stem=options.stem, _job=job)
        if survey:
            del report.questions
            report._ask = partial(_questions, opened, options, survey, results, memory)
        return report

    def write(
        self,
        folder: StrPath,
        formats: Iterable[str] = DEFAULT_FORMATS,
        *,
        stem: str | None = None,
        bcf_version: str = BCF_VERSIONS[0],
        bcf_missing: bool = False,
    ) -> list[Path]:
        """Writes `<stem>.json` and so on into the folder, and returns their paths.

        `bcf_missing` adds a topic for each missing input. Where a BCF with people's work in it is replaced, a copy
        stays beside it and `warnings` says so.
        """
        if bcf_version not in BCF_VERSIONS:
            raise InputError(Text("mapping.not_a_choice", value=bcf_version, choices=", ".join(BCF_VERSIONS)))
        job = replace(self._job, bcf_version=bcf_version, bcf_missing=bcf_missing)
        names, stem = [formats] if isinstance(formats, str) else list(formats), stem or self._stem
        kept = self._keep_copy_of(Path(folder, f"{stem}.bcf")) if "bcf" in names else []
        _ = self.questions  # Before the warnings are copied, to which this may add.
        written = replace(self, warnings=[text for text in self.warnings if text not in self._write_warnings] + kept)
        self.warnings, self._write_warnings = self.warnings + kept, (*self._write_warnings, *kept)
        begin("writing")
        return write_outputs(written, job, Path(folder), stem, names)

    def add_properties(self, file: Any) -> None:
        """Puts the result property sets into an open `ifcopenshell.file`, on the elements with the same GlobalIds."""
        from ifccheck.ifc.editing import replace_results
        from ifccheck.outputs.checked_ifc import property_sets

        if not is_open_file(file):
            raise TypeError(f"expected an open ifcopenshell.file, not {type(file).__name__}")
        model = adopt(file, self.model.file).model
        replace_results(model, property_sets(self, model, self._job.twins))

    def _keep_copy_of(self, bcf: Path) -> list[str]:
        """Copies a BCF that holds people's work before it is replaced, and returns the warning that says so."""
        from ifccheck.outputs.bcf.archive import Archive
        from ifccheck.outputs.bcf.keeping import keep_copy

        copy = keep_copy(bcf, self._job.review.previous if self._job.review else Archive())
        return [Text("bcf.kept", file=bcf, copy=copy.name).render(self.language)] if copy else []


def _questions(
    opened: Opened, options: Options, survey: Survey, results: Results, memory: Memory | None
) -> list[Question]:
    from ifccheck.pipeline.questions import ask

    begin("asking")
    with opened.unchanged():
        return ask(opened, options.project, survey, results.findings, results.language, options.checks, memory)
