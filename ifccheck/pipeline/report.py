"""Step four: the public report, which writes its results as files or into an open model."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.core.results import NOT_IN_JSON, Results
from ifccheck.ifc.opening import Opened, adopt, is_open_file
from ifccheck.outputs.formats import DEFAULT_FORMATS, write_outputs
from ifccheck.outputs.job import BCF_VERSIONS, Job, Scenes
from ifccheck.pipeline.options import Options, StrPath
from ifccheck.pipeline.reading import PreviousRound


@dataclass
class Report(Results):
    """The results for one model or building, which it keeps open to write them."""

    _stem: str = field(repr=False, compare=False, metadata=NOT_IN_JSON)
    _job: Job = field(repr=False, compare=False, metadata=NOT_IN_JSON)
    # The warnings that earlier calls of `write` added. They concern those files, and no later ones.
    _write_warnings: tuple[str, ...] = field(default=(), repr=False, compare=False, metadata=NOT_IN_JSON)

    @classmethod
    def of(cls, results: Results, opened: Opened, options: Options, previous: PreviousRound | None) -> "Report":
        """Makes the report, with its findings held against the topics of the previous round. Internal."""
        job = Job(opened, Scenes(opened), twins=opened.model.twins)
        if previous:
            from ifccheck.outputs.bcf.review import Review

            review = Review(results, previous.archive, options.checks, lambda guid: bool(opened.model.by_guid(guid)))
            notices = list(previous.notices)
            if count := review.of_other_models:
                notices.append(Text("bcf.other_models", file=previous.file, count=count))
            warnings = results.warnings + [notice.render(results.language) for notice in notices]
            results, job = replace(results, issues=review.issues(), warnings=warnings), replace(job, review=review)
        return cls(**{f.name: getattr(results, f.name) for f in fields(Results)}, _stem=options.stem, _job=job)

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
        written = replace(self, warnings=[text for text in self.warnings if text not in self._write_warnings] + kept)
        self.warnings, self._write_warnings = self.warnings + kept, (*self._write_warnings, *kept)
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
