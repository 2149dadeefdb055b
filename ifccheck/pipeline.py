"""One model from start to finish: read, extract, judge, write."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifccheck.core.checks import REGISTER, Case, PassedOver
from ifccheck.core.errors import InputError
from ifccheck.core.files import PROJECT_FILE
from ifccheck.core.inputs import Given
from ifccheck.core.judging import describe_input, judge
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.core.results import FORMAT, NOT_IN_JSON, Finding, Results, Skipped, Subject, severity
from ifccheck.core.version import __version__
from ifccheck.extract import extract_all
from ifccheck.extract.context import Context
from ifccheck.ifc.opening import adopt, is_open_file, open_model
from ifccheck.mapping.names import folded, nearest
from ifccheck.mapping.project import Project
from ifccheck.norms import all_checks, declared_inputs
from ifccheck.outputs.formats import DEFAULT_FORMATS, write_outputs
from ifccheck.outputs.job import BCF_VERSIONS, Job, previous_bcf

if TYPE_CHECKING:
    from ifccheck.outputs.bcf.archive import Archive

StrPath = str | os.PathLike[str]


@dataclass
class Report(Results):
    """The results for one model, which it keeps open to write them."""

    _stem: str = field(repr=False, compare=False, metadata=NOT_IN_JSON)
    _job: Job = field(repr=False, compare=False, metadata=NOT_IN_JSON)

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
        self._job.bcf_version, self._job.bcf_missing = bcf_version, bcf_missing
        names, stem = [formats] if isinstance(formats, str) else list(formats), stem or self._stem
        if "bcf" in names:
            self._keep_copy_of(Path(folder, f"{stem}.bcf"))
        return write_outputs(self, self._job, Path(folder), stem, names)

    def add_properties(self, file: Any) -> None:
        """Puts the result property sets into an open `ifcopenshell.file`, on the elements with the same GlobalIds."""
        from ifccheck.ifc.editing import replace_results
        from ifccheck.outputs.checked_ifc import property_sets

        if not is_open_file(file):
            raise TypeError(f"expected an open ifcopenshell.file, not {type(file).__name__}")
        model = adopt(file, self.model.file).model
        replace_results(model, property_sets(self, model))

    def _keep_copy_of(self, bcf: Path) -> None:
        from ifccheck.outputs.bcf.archive import Archive
        from ifccheck.outputs.bcf.keeping import keep_copy

        if copy := keep_copy(bcf, self._job.review.previous if self._job.review else Archive()):
            self.warnings.append(Text("bcf.kept", file=bcf, copy=copy.name).render(self.language))

    def _hold_against(self, previous: "Archive", file: Path, only: set[str] | None) -> None:
        from ifccheck.outputs.bcf.review import Review

        model = self._job.opened.model
        review = self._job.review = Review(self, previous, only, lambda guid: model.by_guid(guid) is not None)
        self.issues = review.issues()
        if count := review.of_other_models:
            self.warnings.append(Text("bcf.other_models", file=file, count=count).render(self.language))


def check(
    model: Any,
    *,
    project: StrPath | None = None,
    materials: StrPath | None = None,
    lang: str | None = None,
    only: Iterable[str] = (),
    previous: StrPath | None = None,
    stem: str | None = None,
) -> Report:
    """Checks a model, given as a path or an open `ifcopenshell.file`. Raises `InputError` for unusable input.

    `previous` is the BCF that came back from the team, or a folder that holds it as `<stem>.bcf`.
    `stem` also names the outputs, and is by default that of the model's file.
    """
    path = None if is_open_file(model) else Path(model)
    settings = load_project(path, project, materials)
    language = lang or settings.language or "en"
    if language not in LANGUAGES:
        raise InputError(Text("mapping.not_a_choice", value=language, choices=", ".join(LANGUAGES)))
    chosen = chosen_checks([only] if isinstance(only, str) else list(only))
    stem = stem or (path.stem if path else "model")
    earlier = _read_previous(Path(previous), stem) if previous else None
    opened = open_model(path) if path else adopt(model, "model.ifc")
    context = Context(opened.model, settings)
    extracted = extract_all(context)
    cases = [item for item in extracted if isinstance(item, Case)]
    subjects, findings = [], []
    for case, subject_id in zip(cases, _subject_ids(cases), strict=True):
        if found := _findings(case, subject_id, language, chosen):
            subjects.append(_subject(context, case, subject_id, language))
            findings += found
    unused = [rule for rule in settings.rules if not rule.selector.pick(opened.model)]
    warnings = opened.model.warnings + [Text("mapping.rule_unused", file=settings.file, place=r.place) for r in unused]
    report = Report(
        format=FORMAT,
        version=__version__,
        created=datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        language=language,
        model=opened.model.info,
        subjects=subjects,
        findings=sorted(findings, key=severity),
        skipped=_skipped(context, [item for item in extracted if isinstance(item, PassedOver)], language),
        warnings=[warning.render(language) for warning in warnings],
        issues=[],
        _stem=stem,
        _job=Job(opened, context.geometry),
    )
    if earlier:
        archive, file, notices = earlier
        report.warnings += [notice.render(language) for notice in notices]
        report._hold_against(archive, file, chosen)
    return report


def _read_previous(previous: Path, stem: str) -> tuple["Archive", Path, list[Text]]:
    from ifccheck.outputs.bcf.archive import Archive, read_archive

    if file := previous_bcf(previous, stem):
        return read_archive(file), file, []
    return Archive(), previous, [Text("bcf.none_previous", folder=previous, name=f"{stem}.bcf")]


def load_project(model: Path | None, project: StrPath | None, materials: StrPath | None = None) -> Project:
    """The named project file, else the one beside the model, else none."""
    beside = model.parent / PROJECT_FILE if model else None
    file = Path(project) if project else beside if beside and beside.is_file() else None
    return Project.load(file, declared_inputs, Path(materials) if materials else None)


def chosen_checks(only: Sequence[str]) -> set[str] | None:
    """The ids of the checks that these norms or check ids stand for. "din4108" stands for all its parts."""
    if not only:
        return None
    chosen = set()
    for name in only:
        names = {c.id: {c.id, c.norm.id, c.norm.name, c.norm.id.split("-")[0]} for c in all_checks()}
        found = {check_id for check_id, options in names.items() if folded(name) in map(folded, options)}
        if not found:
            raise InputError(
                Text("core.unknown_norm", name=name, nearest=nearest(name, (c.norm.id for c in all_checks())))
            )
        chosen |= found
    return chosen


def _findings(case: Case, subject_id: str, language: str, chosen: set[str] | None) -> list[Finding]:
    checks = [c for c in REGISTER.values() if isinstance(case.data, c.on) and (chosen is None or c.id in chosen)]
    return [finding for check in checks if (finding := judge(check, case, subject_id, language))]


def _subject_ids(cases: Sequence[Case]) -> list[str]:
    """From what a correction leaves unchanged. Cases alike in that are told apart by an element, then by number."""
    keys: list[tuple[str, ...]] = [(case.kind, *(case.identity or (case.name,))) for case in cases]
    counts = Counter(keys)
    keys = [key if counts[key] == 1 else (*key, min(case.elements)) for key, case in zip(keys, cases, strict=True)]
    seen: Counter[tuple[str, ...]] = Counter()
    ids = []
    for key in keys:
        seen[key] += 1
        ids.append(f"{key[0]}-{hashlib.sha256(ascii((*key, seen[key])).encode()).hexdigest()[:12]}")
    return ids


def _subject(context: Context, case: Case, subject_id: str, language: str) -> Subject:
    elements = list(dict.fromkeys(case.elements))
    storeys = {context.model.storey(element) for guid in elements if (element := context.model.by_guid(guid))}
    given = [(record, name) for record in case.records for name, e in record.entries.items() if isinstance(e, Given)]
    inputs = {value.id: value for record, name in given for value in [describe_input(record, name, language)]}
    return Subject(
        subject_id, case.kind, case.name, elements, sorted(storeys - {""}), case.layers, list(inputs.values())
    )


def _skipped(context: Context, passed_over: Sequence[PassedOver], language: str) -> list[Skipped]:
    by_reason: dict[str, dict[str, str]] = {}
    for item in passed_over:
        element = context.model.by_guid(item.element)
        by_reason.setdefault(item.reason.render(language), {})[item.element] = element.name if element else ""
    skipped = [Skipped(list(names), reason, list(names.values())) for reason, names in by_reason.items()]
    return sorted(skipped, key=lambda entry: (-len(entry.elements), entry.reason))
