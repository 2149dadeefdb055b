"""Step two: finds what there is to judge in a model, and gives each case its subject id."""

import hashlib
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import combinations

from ifccheck.core.bounds import FAR_END, MIDDLE
from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.envelope import Envelope
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.core.structure import fingerprint
from ifccheck.core.watching import glimpses
from ifccheck.extract import extract_all
from ifccheck.extract.constructions import with_constructions
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.project import Project, Rule

_MOST_ALONE = 6  # so many bounds that extractors look at are moved one by one
_MOST_TOGETHER = 3  # so many that shape one case are tried in every combination


@dataclass(frozen=True)
class Survey:
    """What a model holds, before any verdict and in no language. `cases` stand under their subject ids.

    `shaping` holds the inputs, as "Set.Property", that extractors looked at, and `bounded` those that they got at one
    end of a bound, each with the most bounds in one list. `was_read` tells whether a record was taken from an element.
    `context` holds what trials of answers take over.
    """

    model: Model
    cases: dict[str, Case]
    passed_over: list[PassedOver]
    warnings: list[Text]
    envelope: Envelope = field(default_factory=Envelope)
    is_shell: bool = False
    shaping: frozenset[str] = frozenset()
    bounded: Mapping[str, int] = field(default_factory=dict)
    was_read: Callable[[type[Inputs], Element], bool] = lambda record, element: True
    context: Context | None = None

    @cached_property
    def cases_by_element(self) -> dict[str, dict[str, Case]]:
        """Each element's cases, under its GlobalId and their subject ids."""
        found: dict[str, dict[str, Case]] = {}
        for subject, case in self.cases.items():
            for guid in case.elements:
                found.setdefault(guid, {})[subject] = case
        return found


def survey(opened: Opened, project: Project, extractors: Collection[str] | None = None) -> Survey:
    """Extracts the cases of all norms from a model, or those of some `extractors`, with the project's inputs."""
    return _with_other_ends(_survey(opened, project, extractors), opened, project, extractors)


def survey_aside(opened: Opened, project: Project) -> Survey:
    """Surveys the model on trial, so that nothing of it shows in later surveys."""
    with _leaving_no_warnings(opened.model):
        return survey(opened, project)


def survey_with(blocks: str, first: Survey, opened: Opened, project: Project, extractors: Collection[str]) -> Survey:
    """Finds just the cases, as if the project file of the `first` survey ended with these blocks."""
    project = project.extended(blocks)
    # Which elements a construction's name picks may change with any answer.
    trial_of = None if any(rule.selector.construction for rule in project.rules) else first.context
    with _leaving_no_warnings(opened.model):
        return _with_other_ends(_survey(opened, project, extractors, trial_of), opened, project, extractors)


def _with_other_ends(found: Survey, opened: Opened, project: Project, extractors: Collection[str] | None) -> Survey:
    if found.bounded:
        _read_within_bounds(found, partial(_add_other_ends, found, opened, project, extractors))
    return found


def _read_within_bounds(found: Survey, read_at: Callable[[Collection[str], float], set[str]]) -> None:
    """An extractor sees only the stated end of a bound, so the model is read again at the others.

    The bounds that change a case are tried in every combination of their ends, and each in its middle.
    """
    changed, keys = read_at(found.bounded, FAR_END), sorted(found.shaping & found.bounded.keys())
    shaped_by: dict[str, list[str]] = {}
    if len(keys) <= _MOST_ALONE and (len(keys) > 1 or (changed and len(found.bounded) > 1)):
        for key in keys:
            for subject in read_at([key], FAR_END):
                shaped_by.setdefault(subject, []).append(key)
    else:
        shaped_by = dict.fromkeys(changed, keys)
    places: set[tuple[tuple[str, ...], float]] = set()
    for subject, own in shaped_by.items():
        # The bounds of one list move together, which leaves their other combinations untried.
        if len(own) > _MOST_TOGETHER or any(found.bounded[key] > 1 for key in own):
            found.cases[subject].other_ends = [_untrusted(found.cases[subject])]
        else:
            places |= {((key,), MIDDLE) for key in own}
            places |= {(some, FAR_END) for count in range(2, len(own) + 1) for some in combinations(own, count)}
    for some, share in sorted(places - {(tuple(sorted(found.bounded)), FAR_END)}):
        read_at(some, share)


@contextmanager
def _leaving_no_warnings(model: Model) -> Iterator[None]:
    warnings = list(model.warnings)
    try:
        yield
    finally:
        model.warnings[:] = warnings


def _add_other_ends(
    found: Survey,
    opened: Opened,
    project: Project,
    extractors: Collection[str] | None,
    keys: Collection[str],
    share: float,
) -> set[str]:
    """Gives each case what its elements become with these bounds at this place. Returns the subjects that differ."""
    with _leaving_no_warnings(opened.model):
        others = _survey(opened, replace(project, places_in_bounds=dict.fromkeys(keys, share)), extractors)
    changed = set()
    for subject, case in found.cases.items():
        if subject in others.cases and others.cases[subject].elements == case.elements:
            heirs = [others.cases[subject]]
        else:
            kin = [
                {key: other for key, other in others.cases_by_element.get(guid, {}).items() if other.kind == case.kind}
                for guid in case.elements
            ]
            heirs = (
                [*{key: other for each in kin for key, other in each.items()}.values()]
                if all(kin)
                else [_untrusted(case)]
            )
        own, *known = (fingerprint((each.data, each.defect)) for each in (case, *case.other_ends))
        if differing := {key: heir for heir in heirs if (key := fingerprint((heir.data, heir.defect))) != own}:
            case.other_ends = [*case.other_ends, *(heir for key, heir in differing.items() if key not in known)]
            changed.add(subject)
    return changed


def _untrusted(case: Case) -> Case:
    """Stands for a reading of the case that we could not make."""
    return replace(case, defect=Text("questions.bound_shapes"), other_ends=())


def _survey(
    opened: Opened, project: Project, extractors: Collection[str] | None, trial_of: Context | None = None
) -> Survey:
    project = with_constructions(opened, project)
    context = Context(opened, project, trial_of)
    if extractors is not None:
        context.kinds = {name: kind for name, kind in context.kinds.items() if kind.extractor in extractors}
    seen: set[tuple[type[Inputs], str]] = set()
    watching = glimpses.set(seen)
    try:
        model, extracted = opened.model, extract_all(context)
    finally:
        glimpses.reset(watching)
    cases = [item for item in extracted if isinstance(item, Case)]
    envelope = next(item for item in extracted if isinstance(item, Envelope))
    return Survey(
        model,
        dict(zip(_subject_ids(cases), cases, strict=True)),
        [item for item in extracted if isinstance(item, PassedOver)],
        [] if trial_of else _warnings(context, cases) + envelope.warnings,
        envelope,
        is_shell=project.is_shell,
        shaping=frozenset(spec.key for record, name in seen for spec in record.specs() if spec.field == name),
        bounded=context.read.bounded,
        was_read=context.read.was_read,
        context=context,
    )


def _warnings(context: Context, cases: Sequence[Case]) -> list[Text]:
    project, model = context.project, context.model
    unused = [
        Text("mapping.rule_unused", file=project.file, place=r.place) for r in project.rules if _is_idle(r, model)
    ]
    return project.warnings + model.warnings + context.read.unused(cases) + unused


def _is_idle(rule: Rule, model: Model) -> bool:
    """Whether a block of the project file picks nothing. What it says of rooms needs no class to pick spaces."""
    spaces = model.elements("IfcSpace") if any(key.startswith("DIN4108_Space.") for key in rule.inputs) else []
    return not rule.selector.pick(model) and not any(rule.selector.matches(model, space) for space in spaces)


def _subject_ids(cases: Sequence[Case]) -> list[str]:
    """Derives each id from what a correction leaves unchanged.

    Cases alike in that are told apart by an element, then by number. Stored BCF topics depend on these ids.
    """
    keys: list[tuple[str, ...]] = [(case.kind, *(case.identity or (case.name,))) for case in cases]
    counts = Counter(keys)
    keys = [key if counts[key] == 1 else (*key, min(case.elements)) for key, case in zip(keys, cases, strict=True)]
    seen: Counter[tuple[str, ...]] = Counter()
    ids = []
    for key in keys:
        seen[key] += 1
        ids.append(f"{key[0]}-{hashlib.sha256(ascii((*key, seen[key])).encode()).hexdigest()[:12]}")
    return ids
