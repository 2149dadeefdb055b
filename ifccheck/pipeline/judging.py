"""Step three: runs the checks on a survey's cases, and words the results in one language."""

from collections.abc import Sequence
from datetime import UTC, datetime
from functools import partial

from ifccheck.core import judging
from ifccheck.core.checks import REGISTER, Case, PassedOver
from ifccheck.core.inputs import Given
from ifccheck.core.results import FORMAT, Finding, Results, Skipped, Subject, severity
from ifccheck.core.version import __version__
from ifccheck.ifc.model import Model
from ifccheck.pipeline.causes import with_causes
from ifccheck.pipeline.mean_u import mean_u_values
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.surveying import Survey


def judge(survey: Survey, language: str, chosen: set[str] | None = None, memory: Memory | None = None) -> Results:
    """Judges every case by the `chosen` checks, or by all. The survey stays as it is, and can be judged again.

    With a `memory`, a case that it has seen unchanged is not judged anew.
    """
    subjects, findings = [], []
    for subject_id, case in survey.cases.items():
        work_out = partial(_findings, case, subject_id, language, chosen)
        key = subject_id, language, None if chosen is None else frozenset(chosen)
        if found := memory.recall((memory.print_of(case), *key), work_out) if memory else work_out():
            subjects.append(_subject(survey.model, case, subject_id, language))
            findings += found
    findings = with_causes(findings, survey.cases, language, survey.is_shell)
    return Results(
        format=FORMAT,
        version=__version__,
        created=datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        language=language,
        model=survey.model.info,
        subjects=subjects,
        findings=sorted(findings, key=severity),
        skipped=_skipped(survey.model, survey.passed_over, language),
        warnings=[warning.render(language) for warning in survey.warnings],
        issues=[],
        envelope=survey.envelope,
        mean_u_values=mean_u_values(findings, survey.cases),
    )


def _findings(case: Case, subject_id: str, language: str, chosen: set[str] | None) -> list[Finding]:
    checks = [c for c in REGISTER.values() if isinstance(case.data, c.on) and (chosen is None or c.id in chosen)]
    return [finding for check in checks if (finding := judging.judge(check, case, subject_id, language))]


def _subject(model: Model, case: Case, subject_id: str, language: str) -> Subject:
    elements = list(dict.fromkeys(case.elements))
    storeys = {model.storey(element) for guid in elements if (element := model.by_guid(guid))}
    given = [(record, name) for record in case.records for name, e in record.entries.items() if isinstance(e, Given)]
    inputs = {value.id: value for record, name in given for value in [judging.describe_input(record, name, language)]}
    return Subject(
        subject_id,
        case.kind,
        case.name,
        elements,
        sorted(storeys - {""}),
        case.layers,
        list(inputs.values()),
        case.area,
    )


def _skipped(model: Model, passed_over: Sequence[PassedOver], language: str) -> list[Skipped]:
    by_reason: dict[str, dict[str, str]] = {}
    for item in passed_over:
        element = model.by_guid(item.element)
        by_reason.setdefault(item.reason.render(language), {})[item.element] = element.name if element else ""
    skipped = [Skipped(list(names), reason, list(names.values())) for reason, names in by_reason.items()]
    return sorted(skipped, key=lambda entry: (-len(entry.elements), entry.reason))
