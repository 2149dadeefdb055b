"""Gives the failures that one change mends one cause, and tells a shell model from a fault of design."""

import hashlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from ifccheck.core.checks import Case
from ifccheck.core.messages import Text
from ifccheck.core.results import Diagnosis, Finding, Status
from ifccheck.pipeline.remedies import (
    INSULATE,
    THICKEN_PANEL,
    Remedy,
    joint_fixes,
    panel_to_thicken,
    places,
    remedy_of,
)

_MOST_NAMES = 2
# A cause is named after its first finding, and so is its topic. These lead: they outlast added insulation.
_LEADING = ("din4108-3/u-value", "din4108-3/surface", "din4108-3/condensation")
# Checks that fail for nothing but want of insulation.
_THERMAL = (*INSULATE.checks, "din4108-3/surface")


def with_causes(findings: Sequence[Finding], cases: Mapping[str, Case], language: str, is_shell: bool) -> list[Finding]:
    """Returns the findings with a cause on each failure. `is_shell` is the user's word that insulation is left out."""
    if is_shell:
        findings = [_left_open(f, language) if _is_bare(f, cases[f.subject]) else f for f in findings]
    failures = [finding for finding in findings if finding.status == Status.FAIL]
    bare = [finding for finding in failures if _is_bare(finding, cases[finding.subject])]
    if bare and any(map(_has_insulation, cases.values())):
        bare = []
    diagnosed = _diagnosed(bare, _shell_question(bare, language)) if bare else {}
    for remedy, group in _groups([f for f in failures if _key(f) not in diagnosed], cases, language):
        diagnosed |= _diagnosed(group, _diagnosis(remedy, group, cases, language))
    return [diagnosed.get(_key(finding), finding) for finding in findings]


def _key(finding: Finding) -> tuple[str, str]:
    return finding.check, finding.subject


def _lead(group: Iterable[Finding]) -> Finding:
    """Chosen without a look at the numbers, which change from one export to the next."""
    return min(group, key=lambda f: (_LEADING.index(f.check) if f.check in _LEADING else len(_LEADING), _key(f)))


def _diagnosed(group: Sequence[Finding], diagnosis: Diagnosis) -> dict[tuple[str, str], Finding]:
    cause = f"cause-{hashlib.sha256(ascii(diagnosis.lead).encode()).hexdigest()[:12]}"
    return {_key(finding): replace(finding, cause=cause, diagnosis=diagnosis) for finding in group}


def _groups(
    failures: Sequence[Finding], cases: Mapping[str, Case], language: str
) -> list[tuple[Remedy | None, list[Finding]]]:
    """Joins the failures that call for the same change in the same place, directly or through another failure."""
    thin = [cases[finding.subject] for finding in failures if remedy_of(finding) == THICKEN_PANEL]
    groups: list[tuple[Remedy | None, set[Hashable], list[Finding]]] = []
    for finding in failures:
        remedy, case = remedy_of(finding), cases[finding.subject]
        if panel := panel_to_thicken(finding, case, thin, language):
            remedy, case = THICKEN_PANEL, panel
        change = remedy or (finding.check, frozenset(c.label for c in finding.criteria if not c.met))
        wanted: set[Hashable] = {(change, place) for place in places(finding, case)}
        joined = [group for group in groups if not wanted.isdisjoint(group[1])]
        groups = [group for group in groups if wanted.isdisjoint(group[1])]
        members = [member for _, _, group in joined for member in group]
        groups.append((remedy, wanted.union(*(group[1] for group in joined)), [*members, finding]))
    return [(remedy, members) for remedy, _, members in groups]


def _diagnosis(remedy: Remedy | None, group: Sequence[Finding], cases: Mapping[str, Case], language: str) -> Diagnosis:
    lead = _lead(group)
    names = list(dict.fromkeys(cases[finding.subject].name for finding in (lead, *group)))
    named: Text | str = ", ".join(names[:_MOST_NAMES])
    if others := names[_MOST_NAMES:]:
        named = Text("causes.and_others", names=named, count=len(others))
    title = Text("causes.failed_check", check=lead.title, norm=lead.norm.split(":")[0], subject=named)
    if remedy and any(finding.check != lead.check for finding in group):
        title = Text("causes.title", fault=remedy.title, subject=named)
    fixes = list(dict.fromkeys(fix.render(language) for fix in joint_fixes(remedy, group)))
    fix = " ".join(f"{text.removesuffix('.')}." for text in fixes) if fixes[1:] else next(iter(fixes), None)
    kin = _THERMAL if remedy == INSULATE else remedy.checks if remedy else ()
    return Diagnosis(title.render(language), fix, False, _key(lead), kin)


def _shell_question(group: Sequence[Finding], language: str) -> Diagnosis:
    title, fix = Text("causes.shell_title"), Text("causes.shell_fix")
    return Diagnosis(title.render(language), fix.render(language), True, _key(_lead(group)), _THERMAL)


def _has_insulation(case: Case) -> bool:
    if not case.layers:
        return False
    from ifccheck.norms.din4108_3.inputs import BuildUp
    from ifccheck.norms.din4108_3.layers import Layer

    return isinstance(case.data, BuildUp) and any(Layer(ply).insulates for ply in case.data.plies)


def _is_bare(finding: Finding, case: Case) -> bool:
    """Whether this is a failure for want of insulation, of a build-up that has none."""
    return finding.status == Status.FAIL and remedy_of(finding) == INSULATE and not _has_insulation(case)


def _left_open(finding: Finding, language: str) -> Finding:
    reason = Text("causes.shell_stated")
    return replace(
        finding,
        status=Status.INCOMPLETE,
        message=reason.render(language),
        message_key=reason.key,
        missing=[reason.render(language)],
        missing_inputs=[],
        criteria=[criterion for criterion in finding.criteria if criterion.met],
        notes=[Text("causes.as_modelled", message=finding.message).render(language), *finding.notes],
        fix=None,
        advice=None,
    )
